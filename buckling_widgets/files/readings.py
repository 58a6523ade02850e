"""Two columns of numbers out of a laboratory sheet. What is not clear is asked, and what was read is named."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError, quoted, unknown
from ..i18n import _
from ..mechanics.arrays import Floats, Ints
from ..mechanics.laboratory.southwell import curves_over, fit
from . import headings
from .headings import DEFLECTION, LOAD, SLENDERNESS, STRAIN, STRESS, Quantity, says, unit_of
from .sheet_tables import Table, find_tables
from .sheets import Sheet, parse_sheet


class AmbiguousError(InputError):
    """The columns have to be named."""


class AmbiguousTableError(AmbiguousError):
    """The table has to be named."""


@dataclass(frozen=True, eq=False)
class Column:
    """`unit` is empty and `size` is None if the table names no unit that is known."""

    name: str
    values: Floats
    unit: str
    size: float | None
    is_strain: bool = False


@dataclass(frozen=True, eq=False)
class Pair:
    """Two columns, with the line in the file of each reading. `table` is empty if the sheet has only one."""

    first: Column
    second: Column
    lines: Ints
    table: str
    warnings: list[str]


def sample() -> Sheet:
    """A simulated test of a pinned steel strip."""
    return parse_sheet(Path(__file__).with_name("simulated-test.csv").read_bytes())


class Readings:
    """A sheet's tables, looked through for two quantities. A subclass says which."""

    wanted: tuple[Quantity, Quantity]
    _fewest_rows = 1

    def __init__(self, sheet: Sheet) -> None:
        tables = [part for table in find_tables(sheet, self._names_them) for part in self._parts(table)]
        if not tables:
            raise InputError(
                _("No row has two numbers. Give a column for each of {first} and {second}.").format(
                    first=_(self.wanted[0].name), second=_(self.wanted[1].name)
                )
            )
        self.tables = [table for table in tables if len(table.rows) >= self._fewest_rows][:100] or tables[-1:]
        self._is_alone = len(tables) == 1

    def table(self, name: str | None = None) -> Table:
        """By its number from 1, its name or its sheet's. Without one, the only table that could be meant."""
        if name:
            for number, table in enumerate(self.tables, 1):
                if name in (str(number), table.name):
                    return table
        merits = [(name in (table.page, table.title), self._merit(table)) for table in self.tables]
        best = [table for table, merit in zip(self.tables, merits, strict=True) if merit == max(merits)]
        if name and not max(merits)[0]:
            raise unknown(name, [table.name for table in self.tables])
        if len(best) > 1:
            message = (
                _("The workbook has tables on several sheets: {names}. Choose one.")
                if best[0].page != best[-1].page
                else _("The file has several tables: {names}. Choose one.")
            )
            listed = (f"{1 + self.tables.index(table)} {quoted(table.name)}" for table in best[:12])
            raise AmbiguousTableError(message.format(names=", ".join(listed)))
        return best[0]

    def choices(self, table: Table, side: int) -> dict[str, tuple[int, ...]]:
        """What the first or the second quantity can be taken from: each name with the places of its columns."""
        return {name: (place,) for name, place in table.columns.items()}

    def read(self, table: Table, names: Sequence[str | None] = (None, None)) -> Pair:
        """A name, or a place counted from 1, overrides the search."""
        if not all(names) and (line := table.overfull_line()):
            message = _("Line {line} has more numbers than the table has headings. Are decimal commas splitting them?")
            raise AmbiguousError(message.format(line=line))
        chosen = [
            self.places(table, side, name) if name else self.found(table, side) for side, name in enumerate(names)
        ]
        if len(table.columns) == 2 and chosen.count(None) == 1:
            side, other = chosen.index(None), next(k for k in table.columns.values() if (k,) not in chosen)
            if not says(table.heading(other), self.wanted[side].others):
                chosen[side] = (other,)
        if chosen[0] is None or chosen[1] is None or chosen[0] == chosen[1]:
            message = _("It is not clear which column holds {quantity}: {names}. Choose it.")
            side = 0 if chosen[0] is None else 1
            offered = [name for name, places in self.choices(table, side).items() if places != chosen[1 - side]]
            raise AmbiguousError(
                message.format(quantity=_(self.wanted[side].name), names=", ".join(map(quoted, offered[:12])))
            )
        return self._pair(table, chosen[0], chosen[1])

    def places(self, table: Table, side: int, name: str) -> tuple[int, ...]:
        """Of the columns that a user has named."""
        choices = self.choices(table, side)
        if name in choices:
            return choices[name]
        place = _place(table, name)
        if place is None:
            raise unknown(name, choices)
        return (place,)

    def found(self, table: Table, side: int) -> tuple[int, ...] | None:
        """The column whose heading fits best, if no other fits as well."""
        fits = self._fits(table, self.wanted[side])
        best = [place for place, fit in fits.items() if fit == max(fits.values())]
        return (best[0],) if len(best) == 1 else None

    def _parts(self, table: Table) -> list[Table]:
        return [table]

    def _fits(self, table: Table, quantity: Quantity) -> dict[int, int]:
        """Of the columns that could hold it."""
        texts = {place: table.heading(place) for place in table.columns.values()}
        return {
            k: fit
            for k, text in texts.items()
            if (fit := headings.fit(text, quantity)) and not says(text, quantity.others)
        }

    def _fits_heading(self, heading: str, side: int) -> bool:
        return headings.fit(heading, self.wanted[side]) > 1

    def _names_them(self, cells: Sequence[str]) -> bool:
        return all(any(self._fits_heading(cell, side) for cell in cells) for side in (0, 1))

    def _merit(self, table: Table) -> tuple[bool, bool]:
        return self._names_them(table.headings), True

    def _pair(self, table: Table, *chosen: tuple[int, ...]) -> Pair:
        lines, values, units, skipped = table.numbers([place for places in chosen for place in places])
        columns, names = [], {place: name for name, place in table.columns.items()}
        for places, quantity in zip(chosen, self.wanted, strict=True):
            parts = [_column(names[k], table.heading(k), values.pop(0), units.pop(0), quantity) for k in places]
            columns.append(parts[0] if len(parts) == 1 else _half_difference(*parts))
        message = _("These lines lack one of the two numbers, and are left out: {lines}.")
        warnings = [message.format(lines=", ".join([*map(str, skipped[:10]), *["…"] * (len(skipped) > 10)]))]
        return Pair(columns[0], columns[1], lines, "" if self._is_alone else table.name, warnings * bool(skipped))


