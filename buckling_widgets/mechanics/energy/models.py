"""Bars and springs as potentials V(q, load ratio, imperfection).

For the bars, q and the imperfection are angles from the upright, and V is in units of F_k·L. For the mass, the
load ratio is m/m0, q is the stretch in units of m0·g/k, and V is in units of (m0·g)²/k.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import radians
from typing import Any

from numpy import cos, sin, sqrt

MOST_LOAD = 1.5


@dataclass(frozen=True)
class Model:
    """A potential that is linear in the load and takes complex arrays, with the range of q that it holds for."""

    potential: Callable[[Any, Any, float], Any]
    reach: tuple[float, float]
    #: A second derivative below this is zero, within the accuracy that it is found with.
    flat: float = 1e-9
    #: And a first derivative below this.
    balanced: float = 1e-12
    #: Its key in `MODELS`. A user's own has none.
    name: str = ""
    #: The greatest load that it is shown under.
    most_load: float = MOST_LOAD


def _rotational_spring(q: Any, load: Any, q0: float) -> Any:
    return (q - q0) ** 2 / 2 - load * (cos(q0) - cos(q))


def _level_spring(q: Any, load: Any, q0: float) -> Any:
    return (sin(q) - sin(q0)) ** 2 / 2 - load * (cos(q0) - cos(q))


def _guy(q: Any, load: Any, q0: float) -> Any:
    return 2 * (sqrt(1 + sin(q)) - sqrt(1 + sin(q0))) ** 2 - load * (cos(q0) - cos(q))


def _hanging_mass(q: Any, load: Any, _q0: float) -> Any:
    return q**2 / 2 - load * q


_MODELS = (
    # The spring between two bars turns by 2q and F_k = 4k/L, which leaves the potential of the single bar.
    Model(_rotational_spring, (radians(-120), radians(120)), name="two-bars"),
    Model(_rotational_spring, (radians(-120), radians(120)), name="stable"),
    Model(_level_spring, (radians(-80), radians(80)), name="unstable"),
    Model(_guy, (radians(-80), radians(80)), name="asymmetric"),
    Model(_hanging_mass, (-1.0, 3.0), name="mass"),
)
MODELS = {model.name: model for model in _MODELS}
