"""Moments and displacements anywhere along the members of a loaded frame."""

from collections.abc import Callable
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from ...errors import InputError, quoted, unknown
from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frozen import frozen_property
from ..result import Result
from .mesh import finite_EI
from .model import FrameModel
from .pieces import Pieces
from .structure import Structure

_SAMPLES = np.linspace(0, 1, 49)
_MOST_CANDIDATES = 8


class Response(Result, subject="frames", answers="max_moment max_deflection"):
    """A bent frame, in its own units. A moment is positive where it sags a member that runs from left to right."""

    def __init__(
        self,
        pieces: Pieces,
        structure: Structure,
        moves: Points,
        slopes: Any,
        forces: tuple[Any, Floats] | None = None,
    ) -> None:
        """`moves` is how far each node has moved; `slopes` has a sparse row of Legendre terms for each piece.

        `forces` has the same rows for the moments of rigid members, and the ground's forces on the freedoms.
        """
        self._pieces, self._structure, self._moves, self._slopes = pieces, structure, moves, slopes
        self._forces = forces

    def moment(self, member: str, at: float) -> float:
        """The bending moment at the fraction `at` of the way from a member's start to its end."""
        return float(self.moments(*self._place(member, at))[0, 0])

    def displacement(self, member: str, at: float) -> tuple[float, float]:
        """How far that point has moved from the unloaded frame, in x and in y."""
        move = complex(self.displacements(*self._place(member, at))[0, 0])
        return move.real, move.imag

    def shear(self, member: str, at: float) -> float:
        """The shear force there: the slope of the moment diagram, so across the member as it is bent."""
        return float(self._on_members(partial(self._moments, order=2), *self._place(member, at))[0, 0].real)

    def rotation(self, member: str, at: float) -> float:
        """How far the member has turned there, anticlockwise, in radians."""
        return float(self._on_members(self._rotations, *self._place(member, at))[0, 0].real)

    def reaction(self, node: str) -> tuple[float, float, float]:
        """What a node's support and springs put on the frame: the forces along x and y, and an anticlockwise moment."""
        frame, structure = self.model, self._structure
        if str(node) not in frame.nodes:
            raise unknown(node, frame.nodes)
        if not self._forces or not (str(node) in frame.supports or str(node) in frame.springs):
            return 0.0, 0.0, 0.0
        index, ground = structure.node_index[str(node)], self._forces[1]
        force = complex(structure.translations(ground)[index])
        # A joint spring's turn is a freedom of its own, so only springs to the ground act on this one.
        return force.real + 0.0, force.imag + 0.0, float(ground[3 * index + 2]) + 0.0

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
        return self._pieces.whole

    @property
    def is_moved(self) -> bool:
        """Whether its displacements are more than rounding."""
        return bool(self.max_deflection > 1e-13 * self._structure.length.max())

    @property
    def is_bent(self) -> bool:
        """Whether its moments are more than the rounding in its displacements."""
        structure = self._structure
        if structure.rigid.size and self._forces:  # those carry moments without moving
            ground = np.abs(structure.translations(self._forces[1])).max()
            return bool(self.max_moment > 1e-9 * ground * structure.length.max())
        softest = (structure.EI / structure.length**2).min()
        return self.is_moved and bool(self.max_moment > 1e-9 * softest * self.max_deflection)

    @frozen_property
    def moment_peak(self) -> tuple[float, int, float]:
        """The largest size, the index of its member, and how far along that it is."""
        return self._peak(self._moments)

    @frozen_property
    def deflection_peak(self) -> tuple[float, int, float]:
        """The same for the displacement."""
        return self._peak(self._displacements)

    def moments(self, along: Floats, members: Ints | slice = slice(None)) -> Floats:
        """EI times the curvature, a row for each member."""
        return self._on_members(self._moments, along, members).real

    def displacements(self, along: Floats, members: Ints | slice = slice(None)) -> Points:
        """How points move, as x + iy, a row for each member."""
        return self._on_members(self._displacements, along, members)

    def _on_members(self, on_pieces: Callable[..., Points], along: Floats, members: Ints | slice) -> Points:
        return on_pieces(along, members) if self._pieces.is_whole else self._pieces.values(on_pieces, along, members)

    def _peak(self, on_pieces: Callable[..., Points]) -> tuple[float, int, float]:
        size, piece, along = _peak(on_pieces)
        start, end = self._pieces.spans[piece]
        # Just inside the piece, since a moment may jump at its end.
        return size, int(self._pieces.member[piece]), float(min(start + (end - start) * along, end - 1e-12 * (end < 1)))

    def _rotations(self, along: Floats, members: Ints | slice) -> Floats:
        series = self._slopes[members]
        return np.asarray(series @ legendre.legvander(2 * along - 1, series.shape[1] - 1).T)

    def _moments(self, along: Floats, members: Ints | slice = slice(None), order: int = 1) -> Floats:
        """EI times a derivative of the slope."""
        structure, series = self._structure, self._slopes[members]
        if structure.rigid.size:
            series = sparse.diags_array(np.isfinite(structure.EI[members]) * 1.0) @ series
            series = series + self._forces[0][members] if self._forces else series
        values = legendre.legvander(2 * along - 1, series.shape[1] - 1)
        for _derivative in range(order):
            # P′_n is the sum of (2k + 1)·P_k over k = n − 1, n − 3, …
            terms, values = values * (2 * np.arange(series.shape[1]) + 1), np.zeros_like(values)
            values[:, 1::2], values[:, 2::2] = terms[:, :-1:2].cumsum(axis=1), terms[:, 1:-1:2].cumsum(axis=1)
        return np.asarray(series @ values.T) * (finite_EI(structure) * (2 / structure.length) ** order)[members, None]

    def _displacements(self, along: Floats, members: Ints | slice = slice(None)) -> Points:
        structure, series = self._structure, self._slopes[members]
        values = legendre.legvander(2 * along - 1, series.shape[1])
        integrals = np.zeros((len(along), series.shape[1]))  # the chord, P_0, is in the moves of the ends
        integrals[:, 1:] = (values[:, 2:] - values[:, :-2]) / (2 * np.arange(1, series.shape[1]) + 1)
        start, end = self._moves[structure.ends[members].T, None]
        across = 0.5j * (structure.axis * structure.length)[members, None]
        return np.asarray(start + (end - start) * along + across * (series @ integrals.T))

    def _place(self, member: str, at: float) -> tuple[Floats, Ints]:
        names = list(self.model.members)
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
