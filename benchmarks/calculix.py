"""The cylinder, the wing box and the vessel as input for CalculiX, in N and mm, and the running of it."""

import math
import os
import re
import subprocess
import tempfile
from itertools import pairwise, product
from pathlib import Path

import numpy as np

_QUAD = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK = [(*_QUAD[n], k) for half in (range(4), range(4, 8)) for k in (0, 2) for n in half]
_BRICK += [(*corner, 1) for corner in _QUAD[:4]]


class Deck:
    """Nodes are numbered as they are first named."""

    def __init__(self, E, nu):
        self.nodes, self.loads, self.count = {}, {}, 0
        self.model = ["*MATERIAL, NAME=M", "*ELASTIC", f"{E}, {nu}"]
        self.held, self.pressed = [], []

    def node(self, point):
        return self.nodes.setdefault(tuple(round(float(c), 7) + 0.0 for c in point), len(self.nodes) + 1)

    def elements(self, kind, name, rows, *section):
        """Gives their numbers."""
        self.model.append(f"*ELEMENT, TYPE={kind}, ELSET={name}")
        for row in rows:
            self.count += 1
            numbers = [str(self.count), *(str(self.node(point)) for point in row)]
            self.model.append(",\n".join(", ".join(numbers[k : k + 16]) for k in range(0, len(numbers), 16)))
        self.model += [f"{section[0]}, ELSET={name}, MATERIAL=M", *section[1:]]
        return range(self.count - len(rows) + 1, self.count + 1)

    def push(self, point, direction, force):
        key = self.node(point), direction
        self.loads[key] = self.loads.get(key, 0) + force

    def hold_round(self, points, first, last):
        """In radial, tangential and axial directions."""
        nodes = {self.node(point) for point in points}
        name = f"N{len(self.model)}"
        self.model += [f"*NSET, NSET={name}", *map(str, nodes), f"*TRANSFORM, NSET={name}, TYPE=C", "0,0,0,0,0,1"]
        self.held.append(f"{name}, {first}, {last}")

    def buckle(self, modes):
        """CalculiX looks for the factors nearest to 1, so the loads must be below the critical ones."""
        nodes = [f"{n}, {x}, {y}, {z}" for (x, y, z), n in self.nodes.items()]
        loads = ["*CLOAD"] * bool(self.loads) + [f"{n}, {k}, {force:.9e}" for (n, k), force in self.loads.items()]
        loads += ["*DLOAD"] * bool(self.pressed) + self.pressed
        step = ["*STEP", "*BUCKLE", f"{modes}, 1e-4", *loads, "*END STEP"]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text(
                "\n".join(["*NODE", *nodes, *self.model, "*BOUNDARY", *self.held, *step, ""])
            )
            threads = {"OMP_NUM_THREADS": str(os.cpu_count())}
            subprocess.run(["ccx", "job"], cwd=folder, env=os.environ | threads, capture_output=True, check=True)
            table = Path(folder, "job.dat").read_text()
        return [float(factor) for factor in re.findall(r"^ +\d+ +(\S+E\S+)$", table, re.MULTILINE)]


def _quads(place, rows, columns):
    """`place` takes two fractions of the whole to a point."""
    cells = product(range(rows), range(columns))
    return [[place((i + a / 2) / rows, (j + b / 2) / columns) for a, b in _QUAD] for i, j in cells]


def cylinder(around, R=100, H=300, t=0.5, stress=150):
    """The critical axial stress with simple ends, from square S8R shells."""
    deck = Deck(70000, 0.33)

    def place(turn, rise):
        return R * math.cos(2 * math.pi * turn), R * math.sin(2 * math.pi * turn), H * rise

    deck.elements(
        "S8R", "WALL", _quads(place, around, 2 * round(around * H / (4 * math.pi * R))), "*SHELL SECTION", str(t)
    )
    for rise, sign in ((0, 1), (1, -1)):
        rim = [place(k / (2 * around), rise) for k in range(2 * around)]
        deck.hold_round(rim, 1, 2)
        for k, point in enumerate(rim):
            deck.push(point, 3, sign * stress * t * 2 * math.pi * R / around * (1 + k % 2) / 3)
    deck.held.append(f"{deck.node(place(0, 0.5))}, 3, 3")
    return stress * deck.buckle(3)[0]


