"""The widget, and the two commands."""

import csv
import io
import json
import os

import ipywidgets
import openpyxl
import pytest

from buckling_widgets import Exercise
from buckling_widgets.classroom import links
from buckling_widgets.classroom.exercises.class_list import read_class_list
from buckling_widgets.classroom.exercises.kinds import problem_for
from buckling_widgets.classroom.exercises.work import Work
from buckling_widgets.cli import main
from tests.driving import control, download, message, parts, shown, upload
from tests.support import ROOT

SAMPLE = ROOT / "tests/stored/answers-1.json"


def remarks(widget, place):
    return widget._rows_of_steps.box.children[place].children[2].value


def hint(widget, place):
    parts(widget._rows_of_steps.box.children[place], ipywidgets.Button)[1].click()


def workbook(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def test_steps_are_checked_and_hints_come_one_at_a_time():
    widget = Exercise(student="Eva")
    control(widget, "2.").value = f"{100 * widget.result.answers['length']:.1f} cm".replace(".", ",")
    control(widget, "4.").value = "<img>"
    assert ("Right." in remarks(widget, 1), "&lt;img" in remarks(widget, 3)) == (True, True)
    for count in (1, 2, 2):
        hint(widget, 0)
        assert remarks(widget, 0).count("bw-hint") == count


def test_each_student_and_problem_has_its_own_answers():
    widget = Exercise(student="Eva Žák")
    control(widget, "1.").value = "7"
    for name, other in (("kind", "plate"), ("student", "Jan"), ("assignment", "Spring")):
        before = getattr(widget, name)
        setattr(widget, name, other)
        assert control(widget, "1.").value == ""
        setattr(widget, name, before)
    widget.student = "zak eva"
    assert control(widget, "1.").value == "7"


def test_work_comes_back_from_the_browser_and_from_its_file(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    first = Exercise(student="Eva", assignment="Spring")
    first.kind = "plate"
    control(first, "1.").value = "2"
    hint(first, 1)
    reloaded, elsewhere = Exercise(), Exercise(kind="plate")
    reloaded._keeper._received(None, {"restore": first._keeper.record}, [])
    upload(elsewhere, download(first, "Save my answers"))
    for widget in (reloaded, elsewhere):
        assert (widget.student, shown(widget), control(widget, "1.").value) == ("Eva", shown(first), "2")
        assert "Hint 1" in remarks(widget, 1)
    upload(elsewhere, b"[1]")
    assert ("not a file of answers" in message(elsewhere), control(elsewhere, "1.").value) == (True, "2")


def test_an_old_link_or_file_never_undoes_a_newer_answer(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    first = Exercise(student="Eva")
    control(first, "1.").value, control(first, "2.").value = "1", "2"
    link, file = links.pack([first]), download(first, "Save my answers")
    control(first, "1.").value, control(first, "2.").value = "3", ""
    later = Exercise()
    links.restore([later], link)
    assert control(later, "1.").value == "1"
    later._keeper._received(None, {"restore": first._keeper.record}, [])
    upload(later, file)
    assert (control(later, "1.").value, control(later, "2.").value) == ("3", "")


def test_a_file_for_an_unusual_assignment_is_noted(tmp_path):
    for name, assignment in (("A", ""), ("B", "Autumn"), ("C", "autumn")):
        (tmp_path / f"{name}.json").write_bytes(Work(name, assignment).content())
    assert main(["mark", str(tmp_path), "--out", str(tmp_path / "m.xlsx")]) == 0
    notes = [row[-1] for row in openpyxl.load_workbook(tmp_path / "m.xlsx").active.values][1:]
    assert [bool(note) for note in notes] == [True, False, False]


def test_the_first_format_of_the_browser_s_record_opens(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    record = {"format": 1, "kind": "column", "works": [json.loads(SAMPLE.read_text(encoding="utf-8"))]}
    widget = Exercise()
    widget._keeper._received(None, {"restore": json.dumps(record)}, [])
    assert (widget.student, "Right." in remarks(widget, 0)) == ("Jiří Nováček", True)


def test_nothing_is_saved_without_a_name():
    widget = Exercise()
    control(widget, "Save my answers").click()
    assert "name or number first" in message(widget)


NAMED = [("Nováček Jiří", "Nováček Jiří"), ("Žák Eva", "Žák Eva")]
NUMBERED = [("004711", "Nováček Jiří"), ("512345", "Žák Eva")]


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("Nováček Jiří\r\n\r\nŽák Eva\r\n", "utf-8-sig", NAMED),
        ("Name\nNováček Jiří\nŽák Eva", "utf-16", NAMED),
        ("Nováček,Jiří\nŽák,Eva", "utf-8", NAMED),
        ("1\tNováček Jiří\ta@b.invalid\n2\tŽák Eva\te@b.invalid", "utf-8", NAMED),
        ("004711;Nováček;Jiří\n512345;Žák;Eva", "cp1250", NUMBERED),
        (
            "Students;;\n\nČ.;Příjmení;Jméno;UČO;Rok\n1;Nováček;Jiří;004711;2024\n2;Žák;Eva;512345;2025",
            "cp1250",
            NUMBERED,
        ),
        (
            "Lp.;Nazwisko i imię;Nr albumu;Grupa\n1.;Nováček Jiří;004711;1001\n2.;Žák Eva;512345;1002",
            "cp1250",
            NUMBERED,
        ),
        (
            'Surname,"First name","ID number","Email address"\nNováček,Jiří,004711,a@b\nŽák,Eva,512345,e@b',
            "utf-8",
            NUMBERED,
        ),
        ("Surname,First name,ID number,Group name\nNováček,Jiří,,A\nŽák,Eva,,A", "utf-8", NAMED),
        (
            "№;Ф.И.О.;Группа\n1;Ильин Пётр;С-21\n№;Ф.И.О.;Группа\n2;Орлова Анна;С-21",
            "cp1251",
            [("Ильин Пётр",) * 2, ("Орлова Анна",) * 2],
        ),
        ("ФИО;Номер зачётной книжки\nИльин Пётр;21-0417", "cp1251", [("21-0417", "Ильин Пётр")]),
        ("17\n18", "utf-8", [("17", "17"), ("18", "18")]),
    ],
)
def test_class_lists_as_they_are_saved(tmp_path, text, encoding, expected):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert read_class_list(tmp_path / "class.csv")[0] == expected


@pytest.mark.parametrize(
    "saved", ["1001.0", "1001,00", "1.001E+03", "1,001000e+03", "1 001", "1\u00a0001", "1,001", "1.001", "1 001,00"]
)
@pytest.mark.parametrize("layout", ["Name;ID\nAnn Lee;{}\nBo Ek;1002", "Ann Lee;{}\nBo Ek;1002", "ID;\n{};\n1002;"])
def test_a_number_is_the_one_that_the_student_types(tmp_path, layout, saved):
    (tmp_path / "class.csv").write_text(layout.format(saved), "utf-8")
    students, notes = read_class_list(tmp_path / "class.csv")
    assert [student.key for student in students] == ["1001", "1002"]
    assert "read as 1001" in notes[-1]


@pytest.mark.parametrize("saved", ["1.23457E+11", "1.00E+03", "1E+03", "1001.5"])
def test_a_number_that_has_lost_digits_is_refused(tmp_path, capsys, saved):
    (tmp_path / "class.csv").write_text(f"Name;ID\nAnn Lee;{saved}\nBo Ek;{saved if 'E' in saved else 1002}\nC D;1003")
    assert main(["assign", str(tmp_path / "class.csv"), str(tmp_path / "out")]) == 1
    assert f'Line 2: "{saved}"' in capsys.readouterr().err


@pytest.mark.parametrize(
    "last", [";Total;2", "Total:;2;", ";Grand total;2003", ";Celkem studentů;2", "Итого;;", ";Razem: 2;"]
)
def test_a_line_that_sums_up_is_no_student(tmp_path, last):
    (tmp_path / "class.csv").write_text(f"No;Name;ID\n1;Li Sum;1001\n2;Ann Total;1002\n{last}", "utf-8")
    students, notes = read_class_list(tmp_path / "class.csv")
    assert students == [("1001", "Li Sum"), ("1002", "Ann Total")]
    assert notes[1:] == ["Line 4 names no student, and is left out."]


def test_a_workbook_and_a_chosen_column(tmp_path):
    rows = [["Statics 2"], [], ["Name", "Student ID"], ["Nováček Jiří", 4711], ["Žák Eva", 512345], ["Žák Eva", None]]
    path = workbook(tmp_path / "class.xlsx", rows)
    students, notes = read_class_list(path)
    assert ([student.key for student in students], "Line 6 has no number" in notes[1]) == (
        ["4711", "512345", "Žák Eva"],
        True,
    )
    students, notes = read_class_list(path, "name")
    assert (students[:2], "more than once" in notes[1]) == (NAMED, True)


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("", [], "empty"),
        ("Name\n", [], "no students"),
        ("Eva;1234;5678\nJan;2345;6789", [], "--column"),
        ("Eva\n" * 2001, [], "limit of 2000"),
        ("E" * 101, [], "too long"),
        ("Eva", ["--kinds", "colum"], 'Did you mean "column"'),
        ("Eva", ["--column", "3"], "unknown"),
    ],
    ids=lambda value: str(value)[:15],
)
def test_a_bad_list_is_refused_and_nothing_is_written(tmp_path, capsys, text, flags, cause):
    (tmp_path / "class.csv").write_text(text)
    assert main(["assign", str(tmp_path / "class.csv"), str(tmp_path / "out"), *flags]) == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_from_the_class_list_to_the_marks(tmp_path):
    names = ["Jiří Nováček", "=1+1 <b>{x}$y$", "Eva Žák", "007"]
    (tmp_path / "class.csv").write_text("\n".join(["Name", *names]), encoding="utf-8")
    common = ["--assignment", "Autumn", "--kinds", "column,frame"]
    assert main(["assign", str(tmp_path / "class.csv"), str(tmp_path), *common]) == 0
    sheets = (tmp_path / "sheets.html").read_text(encoding="utf-8")
    assert (sheets.count("<article>"), sheets.count("=1+1 &lt;b&gt;{x}$y$"), "<b>" in sheets) == (4, 2, False)

    # The second student copies the key into the widget.
    key = openpyxl.load_workbook(tmp_path / "key.xlsx").active
    answers = iter([row[4] for row in key.values if row[0] == names[1]])
    widget, inbox = Exercise(student=names[1], assignment="autumn"), tmp_path / "inbox"
    for widget.kind in ("column", "frame"):
        for place in range(len(widget.result.steps)):
            control(widget, f"{place + 1}.").value = str(next(answers))
    (inbox / "b").mkdir(parents=True)
    files = {
        "a.json": SAMPLE.read_bytes(),
        "b/b.json": download(widget, "Save my answers"),
        "later.json": Work("novacek jiri", "Autumn", {"column": {"I": "1"}}, {"frame": {"nu": 1}}).content(),
        "other.json": Work("Eva Žák", "Spring").content(),
        "stranger.json": Work("@Jan", "Autumn").content(),
        "photo.jpg": b"\xff\xd8\x00\x01",
    }
    for age, (name, content) in enumerate(files.items()):
        (inbox / name).write_bytes(content)
        os.utime(inbox / name, (age, age))
    for suffix in ("xlsx", "csv"):
        assert (
            main(
                [
                    "mark",
                    str(inbox),
                    "--out",
                    str(tmp_path / f"m.{suffix}"),
                    "--class-list",
                    str(tmp_path / "class.csv"),
                    *common,
                ]
            )
            == 0
        )

    page = openpyxl.load_workbook(tmp_path / "m.xlsx").active
    heading, first, second, third, fourth, *strays = page.values
    steps = len(problem_for("frame", names[1], "Autumn").steps)
    assert (heading[3:9], first[3:6], first[8]) == (
        ("A column", "A frame", "Right", "Out of", "%", "Hints"),
        (2, 1, 3),
        3,
    )
    assert second[:8] == (names[1], names[1], "autumn", 5, steps, 5 + steps, 5 + steps, 100)
    assert ("has a row below" in third[-1], fourth[0], fourth[-1]) == (True, "007", "Nothing was handed in.")
    assert [row[-1][:14] for row in strays] == ["It is for anot", "Not on the cla", "This is not a "]
    assert "f" not in {cell.data_type for row in page for cell in row}
    rows = list(csv.reader(io.StringIO((tmp_path / "m.csv").read_text(encoding="utf-8-sig"))))
    assert (rows[2][0], rows[6][0]) == ("'" + names[1], "'@Jan")


def test_marking_never_overwrites_the_class_list(tmp_path, capsys):
    (path := tmp_path / "class.csv").write_text("Eva")
    assert main(["mark", str(SAMPLE), "--out", str(path), "--class-list", str(path)]) == 1
    assert ("not overwritten" in capsys.readouterr().err, path.read_text()) == (True, "Eva")
