"""Steps 4 and 5 of the displacement method: the unit states, and the reactions that they cause."""

from dataclasses import replace

import numpy as np

from ....drawing.blocks import Block, Cell, Equation, Heading, Matrix, Note, Table
from ....drawing.scene import AROUND, Label, Mark, Scene
from ....drawing.structures import symbols
from ....drawing.structures.bending import deflected, moment_diagram, ordinates
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.text import Text, indexed, literal, number, rich
from ....i18n import _, format_number
from ....mechanics.arrays import Points
from ....mechanics.by_hand.displacement_method import DisplacementMethod, Share
from ....mechanics.by_hand.formulas import Formula
from ....mechanics.by_hand.notation import Notation
from .common import small_sketch, step_heading
from .displacement_setup import STEPS, meaning
from .formulas import definitions, formula_text, function_text, reaction_text, standard_text, trial_text

# Among more members a formula is as long as a bay, and would be read as a neighbour's. The table has them all.
_MOST_FOR_FORMULAS = 4


def unit_states_step(method: DisplacementMethod, notation: Notation, nu: float) -> list[Scene]:
    """A scene for each unknown."""
    lead = _(
        "Give one unknown the value 1 and hold the others at 0. The moments are drawn on the side in tension, at "
        "$ν$ = {nu}. An axial force curves the diagram. In the tables an end moment is positive {turning}."
    )
    turning = _("anticlockwise") if method.turn > 0 else _("clockwise")
    if method.structure.rigid.size:
        lead += " " + _("A rigid member's moments follow from those of its neighbours, and are not drawn.")
    note = rich(lead, nu=trial_text(nu), turning=turning) if method.scheme.unknowns else literal(_("There are none."))
    states = [_unit_state(method, notation, nu, k) for k in range(len(method.scheme.unknowns))]
    return [Scene(above=[step_heading(STEPS, 4), Note(note)]), *states]


def _unit_state(method: DisplacementMethod, notation: Notation, nu: float, k: int) -> Scene:
    drawing, state, scheme = FrameDrawing(method.frame), method.unit_state(k, nu), method.scheme
    moves = state.moves * drawing.amplitude / (np.abs(state.moves).max() or 1)
    moments = state.moments * drawing.amplitude / (np.abs(state.moments).max() or 1)
    points, tips = drawing.along(np.linspace(0, 1, moments.shape[1])), ordinates(drawing, moments)
    labels: list[Mark] = []
    rows: list[list[Cell]] = []
    for index, (member_name, member) in enumerate(method.frame.members.items()):
        drift = float(-scheme.drifts[index, k] * method.turn)
        own: list[list[Cell]] = []
        for side, node in enumerate((member.start, member.end)):
            if (formula := Formula.collect(method.end_moment(k, index, side), notation).times(method.turn)).terms:
                own.append([short(node), formula_text(formula), formula(nu)])
                size = formula.times(np.sign(formula.terms[0].coefficient))  # the side of the diagram gives the sign
                text = formula_text(size) if len(points) <= _MOST_FOR_FORMULAS else number(size(nu))
                labels.append(_moment_label(text, points[index], tips[index], side))
        if drift and not own and index not in method.structure.rigid:
            own.append([None, literal("0"), 0])
        for line, cells in enumerate(own):
            rows.append([short(member_name, 24) * (line == 0), *cells, (drift or None) if line == 0 else ""])
    name = rich("{Z} = 1", Z=indexed("Z", k + 1))
    shape = [drawing.members("reference", 1.2), deflected(drawing, moves), *drawing.fittings(rigid=False)]
    diagram = [*moment_diagram(drawing, moments), drawing.members(), *drawing.fittings(), *labels]
    sways = scheme.unknowns[k].direction != "rz"
    heading: list[Cell] = [
        _("Member"),
        _("At joint"),
        _("End moment"),
        rich(_("at $ν$ = {nu}"), nu=trial_text(nu)),
        rich(_("Drift $Δ$")),
    ]
    table = Table.of(*(row[: 4 + sways] for row in (heading, *rows)), words=3)
    return Scene(
        above=[Heading(rich("{name}: {meaning}", name=name, meaning=meaning(method, scheme.unknowns[k])), minor=True)],
        panels=[
            small_sketch(
                drawing,
                [*shape, *_action(method, drawing, k, name, moves), *drawing.node_names()],
                rich(_("shape for {name}, not to scale"), name=name),
            ),
            replace(small_sketch(drawing, diagram, rich(_("moments {M}"), M=indexed("M", k + 1))), weight=4),
        ],
        below=[table] * bool(rows),
    )


def _moment_label(text: Text, points: Points, tips: Points, side: int) -> Label:
    """On the end's own half of its diagram, so that it is not read as a neighbour's, or on a leader from there."""
    places = np.array([3, 5, 1, 7, 9]) * (1 - 2 * side) - side
    outward = tips[-side] / abs(tips[-side]) if tips[-side] else 1j
    anchors = points[places] + np.where((tips[places] / outward).real > 0, tips[places], 0)
    return Label(text, anchors, [outward], "response", 12, 3)


