"""A problem with its steps, and the verdict on an answer."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ...drawing.blocks import Block
from ...drawing.scene import Panel, Scene
from ...drawing.text import Text, rich
from ...errors import InputError
from ...i18n import _
from ...mechanics.frozen import Frozen
from ...mechanics.result import Result
from .carried import Route
from .typed import readings

#: A value that a student has reached, and the steps at which they slipped on the way.
_Reached = tuple[float, frozenset[str]]


@dataclass(frozen=True)
class Step(Frozen):
    """One number to find. The texts are translated templates. A `tolerance` of 0 asks for a whole number."""

    key: str
    question: str
    unit: str
    hints: Sequence[str]
    tolerance: float = 0.01
    #: The letters that the answer may be a multiple of, with their values.
    symbols: Mapping[str, float] = field(default_factory=dict)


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
    routes: Sequence[Route]
    #: The lines of each step's worked solution.
    worked: Mapping[str, Sequence[Text]]

    def _repr_svg_(self) -> str:
        from ...drawing.figure import to_figure  # matplotlib loads only for those who use it

        return to_figure(Scene(panels=self.sketches), _("Exercises")).inline_svg()

    def check(self, step: Step, typed: Mapping[str, str], advice: str = "") -> Verdict:
        """The verdict on one of the typed answers. The others help to tell which mistake was made.

        `advice` is what to do next about an answer that nothing explains.
        """
        try:
            values = readings(typed.get(step.key, ""), step.unit, step.symbols)
        except InputError as error:
            return Verdict(False, ((str(error), "plain"),))
        right = self.answers[step.key]
        if _fits(values, right, step):
            return Verdict(True, rich(_("Right.")))
        fitting = [mistake for mistake in self.mistakes if _fits(values, mistake.answers.get(step.key), step)]
        sentences = []
        if slips := self._slips_before(step, typed):
            fitting = [mistake for mistake in fitting if slips <= self._made(mistake, typed)]
            places = ", ".join(str(k) for k, each in enumerate(self.steps, 1) if each.key in slips)
            carried = _("This step follows rightly from an earlier slip. Go back to step {steps}.")
            sentences.append(carried.format(steps=places))
        if fitting:
            # Different slips can end in one number, and then only the student knows which it was.
            most = max(self._explained(mistake, typed) for mistake in fitting)
            likely = dict.fromkeys(each.message for each in fitting if self._explained(each, typed) == most)
            sentences.append((" " + _("Or else:") + " ").join(likely))
        unnamed = _unnamed(values, right, step) or f"{_('Not yet.')} {advice}".strip()
        return Verdict(False, rich(" ".join(sentences) or unnamed))

    def _explained(self, mistake: Mistake, typed: Mapping[str, str]) -> int:
        """How many of the answers agree with it."""
        expected = {**self.answers, **mistake.answers}
        return sum(_fits(_values(step, typed), expected[step.key], step) for step in self.steps)

    def _made(self, mistake: Mistake, typed: Mapping[str, str]) -> frozenset[str]:
        """The steps whose answers are wrong in its way."""
        return frozenset(
            step.key
            for step in self.steps
            if _fits(values := _values(step, typed), mistake.answers.get(step.key), step)
            and not _fits(values, self.answers[step.key], step)
        )

    def _slips_before(self, step: Step, typed: Mapping[str, str]) -> frozenset[str]:
        """The earlier steps whose wrong answers lead to this one's, if any do."""
        values = _values(step, typed)
        for value, slips in self._carried(step, typed):
            if slips and _fits(values, value, step):
                return slips
        for mistake in self.mistakes:  # some are carried in a formula, which no step's number shows
            if _fits(values, mistake.answers.get(step.key), step):
                first = next((each.key for each in self.steps if each.key in mistake.answers), "")
                if first != step.key and first in self._made(mistake, typed):
                    return frozenset([first])
        return frozenset()

    def _carried(self, step: Step, typed: Mapping[str, str]) -> Iterator[_Reached]:
        """What the student's earlier answers make of a step, by each route."""
        steps = {each.key: each for each in self.steps}
        for route in (route for route in self.routes if route.step == step.key):
            for sources in product(*(self._reached(steps[key], typed) for key in route.sources)):
                if slips := frozenset().union(*(slips for _value, slips in sources)):
                    with suppress(ArithmeticError):
                        if (value := route.answer(*(value for value, _slips in sources))) and math.isfinite(value):
                            yield value, slips

    def _reached(self, step: Step, typed: Mapping[str, str]) -> list[_Reached]:
        """A step that is left blank may still have been worked on paper."""
        values, right = _values(step, typed), self.answers[step.key]
        if not values:
            return [(right, frozenset()), *self._carried(step, typed)]
        if _fits(values, right, step):
            return [(right, frozenset())]
        slips = self._slips_before(step, typed) or frozenset([step.key])
        return [(value, slips) for value in values if 0 <= value < 1e30]


def _values(step: Step, typed: Mapping[str, str]) -> list[float]:
    with suppress(InputError):
        return readings(typed[step.key], step.unit, step.symbols) if typed.get(step.key) else []
    return []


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
    return ""
