"""Every problem is well posed, has the right answers, and stays the same."""

import hashlib
import json
import os
from collections import Counter
from functools import cache
from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import EnergyLandscape, Plate, build_frame
from buckling_widgets.classroom.exercises.kinds import TITLES, problem_for
from buckling_widgets.drawing.text import plain
from buckling_widgets.mechanics.by_hand.displacement_method import DisplacementMethod
from buckling_widgets.mechanics.by_hand.root_search import RootSearch
from buckling_widgets.mechanics.columns import sections
from buckling_widgets.mechanics.columns.ends import END_CASES
from tests.support import ROOT

NAMES = [f"Student {number}" for number in range(4 * int(os.environ.get("EXAMPLES", "40")))]
STORED = json.loads((ROOT / "tests/stored/problems.json").read_text(encoding="utf-8"))
remembered = cache(problem_for)


def problems(kind, count=None):
    return (remembered(kind, name) for name in NAMES[:count])


def column_load(ends, length, EI):
    """By the frame solver."""
    case = END_CASES[ends]
    supports = {node: sorted(held) for node, held in (("A", case.foot), ("B", case.head)) if held}
    nodes, members = {"A": (0, 0), "B": (0, length)}, {"m": {"nodes": ("A", "B"), "EI": EI}}
    frame = build_frame(nodes=nodes, members=members, supports=supports, loads=[{"node": "B", "Fy": -1}])
    return frame.buckle(1).load_factors[0]


def verdict(problem, key, text, **others):
    found = problem.check(next(step for step in problem.steps if step.key == key), {key: str(text), **others})
    return found.right or plain(found.message)


@pytest.mark.parametrize("kind", TITLES)
def test_problems_are_those_of_the_first_release(kind):
    """The samples are a promise, and are never made anew."""
    sample = problem_for(kind, "Jiří Nováček", "Autumn")
    assert (sample.given, sample.answers) == (STORED[kind]["given"], approx(STORED[kind]["answers"]))
    drawn = json.dumps([problem_for(kind, str(number)).given for number in range(40)], sort_keys=True)
    assert hashlib.sha256(drawn.encode()).hexdigest() == STORED[kind]["sha256 of those of 0 to 39"]


@pytest.mark.parametrize(
    "spellings",
    [
        ("Jiří Nováček", "novacek, JIRI", " Jir\u030ci\u0301  Nováček "),
        ("Łukasz Żółć", "lukasz zolc"),
        ("Пётр Ильин", "ильин петр"),
        ("004711", "4711", "４７１１"),
    ],
)
def test_the_spelling_of_a_name_does_not_matter(spellings):
    assert len({json.dumps(problem_for("frame", name).given) for name in spellings}) == 1


@pytest.mark.slow
@pytest.mark.parametrize("kind", TITLES)
def test_students_and_assignments_differ_and_only_right_answers_pass(kind):
    class_of_30 = [json.dumps(problem.given) for problem in problems(kind, 30)]
    assert len(set(class_of_30)) >= 29
    assert sum(json.dumps(problem_for(kind, name, "Spring").given) in class_of_30 for name in NAMES[:30]) <= 2
    for problem in problems(kind, 30):
        assert [step.key for step in problem.steps if not step.hints] == []
        for step in problem.steps:
            right = problem.answers[step.key]
            assert verdict(problem, step.key, f"{right:.4g}") is True
            assert verdict(problem, step.key, right * 1.05 or 1) is not True


def test_columns():
    for problem in problems("column"):
        given, answers = problem.given, problem.answers
        b, h = given["first"] / 10, given["second"] / 10
        inner = b - 2 * h if given["shape"] == "tube" else 0
        A, I = (b * h, h * b**3 / 12) if h > b else (pi * (b**2 - inner**2) / 4, pi * (b**4 - inner**4) / 64)
        load = column_load(given["ends"], given["length"], given["E"] * I / 100)
        length = pi * sqrt(given["E"] * I / 100 / load)
        expected = {"I": I, "length": length, "slenderness": 100 * length / sqrt(I / A), "load": load}
        assert answers == approx(expected | {"stress": 10 * load / A}, rel=1e-5)
        assert 100 < answers["slenderness"] < 230  # elastic in S235


