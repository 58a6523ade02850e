"""A problem with its steps, and the verdict on an answer."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ...drawing.blocks import Block
from ...drawing.scene import Panel, Scene
from ...drawing.text import Text, rich
from ...errors import InputError
from ...files.quantities import read_typed
from ...i18n import _
from ...mechanics.frozen import Frozen
from ...mechanics.result import Result


@dataclass(frozen=True)
class Step(Frozen):
    """One number to find. The texts are translated templates. A `tolerance` of 0 asks for a whole number."""

    key: str
    question: str
    unit: str
    hints: Sequence[str]
    tolerance: float = 0.01


class Mistake(NamedTuple):
    """A common slip, and the answers that follow from it."""

    message: str
    answers: Mapping[str, float]


class Verdict(NamedTuple):
    right: bool
    message: Text


@dataclass(frozen=True, eq=False)
class Problem(Result, subject="exercises", answers="answers"):
    """`given` holds the numbers that were drawn, and `answers` each step's, in the step's unit."""

    given: Mapping[str, object]
    statement: Sequence[Block]
    sketches: Sequence[Panel]
    steps: Sequence[Step]
    answers: Mapping[str, float]
    mistakes: Sequence[Mistake]

    def _repr_svg_(self) -> str:
        from ...drawing.figure import to_figure  # matplotlib loads only for those who use it

        return to_figure(Scene(panels=self.sketches), _("Exercises")).inline_svg()

    def check(self, step: Step, typed: Mapping[str, str]) -> Verdict:
        """The verdict on one of the typed answers. The others help to tell which mistake was made."""
        try:
            values = _readings(typed.get(step.key, ""), step.unit)
        except InputError as error:
            return Verdict(False, ((str(error), "plain"),))
        right = self.answers[step.key]
        if _fits(values, right, step):
            return Verdict(True, rich(_("Right.")))
        fitting = [mistake for mistake in self.mistakes if _fits(values, mistake.answers.get(step.key), step)]
        if fitting:
            # Different slips can end in one number, and then only the student knows which it was.
            most = max(self._explained(mistake, typed) for mistake in fitting)
            likely = dict.fromkeys(each.message for each in fitting if self._explained(each, typed) == most)
            return Verdict(False, rich((" " + _("Or else:") + " ").join(likely)))
        return Verdict(False, rich(_unnamed(values, right, step)))

    def _explained(self, mistake: Mistake, typed: Mapping[str, str]) -> int:
        """How many of the answers agree with it."""
        count = 0
        for step in self.steps:
            with suppress(InputError):
                expected = mistake.answers.get(step.key, self.answers[step.key])
                count += _fits(_readings(typed.get(step.key, ""), step.unit), expected, step)
        return count


def _readings(text: str, unit: str) -> list[float]:
    """1,803 is read both ways, so that the verdict does not depend on the language of the page."""
    text = text.rpartition("=")[2].strip().lstrip("≈~")
    if re.match(r"\W*[1-9]\d{0,2},\d{3}(?![\d.,])", text):
        return [read_typed(text.replace(",", mark, 1), unit) for mark in (".", "")]
    return [read_typed(text, unit)]


def _fits(values: Sequence[float], expected: float | None, step: Step, slack: float = 1) -> bool:
    return expected is not None and any(abs(v - expected) <= slack * step.tolerance * abs(expected) for v in values)


def _unnamed(values: Sequence[float], right: float, step: Step) -> str:
    """For an answer that no mistake of this problem's own explains."""
    if step.tolerance and 0 < (ratio := values[0] / right) < math.inf:
        power = round(math.log10(ratio))
        if power and _fits(values[:1], right * 10.0 ** min(power, 300), step):
            if power % 3:
                return _("The figures are right, but off by a power of ten. Check your units.")
            return _("The figures are right, but a unit is off by a thousand, or by a power of it. Check your units.")
        if _fits(values, right, step, 3):
            return _("Nearly. Keep four figures as you go.")
    if _fits(values, -right, step):
        return _("The size is right, but the sign is not.")
    return _("Not yet. Check the step again, or take a hint.")
