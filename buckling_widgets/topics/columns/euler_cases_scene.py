"""Six columns in their modes, with their buckling lengths."""

import numpy as np

from ...drawing.scene import DOWN, RIGHT, UP, Label, Mark, Path, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.text import literal, number, plain, rich, signed_sum
from ...i18n import _, cached, format_quantity
from ...mechanics.arrays import Floats, Points
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.euler_cases import EulerColumns, wave

# Each in terms of αL.
_EQUATIONS = {
    "pinned-pinned": "sin $αL$ = 0",
    "fixed-free": "cos $αL$ = 0",
    "fixed-pinned": "tan $αL = αL$",
    "fixed-fixed": "2(1 − cos $αL$) = $αL$ sin $αL$",
    "fixed-guided": "sin $αL$ = 0",
    "pinned-guided": "cos $αL$ = 0",
}
HEIGHTS = np.linspace(0, 1, 49)
_AMPLITUDE = 0.11


def euler_cases_scene(result: EulerColumns) -> Scene:
    """From the weakest to the strongest."""
    loads, lengths, buckled = result.critical_loads, result.buckling_lengths, result.buckled
    order = sorted(END_CASES, key=lambda ends: round(wave(ends, 1).root, 6))
    table = [
        [
            literal(_("Foot – head")),
            rich(_("Equation, $α² = F/EI$")),
            rich("$αL$"),
            rich("$K$"),
            rich("$L_cr$ (m)"),
            rich("$F_k$ (kN)"),
        ]
    ]
    for ends in order:
        values = wave(ends, result.mode).root, wave(ends, result.mode).K, lengths[ends], loads[ends] / 1e3
        table.append([literal(_(END_CASES[ends].name)), rich(_EQUATIONS[ends]), *map(number, values)])
    meaning = _("The dots are inflection points, and the buckling length is the distance between two of them.")
    if result.mode > 1:
        meaning += " " + _("A column reaches a higher mode only if something holds it against the lower ones.")
    else:
        meaning += " " + _("Where a column has only one, the other lies on its mirror image.")
    return Scene(
        readouts=[
            Readout(rich(_("Load $F$")), _kn(result.load), "load"),
            Readout(
                literal(_("Buckled") if result.mode == 1 else _("Past this mode's load")),
                _("{count} of 6").format(count=len(buckled)),
                "load",
            ),
            Readout(rich(_("Weakest $F_k$")), _kn(min(loads.values()))),
            Readout(rich(_("Strongest $F_k$")), _kn(max(loads.values()))),
        ],
        panels=[_column(ends, result.mode, ends in buckled) for ends in order],
        formula=rich(
            "$F_k = π²EI/(KL)²$ = π² × {EI} / ($K$ × {L})² = **{load}** / $K²$",
            EI=format_quantity(result.EI / 1e3, "kN·m²"),
            L=format_quantity(result.length, "m"),
            load=_kn(result.euler_load),
        ),
        meaning=literal(meaning),
        table=table,
    )


def _kn(force: float) -> str:
    return format_quantity(force / 1e3, "kN")


@cached()
def _column(ends: str, mode: int, buckled: bool) -> Sketch:
    """A column that still stands is straight, beside the shape that it would take."""
    case, shape = END_CASES[ends], wave(ends, mode)

    def points(heights: Floats | list[float]) -> Points:
        return np.asarray(_AMPLITUDE * shape.deflection(np.asarray(heights)) + 1j * np.asarray(heights))

    axis, (low, high) = points(HEIGHTS), shape.inflections[:2]
    head = complex(axis[-1]) if buckled else 1j
    marks: list[Mark] = [
        symbols.line(0, 1j, tone="reference" if buckled else "ink", width=1 if buckled else 3),
        Path(axis, tone="response", width=3.2 if buckled else 1.3, dash="solid" if buckled else "dashed"),
    ]
    if low < 0 or high > 1:
        marks.append(
            Path(
                points(np.linspace(low, 0, 20) if low < 0 else np.linspace(1, high, 20)),
                tone="reference",
                dash="dotted",
            )
        )
    marks += [*symbols.support(0j, case.foot, DOWN), *symbols.support(head, case.head, UP)]
    marks += symbols.arrow(head, DOWN, (12 if "rz" in case.head else 6) * UP, 28)
    marks += [symbols.dot(complex(point), "response", 3) for point in points(shape.inflections)]
    length = signed_sum([(round(shape.K, 3), rich("$L$"))])
    marks += symbols.dimension(complex(_AMPLITUDE, low), complex(_AMPLITUDE, high), 26, length)
    words = (_("stands"), _("buckled")) if mode == 1 else (_("not reached"), _("reached"))
    state = Label(
        literal(words[buckled]),
        [-0.02 + 0.5j, -_AMPLITUDE + 0.5j],
        [-RIGHT],
        "load" if buckled else "muted",
        12,
        5,
        upright=True,
    )
    top, span = max(high, 1), max(1, *(wave(other, mode).K for other in END_CASES))  # all six to one scale
    return Sketch(
        marks=[*marks, Label(literal(_(case.name)), [1j * top], [UP], "ink", 12, 48), state],
        low=complex(-_AMPLITUDE, top - span),
        high=complex(_AMPLITUDE, top),
        margins=(40, 70, 48, 30),
        description=f"{_(case.name)}: {plain(state.text)}",
        min_width=135,
        height=400,
    )
