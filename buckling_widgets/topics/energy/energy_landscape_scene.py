"""A model of bars and springs beside its potential and its paths."""

import math
from dataclasses import dataclass

import numpy as np

from ...drawing.scene import Axis, Path, Scene, Sketch
from ...drawing.text import Text, literal, rich
from ...i18n import N_, _, cached, format_number, format_quantity
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.models import MODELS, MOST_LOAD
from ...mechanics.energy.rolling import Roll
from .bars import LINKAGES, linkage_marks
from .landscape_plots import (
    KINDS,
    Scales,
    home,
    landscape_readouts,
    paths_plot,
    potential_plot,
    roll_meaning,
    visible_track,
)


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
PRESETS = {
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


def landscape_scene(result: Landscape, rolled: Roll | None) -> Scene:
    """`rolled` is the way of the ball, if it was pushed."""
    model = result.model.name
    scales = _scales(model)
    names = _("Limit load ratio"), _("Bifurcation at ratio")
    return Scene(
        readouts=landscape_readouts(result, rolled, scales, names),
        panels=[
            _structure(result, rolled, model),
            potential_plot(result, rolled, scales, _name(result, with_load=True)),
            paths_plot(result, [result.critical] if result.critical else [], scales, _name(result, with_load=False)),
        ],
        formula=rich(PRESETS[model].formula, load=format_number(result.load_ratio)),
        meaning=roll_meaning(result, rolled, scales) if rolled else _meaning(result, model),
    )


@cached()
def _scales(model: str) -> Scales:
    preset, (low, high) = PRESETS[model], MODELS[model].reach
    return Scales(
        Axis(low * preset.scale, high * preset.scale, rich(_(preset.position))),
        Axis(*preset.energies, rich(_(preset.energy))),
        Axis(0, MOST_LOAD + 0.1, rich(_(preset.load))),
        preset.unit,
        preset.scale,
    )


def _meaning(result: Landscape, model: str) -> Text:
    stable = sum(state.stable for state in result.equilibria)
    if model == "mass":
        message = _("The load only shifts the valley, so the mass never buckles. At its bottom $u = mg/k$.")
    elif neutral := next((state for state in result.equilibria if state.kind == "neutral"), None):
        holds = result.holds(neutral)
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


def _structure(result: Landscape, rolled: Roll | None, model: str) -> Sketch:
    preset, linkage, resting = PRESETS[model], LINKAGES[model], rolled.end if rolled else result.resting
    others = [(state.position, state.stable) for state in result.equilibria if state is not resting]
    load = rich(preset.arrow, load=format_number(result.load_ratio))
    caption = _("at rest, {kind}").format(kind=_(KINDS[resting.kind])) if resting else _("collapsing: no rest")
    track = visible_track(result, rolled, _scales(model)).tolist() if rolled else [home(result)]
    marks = linkage_marks(linkage, track[-1], others, load, "response" if resting else "load")
    if rolled and linkage.bars:  # a pale bar goes the way of the ball
        places = np.array([linkage.joints(q) for q in track])
        marks.insert(0, Path(places[-1], tone="response", width=4.5, opacity=0.35, journey=places[:-1]))
    return Sketch(
        marks=marks,
        low=linkage.low,
        high=linkage.high,
        margins=(34, 60, 16, 34) if linkage.bars else (10, 24, 30, 50),
        caption=literal(caption),
        description=f"{_(preset.name)}: {caption}.",
        weight=0.7,
        min_width=230,
        height=360,
    )


def _name(result: Landscape, *, with_load: bool) -> Text:
    tilt = rich("$θ_0$ = {tilt}", tilt=format_quantity(math.degrees(result.imperfection), "°", 3))
    if not with_load:
        return literal(_(PRESETS["mass"].name)) if result.model.name == "mass" else tilt
    load = rich(_("ratio {load}"), load=format_number(result.load_ratio))
    return load + literal(", ") + tilt if result.imperfection else load
