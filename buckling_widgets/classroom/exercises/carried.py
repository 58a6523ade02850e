"""How a step follows from earlier ones, so that a slip can be carried through it."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple


class Route(NamedTuple):
    """`answer` takes the answers to the `sources`, none of them negative, and gives that to `step`, if there is one.

    A problem can be pickled, so it must not be a local function.
    """

    step: str
    sources: Sequence[str]
    answer: Callable[..., float | None]


def power_law(answers: Mapping[str, float], step: str, **powers: float) -> Route:
    """For a step whose answer is proportional to these powers of earlier ones."""
    terms = [(answers[source], power) for source, power in powers.items()]
    return Route(step, tuple(powers), partial(_scaled, answers[step], terms))


def _scaled(right: float, terms: Sequence[tuple[float, float]], *values: float) -> float:
    return right * math.prod((value / usual) ** power for value, (usual, power) in zip(values, terms, strict=True))
