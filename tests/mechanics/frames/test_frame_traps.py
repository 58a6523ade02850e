"""Kinds of frame that other programs get wrong."""

import cmath
from dataclasses import replace
from math import cos, pi, radians, sin

import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import ai_zeros

from buckling_widgets import InputError, read_frame
from buckling_widgets.files.frame_file import parse_frame
from buckling_widgets.mechanics.frames.mechanism import MechanismError
from buckling_widgets.mechanics.frames.model import NodeLoad
from tests.mechanics.frames.exact import Exact
from tests.support import FRAMES, MECHANISM, bar, column, frame, portal

BOTH = ["start", "end"]


def turned(angle, *distances):
    return [[(z := cmath.rect(r, radians(angle))).real, z.imag] for r in distances]


@pytest.mark.parametrize("elements", [None, 4])
def test_a_pulled_column_does_not_buckle(elements):
    result = column("pinned", ["x"], load=1).buckle(elements=elements)
    assert result.load_factors == ()
    assert result.members["column"].effective_length_factor is None
    assert "does not buckle" in result.warnings[0]
    assert "reversed it buckles at a load factor of 9.8" in result.warnings[0]


@pytest.mark.parametrize("angle", [0, 17, 45, 90, 133])
@pytest.mark.parametrize("member", [{}, {"EA": 1e6}])
@pytest.mark.parametrize("supports", [{"A": "fixed"}, {"A": "pinned", "C": "pinned"}])
def test_rounding_is_not_taken_for_compression_in_pure_bending(angle, member, supports):
    (Fx, Fy), *_ = turned(angle + 90, 1)
    result = frame(
        nodes=dict(zip("ABC", turned(angle, 0, 1, 3), strict=True)),
        members={"a": bar("A", "B", **member), "b": bar("B", "C", **member)},
        supports=supports,
        loads=[{"node": "B", "Fx": Fx, "Fy": Fy, "Mz": 1}],
    ).buckle()
    assert result.load_factors == ()
    assert len(result.warnings) == 1
    assert "reversed" not in result.warnings[0]


def test_the_root_of_the_reversed_loads_is_not_reported():
    model = read_frame(FRAMES / "portal.toml")
    model = replace(model, loads=(*model.loads, NodeLoad("B", Fy=2)))
    assert model.buckle(1).load_factors == approx([27.960921], abs=5e-7)


@pytest.mark.parametrize(("lower", "upper"), [(["end"], []), ([], ["start"]), (["end"], ["start"])])
@pytest.mark.parametrize("elements", [None, 16])
def test_hinge_at_mid_height(lower, upper, elements):
    model = frame(
        nodes={"A": [0, 0], "B": [0, 0.5], "C": [0, 1]},
        members={"lower": bar("A", "B", hinges=lower), "upper": bar("B", "C", hinges=upper)},
        supports={"A": "fixed", "C": ["x", "rz"]},
        loads=[{"node": "C", "Fy": -1}],
    )
    assert model.buckle(1, elements=elements).load_factors == approx([pi**2], rel=1e-6)


@pytest.mark.parametrize("angle", range(0, 360, 15))
@pytest.mark.parametrize("member", [{}, {"EA": 1e5}])
def test_cantilever_at_any_angle(angle, member):
    (x, y), *_ = turned(angle, 1)
    model = column(
        "fixed", [], member=member, nodes={"A": [0, 0], "B": [x, y]}, loads=[{"node": "B", "Fx": -x, "Fy": -y}]
    )
    assert model.buckle(1).load_factors == approx([pi**2 / 4], rel=1e-6)


@pytest.mark.parametrize("load", [1e-20, 1e-3, 0.74, 1, 50, 1e9, 1e20])
@pytest.mark.parametrize("as_joint", [False, True])
def test_cantilever_on_a_spring_under_any_load(load, as_joint):
    if as_joint:
        model = column("fixed", [], -load, {"joint_springs": {"start": 1}})
    else:
        model = column("pinned", [], -load, springs={"A": {"rz": 1}})
    result = model.buckle()
    assert result.load_factors[0] * load == approx(0.740174, abs=5e-7)
    assert any("below 1" in warning for warning in result.warnings) == (load > 0.740174)


