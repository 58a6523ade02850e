"""Steps 1 to 3 of the displacement method: the estimates, the unknowns and the parameter."""

import math
from dataclasses import replace

import numpy as np

from ....drawing.blocks import Block, Cell, Equation, Note, Table
from ....drawing.scene import AROUND, DOWN, LEFT, RIGHT, UP, Label, Mark, Path, Scene, Sketch
from ....drawing.structures import symbols
from ....drawing.structures.bending import deflected
from ....drawing.structures.columns import bent
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.text import Text, indexed, literal, number, plain, rich, signed_sum
from ....i18n import N_, _, format_number
from ....mechanics.by_hand.displacement_method import DisplacementMethod
from ....mechanics.by_hand.estimates import Case
from ....mechanics.by_hand.scheme import Unknown
from ....mechanics.columns.ends import END_CASES
from ....mechanics.frames.model import ENDS
from .common import bounds_note, case_name, small_sketch, step_heading
from .formulas import argument_text

STEPS = (
    N_("Estimates by equivalent bars"),
    N_("The unknowns"),
    N_("One parameter"),
    N_("Unit states"),
    N_("Canonical equations"),
    N_("The root of the determinant"),
    N_("Critical load and mode"),
)


def estimates_step(method: DisplacementMethod) -> Scene:
    """Each compressed member's Euler cases."""
    estimates, force = method.estimates, method.frame.critical_force_unit
    rows: list[list[Cell]] = [
        [_("Member"), _("As a bar"), rich("$μ$"), rich("$N_cr$ ({unit})", unit=force), rich(_("Load factor $λ$"))]
    ]
    for name, cases in estimates.cases.items():
        for case in cases:
            K = END_CASES[case.ends].K if case.ends else None
            rows.append([short(name, 24) * (case is cases[0]), case_name(case), K, case.force, _reached(case)])
    weakest = [case for case in estimates.cases[estimates.weakest] if case.ends]
    verdict = _("The weakest member is **{name}**: of all the cases that are no mechanism, it has the lowest load.")
    verdict += " " + _("That is a first guess, and another member may still govern.") * (len(estimates.cases) > 1)
    return Scene(
        above=[
            step_heading(STEPS, 1),
            Note(
                rich(
                    _(
                        "Take each compressed member alone, and let its neighbours be limp or rigid. Each choice is an "
                        "Euler case, with $N_cr = π²EI/(μl)²$; $μ$ is also written $\\K$. The load factor is where the "
                        "member's force reaches it."
                    )
                )
            ),
            Table.of(*rows, words=2),
            Note(rich(verdict, name=short(estimates.weakest, 24))),
        ],
        panels=[_equivalent_bar(case) for case in weakest],
        below=[bounds_note(estimates, any(member.EA for member in method.frame.members.values()))],
    )


def _reached(case: Case) -> Text:
    if math.isinf(case.load_factor):
        return literal(_("never"))
    return literal(_("passed")) if case.ends and not case.load_factor else number(case.load_factor)


def _equivalent_bar(case: Case) -> Sketch:
    ends = END_CASES[case.ends or ""]
    axis = bent(ends, 0.13)
    marks: list[Mark] = [
        symbols.line(0, 1j, tone="reference", width=1.2),
        Path(axis, tone="response", width=2.6),
        *symbols.support(0j, ends.foot, DOWN),
        *symbols.support(complex(axis[-1]), ends.head, UP),
        Label(
            rich("$λ$ = {value}" if 0 < case.load_factor < math.inf else "{value}", value=_reached(case)),
            [0.14 + 0.55j],
            [RIGHT],
            "response",
            12,
        ),
    ]
    caption = literal(case_name(case))
    return Sketch(
        marks=marks,
        low=-0.05 + 0j,
        high=0.15 + 1j,
        margins=(24, 26, 66, 30),
        caption=caption,
        description=plain(caption),
        min_width=150,
        height=190,
    )


def unknowns_step(method: DisplacementMethod) -> Scene:
    """The count, the hinged scheme and the primary system."""
    scheme = method.scheme
    counted = scheme.counted_sways()
    counts = {name: str(getattr(counted, name)) for name in ("joints", "bars", "links", "rank")}
    counting = _("Counting gives 2 × {joints} joints − {bars} bars − {links} support links = {count}.")
    turning, swaying = scheme.rotations + sum(u.direction == "rz" for u in scheme.removed), scheme.hinged_moves.shape[1]
    if counted.sways == swaying:
        counting += " " + _("The rank of the bars' equations agrees.")
    else:
        counting += " " + _(
            "That is wrong here: only {rank} of the bars' equations are independent, so take that rank."
        )
    above: list[Block] = [
        step_heading(STEPS, 2),
        Note(
            rich(
                _(
                    "Rotations: **{count}**, one for each rigid joint and each joint spring. A hinged or free end "
                    "needs none, since its member takes the functions for a hinged end."
                ),
                count=str(turning),
            )
        ),
        Note(
            rich(
                _("Sways: **{sways}**, the ways in which the frame can move with every joint hinged.") + " " + counting,
                sways=str(swaying),
                count=format_number(counted.sways),
                **counts,
            )
        ),
    ]
    if scheme.removed:
        message = _(
            "A rigid member's ends turn with its chord. That decides {removed} of these, and leaves **{count}**."
        )
        above.append(Note(rich(message, removed=str(len(scheme.removed)), count=str(len(scheme.unknowns)))))
    rows = [[indexed("Z", k), meaning(method, unknown)] for k, unknown in enumerate(scheme.unknowns, 1)]
    none = Note(
        literal(_("There are no unknowns: the frame is its own primary system, and each member buckles alone."))
    )
    drawing = FrameDrawing(method.frame)
    primary = [drawing.members(), *drawing.fittings(), *restraints(method, drawing), *drawing.node_names()]
    return Scene(
        above=above,
        panels=[_hinged_scheme(method), small_sketch(drawing, primary, literal(_("primary system")))],
        below=[Table.of([_("Unknown"), _("Meaning")], *rows, words=2) if rows else none],
    )


