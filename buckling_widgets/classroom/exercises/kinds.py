"""The kinds of problem, by the names that files and links store."""

from collections.abc import Callable

from ...errors import unknown
from ...i18n import N_, cached
from .columns import column, column_in_space
from .draws import Draws
from .frames import frame
from .plates import plate
from .problem import Problem
from .springs import elastic_support, spring_bar

_KINDS: dict[str, tuple[str, Callable[[Draws], Problem]]] = {
    "column": (N_("A column"), column),
    "elastic-support": (N_("An elastic support"), elastic_support),
    "column-in-space": (N_("A column in space"), column_in_space),
    "spring-bar": (N_("Bars and a spring"), spring_bar),
    "plate": (N_("A plate"), plate),
    "frame": (N_("A frame"), frame),
}
TITLES = {kind: title for kind, (title, _make) in _KINDS.items()}


@cached(16)
def problem_for(kind: str, student: str, assignment: str = "") -> Problem:
    """The same on every machine and in every release."""
    return _KINDS[kind][1](Draws(kind, student, assignment))


def chosen_kinds(listed: str | None) -> list[str]:
    """From names between commas, or all."""
    kinds = list(dict.fromkeys(kind.strip() for kind in listed.split(","))) if listed is not None else list(_KINDS)
    for kind in kinds:
        if kind not in _KINDS:
            raise unknown(kind, _KINDS)
    return kinds
