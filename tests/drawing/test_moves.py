"""The kernel's half of sending moves ahead, on a clock that the test holds."""

from types import SimpleNamespace

import ipywidgets
import pytest
from hypothesis import given
from hypothesis import strategies as st

from buckling_widgets.drawing import moves


def slider_that_takes(seconds, monkeypatch):
    """The slider, the values that it took, and what it told the browser."""
    slider, taken, told = ipywidgets.IntSlider(), [], []
    monkeypatch.setattr(moves, "time", SimpleNamespace(perf_counter=lambda: seconds * len(taken)))
    slider.observe(lambda change: taken.append(change["new"]), "value")
    slider.send = told.append
    moves.skip_stale_moves(slider)
    return slider, taken, told


def drag(slider, count):
    for move in range(count):
        slider.set_state({"value": move + 1, "_move": [25 * move, move > 0]})


def test_a_quick_widget_takes_every_move(monkeypatch):
    slider, taken, told = slider_that_takes(0.02, monkeypatch)
    drag(slider, 50)
    assert (taken, told) == ([*range(1, 51)], [])


def test_a_slow_widget_leaves_out_what_has_waited_and_says_so(monkeypatch):
    slider, taken, told = slider_that_takes(0.51, monkeypatch)
    drag(slider, 18)
    assert taken == [1, 16]
    assert told == [{"skipped": 25 * move} for move in range(18) if move + 1 not in taken]


@pytest.mark.parametrize("stamp", [{}, {"_move": [30, False]}])
def test_a_move_that_the_browser_cannot_spare_is_always_taken(monkeypatch, stamp):
    slider, taken, _told = slider_that_takes(0.5, monkeypatch)
    drag(slider, 1)
    slider.set_state({"value": 7} | stamp)
    assert taken == [1, 7]


@given(st.lists(st.none() | st.booleans() | st.floats() | st.integers() | st.just(10**400) | st.text(), max_size=3))
def test_whatever_a_stamp_holds_a_first_move_is_taken(stamp):
    moves.skip_stale_moves(slider := ipywidgets.IntSlider())
    slider.set_state({"value": 7, "_move": stamp})
    assert slider.value == 7
