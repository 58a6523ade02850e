"""The cubic beam element of the lecture. Its freedoms are u, v and θ at its start, then the same at its end."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, Points
from ..frozen import Frozen, frozen_property

_STRETCHING, _BENDING = np.ix_([0, 3], [0, 3]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
#: K in EI/l³, and the parts of K_σ in N/(60 l) for the force at each end. Each row and column of a θ has a factor l.
ELASTIC = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
AT_START = np.array([[36, 0, -36, 6], [0, 6, 0, -1], [-36, 0, 36, -6], [6, -1, -6, 2]])
AT_END = np.array([[36, 6, -36, 0], [6, 2, -6, -1], [-36, -6, 36, 0], [0, -1, 0, 6]])


@dataclass(frozen=True, eq=False)
class Element(Frozen):
    """Its matrices are in its own axes."""

    member: str
    nodes: tuple[int, int]
    freedoms: Ints
    span: complex
    EI: float
    EA: float | None
    #: A row for each end, with a column for the scaled loads and one for the constant ones.
    tension: Floats

    @property
    def length(self) -> float:
        return abs(self.span)

    @frozen_property
    def K(self) -> Floats:
        """Without EA it has no axial terms: a tie between its ends takes their place."""
        matrix = self._bending(self.EI / self.length**3 * ELASTIC)
        matrix[_STRETCHING] = (self.EA or 0.0) / self.length * np.array([[1, -1], [-1, 1]])
        return matrix

    def K_sigma(self, kind: int = 0) -> Floats:
        """For a force that varies linearly along the element. Compression makes it positive."""
        start, end = -self.tension[:, kind]
        return self._bending((start * AT_START + end * AT_END) / (60 * self.length))

    @frozen_property
    def T(self) -> Floats:
        """From the global axes to its own."""
        cos, sin = (
            0.0 if abs(part) < 1e-14 else part for part in (self.span.real / self.length, self.span.imag / self.length)
        )
        return np.kron(np.eye(2), np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]))

    def rotated(self, matrix: Floats) -> Floats:
        """One of its matrices in the global axes."""
        return np.asarray(self.T.T @ matrix @ self.T)

    def nodal_loads(self, spread: complex, thermal_strain: float) -> Floats:
        """What stands for a uniform load and for warming, in the global axes."""
        half = spread / self.span * self.length**2 / 2
        push, moment = (self.EA or 0.0) * thermal_strain, half.imag * self.length / 6
        return np.asarray(self.T.T @ [half.real - push, half.imag, moment, half.real + push, half.imag, -moment])

    def moves(self, values: Floats, x: Floats) -> Points:
        """How the points at these fractions of its length move, given all the frame's freedoms."""
        u1, v1, turn1, u2, v2, turn2 = self.T @ values[self.freedoms]
        across = v1 + (v2 - v1) * x**2 * (3 - 2 * x) + self.length * x * (1 - x) * (turn1 * (1 - x) - turn2 * x)
        return np.asarray((u1 + (u2 - u1) * x + 1j * across) * self.span / self.length)

    def _bending(self, core: Floats) -> Floats:
        lengths = np.array([1, self.length, 1, self.length])
        matrix = np.zeros((6, 6))
        matrix[_BENDING] = core * np.outer(lengths, lengths)
        return matrix
