"""The fields in which the steps of a problem are answered."""

from collections.abc import Callable, Mapping
from functools import partial
from html import escape

import ipywidgets

from ...drawing.markup import html
from ...drawing.text import rich
from ...explorer.control_panel import button_line
from ...explorer.parameters import group, set_visible
from ...i18n import _
from .problem import Problem

_MOST_STEPS = 7


class StepRows:
    """`answered` and `hinted` are called with a step's place in the problem."""

    def __init__(self, answered: Callable[[int, str], None], hinted: Callable[[int], None]) -> None:
        self._answered, self._showing = answered, False
        self._rows = []
        for place in range(_MOST_STEPS):
            field = ipywidgets.Text(continuous_update=False, description_allow_html=True)
            field.observe(partial(self._typed, place), "value")
            # Pressing a button leaves the field, which is what sends its text.
            buttons = button_line({_("Check"): lambda: None, _("Hint"): partial(hinted, place)})
            self._rows.append(group([field, buttons, ipywidgets.HTML()], "bw-step"))
        self.box = group(self._rows, "bw-steps")

    def show(self, problem: Problem, answers: Mapping[str, str], hints: Mapping[str, int]) -> None:
        """Each answer with its verdict, and the hints that were taken."""
        self._showing = True
        for place, row in enumerate(self._rows):
            set_visible(row, place < len(problem.steps))
        for place, (step, row) in enumerate(zip(problem.steps, self._rows, strict=False), 1):
            field, _buttons, remarks = row.children
            unit = f" ({escape(step.unit)})" * bool(step.unit)
            field.description = f"<span>{place}. {html(rich(step.question))}{unit}</span>"
            field.value = answers.get(step.key, "")
            taken = hints.get(step.key, 0)
            heading = _("Hint {number} of {count}:")
            lines = [
                f"<p class='bw-hint'>{escape(heading.format(number=k, count=len(step.hints)))} {html(rich(hint))}</p>"
                for k, hint in enumerate(step.hints[:taken], 1)
            ]
            if field.value:
                right, message = problem.check(step, answers)
                look, sign = ("bw-right", "✓ ") if right else ("bw-warning", "")
                lines.append(f"<p class='{look}'>{sign}{html(message)}</p>")
            remarks.value = f"<div role='alert'>{''.join(lines)}</div>" * bool(lines)
            set_visible(remarks, bool(lines))
        self._showing = False

    def _typed(self, place: int, change: Mapping[str, str]) -> None:
        if not self._showing:
            self._answered(place, change["new"])
