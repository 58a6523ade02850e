"""Equilibrium paths and their critical points."""

from ...i18n import _
from ...mechanics.arrays import Floats
from ..scene import DOWN, LEFT, RIGHT, UP, Label, Mark, Path
from ..text import literal
from . import symbols


def critical_name(kind: str) -> str:
    """The words for a kind of critical point."""
    return _("limit point") if kind == "limit" else _("bifurcation")


def critical_marks(point: complex, kind: str, optional: bool = False) -> list[Mark]:
    """A critical point with its name."""
    sides = [RIGHT + DOWN, RIGHT + UP, LEFT + DOWN, LEFT + UP, UP]
    label = Label(literal(critical_name(kind)), [point], sides, "load", 12, gap=12, optional=optional)
    return [symbols.diamond(point, "load"), label]


def branch_path(points: Floats, stable: bool) -> Path:
    """Solid if stable, else dashed."""
    return Path(points, tone="response", width=2.6 if stable else 1.8, dash="solid" if stable else "dashed")