@pytest.mark.slow
def test_columns_in_space():
    governing = Counter()
    for problem in problems("column-in-space"):
        given, answers = problem.given, problem.answers
        loads = [
            column_load(given[ends], given["length"], 210e6 * sections.rolled(given["section"], axis).I)
            for ends, axis in (("ends_y", "strong"), ("ends_z", "weak"))
        ]
        assert answers["load"] == approx(min(loads), rel=1e-3)  # the statement rounds I as the tables do
        assert (answers["y"] / answers["z"]) ** 2 == approx(loads[1] / loads[0], rel=2e-3)
        assert max(loads) > 1.2 * min(loads)
        assert answers["stress"] < 235
        governing[loads[0] < loads[1]] += 1
    assert min(governing[True], governing[False]) > len(NAMES) / 3


def test_elastic_supports():
    for problem in problems("elastic-support"):
        given, answers = problem.given, problem.answers
        members = {"post": {"nodes": ("A", "B"), "EI": given["EI"]}}
        frame = build_frame(
            nodes={"A": (0, 0), "B": (0, given["height"]), "C": (given["span"], 0)},
            members=members | {"beam": {"nodes": ("A", "C"), "EI": given["EI"] * given["times"]}},
            supports={"A": "pinned", "C": given["far"]},
            loads=[{"node": "B", "Fy": -1}],
        )
        result = frame.buckle(1)
        expected = result.load_factors[0], result.members["post"].buckling_length
        assert (answers["load"], answers["length"]) == approx(expected, rel=1e-5)
        assert "pole" in verdict(problem, "beta", 1.571)


def test_spring_bars():
    for problem in problems("spring-bar"):
        model, L, k, t = (problem.given[key] for key in ("model", "L", "k", "angle"))
        t = radians(t)
        at, critical = {
            "two-bars": (4 * k * t / (L * sin(t)), 4 * k / L),
            "stable": (k * t / (L * sin(t)), k / L),
            "unstable": (k * L * cos(t), k * L),
            "asymmetric": (k * L * (1 - 1 / sqrt(1 + sin(t))) * cos(t) / sin(t), k * L / 2),
        }[model]
        assert (problem.answers["at"], problem.answers["load"]) == approx((at, critical))
        assert "small angles" in verdict(problem, "at", critical)
    for problem in problems("spring-bar", 12):
        given, answers = problem.given, problem.answers
        landscape = EnergyLandscape(model=given["model"], load_ratio=0, imperfection=0).result
        energy = landscape.energy(np.array(radians(given["angle"])))
        assert answers["energy"] == approx(energy * answers["load"] * given["L"])


def test_plates():
    for problem in problems("plate"):
        a, b, t, E, nu = (problem.given[key] for key in ("a", "b", "t", "E", "nu"))
        result, answers = Plate(a, b, t, 1e3 * E, nu).buckle(sx=1, modes=2), problem.answers
        expected = result.half_waves(), result.k, result.load_factors[0]
        assert (answers["waves"], answers["k"], answers["stress"]) == approx(expected, rel=1e-4)
        assert result.load_factors[1] > 1.03 * result.load_factors[0]
        assert answers["stress"] < 235


