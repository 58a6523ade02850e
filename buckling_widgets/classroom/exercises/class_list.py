"""The students of a class, from a list as a faculty's system or a spreadsheet saves it."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError, printable, quoted, unknown
from ...files.sheets import read_sheet
from ...i18n import _
from .draws import LONGEST_NAME, identity

MOST_STUDENTS = 2000
# Whole words of a heading, as `identity` spells them: without accents, and so with и for й.
_NAME = re.compile(
    r"\b((first|last|full|sur|fore|given|family)?names?|students?|jmeno|prijmeni|krestni|imie|imiona|nazwisko|"
    r"фио|и о ф|фамилия|имя|отчество|студента?)\b"
)
_NUMBER = re.compile(
    r"\b((student)?id|idnumber|number|matric\w*|uco|cislo|album\w*|indeks\w*|numer|номер|зачет\w*|билет\w*|шифр)\b"
)
_INEXACT = r"\d+[.,]\d\d?|\d([.,]\d+[eE]\+?|[eE]\+)\d+"
_OTHER = re.compile(
    r"\b(e?mail\w*|phone|telefon\w*|телефон\w*|group|grup\w*|skupin\w*|групп\w*|course|user|login|почта|date)\b"
)
# A line of nothing but these words and numbers sums the list up.
_SUMS = re.compile(
    r"(grand|sub)?totals?|sum|average|mean|median|count|points|celkem|celkovy|soucet|prumer|pocet|razem|suma|ogolem|"
    r"lacznie|srednia|liczba|итого?|всего|сумма|среднее|среднии|количество"
)
_FILLERS = re.compile(
    r"\d+|of|in|the|no|number|grand|class|overall|possible|students?|studentu|studentow|osob|студентов|чел|человек|общии"
)


class Student(NamedTuple):
    """`key` is what they type: their number if the list has numbers, and else their name."""

    key: str
    name: str


def read_class_list(path: str, column: str | None = None) -> tuple[list[Student], list[str]]:
    """The students, and sentences on how the list was read."""
    rows = read_sheet(path, of_numbers=False).rows
    width = max(len(cells) for _line, cells in rows)
    table = [[_as_typed(printable(cell)) for cell in cells] + [""] * (width - len(cells)) for _line, cells in rows]
    top = _heading_row(table, column)
    heading = table[top] if top is not None else [""] * width
    start = 0 if top is None else top + 1
    if len(table) - start > MOST_STUDENTS:
        raise InputError(_("The list has more than the limit of {limit} students.").format(limit=MOST_STUDENTS))
    names, keys = _columns(heading, [cells for cells in table[start:] if not _sums_up(cells)], column)
    students, notes, respelled = [], [], []
    for (line, saved), cells in zip(rows[start:], table[start:], strict=True):
        if _sums_up(cells):
            notes.append(_("Line {line} names no student, and is left out.").format(line=line))
            continue
        for k in (k for k in keys if cells[k]):
            if re.fullmatch(_INEXACT, cells[k]):
                message = _(
                    "Line {line}: {value} is no whole number, or a spreadsheet has cut off its last digits. "
                    "Format that column as text, and save the list again."
                )
                raise InputError(message.format(line=line, value=quoted(cells[k])))
            respelled += [(saved[k], cells[k])] * (cells[k] != printable(saved[k]))
        key, name = (" ".join(cells[k] for k in places if cells[k]) for places in (keys, names))
        if max(len(key), len(name)) > LONGEST_NAME:
            raise InputError(_("Line {line} is too long for a name.").format(line=line))
        if cells == heading:  # as on each page of a printed list
            continue
        if identity(key) or identity(name):
            students.append(Student(key if identity(key) else name, name or key))
        if not identity(key):
            message = (
                _("Line {line} has no number, so its name is used.")
                if identity(name)
                else _("Line {line} names no student, and is left out.")
            )
            notes.append(message.format(line=line))
    if not students:
        raise InputError(_("The list has no students."))
    if respelled:
        message = _("Numbers such as {saved} are read as {number}, which is what the student types.")
        notes.append(message.format(saved=quoted(respelled[0][0]), number=respelled[0][1]))
    counts = Counter(identity(student.key) for student in students)
    twins = dict.fromkeys(student.key for student in students if counts[identity(student.key)] > 1)
    notes += [
        _("{name} is on the list more than once, and gets the same problems.").format(name=quoted(key)) for key in twins
    ]
    told = ", ".join(heading[k] or _("column {number}").format(number=k + 1) for k in keys)
    summary = _("Students: {count}, from {first} to {last}, told apart by {columns}.")
    return students, [
        summary.format(
            count=len(students), first=quoted(students[0].name), last=quoted(students[-1].name), columns=quoted(told)
        ),
        *notes,
    ]


def _as_typed(cell: str) -> str:
    """A whole number without what a spreadsheet adds: 1001 for 1001.0, 1.001E+03, 1 001 or 1,001."""
    if found := re.fullmatch(r"([1-9]\d{0,2}([ .,'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?|(\d+)[.,]0+", cell):
        return re.sub(r"\D", "", found[1] or found[3])
    if found := re.fullmatch(r"([1-9])[.,](\d+)[eE]\+?(\d\d?)", cell):
        digits, length = found[1] + found[2], int(found[3]) + 1
        if len(digits) >= length and not digits[length:].strip("0"):
            return digits[:length]
    return cell


def _sums_up(cells: Sequence[str]) -> bool:
    words = [word for word in identity(" ".join(cells)).split() if not _FILLERS.fullmatch(word)]
    return bool(words) and all(map(_SUMS.fullmatch, words))


def _means(pattern: re.Pattern[str], heading: str) -> bool:
    words = identity(heading)
    return bool(pattern.search(words)) and not _OTHER.search(words) and not re.search(r"\d", words)


def _heading_row(table: Sequence[Sequence[str]], column: str | None) -> int | None:
    """The row with the most known headings. Of equals the last, since a title such as "Students" stands above it."""

    def known(cells: Sequence[str]) -> int:
        return sum(
            cell == column or _means(_NAME, cell) or _means(_NUMBER, cell) for cell in cells if not cell.isdigit()
        )

    counts = [known(cells) for cells in table[:12]]
    best = [k for k, count in enumerate(counts) if count == max(counts) > 0 and table[k] not in table[:k]]
    return best[-1] if best else None


def _columns(heading: Sequence[str], rows: Sequence[Sequence[str]], column: str | None) -> tuple[list[int], list[int]]:
    """The places of the name's parts, and of what tells students apart."""
    filled = {
        k: cells for k in range(len(heading)) if (cells := [row[k] for row in rows if row[k] not in ("", heading[k])])
    }

    def mostly(pattern: str, k: int) -> bool:
        return 2 * sum(bool(re.fullmatch(pattern, cell)) for cell in filled[k]) > len(filled[k])

    # A row's own count, a mark and a year are not a student's number.
    numbers = [k for k in filled if mostly(r"(?=(\D*\d){4})[\w/-]+", k) and 2 * len(set(filled[k])) > len(filled[k])]
    numbers += [k for k in filled if mostly(r"[\d.,]+[eE]\+\d+", k)]  # cut short, and so perhaps all alike
    names = [k for k in filled if mostly(r"[^\d@]+", k)]
    if any(heading):
        numbers = [k for k in numbers if _means(_NUMBER, heading[k]) or _means(_NAME, heading[k])]
        names = [
            k for k in filled if _means(_NAME, heading[k]) and not _means(_NUMBER, heading[k]) and k not in numbers
        ]
    elif len(heading) == 1:
        names = [0]
    if column is not None:
        known = {identity(text): k for k, text in enumerate(heading) if text} | {str(k + 1): k for k in filled}
        if identity(column) not in known:
            raise unknown(column, [heading[k] or str(k + 1) for k in filled])
        return names, [known[identity(column)]]
    if not numbers and not names and len(filled) == 1:
        return [], list(filled)
    if filled and (len(numbers) > 1 or not (numbers or names) or (not any(heading) and len(names) > 3)):
        raise InputError(_("It is not clear which column tells the students apart. Name it with --column."))
    return names, numbers or names
