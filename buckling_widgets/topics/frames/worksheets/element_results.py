"""Steps 6 to 9 of the finite-element worksheet: the static solve, the roots, the modes and the error."""

import math
from dataclasses import replace

import numpy as np

from ....drawing.blocks import Block, Cell, Equation, Note, Table
from ....drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Label, Mark, Path, Plot, Scene, Sketch
from ....drawing.structures import symbols
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.text import Text, indexed, joined, literal, number, rich, signed_sum
from ....i18n import _, format_number, power_of_ten
from ....mechanics.by_hand.element_method import MOST_ELEMENTS, ElementMethod
from ....mechanics.by_hand.solutions import ElementSolution
from .common import bounds_note, case_name, factor_text, small_sketch, step_heading, within
from .element_matrices import MOST_ROWS, STEPS, freedom_names, listed_elements

_HIGHEST_POLYNOMIAL = 3


def statics_step(method: ElementMethod) -> Scene:
    """The loads, the displacements and the axial forces."""
    names, force, kinds = freedom_names(method), method.frame.units.force, 1 + bool(method.loads[:, 1].any())
    lead = _("Solve $\\Kq = F$. Then each element's compression is $N = (u_i − u_j)·EA/l$, in its own axes.")
    if any(element.EA is None for element in method.elements):
        lead += " " + _("In an element that does not stretch, $N$ follows from the equilibrium of its nodes.")
    if any(getattr(load, "member", None) is not None for load in method.frame.loads):
        lead += " " + _("A load on a member enters $F$ as its fixed-end forces, and is added back along the element.")
    loads, moves = method.kept_statics()
    heading: list[Cell] = [_("Freedom"), rich("$F$"), rich("$q$"), rich(_("constant $F$")), rich(_("its $q$"))]
    rows: list[list[Cell]] = [
        [names[k], f[0], q[0], f[1], q[1]] for k, f, q in zip(method.kept, loads, moves, strict=True)
    ]
    given = (rich("{N} ({unit})", N=indexed("N", end), unit=force) for end in "ij")
    constant = (rich(_("constant {N}"), N=indexed("N", end)) for end in "ij")
    forces: list[list[Cell]] = [[_("Element"), _("Member"), *given, *constant]]
    for k in listed_elements(method, -1):
        forces.append([str(k + 1), short(method.elements[k].member, 24), *-method.elements[k].tension.T.ravel()])
    blocks: list[Block] = [step_heading(STEPS, 6), Note(rich(lead))]
    if moves.any() and len(rows) <= MOST_ROWS:
        blocks.append(Table.of(*(row[: 1 + 2 * kinds] for row in (heading, *rows))))
    elif not moves.any():
        blocks.append(Note(rich(_("Here no load reaches the freedoms that are left, so $q$ = 0."))))
    return Scene(above=[*blocks, Table.of(*(row[: 2 + 2 * kinds] for row in forces), words=2)])


def determinant_step(method: ElementMethod) -> Scene:
    """det(K − λK_σ) between the weakest member's Euler cases."""
    heading = step_heading(STEPS, 7)
    if not method.load_factors:
        return Scene(above=[heading, _too_few()])
    root, estimates = method.load_factors[0], method.estimates
    matrix = "$\\K − K_σ0 − λK_σ$" if method.K_sigma[1].any() else "$\\K − λK_σ$"
    lead = rich(_("The frame buckles where det({matrix}) = 0."), matrix=rich(matrix))
    below, above = estimates.around(root)
    cases = [rich("{value} ({case})", value=number(c.load_factor), case=case_name(c)) for c in (below, above) if c]
    if cases:
        search = _("Look for the root between the Euler cases of the weakest member, **{name}**: {cases}.")
        if len(cases) < 2:
            search = _("The nearest Euler case of the weakest member, **{name}**, shows where to look: {cases}.")
        lead += rich(" " + search, name=short(estimates.weakest, 24), cases=joined(cases))
    blocks: list[Block] = [heading, Note(lead)]
    if len(method.kept) <= _HIGHEST_POLYNOMIAL:
        blocks.append(Equation([rich("det({matrix}) = {sum}", matrix=rich(matrix), sum=_polynomial(method))]))
    notes = [bounds_note(estimates, any(element.EA for element in method.elements))]
    if root > estimates.upper * (1 + 1e-9):
        notes.append(Note(literal(_("This root is above the upper bound, since so few elements are too stiff."))))
    return Scene(above=blocks, panels=[determinant_plot(method)], below=notes)


def _too_few() -> Note:
    return Note(literal(_("With so few elements the frame has no shape to buckle into. Use more.")), "warning")


def _polynomial(method: ElementMethod) -> Text:
    return signed_sum(zip(method.polynomial, map(rich, ("", "$λ$", "$λ²$", "$λ³$")), strict=False))


