"""How long work tells how far it is, and is told to stop."""

from collections.abc import Callable

#: Called now and then with the fraction that is done. It may raise StoppedError.
Progress = Callable[[float], None]


class StoppedError(Exception):
    """The answer is no longer wanted."""


def unwatched(_fraction: float) -> None:
    """The progress of work that nobody watches."""
