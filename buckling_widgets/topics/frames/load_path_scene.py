"""A frame far from its unloaded shape, beside its load paths."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...drawing.layout import round_up
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.frames import FrameDrawing, short
from ...drawing.structures.paths import branch_path, critical_marks, critical_name
from ...drawing.text import Text, literal, number, rich
from ...i18n import N_, _, cached, format_number, format_quantity
from ...mechanics.arrays import Floats, Points, bounding_box
from ...mechanics.frames.load_paths import Branch, LoadPaths, PathState, largest_displacements
from ...mechanics.frames.model import DIRECTIONS, NodeLoad

TITLE = N_("Load path")
_MOST_NODES = 20
_WORDS = {"x": N_("{node} to the right"), "y": N_("{node} down"), "rz": N_("{node} turned anticlockwise")}
_ENDINGS = {
    "no convergence": N_("The next step did not converge, so a path ends at the load factor {factor}. It is kept."),
    "stopped": N_("Stopped at the load factor {factor}. The path so far is kept."),
    "steps": N_("A path was cut off for its length, at the load factor {factor}."),
    "strain": N_("A path ends at the load factor {factor}, where a member has changed its length by a quarter."),
}


class Gauge(NamedTuple):
    """One movement of one node, along each branch."""

    name: str
    unit: str
    readings: tuple[Floats, ...]


@cached(4)
def gauges(paths: LoadPaths) -> dict[str, Gauge]:
    """By their keys, such as "B y", with the most telling first."""
    frame = paths.frame
    loaded = {load.node for load in frame.loads if isinstance(load, NodeLoad) and not load.constant}
    size = FrameDrawing(frame).size
    found: list[tuple[float, str, Gauge]] = []
    for node in frame.nodes:
        for direction in DIRECTIONS:
            scale = {"x": 1, "y": -1, "rz": 180 / math.pi}[direction]
            readings = tuple(scale * branch.movement(node, direction) for branch in paths.branches)
            whole = 300 if direction == "rz" else size
            if (reach := np.ptp(np.concatenate(readings)) / whole) < 1e-6:
                continue
            if len(readings) == 3 and min(map(len, readings)) > 1:  # it should tell the two sides apart
                reach = abs(readings[1][1] - readings[2][1]) / whole
            elif node in loaded and direction == "y" and _sinks_at_once(readings[0]):
                reach *= 5
            name = _(_WORDS[direction]).format(node=short(node))
            gauge = Gauge(name, "°" if direction == "rz" else frame.units.length, readings)
            found.append((reach * (10 if node in loaded else 1), f"{node} {direction}", gauge))
    best = {key: gauge for _score, key, gauge in sorted(found, key=lambda item: -round(item[0], 9))[: 3 * _MOST_NODES]}
    # A member can buckle between nodes that stand still.
    moves = tuple(largest_displacements(frame, _shapes(branch)) for branch in paths.branches)
    farthest = Gauge(_("largest displacement"), frame.units.length, moves)
    turning = len(moves) == 3 and not (found and max(score for score, _key, _gauge in found) > 1e-3)
    return {"largest": farthest} | best if turning else best | {"largest": farthest}


def _sinks_at_once(readings: Floats) -> bool:
    return bool(readings[: 2 + len(readings) // 10].max() > 0.01 * np.ptp(readings))


def path_scene(state: PathState, gauge: Gauge) -> Scene:
    """The shape in one state, and that state on the paths."""
    paths, reading = state.paths, float(gauge.readings[state.branch][state.step])
    first = next(iter(paths.critical_points), None)
    here = [p for p in paths.critical_points if (p.branch, p.step) == (state.branch, state.step)]
    kind = critical_name(here[0].kind) if here else _("stable") if state.stable else _("unstable")
    if state.branch and not state.step:
        kind = critical_name("bifurcation")
    marks, curve, x, y, table = _paths(paths, gauge.name, gauge.unit)
    handle = Handle(complex(reading, state.load_factor))
    description = _("The load paths: solid where stable, dashed where unstable.")
    name = _("Bifurcation at") if first and first.kind == "bifurcation" else _("Limit load factor")
    ends = [(_ENDINGS.get(branch.ending), branch.load_factors[-1]) for branch in paths.branches]
    return Scene(
        readouts=[
            Readout(literal(_("Load factor")), format_number(state.load_factor, pad=True), "response"),
            Readout(literal(gauge.name), format_quantity(reading * (abs(reading) > 1e-9 * x.span), gauge.unit)),
            Readout(literal(_("Equilibrium")), kind, "response" if state.stable else "load"),
            Readout(literal(name), format_number(first.load_factor, pad=True) if first else _("none"), "load"),
        ],
        panels=[
            _sketch(state),
            Plot(marks=[*marks, handle], x=x, y=y, curve=curve, description=description, min_width=320, height=380),
        ],
        meaning=literal(
            f"{short(paths.frame.title, 120).rstrip('.')}. " * bool(paths.frame.title) + _meaning(state, kind)
        ),
        warnings=[*(_(text).format(factor=format_number(at)) for text, at in ends if text), *paths.warnings],
        table=table,
    )


def _meaning(state: PathState, kind: str) -> str:
    if kind == critical_name("limit"):
        branch, step = state.paths.branches[state.branch], state.step
        if not any(branch.stable[step - 1 : step + 2]):
            return _("The load turns back here, on a path that is unstable on both sides.")
        if branch.load_factors[step] > branch.load_factors[step - 1]:
            return _("The load can rise no more along this path. Under weights, a frame that comes this far snaps.")
        return _("The load can fall no more along this path. A frame that is unloaded this far snaps back.")
    if kind == critical_name("bifurcation"):
        return _("Another path crosses here, so the frame has more than one way to go on.")
    if state.stable:
        return _("The frame can rest here under weights. The material is taken to stay elastic.")
    return _("This is an equilibrium, but weights cannot hold it: the least disturbance makes the frame leave it.")


def _along(branch: Branch) -> Floats:
    return np.linspace(0, 1, _shapes(branch).shape[2])


@cached(12)
def _shapes(branch: Branch) -> Points:
    intervals = int(np.clip(100 // len(branch.shape(0, 1)), 2, 24))
    return np.array([branch.shape(step, intervals) for step in range(len(branch.stable))])


@cached(4)
def _stage(paths: LoadPaths) -> tuple[FrameDrawing, complex, complex, float]:
    """The unloaded frame, the box that holds every state, and how much higher a very flat one is drawn."""
    frame = paths.frame
    points = np.concatenate([FrameDrawing(frame).ends.ravel(), *(_shapes(b).ravel() for b in paths.branches)])
    width, height = np.ptp(points.real), np.ptp(points.imag)
    lift = round_up(0.15 * width / height) if 1e-4 * width < height < 0.06 * width else 1.0
    drawn = replace(frame.draft(), nodes={name: (x, y * lift) for name, (x, y) in frame.nodes.items()})
    return FrameDrawing(drawn), *bounding_box(points.real + 1j * lift * points.imag), lift


def _sketch(state: PathState) -> Sketch:
    (drawing, low, high, lift), branch = _stage(state.paths), state.paths.branches[state.branch]
    shape = _shapes(branch)[state.step]
    shape = shape.real + 1j * lift * shape.imag
    before = drawing.along(_along(branch))
    loaded = FrameDrawing(drawing.frame.times(state.load_factor), labelled_up_to=200)

    def carried(mark: Mark) -> Mark:
        """A spring takes its wall along, as its symbol is far shorter than the movement."""
        if isinstance(mark, Label):
            return replace(mark, at=np.add(mark.at, shift(mark.at)))
        assert isinstance(mark, Path)
        return replace(mark, points=mark.points + shift(mark.points))

    def shift(points: Any) -> Points:
        return np.asarray((shape - before).ravel()[np.abs(np.subtract.outer(points, before.ravel())).argmin(axis=-1)])

    loaded.labelled = len(drawing.frame.loads) <= 8
    names = [Label(literal(short(n)), [drawing.points[n]], tone="muted", size=12, optional=True) for n in _named(state)]
    caption = _("drawn to scale") if lift == 1 else _("heights drawn × {scale}").format(scale=format_number(lift))
    return Sketch(
        marks=[
            Path(drawing.ends, tone="reference", width=1.1),
            Path(shape, tone="response", width=3 if len(shape) < 100 else 1.6),
            *map(carried, [*loaded.fittings(), *loaded.loads(), *names]),
        ],
        low=low,
        high=high,
        margins=(40, 64, 40, 44),
        caption=literal(caption),
        description=_("The frame at the load factor {factor}.").format(factor=format_number(state.load_factor)),
        min_width=310,
        height=380,
    )


def _named(state: PathState) -> list[str]:
    frame = state.paths.frame
    if len(frame.nodes) <= 12:
        return list(frame.nodes)
    marked = dict.fromkeys([*frame.supports, *(load.node for load in frame.loads if isinstance(load, NodeLoad))])
    return list(marked) if len(marked) <= 12 else []


def _axis(values: Floats, title: str) -> Axis:
    low, high = min(float(values.min()), 0.0), max(float(values.max()), 0.0)
    room = 0.06 * (high - low) or 1.0
    return Axis(low - room, high + room, literal(title))


@cached(4)
def _paths(paths: LoadPaths, name: str, unit: str) -> tuple[list[Mark], Curve, Axis, Axis, list[list[Text]]]:
    gauge = next(gauge for gauge in gauges(paths).values() if gauge.name == name)
    points = [x + 1j * branch.load_factors for x, branch in zip(gauge.readings, paths.branches, strict=True)]
    every = np.concatenate(points)
    x, y = _axis(every.real, f"{name} ({unit})"), _axis(every.imag, _("load factor"))
    lines = []
    for line, branch in zip(points, paths.branches, strict=True):
        # A critical state is not stable itself, but ends a stretch that may be.
        stable = np.logical_or(branch.stable[:-1], branch.stable[1:])
        cuts = [0, *(np.flatnonzero(np.diff(stable)) + 1), len(stable)] if len(stable) else []
        lines += [branch_path(line[a : b + 1], bool(stable[a])) for a, b in pairwise(cuts)]
    marks: list[Mark] = [symbols.line(x.low, x.high, tone="muted", width=1), *lines]
    table = [[literal(_("Critical point")), literal(_("Load factor")), literal(f"{name} ({unit})")]]
    for index, critical in enumerate(paths.critical_points):
        at = complex(points[critical.branch][critical.step])
        marks += critical_marks(at, critical.kind, optional=index > 0)[: 1 + (index < 4)]
        moved = at.real * (abs(at.real) > 1e-9 * x.span)
        table.append([literal(critical_name(critical.kind)), number(critical.load_factor), number(moved)])
    linear, first = paths.linear_load_factor, next(iter(paths.critical_points), None)
    if linear and not (first and abs(first.load_factor / linear - 1) < 0.005):
        table.append([literal(_("by linear buckling")), number(linear), literal("–")])
        if linear < y.high:
            ends = [x.high + 1j * linear, x.low + 1j * linear]
            marks.insert(0, symbols.line(*ends, tone="reference", width=1.2, dash="dotted"))
            sides = [UP + LEFT, DOWN + LEFT, UP + RIGHT, DOWN + RIGHT]
            anchors = np.linspace(ends[0], ends[1], 7)
            marks.append(Label(rich(_("linear buckling")), anchors, sides, "reference", 12, optional=True, near=True))
    return marks, Curve(literal(short(paths.frame.title, 24)), lines), x, y, table[:10] * (len(table) > 1)
