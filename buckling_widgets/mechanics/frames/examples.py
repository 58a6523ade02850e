"""The frames of the course, with the quantities that a student varies."""

import math
from dataclasses import replace
from itertools import pairwise

from ...i18n import _
from .frame import Frame
from .letters import Symbols
from .model import FIXED, PINNED, ROLLER, Member, MemberLoad, NodeLoad, Units

_UNITS = Units("m", "kN")


def column(foot: frozenset[str], head: frozenset[str], height: float, EI: float, load: float) -> Frame:
    """One of the Euler cases."""
    nodes = {"A": (0.0, 0.0), "B": (0.0, height)}
    members = {_("column"): Member("A", "B", EI)}
    return Frame(
        nodes, members, {"A": foot, "B": head}, (NodeLoad("B", Fy=-load),), title=_("Euler cases"), units=_UNITS
    )


def portal(
    title: str,
    size: tuple[float, float],
    EI: tuple[float, float],
    base: frozenset[str],
    loads: tuple[float, float],
    braced: bool = False,
    EA: float | None = None,
) -> Frame:
    """`size` is the span and the height, `EI` that of the columns and the beam, `loads` left and right."""
    span, height = size
    nodes = {"A": (0.0, 0.0), "B": (0.0, height), "C": (span, height), "D": (span, 0.0)}
    members = {
        _("left"): Member("A", "B", EI[0], EA),
        _("beam"): Member("B", "C", EI[1], EA),
        _("right"): Member("D", "C", EI[0], EA),
    }
    supports = {"A": base, "D": base} | ({"C": frozenset({"x"})} if braced else {})
    forces = tuple(NodeLoad(node, Fy=-load) for node, load in zip("BC", loads, strict=True))
    return Frame(nodes, members, supports, forces, title=title, units=_UNITS)


def timber_portal(beam_stiffness: float, left_load: float) -> Frame:
    """The finite-element worksheet's frame. EI/L² is 1 kN, so its load factor is in units of EI/L²."""
    title = _("Portal frame, load on one column")
    return portal(title, (10, 10), (100, 100 * beam_stiffness), FIXED, (left_load, 1), EA=1.2e5)


def two_bay(beam_stiffness: float) -> Frame:
    """The displacement method's frame. With a = EI = P = 1 its load factor is P in units of EI/a²."""
    nodes = {"1": (0.0, 0.0), "2": (4.0, 0.0), "3": (8.0, 0.0), "4": (4.0, -6.0), "5": (8.0, -3.0)}
    stiffnesses = {"1-2": 2 * beam_stiffness, "2-3": 2 * beam_stiffness, "2-4": 1.0, "3-5": 1.0}
    members = {name: Member(name[0], name[2], EI) for name, EI in stiffnesses.items()}
    loads = NodeLoad("1", Fx=2), NodeLoad("2", Fy=-3), NodeLoad("3", Fx=-2)
    supports = {"1": ROLLER, "4": FIXED, "5": PINNED}
    return Frame(
        nodes,
        members,
        supports,
        loads,
        title=_("Two-bay frame with a = EI = P = 1, so that the load factor is P in units of EI/a²"),
    )


def multi_storey(storeys: int, bays: int, beam_stiffness: float, base: frozenset[str], load: float) -> Frame:
    """Storeys of 3.5 m and bays of 6 m, with the same load on every joint. Node B2 is on line B, floor 2."""
    names = [[f"{chr(ord('A') + line)}{floor}" for line in range(bays + 1)] for floor in range(storeys + 1)]
    nodes = {name: (6.0 * line, 3.5 * floor) for floor, row in enumerate(names) for line, name in enumerate(row)}
    members: dict[str, Member] = {}
    for below, row in pairwise(names):
        members |= {f"{a}-{b}": Member(a, b, 2e4, 2e6) for a, b in zip(below, row, strict=True)}
        members |= {f"{a}-{b}": Member(a, b, 2e4 * beam_stiffness, 2e6) for a, b in pairwise(row)}
    loads = tuple(NodeLoad(name, Fy=-load) for row in names[1:] for name in row)
    return Frame(nodes, members, dict.fromkeys(names[0], base), loads, title=_("Multi-storey frame"), units=_UNITS)


def unit_column() -> Frame:
    """A pinned column with l = EI = 1."""
    return replace(column(PINNED, frozenset({"x"}), 1.0, 1.0, 1.0), title=in_unit_terms(_("Pinned column")))


def heavy_cantilever() -> Frame:
    """A cantilever under its own weight, with l = EI = q = 1."""
    name, title = _("column"), _("Cantilever under its own weight, with l = EI = q = 1: the load factor is ql³/EI")
    nodes = {"A": (0.0, 0.0), "B": (0.0, 1.0)}
    return Frame(nodes, {name: Member("A", "B", 1.0)}, {"A": FIXED}, (MemberLoad(name, qy=-1),), {}, title, _UNITS)


def two_spans(spring: float) -> Frame:
    """A bar of two spans between fixed ends, with a lateral spring, in EI/l³, between them."""
    nodes = {"A": (0.0, 0.0), "B": (1.0, 0.0), "C": (2.0, 0.0)}
    members = {"AB": Member("A", "B", 1.0), "BC": Member("B", "C", 1.0)}
    supports, springs = {"A": FIXED, "C": frozenset({"y", "rz"})}, {"B": {"y": spring}} if spring else {}
    title = in_unit_terms(_("Two spans with a spring"))
    return Frame(nodes, members, supports, (NodeLoad("C", Fx=-1),), springs, title, _UNITS)


