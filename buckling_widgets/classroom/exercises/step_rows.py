"""The fields in which the steps of a problem are answered."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from html import escape

import ipywidgets

from ...drawing.markup import html
from ...drawing.text import rich
from ...explorer.control_panel import button_line
from ...explorer.parameters import group, set_visible
from ...i18n import _
from .problem import Problem, Step

_MOST_STEPS = 7


class StepRows:
    """`answered`, `hinted` and `opened` are called with a step's place in the problem."""

    def __init__(
        self, answered: Callable[[int, str], None], hinted: Callable[[int], None], opened: Callable[[int], None]
    ) -> None:
        self._answered, self._showing = answered, False
        self._rows = []
        for place in range(_MOST_STEPS):
            field = ipywidgets.Text(continuous_update=False, description_allow_html=True)
            field.observe(partial(self._typed, place), "value")
            # Pressing a button leaves the field, which is what sends its text.
            buttons = button_line({_("Check"): lambda: None, _("Hint"): partial(hinted, place)})
            # Not in the place of Hint, where one click too many would go on the student's record.
            offer = button_line({_("Open the worked solution"): partial(opened, place)})
            self._rows.append(group([field, buttons, ipywidgets.HTML(), offer], "bw-step"))
        self.box = group(self._rows, "bw-steps")

    def show(
        self, problem: Problem, answers: Mapping[str, str], hints: Mapping[str, int], opened: Collection[str]
    ) -> None:
        """Each answer with its verdict, the hints that were taken, and the solutions that were opened."""
        self._showing = True
        for place, row in enumerate(self._rows):
            set_visible(row, place < len(problem.steps))
        for place, (step, row) in enumerate(zip(problem.steps, self._rows, strict=False), 1):
            field, buttons, remarks, offer = row.children
            unit = f" ({escape(step.unit)})" * bool(step.unit)
            field.description = f"<span>{place}. {html(rich(step.question))}{unit}</span>"
            field.value = answers.get(step.key, "")
            taken, is_open = hints.get(step.key, 0), step.key in opened
            has_hints = taken < len(step.hints)
            lines, right = _hints(step, taken), False
            if is_open:
                worked = "".join(f"<p>{html(line)}</p>" for line in problem.worked[step.key])
                lines.append(
                    f"<div class='bw-worked'><p class='bw-aside'>{escape(_('Worked solution:'))}</p>{worked}</div>"
                )
            if field.value:
                right, message = problem.check(step, answers, _advice(has_hints, is_open))
                look, sign = ("bw-right", "✓ ") if right else ("bw-warning", "")
                lines.append(f"<p class='{look}'>{sign}{html(message)}</p>")
            if is_offered := not (has_hints or is_open or right):
                notice = _("If you open the worked solution, the file that you hand in will say so.")
                lines.append(f"<p class='bw-aside'>{escape(notice)}</p>")
            remarks.value = f"<div role='alert'>{''.join(lines)}</div>" * bool(lines)
            buttons.children[1].disabled = not has_hints
            set_visible(remarks, bool(lines))
            set_visible(offer, is_offered)
        self._showing = False

    def _typed(self, place: int, change: Mapping[str, str]) -> None:
        if not self._showing:
            self._answered(place, change["new"])


def _hints(step: Step, taken: int) -> list[str]:
    heading = _("Hint {number} of {count}:")
    return [
        f"<p class='bw-hint'>{escape(heading.format(number=k, count=len(step.hints)))} {html(rich(hint))}</p>"
        for k, hint in enumerate(step.hints[:taken], 1)
    ]


def _advice(has_hints: bool, is_open: bool) -> str:
    if is_open:
        return _("Compare your work with the worked solution.")
    return (
        _("Check the step again, or take a hint.")
        if has_hints
        else _("Check the step again, or open the worked solution.")
    )
