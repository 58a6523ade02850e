"""The scene of a lecturer's own widget: one plot, with its answers and its explanation."""

from collections.abc import Mapping
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, quoted
from ..i18n import _, format_quantity
from .palette import Tone
from .scene import Axis, Curve, Label, Mark, Path, Plot, Readout, Scene
from .structures import symbols
from .text import Text, plain, rich


def chart(
    x: tuple[str, float, float],
    y: tuple[str, float, float],
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]],
    point: tuple[float, float] | None = None,
    answers: Mapping[str, tuple[float, str]] | None = None,
    formula: str = "",
    meaning: str = "",
) -> Scene:
    """What the `draw` of your own `Explorer` returns. In any text, `$F_k$` is set as mathematics.

    Args:
        x: the title, the least and the greatest value of the level axis.
        y: the same for the upright one.
        curves: each name with its x and y values. The first is blue and can be kept, and the others are grey.
        point: the present state.
        answers: each name with its number and its unit, shown in large figures.
        formula: a line below the plot.
        meaning: one sentence below that.

    Example:
        `chart(("$x$", 0, 1), ("$y$", 0, 1), {"$x²$": (x, x**2)}, point=(0.5, 0.25))`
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
        kept = kept or Curve(_text(name), paths)
        seen = points[(across.low < points.real) & (points.real < across.high)]
        seen = seen[(up.low < seen.imag) & (seen.imag < up.high)]
        places = seen[(np.array([0.7, 0.5, 0.85, 0.3]) * len(seen)).astype(int)] if len(seen) else seen
        marks += [*paths, *[Label(_text(name), places, tone=tone)] * bool(len(places))]
    if point and across.low <= point[0] <= across.high and up.low <= point[1] <= up.high:
        marks.append(symbols.dot(complex(*point), "response", 6))
    description = _("{y} against {x}.").format(y=plain(up.title), x=plain(across.title))
    return Scene(
        panels=[Plot(marks=marks, x=across, y=up, curve=kept, description=description)],
        readouts=[
            Readout(
                _text(name),
                _answer(value, unit),
                "ink" if k else "response",
            )
            for k, (name, (value, unit)) in enumerate((answers or {}).items())
        ],
        formula=_text(formula),
        meaning=_text(meaning),
    )


def _answer(value: float, unit: str) -> str:
    return format_quantity(value, unit, pad=not isinstance(value, Integral)) if np.isfinite(value) else "–"


def _axis(title: str, low: float, high: float) -> Axis:
    if not -np.inf < low < high < np.inf:
        raise InputError(_("The axis {name} must run from a smaller number to a greater.").format(name=quoted(title)))
    return Axis(low, high, _text(title))


def _text(words: str) -> Text:
    """Braces outside mathematics stay as they are."""
    parts = words.split("$")
    return rich("$".join(p if k % 2 else p.replace("{", "{{").replace("}", "}}") for k, p in enumerate(parts)))
