"""A Plate, a Cylinder or a WingBox as the first argument of its widget."""

import json
from dataclasses import replace

import pytest
from pytest import approx

from buckling_widgets import Cylinder, CylinderExplorer, InputError, Plate, PlateExplorer, WingBox, WingBoxExplorer
from tests.driving import control, shown

PLATE = Plate(885, 302, 2.5, 70000, 0.33)
BOX = WingBox(400, 150, 80, 1, 2, 1.5, 4, 72000, 0.3, stringers=1)
#: A millimetre and a megapascal.
both_systems = pytest.mark.parametrize(("mm", "MPa"), [(1, 1), (1e-3, 1e6)], ids=["mm", "m"])


def test_the_course_s_plate():
    widget = PlateExplorer(PLATE)
    assert widget.result.k == approx(4.0022, abs=5e-5)
    assert all(text in shown(widget) for text in ("885 × 302 mm", "17.72 MPa"))


@both_systems
def test_a_stiffened_plate(mm, MPa):
    stiffener = {"stiffener_I": 4e5 * mm**4, "stiffener_A": 900 * mm**2}
    plate = Plate(1500 * mm, 1000 * mm, 12 * mm, 210e3 * MPa, 0.3, "scsc", **stiffener)
    widget = PlateExplorer(plate, sx=20e6, txy=5e6)
    assert widget.result.load_factors == approx(plate.buckle(sx=20 * MPa, txy=5 * MPa, modes=4).load_factors)
    assert (widget.thickness, control(widget, "Thickness").value) == (0.012, 12)


@both_systems
@pytest.mark.parametrize("rings", [0, 2])
def test_a_cylinder(mm, MPa, rings):
    sizes = {"rings": rings, "ring_width": 5 * mm * rings, "ring_depth": 30 * mm * rings}
    shell = Cylinder(900 * mm, 2100 * mm, 8 * mm, 210e3 * MPa, 0.3, ("clamped", "radial"), **sizes)
    widget = CylinderExplorer(shell, preset="pressure")
    assert widget.result.load_factors == approx(shell.buckle(pressure=0.02 * MPa, modes=6).load_factors, rel=1e-5)
    assert control(widget, "Thickness").label == "8 mm"


@both_systems
def test_a_box(mm, MPa):
    box = WingBox(400 * mm, 150 * mm, 80 * mm, mm, 2, 1.5 * mm, 4 * mm, 72000 * MPa, 0.3, stringers=1)
    own, result = box.buckle(pressure=0.01 * MPa), WingBoxExplorer(box).result
    assert result.load_factors == approx(own.load_factors, rel=1e-4)
    assert result.tip_lift[0] * 1e3 == approx(own.tip_lift[0] / mm)


def test_units_that_cannot_be_told_are_asked_for_and_always_decide():
    foam = Plate(2, 1.5, 0.01, 3e7, 0.3)
    with pytest.raises(InputError, match='units="mm"'):
        PlateExplorer(foam)
    assert PlateExplorer(foam, units="m").modulus == 3e7
    assert PlateExplorer(replace(foam, E=5e6), units="m").width == 1.5
    with pytest.raises(InputError, match='"cm" is unknown'):
        PlateExplorer(foam, units="cm")
    with pytest.raises(InputError, match="always in SI"):
        PlateExplorer(units="mm")


def test_keywords_are_in_si_and_override_even_what_would_be_refused():
    widget = PlateExplorer(replace(PLATE, a=3000), aspect=2, thickness=4e-3)
    assert (widget.aspect, widget.width, widget.thickness) == (2, 0.302, 4e-3)


@pytest.mark.parametrize(
    ("kind", "structure", "words"),
    [
        (PlateExplorer, replace(PLATE, a=3000), "a from 60.4 mm to 1510 mm, and this one has 3000 mm"),
        (PlateExplorer, replace(PLATE, stiffener_A=300), "stiffener_A from 0 mm² to 226.5 mm², and this one has 300"),
        (PlateExplorer, replace(PLATE, nu=-0.2), "nu from 0 to 0.5"),
        (CylinderExplorer, Cylinder(1, 300, 0.01, 2e11, 0.3), "H from 0.001 m to 200 m, and this one has 300 m"),
        (WingBoxExplorer, replace(BOX, ribs=0), "ribs from 1 to 12, and this one has 0"),
        (CylinderExplorer, PLATE, 'must be a Cylinder, not "Plate'),
        (PlateExplorer, "clamped", "must be a Plate"),
    ],
)
def test_a_refusal_is_in_the_structure_s_own_terms(kind, structure, words):
    with pytest.raises(InputError, match=words):
        kind(structure)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "structure", "preset"),
    [
        (PlateExplorer, Plate(1500, 1000, 12.5, 210e3, 0.3, "CSCS"), "clamped"),
        (CylinderExplorer, Cylinder(300, 440, 7, 210e3, 0.3), "pressure"),
        (WingBoxExplorer, BOX, "pressure"),
    ],
)
def test_reset_and_links_keep_the_structure(kind, structure, preset):
    widget = kind(structure)
    factors, saved = widget.result.load_factors, json.loads(json.dumps(widget.save_state()))
    widget.set_values(preset=preset, poisson=0.25)
    control(widget, "Reset").click()
    assert widget.save_state() == saved
    other = kind()
    other.load_state(saved)
    assert other.result.load_factors == approx(factors)
