"""Changes to a drawn frame. Each gives a new draft, so that undo only has to keep the old ones."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from itertools import count, pairwise
from string import ascii_uppercase
from typing import TypeVar

from ....errors import InputError, quoted
from ....i18n import _
from ....mechanics.frames.loads import Load, MemberLoad, NodeLoad, PointLoad, VaryingLoad
from ....mechanics.frames.model import ENDS, Draft, Member

T = TypeVar("T")
_ON_LINE = 1e-9


def point(draft: Draft, node: str) -> complex:
    """Where a node is."""
    return complex(*draft.nodes[node])


def nearest_node(draft: Draft, at: complex, reach: float) -> str | None:
    """The nearest node, if one is within reach."""
    node = min(draft.nodes, key=lambda name: abs(point(draft, name) - at), default=None)
    return node if node is not None and abs(point(draft, node) - at) <= reach else None


def nearest_member(draft: Draft, at: complex, reach: float) -> tuple[str, float] | None:
    """The nearest member within reach, and how far along it the point is."""
    found = []
    for name, member in draft.members.items():
        start, end = point(draft, member.start), point(draft, member.end)
        along = min(max(((at - start) / (end - start)).real, 0.0), 1.0)
        found.append((abs(start + along * (end - start) - at), name, along))
    return min(found)[1:] if found and min(found)[0] <= reach else None


def with_node(draft: Draft, at: complex) -> tuple[Draft, str]:
    """The node at a point, added if there is none. One that lands on a member cuts it in two."""
    name = next((name for name in draft.nodes if point(draft, name) == at), None)
    if name is None:
        name = next(name for name in _node_names(draft) if name not in draft.nodes)
        draft = replace(draft, nodes={**draft.nodes, name: (at.real, at.imag)})
    return _joined(draft, name), name


def with_members(draft: Draft, start: complex, end: complex, EI: float) -> Draft:
    """Members along a line, joined to every node that it passes."""
    draft = with_node(with_node(draft, start)[0], end)[0]
    places = {name: (point(draft, name) - start) / (end - start) for name in draft.nodes}
    passed = sorted(
        (z.real, name) for name, z in places.items() if abs(z.imag) < _ON_LINE and -_ON_LINE < z.real < 1 + _ON_LINE
    )
    members = dict(draft.members)
    for (_from, first), (_to, last) in pairwise(passed):
        there = next((name for name, m in members.items() if {m.start, m.end} == {first, last}), None)
        if there is None:
            members[member_name(members, first, last)] = Member(first, last, EI)
        else:  # drawing over a member gives it the new stiffness
            members[there] = replace(members[there], EI=EI, truss=False, tension_only=False)
    return replace(draft, members=members)


def member_name(taken: Container[str], start: str, end: str) -> str:
    """A free name made of the nodes' names."""
    return next(name for primes in count() if (name := f"{start}-{end}" + "′" * primes) not in taken)


def moved(draft: Draft, node: str, to: complex) -> Draft:
    """The members follow their node."""
    if other := next((name for name in draft.nodes if name != node and point(draft, name) == to), None):
        raise InputError(_("Node {name} is already there.").format(name=quoted(other)))
    return _joined(replace(draft, nodes={**draft.nodes, node: (to.real, to.imag)}), node)


def without_member(draft: Draft, name: str) -> Draft:
    """Its loads go with it."""
    loads = tuple(load for load in draft.loads if (load.ON, load.place) != ("member", name))
    given = _without(draft.axial_forces or {}, name) or None
    return replace(draft, members=_without(draft.members, name), loads=loads, axial_forces=given)


def without_node(draft: Draft, node: str) -> Draft:
    """Its members, support, springs and loads go with it."""
    for name, member in list(draft.members.items()):
        if node in (member.start, member.end):
            draft = without_member(draft, name)
    return replace(
        draft,
        nodes=_without(draft.nodes, node),
        supports=_without(draft.supports, node),
        springs=_without(draft.springs, node),
        loads=tuple(load for load in draft.loads if (load.ON, load.place) != ("node", node)),
        support_angles=_without(draft.support_angles, node),
    )


def toggle_support(draft: Draft, node: str, held: frozenset[str]) -> Draft:
    """Set a support, or take the same one away. So it is with all the toggles."""
    if draft.supports.get(node) == held:
        return replace(
            draft, supports=_without(draft.supports, node), support_angles=_without(draft.support_angles, node)
        )
    return replace(draft, supports={**draft.supports, node: held})


def toggle_spring(draft: Draft, node: str, direction: str, stiffness: float) -> Draft:
    """A spring to the ground."""
    own = draft.springs.get(node, {})
    own = _without(own, direction) if own.get(direction) == stiffness else {**own, direction: stiffness}
    return replace(draft, springs={**draft.springs, node: own} if own else _without(draft.springs, node))


