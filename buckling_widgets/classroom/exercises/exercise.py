"""The widget in which a student works a problem of their own."""

import json
from contextlib import suppress
from html import escape
from numbers import Integral
from typing import Any, Unpack

import ipywidgets

from ...drawing.blocks import Note
from ...drawing.scene import Scene
from ...drawing.text import literal
from ...errors import InputError, printable
from ...explorer.base import Explorer, Keywords
from ...explorer.control_panel import Buttons, button_line
from ...explorer.host import host
from ...explorer.keeper import Keeper
from ...explorer.parameters import Changed, Choice, Control, Parameter, group
from ...explorer.upload import Upload
from ...i18n import N_, _
from .draws import LONGEST_NAME, identity
from .kinds import TITLES, problem_for
from .problem import Problem
from .step_rows import StepRows
from .work import FORMAT, Work

_MOST_KEPT = 30  # students who have used one browser


def _kept(text: str) -> tuple[str, list[Work]]:
    """The kind of problem and the works in a browser's record, or nothing."""
    with suppress(ValueError, RecursionError):
        match json.loads(text):
            case {"format": 1, "kind": str(kind), "works": [*documents]} if kind in TITLES:
                return kind, [Work.of(document) for document in documents]
    return "", []


class _Name(Parameter[str]):
    """A line of text, or a whole number."""

    def check(self, value: Any) -> str:
        if not isinstance(value, str | Integral) or len(str(value)) > LONGEST_NAME:
            raise InputError(_("give a name or a number of at most {limit} characters.").format(limit=LONGEST_NAME))
        return printable(str(value)).strip()

    def control(self, changed: Changed) -> Control:
        widget = ipywidgets.Text(continuous_update=False, **self._description())
        widget.observe(lambda change: changed(change["new"]), "value")
        return Control(widget, lambda value, _owner: setattr(widget, "value", value))


class Exercise(Explorer[Problem]):
    """A problem of each student's own, checked step by step. It is practice, and not a secure exam.

    `result.answers` has the right answer to each step, in the unit that the step asks for.

    Example:
        >>> from buckling_widgets import Exercise
        >>> one, other = (Exercise("column", name, "Autumn") for name in ("Jana Nováková", "novakova jana"))
        >>> one.result.answers == other.result.answers
        True
    """

    title = N_("Exercises")
    question = N_("Your name gives you problems of your own. Solve them on paper, and check each step here.")
    _long = True

    student = _Name(
        "",
        label=N_("Your name or number"),
        help="A name or a number. Case, accents and the order of the words do not matter",
    )
    kind = Choice("column", TITLES, label=N_("Problem"), help="The kind of problem")
    assignment = _Name(
        "",
        label=N_("Assignment, if you were given one"),
        help="Another name, such as that of the year, gives everyone other problems",
    )

    def __init__(
        self, kind: str | None = None, student: str | int = "", assignment: str = "", **values: Unpack[Keywords]
    ) -> None:
        self._works: dict[tuple[str, str], Work] = {}
        self._given_kind = kind
        super().__init__(kind=kind or "column", student=student, assignment=assignment, **values)
        self._show_steps()

    def solve(self) -> Problem:
        return problem_for(self.kind, self.student, self.assignment)

    def draw(self, result: Problem) -> Scene:
        sample = Note(literal(_("This is a sample. Type your name or number to get your own problem.")), "warning")
        return Scene(above=[*[sample] * (not identity(self.student)), *result.statement], panels=result.sketches)

    def button_rows(self) -> list[Buttons]:
        return []

    def make_stage(self, picture: Any) -> Any:
        self._rows_of_steps = StepRows(self._answered, self._hinted, self._solution_opened)
        name = f"exercise:{self._given_kind or ''}:{identity(self.assignment)}"
        self._keeper = Keeper(name, self._restore, self._heard)
        self._score = ipywidgets.HTML()
        save = button_line({_("Save my answers to hand in"): lambda: self._attempt(self._save)})
        upload = Upload(_("Open saved answers…"), ".json", lambda file: self._attempt(self._open, file))
        end = group([self._score, save, upload], "bw-hand-in")
        return ipywidgets.Box([self._keeper, picture, self._rows_of_steps.box, end], _dom_classes=("bw-stage",))

    def _work(self) -> Work:
        """The present student's, which becomes the last."""
        blank = Work(self.student, self.assignment)
        work = self._works[blank.key] = self._works.pop(blank.key, blank)
        work.student, work.assignment = self.student, self.assignment
        return work

    def _answered(self, place: int, text: str) -> None:
        for step in self.result.steps[place : place + 1]:
            self._work().answer(self.kind, step.key, text)
        self._redraw()

    def _hinted(self, place: int) -> None:
        for step in self.result.steps[place : place + 1]:
            taken = self._work().hints.setdefault(self.kind, {})
            taken[step.key] = min(taken.get(step.key, 0) + 1, len(step.hints))
        self._redraw()

    def _solution_opened(self, place: int) -> None:
        work = self._work()
        for step in self.result.steps[place : place + 1]:
            if work.hints.get(self.kind, {}).get(step.key, 0) >= len(step.hints):
                work.solutions.setdefault(self.kind, {})[step.key] = True
        self._redraw()

    def after_draw(self) -> None:
        self._show_steps()
        self._works = {key: w for key, w in self._works.items() if w.answers or w.hints or w is self._work_on_show}
        works = [work.document() for work in self._works.values()][-_MOST_KEPT:]
        self._keeper.record = json.dumps({"format": FORMAT, "kind": self.kind, "works": works})

    def _show_steps(self) -> None:
        problem, work = self.result, self._work()
        self._work_on_show, answers = work, work.answers.get(self.kind, {})
        self._rows_of_steps.show(problem, answers, work.hints.get(self.kind, {}), work.solutions.get(self.kind, {}))
        right = sum(problem.check(step, answers).right for step in problem.steps)
        score = _("Right so far: {right} of {count}. The saved file holds your answers to all the problems.")
        self._score.value = f"<p>{escape(score.format(right=right, count=len(problem.steps)))}</p>"

    def _save(self) -> None:
        if not identity(self.student):
            raise InputError(_("Type your name or number first."))
        name = "-".join(identity(self.student).split())[:60]
        self._canvas.download(f"answers-{name}.json", "application/json", self._work().content())

    def _open(self, file: Upload) -> None:
        work = Work.parse(file.content())
        self._take(work)
        self.set_values(student=work.student, assignment=work.assignment)
        self._redraw()

    def _take(self, work: Work) -> None:
        """For each step the newer answer stays, so that an old link or file undoes nothing."""
        if work.key in self._works:
            work.add(self._works[work.key])
        self._works[work.key] = work

    def _restore(self, text: str) -> None:
        """What the browser has kept. In a notebook the answers come back with the name, which is not filled in."""
        kind, works = _kept(text)
        for work in works:
            self._take(work)
        if works and host().reopens_work:
            values = {"student": self.student or works[-1].student}
            if not self._is_linked:
                values |= {"kind": self._given_kind or kind, "assignment": self.assignment or works[-1].assignment}
            self.set_values(**values)
        if works:
            self._redraw()

    def _heard(self, text: str) -> None:
        """What another tab has stored. It is not stored again, or two tabs would answer each other."""
        for work in _kept(text)[1]:
            self._take(work)
        self._show_steps()

    def save_state(self) -> dict[str, Any]:
        return super().save_state() | {"work": self._work().document()}

    def load_state(self, saved: dict[str, Any] | None) -> None:
        if saved is not None:
            self._take(Work.of(saved.get("work")))
        super().load_state(saved)
