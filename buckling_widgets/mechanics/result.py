"""What every result has: it is read-only, its `repr` holds its answer, and a notebook shows its picture."""

from collections.abc import Mapping
from itertools import islice
from typing import Any, ClassVar

from ..painter import painted
from .frozen import Frozen

_MOST_ITEMS = 4


class Result(Frozen):
    """`subject` is the folder in topics/ that draws it, and `answers` names the attributes that its `repr` shows."""

    _subject: ClassVar[str]
    _answers: ClassVar[list[str]]

    def __init_subclass__(cls, subject: str = "", answers: str = "") -> None:
        super().__init_subclass__()
        if subject:
            cls._subject, cls._answers = subject, answers.split()
        if "__repr__" not in vars(cls):  # or a dataclass would write its own
            cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        answers = (f"{name}={_short(getattr(self, name))}" for name in self._answers)
        return f"<{type(self).__name__}: {', '.join(answers)}>"

    def _repr_svg_(self) -> str | None:
        return painted(self._subject, self)


def _short(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.7g}"
    if isinstance(value, Mapping):
        items = [f"{key!r}: {_short(item)}" for key, item in islice(value.items(), 6)]
        return "{" + ", ".join(items + ["…"] * (len(value) > 6)) + "}"
    if isinstance(value, tuple | list):
        items = [*map(_short, value[:_MOST_ITEMS]), *["…"] * (len(value) > _MOST_ITEMS)]
        return f"({', '.join(items)}{',' * (len(items) == 1)})"
    return repr(value)
