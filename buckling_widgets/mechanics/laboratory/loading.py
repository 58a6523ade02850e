"""The course of a test: which readings belong to the loading that led to the greatest load."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...errors import InputError
from ...i18n import _
from ..arrays import Flags, Floats, Ints
from .straight_part import Zero

#: More readings than this are a logger's.
MOST_BY_HAND = 60
# Shares of the greatest load: what counts as none, the fall that ends a cycle, and what counts as the same peak.
_NO_LOAD, _FALL, _SAME_PEAK = 0.01, 0.2, 0.02


class Use(IntEnum):
    """What became of a reading."""

    FITTED = 0
    NO_LOAD = 1
    LOW = 2
    BENT = 3
    FALLING = 4
    UNLOADING = 5
    OTHER_CYCLE = 6
    SPIKE = 7
    OUT_OF_RANGE = 8
    BY_HAND = 9


@dataclass(frozen=True, eq=False)
class Loading:
    """All the readings, turned so that the load and the growth of the deflection are positive."""

    loads: Floats
    deflections: Floats
    uses: Ints
    #: The places of the loading's readings, from the least load to the greatest.
    run: Ints
    is_logged: bool
    #: The greatest load, without a logger's noise.
    carried: float
    #: What the gauge read without load before that loading, or 0 if it was not read.
    rest: Zero
    #: What a logger's load cell read while it waited, if that was not zero. Tension has been taken off `loads`.
    idle_load: float
    #: The pull that the load cell read at first, if the test began at once.
    early_pull: float
    #: −1 if the deflections have been turned.
    side: float


def find_loading(loads: Floats, deflections: Floats, by_hand: Ints) -> Loading:
    """`by_hand` are the places of readings that are to play no part."""
    uses = np.full(len(loads), Use.OTHER_CYCLE, dtype=int)
    uses[by_hand] = Use.BY_HAND
    is_logged = bool(np.count_nonzero(loads) > MOST_BY_HAND)
    if is_logged:
        uses[_spikes(loads) | _spikes(deflections)] = Use.SPIKE
    else:
        kept = np.flatnonzero(uses != Use.BY_HAND)
        uses[kept[_slips(loads[kept], deflections[kept])]] = Use.SPIKE
    order: Ints = np.flatnonzero(uses == Use.OTHER_CYCLE)
    if not loads[order].any():
        raise too_few(0)
    loads = loads * _load_sign(loads[order])
    idle = _idle_load(loads[order]) if is_logged else 0.0
    loads = loads - min(idle, 0)
    order = _in_time(order, loads, deflections)
    F, w = (_smoothed(values[order]) if is_logged else values[order] for values in (loads, deflections))
    carried = float(F.max())
    unloaded = np.less_equal(F, max(_NO_LOAD * carried, 4 * _noise(loads[order]) if is_logged else 0))

    start, top, end = _chosen_cycle(F, unloaded)
    while top < end and F[top + 1] == F[top]:
        top += 1
    side = -1.0 if w[top] < w[start] or (top == start and w[top] < 0) else 1.0
    farthest = top + int(np.argmax(side * w[top : end + 1]))
    idle_rows = start + np.flatnonzero(unloaded[start : top + 1])
    first = idle_rows[-1] + 1 if idle_rows.size else start
    uses[order[first : top + 1]] = Use.FITTED
    uses[order[top + 1 : farthest + 1]] = Use.FALLING
    uses[order[farthest + 1 : end + 1]] = Use.UNLOADING
    uses[order[unloaded]] = uses[order[start:first]] = Use.NO_LOAD
    rest = (
        _rest(loads[order[idle_rows]], side * deflections[order[idle_rows]], is_logged) if idle_rows.size else Zero(0.0)
    )
    pull = -float(F[0]) if F[0] < -2 * _NO_LOAD * carried else 0.0
    return Loading(loads, side * deflections, uses, order[first : top + 1], is_logged, carried, rest, idle, pull, side)


def too_few(count: int) -> InputError:
    """The refusal of fewer than three readings."""
    return InputError(
        _("A line and its uncertainty need three readings under load. There are {count}.").format(count=count)
    )


def _load_sign(loads: Floats) -> float:
    peak = int(np.argmax(np.abs(loads)))
    if (loads[: peak + 1] / loads[peak]).min() < -0.25:
        raise InputError(_("The loads have both signs. Give compression only, all positive or all negative."))
    return float(np.sign(loads[peak]))


def _in_time(order: Ints, loads: Floats, deflections: Floats) -> Ints:
    """A table need not be in the order of the test: it may be one curve in any order, or have the newest first."""
    loaded = order[loads[order] > _NO_LOAD * loads[order].max()]
    F, w = loads[loaded], deflections[loaded]
    peak, steps, by_load = int(F.argmax()), np.diff(F), np.argsort(F)
    there_and_back = 1 < peak < len(F) - 1 and (steps[:peak] > 0).all() and (steps[peak:] < 0).all()
    moves = np.diff(w[by_load])
    one_curve = len(F) <= MOST_BY_HAND and np.diff(F[by_load]).all() and ((moves >= 0).all() or (moves <= 0).all())
    # A single reading after the peak has been added as an afterthought, unless it lies off the curve.
    if one_curve and not (there_and_back and peak < len(F) - 2) and (steps < 0).any():
        return order[np.argsort(loads[order], kind="stable")]
    return order[::-1] if loaded[peak] - order[0] < max(2, 0.02 * len(order)) < len(F) - peak else order


def _chosen_cycle(F: Floats, unloaded: Flags) -> tuple[int, int, int]:
    """Its start, its peak and its end. Of equally high ones the first, since the later ones may have a set."""
    cycles, start, swing = list[tuple[int, int, int]](), 0, _FALL * F.max()
    while start < len(F) - 1 or not cycles:
        fallen = np.maximum.accumulate(F[start:]) - F[start:] > swing
        down = start + int(fallen.argmax()) if fallen.any() else len(F) - 1
        top = start + int(F[start : down + 1].argmax())
        risen = F[down:] - np.minimum.accumulate(F[down:]) > swing
        end = down + int(F[down : down + risen.argmax()].argmin()) if risen.any() else len(F) - 1
        cycles.append((start, top, end))
        start = end
        if len(cycles) > 1000:  # noise, and no test
            break
    long = [cycle for cycle in cycles if np.count_nonzero(~unloaded[cycle[0] : cycle[1] + 1]) > 2] or cycles
    highest = max(F[top] for _start, top, _end in long)
    return next(cycle for cycle in long if F[cycle[1]] >= (1 - _SAME_PEAK) * highest)


def _rest(loads: Floats, deflections: Floats, is_logged: bool) -> Zero:
    """Slack moves the gauge before the load comes, so the latest readings count."""
    if not is_logged:
        return Zero(float(deflections[np.flatnonzero(np.abs(loads) == np.abs(loads).min())[-1]]))
    waiting = deflections[loads <= max(loads.min(), 0) + 3 * _noise(loads)]
    latest = waiting[len(waiting) // 2 :]
    value, error = float(np.median(latest)), 1.25 * _noise(deflections) / len(latest) ** 0.5
    return Zero(value if abs(value) > 4 * error else 0.0, error)


def _idle_load(loads: Floats) -> float:
    first, noise = loads[: max(10, len(loads) // 100)], _noise(loads)
    level, (early, late) = float(np.median(first)), map(np.median, np.array_split(first, 2))
    steady = abs(late - early) <= noise and first.std() <= 2 * noise
    return level if steady and max(0.003 * loads.max(), 2 * noise) < abs(level) < 0.25 * loads.max() else 0.0


def _noise(values: Floats) -> float:
    """The standard deviation, from second differences, which a steady rise does not enter."""
    return float(np.median(np.abs(np.diff(values, 2)))) / (0.6745 * 6**0.5) if len(values) > 2 else 0.0


def _smoothed(values: Floats, width: int = 5) -> Floats:
    """A running median. The ends stay as they are."""
    return np.sort(sliding_window_view(np.pad(values, width // 2, mode="edge"), width))[:, width // 2]


def _spikes(values: Floats) -> Flags:
    """Readings far from their neighbours, where those are near each other."""
    padded = np.pad(values, 3, mode="reflect")
    usual = _smoothed(padded)[3:-3]
    pace = _smoothed(np.abs(np.diff(padded)), 7)[3:-2]
    return np.abs(values - usual) > 10 * (pace + _noise(values)) + 0.02 * np.ptp(usual)


def _slips(loads: Floats, deflections: Floats) -> Ints:
    """A lost sign or decimal point in a hand table: one number jumps, while the other goes on as before."""
    if len(loads) < 6:
        return np.zeros(0, dtype=int)
    F, w = sliding_window_view(loads, 3), sliding_window_view(deflections, 3)
    F_goes_on, w_goes_on = (np.diff(each).prod(axis=1) > 0 for each in (F, w))
    off = np.abs(w[:, 1] - np.median(w, axis=1))
    w_jumps = off > np.maximum(np.abs(w[:, 2] - w[:, 0]) / 4, 0.02 * np.ptp(_smoothed(deflections, 3)))
    F_jumps = np.abs(F[:, 1]) > 3 * np.abs(F[:, ::2]).max(axis=1)
    is_small = (np.abs(F[:, 1]) < np.abs(F[:, ::2]).min(axis=1) / 3) & (F[:, 1] != 0)
    rising = np.abs(F[:, 2]) > np.abs(F[:, 0])
    found = rising & (F_goes_on & w_jumps | w_goes_on & (F_jumps | is_small))
    return 1 + np.flatnonzero(found & (off >= np.maximum(np.r_[0, off[:-1]], np.r_[off[1:], 0]) * F_goes_on))
