"""A user's potential, its paths, and the table of its critical points."""

from collections.abc import Sequence

import numpy as np

from ...drawing.scene import Axis, Scene
from ...drawing.structures.paths import critical_name
from ...drawing.text import literal, number, rich
from ...i18n import _
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.rolling import Roll
from .landscape_plots import Scales, landscape_readouts, paths_plot, potential_plot, roll_meaning


def own_scene(result: Landscape, rolled: Roll | None, scales: Scales, is_sample: bool = False) -> Scene:
    """Only the sample's formula is known."""
    points = sorted(result.critical_points, key=lambda point: point != result.critical)
    rows = [
        [literal(critical_name(p.kind)), literal(scales.spell(p.position)), number(p.load_ratio)] for p in points[:12]
    ]
    at_rest = _("Loaded from nothing, the ball comes to rest at {position}.")
    return Scene(
        readouts=landscape_readouts(result, rolled, scales, (_("Limit load"), _("Bifurcation load"))),
        panels=[
            potential_plot(result, rolled, scales, rich(_("load {load}"), load=number(result.load_ratio))),
            paths_plot(result, points[:8], scales, literal(_("paths"))),
        ],
        formula=rich("$V = q²/2 − q⁴/4 + q⁶/12 − F q²/2$") if is_sample else (),
        meaning=roll_meaning(result, rolled, scales)
        if rolled
        else rich(at_rest, position=scales.spell(result.resting.position))
        if result.resting
        else literal(_("No valley within reach holds the ball.")),
        table=[[literal(_("Critical point")), rich("$q$"), literal(_("Load"))], *rows] if rows else (),
    )


def own_scales(states: Sequence[Landscape]) -> Scales:
    """The energy's axis holds the equilibria under these rising loads, and the sides of their valleys."""
    model = states[0].model
    first, last = (states[k].energy(np.linspace(*model.reach, 41)) for k in (0, -1))
    levels = [state.energy for each in states for state in each.equilibria] + [np.median(first), first.min()]
    room = 0.15 * (np.ptp(levels) or np.ptp(last) or 1)
    return Scales(
        Axis(*model.reach, rich(_("position $q$"))),
        Axis(float(min(levels) - room), float(max(levels) + room), rich(_("potential $V$"))),
        Axis(0, 1.05 * model.most_load, rich(_("load $F$"))),
    )
