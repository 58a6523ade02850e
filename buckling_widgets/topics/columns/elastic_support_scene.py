"""A column's modes on its spring, beside the curve that gives its critical load."""

from dataclasses import replace

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.frames import FrameDrawing
from ...drawing.text import Text, literal, number, plain, rich
from ...i18n import N_, _, cached, format_number, format_quantity
from ...mechanics.arrays import Points
from ...mechanics.columns.elastic import CLAMPED_BETA, SprungColumn, beam_for, brace_curve, spring_as_beam, spring_for
from ...mechanics.frames.frame import Frame

PRESETS = {
    "base-spring": N_("Cantilever on a spring"),
    "brace": N_("Pinned column with a brace"),
    "two-spans": N_("Two spans between fixed ends"),
}
STIFFEST = {"brace": 250.0, "two-spans": 60.0}


def elastic_support_scene(column: SprungColumn) -> Scene:
    """A rotational spring is shown with its equation, and a brace with its two modes."""
    return _base_scene(column) if column.preset == "base-spring" else _brace_scene(column)


def _readouts(column: SprungColumn) -> list[Readout]:
    return [
        Readout(
            rich(_("Critical load $F_k$")), format_quantity(column.critical_loads[0], "EI/L²", pad=True), "response"
        ),
        Readout(rich(_("Buckling length $L_cr$")), format_quantity(column.K, "L", pad=True)),
    ]


def _mode(frame: Frame, mode: Points, caption: Text, min_width: float, governs: bool = True) -> Sketch:
    drawing = FrameDrawing(frame, mode)
    shape = replace(drawing.moving(), tone="response" if governs else "reference")
    arrow = (mark for mark in drawing.loads() if isinstance(mark, Path))  # the load has no size of its own here
    marks = [drawing.members("reference", 1.2), shape, *drawing.fittings(), *arrow]
    sketch = drawing.sketch(marks, caption, plain(caption))
    return replace(sketch, margins=(34, 56, 50, 30), min_width=min_width, weight=0.2, height=360)


def _base_scene(column: SprungColumn) -> Scene:
    k, beta = column.stiffness, column.beta
    loss = format_number(100 * (column.loss or 0), 2)
    marks, curve = _tangent_curve()
    level: list[Mark] = [
        symbols.line(1j * k, 1.7 + 1j * k, tone="load", width=1.4),
        symbols.line(beta, complex(beta, k), tone="response", width=1.2, dash="dotted"),
        Label(rich("$kL/EI$ = {k}", k=number(k)), [0.05 + 1j * k], [UP + RIGHT], "load", 12, 4),
    ]
    plot = Plot(
        marks=[*level, *marks, Handle(complex(beta, k))],
        x=Axis(0, 1.7, rich("$β = L√(F/EI)$")),
        y=Axis(0, 22, rich("$β$ tan $β$")),
        curve=curve,
        description=_("β tan β meets the spring's stiffness at β = {beta}.").format(beta=format_number(beta)),
        min_width=300,
        height=360,
    )
    beam = rich(_("the same as a beam of {ratio} $EI$"), ratio=number(beam_for(k), figures=3))
    meaning = _(
        "That is {loss} % less than on a rigid clamp. The spring stands for whatever holds the foot: here a beam of "
        "length $L$, which resists a rotation with $k = 3EI_b/L$."
    )
    return Scene(
        readouts=[
            *_readouts(column),
            Readout(rich(_("Root $β$")), format_number(beta, pad=True)),
            Readout(literal(_("Below a rigid clamp")), f"{loss} %", "load"),
        ],
        panels=[
            _mode(column.frame, column.modes[0], literal(_("on a spring")), 140),
            _mode(*spring_as_beam(column), beam, 250),
            plot,
        ],
        formula=rich(
            "$β$ tan $β$ = {k},   $F_k = β²EI/L²$ = {beta}² $EI/L²$ = **{load}** $EI/L²$",
            k=number(k),
            beta=number(beta),
            load=format_number(column.critical_loads[0]),
        ),
        meaning=rich(meaning, loss=loss),
    )


@cached()
def _tangent_curve() -> tuple[list[Mark], Curve]:
    beta = np.r_[np.linspace(0, 1.2, 25), np.linspace(1.21, 1.52, 32)]
    path = Path(beta + 1j * spring_for(beta), tone="response", width=2.8)
    clamp = CLAMPED_BETA + 1j * np.array([0, 22, 2, 4, 8])
    marks: list[Mark] = [
        symbols.line(*clamp[:2], tone="reference", width=1.2, dash="dashed"),
        path,
        Label(
            literal(_("rigid clamp, π/2")),
            clamp[2:] + 3j,
            [RIGHT],
            "reference",
            12,
            4,
            upright=True,
            optional=True,
            near=True,
        ),
    ]
    return marks, Curve(rich("$β$ tan $β$"), [path])


def _brace_scene(column: SprungColumn) -> Scene:
    k, (first, second), full = column.stiffness, column.critical_loads, column.full_bracing or 0
    marks, curve, x, y = _brace_plot(column.preset)
    if k < full:
        meaning = _(
            "The first mode still moves the spring, so a stiffer one would help, until the two modes change places."
        )
    else:
        meaning = _(
            "The first mode leaves the spring still, so it acts as a rigid support. More stiffness buys nothing."
        )
    guide = symbols.line(k, complex(k, first), tone="response", width=1.2, dash="dotted")
    plot = Plot(
        marks=[guide, *marks, Handle(complex(k, first))],
        x=x,
        y=y,
        curve=curve,
        description=meaning,
        min_width=330,
        height=360,
    )
    captions = (
        rich(_("mode {n}: {load} $EI/L²$"), n=str(n), load=number(load)) for n, load in enumerate((first, second), 1)
    )
    return Scene(
        readouts=[
            *_readouts(column),
            Readout(rich(_("The mode changes at $k$")), format_quantity(full, "EI/L³"), "load"),
        ],
        panels=[
            *(_mode(column.frame, column.modes[n], caption, 165, not n) for n, caption in enumerate(captions)),
            plot,
        ],
        formula=rich("$k$ = {k} $EI/L³$:   $F_k$ = **{load}** $EI/L²$", k=number(k), load=format_number(first)),
        meaning=literal(meaning),
    )


@cached()
def _brace_plot(preset: str) -> tuple[list[Mark], Curve, Axis, Axis]:
    rising, end = brace_curve(preset), STIFFEST[preset]
    corner = complex(rising[-1])
    path = Path(np.r_[rising, complex(end, corner.imag)], tone="response", width=2.8)
    marks: list[Mark] = [
        symbols.line(1j * corner.imag, corner, tone="reference", width=1.2, dash="dashed"),
        path,
        symbols.diamond(corner, "load"),
        Label(literal(_("the mode changes")), [corner], [UP], "load", 12, 14),
        Label(
            literal(_("symmetric")),
            rising[[8, 12, 5, 18]],
            [DOWN + RIGHT, UP + LEFT],
            "response",
            12,
            12,
            optional=True,
        ),
        Label(
            literal(_("antisymmetric")), [complex(end, corner.imag)], [DOWN + LEFT], "response", 12, 14, optional=True
        ),
    ]
    x, y = (
        Axis(0, end, rich(_("stiffness $kL³/EI$"))),
        Axis(0, 1.25 * corner.imag, rich(_("critical load $F_k L²/EI$"))),
    )
    return marks, Curve(literal(_(PRESETS[preset])), [path]), x, y
