"""A frame as marks: its members, supports, hinges, springs, loads and names, and diagrams along it."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from statistics import median

import numpy as np

from ...i18n import _, format_quantity
from ...mechanics.arrays import Floats, Points, bounding_box
from ...mechanics.frames.loads import Load, MemberLoad, NodeLoad, PointLoad, Settlement, VaryingLoad
from ...mechanics.frames.model import ENDS, Draft
from ..palette import Tone
from ..scene import AROUND, DOWN, LEFT, RIGHT, UP, Curve, Label, Mark, Path, Sketch
from ..text import Text, literal
from . import symbols

#: A frame of more members is drawn without labels, which could not be read.
LABELLED_UP_TO = 16
_MOST_SYMBOLS = 400
_LONGEST_NAME = 14
_ALONG = np.array([0.5, 0.38, 0.62, 0.26, 0.74])


def short(name: str, longest: int = _LONGEST_NAME) -> str:
    """A name cut to fit a picture."""
    return name if len(name) <= longest else name[: longest - 1] + "…"


class FrameDrawing:
    """Draws one frame. `moves` makes it swing: how evenly spaced points of each member move, at most by 1."""

    def __init__(self, frame: Draft, moves: Points | None = None, labelled_up_to: int = LABELLED_UP_TO) -> None:
        self.frame = frame
        self.points = {name: complex(*point) for name, point in frame.nodes.items()}
        ends = [(self.points[m.start], self.points[m.end]) for m in frame.members.values()]
        self.ends = np.array(ends, dtype=complex).reshape(-1, 2)
        span = self.ends[:, 1] - self.ends[:, 0]
        self.lengths, self.axes = np.abs(span), span / np.abs(span)
        self.labelled = len(frame.members) <= labelled_up_to
        corners = self.ends.ravel()
        self.low, self.high = bounding_box(corners) if ends else (0j, 1 + 1j)
        self.size = max((self.high - self.low).real, (self.high - self.low).imag)
        #: How far the largest displacement or ordinate is drawn.
        self.amplitude = min(0.11 * self.size, 0.3 * (median(self.lengths.tolist()) if ends else 1) + 0.02 * self.size)
        self._set_moves(np.zeros_like(self.ends) if moves is None else moves)
        self._leaving: defaultdict[str, list[complex]] = defaultdict(list)
        for member, axis in zip(frame.members.values(), self.axes.tolist(), strict=True):
            self._leaving[member.start].append(axis)
            self._leaving[member.end].append(-axis)

    def swinging(self, moves: Points) -> "FrameDrawing":
        """The same with these `moves`."""
        other = copy(self)
        other._set_moves(moves)
        return other

    def _set_moves(self, moves: Points) -> None:
        self._swing = self.amplitude * moves
        self._node_swing = dict(zip(self.ends.ravel().tolist(), self._swing[:, [0, -1]].ravel().tolist(), strict=True))

    def sketch(self, marks: Sequence[Mark], caption: Text, description: str, curve: Curve | None = None) -> Sketch:
        """A panel in which the frame has the same size and place whatever is drawn on it."""
        room = 0.5 * self.amplitude * (1 + 1j)
        return Sketch(
            marks=marks,
            low=self.low - room,
            high=self.high + room,
            margins=(56, 62, 56, 40),
            caption=caption,
            description=description,
            curve=curve,
            subject=self.frame.title if curve else None,
            min_width=310,
            height=380,
        )

    def members(self, tone: Tone = "ink", width: float = 2.4) -> Path:
        """The straight members."""
        return Path(self.ends, tone=tone, width=width if self.labelled else 0.6 * width)

    def rigid_members(self) -> list[Mark]:
        """Drawn thick, over the others. They move with their ends."""
        rigid = [math.isinf(member.EI) and not member.truss for member in self.frame.members.values()]
        return list(self._riding([Path(self.ends[rigid], width=6 if self.labelled else 3)])) if any(rigid) else []

    def moving(self) -> Path:
        """The members as they swing."""
        points = self.along(np.linspace(0, 1, self._swing.shape[1]))
        return Path(points, swing=self._swing, tone="response", width=3.2 if self.labelled else 1.8)

    def fittings(self, rigid: bool = True) -> list[Mark]:
        """Supports, springs, hinges, and the `rigid` members, which beside a deflected shape would seem to stay put."""
        marks = self.rigid_members() if rigid else []
        for node, held in list(self.frame.supports.items())[:_MOST_SYMBOLS]:
            pin = len(self._leaving[node]) < 2
            turn = cmath.rect(1, math.radians(self.frame.support_angles.get(node, 0)))
            paths = symbols.support(self.points[node], held, self._away(node) / turn, pin)
            marks += self._riding(paths if turn == 1 else (replace(p, offsets=turn * p.offsets) for p in paths))
        for node, springs in list(self.frame.springs.items())[:_MOST_SYMBOLS]:
            at, supported = self.points[node], [DOWN] * (node in self.frame.supports)
            for direction, sides in (("x", (RIGHT, LEFT)), ("y", (DOWN, UP))):
                if direction in springs:
                    marks += symbols.ground_spring(at, self.freest(node, sides, supported), self._node_swing.get(at, 0))
            if "rz" in springs:
                taken = supported + [RIGHT] * ("x" in springs) + [DOWN] * ("y" in springs)
                marks += self._riding(symbols.ground_coil(at, self.freest(node, (RIGHT, LEFT, DOWN, UP), taken)))
        return marks + self._riding(self._joints())

    def loads(self) -> list[Mark]:
        """Arrows with their sizes. Those that the load factor does not scale are grey."""
        marks: list[Mark] = []
        labels: list[Mark] = []
        index = {name: number for number, name in enumerate(self.frame.members)}
        loads = _summed(self.frame.loads)[:_MOST_SYMBOLS]
        if not self.labelled:
            marks += self._small_forces([load for load in loads if isinstance(load, NodeLoad)])
            loads = [load for load in loads if not isinstance(load, NodeLoad) or load.Mz]
        for load in loads:
            for mark in self._load(load, index):
                (labels if isinstance(mark, Label) else marks).append(mark)
        return marks + labels * self.labelled

    def node_names(self) -> list[Mark]:
        """Each node's name, at a corner of it."""
        names = self.points.items() if self.labelled else ()
        sides = (*AROUND[4:], *AROUND[:4])
        return [
            Label(literal(short(n)), [at], sides, "muted", 12, gap=8, optional=True)
            for n, at in names
            if n in self._leaving
        ]

    def member_label(self, index: int, text: Text, tone: Tone, shift: complex = 0) -> Label:
        """Text beside a member, or beside an ordinate `shift` away from it."""
        start, end = self.ends[index]
        across = shift / abs(shift) if shift else self._outward()[index]
        return Label(text, start + (end - start) * _ALONG + shift, [across, -across], tone, 12, gap=5, optional=True)

    def length_beside(self, index: int, length: float, text: Text) -> tuple[Path, Label]:
        """A dimension line of some length, to scale, centred on a member."""
        middle, across = self.ends[index].mean(), complex(self._outward()[index])
        first, last = middle + np.array([-0.5, 0.5]) * length * self.axes[index]
        distance = 27 + 7 * (index % 2)  # the lines of neighbours overlap
        offsets = (np.array([[0, 0], [-4, 4], [-4, 4]]) + distance) * across
        line = Path(np.array([[first, last], [first, first], [last, last]]), offsets, tone="load", width=1.2)
        return line, Label(text, first + (last - first) * _ALONG, [across, -across], "load", 12, 4, distance * across)

    def diagram(self, values: Floats, unit: str) -> list[Mark]:
        """Axial forces, given at both ends of each member: compression vermilion, tension blue.

        A third column is for the middle of a parabola.
        """
        largest = float(np.abs(values).max())
        if not largest:
            return []
        if values.shape[1] > 2:
            return self._curved_diagram(values, largest) + self._diagram_labels(values[:, :2], unit, largest)
        ordinates = 0.6 * self.amplitude * values / largest * self._outward()[:, None]
        # A force that changes sign along a member is split where it passes zero.
        first, last = values.T
        crossing = np.divide(first, first - last, out=np.ones(len(values)), where=first * last < 0)
        zero = self.ends[:, 0] + (self.ends[:, 1] - self.ends[:, 0]) * crossing
        beyond = np.where(crossing < 1, 0, ordinates[:, 1])
        tips = self.ends + ordinates
        near = np.column_stack([self.ends[:, 0], tips[:, 0], zero + beyond, zero])
        far = np.column_stack([zero, zero, tips[:, 1], self.ends[:, 1]])[crossing < 1]
        areas, signs = np.vstack([near, far]), np.r_[np.where(first != 0, first, last), last[crossing < 1]]
        marks: list[Mark] = []
        tones: list[tuple[Tone, Points]] = [("load", areas[signs < 0]), ("response", areas[signs > 0])]
        for tone, rows in tones:
            if rows.size:
                marks += [Path(rows, width=0, fill=tone, opacity=0.16), Path(rows, tone=tone, width=1)]
        return marks + self._diagram_labels(values, unit, largest)

    def _curved_diagram(self, values: Floats, largest: float) -> list[Mark]:
        t = np.linspace(0, 1, 25)
        forces = values @ np.array([(1 - t) * (1 - 2 * t), t * (2 * t - 1), 4 * t * (1 - t)])
        marks: list[Mark] = []
        parts: list[tuple[Tone, Floats]] = [("load", forces.clip(max=0)), ("response", forces.clip(min=0))]
        for tone, part in parts:
            tips = self.along(t) + 0.6 * self.amplitude * part / largest * self._outward()[:, None]
            if (rows := np.hstack([self.ends[:, :1], tips, self.ends[:, 1:]])[part.any(axis=1)]).size:
                marks += [Path(rows, width=0, fill=tone, opacity=0.16), Path(rows, tone=tone, width=1)]
        return marks

    def _diagram_labels(self, values: Floats, unit: str, largest: float) -> list[Mark]:
        marks: list[Mark] = []
        ordinates = 0.6 * self.amplitude * values / largest * self._outward()[:, None]
        for index, (start, end) in enumerate(values.tolist() if self.labelled else ()):
            if max(abs(start), abs(end)) > 1e-3 * largest:
                text = format_quantity(end, unit)
                if format_quantity(start, unit) != text:
                    text = _("{start} to {end}").format(start=format_quantity(start, ""), end=text)
                tone: Tone = "load" if min(start, end) < 0 else "response"
                marks.append(self.member_label(index, literal(text), tone, complex(ordinates[index].mean())))
        return marks

    def _riding(self, paths: Iterable[Path]) -> list[Path]:
        """Symbols that stand on nodes, made to move with them."""
        riding = []
        for path in paths:
            swing = np.array([self._node_swing.get(at, 0j) for at in np.ravel(path.points).tolist()])
            still = np.abs(swing).max() < 1e-3 * self.amplitude
            riding.append(path if still else replace(path, swing=swing.reshape(np.shape(path.points))))
        return riding

    def along(self, fractions: Floats) -> Points:
        """The points at these fractions of each member."""
        return np.asarray(self.ends[:, :1] + (self.ends[:, 1:] - self.ends[:, :1]) * fractions)

    def _outward(self) -> Points:
        """For each member, the normal that points away from the middle of the frame."""
        normal, outward = 1j * self.axes, self.ends.mean(axis=1) - (self.low + self.high) / 2
        outward = outward + 1e-6 * self.size * (1 + 2j)
        return np.asarray(np.where((outward / normal).real > 0, normal, -normal))

    def freest(self, node: str, sides: Sequence[complex], taken: Sequence[complex] = ()) -> complex:
        """The first side that no member is near, or else the one that they are farthest from."""
        return _freest(sides, [*self._leaving.get(node, ()), *taken])

    def _away(self, node: str) -> complex:
        leaving = self._leaving[node]
        return -leaving[0] if len(leaving) == 1 else self.freest(node, (DOWN, LEFT, RIGHT, UP))

    def _joints(self) -> list[Path]:
        """A pin is one circle on its node. A hinge or a spring in one member sits a little along that member."""
        marks: list[Path] = []
        hinged: defaultdict[str, list[complex]] = defaultdict(list)
        for member, axis in zip(self.frame.members.values(), self.axes.tolist(), strict=True):
            if not member.hinges and not member.joint_springs:
                continue
            for end, node, inward in zip(ENDS, (member.start, member.end), (axis, -axis), strict=True):
                if end in member.hinges:
                    hinged[node].append(inward)
                elif end in member.joint_springs and len(marks) < _MOST_SYMBOLS:
                    at = self.points[node]
                    marks += [symbols.coil(at, inward, 10, 13 * inward), symbols.hinge(at, 13 * inward)]
        circles = []
        for node, inwards in list(hinged.items())[: 10 * _MOST_SYMBOLS]:
            turns = "rz" not in self.frame.supports.get(node, ()) and "rz" not in self.frame.springs.get(node, ())
            is_pin = len(inwards) + turns >= len(self._leaving[node])
            circles += [(self.points[node], 8 * inward) for inward in ([0j] if is_pin else inwards)]
        if circles:
            marks.append(symbols.hinge(np.array(circles)[:, :1], np.array(circles)[:, 1:]))
        return marks

    def _small_forces(self, loads: Sequence[NodeLoad]) -> list[Path]:
        """In a large frame, all the arrows of one direction are one mark, which is quicker to draw."""
        alike: defaultdict[tuple[complex, Tone], list[complex]] = defaultdict(list)
        for load in loads:
            for force in filter(None, (complex(load.Fx), 1j * load.Fy)):
                alike[force / abs(force), _tone(load)].append(self.points[load.node])
        return self._riding(
            path
            for (direction, tone), points in alike.items()
            for path in symbols.arrow(
                np.array(points)[:, None], direction, direction * (9j * (tone != "load") - 1), 16, tone
            )
        )

    def _load(self, load: Load, index: dict[str, int]) -> Iterable[Mark]:
        match load:
            case NodeLoad():
                taken = [*self._leaving.get(load.node, ()), *[DOWN] * (load.node in self.frame.supports)]
                gap = 12 if "rz" in self.frame.supports.get(load.node, ()) else 5
                return self._forces(load, self.points[load.node], taken, gap)
            case PointLoad():
                start, axis = self.ends[index[load.member], 0], complex(self.axes[index[load.member]])
                return self._forces(load, complex(start + load.at * axis), [axis, -axis], 3)
            case Settlement():
                sizes = zip(load.SIZES, load.components, [self.frame.units.length] * 2 + ["rad"], strict=True)
                text = ", ".join(f"{key} = {format_quantity(size, unit)}" for key, size, unit in sizes if size)
                text = _("{load}, constant").format(load=text) if load.constant else text
                return [Label(literal(text), [self.points[load.node]], AROUND, _tone(load), 12, 27)]
            case VaryingLoad():
                return self._varying_load(load, index[load.member])
        return self._member_load(load, index[load.member])

    def _varying_load(self, load: VaryingLoad, index: int) -> Iterable[Mark]:
        """Arrows to scale, under a line through their tails."""
        length, axis, tone = float(self.lengths[index]), complex(self.axes[index]), _tone(load)
        start, end = load.span(length)
        places = np.linspace(start, end, int(np.clip(11 * (end - start) / self.size, 3, 10)))
        stations, sizes = self.ends[index, 0] + places * axis, np.array([load.intensity(at, length) for at in places])
        if not (largest := complex(sizes[np.abs(sizes).argmax()])):
            return
        beside = 9j * axis * (abs((largest / axis).imag) < 0.3 * abs(largest))  # or they would lie on the member
        tails = beside - 30 * sizes / abs(largest)
        for station, size in zip(stations.tolist(), sizes.tolist(), strict=True):
            if (pixels := 30 * abs(size / largest)) > 5:
                yield from symbols.arrow(station, size / abs(size), beside, pixels, tone)
        if not beside:
            yield Path(stations, tails, tone=tone, width=1.2)
        unit = f"{self.frame.units.force}/{self.frame.units.length}"
        for at in [len(places) // 2] if sizes[0] == sizes[-1] else [0, -1]:
            if size := complex(sizes[at]):
                side = beside / 9 if beside else -size / abs(size)
                yield Label(
                    _load_text(abs(size), unit, load), [stations[at]], [side, RIGHT, LEFT], tone, 12, offset=tails[at]
                )

    def _forces(self, load: NodeLoad | PointLoad, at: complex, taken: Sequence[complex], gap: int) -> Iterable[Mark]:
        units, tone = self.frame.units, _tone(load)
        length = symbols.ARROW_LENGTH - 8
        for force in (complex(load.Fx), 1j * load.Fy):
            if force and self.labelled:
                direction = force / abs(force)
                # An arrow that would lie along a member pulls from the other side, if that is free.
                side = _freest((-direction, direction), taken)
                # A constant load stands beside a scaled one on the same node.
                beside = 9j * direction * load.constant
                tip = side * (gap + length * (side == direction)) + beside
                yield from self._riding(symbols.arrow(at, direction, tip, length, tone))
                sides = [side, RIGHT, LEFT] if force.imag else [UP, DOWN, UP + side, DOWN + side]
                offset = side * (gap + length * (1 if force.imag else 0.7)) + beside
                yield Label(_load_text(abs(force), units.force, load), [at], sides, tone, 12, 7, offset)
        if load.Mz:
            yield from self._riding(symbols.moment(at, load.Mz > 0, tone))
            yield Label(_load_text(abs(load.Mz), units.moment, load), [at], AROUND, tone, 12, 27)

    def _member_load(self, load: MemberLoad, index: int) -> Iterable[Mark]:
        (start, end), units, tone = self.ends[index], self.frame.units, _tone(load)
        anchors, q = start + (end - start) * _ALONG, complex(load.qx, load.qy)
        if q:
            direction, normal = q / abs(q), 1j * self.axes[index]
            lengthwise = abs((direction / normal).real) < 0.3
            count = int(np.clip(10 * self.lengths[index] / self.size, 3, 9))
            stations = (start + (end - start) * np.linspace(0.08, 0.92, count))[:, None]
            tip = 9 * normal + 9 * direction if lengthwise else -3 * direction
            yield from symbols.arrow(stations, direction, tip, 18, tone)
            tail = tip if lengthwise else tip - 18 * direction
            if not lengthwise:
                yield Path(stations[[0, -1], 0], tail, tone=tone, width=1.2)
            text = _load_text(abs(q), f"{units.force}/{units.length}", load)
            yield Label(text, anchors, [normal if lengthwise else -direction], tone, 12, offset=tail)
        if load.dT:
            yield self.member_label(index, literal("ΔT = ") + _load_text(load.dT, "K", load), tone)


def _freest(sides: Sequence[complex], used: Sequence[complex]) -> complex:
    return min(sides, key=lambda side: max([0.5, *((axis / side).real for axis in used)]))


def _tone(load: Load) -> Tone:
    return "muted" if load.constant else "load"


def _load_text(size: float, unit: str, load: Load) -> Text:
    text = format_quantity(size, unit)
    return literal(_("{load}, constant").format(load=text) if load.constant else text)


def _summed(loads: Iterable[Load]) -> list[Load]:
    """Loads of one kind in one place as one, since their arrows would hide each other."""
    totals: dict[object, Load] = {}
    for load in loads:
        key = type(load), *(value for name, value in vars(load).items() if name not in load.SIZES)
        sums = (earlier := totals.get(key)) and {n: getattr(earlier, n) + getattr(load, n) for n in load.SIZES}
        totals[key] = load.but(**sums) if sums else load
    return list(totals.values())
