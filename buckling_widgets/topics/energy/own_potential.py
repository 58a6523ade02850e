"""The landscape, the paths and the critical points of a potential that the user wrote."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.layout import round_up
from ...drawing.scene import Axis, Scene
from ...drawing.structures.paths import critical_name
from ...drawing.text import literal, number, rich
from ...errors import InputError, quoted
from ...explorer.base import Explorer
from ...explorer.parameters import FittedSlider
from ...i18n import N_, _
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.own import OwnModel
from .landscape_plots import Scales, landscape_readouts, paths_plot, potential_plot, roll_meaning
from .pushing import push_slider, push_to, pushed


def _stiffening(q: float, load: float) -> float:
    return q**2 / 2 - q**4 / 4 + q**6 / 12 - load * q**2 / 2


def _load_slider(widget: Any) -> tuple[float, float, float]:
    most = widget._model.most_load
    return widget._load(), most, round_up(most / 200)


class OwnPotential(Explorer):
    """A potential with one freedom, in units of your own. `result` is as that of `EnergyLandscape`.

    Args:
        potential: a smooth function of q and the load, of the form U(q) − load × w(q). Left out, a sample is shown.
        reach: the least and the greatest q to look at.
        most_load: where the load's slider ends.
        **values: `load` and `push`.

    Example:
        `OwnPotential(lambda q, load: q**2 / 2 - load * (1 - math.cos(q)), (-2, 2), 2).result.critical_points`
    """

    title = N_("A potential of your own")
    question = N_("Given nothing but the potential energy, where does the structure rest, and where does that change?")

    load = FittedSlider(None, 1e30, _load_slider, label=N_("Load"), main=True)
    push = push_slider()

    def __init__(
        self,
        potential: Callable[[float, float], float] | None = None,
        reach: tuple[float, float] = (-1.7, 1.7),
        most_load: float = 1.2,
        **values: Any,
    ) -> None:
        if potential is not None and not callable(potential):
            raise InputError(
                _("Give a Python function of q and the load, not {value}.").format(value=quoted(potential))
            )
        ends = tuple(reach) if isinstance(reach, tuple | list | np.ndarray) else ()
        if len(ends) != 2 or not all(map(_is_finite, ends)) or not ends[0] < ends[1]:
            raise InputError(
                _("reach must be two numbers, the smaller first, not {value}.").format(value=quoted(reach))
            )
        if not _is_finite(most_load) or most_load <= 0:
            raise InputError(_("most_load must be a positive number, not {value}.").format(value=quoted(most_load)))
        self._model = OwnModel(potential or _stiffening, (float(ends[0]), float(ends[1])), float(most_load))
        self._scales = _scales(self._model)
        self._formula = () if potential else rich("$V = q²/2 − q⁴/4 + q⁶/12 − F q²/2$")
        super().__init__(**values)

    def solve(self) -> Landscape:
        if self._load() > self._model.most_load:
            raise InputError(_("The load is above most_load, which is {most:g}.").format(most=self._model.most_load))
        return self._model.under(self._load())

    def draw(self, result: Landscape) -> Scene:
        scales, rolled = self._scales, pushed(result, self.push)
        points = sorted(result.critical_points, key=lambda point: point != result.critical)
        rows = [
            [literal(critical_name(p.kind)), literal(scales.spell(p.position)), number(p.load_ratio)]
            for p in points[:12]
        ]
        at_rest = _("Loaded from nothing, the ball comes to rest at {position}.")
        return Scene(
            readouts=landscape_readouts(result, rolled, scales, (_("Limit load"), _("Bifurcation load"))),
            panels=[
                potential_plot(result, rolled, scales, rich(_("load {load}"), load=number(result.load_ratio))),
                paths_plot(result, points[:8], scales, literal(_("paths"))),
            ],
            formula=self._formula,
            meaning=roll_meaning(result, rolled, scales)
            if rolled
            else rich(at_rest, position=scales.spell(result.resting.position))
            if result.resting
            else literal(_("No valley within reach holds the ball.")),
            table=[[literal(_("Critical point")), rich("$q$"), literal(_("Load"))], *rows] if rows else (),
        )

    def _load(self) -> float:
        return self._model.most_load / 2 if self.load is None else float(self.load)

    def on_drag(self, drag: Drag) -> None:
        if drag.panel == 0:
            self.move_slider("push", push_to(self.result, drag.x))
        else:
            _load, most, step = _load_slider(self)
            self.load = min(max(round(round(drag.y / step) * step, 15), 0), most)


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and abs(float(value)) < 1e30 and math.isfinite(value)


def _scales(own: OwnModel) -> Scales:
    """The energy's axis holds the equilibria under all loads, and the sides of their valleys."""
    states = [own.under(share * own.most_load) for share in (0, 0.25, 0.5, 0.75, 1)]
    unloaded = states[0].energy(np.linspace(*own.model.reach, 41))
    levels = [state.energy for each in states for state in each.equilibria] + [np.median(unloaded), unloaded.min()]
    room = 0.15 * (np.ptp(levels) or np.ptp(states[-1].energy(np.linspace(*own.model.reach, 41))))
    return Scales(
        Axis(*own.model.reach, rich(_("position $q$"))),
        Axis(float(min(levels) - room), float(max(levels) + room), rich(_("potential $V$"))),
        Axis(0, 1.05 * own.most_load, rich(_("load $F$"))),
    )
