"""Steps 6 and 7 of the displacement method: the determinant's root, and what follows from it."""

import math
from itertools import pairwise

import numpy as np

from ....drawing.blocks import Block, Cell, Equation, Heading, Note, Table
from ....drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Scene, Sketch
from ....drawing.structures import symbols
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.text import indexed, joined, literal, number, rich
from ....i18n import _, cached, format_number, power_of_ten
from ....mechanics.by_hand.displacement_method import DisplacementMethod
from ....mechanics.by_hand.root_search import RootSearch, Trial
from .common import factor_text, small_sketch, step_heading, within
from .displacement_setup import STEPS

_MOST_POLE_LABELS = 3


def root_step(search: RootSearch, nu: float) -> Scene:
    """The plot, the scan and the bisection."""
    heading = step_heading(STEPS, 6)
    if not search.method.scheme.unknowns:
        message = _("There is no determinant. The first member to reach its Euler load does so at $ν$ = **{nu}**.")
        return Scene(above=[heading, Note(rich(message, nu=format_number(search.root)))])
    lead = _(
        "The frame can bend with no added load where det $r(ν)$ = 0. Step along $ν$ until the sign changes, then halve "
        "that interval. The sign changes at a pole too, so the tables also count the roots that have been passed: the "
        "negative pivots of $r$, plus the critical loads of members between still joints."
    )
    return Scene(above=[heading, Note(rich(lead))], panels=[determinant_plot(search, nu)], below=_tables(search))


def determinant_plot(search: RootSearch, nu: float) -> Plot:
    """det r(ν), with the student's ν on it."""
    marks, curve, x, y = _background(search)
    point = complex(min(max(nu, x.low), x.high), np.clip(search.determinant(nu), y.low, y.high))
    description = _("The determinant against ν. Its first root is at {nu}.").format(nu=format_number(search.root))
    return Plot(
        marks=[*marks, Handle(point)], x=x, y=y, curve=curve, description=description, min_width=320, height=320
    )


@cached(4)
def _background(search: RootSearch) -> tuple[list[Mark], Curve, Axis, Axis]:
    top = float(search.determinant(np.linspace(search.start, search.root * (1 - 1e-3), 40)).max())
    power = math.floor(math.log10(top))
    high, low = 1.25 * top, -0.9 * top
    ticks = () if abs(power) < 2 else tuple((v * 10.0**power, format_number(v)) for v in _multiples(low, high, power))
    title = rich("det $r(ν)$" if not ticks else "det $r(ν)$ / {unit}", unit=power_of_ten(power))
    x, y = Axis(search.start, search.end, rich(_("parameter $ν$"))), Axis(low, high, title, ticks)
    paths = []
    for first, last in pairwise([search.start, *search.poles, search.end]):
        nu = first + (last - first) * (1 - np.cos(np.linspace(0.002, np.pi - 0.002, 120))) / 2
        paths.append(Path(within(nu, search.determinant(nu), low, high), tone="response", width=2.4))
    marks: list[Mark] = [symbols.line(x.low, x.high, tone="muted", width=1)]
    marks += [
        symbols.line(p + 1j * low, p + 1j * high, tone="reference", width=1.2, dash="dashed") for p in search.poles
    ]
    marks += paths
    marks += [
        symbols.dot(complex(t.nu, t.determinant), "response", 3.5, True)
        for t in search.scan[1:]
        if low < t.determinant < high
    ]
    marks += [
        symbols.dot(root, "reference", 3.5) for root in search.method.roots[1:] if search.root * 1.001 < root < x.high
    ]
    marks.append(symbols.diamond(search.root, "load"))
    marks.append(Label(rich("$ν_cr$ = {nu}", nu=number(search.root)), [search.root], [DOWN + LEFT, UP + RIGHT], "load"))
    for pole in search.poles[:_MOST_POLE_LABELS]:
        text = rich(_("pole, {nu}"), nu=number(pole))
        marks.append(
            Label(
                text,
                pole + 1j * np.array([0.9 * high, 0.9 * low, 0.7 * high]),
                [LEFT, RIGHT],
                "reference",
                12,
                5,
                optional=True,
                near=True,
            )
        )
    return marks, Curve(title, paths), x, y