def test_a_hinge_in_a_simple_beam_is_a_mechanism_with_its_motion():
    with pytest.raises(MechanismError, match='mechanism: node "B"') as refusal:
        parse_frame(MECHANISM.encode()).buckle()
    assert refusal.value.moves.ravel() * refusal.value.moves[0, 1].imag == approx([0, 1j, 1j, 0], abs=1e-9)


@pytest.mark.parametrize("angle", [0, 30, 90])
@pytest.mark.parametrize("size", [1e-3, 1, 1e5])
@pytest.mark.parametrize(
    ("supports", "hinges"),
    [({}, []), ({"A": "pinned"}, []), ({"A": "roller", "C": "roller"}, []), ({"A": "pinned", "C": "pinned"}, ["end"])],
)
def test_mechanisms_at_any_angle_and_size(angle, size, supports, hinges):
    model = frame(
        nodes=dict(zip("ABC", turned(angle, 0, size, 3 * size), strict=True)),
        members={"a": bar("A", "B", 1e6, EA=3, hinges=hinges), "b": bar("B", "C")},
        supports=supports,
        loads=[{"node": "C", "Fx": -1}],
    )
    with pytest.raises(MechanismError):
        model.buckle()


def test_a_moment_on_a_pin_and_a_load_on_a_loose_node_are_refused():
    with pytest.raises(InputError, match='moment on node "B"'):
        column("pinned", ["x"], member={"hinges": BOTH}, loads=[{"node": "B", "Fy": -1, "Mz": 1}]).buckle()
    with pytest.raises(InputError, match='"C" is loaded but joined to no member'):
        column("fixed", [], nodes={"A": [0, 0], "B": [0, 1], "C": [1, 1]}, loads=[{"node": "C", "Fy": 1}]).buckle()


def test_a_truss_of_pins_buckles_member_by_member():
    truss = frame(
        nodes={"A": [0, 0], "B": [4, 3], "C": [8, 0]},
        members={a + b: bar(a, b, hinges=BOTH) for a, b in ("AB", "BC", "AC")},
        supports={"A": "pinned", "C": "roller"},
        loads=[{"node": "B", "Fy": -6}],
    )
    assert truss.buckle(4).load_factors == approx([n**2 * pi**2 / 125 for n in (1, 1, 2, 2)], rel=1e-6)


@pytest.mark.parametrize("tie", [1e-2, 1e-4, 1e-6, 1e-8])
@pytest.mark.parametrize("hinges", [[], BOTH])
@pytest.mark.parametrize("storeys", [1, 6])
def test_thin_ties_in_tension(tie, hinges, storeys):
    members, loads = {}, []
    for i in range(storeys):
        members |= {f"{side}{i}": bar(f"{side}{i}", f"{side}{i + 1}", EA=1e4) for side in "LR"}
        members[f"beam{i}"] = bar(f"L{i + 1}", f"R{i + 1}", EA=1e4)
        members[f"tie{i}"] = bar(f"L{i}", f"R{i + 1}", tie, EA=300, hinges=hinges)
        loads += [{"node": f"L{i + 1}", "Fx": 0.3, "Fy": -1}, {"node": f"R{i + 1}", "Fy": -1}]
    nodes = {f"{side}{i}": [1.5 * (side == "R"), i] for side in "LR" for i in range(storeys + 1)}
    model = frame(nodes=nodes, members=members, supports={"L0": "pinned", "R0": "pinned"}, loads=loads)
    found = model.buckle(2).load_factors
    assert len(found) == 2
    assert Exact(model).confirms(found)


