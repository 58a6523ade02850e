"""A plane frame as checked data, in one consistent set of units."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import TYPE_CHECKING, TypeVar

from ...errors import InputError, quoted, suggestion, unknown
from ...i18n import _
from ..frozen import Frozen
from .letters import Symbols
from .loads import ROUNDING, Load, PointLoad, Settlement, VaryingLoad
from .loads import MemberLoad as MemberLoad
from .loads import NodeLoad as NodeLoad

DIRECTIONS = ("x", "y", "rz")
ENDS = ("start", "end")
FIXED = frozenset(DIRECTIONS)
PINNED = frozenset({"x", "y"})
ROLLER = frozenset({"y"})
NAMED_SUPPORTS = {"fixed": FIXED, "pinned": PINNED, "roller": ROLLER}

METHODS = ("finite-elements", "exact")
MAX_MEMBERS, MAX_MODES, MAX_ELEMENTS = 50_000, 100, 200
# Within these, no product that the solver forms leaves the range of a float.
SMALLEST, LARGEST = 1e-30, 1e30


@dataclass(frozen=True)
class Member(Frozen):
    """An Euler-Bernoulli bar. Without `EA` it does not stretch, and with an infinite `EI` it does not bend.

    A truss bar is a rigid one with both its hinges.
    """

    start: str
    end: str
    EI: float
    EA: float | None = None
    hinges: frozenset[str] = frozenset()
    joint_springs: Mapping[str, float] = field(default_factory=dict)
    alpha: float | None = None
    truss: bool = False
    tension_only: bool = False


@dataclass(frozen=True)
class Units:
    """The names of the units that a frame's numbers and results are in."""

    length: str = "m"
    force: str = "N"

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"


@dataclass(frozen=True, repr=False)
class Draft(Frozen):
    """Nodes, members, supports, springs to the ground and loads that fit together, but may be unfinished."""

    nodes: Mapping[str, tuple[float, float]]
    members: Mapping[str, Member]
    supports: Mapping[str, frozenset[str]]
    loads: tuple[Load, ...]
    springs: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    title: str = ""
    units: Units = Units()
    symbols: Symbols = Symbols()  # noqa: RUF009 (it is frozen)
    #: By how many degrees the axes of a support are turned anticlockwise.
    support_angles: Mapping[str, float] = field(default_factory=dict)
    #: Under the given loads, in place of a first-order solve. A member that is not named has none.
    axial_forces: Mapping[str, float] | None = None

    def __post_init__(self) -> None:
        check_member_count(len(self.members))
        self._check_members()
        for node in self.supports:
            _require(node, self.nodes, _("A support stands at node {name}, which does not exist."))
        for node, springs in self.springs.items():
            _require(node, self.nodes, _("A spring stands at node {name}, which does not exist."))
            _check_stiffnesses(_spring, node, springs.items())
        for load in self.loads:
            if load.ON == "node":
                _require(load.place, self.nodes, _("A load acts on node {name}, which does not exist."))
            else:
                _require(load.place, self.members, _("A load acts on member {name}, which does not exist."))
        for name in self.axial_forces or ():
            _require(name, self.members, _("An axial force is given for member {name}, which does not exist."))

    def __repr__(self) -> str:
        counts = {"node": self.nodes, "member": self.members, "support": self.supports, "load": self.loads}
        held = ", ".join(f"{len(items)} {word}{'s' * (len(items) != 1)}" for word, items in counts.items())
        title = repr(self.title[:59] + "…" * (len(self.title) > 59))
        return f"<{type(self).__name__}{f' {title}' * bool(self.title)}: {held}>"

    def draft(self) -> "Draft":
        """The same, free to lose its members or its loads."""
        return Draft(**vars(self))

    def times(self, load_factor: float) -> "Draft":
        """The same with the loads that are not constant multiplied."""
        loads = (load if load.constant else load.times(load_factor) for load in self.loads)
        return replace(self.draft(), loads=tuple(loads))

    def length(self, member: str) -> float:
        """Of a member."""
        return math.dist(self.nodes[self.members[member].start], self.nodes[self.members[member].end])

    def answer_form(self) -> tuple[str, str] | None:
        """For a frame in letters, what equals the load factor and in what unit, such as "P" and "EI/a²"."""
        imposed = (isinstance(load, Settlement) or getattr(load, "dT", 0) for load in self.loads)
        symbols = self.symbols
        if not symbols.force or any(imposed):  # those are no multiples of a force
            return None
        if symbols.stiffness:
            return symbols.force, f"{symbols.stiffness}/{self.units.length}²"
        return None if symbols.length else (symbols.force, self.units.force)

    @property
    def critical_force_unit(self) -> str:
        """Of a force at a load factor. In letters that is a multiple of EI/a², and no longer of P."""
        return (self.answer_form() or ("", self.units.force))[1]

    @property
    def stiffness_unit(self) -> str:
        """Of a bending stiffness."""
        return self.symbols.stiffness or f"{self.units.moment}²"

    @property
    def has_loads(self) -> bool:
        """Whether the load factor has any to scale."""
        return any(not load.constant and max(map(abs, load.components)) >= SMALLEST for load in self.loads)

    def _check_members(self) -> None:
        size = max((max(axis) - min(axis) for axis in zip(*self.nodes.values(), strict=True)), default=0.0)
        nodes, shortest = self.nodes, max(1e-10 * size, SMALLEST)
        for name, member in self.members.items():
            for node in (member.start, member.end):
                if node not in nodes:
                    _require(node, nodes, _("{where} ends at node {name}, which does not exist."), _member(name))
            if math.dist(nodes[member.start], nodes[member.end]) <= shortest:
                raise InputError(_("{where} has no length: its ends are in one place.").format(where=_member(name)))
            if member.hinges and member.hinges & member.joint_springs.keys():
                message = _("{where} has a hinge and a joint spring at the same end. Keep one of them.")
                raise InputError(message.format(where=_member(name)))
            bending = None if math.inf == member.EI else member.EI
            _check_stiffnesses(_member, name, [("EI", bending), ("EA", member.EA), *member.joint_springs.items()])


