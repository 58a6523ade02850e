"""A thin rectangular plate, by Ritz's method with polynomials whose degree rises until the modes have converged."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve, eigh

from ...errors import InputError, mode_index, quoted
from ...i18n import _
from ..arrays import Floats
from ..memory import require
from ..result import Result
from . import checks
from .elements import von_mises
from .line import Line

MOST_ASPECT = 30
MOST_UNKNOWNS = 3000
_THICK, _TOO_THICK = 20, 5  # the shorter side over the thickness
_HELD = {"F": 0, "S": 1, "C": 2}  # how many of the deflection and the slope
# The share of a mode's energy in its highest terms. Where a clamped edge meets a free one it falls only slowly.
_TAIL, _TAIL_AT_CORNER = 1e-5, 3e-5


class Stresses(NamedTuple):
    """Compression is positive."""

    sx: float
    sy: float
    txy: float
    psi: float

    @property
    def reference(self) -> float:
        """The one that k is given for: the greatest compression along x, or else across, or else the shear."""
        return next(s for s in (max(self.sx, self.psi * self.sx), self.sy, abs(self.txy), 1.0) if s > 0)

    @property
    def size(self) -> float:
        return max(map(abs, (self.sx, self.psi * self.sx, self.sy, self.txy)))

    def scaled(self) -> "Stresses":
        """In the same proportion, the greatest being 1."""
        return Stresses(self.sx / self.size, self.sy / self.size, self.txy / self.size, self.psi)

    def check(self, modes: int) -> None:
        """Refuse those that cannot buckle a plate."""
        checks.request(modes, sx=self.sx, sy=self.sy, txy=self.txy)
        checks.numbers(psi=self.psi)
        if not any(checks.is_compressed(along, self.sy, self.txy) for along in (self.sx, self.psi * self.sx)):
            raise checks.nothing_buckles()


@dataclass(frozen=True)
class Plate:
    """A flat plate, `a` long in x, `b` wide in y and `t` thick, in any consistent units.

    Args:
        edges: S (simply supported), C (clamped) or F (free) for x = 0, y = 0, x = a and y = b.
        stiffener_I: the second moment of area of a stiffener along y = b/2, of the plate's material.
        stiffener_A: its area, which carries the stress of the plate beside it.

    Example:
        >>> from buckling_widgets import Plate
        >>> result = Plate(885, 302, 2.5, 70000, 0.33).buckle(sx=1)  # in N and mm
        >>> round(result.load_factors[0], 2), round(result.k, 4)
        (17.72, 4.0022)
    """

    a: float
    b: float
    t: float
    E: float
    nu: float
    edges: str = "SSSS"
    _: KW_ONLY
    stiffener_I: float = 0.0
    stiffener_A: float = 0.0

    def __post_init__(self) -> None:
        _check(self)
        object.__setattr__(self, "edges", self.edges.upper())

    @property
    def D(self) -> float:
        """The bending stiffness."""
        return self.E * self.t**3 / (12 * (1 - self.nu**2))

    @property
    def euler_stress(self) -> float:
        """The stress at which k is 1."""
        return math.pi**2 * self.D / (self.b**2 * self.t)

    def buckle(self, sx: float = 0, sy: float = 0, txy: float = 0, psi: float = 1, modes: int = 3) -> "PlateBuckling":
        """Find the lowest positive factors on these stresses, with their modes. Compression is positive.

        Args:
            sx: the stress along x at y = 0. It runs linearly to `psi` × `sx` at y = b.
            sy: the stress across.
            txy: the shear stress. Like the others it is opposite to the usual τ_xy: a positive one compresses the
                diagonal from (0, 0) to (a, b). Its sign matters for edges such as CCSS.
            modes: how many to find, from 1 to 30.
        """
        return buckle(self, Stresses(sx, sy, txy, psi), modes)


@dataclass(frozen=True, eq=False)
class PlateBuckling(Result, subject="shells", answers="load_factors k"):
    """The result of `Plate.buckle`."""

    load_factors: tuple[float, ...]
    warnings: tuple[str, ...]
    plate: Plate = field(repr=False)
    stresses: Stresses = field(repr=False)
    _lines: tuple[Line, Line] = field(repr=False)
    _terms: Floats = field(repr=False)

    @property
    def k(self) -> float:
        """The first mode's buckling coefficient, for the greatest compression along x, or else `sy`, or else `txy`."""
        return self.critical_stress / self.plate.euler_stress

    @property
    def critical_stress(self) -> float:
        """The stress that `k` is for, at the first buckling load."""
        return self.load_factors[0] * self.stresses.reference

    @property
    def critical_von_mises(self) -> float:
        """The greatest stress by von Mises at the first buckling load."""
        sx, sy, txy, psi = self.stresses
        return self.load_factors[0] * float(max(von_mises(along, sy, txy) for along in (sx, psi * sx)))

    def half_waves(self, index: int = 0) -> int:
        """How many buckles a mode has along x, on the line through its peak."""
        w = self.shape(index, 120, 12)
        line = w[:, np.abs(w).max(axis=0).argmax()]
        return 1 + int(np.count_nonzero(np.diff(np.sign(line[np.abs(line) > 0.05]))))

    def shape(self, index: int = 0, along: int = 60, across: int = 24) -> Floats:
        """The mode of `load_factors[index]` on an even grid of so many intervals, x first. Its peak is +1."""
        x, y = (
            line.at(np.linspace(0, line.breaks[-1], n + 1))
            for line, n in zip(self._lines, (along, across), strict=True)
        )
        w = x @ self._terms[mode_index(index, len(self.load_factors))] @ y.T
        # Of peaks that are equal but for rounding, the first is the one that points up.
        return np.asarray(w * np.sign(w.flat[np.argmax(np.abs(w) > 0.999 * np.abs(w).max())]) / np.abs(w).max())