@pytest.mark.parametrize("elements", [None, 3])
@pytest.mark.parametrize("other", [-1, 1])
def test_constant_loads_past_critical_are_refused(elements, other):
    loads = [{"node": "B", "Fy": -10, "constant": True}, {"node": "B", "Fy": other}]
    with pytest.raises(InputError, match="constant loads already buckle"):
        column("pinned", ["x"], loads=loads).buckle(elements=elements)


@pytest.mark.parametrize("preload", [-9.8, -4, 1e4])
def test_constant_loads_stay_as_given(preload):
    loads = [{"node": "B", "Fy": preload, "constant": True}, {"node": "B", "Fy": -1}]
    result = column("pinned", ["x"], loads=loads).buckle(2)
    assert result.load_factors == approx([pi**2 + preload, 4 * pi**2 + preload], rel=1e-6)
    assert result.members["column"].axial_force == approx(preload - 1)
    assert result.members["column"].effective_length_factor == approx(1, rel=1e-6)


@pytest.mark.parametrize(("copies", "modes"), [(2, 4), (40, 3), (30, 35)])
def test_a_repeated_root_is_given_as_often_as_it_repeats(copies, modes):
    model = frame(
        nodes={f"{end}{i}": [i, y] for i in range(copies) for y, end in enumerate("AB")},
        members={i: bar(f"A{i}", f"B{i}") for i in range(copies)},
        supports={f"A{i}": "fixed" for i in range(copies)},
        loads=[{"node": f"B{i}", "Fy": -1} for i in range(copies)],
    )
    expected = [(pi / 2) ** 2] * copies + [(3 * pi / 2) ** 2] * copies
    assert model.buckle(modes).load_factors == approx(expected[:modes], rel=1e-6)


@pytest.mark.parametrize("share", [0.1, 0.01])
def test_a_member_compressed_over_a_short_part_only(share):
    # The slope is an Airy function that has died out long before the head: q = (a₁/share)³ EI/L³.
    loads = [{"member": "column", "qy": -1}, {"node": "B", "Fy": 1 - share}]
    expected = (-ai_zeros(2)[0] / share) ** 3
    assert column("fixed", [], loads=loads).buckle(2).load_factors == approx(expected, rel=1e-6)


@pytest.mark.parametrize("beam", [1e-8, 1e-4, 1e4, 1e8])
@pytest.mark.parametrize("member", [{}, {"EA": 1e3}])
def test_stiffness_contrasts(beam, member):
    model = portal("pinned", beam=beam, **member)
    assert Exact(model).confirms(model.buckle().load_factors)


@pytest.mark.parametrize("power", range(8, 26))
def test_a_huge_EA_gives_the_right_answer_or_a_refusal(power):
    model = portal("fixed", EA=10.0**power)
    try:
        found = model.buckle().load_factors
    except InputError as refusal:
        found = str(refusal)
    assert (power > 12 and "Leave out A" in found) or (len(found) == 3 and Exact(model).confirms(found))


def test_a_column_of_a_thousand_members():
    model = frame(
        nodes={i: [0, i / 1000] for i in range(1001)},
        members={i: bar(i, i + 1) for i in range(1000)},
        supports={0: "fixed"},
        loads=[{"node": 1000, "Fy": -1}],
    )
    assert model.buckle(1).load_factors == approx([pi**2 / 4], rel=1e-6)


def test_redundant_members_that_do_not_stretch_share_the_load_with_a_warning():
    def strut(**load):
        return frame(
            nodes={"A": [0, 0], "B": [0, 1], "C": [0, 4]},
            members={"short": bar("A", "B"), "long": bar("B", "C")},
            supports={"A": "pinned", "C": "pinned"},
            loads=[{"node": "B", **load}],
        ).buckle()

    result = strut(Fy=-1)
    assert [member.axial_force for member in result.members.values()] == approx([-0.75, 0.25])
    assert "equal EA" in result.warnings[0]
    assert not any("equal EA" in warning for warning in strut(Fx=1).warnings)