class LoadReadings(Readings):
    """The load and the deflection of one column. Two gauges on opposite faces give half their difference."""

    wanted = LOAD, DEFLECTION
    _fewest_rows = 3

    def choices(self, table: Table, side: int) -> dict[str, tuple[int, ...]]:
        choices, names = super().choices(table, side), {place: name for name, place in table.columns.items()}
        units = {k: unit_of(table.heading(k), DEFLECTION) for k in names}
        for rank in ("lateral", "gauge", "strain", "unknown") if side else ():
            alike = [k for k in names if _rank(table.heading(k)) == rank][:4] if table.headings else []
            choices |= {
                _difference_name(names[a], names[b]): (a, b)
                for a in alike
                for b in alike
                if a < b and units[a] == units[b]
            }
        return choices

    def places(self, table: Table, side: int, name: str) -> tuple[int, ...]:
        if side and name not in self.choices(table, side):
            for mark in re.finditer("[-−]", name[:200]):
                a, b = (_place(table, part.strip()) for part in (name[: mark.start()], name[mark.end() :]))
                if a is not None and b is not None and a != b:
                    return a, b
        return super().places(table, side, name)

    def found(self, table: Table, side: int) -> tuple[int, ...] | None:
        if not side:
            return super().found(table, side)
        ranks = {k: _rank(table.heading(k)) for k in table.columns.values()}
        lateral, gauges, strains, unknowns, along = (
            [k for k in ranks if ranks[k] == rank] for rank in ("lateral", "gauge", "strain", "unknown", "along")
        )
        if lateral:  # a word counts for more than a symbol
            named = [k for k in lateral if says(table.heading(k), DEFLECTION.words)] or lateral
            has_rival = bool(gauges) and not _is_plain(table.heading(named[0]))
            return (named[0],) if len(named) == 1 and not has_rival else None
        if len(strains) == 2:
            return None if gauges else tuple(strains)
        only = gauges + strains or unknowns + along
        if len(only) > 1 and not along:
            only = [k for k in only if ranks[k] != "unknown" or unit_of(table.heading(k), DEFLECTION)]
        return (only[0],) if len(only) == 1 and table.headings else None

    def read(self, table: Table, names: Sequence[str | None] = (None, None)) -> Pair:
        if any(names) or table.headings or len(table.columns) != 2:
            return super().read(table, names)
        first, second = ((place,) for place in table.columns.values())
        pairs = self._pair(table, first, second), self._pair(table, second, first)
        pair = max(pairs, key=_heads_for_a_load)
        pair.warnings.append(
            _("There are no headings. By the curve's shape, {name} is the load.").format(name=pair.first.name)
        )
        return pair

    def _parts(self, table: Table) -> list[Table]:
        """Several specimens may stand one below another, with a column for their names."""
        named = [k for k, heading in enumerate(table.headings) if says(heading, headings.SPECIMEN)]
        return table.split_by(named[0]) if named else [table]

    def _fits_heading(self, heading: str, side: int) -> bool:
        return _rank(heading) not in ("unknown", "") if side else super()._fits_heading(heading, side)

    def _merit(self, table: Table) -> tuple[bool, bool]:
        """A summary of several specimens has the same words in its headings as the readings have."""
        loads = [heading for heading in table.headings if self._fits_heading(heading, 0)]
        is_summary = bool(loads) and all(says(heading, headings.SUMMARY) for heading in loads)
        return not is_summary, self._names_them(table.headings)

    def _pair(self, table: Table, *chosen: tuple[int, ...]) -> Pair:
        pair, rank = super()._pair(table, *chosen), _rank(table.heading(chosen[1][0]))
        if len(chosen[1]) == 1 and rank in ("along", "strain"):
            message = (
                _(
                    "{name} may be the machine's travel along the bar. Southwell's plot needs the deflection across "
                    "it, and from the travel its result is wrong."
                )
                if rank == "along"
                else _(
                    "{name} is one strain gauge, which reads the shortening too, so the result is only rough. "
                    "The bending strain needs two on opposite faces."
                )
            )
            pair.warnings.insert(0, message.format(name=quoted(pair.second.name)))
        return pair


