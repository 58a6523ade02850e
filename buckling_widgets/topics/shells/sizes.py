"""Sliders for a size that from Python may lie past their ends, as that of a user's own structure often does."""

from collections.abc import Sequence
from typing import Any, Unpack

from ...explorer.parameters import Changed, Control, Field, Look, Slider, Stops
from ...i18n import format_quantity


class StretchingSlider(Field):
    """The slider ends at `end`, until a greater value, up to `high`, stretches it."""

    def __init__(self, default: float, low: float, end: float, step: float, high: float, **look: Unpack[Look]) -> None:
        self._usual = Slider(default, low, end, step, **look)
        super().__init__(default, low, high, **look)

    def control(self, changed: Changed) -> Control:
        usual = self._usual.control(changed)

        def show(value: float, owner: Any) -> None:
            if (shown := round(value / self.scale, 10)) > usual.widget.max:
                usual.widget.max = shown
            usual.show(value, owner)

        return Control(usual.widget, show)


class LengthStops(Stops):
    """Stops in millimetres. Any other length from `low` to `high` becomes one more while it is in use."""

    def __init__(self, default: float, stops: Sequence[float], low: float, high: float, **look: Unpack[Look]) -> None:
        super().__init__(default, stops, lambda size: format_quantity(size * 1e3, "mm"), **look)
        self.min, self.max = low, high
