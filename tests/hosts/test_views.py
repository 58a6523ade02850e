"""One widget in several views, each of its own width."""

import json

import pytest

from buckling_widgets import DisplacementMethodWorksheet, ImperfectColumn
from tests.driving import canvas


def layouts(widget):
    """By width, with each number replaced by the markup that it stands for."""
    stock, first = json.loads(canvas(widget).stock), json.loads(canvas(widget).drawing)

    def written(parts):
        return [stock[part] if isinstance(part, int) else part for part in parts]

    def whole(layout):
        pictures = [(picture["size"], list(map(written, picture["contents"]))) for picture in layout["pictures"]]
        return pictures, written(layout["steps"])

    return {width: whole(layout) for width, layout in [(canvas(widget).width, first), *first.get("others", ())]}


@pytest.mark.parametrize("kind", [ImperfectColumn, DisplacementMethodWorksheet])
def test_each_view_gets_what_it_would_get_alone(kind):
    widget, alone = kind(), {}
    for width in (400, 900):
        canvas(widget).set_state({"width": width})
        alone |= layouts(widget)
    one = canvas(widget).drawing
    canvas(widget).set_state({"other_widths": [400]})
    assert layouts(widget) == alone
    canvas(widget).set_state({"other_widths": None})
    assert canvas(widget).drawing == one


@pytest.mark.parametrize(("junk", "count"), [("400", 1), ({"a": 1}, 1), ([None, "x", 1e999], 1), ([*range(999)], 6)])
def test_any_widths_from_the_browser_are_taken_calmly(junk, count):
    widget = ImperfectColumn()
    canvas(widget).set_state({"other_widths": junk})
    widget.load_ratio = 0.5
    assert len(layouts(widget)) == count
