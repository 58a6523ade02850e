"""The stability functions as a student looks them up: by ν, in compression or in tension."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..columns.ends import END_CASES
from ..result import Result
from .notation import NOTATIONS

#: The pole of the functions for a hinged far end.
PROPPED_POLE = math.pi / END_CASES["fixed-pinned"].K
#: The lines of the printed table.
TABLE = np.arange(63) / 10


def functions_at(nu: Floats | float, notation: str, in_tension: bool) -> dict[str, Floats]:
    """Each function of the notation, by its symbol."""
    return NOTATIONS[notation].values(np.asarray((-1 if in_tension else 1) * nu**2))


@dataclass(frozen=True)
class FunctionValues(Result, subject="frames", answers="nu values"):
    """Each function of the notation, by its symbol."""

    nu: float
    values: Mapping[str, float]
    notation: str
    in_tension: bool

    @classmethod
    def of(cls, nu: float, notation: str, in_tension: bool) -> "FunctionValues":
        """Evaluate the functions."""
        values = functions_at(nu, notation, in_tension)
        return cls(nu, {symbol: float(value) for symbol, value in values.items()}, notation, in_tension)

    @property
    def euler_ratio(self) -> float:
        """The size of the force over the Euler load between pins."""
        return (self.nu / math.pi) ** 2
