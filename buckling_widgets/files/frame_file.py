"""The frame file: its keys, and the frame that they describe."""

import math
import os
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Set
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import Any

from ..errors import InputError, printable, quoted, suggestion, unknown
from ..i18n import _
from ..mechanics.frames.frame import Frame
from ..mechanics.frames.letters import Symbols
from ..mechanics.frames.loads import Load, MemberLoad, NodeLoad, PointLoad, Settlement, VaryingLoad
from ..mechanics.frames.model import (
    DIRECTIONS,
    ENDS,
    MAX_MEMBERS,
    NAMED_SUPPORTS,
    Draft,
    Member,
    Units,
    check_member_count,
)
from . import quantities as kinds
from .lettered import Numbers, is_rigid, read_letter
from .quantities import Kind, read_degrees, read_unit
from .syntax import count_lists, parse
from .text import decode, read_bytes

#: The newest. A file need not say which it is in.
FORMAT = 2
_DEEPEST = 4  # members, one of them, its joint springs, one of those

_TOP_KEYS = (
    "format",
    "title",
    "units",
    "sections",
    "nodes",
    "members",
    "supports",
    "springs",
    "loads",
    "symbols",
    "axial_forces",
)
_SUPPORTS = NAMED_SUPPORTS | {d: frozenset({d}) for d in DIRECTIONS}
_STIFFNESSES = {
    "E": kinds.STRESS,
    "I": kinds.SECOND_MOMENT,
    "A": kinds.AREA,
    "EI": kinds.BENDING_STIFFNESS,
    "EA": kinds.FORCE,
}
_SECTION_KEYS = ("nodes", *_STIFFNESSES, "hinges", "joint_springs", "alpha", "truss", "tension_only")
_SPRINGS = {"x": kinds.LINE_FORCE, "y": kinds.LINE_FORCE, "rz": kinds.MOMENT}
_JOINT_SPRINGS = dict.fromkeys(ENDS, kinds.MOMENT)
_NODE_LOADS = {"Fx": kinds.FORCE, "Fy": kinds.FORCE, "Mz": kinds.MOMENT}
_MEMBER_LOADS = {"qx": kinds.LINE_FORCE, "qy": kinds.LINE_FORCE, "dT": kinds.WARMING}
_SETTLEMENTS = {"dx": kinds.LENGTH, "dy": kinds.LENGTH, "drz": kinds.ROTATION}
_LOAD_KEYS = {
    "node": (*_NODE_LOADS, *_SETTLEMENTS),
    "member": (*_MEMBER_LOADS, "from", "to", "at", *_NODE_LOADS),
}


def read_frame(path: str | os.PathLike[str]) -> Frame:
    """Read a frame file, TOML or JSON.

    Raises:
        InputError: the file cannot be read or describes no frame. The message names the line, node or member.

    Example:
        >>> from buckling_widgets import read_frame
        >>> import pathlib, tempfile
        >>> text = '''
        ... nodes = { A = [0, 0], B = [0, 1] }
        ... members.column = { nodes = ["A", "B"], EI = 1 }
        ... supports = { A = "pinned", B = ["x"] }
        ... loads = [{ node = "B", Fy = -1 }]
        ... '''
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     _ = pathlib.Path(folder, "column.toml").write_text(text)
        ...     frame = read_frame(f"{folder}/column.toml")
        >>> round(frame.buckle().load_factors[0], 4)  # π²
        9.8696
    """
    return parse_frame(read_bytes(path))


def build_frame(**keys: Any) -> Frame:
    """Build a frame from the keys of a frame file, with the same checks.

    Example:
        >>> from buckling_widgets import build_frame
        >>> frame = build_frame(
        ...     nodes={"A": (0, 0), "B": (0, 4)},
        ...     members={"mast": {"nodes": ("A", "B"), "E": "210 GPa", "I": "2000 cm^4"}},
        ...     supports={"A": "fixed"},
        ...     loads=[{"node": "B", "Fy": "-100 kN"}],
        ... )
        >>> round(frame.buckle().load_factors[0], 3)  # π²EI/(2L)² is 647.7 kN
        6.477
    """
    return Frame(*_read(_plain(keys)))


def example() -> bytes:
    """A frame file with comments, to start from."""
    return Path(__file__).with_name("example.toml").read_bytes()


def parse_frame(content: bytes) -> Frame:
    """The frame in the content of a frame file."""
    return Frame(*_read(_document(content)))


