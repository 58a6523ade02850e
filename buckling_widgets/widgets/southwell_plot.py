"""The critical load of a tested column, from readings that never reached it."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import ipywidgets
import numpy as np

from ..drawing.scene import Scene
from ..drawing.southwell_scene import axis_ends, southwell_scene
from ..errors import InputError, quoted
from ..files.readings import DEFLECTION, LOAD, AmbiguousError, Column, Readings, sample
from ..files.sheets import MAX_ROWS
from ..i18n import N_, _
from ..mechanics.columns.ends import END_CASES
from ..mechanics.columns.southwell import SouthwellFit, fit
from .explorer import Explorer
from .kept import Row
from .parameters import Changed, Choice, Control, Field, Parameter, Pick, Typed
from .sheet_input import SheetFile


class _Numbers(Parameter[tuple[int, ...]]):
    """Whole numbers from 1, typed with anything between them."""

    def check(self, value: Any) -> tuple[int, ...]:
        if isinstance(value, Typed) and re.fullmatch(r"[\s,;]*(\d{1,6}([\s,;]+|$))*", value.text):
            value = [int(word) for word in re.findall(r"\d+", value.text)]
        numbers = list(value) if isinstance(value, Iterable) else [None]
        if not all(isinstance(n, Integral) and 1 <= int(n) <= MAX_ROWS for n in numbers):
            raise InputError(
                _("give the readings' numbers, such as 1, 4, not {value}.").format(
                    value=quoted(getattr(value, "text", value))
                )
            )
        return tuple(sorted({int(n or 0) for n in numbers}))

    def control(self, changed: Changed) -> Control:
        widget = ipywidgets.Text(continuous_update=False, **self._description())
        widget.observe(lambda change: changed(Typed(change["new"])), "value")
        return Control(widget, lambda value, _owner: setattr(widget, "value", ", ".join(map(str, value))))


@dataclass(frozen=True)
class _Table:
    """The columns to choose from, and either the two that are used or why they are not clear."""

    names: list[str]
    columns: tuple[Column, Column, list[str]] | None
    question: str = ""


def _column(side: int, label: str) -> Pick:
    def names(widget: Any) -> tuple[list[str], str | None]:
        table = widget._table()
        given = (widget.load_column, widget.deflection_column)[side]
        return table.names, table.columns[side].name if table.columns else given if given in table.names else None

    return Pick(names, label=label, half=True, when=lambda widget: widget.readings is not None)


class SouthwellPlot(Explorer):
    """The critical load and the initial bow, from the readings of a column test, in the readings' own units.

    Args:
        readings: the path of a CSV, TSV or xlsx file, or a table's text. Left out, simulated readings are shown.
        **values: the other parameters, in SI units.

    Example:
        `SouthwellPlot("test.csv").result.critical_load`
    """

    title = N_("Southwell plot")
    question = N_("A test stops short of buckling. What critical load was the column heading for?")

    readings = SheetFile(None, label=N_("Readings: load and deflection"))
    load_column = _column(0, N_("Load"))
    deflection_column = _column(1, N_("Deflection"))
    left_out = _Numbers((), label=N_("Readings left out"))
    length = Field(0.75, 0.01, 100.0, label=N_("Length $L$"), unit="m", half=True)
    stiffness = Field(28.0, 1e-6, 1e12, label=N_("$EI$"), unit="N·m²", half=True)
    ends = Choice(
        "pinned-pinned", {key: case.name for key, case in END_CASES.items()}, label=N_("Ends of the specimen")
    )
    _per_subject = ("load_column", "deflection_column", "left_out")
    _subjects = ("readings",)

    def __init__(self, readings: Any = None, **values: Any) -> None:
        super().__init__(readings=readings, **values)

    def solve(self) -> SouthwellFit | None:
        columns = self._table().columns
        return fit(columns[0].values, columns[1].values, self.left_out, columns[2]) if columns else None

    def draw(self, result: SouthwellFit | None) -> Scene:
        table = self._table()
        if not result or not table.columns:
            return Scene(warnings=[table.question])
        load, deflection, _warnings = table.columns
        euler = math.pi**2 * self.stiffness / (END_CASES[self.ends].K * self.length) ** 2
        # The specimen's values are those of the sample, until some are typed.
        known = self.readings is None or (self.length, self.stiffness) != (0.75, 28.0)
        return southwell_scene(result, (load.unit, deflection.unit), euler, load.size, known, self.readings is None)

    def _table(self) -> _Table:
        def read() -> _Table:
            readings = Readings(self.readings or sample(), (LOAD, DEFLECTION))
            try:
                return _Table(list(readings.columns), readings.read(names))
            except AmbiguousError as error:
                return _Table(list(readings.columns), None, str(error))

        names = self.load_column, self.deflection_column
        return self._remembered((self.readings, names), read)

    def _saved(self) -> dict[str, Any]:
        """A column without a heading has a name in the page's language, so a chosen one is stored by its place."""
        saved, places = super()._saved(), Readings(self.readings or sample(), (LOAD, DEFLECTION)).columns
        for name in ("load_column", "deflection_column"):
            if saved["values"][name] in places:
                saved["values"][name] = str(places[saved["values"][name]] + 1)
        return saved

    def _drag(self, panel: int, to: complex) -> None:
        """A click leaves the nearest reading out, or takes it back."""
        if result := self.result:
            heights = result.deflections / result.loads if panel else result.loads
            across, *up = axis_ends(result)
            gaps = np.hypot((result.deflections - to.real) / across, (heights - to.imag) / up[bool(panel)])
            if gaps.min() < 0.08:
                self.left_out = set(self.left_out) ^ {1 + int(np.argmin(gaps))}

    def _rows(self) -> Iterator[Row]:
        yield _("reading"), "F", "δ", "δ/F", _("used")
        if result := self.result:
            for k, (load, deflection) in enumerate(zip(result.loads, result.deflections, strict=True)):
                yield k + 1, load, deflection, deflection / load, int(result.used[k])
