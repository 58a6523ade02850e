"""The stability functions under the names that each course gives them."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...i18n import N_
from ..arrays import Floats
from ..frames.stability import course_functions

#: Stands for ν² where a function's name is expected.
NU_SQUARED = "ν²"


@dataclass(frozen=True)
class Notation:
    """`functions` maps each symbol to a multiple of one of φ1 … η2, and `spelling` writes those six in its symbols."""

    name: str
    functions: Mapping[str, tuple[float, str]]
    spelling: Mapping[str, Mapping[str, float]]

    def values(self, nu_squared: Floats) -> dict[str, Floats]:
        """Each of its functions."""
        six = course_functions(nu_squared)
        return {symbol: multiple * six[name] for symbol, (multiple, name) in self.functions.items()}


def _by_multiples(name: str, functions: Mapping[str, tuple[float, str]]) -> Notation:
    return Notation(name, functions, {of: {symbol: 1 / multiple} for symbol, (multiple, of) in functions.items()})


NOTATIONS = {
    "russian": _by_multiples(N_("φ1 … η2 (Russian)"), {f: (1, f) for f in ("φ1", "φ2", "φ3", "φ4", "η1", "η2")}),
    "polish": _by_multiples(
        N_("α, ϑ, δ (Polish)"),
        {"α": (4, "φ2"), "β": (2, "φ3"), "ϑ": (6, "φ4"), "δ": (12, "η2"), "α′": (3, "φ1"), "δ′": (3, "η1")},
    ),
    "english": Notation(
        N_("s, c (English)"),
        {"s": (4, "φ2"), "sc": (2, "φ3"), "s(1+c)": (6, "φ4"), "s″": (3, "φ1")},
        {
            "φ1": {"s″": 1 / 3},
            "φ2": {"s": 1 / 4},
            "φ3": {"sc": 1 / 2},
            "φ4": {"s(1+c)": 1 / 6},
            "η1": {"s″": 1 / 3, NU_SQUARED: -1 / 3},
            "η2": {"s(1+c)": 1 / 6, NU_SQUARED: -1 / 12},
        },
    ),
}