class FailureReadings(Readings):
    """The slenderness and the failure stress of many columns."""

    wanted = SLENDERNESS, STRESS

    def found(self, table: Table, side: int) -> tuple[int, ...] | None:
        """Beside the measured stress a workbook has computed ones, so only a column without any rival is taken."""
        fits = self._fits(table, self.wanted[side])
        rivals = [
            k
            for k in table.columns.values()
            if side and says(text := table.heading(k), headings.MEASURED) and not unit_of(text, LOAD)
        ]
        candidates = [k for k in fits if k in rivals] or [*fits, *rivals]
        return (candidates[0],) if len(candidates) == 1 and candidates[0] in fits else None

    def _merit(self, table: Table) -> tuple[bool, bool]:
        """A table of computed values alone is no rival, but one with headings that are not understood is."""
        return not self._names_them(table.headings) or bool(self._fits(table, STRESS)), len(table.rows) > 1

    def _pair(self, table: Table, *chosen: tuple[int, ...]) -> Pair:
        pair = super()._pair(table, *chosen)
        products = np.abs(pair.second.values) * pair.first.values**2
        if len(set(pair.first.values.tolist())) > 2 and np.ptp(products) < 0.005 * products.max():
            message = _("{name} follows Euler's formula exactly, so it is probably computed and not measured.")
            pair.warnings.insert(0, message.format(name=quoted(pair.second.name)))
        return pair


def _rank(heading: str) -> str:
    """What kind of deflection a column could be, or "" if none."""
    is_length, is_along = bool(unit_of(heading, DEFLECTION)), says(heading, headings.ALONG)
    is_sideways = says(heading, DEFLECTION.words)
    if says(heading, DEFLECTION.others) or re.search(r"[δwmм]\)? ?/ ?\(?(k?N|к?Н|F|P|s|min)\b", heading):
        return ""
    if unit_of(heading, LOAD) or unit_of(heading, STRESS):
        return ""
    if not is_length and headings.fit(heading, STRAIN):
        return "" if is_along or says(heading, headings.MOVEMENT) else "strain"
    if is_along and not says(heading, "lateral|transvers|side"):
        return "along"
    if is_sideways:
        return "lateral"
    if says(heading, LOAD.words) or says(heading, STRESS.words):
        return ""
    if says(heading, headings.GAUGE):
        return "gauge"
    if says(heading, headings.MOVEMENT):
        return "lateral" if says(heading, "horizont|vodorov|poziom|горизонт") else "along"
    if headings.fit(heading, DEFLECTION) > 1:
        return "lateral"
    is_other = headings.fit(heading, LOAD) or says(heading, headings.BOOKKEEPING) or heading in ("#", "№", "n", "i")
    return "unknown" if is_length or not is_other else ""


def _is_plain(heading: str) -> bool:
    """With a word that is not understood, a deflection may have been computed."""
    known = "|".join([DEFLECTION.words, headings.GAUGE, headings.MOVEMENT, headings.MEASURED, "span|height|net$|at$"])
    return all(re.match(known, word) or len(word) < 3 for word in headings.words(heading))


def _heads_for_a_load(pair: Pair) -> tuple[bool, bool]:
    loads, deflections = pair.first.values, pair.second.values
    with suppress(InputError):
        return fit(loads, deflections).critical_load is not None, True
    return False, curves_over(loads, deflections)


def _place(table: Table, name: str) -> int | None:
    """By its heading, with or without the unit, or by its number."""
    for spelled in (lambda known: known, lambda known: re.sub(r" ?[(\[].*", "", known).casefold()):
        found = [k for known, k in table.columns.items() if spelled(known) in (name, name.casefold())]
        if len(found) == 1:
            return found[0]
    return next((k for k in table.columns.values() if name == str(k + 1)), None)


def _column(name: str, heading: str, values: Floats, units: set[str], quantity: Quantity) -> Column:
    if len({quantity.units.get(unit, unit) for unit in units}) > 1:
        raise InputError(_("Column {name} mixes units. Give all its numbers in one.").format(name=quoted(name)))
    is_strain = quantity is DEFLECTION and _rank(heading) == "strain"
    known = STRAIN if is_strain else quantity
    unit, size = unit_of(heading, known) or unit_of(" ".join(units), known) or ("", None)
    return Column(name, values, unit, size, is_strain)


def _difference_name(first: str, second: str) -> str:
    return f"({first} − {second})/2"


def _half_difference(a: Column, b: Column) -> Column:
    if a.unit and b.unit and a.unit != b.unit:
        raise InputError(_("Column {name} mixes units. Give all its numbers in one.").format(name=quoted(a.name)))
    return Column(_difference_name(a.name, b.name), (a.values - b.values) / 2, a.unit, a.size, a.is_strain)
