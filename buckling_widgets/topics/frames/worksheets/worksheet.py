"""What both worksheets share: the choice of a step, and the page to save."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, TypeVar, Unpack

from ....drawing.report import to_page
from ....drawing.scene import Scene
from ....explorer.control_panel import Buttons
from ....explorer.parameters import Choice, Look, Numbered
from ....i18n import N_, _
from ....mechanics.by_hand.notation import NOTATIONS
from ....mechanics.by_hand.solutions import DisplacementSolution, ElementSolution
from ..frame_widget import FrameWidget

R = TypeVar("R", DisplacementSolution, ElementSolution)


def has_steps(widget: Any) -> bool:
    """A `when` for the controls that mean nothing for a frame that only gets its answer."""
    return bool(widget._scene.steps)


def steps(titles: Sequence[str]) -> Numbered:
    """The step that is shown, or 0 for all."""
    return Numbered(
        N_("All steps"), titles, label=N_("Show"), help="The step that is shown, or 0 for all", when=has_steps
    )


def notations(**look: Unpack[Look]) -> Choice:
    """The names of the stability functions."""
    look["label"] = N_("Functions")
    look["help"] = "The functions' names: φ1 … η2 in 'russian'; α, β, ϑ, δ in 'polish'; s and sc in 'english'"
    return Choice("russian", {key: notation.name for key, notation in NOTATIONS.items()}, **look)


class Worksheet(FrameWidget[R]):
    """A hand solution, step by step. A subclass gives `step`, and the whole sheet for print in `whole_sheet`."""

    step: Any
    _long = True

    def report(self) -> str:
        """Every step as one self-contained HTML page."""
        return to_page(self.result.buckling.frame.title or _("Frame buckling"), {_(self.title): self.whole_sheet()})

    def whole_sheet(self) -> Scene:
        raise NotImplementedError

    def button_rows(self) -> list[Buttons]:
        turning = {_("◂ Previous"): partial(self._turn, -1), _("Next step ▸"): partial(self._turn, 1)}
        return [
            turning,
            {_("Save the worksheet"): self._download_report, _("Reset"): self.reset},
            super().button_rows()[1],
        ]

    def on_control(self, values: Mapping[str, Any]) -> None:
        before = self.step
        super().on_control(values)
        if self.step != before:
            self._canvas.show_beginning()

    def _turn(self, by: int) -> None:
        self.on_control({"step": (self.step + by) % (type(self).step.max + 1)})

    def _download_report(self) -> None:
        self._canvas.download(self._file_name("html"), "text/html", self.report().encode())
