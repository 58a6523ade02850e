"""One change at a time, since a kernel may handle a drag on a second thread while a cell runs."""

from collections.abc import Callable
from functools import wraps
from threading import RLock
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

#: Held from the setting of a trait until its picture is sent. It is one for all widgets, since linked ones would
#: otherwise wait for each other. Reading needs none, so a `solve` may use threads of its own.
TURN = RLock()


def in_turn(function: Callable[P, T]) -> Callable[P, T]:
    """Wait until any other thread's change is through."""

    @wraps(function)
    def waiting(*arguments: P.args, **keywords: P.kwargs) -> T:
        with TURN:
            return function(*arguments, **keywords)

    return waiting