@pytest.mark.slow
def test_frames():
    layouts = set()
    for problem in problems("frame"):
        keys, answers = dict(problem.given), problem.answers
        EI, frame = keys.pop("EI"), build_frame(**keys)
        result = frame.buckle(2)
        assert all("below 1" in warning for warning in result.warnings)
        assert answers["load"] == approx(EI * result.load_factors[0], rel=1e-5)
        column = min(
            result.members, key=lambda m: abs((result.members[m].effective_length_factor or 0) - answers["mu"])
        )
        assert result.members[column].effective_length_factor == approx(answers["mu"], rel=1e-5)

        # By hand: few unknowns, a root within the printed table, and one that a scan in steps of 0.1 brackets.
        search = RootSearch(method := DisplacementMethod(frame, column))
        assert (method.scheme.rotations, method.scheme.sways) == (answers["rotations"], answers["sways"])
        assert len(method.scheme.unknowns) in (2, 3)
        assert search.kind == "simple"
        assert method.nu_squared(answers["nu"]).max() < (2 * pi) ** 2
        assert min([*search.poles, method.roots[1]]) > 1.1 * answers["nu"]
        scan = 0.1 * np.arange(1, 64)
        first = scan[np.argmax(search.determinant(scan) < 0)]
        assert brentq(search.determinant, first - 0.1, first) == approx(answers["nu"])
        for pole in search.poles[:1]:
            assert verdict(problem, "nu", pole).startswith("That takes a pole")
        hinges = tuple(tuple(member.hinges) for member in frame.members.values())
        layouts.add((tuple(frame.members), tuple(frame.supports.values()), hinges))
    assert len(layouts) > 50


COLUMN = next(p for p in problems("column") if (p.given["shape"], p.given["ends"]) == ("rectangle", "fixed-free"))


@pytest.mark.parametrize(
    ("spelling", "scale"),
    [("{}", 1), ("{} kN", 1), ("{}kn", 1), ("{} N", 1e3), ("{} MN", 1e-3), ("{} кН", 1), ("F_k = {} kN", 1)],
)
@pytest.mark.parametrize("mark", ".,")
def test_answers_are_read_as_people_type_them(spelling, scale, mark):
    for digits in (f"{COLUMN.answers['load'] * scale:.{decimals}f}" for decimals in (3, 5)):
        if scale >= 1 or digits[-5].isdigit():
            assert verdict(COLUMN, "load", spelling.format(digits.replace(".", mark))) is True


def test_common_mistakes_are_named():
    load, given = COLUMN.answers["load"], COLUMN.given
    for text, named in [
        (load * (given["second"] / given["first"]) ** 2, "wrong axis"),
        (load * 16, "wrong buckling length: it takes K = 0.5"),
        (load * 1000, "off by a thousand"),
        (f"{load} N", "off by a thousand"),
        (load * 100, "power of ten"),
        (load * 1.02, "Nearly"),
        (-load, "sign"),
        (load * 1.3, "Not yet"),
        ("12 m", "cannot be converted"),
        ("2**1000", "unit"),
        ("<b>", "not a number"),
        ("1e999", "Not yet"),
        ("1e-320", "Not yet"),
    ]:
        assert named in verdict(COLUMN, "load", text), text


def test_earlier_answers_tell_two_mistakes_apart():
    """With sides of 1 to 2, the wrong axis and half the buckling length give the same load."""
    many = (problem_for("column", str(number)) for number in range(5000))
    given = (p for p in many if p.given["second"] == 2 * p.given["first"])
    problem = next(p for p in given if END_CASES[p.given["ends"]].K in (1, 2))
    load, answers = 4 * problem.answers["load"], problem.answers
    assert "wrong axis" in verdict(problem, "load", load, I=str(4 * answers["I"]))
    assert "buckling length" in verdict(problem, "load", load, length=str(answers["length"] / 2))


def test_every_slip_that_fits_an_answer_is_named():
    frames = [problem_for("frame", str(number)) for number in range(1, 21)]
    slips = [(p, m) for p in frames for m in p.mistakes if "cannot sway" in m.message]
    replies = [verdict(p, "nu", m.answers["nu"]) for p, m in slips]
    assert all("cannot sway" in reply for reply in replies)
    assert any("Or else" in reply for reply in replies)
