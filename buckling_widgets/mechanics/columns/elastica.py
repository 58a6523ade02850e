"""The elastica: a bowed column that does not shorten, through rotations of any size. SI units.

The slope θ(s) is the bow's plus a Legendre series. The load is an unknown, and the rotation at the mode's steepest
point is given, so the path can be followed through a bifurcation and past a greatest load.
"""

from dataclasses import dataclass, field
from math import pi, radians

import numpy as np
from numpy.polynomial import legendre

from ...i18n import cached
from ..arrays import Floats, Points
from ..frozen import Frozen
from ..result import Result
from .bowed import BowedColumn
from .ends import EndCase

MOST_ROTATION = radians(120)  # a little later the head of a pinned column would pass its foot
_TERMS = 48
_ROTATIONS = np.r_[np.geomspace(1e-6, 0.04, 26), np.linspace(0.06, MOST_ROTATION, 42)]
_X, _WEIGHTS = legendre.leggauss(80)
_AT_GAUSS = legendre.legvander(_X, _TERMS - 1)
_CURVATURES = 2 * legendre.legval(_X, legendre.legder(np.eye(_TERMS))).T
_BENDING = _CURVATURES.T @ (_WEIGHTS[:, None] / 2 * _CURVATURES)
_DRAWN = np.linspace(-1, 1, 61)


class ElasticaPath(Frozen):
    """One column's path, with L = EI = 1. A state holds the series, the load and the ends' reactions."""

    def __init__(self, ends: EndCase, bow: float) -> None:
        self.ends, self.bow = ends, bow
        mode = legendre.legder(legendre.legfit(_X, ends.mode((_X + 1) / 2), _TERMS)) * 2
        self._bow = bow * mode
        dense = np.linspace(-1, 1, 401)
        slopes = legendre.legval(dense, mode)
        steepest = int(np.argmax(np.abs(slopes) > np.abs(slopes).max() * (1 - 1e-9)))
        self._gauge = legendre.legvander(dense[steepest], _TERMS - 1)[0] * np.sign(slopes[steepest])
        clamped = [x for x, held in ((-1.0, ends.foot), (1.0, ends.head)) if "rz" in held]
        self._clamps = legendre.legvander(np.array(clamped), _TERMS - 1).reshape(-1, _TERMS)
        self._propped = "x" in ends.head
        self._critical = (pi / ends.K) ** 2

        added = mode / (self._gauge @ mode) * _ROTATIONS[0]
        share = _ROTATIONS[0] / (_ROTATIONS[0] + self._gauge @ self._bow)  # by linear theory
        state = np.r_[added, share * self._critical, np.zeros(self._propped + len(clamped))]
        states = []
        for rotation in _ROTATIONS:
            state = self._solve(
                np.r_[state[:_TERMS] * rotation / (self._gauge @ state[:_TERMS]), state[_TERMS:]], rotation
            )
            states.append(state)
        self._states = np.array(states)
        #: δ/L + i·F/F_k along the path, and where the load still rises.
        self.curve: Points = np.array([complex(self._deflection(s), s[_TERMS] / self._critical) for s in states])
        self.rising = np.r_[True, np.diff(self.curve.imag) > -1e-9]

    def at(self, rotation: float) -> tuple[float, float, Points]:
        """F/F_k, δ/L and the axis."""
        if rotation < _ROTATIONS[0]:
            state = 0 * self._states[0]
        else:
            state = self._solve(
                np.array([np.interp(rotation, _ROTATIONS, column) for column in self._states.T]), rotation
            )
        return (
            float(state[_TERMS] / self._critical),
            self._deflection(state),
            legendre.legval(_DRAWN, self._axis(state)),
        )

    def rotation_near(self, point: complex) -> float:
        """That of the state nearest to δ/L + i·F/F_k."""
        gaps = self.curve - point
        return float(_ROTATIONS[np.argmin(np.hypot(3 * gaps.real, gaps.imag))])

    def _axis(self, state: Floats) -> Points:
        """The Legendre series of x + iy."""
        tangent = 1j * np.exp(-1j * (_AT_GAUSS @ (self._bow + state[:_TERMS])))
        series = (_AT_GAUSS.T @ (_WEIGHTS * tangent)) * (np.arange(_TERMS) + 0.5)
        return np.asarray(legendre.legint(series, lbnd=-1) / 2)

    def _deflection(self, state: Floats) -> float:
        return float(np.abs(_FINELY @ self._axis(state).real).max())

    def _solve(self, state: Floats, rotation: float) -> Floats:
        """Newton's method on the energy's gradient, the ends' conditions and the given rotation."""
        weighted, propped = _AT_GAUSS.T * _WEIGHTS / 2, int(self._propped)
        offset = _WEIGHTS @ np.sin(_AT_GAUSS @ self._bow) / 2
        for _step in range(30):
            series, load, reactions = state[:_TERMS], state[_TERMS], state[_TERMS + 1 :]
            theta = _AT_GAUSS @ (self._bow + series)
            sin, cos, side = np.sin(theta), np.cos(theta), reactions[0] if propped else 0.0
            held = np.vstack([*[weighted @ cos] * propped, self._clamps])
            gradient = _BENDING @ series - load * weighted @ sin + held.T @ reactions
            hessian = _BENDING - (weighted * (load * cos + side * sin)) @ _AT_GAUSS
            misfit = [self._gauge @ series - rotation, *[_WEIGHTS @ sin / 2 - offset] * propped, *self._clamps @ series]
            jacobian = np.zeros((len(state), len(state)))
            jacobian[:_TERMS] = np.column_stack([hessian, -weighted @ sin, held.T])
            jacobian[_TERMS:, :_TERMS] = np.vstack([self._gauge, held])
            step = np.linalg.solve(jacobian, np.r_[gradient, misfit])
            state = state - step
            if np.abs(step).max() < 1e-8:
                return state
        raise ArithmeticError("The elastica did not converge.")


_FINELY = legendre.legvander(np.linspace(-1, 1, 1001), _TERMS)
elastica_path = cached(16)(ElasticaPath)


@dataclass(frozen=True, eq=False)
class Elastica(Result, subject="columns", answers="rotation load_ratio load deflection"):
    """A column that has turned by `rotation` from its bow. `linear` is the same column in second-order theory."""

    rotation: float
    load_ratio: float
    deflection: float
    axis: Points = field(repr=False)
    path: ElasticaPath = field(repr=False)
    linear: BowedColumn = field(repr=False)

    @classmethod
    def of(cls, column: BowedColumn, rotation: float) -> "Elastica":
        """The column's own load ratio is not used."""
        path = elastica_path(column.ends, round(column.initial_bow / column.length, 12))
        load_ratio, deflection, axis = path.at(rotation)
        return cls(rotation, load_ratio, deflection * column.length, axis, path, column)

    @property
    def critical_load(self) -> float:
        return self.linear.critical_load

    @property
    def load(self) -> float:
        return self.load_ratio * self.critical_load

    @property
    def deflection_ratio(self) -> float:
        """δ/L."""
        return self.deflection / self.linear.length

    @property
    def past_first_yield(self) -> bool:
        """By second-order theory, or past F_k if that finds no yield."""
        return self.load_ratio > (self.linear.first_yield_ratio or 1)

    @property
    def stable(self) -> bool:
        """Whether more rotation needs more load."""
        return bool(self.path.rising[min(int(np.searchsorted(_ROTATIONS, self.rotation)), len(_ROTATIONS) - 1)])
