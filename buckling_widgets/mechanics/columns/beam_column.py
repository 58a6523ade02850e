"""One member that is pushed and bent at once, as a frame whose load factor is F/F_k. In metres and kilonewtons."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.polynomial import chebyshev

from ...i18n import cached
from ..arrays import Floats
from ..frames.frame import Frame
from ..frames.model import FIXED, PINNED, Member, MemberLoad, NodeLoad, Units
from ..frames.second_order import ImperfectFrame
from ..frozen import Frozen
from ..result import Result

_LENGTH, _EI = 4.8, 4200.0  # the course's HEB 200
_ECCENTRICITY = 0.01
_SAMPLES, _TERMS = 193, 9


@dataclass(frozen=True, eq=False)
class BentMember(Result, subject="columns", answers="load_ratio amplifications estimate"):
    """Each pair is for first and second order, or for the moment and the deflection."""

    load_ratio: float
    max_moments: tuple[float, float]
    max_deflections: tuple[float, float]
    #: Second over first order. None where nothing bends.
    amplifications: tuple[float | None, float | None]
    member: "LoadedMember" = field(repr=False)
    #: By quantity, by order, and at even steps from the foot to the head.
    diagrams: Floats = field(repr=False)

    @property
    def frame(self) -> Frame:
        return self.member.frame

    @property
    def estimate(self) -> float:
        """1/(1 − F/F_k)."""
        return 1 / (1 - self.load_ratio)


class LoadedMember(Frozen):
    """Any response times (1 − F/F_k) is smooth, so a few second-order solves give it for every load to 1e-9."""

    def __init__(self, loading: str, problem: ImperfectFrame[Frame]) -> None:
        self.loading, self.frame, count = loading, problem.frame, len(problem.frame.members)
        along = np.linspace(0, 1, (_SAMPLES - 1) // count + 1)

        def diagrams(ratio: float) -> Floats:
            result = problem.under(ratio)
            orders = result.first_order, result.second_order
            rows = np.array([[r.moments(along) for r in orders], [r.displacements(along).real for r in orders]])
            joined = np.concatenate([rows[..., 0, :1], rows[..., 1:].reshape(2, 2, -1)], axis=2)
            return np.asarray(joined * [[1], [1 - ratio]]).ravel()

        nodes = chebyshev.chebpts1(_TERMS)
        self._series = chebyshev.chebfit(nodes, [diagrams((node + 1) / 2) for node in nodes], _TERMS - 1)
        self._rounding = 1e-9 * np.abs(self._series).reshape(_TERMS, 2, -1).max(axis=(0, 2))

    def under(self, ratio: float) -> BentMember:
        """Below the critical load."""
        terms = np.cos(np.arange(_TERMS) * np.arccos(2 * ratio - 1))
        diagrams = (terms @ self._series).reshape(2, 2, -1) / [[1], [1 - ratio]]
        diagrams *= (np.abs(diagrams[:, 0]).max(axis=1) > self._rounding)[:, None, None]
        moments, deflections = ((_peak(first), _peak(second)) for first, second in np.abs(diagrams))
        on_moment, on_deflection = (second / first if first else None for first, second in (moments, deflections))
        return BentMember(ratio, moments, deflections, (on_moment, on_deflection), self, diagrams)

    def amplification_curves(self, ratios: Floats) -> Floats:
        """Three rows: of the moment, of the deflection, and the estimate. For ratios between 0 and 1."""
        return np.array([(*bent.amplifications, bent.estimate) for bent in map(self.under, ratios)]).T


def _peak(sizes: Floats) -> float:
    """The top of the parabola through the highest samples."""
    top = int(sizes.argmax())
    middle = min(max(top, 1), len(sizes) - 2)
    before, at, after = sizes[middle - 1 : middle + 2].tolist()
    slope, bend = (after - before) / 2, 2 * at - before - after
    return at + slope**2 / (2 * bend) if abs(slope) < bend else float(sizes[top])


@cached(16)
def beam_column(loading: str, end_ratio: float) -> LoadedMember:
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
    return LoadedMember(loading, ImperfectFrame(loaded, 0.0, 1e-3 * (loading == "bow"), 0.0))
