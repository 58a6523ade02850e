"""The scene of a lecturer's own widget: plots and sketches, with their answers and their explanation."""

from collections.abc import Mapping
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, quoted
from ..i18n import _, format_quantity
from .latex import written
from .palette import Tone
from .scene import Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene
from .sketch import Sketch, as_panel
from .structures import symbols
from .text import Text, literal, plain


def chart(
    x: tuple[str, float, float],
    y: tuple[str, float, float],
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]],
    point: tuple[float, float] | None = None,
    answers: Mapping[str, tuple[float, str]] | None = None,
    formula: str = "",
    meaning: str = "",
    draggable: bool = False,
) -> Scene:
    """What the `draw` of your own `Explorer` returns. In any text, LaTeX between dollar signs is set.

    Args:
        x: the title, the least and the greatest value of the level axis.
        y: the same for the upright one.
        curves: each name with its x and y values. The first is blue and can be kept, and the others are grey.
        point: the present state.
        answers: each name with its number and its unit, shown in large figures.
        formula: a line below the plot.
        meaning: one sentence below that.
        draggable: the point can be dragged, which calls your `on_drag`.

    Example:
        >>> from buckling_widgets import chart
        >>> scene = chart(("$x$", 0, 1), ("$y$", 0, 1), {"$x^2$": ([0, 0.5, 1], [0, 0.25, 1])},
        ...     answers={"Area": (1 / 3, "m²")})
        >>> scene.readouts[0].value
        '0.3333 m²'
    """
    across, up = (_axis(*axis) for axis in (x, y))
    marks: list[Mark] = []
    kept = None
    for name, (xs, ys) in curves.items():
        first, second = np.asarray(xs, dtype=float), np.asarray(ys, dtype=float)
        if (
            first.ndim != 1
            or first.shape != second.shape
            or (finite := np.isfinite(first) & np.isfinite(second)).sum() < 2
        ):
            raise InputError(_("The curve {name} needs as many x as y, and two at least.").format(name=quoted(name)))
        points = first[finite] + 1j * second[finite]
        # It breaks where it has no value.
        pieces = np.split(points, np.flatnonzero(np.diff(np.flatnonzero(finite)) > 1) + 1)
        tone: Tone = "reference" if kept else "response"
        paths = [Path(piece, tone=tone, width=1.5 if kept else 2.6) for piece in pieces]
        kept = kept or Curve(written(name), paths)
        # Between the points too, since a straight line may have only its two ends.
        dense = np.concatenate([np.linspace(p[:-1], p[1:], 1 + 20 // len(p), False).T.ravel() for p in pieces])
        seen = dense[(across.low < dense.real) & (dense.real < across.high)]
        seen = seen[(up.low < seen.imag) & (seen.imag < up.high)]
        places = seen[(np.array([0.7, 0.5, 0.85, 0.3]) * len(seen)).astype(int)] if len(seen) else seen
        marks += [*paths, *[Label(written(name), places, tone=tone)] * bool(len(places))]
    if point and draggable:  # at the edge, it can still be fetched back
        at = complex(np.clip(point[0], across.low, across.high), np.clip(point[1], up.low, up.high))
        marks += [Handle(at, "response" if at == complex(*point) else "reference")] * bool(np.isfinite(at))
    elif point and across.low <= point[0] <= across.high and up.low <= point[1] <= up.high:
        marks.append(symbols.dot(complex(*point), "response", 6))
    description = _("{y} against {x}.").format(y=plain(up.title), x=plain(across.title))
    return Scene(
        panels=[Plot(marks=marks, x=across, y=up, curve=kept, description=description, min_width=320)],
        readouts=[
            Readout(
                written(name),
                _answer(value, unit),
                "ink" if k else "response",
            )
            for k, (name, (value, unit)) in enumerate((answers or {}).items())
        ],
        formula=written(formula),
        meaning=written(meaning),
    )


def _answer(value: float, unit: str) -> str:
    return format_quantity(value, unit, pad=not isinstance(value, Integral)) if np.isfinite(value) else "–"


def _axis(title: str, low: float, high: float) -> Axis:
    if not -np.inf < low < high < np.inf:
        raise InputError(_("The axis {name} must run from a smaller number to a greater.").format(name=quoted(title)))
    return Axis(low, high, written(title))


def panels(*parts: Sketch | Scene) -> Scene:
    """Sketches and charts side by side, as far as the page is wide. Their answers and their text are put together.

    Example:
        >>> from buckling_widgets import chart, panels
        >>> line = chart(("$x$", 0, 1), ("$y$", 0, 1), {"$x$": ([0, 1], [0, 1])})
        >>> len(panels(line, line).panels)
        2
    """
    if wrong := [part for part in parts if not isinstance(part, Sketch | Scene)]:
        raise InputError(_("Give sketches and charts one after another, not {value}.").format(value=quoted(wrong[0])))
    scenes = [Scene(panels=[as_panel(part)]) if isinstance(part, Sketch) else part for part in parts]

    def together(texts: list[Text], gap: str) -> Text:
        return tuple(run for text in texts if text for run in (*literal(gap), *text))[1:]

    return Scene(
        panels=[panel for scene in scenes for panel in scene.panels],
        readouts=[readout for scene in scenes for readout in scene.readouts],
        formula=together([scene.formula for scene in scenes], "     "),
        meaning=together([scene.meaning for scene in scenes], " "),
    )
