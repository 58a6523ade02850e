"""How a column's slenderness decides whether it buckles or yields."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack, cast

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.scene import Plot, Scene
from ...errors import quoted
from ...explorer.base import Keywords
from ...explorer.kept import Row
from ...explorer.parameters import Checks, Choice, Slider
from ...files.readings import FailureReadings
from ...files.southwell_results import table_read
from ...i18n import N_, _
from ...mechanics.columns.curves import CURVES, SlenderColumn
from ...mechanics.columns.materials import MATERIALS
from .euler_hyperbola_scene import MOST_SLENDER, NO_TESTS, Failures, design_curves, euler_hyperbola_scene
from .sheet_input import SheetFile, SheetSource
from .sheet_widget import SheetWidget, column_choice, table_choice


class _Keywords(Keywords, total=False):
    slenderness: float
    material: str
    curves: Iterable[str]
    axes: str
    tests: SheetSource
    table: str | int | None
    slenderness_column: str | int | None
    stress_column: str | int | None


class EulerHyperbola(SheetWidget[SlenderColumn]):
    """The stress at which a column fails, against its slenderness. Stresses in `result` are in pascals.

    Example:
        >>> from buckling_widgets import EulerHyperbola
        >>> column = EulerHyperbola(slenderness=100, material="S355", curves=["b", "AISC"]).result
        >>> round(column.euler_stress / 1e6, 2)  # π² × 210 000 / 100²
        207.26
    """

    title = N_("Euler's hyperbola")
    question = N_("How slender must a column be before it buckles instead of yielding?")

    slenderness = Slider(
        120.0,
        1.0,
        MOST_SLENDER,
        1.0,
        label=N_("Slenderness $λ = L_cr/i$"),
        main=True,
        help="λ, the buckling length over the radius of gyration",
    )
    material = Choice(
        "S235",
        {key: material.name for key, material in MATERIALS.items()},
        label=N_("Material"),
        help="It gives E and the strength f_y",
    )
    curves = Checks(
        (),
        {key: curve.name for key, curve in CURVES.items()},
        lambda widget, key: CURVES[key].applies(MATERIALS[widget.material]),
        label=N_("Curves for real columns"),
        help="Any number of curves for real columns; 'a0' to 'd' are Eurocode 3's. One that is not made for the "
        "material is not drawn",
    )
    axes = Choice(
        "absolute",
        {"absolute": N_("absolute"), "normalised": N_("normalised")},
        label=N_("Axes"),
        help="The stress against λ, or χ = σ/f_y against λ/λ1",
    )
    tests = SheetFile(
        None,
        label=N_("Tests: slenderness and stress"),
        folded=True,
        help="Tested columns to plot, as slenderness and stress: the path of a CSV, TSV or xlsx file, or a table's"
        " text. Stresses are in MPa unless the table names a unit. None plots none",
    )
    table = table_choice()
    slenderness_column = column_choice(0, N_("Slenderness"))
    stress_column = column_choice(1, N_("Measured stress"))
    _reader, _column_names = FailureReadings, ("slenderness_column", "stress_column")
    _subjects = ("tests", "table")

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> SlenderColumn:
        return SlenderColumn(self.slenderness, MATERIALS[self.material], self.curves)

    def draw(self, result: SlenderColumn) -> Scene:
        return euler_hyperbola_scene(result, self.axes == "normalised", self._tests())

    def _tests(self) -> Failures:
        """A table without a unit is in MPa."""
        read = self._read()
        if not read or not (pair := read.pair):
            return NO_TESTS._replace(warnings=[read.question]) if read else NO_TESTS
        source = _("The tests are {stress} against {slenderness}.").format(
            stress=quoted(pair.second.name), slenderness=quoted(pair.first.name)
        )
        points = pair.first.values + 1j * np.abs(pair.second.values) * (pair.second.size or 1e6)
        return Failures(points, f" {source}{table_read(pair)}", pair.warnings)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("slenderness", drag.x * (self.result.limit_slenderness if self.axes == "normalised" else 1))

    def csv_rows(self) -> Iterable[Row]:
        """With the design curves."""
        curves = design_curves(self.result, self.axes == "normalised")
        return self._curve_rows(cast(Plot, self._scene.panels[-1]), curves)
