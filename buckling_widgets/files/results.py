"""A solved frame as a table to read and as JSON."""

import json
from collections.abc import Sequence

from ..i18n import _, in_course_symbols, with_decimal_mark
from ..mechanics.frames.buckling import Buckling
from ..mechanics.frames.model import letters_note


def to_json(result: Buckling) -> str:
    """One object, in the frame's units."""
    members = {
        name: {
            "axial_force": member.axial_force,
            "effective_length_factor": member.effective_length_factor,
            "length": member.length,
            "buckling_length": member.buckling_length,
        }
        for name, member in result.members.items()
    }
    document = {
        "title": result.frame.title,
        "units": {"length": result.frame.units.length, "force": result.frame.units.force},
        "load_factors": result.load_factors,
        **({"critical_load": result.critical_load} if result.frame.symbols else {}),
        "members": members,
        "warnings": result.warnings,
    }
    return json.dumps(document, indent=2, allow_nan=False)


def to_text(result: Buckling) -> str:
    """The load factors, the members and any warnings. In ASCII digits, since this gets pasted into other programs."""
    units = result.frame.units
    blocks = [result.frame.title, result.critical_load or "", letters_note(result.frame)]
    if result.load_factors:
        modes = [
            [str(number), with_decimal_mark(f"{factor:#.7g}")] for number, factor in enumerate(result.load_factors, 1)
        ]
        blocks.append(_columns([[_("Mode"), _("Load factor")], *modes]))
    L, EI, L_cr, K = map(in_course_symbols, ("L", "EI", "L_cr", "K"))
    rows = [
        [
            _("Member"),
            f"{L} ({units.length})",
            f"{EI} ({result.frame.symbols.stiffness or f'{units.force} {units.length}2'})",
            f"N ({units.force})",
            f"{L_cr} ({units.length})",
            K,
        ]
    ]
    for name, member in result.members.items():
        stiffness = result.frame.members[name].EI
        values = member.length, stiffness, member.axial_force, member.buckling_length, member.effective_length_factor
        rows.append([name, *("-" if value is None else with_decimal_mark(f"{value + 0.0:.4g}") for value in values)])
    blocks.append(_columns(rows))
    blocks.append(_("N: axial force under the given loads, tension positive. L_cr = K L: buckling length in mode 1."))
    blocks.append("\n".join(_("Warning: {text}").format(text=warning) for warning in result.warnings))
    return "\n\n".join(block for block in blocks if block)


def _columns(rows: Sequence[Sequence[str]]) -> str:
    first, *others = (min(max(map(len, column)), 40) for column in zip(*rows, strict=True))
    return "\n".join("   ".join([name.ljust(first), *map(str.rjust, cells, others)]) for name, *cells in rows)
