"""The stability functions, plotted and in a table."""

import math

import numpy as np

from ....drawing.blocks import Block, Cell, Heading, Note, Table
from ....drawing.scene import AROUND, LEFT, Axis, Handle, Label, Mark, Path, Plot, Readout, Scene
from ....drawing.structures import symbols
from ....drawing.text import literal, number, plain, rich
from ....i18n import N_, _, cached, format_decimals, format_number
from ....mechanics.by_hand.function_values import PROPPED_POLE, TABLE, FunctionValues, functions_at
from ....mechanics.by_hand.notation import NOTATIONS
from .common import within
from .formulas import definitions, function_text

TITLE = N_("Stability functions")
LAST = 6.28  # just short of the pole at 2π
_HINGED = ("φ1", "η1")
_MULTIPLIES = {"φ1": "3$EI/l$", "φ2": "4$EI/l$", "φ3": "2$EI/l$", "φ4": "6$EI/l²$", "η1": "3$EI/l³$", "η2": "12$EI/l³$"}


def functions_scene(result: FunctionValues) -> Scene:
    """The values at one ν, on their curves and over the table."""
    if result.in_tension:
        meaning = _("Tension stiffens a member. The functions are the hyperbolic ones, with $iν$ in place of $ν$.")
    else:
        meaning = _("Compression softens a member. Where a function is negative, its neighbours have to hold it up.")
    return Scene(
        readouts=[Readout(function_text(s), format_number(value, pad=True)) for s, value in result.values.items()],
        panels=[_plot(result, hinged) for hinged in (False, True)],
        formula=rich(
            _("The force over the Euler load between pins: $(ν/π)²$ = **{ratio}**"),
            ratio=format_number(result.euler_ratio, pad=True),
        ),
        meaning=rich(meaning),
        below=_reference(result.notation, result.in_tension),
    )


def _plot(result: FunctionValues, hinged: bool) -> Plot:
    background, shown, y = _background(result.notation, result.in_tension, hinged)
    marks = [symbols.line(result.nu + 1j * y.low, result.nu + 1j * y.high, tone="response", width=1, dash="dotted")]
    marks += [
        symbols.dot(complex(result.nu, result.values[s]), "response", 3.5)
        for s in shown
        if y.low < result.values[s] < y.high
    ]
    knob = Handle(complex(result.nu, min(max(result.values[shown[0]], y.low), y.high)))
    x = Axis(0, 2 * math.pi, rich("$ν$"))
    return Plot(marks=[*marks, *background, knob], x=x, y=y, description=plain(y.title), min_width=310, height=340)


@cached(12)
def _background(key: str, in_tension: bool, hinged: bool) -> tuple[list[Mark], list[str], Axis]:
    notation = NOTATIONS[key]
    shown = [symbol for symbol, (_multiple, name) in notation.functions.items() if (name in _HINGED) == hinged]
    unit = 1 if key == "russian" else 4
    low, high = (0, 5 * unit) if in_tension else (-3 * unit, 3 * unit)
    title = _("far end hinged") if hinged else _("both ends rigidly joined")
    marks: list[Mark] = [symbols.line(0, 2 * math.pi, tone="muted", width=1)]
    labels: list[Mark] = []
    pieces = [np.linspace(0, LAST, 120)]
    if hinged and not in_tension:
        pieces = [np.linspace(0, PROPPED_POLE - 0.01, 90), np.linspace(PROPPED_POLE + 0.01, LAST, 50)]
        marks.append(
            symbols.line(PROPPED_POLE + 1j * low, PROPPED_POLE + 1j * high, tone="reference", width=1.2, dash="dashed")
        )
        labels.append(
            Label(
                rich(_("pole, {nu}"), nu=number(PROPPED_POLE)),
                [PROPPED_POLE + 0.9j * high, PROPPED_POLE + 0.7j * high],
                [LEFT],
                "reference",
                12,
            )
        )
    for symbol in shown:
        for nu in pieces:
            points = within(nu, functions_at(nu, key, in_tension)[symbol], low, high)
            marks.append(Path(points, tone="response", width=2))
            inside = points[(np.abs(points.imag - (low + high) / 2) < 0.42 * (high - low)) & (points.real < 6.1)]
            if inside.size:  # the curves lie farthest apart where they leave the plot
                labels.append(Label(function_text(symbol), inside[::-2][:8], AROUND, "response", 14, 4))
    return marks + labels, shown, Axis(low, high, literal(title))


@cached(6)
def _reference(key: str, in_tension: bool) -> list[Block]:
    """The definitions and the table."""
    notation = NOTATIONS[key]
    uses: list[list[Cell]] = []
    for symbol, (multiple, name) in notation.functions.items():
        term = _MULTIPLIES[name] if multiple == 1 else _MULTIPLIES[name].lstrip("0123456789")
        uses.append([function_text(symbol), rich(term), _("hinged") if name in _HINGED else _("rigidly joined")])
    values = functions_at(TABLE, key, in_tension)
    rows = (
        [format_decimals(nu, 1), *(format_decimals(v, 4) for v in row)]
        for nu, *row in zip(TABLE, *values.values(), strict=True)
    )
    return [
        Heading(literal(_("Definitions")), minor=True),
        *definitions(notation),
        Table.of([_("Function"), _("Multiplies"), _("Far end")], *uses, words=3),
        Heading(literal(_("Table")), minor=True),
        Note(rich(_("It stops short of $ν$ = 2π, where a member between clamped ends buckles.")), "aside"),
        Table.of([rich("$ν$"), *map(function_text, values)], *rows, words=0),
    ]
