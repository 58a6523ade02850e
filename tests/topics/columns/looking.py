"""What the tests of the columns share: sentences with numbers in them, supports, and the textbook's modes."""

import re
from math import pi

import numpy as np
from pytest import approx

from buckling_widgets.drawing.scene import DOWN, LEFT, RIGHT, UP, Handle, Label
from tests.reading import arrows, numbers, paths, words

TAN_ROOT = 4.493409457909064  # of tan x = x
#: K, and the first mode against the height.
CASES = {
    "pinned-pinned": (1, lambda s: np.sin(pi * s)),
    "fixed-free": (2, lambda s: 1 - np.cos(pi * s / 2)),
    "fixed-pinned": (pi / TAN_ROOT, lambda s: np.sin(TAN_ROOT * s) / TAN_ROOT - np.cos(TAN_ROOT * s) + 1 - s),
    "fixed-fixed": (0.5, lambda s: np.sin(pi * s) ** 2),
    "fixed-guided": (1, lambda s: np.sin(pi * s / 2) ** 2),
    "pinned-guided": (2, lambda s: np.sin(pi * s / 2)),
}
FEET = {"pinned": ("pin", {DOWN}), "fixed": ("clamp", {DOWN})}
HEADS = {"pinned": ("roller", {LEFT}), "fixed": ("sleeve", {LEFT, RIGHT}), "guided": ("guide", {UP}), "free": None}
FINE = np.linspace(0, 1, 20001)


class Says:
    """Equals a text that reads as the template, with a number at each {} that its value rounds to."""

    def __init__(self, template, *values, figures=3):
        self.template, self.values, self.figures = template, values, figures

    def __eq__(self, text):
        pattern = r"(−?[\d.]+(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)".join(map(re.escape, self.template.split("{}")))
        found = re.fullmatch(pattern, words(text))
        return bool(found) and [numbers(part, self.figures)[0] for part in found.groups()] == list(self.values)

    def __repr__(self):
        return repr(self.template.format(*(f"{value:.6g}" for value in self.values)))


def printed(text):
    """The numbers of a text, to calculate with."""
    return [number.value for number in numbers(text)]


def cells(table):
    return [[words(cell) for cell in row] for row in table]


def tones(scene):
    return [readout.tone for readout in scene.readouts]


def axes(plot):
    return [(words(axis.title), axis.low, axis.high) for axis in (plot.x, plot.y)]


def knob(panel):
    (found,) = [mark for mark in panel.marks if isinstance(mark, Handle)]
    return found


def texts(panel):
    return [mark for mark in panel.marks if isinstance(mark, Label)]


def lines(panel, **style):
    """The points of each path that lies in the model's coordinates, as a symbol does not."""
    return [np.asarray(path.points) for path in paths(panel, **style) if not np.any(path.offsets)]


def line(panel, **style):
    (found,) = lines(panel, **style)
    return found


def symbols(panel, corners, **style):
    """Where the symbols of so many corners stand."""
    drawn = paths(panel, **style)
    return [complex(path.points) for path in drawn if np.shape(path.offsets) == (corners,) and not np.ndim(path.points)]


def dots(panel, tone):
    return symbols(panel, 21, fill=tone)


def diamonds(panel, tone):
    return symbols(panel, 5, fill=tone)


def box(points):
    """The lower left and the upper right corner round some points."""
    points = np.ravel(points)
    return [complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())]


def fits(sketch, margin=1e-6):
    """Whether all lines lie in the part of the plane that the sketch shows."""
    low, high = box(np.concatenate([np.ravel(points) for points in lines(sketch)]))
    return all(min(room.real, room.imag) > -margin for room in (low - sketch.low, sketch.high - high))


def on(points, curve, tolerance=1e-6):
    """Whether all points lie on a line, measured in the size of its box."""
    size = box(curve)[1] - box(curve)[0]
    points, curve = (np.real(z) / (size.real or 1) + 1j * np.imag(z) / (size.imag or 1) for z in (points, curve))
    steps = np.diff(curve) + 1e-300
    gaps = np.reshape(points, (-1, 1)) - curve[:-1]
    return np.abs(gaps - np.clip((gaps / steps).real, 0, 1) * steps).min(axis=1).max() < tolerance


def mode(ends, heights):
    """The first mode, with 1 at its crest."""
    return CASES[ends][1](heights) / CASES[ends][1](FINE).max()


def support(panel, at):
    """The kind of support that stands at a point, and the directions in which its walls lie."""
    here = [p for p in paths(panel, tone="ink") if not np.ndim(p.points) and abs(p.points - at) < 1e-4]
    shapes = {(np.shape(path.offsets), path.fill) for path in here}
    walls = {_behind(path.offsets) for path in here if np.shape(path.offsets)[1:] == (2,)}
    if ((4,), "paper") in shapes:
        return "roller" if ((2, 21), "paper") in shapes else "pin", walls
    if ((2, 21), "paper") in shapes:
        return "sleeve" if ((5,), "grid") in shapes else "guide", walls
    return ("clamp", walls) if walls else None


def _behind(wall):
    """The side of its first stroke on which the others lie."""
    normal = 1j * (wall[0, 1] - wall[0, 0]) / abs(wall[0, 1] - wall[0, 0])
    return complex(np.round(normal * np.sign(((wall[1:] - wall[0, 0]) / normal).real.mean()), 6))


def assert_held(panel, ends, head):
    foot_is, head_is = ends.split("-")
    assert support(panel, 0j) == FEET[foot_is]
    assert support(panel, head) == HEADS[head_is]


def assert_pushed(panel, head):
    """One arrow stands above the head and points down at it."""
    assert arrows(panel) == [(approx(head, abs=1e-4), approx(DOWN))]
    (tip,) = [path.offsets[0] for path in paths(panel, tone="load", fill="load") if np.shape(path.offsets) == (4,)]
    assert tip.real == 0
    clamped = support(panel, head) in (HEADS["fixed"], HEADS["guided"])
    assert (10 if clamped else 0) < tip.imag < 15  # clear of the block that holds the head
