from cmath import rect
from dataclasses import replace
from functools import cache, partial
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_bvp
from scipy.special import ellipk

from buckling_widgets import InputError, build_frame, read_frame
from buckling_widgets.mechanics import continuation
from buckling_widgets.mechanics.frames import examples
from buckling_widgets.mechanics.frames.load_paths import follow
from buckling_widgets.mechanics.frames.model import NodeLoad
from buckling_widgets.mechanics.progress import StoppedError
from tests.support import FRAMES, bar, column, frame, portal, regular


@cache
def followed(name):
    return getattr(examples, name)().follow()


@pytest.mark.parametrize(
    ("name", "node", "load", "deflection", "tolerance"),
    [
        ("lee_frame", "C", 1.8557, 48.73, 2e-3),
        ("williams_toggle", "B", 33.87, 0.232, 5e-3),
        ("deep_arch", "C", 8.973, 1.137, 5e-3),
    ],
)
def test_limit_points_of_the_course(name, node, load, deflection, tolerance):
    paths = followed(name)
    (path,), limit = paths.branches, paths.critical_points[0]
    assert (limit.kind, paths.warnings) == ("limit", ())
    assert (limit.load_factor, -path.movement(node, "y")[limit.step]) == approx((load, deflection), rel=tolerance)
    assert all(path.stable[: limit.step])
    assert not path.stable[limit.step + 1]


def test_lees_frame_snaps_back():
    paths = followed("lee_frame")
    peak, trough = (point.step for point in paths.critical_points)
    assert np.diff(paths.branches[0].movement("C", "y")[peak:trough]).max() > 0


def test_roordas_bifurcation_is_asymmetric():
    paths = followed("roorda_frame")
    fork, sides = paths.critical_points[0], paths.branches[1:]
    assert (fork.kind, fork.load_factor) == ("bifurcation", approx(13.88594, abs=5e-6))
    rotations = np.concatenate([side.movement("B", "rz")[1:4] for side in sides])
    ratios = np.concatenate([side.load_factors[1:4] for side in sides]) / fork.load_factor
    assert abs(np.polyfit(rotations, ratios, 3)[-2]) == approx(0.3805, rel=0.01)
    assert {(side.stable[1], side.load_factors[1] > fork.load_factor) for side in sides} == {
        (True, True),
        (False, False),
    }


def test_a_pinned_column_follows_the_elastica():
    straight, *sides = followed("unit_column").branches
    assert straight.stable == tuple(straight.load_factors < pi**2 * (1 - 1e-6))
    for side in sides:
        modulus = np.sin(np.abs(side.movement("A", "rz")[1:]) / 2)
        assert side.load_factors[1:] == approx(4 * ellipk(modulus**2) ** 2, rel=1e-7)
        assert abs(side.shape(-1)[0, 12].real) == approx(modulus[-1] / ellipk(modulus[-1] ** 2), rel=1e-7)
        assert all(side.stable[1:])


def test_a_moment_rolls_a_cantilever_into_a_circle():
    (path,) = column("fixed", [], loads=[{"node": "B", "Mz": 1}]).follow().branches
    turn = path.load_factors[1:]
    assert path.movement("B", "rz")[1:] == approx(turn)
    assert path.movement("B", "x")[1:] == approx((np.cos(turn) - 1) / turn)
    assert turn[-1] > 2


def test_spread_loads_stretch_warming_and_a_spring_against_the_differential_equation():
    loads = [
        {"member": "column", "qx": 1, "qy": -2, "dT": 1},
        {"node": "B", "Fx": 0.5, "constant": True},
        {"member": "column", "qx": 0.3, "constant": True},
    ]
    member = {"EA": 200, "alpha": 1e-3, "joint_springs": {"start": 4}}
    (path,) = column("fixed", [], member=member, loads=loads).follow().branches

    def slopes(factor, s, y):
        t, n = 1j * np.exp(1j * y[0]), 0.5 + (factor * (1 - 2j) + 0.3) * (1 - s)
        along = (1 + 1e-3 * factor + (n / t).real / 200) * t
        return np.array([y[1], -(n * along.conjugate()).imag, along.real, along.imag])

    s = np.linspace(0, 1, 21)
    guess = np.zeros((4, 21))
    for factor in np.linspace(0, path.load_factors[-1], 8):
        exact = solve_bvp(partial(slopes, factor), lambda a, b: [a[1] - 4 * a[0], b[1], a[2], a[3]], s, guess, tol=1e-7)
        guess = exact.sol(s)
    assert abs(exact.y[0, -1]) > 1
    assert path.shape(-1, 20)[0] == approx(exact.sol(s)[2] + 1j * exact.sol(s)[3], abs=1e-6)


def test_a_truss_of_hinged_bars_snaps_as_the_closed_form_says():
    hinged = {"EI": 10, "EA": 1, "hinges": ["start", "end"]}
    truss = frame(
        nodes={"A": [0, 0], "B": [3**0.5 / 2, 0.5], "C": [3**0.5, 0]},
        members={"left": bar("A", "B", **hinged), "right": bar("B", "C", **hinged)},
        supports={"A": "pinned", "C": "pinned"},
        loads=[{"node": "B", "Fy": -1}],
    )
    assert [p.load_factor for p in truss.follow().critical_points] == approx([0.0553009, -0.0553009], rel=2e-6)


