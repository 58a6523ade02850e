"""Euler's hyperbola with the design curves, beside the column of that slenderness."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...drawing.palette import Tone
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.columns import bent, ends_and_load
from ...drawing.text import Text, literal, plain, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.arrays import Points
from ...mechanics.columns.curves import CURVES, SlenderColumn, elastic_core, hyperbola, ideal, to_relative
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.materials import Material
from .flanges import flanges

MOST_SLENDER = 300
_MOST_TESTS = 1000
_MOST_RELATIVE = 3.2  # for every material, so that the normalised curve stands still
_TOP_STRESS = {"steel": 520, "aluminium": 300, "timber": 30}  # MPa: the grades of one family share their axes
# Each curve's colour, and the relative slenderness near which it stands clear enough to be labelled.
_STYLES: dict[str, tuple[Tone, float]] = {
    "a0": ("code", 1.15),
    "a": ("code", 1.05),
    "b": ("code", 0.95),
    "c": ("code", 0.85),
    "d": ("code", 0.75),
    "AISC": ("ink", 1.3),
    "Johnson": ("rule", 1.0),
    "Tetmajer": ("yield", 1.0),
    "Perry": ("yield", 1.45),
    "tangent-strong": ("muted", 0.95),
    "tangent-weak": ("rule", 0.85),
}


class Failures(NamedTuple):
    """Tested columns as slenderness + i·stress in pascals, a sentence on where they are from, and warnings."""

    points: Points
    source: str = ""
    warnings: Sequence[str] = ()


NO_TESTS = Failures(np.zeros(0, complex))


def euler_hyperbola_scene(result: SlenderColumn, normalised: bool = False, tests: Failures = NO_TESTS) -> Scene:
    """`normalised` axes are λ̄ and χ."""
    material, shown = result.material, _shown(result)
    reductions = {key: result.reduction(key) for key in shown}
    heading = [literal(_("Curve")), rich("$χ$"), rich(_("Stress $χ·f_y$"))]
    rows = [
        [_(CURVES[key].name), format_number(chi, pad=True), _mpa(result.reduced_stress(chi))]
        for key, chi in reductions.items()
    ]
    hidden = ", ".join(_(CURVES[key].name) for key in result.curves if key not in shown)
    return Scene(
        readouts=[
            Readout(
                rich(_("Euler stress $σ_k$")),
                _mpa(result.euler_stress),
                "response" if result.buckles else "reference",
            ),
            Readout(rich(_("Strength $f_y$")), _mpa(material.strength), "load"),
            Readout(rich(_("Limit slenderness $λ_1$")), format_number(result.limit_slenderness, 3)),
            Readout(rich(_("Relative $λ̄ = λ/λ_1$")), format_number(result.relative_slenderness, 3, pad=True)),
        ],
        panels=[
            *(_sections(result, reductions) or [_column(result)]),
            _plot(result, reductions, normalised, tests.points),
        ],
        formula=rich(
            "$σ_k = π²E / λ²$ = π² × {E} / {slenderness}² = **{stress}**",
            E=format_quantity(material.E / 1e9, "GPa"),
            slenderness=format_number(result.slenderness),
            stress=_mpa(result.euler_stress),
        ),
        meaning=_meaning(result) + literal(tests.source) * bool(tests.source),
        warnings=[_("Not drawn, since not made for this material: {curves}.").format(curves=hidden)] * bool(hidden)
        + list(tests.warnings),
        table=[heading, *([literal(cell) for cell in row] for row in rows)] if rows else (),
    )


def design_curves(column: SlenderColumn, normalised: bool) -> list[Curve]:
    """The ideal column's curve and the chosen ones, as they are plotted."""
    return list(_diagram(column.material, _shown(column), normalised)[1])


def _shown(column: SlenderColumn) -> tuple[str, ...]:
    return tuple(key for key in column.curves if CURVES[key].applies(column.material))


