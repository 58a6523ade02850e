"""A frame followed through large rotations."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np

from ...drawing.canvas import Drag
from ...drawing.scene import Plot, Scene
from ...errors import InputError, unknown
from ...explorer.base import Keywords
from ...explorer.control_panel import Buttons
from ...explorer.kept import Row
from ...explorer.parameters import Choice, Count, Pick
from ...explorer.slow import SlowExplorer, Task
from ...i18n import N_, _, cached
from ...mechanics.continuation import MOST_STEPS
from ...mechanics.frames import examples
from ...mechanics.frames.frame import Frame
from ...mechanics.frames.load_paths import LoadPaths, PathState, follow, state_on
from ...mechanics.progress import Progress
from .frame_widget import FrameSource, FrameWidget, presets
from .load_path_scene import TITLE, Gauge, gauges, path_scene

_PRESETS = {
    "lee": (N_("Lee's frame"), examples.lee_frame),
    "roorda": (N_("Roorda's frame"), examples.roorda_frame),
    "toggle": (N_("Williams's toggle"), examples.williams_toggle),
    "arch": (N_("Arch of 215°"), examples.deep_arch),
    "column": (N_("Pinned column"), examples.unit_column),
}
_BRANCHES = {"main": N_("from the unloaded frame"), "one": N_("buckled one way"), "other": N_("buckled the other way")}


@cached()
def _followed() -> dict[str, LoadPaths]:
    """Behind a cache, which a change of language clears: the paths hold their frame's title."""
    return {}


def _follow_preset(preset: str, progress: Progress) -> LoadPaths:
    paths = _followed().get(preset) or follow(_PRESETS[preset][1](), progress)
    if paths.whole:
        _followed()[preset] = paths
    return paths


def _steps(widget: Any) -> tuple[int, int]:
    state = widget.result
    return state.step, max(len(state.paths.branches[state.branch].stable) - 1, 1)


def _gauges(widget: Any) -> tuple[dict[str, str], str]:
    found = gauges(widget.result.paths)
    return {key: gauge.name for key, gauge in found.items()}, widget.measure or next(iter(found))


class _Keywords(Keywords, total=False):
    preset: str
    step: int | None
    branch: str
    measure: str | None


class LoadPath(SlowExplorer[PathState[Frame]], FrameWidget[PathState[Frame]]):
    """Scrub along a frame's load path. `result.paths` is the result of `Frame.follow`.

    Example:
        >>> from buckling_widgets import LoadPath
        >>> round(LoadPath(preset="toggle").result.paths.critical_points[0].load_factor, 1)  # lbf
        33.9
    """

    title = TITLE
    question = N_("Linear buckling ends at the critical load. What does the frame really do there, and afterwards?")

    preset = presets("lee", {key: name for key, (name, _frame) in _PRESETS.items()})
    step = Count(
        None,
        0,
        MOST_STEPS + 1,
        _steps,
        label=N_("State along the path"),
        help="The state that is shown, at most the branch's last. None is the first critical point, if there is one",
        main=True,
    )
    branch = Choice(
        "main",
        _BRANCHES,
        lambda widget, key: list(_BRANCHES).index(key) < len(widget.result.paths.branches),
        label=N_("Path"),
        help="The path from the unloaded frame, or one of the two that leave its first bifurcation",
        when=lambda widget: len(widget.result.paths.branches) > 1,
    )
    measure = Pick(
        _gauges,
        label=N_("Plotted movement"),
        help="What is plotted: a node and x, y or rz, such as 'C y', or 'largest'. None is the most telling",
    )
    _per_subject = ("step", "branch", "measure")

    if TYPE_CHECKING:

        def __init__(self, frame: FrameSource = None, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> PathState[Frame]:
        paths: LoadPaths[Frame] = self._done()
        branch = list(_BRANCHES).index(self.branch)
        if branch >= len(paths.branches):
            raise InputError(_("No other path branches off this frame's."))
        return state_on(paths, branch, self.step)

    def draw(self, result: PathState) -> Scene:
        return path_scene(result, self._gauge(result.paths))

    def slow_task(self) -> Task:
        if self.preset in _PRESETS:
            return self.preset, partial(_follow_preset, self.preset)
        return (frame := self._chosen()), partial(follow, frame)

    def _gauge(self, paths: LoadPaths) -> Gauge:
        found = gauges(paths)
        if self.measure is not None and self.measure not in found:
            raise unknown(self.measure, found)
        return found[self.measure or next(iter(found))]

    def button_rows(self) -> list[Buttons]:
        return [*super().button_rows(), {_("Follow it again"): self._again}]

    def on_control(self, values: Mapping[str, Any]) -> None:
        super().on_control({"preset": "own", **values} if "frame" in values else values)

    def on_drag(self, drag: Drag) -> None:
        paths, plot = self.result.paths, self._scene.panels[1]
        assert isinstance(plot, Plot)
        gaps = [
            np.hypot((x - drag.x) / plot.x.span, (branch.load_factors - drag.y) / plot.y.span)
            for x, branch in zip(self._gauge(paths).readings, paths.branches, strict=True)
        ]
        nearest = min(range(len(gaps)), key=lambda k: gaps[k].min())
        self.on_control({"branch": list(_BRANCHES)[nearest], "step": int(gaps[nearest].argmin())})

    def csv_rows(self) -> Iterator[Row]:
        paths = self.result.paths
        gauge = self._gauge(paths)
        yield _("path"), _("state"), _("load factor"), f"{gauge.name} ({gauge.unit})", _("Equilibrium")
        for name, branch, readings in zip(_BRANCHES.values(), paths.branches, gauge.readings, strict=False):
            states = zip(branch.load_factors.tolist(), readings.tolist(), branch.stable, strict=True)
            for step, (factor, reading, stable) in enumerate(states):
                yield _(name), step, factor, reading, _("stable") if stable else _("not stable")
