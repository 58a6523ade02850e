"""The printed sheets of a class, and their answer key."""

from collections.abc import Sequence
from dataclasses import replace

from ...drawing.blocks import Block, Heading, Note, Table
from ...drawing.report import article, document
from ...drawing.scene import Scene
from ...drawing.text import literal, plain, rich
from ...errors import InputError
from ...files.tables import to_xlsx
from ...i18n import _
from .class_list import Student
from .draws import LONGEST_NAME
from .kinds import TITLES, problem_for
from .problem import Problem

_BLANK = literal("." * 28)
_STYLE = """
article + article { break-before: page }
article > .bw-scene { break-inside: avoid }
.bw .bw-table td.bw-words + .bw-words { padding-top: 14px } /* room to write in */
.bw .bw-table td { vertical-align: bottom }
"""


def documents(students: Sequence[Student], kinds: Sequence[str], assignment: str) -> dict[str, bytes]:
    """Each file's name and content."""
    if len(assignment) > LONGEST_NAME:
        raise InputError(_("give a name or a number of at most {limit} characters.").format(limit=LONGEST_NAME))
    sheets = []
    key: list[list[str | float]] = [[_("Student"), _("Full name"), _("Problem"), _("Step"), _("Answer"), _("Unit")]]
    for student in students:
        problems = {_(TITLES[kind]): problem_for(kind, student.key, assignment) for kind in kinds}
        steps = [_scene(f"{k}. {title}", problem) for k, (title, problem) in enumerate(problems.items(), 1)]
        sheets.append(article(student.name, Scene(above=_how(student, assignment), steps=steps)))
        key += [
            [*student, title, plain(rich(step.question)), float(f"{problem.answers[step.key]:.4g}"), step.unit]
            for title, problem in problems.items()
            for step in problem.steps
        ]
    body = f"<style>{_STYLE}</style>{''.join(sheets)}"
    return {"sheets.html": document(_("Exercises"), body).encode(), "key.xlsx": to_xlsx(key)}


def _how(student: Student, assignment: str) -> list[Block]:
    message = _("To check your steps, open the Exercises page and type **{key}** as your name or number.")
    if assignment:
        message += " " + _("Type **{assignment}** as the assignment.")
    return [Note(rich(message, key=student.key, assignment=assignment))]


def _scene(title: str, problem: Problem) -> Scene:
    rows = [[rich(step.question), _BLANK + literal(f" {step.unit}")] for step in problem.steps]
    return Scene(
        above=[Heading(literal(title)), *problem.statement],
        panels=[replace(sketch, height=min(sketch.height, 260)) for sketch in problem.sketches],
        below=[Table.of([_("Step"), _("Answer")], *rows, words=2)],
    )
