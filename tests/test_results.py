"""Results are read-only, can be pickled, and belong to the traits whatever another thread does."""

import pickle
import sys
import threading
from collections.abc import Mapping
from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import (
    Cylinder,
    Exercise,
    Explorer,
    ImperfectColumn,
    InputError,
    LoadPath,
    OwnPotential,
    Plate,
    Slider,
    chart,
)
from buckling_widgets.drawing.scene import Panel
from tests.driving import canvas, control
from tests.states import few_states
from tests.support import column, portal


def held(value, path="result", seen=None):
    """All that can be reached through public names, but for what a property makes anew each time."""
    seen = {} if seen is None else seen
    if id(value) in seen or isinstance(value, Panel):
        return
    seen[id(value)] = value
    yield path, value
    if isinstance(value, Mapping | list | tuple):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from held(item, f"{path}[{key!r}]", seen)
    elif type(value).__module__.startswith("buckling_widgets"):
        for name in (name for name in dir(value) if name[0] != "_"):
            if (item := getattr(value, name)) is getattr(value, name) and not callable(item):
                yield from held(item, f"{path}.{name}", seen)


def can_change(value):
    if isinstance(value, np.ndarray):
        return value.flags.writeable
    if type(value).__module__.startswith("buckling_widgets") and not isinstance(value, dict | list | tuple):
        try:
            setattr(value, next(iter(vars(value))), None)
        except FrozenInstanceError:
            return False
        return True
    return type(value) in (list, dict, set)


def numbers_in(result):
    return {path: np.asarray(v).tolist() for path, v in held(result) if isinstance(v, float | complex | np.ndarray)}


@pytest.mark.parametrize(
    ("kind", "state"), [*few_states(), (Exercise, {"kind": "frame"})], ids=lambda v: getattr(v, "__name__", "")
)
def test_a_result_is_read_only_and_so_is_its_pickled_copy(kind, state):
    result = kind(**state).result
    copy = pickle.loads(pickle.dumps(result))
    assert [path for each in (result, copy) for path, value in held(each) if can_change(value)] == []
    original, copied = numbers_in(result), numbers_in(copy)
    assert all(copied[path] == original[path] for path in original.keys() & copied.keys())
    assert bool(copied) == (result is not None)


def test_one_widget_s_result_cannot_spoil_the_next():
    with pytest.raises(ValueError, match="read-only"):
        LoadPath().result.paths.branches[0].load_factors[:] *= 1000
    with pytest.raises(TypeError, match="read-only"):
        LoadPath().result.paths.frame.nodes["A"] = 0, 1
    assert LoadPath().result.load_factor == approx(1.8557, rel=2e-3)


SOLVES = {
    "elements": lambda: portal("fixed").buckle(2),
    "exact": lambda: portal("fixed").buckle(2, method="exact"),
    "plate": lambda: Plate(2, 1, 0.01, 1, 0.3).buckle(sx=1, modes=2),
    "cylinder": lambda: Cylinder(100, 100, 2, 1, 0.3).buckle(pressure=1, modes=2),
}


@pytest.mark.parametrize("solve", SOLVES.values(), ids=SOLVES)
def test_modes_outlast_a_pickle_and_one_too_many_is_named(solve):
    result = solve()
    assert pickle.loads(pickle.dumps(result)).shape(1) == approx(result.shape(-1))
    for kind in (InputError, IndexError):
        with pytest.raises(kind, match=r"no mode 5\. Modes found: 2"):
            result.shape(5)


def test_other_indices_past_the_end_are_named():
    with pytest.raises(InputError, match="Nothing buckles"):
        column("pinned", ["x"], load=1).buckle().shape(0)
    with pytest.raises(InputError, match="no state 999"):
        LoadPath().result.paths.branches[0].shape(999)


def test_a_potential_of_one_s_own_outlasts_a_pickle():
    result = OwnPotential(lambda q, load: 3 * q**2 - load * (1 - np.cos(q)), (-1, 3), 9, load=7).result
    q = np.linspace(-1, 3, 7)
    assert pickle.loads(pickle.dumps(result)).energy(q) == approx(3 * q**2 - 7 * (1 - np.cos(q)), abs=1e-10)


@pytest.mark.parametrize("wrap", [lambda a: a, lambda a: (a, 1), lambda a: {"a": a}], ids=["array", "tuple", "dict"])
def test_a_solve_may_return_arrays(wrap):
    class Ramp(Explorer):
        slope = Slider(1.0, 0.0, 5.0, 0.5)

        def solve(self):
            return wrap(self.slope * np.arange(3))

        def draw(self, result):
            return chart(("x", 0, 2), ("y", 0, 10), {"y": (np.arange(3), self.slope * np.arange(3))})

    widget, heard = Ramp(), []
    widget.observe(heard.append, "result")
    widget.slope = 2
    np.testing.assert_equal([widget.result, *(change["new"] for change in heard)], [wrap(np.array([0, 2, 4]))] * 2)


def test_a_result_belongs_to_the_trait_just_set_while_another_thread_drags():
    widget, done, errors = ImperfectColumn(section="custom"), threading.Event(), []
    slider = control(widget, "Load ratio")

    def drag():
        try:
            for k in iter(lambda: np.random.randint(90) if not done.is_set() else None, None):
                slider.set_state({"value": k / 100})
                canvas(widget).set_state({"pointer": [1, 5.0, k / 200, k], "width": 600 + k})
                control(widget, "Keep").click()
        except Exception as error:
            errors.append(error)

    thread, interval, lengths, loads = (
        threading.Thread(target=drag),
        sys.getswitchinterval(),
        np.arange(2, 10, 0.05),
        [],
    )
    sys.setswitchinterval(1e-5)
    thread.start()
    try:
        for length in lengths:
            widget.length = length
            loads.append(widget.result.critical_load)
    finally:
        done.set()
        thread.join()
        sys.setswitchinterval(interval)
    assert (loads, errors) == (approx(np.pi**2 * 210e9 * 20e-6 / lengths**2), [])
    assert (widget.result.load_ratio, slider.value) == approx((widget.load_ratio,) * 2)
