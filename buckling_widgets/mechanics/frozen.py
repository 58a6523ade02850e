"""Results that cannot be changed. They are shared between widgets, so a change to one would show in others."""

from typing import Any, NoReturn, TypeVar

import numpy as np

K = TypeVar("K")
V = TypeVar("V")
T = TypeVar("T")


class FrozenDict(dict[K, V]):
    """Unlike the standard library's read-only mapping, it can be pickled and written as JSON."""

    def _refuse(self, *_arguments: Any, **_keywords: Any) -> NoReturn:
        raise TypeError("This mapping is read-only. dict(...) makes a copy that can be changed.")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def frozen(value: T) -> T:
    """An array that is read-only from now on, or the same for all that a tuple or a dict holds."""
    result: Any = value
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif isinstance(value, tuple):
        for item in value:
            frozen(item)
    elif isinstance(value, dict):
        result = FrozenDict({key: frozen(item) for key, item in value.items()})
    return result


class Frozen:
    """The base of a frozen dataclass that holds arrays or dicts."""

    def __post_init__(self) -> None:
        self.__setstate__(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An array comes out of a pickle writeable."""
        vars(self).update({name: frozen(value) for name, value in state.items()})
