"""A frame as a frame file that reads back unchanged and is fit to edit by hand."""

import json
import math
import os
from pathlib import Path
from typing import Any

from ..errors import not_writable
from ..mechanics.frames.loads import Load, MemberLoad, NodeLoad, PointLoad, VaryingLoad
from ..mechanics.frames.model import DIRECTIONS, ENDS, NAMED_SUPPORTS, Draft, Member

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
    is_real = {"length": not frame.symbols.length, "force": not (frame.symbols.force and frame.symbols.stiffness)}
    keys = {
        "format": 2 if _uses_format_2(frame) else 1,
        "title": frame.title,
        "units": {key: unit for key, unit in vars(frame.units).items() if is_real[key]},
        "symbols": {key: letter for key, letter in vars(frame.symbols).items() if letter},
        "nodes": {name: [_number(x), _number(y)] for name, (x, y) in frame.nodes.items()},
        "members": {name: _member(member) for name, member in frame.members.items()},
        "supports": {node: _support(held, frame.support_angles.get(node)) for node, held in frame.supports.items()},
        "springs": {node: _numbers(springs) for node, springs in frame.springs.items()},
        "axial_forces": _numbers(frame.axial_forces or {}),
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
    blocks = [lines({key: keys.pop(key) for key in ("format", "title", "units", "symbols") if key in keys})]
    loads = keys.pop("loads", [])
    blocks += [f"[{key}]\n{lines(table)}" for key, table in keys.items()]
    return "\n".join(blocks + [f"[[loads]]\n{lines(load)}" for load in loads])


def _number(value: float) -> float:
    return int(value) if float(value).is_integer() and abs(value) < 1e9 else float(value)


def _numbers(values: Any) -> dict[str, Any]:
    return {key: _number(value) for key, value in values.items() if value is not None}


def _uses_format_2(frame: Draft) -> bool:
    """A file that does not is also read by earlier releases."""
    return (
        bool(frame.symbols or frame.support_angles or frame.axial_forces)
        or any(math.isinf(member.EI) for member in frame.members.values())
        or not all(isinstance(load, NodeLoad | MemberLoad) for load in frame.loads)
    )


def _support(held: frozenset[str], angle: float | None) -> Any:
    directions = [direction for direction in DIRECTIONS if direction in held]
    return {"holds": directions, "angle": _number(angle)} if angle else _SUPPORT_NAMES.get(held, directions)


def _member(member: Member) -> dict[str, Any]:
    keys = {"nodes": [member.start, member.end], "EI": "rigid" if math.isinf(member.EI) else _number(member.EI)}
    keys |= _numbers({"EA": member.EA, "alpha": member.alpha})
    if member.truss:
        del keys["EI"]
        return {**keys, "tension_only" if member.tension_only else "truss": True}
    ends = {"hinges": [end for end in ENDS if end in member.hinges], "joint_springs": _numbers(member.joint_springs)}
    return {**keys, **{key: value for key, value in ends.items() if value}}


def _load(load: Load) -> dict[str, Any]:
    if isinstance(load, VaryingLoad):
        pairs = {"qx": load.components[0::2], "qy": load.components[1::2]}
        acting = {key: [*map(_number, pair)] for key, pair in pairs.items() if any(pair)} or {"qy": [0, 0]}
        keys = acting | _numbers({"from": load.start or None, "to": load.end})
    else:
        sizes = {key: value for key, value in zip(load.SIZES, load.components, strict=True) if value}
        keys = _numbers({"at": load.at if isinstance(load, PointLoad) else None, **(sizes or {load.SIZES[1]: 0})})
    return {load.ON: load.place, **keys, **({"constant": True} if load.constant else {})}