def parse_draft(content: bytes) -> Draft:
    """The same for a file that may still lack members or loads."""
    return build_draft(_document(content))


def build_draft(document: Mapping[str, Any]) -> Draft:
    """The same from the keys of such a file."""
    return Draft(*_read(document))


def _plain(value: Any, depth: int = 0) -> Any:
    """Python's and NumPy's collections and numbers as those that a file gives."""
    if type(value) in (str, float, int) or depth > _DEEPEST:
        return value
    if isinstance(value, Mapping):
        return {key.item() if hasattr(key, "item") else key: _plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple | Set):
        return [_plain(item, depth + 1) for item in value]
    if isinstance(value, Fraction):
        return float(value)
    return value.tolist() if hasattr(value, "tolist") else value


def _document(content: bytes) -> Any:
    text = decode(content)
    if text.count("[") > MAX_MEMBERS:  # parsing so many members would take seconds
        check_member_count(count_lists(text, "nodes"))
    return parse(text)


def _read(document: Mapping[str, Any]) -> tuple[Any, ...]:
    """The fields of a frame."""
    _check_format(document)
    top = _keyed(document, _TOP_KEYS)
    with _inside("units"):
        given = _keyed(top.get("units", {}), ("length", "force"))
        kind = {"length": kinds.LENGTH, "force": kinds.FORCE}
        units = Units(**{key: read_unit(name, kind[key]) for key, name in given.items()})
    with _inside("symbols"):
        given = _keyed(top.get("symbols", {}), ("length", "stiffness", "force"))
        symbols = Symbols(**{key: read_letter(letter) for key, letter in given.items()})
        reader = _Reader(numbers := Numbers(units, symbols))

    def each(key: str, what: str, read: Any) -> dict[str, Any]:
        with _inside(key):
            entries = _named(top.get(key, {}))
        for name, entry in entries.items():
            with _inside(what.format(name=quoted(name))):
                entries[name] = read(entry)
        return entries

    reader.sections = each("sections", _("Section {name}"), lambda e: reader.properties(_keyed(e, _SECTION_KEYS)))
    nodes = each("nodes", _("Node {name}"), reader.point)
    members = each("members", _("Member {name}"), reader.member)
    supports = each("supports", _("The support at node {name}"), _support)
    held = {node: directions for node, (directions, _angle) in supports.items()}
    angles = {node: angle for node, (_directions, angle) in supports.items() if angle}
    forces = each("axial_forces", _("The axial force in {name}"), lambda e: numbers.read(e, kinds.FORCE, grows=True))
    springs = each("springs", _("The spring at node {name}"), lambda entry: reader.springs(entry, _SPRINGS))
    loads: list[Load] = []
    for number, entry in enumerate(_listed(top.get("loads", [])), 1):
        with _inside(_("Load {number}").format(number=number)):
            loads += reader.loads(entry)
    with _inside("title"):
        title = read_name(top["title"]) if top.get("title", "") != "" else ""
    return nodes, members, held, tuple(loads), springs, title, numbers.units, symbols, angles, forces or None


