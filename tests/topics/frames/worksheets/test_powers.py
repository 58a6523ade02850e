"""A power is set as a power: never lowered into a subscript, nor slanted as part of a symbol."""

from dataclasses import fields, is_dataclass

import pytest

from buckling_widgets import DisplacementMethodWorksheet, chart, set_language
from tests.reading import scene_of
from tests.support import bar, frame

POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ"
# A leaning column and a constant load put ν² into the formulas of every notation.
LEANING = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 1]},
    "members": {"post": bar("A", "B"), "beam": bar("B", "C", hinges=["end"]), "link": bar("D", "C", hinges=["end"])},
    "supports": {"A": "fixed", "D": "pinned"},
    "loads": [{"node": "B", "Fy": -2}, {"node": "C", "Fy": -1}, {"node": "B", "Fy": -0.05, "constant": True}],
}


def runs(part):
    """Every piece of text in a scene, with its style."""
    if is_dataclass(part):
        part = [getattr(part, field.name) for field in fields(part)]
    if isinstance(part, tuple) and [type(item) for item in part] == [str, str]:
        yield part
    elif isinstance(part, list | tuple):
        for item in part:
            yield from runs(item)


def styles_of_powers(part):
    return {style for text, style in runs(part) if set(text) & set(POWERS)}


@pytest.mark.parametrize(
    ("language", "notation"), [("en", "english"), ("cs", "english"), ("pl", "polish"), ("ru", "russian")]
)
def test_nu_squared_in_the_displacement_method(language, notation):
    set_language(language)
    assert styles_of_powers(scene_of(DisplacementMethodWorksheet(frame(**LEANING), notation=notation))) == {"plain"}


def test_any_power_of_a_symbol_with_or_without_a_subscript():
    formula = " + ".join(f"$x_1{power}$ + $q{power}$" for power in POWERS)
    assert styles_of_powers(chart(("x", 0, 1), ("y", 0, 1), {}, formula=formula).formula) == {"plain"}
