"""The worksheet of the displacement method, put together from its steps."""

from dataclasses import replace

from ....drawing.blocks import Note
from ....drawing.scene import Readout, Scene
from ....drawing.text import literal, number, rich
from ....i18n import N_, _, cached, format_number
from ....mechanics.by_hand.notation import NOTATIONS
from ....mechanics.by_hand.solutions import DisplacementSolution
from ..frame_explorer_scene import answer_in_letters
from .common import answer_only, opening
from .displacement_equations import equations_step, unit_states_step
from .displacement_root import answer_step, determinant_plot, mode_sketch, root_step
from .displacement_setup import estimates_step, parameter_step, unknowns_step

TITLE = N_("Displacement method")


def displacement_sheet(solution: DisplacementSolution, notation: str, nu: float | None = None, step: int = 0) -> Scene:
    """One step, or with `step` 0 all. Without `nu`, values are given at the scan's last step before the root."""
    search = solution.search
    if not search:
        return answer_only(solution.buckling, solution.obstacle)
    method, names, at = search.method, NOTATIONS[notation], search.usual_nu if nu is None else nu
    top, estimates, unknowns, parameter, answer = _fixed_scenes(solution)
    steps = (
        lambda: [estimates],
        lambda: [unknowns],
        lambda: [parameter],
        lambda: unit_states_step(method, names, at),
        lambda: [equations_step(method, names, at)],
        lambda: [root_step(search, at)],
        lambda: [answer],
    )
    if step:
        return Scene(readouts=top.readouts, warnings=top.warnings, steps=steps[step - 1]())
    return replace(top, steps=[scene for make in steps for scene in make()])


def displacement_picture(solution: DisplacementSolution, nu: float | None = None) -> Scene:
    """For print: the answers over the mode and the determinant."""
    search = solution.search
    if not search:
        return answer_only(solution.buckling, solution.obstacle)
    plots = [determinant_plot(search, search.usual_nu if nu is None else nu)] if search.method.scheme.unknowns else []
    return replace(_fixed_scenes(solution)[0], panels=[mode_sketch(search.method), *plots])


@cached(4)
def _fixed_scenes(solution: DisplacementSolution) -> tuple[Scene, ...]:
    """Those that depend neither on ν nor on the notation."""
    assert solution.search
    method = solution.search.method
    readouts = [
        Readout(rich(_("Critical load factor $λ_cr$")), format_number(method.load_factors[0], pad=True), "response"),
        Readout(rich(_("Critical parameter $ν_cr$")), format_number(method.roots[0], pad=True)),
        Readout(literal(_("Rotations + sways")), f"{method.scheme.rotations} + {method.scheme.sways}"),
    ]
    readouts[:0] = answer_in_letters(method.frame, method.load_factors)
    notes = []
    if any(member.EA for member in method.frame.members.values()):
        by_hand, real = method.load_factors[0], solution.buckling.load_factors[0]
        message = _(
            "The hand method lets no member stretch, and finds {by_hand}. With the given EA the load factor is {real}."
        )
        if method.forces_need_EA:
            message += " " + _(
                "Only stretching decides the axial forces here, so those are taken from a solve with EA."
            )
        if differs := solution.stretching_matters:
            message += " " + _("For this frame stretching matters, and the hand result is not its critical load.")
        notes.append(
            Note(
                rich(message, by_hand=number(by_hand, figures=7), real=number(real, figures=7)),
                "warning" if differs else "note",
            )
        )
    top = opening(method.frame, method.forces, readouts, notes)
    return top, estimates_step(method), unknowns_step(method), parameter_step(method), answer_step(method)
