"""Refuses work that would not fit, where running out of memory cannot be survived, as in a browser's tab.

Each solver gives its own estimate, in bytes. They are fitted to the growth of a WebAssembly heap, where memory that is
only reserved counts in full.
"""

from ..errors import InputError
from ..i18n import _, format_number

#: What a tab's heap holds before any work: Python, NumPy, SciPy and a page of widgets.
_AT_REST = 110e6
_limit: float | None = None


def set_limit(size_in_bytes: float | None) -> None:
    """How large the whole heap may grow. None, as at the start, refuses nothing."""
    global _limit
    _limit = size_in_bytes


def require(size_in_bytes: float) -> None:
    """Raise InputError if work that takes so much at its peak would pass the limit."""
    if _limit is not None and (needed := _AT_REST + size_in_bytes) > _limit:
        message = _(
            "This would need about {needed} MB of memory, and this tab allows {allowed} MB: "
            "use a smaller model, or the installed package."
        )
        rounded_up = 10 * -(-needed // 1e7)
        raise InputError(message.format(needed=format_number(rounded_up, 3), allowed=format_number(_limit / 1e6, 3)))
