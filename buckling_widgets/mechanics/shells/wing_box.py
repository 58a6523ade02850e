"""A cantilever box of skins, webs, ribs and stringers: a static solve, and then the eigenproblem with its stresses."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from ...errors import InputError
from ...i18n import _, format_number
from ..arrays import Floats
from ..frozen import Frozen
from ..memory import require
from ..progress import Progress, unwatched
from ..result import Result
from . import checks
from .box_mesh import BoxMesh, Layout
from .elements import plane_stresses, von_mises

MOST_RIBS, MOST_STRINGERS, MOST_ELEMENTS = 20, 8, 300
_ORDERS = (6, 8, 10, 12, 14)
_MOST_ENTRIES = MOST_ELEMENTS * 8**2  # elements × order², which the memory follows
_SETTLED = 0.01  # the change in the load factors from one order to the next, which is several times the error left
_THINNEST, _THICK, _TOO_THICK = 1e5, 20, 5  # a panel's side over its thickness
_LINEAR_BULGE, _LINEAR_LIFT = 0.5, 0.1  # of the skin's thickness, and of the length


@dataclass(frozen=True)
class WingBox:
    """A box clamped at its root, measured between mid-surfaces, in any consistent units.

    Args:
        skin: the thickness of the top, the bottom and the two webs.
        ribs: how many full ribs there are, evenly spaced, the last at the tip.
        stringer_radius: that of the solid round bar on each corner. 0 means none.
        stringers: how many more such bars run along each of the two skins, evenly spaced.

    Example:
        >>> from buckling_widgets import WingBox
        >>> result = WingBox(1500, 300, 100, 0.5, 5, 2, 5, 70000, 0.33).buckle(pressure=0.01)  # in N and mm
        >>> round(result.load_factors[0], 3), round(result.tip_lift[0], 1)
        (0.02, 18.1)
    """

    length: float
    width: float
    height: float
    skin: float
    ribs: int
    rib_thickness: float
    stringer_radius: float
    E: float
    nu: float
    _: KW_ONLY
    stringers: int = 0

    def __post_init__(self) -> None:
        _check(self)

    @property
    def bay(self) -> float:
        """The length of a panel."""
        return self.length / max(self.ribs, 1)

    @property
    def pitch(self) -> float:
        """The width of a panel of the skin."""
        return self.width / (self.stringers + 1)

    @property
    def volume(self) -> float:
        """Of all the material."""
        bars = 2 * (self.stringers + 2) * math.pi * self.stringer_radius**2
        ribs = self.ribs * self.rib_thickness * self.width * self.height
        return (2 * (self.width + self.height) * self.skin + bars) * self.length + ribs

    def buckle(self, pressure: float = 0, torque: float = 0, modes: int = 3) -> "BoxBuckling":
        """Find the lowest positive factors on these loads, and the linear deflection under them.

        Args:
            pressure: pushes the bottom skin up, and keeps its direction.
            torque: an even shear flow round the tip. It lifts the side at y = width.
            modes: how many to find, from 1 to 30.
        """
        return buckle(self, pressure, torque, modes, unwatched)


class Sheet(NamedTuple):
    """One wall on an even grid. `axes` are those of its rows, its columns and its normal."""

    name: str
    axes: tuple[int, int, int]
    points: Floats
    moved: Floats
    #: Along the rows, along the columns and in shear. Tension is positive.
    stresses: Floats

    def mean_stress(self, component: int) -> Floats:
        """Of a skin or a web, across it, from the root to the tip."""
        across = self.stresses[component].T if self.axes[0] else self.stresses[component]
        return np.asarray(np.trapezoid(across, axis=1) / (across.shape[1] - 1))


@dataclass(frozen=True, eq=False)
class BoxState(Frozen):
    """The deflection, or a mode."""

    box: WingBox
    mesh: BoxMesh
    vector: Floats

    def sheets(self, fineness: int = 8) -> list[Sheet]:
        """The walls "bottom", "top", "front" (y = 0), "back" and each "rib", with so many intervals to an element."""
        mesh, layout, unit = self.mesh, self.mesh.layout, self.box.length
        lines = [np.linspace(0, size, n * fineness + 1) for size, n in zip(layout.sizes, layout.counts, strict=True)]
        names, sheets = iter(["bottom", "top", "front", "back", *["rib"] * layout.ribs]), []
        for axes, _t, levels, freedoms in mesh.walls:
            (A, dA), (B, dB) = (mesh.interpolation(axis, lines[axis]) for axis in axes[:2])
            back = np.argsort(axes)
            for level, (u, v, w) in zip(levels, self.vector[freedoms[:3]].swapaxes(0, 1), strict=True):
                points = np.dstack(np.broadcast_arrays(lines[axes[0]][:, None], lines[axes[1]], level))
                moved = np.dstack([A @ part @ B.T for part in (u, v, w)])
                stresses = plane_stresses(dA @ u @ B.T, A @ u @ dB.T, dA @ v @ B.T, A @ v @ dB.T, layout.nu)
                sheets.append(
                    Sheet(next(names), axes, points[..., back] * unit, moved[..., back] * unit, stresses * self.box.E)
                )
        return sheets

    def peak(self) -> tuple[str, int]:
        """The wall that moves most, and the bay, counted from 1 at the root."""
        sheet = max(self.sheets(4), key=lambda sheet: np.abs(sheet.moved).max())
        x = sheet.points[..., 0].flat[np.abs(sheet.moved).max(axis=2).argmax()]
        return sheet.name, max(math.ceil(x / self.box.bay - 1e-9), 1)


@dataclass(frozen=True, eq=False)
class BoxBuckling(Result, subject="shells", answers="load_factors tip_lift"):
    """The result of `WingBox.buckle`. The deflections are those of linear theory under the loads as given."""

    load_factors: tuple[float, ...]
    #: Of the two top corners of the tip, at y = 0 and at y = width.
    tip_lift: tuple[float, float]
    #: The greatest displacement anywhere.
    deflection: float
    #: The most that a skin or a web leaves the straight line between its long edges.
    bulge: float
    #: The greatest membrane stress by von Mises, away from the edges of the walls, where corners make it unbounded.
    stress: float
    warnings: tuple[str, ...]
    box: WingBox = field(repr=False)
    #: As given: the pressure and the torque.
    loads: tuple[float, float] = field(repr=False)
    static: BoxState = field(repr=False)
    modes: tuple[BoxState, ...] = field(repr=False)

    @property
    def critical_von_mises(self) -> float:
        """`stress` at the first buckling load."""
        return self.load_factors[0] * self.stress

    def gain_over(self, other: "BoxBuckling") -> tuple[float, float]:
        """How many times the other's load it carries, and for what share more of material."""
        return self.load_factors[0] / other.load_factors[0], self.box.volume / other.box.volume - 1


