"""Answers in letters and fractions, slips that are carried on, and the worked solutions."""

import json
import re
from math import pi, sqrt, tan

import ipywidgets
import openpyxl
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import Exercise, InputError, build_frame
from buckling_widgets.classroom import links
from buckling_widgets.classroom.exercises.kinds import TITLES, problem_for
from buckling_widgets.classroom.exercises.typed import readings
from buckling_widgets.cli import main
from buckling_widgets.drawing.text import plain
from tests.classroom.test_exercise import SAMPLE, hint, remarks
from tests.classroom.test_problems import COLUMN, problems, verdict
from tests.driving import control, download, parts, upload

FOLLOWS = "This step follows rightly from an earlier slip. Go back to step "


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 2.5) for text in ("5/2", "2.5ν", "2,5 nu", "ν·2.5", "5ν/2", "5/2 v", "ν_2 = (5/2)ν", "10/2/2")),
        ("ν", 1),
        ("1.5√3ν", 1.5 * sqrt(3)),
        ("sqrt(3/2)*ν", sqrt(1.5)),
        ("√3/2", sqrt(3) / 2),
        ("−π/2", -pi / 2),
        ("1 200", 1200),
        ("2×10³", 2000),
    ],
)
def test_fractions_roots_and_letters_are_read(text, value):
    assert readings(text, "", {"ν": 1}) == approx([value])


@pytest.mark.parametrize(
    "text", ["2/ν", "νν", "√ν", "1/0", "5/", "1 1/2", "2+3", "2EI", "L/2", "(2", "(" * 2000, "9**9**9", "abs(2)"]
)
def test_what_makes_no_sense_is_refused(text):
    with pytest.raises(InputError):
        readings(text, "", {"ν": 1})


def test_each_step_takes_its_own_letters():
    assert verdict(COLUMN, "length", "2L") is True
    assert verdict(COLUMN, "length", f"{400 * COLUMN.given['length']}/2 cm") is True
    assert "K = 0.5" in verdict(COLUMN, "length", "L/2")
    assert "not a number" in verdict(COLUMN, "slenderness", "2L")
    support = next(p for p in problems("elastic-support") if p.given["far"] == "fixed")
    assert verdict(support, "k", f"4*{support.given['times']}EJ/{support.given['span']}") is True
    frame = next(p for p in problems("frame") if "ratio" in p.answers)
    assert verdict(frame, "ratio", f"{frame.answers['ratio']:.4f}ν") is True
    assert verdict(frame, "load", f"{frame.answers['load'] / frame.given['EI']:.4f} EI") is True


def carried(problem, key, value, **earlier):
    """The steps that the verdict sends the student back to."""
    found = re.match(FOLLOWS + r"([\d, ]+)", verdict(problem, key, value, **{k: str(v) for k, v in earlier.items()}))
    return found and found[1]


def test_a_slip_is_carried_through_a_column():
    E, A = COLUMN.given["E"], COLUMN.given["first"] * COLUMN.given["second"] / 100
    I, right = 1.37 * COLUMN.answers["I"], COLUMN.answers["length"]
    load = pi**2 * E * I / 100 / right**2
    assert carried(COLUMN, "slenderness", 100 * right / sqrt(I / A), I=I, length=right) == "1"
    assert carried(COLUMN, "stress", 10 * load / A, I=I, load=load) == "1"
    assert carried(COLUMN, "stress", 10 * load / A, I=I) == "1"
    assert carried(COLUMN, "stress", 10 * load / A, load=load) == "4"
    assert carried(COLUMN, "load", load / 1.3**2, I=I, length=1.3 * right) == "1, 2"
    assert carried(COLUMN, "load", 1.1 * load, I=I) is None
    assert carried(COLUMN, "load", load, I=COLUMN.answers["I"]) is None
    # Four times the load is also that of half the length, but this student's length is right.
    assert "length" not in verdict(COLUMN, "load", 4 * COLUMN.answers["load"], I=str(4 * COLUMN.answers["I"]))


def test_a_slip_is_carried_through_the_other_problems():
    support = problem_for("elastic-support", "1")
    L, EI, k = support.given["height"], support.given["EI"], 2.3 * support.answers["k"]
    beta = brentq(lambda b: b * tan(b) - k * L / EI, 0, 1.57)
    assert carried(support, "load", beta**2 * EI / L**2, k=k, beta=beta) == "1"
    assert carried(problem_for("column-in-space", "1"), "stress", pi**2 * 210e3 / 300**2, z=300) == "2"
    plate = problem_for("plate", "1")
    aspect = plate.given["a"] / plate.given["b"]
    assert carried(plate, "k", (5 / aspect + aspect / 5) ** 2, waves=5) == "1"
    bar = problem_for("spring-bar", "1")
    assert carried(bar, "load", 2 * bar.answers["load"], energy=2 * bar.answers["energy"]) == "1"