def checked_edges(value: object) -> str:
    """Four capital letters."""
    edges = value.upper() if isinstance(value, str) else ""
    if len(edges) != 4 or not set(edges) <= set(_HELD):
        message = _("edges must be four letters, each S, C or F, for x = 0, y = 0, x = a and y = b, not {value}.")
        raise InputError(message.format(value=quoted(value)))
    return edges


def _check(plate: Plate) -> None:
    checks.positive(a=plate.a, b=plate.b, t=plate.t)
    checks.positive(True, stiffener_I=plate.stiffener_I, stiffener_A=plate.stiffener_A)
    checks.material(plate.E, plate.nu)
    edges = checked_edges(plate.edges)
    if sum(_HELD[edge] for edge in edges) < 2:
        raise InputError(_("The plate is not held: it can move without bending. Clamp an edge, or support two."))
    if _TOO_THICK * plate.t > min(plate.a, plate.b):
        raise InputError(_("The plate is too thick for thin-plate theory: t is above a fifth of its shorter side."))
    if not 1 / MOST_ASPECT <= plate.a / plate.b <= MOST_ASPECT:
        raise InputError(_("One side of the plate may be at most {limit} times the other.").format(limit=MOST_ASPECT))


def buckle(plate: Plate, stresses: Stresses, modes: int, roughness: float = 1) -> PlateBuckling:
    """See `Plate.buckle`. A point of a plotted curve may have `roughness` times the usual error."""
    stresses.check(modes)
    size, unit = stresses.size, stresses.scaled()
    edges, stiffened = plate.edges, bool(plate.stiffener_I or plate.stiffener_A)
    allowed = roughness * (_TAIL_AT_CORNER if "CF" in 2 * edges or "FC" in 2 * edges else _TAIL)
    degrees = _first_degrees(plate.a / plate.b, unit, stiffened, modes)
    while True:
        x = Line(np.array([0, plate.a / plate.b]), degrees[0])
        y = Line(np.linspace(0, 1, 2 + stiffened), degrees[1])
        if x.size * y.size > MOST_UNKNOWNS:
            message = _(
                "The buckles are too small for the limit of {limit:,} unknowns. Use less tension, or a squarer plate."
            )
            raise InputError(message.format(limit=MOST_UNKNOWNS))
        roots, terms, tails = _solve(plate, unit, x, y, modes)
        if max(tails) <= allowed:
            break
        degrees = [d + (tail > allowed) * 2 * math.ceil(d / 8) for d, tail in zip(degrees, tails, strict=True)]
    warnings = []
    if _THICK * plate.t > min(plate.a, plate.b):
        warnings.append(_("The plate is thick. Thin-plate theory leaves out shear strain, and overrates the load."))
    factors = roots * plate.euler_stress / (math.pi**2 * size)
    return PlateBuckling(tuple(factors.tolist()), tuple(warnings), plate, stresses, (x, y), terms)