class _Reader:
    """Reads the entries that depend on the file's units and sections."""

    def __init__(self, numbers: Numbers) -> None:
        self.read = numbers.read
        self.sections: dict[str, dict[str, Any]] = {}

    def numbers(
        self, table: Mapping[str, Any], wanted: Mapping[str, Kind], positive: bool = False, grows: bool = False
    ) -> Any:
        numbers = {}
        for key in (key for key in wanted if key in table):
            with _inside(key):
                numbers[key] = self.read(table[key], wanted[key], grows)
                if positive and numbers[key] <= 0:
                    raise InputError(_("a stiffness must be positive, not {value}.").format(value=quoted(table[key])))
        return numbers

    def springs(self, entry: Any, wanted: Mapping[str, Kind]) -> Any:
        return self.numbers(_keyed(entry, wanted), wanted, positive=True)

    def point(self, entry: Any) -> tuple[float, float]:
        if not isinstance(entry, list) or len(entry) != 2:
            raise InputError(_('give two coordinates, [x, y]. A decimal comma needs quotes, as in "2,5".'))
        x, y = (self.read(value, kinds.LENGTH) for value in entry)
        return x, y

    def properties(self, table: Mapping[str, Any]) -> dict[str, Any]:
        """What a section or a member says of itself."""
        rigid = [key for key in ("EI", "EA") if is_rigid(table.get(key))]
        finite = {key: kind for key, kind in _STIFFNESSES.items() if key not in rigid}
        found: dict[str, Any] = self.numbers(table, finite, positive=True)
        found |= {key: math.inf if key == "EI" else None for key in rigid}
        found |= {key: _flag(table, key) for key in ("truss", "tension_only") if key in table}
        found |= self.numbers(table, {"alpha": kinds.EXPANSION})
        for part in "IA":
            if part in found and f"E{part}" in found:
                raise InputError(_("give {part} or E{part}, not both.").format(part=part))
        if "nodes" in table:
            if not isinstance(table["nodes"], list) or len(table["nodes"]) != 2:
                raise InputError(_('nodes must be two names, the start and the end, as in ["A", "B"].'))
            found["nodes"] = [read_name(node) for node in table["nodes"]]
        if "hinges" in table:
            with _inside("hinges"):
                found["hinges"] = frozenset(_keyword(end, ENDS) for end in _listed(table["hinges"]))
        if "joint_springs" in table:
            with _inside("joint_springs"):
                found["joint_springs"] = self.springs(table["joint_springs"], _JOINT_SPRINGS)
        return found

    def member(self, entry: Any) -> Member:
        table = _keyed(entry, (*_SECTION_KEYS, "section"))
        own, shared = self.properties(table), {}
        if "section" in table:
            name = read_name(table["section"])
            if name not in self.sections:
                message = _("there is no section {name} under [sections].").format(name=quoted(name))
                raise InputError(f"{message} {suggestion(name, self.sections)}")
            shared = self.sections[name]
        merged = shared | own
        for part in "IA":  # a member's I overrides its section's EI, and the other way round
            if part in own or f"E{part}" in own:
                merged.pop(f"E{part}" if part in own else part, None)
            if part in merged:
                if "E" not in merged:
                    raise InputError(_("{part} is given without E.").format(part=part))
                merged[f"E{part}"] = merged["E"] * merged[part]
        if "nodes" not in merged:
            raise InputError(_("its nodes are missing."))
        if merged.get("truss") or merged.get("tension_only"):
            if "joint_springs" in merged:
                raise InputError(_("a truss bar is pinned at both ends, and has no joint springs."))
            bar = {"truss": True, "tension_only": merged.get("tension_only", False), "alpha": merged.get("alpha")}
            return Member(merged["nodes"][0], merged["nodes"][1], math.inf, merged.get("EA"), frozenset(ENDS), **bar)
        if "EI" not in merged:
            raise InputError(_("its bending stiffness is missing. Give E and I, or EI, or a section."))
        keeps_shared_EI = "EI" in shared and not own.keys() & {"I", "EI"}
        if "E" in own and keeps_shared_EI and ("E" in shared or "A" not in merged):
            raise InputError(_("its E cannot change the EI of its section. Give I as well, or EI."))
        extras = {key: merged[key] for key in ("EA", "hinges", "joint_springs", "alpha") if key in merged}
        start, end = merged["nodes"]
        return Member(start, end, merged["EI"], **extras)

    def loads(self, entry: Any) -> Iterator[Load]:
        """One entry may hold forces beside a settlement, or a varying load beside a warming."""
        table = _keyed(entry, ("node", "member", *dict.fromkeys(chain(*_LOAD_KEYS.values())), "constant"))
        if ("node" in table) == ("member" in table):
            raise InputError(_("name either the node or the member that it acts on."))
        target = "node" if "node" in table else "member"
        place, constant = read_name(table[target]), _flag(table, "constant")
        given = [key for key in table if key not in (target, "constant")]
        is_point = target == "member" and "at" in table
        wanted = (
            ("at", *_NODE_LOADS)
            if is_point
            else _LOAD_KEYS["node"]
            if target == "node"
            else (*_MEMBER_LOADS, "from", "to")
        )
        if set(given) - set(wanted) or not set(given) - {"at", "from", "to"}:
            keys = ", ".join(wanted) + _(", or at with Fx, Fy, Mz") * (target == "member" and not is_point)
            message = _("a load on a {target} takes {keys}, but has {given}.")
            raise InputError(message.format(target=target, keys=keys, given=", ".join(given) or _("nothing")))
        forces = self.numbers(table, _NODE_LOADS, grows=not constant)
        distances = self.numbers(table, dict.fromkeys(("at", "from", "to"), kinds.LENGTH))
        if is_point:
            yield PointLoad(place, distances["at"], **forces, constant=constant)
        elif target == "node":
            yield from [NodeLoad(place, **forces, constant=constant)] * bool(forces)
            if moves := self.numbers(table, _SETTLEMENTS):
                yield Settlement(place, **moves, constant=constant)
        elif distances or any(isinstance(table.get(key), list) for key in ("qx", "qy")):
            if distances and "dT" in table:
                raise InputError(_("dT warms a whole member. Give it in a load of its own, without from and to."))
            (x0, x1), (y0, y1) = (self._pair(table, key, not constant) for key in ("qx", "qy"))
            yield VaryingLoad(place, x0, y0, x1, y1, distances.get("from", 0.0), distances.get("to"), constant)
            if warming := self.numbers(table, {"dT": kinds.WARMING}):
                yield MemberLoad(place, **warming, constant=constant)
        else:
            yield MemberLoad(place, **self.numbers(table, _MEMBER_LOADS, grows=not constant), constant=constant)

    def _pair(self, table: Mapping[str, Any], key: str, grows: bool) -> list[float]:
        with _inside(key):
            values = table[key] if isinstance(table.get(key), list) else [table.get(key, 0)] * 2
            if len(values) != 2:
                raise InputError(
                    _("give one value, or the first and the last, as in [0, -5]. A decimal comma needs quotes.")
                )
            return [self.read(value, kinds.LINE_FORCE, grows) for value in values]


