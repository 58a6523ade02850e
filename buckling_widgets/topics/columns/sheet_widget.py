"""What the widgets that read two columns of a laboratory sheet share: asking for the table and the columns."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from ...explorer.base import Explorer
from ...explorer.parameters import Pick
from ...files.readings import AmbiguousError, Pair, Readings
from ...files.sheet_tables import Table
from ...files.sheets import Sheet
from ...i18n import N_, _

R = TypeVar("R")


@dataclass(frozen=True)
class Read:
    """What there is to choose from, what is in use, and either the two columns or why they are not clear."""

    tables: list[Table]
    table: Table | None
    #: For each of the two quantities, the places of each choice's columns.
    choices: list[dict[str, tuple[int, ...]]]
    chosen: list[tuple[int, ...] | None]
    pair: Pair | None
    question: str


def table_choice() -> Pick:
    """The parameter `table`."""

    def names(widget: Any) -> tuple[dict[str, str], str | None]:
        read = widget._read()
        tables = {str(number): table for number, table in enumerate(read.tables if read else (), 1)}
        used = next((key for key, table in tables.items() if table is read.table), None)
        return {key: table.name for key, table in tables.items()}, used

    meaning = "Which of the file's tables, by its number from 1, its name or its sheet's. None finds the one that fits"
    return Pick(names, label=N_("Table"), help=meaning, when=lambda widget: len(names(widget)[0]) > 1)


def column_choice(side: int, label: str) -> Pick:
    """The parameter for the first or the second column."""

    def names(widget: Any) -> tuple[list[str], str | None]:
        if not (read := widget._read()):
            return [], None
        if read.pair:
            used = (read.pair.first, read.pair.second)[side].name
            return list({**read.choices[side], used: ()}), used
        choices = read.choices[side]
        return list(choices), next((name for name in choices if choices[name] == read.chosen[side]), None)

    def is_given(widget: Any) -> bool:
        return getattr(widget, widget._subjects[0]) is not None and widget._read().table is not None

    meaning = f"The column of the {label.lower()}, by its heading or its number from 1. None finds it"
    return Pick(names, label=label, help=meaning, when=is_given)


class SheetWidget(Explorer[R]):
    """The first of a subclass's `_subjects` is its sheet, and the second is `table`."""

    table: Any
    _reader: ClassVar[type[Readings]]
    _column_names: ClassVar[tuple[str, str]]
    _readings: tuple[Sheet, Readings] | None = None

    def sheet(self) -> Sheet | None:
        return getattr(self, self._subjects[0])

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        stale = [*self._column_names] * any(name in changed for name in self._subjects)
        return {**super().implied_values(changed), **dict.fromkeys(stale + ["table"] * (self._subjects[0] in changed))}

    def on_control(self, values: Mapping[str, Any]) -> None:
        if list(values) == [self._subjects[0]]:
            self._panel.say(_("Reading the table…"))  # a long one takes seconds
        super().on_control(values)

    def _read(self) -> Read | None:
        if not (sheet := self.sheet()):
            return None
        if not self._readings or self._readings[0] is not sheet:
            self._readings = sheet, self._reader(sheet)
        readings, names = self._readings[1], [getattr(self, name) for name in self._column_names]

        def read() -> Read:
            table, choices, chosen = None, [dict[str, tuple[int, ...]]()] * 2, list[tuple[int, ...] | None]([None] * 2)
            try:
                table = readings.table(self.table)
                choices = [readings.choices(table, side) for side in (0, 1)]
                chosen = [readings.places(table, k, n) if n else readings.found(table, k) for k, n in enumerate(names)]
                return Read(readings.tables, table, choices, chosen, readings.read(table, names), "")
            except AmbiguousError as error:
                return Read(readings.tables, table, choices, chosen, None, str(error))

        return self._remembered((sheet, self.table, names), read)

    def save_state(self) -> dict[str, Any]:
        """A column without a heading has a name in the page's language, so what was chosen is stored by its place."""
        saved, read = super().save_state(), self._read()
        if read and read.table and self.table:
            saved["values"]["table"] = str(1 + read.tables.index(read.table))
        for name, places in zip(self._column_names, read.chosen, strict=True) if read else ():
            if places and saved["values"][name]:
                saved["values"][name] = "-".join(str(place + 1) for place in places)
        return saved
