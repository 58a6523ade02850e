"""Whole sentences with their numbers, and the symbols of a flat panel."""

import re
from numbers import Real

import numpy as np

from buckling_widgets.drawing.scene import Label
from tests.reading import labels, numbers, paths, words

_NUMBER = r"(−?\d+(?:\.\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)"


def reads(text, template, *values, figures=4):
    """The text is the template, with a value for each #: a number that rounds to it, or an `approx`. … is anything."""
    pattern = re.escape(template).replace(r"\#", _NUMBER).replace("…", ".*")
    found = re.fullmatch(pattern, words(text))
    assert found, f"{words(text)!r} is not {template!r}"
    for digits, value in zip(found.groups(), values, strict=True):
        (printed,) = numbers(digits, figures)
        assert (printed if isinstance(value, Real) else printed.value) == value, (
            f"{digits} is not {value} in {found[0]}"
        )
    return True


def answers(scene):
    """Each readout as "label: value"."""
    return [f"{words(readout.label)}: {readout.value}" for readout in scene.readouts]


def titles(plot):
    return words(plot.x.title), words(plot.y.title)


def ranges(plot):
    return plot.x.low, plot.x.high, plot.y.low, plot.y.high


def inside(panel, points):
    """Within a plot's axes or a sketch's box."""
    x0, x1, y0, y1 = (
        ranges(panel) if hasattr(panel, "x") else (panel.low.real, panel.high.real, panel.low.imag, panel.high.imag)
    )
    x, y = np.real(points), np.imag(points)
    return bool(np.all((x0 - 1e-9 <= x) & (x <= x1 + 1e-9) & (y0 - 1e-9 <= y) & (y <= y1 + 1e-9)))


def lines(panel, **style):
    """The points of each line that is drawn in the model's own coordinates."""
    return [np.asarray(p.points) for p in paths(panel, **style) if np.ndim(p.offsets) == 0 and np.ndim(p.points)]


def line(panel, **style):
    (found,) = lines(panel, **style)
    return found


def lies_on(points, curve):
    """Each is a corner of the curve."""
    return bool(np.abs(np.subtract.outer(np.ravel(points), np.ravel(curve))).min(axis=1).max() < 1e-9)


def label_on(panel, text, curve):
    return lies_on(labels(panel)[text].at, curve)


def labels_at(panel, text):
    """Where each label with just these words belongs."""
    return [complex(mark.at[0]) for mark in panel.marks if isinstance(mark, Label) and words(mark.text) == text]


def _symbols(panel, shape, **style):
    return [path for path in paths(panel, **style) if np.shape(path.offsets) == shape]


def _places(found):
    return [complex(at) for path in found for at in np.ravel(path.points)]


def circles(panel, **style):
    """Dots, balls and hinges."""
    return _places(_symbols(panel, (21,), **style))


def hinges(panel):
    return circles(panel, tone="ink", fill="paper")


def diamonds(panel):
    return _places(_symbols(panel, (5,), fill="load"))


def coils(panel):
    return _places(_symbols(panel, (41,)))


def springs(panel):
    """A row of two ends for each."""
    return np.array([path.points[[0, -1]] for path in _symbols(panel, (16,))])


def supports(panel):
    """From left to right and upward, each support's point and what it holds."""
    found = []
    for at in sorted(set(_places(p for p in paths(panel) if np.ndim(p.points) == 0)), key=lambda z: (z.real, z.imag)):
        here = [path for path in paths(panel) if np.ndim(path.points) == 0 and path.points == at]
        walls = [p.offsets[0] for p in here if np.ndim(p.offsets) == 2 and p.offsets.shape[1] == 2]
        rolls = any(np.shape(p.offsets) == (2, 21) for p in here)
        turns = any(np.shape(p.offsets) == (4,) and p.fill == "paper" for p in here)
        if walls:
            across = "y" if abs(np.diff(walls[0])[0].real) > 1 else "x"
            guided = rolls and len(walls) == 1 and not turns
            found.append((at, "rz" if guided else (across if rolls else "x y") + " rz" * (not turns)))
    return found


def has_supports(panel, *expected):
    found = supports(panel)
    assert len(found) == len(expected), found
    for at, held in expected:
        assert [kind for place, kind in found if abs(place - at) < 1e-6] == [held], (found, at)
    return True


def arrow_ends(panel):
    """The tail and the tip of each load arrow, in pixels from its point."""
    shafts, heads = _symbols(panel, (2,), tone="load"), _symbols(panel, (4,), tone="load")
    return [(shaft.offsets[0], head.offsets[0]) for shaft, head in zip(shafts, heads, strict=True)]
