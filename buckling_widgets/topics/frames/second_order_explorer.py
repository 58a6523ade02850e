"""A frame in first and in second order."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.layout import round_up
from ...drawing.scene import Scene
from ...explorer.kept import Row
from ...explorer.parameters import Choice, FittedSlider, Stops
from ...i18n import N_, _, format_number
from ...mechanics.frames import examples
from ...mechanics.frames.frame import Frame
from ...mechanics.frames.second_order import CriticalLoadError, ImperfectFrame, SecondOrder
from .frame_widget import FrameWidget, presets
from .second_order_explorer_scene import refusal_scene, second_order_scene, slider_end

_PRESETS = {"portal": N_("Portal with a side load"), "aisc-1": N_("AISC benchmark 1"), "aisc-2": N_("AISC benchmark 2")}
_SIZES = [0, *(1 / n for n in (2000, 1000, 750, 500, 400, 350, 300, 250, 200, 150, 100, 50))]


def _imperfection(label: str, top: str, both_ways: bool = False) -> Stops:
    def name(value: float) -> str:
        return f"{'−' * (value < 0)}{top}/{format_number(1 / abs(value))}" if value else _("none")

    return Stops(0.0, sorted({*_SIZES, *(-size for size in _SIZES if both_ways and size)}), name, label=label)


def _slider(widget: Any) -> tuple[float, float, float]:
    end = slider_end(widget._problem())
    return widget.load_factor, end, round_up(end / 250)


class SecondOrderExplorer(FrameWidget[SecondOrder | None]):
    """What a frame's own deflection adds to its moments. At or above the critical load `result` is None.

    Args:
        frame: a frame, or the path of a frame file. Left out, a preset is shown.
        **values: the other parameters.

    Example:
        `SecondOrderExplorer("homework.toml", sway=1 / 200).result.second_order.max_moment`
    """

    title = N_("Second order")
    question = N_("The loads ride on a frame that has already moved. How much does that add to its moments?")

    preset = presets("portal", _PRESETS)
    load_factor = FittedSlider(1.0, 1e30, _slider, label=N_("Load factor"), main=True)
    sway = _imperfection(N_("Sway to the right"), "1", both_ways=True)
    bow = _imperfection(N_("Bow of compressed members"), "L")
    mode = _imperfection(N_("Shaped like the mode"), "L")
    view = Choice("apart", {"apart": N_("side by side"), "together": N_("on one frame")}, label=N_("The two orders"))
    _per_subject = ("load_factor",)
    _long = True

    def solve(self) -> SecondOrder | None:
        problem = self._problem()
        try:
            return problem.under(self.load_factor)
        except CriticalLoadError:
            return None

    def draw(self, result: SecondOrder | None) -> Scene:
        problem = self._problem()
        if result:
            return second_order_scene(problem, result, self.view == "apart")
        return refusal_scene(problem, self.load_factor, str(problem.refusal()))

    def _problem(self) -> ImperfectFrame:
        frame = self._chosen()

        def build() -> ImperfectFrame:
            size = np.ptp(
                [frame.nodes[n] for member in frame.members.values() for n in (member.start, member.end)], axis=0
            )
            return ImperfectFrame(frame, self.sway, self.bow, self.mode * float(size[1] or size[0]))

        return self._remembered((frame, self.sway, self.bow, self.mode), build)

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