def _mpa(stress: float) -> str:
    return format_quantity(stress / 1e6, "MPa")


def _meaning(column: SlenderColumn) -> Text:
    if column.buckles:
        message = _(
            "Slender: the ideal column buckles at {share} % of its strength, and more strength would not help it."
        )
    else:
        message = _("Stocky: the ideal column reaches its strength, {strength}, before it can buckle.")
    message += " " + _("A real one may carry less.")
    share = format_number(100 * column.ideal_chi, 3)
    return rich(message, share=share, strength=_mpa(column.material.strength))


def _column(column: SlenderColumn) -> Sketch:
    """A pinned round bar in its true proportions."""
    ends, diameter = END_CASES["pinned-pinned"], 1 / column.length_over_diameter
    shrink = min(1.0, 0.3 / diameter)  # a block too wide for the panel is drawn lower
    axis = bent(ends, 0.1 * column.buckles) * shrink
    outline = np.r_[axis - diameter * shrink / 2, axis[::-1] + diameter * shrink / 2, axis[0] - diameter * shrink / 2]
    tone: Tone = "response" if column.buckles else "load"
    verdict = _("buckles") if column.buckles else _("crushes") if column.material.family == "timber" else _("yields")
    marks: list[Mark] = [
        symbols.line(0, axis[-1], tone="reference", width=1, dash="dotted"),
        Path(outline, width=0, fill=tone, opacity=0.3),
        Path(outline, tone=tone, width=1.4),
        *ends_and_load(
            ends, axis[-1], rich("$σ$ = {stress}", stress=_mpa(column.failure_stress)), face=diameter * shrink / 2
        ),
        Label(literal(verdict), [axis[20] + diameter * shrink / 2], [RIGHT], tone),
    ]
    caption = rich(_("round bar to scale, $L/d$ = {ratio}"), ratio=format_number(column.length_over_diameter, 3))
    return Sketch(
        marks=marks,
        low=-0.2 + 0j,
        high=0.2 + 1j,
        margins=(10, 64, 70, 32),
        caption=caption,
        description=f"{plain(caption)}: {verdict}.",
        weight=0.1,
        min_width=210,
    )


def _sections(column: SlenderColumn, reductions: dict[str, float]) -> list[Sketch]:
    """With a tangent-modulus curve, the section takes the column's place."""
    relative = np.array(column.relative_slenderness)
    axes = [axis for axis in ("strong", "weak") if f"tangent-{axis}" in reductions]
    return [flanges(reductions[f"tangent-{axis}"], float(elastic_core(relative, axis)), axis) for axis in axes]


def _scales(material: Material, normalised: bool) -> tuple[float, float]:
    """What λ̄ and χ are multiplied by on the axes."""
    return (1.0, 1.0) if normalised else (material.limit_slenderness, material.strength / 1e6)


def _plot(column: SlenderColumn, reductions: dict[str, float], normalised: bool, tests: Points) -> Plot:
    material = column.material
    background, curves, x, y = _diagram(material, tuple(reductions), normalised)
    across, up = _scales(material, normalised)
    point = complex(column.relative_slenderness * across, column.ideal_chi * up)
    guide = [1j * point.imag, point, point.real]
    marks = [*background, symbols.line(*guide, tone="response", width=1.2, dash="dotted")]
    if point.real > x.high:
        point = complex(x.high, point.imag)
        beyond = rich(_("off the plot: {value} →"), value=format_number(column.relative_slenderness, 3))
        marks.append(Label(beyond, [x.high + 0.45j], [LEFT], "response", 12))
    marks += [symbols.dot(complex(point.real, chi * up), _STYLES[key][0], 2.5) for key, chi in reductions.items()]
    if tests.size:
        relative = to_relative(tests, material)
        dots = relative.real * across + 1j * relative.imag * up
        marks.append(Path(dots[:_MOST_TESTS, None], 3 * symbols.CIRCLE, width=1.2, fill="paper"))
        marks.append(Label(literal(_("tests")), dots[:6], size=12, optional=True, leader=True))
    description = _("Failure stress against slenderness.") + " " + plain(_meaning(column))
    return Plot(marks=[*marks, Handle(point)], x=x, y=y, curve=curves[0], description=description, min_width=340)


