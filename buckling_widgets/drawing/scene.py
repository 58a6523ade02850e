"""What a widget shows, as plain data that knows no screen.

Points are complex numbers x + iy in the model's coordinates. An offset is a complex number of pixels, y upward,
added after scaling: that is how a support or an arrowhead keeps its size on a structure of any size.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from ..mechanics.arrays import Points
from .blocks import Block
from .palette import Tone
from .text import Text

LEFT, RIGHT, UP, DOWN = -1 + 0j, 1 + 0j, 1j, -1j
AROUND = (RIGHT, LEFT, UP, DOWN, RIGHT + UP, LEFT + UP, RIGHT + DOWN, LEFT + DOWN)
CIRCLE = np.exp(2j * np.pi * np.arange(21) / 20)

Dash: TypeAlias = Literal["solid", "dashed", "dotted"]
DASHES: dict[Dash, tuple[float, ...]] = {"solid": (), "dashed": (7, 5), "dotted": (1.5, 4)}


@dataclass(slots=True, eq=False)
class Path:
    """A line through `points + offsets`, or one for each row where they have two dimensions."""

    points: Points | complex
    offsets: Points | complex = 0
    tone: Tone = "ink"
    width: float = 1.5
    dash: Dash = "solid"
    fill: Tone | None = None
    opacity: float = 1.0
    #: How far the points are displaced. The live picture swings between this and its opposite.
    swing: Points | complex | None = None
    #: The points at earlier times, evenly spaced. The live picture plays them once, and ends on `points`.
    journey: Points | None = None
    #: Labels may lie on a backdrop, such as a tinted region, and on nothing else.
    backdrop: bool = False


@dataclass(slots=True, eq=False)
class Label:
    """Text beside the first of the points `at`, on the first of the `sides`, where it crosses nothing.

    Failing that it moves farther out on a leader line, unless it must stay `near`. If there is no room at all, an
    `optional` label is left out.
    """

    text: Text
    at: Sequence[complex] | Points
    sides: Sequence[complex] = AROUND
    tone: Tone = "ink"
    size: float = 13
    gap: float = 7
    offset: complex = 0
    upright: bool = False
    optional: bool = False
    near: bool = False
    #: Always use a leader line, as among curves that run close together.
    leader: bool = False


@dataclass(slots=True, eq=False)
class Handle:
    """The point that can be dragged. A `bare` one draws no knob, since something else stands there."""

    at: complex
    tone: Tone = "response"
    bare: bool = False
    #: Where a panel has several, or reports clicks too, each has a name. Only a drag that starts on it moves it.
    name: str = ""


Mark: TypeAlias = Path | Label | Handle


@dataclass(frozen=True, eq=False)
class Curve:
    """The marks that "keep this curve" keeps, and the name that it keeps them under."""

    name: Text
    paths: Sequence[Path]


@dataclass(frozen=True)
class Axis:
    """A fixed range with its title. Without `ticks`, each a value and its name, round ones are chosen."""

    low: float
    high: float
    title: Text
    ticks: tuple[tuple[float, str], ...] = ()

    @property
    def span(self) -> float:
        return self.high - self.low


@dataclass(frozen=True, eq=False, kw_only=True)
class Panel:
    """One picture. Panels share a row by `weight`, as long as each gets its `min_width`."""

    marks: Sequence[Mark]
    #: The text alternative.
    description: str
    curve: Curve | None = None
    weight: float = 1.0
    min_width: float = 250
    height: float = 390
    #: It reports clicks.
    clickable: bool = False

    @property
    def key(self) -> object:
        """A kept curve is shown again in the panels that have the key of its own."""
        return None


@dataclass(frozen=True, eq=False, kw_only=True)
class Plot(Panel):
    """A panel with axes."""

    x: Axis
    y: Axis

    @property
    def key(self) -> object:
        return self.x.title, self.y.title


@dataclass(frozen=True, eq=False, kw_only=True)
class Sketch(Panel):
    """A structure drawn to scale, so that the box from `low` to `high` fits inside the margins."""

    low: complex
    high: complex
    #: In pixels: left, top, right, bottom.
    margins: tuple[float, float, float, float] = (40, 40, 40, 40)
    caption: Text = ()
    subject: object = None
    #: No taller than it needs at the width that it gets. Not for a sketch whose proportions a slider changes.
    snug: bool = False

    @property
    def key(self) -> object:
        return self.subject


@dataclass(frozen=True)
class Readout:
    """One answer in large figures."""

    label: Text
    value: str
    tone: Tone = "ink"


@dataclass(frozen=True, eq=False, kw_only=True)
class Scene:
    """From top to bottom: the answers, the pictures, the formula, what it means, any warnings, and a table.

    A worksheet adds typeset blocks above and below all that, and then further scenes as its steps.
    """

    panels: Sequence[Panel] = ()
    readouts: Sequence[Readout] = ()
    formula: Text = ()
    meaning: Text = ()
    warnings: Sequence[str] = ()
    #: Its first row is the heading.
    table: Sequence[Sequence[Text]] = ()
    above: Sequence[Block] = ()
    below: Sequence[Block] = ()
    steps: Sequence["Scene"] = ()
