"""A thin circular cylinder under axial stress, torsion and pressure, with rings or without."""

import math
from dataclasses import KW_ONLY, dataclass, field

import numpy as np

from ...errors import InputError, mode_index, quoted, unknown
from ...i18n import _
from ..arrays import Floats, Points
from ..memory import require
from ..progress import Progress, unwatched
from ..result import Result
from . import checks
from .bands import below_first_root, roots_above
from .elements import von_mises
from .harmonics import ENDS, Harmonics, Wall
from .line import Line

THINNEST, LONGEST, MOST_RINGS = 10_000, 2000, 40  # R/t and H/R
MOST_ELEMENTS, MOST_WORK = 1200, 120_000  # the work is elements × wave numbers
_THICK, _TOO_THICK = 20, 10  # R/t
_MOST_STRAIN = 0.3  # a root at which a stress is above this share of E means nothing
_MARGIN = 2.0  # every wave that buckles below this multiple of the wanted loads is resolved
_PHASE = 12  # radians of the shortest such wave to an element
_ROUGH = 2e-4


@dataclass(frozen=True)
class Cylinder:
    """A shell of mean radius `R`, height `H` and thickness `t`, in any consistent units.

    Args:
        ends: for the foot and the head, "simple" (held radially and tangentially), "clamped", "free" or "radial".
        rings: how many rings of solid rectangular section stand inside, evenly spaced between the ends.
        ring_width: a ring's size along the axis.
        ring_depth: its size inward from the wall.

    Example:
        >>> from buckling_widgets import Cylinder
        >>> result = Cylinder(100, 300, 0.5, 70000, 0.33).buckle(axial=1)  # in N and mm
        >>> round(result.load_factors[0], 1), result.waves[0]
        (198.0, 5)
    """

    R: float
    H: float
    t: float
    E: float
    nu: float
    ends: tuple[str, str] = ("simple", "simple")
    _: KW_ONLY
    rings: int = 0
    ring_width: float = 0.0
    ring_depth: float = 0.0

    def __post_init__(self) -> None:
        _check(self)
        object.__setattr__(self, "ends", tuple(self.ends))

    @property
    def classical_stress(self) -> float:
        """The axial stress at which an endless perfect wall buckles."""
        return self.E * self.t / (self.R * math.sqrt(3 * (1 - self.nu**2)))

    @property
    def knock_down(self) -> float:
        """The factor of NASA SP-8007 on the classical stress, below which few tests have fallen."""
        return knock_down(self.R / self.t)

    def buckle(self, axial: float = 0, shear: float = 0, pressure: float = 0, modes: int = 3) -> "CylinderBuckling":
        """Find the lowest positive factors on these loads. A mode and its twin, turned by a quarter wave, count once.

        Args:
            axial: the stress along the axis, with compression positive.
            shear: the shear stress of torsion.
            pressure: from outside, on the side alone. On closed ends it adds an axial stress of pR/(2t).
            modes: how many to find, from 1 to 30.
        """
        return buckle(self, axial, shear, pressure, modes, unwatched)