def in_unit_terms(title: str) -> str:
    """The title of a frame whose lengths, stiffnesses and loads are 1."""
    return _("{title}, with l = EI = 1: the load factor is F in units of EI/l²").format(title=title)


def gable() -> Frame:
    """Inclined members and a hinge at the ridge."""
    nodes = {"A": (0.0, 0.0), "B": (0.0, 4.0), "C": (4.0, 7.0), "D": (8.0, 4.0), "E": (8.0, 0.0)}
    members = {"AB": Member("A", "B", 4e3), "BC": Member("B", "C", 6e3, hinges=frozenset({"end"}))}
    members |= {"CD": Member("C", "D", 6e3), "ED": Member("E", "D", 4e3)}
    loads = NodeLoad("B", Fy=-100.0), NodeLoad("D", Fy=-200.0)
    return Frame(nodes, members, {"A": FIXED, "E": PINNED}, loads, {}, _("Gable frame"), _UNITS)


def windy_portal() -> Frame:
    """A steel portal on pinned bases, under its roof loads and a side load."""
    frame = portal(_("Portal frame with a side load"), (6.0, 4.0), (12e3, 18e3), PINNED, (400.0, 400.0))
    return replace(frame, loads=(*frame.loads, NodeLoad("B", Fx=10.0)))


def aisc_benchmark(number: int) -> Frame:
    """Benchmark 1 or 2 of the AISC 360 Commentary, without shear strain. The load factor scales the axial load."""
    name, nodes = _("column"), {"A": (0.0, 0.0), "B": (0.0, 336.0)}
    loads: tuple[NodeLoad | MemberLoad, ...]
    if number == 1:
        supports = {"A": PINNED, "B": frozenset({"x"})}
        loads = NodeLoad("B", Fy=-150.0), MemberLoad(name, qx=0.2 / 12, constant=True)
    else:
        supports, loads = {"A": FIXED}, (NodeLoad("B", Fy=-100.0), NodeLoad("B", Fx=1.0, constant=True))
    title = _("AISC benchmark {number}").format(number=number)
    return Frame(nodes, {name: Member("A", "B", 29000.0 * 484)}, supports, loads, {}, title, Units("in", "kip"))


def _chain(
    points: dict[str, tuple[float, float]], EI: float, EA: float | None, ends: tuple[frozenset[str], ...], loaded: str
) -> Frame:
    """Members from each point to the next, with supports at both ends and a unit load downward."""
    first, *_inner, last = points
    members = {f"{a}-{b}": Member(a, b, EI, EA) for a, b in pairwise(points)}
    return Frame(points, members, {first: ends[0], last: ends[1]}, (NodeLoad(loaded, Fy=-1.0),), units=_UNITS)


def lee_frame() -> Frame:
    """It snaps through, and then snaps back."""
    points = {"A": (0.0, 0.0), "B": (0.0, 120.0), "C": (24.0, 120.0), "D": (120.0, 120.0)}
    frame = _chain(points, 720.0 * 2, 720.0 * 6, (PINNED, PINNED), "C")
    return replace(frame, title=_("Lee's frame"), units=Units("cm", "kN"))


def roorda_frame() -> Frame:
    """Its bifurcation is asymmetric."""
    frame = _chain({"A": (0.0, 0.0), "B": (0.0, 1.0), "C": (1.0, 1.0)}, 1.0, None, (PINNED, PINNED), "B")
    return replace(frame, title=in_unit_terms(_("Roorda's frame")))


def williams_toggle() -> Frame:
    """Two shallow strips of aluminium alloy."""
    E, width, depth = 10.3e6, 0.753, 0.243
    points = {"A": (0.0, 0.0), "B": (12.943, 0.386), "C": (2 * 12.943, 0.0)}
    frame = _chain(points, E * width * depth**3 / 12, E * width * depth, (FIXED, FIXED), "B")
    return replace(frame, title=_("Williams's toggle"), units=Units("in", "lbf"))


def deep_arch(chords: int = 64) -> Frame:
    """A circular arch of 215° as an even number of chords, pinned at the left and fixed at the right."""
    names = ["A", *map(str, range(1, chords)), "B"]
    names[chords // 2] = "C"
    angles = (math.radians(215) * (k / chords - 0.5) for k in range(chords + 1))
    points = {name: (math.sin(angle), math.cos(angle)) for name, angle in zip(names, angles, strict=True)}
    title = _("Arch of 215°, with R = EI = 1: the load factor is F in units of EI/R²")
    return replace(_chain(points, 1.0, None, (PINNED, FIXED), "C"), title=title)


def spring_bars() -> Frame:
    """Three rigid bars with a spring in each joint, in letters. With k = EI/a it buckles at k/a and 3k/a."""
    nodes = {name: (float(place), 0.0) for place, name in enumerate("ABCD")}
    members = {
        f"{a}-{b}": Member(a, b, math.inf, joint_springs={"end": 1.0} if b != "D" else {}) for a, b in pairwise(nodes)
    }
    title = _("Three rigid bars, joined by springs of EI/a")
    return Frame(
        nodes,
        members,
        {"A": PINNED, "D": ROLLER},
        (NodeLoad("D", Fx=-1),),
        title=title,
        units=Units("a", "P"),
        symbols=Symbols("a", "EI", "P"),
    )
