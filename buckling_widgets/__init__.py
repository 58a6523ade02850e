"""Jupyter widgets that teach structural stability."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .classroom.pages import dashboard, front_page
    from .errors import InputError
    from .files.frame_file import build_frame, read_frame
    from .files.frame_writer import write_frame
    from .widgets.displacement_worksheet import DisplacementMethodWorksheet
    from .widgets.element_worksheet import FiniteElementWorksheet
    from .widgets.energy_landscape import EnergyLandscape
    from .widgets.euler_hyperbola import EulerHyperbola
    from .widgets.frame_explorer import FrameExplorer
    from .widgets.imperfect_column import ImperfectColumn
    from .widgets.second_order_explorer import SecondOrderExplorer
    from .widgets.stability_functions import StabilityFunctions

__version__ = "0.1.0"

__all__ = [
    "DisplacementMethodWorksheet",
    "EnergyLandscape",
    "EulerHyperbola",
    "FiniteElementWorksheet",
    "FrameExplorer",
    "ImperfectColumn",
    "InputError",
    "SecondOrderExplorer",
    "StabilityFunctions",
    "build_frame",
    "dashboard",
    "front_page",
    "read_frame",
    "write_frame",
]

# Each name is imported on first use, so that a page waits only for what it shows.
_MODULES = {
    "EnergyLandscape": "widgets.energy_landscape",
    "EulerHyperbola": "widgets.euler_hyperbola",
    "FrameExplorer": "widgets.frame_explorer",
    "ImperfectColumn": "widgets.imperfect_column",
    "DisplacementMethodWorksheet": "widgets.displacement_worksheet",
    "FiniteElementWorksheet": "widgets.element_worksheet",
    "SecondOrderExplorer": "widgets.second_order_explorer",
    "StabilityFunctions": "widgets.stability_functions",
    "InputError": "errors",
    "dashboard": "classroom.pages",
    "front_page": "classroom.pages",
    "build_frame": "files.frame_file",
    "read_frame": "files.frame_file",
    "write_frame": "files.frame_writer",
    "load_ipython_extension": "magics",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