class FrameModel(Draft):
    """A draft that has members and loads, which is all that the solvers ask for."""

    def __post_init__(self) -> None:
        if not self.members:
            raise InputError(_("The frame has no members."))
        super().__post_init__()
        self._check_loads()

    def _check_loads(self) -> None:
        for load in self.loads:
            if isinstance(load, MemberLoad) and load.dT and self.members[load.member].alpha is None:
                message = _("Member {name} is warmed but has no alpha, its thermal expansion per kelvin.")
                raise InputError(message.format(name=quoted(load.member)))
            if isinstance(load, Settlement):
                self._check_settlement(load)
            elif isinstance(load, PointLoad | VaryingLoad):
                self._check_place(load)
            pushes = load.components[:2] if isinstance(load, MemberLoad) else load.components
            if load.ON == "member" and self.members[load.place].truss and any(pushes):
                message = _("Member {name} is a truss bar, which takes loads only at its ends. Give it EI and hinges.")
                raise InputError(message.format(name=quoted(load.place)))
        if self.axial_forces is not None:
            if any(load.constant for load in self.loads):
                raise InputError(_("Given axial forces all grow with the load factor, so no load can be constant."))
            if max(map(abs, self.axial_forces.values()), default=0) < SMALLEST:
                raise InputError(_("The given axial forces are all zero."))
            return
        if self.has_loads:
            return
        if not any(max(map(abs, load.components)) >= SMALLEST for load in self.loads):
            raise InputError(_("The frame has no loads, or they are all zero."))
        raise InputError(_("Every load is constant, so the load factor has no loads to scale."))

    def _check_settlement(self, load: Settlement) -> None:
        for key, direction, size in zip(load.SIZES, DIRECTIONS, load.components, strict=True):
            if size and direction not in self.supports.get(load.node, ()):
                message = _("Node {name} has a settlement {key}, but no support that holds {direction}.")
                raise InputError(message.format(name=quoted(load.node), key=key, direction=direction))

    def _check_place(self, load: PointLoad | VaryingLoad) -> None:
        length = self.length(load.member)
        start, end = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
        # The length of a sloping member is often typed to four figures.
        for distance in (start, length if end is None else end):
            if not 0 <= distance <= length * (1 + 5e-4):
                message = _("A load lies {distance:.6g} along member {name}, which is {length:.6g} long.")
                raise InputError(message.format(distance=distance, name=quoted(load.member), length=length))
        if isinstance(load, VaryingLoad) and load.span(length)[1] - start <= ROUNDING * length:
            raise InputError(
                _('A load on member {name} must have "from" before "to".').format(name=quoted(load.member))
            )


# A result gives back the very frame that it was asked about, so a `Frame`'s results hold a `Frame`.
if TYPE_CHECKING:
    import typing_extensions

    F_co = typing_extensions.TypeVar("F_co", bound=FrameModel, default=FrameModel, covariant=True)
else:
    F_co = TypeVar("F_co")
F = TypeVar("F", bound=FrameModel)


def letters_note(frame: Draft) -> str:
    """What the numbers of a frame in letters mean. Nothing for any other."""
    return _("The numbers are those with {letters}.").format(letters=frame.symbols.all_one()) * bool(frame.symbols)


def check_request(modes: object, elements: object, method: object) -> None:
    """Refuse arguments of `Frame.buckle` that no frame could be solved with."""
    if method not in METHODS:
        raise unknown(method, METHODS)
    if method == "exact" and elements is not None:
        raise InputError(_("The exact method has no elements. Leave their number out."))
    asked = [("modes", modes, MAX_MODES), ("elements", 1 if elements is None else elements, MAX_ELEMENTS)]
    for name, value, limit in asked:
        if isinstance(value, bool) or not isinstance(value, Integral) or not 1 <= int(value) <= limit:
            message = _("The number of {name} must be a whole number from 1 to {limit}, not {value}.")
            raise InputError(message.format(name=name, limit=limit, value=quoted(value)))


def check_member_count(count: int) -> None:
    """Refuse a frame past the size limit."""
    if count > MAX_MEMBERS:
        message = _("The frame has {count:,} members. The limit is {limit:,}.")
        raise InputError(message.format(count=count, limit=MAX_MEMBERS))


def _require(name: str, known: Mapping[str, object], message: str, where: str = "") -> None:
    if name not in known:
        raise InputError(f"{message.format(name=quoted(name), where=where)} {suggestion(name, known)}")


def _member(name: str) -> str:
    return _("Member {name}").format(name=quoted(name))


def _spring(node: str) -> str:
    return _("The spring at node {name}").format(name=quoted(node))


def _check_stiffnesses(where: Callable[[str], str], name: str, stiffnesses: Iterable[tuple[str, float | None]]) -> None:
    for key, value in stiffnesses:
        if value is not None and not SMALLEST <= value <= LARGEST:
            message = _("{where}: the stiffness {key} must be positive, from 1e-30 to 1e30, not {value:g}.")
            raise InputError(message.format(where=where(name), key=quoted(key), value=value))
