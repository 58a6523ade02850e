"""A frame in first and in second order."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.layout import round_up
from ...drawing.scene import Scene
from ...explorer.base import Keywords
from ...explorer.kept import Row
from ...explorer.parameters import Choice, FittedSlider, Stops
from ...i18n import N_, _, format_number
from ...mechanics.frames import examples
from ...mechanics.frames.frame import Frame
from ...mechanics.frames.second_order import CriticalLoadError, ImperfectFrame, SecondOrder, mode_length
from .frame_widget import FrameSource, FrameWidget, presets
from .second_order_explorer_scene import TITLE, refusal_scene, second_order_scene, slider_end

_PRESETS = {"portal": N_("Portal with a side load"), "aisc-1": N_("AISC benchmark 1"), "aisc-2": N_("AISC benchmark 2")}
_SIZES = [0, *(1 / n for n in (2000, 1000, 750, 500, 400, 350, 300, 250, 200, 150, 100, 50))]


def _imperfection(label: str, top: str, meaning: str, both_ways: bool = False) -> Stops:
    def name(value: float) -> str:
        return f"{'−' * (value < 0)}{top}/{format_number(1 / abs(value))}" if value else _("none")

    return Stops(
        0.0, sorted({*_SIZES, *(-size for size in _SIZES if both_ways and size)}), name, label=label, help=meaning
    )


def _slider(widget: Any) -> tuple[float, float, float]:
    end = slider_end(widget._problem())
    return widget.load_factor, end, round_up(end / 250)


class _Keywords(Keywords, total=False):
    preset: str
    load_factor: float
    sway: float
    bow: float
    mode: float
    view: str


class SecondOrderExplorer(FrameWidget[SecondOrder[Frame] | None]):
    """What a frame's own deflection adds to its moments.

    `result` is that of `Frame.second_order`, in the frame's own units. At or above the critical load it is None.

    Example:
        >>> from buckling_widgets import SecondOrderExplorer
        >>> round(SecondOrderExplorer(preset="aisc-1").result.second_order.max_moment, 2)  # kip·in
        268.89
    """

    title = TITLE
    question = N_("The loads ride on a frame that has already moved. How much does that add to its moments?")

    preset = presets("portal", _PRESETS)
    load_factor = FittedSlider(
        1.0,
        1e30,
        _slider,
        label=N_("Load factor"),
        help="Multiplies the loads that are not constant. It goes back to 1 with each new frame",
        main=True,
    )
    sway = _imperfection(
        N_("Sway to the right"),
        "1",
        "How far the unloaded frame leans to the right, over its height, such as 1/200",
        both_ways=True,
    )
    bow = _imperfection(
        N_("Bow of compressed members"),
        "L",
        "A half sine wave in each compressed member, over its length, such as 1/300",
    )
    mode = _imperfection(
        N_("Shaped like the mode"),
        "L",
        "An imperfection shaped like the first mode: its size over the frame's height, or a level bar's length",
    )
    view = Choice(
        "apart",
        {"apart": N_("side by side"), "together": N_("on one frame")},
        label=N_("The two orders"),
        help="Whether first and second order are drawn side by side or on one frame",
    )
    _per_subject = ("load_factor",)
    _long = True

    if TYPE_CHECKING:

        def __init__(self, frame: FrameSource = None, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> SecondOrder[Frame] | None:
        problem = self._problem()
        try:
            return problem.under(self.load_factor)
        except CriticalLoadError:
            return None

    def draw(self, result: SecondOrder[Frame] | None) -> Scene:
        problem = self._problem()
        if result:
            return second_order_scene(result, self.view == "apart", problem)
        return refusal_scene(problem, self.load_factor, str(problem.refusal()))

    def _problem(self) -> ImperfectFrame[Frame]:
        frame = self._chosen()
        return self._remembered(
            (frame, self.sway, self.bow, self.mode),
            lambda: ImperfectFrame(frame, self.sway, self.bow, self.mode * mode_length(frame)),
        )

    def preset_frame(self) -> Frame:
        return examples.windy_portal() if self.preset == "portal" else examples.aisc_benchmark(int(self.preset[-1]))

    def on_drag(self, drag: Drag) -> None:
        _value, end, step = _slider(self)
        self.load_factor = round(round(min(max(drag.x, 0), end) / step) * step, 15)

    def csv_rows(self) -> Iterator[Row]:
        """Moments and displacements along each member."""
        units, along = self._chosen().units, np.linspace(0, 1, 21)
        columns = f"M ({units.moment})", f"u ({units.length})", f"v ({units.length})"
        yield (
            _("member"),
            _("along"),
            *(f"{c}, {order}" for order in (_("first order"), _("second order")) for c in columns),
        )
        if self.result:
            responses = self.result.first_order, self.result.second_order
            tables = [(r.moments(along), (moves := r.displacements(along)).real, moves.imag) for r in responses]
            for name, rows in zip(self.result.frame.members, np.stack([*tables[0], *tables[1]], axis=2), strict=True):
                yield from ((name, at, *row) for at, row in zip(along.tolist(), rows.tolist(), strict=True))