def _check(box: WingBox) -> None:
    checks.positive(length=box.length, width=box.width, height=box.height, skin=box.skin)
    checks.whole(0, MOST_RIBS, ribs=box.ribs)
    checks.whole(0, MOST_STRINGERS, stringers=box.stringers)
    checks.positive(not box.ribs, rib_thickness=box.rib_thickness)
    checks.positive(not box.stringers, stringer_radius=box.stringer_radius)
    checks.material(box.E, box.nu)
    if _slenderness(box) < _TOO_THICK:
        raise InputError(_("A wall is too thick for shell theory: it may be a fifth of the shortest side of a panel."))
    if 4 * box.stringer_radius > min(box.pitch, box.height):
        raise InputError(_("A stringer is taken as a bar, so its diameter may be half the distance to the next."))
    thinnest = min(box.skin, box.rib_thickness if box.ribs else box.skin)
    if max(box.length, box.width, box.height) > _THINNEST * thinnest:
        raise InputError(_("The box is past the size limit: a side may be 100,000 times the thinnest wall."))
    if _layout(box).elements > MOST_ELEMENTS:
        message = _(
            "The box is past the size limit of {limit} elements. Use fewer ribs or stringers, or a shorter box."
        )
        raise InputError(message.format(limit=MOST_ELEMENTS))


def _slenderness(box: WingBox) -> float:
    ribs = min(box.width, box.height, box.bay) / box.rib_thickness if box.ribs else math.inf
    return min(min(box.bay, box.pitch, box.height) / box.skin, ribs)


def _layout(box: WingBox) -> Layout:
    """In units of the length. An element spans about two of the buckles of the widest panel, which come first."""
    longest = 2 * min(box.bay, max(box.pitch, box.height))
    panels = (box.bay, max(box.ribs, 1)), (box.pitch, box.stringers + 1), (box.height, 1)
    x, y, z = (count * math.ceil(side / longest - 1e-9) for side, count in panels)
    skin, rib, radius = (size / box.length for size in (box.skin, box.rib_thickness, box.stringer_radius))
    sizes = 1.0, box.width / box.length, box.height / box.length
    return Layout(sizes, (x, y, z), skin, box.ribs, rib, box.stringers, radius, box.nu)


