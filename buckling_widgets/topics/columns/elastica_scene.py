"""The elastica to scale, beside its path and that of linear theory."""

import math

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.columns import ends_and_load
from ...drawing.text import Text, literal, number, plain, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.columns.bowed import deflections
from ...mechanics.columns.elastica import Elastica, ElasticaPath


def elastica_scene(column: Elastica) -> Scene:
    """Nothing in it is exaggerated."""
    share, load = column.deflection_ratio, format_quantity(column.load / 1e3, "kN")
    marks, curve, x, y = _paths(column.path)
    meaning = _meaning(column)
    return Scene(
        readouts=[
            Readout(rich(_("Load ratio $F/F_k$")), format_number(column.load_ratio, pad=True), "response"),
            Readout(rich(_("Deflection $δ/L$")), format_number(round(share, 9), pad=True)),
            Readout(rich(_("Euler load $F_k$")), format_quantity(column.critical_load / 1e3, "kN"), "load"),
            Readout(rich(_("Load $F$")), load),
        ],
        panels=[
            _column(column, load),
            Plot(
                marks=[*marks, Handle(complex(share, column.load_ratio))],
                x=x,
                y=y,
                curve=curve,
                description=plain(meaning),
                min_width=330,
            ),
        ],
        formula=rich(
            _("The moment is $EI·θ′$, with the exact curvature. At {rotation}: $F$ = **{ratio}** $F_k$"),
            rotation=number(math.degrees(column.rotation), "°"),
            ratio=format_number(column.load_ratio),
        ),
        meaning=meaning,
    )


def _meaning(column: Elastica) -> Text:
    if not column.stable:
        message = _("Past its greatest load this column is unstable: only a rigid testing machine could hold it here.")
    else:
        message = _(
            "Linear theory has no answer at $F_k$. The exact one goes on, but gains little load for much deflection."
        )
    if column.past_first_yield:
        message += " " + _("The material is taken to stay elastic, as only a thin strip does.")
    return rich(message)


def _column(column: Elastica, load: str) -> Sketch:
    ends, head = column.linear.ends, complex(column.axis[-1])
    marks: list[Mark] = [
        symbols.line(0, 1j, tone="reference", width=1, dash="dotted"),
        Path(column.axis, tone="response", width=4),
        *ends_and_load(ends, head, rich("$F$ = {load}", load=load), column.load > 0),
    ]
    return Sketch(
        marks=marks,
        low=-0.05 - 0.15j,
        high=(0.45 if "x" in ends.head else 0.85) + 1j,
        margins=(40, 64, 40, 24),
        caption=literal(_("drawn to scale")),
        description=_("The {ends} column under {load}.").format(ends=_(ends.name), load=load),
        weight=0.4,
        min_width=290,
    )


@cached(4)
def _paths(path: ElasticaPath) -> tuple[list[Mark], Curve, Axis, Axis]:
    bow = path.bow
    points, reach = np.r_[bow, path.curve], 0.45 if "x" in path.ends.head else 0.9
    stable = 1 + int(np.count_nonzero(path.rising))
    paths = [Path(points[:stable], tone="response", width=2.8)]
    paths += [Path(points[stable - 1 :], tone="response", width=2, dash="dashed")] * (stable < len(points))
    ratios = 1 - np.geomspace(1, bow / reach, 40) if bow else np.array([0, 1, 1])
    linear = deflections(bow, ratios) + 1j * ratios if bow else np.array([0, 1j, reach + 1j])
    name = rich("$δ_0 = L$/{ratio}", ratio=number(1 / bow)) if bow else literal(_("straight"))
    marks: list[Mark] = [
        Path(linear, tone="reference", width=1.6),
        *paths,
        Label(literal(_("linear theory")), reach * np.array([0.45, 0.3, 0.6]) + 0.99j, [DOWN], "reference", 12, 12),
        Label(literal(_("elastica")), points[[-20, -24, -16]], [UP + LEFT, UP, LEFT, RIGHT], "response", 13, 12),
    ]
    return (
        marks,
        Curve(name, paths),
        Axis(0, reach, rich(_("greatest deflection $δ/L$"))),
        Axis(0, 2, rich(_("load ratio $F/F_k$"))),
    )
