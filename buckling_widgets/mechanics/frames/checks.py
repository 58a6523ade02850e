"""Geometry that is legal but probably not what was meant."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from ...errors import quoted
from ...i18n import _
from ..arrays import Floats, Ints, ranks
from .loads import MemberLoad, NodeLoad, VaryingLoad
from .statics import AxialForces
from .structure import Structure

_MOST_OF_A_KIND = 5
_ARCH_FORCE = 25  # times all the loads together
_PAIRS_AT_ONCE = 1_000_000


def frame_warnings(structure: Structure, forces: AxialForces, linear: bool = True) -> list[str]:
    """All that an analysis of this frame should mention. One that is not `linear` gets a flat arch right."""
    warnings = _kink_warnings(structure, forces.at(1.0)) if linear else []
    warnings += _geometry_warnings(structure)
    if forces.sharing.size:
        names = list(structure.frame.members)
        message = _(
            "Equilibrium alone does not fix the forces in {names}, which do not stretch. They share the load as "
            "if they had equal EA; give them A or EA to decide it."
        )
        warnings.append(message.format(names=listed([names[index] for index in forces.sharing[:7]])))
    return warnings


def listed(names: Sequence[str]) -> str:
    """The first few."""
    return ", ".join([*map(quoted, names[:6]), *["…"] * (len(names) > 6)])


def _geometry_warnings(structure: Structure) -> list[str]:
    """Nodes that belong to no member, share a place, or lie on a member that they are not joined to."""
    nodes, members = list(structure.frame.nodes), list(structure.frame.members)
    loose = np.flatnonzero(np.bincount(structure.ends.ravel(), minlength=len(nodes)) == 0)[:_MOST_OF_A_KIND]
    warnings = [_("Node {name} is joined to no member.").format(name=quoted(nodes[node])) for node in loose]
    for node, member, twin in islice(_touching(structure), _MOST_OF_A_KIND):
        if twin is None:
            message = _("Node {node} lies on member {member} but is not joined to it.")
            warnings.append(message.format(node=quoted(nodes[node]), member=quoted(members[member])))
        else:
            first, second = (quoted(nodes[index]) for index in sorted((node, twin)))
            message = _("Nodes {first} and {second} are in one place but are not joined.")
            warnings.append(message.format(first=first, second=second))
    return list(dict.fromkeys(warnings))


def _kink_warnings(structure: Structure, forces: Floats) -> list[str]:
    """A rounded coordinate turns a straight bar into a very flat arch, which carries its load in another way."""
    frame = structure.frame
    lengths = dict(zip(frame.members, structure.length.tolist(), strict=True))
    total, arm = 0.0 if frame.axial_forces is None else math.inf, float(structure.length.mean())
    for load in frame.loads:
        if isinstance(load, NodeLoad):
            total += math.hypot(load.Fx, load.Fy) + abs(load.Mz) / arm
        elif isinstance(load, VaryingLoad) or (isinstance(load, MemberLoad) and not load.dT):
            total += math.hypot(*load.components) * lengths[load.member]
        else:
            total = math.inf
    leaving: defaultdict[int, list[complex]] = defaultdict(list)
    for member in np.flatnonzero(np.abs(forces).max(axis=1) > _ARCH_FORCE * total):
        for node, sign in zip(structure.ends[member], (1, -1), strict=True):
            leaving[node].append(sign * structure.axis[member])
    kinked = [n for n, axes in leaving.items() if any(1e-12 < abs(a + b) < 0.02 for a, b in combinations(axes[:8], 2))]
    message = _(
        "The members at node {name} are almost but not quite in line, so they act as a very flat arch with huge "
        "forces, and the result is of no use. If they are meant to be straight, give that node ten figures or more."
    )
    return [message.format(name=quoted(list(frame.nodes)[node])) for node in kinked[:_MOST_OF_A_KIND]]


def _touching(structure: Structure) -> Iterator[tuple[int, int, int | None]]:
    """Each node on a member not its own, with the end node that it coincides with, if any."""
    tolerance = 1e-4 * structure.length  # coordinates are often typed to four figures
    for node, member in _nearby(structure):
        start, end = structure.ends[member].T
        local = (structure.points[node] - structure.points[start]) / structure.axis[member]
        length, near = structure.length[member], tolerance[member]
        touches = (np.abs(local - np.clip(local.real, 0, length)) < near) & (node != start) & (node != end)
        for k in np.flatnonzero(touches):
            at_start, at_end = abs(local[k]) < near[k], abs(local[k] - length[k]) < near[k]
            yield int(node[k]), int(member[k]), int(start[k]) if at_start else int(end[k]) if at_end else None


def _nearby(structure: Structure) -> Iterator[tuple[Ints, Ints]]:
    """Pairs of a node and a member that overlap in x or in y, whichever gives that member fewer."""
    margin = 1e-4 * structure.length
    orders, firsts, counts = [], [], []
    for coordinate in (structure.points.real, structure.points.imag):
        order, at_ends = np.argsort(coordinate), coordinate[structure.ends]
        first, last = np.searchsorted(coordinate[order], [at_ends.min(1) - margin, at_ends.max(1) + margin])
        orders.append(order)
        firsts.append(first)
        counts.append(last - first)
    by_y = counts[1] < counts[0]
    first, count = np.where(by_y, firsts[1] + len(structure.points), firsts[0]), np.minimum(*counts)
    for members in np.array_split(np.arange(len(count)), 1 + count.sum() // _PAIRS_AT_ONCE):
        member = np.repeat(members, count[members])
        yield np.concatenate(orders)[first[member] + ranks(count[members])], member
