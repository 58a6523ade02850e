"""The wing box as shell elements and bars. x runs from the root, y across and z upward. E is 1."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..frozen import Frozen
from .condensed import Condensed, Elements
from .elements import Side, bending, lagrange, membrane, plane_stresses, round_bar

# A wall's own axes a, b and c, which is its normal. Each set is right-handed.
SKIN, WEB, RIB = (0, 1, 2), (2, 0, 1), (1, 2, 0)


@dataclass(frozen=True)
class Layout:
    """The box in equal elements, with `counts` of them along x, y and z."""

    sizes: tuple[float, float, float]
    counts: tuple[int, int, int]
    skin: float
    ribs: int
    rib_thickness: float
    stringers: int
    radius: float
    nu: float

    @property
    def elements(self) -> int:
        x, y, z = self.counts
        return 2 * x * (y + z) + self.ribs * y * z


class Walls(NamedTuple):
    """Parallel walls. `freedoms` is (three displacements, rotations about a and b) × wall × node in a × node in b."""

    axes: tuple[int, int, int]
    t: float
    levels: Floats
    freedoms: Ints


class BoxMesh(Frozen):
    """The freedoms, the matrices and the loads at one order. No wall resists a rotation about its own normal."""

    def __init__(self, layout: Layout, order: int) -> None:
        self.layout, self.order = layout, order
        self._sides = [Side.of(order, size / n) for size, n in zip(layout.sizes, layout.counts, strict=True)]
        self._last = last = [count * order for count in layout.counts]
        ribs = [last[0] * (k + 1) // layout.ribs for k in range(layout.ribs)]
        groups = [(SKIN, layout.skin, [0, last[2]]), (WEB, layout.skin, [0, last[1]])]
        groups += [(RIB, layout.rib_thickness, ribs)] * bool(ribs)
        keys = [self._wall_keys(axes, levels) for axes, _t, levels in groups]
        across = np.arange(0, last[1] + 1, last[1] // (layout.stringers + 1))[: None if layout.radius else 0]
        bars = self._key(np.arange(last[0] + 1), across[:, None, None], np.array([[0], [last[2]]]))
        bars = bars.reshape(-1, last[0] + 1) + np.arange(6)[:, None, None]
        used = np.unique(np.concatenate([each.ravel() for each in (*keys, bars)]))
        self.size, self.held = len(used), int(np.searchsorted(used, self._key(1, 0, 0)))
        self._used = used
        self.walls = [
            Walls(axes, t, np.array(levels) * layout.sizes[axes[2]] / last[axes[2]], np.searchsorted(used, each))
            for (axes, t, levels), each in zip(groups, keys, strict=True)
        ]
        self._bars = np.searchsorted(used, bars)[..., self._nodes(0)].reshape(6, -1, order + 1)

    def stiffness(self) -> Condensed:
        """Factorised, with the root clamped."""
        places = np.unravel_index(self._used // 6, [last + 1 for last in self._last])
        return Condensed(list(self._kinds()), np.column_stack(places), self.held)

    def loads(self, pressure: float, torque: float) -> Floats:
        """Pressure on the bottom skin, and an even shear flow round the tip, turning from y toward z."""
        loads, (skins, webs) = np.zeros(self.size), self.walls[:2]
        x, y, z = (
            np.bincount(self._nodes(axis).ravel(), np.tile(side.weights @ side.N, self.layout.counts[axis]))
            for axis, side in enumerate(self._sides)
        )
        flow = torque / (2 * self.layout.sizes[1] * self.layout.sizes[2])
        loads[skins.freedoms[2, 0]] += pressure * np.outer(x, y)
        loads[skins.freedoms[1, :, -1]] += flow * np.outer([1, -1], y)
        loads[webs.freedoms[0, :, :, -1]] += flow * np.outer([-1, 1], z)
        return loads

    def softening(self, static: Floats) -> Callable[[Floats], Floats]:
        """The product with −K_σ, for the membrane forces of this state acting on all three displacements."""
        parts = []
        for walls in self.walls:
            a, b = (self._sides[axis] for axis in walls.axes[:2])
            freedoms = self._by_element(walls)[:3]
            slopes = np.hstack([np.kron(a.D, b.N).T, np.kron(a.N, b.D).T])
            u, v = (np.hsplit(static[each] @ slopes, 2) for each in freedoms[:2])
            forces = -plane_stresses(u[0], u[1], v[0], v[1], self.layout.nu) * walls.t * np.kron(a.weights, b.weights)
            parts.append((freedoms, slopes, forces))
        x, radius = self._sides[0], self.layout.radius
        # The twist of a bar moves its fibres sideways too, by the polar radius of gyration.
        arms = np.array([1, 1, 1, radius**2 / 2])[:, None, None]
        bars, thrust = self._bars[:4], -np.pi * radius**2 * (static[self._bars[0]] @ x.D.T) * x.weights * arms

        def times(moved: Floats) -> Floats:
            total = np.zeros(self.size)
            total += np.bincount(bars.ravel(), (moved[bars] @ x.D.T * thrust @ x.D).ravel(), self.size)
            for freedoms, slopes, (aa, bb, ab) in parts:
                along, across = np.dsplit(moved[freedoms] @ slopes, 2)
                pushes = np.dstack([aa * along + ab * across, ab * along + bb * across]) @ slopes.T
                total += np.bincount(freedoms.ravel(), pushes.ravel(), self.size)
            return total

        return times

    def interpolation(self, axis: int, at: Floats) -> Floats:
        """The matrices that give the values and the slopes at these coordinates, from those of a line of nodes."""
        length = self._sides[axis].length
        element = (at / length).astype(int).clip(0, self.layout.counts[axis] - 1)
        matrices = np.zeros((2, len(at), self._last[axis] + 1))
        local = lagrange(self.order, 2 * (at / length - element) - 1, length)
        matrices[:, np.arange(len(at))[:, None], self._nodes(axis)[element]] = local
        return matrices

    def _kinds(self) -> Iterator[Elements]:
        inside = np.arange(self.order + 1) % self.order > 0
        for walls in self.walls:
            (a, b), freedoms = (self._sides[axis] for axis in walls.axes[:2]), self._by_element(walls)
            for action, part in ((membrane, freedoms[:2]), (bending, freedoms[2:])):
                inner = np.tile(np.kron(inside, inside), len(part))
                yield Elements(action(a, b, walls.t, self.layout.nu), np.hstack(list(part)), inner)
        if self.layout.radius:
            matrix = round_bar(self._sides[0], self.layout.radius, self.layout.nu)
            yield Elements(matrix, np.hstack(list(self._bars)), np.zeros(len(matrix), dtype=bool))

    def _nodes(self, axis: int) -> Ints:
        """A row for each element."""
        return self.order * np.arange(self.layout.counts[axis])[:, None] + np.arange(self.order + 1)

    def _by_element(self, walls: Walls) -> Ints:
        a, b = (self._nodes(axis) for axis in walls.axes[:2])
        return walls.freedoms[:, :, a[:, None, :, None], b[None, :, None, :]].reshape(5, -1, (self.order + 1) ** 2)

    def _key(self, i: Any, j: Any, k: Any) -> Any:
        """Names the first of six freedoms at a place in the grid. Those of the root sort first."""
        return 6 * ((i * (self._last[1] + 1) + j) * (self._last[2] + 1) + k)

    def _wall_keys(self, axes: tuple[int, int, int], levels: list[int]) -> Ints:
        a, b, c = axes
        grid = {a: np.arange(self._last[a] + 1)[:, None], b: np.arange(self._last[b] + 1)}
        grid[c] = np.array(levels)[:, None, None]
        return self._key(grid[0], grid[1], grid[2]) + np.array([a, b, c, 3 + a, 3 + b])[:, None, None, None]
