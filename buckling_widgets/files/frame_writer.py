"""A frame as a frame file that reads back unchanged and is fit to edit by hand."""

import json
import os
from pathlib import Path
from typing import Any

from ..errors import not_writable
from ..mechanics.frames.model import DIRECTIONS, ENDS, NAMED_SUPPORTS, Draft, Member, MemberLoad, NodeLoad
from .frame_file import FORMAT

_SUPPORT_NAMES = {held: name for name, held in NAMED_SUPPORTS.items()}


def write_frame(frame: Draft, path: str | os.PathLike[str]) -> None:
    """Write a frame file: JSON if the name ends in .json, and otherwise TOML. Numbers are in the frame's units.

    Raises:
        InputError: the file cannot be written.

    Example:
        >>> from buckling_widgets import FrameExplorer, read_frame, write_frame
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     write_frame(FrameExplorer(preset="two-bay").result.frame, f"{folder}/homework.toml")
        ...     frame = read_frame(f"{folder}/homework.toml")
        >>> round(frame.buckle().load_factors[0], 5)
        0.20312
    """
    target = Path(path).expanduser()
    is_json = target.suffix.lower() == ".json"
    text = json.dumps(document(frame), indent=2, ensure_ascii=False) + "\n" if is_json else to_toml(frame)
    try:
        target.write_text(text, encoding="utf-8")
    except OSError as error:
        raise not_writable(path, error) from None


def document(frame: Draft) -> dict[str, Any]:
    """The keys of the frame's file, less those that are empty."""
    keys = {
        "format": FORMAT,
        "title": frame.title,
        "units": {"length": frame.units.length, "force": frame.units.force},
        "nodes": {name: [_number(x), _number(y)] for name, (x, y) in frame.nodes.items()},
        "members": {name: _member(member) for name, member in frame.members.items()},
        "supports": {
            node: _SUPPORT_NAMES.get(held, [d for d in DIRECTIONS if d in held])
            for node, held in frame.supports.items()
        },
        "springs": {node: _numbers(springs) for node, springs in frame.springs.items()},
        "loads": [_load(load) for load in frame.loads],
    }
    return {key: value for key, value in keys.items() if value}


def to_toml(frame: Draft) -> str:
    """One line for each node and each member."""
    import tomlkit

    def inline(value: Any) -> Any:
        if not isinstance(value, dict):
            return tomlkit.item(value)
        table = tomlkit.inline_table()
        table.update({key: inline(item) for key, item in value.items()})
        return table

    # Line by line, since one tomlkit document of many thousand members is slow to build.
    def lines(table: dict[str, Any]) -> str:
        return "".join(f"{tomlkit.key(key).as_string()} = {inline(item).as_string()}\n" for key, item in table.items())

    keys = document(frame)
    blocks = [lines({key: keys.pop(key) for key in ("format", "title", "units") if key in keys})]
    loads = keys.pop("loads", [])
    blocks += [f"[{key}]\n{lines(table)}" for key, table in keys.items()]
    return "\n".join(blocks + [f"[[loads]]\n{lines(load)}" for load in loads])


def _number(value: float) -> float:
    return int(value) if float(value).is_integer() and abs(value) < 1e9 else float(value)


def _numbers(values: Any) -> dict[str, Any]:
    return {key: _number(value) for key, value in values.items() if value is not None}


def _member(member: Member) -> dict[str, Any]:
    ends = {"hinges": [end for end in ENDS if end in member.hinges], "joint_springs": _numbers(member.joint_springs)}
    numbers = _numbers({"EI": member.EI, "EA": member.EA, "alpha": member.alpha})
    return {"nodes": [member.start, member.end], **numbers, **{key: value for key, value in ends.items() if value}}


def _load(load: NodeLoad | MemberLoad) -> dict[str, Any]:
    target, keys = ("node", ("Fx", "Fy", "Mz")) if isinstance(load, NodeLoad) else ("member", ("qx", "qy", "dT"))
    acting = {key: value for key, value in zip(keys, load.components, strict=True) if value} or {keys[1]: 0}
    return {target: load.place, **_numbers(acting), **({"constant": True} if load.constant else {})}
