"""Random frames: the exact theory agrees, and units, rotation, numbering and load scale change nothing."""

import cmath
import random
from dataclasses import replace

from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError
from buckling_widgets.mechanics.frames.frame import Frame
from buckling_widgets.mechanics.frames.model import FIXED, PINNED, Member, MemberLoad, NodeLoad
from tests.mechanics.frames.exact import Exact


def random_frame(seed, spread_loads, decades=1.5):
    """Skewed storeys with hinges, joint springs, ties, ground springs, warming and constant loads."""
    rng = random.Random(seed)
    storeys, lines = rng.randint(1, 3), rng.randint(2, 3)
    grid = [(i, j) for i in range(storeys + 1) for j in range(lines)]
    nodes = {f"{i}/{j}": (2 * j + rng.choice([0, 0, 0.4]), 1.5 * i + rng.choice([0, 0, 0.3])) for i, j in grid}
    members = {}
    for i, j in grid[lines:]:
        for k, m in [(i - 1, j), (i, j - 1)] + [(i - 1, j - 1)] * (rng.random() < 0.3):
            if m >= 0:
                joints = {end: rng.choice("rrrrrhs") for end in ("start", "end")}
                members[f"{k}/{m}-{i}/{j}"] = Member(
                    f"{k}/{m}",
                    f"{i}/{j}",
                    EI=10 ** rng.uniform(-decades, decades),
                    EA=rng.choice([None, 10 ** rng.uniform(2, 5)]),
                    hinges=frozenset(end for end in joints if joints[end] == "h"),
                    joint_springs={end: 10 ** rng.uniform(-1, 2) for end in joints if joints[end] == "s"},
                    alpha=1e-5,
                )
    joints = list(nodes)[lines:]
    loads = [NodeLoad(node, rng.uniform(-0.5, 0.5), rng.uniform(-1, 0.4)) for node in joints]
    loads.append(NodeLoad(rng.choice(joints), Fy=rng.uniform(-0.05, 0.05), constant=True))
    loads += [MemberLoad(name, dT=5) for name, m in members.items() if m.EA and rng.random() < 0.1]
    if spread_loads:
        loads += [MemberLoad(rng.choice(list(members)), rng.uniform(-1, 1), rng.uniform(-1, 0))]
    supports = {node: rng.choice([FIXED, PINNED]) for node in list(nodes)[:lines]}
    k = 10 ** rng.uniform(-1, 2)
    return Frame(nodes, members, supports, tuple(loads), {rng.choice(joints): {"x": k, "y": k, "rz": 2 * k}})


def solved(frame):
    try:
        result = frame.buckle()
    except InputError as refusal:
        if "is a mechanism" not in str(refusal) and "already buckle" not in str(refusal):
            raise
        assume(False)
    assume(result.load_factors)
    return result


seeds = st.integers(0, 10**6)


@given(seeds, st.sampled_from([1.5, 4]))
def test_the_exact_theory_agrees(seed, decades):
    frame = random_frame(seed, False, decades)
    result, exact = solved(frame), Exact(frame)
    assert len(result.load_factors) == 3
    assert exact.confirms(result.load_factors)
    forces = [float(exact.scaled[name] + exact.constant[name]) for name in frame.members]
    assert [member.axial_force for member in result.members.values()] == approx(forces, abs=1e-7)


@given(seeds, st.floats(-3, 3), st.floats(-6, 6))
def test_units_change_nothing(seed, length_power, force_power):
    frame, m, N = random_frame(seed, True), 10**length_power, 10**force_power
    converted = Frame(
        {name: (x * m, y * m) for name, (x, y) in frame.nodes.items()},
        {
            name: replace(
                member,
                EI=member.EI * N * m**2,
                EA=member.EA and member.EA * N,
                joint_springs={end: k * N * m for end, k in member.joint_springs.items()},
            )
            for name, member in frame.members.items()
        },
        frame.supports,
        tuple(with_force(load, N if isinstance(load, NodeLoad) else N / m) for load in frame.loads),
        {n: {"x": k["x"] * N / m, "y": k["y"] * N / m, "rz": k["rz"] * N * m} for n, k in frame.springs.items()},
    )
    assert solved(frame).load_factors == approx(converted.buckle().load_factors, rel=1e-7)


@given(seeds, st.floats(0, 6.3))
def test_rotation_and_position_change_nothing(seed, angle):
    frame, turn = random_frame(seed, True), cmath.rect(1, angle)
    points = {name: complex(*point) * turn + (70 - 30j) for name, point in frame.nodes.items()}
    nodes = {name: (z.real, z.imag) for name, z in points.items()}
    moved = replace(frame, nodes=nodes, loads=tuple(with_force(load, turn) for load in frame.loads))
    assert solved(frame).load_factors == approx(moved.buckle().load_factors, rel=1e-7)


@given(seeds, st.randoms(use_true_random=False))
def test_numbering_and_direction_change_nothing(seed, rng):
    frame, other = random_frame(seed, True), {"start": "end", "end": "start"}

    def flipped(m):
        springs = {other[end]: k for end, k in m.joint_springs.items()}
        return replace(m, start=m.end, end=m.start, hinges=frozenset(map(other.get, m.hinges)), joint_springs=springs)

    nodes = dict(rng.sample(list(frame.nodes.items()), len(frame.nodes)))
    members = rng.sample(list(frame.members.items()), len(frame.members))
    shuffled = replace(frame, nodes=nodes, members={n: rng.choice([m, flipped(m)]) for n, m in members})
    assert solved(frame).load_factors == approx(shuffled.buckle().load_factors, rel=1e-7)


@given(seeds, st.floats(-9, 9))
def test_load_scale_changes_only_the_factor(seed, power):
    frame, scale = random_frame(seed, True), 10**power
    loads = [load if load.constant else with_force(load, scale) for load in frame.loads]
    loads = [replace(load, dT=load.dT * scale) if isinstance(load, MemberLoad) else load for load in loads]
    expected = solved(frame).load_factors
    assert [f * scale for f in replace(frame, loads=tuple(loads)).buckle().load_factors] == approx(expected, rel=1e-7)


@given(seeds)
def test_cubic_elements_approach_from_above(seed):
    frame = random_frame(seed, True)
    converged = solved(frame).load_factors[0]
    assert converged * (1 - 1e-8) <= frame.buckle(1, elements=64).load_factors[0] <= converged * (1 + 1e-3)


def with_force(load, factor):
    x, y = ("Fx", "Fy") if isinstance(load, NodeLoad) else ("qx", "qy")
    force = complex(getattr(load, x), getattr(load, y)) * factor
    return replace(load, **{x: force.real, y: force.imag})
