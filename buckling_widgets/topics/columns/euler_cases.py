"""The Euler cases side by side."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Unpack

import numpy as np

from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.control_panel import Buttons
from ...explorer.kept import Row
from ...explorer.parameters import Count, Field, Slider
from ...i18n import N_, _
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.euler_cases import MOST_MODES, EulerColumns, wave
from .euler_cases_scene import HEIGHTS, euler_cases_scene


class _Keywords(Keywords, total=False):
    load: float
    length: float
    mode: int
    stiffness: float


class EulerCases(Explorer[EulerColumns]):
    """Six columns that differ only in their ends, under one load. Keywords and `result` are in SI units.

    Example:
        >>> from buckling_widgets import EulerCases
        >>> columns = EulerCases(load=1e6, length=4.8, stiffness=4.2e6).result
        >>> round(columns.critical_loads["pinned-pinned"] / 1e3), columns.buckled
        (1799, ('fixed-free', 'pinned-guided'))
    """

    title = N_("Euler cases")
    question = N_("The same bar under the same load, held in six ways. Which of them still stand?")

    load = Slider(
        2e6, 0.0, 1e7, 5e4, label=N_("Load $F$"), unit="kN", main=True, help="The compression F on each column"
    )
    length = Slider(4.8, 2.0, 12.0, 0.05, label=N_("Length $L$"), unit="m")
    mode = Count(
        1,
        1,
        MOST_MODES,
        label=N_("Mode"),
        help="The buckling mode that is shown, and that the critical loads belong to",
    )
    stiffness = Field(4.2e6, 1.0, 1e12, label=N_("$EI$"), unit="kN·m²", help="The bending stiffness EI")

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> EulerColumns:
        return EulerColumns(self.load, self.length, self.stiffness, self.mode)

    def draw(self, result: EulerColumns) -> Scene:
        return euler_cases_scene(result)

    def button_rows(self) -> list[Buttons]:
        return [{_("Reset"): self.reset}, super().button_rows()[1]]

    def csv_rows(self) -> Iterator[Row]:
        yield _("height / L"), *(_(case.name) for case in END_CASES.values())
        yield from np.column_stack(
            [HEIGHTS, *(wave(ends, self.mode).deflection(HEIGHTS) for ends in END_CASES)]
        ).tolist()
