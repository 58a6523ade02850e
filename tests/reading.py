"""Reading a scene as a student does: its numbers as they are printed, and its lines as they are drawn."""

import re
from dataclasses import dataclass

import numpy as np

from buckling_widgets.drawing.scene import Handle, Label, Path
from buckling_widgets.drawing.text import plain
from tests.driving import canvas

_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
_NUMBER = re.compile(r"(?<![\w.])(−?\d+(?:\.(\d+))?)(?:×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?")


@dataclass(frozen=True, eq=False)
class Printed:
    """A printed number. It equals any value that rounds to it."""

    value: float
    half_step: float

    def __eq__(self, exact):
        return bool(abs(self.value - exact) <= 1.001 * self.half_step)

    def __repr__(self):
        return f"{self.value:g} ± {self.half_step:g}"


def words(text):
    return text if isinstance(text, str) else plain(text)


def numbers(text, figures=2):
    """Every number in a text, but for subscripts. Trailing zeros are not printed, so `figures` are taken as meant."""
    found = []
    for digits, decimals, power in _NUMBER.findall(words(text)):
        scale = 10.0 ** int(power.translate(_DIGITS) or 0)
        value = float(digits.translate(_DIGITS))
        first = np.floor(np.log10(abs(value))) if value else -np.inf
        last = -len(decimals) if decimals else max(len(digits) - len(digits.rstrip("0")), 0) * bool(value)
        step = 10.0 ** min(last, first - figures + 1) if value else 10.0 ** -max(len(decimals), 6 * (not decimals))
        found.append(Printed(value * scale, step * scale / 2))
    return found


def scene_of(widget):
    return canvas(widget).scene


def readouts(widget):
    """Each readout's label with its printed value."""
    return {plain(readout.label): readout.value for readout in scene_of(widget).readouts}


def labels(panel):
    """Each label by its words."""
    return {plain(mark.text): mark for mark in panel.marks if isinstance(mark, Label)}


def label(panel, start):
    """The one label that starts with these words."""
    (found,) = [mark for mark in panel.marks if isinstance(mark, Label) and plain(mark.text).startswith(start)]
    return found


def paths(panel, **style):
    """The paths of a style, such as tone="load", dash="dashed"."""
    drawn = [mark for mark in panel.marks if isinstance(mark, Path)]
    return [path for path in drawn if all(getattr(path, name) == value for name, value in style.items())]


def handle(panel):
    (found,) = [mark for mark in panel.marks if isinstance(mark, Handle)]
    return found.at


def arrows(panel, tone="load"):
    """Each straight arrow as the point that it belongs to and the direction that it points in."""
    found = []
    for head in paths(panel, tone=tone, fill=tone):
        if np.shape(head.offsets) == (4,):
            tip, *barbs, _closed = head.offsets
            direction = tip - np.mean(barbs)
            found += [(complex(at), direction / abs(direction)) for at in np.ravel(head.points)]
    return found
