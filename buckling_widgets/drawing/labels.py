"""Finding each label a place where it crosses no line and no other label. In pixels, y downward."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..mechanics.arrays import Points
from .palette import Tone
from .scene import AROUND, Label
from .text import Text, text_width

_CELL = 2
_CLEARANCE = 2.5
_NUDGE = 6  # this much farther out, a label still needs no leader
_FAR = 4000  # cells: a curve may run off the plot by any distance, and is not followed there
_LEADERS = (16, 30, 48, 72, 104, 150)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Caption(NamedTuple):
    """Text in its place. `at` is on its middle line, `align` of the way along it."""

    text: Text
    at: complex
    align: float = 0.5
    tone: Tone = "muted"
    size: float = 12
    upright: bool = False


class Space:
    """A coarse map of what has been drawn."""

    def __init__(self, bounds: Box, lines: Sequence[Points]) -> None:
        self.bounds = bounds
        self.boxes: list[Box] = []
        self.taken = np.zeros((int(bounds.bottom) // _CELL + 2, int(bounds.right) // _CELL + 2), dtype=bool)
        if lines:
            self._occupy(lines)

    def place(self, label: Label, anchors: Sequence[complex]) -> tuple[Caption, Points | None] | None:
        """The label's caption with its leader line, if it needs one. None for an optional label with no room."""
        width, height = text_width(label.text) * label.size, 1.05 * label.size
        if label.upright:
            width, height = height, width
        best = None
        for anchor, given_side, reach in _candidates(label, anchors):
            side = complex(given_side)
            tip = anchor + side.conjugate() / abs(side) * (label.gap + reach) if side else anchor
            lean = complex((side.real > 0.3) - (side.real < -0.3), (side.imag < -0.3) - (side.imag > 0.3))
            centre = tip + complex(lean.real * width, lean.imag * height) / 2
            box = Box(
                centre.real - width / 2, centre.imag - height / 2, centre.real + width / 2, centre.imag + height / 2
            )
            cost = self._cost(box)
            if reach > _NUDGE and not cost:
                cost = 10 * sum(_crosses(anchor, tip, other) for other in self.boxes)
            if best is None or cost < best[0]:
                best = cost, box, centre, lean, anchor, tip, reach
            if not cost:
                break
        if best is None or (best[0] and label.optional):
            return None
        _cost, box, centre, lean, anchor, tip, reach = best
        self._cells(box, 0)[:] = True
        self.boxes.append(box)
        # Hung from its nearer end, the text keeps its gap in a font of another width.
        align = 0.5 if label.upright else (1 - lean.real) / 2
        caption = Caption(label.text, centre + (align - 0.5) * width, align, label.tone, label.size, label.upright)
        if reach <= _NUDGE:
            return caption, None
        leader = np.array([[anchor, tip - 2 * (tip - anchor) / abs(tip - anchor)]])
        self._occupy([leader])
        return caption, leader

    def _occupy(self, lines: Sequence[Points]) -> None:
        points = np.concatenate([rows.ravel() for rows in lines], dtype=complex) / _CELL
        points = points.view(float).clip(-_FAR, _FAR).view(complex)
        steps = np.abs(points[1:] - points[:-1])
        # Walk along all the lines as one, jumping from the end of each to the start of the next.
        steps[np.cumsum([rows.shape[1] for rows in lines for _row in range(len(rows))])[:-1] - 1] = 0
        walked = np.concatenate([[0], steps.cumsum()])
        samples = np.interp(np.arange(0, walked[-1], 1.5), walked, points)
        cells = np.concatenate([samples, points]).view(float).astype(int)
        self.taken.put(np.ravel_multi_index((cells[1::2], cells[0::2]), self.taken.shape, mode="clip"), True)

    def _cells(self, box: Box, margin: float) -> Points:
        top, left = max(int(box.top - margin) // _CELL, 0), max(int(box.left - margin) // _CELL, 0)
        return self.taken[top : int(box.bottom + margin) // _CELL + 1, left : int(box.right + margin) // _CELL + 1]

    def _cost(self, box: Box) -> float:
        left, top, right, bottom = self.bounds
        outside = max(left + 2 - box.left, top + 1 - box.top, box.right + 2 - right, box.bottom + 1 - bottom)
        return 1e6 + outside if outside > 0 else int(np.count_nonzero(self._cells(box, _CLEARANCE)))


def _crosses(start: complex, end: complex, box: Box) -> bool:
    steps = 1 + int(abs(end - start) / _CELL)
    points = (start + (end - start) * step / steps for step in range(steps + 1))
    return any(box.left - 1 < z.real < box.right + 1 and box.top - 1 < z.imag < box.bottom + 1 for z in points)


def _candidates(label: Label, anchors: Sequence[complex]) -> Iterator[tuple[complex, complex, float]]:
    rounds: list[tuple[Sequence[complex], Sequence[float]]]
    if label.leader:
        rounds = [(label.sides, _LEADERS), (AROUND, _LEADERS)]
    else:
        rounds = [
            (label.sides, (0, _NUDGE)),
            ([s for s in (*label.sides, *AROUND) if s], () if label.near else _LEADERS),
        ]
    return ((at, side, reach) for sides, reaches in rounds for reach in reaches for at in anchors for side in sides)
