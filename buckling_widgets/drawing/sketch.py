"""A lecturer's own picture of a structure, with the symbols that the package's widgets use."""

from dataclasses import replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, quoted, unknown
from ..i18n import _
from ..mechanics.arrays import Points, bounding_box
from ..mechanics.frames.model import FIXED, PINNED, ROLLER
from . import scene
from .latex import written
from .palette import Tone
from .scene import AROUND, DOWN, LEFT, RIGHT, UP, Dash, Label, Mark, Path
from .structures import symbols
from .text import plain

Point = tuple[float, float]
_SIDES = {"left": LEFT, "right": RIGHT, "up": UP, "down": DOWN}
_SUPPORTS = {"pinned": PINNED, "roller": ROLLER, "fixed": FIXED, "guided": frozenset({"y", "rz"})}
_LINES: dict[str, tuple[Tone, float, Dash]] = {
    "member": ("ink", 2.6, "solid"),
    "buckled": ("response", 3.4, "solid"),
    "reference": ("reference", 1.2, "dashed"),
}
_ARROW, _GAP = 40, 6  # pixels


class Sketch:
    """A structure, drawn to scale in any unit of length, with y upward. Give it to `panels`.

    Symbols keep their size in pixels. A direction is "left", "right", "up" or "down", or a vector (dx, dy). Every
    method gives the sketch back, so that calls can be chained, and any `label` may hold mathematics.

    Args:
        caption: the line below it. Say there by how much a deflection is exaggerated.
        x: the least and the greatest x to keep in sight, so that the picture holds still while a slider moves.
        y: the same for y.

    Example:
        >>> from buckling_widgets import Sketch, panels
        >>> column = Sketch("a cantilever").line([0, 0], [0, 3]).support((0, 0), "fixed")
        >>> scene = panels(column.force((0, 3), "down", "$F$").dimension((0, 0), (0, 3), "$L$"))
        >>> len(scene.panels)
        1
    """

    def __init__(self, caption: str = "", x: Point | None = None, y: Point | None = None) -> None:
        self._caption, self._ranges = written(caption), (x, y)
        self._marks: list[Mark] = []

    def line(self, x: ArrayLike, y: ArrayLike, kind: str = "member", label: str = "") -> Self:
        """Straight pieces through points: a black "member", a blue "buckled" shape, or a dashed "reference"."""
        if kind not in _LINES:
            raise unknown(kind, _LINES)
        try:
            points = np.asarray(x, dtype=float) + 1j * np.asarray(y, dtype=float)
        except (TypeError, ValueError):
            points = np.zeros(0)
        if points.ndim != 1 or len(points) < 2 or not np.isfinite(points).all():
            raise InputError(
                _("The curve {name} needs as many x as y, and two at least.").format(name=quoted(label or kind))
            )
        tone, width, dash = _LINES[kind]
        anchors = np.interp(np.array([0.5, 0.35, 0.65]) * (len(points) - 1), range(len(points)), points)
        return self._add([Path(points, tone=tone, width=width, dash=dash)], Label(written(label), anchors, tone=tone))

    def support(self, at: Point, kind: str = "pinned", ground: str | Point = "down") -> Self:
        """A "pinned", "roller", "fixed" or "guided" end. `ground` is the direction in which its ground lies."""
        if kind not in _SUPPORTS:
            raise unknown(kind, _SUPPORTS)
        turn = _direction(ground) / DOWN
        upright = symbols.support(_point(at), _SUPPORTS[kind], DOWN)
        return self._add([replace(path, offsets=path.offsets * turn) for path in upright])

    def hinge(self, at: Point) -> Self:
        """An open circle."""
        return self._add([symbols.hinge(_point(at))])

    def spring(self, start: Point, end: Point, label: str = "", grounded: bool = True) -> Self:
        """A spring between two points. If it is `grounded`, a wall stands at its end."""
        a, b, along = _span(start, end)
        marks = [symbols.spring(a, b, 4), *[symbols.ground(b, along, half_width=12)] * grounded]
        return self._add(marks, Label(written(label), [(a + b) / 2], [1j * along, -1j * along], gap=12))

    def coil(self, at: Point, label: str = "") -> Self:
        """A rotational spring."""
        return self._add([symbols.coil(_point(at), UP)], Label(written(label), [_point(at)], gap=20))

    def force(self, at: Point, direction: str | Point, label: str = "", pulls: bool = False) -> Self:
        """An arrow that ends at a point, or starts there if it `pulls`."""
        point, along = _point(at), _direction(direction)
        arrow = symbols.arrow(point, along, along * (_GAP + _ARROW if pulls else -_GAP), _ARROW)
        far = along * (_GAP + 0.7 * _ARROW) * (1 if pulls else -1)
        sides = sorted((1j * along, -1j * along), key=lambda side: -side.imag - 0.1 * side.real)
        return self._add(arrow, Label(written(label), [point], sides, "load", gap=8, offset=far))

    def moment(self, at: Point, label: str = "", clockwise: bool = False) -> Self:
        """A curved arrow round a point."""
        text = Label(written(label), [_point(at)], AROUND, "load", gap=27)
        return self._add(symbols.moment(_point(at), not clockwise), text)

    def spread_load(self, start: Point, end: Point, direction: str | Point, label: str = "") -> Self:
        """A row of arrows along a straight member."""
        (a, b, _along), toward = _span(start, end), _direction(direction)
        stations = np.linspace(a, b, 9)
        marks = [*symbols.arrow(stations[:, None], toward, -3 * toward, 18), Path(stations, -21 * toward, "load", 1.2)]
        return self._add(marks, Label(written(label), stations[[4, 3, 5]], [-toward], "load", offset=-21 * toward))

    def dimension(self, start: Point, end: Point, label: str, offset: float = 50) -> Self:
        """A dimension line, `offset` pixels to the right on the way from `start` to `end`. Negative is left."""
        a, b, along = _span(start, end)
        right = -1j * along
        ticks = (np.array([[0, 0], [-5, 5], [-5, 5]]) + offset) * right
        line = Path(np.array([[a, b], [a, a], [b, b]]), ticks, "reference", 1)
        side, is_steep = right if offset >= 0 else -right, abs(along.real) < 0.1
        return self._add(
            [line], Label(written(label), [(a + b) / 2], [side], "reference", 13, 5, offset * right, is_steep)
        )

    def label(self, at: Point, text: str) -> Self:
        """Text beside a point, wherever there is room."""
        return self._add([], Label(written(text), [_point(at)]))

    def _add(self, paths: list[Path], label: Label | None = None) -> Self:
        self._marks += [*paths, *([label] if label and label.text else [])]
        return self


