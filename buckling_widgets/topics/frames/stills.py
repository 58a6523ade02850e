"""The pictures that a frame and its results show as the last line of a cell."""

from ...drawing.scene import Scene
from ...drawing.structures.frames import FrameDrawing, short
from ...drawing.text import literal
from ...i18n import _
from ...mechanics.frames.frame import Frame


def still(result: object) -> tuple[str, Scene] | None:
    """A title and a scene. Nothing is solved for it."""
    if isinstance(result, Frame):
        return short(result.title, 70) or _("Frame"), _frame_scene(result)
    from .solved_stills import solved_still  # it loads SciPy, which a frame's own picture does not need

    return solved_still(result)


def _frame_scene(frame: Frame) -> Scene:
    drawing = FrameDrawing(frame)
    names = [drawing.member_label(k, literal(short(n)), "ink") for k, n in enumerate(frame.members) if drawing.labelled]
    marks = [drawing.members(), *drawing.fittings(), *drawing.loads(), *drawing.node_names(), *names]
    return Scene(panels=[drawing.sketch(marks, literal(_("the frame and its loads")), _("The frame with its loads."))])