def _action(method: DisplacementMethod, drawing: FrameDrawing, k: int, name: Text, moves: Points) -> list[Mark]:
    """The arrow of the imposed rotation or sway."""
    unknown = method.scheme.unknowns[k]
    at = drawing.points[unknown.node]
    if unknown.direction == "rz":
        return [*symbols.moment(at, method.turn > 0), Label(name, [at], AROUND[4:] + AROUND[:4], "load", 13, 27)]
    direction = 1 + 0j if unknown.direction == "x" else 1j
    at += complex(moves[:, [0, -1]][drawing.ends == at][0])
    pulls = drawing.freest(unknown.node, (direction, -direction)) == direction
    tip = direction * (34 if pulls else -6)
    return [
        *symbols.arrow(at, direction, tip, 28),
        Label(name, [at], [1j * direction, -1j * direction], "load", 13, 9, tip - 14 * direction),
    ]


def equations_step(method: DisplacementMethod, notation: Notation, nu: float) -> Scene:
    """Each r_ij as a formula and a number, the matrix, and where each term comes from."""
    count, heading = len(method.scheme.unknowns), step_heading(STEPS, 5)
    if not count:
        return Scene(above=[heading, Note(literal(_("There are none.")))])
    lead = _(
        "$r_ij$ is the reaction in restraint $i$ when $Z_j$ = 1, and $r_ji = r_ij$. The real frame has no such "
        "restraints, so $r(ν)·Z$ = 0. The values are at $ν$ = {nu}, which is the load factor {factor}."
    )
    if not method.frame.symbols.stiffness:
        lead += " " + _("If your terms are multiples of $EI$, multiply them by your $EI$ to compare.")
    blocks: list[Block] = [heading, Note(rich(lead, nu=trial_text(nu), factor=number(method.load_factor_at(nu))))]
    (formulas, matrix, determinant), sources = method.equations(notation, nu), []
    for (i, j), shares in method.shares.items():
        formula = formulas[i, j]
        if shares:
            unit = " {unit}" * bool(method.frame.symbols.stiffness and formula.terms)
            value = f" = **{{value}}{unit}**" if any(term.function for term in formula.terms) else ""
            line = rich(
                ("{r} = [{formula}]" if unit and len(formula.terms) > 1 else "{r} = {formula}") + unit + value,
                unit=_reaction_unit(method, i, j),
                r=reaction_text(i, j),
                formula=formula_text(formula),
                value=format_number(matrix[i, j]),
            )
            blocks.append(Equation([line]))
        sources += [
            [reaction_text(i, j) if share is shares[0] else "", *_source(share, notation, nu)] for share in shares
        ]
    if not all(method.shares.values()):
        blocks.append(Note(literal(_("The others are 0.")), "aside"))
    names = [indexed("Z", k + 1) for k in range(count)]
    factors = _(
        "The factor is the product of the two unit movements at that member: 1 for a rotation, and the drift $Δ$ for a "
        "sway. $Δ$ is how far one end moves across the member, positive if its chord turns against the rotations."
    )
    if method.scheme.end_turns[:, :, method.scheme.rotations :].any():
        factors += " " + _("Here a sway also turns the joints of a rigid member, by its drift over its length.")
    columns: list[Cell] = [
        _("Reaction"),
        _("Source"),
        _("Standard term"),
        _("Factor"),
        _("Adds"),
        rich(_("at $ν$ = {nu}"), nu=trial_text(nu)),
    ]
    return Scene(
        above=[
            *blocks,
            Equation([rich("$r$({nu}) =", nu=trial_text(nu)), Matrix.of(matrix, names)]),
            Equation([rich("det $r$({nu}) = **{value}**", nu=trial_text(nu), value=format_number(determinant))]),
            Heading(literal(_("Where each term comes from")), minor=True),
            Table.of(columns, *sources, words=3),
            Note(rich(factors), "aside"),
            Heading(literal(_("The functions")), minor=True),
            _function_values(method, notation, nu),
            *definitions(notation),
        ]
    )


def _reaction_unit(method: DisplacementMethod, i: int, j: int) -> str:
    """EI/a for two rotations, and a further 1/a for each sway."""
    sways = sum(k >= method.scheme.rotations for k in (i, j))
    return f"{method.frame.symbols.stiffness}/{method.frame.units.length}{('', '²', '³')[sways]}"


def _function_values(method: DisplacementMethod, notation: Notation, nu: float) -> Table:
    """What a student looks up in the printed table."""
    squares = method.nu_squared(nu)
    values = notation.values(squares)
    rows: list[list[Cell]] = [[_("Member"), rich(_("Its $ν$")), *map(function_text, values)]]
    for k in np.flatnonzero(squares).tolist():
        own = number(abs(squares[k]) ** 0.5) + (rich("$i$") if squares[k] < 0 else ())
        rows.append([short(method.names[k], 24), own, *(column[k] for column in values.values())])
    return Table.of(*rows)


def _source(share: Share, notation: Notation, nu: float) -> list[Cell]:
    formula = Formula.collect([share.term], notation)
    if share.standard:
        origin: list[Cell] = [short(share.source, 24), standard_text(share.standard, notation)]
    else:
        origin = [_("spring at {node}").format(node=short(share.source)), rich("$k$")]
    return [*origin, share.factor, formula_text(formula), formula(nu)]