def toggle_hinges(draft: Draft, ends: list[tuple[str, str]]) -> Draft:
    """Hinges at these ends of these members, in place of any joint springs."""
    members = dict(draft.members)
    hinged = all(end in members[name].hinges for name, end in ends)
    for name, end in ends:
        member = members[name]
        if member.truss:  # it stays pinned
            continue
        hinges = member.hinges - {end} if hinged else member.hinges | {end}
        members[name] = replace(member, hinges=hinges, joint_springs=_without(member.joint_springs, end))
    return replace(draft, members=members)


def ends_at(draft: Draft, node: str) -> list[tuple[str, str]]:
    """The members' ends that meet in a node."""
    return [(name, end) for name, member in draft.members.items() for end in ENDS if getattr(member, end) == node]


def toggle_load(draft: Draft, new: NodeLoad | MemberLoad) -> Draft:
    """A load with one component, which takes the place of that component of a like load."""
    like = [
        load for load in draft.loads if (type(load), load.place, load.constant) == (type(new), new.place, new.constant)
    ]
    sums = [sum(parts) for parts in zip((0.0, 0.0, 0.0), *(load.components for load in like), strict=True)]
    x, y, z = (
        old if not part else 0.0 if part == old else part for old, part in zip(sums, new.components, strict=True)
    )
    others = tuple(load for load in draft.loads if load not in like)
    return replace(draft, loads=(*others, type(new)(new.place, x, y, z, new.constant)) if x or y or z else others)


def renamed_node(draft: Draft, old: str, new: str) -> Draft:
    """Everything that names the node follows."""
    _require_free(draft.nodes, old, new)
    members = {
        name: replace(m, start=new if m.start == old else m.start, end=new if m.end == old else m.end)
        for name, m in draft.members.items()
    }
    return replace(
        draft,
        nodes=_renamed(draft.nodes, old, new),
        members=members,
        supports=_renamed(draft.supports, old, new),
        springs=_renamed(draft.springs, old, new),
        support_angles=_renamed(draft.support_angles, old, new),
        loads=tuple(x.but(node=new) if (x.ON, x.place) == ("node", old) else x for x in draft.loads),
    )


def renamed_member(draft: Draft, old: str, new: str) -> Draft:
    """Its loads follow."""
    _require_free(draft.members, old, new)
    loads = tuple(x.but(member=new) if (x.ON, x.place) == ("member", old) else x for x in draft.loads)
    given = _renamed(draft.axial_forces or {}, old, new) or None
    return replace(draft, members=_renamed(draft.members, old, new), loads=loads, axial_forces=given)


def _joined(draft: Draft, node: str) -> Draft:
    """Cut each member that passes through a node. Its loads stay where they are."""
    for name, member in list(draft.members.items()):
        start, end = point(draft, member.start), point(draft, member.end)
        place = (point(draft, node) - start) / (end - start)
        if abs(place.imag) < _ON_LINE < place.real < 1 - _ON_LINE:
            loads = [load for load in draft.loads if (load.ON, load.place) == ("member", name)]
            length, force = abs(end - start), (draft.axial_forces or {}).get(name)
            draft = without_member(draft, name)
            for side, ends in (("end", (member.start, node)), ("start", (node, member.end))):
                springs, own = _without(member.joint_springs, side), member_name(draft.members, *ends)
                half = replace(member, start=ends[0], end=ends[1], hinges=member.hinges - {side}, joint_springs=springs)
                first, last = (0.0, place.real * length) if side == "end" else (place.real * length, length)
                shared = filter(None, (_on_half(load, own, first, last, length) for load in loads))
                given = {**(draft.axial_forces or {}), own: force} if force else draft.axial_forces
                members = {**draft.members, own: half}
                draft = replace(draft, members=members, loads=(*draft.loads, *shared), axial_forces=given)
    return draft


def _on_half(load: Load, half: str, start: float, end: float, length: float) -> Load | None:
    if isinstance(load, VaryingLoad):
        return load.part(half, start, end, length)
    if isinstance(load, PointLoad):
        is_on_it = load.at > start if start else load.at <= end
        return replace(load, member=half, at=load.at - start) if is_on_it else None
    return load.but(member=half)


def _node_names(draft: Draft) -> Iterator[str]:
    """Numbers if the frame has numbered nodes, and otherwise A to Z, then A2 and so on."""
    if draft.nodes and all(name.isdigit() for name in draft.nodes):
        return map(str, count(1))
    return (f"{letter}{lap if lap > 1 else ''}" for lap in count(1) for letter in ascii_uppercase)


def _require_free(names: Container[str], old: str, new: str) -> None:
    if not new:
        raise InputError(_("A name cannot be empty."))
    if new != old and new in names:
        raise InputError(_("{name} is given twice.").format(name=quoted(new)))


def _without(table: Mapping[str, T], key: str) -> dict[str, T]:
    return {name: value for name, value in table.items() if name != key}


def _renamed(table: Mapping[str, T], old: str, new: str) -> dict[str, T]:
    return {new if name == old else name: value for name, value in table.items()}
