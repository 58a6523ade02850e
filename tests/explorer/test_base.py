"""What every widget gets from the base class."""

import base64
import gc
import weakref
from xml.etree import ElementTree

import ipywidgets
import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

from buckling_widgets import (
    EnergyLandscape,
    EulerHyperbola,
    FrameExplorer,
    ImperfectColumn,
    InputError,
    SecondOrderExplorer,
    SouthwellPlot,
)
from buckling_widgets.topics.shells.shell_explorer import ShellExplorer
from tests.driving import assert_drawable, canvas, control, csv_rows, download, ends_of, message, parts, shown
from tests.states import STATES

every_widget = pytest.mark.parametrize("kind", STATES)


@pytest.mark.slow
# The shells take seconds at the ends of their controls, and rightly refuse some: see test_shell_widgets.py.
@pytest.mark.parametrize("kind", [kind for kind in STATES if not issubclass(kind, ShellExplorer)])
def test_every_control_at_its_ends_under_every_choice(kind):
    widget = kind()
    for menu in parts(widget, ipywidgets.Dropdown):
        widget.reset()
        if kind is SouthwellPlot and menu.layout.display:  # the sample's columns are clear, so none can be picked
            continue
        for _label, key in menu.options[:7]:
            widget.reset()
            menu.value = key
            for part, value in ends_of(widget):
                if part.value == value:  # nothing would be sent, and the last message would stay
                    continue
                part.value = value
                assert_drawable(widget)
                if not (kind is SouthwellPlot and value == ""):  # there an empty list is a good value
                    assert bool(message(widget)) == isinstance(part, ipywidgets.Text) or "three readings" in message(
                        widget
                    )


@pytest.mark.parametrize("section", ["rectangle", "circle", "tube", "I", "custom"])
@pytest.mark.parametrize("end", ["min", "max"])
def test_typed_dimensions_at_their_limits(section, end):
    widget = ImperfectColumn(section=section)
    for name, trait in widget.traits().items():
        if hasattr(trait, end):
            try:
                setattr(widget, name, getattr(trait, end))
            except InputError:
                assert getattr(widget, name) == trait.default_value
            assert_drawable(widget)


@pytest.mark.slow
@every_widget
def test_downloads(kind):
    widget = kind()
    assert download(widget, "Save PNG").startswith(b"\x89PNG")
    assert ElementTree.fromstring(download(widget, "Save SVG")).tag.endswith("svg")
    heading, *rows = csv_rows(widget)
    assert len(rows) > 10
    assert {len(row) for row in rows} == {len(heading)}


@pytest.mark.slow
@every_widget
def test_output_has_the_live_view_and_a_still_picture(kind):
    widget = kind()
    bundle = widget._repr_mimebundle_()
    assert isinstance(widget, ipywidgets.Box)
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"] == widget.model_id
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")


def test_the_figure_holds_the_curve_in_the_units_of_its_axes():
    figure = ImperfectColumn().figure()
    assert isinstance(figure, Figure)
    assert figure.axes[1].get_xlim() == approx((0, 60))
    x, y = max(figure.axes[1].lines, key=lambda line: line.get_linewidth()).get_data()
    assert x == approx(4.8 / (1 - y))


def test_traits_controls_and_links_move_together():
    widget, other, seen = ImperfectColumn(), ipywidgets.FloatSlider(0.2), []
    widget.observe(lambda _change: seen.append(widget.result.amplification), "load_ratio")
    ipywidgets.link((other, "value"), (widget, "load_ratio"))
    assert control(widget, "Load ratio").value == 0.2
    control(widget, "Load ratio").value = 0.5
    assert other.value == 0.5
    assert seen == approx([1.25, 2])


def test_a_value_between_the_stops_shows_on_the_control():
    widget = ImperfectColumn(bow=1 / 777)
    assert control(widget, "Initial bow").label == "L/777"
    control(widget, "Initial bow").index = 0
    assert widget.bow == 0


