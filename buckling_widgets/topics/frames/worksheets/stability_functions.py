"""The stability functions at a chosen ν."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Unpack

import numpy as np

from ....drawing.canvas import Drag
from ....drawing.scene import Scene
from ....explorer.base import Explorer, Keywords
from ....explorer.control_panel import Buttons
from ....explorer.kept import Row
from ....explorer.parameters import Choice, Slider
from ....i18n import N_, _
from ....mechanics.by_hand.function_values import TABLE, FunctionValues, functions_at
from .stability_functions_scene import LAST, TITLE, functions_scene
from .worksheet import notations


class _Keywords(Keywords, total=False):
    nu: float
    notation: str
    force: str


class StabilityFunctions(Explorer[FunctionValues]):
    """How an axial force changes the end forces of a member. `result.values` has each function by its symbol.

    Example:
        >>> from buckling_widgets import StabilityFunctions
        >>> round(StabilityFunctions(nu=2).result.values["φ1"], 4)
        0.6961
    """

    title = TITLE
    question = N_("How much of its bending stiffness does a member keep under an axial force?")

    nu = Slider(
        2.0,
        0.0,
        LAST,
        0.01,
        label=N_("Parameter $ν = l√(N/EI)$"),
        help="ν = l√(N/EI), where N is the size of the axial force",
        main=True,
    )
    notation = notations()
    force = Choice("compression", {"compression": N_("compression"), "tension": N_("tension")}, label=N_("Axial force"))
    _long = True

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> FunctionValues:
        return FunctionValues.of(self.nu, self.notation, self.force == "tension")

    def draw(self, result: FunctionValues) -> Scene:
        return functions_scene(result)

    def button_rows(self) -> list[Buttons]:
        return [{_("Reset"): self.reset}, super().button_rows()[1]]

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("nu", drag.x)

    def csv_rows(self) -> Iterator[Row]:
        values = functions_at(TABLE, self.notation, self.result.in_tension)
        yield "ν", *values
        yield from np.column_stack([TABLE, *values.values()]).tolist()
