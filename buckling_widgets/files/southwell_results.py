"""The result of a column test, as lines to read and as JSON."""

import json

from ..i18n import _, with_decimal_mark
from ..mechanics.columns.southwell import SouthwellFit

_KEYS = ("critical_load", "critical_load_uncertainty", "initial_bow", "initial_bow_uncertainty", "warnings")


def to_json(result: SouthwellFit, force: str, length: str) -> str:
    """One object, in the file's units. A unit that the file does not name is null."""
    units = {"load": force or None, "deflection": length or None}
    keys = {key: getattr(result, key) for key in _KEYS} | {"readings": len(result.loads), "units": units}
    return json.dumps(keys, indent=2, allow_nan=False)


def to_text(result: SouthwellFit, force: str, length: str) -> str:
    """In ASCII digits, since this gets pasted into other programs."""
    lines = [
        _("Critical load: {value}").format(
            value=with_decimal_mark(f"{result.critical_load:.4g} +- {result.critical_load_uncertainty:.2g} {force}")
        ),
        _("Initial bow: {value}").format(
            value=with_decimal_mark(f"{result.initial_bow:.4g} +- {result.initial_bow_uncertainty:.2g} {length}")
        ),
        _("From {count} readings; +- is one standard error.").format(count=len(result.loads)),
        *(_("Warning: {text}").format(text=warning) for warning in result.warnings),
    ]
    return "\n".join(line.strip() for line in lines)
