"""Curves kept for comparison, and curves as a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..drawing.scene import Curve, Label, Mark, Panel, Path, Plot, Scene, Sketch
from ..drawing.text import plain, rich
from ..i18n import _
from ..mechanics.arrays import Points, bounding_box

MOST_KEPT = 5
Row = Sequence[str | float]


@dataclass(frozen=True, eq=False)
class Kept:
    """A curve in grey, and the key of the panels that it belongs in."""

    key: object
    curve: Curve


def keep(scene: Scene, kept: Sequence[Kept]) -> list[Kept]:
    """Add the scene's curves. Past the limit for one panel, its oldest goes."""
    result = list(kept)
    for panel in scene.panels:
        if panel.curve:
            name = rich(_("kept: {name}"), name=panel.curve.name)
            paths = [Path(_drawn(path), tone="reference", width=1.3, dash=path.dash) for path in panel.curve.paths]
            others = [old for old in result if old.key == panel.key and not _same(old.curve.paths, paths)]
            result = [old for old in result if old.key != panel.key] + others[1 - MOST_KEPT :]
            result.append(Kept(panel.key, Curve(name, paths)))
    return result


def with_kept(scene: Scene, kept: Sequence[Kept]) -> Scene:
    """The scene with the kept curves under its own."""
    return replace(scene, panels=[_with_curves(p, [k.curve for k in kept if k.key == p.key]) for p in scene.panels])


def curve_rows(plot: Plot, curves: Sequence[Curve]) -> Iterator[Row]:
    """A heading, then the points of each curve in the units of the axes."""
    yield _("curve"), plain(plot.x.title), plain(plot.y.title), _("line")
    lines = {"solid": _("solid"), "dashed": _("dashed"), "dotted": _("dotted")}
    for curve in curves:
        for path in curve.paths:
            yield from ((plain(curve.name), z.real, z.imag, lines[path.dash]) for z in _drawn(path).ravel().tolist())


def _drawn(path: Path) -> Points:
    return np.asarray(path.points + (0 if path.swing is None else path.swing))


def _same(first: Sequence[Path], second: Sequence[Path]) -> bool:
    return len(first) == len(second) and all(
        np.array_equal(a.points, b.points) for a, b in zip(first, second, strict=True)
    )


def _with_curves(panel: Panel, curves: Sequence[Curve]) -> Panel:
    marks: list[Mark] = [*(path for curve in curves for path in curve.paths), *panel.marks]
    for curve in curves:
        points, size = _points(curve), 1 + 1j
        if isinstance(panel, Plot):
            inside = (panel.x.low < points.real) & (points.real < panel.x.high)
            points = points[inside & (panel.y.low < points.imag) & (points.imag < panel.y.high)]
            size = complex(panel.x.high - panel.x.low, panel.y.high - panel.y.low)
        elif isinstance(panel, Sketch):
            low, high = bounding_box(np.r_[points, panel.low, panel.high])
            panel = replace(panel, low=low, high=high)
        if points.size and panel.curve:
            # The name goes where the kept curve is farthest from the present one.
            points = points[:: 1 + len(points) // 16]
            gaps = points[:, None] - _points(panel.curve)
            distance = np.hypot(gaps.real / size.real, gaps.imag / size.imag).min(axis=1)
            farthest = np.argsort(-distance)[:6]
            marks.append(
                Label(curve.name, points[farthest[distance[farthest] >= distance.max() / 2]], tone="reference", size=12)
            )
    return replace(panel, marks=marks)


def _points(curve: Curve) -> Points:
    return np.concatenate([_drawn(path).ravel() for path in curve.paths])
