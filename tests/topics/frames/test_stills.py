"""A frame and its results show themselves: a short repr with the answer, and a picture."""

import pickle
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from buckling_widgets import DisplacementMethodWorksheet, FiniteElementWorksheet, Frame, read_frame
from buckling_widgets.drawing.scene import Label
from buckling_widgets.drawing.text import plain
from buckling_widgets.files.frame_file import parse_frame
from buckling_widgets.mechanics.frames import examples
from buckling_widgets.topics.frames.stills import still
from tests.support import FRAMES, MECHANISM, ROOT, bar, column, frame


def is_svg(result):
    return ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")


def tie():
    return column("fixed", [], load=1, member={"EA": 10})


RESULTS = {
    "buckling": (lambda: read_frame(FRAMES / "portal.toml").buckle(9), "load_factors=(14.58477, 27.79131"),
    "no buckling": (lambda: tie().buckle(), "load_factors=()"),
    "second order": (lambda: examples.aisc_benchmark(1).second_order(), "max_moment=268.89"),
    "unloaded": (lambda: examples.windy_portal().second_order(0), "amplifications=(None, None)"),
    "response": (lambda: examples.aisc_benchmark(2).second_order().first_order, "max_moment=336"),
    "still response": (lambda: examples.unit_column().second_order().second_order, "max_moment=0"),
    "paths": (lambda: examples.williams_toggle().follow(), "limit at 33.8"),
    "plain path": (lambda: tie().follow(), "no critical point up to"),
}


@pytest.mark.parametrize(("solve", "answer"), RESULTS.values(), ids=RESULTS)
def test_a_result_shows_its_answer_and_a_picture(solve, answer):
    result = solve()
    assert answer in repr(result)
    assert len(repr(result)) < 200
    assert is_svg(result)


@pytest.mark.parametrize("kind", [DisplacementMethodWorksheet, FiniteElementWorksheet])
def test_a_solution_s_picture_is_the_one_that_its_worksheet_prints(kind):
    sheet = kind()
    captions = [[p.description for p in scene.panels] for scene in (still(sheet.result)[1], sheet.printed_scene())]
    assert captions[0] == captions[1]
    assert "determinant" in captions[0][1]


def test_a_mechanism_is_drawn_with_its_names_and_loads():
    loose = parse_frame(MECHANISM.encode())
    title, scene = still(loose)
    labels = {plain(mark.text) for mark in scene.panels[0].marks if isinstance(mark, Label)}
    assert (title, labels) == ("Hinged beam", {"A", "B", "C", "left", "right", "1 N"})
    assert repr(loose) == "<Frame 'Hinged beam': 3 nodes, 2 members, 2 supports, 1 load>"
    assert is_svg(loose)


@pytest.mark.slow
def test_the_largest_frame_has_a_short_repr_and_a_light_picture():
    count = 50_000
    snake = frame(
        nodes={f"n{k}": [k % 250, k // 250] for k in range(count + 1)},
        members={f"m{k}": bar(f"n{k}", f"n{k + 1}") for k in range(count)},
        supports={"n0": "fixed"},
        loads=[{"node": f"n{count}", "Fy": -1}],
    )
    assert len(repr(replace(snake, title="long " * 99))) < 200
    assert len(snake._repr_svg_()) < 3e6


def test_showing_a_frame_does_not_load_scipy():
    code = "f = b.read_frame('tests/frames/two-bay.toml'); repr(f); f._repr_svg_(); print('scipy' in sys.modules)"
    script = f"import sys, buckling_widgets as b; {code}"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True) == "False\n"


def test_every_result_and_every_pickle_gives_back_a_frame():
    given = examples.williams_toggle()
    for result in (given.buckle(), given.second_order(), given.follow()):
        copy = pickle.loads(pickle.dumps(result)).frame
        assert (result.frame is given, type(copy), copy) == (True, Frame, given)