@cached(8)
def _diagram(
    material: Material, shown: tuple[str, ...], normalised: bool
) -> tuple[list[Mark], list[Curve], Axis, Axis]:
    """All that stays while the slenderness moves: marks, curves and axes."""
    across, up = _scales(material, normalised)
    reach = _MOST_RELATIVE if normalised else MOST_SLENDER / material.limit_slenderness
    x = (
        Axis(0, reach, rich(_("relative slenderness $λ̄$")))
        if normalised
        else Axis(0, MOST_SLENDER, rich(_("slenderness $λ$")))
    )
    y = (
        Axis(0, 1.4, rich("$χ = σ/f_y$"))
        if normalised
        else Axis(0, _TOP_STRESS[material.family], rich(_("stress $σ$ (MPa)")))
    )

    def along(relative: ArrayLike, key: str | None = None) -> Points:
        values = np.array(relative, dtype=float)
        return values * across + 1j * up * (CURVES[key].chi(values, material) if key else ideal(values))

    relative = np.r_[np.linspace(0, 1.5, 31), np.geomspace(1.5001, reach, 18)]
    stocky_part = np.geomspace((up / y.high) ** 0.5, 1, 14)
    strength, limit = 1j * up, complex(across, up)
    curves = [
        Curve(
            literal(_(material.name)),
            [Path(along([0, 0.25, 0.5, 0.75, *np.geomspace(1, reach, 40)]), tone="response", width=2.8)],
        )
    ]
    curves += [Curve(literal(_(CURVES[key].name)), [Path(along(relative, key), tone=_STYLES[key][0])]) for key in shown]
    stocky = _("stocky: crushes") if material.family == "timber" else _("stocky: yields")
    heights = 1j * y.high * np.array([0.05, 0.12, 0.2, 0.95, 0.87])
    marks: list[Mark] = [
        symbols.region(0, complex(across, y.high), "load"),
        symbols.line(across, limit, tone="reference", width=1, dash="dashed"),
        symbols.line(limit, x.high + strength, tone="load", width=1.2, dash="dashed"),
        Path(stocky_part * across + 1j * up * hyperbola(stocky_part), tone="reference", dash="dotted"),
        *(path for curve in reversed(curves) for path in curve.paths),
        Label(
            rich(_("strength $f_y$")),
            [0.98 * x.high + strength, 0.9 * x.high + strength],
            [LEFT + UP, LEFT + DOWN],
            "load",
            12,
            gap=5,
        ),
        Label(rich("$λ_1$"), [limit], [RIGHT + UP], "muted", 12, optional=len(shown) > 8),
        Label(literal(stocky), across / 2 + heights, [0], "load", 12, optional=True, near=True),
        Label(
            literal(_("slender: buckles")),
            (across + x.high) / 2 + 1j * y.high * np.array([0.95, 0.85, 0.75]),
            [0],
            "response",
            12,
        ),
        Label(literal(_("Euler")), along(np.array([0.7, 0.8, 0.6, 0.9]) * reach), [UP + RIGHT, UP], "response"),
    ]
    for key in shown:
        tone, clear = _STYLES[key]
        lower = key in ("b", "c", "d", "Perry")
        sides = [LEFT + DOWN, LEFT, DOWN] if lower else [RIGHT + UP, RIGHT]
        anchors = along(clear + np.array([0, 0.1, -0.1, 0.2]), key)
        marks.append(
            Label(literal(_(CURVES[key].short_name)), anchors, sides, tone, 12, leader=True, optional=len(shown) > 8)
        )
    return marks, curves, x, y
