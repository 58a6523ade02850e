"""A panel in three dimensions, which the browser turns by itself, and the same as flat facets for print.

Points are x, y, z with z upward. static/surface.js projects and shades them just as this does.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..mechanics.arrays import Floats, Points
from .palette import BANDS, COLOURS, PLAIN, Tone
from .scene import Panel
from .text import Text, literal

MARGIN = 22


class Patch(NamedTuple):
    """A grid of points, rows × columns × 3, coloured by values from −1 to 1, or else plain."""

    points: Floats
    values: Floats | None = None


class Wire(NamedTuple):
    """Lines, each a row of points."""

    points: Floats
    tone: Tone = "ink"
    width: float = 1.2


class Tag(NamedTuple):
    """A few letters that stay on their point while it turns."""

    text: str
    at: Sequence[float]
    tone: Tone = "muted"
    size: float = 13


class ColourScale(NamedTuple):
    """What the colours stand for, and the names of −1, 0 and 1."""

    title: Text
    ticks: tuple[str, str, str]


@dataclass(frozen=True, eq=False, kw_only=True)
class Surface(Panel):
    """The box from `low` to `high` is fitted to the panel. `view` is the turn about z and the tilt, in radians."""

    marks: Sequence[Any] = ()
    patches: Sequence[Patch]
    low: Sequence[float]
    high: Sequence[float]
    scale: ColourScale
    wires: Sequence[Wire] = ()
    tags: Sequence[Tag] = ()
    view: tuple[float, float] = (-0.5, 0.55)
    #: Where the user has turned it to, for print.
    turned: tuple[float, float] | None = None
    caption: Text = ()


class Facets(NamedTuple):
    """Polygons in pixels, a row each, from the back to the front, with their colours as red, green and blue."""

    corners: Points
    colours: Floats


def mode_scale(title: str) -> ColourScale:
    """For a mode, whose size is arbitrary."""
    return ColourScale(literal(title), ("−1", "0", "1"))


def arrows(tips: Floats, direction: Any, length: Any, across: Any, tone: Tone = "load") -> Wire:
    """Arrows that end at the tips, their heads spread along `across`. All but `tone` may have a row for each."""
    shaft = np.asarray(direction) * np.reshape(length, (-1, 1))
    size = np.abs(length).max() * 0.3
    back, side = tips - size * np.asarray(direction), 0.45 * size * np.asarray(across)
    return Wire(np.stack([tips - shaft, tips, back + side, back - side, tips], axis=1), tone, 1.6)


def outline(points: Floats, tone: Tone = "ink", width: float = 1.2) -> Wire:
    """The edge of a grid."""
    return Wire(np.concatenate([points[0], points[:, -1], points[-1, ::-1], points[::-1, 0]])[None], tone, width)


def packed(surface: Surface) -> bytes:
    """The points of the patches, each with its value, and then those of the wires, as 32-bit floats."""
    arrays = [
        np.dstack([points, np.zeros(points.shape[:2]) if values is None else values])
        for points, values in surface.patches
    ]
    return b"".join(a.astype("<f4").tobytes() for a in [*arrays, *(wire.points for wire in surface.wires)])


def flattened(surface: Surface, width: float, height: float) -> tuple[Facets, list[tuple[Tag, complex]]]:
    """The picture as facets, and the pixels of its tags."""
    view = surface.turned or surface.view
    zoom = min(_zoom(surface, each, width, height) for each in (view, surface.view))
    centre, axes = np.add(surface.low, surface.high) / 2, _axes(view)

    def seen(points: Any) -> Floats:
        return np.asarray((points - centre) @ axes.T * zoom + [width / 2, height / 2, 0])

    parts = [_faces(seen(patch.points), patch.values) for patch in surface.patches]
    parts += [_strips(seen(wire.points), wire) for wire in surface.wires]
    quads, colours = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    order = np.argsort(quads[..., 2].mean(axis=1), kind="stable")
    tags = [(tag, complex(*seen(tag.at)[:2])) for tag in surface.tags]
    return Facets((quads[..., 0] + 1j * quads[..., 1])[order], colours[order]), tags


def colour_bar(left: float, right: float, top: float) -> Facets:
    """The bands side by side."""
    step = (right - left) / len(BANDS)
    corners = left + step * np.arange(len(BANDS))[:, None] + 1j * top + np.array([0, step, step + 9j, 9j])
    return Facets(corners, np.array(BANDS, dtype=float))


def _axes(view: tuple[float, float]) -> Floats:
    """Right, down and toward the eye."""
    cos, sin, level, steep = math.cos(view[0]), math.sin(view[0]), math.cos(view[1]), math.sin(view[1])
    return np.array([[cos, -sin, 0], [-sin * steep, -cos * steep, -level], [-sin * level, -cos * level, steep]])


def _zoom(surface: Surface, view: tuple[float, float], width: float, height: float) -> float:
    corners = np.array(list(product(*zip(surface.low, surface.high, strict=True))))
    across, down, _depth = np.ptp(corners @ _axes(view).T, axis=0)
    return float(1 / max(across / (width - 2 * MARGIN), down / (height - 2 * MARGIN)))


def _faces(points: Floats, values: Floats | None) -> tuple[Floats, Floats]:
    def cells(grid: Floats) -> Floats:
        corners = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
        return corners.reshape(-1, *corners.shape[2:])

    quads = cells(points)
    normals = np.cross(quads[:, 2] - quads[:, 0], quads[:, 3] - quads[:, 1])
    light = 0.68 + 0.32 * np.abs(normals @ [-0.36, -0.48, 0.8]) / (np.linalg.norm(normals, axis=1) + 1e-30)
    if values is None:
        return quads, np.outer(light, PLAIN)
    band = ((cells(values).mean(axis=1) + 1) / 2 * len(BANDS)).astype(int).clip(0, len(BANDS) - 1)
    return quads, np.array(BANDS)[band] * light[:, None]


def _strips(points: Floats, wire: Wire) -> tuple[Floats, Floats]:
    """Each piece of a line as a thin facet, a little nearer than the surface that it lies on."""
    start, end = points[:, :-1].reshape(-1, 3), points[:, 1:].reshape(-1, 3)
    side = np.cross(end - start, [0, 0, 1])
    side *= (wire.width - 0.4) / 2 / (np.linalg.norm(side, axis=1, keepdims=True) + 1e-30)
    quads = np.stack([start + side, end + side, end - side, start - side], axis=1) + np.array([0, 0, 7])
    return quads, np.tile(list(bytes.fromhex(COLOURS[wire.tone][0][1:])), (len(quads), 1))
