"""The still picture of each result, from the scene of the widget that shows it."""

from ...drawing.scene import Scene
from ...i18n import _
from ...mechanics.by_hand.function_values import FunctionValues
from ...mechanics.by_hand.solutions import DisplacementSolution, ElementSolution
from ...mechanics.frames.buckling import Buckling
from ...mechanics.frames.load_paths import LoadPaths, PathState, state_on
from ...mechanics.frames.response import Response
from ...mechanics.frames.second_order import SecondOrder
from . import frame_explorer_scene as buckling
from . import load_path_scene as paths
from . import second_order_explorer_scene as orders
from .worksheets import displacement_worksheet_scene as displacement
from .worksheets import element_worksheet_scene as elements
from .worksheets import stability_functions_scene as functions


def solved_still(result: object) -> tuple[str, Scene] | None:
    """A title and a scene, or None for what has no picture."""
    match result:
        case Buckling():
            return _(buckling.TITLE), buckling.buckling_scene(result)
        case SecondOrder():
            return _(orders.TITLE), orders.second_order_scene(result, apart=False)
        case Response():
            return _("Moments and deflections"), orders.response_scene(result)
        case LoadPaths():
            return solved_still(state_on(result))
        case PathState():
            return _(paths.TITLE), paths.path_scene(result, next(iter(paths.gauges(result.paths).values())))
        case DisplacementSolution():
            return _(displacement.TITLE), displacement.displacement_picture(result)
        case ElementSolution():
            return _(elements.TITLE), elements.element_picture(result)
        case FunctionValues():
            return _(functions.TITLE), functions.functions_scene(result)
    return None
