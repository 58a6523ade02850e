"""Jupyter widgets that teach structural stability."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .classroom.exercises.exercise import Exercise
    from .classroom.language import set_language
    from .classroom.pages import dashboard, front_page
    from .drawing.chart import chart
    from .errors import InputError
    from .files.frame_file import build_frame, read_frame
    from .files.frame_writer import write_frame
    from .mechanics.shells.cylinder import Cylinder
    from .mechanics.shells.plate import Plate
    from .mechanics.shells.wing_box import WingBox
    from .widgets.beam_column import BeamColumn
    from .widgets.column_in_space import ColumnInSpace
    from .widgets.cylinder_explorer import CylinderExplorer
    from .widgets.displacement_worksheet import DisplacementMethodWorksheet
    from .widgets.elastic_support import ElasticSupport
    from .widgets.element_worksheet import FiniteElementWorksheet
    from .widgets.energy_landscape import EnergyLandscape
    from .widgets.euler_cases import EulerCases
    from .widgets.euler_hyperbola import EulerHyperbola
    from .widgets.explorer import Explorer
    from .widgets.frame_explorer import FrameExplorer
    from .widgets.imperfect_column import ImperfectColumn
    from .widgets.imperfection_sensitivity import ImperfectionSensitivity
    from .widgets.load_path import LoadPath
    from .widgets.own_potential import OwnPotential
    from .widgets.parameters import Slider
    from .widgets.plate_explorer import PlateExplorer
    from .widgets.second_order_explorer import SecondOrderExplorer
    from .widgets.southwell_plot import SouthwellPlot
    from .widgets.stability_functions import StabilityFunctions
    from .widgets.two_bar_truss import TwoBarTruss
    from .widgets.two_freedoms import TwoFreedoms
    from .widgets.warmed_bar import WarmedBar
    from .widgets.wing_box_explorer import WingBoxExplorer

__version__ = "0.1.0"

__all__ = [
    "BeamColumn",
    "ColumnInSpace",
    "Cylinder",
    "CylinderExplorer",
    "DisplacementMethodWorksheet",
    "ElasticSupport",
    "EnergyLandscape",
    "EulerCases",
    "EulerHyperbola",
    "Exercise",
    "Explorer",
    "FiniteElementWorksheet",
    "FrameExplorer",
    "ImperfectColumn",
    "ImperfectionSensitivity",
    "InputError",
    "LoadPath",
    "OwnPotential",
    "Plate",
    "PlateExplorer",
    "SecondOrderExplorer",
    "Slider",
    "SouthwellPlot",
    "StabilityFunctions",
    "TwoBarTruss",
    "TwoFreedoms",
    "WarmedBar",
    "WingBox",
    "WingBoxExplorer",
    "build_frame",
    "chart",
    "dashboard",
    "front_page",
    "read_frame",
    "set_language",
    "write_frame",
]

# Each name is imported on first use, so that a page waits only for what it shows.
_MODULES = {
    "BeamColumn": "widgets.beam_column",
    "ColumnInSpace": "widgets.column_in_space",
    "Cylinder": "mechanics.shells.cylinder",
    "CylinderExplorer": "widgets.cylinder_explorer",
    "DisplacementMethodWorksheet": "widgets.displacement_worksheet",
    "ElasticSupport": "widgets.elastic_support",
    "EnergyLandscape": "widgets.energy_landscape",
    "EulerCases": "widgets.euler_cases",
    "EulerHyperbola": "widgets.euler_hyperbola",
    "Exercise": "classroom.exercises.exercise",
    "Explorer": "widgets.explorer",
    "FiniteElementWorksheet": "widgets.element_worksheet",
    "FrameExplorer": "widgets.frame_explorer",
    "ImperfectColumn": "widgets.imperfect_column",
    "ImperfectionSensitivity": "widgets.imperfection_sensitivity",
    "InputError": "errors",
    "LoadPath": "widgets.load_path",
    "OwnPotential": "widgets.own_potential",
    "Plate": "mechanics.shells.plate",
    "PlateExplorer": "widgets.plate_explorer",
    "SecondOrderExplorer": "widgets.second_order_explorer",
    "Slider": "widgets.parameters",
    "SouthwellPlot": "widgets.southwell_plot",
    "StabilityFunctions": "widgets.stability_functions",
    "TwoBarTruss": "widgets.two_bar_truss",
    "TwoFreedoms": "widgets.two_freedoms",
    "WarmedBar": "widgets.warmed_bar",
    "WingBox": "mechanics.shells.wing_box",
    "WingBoxExplorer": "widgets.wing_box_explorer",
    "build_frame": "files.frame_file",
    "chart": "drawing.chart",
    "dashboard": "classroom.pages",
    "front_page": "classroom.pages",
    "load_ipython_extension": "magics",
    "read_frame": "files.frame_file",
    "set_language": "classroom.language",
    "write_frame": "files.frame_writer",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
