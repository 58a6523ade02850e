"""Rigid members, truss bars, sloping supports, loads along members, settlements and given forces."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_bvp, solve_ivp
from scipy.optimize import brentq

from buckling_widgets import InputError, build_frame
from tests.support import bar

METHODS = [{}, {"method": "exact"}]
PI2 = math.pi**2


def portal(feet="fixed", beam="rigid", loads=None, **more):
    return build_frame(
        nodes={"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
        members={"left": bar("A", "B"), "beam": bar("B", "C", beam), "right": bar("D", "C")},
        supports={"A": feet, "D": feet},
        loads=loads or [{"node": "B", "Fy": -1}, {"node": "C", "Fy": -1}],
        **more,
    )


def bar_on(foot, head, loads, EI=1, **member):
    supports = {"A": foot} | ({"B": head} if head else {})
    return build_frame(
        nodes={"A": (0, 0), "B": (0, 1)}, members={"bar": bar("A", "B", EI, **member)}, supports=supports, loads=loads
    )


def first(frame, **options):
    return frame.buckle(1, **options).load_factors[0]


@pytest.mark.parametrize("options", [*METHODS, {"elements": 40}])
@pytest.mark.parametrize(("feet", "nu_squared"), [("pinned", PI2 / 4), ("fixed", PI2)])
def test_a_portal_with_a_rigid_beam(feet, nu_squared, options):
    result = portal(feet).buckle(**options)
    assert result.load_factors[0] == approx(nu_squared / 16, rel=1e-6)
    assert result.members["beam"].effective_length_factor is None
    assert np.ptp(result.shape(0)[1].real) == approx(0, abs=1e-9)


@pytest.mark.parametrize("options", [*METHODS, {"elements": 3}])
def test_rigid_bars_on_springs_have_so_many_modes_and_no_more(options):
    one = build_frame(
        nodes={"A": (0, 0), "B": (0, 2)},
        members={"bar": bar("A", "B", math.inf)},
        supports={"A": "pinned"},
        springs={"A": {"rz": 7}},
        loads=[{"node": "B", "Fy": -1}],
    ).buckle(**options)
    assert (one.load_factors, one.warnings) == (approx([7 / 2]), ())
    three = build_frame(
        nodes={k: (2 * k, 0) for k in range(4)},
        members={k: bar(k, k + 1, "∞", **({"joint_springs": {"end": 7}} if k < 2 else {})) for k in range(3)},
        supports={0: "pinned", 3: "roller"},
        loads=[{"node": 3, "Fx": -1}],
    )
    assert three.buckle(**options).load_factors == approx([7 / 2, 21 / 2])
    assert three.follow().critical_points[0].load_factor == approx(7 / 2, rel=1e-5)


@pytest.mark.parametrize("options", METHODS)
def test_a_rigid_bar_that_is_held_does_not_buckle(options):
    result = bar_on("pinned", "x", [{"node": "B", "Fy": -1}], "rigid").buckle(**options)
    assert result.load_factors == ()
    assert "cannot tip over" in result.warnings[0]


def test_a_rigid_beam_passes_a_load_straight_down_and_shares_one_in_its_span_as_a_continuous_beam():
    def forces(*loads):
        frame = build_frame(
            nodes={f"{end}{k}": (3 * k, y) for k in range(3) for end, y in (("foot", 0), ("head", 4))},
            members={k: bar(f"foot{k}", f"head{k}") for k in range(3)}
            | {f"beam{k}": bar(f"head{k}", f"head{k + 1}", "rigid") for k in range(2)},
            supports={f"foot{k}": "fixed" for k in range(3)},
            loads=loads,
        )
        return [frame.buckle().members[str(k)].axial_force for k in range(3)]

    assert forces({"node": "head1", "Fy": -1}) == approx([0, -1, 0], abs=1e-14)
    assert forces(*({"member": f"beam{k}", "qy": -1 / 3} for k in range(2))) == approx([-3 / 8, -10 / 8, -3 / 8])


@pytest.mark.parametrize("options", METHODS)
@pytest.mark.parametrize(("angle", "factor"), [(0, 0.3274500), (30, 0.4243338), (-30, 0.2519537), (390, 0.4243338)])
def test_a_roller_on_a_slope(angle, factor, options):
    frame = build_frame(
        nodes={"A": (0, 0), "B": (0, 4), "C": (6, 4)},
        members={"column": bar("A", "B"), "beam": bar("B", "C")},
        supports={"A": "fixed", "C": {"holds": ["y"], "angle": angle}},
        loads=[{"node": "B", "Fy": -1}],
    )
    assert first(frame, **options) == approx(factor, abs=1e-7)
    move = frame.buckle(**options).shape(0)[1, -1]
    assert move.imag / move.real == approx(math.tan(math.radians(angle)), abs=1e-7)


@pytest.mark.parametrize("options", METHODS)
def test_a_point_load_on_a_beam(options):
    result = portal("pinned", 1, [{"member": "beam", "at": 2, "Fy": -1}]).buckle(2, **options)
    assert result.load_factors == approx([0.1986384, 1.197636], rel=5e-7)
    assert [m.axial_force for m in result.members.values()][::2] == approx([-2 / 3, -1 / 3])
    assert (list(result.members), result.members["beam"].length) == (["left", "beam", "right"], 6)
    shape = result.shape(0, 12)
    assert (shape.shape, shape[1, 0]) == ((3, 13), approx(shape[0, -1]))


def test_given_axial_forces_take_the_place_of_the_solve_in_buckling_alone():
    keys = {
        "nodes": {"A": (0, 0), "B": (3, 4), "H": (6, 4), "C": (9, 4), "D": (9, 0)},
        "members": {"AB": bar("A", "B"), "BH": bar("B", "H", hinges=["end"]), "HC": bar("H", "C"), "DC": bar("D", "C")},
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"node": "B", "Fy": -1}, {"node": "C", "Fy": -1}],
    }
    by_hand = build_frame(**keys, axial_forces={"AB": "-5/4", "BH": -0.75, "HC": -0.75, "DC": -1})
    assert first(build_frame(**keys)) == approx(0.3871217, abs=1e-7)
    assert [first(by_hand, **options) for options in METHODS] == approx([0.1827685] * 2, abs=1e-7)
    second = by_hand.second_order(0.1)
    assert second.critical_load_factor == approx(0.3871217, abs=1e-7)
    assert "does not use those that are given" in second.warnings[0]


def test_a_beam_column_under_a_rising_load():
    loads = [{"node": "B", "Fy": -PI2 / 2, "constant": True}, {"member": "bar", "qx": [0, 1]}]
    result, k = bar_on("pinned", "x", loads).second_order(), math.pi / math.sqrt(2)
    assert (result.second_order.max_moment, result.first_order.max_moment) == approx((0.127903, 0.064150), abs=1e-6)
    assert result.second_order.moment_peak[2] == approx(0.5422, abs=1e-4)
    for x in (0, 0.3, 1):  # M = (sin kx/sin k − x)/k², and EI·w′ = (M′ − M₁′)/k²
        slope = (k * math.cos(k * x) / math.sin(k) - 1) / k**2
        assert result.second_order.shear("bar", x) == approx(slope, rel=1e-7)
        assert result.first_order.shear("bar", x) == approx(1 / 6 - x**2 / 2, rel=1e-7)
        assert result.second_order.rotation("bar", x) == approx(-(slope - 1 / 6 + x**2 / 2) / k**2, rel=1e-7)
    assert result.second_order.reaction("A") == approx((-1 / 6, PI2 / 2, 0), abs=1e-9)
    assert result.second_order.reaction("B") == approx((-1 / 3, 0, 0), abs=1e-9)


@pytest.mark.parametrize(("foot", "head"), [(-1, 0), (0, -1), (-1, 0.4), (2, -1.5)])
def test_a_mast_under_an_axial_load_that_varies(foot, head):
    def compression(x):
        return -(foot * (1 - x) + (head - foot) * (1 - x**2) / 2)

    def end_moment(factor):
        slope = lambda x, y: [y[1], -factor * compression(x) * y[0]]  # noqa: E731
        return solve_ivp(slope, (0, 1), [0, 1], rtol=1e-11, atol=1e-13).y[1, -1]

    frame = bar_on("fixed", None, [{"member": "bar", "qy": [foot, head]}])
    result = frame.buckle(1)
    factor = brentq(end_moment, 0.8 * result.load_factors[0], 1.1 * result.load_factors[0], rtol=1e-12)
    assert result.load_factors[0] == approx(factor, rel=1e-7)
    assert first(frame, elements=30) == approx(factor, rel=1e-5)
    assert result.members["bar"].axial_force == approx(-compression(np.linspace(0, 1, 20001)).max(), rel=1e-7)
    assert frame.follow().critical_points[0].load_factor == approx(factor, rel=1e-5)


def test_a_clamped_bar_whose_end_is_moved_in():
    frame = bar_on("fixed", "fixed", [{"node": "B", "dy": -0.001}], EA=1e6)
    assert [first(frame, **options) for options in METHODS] == approx([4 * PI2 / 1e3] * 2, rel=1e-7)
    paths = frame.follow()
    assert paths.critical_points[0].load_factor == approx(4 * PI2 / 1e3, rel=1e-4)
    assert paths.at(0.02).movement("B", "y") == approx(-2e-5)
    with pytest.raises(InputError, match="cannot follow the settlement"):
        bar_on("fixed", "fixed", [{"node": "B", "dy": -0.001}]).buckle()
    with pytest.raises(InputError, match="no support that holds y"):
        bar_on("fixed", "x", [{"node": "B", "dy": -0.001}])


def test_a_settlement_bends_a_clamped_bar_and_only_tips_a_determinate_frame():
    bent = bar_on("fixed", ["x", "rz"], [{"node": "B", "dx": 0.01}]).second_order().first_order
    assert (*bent.reaction("B"), bent.max_moment) == approx((0.12, 0, 0.06, 0.06), abs=1e-12)
    tipped = build_frame(
        nodes={"A": (0, 0), "B": (1, 3), "C": (5, 2)},
        members={"a": bar("A", "B", EA=1e4), "b": bar("B", "C", "rigid")},
        supports={"A": "pinned", "C": "roller"},
        loads=[{"node": "C", "dy": -0.05}],
    )
    assert tipped.buckle().load_factors == ()
    assert tipped.second_order().first_order.rotation("b", 0.5) == approx(-0.01)


def braced_bay(braces, push=1, **column):
    return build_frame(
        nodes={"A": (0, 0), "B": (0, 4), "C": (3, 4), "D": (3, 0)},
        members={name: bar(*name, hinges=["start", "end"], **column) for name in ("AB", "BC", "DC")} | braces,
        supports={"A": "pinned", "D": "pinned"},
        loads=[{"node": "B", "Fx": push, "Fy": -2}, {"node": "C", "Fy": -2}],
    )


@pytest.mark.parametrize("column", [{}, {"EA": 50}])
@pytest.mark.parametrize(("push", "taut", "slack"), [(0.01, "AC", "DB"), (-1, "DB", "AC")])
def test_a_slack_brace_is_left_out(push, taut, slack, column):
    crossed = braced_bay({n: {"nodes": tuple(n), "tension_only": True, "EA": 3} for n in ("AC", "DB")}, push, **column)
    result, without = (
        crossed.buckle(),
        braced_bay({taut: {"nodes": tuple(taut), "truss": True, "EA": 3}}, push, **column),
    )
    assert result.load_factors == approx(without.buckle().load_factors, rel=1e-8)
    assert result.members[slack].axial_force == 0
    assert f'tension-only bars "{slack}"' in result.warnings[0]
    assert crossed.second_order(0.01).second_order.max_deflection == approx(
        without.second_order(0.01).second_order.max_deflection
    )
    with pytest.raises(InputError, match="could go slack"):
        crossed.follow()


def test_a_lone_slack_brace_leaves_a_mechanism_and_says_so():
    with pytest.raises(InputError, match=r'tension-only bars "DB"\. The frame is a mechanism'):
        braced_bay({"DB": {"nodes": ("D", "B"), "tension_only": True}}).buckle()


def test_a_truss_bar_leans_on_a_cantilever_and_does_not_buckle_by_itself():
    frame = build_frame(
        nodes={"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)},
        members={"mast": bar("A", "B")} | {n: {"nodes": tuple(n), "truss": True} for n in ("BC", "DC")},
        supports={"A": "fixed", "D": "pinned"},
        loads=[{"node": "C", "Fy": -1}],
    )
    result = frame.buckle()
    assert result.load_factors == approx([3])  # the mast is a spring of 3EI/L³
    assert 'left out: "DC"' in result.warnings[0]


def test_the_moments_in_a_rigid_beam():
    loads = [{"member": "beam", "qy": -0.01}, {"member": "beam", "at": 2, "Fy": -0.03}, {"node": "B", "Fx": 0.01}]
    bent = portal("pinned", loads=loads).second_order().first_order
    for x in (0, 1, 2.5, 6):
        simple = 0.01 * x * (6 - x) / 2 + 0.03 * min(x * 4, 2 * (6 - x)) / 6
        assert bent.moment("beam", x / 6) == approx(simple + 0.02 * (1 - x / 3), abs=1e-12)


def test_the_state_at_a_load_is_that_of_the_elastica():
    paths = bar_on("fixed", None, [{"member": "bar", "at": 0.6, "Fx": 1}]).follow()
    along = np.linspace(0, 0.6, 30)
    bend = lambda _s, y: [y[1], -2 * np.cos(y[0]), np.sin(y[0])]  # noqa: E731
    slope, _curvature, x = solve_bvp(bend, lambda a, b: [a[0], b[1], a[2]], along, np.zeros((3, 30)), tol=1e-9).y[:, -1]
    state = paths.at(2)
    assert (state.load_factor, state.stable) == (2, True)
    assert (state.movement("B", "x"), state.movement("B", "rz")) == approx(
        (x + 0.4 * math.sin(slope), -slope), rel=1e-7
    )
    assert state.shape(10)[0, 6].real == approx(x, rel=1e-6)
    assert paths.at(0).movement("B", "x") == 0
    for factor in (-1, 1e3, "2"):
        with pytest.raises(InputError, match="does not reach"):
            paths.at(factor)


def everything(turn=1, metre=1, newton=1, load=1, order=1, cut=False):
    """A frame with each new kind of part, or with `cut` its like from nodes and very stiff members."""

    def vector(keys, value, scale):
        return dict(zip(keys, ((z := value * turn * scale).real, z.imag), strict=True))

    points = {"A": 0, "B": 1 + 4j, "C": 7 + 4j, "D": 7, "E": 10 + 5j} | ({"M": 3 + 4j} if cut else {})
    EI, force = newton * metre**2, newton * load
    members = {"leg": bar("A", "B", EI), "post": bar("D", "C", 2 * EI, EA=300 * newton), "arm": bar("C", "E", EI)}
    members |= {"beam": bar("B", "M", 1e8), "rest": bar("M", "C", 1e8)} if cut else {"beam": bar("B", "C", "rigid")}
    q = [turn * value * force / metre for value in (0.1 - 0.2j, -0.05 - 0.3j)]
    return build_frame(
        nodes={name: tuple(vector("xy", point, metre).values()) for name, point in list(points.items())[::order]},
        members=dict(list(members.items())[::order]),
        supports={"A": "fixed", "D": "pinned", "E": {"holds": "y", "angle": 20 + math.degrees(cmath.phase(turn))}},
        loads=[
            ({"node": "M"} if cut else {"member": "beam", "at": 2 * metre}) | vector(("Fx", "Fy"), -1j, force),
            {"member": "leg", "qx": [z.real for z in q], "qy": [z.imag for z in q], "from": metre, "to": 3 * metre},
            {"member": "post", "at": metre, "Mz": 0.1 * force * metre},
            {"node": "E", "dy": -0.01 * metre * load},
        ],
    )


@given(
    st.floats(0, 6.28),
    st.sampled_from([1e-3, 1, 1e3]),
    st.sampled_from([1e-3, 1, 1e6]),
    st.floats(0.1, 10),
    st.sampled_from([1, -1]),
)
def test_units_rotation_numbering_and_the_loads_scale_change_nothing(angle, metre, newton, load, order):
    plain, other = everything(), everything(cmath.rect(1, angle), metre, newton, load, order)
    assert [load * factor for factor in other.buckle().load_factors] == approx(plain.buckle().load_factors, rel=1e-7)
    one, two = plain.second_order(0.3).second_order, other.second_order(0.3 / load).second_order
    assert two.max_moment / (newton * metre) == approx(one.max_moment, rel=1e-6)
    assert complex(*two.reaction("E")[:2]) / newton == approx(
        complex(*one.reaction("E")[:2]) * cmath.rect(1, angle), rel=1e-6
    )


def test_the_new_parts_are_the_limits_of_the_old():
    ours, like = everything(), everything(cut=True)
    assert ours.buckle().load_factors == approx(like.buckle().load_factors, rel=1e-6)
    one, two = (frame.second_order(0.5, bow=0.002, mode=0.01).second_order for frame in (ours, like))
    assert one.moment("leg", 0.3) == approx(two.moment("leg", 0.3), rel=1e-5)
    assert one.reaction("A") == approx(two.reaction("A"), rel=1e-5)


def test_the_reactions_balance_the_loads_and_the_path_starts_as_first_order_does():
    frame = everything()
    bent = frame.second_order(1e-3).first_order
    total = sum(complex(*bent.reaction(node)[:2]) for node in frame.nodes)
    assert total == approx(-1e-3 * (-1j + 0.05 - 0.5j), rel=1e-9)
    assert (complex(*bent.reaction("E")[:2]) / cmath.rect(1, math.radians(20))).real == approx(0, abs=1e-14)
    state = frame.follow().at(1e-3)
    assert [state.movement("E", direction) for direction in "xy"] == approx(bent.displacement("arm", 1), rel=2e-3)


def test_a_member_bows_as_one_whatever_loads_lie_along_it():
    plain, cut = (
        bar_on("pinned", "x", [{"node": "B", "Fy": -PI2 / 2}, *more]).second_order(bow=0.01)
        for more in ([], [{"member": "bar", "at": 0.3, "Fx": 1e-12}])
    )
    for result in (plain, cut):
        assert result.second_order.max_moment == approx(PI2 / 2 * 0.01 * 2, rel=1e-7)
        assert abs(result.imperfection.displacement("bar", 0.4)[0]) == approx(0.01 * math.sin(0.4 * math.pi))