def buckle(box: WingBox, pressure: float, torque: float, modes: int, progress: Progress) -> BoxBuckling:
    """See `WingBox.buckle`. The order of the elements rises until the load factors settle."""
    checks.request(modes, pressure=pressure, torque=torque)
    layout, before, change = _layout(box), None, math.inf
    for step, order in enumerate(order for order in _ORDERS if layout.elements * order**2 <= _MOST_ENTRIES):
        require(_peak_bytes(layout.elements, max(order, _ORDERS[1]), modes))  # it takes two orders to settle
        mesh = BoxMesh(layout, order)
        loads = mesh.loads(pressure / box.E, torque / box.E / box.length**3)
        static, factors, vectors = _solve(mesh, loads, modes, progress, step)
        if before is not None and (change := np.abs(before / factors - 1).max()) < _SETTLED:
            break
        before = factors
    state = BoxState(box, mesh, static)
    sheets = state.sheets(24)
    lift = sheets[1].moved[-1, [0, -1], 2].tolist()
    deflection = max(float(np.linalg.norm(sheet.moved, axis=2).max()) for sheet in sheets)
    bulge = max(map(_bulge, sheets[:4]))
    stress = max(float(von_mises(*sheet.stresses[:, 2:-2, 2:-2]).max()) for sheet in sheets)
    warnings = _warnings(box, max(map(abs, lift)), bulge, factors[0], change)
    shapes = tuple(BoxState(box, mesh, vector / vector[np.abs(vector).argmax()]) for vector in vectors)
    return BoxBuckling(
        tuple(factors.tolist()),
        tuple(lift),
        deflection,
        bulge,
        stress,
        warnings,
        box,
        (pressure, torque),
        state,
        shapes,
    )


def _peak_bytes(elements: int, order: int, modes: int) -> float:
    """The factors and Lanczos's vectors, and then the matrices of each kind of element."""
    return elements * order**2 * (12e3 + 250 * modes) + 600 * (order + 1) ** 4


def _solve(mesh: BoxMesh, loads: Floats, modes: int, progress: Progress, step: int) -> tuple[Floats, Floats, Floats]:
    """The static state, the load factors and their modes."""
    progress(1 - 0.6**step)
    try:
        stiffness = mesh.stiffness()
    except np.linalg.LinAlgError:
        raise InputError(_("The box is so slender that rounding would spoil the answer. Make it shorter.")) from None
    static = stiffness.solve(loads)
    size = np.abs(static).max()
    softening, calls = mesh.softening(static / size), 0

    def solve(forces: Floats) -> Floats:
        nonlocal calls
        calls += 1
        progress(1 - 0.6 ** (step + calls / (calls + 60)))
        return stiffness.solve(forces)

    G, K, inverse = (LinearOperator((mesh.size,) * 2, f, dtype=float) for f in (softening, stiffness.times, solve))
    start = stiffness.solve(softening(np.random.default_rng(0).normal(size=mesh.size)))
    # One more than is wanted, so that the second of a close pair is not passed over.
    inverses, vectors = eigsh(G, modes + 1, K, Minv=inverse, which="LA", v0=start, ncv=2 * modes + 30, tol=1e-4)
    return static, 1 / (size * inverses[:0:-1]), vectors.T[:0:-1]


def _bulge(sheet: Sheet) -> float:
    w = sheet.moved[..., sheet.axes[2]]
    across = w.T if sheet.axes[0] == 0 else w
    return float(np.abs(across - np.linspace(across[0], across[-1], len(across))).max())


def _warnings(box: WingBox, lift: float, bulge: float, factor: float, change: float) -> tuple[str, ...]:
    warnings = []
    if bulge > _LINEAR_BULGE * box.skin:
        message = _(
            "The deflection is too large for linear theory: the skin bulges by {ratio} times its thickness. "
            "Past half a thickness a real skin stretches, and bulges far less."
        )
        warnings.append(message.format(ratio=format_number(bulge / box.skin, 3)))
    if factor * bulge > _LINEAR_BULGE * box.skin:
        message = _("At the buckling load the linear bulge is {ratio} thicknesses, so the load factor is only a guide.")
        warnings.append(message.format(ratio=format_number(factor * bulge / box.skin, 2)))
    if max(factor, 1) * lift > _LINEAR_LIFT * box.length:
        warnings.append(_("The tip moves more than a tenth of the length, which is too far for linear theory."))
    if _slenderness(box) < _THICK:
        warnings.append(_("A wall is thick for its panel, so shell theory is only a rough guide."))
    if change > 2 * _SETTLED:
        message = _("At the size limit the load factors were still changing by {share} %.")
        warnings.append(message.format(share=format_number(100 * change, 2)))
    return tuple(warnings)
