"""Sanders's cylinder, one Fourier term exp(inθ) at a time. Lengths are in R, stresses in E and energies in Et.

A strain is an array, power of n × element × point × freedom, so that the matrices are polynomials in n.
The freedoms of u, v and w take turns, which keeps the band narrow. w is outward.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import solveh_banded

from ..arrays import Floats, Points
from .line import Line, gauss

#: The freedoms that each kind of end holds, counted from its u: u, v, w and the slope of w.
ENDS = {"simple": (1, 2), "clamped": (0, 1, 2, 5), "free": (), "radial": (2,)}
DEGREE = 8


@dataclass(frozen=True)
class Wall:
    """The cylinder and its loads. `hoop` is pR/t. Compression is positive."""

    length: float
    t: float
    nu: float
    ends: tuple[str, str]
    rings: int
    ring_width: float
    ring_depth: float
    axial: float
    shear: float
    hoop: float

    @property
    def bay(self) -> float:
        return self.length / (self.rings + 1)


class Harmonics:
    """The matrices for any n. Each bay is divided at the same `breaks`."""

    def __init__(self, wall: Wall, breaks: Floats) -> None:
        self.wall = wall
        every = np.append(wall.bay * np.arange(wall.rings + 1)[:, None] + breaks[:-1], wall.length)
        self.flat, self.bent = Line(every, DEGREE, smooth=False), Line(every, DEGREE + 1)
        self.size, self._columns = 3 * self.bent.size, 3 * (DEGREE + 2)
        self._last = self.size - 6
        self._is_ring = np.zeros((len(every) - 1, 1))
        self._is_ring[len(breaks) - 1 :: len(breaks) - 1] = 1
        self._fields = self._at(gauss(DEGREE + 2)[0])
        self._dx = self.bent.quadrature()[1]
        self._K = self._band(self._wall_stiffness() + self._ring_stiffness()).real
        G = self._band(self._geometric())
        self._G = G if wall.shear else G.real

    def matrices(self, n: int) -> tuple[Points, Points]:
        """K and G in band form, with the ends held."""
        powers = float(n) ** np.arange(5)
        K, G = (np.tensordot(powers, terms, 1).T for terms in (self._K, self._G))
        if n < 2:
            # A free end is sealed by a lid, which swells with it (u·w, n = 0) and tilts with it (u·v, n = 1).
            # Without that work, even pressure would bend a long tube.
            G[2 - n, [0, self._last]] += (n - 0.5) * np.array([-1, 1]) * self.wall.hoop
        held = self._held(n)
        _hold(K, held, 1.0)
        _hold(G, held, 0.0)
        return K, G

    def _held(self, n: int) -> list[int]:
        """Besides what the ends hold, one freedom for each way in which it could move as a rigid body."""
        ends = self.wall.ends
        held = [first + k for first, end in zip((0, self._last), ends, strict=True) for k in ENDS[end]]
        anywhere = {k for end in ends for k in ENDS[end]}
        if n == 0:
            held += [k for k in (0, 1) if k not in anywhere]
        if n == 1 and "clamped" not in ends:
            held += [2, self._last + 2]
        return [*held, self._last + 3, self._last + 4]  # u and v have no slope there

    def _at(self, places: Floats) -> tuple[Points, ...]:
        """u, v and w, each with its derivatives along the axis. v's freedoms are imaginary, which makes K real."""
        fields = np.zeros((3, 3, 3, len(self.bent.half), len(places), self._columns), dtype=complex)
        flat = self.flat.shapes(places)
        fields[0, :, 0, ..., 0:-3:3], fields[1, :, 0, ..., 1:-3:3] = flat, 1j * flat
        fields[2, :, 0, ..., 2::3] = self.bent.shapes(places)
        return fields[0, 0], fields[0, 1], fields[1, 0], fields[1, 1], *fields[2]

    def _wall_stiffness(self) -> Any:
        (u, ux, v, vx, w, wx, wxx), nu, dx = self._fields, self.wall.nu, self._dx
        stretches = ux, _round(v) + w, vx + _round(u)
        bends = -wxx, _round(v - _round(w)), 1.5 * vx - 0.5 * _round(u) - 2 * _round(wx)
        return sum(
            _product(along + nu * across, along + nu * across, stiffness * dx / (1 - nu**2))
            + _product(across, across, stiffness * dx)
            + _product(shear, shear, stiffness * dx / (2 + 2 * nu))
            for (along, across, shear), stiffness in ((stretches, 1), (bends, self.wall.t**2 / 12))
        )

    def _ring(self) -> tuple[float, Points, Points, Points, Points]:
        """The radius of a ring's centroid, its u, v and w, and the turn of its section."""
        u, _ux, v, _vx, w, wx, _wxx = self._at(np.array([-1.0]))
        inward = (self.wall.t + self.wall.ring_depth) / 2
        return 1 - inward, u + inward * wx, v - inward * (v - _round(w)), w, wx

    def _ring_stiffness(self) -> Any:
        wall = self.wall
        if not wall.rings:
            return 0
        r, u, v, w, turn = self._ring()
        thin, thick = sorted((wall.ring_width, wall.ring_depth))
        torsion = thin**2 * (1 / 3 - 0.21 * thin / thick * (1 - (thin / thick) ** 4 / 12))  # J/A of a rectangle
        strains = [
            ((_round(v) + w) / r, 1),
            (_round(v - _round(w)) / r**2, wall.ring_depth**2 / 12),
            ((_round(_round(u)) - r * turn) / r**2, wall.ring_width**2 / 12),
            (_round(turn + u / r) / r, torsion / (2 + 2 * wall.nu)),
        ]
        volume = self._is_ring * r * thin * thick / wall.t
        return sum(_product(strain, strain, volume * stiffness) for strain, stiffness in strains)

    def _geometric(self) -> Any:
        (u, ux, v, vx, w, wx, _wxx), wall, dx = self._fields, self.wall, self._dx
        swelling = self._before_buckling()
        hoop = wall.nu * wall.axial - (w[0].real @ swelling)[..., 0]
        along, across = (ux, vx, wx), (_round(u), _round(v) + w, _round(w) - v)
        G: Any = sum(
            _product(a, wall.axial * a + 2 * wall.shear * b, dx) + _product(b, b, hoop * dx)
            for a, b in zip(along, across, strict=True)
        )
        # The pressure turns with the wall, and acts on its changed area.
        G -= sum(_product(a, b, wall.hoop * dx) for a, b in ((w, across[1] + ux), (-v, across[2]), (-u, wx)))
        if wall.rings:
            r, u, v, w, turn = self._ring()
            force = -self._is_ring * (w[0].real @ swelling)[..., 0] / r * wall.ring_width * wall.ring_depth / wall.t
            polar = np.hypot(wall.ring_width, wall.ring_depth) / 12**0.5
            slopes = _round(u), _round(v) + w, _round(w) - v, polar * _round(turn)
            G += sum(_product(slope, slope, force / r) for slope in slopes)
        return (G + G.conj().swapaxes(2, 3)) / 2

    def _before_buckling(self) -> Floats:
        """Each element's freedoms under the loads, with the ends free to swell: without rings, the membrane state."""
        freedoms = 3 * self.bent.freedoms[:, :1] + np.arange(self._columns)
        pushes = -self.wall.hoop * (self._fields[4][0].real * self._dx[..., None]).sum(axis=1)
        loads = np.bincount(freedoms.ravel(), pushes.ravel(), self.size)
        loads[self._last] = -self.wall.axial
        K = self._K[0].T.copy()
        _hold(K, [0, 1, self._last + 3, self._last + 4], 1.0)
        return np.asarray(solveh_banded(K, loads, lower=True)[freedoms, None])

    def _band(self, elements: Points) -> Points:
        """Power of n × freedom × distance below the diagonal."""
        band = np.zeros((len(elements), self.size, self._columns), dtype=complex)
        for column in range(self._columns):
            rows = slice(column, column + 3 * DEGREE * elements.shape[1], 3 * DEGREE)
            band[:, rows, : self._columns - column] += elements[..., column:, column]
        return band


def _round(quantity: Points) -> Points:
    """The derivative round the shell, which is a factor of i·n."""
    return np.asarray(1j * np.roll(quantity, 1, axis=0))


def _product(first: Points, second: Points, weights: Floats) -> Points:
    """Each element's sum of conj(first) × second × weight, by powers of n."""
    result = np.zeros((5, first.shape[1], first.shape[3], first.shape[3]), dtype=complex)
    for i in np.flatnonzero(first.any(axis=(1, 2, 3))):
        weighted = (first[i].conj() * weights[..., None]).swapaxes(1, 2)
        for j in np.flatnonzero(second.any(axis=(1, 2, 3))):
            result[i + j] += weighted @ second[j]
    return result


def _hold(band: Points, held: list[int], diagonal: float) -> None:
    for freedom in held:
        distances = np.arange(min(len(band), freedom + 1))
        band[distances, freedom - distances] = band[:, freedom] = 0
        band[0, freedom] = diagonal
