"""The editor's drawing board: a grid, the frame on it, and its mode or its free motion."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ....drawing.layout import Picture, picture, round_up
from ....drawing.scene import AROUND, RIGHT, UP, Label, Mark, Path, Sketch
from ....drawing.structures.bending import deflected
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.structures.symbols import CIRCLE
from ....drawing.text import literal
from ....i18n import _, format_number, in_course_symbols
from ....mechanics.arrays import Points, bounding_box
from ....mechanics.frames.model import Draft, Member

_LABELLED_UP_TO = 40
_FINEST_LINES = 12  # pixels
_FEWEST_STEPS = 7


@dataclass(frozen=True)
class View:
    """The part of the plane that must be in sight, and the step of the grid."""

    low: complex
    high: complex
    step: float

    @classmethod
    def around(cls, draft: Draft, step: float | None = None) -> "View":
        """The frame with room to add to it. Without a step, one is chosen that its nodes lie on."""
        points = np.array([complex(*point) for point in draft.nodes.values()] or [0, 8 + 6j])
        low, high = bounding_box(points)
        size = max((high - low).real, (high - low).imag) or 8 * (step or 1)
        if step is None:
            steps = [round_up(size / divisor) for divisor in (16, 32)]
            step = next((s for s in steps if np.allclose(points / s, np.round(points / s), atol=1e-9)), steps[0])
        room = max(0.22 * size, (_FEWEST_STEPS * step - size) / 2) * (1 + 1j)
        return cls(low - room, high + room * (1 + 0.15j), step)

    def zoomed(self, factor: float) -> "View":
        """A larger or a smaller part round the same middle."""
        middle, half = (self.low + self.high) / 2, (self.high - self.low) / 2 * factor
        return replace(self, low=middle - half, high=middle + half) if 1e-9 < abs(half) < 1e12 else self

    def filling(self, width: float) -> "View":
        """Widened to the shape of the board."""
        size, middle = self.high - self.low, (self.low + self.high) / 2
        half = complex(width, board_height(width)) / 2 * max(size.real / width, size.imag / board_height(width))
        return replace(self, low=middle - half, high=middle + half)

    def holds(self, at: complex) -> bool:
        """Whether a point is in sight."""
        return self.low.real <= at.real <= self.high.real and self.low.imag <= at.imag <= self.high.imag

    def snap(self, at: complex) -> complex:
        """The nearest point of the grid."""
        return complex(*(float(f"{round(part / self.step) * self.step:.12g}") + 0.0 for part in (at.real, at.imag)))


def board_height(width: float) -> int:
    """Nearly square on a phone."""
    return int(min(width, 440))


def board(draft: Draft, view: View, width: float, moves: Points | None, free: bool) -> Picture:
    """`moves` is the mode, which is drawn still, or the motion of a mechanism, which swings since it is `free`."""
    view = view.filling(width)
    drawing = FrameDrawing(draft, moves if free else None, _LABELLED_UP_TO)
    marks = _grid(view, width / (view.high - view.low).real)
    if moves is not None and not free:
        marks.append(deflected(drawing, 0.7 * drawing.amplitude * moves, width=2))
    if draft.members:
        marks += [drawing.members("reference", 1.2), drawing.moving()] if free else [drawing.members()]
    if draft.nodes:
        marks.append(Path(np.array(list(drawing.points.values()))[:, None], 3 * CIRCLE, width=1, fill="ink"))
    marks += [*drawing.fittings(), *drawing.loads()]
    if drawing.labelled:
        sides = (*AROUND[4:], *AROUND[:4])
        marks += [
            Label(literal(short(n)), [at], sides, "ink", 12, 8, optional=True) for n, at in drawing.points.items()
        ]
        stiffnesses = (literal(_stiffness(member, draft.symbols.stiffness)) for member in draft.members.values())
        marks += [replace(drawing.member_label(k, text, "muted"), near=True) for k, text in enumerate(stiffnesses)]
    description = _("The drawing. Nodes: {nodes}. Members: {members}.").format(
        nodes=len(draft.nodes), members=len(draft.members)
    )
    sketch = Sketch(marks=marks, low=view.low, high=view.high, margins=(0, 0, 0, 0), description=description)
    return picture(sketch, int(width), board_height(width))


def _grid(view: View, scale: float) -> list[Mark]:
    """Where the grid is too fine to see, only some of its lines are drawn."""
    low, high = view.low, view.high

    def multiples(first: float, last: float, pixels: float) -> list[float]:
        step = view.step * round_up(max(1.0, pixels / (view.step * scale)))
        return [k * step for k in range(math.ceil(first / step), math.floor(last / step) + 1)]

    lines = [(complex(x, low.imag), complex(x, high.imag)) for x in multiples(low.real, high.real, _FINEST_LINES)]
    lines += [(complex(low.real, y), complex(high.real, y)) for y in multiples(low.imag, high.imag, _FINEST_LINES)]
    numbers = [(x, complex(x, low.imag), UP) for x in multiples(low.real, high.real, 40)]
    numbers += [(y, complex(low.real, y), RIGHT) for y in multiples(low.imag, high.imag, 30)]
    marks: list[Mark] = [Path(np.array(lines), tone="grid", width=1, backdrop=True)] if lines else []
    return marks + [
        Label(literal(format_number(v)), [at], [side], "reference", 11, 4, optional=True, near=True)
        for v, at, side in numbers
    ]


def _stiffness(member: Member, letter: str) -> str:
    if member.truss:
        return _("tension only") if member.tension_only else _("truss bar")
    if math.isinf(member.EI):
        return _("rigid")
    number = format_number(member.EI)
    return number * (number != "1") + letter if letter else f"{in_course_symbols('EI')} = {number}"
