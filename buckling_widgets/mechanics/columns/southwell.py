"""Southwell's line. A bow δ0 grows by δ = δ0·F/(F_k − F), so δ/F = δ/F_k + δ0/F_k is straight in δ."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...i18n import _
from ..arrays import Floats


@dataclass(frozen=True, eq=False)
class SouthwellFit:
    """In the units of the readings. Each uncertainty is one standard error, from the scatter about the line."""

    critical_load: float
    critical_load_uncertainty: float
    initial_bow: float
    initial_bow_uncertainty: float
    warnings: tuple[str, ...]
    #: The readings under load, with both signs made positive, and which of them the line was fitted to.
    loads: Floats = field(repr=False)
    deflections: Floats = field(repr=False)
    used: NDArray[np.bool_] = field(repr=False)


def curves_over(loads: Floats, deflections: Floats) -> bool:
    """Whether the deflection grows faster than the load, as it does toward buckling."""
    loaded = loads != 0
    x, y = np.abs(deflections[loaded]), np.abs(deflections[loaded] / loads[loaded])
    return bool(len(x) > 2 and (x - x.mean()) @ (y - y.mean()) > 1e-9 * (x @ y))


def fit(
    loads: Floats, deflections: Floats, left_out: Collection[int] = (), notes: Collection[str] = ()
) -> SouthwellFit:
    """Ordinary least squares, as a spreadsheet's trend line. `left_out` counts the loaded readings from 1."""
    if loads.min(initial=0) < 0 < loads.max(initial=0):
        raise InputError(_("The loads have both signs. Give compression only, all positive or all negative."))
    warnings = list(notes)
    if deflections[loads == 0][:1].any():
        warnings.append(
            _("The deflection is not 0 without load. It is taken as it stands: zero the gauge, or subtract it.")
        )
    loads, deflections = np.abs(loads[loads != 0]), deflections[loads != 0]
    if loads.size and deflections[np.argmax(np.abs(deflections))] < 0:
        deflections = -deflections
    used = ~np.isin(np.arange(1, len(loads) + 1), list(left_out))
    if used.sum() < 3:
        raise InputError(
            _("A line and its uncertainty need three readings under load. There are {count}.").format(count=used.sum())
        )
    if not curves_over(loads[used], deflections[used]):
        raise InputError(
            _("The deflection does not grow faster than the load, so these readings lead to no critical load.")
        )

    x, y = deflections[used], (deflections / loads)[used]
    spread = (x - x.mean()) @ (x - x.mean())
    slope = (x - x.mean()) @ y / spread
    if slope <= 0:
        raise InputError(_("The deflection changes its sign, so these readings lead to no critical load."))
    bow = y.mean() / slope - x.mean()
    variance = np.sum((y - slope * (x + bow)) ** 2) / (len(x) - 2)
    bow_variance = variance / slope**2 * (1 / len(x) + (x.mean() + bow) ** 2 / spread)
    reached = loads[used].max() * slope
    if reached >= 1:
        warnings.append(_("A reading lies above the critical load that is found, so the line does not fit them all."))
    elif reached < 0.5:
        warnings.append(_("The test stopped below half the critical load, so the result is a long extrapolation."))
    error = float(np.sqrt(variance / spread) / slope**2)
    return SouthwellFit(
        float(1 / slope), error, float(bow), float(np.sqrt(bow_variance)), tuple(warnings), loads, deflections, used
    )
