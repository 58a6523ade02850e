"""A frame solved by finite elements, matrix by matrix."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Unpack

import numpy as np

from ....drawing.canvas import Drag
from ....drawing.scene import Scene
from ....drawing.text import plain
from ....explorer.base import Keywords
from ....explorer.kept import Row
from ....explorer.parameters import Count, Slider, only_for
from ....i18n import N_, _
from ....mechanics.by_hand.element_method import MOST_ELEMENTS
from ....mechanics.by_hand.scheme import MOST_MEMBERS
from ....mechanics.by_hand.solutions import ElementSolution
from ....mechanics.frames import examples
from ....mechanics.frames.frame import Frame
from ..frame_widget import FrameSource, presets
from .element_matrices import STEPS, freedom_names
from .element_worksheet_scene import TITLE, element_picture, element_sheet
from .worksheet import Worksheet, has_steps, steps

_PRESETS = {
    "column": N_("Pinned column"),
    "self-weight": N_("Cantilever under its own weight"),
    "two-spans": N_("Two spans with a spring"),
    "portal": N_("Portal, load on one column"),
}


def _followed(result: ElementSolution, element: int | None) -> tuple[int, int]:
    """The element to follow, at first one of the weakest member, and how many there are."""
    if not result.method:
        return 1, 1
    members = [element.member for element in result.method.elements]
    return min(element or 1 + members.index(result.method.estimates.weakest), len(members)), len(members)


class _Keywords(Keywords, total=False):
    preset: str
    step: int
    elements: int
    element: int | None
    spring: float


class FiniteElementWorksheet(Worksheet[ElementSolution]):
    """The hand solution of a frame by finite elements, in nine steps.

    Example:
        >>> from buckling_widgets import FiniteElementWorksheet
        >>> round(FiniteElementWorksheet(preset="portal", elements=2).result.load_factors[0], 4)
        14.683
    """

    title = TITLE
    question = N_("Every matrix from one element to the modes. Pick an element to follow it into the whole system.")

    preset = presets("portal", _PRESETS)
    step = steps(STEPS)
    elements = Count(
        1,
        1,
        MOST_ELEMENTS,
        label=N_("Elements a member"),
        help="How many cubic elements each member is split into",
        when=has_steps,
    )
    element = Count(
        None,
        1,
        MOST_ELEMENTS * MOST_MEMBERS,
        lambda widget: _followed(widget.result, widget.element),
        label=N_("Follow element"),
        help="The element whose matrices are followed into the system. None is the first in the weakest member",
        main=True,
        when=lambda widget: _followed(widget.result, None)[1] > 1,
    )
    spring = Slider(
        20.0,
        0.0,
        100.0,
        1.0,
        label=N_("Spring $k·l³/EI$"),
        help="For the preset 'two-spans': the stiffness of the spring between the spans, in EI/l³",
        when=only_for("preset", "two-spans"),
    )
    _per_subject = ("element",)

    if TYPE_CHECKING:

        def __init__(self, frame: FrameSource = None, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> ElementSolution:
        problem = self._chosen(), self.elements
        return self._remembered(problem, lambda: ElementSolution.of(*problem))

    def draw(self, result: ElementSolution) -> Scene:
        return element_sheet(result, _followed(result, self.element)[0], self.step)

    def preset_frame(self) -> Frame:
        match self.preset:
            case "column":
                return examples.unit_column()
            case "self-weight":
                return examples.heavy_cantilever()
            case "two-spans":
                return examples.two_spans(self.spring)
        return examples.timber_portal(1.0, 0.0)

    def whole_sheet(self) -> Scene:
        return element_sheet(self.result)

    def printed_scene(self) -> Scene:
        shown = self._canvas.scene  # without steps it is a bare answer, or a mechanism that was refused
        return element_picture(self.result) if shown.steps else shown

    def on_drag(self, drag: Drag) -> None:
        if method := self.result.method:
            starts = np.array([method.points[element.nodes[0]] for element in method.elements])
            spans = np.array([element.span for element in method.elements])
            along = ((drag.at - starts) / spans).real.clip(0.02, 0.98)
            self.element = 1 + int(np.argmin(np.abs(starts + along * spans - drag.at)))

    def csv_rows(self) -> Iterator[Row]:
        """K and K_σ with the supports applied."""
        method = self.result.method
        names = [plain(freedom_names(method)[k]) for k in method.kept] if method else []
        yield _("matrix"), _("row"), *names
        for title, matrix in zip(("K", "K_σ"), method.pencil, strict=True) if method else ():
            yield from ((title, name, *row) for name, row in zip(names, matrix.tolist(), strict=True))
