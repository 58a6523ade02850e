"""The stability functions, plotted and in a table."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ....drawing.blocks import Block, Cell, Heading, Note, Table
from ....drawing.canvas import Drag
from ....drawing.scene import AROUND, LEFT, Axis, Handle, Label, Mark, Path, Plot, Readout, Scene
from ....drawing.structures import symbols
from ....drawing.text import literal, number, plain, rich
from ....explorer.base import Explorer
from ....explorer.control_panel import Buttons
from ....explorer.kept import Row
from ....explorer.parameters import Choice, Slider
from ....i18n import N_, _, cached, format_decimals, format_number
from ....mechanics.by_hand.notation import NOTATIONS
from ....mechanics.columns.ends import END_CASES
from ....mechanics.frozen import Frozen
from .common import within
from .formulas import definitions, function_text

_LAST = 6.28  # just short of the pole at 2π
_TABLE = np.arange(63) / 10
_HINGED = ("φ1", "η1")
_PROPPED = math.pi / END_CASES["fixed-pinned"].K
_MULTIPLIES = {"φ1": "3$EI/l$", "φ2": "4$EI/l$", "φ3": "2$EI/l$", "φ4": "6$EI/l²$", "η1": "3$EI/l³$", "η2": "12$EI/l³$"}


@dataclass(frozen=True)
class FunctionValues(Frozen):
    """Each function of the notation, by its symbol."""

    nu: float
    values: Mapping[str, float]


class StabilityFunctions(Explorer):
    """How an axial force changes the end forces of a member.

    Example:
        `StabilityFunctions(nu=2).result.values["φ1"]`
    """

    title = N_("Stability functions")
    question = N_("How much of its bending stiffness does a member keep under an axial force?")

    nu = Slider(2.0, 0.0, _LAST, 0.01, label=N_("Parameter $ν = l√(N/EI)$"), main=True)
    notation = Choice("russian", {key: notation.name for key, notation in NOTATIONS.items()}, label=N_("Functions"))
    force = Choice("compression", {"compression": N_("compression"), "tension": N_("tension")}, label=N_("Axial force"))
    _long = True

    def solve(self) -> FunctionValues:
        values = NOTATIONS[self.notation].values(np.array(self._sign() * self.nu**2))
        return FunctionValues(self.nu, {symbol: float(value) for symbol, value in values.items()})

    def draw(self, result: FunctionValues) -> Scene:
        if self.force == "tension":
            meaning = _("Tension stiffens a member. The functions are the hyperbolic ones, with $iν$ in place of $ν$.")
        else:
            meaning = _(
                "Compression softens a member. Where a function is negative, its neighbours have to hold it up."
            )
        ratio = (result.nu / math.pi) ** 2
        return Scene(
            readouts=[
                Readout(function_text(symbol), format_number(value, pad=True))
                for symbol, value in result.values.items()
            ],
            panels=[self._plot(result, hinged) for hinged in (False, True)],
            formula=rich(
                _("The force over the Euler load between pins: $(ν/π)²$ = **{ratio}**"),
                ratio=format_number(ratio, pad=True),
            ),
            meaning=rich(meaning),
            below=_reference(self.notation, self._sign()),
        )

    def _sign(self) -> int:
        return 1 if self.force == "compression" else -1

    def _plot(self, result: FunctionValues, hinged: bool) -> Plot:
        background, shown, y = _background(self.notation, self._sign(), hinged)
        marks = [symbols.line(result.nu + 1j * y.low, result.nu + 1j * y.high, tone="response", width=1, dash="dotted")]
        marks += [
            symbols.dot(complex(result.nu, result.values[s]), "response", 3.5)
            for s in shown
            if y.low < result.values[s] < y.high
        ]
        knob = Handle(complex(result.nu, min(max(result.values[shown[0]], y.low), y.high)))
        x = Axis(0, 2 * math.pi, rich("$ν$"))
        return Plot(marks=[*marks, *background, knob], x=x, y=y, description=plain(y.title), min_width=310, height=340)

    def button_rows(self) -> list[Buttons]:
        return [{_("Reset"): self.reset}, super().button_rows()[1]]

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("nu", drag.x)

    def csv_rows(self) -> Iterator[Row]:
        values = NOTATIONS[self.notation].values(self._sign() * _TABLE**2)
        yield "ν", *values
        yield from np.column_stack([_TABLE, *values.values()]).tolist()


@cached(12)
def _background(key: str, sign: int, hinged: bool) -> tuple[list[Mark], list[str], Axis]:
    notation = NOTATIONS[key]
    shown = [symbol for symbol, (_multiple, name) in notation.functions.items() if (name in _HINGED) == hinged]
    unit = 1 if key == "russian" else 4
    low, high = (-3 * unit, 3 * unit) if sign > 0 else (0, 5 * unit)
    title = _("far end hinged") if hinged else _("both ends rigidly joined")
    marks: list[Mark] = [symbols.line(0, 2 * math.pi, tone="muted", width=1)]
    labels: list[Mark] = []
    pieces = [np.linspace(0, _LAST, 120)]
    if hinged and sign > 0:
        pieces = [np.linspace(0, _PROPPED - 0.01, 90), np.linspace(_PROPPED + 0.01, _LAST, 50)]
        marks.append(
            symbols.line(_PROPPED + 1j * low, _PROPPED + 1j * high, tone="reference", width=1.2, dash="dashed")
        )
        labels.append(
            Label(
                rich(_("pole, {nu}"), nu=number(_PROPPED)),
                [_PROPPED + 0.9j * high, _PROPPED + 0.7j * high],
                [LEFT],
                "reference",
                12,
            )
        )
    for symbol in shown:
        for nu in pieces:
            points = within(nu, notation.values(sign * nu**2)[symbol], low, high)
            marks.append(Path(points, tone="response", width=2))
            inside = points[(np.abs(points.imag - (low + high) / 2) < 0.42 * (high - low)) & (points.real < 6.1)]
            if inside.size:  # the curves lie farthest apart where they leave the plot
                labels.append(Label(function_text(symbol), inside[::-2][:8], AROUND, "response", 14, 4))
    return marks + labels, shown, Axis(low, high, literal(title))


@cached(6)
def _reference(key: str, sign: int) -> list[Block]:
    """The definitions and the table."""
    notation = NOTATIONS[key]
    uses: list[list[Cell]] = []
    for symbol, (multiple, name) in notation.functions.items():
        term = _MULTIPLIES[name] if multiple == 1 else _MULTIPLIES[name].lstrip("0123456789")
        uses.append([function_text(symbol), rich(term), _("hinged") if name in _HINGED else _("rigidly joined")])
    values = notation.values(sign * _TABLE**2)
    rows = (
        [format_decimals(nu, 1), *(format_decimals(v, 4) for v in row)]
        for nu, *row in zip(_TABLE, *values.values(), strict=True)
    )
    return [
        Heading(literal(_("Definitions")), minor=True),
        *definitions(notation),
        Table.of([_("Function"), _("Multiplies"), _("Far end")], *uses, words=3),
        Heading(literal(_("Table")), minor=True),
        Note(rich(_("It stops short of $ν$ = 2π, where a member between clamped ends buckles.")), "aside"),
        Table.of([rich("$ν$"), *map(function_text, values)], *rows, words=0),
    ]
