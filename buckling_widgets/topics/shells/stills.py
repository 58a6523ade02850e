"""The picture of a result that ends a cell. Its units are the user's and unknown, so none is printed."""

from dataclasses import replace

from ...drawing.scene import Readout, Scene
from ...drawing.surface import Surface
from ...drawing.text import literal, rich
from ...i18n import _, format_number
from ...mechanics.shells.cylinder import CylinderBuckling
from ...mechanics.shells.plate import PlateBuckling
from ...mechanics.shells.wing_box import BoxBuckling
from .cylinder_explorer_scene import cylinder_mode
from .plate_explorer_scene import plate_mode
from .wing_box_explorer_scene import box_surface


def still(result: object) -> tuple[str, Scene] | None:
    """Its title, and its first mode."""
    match result:
        case PlateBuckling(plate=plate):
            mode = replace(plate_mode(result, 0, bool(plate.stiffener_I or plate.stiffener_A)), caption=())
            return _("Plate"), _scene(result, mode, Readout(rich(_("Coefficient $k$")), format_number(result.k)))
        case CylinderBuckling():
            return _("Cylinder"), _scene(result, cylinder_mode(result, 0, can_turn=False))
        case BoxBuckling():
            return _("Wing box"), _scene(result, replace(box_surface(result, "mode", 0, "none"), caption=()))
    return None


def _scene(result: PlateBuckling | CylinderBuckling | BoxBuckling, mode: Surface, *others: Readout) -> Scene:
    factor = Readout(literal(_("Load factor")), format_number(result.load_factors[0]), "response")
    return Scene(readouts=[factor, *others], panels=[mode], warnings=result.warnings)