@dataclass(frozen=True, eq=False)
class CylinderBuckling(Result, subject="shells", answers="load_factors waves"):
    """The result of `Cylinder.buckle`."""

    load_factors: tuple[float, ...]
    #: The number of waves round the shell in each mode.
    waves: tuple[int, ...]
    #: The lowest load factor with 0, 1, 2 … waves, to four figures while it is below twice the first.
    by_waves: tuple[float, ...] = field(repr=False)
    warnings: tuple[str, ...]
    cylinder: Cylinder = field(repr=False)
    #: As given: the axial stress, the shear stress and the pressure.
    loads: tuple[float, float, float] = field(repr=False)
    _lines: tuple[Line, Line] = field(repr=False)
    _vectors: tuple[Points, ...] = field(repr=False)

    @property
    def critical_von_mises(self) -> float:
        """The membrane stress by von Mises at the first buckling load."""
        axial, shear, pressure = self.loads
        return self.load_factors[0] * float(von_mises(axial, pressure * self.cylinder.R / self.cylinder.t, shear))

    def shape(self, index: int = 0, along: int = 60, around: int = 96) -> Floats:
        """The mode of `load_factors[index]` on an even grid, height × angle × (axial, tangential, outward)."""
        profile = self._profile(mode_index(index, len(self.load_factors)), along)
        turns = np.exp(1j * self.waves[index] * np.linspace(0, 2 * np.pi, around + 1))
        return np.asarray((profile[:, None, :] * turns[:, None]).real)

    def _profile(self, index: int, along: int) -> Points:
        """The complex amplitudes at even heights, the largest being 1."""
        (flat, bent), vector = self._lines, self._vectors[index]
        x = np.linspace(0, bent.breaks[-1], along + 1)
        parts = flat.function(vector[0::3], x), 1j * flat.function(vector[1::3], x), bent.function(vector[2::3], x)
        profile = np.column_stack(parts)
        peak = profile[np.argmax(np.abs(profile[:, 2]) >= 0.999 * np.abs(profile[:, 2]).max()), 2]
        return np.asarray(profile * np.exp(-1j * np.angle(peak)) / np.abs(profile).max())


def knock_down(slenderness: float) -> float:
    """NASA's factor at this R/t."""
    return 1 - 0.901 * (1 - math.exp(-math.sqrt(slenderness) / 16))


def _check(shell: Cylinder) -> None:
    checks.positive(R=shell.R, H=shell.H, t=shell.t)
    checks.material(shell.E, shell.nu)
    checks.whole(0, MOST_RINGS, rings=shell.rings)
    checks.positive(not shell.rings, ring_width=shell.ring_width, ring_depth=shell.ring_depth)
    if not isinstance(shell.ends, tuple | list) or len(shell.ends) != 2:
        message = _('ends must be two words, such as ("clamped", "free"), not {value}.')
        raise InputError(message.format(value=quoted(shell.ends)))
    for end in shell.ends:
        if not isinstance(end, str) or end not in ENDS:
            raise unknown(end, ENDS)
    bay = shell.H / (shell.rings + 1)
    if _TOO_THICK * shell.t * (1 - 1e-9) > shell.R or bay < 5 * shell.t:
        message = _(
            "The wall is too thick for thin-shell theory: t may be a tenth of R and a fifth of the free length."
        )
        raise InputError(message)
    if THINNEST * shell.t * (1 + 1e-9) < shell.R or shell.H > LONGEST * shell.R:
        message = _("The cylinder is past the size limit: R/t may be {thin:,} and H/R {long:,}.")
        raise InputError(message.format(thin=THINNEST, long=LONGEST))
    if shell.rings and (shell.ring_width > bay / 4 or shell.ring_depth > shell.R / 4):
        raise InputError(_("A ring is taken as a bar, so it may be a quarter of its spacing wide and of R deep."))


def buckle(
    shell: Cylinder, axial: float, shear: float, pressure: float, modes: int, progress: Progress
) -> CylinderBuckling:
    """See `Cylinder.buckle`."""
    checks.request(modes, axial=axial, shear=shear, pressure=pressure)
    if axial > 0 and "free" in shell.ends and "clamped" not in shell.ends:
        raise InputError(_("The cylinder is not held: under axial load it topples. Hold both ends, or clamp one."))
    R, stresses = shell.R, np.array([axial, shear, pressure * shell.R / shell.t], dtype=float)
    size = float(np.abs(stresses).max())
    rings = shell.rings, shell.ring_width / R, shell.ring_depth / R
    wall = Wall(shell.H / R, shell.t / R, shell.nu, shell.ends, *rings, *(stresses / size).tolist())
    level = min(float(_endless(wall, (1 + math.sqrt(modes)) * math.pi / wall.bay)[0].min()), _MOST_STRAIN)
    while True:
        harmonics, most_waves = _resolving(wall, _MARGIN * level)
        lowest = _first_roots(harmonics, most_waves, level, progress)
        found = _modes(harmonics, lowest, modes)
        if not found:
            if checks.is_compressed(wall.axial, wall.hoop, wall.shear):
                raise InputError(_("Nothing buckles under these loads at any stress that a material could bear."))
            raise checks.nothing_buckles()
        if found[-1][0] <= 1.3 * level:
            break
        level = min(found[-1][0], 4 * level)
    warnings = []
    if _THICK * shell.t * (1 - 1e-9) > shell.R:
        warnings.append(_("The wall is thick, so thin-shell theory is only a rough guide."))
    roots, waves, vectors = zip(*found, strict=True)
    factors, curve = (tuple((np.array(each) * shell.E / size).tolist()) for each in (roots, lowest))
    loads, lines = (axial, shear, pressure), (harmonics.flat, harmonics.bent)
    return CylinderBuckling(factors, waves, curve, tuple(warnings), shell, loads, lines, vectors)