def _multiples(low: float, high: float, power: int) -> range:
    step = max(1, round((high - low) / 10.0**power / 6))
    return range(math.ceil(low / 10.0**power / step) * step, math.floor(high / 10.0**power) + 1, step)


@cached(4)
def _tables(search: RootSearch) -> list[Block]:
    def cells(trial: Trial) -> list[Cell]:
        return [number(trial.nu, figures=5), trial.determinant, trial.roots_below]

    columns: list[Cell] = [rich("$ν$"), rich("det $r$"), _("Roots passed")]
    halves = ([number(a, figures=5), number(b, figures=5), *cells(trial)] for a, b, trial in search.bisection)
    blocks: list[Block] = [
        Heading(literal(_("Scan")), minor=True),
        Table.of(columns, *map(cells, search.scan), words=0),
    ]
    if search.bisection:
        blocks += [
            Heading(literal(_("Bisection")), minor=True),
            Table.of([_("From"), _("To"), *columns], *halves, words=0),
        ]
    if search.kind == "own":
        warning = _(
            "Here a member buckles between still joints. The determinant need not vanish: only the count shows it."
        )
    elif search.kind == "repeated":
        warning = _(
            "This root is repeated. At a double root the determinant touches zero and does not change its sign."
        )
    elif search.scan[-1].misleading:
        warning = _("The scan's last step passes a pole or a second root too, so the sign alone would miss this root.")
    else:
        return blocks
    return [*blocks, Note(literal(warning), "warning")]


def mode_sketch(method: DisplacementMethod) -> Sketch:
    """The first mode."""
    drawing = FrameDrawing(method.frame, method.mode[1])
    marks = [drawing.members("reference", 1.2), drawing.moving(), *drawing.fittings(), *drawing.loads()]
    return small_sketch(
        drawing,
        marks,
        rich(_("the mode at {name}; its size is arbitrary"), name=factor_text(1, method.load_factors[0])),
    )


def answer_step(method: DisplacementMethod) -> Scene:
    """The critical load, each μ and the mode."""
    root, factor, units = method.roots[0], method.load_factors[0], method.frame.units
    constant, scaled = method.parameter
    way = ("($ν_cr$² {sign} {constant})" if constant else "$ν_cr$²") + ("" if math.isclose(scaled, 1) else "/{scaled}")
    answer = rich(
        "$ν_cr$ = **{nu}**,   $λ_cr$ = " + way + " = **{factor}**",
        nu=format_number(root),
        sign="−" if constant > 0 else "+",
        constant=number(abs(constant)),
        scaled=number(scaled),
        factor=format_number(factor),
    )
    check = rich(
        _("To seven figures, for checking: $ν_cr$ = {nu} and $λ_cr$ = {factor}. The next load factors are {others}."),
        nu=number(root, figures=7),
        factor=number(factor, figures=7),
        others=joined(map(number, method.load_factors[1:])),
    )
    rows: list[list[Cell]] = [
        [
            _("Member"),
            rich("$N_cr$ ({unit})", unit=method.frame.critical_force_unit),
            rich(_("Its $ν$")),
            rich("$μ = π/ν$"),
            rich("$μl$ ({unit})", unit=units.length),
        ]
    ]
    rows += [[short(m.name, 24), m.force, m.nu, m.mu, m.buckling_length] for m in method.critical_members()]
    Z = method.mode[0]
    below: list[Block] = [
        Note(
            rich(
                _("The joints stand still, and this buckles between them: **{names}**."),
                names=", ".join(map(short, method.buckling_alone())),
            )
        )
    ]
    if Z.any():
        values = joined((rich("{Z} = {value}", Z=indexed("Z", k), value=number(z)) for k, z in enumerate(Z, 1)), "   ")
        below = [
            Note(rich(_("At the root the unknowns can have any size. With one of them set to 1:"))),
            Equation([values]),
        ]
    if method.repeated:
        below.append(
            Note(literal(_("The root is repeated, so any mix of its modes is a mode too. This is one of them.")))
        )
    return Scene(
        above=[step_heading(STEPS, 7), Equation([answer]), Note(check, "aside"), Table.of(*rows), *below],
        panels=[mode_sketch(method)],
    )
