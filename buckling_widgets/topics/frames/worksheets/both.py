"""The report of the `solve` command."""

from ....drawing.report import to_page
from ....i18n import _
from ....mechanics.by_hand.solutions import DisplacementSolution, ElementSolution
from ....mechanics.frames.buckling import Buckling
from ....mechanics.frames.frame import Frame
from . import displacement_worksheet_scene as displacement
from . import element_worksheet_scene as elements


def both_worksheets(result: Buckling[Frame], notation: str, count: int | None) -> str:
    """One page with both. Without a `count` of elements a member it uses one, as a hand solution does."""
    frame = result.frame
    sheets = {
        _(displacement.TITLE): displacement.displacement_sheet(DisplacementSolution.of(frame), notation),
        _(elements.TITLE): elements.element_sheet(ElementSolution.of(frame, count or 1)),
    }
    return to_page(frame.title or _("Frame buckling"), sheets)
