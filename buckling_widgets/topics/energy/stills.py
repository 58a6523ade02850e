"""The picture of a result that ends a cell."""

from dataclasses import replace

from ...drawing.scene import Scene
from ...drawing.surface import Surface
from ...i18n import _
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.sensitivity import Sensitivity
from ...mechanics.energy.truss import TrussState
from ...mechanics.energy.two_freedoms import Stationary
from .energy_landscape_scene import landscape_scene
from .imperfection_sensitivity_scene import sensitivity_scene
from .own_potential_scene import own_scales, own_scene
from .two_bar_truss_scene import truss_scene
from .two_freedoms_scene import two_freedom_scene


def still(result: object) -> tuple[str, Scene] | None:
    """Its title and its scene."""
    match result:
        case Landscape() if result.model.name:
            return _("Energy landscape"), landscape_scene(result, None)
        case Landscape():
            return _("A potential of your own"), own_scene(result, None, own_scales([result]))
        case Sensitivity():
            return _("Imperfection sensitivity"), sensitivity_scene(result)
        case TrussState():
            return _("Two-bar truss"), truss_scene(result)
        case Stationary():
            scene = two_freedom_scene(result)
            # A still cannot be turned.
            panels = [replace(panel, caption=()) if isinstance(panel, Surface) else panel for panel in scene.panels]
            return _("Two freedoms"), replace(scene, panels=panels)
    return None
