"""Moments and displacements anywhere along the members of a loaded frame."""

from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np
from numpy.polynomial import legendre

from ...errors import InputError, quoted, unknown
from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frozen import frozen_property
from ..result import Result
from .model import FrameModel
from .structure import Structure

_SAMPLES = np.linspace(0, 1, 49)
_MOST_CANDIDATES = 8


class Response(Result, subject="frames", answers="max_moment max_deflection"):
    """A bent frame, in its own units. A moment is positive where it sags a member that runs from left to right."""

    def __init__(self, structure: Structure, moves: Points, slopes: Any) -> None:
        """`moves` is how far each node has moved; `slopes` has a sparse row of Legendre terms for each member."""
        self._structure, self._moves, self._slopes = structure, moves, slopes

    def moment(self, member: str, at: float) -> float:
        """The bending moment at the fraction `at` of the way from a member's start to its end."""
        return float(self.moments(*self._place(member, at))[0, 0])

    def displacement(self, member: str, at: float) -> tuple[float, float]:
        """How far that point has moved from the unloaded frame, in x and in y."""
        move = complex(self.displacements(*self._place(member, at))[0, 0])
        return move.real, move.imag

    @property
    def max_moment(self) -> float:
        """The size of the largest moment, wherever it is."""
        return self.moment_peak[0]

    @property
    def max_deflection(self) -> float:
        """The size of the largest displacement, wherever it is."""
        return self.deflection_peak[0]

    @property
    def model(self) -> FrameModel:
        """The frame that is bent. Its loads are as given, not times the load factor."""
        return self._structure.frame

    @property
    def is_moved(self) -> bool:
        """Whether its displacements are more than rounding."""
        return bool(self.max_deflection > 1e-13 * self._structure.length.max())

    @property
    def is_bent(self) -> bool:
        """Whether its moments are more than the rounding in its displacements."""
        softest = (self._structure.EI / self._structure.length**2).min()
        return self.is_moved and bool(self.max_moment > 1e-9 * softest * self.max_deflection)

    @frozen_property
    def moment_peak(self) -> tuple[float, int, float]:
        """The largest size, the index of its member, and how far along that it is."""
        return _peak(self.moments)

    @frozen_property
    def deflection_peak(self) -> tuple[float, int, float]:
        """The same for the displacement."""
        return _peak(self.displacements)

    def moments(self, along: Floats, members: Ints | slice = slice(None)) -> Floats:
        """EI times the curvature, a row for each member."""
        series = self._slopes[members]
        order = np.arange(series.shape[1])
        # P′_n is the sum of (2k + 1)·P_k over k = n − 1, n − 3, …
        terms = legendre.legvander(2 * along - 1, len(order) - 1) * (2 * order + 1)
        derivatives = np.zeros_like(terms)
        derivatives[:, 1::2], derivatives[:, 2::2] = terms[:, :-1:2].cumsum(axis=1), terms[:, 1:-1:2].cumsum(axis=1)
        return np.asarray(series @ derivatives.T) * (2 * self._structure.EI / self._structure.length)[members, None]

    def displacements(self, along: Floats, members: Ints | slice = slice(None)) -> Points:
        """How points move, as x + iy, a row for each member."""
        structure, series = self._structure, self._slopes[members]
        values = legendre.legvander(2 * along - 1, series.shape[1])
        integrals = np.zeros((len(along), series.shape[1]))  # the chord, P_0, is in the moves of the ends
        integrals[:, 1:] = (values[:, 2:] - values[:, :-2]) / (2 * np.arange(1, series.shape[1]) + 1)
        start, end = self._moves[structure.ends[members].T, None]
        across = 0.5j * (structure.axis * structure.length)[members, None]
        return np.asarray(start + (end - start) * along + across * (series @ integrals.T))

    def _place(self, member: str, at: float) -> tuple[Floats, Ints]:
        names = list(self._structure.frame.members)
        if str(member) not in names:
            raise unknown(member, names)
        if not isinstance(at, Real) or not 0 <= at <= 1:
            raise InputError(_("A place along a member is from 0 to 1, not {value}.").format(value=quoted(at)))
        return np.array([float(at)]), np.array([names.index(str(member))])


def _peak(values: Callable[..., Points]) -> tuple[float, int, float]:
    """Sample every member, and then close in on the highest humps."""
    sizes = np.abs(values(_SAMPLES))
    padded = np.pad(sizes, ((0, 0), (1, 1)))
    humps = np.where((sizes >= padded[:, :-2]) & (sizes >= padded[:, 2:]), sizes, 0).ravel()
    peaks = []
    for flat in np.argsort(-humps, kind="stable")[:_MOST_CANDIDATES]:
        if humps[flat] >= 0.99 * humps.max():
            member, sample = divmod(int(flat), len(_SAMPLES))
            along = (_SAMPLES[sample] + np.linspace(-1, 1, 401) * _SAMPLES[1]).clip(0, 1)
            near = np.abs(values(along, np.array([member]))[0])
            peaks.append((float(near.max()), member, float(along[near.argmax()])))
    highest = max(peaks)[0]
    return min((peak for peak in peaks if peak[0] >= highest * (1 - 1e-9)), key=lambda peak: peak[1:])
