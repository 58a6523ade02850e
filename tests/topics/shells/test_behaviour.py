"""The presets' numbers are on the validation page."""

import ipywidgets
import pytest
from pytest import approx

from buckling_widgets import CylinderExplorer, InputError, PlateExplorer, WingBoxExplorer
from buckling_widgets.drawing.surface import flattened
from tests.driving import assert_drawable, canvas, control, csv_rows, ends_of, message, shown


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "values"),
    [
        (PlateExplorer, {}),
        (CylinderExplorer, {"thickness": 2e-3}),
        (WingBoxExplorer, {"length": 0.3, "ribs": 1, "width": 0.15}),
    ],
)
def test_each_control_at_its_ends_gives_a_picture_or_a_sentence(kind, values):
    widget = kind(**values)
    for part, value in list(ends_of(widget)):
        if part.value != value:
            before = widget.result
            part.value = value
            assert_drawable(widget)
            assert widget.result is before if message(widget) else part.value == value or part.value == "0"
            if not isinstance(part, ipywidgets.Text) or not message(widget):
                widget.reset()


def test_a_preset_sets_everything_but_what_is_given_with_it():
    widget = PlateExplorer(preset="shear", thickness=4e-3)
    assert (widget.width, widget.thickness, widget.sx) == (0.52, 4e-3, 0)
    control(widget, "Start from").value = "clamped"
    assert (widget.width, widget.thickness, widget.edges, widget.txy) == (0.302, 2.5e-3, "CCCC", 0)
    control(widget, "Reset").click()
    assert (widget.preset, widget.width, widget.thickness, widget.edges) == ("shear", 0.52, 4e-3, "SSSS")


def test_each_edge_has_its_list():
    widget = PlateExplorer(preset="square-side-free")
    assert control(widget, "Upper edge").value == "F"
    control(widget, "Left edge").value = "C"
    assert widget.edges == "CSSF"


def test_a_slider_s_rounded_zero_is_no_load():
    widget = PlateExplorer()
    control(widget, "Compression σx").value = 1e-14
    assert "no load" in message(widget)
    assert widget.sx == 10e6


def test_a_plate_that_is_not_held_keeps_the_last_state():
    widget = PlateExplorer(edges="SFSF")
    control(widget, "Left edge").value = "F"
    assert "not held" in message(widget)
    assert control(widget, "Left edge").value == "S"
    with pytest.raises(InputError, match="not held"):
        widget.edges = "FFFF"


def test_the_plate_shows_the_course_s_numbers_and_its_point_can_be_dragged():
    widget = PlateExplorer()
    assert all(text in shown(widget) for text in ("17.72 MPa", "4.002"))
    canvas(widget).set_state({"pointer": [len(widget.draw(widget.result).panels) - 1, 2.001, 9, 0]})
    assert (widget.aspect, widget.result.k) == (2, approx(4))


def test_the_cylinder_shows_theory_beside_the_tests():
    widget = CylinderExplorer()
    assert all(text in shown(widget) for text in ("198", "214.1", "0.471"))
    assert min(csv_rows(widget)[1:], key=lambda row: float(row[1])) == ["5", "1.98"]


def test_yield_comes_first_in_a_stocky_shell():
    assert ["yield first" in shown(CylinderExplorer(thickness=t)) for t in (0.5e-3, 1e-3)] == [False, True]


def test_the_box_warns_of_its_bulge_and_stringers_raise_its_load():
    widget = WingBoxExplorer()
    assert "too large for linear theory" in shown(widget)
    plain = widget.result
    control(widget, "Hide").value = "top"
    assert widget.result is plain
    control(widget, "More stringers").value = 1
    # Half the width gives a panel about four times the stress, and the two bars add to the section.
    assert 3 < widget.result.load_factors[0] / plain.load_factors[0] < 6


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "state", "sentence"),
    [
        *((CylinderExplorer, {"height": height}, "well below") for height in (0.3, 0.5, 1, 3)),
        (CylinderExplorer, {"height": 20}, "the length"),
        (CylinderExplorer, {"preset": "torsion", "thickness": 0.15e-3}, "costs less"),
        (CylinderExplorer, {"preset": "pressure", "height": 0.05}, "costs less"),
        (CylinderExplorer, {"preset": "vessel"}, "costs less"),
        (PlateExplorer, {"aspect": 0.2}, "row of columns"),
        (PlateExplorer, {"aspect": 3}, "nearly square"),
        (WingBoxExplorer, {"preset": "torque"}, "buckle together"),
    ],
)
def test_the_sentence_fits_the_case(kind, state, sentence):
    assert sentence in shown(kind(**state))


def test_a_point_above_its_plot_says_where_it_belongs():
    widget = CylinderExplorer(preset="vessel", thickness=5e-3, height=20, rings=12, mode=6)
    factors = widget.result.load_factors
    assert f"off the plot: {factors[5] / factors[0]:.2f}" in shown(widget)
    stub = CylinderExplorer(thickness=5e-3, height=0.05, foot="clamped", head="clamped")
    level = stub.result.load_factors[0] * stub.axial / (stub.modulus * stub.thickness / stub.radius)
    assert f"off the plot: {level:.3g}" in shown(stub)
    assert "off the plot" not in shown(CylinderExplorer())


@pytest.mark.parametrize("height", [0.05, 0.3, 1.5, 20])
def test_a_cylinder_s_pressure_arrows_fit_a_narrow_picture(height):
    widget = CylinderExplorer(preset="vessel", height=height, rings=0)
    facets, tags = flattened(widget.draw(widget.result).panels[0], 330, 360)
    assert all(0 < x < 330 for x in (facets.corners.real.min(), facets.corners.real.max(), tags[0][1].real))