def meaning(method: DisplacementMethod, unknown: Unknown) -> Text:
    """An unknown in words."""
    if unknown.direction == "rz":
        what = (
            _("rotation of member {member} at its spring in joint {node}")
            if unknown.member
            else _("rotation of joint {node}")
        )
        what += ", " + (_("anticlockwise") if method.turn > 0 else _("clockwise"))
    else:
        what = _("sway of joint {node} to the right") if unknown.direction == "x" else _("sway of joint {node} upward")
    return rich(what, node=short(unknown.node), member=short(unknown.member or ""))


def restraints(method: DisplacementMethod, drawing: FrameDrawing) -> list[Mark]:
    """A block on each joint that is kept from turning, and a link for each sway."""
    marks: list[Mark] = []
    for k, unknown in enumerate(method.scheme.unknowns, 1):
        at, offset = drawing.points[unknown.node], 0j
        if unknown.direction == "rz":
            if unknown.member:
                axis = complex(drawing.axes[method.names.index(unknown.member)])
                offset = 30 * (axis if method.frame.members[unknown.member].start == unknown.node else -axis)
            marks.append(replace(symbols.block(at, 5, offset, "load"), tone="load"))
        else:
            supported = [DOWN] * (unknown.node in method.frame.supports)
            side = drawing.freest(unknown.node, (RIGHT, LEFT) if unknown.direction == "x" else (DOWN, UP), supported)
            link = [
                Path(at, np.array([0, 28]) * side, width=2),
                symbols.ground(at, side, 32, 12),
                symbols.hinge(at, 28 * side),
            ]
            marks += [replace(path, tone="load") for path in link]
            offset = 30 * side
        sides = (*AROUND[4:], *AROUND[:4])
        marks.append(Label(indexed("Z", k), [at], sides, "load", 14, 11 + 5 * bool(offset), offset))
    return marks


def _hinged_scheme(method: DisplacementMethod) -> Sketch:
    frame, scheme = method.frame, method.scheme
    members = {name: replace(m, hinges=frozenset(ENDS), joint_springs={}) for name, m in frame.members.items()}
    supports = {node: held - {"rz"} for node, held in frame.supports.items()}
    drawing = FrameDrawing(replace(frame.draft(), members=members, supports=supports, springs={}))
    marks: list[Mark] = []
    for moves in scheme.hinged_moves.T:
        moved = moves[scheme.structure.ends] * 0.7 * drawing.amplitude / np.abs(moves).max()
        marks.append(deflected(drawing, moved, width=1.4, dash="dashed"))
    caption = _("hinged scheme, and how it moves") if marks else _("hinged scheme: it cannot move")
    return small_sketch(
        drawing, [*marks, drawing.members(), *drawing.fittings(), *drawing.node_names()], literal(caption)
    )


def parameter_step(method: DisplacementMethod) -> Scene:
    """Each member's ν as a multiple of one."""
    structure, units, forces = method.structure, method.frame.units, method.forces
    constant = bool(forces.constant.any())
    rows: list[list[Cell]] = [
        [
            _("Member"),
            rich("$l$ ({unit})", unit=units.length),
            rich("$EI$ ({unit})", unit=method.frame.stiffness_unit),
            rich(_("Compression $N$ ({unit})"), unit=units.force),
            rich(_("Its $ν$")),
        ]
    ]
    for k, name in enumerate(method.names):
        compression = _linear(-forces.constant[k, 0], -forces.scaled[k, 0])
        EI, nu = (literal("∞"), None) if k in structure.rigid else (structure.EI[k], argument_text(method.arguments[k]))
        rows.append([short(name, 24), structure.length[k], EI, compression, nu])
    k = method.names.index(method.reference)
    inside = _linear(-forces.constant[k, 0], -forces.scaled[k, 0])
    inside = rich("({sum})", sum=inside) if forces.constant[k, 0] else inside
    result = (
        rich("= √({sum})", sum=_linear(*method.parameter))
        if constant
        else literal("= ") + signed_sum([(method.nu_at(1), rich("√$λ$"))])
    )
    notes = [
        Note(
            rich(_("In tension $ν$ is imaginary: the functions become hyperbolic, and stiffen the member.")),
            "aside",
        )
    ] * bool(max(forces.constant.max(), forces.at(method.load_factors[0]).max()) > 0)
    return Scene(
        above=[
            step_heading(STEPS, 3),
            Note(
                rich(
                    _(
                        "The forces $N$ are those that the frame gives. Each member has its own $ν = l√(N/EI)$. "
                        "That of member **{name}** is the parameter:"
                    )
                    if method.frame.axial_forces
                    else _(
                        "The forces $N$ come from a first-order solve of the whole frame, so they include what bending "
                        "adds. Each member has its own $ν = l√(N/EI)$. That of member **{name}** is the parameter:"
                    ),
                    name=short(method.reference, 24),
                )
            ),
            Equation(
                [
                    rich(
                        "$ν$ = {length}√({force} / {EI}) {result}",
                        length=number(structure.length[k]),
                        force=inside,
                        EI=number(structure.EI[k]),
                        result=result,
                    )
                ]
            ),
            Table.of(*rows, picked=k),
            *notes,
        ]
    )


def _linear(constant: float, scaled: float) -> Text:
    return signed_sum([(constant, ()), (scaled, rich("$λ$"))])