def test_warming_a_member_that_does_not_stretch():
    warming = [{"member": "column", "dT": 1}]
    with pytest.raises(InputError, match='"column" is warmed'):
        column("pinned", "pinned", member={"alpha": 1e-5}, loads=warming).buckle()
    sprung = column("pinned", ["x"], member={"alpha": 1e-5}, loads=warming, springs={"B": {"y": 1e3}})
    assert sprung.buckle(1).load_factors == approx([pi**2 / 1e-2], rel=1e-6)
    assert column("fixed", [], member={"alpha": 1e-5, "EA": 1e9}, loads=warming).buckle().load_factors == ()


@pytest.mark.parametrize(("hinges", "reaction"), [([], 3 / 8), (["start"], 1 / 2)])
def test_a_uniform_load_reaches_the_prop_of_a_beam(hinges, reaction):
    result = frame(
        nodes={"A": [0, 1], "B": [1, 1], "C": [1, 0]},
        members={"beam": bar("A", "B", hinges=hinges), "prop": bar("C", "B", hinges=BOTH)},
        supports={"A": "fixed", "C": "pinned"},
        loads=[{"member": "beam", "qy": -1}],
    ).buckle()
    assert result.members["prop"].axial_force == approx(-reaction)


@pytest.mark.parametrize(
    ("point", "warning"), [([0, 1], '"B" and "C" are in one place'), ([0, 0.5], '"C" lies on member "column"')]
)
def test_suspicious_geometry_gets_one_warning(point, warning):
    (found,) = (
        column(
            "fixed",
            [],
            nodes={"A": [0, 0], "B": [0, 1], "C": point, "D": [1, 1]},
            members={"column": bar("A", "B"), "beam": bar("C", "D")},
            supports={"A": "fixed", "D": "fixed"},
        )
        .buckle()
        .warnings
    )
    assert warning in found


@pytest.mark.parametrize(
    "options", [{"modes": 0}, {"modes": 101}, {"modes": 2.5}, {"modes": True}, {"elements": 0}, {"elements": 10**6}]
)
def test_requests_out_of_range(options):
    with pytest.raises(InputError, match=f"number of {next(iter(options))}"):
        column("fixed", []).buckle(**options)


@pytest.mark.parametrize(("y", "warned"), [(1 / 3, False), (0.33, True), (0.3334, True), (0.333333, True), (1, False)])
def test_a_rounded_node_on_a_sloping_bar_is_pointed_out(y, warned):
    rafter = frame(
        nodes={"A": [0, 0], "B": [1, y], "C": [3, 1]},
        members={"a": bar("A", "B"), "b": bar("B", "C")},
        supports={"A": "pinned", "C": "pinned"},
        loads=[{"node": "B", "Fy": -1}],
    )
    assert any('node "B" are almost' in warning for warning in rafter.buckle().warnings) == warned


def test_no_buckling_beside_a_constant_compression_is_worded_truly():
    loads = [{"node": "B", "Fy": -5, "constant": True}, {"node": "B", "Fy": 1}]
    (warning,) = column("pinned", ["x"], loads=loads).buckle().warnings
    assert "not constant" in warning
    assert "4.869604" in warning  # π² − 5


def test_crowded_roots_of_a_long_row_of_spans():
    spans = 2000
    row = frame(
        nodes={i: [i, 0] for i in range(spans + 1)},
        members={i: bar(i, i + 1) for i in range(spans)},
        supports=dict.fromkeys(range(spans + 1), "roller") | {0: "pinned"},
        loads=[{"node": spans, "Fx": -1}],
    )

    def three_moments(nu, k):
        return nu * cos(nu) - sin(nu) + cos(k * pi / spans) * (nu - sin(nu))

    expected = [pi**2, *(brentq(three_moments, pi, 4, (k,), xtol=1e-14) ** 2 for k in (1, 2))]
    assert row.buckle().load_factors == approx(expected, rel=1e-8)
