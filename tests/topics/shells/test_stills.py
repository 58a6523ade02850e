"""The result of `buckle` as the last line of a cell."""

import re

import pytest

from buckling_widgets import Cylinder, Plate, WingBox


@pytest.mark.parametrize(
    "solve",
    [
        lambda: Plate(885, 302, 2.5, 70000, 0.33, stiffener_I=900).buckle(sx=1, modes=30),
        lambda: Cylinder(100, 900, 2, 70000, 0.33).buckle(axial=1, pressure=0.01, modes=1),
        lambda: WingBox(300, 150, 100, 0.5, 0, 0, 0, 70000, 0.33).buckle(torque=1e5, modes=1),
    ],
    ids=["plate", "cylinder", "box"],
)
def test_it_gives_its_load_factor_and_no_unit(solve):
    result = solve()
    assert f"{result.load_factors[0]:.7g}" in repr(result)
    assert len(repr(result)) < 200
    words = " ".join(re.findall("<!-- (.*?) -->", result._repr_svg_()))  # letters are drawn as outlines
    assert "Load factor" in words
    assert not re.search(r"\b(mm|[kMG]?Pa|drag)\b", words)
