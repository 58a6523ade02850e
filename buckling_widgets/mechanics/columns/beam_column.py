"""One member that is pushed and bent at once, as a frame whose load factor is F/F_k. In metres and kilonewtons."""

from dataclasses import replace
from functools import lru_cache

from ..frames.model import FIXED, PINNED, Frame, Member, MemberLoad, NodeLoad, Units
from ..frames.second_order import ImperfectFrame

_LENGTH, _EI = 4.8, 4200.0  # the course's HEB 200
_ECCENTRICITY = 0.01


@lru_cache(maxsize=16)
def beam_column(loading: str, end_ratio: float) -> ImperfectFrame:
    """`end_ratio` is the moment at the foot over that at the head, positive in single curvature."""
    nodes = {"A": (0.0, 0.0), "M": (0.0, _LENGTH / 2), "B": (0.0, _LENGTH)}
    ends = ("AM", "MB") if loading == "point" else ("AB",)
    members = {name: Member(name[0], name[1], _EI) for name in ends}
    nodes = {name: point for name, point in nodes.items() if name in "".join(ends)}
    if loading == "self-weight":
        frame = Frame(nodes, members, {"A": FIXED}, (MemberLoad("AB", qy=-1.0),), units=Units("m", "kN"))
    else:
        supports = {"A": PINNED, "B": frozenset({"x"})}
        frame = Frame(nodes, members, supports, (NodeLoad("B", Fy=-1.0),), units=Units("m", "kN"))
    critical = frame.buckle(1).load_factors[0]
    across: dict[str, list[NodeLoad | MemberLoad]] = {
        "uniform": [MemberLoad("AB", qx=2.0, constant=True)],
        "point": [NodeLoad("M", Fx=5.0, constant=True)],
        "end-moments": [NodeLoad("B", Mz=6.0, constant=True), NodeLoad("A", Mz=-6.0 * end_ratio, constant=True)],
        "eccentric": [NodeLoad("B", Mz=critical * _ECCENTRICITY), NodeLoad("A", Mz=-critical * _ECCENTRICITY)],
        "bow": [],
        "self-weight": [NodeLoad("B", Fx=1.0, constant=True)],
    }
    loaded = replace(frame, loads=(*frame.times(critical).loads, *across[loading]))
    return ImperfectFrame(loaded, 0.0, 1e-3 * (loading == "bow"), 0.0)
