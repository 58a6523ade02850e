"""What both worksheets show: the opening, the equivalent bars, and a curve beside its roots."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....drawing.blocks import Heading, Note
from ....drawing.scene import Mark, Readout, Scene, Sketch
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.text import Text, literal, number, plain, rich
from ....i18n import _, format_number
from ....mechanics.arrays import Points
from ....mechanics.by_hand.estimates import Case, Estimates
from ....mechanics.columns.ends import END_CASES
from ....mechanics.frames.buckling import Buckling
from ....mechanics.frames.checks import frame_warnings
from ....mechanics.frames.frame import Frame
from ....mechanics.frames.model import Member, letters_note
from ....mechanics.frames.statics import AxialForces
from ....mechanics.frames.structure import Structure
from ..frame_explorer_scene import buckling_scene


def step_heading(titles: Sequence[str], step: int) -> Heading:
    """The heading of a step, counted from 1. The titles are marked with N_."""
    return Heading(rich(f"{step}. {_(titles[step - 1])}"))


def small_sketch(drawing: FrameDrawing, marks: Sequence[Mark], caption: Text) -> Sketch:
    """A frame in a panel no taller than it needs."""
    height = min(300 + 22 * len(drawing.lengths), 480)
    return replace(drawing.sketch(marks, caption, plain(caption)), height=height, snug=True)


def opening(frame: Frame, forces: AxialForces, readouts: Sequence[Readout], notes: Sequence[Note]) -> Scene:
    """The answers, the frame and its axial forces."""
    drawing = FrameDrawing(frame)
    standing = [drawing.members(), *drawing.fittings()]
    diagram = drawing.diagram(forces.at(1.0), frame.units.force)
    units = rich(
        _("Lengths are in {length} and forces in {force}."), length=frame.units.length, force=frame.units.force
    )
    units = literal(letters_note(frame)) if frame.symbols else units
    sizes = [
        replace(
            drawing.member_label(k, rich("$l$ = {l}, $EI$ = {EI}", l=number(length), EI=_stiffness(member)), "muted"),
            near=True,
        )
        for k, (length, member) in enumerate(zip(drawing.lengths, frame.members.values(), strict=True))
    ]
    title = short(frame.title, 160).rstrip(".")
    return Scene(
        readouts=readouts,
        warnings=frame_warnings(Structure(frame), forces),
        panels=[
            small_sketch(
                drawing,
                [*standing, *drawing.loads(), *drawing.node_names(), *sizes],
                literal(_("the frame and its loads")),
            ),
            small_sketch(drawing, [*diagram, *standing], rich(_("axial forces $N$ under the given loads, tension +"))),
        ],
        below=[Note(literal(f"{title}. " if title else "") + units, "aside"), *notes],
    )


def _stiffness(member: Member) -> Text:
    return number(member.EI) if np.isfinite(member.EI) else literal("∞")


def answer_only(result: Buckling, obstacle: str) -> Scene:
    """The solver's answer, under the reason why no steps lead to it."""
    scene = buckling_scene(result)
    if not obstacle:
        return scene
    return replace(
        scene, above=[Note(literal(obstacle + " " + _("Here is its answer, without the steps.")), "warning")]
    )


def case_name(case: Case) -> str:
    """An Euler case in words."""
    return _(END_CASES[case.ends].name) if case.ends else _("mechanism")


def bounds_note(estimates: Estimates, stretches: bool) -> Note:
    """The two figures that are bounds, and why."""
    sentences = []
    if estimates.lower > 0:
        sentences.append(
            _("Lower bound: **{lower}**. Until then each member stands even among limp neighbours, so the frame does.")
        )
        sentences += [_("That holds if no member stretches.")] * stretches
    else:
        sentences.append(_("There is no lower bound above 0, since some member cannot stand among limp neighbours."))
    if np.isfinite(estimates.upper):
        sentences.append(_("Upper bound: **{upper}**. By then one member buckles even among rigid neighbours."))
    else:
        sentences.append(_("The Euler cases give no upper bound, since the force falls to nothing along the member."))
    sentences.append(_("Every other figure is an estimate, not a bound."))
    upper = format_number(estimates.upper) if np.isfinite(estimates.upper) else ""
    return Note(rich(" ".join(sentences), lower=f"λ ≥ {format_number(estimates.lower)}", upper=f"λ ≤ {upper}"))


def within(x: Points, y: Points, low: float, high: float) -> Points:
    """A curve whose values far off the plot are brought near it, so that they can still be drawn."""
    return np.asarray(x + 1j * np.nan_to_num(y).clip(2 * low - high, 2 * high - low))


def factor_text(index: int, value: float) -> Text:
    """A load factor by its number, counted from 1."""
    return rich(f"$λ_{index}$ = {{value}}", value=number(value))
