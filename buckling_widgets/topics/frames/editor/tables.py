"""The frame as tables. A cell is an entry of the frame file, so what is typed goes through the file's own checks."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ....errors import InputError
from ....files.frame_file import build_draft, read_name
from ....files.frame_writer import document
from ....i18n import N_, _, with_decimal_mark
from ....mechanics.frames.loads import Load, MemberLoad, NodeLoad, PointLoad, Settlement, VaryingLoad
from ....mechanics.frames.model import DIRECTIONS, ENDS, Draft, Member
from . import edits, forms
from .board import View
from .history import BLANK
from .tools import SUPPORTS


class _Table(NamedTuple):
    title: str
    add: str
    #: Each column's key and heading. In the heading {L}, {F} and {EI} stand for the units.
    columns: dict[str, str]


_TABLES = {
    "nodes": _Table(
        N_("Nodes"),
        N_("Add a node"),
        {
            "name": N_("Name"),
            "0": "x ({L})",
            "1": "y ({L})",
            "support": N_("Support"),
            "angle": N_("Its slope (°)"),
            "x": N_("Spring x ({F}/{L})"),
            "y": N_("Spring y ({F}/{L})"),
            "rz": N_("Spring rz ({F}·{L}/rad)"),
        },
    ),
    "members": _Table(
        N_("Members"),
        N_("Add a member"),
        {
            "name": N_("Name"),
            "0": N_("Start"),
            "1": N_("End"),
            "EI": N_("EI ({EI}), or inf"),
            "EA": N_("EA ({F}), if it stretches"),
            "hinge-start": N_("Hinge at start"),
            "hinge-end": N_("Hinge at end"),
            "start": N_("Spring at start ({F}·{L}/rad)"),
            "end": N_("Spring at end ({F}·{L}/rad)"),
            "alpha": "α (1/K)",
            "truss": N_("Truss bar"),
            "tension_only": N_("Tension only"),
            "N": N_("N ({F}), if it is given"),
        },
    ),
    "node": _Table(
        N_("Loads on nodes"),
        N_("Add a load on a node"),
        {"node": N_("Node"), "Fx": "Fx ({F})", "Fy": "Fy ({F})", "Mz": "Mz ({F}·{L})", "constant": N_("Constant")},
    ),
    "member": _Table(
        N_("Loads on members"),
        N_("Add a load on a member"),
        {
            "member": N_("Member"),
            "qx": "qx ({F}/{L})",
            "qy": "qy ({F}/{L})",
            "dT": "ΔT (K)",
            "constant": N_("Constant"),
        },
    ),
    "point": _Table(
        N_("Point loads along members"),
        N_("Add a point load"),
        {
            "member": N_("Member"),
            "at": N_("From its start ({L})"),
            "Fx": "Fx ({F})",
            "Fy": "Fy ({F})",
            "Mz": "Mz ({F}·{L})",
            "constant": N_("Constant"),
        },
    ),
    "varying": _Table(
        N_("Varying loads"),
        N_("Add a varying load"),
        {
            "member": N_("Member"),
            "from": N_("From ({L})"),
            "to": N_("To ({L})"),
            **{f"q{axis}-{end}": f"q{axis}{'₁₂'[end]} ({{F}}/{{L}})" for axis in "xy" for end in range(2)},
            "constant": N_("Constant"),
        },
    ),
    "settlement": _Table(
        N_("Settlements"),
        N_("Add a settlement"),
        {"node": N_("Node"), "dx": "dx ({L})", "dy": "dy ({L})", "drz": "drz (rad)", "constant": N_("Constant")},
    ),
}
NAMES = tuple(_TABLES)
_LOAD_TABLES = {
    NodeLoad: "node",
    MemberLoad: "member",
    PointLoad: "point",
    VaryingLoad: "varying",
    Settlement: "settlement",
}
_UNITS = {"length": N_("Lengths are in"), "force": N_("Forces are in")}
_SYMBOLS = {
    "length": N_("Letter for a length"),
    "stiffness": N_("Letter for a stiffness"),
    "force": N_("Letter for a force"),
}


def markup(draft: Draft) -> str:
    """A cell's key is its table, its row and its column."""
    units, keys = draft.units, document(draft)
    supports = {"": "–"} | {held: _(name) for held, name in SUPPORTS.items()}
    parts = [
        forms.line(
            forms.labelled("top/title", _("Title"), draft.title),
            *(forms.labelled(f"top/{key}", _(_UNITS[key]), unit) for key, unit in keys.get("units", {}).items()),
        ),
        forms.line(
            *(forms.labelled(f"symbol/{key}", _(name), getattr(draft.symbols, key)) for key, name in _SYMBOLS.items())
        ),
        forms.status(_("A number may carry its own unit, such as 350 cm. Changing the units above converts nothing.")),
    ]
    for key, table in _TABLES.items():
        heading = {
            column: _(name).format(L=units.length, F=units.force, EI=draft.stiffness_unit)
            for column, name in table.columns.items()
        }
        rows = []
        for row, name, values in _rows(draft, keys, key):
            cells = [
                forms.field(
                    f"cell/{key}/{row}/{column}",
                    f"{name}: {title}",
                    _spelt(values.get(column, "")),
                    supports if column == "support" else None,
                )
                for column, title in heading.items()
            ]
            rows.append([*cells, forms.button(f"remove/{key}/{row}", "×", spoken=_("Remove {name}").format(name=name))])
        parts.append(
            forms.table(_(table.title), list(heading.values()), rows, forms.button(f"add/{key}", _(table.add)))
        )
    return "".join(parts)


