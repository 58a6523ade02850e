"""A beam-column's deflection and moment, beside their growth with the axial load."""

from dataclasses import replace

import numpy as np

from ...drawing.palette import Tone
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.amplification import estimate_verdict, times
from ...drawing.structures.frames import FrameDrawing
from ...drawing.text import literal, number, rich
from ...i18n import N_, _, cached, format_number
from ...mechanics.arrays import Points
from ...mechanics.columns.beam_column import BentMember, LoadedMember

LOADINGS = {
    "uniform": N_("uniform load"),
    "point": N_("force at mid-height"),
    "end-moments": N_("end moments"),
    "eccentric": N_("eccentric load, 10 mm"),
    "bow": N_("initial bow, L/1000"),
    "self-weight": N_("own weight, on a cantilever"),
}
_HIGHEST = 5
_ROOM = 2.5  # first order keeps its size in the pictures, until second order is this many times larger
_WIDE = 0.9  # metres


def beam_column_scene(member: LoadedMember, result: BentMember | None) -> Scene:
    """Without a result, the member is at its critical load."""
    ratio, (moment, deflection) = (result.load_ratio, result.amplifications) if result else (1.0, (None, None))
    marks, curve, x, y = _curves(member)
    height = (moment or 1) if result else _HIGHEST
    knob = Handle(complex(ratio, min(height, _HIGHEST)), "response" if height < _HIGHEST else "reference")
    description = _("How much the axial load adds to the moment and to the deflection.")
    plot = Plot(marks=[*marks, knob], x=x, y=y, curve=curve, description=description, min_width=300, height=350)
    scene = Scene(
        readouts=[
            Readout(literal(_("Deflection grows")), times(deflection), "response"),
            Readout(literal(_("Moment grows")), times(moment), "response"),
            Readout(rich(_("Estimate 1/(1 − $F/F_k$)")), times(result.estimate if result else None)),
        ],
        panels=[_deflection(member, result, ratio), _moment(member, result), plot],
    )
    if not result:
        return replace(scene, warnings=[_("At the critical load this theory ends: it gives no deflection.")])
    value = format_number(result.estimate)
    formula = rich("1/(1 − $F/F_k$) = 1/(1 − {ratio}) = **{value}**", ratio=number(ratio), value=value)
    verdict = estimate_verdict(result.estimate, moment, ratio)
    key = literal(" " + _("In the sketches, first order is dashed.")) * bool(moment or deflection)
    return replace(scene, formula=formula, meaning=verdict + key)


@cached(4)
def _structure(member: LoadedMember) -> tuple[list[Mark], list[Mark], complex]:
    """The member on its supports, its loads with the sizes of the constant ones, and its head."""
    drawing = FrameDrawing(member.frame)
    loads = [mark for mark in drawing.loads() if not (isinstance(mark, Label) and mark.tone == "load")]
    # The word "constant" follows a comma and a space. A comma alone may be the decimal mark.
    loads = [replace(m, text=literal(m.text[0][0].partition(", ")[0])) if isinstance(m, Label) else m for m in loads]
    return [drawing.members("muted", 1.4), *drawing.fittings()], loads, drawing.high


def _sketch(marks: list[Mark], head: complex, caption: str) -> Sketch:
    return Sketch(
        marks=marks,
        low=complex(-_WIDE),
        high=head + _WIDE,
        margins=(30, 54, 60, 34),
        caption=literal(caption),
        description=caption,
        weight=0.3,
        min_width=205,
        height=350,
    )


def _deflection(member: LoadedMember, result: BentMember | None, ratio: float) -> Sketch:
    marks, loads, head = _structure(member)
    load = Label(rich("{ratio} $F_k$", ratio=number(ratio)), [head], [RIGHT], "load", 12, 9, 36 * UP)
    if not result or not result.amplifications[1]:
        return _sketch([*marks, *loads, load], head, _("deflection"))
    first, second = result.max_deflections
    scale = float(f"{_WIDE / max(_ROOM * first, second):.2g}")
    lines = scale * result.diagrams[1, :, ::8] + np.linspace(0, head, 25)
    tip = lines[
        1, lines[1].real.argmax() if abs(lines[1].real.min()) < 1.01 * lines[1].real.max() else lines[1].real.argmin()
    ]
    bent: list[Mark] = [
        Path(lines[0], tone="reference", dash="dashed"),
        Path(lines[1], tone="response", width=3),
        Label(number(1e3 * second, "mm", 3), [tip], [RIGHT if tip.real > 0 else LEFT], "response", 12),
    ]
    caption = _("deflection, drawn × {scale}").format(scale=format_number(scale))
    return _sketch([*marks, *bent, *loads, load], head, caption)


def _moment(member: LoadedMember, result: BentMember | None) -> Sketch:
    marks, _loads, head = _structure(member)
    if not result or not result.amplifications[0]:
        return _sketch(marks, head, _("moment"))
    first, second = result.max_moments
    lines = _WIDE / max(_ROOM * first, second) * result.diagrams[0, :, ::8] + np.linspace(0, head, 25)
    tip = lines[1, np.abs(lines[1].real).round(9).argmax()]
    outlines = np.hstack([np.zeros((2, 1)), lines, np.full((2, 1), head)])
    diagram: list[Mark] = [
        Path(outlines[1], width=0, fill="response", opacity=0.16),
        Path(outlines[1], tone="response"),
        Path(outlines[0], tone="reference", dash="dashed"),
        Label(number(second, "kN·m", 3), [tip], [RIGHT if tip.real > 0 else LEFT], "response", 12),
    ]
    return _sketch([*diagram, *marks], head, _("moment, on the side in tension"))


@cached(4)
def _curves(member: LoadedMember) -> tuple[list[Mark], Curve, Axis, Axis]:
    ratios = np.linspace(0.001, 0.99, 67)
    moment, deflection, estimate = ratios + 1j * member.amplification_curves(ratios).clip(max=2 * _HIGHEST)
    path = Path(moment, tone="response", width=2.6)
    # The curves lie close together, so each name stands on the side where its curve is outermost.
    names: list[tuple[str, Points, Tone]] = [
        (_("estimate"), estimate, "reference"),
        (_("deflection"), deflection, "response"),
        (_("moment"), moment, "response"),
    ]
    names.sort(key=lambda named: -round(named[1][45].imag, 6))
    marks: list[Mark] = [
        symbols.line(1, 1 + 1j * _HIGHEST, tone="load", dash="dashed"),
        Path(estimate, tone="reference", width=1.6, dash="dashed"),
        Path(deflection, tone="response", width=1.2),
        path,
        Label(literal(_("critical load")), [1 + 0.4j], [LEFT], "load", 12),
    ]
    upper, middle, lower = (curve[45].imag for _word, curve, _tone in names)
    places = [(46, UP + LEFT), (50, LEFT if upper - middle < middle - lower else RIGHT), (42, DOWN + RIGHT)]
    for (word, curve, tone), (index, side) in zip(names, places, strict=True):
        marks.append(Label(literal(word), curve[[index]], [side], tone, 12, leader=True))
    x, y = Axis(0, 1.04, rich(_("load ratio $F/F_k$"))), Axis(0, _HIGHEST, literal(_("second / first order")))
    return marks, Curve(literal(_(LOADINGS[member.loading])), [path]), x, y
