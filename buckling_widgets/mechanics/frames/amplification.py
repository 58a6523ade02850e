"""How second order grows over first as the load rises."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .second_order import ImperfectFrame

# Of the critical load. A ratio times (1 − share) hardly changes, so few solves give a smooth curve.
_SHARES = np.array([0.001, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99])
_FINE = np.linspace(_SHARES[0], _SHARES[-1], 100)


class Amplifications(NamedTuple):
    """Second over first order at 100 load factors. A curve is None where nothing bends or moves."""

    load_factors: Floats
    estimate: Floats | None
    moment: Floats | None
    deflection: Floats | None


def amplification_curves(problem: ImperfectFrame, otherwise: float) -> Amplifications:
    """Up to 0.99 of the critical load or, if the frame does not buckle, to the load factor `otherwise`."""
    reach, pole = problem.critical or otherwise / _SHARES[-1], bool(problem.critical)
    results = [problem.under(share * reach) for share in _SHARES.tolist()]

    def smooth(ratios: tuple[float | None, ...]) -> Floats | None:
        if not all(ratios):
            return None
        return np.asarray(np.interp(_FINE, _SHARES, np.array(ratios) * (1 - pole * _SHARES)) / (1 - pole * _FINE))

    columns = zip(*((result.estimate, *result.amplifications) for result in results), strict=True)
    return Amplifications(_FINE * reach, *map(smooth, columns))
