"""Moment diagrams and deflected shapes on a frame."""

import numpy as np

from ...mechanics.arrays import Floats, Points
from ..palette import Tone
from ..scene import AROUND, Dash, Label, Path
from ..text import Text
from .frames import FrameDrawing


def deflected(
    drawing: FrameDrawing, moves: Points, tone: Tone = "response", width: float = 3, dash: Dash = "solid"
) -> Path:
    """The members, with evenly spaced points of each moved."""
    points = drawing.along(np.linspace(0, 1, moves.shape[1])) + moves
    return Path(points, tone=tone, width=width if drawing.labelled else 0.55 * width, dash=dash)


def ordinates(drawing: FrameDrawing, moments: Floats) -> Points:
    """Sagging moments as steps toward the side in tension."""
    return np.asarray(-1j * drawing.axes[:, None] * moments)


def moment_diagram(drawing: FrameDrawing, moments: Floats, tone: Tone = "response", dash: Dash = "solid") -> list[Path]:
    """Moments, already scaled to lengths, at evenly spaced points of each member. A solid diagram is shaded."""
    bent = np.abs(moments).max(axis=1) > 1e-4 * drawing.amplitude
    if not bent.any():
        return []
    base = drawing.along(np.linspace(0, 1, moments.shape[1]))[bent]
    outline = np.hstack([base[:, :1], base + ordinates(drawing, moments)[bent], base[:, -1:]])
    shading = [Path(outline, width=0, fill=tone, opacity=0.16)] * (dash == "solid")
    return [*shading, Path(outline, tone=tone, width=1.6 if drawing.labelled else 1, dash=dash)]


def tip_label(text: Text, base: complex, step: complex, tone: Tone = "response", optional: bool = False) -> Label:
    """Text beyond the tip of an ordinate or a displacement, or failing that as near as there is room."""
    outward = step / abs(step) if step else 1
    sides = sorted(AROUND, key=lambda side: -(side / abs(side) / outward).real)[:5]
    return Label(text, [base + step], sides, tone, 12, gap=5, optional=optional)
