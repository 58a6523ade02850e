"""The bowed column beside its load-deflection curve."""

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.columns import bent, ends_and_load
from ...drawing.text import Text, literal, plain, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.columns import sections
from ...mechanics.columns.bowed import BowedColumn, deflections, load_ratio_at
from ...mechanics.columns.elastica import Elastica
from ...mechanics.columns.ends import EndCase
from ...mechanics.columns.materials import Material
from .elastica_scene import elastica_scene

_EXAGGERATION = 60
_WIDEST_DRAWN = 0.3  # of the length


def imperfect_column_scene(result: BowedColumn | Elastica) -> Scene:
    """By either theory."""
    if isinstance(result, Elastica):
        return elastica_scene(result)
    amplification, stress = result.amplification, result.peak_stress
    return Scene(
        readouts=[
            Readout(
                literal(_("Amplification")),
                "–"
                if amplification is None or not result.initial_bow
                else format_quantity(amplification, "×", 3, pad=True),
                "response",
            ),
            Readout(rich(_("Deflection $δ$")), _mm(result.deflection)),
            Readout(rich(_("Euler load $F_k$")), _kn(result.critical_load), "load"),
            Readout(literal(_("Peak stress")), _mpa(stress), "ink")
            if result.elastic or stress is None
            else Readout(literal(_("Peak stress, if still elastic")), _mpa(stress), "yield"),
        ],
        panels=[_column(result), _plot(result)],
        formula=_formula(result),
        meaning=_meaning(result),
        table=_data(
            result.section_words,
            result.section,
            result.material,
            result.ends,
            result.buckling_length,
            result.slenderness,
        ),
    )


def _mm(length: float | None) -> str:
    return "–" if length is None else format_quantity(length * 1e3, "mm", 3)


def _kn(force: float) -> str:
    return format_quantity(force / 1e3, "kN")


def _mpa(stress: float | None) -> str:
    return "–" if stress is None else format_quantity(stress / 1e6, "MPa", 3)


@cached(4)
def _data(
    words: tuple[str, ...],
    section: sections.Section,
    material: Material,
    ends: EndCase,
    buckling_length: float,
    slenderness: float,
) -> list[list[Text]]:
    """What the numbers were made from, to compare with a hand calculation."""
    columns = {
        _("Section"): ", ".join(map(_, words)),
        "$A$": format_quantity(section.A * 1e4, "cm²"),
        "$I$": format_quantity(section.I * 1e8, "cm⁴"),
        "$E$": format_quantity(material.E / 1e9, "GPa"),
        "$f_y$": _mpa(material.strength),
        "$K$": format_number(ends.K),
        "$L_cr$": format_quantity(buckling_length, "m"),
        "$λ$": format_number(slenderness),
    }
    return [[rich(heading) for heading in columns], [literal(value) for value in columns.values()]]


def _column(column: BowedColumn) -> Sketch:
    ends, deflection = column.ends, column.deflection
    drawn = (column.initial_bow if deflection is None else deflection) / column.length
    scale = float(f"{_WIDEST_DRAWN / max(drawn, _WIDEST_DRAWN / _EXAGGERATION):.2g}")
    unloaded, loaded = bent(ends, scale * column.initial_bow / column.length), bent(ends, scale * drawn)
    crest = complex(scale * drawn, ends.crest)
    marks: list[Mark] = [
        *symbols.dimension(0, 1j, -52, rich("$L$ = {length}", length=format_quantity(column.length, "m"))),
        symbols.line(0, 1j, tone="reference", width=1, dash="dotted"),
        Path(unloaded, tone="reference", width=1.8, dash="dashed"),
    ]
    if deflection is None:
        marks.append(
            Label(literal(_("no equilibrium") if column.initial_bow else _("neutral")), [crest], [RIGHT], "load")
        )
    else:
        marks.append(symbols.line(1j * ends.crest, crest, width=1))
        marks.append(Path(loaded, tone="response" if column.elastic else "yield", width=4))
        marks.append(
            Label(
                rich("$δ$ = {value}", value=_mm(deflection)),
                [crest],
                [RIGHT],
                "response",
                gap=22 if ends.head == {"rz"} else 9,
            )
        )
    marks += ends_and_load(ends, loaded[-1], rich("$F$ = {load}", load=_kn(column.load)), column.load > 0)
    if column.initial_bow:
        beside = unloaded[int(40 * ends.crest) - np.array([5, 8, 2, 11])]
        marks.append(Label(rich("$δ_0$"), beside, [RIGHT, LEFT], "reference", gap=4, optional=True, near=True))
    caption = _("deflection drawn {scale} × larger") if scale > 1 else _("deflection drawn at {scale} × its size")
    return Sketch(
        marks=marks,
        low=0j,
        high=_WIDEST_DRAWN + 1j,
        margins=(76, 64, 104, 32),
        caption=rich(caption, scale=format_number(scale)),
        description=_("The {ends} column under {load}.").format(ends=_(ends.name), load=_kn(column.load)),
        weight=0.25,
        min_width=270,
    )


