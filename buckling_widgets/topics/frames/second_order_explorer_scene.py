"""First- and second-order moments and deflections, beside the growth of their ratio."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...drawing.layout import round_up
from ...drawing.palette import Tone
from ...drawing.scene import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Axis,
    Curve,
    Dash,
    Handle,
    Label,
    Mark,
    Path,
    Plot,
    Readout,
    Scene,
    Sketch,
)
from ...drawing.structures import symbols
from ...drawing.structures.amplification import estimate_verdict, times
from ...drawing.structures.bending import deflected, moment_diagram, ordinates, tip_label
from ...drawing.structures.frames import FrameDrawing, short
from ...drawing.text import Text, literal, number, rich
from ...i18n import N_, _, cached, format_number
from ...mechanics.arrays import Floats
from ...mechanics.frames.amplification import amplification_curves
from ...mechanics.frames.response import Response
from ...mechanics.frames.second_order import ImperfectFrame, SecondOrder

TITLE = N_("Second order")
_MOST_FOR_A_CURVE = 200
_HIGHEST_RATIO = 5
# First order keeps its size in the pictures, until second order is this many times larger and fills them.
_ROOM = 2
_STYLES: tuple[tuple[Tone, Dash], ...] = (("reference", "dashed"), ("response", "solid"))


def slider_end(problem: ImperfectFrame) -> float:
    """A little past the critical load."""
    if not problem.critical:
        return 5.0
    step = round_up(problem.critical / 40)
    return float(f"{(1.04 * problem.critical // step + 1) * step:.10g}")


def second_order_scene(result: SecondOrder, apart: bool, problem: ImperfectFrame | None = None) -> Scene:
    """Both orders on one frame, or `apart` in pictures of their own. The plot needs the `problem`, to solve it."""
    units, first, second = result.frame.units, result.first_order, result.second_order
    ratios = result.amplifications
    drawing = FrameDrawing(result.frame.times(result.load_factor))
    orders = [[0], [1]] if apart else [[0, 1]]
    sketches = [_moments(drawing, result, shown) for shown in orders]
    sketches += [_deflections(drawing, result, shown) for shown in orders]
    rows = [
        (_("Largest moment ({unit})").format(unit=units.moment), first.max_moment, second.max_moment, ratios[0]),
        (
            _("Largest deflection ({unit})").format(unit=units.length),
            first.max_deflection,
            second.max_deflection,
            ratios[1],
        ),
    ]
    table = [[literal(word) for word in ("", _("First order"), _("Second order"), _("Ratio"), _("By the estimate"))]]
    for (name, one, two, ratio), estimated in zip(rows, result.estimated, strict=True):
        values = (one, two, ratio, estimated) if ratio else (0, 0, None, 0)
        table.append([literal(name), *(literal("–") if value is None else number(value) for value in values)])
    return Scene(
        readouts=[
            Readout(literal(_("Moment grows")), times(ratios[0]), "response"),
            Readout(literal(_("Deflection grows")), times(ratios[1]), "response"),
            Readout(rich(_("Estimate 1/(1 − 1/$λ$)")), times(result.estimate)),
            _critical(result.critical_load_factor),
        ],
        panels=[
            *(replace(sketch, height=290 if apart else 330) for sketch in sketches),
            *(_plot(problem, result.load_factor, ratios[0] or ratios[1]) if problem else ()),
        ],
        formula=_formula(result),
        meaning=_meaning(result),
        warnings=result.warnings,
        table=table,
    )


def refusal_scene(problem: ImperfectFrame, load_factor: float, reason: str) -> Scene:
    """The frame with its critical load, and no moment or deflection."""
    drawing = FrameDrawing(problem.frame)
    marks = [drawing.members(), *drawing.fittings(), *drawing.node_names()]
    sketch = replace(drawing.sketch(marks, literal(_("no equilibrium: the theory ends")), reason), height=330)
    names = literal(_("Moment grows")), literal(_("Deflection grows")), rich(_("Estimate 1/(1 − 1/$λ$)"))
    return Scene(
        readouts=[*(Readout(name, "–") for name in names), _critical(problem.critical)],
        panels=[sketch, *_plot(problem, load_factor, _HIGHEST_RATIO)],
        warnings=[reason],
    )


def response_scene(response: Response) -> Scene:
    """One order alone. It does not know its load factor, so no loads are drawn."""
    drawing, units = FrameDrawing(response.model), response.model.units
    standing = [*drawing.fittings(rigid=False), *drawing.node_names()]
    moments: list[Mark] = [drawing.members(), *standing]
    moves: list[Mark] = [drawing.members("muted", 1), *standing]
    caption = _("deflections")
    if response.is_bent:
        diagram, label = _moment_marks(drawing, response, _moment_scale(drawing, response.max_moment), *_STYLES[1])
        moments = [*diagram, *moments, label]
    if response.is_moved:
        scale, caption = _deflection_scale(drawing, response.max_deflection, caption)
        moves[1:1] = _deflection_marks(drawing, response, scale, 1)  # under the supports
    return Scene(
        readouts=[
            Readout(literal(name.format(unit=unit)), format_number(value, pad=True), "response")
            for name, unit, value in [
                (_("Largest moment ({unit})"), units.moment, response.max_moment * response.is_bent),
                (_("Largest deflection ({unit})"), units.length, response.max_deflection * response.is_moved),
            ]
        ],
        panels=[drawing.sketch(m, literal(words), words) for m, words in [(moments, _("moment")), (moves, caption)]],
    )


def _critical(load_factor: float | None) -> Readout:
    value = format_number(load_factor, pad=True) if load_factor else _("none")
    return Readout(literal(_("Critical load factor")), value, "load")


def _along(drawing: FrameDrawing) -> Floats:
    return np.linspace(0, 1, 1 + int(np.clip(1500 // len(drawing.lengths), 4, 32)))


def _order_name(order: int) -> str:
    return _("second order") if order else _("first order")


def _moment_scale(drawing: FrameDrawing, largest: float) -> float:
    return 1.6 * drawing.amplitude / largest


def _moment_marks(
    drawing: FrameDrawing, response: Response, scale: float, tone: Tone, dash: Dash
) -> tuple[Sequence[Mark], Mark]:
    """The diagram, and the label at its peak."""
    size, member, at = response.moment_peak
    step = ordinates(drawing, scale * response.moments(np.array([at])))[member, 0]
    label = tip_label(number(size, drawing.frame.units.moment), drawing.along(np.array([at]))[member, 0], step, tone)
    return moment_diagram(drawing, scale * response.moments(_along(drawing)), tone, dash), label


def _deflection_scale(drawing: FrameDrawing, largest: float, caption: str) -> tuple[float, str]:
    """A round scale, and the caption that owns up to it."""
    scale = float(f"{1.3 * drawing.amplitude / largest:.2g}")
    return scale, _("{what}, drawn × {scale}").format(what=caption, scale=format_number(scale))


def _deflection_marks(drawing: FrameDrawing, response: Response, scale: float, order: int) -> tuple[Mark, Mark]:
    """The shape, and the label at its peak."""
    (size, member, at), (tone, dash) = response.deflection_peak, _STYLES[order]
    step = scale * response.displacements(np.array([at]))[member, 0]
    label = tip_label(number(size, drawing.frame.units.length), drawing.along(np.array([at]))[member, 0], step, tone)
    return deflected(drawing, scale * response.displacements(_along(drawing)), tone, 1.6 + order, dash), label


def _moments(drawing: FrameDrawing, result: SecondOrder, shown: Sequence[int]) -> Sketch:
    responses = result.first_order, result.second_order
    marks: list[Mark] = []
    labels: list[Mark] = []
    if result.amplifications[0]:
        scale = _moment_scale(drawing, max(_ROOM * responses[0].max_moment, responses[1].max_moment))
        for order in reversed(shown):
            tone, dash = _STYLES[order]
            diagram, label = _moment_marks(drawing, responses[order], scale, tone, dash if len(shown) > 1 else "solid")
            marks += diagram
            labels.append(label)
    caption = (
        _("moments, first order dashed")
        if len(shown) > 1
        else _("moments, {order}").format(order=_order_name(shown[0]))
    )
    return drawing.sketch(
        [*marks, drawing.members(), *drawing.fittings(), *labels, *drawing.node_names()], literal(caption), caption
    )


def _deflections(drawing: FrameDrawing, result: SecondOrder, shown: Sequence[int]) -> Sketch:
    responses = result.first_order, result.second_order
    marks: list[Mark] = []
    labels: list[Mark] = []
    caption = _("deflections") if len(shown) > 1 else _("deflections, {order}").format(order=_order_name(shown[0]))
    if result.amplifications[1]:
        largest = max(_ROOM * responses[0].max_deflection, responses[1].max_deflection)
        scale, caption = _deflection_scale(drawing, largest, caption)
        for order in shown:
            shape, label = _deflection_marks(drawing, responses[order], scale, order)
            marks.append(shape)
            labels.insert(0, label)
    marks = [drawing.members("muted", 1), *marks, *drawing.fittings(rigid=False), *drawing.loads(), *labels]
    return drawing.sketch(marks, literal(caption), caption)


def _plot(problem: ImperfectFrame, load_factor: float, ratio: float | None) -> list[Plot]:
    if len(problem.frame.members) > _MOST_FOR_A_CURVE:
        return []
    marks, curve, x, y = _curves(problem)
    point = complex(min(load_factor, x.high), min(ratio or 1, y.high))
    knob = Handle(point, "response" if point.imag < y.high else "reference")
    if point.imag == y.high and load_factor < (problem.critical or np.inf):
        marks = [
            *marks,
            Label(literal(_("off the plot")), [point], [DOWN, DOWN + LEFT], "reference", 12, 14, optional=True),
        ]
    description = _("How much second order adds to the moment and to the deflection, against the load factor.")
    return [Plot(marks=[*marks, knob], x=x, y=y, curve=curve, description=description, min_width=320, height=270)]


@cached(2)
def _curves(problem: ImperfectFrame) -> tuple[list[Mark], Curve, Axis, Axis]:
    x = Axis(0, slider_end(problem), rich(_("load factor")))
    y = Axis(0, _HIGHEST_RATIO, literal(_("second / first order")))
    curves = amplification_curves(problem, x.high)
    lines: list[tuple[str, Floats | None, Tone, float, Dash, Sequence[complex]]] = [
        (_("estimate"), curves.estimate, "reference", 1.6, "dashed", [UP + LEFT, LEFT]),
        (_("deflection"), curves.deflection, "response", 1.2, "solid", [LEFT, UP + LEFT]),
        (_("moment"), curves.moment, "response", 2.6, "solid", [DOWN + RIGHT, RIGHT]),
    ]
    marks: list[Mark] = []
    labels: list[Mark] = []
    paths: list[Path] = []
    for (name, ratios, tone, width, dash, sides), place in zip(lines, (45, 68, 58), strict=True):
        if ratios is not None:
            points = curves.load_factors + 1j * ratios.clip(max=2 * y.high)
            paths = [Path(points, tone=tone, width=width, dash=dash)]
            marks += paths
            anchors = [point for point in points[[place, place + 5, place - 5]] if point.imag < y.high]
            labels += [Label(literal(name), anchors, sides, tone, 12, leader=True, optional=True)] * bool(anchors)
    if critical := problem.critical:
        marks.insert(0, symbols.region(critical, complex(x.high, y.high), "load"))
        marks.append(symbols.line(critical, complex(critical, y.high), tone="load", dash="dashed"))
        labels.append(Label(literal(_("critical load")), [critical + 0.5j, critical + 1.5j], [LEFT], "load", 12))
    kept_as = rich(
        _("sway {sway}, bow {bow}, mode {mode}"),
        sway=number(problem.sway),
        bow=number(problem.bow),
        mode=number(problem.mode),
    )
    return marks + labels, Curve(kept_as, paths), x, y


def _formula(result: SecondOrder) -> Text:
    if not result.margin:
        return rich(_("Nothing is compressed, so the estimate is **{one}**."), one="1")
    return rich(
        "1/(1 − 1/$λ$) = 1/(1 − 1/{margin}) = **{estimate}**",
        margin=number(result.margin),
        estimate=format_number(result.estimate),
    )


def _meaning(result: SecondOrder) -> Text:
    title = short(result.frame.title, 120).rstrip(".")
    margin = _("The loads as they stand could grow $λ$ = {margin} times before the frame buckles.") + " "
    opening = literal(f"{title}. " * bool(title)) + (
        rich(margin, margin=number(result.margin)) if result.margin else ()
    )
    return opening + estimate_verdict(result.estimate, result.amplifications[0], result.load_factor)
