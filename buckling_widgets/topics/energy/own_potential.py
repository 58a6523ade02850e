"""The landscape, the paths and the critical points of a potential that the user wrote."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any, Unpack

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.layout import round_up
from ...drawing.scene import Scene
from ...errors import InputError, quoted
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import FittedSlider
from ...i18n import N_, _
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.own import OwnModel
from .own_potential_scene import own_scales, own_scene
from .pushing import push_slider, push_to, pushed


def _stiffening(q: float, load: float) -> float:
    return q**2 / 2 - q**4 / 4 + q**6 / 12 - load * q**2 / 2


def _load_slider(widget: Any) -> tuple[float, float, float]:
    most = widget._model.most_load
    return widget._load(), most, round_up(most / 200)


class _Keywords(Keywords, total=False):
    load: float | None
    push: float


class OwnPotential(Explorer[Landscape]):
    """A potential with one freedom, in units of your own. `result` is as that of `EnergyLandscape`.

    Args:
        potential: a smooth function of q and the load, of the form U(q) − load × w(q). Left out, a sample is shown.
        reach: the least and the greatest q to look at.
        most_load: where the load's slider ends.

    Example:
        >>> from buckling_widgets import OwnPotential
        >>> from math import cos
        >>> bar = OwnPotential(lambda q, load: 3 * q**2 / 2 - load * (1 - cos(q)), reach=(-2, 2), most_load=5)
        >>> bar.result.critical.kind, round(bar.result.critical.load_ratio, 4)
        ('bifurcation', 3.0)
    """

    title = N_("A potential of your own")
    question = N_("Given nothing but the potential energy, where does the structure rest, and where does that change?")

    load = FittedSlider(
        None,
        1e30,
        _load_slider,
        label=N_("Load"),
        help="In the units of your potential, up to most_load. None takes half of most_load",
        main=True,
    )
    push = push_slider()

    def __init__(
        self,
        potential: Callable[[float, float], float] | None = None,
        reach: tuple[float, float] = (-1.7, 1.7),
        most_load: float = 1.2,
        **values: Unpack[_Keywords],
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
        states = [self._model.under(share * self._model.most_load) for share in (0, 0.25, 0.5, 0.75, 1)]
        self._scales, self._is_sample = own_scales(states), potential is None
        super().__init__(**values)

    def solve(self) -> Landscape:
        if self._load() > self._model.most_load:
            raise InputError(_("The load is above most_load, which is {most:g}.").format(most=self._model.most_load))
        return self._model.under(self._load())

    def draw(self, result: Landscape) -> Scene:
        return own_scene(result, pushed(result, self.push), self._scales, self._is_sample)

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