def as_panel(sketch: Sketch) -> scene.Sketch:
    """With margins for the symbols and the labels."""
    paths = [mark for mark in sketch._marks if isinstance(mark, Path)]
    if not paths:
        raise InputError(_("The sketch is empty. Draw a line in it."))
    drawn: Points = np.concatenate([np.ravel(path.points) for path in paths])
    for limits, along, across in zip(sketch._ranges, (1, 1j), (1j * drawn[0].imag, drawn[0].real), strict=True):
        drawn = np.r_[drawn, along * np.array(limits or ()) + across]
    low, high = bounding_box(drawn)
    room = 0.01 * (abs(high - low) or 1) * (1 + 1j)
    first, last = bounding_box(np.concatenate([np.ravel(path.offsets) for path in paths]) + 0j)
    left, top, right, bottom = (max(reach, 0) + 26 for reach in (-first.real, last.imag, last.real, -first.imag))
    aspect = (high - low + room).real / (high - low + room).imag
    is_flat = aspect > 2.5
    return scene.Sketch(
        marks=list(sketch._marks),
        low=low - room,
        high=high + room,
        margins=(left, top, right, bottom),
        caption=sketch._caption,
        description=plain(sketch._caption) or _("A sketch of the structure."),
        # A beam takes a row to itself, and a column stands beside its plot.
        weight=0.5,
        min_width=2000 if is_flat else left + right + 60 * (1 + round(2 * aspect)),
        snug=is_flat,
    )


def _point(at: Point) -> complex:
    try:
        x, y = at
        if np.isfinite(point := complex(float(x), float(y))):
            return point
    except (TypeError, ValueError):
        pass
    raise InputError(_("A point is two numbers, such as (0, 3), not {value}.").format(value=quoted(at)))


def _direction(direction: str | Point) -> complex:
    if not isinstance(direction, str):
        return _span((0, 0), direction)[2]
    if direction not in _SIDES:
        raise unknown(direction, _SIDES)
    return _SIDES[direction]


def _span(start: Point, end: Point) -> tuple[complex, complex, complex]:
    """Both ends, and the direction from the first to the second."""
    a, b = _point(start), _point(end)
    if a == b:
        raise InputError(_("{value} has no length, and so no direction.").format(value=quoted((start, end))))
    return a, b, (b - a) / abs(b - a)
