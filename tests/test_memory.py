"""Work that would not fit is refused before it starts, by estimates that hold."""

import os
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from functools import partial

import openpyxl
import pytest

from buckling_widgets import Cylinder, FrameExplorer, InputError, Plate, WingBox, WingBoxExplorer
from buckling_widgets.files.sheets import read_sheet
from buckling_widgets.mechanics import memory
from buckling_widgets.mechanics.frames import examples
from buckling_widgets.mechanics.frames.model import FIXED
from tests import runtime
from tests.support import ROOT

BOX = WingBox(1500, 300, 100, 0.5, 5, 2, 5, 70000, 0.33)
RINGED = Cylinder(100, 600, 0.5, 70000, 0.33, rings=40, ring_width=2, ring_depth=5)
LONG_PLATE = Plate(3000, 100, 1, 70000, 0.33, "CCCC")
TOWER = examples.multi_storey(40, 12, 1, FIXED, 100)

# A heap never shrinks, so each measurement takes a new one. It grows by up to a fifth more than is asked for.
IN_A_HEAP = """
from buckling_widgets import *
from buckling_widgets.mechanics import memory
from buckling_widgets.mechanics.frames.examples import FIXED, deep_arch, multi_storey

def is_refused(limit):
    memory.set_limit(limit)
    try:
        {work}
    except InputError as error:
        assert "MB of memory" in str(error)
        return True
    return False

assert not is_refused(None)
used = heap()
assert used > 1.5 * memory._AT_REST, used
assert is_refused(used / 1.25), used
assert not is_refused(1.5 * used), used
"""


@pytest.fixture
def room():
    """Sets how much the work itself may take."""
    yield lambda size: memory.set_limit(memory._AT_REST + size)
    memory.set_limit(None)


def peak_of(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def refuse(work):
    with pytest.raises(InputError, match=r"about [\d,]+ MB of memory, and this tab allows \d+ MB"):
        work()


def in_webassembly(code):
    if not runtime.FOLDER.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("`make wasm` fetches the runtime.")
    command = [sys.executable, "-m", "tests.wasm", "-c", code]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600, check=False)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    "work",
    [
        partial(BOX.buckle, pressure=0.01),
        pytest.param(partial(replace(BOX, stringers=3).buckle, pressure=0.01, modes=12), marks=pytest.mark.slow),
        partial(RINGED.buckle, pressure=1),
        partial(LONG_PLATE.buckle, txy=1),
    ],
    ids=["box", "box with stringers", "cylinder", "plate"],
)
def test_a_shells_estimate_is_from_once_to_twice_its_peak(room, work):
    peak = peak_of(work)
    room(peak)
    refuse(work)
    room(2 * peak)
    assert work().load_factors


@pytest.mark.parametrize(
    "work",
    [
        partial(TOWER.buckle),
        partial(TOWER.buckle, method="exact"),
        partial(examples.unit_column().buckle, elements=200),
        partial(TOWER.second_order),
        partial(TOWER.follow),
        partial(BOX.buckle, pressure=0.01),
        partial(RINGED.buckle, pressure=1),
        partial(LONG_PLATE.buckle, txy=1),
    ],
)
def test_the_refusal_comes_before_the_work(room, work):
    room(5e6)
    refuse(work)  # SciPy is loaded by now
    assert peak_of(partial(refuse, work)) < 5e6


def test_a_long_table_is_refused_and_a_short_one_is_read(room, tmp_path):
    for count in (20, 5000):
        rows, book = [(k, k / 2) for k in range(count)], openpyxl.Workbook()
        (tmp_path / f"{count}.csv").write_text("".join(f"{load},{move}\n" for load, move in rows))
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / f"{count}.xlsx")
    room(1e6)
    for suffix in ("csv", "xlsx"):
        refuse(partial(read_sheet, tmp_path / f"5000.{suffix}"))
        assert len(read_sheet(tmp_path / f"20.{suffix}").rows) == 20


def test_a_widget_keeps_its_answer_when_it_is_refused(room):
    room(60e6)
    higher = examples.multi_storey(65, 15, 1, FIXED, 100)
    for widget, name, value in ((WingBoxExplorer(), "stringers", 5), (FrameExplorer(), "frame", higher)):
        before = widget.result
        refuse(partial(setattr, widget, name, value))
        assert widget.result is before


@pytest.mark.slow
@pytest.mark.parametrize(
    "work",
    [
        "multi_storey(130, 15, 1, FIXED, 100).buckle()",
        "multi_storey(20, 5, 1, FIXED, 100).buckle(elements=30)",
        "multi_storey(65, 15, 1, FIXED, 100).second_order(0.1, bow=0.003)",
        "deep_arch(300).buckle()",
        "SouthwellPlot('F (N),w (mm)\\n' + ''.join(f'{1e3 * w / (w + 3e4):.3f},{w / 1e4}\\n' for w in range(300_000)))",
    ],
)
def test_an_estimate_holds_in_webassembly(work):
    """SuperLU's reserve and the size of Python's objects cannot be measured natively."""
    in_webassembly(IN_A_HEAP.format(work=work))
