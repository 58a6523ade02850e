"""The critical load of a tested column, from readings that never reached it."""

import math
import re
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any

import ipywidgets
import numpy as np

from ...drawing.canvas import Drag
from ...drawing.scene import Plot, Scene
from ...errors import InputError, quoted
from ...explorer.kept import Row
from ...explorer.parameters import Changed, Choice, Control, Field, FittedSlider, Parameter, Typed
from ...files.readings import LoadReadings, sample
from ...files.sheets import MAX_ROWS, Sheet
from ...files.southwell_results import REASONS, columns_read, left_out, spelled, zero_note
from ...i18n import N_, _, cached, format_quantity
from ...mechanics.columns.ends import END_CASES
from ...mechanics.laboratory.southwell import ColumnTest, SouthwellFit
from .sheet_input import SheetFile
from .sheet_widget import SheetWidget, column_choice, table_choice
from .southwell_plot_scene import Caption, southwell_scene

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

    return FittedSlider(None, 1e30, fit, label=label, when=lambda widget: widget.result is not None)


def _step(result: SouthwellFit) -> float:
    return 10.0 ** math.floor(math.log10(result.greatest_load / 100))


class SouthwellPlot(SheetWidget[SouthwellFit | None]):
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
    table = table_choice()
    load_column = column_choice(0, N_("Load"))
    deflection_column = column_choice(1, N_("Deflection"))
    from_load = _limit(0, N_("Fit from the load"))
    to_load = _limit(1, N_("Fit up to the load"))
    left_out = _Numbers((), label=N_("Readings left out by you"))
    length = Field(0.75, 0.01, 100.0, label=N_("Length $L$"), unit="m", half=True)
    stiffness = Field(28.0, 1e-6, 1e12, label=N_("$EI$"), unit="N·m²", half=True)
    ends = Choice(
        "pinned-pinned", {key: case.name for key, case in END_CASES.items()}, label=N_("Ends of the specimen")
    )
    _reader, _column_names = LoadReadings, ("load_column", "deflection_column")
    _subjects = ("readings", "table")
    _per_subject = ("from_load", "to_load", "left_out")
    _test: tuple[object, ColumnTest] | None = None

    def __init__(self, readings: Any = None, **values: Any) -> None:
        super().__init__(readings=readings, **values)

    def solve(self) -> SouthwellFit | None:
        self._no_line, read = "", self._read()
        if not read or not (pair := read.pair):
            return None
        try:
            if not self._test or self._test[0] != (pair, self.left_out):
                self._test = (pair, self.left_out), ColumnTest(pair.first.values, pair.second.values, self.left_out)
            return self._test[1].fit(self.from_load, self.to_load, pair.warnings)
        except InputError as error:
            if self.left_out or self.from_load is not None or self.to_load is not None:
                raise
            self._no_line = " ".join([str(error), columns_read(pair), *pair.warnings])
            if len(read.choices[0]) < 3 and len(read.tables) < 2:
                raise InputError(self._no_line) from None
            return None  # the table stays, so that other columns can be chosen

    def draw(self, result: SouthwellFit | None) -> Scene:
        read = self._read()
        if not result or not read or not read.pair:
            return Scene(warnings=[self._no_line or (read.question if read else "")])
        euler = math.pi**2 * self.stiffness / (END_CASES[self.ends].K * self.length) ** 2
        # The specimen's values are those of the sample, until some are typed.
        known = self.readings is None or (self.length, self.stiffness) != (0.75, 28.0)
        pair, numbers = read.pair, np.arange(1, len(result.loads) + 1)
        notes = [_("These readings are simulated.") if self.readings is None else columns_read(pair)]
        if result.gauge_zero:
            notes.append(zero_note(result, format_quantity(result.gauge_zero, pair.second.unit)))
        omitted = [(_(REASONS[use][1]), spelled(spans), count) for use, count, spans in left_out(result, numbers)]
        caption = Caption(pair.first.unit, pair.second.unit, pair.first.size, pair.second.is_strain, notes, omitted)
        return southwell_scene(result, caption, (self.from_load, self.to_load), euler if known else None)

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
            heights = result.deflections / result.loads if drag.panel else result.loads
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
