"""Piecewise polynomials of any degree along a line, from which the plate's and the cylinder's modes are built."""

import numpy as np
from numpy.polynomial import legendre

from ...i18n import cached
from ..arrays import Floats, Ints

# Hermite's cubics as Legendre series: the value and the slope at −1, then at +1.
_ENDS = np.array([[15, -18, 0, 3], [5, -3, -5, 3], [15, 18, 0, -3], [-5, -3, 5, 3]]) / 30


@cached(64)
def gauss(count: int) -> tuple[Floats, Floats]:
    """Points and weights from −1 to 1."""
    return legendre.leggauss(count)


@cached(64)
def _series(degree: int, smooth: bool) -> Floats:
    """Each shape as a column, and its first two derivatives. Those that vanish at the ends rise in degree."""
    times = 1 + smooth
    ends = _ENDS.T if smooth else np.array([[0.5, 0.5], [-0.5, 0.5]])
    ends = np.pad(ends, ((0, degree + 1 - len(ends)), (0, 0)))
    orders = np.arange(times, degree - times + 1)
    inner = legendre.legint(np.eye(degree - times + 1)[:, orders] * np.sqrt(orders + 0.5), times, lbnd=-1)
    shapes = np.hstack([ends[:, :times], inner, ends[:, times:]])
    return np.array([np.pad(legendre.legder(shapes, order), ((0, order), (0, 0))) for order in range(3)])


class Line:
    """Elements between `breaks`. A `smooth` function has a continuous slope, which is a freedom at each break."""

    def __init__(self, breaks: Floats, degree: int, smooth: bool = True) -> None:
        self.breaks, self.degree, self.smooth = breaks, degree, smooth
        self.half = np.diff(breaks) / 2
        #: The value at break k is freedom k × stride, and its slope the next.
        self.stride = degree - smooth
        self.size = len(self.half) * self.stride + 1 + smooth
        self.freedoms: Ints = self.stride * np.arange(len(self.half))[:, None] + np.arange(degree + 1)

    def shapes(self, places: Floats) -> Floats:
        """At places from −1 to 1 in every element: derivative × element × place × shape."""
        shapes = legendre.legvander(places, self.degree) @ _series(self.degree, self.smooth)
        return self._scaled(shapes[:, None], self.half[:, None, None])

    def at(self, x: Floats) -> Floats:
        """The value of every freedom's function at each x, a row each."""
        element = (np.searchsorted(self.breaks, x, "right") - 1).clip(0, len(self.half) - 1)
        return np.asarray(self._spread(self._local(x, element), element))

    def function(self, values: Floats, x: Floats) -> Floats:
        """The function with these values of the freedoms."""
        element = (np.searchsorted(self.breaks, x, "right") - 1).clip(0, len(self.half) - 1)
        return np.asarray((self._local(x, element) * values[self.freedoms[element]]).sum(axis=1))

    def quadrature(self) -> tuple[Floats, Floats]:
        """The x and the weight of each element's Gauss points, which integrate a product of shapes and a line."""
        places, weights = gauss(self.degree + 1)
        return self.breaks[:-1, None] + self.half[:, None] * (1 + places), self.half[:, None] * weights

    def products(self, weight: Floats | float = 1.0) -> Floats:
        """Entry [i, j] is the matrix ∫ weight × (derivative i of one function) × (derivative j of another) dx."""
        shapes = self.shapes(gauss(self.degree + 1)[0])
        local = (shapes * (weight * self.quadrature()[1])[..., None]).swapaxes(2, 3)[:, None] @ shapes
        whole = np.zeros((3, 3, self.size, self.size))
        for element, first in enumerate(self.freedoms[:, 0]):
            whole[..., first : first + self.degree + 1, first : first + self.degree + 1] += local[:, :, element]
        return whole

    def highest(self) -> Ints:
        """The freedoms of the two highest degrees, whose share in a mode tells how near it has converged."""
        return self.freedoms[:, -3 - self.smooth : -1 - self.smooth].ravel()

    def _local(self, x: Floats, element: Ints) -> Floats:
        places = (x - self.breaks[element]) / self.half[element] - 1
        shapes = legendre.legvander(places, self.degree) @ _series(self.degree, self.smooth)[:1]
        return np.asarray(self._scaled(shapes, self.half[element][:, None])[0])

    def _spread(self, local: Floats, element: Ints) -> Floats:
        rows = np.zeros((len(element), self.size))
        np.put_along_axis(rows, self.freedoms[element], local, axis=1)
        return rows

    def _scaled(self, shapes: Floats, half: Floats) -> Floats:
        is_slope = np.zeros(self.degree + 1)
        is_slope[[1, -1]] = self.smooth
        orders = np.arange(len(shapes)).reshape(-1, *[1] * (shapes.ndim - 1))
        return np.asarray(shapes * half ** (is_slope - orders))
