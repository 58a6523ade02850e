"""The critical load of a tested column, from readings that never reached it."""

import math
import re
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any, Unpack

import ipywidgets
import numpy as np

from ...drawing.canvas import Drag
from ...drawing.scene import Plot, Scene
from ...errors import InputError, quoted
from ...explorer.base import Keywords
from ...explorer.kept import Row
from ...explorer.parameters import Changed, Choice, Control, Field, FittedSlider, Parameter, Typed
from ...files.readings import LoadReadings, sample
from ...files.sheets import MAX_ROWS, Sheet
from ...files.southwell_results import REASONS, columns_read
from ...i18n import N_, _, cached
from ...mechanics.columns.ends import END_CASES
from ...mechanics.laboratory.southwell import ColumnTest, ReadingUnits, SouthwellFit
from .sheet_input import SheetFile, SheetSource
from .sheet_widget import SheetWidget, column_choice, table_choice
from .southwell_plot_scene import southwell_plot_scene

_sample = cached()(sample)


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


def _limit(side: int, label: str) -> FittedSlider:
    def fit(widget: Any) -> tuple[float, float, float]:
        if not (result := widget.result):
            return 0.0, 1.0, 0.01
        step, chosen, (low, high) = _step(result), (widget.from_load, widget.to_load)[side], result.load_range
        down, up, end = (
            sign * math.floor(sign * load / step + 1e-6) * step  # outward, so that the range holds its readings
            for sign, load in ((1, low), (-1, high), (-1, max(high, result.greatest_load)))
        )
        return (down, up)[side] if chosen is None else chosen, end, step

    which = ("least", "greatest")[side]
    meaning = f"The {which} load that is fitted, in the table's unit. None takes that end of the straight part"
    return FittedSlider(None, 1e30, fit, label=label, help=meaning, when=lambda widget: widget.result is not None)


def _step(result: SouthwellFit) -> float:
    return 10.0 ** math.floor(math.log10(result.greatest_load / 100))


class _Keywords(Keywords, total=False):
    table: str | int | None
    load_column: str | int | None
    deflection_column: str | int | None
    from_load: float | None
    to_load: float | None
    left_out: Iterable[int]
    length: float
    stiffness: float
    ends: str


class SouthwellPlot(SheetWidget[SouthwellFit | None]):
    r"""The critical load and the initial bow, from the readings of a column test, in the readings' own units.

    `result` is None while it is not clear which table or columns to read, or while those give no line.

    Example:
        >>> from buckling_widgets import SouthwellPlot
        >>> table = "Load (N),Deflection (mm)\n100,0.25\n250,1\n300,1.5\n400,4"  # δ = F/(500 − F)
        >>> test = SouthwellPlot(table).result
        >>> round(test.critical_load, 1), round(test.initial_bow, 3)
        (500.0, 1.0)
    """

    title = N_("Southwell plot")
    question = N_("A test stops short of buckling. What critical load was the column heading for?")

    readings = SheetFile(
        None,
        label=N_("Readings: load and deflection"),
        help="The loads and the deflections: the path of a CSV, TSV or xlsx file, or a table's text. None shows "
        "simulated readings",
    )
    table = table_choice()
    load_column = column_choice(0, N_("Load"))
    deflection_column = column_choice(1, N_("Deflection"))
    from_load = _limit(0, N_("Fit from the load"))
    to_load = _limit(1, N_("Fit up to the load"))
    left_out = _Numbers(
        (),
        label=N_("Readings left out by you"),
        help="The numbers of readings that are not to be fitted. Those whose load is not 0 are counted, from 1",
    )
    length = Field(
        0.75,
        0.01,
        100.0,
        label=N_("Length $L$"),
        unit="m",
        half=True,
        help="The specimen's length, only to compare with Euler's load",
    )
    stiffness = Field(
        28.0,
        1e-6,
        1e12,
        label=N_("$EI$"),
        unit="N·m²",
        half=True,
        help="The specimen's bending stiffness EI, only to compare with Euler's load",
    )
    ends = Choice(
        "pinned-pinned",
        {key: case.name for key, case in END_CASES.items()},
        label=N_("Ends of the specimen"),
        help="How the specimen's ends were held, only to compare with Euler's load",
    )
    _reader, _column_names = LoadReadings, ("load_column", "deflection_column")
    _subjects = ("readings", "table")
    _per_subject = ("from_load", "to_load", "left_out")
    _test: tuple[object, ColumnTest] | None = None

    def __init__(self, readings: SheetSource = None, **values: Unpack[_Keywords]) -> None:
        super().__init__(readings=readings, **values)

    def solve(self) -> SouthwellFit | None:
        self._no_line, read = "", self._read()
        if not read or not (pair := read.pair):
            return None
        try:
            if not self._test or self._test[0] != (pair, self.left_out):
                load, deflection = pair.first, pair.second
                units = ReadingUnits(load.unit, deflection.unit, load.size, deflection.is_strain)
                self._test = (pair, self.left_out), ColumnTest(load.values, deflection.values, self.left_out, units)
            return self._test[1].fit(self.from_load, self.to_load, pair.warnings)
        except InputError as error:
            if self.left_out or self.from_load is not None or self.to_load is not None:
                raise
            self._no_line = " ".join([str(error), columns_read(pair), *pair.warnings])
            if len(read.choices[0]) < 3 and len(read.tables) < 2:
                raise InputError(self._no_line) from None
            return None  # the table stays, so that other columns can be chosen

    def draw(self, result: SouthwellFit | None) -> Scene:
        return southwell_plot_scene(result, self._note(result), (self.from_load, self.to_load), self._euler_load())

    def _note(self, result: SouthwellFit | None) -> str:
        """Where the readings are from, or why they give no line."""
        read = self._read()
        if not result or not read or not read.pair:
            return self._no_line or (read.question if read else "")
        return _("These readings are simulated.") if self.readings is None else columns_read(read.pair)

    def _euler_load(self) -> float | None:
        """The specimen's values are those of the sample, until some are typed."""
        known = self.readings is None or (self.length, self.stiffness) != (0.75, 28.0)
        return END_CASES[self.ends].critical_load(self.stiffness, self.length) if known else None

    def sheet(self) -> Sheet | None:
        return self.readings or _sample()

    def on_drag(self, drag: Drag) -> None:
        """A handle moves an end of the range. A click leaves the nearest reading out, or takes it back."""
        if (result := self.result) and drag.handle in ("from_load", "to_load"):
            step, load = _step(result), min(max(drag.y, 0), 1.02 * result.greatest_load)
            self.on_control({drag.handle: float(f"{round(load / step) * step:.12g}")})
        elif result:
            plot = self._scene.panels[bool(drag.panel)]
            assert isinstance(plot, Plot)
            heights = result.ratios if drag.panel else result.loads
            gaps = np.hypot((result.deflections - drag.x) / plot.x.span, (heights - drag.y) / plot.y.span)
            if np.nanmin(gaps) < 0.08:
                self.left_out = set(self.left_out) ^ {1 + int(np.nanargmin(gaps))}

    def csv_rows(self) -> Iterator[Row]:
        yield _("reading"), "F", "δ", "δ/F", _("used"), _("Left out")
        if result := self.result:
            reasons = {use: _(words) for use, (_key, words) in REASONS.items()}
            readings = zip(result.loads.tolist(), result.deflections.tolist(), result.uses.tolist(), strict=True)
            for k, (load, deflection, use) in enumerate(readings, 1):
                yield k, load, deflection, deflection / load if load else "", int(not use), reasons.get(use, "")
