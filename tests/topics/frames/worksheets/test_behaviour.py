"""The worksheets, the stability functions and the second-order view, as a student reads them."""

import re
from dataclasses import replace
from html import unescape
from math import pi, sqrt, tanh

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from buckling_widgets import (
    DisplacementMethodWorksheet,
    FiniteElementWorksheet,
    InputError,
    SecondOrderExplorer,
    StabilityFunctions,
    read_frame,
)
from buckling_widgets.cli import main
from buckling_widgets.mechanics.frames import examples
from tests.driving import canvas, control, csv_rows, download, message, shown, upload
from tests.mechanics.frames.test_frame_properties import random_frame, seeds, solved
from tests.support import FRAMES, MECHANISM, column, portal, regular

both = pytest.mark.parametrize("kind", [DisplacementMethodWorksheet, FiniteElementWorksheet])


def words(markup):
    return unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", markup, flags=re.DOTALL))


def test_the_two_bay_sheet_reads_like_the_course():
    text = words(DisplacementMethodWorksheet(FRAMES / "two-bay.toml").report())
    for line in (
        "The weakest member is 2-4",
        "λ ≥ 0.02285",
        "λ ≤ 0.3655",
        "ν = 4√(2λ / 2) = 4√λ",
        "r11 = 1.5φ1(ν) + 2φ2(ν) + 0.6667φ2(2.598ν)",
        "r12 = φ3(ν)",
        "r13 = 0.1667φ4(2.598ν)",
        "r22 = 2φ2(ν) + 1",
        "r23 = 0.3333",
        "r33 = 0.05556η2(2.598ν) + 0.1111",
        "det r(1.6) = 0.2277",
        "pole, 2.418",
        "νcr = 1.802766 and λcr = 0.2031228",
        "Z1 = 0.01429",
    ):
        assert line in text


@pytest.mark.parametrize(
    ("notation", "r11", "r33"),
    [
        ("polish", "0.5α′(ν) + 0.5α(ν) + 0.1667α(2.598ν)", "0.00463δ(2.598ν) + 0.1111"),
        ("english", "0.5s″(ν) + 0.5s(ν) + 0.1667s(2.598ν)", "0.009259s(1+c)[2.598ν] − 0.03125ν² + 0.1111"),
    ],
)
def test_the_other_notations(notation, r11, r33):
    text = words(shown(DisplacementMethodWorksheet(notation=notation, step=5)))
    assert f"r11 = {r11} = 3.187" in text
    assert f"r33 = {r33}" in text
    assert "φ" not in text.partition("The functions")[0]


def test_the_student_picks_nu():
    widget = DisplacementMethodWorksheet()
    control(widget, "Values at").value = 0.4
    assert "det r(0.4) = 1.387" in words(shown(widget))
    canvas(widget).set_state({"pointer": [0, 2.0004, 0, 0]})
    assert (widget.nu, np.linalg.det(widget.result.matrix(widget.nu))) == approx((2, -0.1654), abs=5e-5)
    (row,) = [row for row in csv_rows(widget) if row[0] == "1.2"]
    assert float(row[-1]) == approx(0.7057, abs=5e-5)


def test_what_belongs_to_one_frame_goes_with_it():
    widget = DisplacementMethodWorksheet(reference="2-4", nu=3)
    assert widget.result.critical_nu == approx(pi / 0.67075, rel=1e-5)
    upload(widget, MECHANISM.encode())
    assert (widget.reference, widget.nu, "mechanism" in message(widget)) == ("2-4", 3, True)
    widget.preset = "sway-portal"
    assert (widget.reference, widget.nu, widget.result.critical_nu) == (None, None, approx(sqrt(7.37915)))
    widget.reset()
    assert (widget.reference, widget.nu) == ("2-4", 3)
    with pytest.raises(InputError, match='Did you mean "2-4"'):
        widget.reference = "2_4"


@both
def test_step_by_step(kind):
    widget = kind()
    whole = re.findall(r"<h3>(.*?)</h3>", shown(widget))
    for heading in whole:
        control(widget, "Next step").click()
        assert re.findall(r"<h3>(.*?)</h3>", shown(widget)) == [heading]
    assert len(whole) == {DisplacementMethodWorksheet: 7, FiniteElementWorksheet: 9}[kind]
    assert re.findall(r"<h3>(.*?)</h3>", download(widget, "Save the worksheet").decode()) == whole


@both
def test_a_large_frame_is_told_so_and_gets_its_answer(kind):
    widget = kind(regular(5, 3))
    assert widget.result.load_factors[0] == approx(17.134359)
    for text in (words(shown(widget)), words(widget.report())):
        assert "too large for a hand solution" in text
        assert "17.13" in text
    assert len(csv_rows(widget)) == 1
    assert widget.figure().axes


@both
def test_a_frame_in_tension_has_no_steps(kind):
    widget = kind(column("fixed", [], load=1))
    assert (widget.result.load_factors, "does not buckle" in widget.report()) == ((), True)


def test_a_varying_force_is_beyond_the_stability_functions():
    text = words(DisplacementMethodWorksheet(examples.heavy_cantilever()).report())
    assert "does not apply" in text
    assert "7.837" in text


@pytest.mark.slow
@both
@settings(max_examples=25)
@given(seeds)
def test_any_frame_gets_a_sheet(kind, seed):
    frame = random_frame(seed, seed % 4 == 0)
    solved(frame)
    widget = kind(frame)
    assert not re.search(r"\b(nan|inf|None)\b", words(widget.report()))
    assert widget.result.load_factors
    widget.close()


