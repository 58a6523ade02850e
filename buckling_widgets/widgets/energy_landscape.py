"""Bars and springs, their potential with a ball in it, and their equilibrium paths."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..drawing import symbols
from ..drawing.bars import LINKAGES, linkage_marks
from ..drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ..drawing.text import Text, literal, rich
from ..i18n import N_, _, format_number, format_quantity
from ..mechanics.arrays import Floats
from ..mechanics.energy.landscape import Branch, Equilibrium, Landscape, landscape
from ..mechanics.energy.models import MODELS
from .explorer import Explorer
from .parameters import Choice, Slider

_MOST_LOAD = 1.5
_MOST_TILT = math.radians(10)
_KINDS = {"stable": N_("stable"), "neutral": N_("neutral"), "unstable": N_("unstable")}


@dataclass(frozen=True)
class _Preset:
    """How one model is presented."""

    name: str
    formula: str
    energies: tuple[float, float]
    position: str = N_("rotation $θ$ (°)")
    energy: str = N_("potential $V/(F_k L)$")
    load: str = N_("load ratio $F/F_k$")
    arrow: str = "{load} $F_k$"
    unit: str = "°"
    scale: float = 180 / math.pi


_WORK = " − **{load}** (cos $θ_0$ − cos $θ$)"
_PRESETS = {
    "two-bars": _Preset(
        N_("Two bars, spring between"), "$V/(F_k L) = ½(θ − θ_0)²$" + _WORK + ",  $F_k = 4k/L$", (-0.55, 0.35)
    ),
    "stable": _Preset(
        N_("Stable: rotational spring"), "$V/(F_k L) = ½(θ − θ_0)²$" + _WORK + ",  $F_k = k/L$", (-0.55, 0.35)
    ),
    "unstable": _Preset(
        N_("Unstable: level spring"), "$V/(F_k L)$ = ½(sin $θ$ − sin $θ_0$)²" + _WORK + ",  $F_k = kL$", (-0.25, 0.25)
    ),
    "asymmetric": _Preset(
        N_("Asymmetric: guyed bar"),
        "$V/(F_k L)$ = 2(√(1 + sin $θ$) − √(1 + sin $θ_0$))²" + _WORK + ",  $F_k = kL/2$",
        (-0.3, 0.25),
    ),
    "mass": _Preset(
        N_("Mass on a spring"),
        "$V = ½ku² − mgu$,  $m$ = **{load}** $m_0$,  $u_0 = m_0 g/k$",
        (-1.3, 1.5),
        N_("stretch $u/u_0$"),
        N_("potential $V/(m_0 g u_0)$"),
        N_("load ratio $m/m_0$"),
        "{load} $m_0 g$",
        "",
        1.0,
    ),
}


class EnergyLandscape(Explorer):
    """Equilibrium and its stability, read from the potential energy. The imperfection is in radians.

    Example:
        `[e.stable for e in EnergyLandscape(load_ratio=1.2).result.equilibria]` is `[True, False, True]`.
    """

    title = N_("Energy landscape")
    question = N_("A structure rests where its potential energy is lowest. What does the load do to that valley?")

    load_ratio = Slider(0.8, 0.0, _MOST_LOAD, 0.01, label=N_("Load ratio"), main=True)
    imperfection = Slider(
        0.0,
        -_MOST_TILT,
        _MOST_TILT,
        math.radians(0.1),
        label=N_("Imperfection $θ_0$"),
        unit="°",
        when=lambda widget: widget.model != "mass",
    )
    model = Choice("two-bars", {key: preset.name for key, preset in _PRESETS.items()}, label=N_("Model"))

    def solve(self) -> Landscape:
        return landscape(MODELS[self.model], self.load_ratio, 0.0 if self.model == "mass" else self.imperfection)

    def draw(self, result: Landscape) -> Scene:
        preset, resting, critical = _PRESETS[self.model], result.resting, result.critical
        stable = sum(state.stable for state in result.equilibria)
        limit = _("Limit load ratio") if critical and critical.kind == "limit" else _("Bifurcation at ratio")
        return Scene(
            readouts=[
                Readout(literal(_("Stable states")), str(stable), "response"),
                Readout(
                    literal(_("Unstable states")), str(sum(state.kind == "unstable" for state in result.equilibria))
                ),
                Readout(literal(_("At rest at")), _position(resting, preset) if resting else "–"),
                Readout(
                    literal(limit), format_number(critical.load_ratio, pad=True) if critical else _("none"), "load"
                ),
            ],
            panels=[_structure(result, self.model), _potential(result, preset), _paths(result, preset)],
            formula=rich(preset.formula, load=format_number(result.load_ratio)),
            meaning=_meaning(result, self.model),
        )

    def _drag(self, panel: int, to: complex) -> None:
        self._slide("load_ratio", to.imag)


def _position(state: Equilibrium, preset: _Preset) -> str:
    return format_quantity(round(state.position * preset.scale, 4), preset.unit, 3)


def _ball_position(result: Landscape) -> float:
    """At rest, or caught on its way down the side that it falls to."""
    if result.resting:
        return result.resting.position
    start = result.imperfection
    return start + math.copysign(0.4, result.energy(start - 1e-3) - result.energy(start + 1e-3) + 1e-15)


def _meaning(result: Landscape, model: str) -> Text:
    stable = sum(state.stable for state in result.equilibria)
    if model == "mass":
        message = _("The load only shifts the valley, so the mass never buckles. At its bottom $u = mg/k$.")
    elif neutral := next((state for state in result.equilibria if state.kind == "neutral"), None):
        holds = min(result.energy(neutral.position + side) for side in (-0.01, 0.01)) > neutral.energy
        message = _("The critical load: the second derivative of $V$ is zero, so the equilibrium is called neutral.")
        message += " " + (
            _("Higher terms still hold the ball.") if holds else _("Higher terms let a small push topple it.")
        )
    elif not result.resting:
        message = _("The valley that held the bar is gone. The ball rolls away, and the structure collapses.")
    elif not result.imperfection and result.load_ratio > 1:
        message = (
            _("The straight state has become a hilltop. The ball rolls into a valley on either side: buckling.")
            if stable > 1
            else _("The upright is a hilltop now. To one side the bar finds a new rest; to the other it collapses.")
        )
    elif stable > 1:
        message = _(
            "The imperfection has chosen a side. The second valley is stable too, but loading never leads there."
        )
    elif len(result.equilibria) > 1:
        message = _("The ball rests in a valley, but a push over a hilltop would send it away.")
    else:
        message = _("The ball rests in a valley: pushed aside a little, it rolls back. The equilibrium is stable.")
    return rich(message)


def _structure(result: Landscape, model: str) -> Sketch:
    preset, linkage, resting = _PRESETS[model], LINKAGES[model], result.resting
    others = [(state.position, state.stable) for state in result.equilibria if state is not resting]
    load = rich(preset.arrow, load=format_number(result.load_ratio))
    caption = _("at rest, {kind}").format(kind=_(_KINDS[resting.kind])) if resting else _("collapsing: no rest")
    return Sketch(
        marks=linkage_marks(linkage, _ball_position(result), others, load, "response" if resting else "load"),
        low=linkage.low,
        high=linkage.high,
        margins=(34, 60, 16, 34) if linkage.bars else (10, 24, 30, 50),
        caption=literal(caption),
        description=f"{_(preset.name)}: {caption}.",
        weight=0.7,
        min_width=230,
        height=360,
    )


def _position_axis(result: Landscape, preset: _Preset) -> Axis:
    low, high = result.model.reach
    return Axis(low * preset.scale, high * preset.scale, rich(_(preset.position)))


def _name(result: Landscape, *, with_load: bool) -> Text:
    tilt = rich("$θ_0$ = {tilt}", tilt=format_quantity(math.degrees(result.imperfection), "°", 3))
    if not with_load:
        return tilt
    load = rich(_("ratio {load}"), load=format_number(result.load_ratio))
    return load + literal(", ") + tilt if result.imperfection else load


@lru_cache(maxsize=4)
def _samples(low: float, high: float) -> Floats:
    return np.linspace(low, high, 61)


def _potential(result: Landscape, preset: _Preset) -> Plot:
    positions = _samples(*result.model.reach)
    curve = Path(positions * preset.scale + 1j * result.energy(positions), tone="response", width=2.8)
    at = _ball_position(result)
    ball = complex(at * preset.scale, result.energy(at))
    marks: list[Mark] = [curve]
    for state in result.equilibria:
        point = complex(state.position * preset.scale, state.energy)
        sides = [UP, UP + LEFT, UP + RIGHT, DOWN] if state.kind == "unstable" else [DOWN, DOWN + LEFT, DOWN + RIGHT]
        marks.append(symbols.dot(point, "response", 3.5, hollow=not state.stable))
        if preset.energies[0] < state.energy < preset.energies[1]:
            marks.append(
                Label(literal(_(_KINDS[state.kind])), [point], sides, "muted", 12, gap=9, optional=True, near=True)
            )
    marks.append(Path(ball, 9 * symbols.CIRCLE + 11 * UP, width=1, fill="ink"))
    if not result.resting:
        falling = math.copysign(1, at - result.imperfection)
        marks += symbols.arrow(ball, (falling - 0.8j) / abs(1 - 0.8j), 34 * falling - 2j, 24)
    return Plot(
        marks=marks,
        x=_position_axis(result, preset),
        y=Axis(*preset.energies, rich(_(preset.energy))),
        curve=Curve(_name(result, with_load=True), [curve]),
        description=_("The potential energy. Equilibria: {states}.").format(
            states=", ".join(f"{_position(s, preset)} {_(_KINDS[s.kind])}" for s in result.equilibria) or _("none")
        ),
        min_width=255,
        height=360,
    )


def _paths(result: Landscape, preset: _Preset) -> Plot:
    x, load, top = _position_axis(result, preset), result.load_ratio, _MOST_LOAD + 0.1
    paths = _branches(result.paths, preset.scale, top)
    marks: list[Mark] = [symbols.line(x.low + 1j * load, x.high + 1j * load, tone="load", width=1.2), *paths]
    marks += [
        symbols.dot(complex(s.position * preset.scale, load), "response", 3.5, not s.stable) for s in result.equilibria
    ]
    if critical := result.critical:
        point = complex(critical.position * preset.scale, critical.load_ratio)
        if point.imag < top:
            name = _("limit point") if critical.kind == "limit" else _("bifurcation")
            sides = [RIGHT + DOWN, RIGHT + UP, LEFT + DOWN, LEFT + UP, UP]
            marks += [symbols.diamond(point, "load"), Label(literal(name), [point], sides, "load", 12, gap=12)]
    marks.append(Handle(complex(_ball_position(result) * preset.scale, load), "response" if result.resting else "load"))
    return Plot(
        marks=marks,
        x=x,
        y=Axis(0, top, rich(_(preset.load))),
        curve=Curve(_name(result, with_load=False), paths),
        description=_("The equilibrium paths: solid where stable, dashed where unstable."),
        min_width=255,
        height=360,
    )


@lru_cache(maxsize=4)
def _branches(branches: tuple[Branch, ...], scale: float, top: float) -> list[Path]:
    """The parts of the paths that lie on the plot."""
    paths = []
    for branch in branches:
        points = branch.positions * scale + 1j * branch.load_ratios.clip(-top, 2 * top)
        inside = np.convolve((branch.load_ratios >= 0) & (branch.load_ratios <= top), [1, 1, 1])[1:-1] > 0
        if inside.sum() > 1:
            paths.append(
                Path(
                    points[inside],
                    tone="response",
                    width=2.6 if branch.stable else 1.8,
                    dash="solid" if branch.stable else "dashed",
                )
            )
    return paths
