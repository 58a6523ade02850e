"""The cylinder's mode, its load against the number of waves, and what tests have reached."""

import math

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene
from ...drawing.structures import symbols
from ...drawing.surface import Patch, Surface, Tag, Wire, arrows, mode_scale
from ...drawing.text import Text, joined, literal, number, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.shells.cylinder import Cylinder, CylinderBuckling, knock_down
from ...mechanics.shells.handbook import LECTURE_LEVELS, design_stress, level_unit, tube_pressure
from ...mechanics.shells.regimes import NEAR, crowd_at_classical, crowd_at_lowest, regime
from .yielding import warned_of_yield

_HEIGHT = 380
_TALLEST = 6  # radii, as drawn
_SLENDERNESS = (20, 50, 100, 200, 500, 1000, 2000)


def cylinder_scene(result: CylinderBuckling, axial: float, from_lids: float, index: int, strength: float) -> Scene:
    """The result's axial stress is `axial` and what the pressure adds, `from_lids`."""
    _whole, shear, pressure = result.loads
    shell, factor, index = result.cylinder, result.load_factors[0], min(index, len(result.waves) - 1)
    loads = [
        (_("Axial stress $σ_cr$"), "$σ_cr$", axial / 1e6, "MPa"),
        (_("Shear stress $τ_cr$"), "$τ_cr$", shear / 1e6, "MPa"),
        (_("Pressure $p_cr$"), "$p_cr$", pressure / 1e3, "kPa"),
    ]
    loads = [load for load in loads if load[2]]
    readouts = [
        Readout(rich(name), format_quantity(factor * size, unit, pad=True), "response")
        for name, _s, size, unit in loads
    ]
    readouts += [
        Readout(literal(_("Load factor")), format_number(factor, pad=True)),
        Readout(rich(_("Waves round it $n$")), str(result.waves[0])),
    ]
    panels = [cylinder_mode(result, index), _waves(result, index)]
    formula = joined(
        (
            rich(
                symbol + " = {factor} · {size} = **{load}**",
                factor=number(factor),
                size=number(size),
                load=format_quantity(factor * size, unit),
            )
            for _name, symbol, size, unit in loads
        ),
        "   ",
    )
    meaning = _meaning(result, from_lids)
    if axial > 0 and not (shear or pressure or shell.rings):
        if design := design_stress(result):
            value = format_quantity(design / 1e6, "MPa", pad=True)
            readouts.append(Readout(literal(_("With NASA's factor")), value, "load"))
        else:
            message = _(
                "The classical stress and NASA's factor are for well-held ends and a moderate length: not this."
            )
            meaning += literal(" " + message)
        panels.append(_levels(shell, factor * axial))
        formula = _classical(shell)
    elif pressure > 0 and not (axial or shear or shell.rings):
        tube = tube_pressure(shell)
        formula += rich(_(";   an endless tube: $Et³/(4(1 − ν²)R³)$ = {load}"), load=number(tube / 1e3, "kPa"))
    scene = Scene(readouts=readouts, panels=panels, formula=formula, meaning=meaning, warnings=result.warnings)
    return warned_of_yield(scene, result.critical_von_mises, strength)


def _classical(shell: Cylinder) -> Text:
    return rich(
        _("classical $σ = Et/(R√(3(1 − ν²)))$ = **{stress}**,   NASA: 1 − 0.901(1 − exp(−$√(R/t)$/16)) = {factor}"),
        stress=format_quantity(shell.classical_stress / 1e6, "MPa"),
        factor=number(shell.knock_down),
    )


def _meaning(result: CylinderBuckling, from_lids: float) -> Text:
    kind, crowd = regime(result, from_lids), crowd_at_classical(result)
    if kind == "crowd":
        message = _(
            "{count} different wave numbers buckle by {ratio} times the classical stress. Almost any dent resembles "
            "one of these modes, and they interact, so a real shell buckles well below this load."
        )
    elif kind == "long buckles":
        message = _(
            "Pressure and torsion make long buckles, which weaken each other little, so a dent usually costs less "
            "than under axial load."
        )
    else:
        message = _("Here the ends, the length or the mix of loads decide, and not the classical crowd of modes.")
    if result.waves[0] > 1:
        message += " " + _("Each mode has a twin, turned by a quarter of a wave, so programs list them in pairs.")
    if from_lids:
        message += " " + _("The pressure on the ends adds an axial stress $pR/(2t)$ = {stress}.")
    return rich(message, count=str(crowd), ratio=number(1 + NEAR), stress=number(from_lids / 1e6, "MPa"))


