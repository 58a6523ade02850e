"""The part of a loading that Southwell's theory holds for, and the zero of the gauge.

Both are judged by fitting δ = c + δ0·F/(F_k − F) to the readings themselves, since a wrong zero c bends Southwell's
line. Readings are taken as they stand unless they speak clearly against it, and it changes the answer.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats

#: A logger's loads below this share of the greatest are left out: there noise and slack rule δ/F.
LOGGED_FROM = 0.2
_POINTS = 100  # that stand for a logger's readings
_CHANCE = 1e-3  # that scatter alone would look like this
# A gauge's own error is constant, and the load's grows with the amplification squared. The likeliest power counts.
_POWERS = np.array([0.0, 1, 2])[:, None, None]
_TRIALS = np.linspace(0, 1, 13)


class _Curve(NamedTuple):
    critical_load: float
    bow: float
    zero: float
    #: The weighted sum of the squared misfits, and its degrees of freedom.
    misfit: float
    spare: int
    load_error: float
    zero_error: float

    @property
    def doubt(self) -> float:
        """The error of the critical load, allowing for a few readings that fit well by luck."""
        return self.load_error * _CHANCE ** (-1 / self.spare)

    def differs(self, other: "_Curve") -> bool:
        """By enough to matter."""
        load, bow = abs(self.critical_load / other.critical_load - 1), abs(self.bow - other.bow)
        return load > 0.002 or bow > 0.015 * abs(other.bow)


class Zero(NamedTuple):
    """What the gauge would read without load, with its standard error."""

    value: float
    error: float = 0.0
    #: Found from the shape of the curve.
    is_fitted: bool = False


def straight_part(loads: Floats, deflections: Floats, is_logged: bool, carried: float) -> slice:
    """The stretch that fixes the critical load best. Slack spoils the start of a loading, and yield its end."""
    first = _last_below(loads, LOGGED_FROM * loads.max()) + 1 if is_logged else 0
    F, w, edges = _thinned(loads[first:], deflections[first:])
    if len(F) < 6:
        return slice(first, len(loads))
    starts = {0, *(_last_below(F, share * F.max()) + 1 for share in (0.2, 0.35, 0.5))}
    reach = np.maximum.accumulate(w - w[0]).clip(min=1e-9 * np.ptp(w) or 1)
    least = reach[min(_last_below(F, 0.6 * F.max()) + 1, len(F) - 1)]
    ends = {len(F), *np.searchsorted(reach, np.geomspace(least, reach[-1], 16), "right").tolist()}
    curves = {(a, b): _fitted(F[a:b], w[a:b]) for a in starts for b in ends if b - a > 4}
    whole = curves[0, len(F)]
    bowed = [part for part, curve in curves.items() if curve.bow > 0]
    possible = [part for part in bowed if curves[part].critical_load > 1.0001 * carried]
    # A strip that is bent far does carry more than its critical load, and then the true line must show that.
    a, b = min(bowed, key=lambda part: curves[part].doubt * (1 if part in possible else 3), default=(0, len(F)))
    contradicted = (0, len(F)) not in possible
    if contradicted or (curves[a, b].differs(whole) and curves[a, b].doubt < whole.doubt / (1.3 if is_logged else 5)):
        # Each end is cut only if that end is at fault.
        if (0, b) in bowed and (not curves[a, b].differs(curves[0, b]) or curves[0, b].doubt < 2 * curves[a, b].doubt):
            a = 0
        return slice(first + edges[a], first + edges[b])
    return slice(first, len(loads))


def gauge_zero(loads: Floats, deflections: Floats, expected: Sequence[Zero]) -> Zero:
    """The first of the `expected` that the readings agree with, or else the one that they point to."""
    F, w, _edges = _thinned(loads, deflections)
    if len(set(F.tolist())) < 4:
        return expected[0]
    free, held = _fitted(F, w), []
    fitted = Zero(free.zero, free.zero_error, True)
    for zero in expected:
        held.append(_fitted(F, w, zero.value))
        possible = held[-1].bow > 0 and held[-1].load_error < held[-1].critical_load
        if free.misfit >= held[-1].misfit * (_CHANCE if possible else 0.05) ** (2 / free.spare):
            # A noisy logger that hardly waited tells less than its curve does.
            return fitted if zero.error > fitted.error and _matters(F, w, zero, fitted) else zero
    best = expected[min(range(len(held)), key=lambda k: held[k].misfit)]
    return fitted if _matters(F, w, best, fitted) else best


def _matters(F: Floats, w: Floats, first: Zero, second: Zero) -> bool:
    """Whether Southwell's line differs by much, which is more sensitive to the zero than the curve is."""
    x = w - np.array([[first.value], [second.value]])
    dx = x - x.mean(axis=1, keepdims=True)
    slopes = (dx * x / F).sum(axis=1) / ((dx**2).sum(axis=1) + 1e-300)
    intercepts = (x / F).mean(axis=1) - slopes * x.mean(axis=1)
    return bool(np.ptp(slopes) > 0.002 * abs(slopes[1]) or np.ptp(intercepts) > 0.01 * abs(intercepts[1]))


