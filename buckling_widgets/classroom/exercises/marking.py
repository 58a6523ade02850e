"""The files that students handed in, as one table of marks."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mode

from ...errors import InputError, printable
from ...files.text import read_bytes
from ...i18n import _
from .class_list import Student
from .draws import identity
from .kinds import TITLES, problem_for
from .work import Work

MOST_FILES = 10_000


@dataclass
class _Entry:
    student: Student
    work: Work | None = None
    files: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def handed_in(paths: Sequence[Path], out: Path) -> list[Path]:
    """The files named, and those anywhere in the folders named, but for hidden ones and the table itself."""
    files: list[Path] = []
    for path in (path.expanduser() for path in paths):
        if not path.exists():
            read_bytes(path)  # for its refusal
        inside = (
            f for f in path.rglob("*") if not any(part.startswith((".", "__")) for part in f.relative_to(path).parts)
        )
        files += sorted(f for f in inside if f.is_file() and f.resolve() != out.resolve()) if path.is_dir() else [path]
    if not 0 < len(files) <= MOST_FILES:
        raise InputError(
            _("Give from 1 to {limit} files to mark, not {count}.").format(limit=MOST_FILES, count=len(files))
        )
    return list(dict.fromkeys(files))


def marks(
    files: Sequence[Path], students: Sequence[Student], kinds: Sequence[str], assignment: str | None
) -> list[list[str | float]]:
    """A row for each student, and for each file that cannot be read. A step that is right counts one."""
    listed = {identity(student.key): _Entry(student) for student in students}
    strays: dict[object, _Entry] = {}
    by_name = {identity(student.name): student for student in students}
    for path in sorted(files, key=lambda path: path.stat().st_mtime):
        try:
            work = Work.parse(read_bytes(path))
        except InputError as error:
            strays[path] = _Entry(Student("", ""), None, [printable(str(path))], [str(error)])
            continue
        who, which = work.key
        entry = listed.get(who)
        other = assignment is not None and which != identity(assignment)
        if other or not entry or (entry.work and entry.work.key != work.key):
            notes = [_("It is for another assignment.")] * other
            if students and not entry:
                notes.append(
                    _("They typed their name, and so did not solve their sheet's problems.")
                    if who in by_name
                    else _("Not on the class list.")
                )
            owner = entry or (listed[identity(by_name[who].key)] if who in by_name else None)
            if owner:
                owner.notes.append(_("A file of theirs does not count here, and has a row below."))
            student = Student(work.student, owner.student.name if owner else work.student)
            entry = strays.setdefault(work.key, _Entry(student, notes=notes))
        if entry.work:
            work.add(entry.work)
            entry.notes.append(_("Several files: for each step the newest answer counts."))
        entry.work = work
        entry.files.append(printable(str(path)))
    marked = [(entry.notes, entry.work.key[1]) for entry in (*listed.values(), *strays.values()) if entry.work]
    if assignment is None and marked:
        usual = mode(which for _notes, which in marked)
        for notes, which in marked:
            if which != usual:
                notes.append(_("It is for another assignment."))
    heading: list[str | float] = [_("Student"), _("Full name"), _("Assignment"), *(_(TITLES[kind]) for kind in kinds)]
    # Lecturers' formulas and scripts find these by their places, so whatever is new goes into the note.
    heading += [_("Right"), _("Out of"), "%", _("Hints"), _("Files"), _("Note")]
    unlisted = sorted(strays.values(), key=lambda entry: (not entry.work, identity(entry.student.key)))
    return [heading, *(_row(entry, kinds) for entry in (*listed.values(), *unlisted))]


def _row(entry: _Entry, kinds: Sequence[str]) -> list[str | float]:
    work, files, notes = entry.work, ", ".join(entry.files), " ".join(dict.fromkeys(entry.notes))
    if not work:
        return [*entry.student, *[""] * (len(kinds) + 5), files, notes or _("Nothing was handed in.")]
    problems = {kind: problem_for(kind, work.student, work.assignment) for kind in kinds}
    right = [sum(p.check(step, work.answers.get(kind, {})).right for step in p.steps) for kind, p in problems.items()]
    hints = sum(sum(work.hints.get(kind, {}).values()) for kind in kinds)
    most = sum(len(problem.steps) for problem in problems.values())
    share = round(100 * sum(right) / most)
    opened = {
        kind: [str(k) for k, step in enumerate(problem.steps, 1) if step.key in work.solutions.get(kind, {})]
        for kind, problem in problems.items()
    }
    seen = _("{problem}: the worked solution was opened at step {steps}.")
    which = [seen.format(problem=_(TITLES[kind]), steps=", ".join(steps)) for kind, steps in opened.items() if steps]
    return [
        *entry.student,
        work.assignment,
        *right,
        sum(right),
        most,
        share,
        hints,
        files,
        " ".join([notes, *which]).strip(),
    ]
