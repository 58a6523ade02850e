"""A slider in the browser rounds whatever it is given to its step, and reports that as a move. This prevents it."""

from collections.abc import Callable
from typing import Any

import numpy as np

_MOST_FIGURES = 9  # a number with more was computed, and not typed
_ORDER = {"readout_format": -1, "value": 1}


class ExactSlider:
    """Shows any value on a FloatSlider, and calls `moved` only for the user's own moves."""

    def __init__(self, widget: Any, moved: Callable[[float], None]) -> None:
        self._widget, self._moved = widget, moved
        #: What the browser will make of the value on show, if even the finer step misses that.
        self._rounded: float | None = None
        widget.observe(self._reported, "value")

    def show(self, value: float, step: float) -> None:
        """`step` is the usual one."""
        widget = self._widget
        with widget.hold_sync():
            for name, setting in (steps(step, widget.min, value) | {"value": value}).items():
                setattr(widget, name, setting)
        nearest = round(value / widget.step) * widget.step
        self._rounded = nearest if abs(nearest - value) > 1e-12 * abs(value) else None

    def _reported(self, change: Any) -> None:
        if self._rounded is None or abs(change["new"] - self._rounded) > 1e-6 * self._widget.step:
            self._rounded = None
            self._moved(change["new"])


def steps(step: float, *values: float) -> dict[str, Any]:
    """A step that reaches all these values, and a readout to suit it."""
    decimals = _decimals(step, 15)
    if missed := [value for value in values if abs(value / step - round(value / step)) > 1e-9]:
        decimals = min(max(decimals, *(_decimals(value, _MOST_FIGURES) for value in missed)), 15)
        step = 10.0**-decimals
    return {"step": step, "readout_format": f".{decimals}f"}


def _decimals(value: float, most_figures: int) -> int:
    digits = np.format_float_positional(value, 12, fractional=False, trim="-")
    return len(digits.partition(".")[2]) if len(digits.replace(".", "").strip("-0")) <= most_figures else 4


def send_value_last(slider: Any) -> None:
    """The browser takes the changes of one message in their order, so a new step or end must come before the value."""
    get_state = slider.get_state

    def ordered(*arguments: Any, **keywords: Any) -> dict[str, Any]:
        return dict(sorted(get_state(*arguments, **keywords).items(), key=lambda item: _ORDER.get(item[0], 0)))

    slider.get_state = ordered