def wing_box(across, radius=5, share=0.006):
    """Three factors on a pressure of 0.01, from square S8R shells and B32 beams under a share of that pressure."""
    (L, W, H), deck, along, up = (1500, 300, 100), Deck(70000, 0.33), 5 * across, round(across / 3)
    deck.elements("S8R", "BOTTOM", _quads(lambda a, b: (L * a, W * b, 0), along, across), "*SHELL SECTION", "0.5")
    others = _quads(lambda a, b: (L * a, W * b, H), along, across)
    others += [quad for y in (0, W) for quad in _quads(lambda a, b, y=y: (L * a, y, H * b), along, up)]
    deck.elements("S8R", "SKIN", others, "*SHELL SECTION", "0.5")
    ribs = [quad for k in range(1, 6) for quad in _quads(lambda a, b, k=k: (L * k / 5, W * a, H * b), across, up)]
    deck.elements("S8R", "RIBS", ribs, "*SHELL SECTION", "2")
    if radius:
        bars = [
            [(L * (i + a / 2) / along, y, z) for a in range(3)] for i in range(along) for y in (0, W) for z in (0, H)
        ]
        deck.elements("B32", "BARS", bars, "*BEAM SECTION, SECTION=CIRC", f"{2 * radius}, {2 * radius}", "0, 1, 0")
    deck.held += [f"{node}, 1, 6" for point, node in deck.nodes.items() if not point[0]]
    # As nodal forces, since a pressure would follow the skin.
    for quad in _quads(lambda a, b: (L * a, W * b, 0), along, across):
        for k, point in enumerate(quad):
            deck.push(point, 3, 0.01 * share * (L / along) * (W / across) * (-1 / 12 if k < 4 else 1 / 3))
    return [share * factor for factor in deck.buckle(3)]


def vessel(around, per_bay, R=400, H=1500, t=2, rings=3, width=3, depth=20, pressure=0.1):
    """The first factor on the pressure, with wall and rings both of C3D20R bricks, so that no shell theory enters."""
    deck, bay = Deck(200000, 0.3), H / (rings + 1)
    edges = [0, *(bay * k + side * width / 2 for k in range(1, rings + 1) for side in (-1, 1)), H]
    graded = (1 - np.cos(np.linspace(0, np.pi, per_bay + 1))) / 4 + np.linspace(0, 0.5, per_bay + 1)
    spans = list(zip(edges[::2], edges[1::2], strict=True))
    slices = [pair for low, high in spans for pair in pairwise(low + (high - low) * graded)]
    at_rings = list(zip(edges[1:-1:2], edges[2::2], strict=True))

    def place(r, turn, z):
        return r * math.cos(2 * math.pi * turn / around), r * math.sin(2 * math.pi * turn / around), z

    def bricks(inner, outer, heights):
        return [
            [place(inner + (outer - inner) * a / 2, j + b / 2, low + (high - low) * c / 2) for a, b, c in _BRICK]
            for low, high in heights
            for j in range(around)
        ]

    wall = deck.elements("C3D20R", "WALL", bricks(R - t / 2, R + t / 2, slices + at_rings), "*SOLID SECTION")
    if rings:
        layers = pairwise(np.linspace(R - t / 2 - depth, R - t / 2, 3))
        deck.elements("C3D20R", "RINGS", [b for layer in layers for b in bricks(*layer, at_rings)], "*SOLID SECTION")
    deck.pressed = [f"{element}, P4, {pressure}" for element in wall]
    for z, sign in ((0, 1), (H, -1)):
        rim = [place(R, j, z) for j in range(around)]
        deck.hold_round(rim, 1, 2)
        for point in rim:
            deck.push(point, 3, sign * pressure * math.pi * R**2 / around)
    deck.held.append(f"{deck.node(place(R, 0, edges[1]))}, 3, 3")
    return deck.buckle(2)[0]
