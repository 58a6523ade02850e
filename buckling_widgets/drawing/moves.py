"""The kernel's half of static/moves.js: moves that were sent ahead must not pile up behind a slow one."""

import time
from typing import Any

_LONGEST_WAIT = 150  # ms


def skip_stale_moves(widget: Any) -> None:
    """Leave out a move that the browser can spare, if it has had to wait for those before it.

    The wait is reckoned on the browser's clock, from the times of sending and the work done since. So the clocks
    need not agree, and a slow line is not taken for a slow widget.
    """
    take, free_at = widget.set_state, 0.0

    def set_state(state: dict[str, Any]) -> None:
        nonlocal free_at
        match state.pop("_move", None):
            case [int() | float() as sent, bool(is_spare)] if 0 <= sent < 1e15:
                if is_spare and free_at - sent > _LONGEST_WAIT:
                    return widget.send({"skipped": sent})
                start = time.perf_counter()
                take(state)
                free_at = (max(free_at, sent) if is_spare else sent) + 1e3 * (time.perf_counter() - start)
            case _:
                take(state)
        return None

    widget.set_state = set_state
