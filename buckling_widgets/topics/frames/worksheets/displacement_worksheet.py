"""A frame solved by the displacement method."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np

from ....drawing.canvas import Drag
from ....drawing.layout import round_up
from ....drawing.scene import Scene
from ....drawing.text import plain
from ....explorer.base import Keywords
from ....explorer.kept import Row
from ....explorer.parameters import Choice, FittedSlider, Pick
from ....i18n import N_, _
from ....mechanics.by_hand.solutions import DisplacementSolution
from ....mechanics.frames import examples
from ....mechanics.frames.frame import Frame
from ....mechanics.frames.model import FIXED
from ..frame_widget import FrameSource, presets
from .displacement_setup import STEPS
from .displacement_worksheet_scene import TITLE, displacement_picture, displacement_sheet
from .formulas import reaction_text
from .worksheet import Worksheet, has_steps, notations, steps

_PRESETS = {
    "two-bay": N_("Two-bay frame"),
    "sway-portal": N_("Sway portal"),
    "braced-portal": N_("Braced portal"),
    "gable": N_("Gable frame"),
}


def _slider(widget: Any) -> tuple[float, float, float]:
    search = widget.result.search
    if not search:
        return 0.0, 1.0, 0.01
    return search.usual_nu if widget.nu is None else widget.nu, search.end, round_up(search.end / 600)


def _references(widget: Any) -> tuple[list[str], str | None]:
    search = widget.result.search
    return (search.method.references, search.method.reference) if search else ([], None)


class _Keywords(Keywords, total=False):
    preset: str
    step: int
    nu: float | None
    notation: str
    reference: str | None
    rotations: str


class DisplacementMethodWorksheet(Worksheet[DisplacementSolution]):
    """The hand solution of a frame by the displacement method, in seven steps.

    Example:
        >>> from buckling_widgets import DisplacementMethodWorksheet
        >>> round(DisplacementMethodWorksheet(preset="two-bay").result.critical_nu, 4)
        1.8028
    """

    title = TITLE
    question = N_("Every step of the hand solution, so that you can find the line where yours goes another way.")

    preset = presets("two-bay", _PRESETS)
    step = steps(STEPS)
    nu = FittedSlider(
        None,
        100.0,
        _slider,
        label=N_("Values at $ν$"),
        help="The ν = l√(N/EI) at which the formulas are evaluated. None is the scan's last step before the root",
        main=True,
        when=has_steps,
    )
    notation = notations(when=has_steps)
    reference = Pick(
        _references,
        label=N_("The parameter is $ν$ of"),
        help="The name of the member whose ν is the parameter. None is the first that has a quarter of the largest ν",
        folded=True,
        when=has_steps,
    )
    rotations = Choice(
        "anticlockwise",
        {"anticlockwise": N_("anticlockwise"), "clockwise": N_("clockwise")},
        label=N_("Rotations count"),
        help="The positive sense of rotations and end moments",
        folded=True,
        when=has_steps,
    )
    _per_subject = ("nu", "reference")

    if TYPE_CHECKING:

        def __init__(self, frame: FrameSource = None, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> DisplacementSolution:
        problem = self._chosen(), self.reference, 1 if self.rotations == "anticlockwise" else -1
        return self._remembered(problem, lambda: DisplacementSolution.of(*problem))

    def draw(self, result: DisplacementSolution) -> Scene:
        return displacement_sheet(result, self.notation, self.nu, self.step)

    def preset_frame(self) -> Frame:
        if self.preset == "two-bay":
            return examples.two_bay(1.0)
        if self.preset == "gable":
            return examples.gable()
        title = examples.in_unit_terms(_(_PRESETS[self.preset]))
        return examples.portal(title, (1, 1), (1, 1), FIXED, (1, 1), self.preset == "braced-portal")

    def whole_sheet(self) -> Scene:
        return displacement_sheet(self.result, self.notation, self.nu)

    def printed_scene(self) -> Scene:
        shown = self._canvas.scene  # without steps it is a bare answer, or a mechanism that was refused
        return displacement_picture(self.result, self.nu) if shown.steps else shown

    def on_drag(self, drag: Drag) -> None:
        _value, end, step = _slider(self)
        self.nu = round(round(min(max(drag.x, 0), end) / step) * step, 12)

    def csv_rows(self) -> Iterator[Row]:
        """Each r_ij and the determinant, at a tenth of the scan's step."""
        search = self.result.search
        entries = list(search.method.shares) if search else []
        yield "ν", _("load factor"), *(plain(reaction_text(i, j)) for i, j in entries), "det r"
        if not search:
            return
        for nu in np.arange(0, search.end * (1 + 1e-9), search.step / 10).tolist():
            matrix = search.method.matrix(nu)
            yield (
                nu,
                search.method.load_factor_at(nu),
                *(matrix[entry] for entry in entries),
                float(search.determinant(nu)),
            )
