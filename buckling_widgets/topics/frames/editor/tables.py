"""The frame as tables. A cell is an entry of the frame file, so what is typed goes through the file's own checks."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ....errors import InputError
from ....files.frame_file import build_draft, read_name
from ....files.frame_writer import document
from ....i18n import N_, _, with_decimal_mark
from ....mechanics.frames.model import DIRECTIONS, ENDS, Draft, Member, MemberLoad, NodeLoad
from . import edits, forms
from .board import View
from .tools import SUPPORTS


class _Table(NamedTuple):
    title: str
    add: str
    #: Each column's key and heading. In the heading {L} and {F} stand for the units.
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
            "EI": N_("EI ({F}·{L}²)"),
            "EA": N_("EA ({F}), if it stretches"),
            "hinge-start": N_("Hinge at start"),
            "hinge-end": N_("Hinge at end"),
            "start": N_("Spring at start ({F}·{L}/rad)"),
            "end": N_("Spring at end ({F}·{L}/rad)"),
            "alpha": "α (1/K)",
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
}


def markup(draft: Draft) -> str:
    """A cell's key is its table, its row and its column."""
    units, keys = draft.units, document(draft)
    supports = {"": "–"} | {held: _(name) for held, name in SUPPORTS.items()}
    parts = [
        forms.line(
            forms.labelled("top/title", _("Title"), draft.title),
            forms.labelled("top/length", _("Lengths are in"), units.length),
            forms.labelled("top/force", _("Forces are in"), units.force),
        ),
        forms.status(_("A number may carry its own unit, such as 350 cm. Changing the units above converts nothing.")),
    ]
    for key, table in _TABLES.items():
        heading = {column: _(name).format(L=units.length, F=units.force) for column, name in table.columns.items()}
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
            yield row, name, {"name": name, "0": x, "1": y, "support": support, **draft.springs.get(name, {})}
    elif table == "members":
        for row, (name, member) in enumerate(draft.members.items()):
            hinges = {f"hinge-{end}": end in member.hinges for end in ENDS}
            ends = {"name": name, "0": member.start, "1": member.end}
            yield row, name, {**keys["members"][name], **ends, **hinges, **member.joint_springs}
    else:
        for row, load in enumerate(keys.get("loads", ())):
            if table in load:
                yield row, _("load {number}").format(number=row + 1), {"constant": False, **load}


def _spelt(value: str | bool | float) -> str | bool:
    return value if isinstance(value, str | bool) else with_decimal_mark(f"{value + 0.0:.12g}")


def with_top(draft: Draft, key: str, text: str) -> Draft:
    """Another title or unit."""
    keys = document(draft)
    (keys if key == "title" else keys["units"])[key] = text
    return build_draft(keys)


def with_cell(draft: Draft, table: str, row: int, column: str, text: str) -> Draft:
    """An empty text takes the entry away, and a box that is not ticked is empty."""
    keys, value = document(draft), text.strip() or None
    if column not in _TABLES[table].columns:
        raise KeyError(column)
    if table in ("node", "member"):
        other = {"node": "Fy", "member": "qy"}[table]
        load = keys["loads"][row]
        load.setdefault(other, 0)
        load[column] = bool(value) if column == "constant" else text if column == table else value or 0
        return build_draft(keys)
    name = list(keys[table])[row]
    entry = keys[table][name]
    if column == "name":
        return (edits.renamed_node if table == "nodes" else edits.renamed_member)(draft, name, read_name(text))
    if column.isdigit():
        (entry if table == "nodes" else entry["nodes"])[int(column)] = text
    elif column == "support":
        _put(keys, "supports", name, text.split())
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
    if not (nodes if table == "node" else draft.members):
        raise InputError(_("There is nothing to load yet."))
    top = max(nodes, key=lambda node: draft.nodes[node][1])
    load = NodeLoad(top, Fy=-1.0) if table == "node" else MemberLoad(list(draft.members)[-1], qy=-1.0)
    return replace(draft, loads=(*draft.loads, load))


def without_row(draft: Draft, table: str, row: int) -> Draft:
    """Whatever depends on the row goes too."""
    if table == "nodes":
        return edits.without_node(draft, list(draft.nodes)[row])
    if table == "members":
        return edits.without_member(draft, list(draft.members)[row])
    return replace(draft, loads=draft.loads[:row] + draft.loads[row + 1 :])