def test_a_wrong_ratio_is_carried_into_the_frame_s_root():
    """Against the frame solver, with the other column's load 1.5² times as large."""
    problem = next(p for p in problems("frame") if ["Fy" in load for load in p.given["loads"]] == [True, True])
    keys, (first, second) = dict(problem.given), problem.given["loads"]
    EI, asked = keys.pop("EI"), problem.steps[2].question
    loads = [load | {"Fy": load["Fy"] * (2.25 if f" {load['node']}-" in asked else 1)} for load in (first, second)]
    load = EI * build_frame(**keys | {"loads": loads}).buckle(1).load_factors[0]
    assert carried(problem, "load", load, ratio=1.5 * problem.answers["ratio"]) == "3"


@pytest.mark.parametrize("kind", TITLES)
def test_wild_earlier_answers_are_carried_without_a_fault(kind):
    problem = problem_for(kind, "Jiří Nováček")
    for wild in ("0", "-3", "1e-320", "1e29", "1e999", "x"):
        typed = dict.fromkeys(problem.answers, wild)
        for step in problem.steps:
            found = problem.check(step, typed | {step.key: "-123456.7"})
            assert (found.right, FOLLOWS in plain(found.message)) == (False, False)


def on_paper(text):
    """The value of a formula of numbers alone, or None."""
    for old, new in (("×", "*"), ("−", "-"), ("π", "pi"), ("√", "sqrt"), ("⁻⁸", "**-8"), ("⁻³", "**-3")):
        text = text.replace(old, new)
    text = re.sub(r"tan ([\d.]+)", r"tan(\1)", re.sub("[²³⁴⁶]", lambda m: "**" + "2346"["²³⁴⁶".index(m[0])], text))
    names = {"pi": pi, "sqrt": sqrt, "tan": tan}
    return None if re.search(r"[^\d.*/+() -]", re.sub("|".join(names), "", text)) else eval(text, names)


@pytest.mark.parametrize("kind", TITLES)
def test_each_worked_line_adds_up_and_the_last_is_the_answer(kind):
    for problem in problems(kind, 16):
        sums = 0
        for step in problem.steps:
            lines = [plain(line).split(" = ") for line in problem.worked[step.key]]
            if step.key in ("rotations", "sways"):
                assert sum(line[0].startswith("Z") for line in lines) == problem.answers[step.key]
                continue
            assert verdict(problem, step.key, lines[-1][-1]) is True
            for *_symbols, formula, result in (line for line in lines if len(line) > 1):
                if (value := on_paper(formula)) is not None:
                    assert value == approx(readings(re.sub(" [a-zM].*", "", result), "", {})[0], rel=1e-3)
                    sums += 1
        assert sums >= 3


def offer(widget, place):
    line = widget._rows_of_steps.box.children[place].children[-1]
    return parts(line, ipywidgets.Button)[0], line.layout.display is None


def test_the_solution_comes_after_the_last_hint_and_goes_on_the_record():
    widget = Exercise("column", "Jiří Nováček", "Autumn")
    control(widget, "1.").value = "7"
    before = download(widget, "Save my answers")
    for _count in range(2):
        button, is_offered = offer(widget, 0)
        button.click()
        assert ("take a hint" in remarks(widget, 0), is_offered, "1167" in remarks(widget, 0)) == (True, False, False)
        hint(widget, 0)
    assert ("take a hint" in remarks(widget, 0), offer(widget, 0)[1]) == (False, True)
    button.click()
    upload(widget, before)
    assert json.loads(download(widget, "Save my answers"))["solutions"] == {"column": {"I": True}}
    links.restore([other := Exercise()], links.pack([widget]))
    for each in (widget, other):
        assert "14 × 10³/12 = 1167 cm⁴" in remarks(each, 0)
        assert ("Compare your work" in remarks(each, 0), offer(each, 0)[1]) == (True, False)


def test_the_marks_show_the_solutions_that_were_opened(tmp_path):
    for files in ([SAMPLE], [SAMPLE, SAMPLE.with_name("answers-1-solutions.json")]):
        assert main(["mark", *map(str, files), "--kinds", "column", "--out", str(tmp_path / "m.xlsx")]) == 0
        row = dict(zip(*openpyxl.load_workbook(tmp_path / "m.xlsx").active.values, strict=True))
        assert (row["Right"], "worked solution" in (row["Note"] or "")) == (3, len(files) == 2)
    assert row["Note"].endswith("A column: the worked solution was opened at step 1, 4.")