def _endless(wall: Wall, least: float) -> tuple[Floats, Floats, Floats]:
    """Donnell's root for each wave of an endless wall, with its wave numbers: k along, from `least`, and n round."""
    k = np.geomspace(least, max(4 / wall.t, 2 * least), 160)[:, None]
    n = np.unique(np.r_[0, np.geomspace(1, 4 / wall.t, 120).round()])
    square = k**2 + n**2
    stiffness = wall.t**2 / (12 * (1 - wall.nu**2)) * square**2 + k**4 / square**2
    push = wall.axial * k**2 + 2 * abs(wall.shear) * k * n + wall.hoop * n**2
    return stiffness / push.clip(min=1e-200), k + 0 * n, n + 0 * k


def _resolving(wall: Wall, level: float) -> tuple[Harmonics, int]:
    """A mesh and a greatest n that take in every wave with a root below this level."""
    roots, k, n = _endless(wall, 0.1 / wall.length)
    most_waves = int(1.15 * n[roots <= level].max(initial=0)) + 4
    longest = _PHASE / k[roots <= level].max(initial=_PHASE * 2 / wall.bay)
    # From each end and ring the elements double, since the bending there dies away within a few √(Rt).
    sizes = [min(4 * math.sqrt(wall.t), longest, wall.bay / 2)]
    while 3 * sizes[-1] < longest and sum(sizes) + 4 * sizes[-1] < wall.bay / 2:
        sizes.append(3 * sizes[-1])
    middle = wall.bay - 2 * sum(sizes)
    if middle < sizes[-1] / 2:
        sizes, middle = [size * wall.bay / (wall.bay - middle) for size in sizes], 0
    count = math.ceil(middle / longest)
    elements = (wall.rings + 1) * (2 * len(sizes) + count)
    if elements > MOST_ELEMENTS or elements * most_waves > MOST_WORK:
        raise InputError(
            _("The cylinder is past the size limit: its buckles are too small for its length. Shorten it.")
        )
    require(750e3 * elements)
    return Harmonics(wall, np.cumsum([0, *sizes, *[middle / max(count, 1)] * count, *sizes[::-1]])), most_waves


def _first_roots(harmonics: Harmonics, most_waves: int, guess: float, progress: Progress) -> list[float]:
    lowest: list[float] = []
    for n in range(most_waves + 1):
        progress(n / (most_waves + 2))
        lowest.append(below_first_root(*harmonics.matrices(n), guess, _MOST_STRAIN, _ROUGH))
        guess = lowest[-1]
    return lowest


def _modes(harmonics: Harmonics, lowest: list[float], modes: int) -> list[tuple[float, int, Points]]:
    """The lowest roots of all, each with its n and its vector."""
    found: list[tuple[float, int, Points]] = []
    for n in np.argsort(lowest).tolist():
        wanted = modes - sum(root <= lowest[n] for root, _n, _vector in found)
        if not wanted or lowest[n] == np.inf:
            break
        roots = roots_above(*harmonics.matrices(n), lowest[n] * (1 - 1e-6), wanted)
        found += [(root, n, vector) for root, vector in roots if root <= _MOST_STRAIN]
        found = sorted(found, key=lambda mode: mode[:2])[:modes]
    return found
