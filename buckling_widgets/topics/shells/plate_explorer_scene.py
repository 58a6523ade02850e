"""The plate with its edges and loads, its mode, and its buckling coefficient on a curve."""

import math
from itertools import groupby

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.surface import Patch, Surface, Tag, Wire, mode_scale
from ...drawing.text import Text, joined, literal, number, rich
from ...i18n import _, format_number, format_quantity
from ...mechanics.shells.handbook import compressed_k, shear_k
from ...mechanics.shells.plate import Plate, PlateBuckling, Stresses
from ...mechanics.shells.plate_curves import ASPECTS, ENOUGH, STIFFEST, Garland, Stiffening
from .yielding import warned_of_yield

_HEIGHT = 320
_OUTWARD = LEFT, DOWN, RIGHT, UP


def plate_scene(result: PlateBuckling, index: int, curve: Garland | Stiffening, gamma: float, strength: float) -> Scene:
    """With the mode of `load_factors[index]`."""
    plate, stresses, critical = result.plate, result.stresses, result.critical_stress / 1e6
    symbol = rich("$τ_cr$" if max(stresses.sx, stresses.psi * stresses.sx, stresses.sy) <= 0 else "$σ_cr$")
    readouts = [
        Readout(
            rich(_("Critical stress {symbol}"), symbol=symbol), format_quantity(critical, "MPa", pad=True), "response"
        ),
        Readout(rich(_("Coefficient $k$")), format_number(result.k, pad=True)),
        Readout(literal(_("Load factor")), format_number(result.load_factors[0], pad=True)),
    ]
    if isinstance(curve, Garland):
        plot, meaning = _garland(curve, result), _handbook(result)
        readouts.append(Readout(rich(_("Half-waves $m$")), str(result.half_waves())))
    else:
        plot, meaning = _stiffening(curve, result, gamma), _stiffener_meaning(curve, gamma)
        name = _("It stands still from $γ$") if curve.stands_still else _("Stiff enough from $γ$")
        readouts.append(Readout(rich(name), format_number(curve.threshold, 3), "load"))
    formula = rich(
        "{symbol} = $k π²E/(12(1 − ν²))·(t/b)²$ = {k}·π²·{E}/(12(1 − {nu}²))·({t}/{b})² = **{stress}**",
        symbol=symbol,
        k=number(result.k),
        E=number(plate.E / 1e6, figures=5),
        nu=number(plate.nu),
        t=number(plate.t * 1e3),
        b=number(plate.b * 1e3),
        stress=format_quantity(critical, "MPa"),
    )
    stiffened = isinstance(curve, Stiffening)
    panels = [plan(plate, stresses, stiffened), plate_mode(result, index, stiffened), plot]
    scene = Scene(readouts=readouts, panels=panels, formula=formula, meaning=meaning, warnings=result.warnings)
    return warned_of_yield(scene, result.critical_von_mises, strength)


def _handbook(result: PlateBuckling) -> Text:
    aspect, (sx, sy, txy, psi) = result.plate.a / result.plate.b, result.stresses
    if result.plate.edges == "SSSS" and not (sy or txy) and psi == 1:
        m = result.half_waves()
        message = _("The handbook has $k = (mb/a + a/(mb))²$, which is {k} for $m$ = {m}.") + " "
        if aspect < 1:
            message += _("A short plate bends more like a row of columns, so the shorter it is, the more it carries.")
        else:
            message += _(
                "A longer plate only makes more half-waves, each nearly square, so its width and not its length sets "
                "the stress."
            )
        return rich(message, k=number(compressed_k(aspect, m)), m=str(m))
    if result.plate.edges == "SSSS" and not (sx or sy):
        k = shear_k(aspect)
        message = _("Shear compresses one diagonal, so the buckles run aslant. The handbook's fit {fit} gives {k}.")
        return rich(message, fit=rich("$k = 5.34 + 4(b/a)²$" if aspect >= 1 else "$k = 4 + 5.34(b/a)²$"), k=number(k))
    message = _(
        "The edges, the mix of stresses and $a/b$ all go into $k$, which is given for the greatest compression along "
        "the plate, or else across it, or else for the shear. The load factor multiplies all the stresses together."
    )
    return rich(message)


