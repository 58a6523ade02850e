"""The finite-element worksheet, put together from its steps."""

from dataclasses import replace

from ....drawing.scene import Readout, Scene
from ....drawing.text import literal, rich
from ....i18n import N_, _, cached, format_number, format_quantity
from ....mechanics.by_hand.solutions import ElementSolution
from .common import answer_only, opening
from .element_matrices import (
    assembly_step,
    elements_step,
    listed_elements,
    numbering_step,
    rotation_step,
    supports_step,
)
from .element_results import determinant_plot, determinant_step, error_step, mode_sketch, modes_step, statics_step

TITLE = N_("Finite-element method")


def element_sheet(solution: ElementSolution, element: int | None = None, step: int = 0) -> Scene:
    """One step, or with `step` 0 all. It follows one `element`, counted from 1, or without that every one."""
    method = solution.method
    if not method:
        return answer_only(solution.buckling, solution.obstacle)
    picked = (element or 0) - 1
    shown = [picked] if element else listed_elements(method, picked)
    top, *later = _fixed_scenes(solution)
    steps = [
        numbering_step(method, picked),
        elements_step(method, shown),
        rotation_step(method, shown),
        assembly_step(method, picked),
        *later,
    ]
    if step:
        return Scene(readouts=top.readouts, warnings=top.warnings, steps=[steps[step - 1]])
    return replace(top, steps=steps)


def element_picture(solution: ElementSolution) -> Scene:
    """For print: the answers over the mode and the determinant."""
    method = solution.method
    if not method or not method.load_factors:
        return element_sheet(solution)
    return replace(_fixed_scenes(solution)[0], panels=[mode_sketch(method, 0), determinant_plot(method)])


@cached(4)
def _fixed_scenes(solution: ElementSolution) -> tuple[Scene, ...]:
    """Those that do not depend on the picked element."""
    method, exact = solution.method, solution.buckling.load_factors[0]
    assert method
    found = method.load_factors[0] if method.load_factors else None
    error = format_quantity(round(100 * solution.error(found), 6), "%", 3) if found else "–"
    readouts = [
        Readout(
            rich(_("With these elements, $λ_1$")), format_number(found, pad=True) if found else _("none"), "response"
        ),
        Readout(literal(_("Exact theory")), format_number(exact, pad=True)),
        Readout(literal(_("Error")), error),
        Readout(literal(_("Freedoms left")), str(len(method.kept))),
    ]
    top = opening(method.frame, method.forces, readouts, ())
    return (
        top,
        supports_step(method),
        statics_step(method),
        determinant_step(method),
        modes_step(method),
        error_step(solution),
    )
