"""The bars and springs of the energy models, each 1 high, in a given position."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...drawing.palette import Tone
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Label, Mark, Path
from ...drawing.structures import symbols
from ...drawing.text import Text, rich
from ...mechanics.frames.model import PINNED


@dataclass(frozen=True)
class Linkage:
    """How to draw one model: its joints at a position q, what stands on them, and the box that it moves in."""

    joints: Callable[[float], list[complex]]
    fittings: Callable[[list[complex], Text], list[Mark]]
    low: complex
    high: complex
    bars: bool = True


def linkage_marks(
    linkage: Linkage, position: float, others: list[tuple[float, bool]], load: Text, tone: Tone
) -> list[Mark]:
    """The model at a position, over thin outlines of its other equilibria: solid if stable, else dashed."""
    joints = linkage.joints(position)
    marks: list[Mark] = []
    if linkage.bars:
        for q, stable in others:
            marks.append(
                symbols.line(*linkage.joints(q), tone="reference", width=1.2, dash="solid" if stable else "dashed")
            )
        marks += [*_angle(position), symbols.line(*joints, tone=tone, width=4.5)]
    return marks + linkage.fittings(joints, load)


def _angle(q: float) -> list[Mark]:
    """The upright, and the arc from it to the bar."""
    upright = symbols.line(0, 1j, tone="reference", width=1, dash="dotted")
    if abs(q) < 0.2:
        return [upright]
    arc = 0.26j * np.exp(-1j * np.linspace(0, q, 13))
    return [
        upright,
        Path(arc, tone="muted", width=1),
        Label(rich("$θ$"), arc[[6, 4, 8]], [arc[6] / 0.26], gap=3, optional=True, near=True),
    ]


def _one_bar(q: float) -> list[complex]:
    return [0j, 1j * cmath.exp(-1j * q)]


def _two_bars(q: float) -> list[complex]:
    knee = _one_bar(q)[1] / 2
    return [0j, knee, 2j * knee.imag]


def _loaded(head: complex, load: Text) -> list[Mark]:
    label = Label(load, [head], [RIGHT, LEFT, UP + RIGHT, UP + LEFT], "load", gap=9, offset=42 * UP)
    return [*symbols.arrow(head, DOWN, 6 * UP), symbols.hinge(head), label]


def _stiffness(at: complex, gap: float, *sides: complex) -> Label:
    return Label(rich("$k$"), [at], sides, gap=gap)


def _spring_between(joints: list[complex], load: Text) -> list[Mark]:
    foot, knee, head = joints
    return [
        *symbols.support(foot, PINNED, DOWN),
        *symbols.support(head, frozenset({"x"}), UP if knee.real >= 0 else RIGHT),
        symbols.coil(knee, (head - knee) / abs(head - knee)),
        symbols.hinge(knee),
        *_loaded(head, load),
        _stiffness(knee, 19, *((RIGHT, LEFT) if knee.real >= 0 else (LEFT, RIGHT))),
    ]


def _spring_at_foot(joints: list[complex], load: Text) -> list[Mark]:
    foot, head = joints
    return [
        *symbols.support(foot, PINNED, DOWN),
        symbols.coil(foot, head, 17),
        *_loaded(head, load),
        _stiffness(foot, 23, LEFT, RIGHT),
    ]


def _level_spring(joints: list[complex], load: Text) -> list[Mark]:
    foot, head = joints
    anchor = complex(-0.9, head.imag)  # it slides up and down, so the spring stays level
    return [
        *symbols.support(foot, PINNED, DOWN),
        symbols.spring(anchor, head),
        *symbols.support(anchor, frozenset({"x"}), LEFT),
        *_loaded(head, load),
        _stiffness((anchor + head) / 2, 12, UP, DOWN),
    ]


def _guy(joints: list[complex], load: Text) -> list[Mark]:
    foot, head = joints
    return [
        symbols.spring(-1, head),
        *symbols.support(foot, PINNED, DOWN),
        *symbols.support(-1 + 0j, PINNED, DOWN),
        *_loaded(head, load),
        _stiffness((head - 1) / 2, 12, UP + LEFT, LEFT),
    ]


def _hanging(joints: list[complex], load: Text) -> list[Mark]:
    top, mass = joints
    unloaded = _hanging_mass(0)[1]
    return [
        symbols.ground(top, UP, half_width=26),
        Path(np.array([unloaded - 0.3, unloaded + 0.3]), tone="reference", width=1, dash="dotted"),
        symbols.spring(top, mass),
        symbols.block(mass, 14, 14 * DOWN, "response"),
        *symbols.arrow(mass, DOWN, 70 * DOWN, 40),
        Label(load, [mass], [RIGHT], "load", gap=10, offset=50 * DOWN),
        Label(rich("$u = 0$"), [unloaded + 0.3], [RIGHT], "reference"),
        _stiffness((top + mass) / 2, 13, LEFT),
    ]


def _hanging_mass(stretch: float) -> list[complex]:
    return [1j, 1j * (0.65 - 0.3 * stretch)]


LINKAGES = {
    "two-bars": Linkage(_two_bars, _spring_between, -0.5 - 0.1j, 0.5 + 1j),
    "stable": Linkage(_one_bar, _spring_at_foot, -1 - 0.1j, 1 + 1j),
    "unstable": Linkage(_one_bar, _level_spring, -0.9 + 0j, 0.9 + 1j),
    "asymmetric": Linkage(_one_bar, _guy, -1 + 0j, 0.8 + 1j),
    "mass": Linkage(_hanging_mass, _hanging, -0.4 + 0j, 0.4 + 1j, bars=False),
}
