import re
from math import pi, sqrt

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from buckling_widgets import read_frame
from buckling_widgets.classroom import links
from docs import api, validation
from tests.driving import control, csv_rows, shown
from tests.reading import arrows, paths, scene_of
from tests.support import MECHANISM, ROOT

NOTEBOOKS = sorted(path for path in ROOT.glob("notebooks/**/*.ipynb") if ".ipynb_checkpoints" not in path.parts)
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
WIDGET = "application/vnd.jupyter.widget-view+json"


def executed(notebook, folder, **options):
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": str(folder)}}, **options).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


def notebook_of(*cells):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])


def blocks(language, page):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebook_is_stored_clean(path):
    notebook = nbformat.read(path, 4)
    assert "widgets" not in notebook.metadata
    assert not any(cell.get("outputs") for cell in notebook.cells)


@pytest.mark.slow
def test_every_notebook_runs(tmp_path):
    """In one kernel, for speed, which forgets its names between them."""
    notebooks = {path.name: nbformat.read(path, 4).cells for path in NOTEBOOKS}
    whole = notebook_of()
    for cells in notebooks.values():
        whole.cells += [
            *cells,
            nbformat.v4.new_code_cell("import ipywidgets; ipywidgets.Widget.close_all()\n%reset -f"),
        ]
    for number, cell in enumerate(whole.cells):
        cell.id = str(number)
    executed(whole, tmp_path)
    assert len(notebooks) == len(NOTEBOOKS)
    for name, cells in notebooks.items():
        outputs = [output for cell in cells for output in cell.get("outputs", ())]
        assert any(WIDGET in output.get("data", {}) for output in outputs), name
        assert [output.text for output in outputs if output.get("name") == "stderr"] == [], name


@pytest.mark.slow
def test_frame_magic_gives_plain_messages(tmp_path):
    cells = "%load_ext buckling_widgets", "%%frame\n[nodes]\nA = [0, 0", "%%frame" + MECHANISM
    typo, moving, mechanism = executed(notebook_of(*cells), tmp_path, allow_errors=True)
    assert len(typo.traceback) == len(mechanism.traceback) == 1
    assert "line 3" in typo.traceback[0]
    assert WIDGET in moving.data
    assert "mechanism" in mechanism.traceback[0]


@pytest.mark.slow
def test_examples_in_the_docs_run(tmp_path):
    for text in [text for page in reversed(PAGES) for text in blocks("toml", page)]:
        (tmp_path / "homework.toml").write_text(text, encoding="utf-8")
        assert read_frame(tmp_path / "homework.toml").buckle().warnings == ()
    cells = [text for page in PAGES for text in blocks("python", page)]
    assert len(executed(notebook_of(*cells), tmp_path)) == len(cells)


@pytest.mark.parametrize("path", PAGES + NOTEBOOKS, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([\w./-]+)[#)]", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []


@pytest.mark.slow
def test_the_validation_page_is_current_and_every_value_agrees():
    page = validation.page()
    assert "**NO**" not in page
    assert page == validation.PAGE.read_text(encoding="utf-8"), "Run `make docs`."


def test_the_api_reference_is_current():
    assert api.page() == api.PAGE.read_text(encoding="utf-8"), "Run `make docs`."


def test_the_lessons_form_one_path():
    lessons = sorted(ROOT.glob("notebooks/lessons/*.ipynb"), key=lambda path: int(path.name.split("-")[0]))
    contents, *names = (path.name for path in lessons)
    assert re.findall(r"\]\((.*?)\)", nbformat.read(lessons[0], 4).cells[0].source) == names
    for k, path in enumerate(lessons[1:]):
        last = nbformat.read(path, 4).cells[-1].source
        assert re.findall(r"\]\((.*?)\)", last) == [*names[:k][-1:], contents, *names[k + 1 : k + 2]]


def test_the_guide_s_widget_is_short_and_whole():
    code, names = blocks("python", ROOT / "docs/teaching.md")[-1], {}
    assert len(code.splitlines()) < 50
    exec(code, names)
    widget = names["BeddedBeam"](bed=0)
    assert widget.result == pytest.approx(pi**2 * 1e6 / 12**2)
    control(widget, "Keep").click()
    control(widget, "Bed").value, widget.length = 200, 30
    assert widget.result == pytest.approx(2 * sqrt(200e3 * 1e6), rel=0.02)
    assert len(csv_rows(widget)) == 601
    rail = scene_of(widget).panels[0]
    (mode,) = paths(rail, tone="response")
    waves = round(30 / pi * (200e3 / 1e6) ** 0.25)
    assert mode.points.imag == pytest.approx(0.9 * np.sin(waves * pi * mode.points.real / 30))
    assert arrows(rail) == [(30, pytest.approx(-1))]
    links.restore([fresh := names["BeddedBeam"]()], links.pack([widget]))
    assert shown(fresh) == shown(widget)