@pytest.mark.parametrize(
    ("model", "expected"),
    [(column("fixed", ["x", "rz"]), 39.47842), (portal("fixed"), 7.37915), (examples.heavy_cantilever(), 7.837347)],
)
def test_a_perfect_frame_branches_at_its_linear_critical_load(model, expected):
    paths = model.follow()
    assert (paths.critical_points[0].load_factor, len(paths.branches)) == (approx(expected, rel=1e-6), 3)


def test_small_loads_agree_with_second_order():
    model = read_frame(FRAMES / "format-1.toml")
    path = model.follow().branches[0]
    name, member = next(iter(model.members.items()))
    sway = model.second_order(path.load_factors[3]).second_order.displacement(name, 1)[0]
    assert path.movement(member.end, "x")[3] == approx(sway, rel=0.01)


@settings(max_examples=4)
@given(st.floats(-3, 3), st.sampled_from([1e-3, 25.4]), st.sampled_from([1e-6, 1e5]))
def test_rotation_units_numbering_and_load_scale_change_nothing(angle, length, load):
    toggle, turn = examples.williams_toggle(), rect(1, angle)
    points = {name: complex(*point) * turn * length for name, point in reversed(toggle.nodes.items())}
    members = {n: replace(m, start=m.end, end=m.start, EI=m.EI * length**2) for n, m in toggle.members.items()}
    force = -1j * turn * load
    nodes = {name: (z.real, z.imag) for name, z in points.items()}
    other = replace(toggle, nodes=nodes, members=members, loads=(NodeLoad("B", force.real, force.imag),))
    expected = [point.load_factor for point in followed("williams_toggle").critical_points]
    assert [point.load_factor * load for point in other.follow().critical_points] == approx(expected, rel=1e-5)


def test_a_step_that_fails_keeps_the_path_so_far(monkeypatch):
    correct = continuation.Follower._corrected
    monkeypatch.setattr(
        continuation.Follower, "_corrected", lambda self, at, *more: None if at[-1] > 20 else correct(self, at, *more)
    )
    (path,) = examples.williams_toggle().follow().branches
    assert (path.ending, 20 < path.load_factors[-1] < 25) == ("no convergence", True)


def test_stopping_keeps_the_path_so_far():
    def progress(fraction):
        if fraction > 0.07:
            raise StoppedError

    paths = follow(examples.lee_frame(), progress)
    assert (paths.whole, paths.branches[0].load_factors[-1] > 0) == (False, True)


def test_a_member_that_cannot_stretch_between_pins_is_named():
    loads = [{"member": "column", "qx": 1}]
    assert "Give it A or EA" in column("pinned", "pinned", loads=loads).follow().warnings[-1]


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (column("pinned", "x", load=1), "no path"),
        (column("pinned", []), "mechanism"),
        (column("pinned", "x", loads=[{"node": "B", "Fy": -1}, {"node": "B", "Fy": -12, "constant": True}]), "already"),
        (regular(40, 13), "up to 1,000"),
    ],
)
def test_refusals(model, words):
    with pytest.raises(InputError, match=words):
        model.follow()


@pytest.mark.parametrize("EI", [1e6, 1e8, 1e10])
def test_a_rigid_bar_on_a_spring_has_the_limit_point_of_the_energy_method(EI):
    lean = pi / 180
    nodes, members = {"A": (0, 0), "B": (np.sin(lean), np.cos(lean))}, {"m": {"nodes": ["A", "B"], "EI": EI}}
    parts = {"supports": {"A": "pinned"}, "springs": {"B": {"x": 1}}, "loads": [{"node": "B", "Fy": -1}]}
    limit = build_frame(nodes=nodes, members=members, **parts).follow().critical_points[0]
    assert (limit.kind, limit.load_factor) == ("limit", approx((1 - np.sin(lean) ** (2 / 3)) ** 1.5, rel=1e-5))

    parts["springs"] = {"A": {"rz": 1}}
    upright = build_frame(nodes={"A": (0, 0), "B": (0, 1)}, members=members, **parts).follow()
    assert [(p.kind, p.load_factor) for p in upright.critical_points] == [("bifurcation", approx(1, rel=1e-5))]


@pytest.mark.parametrize("spring", [157.8, 157.9])
def test_bifurcations_that_are_close_together_are_told_apart(spring):
    braced = build_frame(
        nodes={"A": (0, 0), "B": (0, 0.5), "C": (0, 1)},
        members={"low": {"nodes": ["A", "B"], "EI": 1}, "high": {"nodes": ["B", "C"], "EI": 1}},
        supports={"A": "pinned", "C": ["x"]},
        springs={"B": {"x": spring}},
        loads=[{"node": "C", "Fy": -1}],
    )
    found = [point.load_factor for point in braced.follow().critical_points if not point.branch]
    assert found[:2] == approx(braced.buckle(modes=2, method="exact").load_factors, rel=2e-6)


def test_a_flat_arch_is_not_called_useless_where_it_is_followed_exactly():
    bar = {"EI": 1.0, "EA": 1e3, "hinges": ["start", "end"]}
    flat = build_frame(
        nodes={"A": (0, 0), "B": (1, 0.005), "C": (2, 0)},
        members={"left": {"nodes": ["A", "B"], **bar}, "right": {"nodes": ["B", "C"], **bar}},
        supports={"A": "pinned", "C": "pinned"},
        loads=[{"node": "B", "Fy": -1}],
    )
    paths = flat.follow()
    assert flat.buckle().warnings
    assert (paths.warnings, paths.critical_points[0].load_factor) == ((), approx(2e3 * 0.005**3 / 27**0.5, rel=1e-3))