def _last_below(loads: Floats, level: float) -> int:
    return int(np.flatnonzero(loads < level).max(initial=-1))


def _thinned(loads: Floats, deflections: Floats) -> tuple[Floats, Floats, list[int]]:
    """The medians of groups of readings, and where each group starts. Unlike means, they stay on a curve."""
    size = max(len(loads) // _POINTS, 1) | 1
    spare = len(loads) % size
    F, w = (np.median(values[spare:].reshape(-1, size), axis=1) for values in (loads, deflections))
    return F, w, [0, *range(spare + size, len(loads) + 1, size)]


def _fitted(F: Floats, w: Floats, zero: float | None = None) -> _Curve:
    """For a trial F_k the rest is a weighted straight line, so the search has one dimension."""
    y, top = w - (zero or 0.0), F.max()
    low, high = np.full((2, len(_POWERS), 1), [[[-12.0]], [[6.0]]])
    for _round in range(8):
        trials = low + (high - low) * _TRIALS
        critical = top * (1 + np.exp(trials))
        x = F / (critical[..., None] - F)
        logs = -2 * _POWERS * np.log1p(x)
        weights = np.exp(logs - logs.mean(axis=-1, keepdims=True))  # so that the least misfit is the likeliest
        shares = weights / weights.sum(axis=-1, keepdims=True) * (zero is None)
        x_mean, y_mean = (shares * x).sum(axis=-1), (shares * y).sum(axis=-1)
        dx, dy = x - x_mean[..., None], y - y_mean[..., None]
        bows = (weights * dx * dy).sum(axis=-1) / ((weights * dx**2).sum(axis=-1) + 1e-300)
        misfits = (weights * (dy - bows[..., None] * dx) ** 2).sum(axis=-1)
        best, step = np.take_along_axis(trials, misfits.argmin(axis=1)[:, None], 1), (high - low) * _TRIALS[1]
        low, high = best - step, best + step
    at = np.unravel_index(misfits.argmin(), misfits.shape)
    spare = len(F) - 2 - (zero is None)
    misfit = max(
        float(misfits[at]), len(F) * float(1e-6 * np.ptp(w)) ** 2, 1e-300
    )  # below that is the search's own error
    slopes = np.array([x[at] * (1 + x[at]), x[at], np.ones(len(F))])[: 2 + (zero is None)] * np.sqrt(weights[at])
    errors = np.sqrt(misfit / spare) * np.linalg.norm(np.linalg.pinv(slopes, 1e-14), axis=0)
    offset = float(y_mean[at] - bows[at] * x_mean[at]) + (zero or 0.0)
    load_error = float(errors[0] * critical[at] / (abs(bows[at]) + 1e-150))
    return _Curve(float(critical[at]), float(bows[at]), offset, misfit, spare, load_error, float(errors[-1]))
