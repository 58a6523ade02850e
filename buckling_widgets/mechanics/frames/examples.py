"""The frames of the course, in metres and kilonewtons, with the quantities that a student varies."""

from itertools import pairwise

from ...i18n import _
from .model import FIXED, PINNED, ROLLER, Frame, Member, NodeLoad, Units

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
