"""Sums of stability functions, such as 1.5φ1(ν) + 0.6667φ2(2.598ν), as data."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .notation import NOTATIONS, NU_SQUARED, Notation


class Argument(NamedTuple):
    """A member's ν² as `constant` + `scaled`·ν², in terms of the one parameter ν."""

    constant: float = 0.0
    scaled: float = 0.0

    def squared(self, nu: Floats | float) -> Floats:
        """Positive in compression, negative in tension."""
        return np.asarray(self.constant + self.scaled * np.square(nu))


class Term(NamedTuple):
    """A multiple of a function, or a plain number if that is None."""

    coefficient: float
    function: str | None = None
    argument: Argument = Argument()


@dataclass(frozen=True)
class Formula:
    """Like terms are collected: the functions first, in the members' order, then ν², then the number."""

    terms: tuple[Term, ...]
    notation: Notation

    @classmethod
    def collect(cls, terms: Iterable[Term], notation: Notation = NOTATIONS["russian"]) -> "Formula":
        """The sum of terms in φ1 … η2 and ν², in a notation's own symbols."""
        alike: dict[tuple[str | None, str], list[Term]] = {}
        for term in (part for given in terms for part in _spelt(given, notation)):
            alike.setdefault((term.function, "{:.10g} {:.10g}".format(*term.argument)), []).append(term)
        sums = []
        for group in alike.values():
            total = sum(term.coefficient for term in group)
            if abs(total) > 1e-11 * max(abs(term.coefficient) for term in group):
                sums.append(group[0]._replace(coefficient=total))
        return cls(tuple(sorted(sums, key=lambda term: (term.function is None, term.function == NU_SQUARED))), notation)

    def times(self, factor: float) -> "Formula":
        """A multiple of it."""
        return Formula(
            tuple(term._replace(coefficient=term.coefficient * factor) for term in self.terms), self.notation
        )

    def __call__(self, nu: float) -> float:
        total = 0.0
        for coefficient, function, argument in self.terms:
            values = {NU_SQUARED: np.square(nu), **self.notation.values(argument.squared(nu))}
            total += coefficient * (float(values[function]) if function else 1)
        return total


def _spelt(term: Term, notation: Notation) -> Iterable[Term]:
    coefficient, function, argument = term
    if function is None or (function != NU_SQUARED and argument == Argument()):  # each function is 1 without force
        yield Term(coefficient)
        return
    for symbol, multiple in notation.spelling.get(function, {NU_SQUARED: 1.0}).items():
        if symbol == NU_SQUARED:
            yield Term(coefficient * multiple * argument.scaled, NU_SQUARED, Argument(0, 1))
            yield Term(coefficient * multiple * argument.constant)
        else:
            yield Term(coefficient * multiple, symbol, argument)
