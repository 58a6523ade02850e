"""Results that cannot be changed. They are shared between widgets, so a change to one would show in others."""

from collections.abc import Callable
from dataclasses import FrozenInstanceError
from functools import cached_property, wraps
from itertools import repeat
from typing import Any, NoReturn, TypeVar

import numpy as np

K = TypeVar("K")
T = TypeVar("T")


def _refuse(self: object, *_arguments: Any, **_keywords: Any) -> NoReturn:
    raise TypeError("A result is read-only. Its copy() can be changed.")


class FrozenDict(dict[K, T]):
    """Unlike the standard library's read-only mapping, it can be pickled and written as JSON."""

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return frozen, (dict(self),)


class FrozenList(list[T]):
    """Unlike a tuple, it equals a list."""

    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return frozen, (list(self),)


_CHANGEABLE = (np.ndarray, tuple, list, dict)


def frozen(value: T) -> T:
    """An array is read-only from now on. A list or a dict is copied, and the same is done to all that they hold."""
    result: Any = value
    if isinstance(value, np.ndarray):
        value.setflags(write=False)
    elif isinstance(value, tuple) and any(map(isinstance, value, repeat(_CHANGEABLE))):
        result = getattr(value, "_make", tuple)(map(frozen, value))
    elif type(value) is list:
        result = FrozenList(map(frozen, result))
    elif type(value) is dict:
        result = FrozenDict(result)
        for key, item in result.items():
            if isinstance(item, _CHANGEABLE):
                dict.__setitem__(result, key, frozen(item))
    return result


def frozen_property(method: Callable[[Any], T]) -> "cached_property[T]":
    """A cached property whose value is read-only."""
    return cached_property(wraps(method)(lambda self: frozen(method(self))))


class _Freezing(type):
    def __call__(cls: type[T], *arguments: Any, **keywords: Any) -> T:
        made: Any = type.__call__(cls, *arguments, **keywords)
        made.__setstate__(vars(made))
        return made


class Frozen(metaclass=_Freezing):
    """Once it is made, neither its attributes nor the arrays, lists and dicts in them can be changed."""

    __slots__ = ("_is_made",)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An array comes out of a pickle writeable."""
        own = vars(self)
        own.update(state)
        for name, value in state.items():
            if isinstance(value, _CHANGEABLE):
                own[name] = frozen(value)
        object.__setattr__(self, "_is_made", True)

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(self, "_is_made"):
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        super().__setattr__(name, value)
