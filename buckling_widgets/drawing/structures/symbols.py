"""Supports, hinges, springs, loads and dimensions, as an engineer draws them.

A direction is a complex number of length 1, so multiplying by it turns a symbol. Symbols that stand on the ground
are drawn with the ground toward +x and then turned.
"""

import numpy as np

from ...i18n import cached
from ...mechanics.arrays import Points
from ..palette import Tone
from ..scene import CIRCLE as CIRCLE
from ..scene import DOWN, LEFT, RIGHT, UP, Dash, Label, Mark, Path
from ..text import Text

ARROW_LENGTH = 48
_SQUARE = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j])
_TRIANGLE = np.array([0, 19 + 11j, 19 - 11j, 0])
_HEAD = np.array([0, -13 + 5j, -13 - 5j, 0])
_SPIRAL = np.linspace(0, 1, 41)

# A symbol that has not moved is then the same object as before, and is not laid out or written again.
_remembered = cached(64)


@_remembered
def line(*points: complex, tone: Tone = "ink", width: float = 1.5, dash: Dash = "solid") -> Path:
    """Straight lines from point to point."""
    return Path(np.array(points, dtype=complex), tone=tone, width=width, dash=dash)


@_remembered
def region(low: complex, high: complex, tone: Tone) -> Path:
    """A tinted rectangle."""
    corners = np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
    return Path(corners, width=0, fill=tone, opacity=0.07, backdrop=True)


@_remembered
def dot(at: complex, tone: Tone, radius: float = 4.5, hollow: bool = False) -> Path:
    """A point on a plot."""
    return Path(at, radius * CIRCLE, tone=tone, width=1.8 if hollow else 1, fill="paper" if hollow else tone)


@_remembered
def diamond(at: complex, tone: Tone) -> Path:
    """A point where something changes."""
    return Path(at, 6 * np.array([1, 1j, -1, -1j, 1]), tone=tone, width=1, fill=tone)


def block(at: complex, half_side: float, offset: complex = 0, fill: Tone = "ink") -> Path:
    """A rigid square."""
    return Path(at, half_side * _SQUARE + offset, fill=fill)


def hinge(at: Points | complex, offsets: Points | complex = 0) -> Path:
    """An open circle, or one for each row."""
    return Path(at, 4 * CIRCLE + offsets, fill="paper")


def ground(at: complex, toward: complex, distance: float = 0, half_width: int = 20) -> Path:
    """A hatched wall across the direction `toward`, some pixels from the point."""
    hatches = 1j * np.arange(6 - half_width, half_width + 1, 6)[:, None] + np.array([0, 7 - 6j])
    wall = np.array([[-1j * half_width, 1j * half_width]])
    return Path(at, (np.vstack([wall, hatches]) + distance) * toward, width=1.3)


@_remembered
def support(at: complex, held: frozenset[str], away: complex, pin: bool = True) -> tuple[Path, ...]:
    """The support that holds these of x, y and rz. `away` points from the members to the free side.

    Under a rigid joint `pin` is false, since its circle would read as a hinge between the members.
    """
    beside = RIGHT if away.real > 0.3 else LEFT
    below = UP if away.imag > 0.7 else DOWN

    def rollers(toward: complex, distance: float) -> Path:
        return Path(at, (2.6 * CIRCLE + distance + np.array([[-6j], [6j]])) * toward, width=1.1, fill="paper")

    if len(held) == 3:
        return (ground(at, away),)
    if held == {"rz"}:  # two plates that slide on each other: the end can move but cannot turn
        return Path(at, (np.array([[0], [8]]) + np.array([-16j, 16j])) * away, width=2.5), rollers(away, 4)
    if "rz" in held:  # a block between two walls
        sides = (LEFT, RIGHT) if "x" in held else (UP, DOWN)
        walls = [path for side in sides for path in (rollers(side, 11), ground(at, side, 14.5, 15))]
        return (*walls, Path(at, (7.5 * _SQUARE.real + 10j * _SQUARE.imag) * sides[0], fill="grid"))
    if not held:
        return ()
    toward = beside if held == {"x"} else below
    triangle = Path(at, _TRIANGLE * toward, fill="paper")
    base = [ground(at, toward, 19)] if len(held) == 2 else [rollers(toward, 22.2), ground(at, toward, 25.5)]
    return triangle, *base, *[hinge(at)] * pin


def _zigzag(turns: int) -> tuple[Points, Points]:
    """How far along a spring its corners are, and to which side."""
    along = np.r_[0, 0.2, 0.2 + 0.6 * (np.arange(2 * turns) + 0.5) / (2 * turns), 0.8, 1]
    return along, np.r_[0, 0, np.tile([1, -1], turns), 0, 0]


def spring(start: complex, end: complex, turns: int = 6) -> Path:
    """A spring between two points of a sketch."""
    along, side = _zigzag(turns)
    return Path(start + (end - start) * along, 7j * (end - start) / abs(end - start) * side)


def ground_spring(at: complex, toward: complex, swing: complex = 0) -> list[Path]:
    """A spring from a node, which may swing, to the ground."""
    along, side = _zigzag(3)
    coils = Path(at, (44 * along + 6j * side) * toward, swing=swing * (1 - along) if swing else None)
    return [coils, ground(at, toward, 44, 12)]


def coil(at: complex, end: complex, radius: float = 15, offset: complex = 0) -> Path:
    """A rotational spring: a spiral whose outer end lies in the direction `end`."""
    spiral = radius * (0.25 + 0.75 * _SPIRAL) * np.exp(3.5j * np.pi * (_SPIRAL - 1))
    return Path(at, spiral * end + offset, width=1.3)


def ground_coil(at: complex, toward: complex) -> list[Path]:
    """A rotational spring from a node to the ground."""
    return [coil(at, toward), Path(at, np.array([15, 27]) * toward, width=1.3), ground(at, toward, 27, 9)]


def arrow(
    at: Points | complex, direction: complex, tip: complex = 0, length: float = ARROW_LENGTH, tone: Tone = "load"
) -> list[Path]:
    """A force whose tip lies `tip` pixels from the point; a column of points gives a row of them."""
    size = min(1.0, length / 32)
    shaft = np.array([-length, -11 * size]) * direction + tip
    head = size * _HEAD * direction + tip
    return [Path(at, shaft, tone=tone, width=2.8 * size), Path(at, head, tone=tone, width=1, fill=tone)]


def moment(at: complex, anticlockwise: bool, tone: Tone = "load") -> list[Path]:
    """A curved arrow round a point."""
    arc = 21 * np.exp(1j * np.linspace(-0.6, 3.2, 20))
    head = 0.8 * (_HEAD + 11) * 1j * np.exp(3.4j) + arc[-1]
    arc, head = (arc, head) if anticlockwise else (-arc.conjugate(), -head.conjugate())
    return [Path(at, arc, tone=tone, width=2.2), Path(at, head, tone=tone, width=1, fill=tone)]


@_remembered
def dimension(foot: complex, head: complex, offset: float, text: Text) -> tuple[Mark, ...]:
    """A vertical dimension line, `offset` pixels to the right of two points."""
    ends = np.array([[foot, head], [foot, foot], [head, head]])
    ticks = np.array([[0, 0], [-5, 5], [-5, 5]], dtype=complex) + offset
    side = RIGHT if offset > 0 else LEFT
    label = Label(text, [(foot + head) / 2], [side], "reference", gap=5, offset=offset, upright=True)
    return Path(ends, ticks, tone="reference", width=1), label