def _rows(draft: Draft, keys: dict[str, Any], table: str) -> Iterator[tuple[int, str, dict[str, Any]]]:
    if table == "nodes":
        for row, (name, (x, y)) in enumerate(draft.nodes.items()):
            support = " ".join(d for d in DIRECTIONS if d in draft.supports.get(name, ()))
            held = {"support": support, "angle": draft.support_angles.get(name, "")}
            yield row, name, {"name": name, "0": x, "1": y, **held, **draft.springs.get(name, {})}
    elif table == "members":
        for row, (name, member) in enumerate(draft.members.items()):
            hinges = {f"hinge-{end}": end in member.hinges for end in ENDS}
            ends = {"name": name, "0": member.start, "1": member.end}
            kind = {
                "truss": member.truss,
                "tension_only": member.tension_only,
                "N": (draft.axial_forces or {}).get(name, ""),
            }
            rigid = {"EI": "∞"} if math.isinf(member.EI) and not member.truss else {}
            yield row, name, {**keys["members"][name], **ends, **hinges, **member.joint_springs, **kind, **rigid}
    else:
        for row, load in enumerate(keys.get("loads", ())):
            if table == _LOAD_TABLES[type(draft.loads[row])]:
                sizes = {f"{key}-{end}": q[end] for key, q in load.items() if isinstance(q, list) for end in range(2)}
                yield row, _("load {number}").format(number=row + 1), {"constant": False, **load, **sizes}


def _spelt(value: str | bool | float) -> str | bool:
    return value if isinstance(value, str | bool) else with_decimal_mark(f"{value + 0.0:.12g}")


def with_top(draft: Draft, key: str, text: str) -> Draft:
    """Another title or unit."""
    keys = document(draft)
    (keys if key == "title" else keys.setdefault("units", {}))[key] = text
    return build_draft(keys)


def with_symbol(draft: Draft, key: str, text: str) -> Draft:
    """The numbers stay, and become multiples of the letter."""
    keys = document(draft)
    keys["units"] = vars(BLANK.units) | keys.get("units", {})  # for when a letter is taken away again
    _put(keys, "symbols", key, text.strip())
    return build_draft(keys)


