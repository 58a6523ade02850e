"""The typeset parts of a worksheet, as plain data."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..mechanics.arrays import Floats
from .text import Text, literal, number

Cell: TypeAlias = Text | str | float | None


@dataclass(frozen=True)
class Heading:
    text: Text
    minor: bool = False


@dataclass(frozen=True)
class Note:
    """A paragraph. An aside is set smaller, and a warning stands out."""

    text: Text
    look: Literal["note", "aside", "warning"] = "note"


@dataclass(frozen=True)
class Fraction:
    top: Text
    bottom: Text


@dataclass(frozen=True)
class Matrix:
    """Cells in brackets, with the names of the columns above and of the rows beside them."""

    cells: Sequence[Sequence[Text]]
    columns: Sequence[Text] = ()
    rows: Sequence[Text] = ()
    #: The rows and columns whose common cells are highlighted.
    picked: Collection[int] = ()

    @classmethod
    def of(cls, values: Floats, names: Sequence[Text] = (), picked: Collection[int] = ()) -> "Matrix":
        """A square matrix of numbers."""
        return cls([[_entry(value) for value in row] for row in values.tolist()], names, names, picked)


@dataclass(frozen=True)
class Equation:
    """Parts set on one line."""

    parts: Sequence[Text | Fraction | Matrix]


@dataclass(frozen=True)
class Table:
    heading: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    #: So many columns at the left hold words, and the others numbers.
    words: int = 1
    picked: int | None = None

    @classmethod
    def of(cls, *rows: Iterable[Cell], words: int = 1, picked: int | None = None) -> "Table":
        """The first row is the heading. A number is rounded, and None is a dash."""
        heading, *body = (tuple(map(_text, row)) for row in rows)
        return cls(heading, tuple(body), words, picked)


Block: TypeAlias = Heading | Note | Equation | Table


def _entry(value: float) -> Text:
    """Four figures would hide the bending term in a sum such as 12000 + 1.2, and with it the frame's sway."""
    return number(value, figures=len(f"{abs(value):.0f}") + 1 if 1e3 <= abs(value) < 1e7 else 4)


def _text(cell: Cell) -> Text:
    if isinstance(cell, tuple):
        return cell
    return literal("–" if cell is None else cell) if isinstance(cell, str | None) else number(cell)