def determinant_plot(method: ElementMethod) -> Plot:
    """The determinant, a little beyond the Euler cases on either side of its first root."""
    root = method.load_factors[0]
    cases = [case for case in method.estimates.around(root) if case]
    marked = [root, *(case.load_factor for case in cases)]
    margin = max(0.15 * np.ptp(marked), 0.1 * root)
    x = Axis(max(min(marked) - margin, 0), max(marked) + margin, rich(_("load factor $λ$")))
    factors = np.linspace(x.low, x.high, 161)
    values = method.determinant(factors)
    top = values[factors <= root].max()
    bottom = float(np.clip(values.min(), -3 * top, -0.3 * top))
    power = math.floor(math.log10(top) + method.log_determinant)
    power *= abs(power) > 2
    scale = 10 ** (method.log_determinant - power)
    unit = f" / {power_of_ten(power)}" if power else ""
    y = Axis(1.2 * bottom * scale, 1.2 * top * scale, literal(_("determinant") + unit))
    curve = Path(within(factors, values * scale, y.low, y.high), tone="response", width=2.4)
    marks: list[Mark] = [symbols.line(x.low, x.high, tone="muted", width=1), curve, symbols.diamond(root, "load")]
    marks.append(Label(factor_text(1, root), [root], [UP + RIGHT, DOWN + LEFT], "load"))
    for case in cases:
        line = case.load_factor + 1j * np.linspace(y.low, y.high, 15)
        marks.append(symbols.line(line[0], line[-1], tone="reference", width=1.2, dash="dashed"))
        text = rich("{case}, {value}", case=case_name(case), value=number(case.load_factor))
        marks.append(Label(text, line[[1, -2, 2, -3]], [RIGHT, LEFT], "reference", 12, 5))
    description = _("The determinant against the load factor. Its first root is at {root}.").format(
        root=format_number(root)
    )
    return Plot(
        marks=marks, x=x, y=y, curve=Curve(y.title, [curve]), description=description, min_width=320, height=300
    )


def mode_sketch(method: ElementMethod, index: int) -> Sketch:
    """One mode, with the cubic of each element."""
    drawing = FrameDrawing(method.frame, method.mode(index)[1])
    marks = [drawing.members("reference", 1.2), drawing.moving(), *drawing.fittings()]
    sketch = small_sketch(drawing, marks, factor_text(index + 1, method.load_factors[index]))
    return replace(sketch, margins=(40, 36, 40, 40), min_width=225, height=min(sketch.height, 290))


def modes_step(method: ElementMethod) -> Scene:
    """The first modes, drawn and in numbers."""
    heading = step_heading(STEPS, 8)
    # A trace of compression in one member gives a root far above the others, which means nothing.
    found = [k for k, factor in enumerate(method.load_factors) if factor < 1e4 * method.load_factors[0]]
    if not found:
        return Scene(above=[heading, _too_few()])
    names = freedom_names(method)
    vectors = np.array([method.mode(k)[0] for k in found]).T
    columns: list[Cell] = [_("Freedom"), *(factor_text(k + 1, method.load_factors[k]) for k in found)]
    table = Table.of(columns, *([names[k], *row] for k, row in zip(method.kept, vectors, strict=True)))
    lead = _("A mode can have any size. Here its largest freedom is set to 1.")
    return Scene(
        above=[heading, Note(literal(lead))],
        panels=[mode_sketch(method, k) for k in found],
        below=[table] * (len(vectors) <= MOST_ROWS),
    )


def error_step(solution: ElementSolution) -> Scene:
    """The first load factor for other numbers of elements, beside the exact one."""
    exact = solution.buckling.load_factors[0]
    lead = _(
        "The exact theory gives {exact}. Cubic elements are too stiff, so they come down to it from above. Once there "
        "are a few, twice as many leave about a sixteenth of the error."
    )
    rows: list[list[Cell]] = [[_("Elements a member"), rich("$λ_1$"), _("Error")]]
    errors = {}
    for count, factor in solution.convergence.items():
        if factor is None:
            rows.append([str(count), None, None])
            continue
        if (error := 100 * solution.error(factor)) > 1e-6:
            errors[count] = error
        rows.append([str(count), number(factor, figures=8), number(error, "%", 3) if count in errors else "< 10⁻⁶ %"])
    return Scene(
        above=[step_heading(STEPS, 9), Note(rich(lead, exact=number(exact, figures=8)))],
        panels=[_error_plot(errors, solution.elements)] if len(errors) > 1 else [],
        below=[Table.of(*rows, words=0, picked=list(solution.convergence).index(solution.elements))],
    )


def _error_plot(errors: dict[int, float], present: int) -> Plot:
    points = {count: complex(math.log10(count), math.log10(error)) for count, error in errors.items()}
    low, high = (
        math.floor(min(p.imag for p in points.values()) - 0.1),
        math.ceil(max(p.imag for p in points.values()) + 0.1),
    )
    counts = tuple((math.log10(count), str(count)) for count in (1, 2, 3, 4, 6, MOST_ELEMENTS))
    decades = tuple(
        (float(power), format_number(10.0**power) if -3 < power < 4 else power_of_ten(power))
        for power in range(low, high + 1)
    )
    marks: list[Mark] = [Path(np.array(list(points.values())), tone="response", width=2.4)]
    marks += [
        symbols.dot(point, "response", 6 if count == present else 3.5, count != present)
        for count, point in points.items()
    ]
    return Plot(
        marks=marks,
        x=Axis(-0.04, 1.04, literal(_("elements a member")), counts),
        y=Axis(low, high, literal(_("error (%)")), decades),
        description=_("The error against the number of elements, on logarithmic axes."),
        min_width=320,
        height=280,
    )
