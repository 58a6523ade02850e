"""Jupyter widgets that teach structural stability."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .classroom.exercises.exercise import Exercise
    from .classroom.language import set_language
    from .classroom.pages import dashboard, front_page
    from .drawing.chart import chart
    from .errors import InputError
    from .explorer.base import Explorer
    from .explorer.parameters import Slider
    from .files.frame_file import build_frame, read_frame
    from .files.frame_writer import write_frame
    from .mechanics.shells.cylinder import Cylinder
    from .mechanics.shells.plate import Plate
    from .mechanics.shells.wing_box import WingBox
    from .topics.columns.beam_column import BeamColumn
    from .topics.columns.column_in_space import ColumnInSpace
    from .topics.columns.elastic_support import ElasticSupport
    from .topics.columns.euler_cases import EulerCases
    from .topics.columns.euler_hyperbola import EulerHyperbola
    from .topics.columns.imperfect_column import ImperfectColumn
    from .topics.columns.southwell_plot import SouthwellPlot
    from .topics.columns.warmed_bar import WarmedBar
    from .topics.energy.energy_landscape import EnergyLandscape
    from .topics.energy.imperfection_sensitivity import ImperfectionSensitivity
    from .topics.energy.own_potential import OwnPotential
    from .topics.energy.two_bar_truss import TwoBarTruss
    from .topics.energy.two_freedoms import TwoFreedoms
    from .topics.frames.frame_explorer import FrameExplorer
    from .topics.frames.load_path import LoadPath
    from .topics.frames.second_order_explorer import SecondOrderExplorer
    from .topics.frames.worksheets.displacement_worksheet import DisplacementMethodWorksheet
    from .topics.frames.worksheets.element_worksheet import FiniteElementWorksheet
    from .topics.frames.worksheets.stability_functions import StabilityFunctions
    from .topics.shells.cylinder_explorer import CylinderExplorer
    from .topics.shells.plate_explorer import PlateExplorer
    from .topics.shells.wing_box_explorer import WingBoxExplorer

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
    "BeamColumn": "topics.columns.beam_column",
    "ColumnInSpace": "topics.columns.column_in_space",
    "Cylinder": "mechanics.shells.cylinder",
    "CylinderExplorer": "topics.shells.cylinder_explorer",
    "DisplacementMethodWorksheet": "topics.frames.worksheets.displacement_worksheet",
    "ElasticSupport": "topics.columns.elastic_support",
    "EnergyLandscape": "topics.energy.energy_landscape",
    "EulerCases": "topics.columns.euler_cases",
    "EulerHyperbola": "topics.columns.euler_hyperbola",
    "Exercise": "classroom.exercises.exercise",
    "Explorer": "explorer.base",
    "FiniteElementWorksheet": "topics.frames.worksheets.element_worksheet",
    "FrameExplorer": "topics.frames.frame_explorer",
    "ImperfectColumn": "topics.columns.imperfect_column",
    "ImperfectionSensitivity": "topics.energy.imperfection_sensitivity",
    "InputError": "errors",
    "LoadPath": "topics.frames.load_path",
    "OwnPotential": "topics.energy.own_potential",
    "Plate": "mechanics.shells.plate",
    "PlateExplorer": "topics.shells.plate_explorer",
    "SecondOrderExplorer": "topics.frames.second_order_explorer",
    "Slider": "explorer.parameters",
    "SouthwellPlot": "topics.columns.southwell_plot",
    "StabilityFunctions": "topics.frames.worksheets.stability_functions",
    "TwoBarTruss": "topics.energy.two_bar_truss",
    "TwoFreedoms": "topics.energy.two_freedoms",
    "WarmedBar": "topics.columns.warmed_bar",
    "WingBox": "mechanics.shells.wing_box",
    "WingBoxExplorer": "topics.shells.wing_box_explorer",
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