class _inside:
    """Puts the place in the file before the message of any error. A class, since `contextmanager` is slow."""

    def __init__(self, place: str) -> None:
        self.place = place

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if isinstance(error, InputError):
            raise InputError(f"{self.place}: {error}") from None


def _check_format(document: Mapping[str, Any]) -> None:
    """This comes before any other check, since a later format may have keys that this one does not know."""
    for key, value in document.items():
        if key.strip().casefold() == "format" and str(value).strip().removesuffix(".0") not in map(
            str, range(1, FORMAT + 1)
        ):
            message = _(
                "The file is in format {value}, and this version of buckling-widgets reads formats up to {known}."
            )
            raise InputError(message.format(value=quoted(value).strip('"'), known=FORMAT))


def _support(entry: Any) -> tuple[frozenset[str], float]:
    """What it holds, and the degrees by which it is turned."""
    angle = 0.0
    if isinstance(entry, dict):
        table = _keyed(entry, ("holds", "angle"))
        if "holds" not in table:
            raise InputError(_("say what it holds, as in {example}.").format(example='{ holds = ["y"], angle = 30 }'))
        with _inside("angle"):
            entry, angle = table["holds"], read_degrees(table.get("angle", 0))
    return frozenset().union(*(_SUPPORTS[_keyword(word, _SUPPORTS)] for word in _listed(entry))), angle


def _flag(table: Mapping[str, Any], key: str) -> bool:
    with _inside(key):
        return _keyword(str(table.get(key, False)), ("true", "false")) == "true"


def _listed(entry: Any) -> list[Any]:
    return entry if isinstance(entry, list) else [entry]


def read_name(value: Any) -> str:
    """Names keep their letter case. A whole number and its digits are the same name."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(_("{value} is not a name.").format(value=quoted(value)))
    return printable(unicodedata.normalize("NFC", str(value))).strip()


def _keyword(value: Any, known: Collection[str]) -> str:
    if isinstance(value, str) and value in known:
        return value
    word = str(value).strip()
    for candidate in known:
        if candidate.casefold() == word.casefold():
            return candidate
    if word.casefold() in ("z", "fz", "qz", "mx", "my", "rx", "ry"):
        message = _("{word} is out of the plane. The frame lies in x and y, with y upward, and turns about z.")
        raise InputError(message.format(word=quoted(word)))
    raise unknown(word, known)


def _table(entry: Any, spelling: Any) -> dict[str, Any]:
    if not isinstance(entry, dict):
        raise InputError(_("expected keys with their values, not {value}.").format(value=quoted(entry)))
    table: dict[str, Any] = {}
    for key, value in entry.items():
        if (name := spelling(key)) in table:
            raise InputError(_("{name} is given twice.").format(name=quoted(name)))
        table[name] = value
    return table


def _named(entry: Any) -> dict[str, Any]:
    return _table(entry, read_name)


def _keyed(entry: Any, known: Collection[str]) -> dict[str, Any]:
    """A table under the proper spelling of its keys. JSON's null stands for a key left out."""
    table = _table(entry, lambda key: _keyword(key, known))
    return {key: value for key, value in table.items() if value is not None}
