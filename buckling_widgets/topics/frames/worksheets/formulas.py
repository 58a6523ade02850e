"""The displacement method's symbols and formulas as text."""

import math

from ....drawing.blocks import Equation, Fraction
from ....drawing.text import Text, indexed, joined, number, rich, signed_sum
from ....mechanics.by_hand.displacement_method import RIGID_LINK, Standard
from ....mechanics.by_hand.formulas import Argument, Formula, Term
from ....mechanics.by_hand.notation import NU_SQUARED, Notation

_POWERS = {1: "", 2: "²", 3: "³"}
_HALVES = "tan($ν$/2)/($ν$/2) − 1"


def _six_functions() -> list[Equation]:
    return [
        Equation([rich("$φ_1$ ="), Fraction(rich("$ν²$"), rich("3(1 − $ν$/tan $ν$)"))]),
        Equation([rich("$φ_2$ ="), Fraction(rich("1 − $ν$/tan $ν$"), rich(f"4({_HALVES})"))]),
        Equation([rich("$φ_3$ ="), Fraction(rich("$ν$/sin $ν$ − 1"), rich(f"2({_HALVES})"))]),
        Equation([rich("$φ_4 = φ_1(ν/2)$,   $η_1 = φ_1 − ν²/3$,   $η_2 = φ_4 − ν²/12$")]),
    ]


def definitions(notation: Notation) -> list[Equation]:
    """The six functions, and the notation's own in terms of them."""
    own = [
        rich("{symbol} = {of}", symbol=function_text(symbol), of=signed_sum([(multiple, function_text(name))]))
        for symbol, (multiple, name) in notation.functions.items()
        if symbol != name
    ]
    return [Equation([joined(own, "   ")])] * bool(own) + _six_functions()


def function_text(symbol: str) -> Text:
    """φ1 with its subscript, or any other symbol in italics. The ² of ν² is a digit to Python, but no decimal."""
    return indexed(symbol[0], symbol[1]) if symbol[1:].isdecimal() else rich(f"${symbol}$")


def reaction_text(i: int, j: int) -> Text:
    """r_ij, from indices that count from 0."""
    return indexed("r", f"{i + 1}{',' * (max(i, j) >= 9)}{j + 1}")


def trial_text(nu: float) -> Text:
    """A ν that was typed or reached by halving keeps all its figures, and any other has four."""
    return number(nu, figures=9 if math.isclose(nu, float(f"{nu:.9g}"), rel_tol=1e-12) else 4)


def argument_text(argument: Argument) -> Text:
    """A member's ν in terms of the parameter. In tension it is imaginary."""
    constant, scaled = argument
    if constant:
        return rich("√({sum})", sum=_sum((Term(constant), Term(scaled, NU_SQUARED))))
    return signed_sum([(math.sqrt(abs(scaled)), rich("$iν$" if scaled < 0 else "$ν$"))])


def formula_text(formula: Formula) -> Text:
    """Such as 1.5φ1(ν) + 0.6667φ2(2.598ν)."""
    return _sum(formula.terms)


def standard_text(standard: Standard, notation: Notation) -> Text:
    """A line of the table of standard members, such as 4φ2·EI/l."""
    if standard == RIGID_LINK:
        return rich("−$N/l$")
    spelling = notation.spelling.get(standard.function, {NU_SQUARED: 1.0})
    terms = tuple(Term(standard.multiple * multiple, symbol) for symbol, multiple in spelling.items())
    inner = _sum(terms, arguments=False)
    return rich(("({inner})" if len(terms) > 1 else "{inner}") + f"·$EI/l{_POWERS[standard.power]}$", inner=inner)


def _sum(terms: tuple[Term, ...], arguments: bool = True) -> Text:
    def symbol(function: str | None, argument: Argument) -> Text:
        if function is None:
            return ()
        if not arguments or function == NU_SQUARED:
            return function_text(function)
        return function_text(function) + rich(
            "[{of}]" if function.endswith(")") else "({of})", of=argument_text(argument)
        )

    return signed_sum((coefficient, symbol(function, argument)) for coefficient, function, argument in terms)
