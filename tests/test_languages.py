import json
import re
import subprocess
import sys
from html import unescape
from string import Formatter

import ipywidgets
import pytest

from buckling_widgets import (
    DisplacementMethodWorksheet,
    EulerCases,
    Exercise,
    FiniteElementWorksheet,
    FrameExplorer,
    ImperfectColumn,
    InputError,
    i18n,
    set_language,
)
from buckling_widgets.classroom.exercises.kinds import TITLES
from buckling_widgets.cli import main
from buckling_widgets.drawing.text import plain, rich
from tests.driving import canvas, control, download, parts, shown
from tests.states import few_states
from tests.support import FRAMES, ROOT
from tools import catalogues

CODES = list(i18n.languages())[1:]
# What stays in Latin letters in a Russian text: the names of a program and of a format.
INTERNATIONAL = {"Python", "xlsx"}


def fields(text):
    return {name for _words, name, _spec, _conversion in Formatter().parse(text) if name is not None}


def read_by_the_user(widget):
    """The words of the pictures, of their descriptions and of the controls."""
    shown(widget)
    markup = json.loads(canvas(widget).stock) + re.findall(r'"description":"(.*?)"', canvas(widget).drawing)
    pieces = []
    while markup:
        piece = markup.pop()
        if piece.startswith('{"above"'):  # a step of a worksheet
            step = json.loads(piece)
            markup += step["above"] + step["readouts"] + step["below"] + step["steps"]
            markup += [p for picture in step["pictures"] for each in picture["contents"] for p in each]
            markup += [picture["description"] for picture in step["pictures"]]
        else:
            pieces.append(piece)
    for part in (part for part in parts(widget, ipywidgets.DOMWidget) if part.layout.display is None):
        pieces += [getattr(part, "description", ""), *getattr(part, "_options_labels", ())]
        pieces += [part.value] if isinstance(part, ipywidgets.HTML | ipywidgets.Label) else []
    maths = r"<(t?span) class='bw-symbol[^>]*>.*?</\1>"
    return unescape(re.sub(r"<[^>]*>", " ", re.sub(maths, " ", " ".join(pieces))))


def test_the_languages():
    assert {"cs", "pl", "ru"} <= set(CODES)


@pytest.mark.parametrize("code", CODES)
def test_every_message_is_translated(code):
    translated = catalogues.translations(code)
    assert translated.keys() == catalogues.messages().keys(), "Run `make languages`."
    assert [message for message, text in translated.items() if not text] == []
    assert [
        message for message, text in translated.items() if text == message and re.search("[a-z]{3} [a-z]{3}", text)
    ] == []


@pytest.mark.parametrize("code", CODES)
def test_a_translation_keeps_its_fields_and_its_formulas(code):
    def skeleton(text):
        return fields(text), set(re.findall(r"\$[^$]*\$", text)), text.count("**"), set(re.findall(r"--[a-z]+", text))

    assert [(m, text) for m, text in catalogues.translations(code).items() if skeleton(m) != skeleton(text)] == []
    # Python would write 3,000 for three thousand.
    assert [text for text in catalogues.translations(code).values() if ":,}" in text] == []


@pytest.mark.slow
def test_no_english_word_or_decimal_point_is_left_on_a_russian_page():
    set_language("ru")
    left = {}
    for kind, state in [*few_states(), *((Exercise, {"kind": kind}) for kind in TITLES)]:
        if "frame" not in state:  # a file's own words stay
            text = read_by_the_user(kind(**state))
            words = set(re.findall(r"\b[A-Za-z][a-z]{3,}\b|\d+\.\d+", text)) - INTERNATIONAL
            left |= dict.fromkeys(words, kind.__name__)
    assert left == {}


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", "F_k L_cr EI K_σ 0.5"),
        ("cs", "F_k L_vz EI K_σ 0,5"),
        ("pl", "P_kr l_w EJ K_σ 0,5"),
        ("ru", "P_кр μl EJ K_σ 0,5"),
    ],
)
def test_each_course_s_symbols(code, expected):
    set_language(code)
    assert plain(rich("$F_k$ $L_cr$ $EI$ $K_σ$ $0.5$")) == expected


def test_the_stiffness_matrix_is_no_length_factor():
    set_language("pl")
    assert ">μ<" in shown(EulerCases())
    assert ">K<" not in shown(EulerCases())
    assert ">μ<" not in shown(FiniteElementWorksheet(step=2))


def test_a_change_of_language_leaves_nothing_behind():
    english = shown(DisplacementMethodWorksheet())
    set_language("cs")
    report = DisplacementMethodWorksheet().report()
    assert ("lang='cs'" in report, "Critical" in report, "1,803" in report) == (True, False, True)
    set_language("en")
    assert shown(DisplacementMethodWorksheet()) == english


def test_the_decimal_comma_is_shown_read_and_saved():
    set_language("cs")
    widget = ImperfectColumn(section="tube")
    wall = control(widget, plain(rich(i18n._(ImperfectColumn.wall.look["label"]))))
    wall.value = "6,125"  # which an English page finds ambiguous
    assert (widget.wall, wall.value) == (0.006125, "6,125")
    assert re.fullmatch(r"[^;]+;\d+,\d+;0;[^;]+", download(widget, i18n._("Save CSV")).decode().splitlines()[1])


def test_a_number_in_the_editor_s_table_can_be_typed_back():
    set_language("pl")
    widget = FrameExplorer()
    widget._edit()
    widget._editor._received(None, {"key": "cell/nodes/1/1", "text": "4,125"}, [])
    assert list(widget.frame.nodes.values())[1][1] == 4.125
    assert "value='4,125'" in widget._editor.tables


def test_a_visitor_s_choice_comes_before_the_lecturer_s(monkeypatch):
    for query, expected in (("lang=pl-PL", "pl"), ("lang=../cs", "ru"), ("", "ru")):
        monkeypatch.setenv("QUERY_STRING", query)
        set_language("ru")
        assert i18n.language().code == expected
    with pytest.raises(InputError, match="cs"):
        set_language("cz")


def test_the_command_s_language_and_its_json(capsys):
    main(["solve", str(FRAMES / "portal.toml"), "--lang", "ru"])
    assert "14,58477" in capsys.readouterr().out
    main(["solve", str(FRAMES / "portal.toml"), "--lang", "ru", "--json"])
    assert json.loads(capsys.readouterr().out)["load_factors"][0] == pytest.approx(14.584769)


def test_a_language_is_one_file(tmp_path, monkeypatch):
    for module in (i18n, catalogues):
        catalogues.messages()
        monkeypatch.setattr(module, "LOCALE", tmp_path)
    catalogues.write("eo", {"Reset": "Rekomenci"})
    set_language("eo")
    assert control(ImperfectColumn(), "Rekomenci")
    assert "4,00" in shown(ImperfectColumn())


def test_importing_chooses_no_language():
    """A warm kernel imports before it knows its visitor."""
    script = "import buckling_widgets.hosts.voila.warm as w; w.warm_up(); print(w.package.i18n._active)"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "None"
