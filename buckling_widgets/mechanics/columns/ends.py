"""The Euler cases: how a column's ends are held, and the first mode that follows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import atan, pi

import numpy as np

from ...i18n import N_
from ..arrays import Floats
from ..frames.model import FIXED, PINNED
from .euler import euler_load


def _root_of_tan_x_is_x() -> float:
    x = 4.5
    for _step in range(15):  # each step gains more than a digit
        x = pi + atan(x)
    return x


_X = _root_of_tan_x_is_x()


@dataclass(frozen=True)
class EndCase:
    """A standing column, loaded at its head. Heights are fractions of its length, from the foot."""

    name: str
    foot: frozenset[str]
    head: frozenset[str]
    #: The buckling length over the length.
    K: float
    #: The first mode, scaled so that its sine wave has an amplitude of 1.
    wave: Callable[[Floats], Floats]
    #: The height at which the mode lies farthest from the axis.
    crest: float

    def __reduce__(self) -> tuple[object, ...]:
        """Its wave cannot be pickled, so its key is."""
        return _end_case, tuple(key for key, case in END_CASES.items() if case == self)

    @cached_property
    def lever(self) -> float:
        """The greatest moment over F·δ. Where the ends take moments, the thrust line leaves the axis."""
        return 1 / float(self.wave(np.array(self.crest)))

    def critical_load(self, EI: float, length: float) -> float:
        """Of the first mode."""
        return euler_load(EI, self.K * length)

    def mode(self, heights: Floats) -> Floats:
        """The first mode, with 1 at its crest."""
        return self.wave(heights) * self.lever


def _end_case(key: str) -> EndCase:
    return END_CASES[key]


_ACROSS, _TURNING = frozenset({"x"}), frozenset({"rz"})

END_CASES = {
    "pinned-pinned": EndCase(N_("pinned – pinned"), PINNED, _ACROSS, 1.0, lambda s: np.sin(pi * s), 0.5),
    "fixed-free": EndCase(N_("fixed – free"), FIXED, frozenset(), 2.0, lambda s: 1 - np.cos(pi * s / 2), 1.0),
    "fixed-pinned": EndCase(
        N_("fixed – pinned"),
        FIXED,
        _ACROSS,
        pi / _X,
        lambda s: np.sin(_X * (1 - s)) - (1 - s) * np.sin(_X),
        2 - 2 * pi / _X,
    ),
    "fixed-fixed": EndCase(N_("fixed – fixed"), FIXED, _ACROSS | _TURNING, 0.5, lambda s: 1 - np.cos(2 * pi * s), 0.5),
    "fixed-guided": EndCase(N_("fixed – guided"), FIXED, _TURNING, 1.0, lambda s: 1 - np.cos(pi * s), 1.0),
    "pinned-guided": EndCase(N_("pinned – guided"), PINNED, _TURNING, 2.0, lambda s: np.sin(pi * s / 2), 1.0),
}
