"""In the browser NumPy's integers have 32 bits, so E × I in N and mm would wrap round without a word.

The lecturer's own code gets 64, as on their machine. The libraries keep 32, which they need for indices.
"""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

_MAKERS = ("array", "asarray", "arange", "full", "zeros", "ones", "empty", "eye", "diag", "tile")
#: These refuse counts and indices of 64 bits.
_COUNTERS = ("repeat", "bincount", "take", "choose")


def widen(root: str) -> None:
    """For the cells, and the modules under `root`."""
    import numpy as np

    if np.dtype(int).itemsize == 8 or hasattr(np.arange, "__wrapped__"):
        return

    def is_theirs() -> bool:
        return sys._getframe(2).f_code.co_filename.startswith(("cell ", root))

    def wide(make: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(make)
        def made(*arguments: Any, **options: Any) -> Any:
            result = make(*arguments, **options)
            is_narrow = (
                isinstance(result, np.ndarray) and result.dtype == np.int32 and options.get("dtype") in (None, int)
            )
            return result.astype(np.int64) if is_narrow and is_theirs() else result

        return made

    def narrow(count: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(count)
        def counted(*arguments: Any, **options: Any) -> Any:
            given, place = list(arguments), int(count.__name__ in ("repeat", "take"))
            if len(given) > place and getattr(given[place], "dtype", None) == np.int64:
                given[place] = given[place].astype(np.int32)
            return count(*given, **options)

        return counted

    for names, wrap in ((_MAKERS, wide), (_COUNTERS, narrow)):
        vars(np).update({name: wrap(getattr(np, name)) for name in names})