def _first_degrees(aspect: float, stresses: Stresses, stiffened: bool, modes: int) -> list[int]:
    """Enough for the shortest buckles that could govern, so that a longer one cannot pass for the lowest."""
    low, high = sorted((stresses.sx, stresses.psi * stresses.sx))
    compressed = high / (high - low) if low < 0 < high else 1.0
    along = 1.5 * aspect * (1 + stiffened if compressed > 0.5 else 0.8 / max(compressed, 0.1))
    across = 1.5 / aspect / (1 + stiffened)
    shear = bool(stresses.txy)
    waves = (along if high > 0 or shear else 0, across if stresses.sy > 0 or shear else 0)
    return [math.ceil(math.pi / 2 * max(count, 1.5) + 7.5 + 3 * shear + modes / 2) for count in waves]


def _solve(plate: Plate, stresses: Stresses, x: Line, y: Line, modes: int) -> tuple[Floats, Floats, list[float]]:
    """With b = D = 1: the roots, each mode's terms, and the greatest share of the highest terms in x and in y."""
    (sx, sy, txy, psi), nu = stresses, plate.nu
    X, Y = x.products(), y.products()
    along = sx * (Y[0, 0] if psi == 1 else y.products(1 + (psi - 1) * y.quadrature()[0])[0, 0])
    stiff = Y[0, 0].copy()
    if len(y.half) == 2:
        stiff[y.stride, y.stride] += min(plate.E * plate.stiffener_I / (plate.b * plate.D), 1e12)
        along[y.stride, y.stride] += plate.stiffener_A / (plate.b * plate.t) * sx * (1 + psi) / 2
    free = [_free(x, plate.edges[0::2]), _free(y, plate.edges[1::2])]
    require(40 * (len(free[0]) * len(free[1])) ** 2)  # K and G, and LAPACK's copies of them

    def total(*pairs: tuple[Floats, Floats]) -> Any:
        first, second = (
            np.array(side)[:, each][:, :, each] for side, each in zip(zip(*pairs, strict=True), free, strict=True)
        )
        return np.tensordot(first, second, (0, 0)).swapaxes(1, 2).reshape(len(free[0]) * len(free[1]), -1)

    twisting = X[1, 1], 2 * (1 - nu) * Y[1, 1]
    K = total((X[2, 2], stiff), (X[0, 0], Y[2, 2]), (X[2, 0], nu * Y[0, 2]), (X[0, 2], nu * Y[2, 0]), twisting)
    G = total((X[1, 1], along), (X[0, 0], sy * Y[1, 1]), (X[1, 0], txy * Y[0, 1]), (X[0, 1], txy * Y[1, 0]))
    inverses, vectors = eigh(G.T, K.T, subset_by_index=(len(K) - modes, len(K) - 1), check_finite=False)
    terms = np.zeros((modes, x.size, y.size))
    terms[np.ix_(range(modes), *free)] = vectors.T[::-1].reshape(modes, len(free[0]), -1)
    if inverses[0] <= 0:  # too few shapes that are compressed on the whole have been found yet
        return inverses, terms, [1.0, 1.0]
    factor, grids = cho_factor(K.T, check_finite=False), np.meshgrid(*free, indexing="ij")
    highest = [np.isin(grid, line.highest()).ravel() for grid, line in zip(grids, (x, y), strict=True)]
    return 1 / inverses[::-1], terms, [_cost_of_dropping(factor, vectors, each) for each in highest]


def _cost_of_dropping(factor: Any, vectors: Floats, dropped: Any) -> float:
    """The greatest share by which a mode's energy would rise without these terms, once the others had adjusted."""
    flexibility = cho_solve(factor, np.eye(len(vectors))[:, dropped], check_finite=False)[dropped]
    return float((vectors[dropped] * np.linalg.solve(flexibility, vectors[dropped])).sum(axis=0).max())


def _free(line: Line, edges: str) -> Any:
    held = [*range(_HELD[edges[0]]), *(line.size - 2 + k for k in range(_HELD[edges[1]]))]
    return np.delete(np.arange(line.size), held)
