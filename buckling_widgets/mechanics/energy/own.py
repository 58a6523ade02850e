"""A potential that a user wrote, in any units and with any functions.

It is replaced by its Chebyshev series on scales of 1, which has exact derivatives, and the answers are scaled back.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from ...errors import InputError
from ...i18n import _, format_number
from .landscape import Branch, CriticalPoint, Equilibrium, Landscape, landscape
from .models import Model

_DEGREES = (16, 32, 64, 128, 256)
_OVERHANG = 1e-6  # the series is used this far beyond the reach, so that a root on its very end is found


@dataclass(frozen=True, eq=False)
class _Whole:
    """The user's function for arrays. A lambda cannot be pickled, so a pickled copy has its series in its place."""

    value: Callable[[float, float], float] | None
    unloaded: Any
    work: Any
    length: float

    def __call__(self, q: Any, load: Any, _start: float) -> Any:
        if self.value:
            return np.vectorize(self.value, otypes=[float])(q, load)
        return self.unloaded(np.divide(q, self.length)) - load * self.work(np.divide(q, self.length))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Whole, (None, self.unloaded, self.work, self.length)


class OwnModel:
    """`potential(q, load)` for q within `reach` and loads from 0 to `most_load`."""

    def __init__(
        self, potential: Callable[[float, float], float], reach: tuple[float, float], most_load: float
    ) -> None:
        self._potential, self.most_load = potential, most_load
        self._length = (reach[1] - reach[0]) / 2
        domain = reach[0] / self._length, reach[1] / self._length
        unloaded, loaded, between = (self._series(share * most_load, domain) for share in (0, 1, 0.37))
        work = unloaded - loaded
        rounding = 2e-14 * max(np.abs(series.coef).max() for series in (unloaded, loaded))
        self._energy = max(np.abs(series.coef[1:]).sum() for series in (unloaded, work))
        if np.abs(work.coef[1:]).sum() <= 1e-10 * self._energy:
            raise InputError(_("The load does not change the slope of this potential, so it does no work."))
        if rounding > 1e-8 * self._energy:
            raise InputError(_("The potential holds a constant so large that it drowns the rest. Leave it out."))
        if np.abs((unloaded - 0.37 * work - between).coef[1:]).sum() > 1e-8 * self._energy:
            raise InputError(_("The potential must have the form U(q) − load × w(q), as it has under a dead load."))
        whole = _Whole(self._value, unloaded, work / most_load, self._length)
        unloaded, work = (_function(_trimmed(series, rounding) / self._energy) for series in (unloaded, work))
        noise = float(1e3 * rounding / self._energy)  # a derivative magnifies it
        wider = domain[0] - _OVERHANG, domain[1] + _OVERHANG
        self._unit = Model(lambda q, load, _start: unloaded(q) - load * work(q), wider, max(1e-7, noise), noise)
        self.model = Model(whole, reach, most_load=most_load)
        rests = [state.position for state in landscape(self._unit, 0.0, 0.0).equilibria if state.kind != "unstable"]
        self._start = min(rests, key=self._preference, default=sum(domain) / 2)
        self._paths = tuple(
            Branch(branch.positions * self._length, branch.load_ratios * most_load, branch.stable)
            for branch in landscape(self._unit, 0.0, self._start).paths
        )

    def under(self, load: float) -> Landscape:
        """Loading starts from the valley that is nearest q = 0."""
        unit = landscape(self._unit, load / self.most_load, self._start)
        states = {state: self._state(state, load) for state in unit.equilibria}
        return Landscape(
            self.model,
            load,
            self._position(self._start),
            tuple(states.values()),
            unit.resting and states[unit.resting],
            self._paths,
            unit.critical and self._point(unit.critical),
            tuple(self._point(point) for point in unit.critical_points if 0 <= point.load_ratio <= 1 + 1e-9),
        )

    def _preference(self, rest: float) -> tuple[float, bool]:
        """Of two valleys that are equally near, the one that the load drives to a critical point."""
        critical = landscape(self._unit, 0.0, rest).critical
        return round(abs(rest), 6), not (critical and critical.load_ratio > 0)

    def _position(self, unit: float) -> float:
        low, high = self.model.reach
        return min(max(round(unit, 11) * self._length, low), high)

    def _state(self, state: Equilibrium, load: float) -> Equilibrium:
        q = self._position(state.position)
        return Equilibrium(q, self._value(q, load), state.curvature * self._energy / self._length**2, state.kind)

    def _point(self, point: CriticalPoint) -> CriticalPoint:
        return replace(point, position=self._position(point.position), load_ratio=point.load_ratio * self.most_load)

    def _value(self, q: float, load: float) -> float:
        try:
            with np.errstate(all="raise", under="ignore"):
                value = float(self._potential(float(q), float(load)))
        except (ArithmeticError, TypeError, ValueError) as error:
            reason = str(error)
        else:
            if math.isfinite(value):
                return value
            reason = str(value)
        message = _("The potential gives no number at q = {q} under a load of {load}: {reason}.")
        raise InputError(message.format(q=format_number(q), load=format_number(load), reason=reason))

    def _series(self, load: float, domain: tuple[float, float]) -> Any:
        def values(points: Any) -> Any:
            return np.array([self._value(x * self._length, load) for x in points])

        values(domain)  # the series does not sample the ends, and the picture does
        for degree in _DEGREES:
            series = Chebyshev.interpolate(values, degree, domain)
            if np.abs(series.coef[-6:]).max() <= 1e-13 * np.abs(series.coef).max():
                return series
        raise InputError(_("The potential has a kink, a jump or a pole within its reach. It must be smooth there."))


def _trimmed(series: Any, rounding: float) -> Any:
    """Without the terms that are rounding, which would spoil a symmetry."""
    return Chebyshev(np.where(np.abs(series.coef) > rounding, series.coef, 0), series.domain).trim()


def _function(series: Any) -> Callable[[Any], Any]:
    """Clenshaw's sum in plain floats: on one number NumPy's takes ten times as long, and a root needs many."""
    shift, scale = map(float, series.mapparms())
    constant, *terms = series.coef.tolist()

    def value(q: Any) -> Any:
        twice, last, before = 2 * (shift + scale * q), 0.0, 0.0
        for term in reversed(terms):
            last, before = term + twice * last - before, last
        return constant + twice / 2 * last - before

    return value
