"""A standing column of height 1, with its supports and its load."""

import numpy as np

from ...i18n import cached
from ...mechanics.arrays import Points
from ...mechanics.columns.ends import EndCase
from ..scene import DOWN, LEFT, RIGHT, UP, Label, Mark
from ..text import Text
from . import symbols

_HEIGHTS = np.linspace(0, 1, 41)


def bent(ends: EndCase, amplitude: float) -> Points:
    """The axis, bent to the right in its first mode."""
    return amplitude * _mode(ends) + 1j * _HEIGHTS


@cached()
def _mode(ends: EndCase) -> Points:
    return ends.mode(_HEIGHTS)


def ends_and_load(ends: EndCase, head: complex, load: Text, loaded: bool = True, face: float = 0) -> list[Mark]:
    """Both supports, and the arrow on the head with its label. A thick column is held at its left `face`."""
    gap = 12 if "rz" in ends.head else 6
    held_at = complex(head) - (face if face > 0.025 else 0)
    marks: list[Mark] = [*symbols.support(0j, ends.foot, DOWN), *symbols.support(held_at, ends.head, UP)]
    if loaded:
        marks += symbols.arrow(head, DOWN, gap * UP)
    return [*marks, Label(load, [head], [RIGHT, LEFT], "load", gap=10, offset=(gap + 36) * UP)]