@cached(4)
def _stretch(bow: float, reach: float, first: float, last: float) -> Path:
    """The curve between two load ratios, in millimetres. Past first yield it is only dotted."""
    last = min(last, load_ratio_at(bow, reach), 1 - 1e-9)
    # Even steps in the amplification's logarithm follow the bend of the curve.
    ratios = 1 - np.geomspace(1 - min(first, last), 1 - last, 40)
    points = deflections(bow, ratios) + 1j * ratios
    return Path(points, tone="response", width=2 if first else 2.8, dash="dotted" if first else "solid")


def _plot(column: BowedColumn) -> Plot:
    bow, yields = column.initial_bow * 1e3, column.first_yield_ratio
    reach = 60 if bow < 35 else 300  # only a bow that would start at the edge of the plot changes its axis

    paths = [_stretch(bow, reach, 0, yields or 1)]
    euler = rich(_("Euler load $F_k$ = {load}"), load=_kn(column.critical_load))
    marks: list[Mark] = [
        symbols.region(1j, reach + 1.1j, "load"),
        symbols.line(1j, reach + 1j, tone="load", dash="dashed"),
        Label(euler, [reach * 0.99 + 1.05j, reach * 0.92 + 1.05j], [LEFT], "load", gap=0),
    ]
    if yields and (at_yield := complex(1e3 * (column.first_yield_deflection or 0), yields)).real < reach:
        paths.append(_stretch(bow, reach, yields, 1))
        marks.append(
            Label(literal(_("first yield")), [at_yield], [UP, LEFT + UP, RIGHT + DOWN, RIGHT], "yield", 12, gap=11)
        )
        marks += [paths[1], symbols.diamond(at_yield, "yield")]
    marks.insert(2, paths[0])
    if column.deflection is None:
        marks += [
            Handle(reach / 12 + 1j, "load"),
            Label(literal(_("the theory ends")), [reach / 12 + 1j], [RIGHT + DOWN, RIGHT + UP], "load", gap=16),
        ]
    else:
        point = complex(min(column.deflection * 1e3, reach), column.load_ratio)
        guide = [1j * point.imag, point, point.real]
        if point.real == reach:
            guide.pop()
            beyond = rich(_("off the plot: {value}"), value=_mm(column.deflection))
            marks.append(Label(beyond, [point], [LEFT + DOWN, LEFT + UP], "response", 12, gap=14))
        marks += [symbols.line(*guide, tone="response", width=1.2, dash="dotted")]
        marks.append(Handle(point, "response" if point.real < reach else "reference"))
    name = rich("$δ_0$ = {bow}", bow=_mm(column.initial_bow))
    ratios = np.array([0.45, 0.6, 0.3, 0.15, 0.7, 0.85]) * load_ratio_at(bow, reach)
    marks.append(Label(name, deflections(bow, ratios) + 1j * ratios, [LEFT + UP, RIGHT + DOWN], "response"))
    return Plot(
        marks=marks,
        x=Axis(0, reach, rich(_("greatest deflection $δ$ (mm)"))),
        y=Axis(0, 1.1, rich(_("load ratio $F/F_k$"))),
        curve=Curve(name, paths),
        description=_("Load against deflection.") + " " + plain(_meaning(column)),
        min_width=330,
    )


def _formula(column: BowedColumn) -> Text:
    answer = "**{value}**" if column.deflection is not None else ""
    template = "$δ = δ_0 / (1 − F/F_k)$ = {bow} / (1 − {ratio})" + (" = " + answer if answer else _(": no value"))
    return rich(
        template,
        bow=_mm(column.initial_bow),
        ratio=format_number(column.load_ratio, 4 if column.load_ratio < 0.999 else 12),
        value=_mm(column.deflection),
    )


def _meaning(column: BowedColumn) -> Text:
    if column.first_yield_ratio is None or column.first_yield_load is None:
        if column.deflection is None:
            return rich(_("At the critical load the straight column can bend by any amount: the theory ends here."))
        return rich(_("An ideal column stays straight up to the Euler load, and buckles there before it yields."))
    if column.deflection is None:
        message = _(
            "At the critical load this theory ends: it gives no deflection. "
            "The column has reached its strength before that, at {load}, {share} % of the Euler load."
        )
    elif column.elastic and column.bends_far:
        message = _("This theory assumes small deflections, and no longer holds: a real column bends less than this.")
    elif column.elastic:
        message = _("The column is still elastic. First yield comes at {load}, {share} % of the Euler load.")
    else:
        message = _(
            "The column passed first yield at {load}, {share} % of the Euler load. "
            "Elastic theory no longer holds: a real column bends more than this, or has failed."
        )
    return rich(message, load=_kn(column.first_yield_load), share=format_number(100 * column.first_yield_ratio, 3))