def _stiffener_meaning(curve: Stiffening, gamma: float) -> Text:
    if not curve.stands_still:
        message = _(
            "With these edges and loads the stiffener always moves a little. It counts as stiff enough once "
            "$k$ reaches {share} % of the {rigid} that a rigid one gives."
        )
    elif gamma < curve.threshold:
        message = _("The stiffener bends with the plate, so a stiffer one would help, until $k$ reaches {rigid}.")
    else:
        message = _(
            "The stiffener stands still, and each half of the plate buckles alone. More stiffness buys nothing."
        )
    return rich(message, share=number(100 * ENOUGH), rigid=number(curve.rigid))


def plan(plate: Plate, stresses: Stresses, stiffened: bool = False, loads: Text = ()) -> Sketch:
    """The plate from above. `loads` names them, for a problem whose text gives the sizes and the edges."""
    aspect = plate.a / plate.b
    corners = np.array([1j, 0, aspect, aspect + 1j, 1j])
    marks: list[Mark] = [Path(corners, width=1.2, fill="panel", backdrop=True), Path(corners, width=1.2)]
    for side, (edge, out) in enumerate(zip(plate.edges, _OUTWARD, strict=True)):
        start, end = corners[side : side + 2]
        share = abs(end - start) / max(aspect, 1)
        marks += _edge(start, end, out, edge, share) + _loads(start, end, out, stresses, share)
    if stiffened:
        marks.append(symbols.line(0.5j, aspect + 0.5j, width=3.5))
    names = ("$σ_x$", stresses.sx), ("$σ_y$", stresses.sy), ("$τ$", stresses.txy)
    given = joined(rich(name + " = {size}", size=number(size / 1e6)) for name, size in names if size) + literal(" MPa")
    keys = {"S": _("dashed: simple"), "C": _("hatched: clamped"), "F": _("bare: free")}
    key, clear = literal(", ".join(keys[edge] for edge in keys if edge in plate.edges)), 46 if stresses.sy else 22
    if loads:
        marks.append(Label(loads, [aspect + 1j], [UP], "load", 15, 8, 28 * RIGHT))
    else:
        marks.append(Label(given, [aspect / 2 + 1j], [UP], "load", 12, 2, clear * UP))
        marks.append(Label(key, [aspect / 2], [DOWN], "reference", 11, 2, clear * DOWN))
    sizes = rich("$a × b$ = {a} × {b} mm", a=number(plate.a * 1e3), b=number(plate.b * 1e3))
    return Sketch(
        marks=marks,
        low=0j,
        high=aspect + 1j,
        margins=(46, 72, 46, 70),
        caption=sizes,
        description=_("The plate with its edges, {edges}, and its loads.").format(edges=plate.edges),
        min_width=290,
        weight=0.6,
        height=_HEIGHT,
    )


def _edge(start: complex, end: complex, out: complex, edge: str, share: float) -> list[Mark]:
    """`share` is the edge's length over the longest."""
    if edge == "S":
        return [Path(np.array([start, end]), -4 * out + np.array([4j, -4j]) * out, width=1.2, dash="dashed")]
    feet = np.linspace(start, end, max(round(22 * share), 4))[:, None]
    hatches = Path(feet + np.zeros(2), np.array([0, 6 + 4j]) * out, width=1.2)
    return [symbols.line(start, end, width=2.4), hatches] if edge == "C" else []


