"""A warmed bar beside its stress."""

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.text import Text, literal, number, plain, rich
from ...i18n import _, format_number, format_quantity
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.warmed import WarmedColumn

HOTTEST = 200.0
_ALONG = np.linspace(0, 1, 41)
_EXAGGERATION = 5


def warmed_bar_scene(result: WarmedColumn) -> Scene:
    """The bar is taken to be round."""
    return Scene(
        readouts=[
            Readout(
                rich(_("Buckles at $ΔT_k$")),
                format_quantity(result.critical_warming, "K"),
                "load" if result.critical_warming <= result.yield_warming else "reference",
            ),
            Readout(literal(_("Straight, it would yield at")), format_quantity(result.yield_warming, "K"), "yield"),
            Readout(literal(_("Mean compression")), format_quantity(result.stress / 1e6, "MPa"), "response"),
        ],
        panels=[_bar(result), _plot(result)],
        formula=rich(
            "$ΔT_k = π²/(αλ²)$ = π² / ({alpha} × {slenderness}²) = **{value}**",
            alpha=number(result.alpha * 1e6) + literal("×10⁻⁶/K"),
            slenderness=number(result.slenderness),
            value=format_quantity(result.critical_warming, "K"),
        ),
        meaning=_meaning(result),
    )


def _meaning(bar: WarmedColumn) -> Text:
    if bar.buckled and bar.yielded:
        message = _(
            "It has buckled, and its bending made it yield at {limit}. Past that, elastic theory no longer holds."
        )
        return rich(message, limit=number(bar.first_yield_warming, "K"))
    if bar.buckled:
        return literal(
            _("It has buckled: more warmth goes into the bow and not into force, until bending makes it yield.")
        )
    if bar.warming > bar.limit_warming:
        return literal(
            _("This bar is too stocky to buckle elastically. It has yielded, and the elastic formula does not apply.")
        )
    return rich(
        _("It is still straight, with $σ = EαΔT$. A stiffer material would not help: $E$ cancels out of $ΔT_k$.")
    )


def _bar(bar: WarmedColumn) -> Sketch:
    ends = END_CASES["fixed-fixed"]
    rise = _EXAGGERATION * bar.deflection_over_length
    axis = _ALONG + 1j * rise * ends.mode(_ALONG)
    marks: list[Mark] = [
        symbols.line(0, 1, tone="reference", width=1, dash="dotted"),
        Path(axis, tone="yield" if bar.yielded else "response", width=4),
        symbols.ground(0j, LEFT),
        symbols.ground(1 + 0j, RIGHT),
        Label(rich("$ΔT$ = {value}", value=number(bar.warming, "K")), [0.5], [DOWN], "load", gap=10),
    ]
    if bar.buckled:
        marks.append(
            Label(
                rich("$δ = L$/{ratio}", ratio=number(1 / bar.deflection_over_length, figures=3)),
                [axis[20]],
                [UP],
                "response",
            )
        )
    caption = _("round bar, deflection drawn {scale} × larger").format(scale=format_number(_EXAGGERATION))
    return Sketch(
        marks=marks,
        low=-0.05j,
        high=1 + 0.2j,
        margins=(22, 30, 22, 30),
        caption=literal(caption),
        description=plain(_meaning(bar)),
        min_width=300,
        height=300,
    )


def _plot(bar: WarmedColumn) -> Plot:
    corner = complex(min(bar.limit_warming, HOTTEST), bar.stress_at(HOTTEST) / 1e6)
    yields = complex(min(bar.first_yield_warming, HOTTEST), corner.imag)
    path = Path(np.r_[np.linspace(0, corner, 12), yields], tone="response", width=2.8)
    beyond = Path(np.array([yields, complex(HOTTEST, corner.imag)]), tone="response", width=2, dash="dotted")
    strength = 1j * bar.material.strength / 1e6
    marks: list[Mark] = [
        symbols.line(strength, HOTTEST + strength, tone="yield", width=1.2, dash="dashed"),
        Label(rich(_("strength $f_y$")), [2 + strength], [UP + RIGHT], "yield", 12, 4),
        path,
        beyond,
    ]
    if bar.critical_warming <= bar.yield_warming:
        marks += [
            symbols.diamond(corner, "load"),
            Label(literal(_("buckles")), [corner], [UP + LEFT, DOWN + RIGHT, UP + RIGHT], "load", 12, 12),
        ]
    return Plot(
        marks=[*marks, Handle(complex(bar.warming, bar.stress / 1e6))],
        x=Axis(0, HOTTEST, rich(_("warming $ΔT$ (K)"))),
        y=Axis(0, 520, rich(_("mean compression $σ$ (MPa)"))),
        curve=Curve(rich("$λ$ = {value}", value=number(bar.slenderness)), [path, beyond]),
        description=_("Stress against warming."),
        min_width=320,
        height=300,
    )