@pytest.mark.parametrize(
    "values",
    [
        {"load_ratio": 1.01},
        {"load_ratio": -0.1},
        {"load_ratio": float("nan")},
        {"load_ratio": "0.5"},
        {"ends": "glued"},
    ],
)
def test_a_bad_value_raises_and_changes_nothing(values):
    widget = ImperfectColumn()
    before = widget.result
    with pytest.raises(InputError):
        setattr(widget, *next(iter(values.items())))
    with pytest.raises(ValueError, match=r"Load ratio|Ends"):
        ImperfectColumn(**values)
    assert widget.result is before


@pytest.mark.parametrize(
    ("text", "wall"), [("6,3", 0.0063), ("1.2 cm", 0.012), ("0.01 m", 0.01), (" 5mm ", 0.005), ("0.25 in", 0.00635)]
)
def test_a_typed_field_takes_commas_and_units(text, wall):
    widget = ImperfectColumn(section="tube")
    control(widget, "Wall").value = text
    assert (widget.wall, float(control(widget, "Wall").value)) == approx((wall, wall * 1e3))


def test_a_fraction_over_zero_is_quoted_as_typed():
    widget = ImperfectColumn(section="tube")
    control(widget, "Wall").value = "1/0"
    assert "&quot;1/0&quot; is not a number" in message(widget)


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match='Did you mean "load_ratio"'):
        ImperfectColumn(loadratio=0.5)


def test_a_refusal_by_the_mechanics_keeps_the_last_good_state():
    widget = ImperfectColumn(section="tube")
    before = widget.result
    control(widget, "Wall").value = "100"
    assert "does not fit" in message(widget)
    assert (widget.wall, control(widget, "Wall").value, widget.result) == (0.008, "8", before)
    with pytest.raises(InputError), widget.hold_trait_notifications():  # noqa: PT012
        widget.length = 3
        widget.wall = 0.1
    assert (widget.length, widget.wall) == (4.8, 0.008)
    with widget.hold_trait_notifications():
        widget.wall = 0.1
        widget.diameter = 0.4
    assert (message(widget), widget.result.section.edge_distance) == ("", 0.2)


@pytest.mark.parametrize("kind", [ImperfectColumn, EulerHyperbola, EnergyLandscape, FrameExplorer, SecondOrderExplorer])
def test_keep_and_reset(kind):
    widget = kind(**STATES[kind][1])
    before = shown(widget)
    control(widget, "Keep this curve").click()
    once = shown(widget)
    widget.keep()
    assert "kept: " in once
    assert shown(widget) == once
    for part, value in ends_of(widget):
        part.value = value
    control(widget, "Reset").click()
    assert shown(widget) == before


def test_kept_curves_are_saved_with_the_present_one():
    widget = ImperfectColumn(bow=1 / 500)
    widget.keep()
    widget.bow = 1 / 1000
    rows = csv_rows(widget)[1:]
    for name, bow in (("δ_0 = 4.8 mm", 4.8), ("kept: δ_0 = 9.6 mm", 9.6)):
        deflection, ratio = np.array([row[1:3] for row in rows if row[0] == name], dtype=float).T
        assert deflection == approx(bow / (1 - ratio))


def test_a_kept_curve_shows_only_on_its_own_axes():
    widget = EulerHyperbola()
    widget.keep()
    widget.axes = "normalised"
    assert "kept" not in shown(widget)


@pytest.mark.parametrize("junk", [None, "x", -5, 1e308, [0], [1, "a", 2, 0], [1, 2, float("nan"), 0], {"a": 1}])
def test_junk_from_the_browser_is_ignored(junk):
    widget = ImperfectColumn()
    canvas(widget).set_state({"pointer": junk, "width": junk})
    assert widget.load_ratio == 0.75
    assert_drawable(widget)


def test_a_visitor_cannot_widen_a_slider():
    widget = FrameExplorer(preset="multi-storey")
    control(widget, "Storeys").set_state({"max": 10**6, "value": 10**6})
    assert widget.storeys == 5
    assert "from 1 to 12" in message(widget)


@every_widget
def test_a_closed_widget_is_freed(kind):
    widget = kind()
    references = [weakref.ref(part) for part in parts(widget, ipywidgets.Widget)]
    widget.close()
    del widget
    gc.collect()
    assert [reference() for reference in references if reference()] == []
