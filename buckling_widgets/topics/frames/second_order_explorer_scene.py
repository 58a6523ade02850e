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
from ...i18n import _, cached, format_number
from ...mechanics.arrays import Floats
from ...mechanics.frames.second_order import ImperfectFrame, SecondOrder

_MOST_FOR_A_CURVE = 200
_HIGHEST_RATIO = 5
# First order keeps its size in the pictures, until second order is this many times larger and fills them.
_ROOM = 2
# Of the critical load. A ratio times (1 − share) hardly changes, so few solves give a smooth curve.
_SHARES = np.array([0.001, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99])
_FINE = np.linspace(_SHARES[0], _SHARES[-1], 100)
_STYLES: tuple[tuple[Tone, Dash], ...] = (("reference", "dashed"), ("response", "solid"))


def slider_end(problem: ImperfectFrame) -> float:
    """A little past the critical load."""
    if not problem.critical:
        return 5.0
    step = round_up(problem.critical / 40)
    return float(f"{(1.04 * problem.critical // step + 1) * step:.10g}")


def second_order_scene(problem: ImperfectFrame, result: SecondOrder, apart: bool) -> Scene:
    """Both orders on one frame, or `apart` in pictures of their own."""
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
    for name, one, two, ratio in rows:
        values = (one, two, ratio, one * result.estimate) if ratio else (0, 0, None, 0)
        table.append([literal(name), *(literal("–") if value is None else number(value) for value in values)])
    return Scene(
        readouts=[
            Readout(literal(_("Moment grows")), times(ratios[0]), "response"),
            Readout(literal(_("Deflection grows")), times(ratios[1]), "response"),
            Readout(rich(_("Estimate 1/(1 − 1/$λ$)")), times(result.estimate)),
            _critical(problem),
        ],
        panels=[
            *(replace(sketch, height=290 if apart else 330) for sketch in sketches),
            *_plot(problem, result.load_factor, ratios[0] or ratios[1]),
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
        readouts=[*(Readout(name, "–") for name in names), _critical(problem)],
        panels=[sketch, *_plot(problem, load_factor, _HIGHEST_RATIO)],
        warnings=[reason],
    )


def _critical(problem: ImperfectFrame) -> Readout:
    value = format_number(problem.critical, pad=True) if problem.critical else _("none")
    return Readout(literal(_("Critical load factor")), value, "load")


def _along(drawing: FrameDrawing) -> Floats:
    return np.linspace(0, 1, 1 + int(np.clip(1500 // len(drawing.lengths), 4, 32)))


def _order_name(order: int) -> str:
    return _("second order") if order else _("first order")


def _moments(drawing: FrameDrawing, result: SecondOrder, shown: Sequence[int]) -> Sketch:
    responses, along = (result.first_order, result.second_order), _along(drawing)
    marks: list[Mark] = []
    labels: list[Mark] = []
    if result.amplifications[0]:
        scale = 1.6 * drawing.amplitude / max(_ROOM * responses[0].max_moment, responses[1].max_moment)
        for order in reversed(shown):
            response, (tone, dash) = responses[order], _STYLES[order]
            marks += moment_diagram(drawing, scale * response.moments(along), tone, dash if len(shown) > 1 else "solid")
            size, member, at = response.moment_peak
            step = ordinates(drawing, scale * response.moments(np.array([at])))[member, 0]
            labels.append(
                tip_label(number(size, result.frame.units.moment), drawing.along(np.array([at]))[member, 0], step, tone)
            )
    caption = (
        _("moments, first order dashed")
        if len(shown) > 1
        else _("moments, {order}").format(order=_order_name(shown[0]))
    )
    return drawing.sketch(
        [*marks, drawing.members(), *drawing.fittings(), *labels, *drawing.node_names()], literal(caption), caption
    )


def _deflections(drawing: FrameDrawing, result: SecondOrder, shown: Sequence[int]) -> Sketch:
    responses, along = (result.first_order, result.second_order), _along(drawing)
    marks: list[Mark] = []
    labels: list[Mark] = []
    caption = _("deflections") if len(shown) > 1 else _("deflections, {order}").format(order=_order_name(shown[0]))
    if result.amplifications[1]:
        largest = max(_ROOM * responses[0].max_deflection, responses[1].max_deflection)
        scale = float(f"{1.3 * drawing.amplitude / largest:.2g}")
        caption = _("{what}, drawn × {scale}").format(what=caption, scale=format_number(scale))
        for order in shown:
            response, (tone, dash) = responses[order], _STYLES[order]
            marks.append(deflected(drawing, scale * response.displacements(along), tone, 1.6 + order, dash))
            size, member, at = response.deflection_peak
            step = scale * response.displacements(np.array([at]))[member, 0]
            labels.insert(
                0,
                tip_label(
                    number(size, result.frame.units.length), drawing.along(np.array([at]))[member, 0], step, tone
                ),
            )
    marks = [drawing.members("muted", 1), *marks, *drawing.fittings(), *drawing.loads(), *labels]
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
    reach, pole = problem.critical or x.high / _SHARES[-1], bool(problem.critical)
    results = [problem.under(share * reach) for share in _SHARES.tolist()]
    lines: list[tuple[str, list[float | None], Tone, float, Dash, Sequence[complex]]] = [
        (_("estimate"), [r.estimate for r in results], "reference", 1.6, "dashed", [UP + LEFT, LEFT]),
        (_("deflection"), [r.amplifications[1] for r in results], "response", 1.2, "solid", [LEFT, UP + LEFT]),
        (_("moment"), [r.amplifications[0] for r in results], "response", 2.6, "solid", [DOWN + RIGHT, RIGHT]),
    ]
    marks: list[Mark] = []
    labels: list[Mark] = []
    paths: list[Path] = []
    for (name, values, tone, width, dash, sides), place in zip(lines, (45, 68, 58), strict=True):
        if all(values):
            ratios = np.interp(_FINE, _SHARES, np.array(values) * (1 - pole * _SHARES)) / (1 - pole * _FINE)
            points = _FINE * reach + 1j * ratios.clip(max=2 * y.high)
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
