"""A potential with a ball in it, and its equilibrium paths."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout
from ...drawing.structures import symbols
from ...drawing.structures.paths import branch_path, critical_marks
from ...drawing.text import Text, literal, rich
from ...i18n import N_, _, cached, format_number, format_quantity, list_mark
from ...mechanics.arrays import Floats
from ...mechanics.energy.landscape import Branch, CriticalPoint, Landscape
from ...mechanics.energy.rolling import Roll

KINDS = {"stable": N_("stable"), "neutral": N_("neutral"), "unstable": N_("unstable")}
_BALL = 9 * symbols.CIRCLE + 11 * UP


@dataclass(frozen=True)
class Scales:
    """The axes. A position is shown `scale` times larger, in `unit`."""

    position: Axis
    energy: Axis
    load: Axis
    unit: str = ""
    scale: float = 1.0

    def spell(self, position: float) -> str:
        return format_quantity(round(position * self.scale / self.position.span, 7) * self.position.span, self.unit, 3)


def home(result: Landscape) -> float:
    """Where the ball is before a push: at rest, or caught on its way down the side that it falls to."""
    if result.resting:
        return result.resting.position
    start, (low, high) = result.imperfection, result.model.reach
    left, right = result.energy(np.clip(start + np.array([-3e-4, 3e-4]) * (high - low), low, high))
    return min(max(start + math.copysign(0.14 * (high - low), left - right + 1e-15), low), high)


def visible_track(result: Landscape, rolled: Roll, scales: Scales) -> Floats:
    """A ball that rolls away is stopped where it would leave the plot."""
    track = rolled.track.copy()
    if not rolled.end:
        margin = 0.04 * scales.position.span
        x = track * scales.scale
        gone = (result.energy(track) < scales.energy.low) | (x < scales.position.low + margin)
        gone |= x > scales.position.high - margin
        if last := int(np.argmax(gone[1:]) + 1) * bool(gone[1:].any()):
            track[last:] = track[last - 1]
    return track


def landscape_readouts(result: Landscape, rolled: Roll | None, scales: Scales, names: Sequence[str]) -> list[Readout]:
    """`names` are those of a limit load and of a bifurcation load."""
    kinds, critical = [state.kind for state in result.equilibria], result.critical
    rest = rolled.end if rolled else result.resting
    return [
        Readout(literal(_("Stable states")), str(kinds.count("stable")), "response"),
        Readout(literal(_("Unstable states")), str(kinds.count("unstable"))),
        Readout(literal(_("At rest at")), scales.spell(rest.position) if rest else "–"),
        Readout(
            literal(names[not (critical and critical.kind == "limit")]),
            format_number(critical.load_ratio, pad=True) if critical else _("none"),
            "load",
        ),
    ]


def roll_meaning(result: Landscape, rolled: Roll, scales: Scales) -> Text:
    """What became of a pushed ball."""
    if not rolled.end:
        message = _("Let go at {start}, the ball rolls away: no valley holds it.")
    elif rolled.end is result.resting and result.rests_on_ledge:
        message = _("Let go at {start}, the ball comes back only to a ledge. The least push the other way loses it.")
    elif rolled.end is result.resting:
        message = _("Let go at {start}, the ball rolls back. The equilibrium withstands this push.")
    else:
        message = _("Let go at {start}, the ball ends in another valley, at {end}.")
    end = scales.spell(rolled.end.position) if rolled.end else ""
    return rich(message, start=scales.spell(rolled.track[0]), end=end)


@cached(4)
def _samples(low: float, high: float) -> Floats:
    return np.linspace(low, high, 61)


def potential_plot(result: Landscape, rolled: Roll | None, scales: Scales, name: Text) -> Plot:
    """The ball can be dragged along the curve."""
    positions, energies = _samples(*result.model.reach), scales.energy
    curve = Path(positions * scales.scale + 1j * result.energy(positions), tone="response", width=2.8)
    marks: list[Mark] = [curve]
    for state in result.equilibria:
        point = complex(state.position * scales.scale, state.energy)
        sides = [UP, UP + LEFT, UP + RIGHT, DOWN] if state.kind == "unstable" else [DOWN, DOWN + LEFT, DOWN + RIGHT]
        marks.append(symbols.dot(point, "response", 3.5, hollow=not state.stable))
        if energies.low < state.energy < energies.high:
            word = literal(_(KINDS[state.kind]))
            marks.append(Label(word, [point], sides, "muted", 12, gap=9, optional=True, near=True))
    if rolled:
        track = visible_track(result, rolled, scales)
        places = track * scales.scale + 1j * result.energy(track)
        marks.append(Path(complex(places[0]), _BALL, "reference", 1.2, "dotted"))
        marks.append(Path(complex(places[-1]), _BALL, width=1, fill="ink", journey=places[:-1]))
        held, ball, falling = complex(places[0]), complex(places[-1]), rolled.track[-1] - rolled.track[0]
    else:
        at = home(result)
        held = ball = complex(at * scales.scale, result.energy(at))
        falling = at - result.imperfection
        marks.append(Path(ball, _BALL, width=1, fill="ink"))
    if not (rolled.end if rolled else result.resting):
        side = math.copysign(1, falling)
        marks += symbols.arrow(ball, (side - 0.8j) / abs(1 - 0.8j), 34 * side - 2j, 24)
    marks.append(Handle(complex(held.real, min(max(held.imag, energies.low), energies.high)), bare=True))
    states = f"{list_mark()} ".join(f"{scales.spell(s.position)} {_(KINDS[s.kind])}" for s in result.equilibria) or _(
        "none"
    )
    return Plot(
        marks=marks,
        x=scales.position,
        y=energies,
        curve=Curve(name, [curve]),
        description=_("The potential energy. Equilibria: {states}.").format(states=states),
        min_width=255,
        height=360,
    )


def paths_plot(result: Landscape, marked: Sequence[CriticalPoint], scales: Scales, name: Text) -> Plot:
    """The point can be dragged up and down."""
    x, load, top = scales.position, result.load_ratio, scales.load.high
    paths = _branches(result.paths, scales.scale, top)
    marks: list[Mark] = [symbols.line(x.low + 1j * load, x.high + 1j * load, tone="load", width=1.2), *paths]
    marks += [
        symbols.dot(complex(s.position * scales.scale, load), "response", 3.5, not s.stable) for s in result.equilibria
    ]
    for index, critical in enumerate(point for point in marked if point.load_ratio < top):
        marks += critical_marks(
            complex(critical.position * scales.scale, critical.load_ratio), critical.kind, index > 0
        )
    marks.append(Handle(complex(home(result) * scales.scale, load), "response" if result.resting else "load"))
    return Plot(
        marks=marks,
        x=x,
        y=scales.load,
        curve=Curve(name, paths),
        description=_("The equilibrium paths: solid where stable, dashed where unstable."),
        min_width=255,
        height=360,
    )


@cached(4)
def _branches(branches: tuple[Branch, ...], scale: float, top: float) -> list[Path]:
    """The parts of the paths that lie on the plot."""
    paths = []
    for branch in branches:
        points = branch.positions * scale + 1j * branch.load_ratios.clip(-top, 2 * top)
        inside = np.convolve((branch.load_ratios >= 0) & (branch.load_ratios <= top), [1, 1, 1])[1:-1] > 0
        if inside.sum() > 1:
            paths.append(branch_path(points[inside], branch.stable))
    return paths