def with_cell(draft: Draft, table: str, row: int, column: str, text: str) -> Draft:
    """An empty text takes the entry away, and a box that is not ticked is empty."""
    keys, value = document(draft), text.strip() or None
    if column not in _TABLES[table].columns:
        raise KeyError(column)
    if table in _LOAD_TABLES.values():
        load, (key, _dash, end) = keys["loads"][row], column.partition("-")
        if table != _LOAD_TABLES[type(draft.loads[row])]:
            raise KeyError(table)
        if end:
            load.setdefault(key, [0, 0])[int(end)] = value or 0
        elif column in ("node", "member", "to"):
            load[column] = value if column == "to" else text
        else:
            load[column] = bool(value) if column == "constant" else value or 0
        return build_draft(keys)
    name = list(keys[table])[row]
    entry = keys[table][name]
    if column == "name":
        return (edits.renamed_node if table == "nodes" else edits.renamed_member)(draft, name, read_name(text))
    if column.isdigit():
        (entry if table == "nodes" else entry["nodes"])[int(column)] = text
    elif column in ("support", "angle"):
        held = text.split() if column == "support" else list(draft.supports.get(name, ()))
        if value and not held:
            raise InputError(_("Choose the support first."))
        angle = draft.support_angles.get(name, 0) if column == "support" else value or 0
        _put(keys, "supports", name, held and {"holds": held, "angle": angle})
    elif column == "N":
        _put(keys, "axial_forces", name, value)
    elif column in ("truss", "tension_only", "EI"):
        # A bar that stops being a truss bar keeps its hinges.
        if was_truss := draft.members[name].truss:
            entry |= {"truss": False, "tension_only": False, "hinges": list(ENDS), "EI": "rigid"}
        entry[column] = value if column == "EI" else bool(value)
        entry |= {"truss": was_truss} if column == "tension_only" else {}
    elif table == "nodes":
        springs = keys.get("springs", {}).get(name, {}) | {column: value}
        _put(keys, "springs", name, {direction: k for direction, k in springs.items() if k})
    elif column.startswith("hinge-"):
        end = column.removeprefix("hinge-")
        return (
            draft if bool(value) == (end in draft.members[name].hinges) else edits.toggle_hinges(draft, [(name, end)])
        )
    elif column in ENDS:
        _put(entry, "joint_springs", column, value)
        entry["hinges"] = [end for end in entry.get("hinges", ()) if not (value and end == column)]
    else:
        entry[column] = value
    return build_draft(keys)


def _put(keys: dict[str, Any], table: str, name: str, value: Any) -> None:
    keys.setdefault(table, {})[name] = value
    if not value:
        del keys[table][name]


def with_row(draft: Draft, table: str, view: View, EI: float) -> Draft:
    """A row with values to type over."""
    nodes = list(draft.nodes)
    if table == "nodes":
        rightmost = max((edits.point(draft, node) for node in nodes), key=lambda z: z.real, default=-view.step)
        return edits.with_node(draft, view.snap(rightmost + view.step))[0]
    if table == "members":
        joined = [{member.start, member.end} for member in draft.members.values()]
        pairs = ((a, b) for gap in range(1, len(nodes)) for a, b in zip(nodes, nodes[gap:], strict=False))
        start, end = next((pair for pair in pairs if set(pair) not in joined), ("", ""))
        if start == end:
            raise InputError(_("Add a node first: a member needs two that are not yet joined."))
        return replace(
            draft, members={**draft.members, edits.member_name(draft.members, start, end): Member(start, end, EI)}
        )
    places = nodes if table == "node" else list(draft.supports if table == "settlement" else draft.members)
    if not places:
        raise InputError(_("There is nothing to load yet."))
    load: Load
    match table:
        case "node":
            load = NodeLoad(max(nodes, key=lambda node: draft.nodes[node][1]), Fy=-1.0)
        case "settlement":
            load = Settlement(places[-1])
        case "point":
            load = PointLoad(places[-1], draft.length(places[-1]) / 2, Fy=-1.0)
        case "varying":
            load = VaryingLoad(places[-1], last_qy=-1.0)
        case _other:
            load = MemberLoad(places[-1], qy=-1.0)
    return replace(draft, loads=(*draft.loads, load))


def without_row(draft: Draft, table: str, row: int) -> Draft:
    """Whatever depends on the row goes too."""
    if table == "nodes":
        return edits.without_node(draft, list(draft.nodes)[row])
    if table == "members":
        return edits.without_member(draft, list(draft.members)[row])
    return replace(draft, loads=draft.loads[:row] + draft.loads[row + 1 :])
