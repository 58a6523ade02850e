"""The scenes of a solved frame and of a mechanism."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...drawing.scene import Curve, Mark, Path, Readout, Scene, Sketch
from ...drawing.structures.frames import LABELLED_UP_TO, FrameDrawing, short
from ...drawing.text import Text, indexed, literal, plain, rich
from ...i18n import N_, _, format_number, format_quantity
from ...mechanics.arrays import bounding_box
from ...mechanics.frames.buckling import Buckling
from ...mechanics.frames.mechanism import MechanismError
from ...mechanics.frames.model import FrameModel, letters_note

TITLE = N_("Frame buckling")
_MOST_TO_SCALE = 4
_MOST_POINTS = 60_000
# A member that carries this little of its own Euler load has a buckling length that is only arithmetic.
_LONGEST_MEANINGFUL = 20


def buckling_scene(result: Buckling, mode: int = 1, view: str = "forces") -> Scene:
    """A mode beside the axial forces or the buckling lengths. `mode` counts from 1."""
    drawing, factors = FrameDrawing(result.frame), result.load_factors
    shown = min(mode, len(factors))
    first = max(shown - 3, 0)
    readouts = [
        Readout(
            rich(_("Load factor $λ$") + f"$_{number}$"),
            format_number(factor, pad=True),
            "response" if number == shown else "ink",
        )
        for number, factor in enumerate(factors[first : first + 3], first + 1)
    ]
    if answer := answer_in_letters(result.frame, factors):
        readouts = [*answer, *(readouts[-2:] if shown > 2 else readouts[:2])]
    lowest = _lowest_K(result)
    if lowest:
        factor = result.members[lowest].effective_length_factor or 0
        readouts.append(Readout(rich(_("Lowest $K$: {member}"), member=short(lowest)), format_number(factor, pad=True)))
    return Scene(
        readouts=readouts or [Readout(literal(_("Load factor")), _("none"))],
        panels=[
            _mode(drawing, result, shown),
            _lengths(drawing, result) if view == "lengths" else _forces(drawing, result),
        ],
        formula=_formula(result, lowest) if lowest else (),
        meaning=_meaning(result),
        warnings=result.warnings,
        table=_table(result),
    )


def answer_in_letters(frame: FrameModel, load_factors: Sequence[float]) -> list[Readout]:
    """Such as P_cr = 2.239 EI/a², if the frame has such an answer."""
    if not (load_factors and (form := frame.answer_form())):
        return []
    return [Readout(indexed(form[0], "cr"), f"{format_number(load_factors[0], pad=True)} {form[1]}", "load")]


def mechanism_scene(error: MechanismError) -> Scene:
    """The frame moving freely, and no number."""
    drawing = FrameDrawing(error.frame, error.moves)
    marks = [drawing.members("reference", 1.2), drawing.moving(), *drawing.fittings(), *drawing.node_names()]
    return Scene(panels=[drawing.sketch(marks, literal(_("a mechanism")), str(error))])


def mode_intervals(result: Buckling) -> int:
    """How finely each member is drawn: enough for its waves, and fewer in a large frame."""
    return int(np.clip(500 // len(result.members), 8 if 9 * len(result.members) < _MOST_POINTS else 2, 48))


def _lowest_K(result: Buckling) -> str | None:
    """The member that is most heavily loaded for its own Euler load. It need not be the one that bends."""
    factors = {
        name: round(m.effective_length_factor, 9) for name, m in result.members.items() if m.effective_length_factor
    }
    return min(factors, key=factors.__getitem__, default=None)


def _mode(drawing: FrameDrawing, result: Buckling, number: int) -> Sketch:
    if not number:
        marks = [drawing.members(), *drawing.fittings(), *drawing.loads(), *drawing.node_names()]
        return drawing.sketch(marks, literal(_("no mode")), _("The frame with its loads."))
    drawing = drawing.swinging(result.shape(number - 1, mode_intervals(result)))
    moving = drawing.moving()
    name = rich(f"$λ_{number}$ = {{factor}}", factor=format_number(result.load_factors[number - 1]))
    caption = rich(_("mode {number}, {name}; its size is arbitrary"), number=str(number), name=name)
    marks = [drawing.members("reference", 1.2), moving, *drawing.fittings(), *drawing.loads()]
    return drawing.sketch(marks, caption, plain(caption), Curve(name, [moving]))


def _forces(drawing: FrameDrawing, result: Buckling) -> Sketch:
    pieces = drawing if result.pieces.is_whole else FrameDrawing(result.pieces.cut)
    diagram = pieces.diagram(result.forces.at(1.0), result.frame.units.force)
    marks = [*diagram, drawing.members(), *drawing.fittings(), *drawing.node_names()]
    caption = rich(_("axial forces $N$ under the given loads, tension +"))
    return drawing.sketch(marks, caption, plain(caption))


def _lengths(drawing: FrameDrawing, result: Buckling) -> Sketch:
    members = list(result.members.values())
    compressed = [k for k, m in enumerate(members) if 0 < (m.effective_length_factor or 0) < _LONGEST_MEANINGFUL]
    marks: list[Mark] = [drawing.members()]
    if compressed:
        marks.append(Path(drawing.ends[compressed], tone="load", width=4 if drawing.labelled else 2.4))
    marks += drawing.fittings()
    to_scale = len(compressed) <= _MOST_TO_SCALE and all(
        (members[k].effective_length_factor or 0) < 3 for k in compressed
    )
    corners = [drawing.low, drawing.high]
    for index in compressed if drawing.labelled else ():
        length = members[index].buckling_length or 0
        text = literal(format_quantity(length, result.frame.units.length))
        if to_scale:
            line, label = drawing.length_beside(index, length, text)
            marks += [line, label]
            corners += np.ravel(line.points).tolist()
        else:
            marks.append(drawing.member_label(index, text, "load"))
    caption = rich(_("buckling lengths $L_cr$ at $λ_1$"))
    sketch = drawing.sketch(marks + drawing.node_names(), caption, plain(caption))
    low, high = bounding_box(np.array([*corners, sketch.low, sketch.high]))
    return replace(sketch, low=low, high=high)


def _formula(result: Buckling, name: str) -> Text:
    member, units = result.members[name], result.frame.units
    stiffness, force = result.frame.stiffness_unit, result.frame.critical_force_unit
    return rich(
        _("{name}, at $λ_1$:") + "  $L_cr = π√(EI/N_cr)$ = π√({EI} / {force}) = **{length}**",
        name=short(name),
        EI=format_quantity(result.frame.members[name].EI, stiffness),
        force=format_quantity(-(member.critical_force or 0), force),
        length=format_quantity(member.buckling_length or 0, units.length),
    )


def _meaning(result: Buckling) -> Text:
    title = short(result.frame.title, 120).rstrip(".")
    opening = literal(f"{title}. ") if title else ()
    if not result.load_factors:
        return opening
    if any(load.constant for load in result.frame.loads):
        message = _("By linear theory it buckles at {factor} times the loads that are not constant.")
    else:
        message = _("By linear theory it buckles at {factor} times its loads.")
    message += " " + _("A real frame can fail sooner, by yielding or, if it is shallow, by snapping through.")
    text = opening + rich(message, factor=format_number(result.load_factors[0]))
    if result.frame.symbols:
        text += literal(" " + letters_note(result.frame))
    if result.frame.axial_forces:
        text += literal(" " + _("The axial forces are those that the frame gives, and are not found from its loads."))
    if len(result.members) > LABELLED_UP_TO:
        text += rich(" " + _("The table has the {count} members with the lowest $K$."), count=str(LABELLED_UP_TO // 2))
    return text


def _table(result: Buckling) -> list[list[Text]]:
    force, length = result.frame.units.force, result.frame.units.length
    members = list(result.members.items())
    if len(members) > LABELLED_UP_TO:
        members = sorted(members, key=lambda item: round(item[1].effective_length_factor or np.inf, 9))[
            : LABELLED_UP_TO // 2
        ]
    heading = [
        literal(_("Member")),
        rich("$L$ ({unit})", unit=length),
        rich("$EI$ ({unit})", unit=result.frame.stiffness_unit),
        rich("$N$ ({unit})", unit=force),
        rich(_("$N$ at $λ_1$ ({unit})"), unit=result.frame.critical_force_unit),
        rich("$L_cr$ ({unit})", unit=length),
        rich("$K = L_cr/L$"),
    ]
    rows = [heading]
    for name, m in members:
        EI = None if (member := result.frame.members[name]).truss else member.EI
        values = m.length, EI, m.axial_force, m.critical_force, m.buckling_length, m.effective_length_factor
        rows.append(
            [
                literal(short(name, 24)),
                *(literal("–" if v is None else "∞" if v == np.inf else format_number(v)) for v in values),
            ]
        )
    return rows