def cylinder_mode(result: CylinderBuckling, index: int, can_turn: bool = True) -> Surface:
    """It shows no unit."""
    shell, n, (axial, shear, pressure) = result.cylinder, result.waves[index], result.loads
    height, bays = min(shell.H / shell.R, _TALLEST), shell.rings + 1
    # Five points to the shortest half-wave that the mode has, as far as a picture can show it.
    signs = np.sign(result.shape(index, 2000, 1)[:, 0, 2].round(2))
    along = bays * math.ceil(min(max(5 * int(np.count_nonzero(np.diff(signs[signs != 0]))), 48), 240) / bays)
    around = min(max(8 * n, 72), 320)
    moved = result.shape(index, along, around)
    size = min(0.11, 0.9 / max(n, 1), 14 * height / along)
    angle, z = np.linspace(0, 2 * np.pi, around + 1), np.linspace(0, height, along + 1)[:, None]
    plan = (1 + size * (moved[..., 2] + 1j * moved[..., 1])) * np.exp(1j * angle)
    points = np.dstack([plan.real, plan.imag, z + size * moved[..., 0]])
    widths = {"simple": 1.6, "radial": 1.2, "clamped": 3.2, "free": 0.8}
    wires = [Wire(points[[row]], "ink", widths[end]) for row, end in zip((0, -1), shell.ends, strict=True)]
    wires += [Wire(points[along // bays : -1 : along // bays], "ink", 2)] * bool(shell.rings)
    caption = _("mode {mode}, $n$ = {n}, load factor {factor}")
    caption += ", " + _("drawn shorter") if shell.H > _TALLEST * shell.R else ("; " + _("drag to turn")) * can_turn
    reach = 1.7 if pressure else 1.1  # with room for the arrows and their tag
    return Surface(
        patches=[Patch(points, moved[..., 2])],
        wires=wires + _loads(height, axial, shear, pressure),
        tags=[Tag("p", (1.62, 0, height / 2 + 0.14), "load")] * bool(pressure),
        low=(-reach, -1.1, 0.1),
        high=(reach, 1.1, height + 0.15),
        scale=mode_scale(_("outward deflection, to any scale")),
        caption=rich(caption, mode=str(index + 1), n=str(n), factor=number(result.load_factors[index])),
        description=_("The mode, with {n} waves round the shell.").format(n=n),
        view=(0.0, 0.35),
        min_width=330,
        height=_HEIGHT + 40,
    )


def _loads(height: float, axial: float, shear: float, pressure: float) -> list[Wire]:
    angle, up = np.arange(12) * np.pi / 6, np.array([0.0, 0, 1])
    out = np.column_stack([np.cos(angle), np.sin(angle), 0 * angle])
    round_it, wires = np.cross(up, out), []
    if axial:
        wires.append(arrows(out + up * (height + (0.05 if axial > 0 else 0.4)), -np.sign(axial) * up, 0.35, round_it))
    if shear:
        # With compression positive, positive shear turns the head clockwise.
        turn = -np.sign(shear) * round_it
        wires.append(arrows(1.12 * out + up * (height + 0.06) + 0.17 * turn, turn, 0.35, up))
    if pressure:
        rows = [0.2, 0.5, 0.8] if height > 0.6 else [0.5]
        sides = np.tile(out[::3], (len(rows), 1))
        tips = sides * (1.15 if pressure > 0 else 1.5) + up * height * np.repeat(rows, 4)[:, None]
        wires.append(arrows(tips, -np.sign(pressure) * sides, 0.35, up))
    return wires


def _held_down(name: Text, x: float, y: float, top: float) -> tuple[complex, Text]:
    """A point and its label. One above the plot stays in sight, and says where it belongs."""
    if y > top:
        name += rich(", " + _("off the plot: {value}"), value=format_number(y, 3))
    return complex(x, min(y, top)), name


def _waves(result: CylinderBuckling, index: int) -> Plot:
    lowest, top = result.load_factors[0], 2.0
    ratios = (np.array(result.by_waves) / lowest).clip(1, 20)
    points = np.arange(len(ratios)) + 1j * ratios
    seen = points[ratios < top]
    end = next(end for end in (12, 20, 30, 50, 80, 120, 200, 400, seen[-1].real + 2) if end > seen[-1].real + 1)
    path, radius = Path(points, tone="response", width=1.2), 3.6 if end <= 30 else 2.2
    name, ratio = rich(_("mode {n}"), n=str(index + 1)), result.load_factors[index] / lowest
    shown, name = _held_down(name, result.waves[index], ratio, 0.98 * top)
    text = rich(_("{count} within {share} %"), count=str(crowd_at_lowest(result)), share=number(100 * NEAR))
    marks: list[Mark] = [
        symbols.region(-0.03 * end + 1j, complex(end, 1 + NEAR), "load"),
        path,
        Path(seen[:, None], radius * symbols.CIRCLE, tone="response", width=1, fill="response"),
        Path(shown, 8 * symbols.CIRCLE, tone="ink", width=1.6),
        Label(text, [end + 1j, 1j], [DOWN + LEFT, DOWN + RIGHT], "load", 12, 10),
        Label(name, [shown], [DOWN, UP, DOWN + RIGHT], "ink", 12, 12, optional=ratio == shown.imag),
    ]
    return Plot(
        marks=marks,
        x=Axis(-0.03 * end, end, rich(_("waves round the shell $n$"))),
        y=Axis(0.8, top, literal(_("buckling load over the lowest"))),
        curve=Curve(rich("$R/t$ = {ratio}", ratio=number(result.cylinder.R / result.cylinder.t)), [path]),
        description=_("The lowest load for each number of waves. The least is at {n}.").format(n=result.waves[0]),
        min_width=330,
        height=_HEIGHT,
    )


def _levels(shell: Cylinder, stress: float) -> Plot:
    unit, (low, high) = level_unit(shell), np.log10([16, 2500])
    x, classical = min(max(math.log10(shell.R / shell.t), low), high), shell.classical_stress / unit
    ratios = np.geomspace(16, 2500, 40)
    nasa = np.log10(ratios) + 1j * classical * np.array([knock_down(ratio) for ratio in ratios])
    marks: list[Mark] = [symbols.line(low + 1j * classical, high + 1j * classical, tone="response", width=1.6)]
    labels: list[Mark] = [
        Label(
            rich(_("classical: {stress}"), stress=number(shell.classical_stress / 1e6, "MPa")),
            [complex(end, classical) for end in (high, low)],
            [UP + LEFT, UP + RIGHT],
            "response",
            12,
            5,
        )
    ]
    for level in LECTURE_LEVELS:
        marks.append(symbols.line(low + 1j * level, high + 1j * level, tone="reference", width=1, dash="dotted"))
        text = rich("{level} $Et/R$ = {stress}", level=number(level), stress=number(level * unit / 1e6, "MPa"))
        ends = [complex(end, level) for end in ((high, low) if level > 0.3 else (low, high))]
        labels.append(Label(text, ends, [DOWN + LEFT, DOWN + RIGHT, UP + LEFT, UP + RIGHT], "reference", 12, 3))
    ours, name = _held_down(literal(_("this shell, if perfect")), x, stress / unit, 0.72)
    marks += [
        Path(nasa, tone="load", width=2),
        symbols.diamond(complex(x, classical * shell.knock_down), "load"),
        Handle(ours),
    ]
    labels.append(Label(literal("NASA SP-8007"), nasa[[3, 6, 9, 34]], [UP + RIGHT, DOWN + LEFT], "load", 12, 5))
    labels.append(Label(name, [ours], [DOWN, UP, LEFT, RIGHT], "response", 12, 13, optional=stress / unit == ours.imag))
    return Plot(
        marks=marks + labels,
        x=_slenderness_axis(low, high),
        y=Axis(0, 0.75, rich(_("axial stress over $Et/R$"))),
        description=_("The classical stress, the lecture's four levels, and NASA's lower bound to tests."),
        min_width=350,
        height=340,
    )


@cached()
def _slenderness_axis(low: float, high: float) -> Axis:
    return Axis(low, high, rich("$R/t$"), tuple((math.log10(ratio), str(ratio)) for ratio in _SLENDERNESS))
