"""Members cut where loads act along them, so that the solvers see none but nodal and linear loads."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise

import numpy as np

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frozen import Frozen
from .loads import ROUNDING, Load, MemberLoad, NodeLoad, PointLoad, VaryingLoad
from .model import ENDS, FrameModel

_FINER = 16  # times, for a shape that is put together from its pieces'


class Pieces(Frozen):
    """`cut` is the frame that is solved. Its members come in the order of those of `whole`, and so do their pieces."""

    def __init__(self, whole: FrameModel) -> None:
        self.whole = self.cut = whole
        along = defaultdict[str, list[Load]](list)
        if any(isinstance(load, PointLoad | VaryingLoad) for load in whole.loads):
            for load in (load for load in whole.loads if load.ON == "member"):
                along[load.place].append(load)
        cuts = {name: _cuts(whole, name, loads) for name, loads in along.items()}
        if cuts:
            self.cut = _cut(whole, cuts, along)
        bounds = [cuts.get(name, (0.0, 1.0)) for name in whole.members]
        #: For each piece its member, and the fractions of that at which it starts and ends.
        self.member: Ints = np.repeat(np.arange(len(bounds)), [len(each) - 1 for each in bounds])
        self.spans: Floats = np.array([span for each in bounds for span in pairwise(each)])
        self.is_whole = len(self.member) == len(bounds)

    def least(self, values: Floats) -> Floats:
        """For each member, the least of its pieces' rows."""
        return np.minimum.reduceat(values.min(axis=1), np.flatnonzero(self.spans[:, 0] == 0))

    def values(self, on_pieces: Callable[[Floats, Ints], Points], along: Floats, members: Ints | slice) -> Points:
        """A function along pieces, as one along members. At a jump it has the value that follows."""
        rows = []
        for member in np.unique(self.member)[members]:
            row, own = np.zeros(len(along), dtype=complex), np.flatnonzero(self.member == member)
            holders = own[np.searchsorted(self.spans[own, 0], along, side="right").clip(min=1) - 1]
            for piece in np.unique(holders):
                (start, end), here = self.spans[piece], holders == piece
                row[here] = on_pieces((along[here] - start) / (end - start), np.array([piece]))[0]
            rows.append(row)
        return np.array(rows)

    def shape(self, of_pieces: Callable[[int], Points], intervals: int) -> Points:
        """Evenly spaced points of each member, from a function that gives those of each piece."""
        if self.is_whole:
            return of_pieces(intervals)
        fine = of_pieces(_FINER * intervals)
        grid = np.linspace(0, 1, fine.shape[1])
        between = lambda along, piece: np.interp(along, grid, fine[piece[0]])[None]  # noqa: E731
        return self.values(between, np.linspace(0, 1, intervals + 1), slice(None))


def _span(frame: FrameModel, name: str) -> complex:
    member = frame.members[name]
    return complex(*frame.nodes[member.end]) - complex(*frame.nodes[member.start])


def _cuts(frame: FrameModel, name: str, loads: Sequence[Load]) -> list[float]:
    """At each point load and each end of a load, and where the axial force turns, so that its extremes are at ends."""
    length = abs(span := _span(frame, name))
    varying = [load for load in loads if isinstance(load, VaryingLoad)]
    places = [load.at for load in loads if isinstance(load, PointLoad)]
    places = sorted({0.0, length, *places, *(end for load in varying for end in load.span(length))})
    for start, end in pairwise(places[:]):
        for constant in (False, True):
            even = sum(complex(q.qx, q.qy) for q in loads if isinstance(q, MemberLoad) and q.constant == constant)
            acting = [q for q in varying if q.constant == constant and q.part(name, start, end, length)]
            first, last = (even + sum(q.intensity(at, length) for q in acting) for at in (start, end))
            a, b = ((q * length / span).real for q in (first, last))
            if a * b < 0 and min(abs(a), abs(b)) > 1e-3 * max(abs(first), abs(last)):
                places.append(start + (end - start) * a / (a - b))
    cuts = [0.0]
    for place in sorted(places):
        if cuts[-1] + ROUNDING < place / length < 1 - ROUNDING:
            cuts.append(place / length)
    return [*cuts, 1.0]


def _cut(frame: FrameModel, cuts: dict[str, list[float]], along: dict[str, list[Load]]) -> FrameModel:
    nodes, members = dict(frame.nodes), {}
    loads: list[Load] = [load for load in frame.loads if load.ON == "node"]
    given: dict[str, float] | None = None if frame.axial_forces is None else {}
    for name, member in frame.members.items():
        own, span = cuts.get(name, [0.0, 1.0]), _span(frame, name)
        joints = [member.start]
        for fraction in own[1:-1]:
            point = complex(*nodes[member.start]) + fraction * span
            joints.append(next(_free(f"{name} @ {fraction * abs(span):.4g}", nodes)))
            nodes[joints[-1]] = point.real, point.imag
        joints.append(member.end)
        for number, (start, end) in enumerate(pairwise(own)):
            piece = name if len(own) == 2 else next(_free(f"{name} ({number + 1})", frame.members))
            outer = {side for side, is_outer in zip(ENDS, (start == 0, end == 1), strict=True) if is_outer}
            springs = {side: stiffness for side, stiffness in member.joint_springs.items() if side in outer}
            first, last = joints[number : number + 2]
            members[piece] = replace(member, start=first, end=last, hinges=member.hinges & outer, joint_springs=springs)
            if given is not None and frame.axial_forces:
                given[piece] = frame.axial_forces.get(name, 0.0)
            for load in along.get(name, ()):
                if isinstance(load, MemberLoad):
                    loads.append(replace(load, member=piece))
                elif isinstance(load, VaryingLoad):
                    loads += filter(None, [load.part(piece, start * abs(span), end * abs(span), abs(span))])
        for load in (load for load in along.get(name, ()) if isinstance(load, PointLoad)):
            nearest = int(np.abs(np.array(own) * abs(span) - load.at).argmin())
            side = {0: "start", len(own) - 1: "end"}.get(nearest)
            if load.Mz and (side in member.hinges or side in member.joint_springs):
                message = _(
                    "A moment on member {name} acts right at its hinge or joint spring. Move it a little along."
                )
                raise InputError(message.format(name=quoted(name)))
            loads.append(NodeLoad(joints[nearest], load.Fx, load.Fy, load.Mz, load.constant))
    return replace(frame, nodes=nodes, members=members, loads=tuple(loads), axial_forces=given)


def _free(name: str, taken: Container[str]) -> Iterator[str]:
    return (free for primes in count() if (free := name + "′" * primes) not in taken)
