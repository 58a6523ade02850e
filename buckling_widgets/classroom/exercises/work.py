"""A student's answers, and the file in which they are handed in. It holds no marks: those are computed anew."""

import json
import time
from dataclasses import dataclass, field
from typing import Any

from ...errors import InputError, printable
from ...files.text import decode
from ...i18n import _
from .draws import LONGEST_NAME, identity
from .kinds import TITLES

FORMAT = 1
LONGEST_ANSWER = 60
_LONGEST_FILE, _MOST_STEPS = 100_000, 20


@dataclass
class Work:
    """For each kind of problem and each of its steps: what was typed, how many hints were taken, and when in ms.

    `solutions` has the steps whose worked solution was opened. It and `times` are missing from the earliest files.
    """

    student: str
    assignment: str
    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    hints: dict[str, dict[str, int]] = field(default_factory=dict)
    times: dict[str, dict[str, int]] = field(default_factory=dict)
    solutions: dict[str, dict[str, bool]] = field(default_factory=dict)

    @property
    def key(self) -> tuple[str, str]:
        return identity(self.student), identity(self.assignment)

    def answer(self, kind: str, step: str, text: str) -> None:
        """It counts as newer than the one before, even if that came from a machine whose clock is ahead."""
        self.answers.setdefault(kind, {})[step] = printable(text[:LONGEST_ANSWER]).strip()
        times = self.times.setdefault(kind, {})
        times[step] = max(round(1e3 * time.time()), times.get(step, 0) + 1)

    def add(self, other: "Work") -> None:
        """Take over each answer that is newer, or that this lacks."""
        for kind, answers in other.answers.items():
            own, times = self.answers.setdefault(kind, {}), self.times.setdefault(kind, {})
            for step, text in answers.items():
                when = other.times.get(kind, {}).get(step, 0)
                if (when, bool(text)) > (times.get(step, 0), bool(own.get(step))):
                    own[step], times[step] = text, when
        for kind, hints in other.hints.items():
            mine = self.hints.setdefault(kind, {})
            mine |= {key: max(count, mine.get(key, 0)) for key, count in hints.items()}
        for kind, opened in other.solutions.items():
            self.solutions.setdefault(kind, {}).update(opened)

    def document(self) -> dict[str, Any]:
        """As JSON."""
        return {"format": FORMAT, **vars(self)}

    def content(self) -> bytes:
        """The file."""
        return json.dumps(self.document(), ensure_ascii=False, indent=2).encode()

    @classmethod
    def of(cls, document: Any) -> "Work":
        """From JSON that may be anything."""
        match document:
            case {"format": int(number)} if number > FORMAT:
                raise InputError(_("It was made by a newer version of buckling-widgets."))
            case {"format": 1, "student": str(student), "assignment": str(name), "answers": answers, "hints": hints}:
                times, solutions = document.get("times", {}), document.get("solutions", {})
                tables = _holds(answers, str) and _holds(hints, int) and _holds(times, int) and _holds(solutions, bool)
                if tables and max(len(student), len(name)) <= LONGEST_NAME:
                    typed = {k: {s: printable(t[:LONGEST_ANSWER]) for s, t in v.items()} for k, v in answers.items()}
                    taken = {k: {s: min(max(n, 0), 9) for s, n in v.items()} for k, v in hints.items()}
                    opened = {k: {s: True for s in v if v[s]} for k, v in solutions.items()}
                    return cls(printable(student), printable(name), typed, taken, times, opened)
        raise _not_work()

    @classmethod
    def parse(cls, content: bytes) -> "Work":
        """From a file."""
        try:
            document = json.loads(decode(content)) if len(content) <= _LONGEST_FILE else None
        except (ValueError, RecursionError):
            raise _not_work() from None
        return cls.of(document)


def _not_work() -> InputError:
    return InputError(_("This is not a file of answers that the exercises saved."))


def _holds(table: Any, kind: type) -> bool:
    return isinstance(table, dict) and all(
        name in TITLES
        and isinstance(steps, dict)
        and len(steps) <= _MOST_STEPS
        and all(step.isascii() and len(step) < 20 and isinstance(value, kind) for step, value in steps.items())
        for name, steps in table.items()
    )