@pytest.mark.parametrize(
    ("values", "factors", "line"),
    [
        ({"preset": "column"}, [12, 60], "= 12 − 1.2λ + 0.01667λ²"),
        ({"preset": "self-weight"}, [7.88897, 152.111], "Nj60l"),
        ({"preset": "two-spans", "spring": 48}, [30, 30], "A spring adds"),
        ({"preset": "portal", "elements": 10}, [14.584940], "9.87 (fixed – guided), 20.19 (fixed – pinned)"),
    ],
)
def test_the_lectures_four_examples(values, factors, line):
    widget = FiniteElementWorksheet(**values)
    assert widget.result.load_factors[: len(factors)] == approx(factors, rel=3e-6)
    assert line in words(shown(widget))


def test_picking_an_element_marks_its_entries():
    widget = FiniteElementWorksheet()
    canvas(widget).set_state({"pointer": [0, 4, 9.5, 0]})
    (assembly,) = [step for step in canvas(widget).scene.steps if "Assembly" in str(step.above)]
    assert (widget.element, list(assembly.below[0].parts[1].picked)) == (2, [3, 4, 5, 6, 7, 8])
    widget.step = 4
    assert shown(widget).count("<td class='bw-picked") == 2 * 36
    assert words(widget.report()).count("in member") == 2 * 3


def test_too_few_elements_say_so():
    widget = FiniteElementWorksheet(column("fixed", ["x", "rz"]))
    assert (widget.result.load_factors, "Use more" in shown(widget)) == ((), True)
    assert widget.figure().axes
    widget.elements = 2
    assert widget.result.load_factors[0] == approx(40)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["<script>x</script>", "</title><b a=", r"$\frac{$ {x}", "=1+1", "**{0}**"])
def test_users_text_stays_text_in_reports_and_tables(name):
    frame = read_frame(FRAMES / "format-1.toml")
    members = {name if key == "right" else key: member for key, member in frame.members.items()}
    frame = replace(frame, title=name, members=members)
    for kind in (DisplacementMethodWorksheet, FiniteElementWorksheet):
        page = kind(frame).report()
        assert not re.search("<script|<b |url\\(|https?:", page)
        assert words(page).count(name) > 3
    assert csv_rows(SecondOrderExplorer(frame))[-1][0] == "'" * name.startswith("=") + name


def test_the_command_writes_both_worksheets(tmp_path, capsys):
    page = tmp_path / "report.html"
    arguments = ["solve", str(FRAMES / "two-bay.toml"), "--report", str(page)]
    assert main([*arguments, "--notation", "polish", "--elements", "2"]) == 0
    text = words(page.read_text(encoding="utf-8"))
    assert "r12 = 0.5β(ν)" in text
    assert "Elements: 8." in text
    assert "0.2" in capsys.readouterr().out
    assert main([*arguments[:3], str(FRAMES / "two-bay.toml")]) == 1
    assert main([*arguments[:3], str(tmp_path / "none" / "a.html")]) == 1


def test_the_stability_functions_and_their_table():
    widget = StabilityFunctions()
    assert list(widget.result.values.values()) == approx([0.6961, 0.8590, 1.0760, 0.9313, -0.6372, 0.5980], abs=5e-5)
    assert all(right in shown(widget) for right in ("0.9840", "−4.1781", "−0.7225", "−0.0809"))
    assert [row[0] for row in csv_rows(widget)[1::31]] == ["0", "3.1", "6.2"]
    widget.force = "tension"
    assert widget.result.values["φ1"] == approx(4 / (3 * (2 / tanh(2) - 1)))
    widget.notation, widget.nu = "polish", 0
    assert widget.result.values == approx({"α": 4, "β": 2, "ϑ": 6, "δ": 12, "α′": 3, "δ′": 3})


def test_the_second_order_view_shows_the_benchmark():
    widget = SecondOrderExplorer(preset="aisc-2", load_factor=2)
    assert all(text in shown(widget) for text in ("849 kip·in", "336 kip·in", "2.565 in", "2.527 ×"))
    heading, foot, *_rest = csv_rows(widget)
    assert float(foot[heading.index("M (kip·in), second order")]) == approx(-848.979)


def test_past_the_critical_load_the_view_gives_that_load_and_no_moment():
    widget = SecondOrderExplorer(preset="aisc-2")
    slider = control(widget, "Load factor")
    slider.value = slider.max
    assert widget.result is None
    assert "306.8 kip" in shown(widget)
    assert "kip·in" not in shown(widget)
    widget.preset = "portal"
    assert widget.load_factor == 1


def test_the_views_imperfections_are_fractions_of_the_frame():
    widget = SecondOrderExplorer(FRAMES / "portal.toml", mode=1 / 500)
    assert widget.result.imperfection.max_deflection == approx(10 / 500)
    assert "Nothing bends yet" in shown(SecondOrderExplorer(column("fixed", [])))


def test_a_frame_that_sways_by_stretching_draws_a_warning():
    braced = portal("pinned")
    brace = replace(braced.members["beam"], start="A", EA=1.0, hinges=frozenset({"start", "end"}))
    assert "stretching matters" in shown(
        DisplacementMethodWorksheet(replace(braced, members={**braced.members, "x": brace}))
    )
    assert "stretching matters" not in shown(DisplacementMethodWorksheet(FRAMES / "portal.toml"))


@pytest.mark.parametrize(
    ("kind", "label"), [(SecondOrderExplorer, "Load factor"), (DisplacementMethodWorksheet, "Values")]
)
def test_a_moving_slider_is_not_sent_its_own_value_back(kind, label):
    slider = control(kind(), label)
    slider.set_state({"value": 1.0200000000000002})
    assert slider.value == 1.0200000000000002
