"""Names for the array types. A point or a vector in the plane is the complex number x + iy."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Flags: TypeAlias = NDArray[np.bool_]
Points: TypeAlias = NDArray[Any]


def ranks(counts: Ints) -> Ints:
    """0, 1, … within each of several groups laid end to end: (2, 3) gives 0, 1, 0, 1, 2."""
    within: Ints = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return within


def bounding_box(points: Points) -> tuple[complex, complex]:
    """The lower left and the upper right corner."""
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