def _loads(start: complex, end: complex, out: complex, stresses: Stresses, share: float) -> list[Mark]:
    marks: list[Mark] = []
    count = max(round(6 * share), 3)
    for at in np.linspace(start, end, count).tolist():
        stress = stresses.sx * (1 + (stresses.psi - 1) * at.imag) if out.real else stresses.sy
        if (length := 24 * abs(stress) / stresses.size) > 1e-6:
            length = max(length, 9)
            marks += symbols.arrow(at, -out * math.copysign(1, stress), out * (16 + length * (stress < 0)), length)
    if stresses.txy:
        # Positive shear, like positive compression, acts against the usual sign.
        along = -complex(out.imag, out.real)
        for at in np.linspace(start, end, 2 * (count // 2) + 1)[1::2].tolist():
            marks += symbols.arrow(at, along, 11 * (out + along), 22)
    return marks


def plate_mode(result: PlateBuckling, index: int, stiffened: bool) -> Surface:
    """It shows no unit."""
    aspect = result.plate.a / result.plate.b
    w = result.shape(index, round(24 * max(aspect, 1.5)), 2 * round(12 / min(aspect, 0.7) ** 0.7))
    x, y = np.meshgrid(np.linspace(0, aspect, w.shape[0]), np.linspace(0, 1, w.shape[1]), indexing="ij")
    height = 0.16 * min(aspect, 1)
    points = np.dstack([x, y, height * w])
    sides = points[0], points[:, 0], points[-1], points[:, -1]
    widths = {"S": 1.4, "C": 3.0, "F": 0.8}
    wires = [Wire(side[None], "ink", widths[edge]) for side, edge in zip(sides, result.plate.edges, strict=True)]
    gap = 0.06 * max(aspect, 1.5)
    caption = rich(
        _("mode {n}, load factor {factor}; drag to turn"), n=str(index + 1), factor=number(result.load_factors[index])
    )
    return Surface(
        patches=[Patch(points, w)],
        wires=wires + [Wire(points[None, :, w.shape[1] // 2], "ink", 3.0)] * stiffened,
        tags=[Tag("a", (aspect / 2, -gap, 0)), Tag("b", (aspect + gap, 0.5, 0))],
        low=(0, 0, -height / 2),
        high=(aspect, 1, height / 2),
        scale=mode_scale(_("deflection, to any scale")),
        caption=caption,
        description=_("The mode, with {count} half-waves along the plate.").format(count=result.half_waves(index)),
        view=(-0.4, 0.6),
        min_width=380,
        height=_HEIGHT,
    )


def _point(x: float, k: float) -> list[Mark]:
    return [symbols.line(x, complex(x, k), tone="response", width=1.2, dash="dotted"), Handle(complex(x, k))]


def _top(k: float) -> float:
    """A round end for an axis, so that a small change seldom moves it."""
    decade = 10 ** math.floor(math.log10(k))
    return next(step * decade for step in (1, 1.5, 2, 3, 4, 6, 8, 10) if step * decade >= k)


def _garland(curve: Garland, result: PlateBuckling) -> Plot:
    top = _top(max(1.9 * float(np.median(curve.k[:, 0])), 1.08 * result.k))
    lowest, *higher = (curve.aspects + 1j * k for k in curve.k.T)
    path = Path(lowest, tone="response", width=2.8)
    marks: list[Mark] = [Path(np.array(higher), tone="reference", width=1, opacity=0.6), path]
    marks += _point(result.plate.a / result.plate.b, result.k)
    for m, run in groupby(zip(curve.half_waves, lowest, strict=True), lambda pair: pair[0]):
        points = np.array([point for _m, point in run if point.imag < top])
        if len(points) > 2 and m <= 5:
            at = points[np.argsort(np.abs(points.real - points.real.mean()))[:6]]
            text = rich("$m$ = 1") if m == 1 else literal(str(m))
            marks.append(Label(text, at, [DOWN, UP], "response", 12, 8, optional=True, near=True))
    marks.append(
        Label(literal(_("higher modes")), higher[1][:-30:-4], [UP + LEFT], "reference", 12, 5, optional=True, near=True)
    )
    return Plot(
        marks=marks,
        x=Axis(0, ASPECTS[1] + 0.15, rich(_("aspect ratio $a/b$"))),
        y=Axis(0, top, rich(_("buckling coefficient $k$"))),
        curve=Curve(literal(result.plate.edges), [path]),
        description=_("The garland of k against a/b. Here k is {k}.").format(k=format_number(result.k)),
        min_width=340,
        height=260,
    )


def _stiffening(curve: Stiffening, result: PlateBuckling, gamma: float) -> Plot:
    gammas, top = np.r_[curve.gammas[curve.gammas < STIFFEST], STIFFEST], _top(1.15 * curve.rigid)
    path = Path(gammas + 1j * np.interp(gammas, curve.gammas, curve.k), tone="response", width=2.8)
    rigid = 1j * curve.rigid + np.array([0, STIFFEST])
    marks: list[Mark] = [symbols.line(*rigid, tone="reference", width=1.2, dash="dashed"), path]
    if curve.threshold <= STIFFEST:
        marks.append(
            symbols.diamond(complex(curve.threshold, np.interp(curve.threshold, curve.gammas, curve.k)), "load")
        )
    marks.append(Label(literal(_("rigid stiffener")), rigid[::-1], [UP + LEFT, UP + RIGHT], "reference", 12, 10))
    return Plot(
        marks=marks + _point(gamma, result.k),
        x=Axis(0, 1.03 * STIFFEST, rich(_("stiffness $γ = EI/(bD)$"))),
        y=Axis(0, top, rich(_("buckling coefficient $k$"))),
        curve=Curve(rich("$a/b$ = {aspect}", aspect=number(result.plate.a / result.plate.b, figures=3)), [path]),
        description=_("k against the stiffness of the stiffener. Here k is {k}.").format(k=format_number(result.k)),
        min_width=340,
        height=260,
    )
