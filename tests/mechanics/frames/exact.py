"""An independent judge of load factors: stability functions and the Wittrick-Williams count, in 70 digits.

It shares no code with the solver. It takes frames under joint loads and warming.
"""

from collections import defaultdict

import mpmath

mp = mpmath.mp.clone()
mp.dps = 70
RIGID = mp.mpf(10) ** 32


class Exact:
    def __init__(self, frame):
        self.frame = frame
        self.held = {(node, d) for node, directions in frame.supports.items() for d in directions}
        self.bars = {}
        for name, member in frame.members.items():
            span = mp.mpc(*frame.nodes[member.end]) - mp.mpc(*frame.nodes[member.start])
            length = abs(span)
            cos, sin = span.real / length, span.imag / length
            moves = [(node, d) for node in (member.start, member.end) for d in "xy"]
            stretch = dict(zip(moves, [-cos, -sin, cos, sin], strict=True))
            chord = dict(zip(moves, [v / length for v in (sin, -cos, -sin, cos)], strict=True))
            turns = [
                (name, end, "own") if end in member.hinges or end in member.joint_springs else (node, "rz")
                for end, node in (("start", member.start), ("end", member.end))
            ]
            self.bars[name] = (member, length, stretch, chord, turns)
        self.scaled, self.constant = self.axial_forces(False), self.axial_forces(True)

    def stiffness(self, forces):
        matrix = defaultdict(lambda: defaultdict(mp.mpf))

        def add(k, left, right):
            for i, a in left.items():
                for j, b in right.items():
                    if i not in self.held and j not in self.held:
                        matrix[i][j] += k * a * b

        for name, (member, length, stretch, chord, turns) in self.bars.items():
            near, far = 4, 2
            nu = mp.sqrt(-forces[name] / member.EI) * length
            if abs(nu) > 1e-9:
                divisor = 2 - 2 * mp.cos(nu) - nu * mp.sin(nu)
                near = (nu * (mp.sin(nu) - nu * mp.cos(nu)) / divisor).real
                far = (nu * (nu - mp.sin(nu)) / divisor).real
            a, b = ({turn: 1} | {k: -v for k, v in chord.items()} for turn in turns)
            for factor, left, right in [(near, a, a), (near, b, b), (far, a, b), (far, b, a)]:
                add(factor * mp.mpf(member.EI) / length, left, right)
            add((member.EA or RIGID) / length, stretch, stretch)
            add(forces[name] * length, chord, chord)
            for end, k in member.joint_springs.items():
                twist = {(name, end, "own"): 1, (getattr(member, end), "rz"): -1}
                add(k, twist, twist)
        for node, springs in self.frame.springs.items():
            for direction, k in springs.items():
                add(k, {(node, direction): 1}, {(node, direction): 1})
        return matrix

    def axial_forces(self, constant):
        loads, warming = defaultdict(mp.mpf), defaultdict(mp.mpf)
        for load in (load for load in self.frame.loads if load.constant == constant):
            if hasattr(load, "node"):
                for direction, value in zip(("x", "y", "rz"), load.components, strict=True):
                    loads[load.node, direction] += value
            else:
                member, _, stretch, _, _ = self.bars[load.member]
                push = (member.EA or RIGID) * mp.mpf(member.alpha) * load.dT
                warming[load.member] += push
                for key, share in stretch.items():
                    loads[key] += push * share
        rows = eliminate(self.stiffness(defaultdict(mp.mpf)), loads)
        moves = defaultdict(mp.mpf)
        for key, pivot, row in reversed(rows):
            moves[key] = (loads[key] - sum(v * moves[k] for k, v in row.items())) / pivot
        return {
            name: (member.EA or RIGID) / length * sum(v * moves[k] for k, v in stretch.items()) - warming[name]
            for name, (member, length, stretch, _, _) in self.bars.items()
        }

    def roots_below(self, load_factor):
        forces = {name: self.constant[name] + load_factor * self.scaled[name] for name in self.bars}
        count = sum(pivot < 0 for _, pivot, _ in eliminate(self.stiffness(forces), defaultdict(mp.mpf)))
        for name, (member, length, *_) in self.bars.items():
            if forces[name] < -1e-18 * member.EI:  # add the roots of the member between clamped ends
                half = mp.sqrt(-forces[name] / member.EI) * length / 2
                waves = int(half / mp.pi)
                count += 2 * waves - ((-1) ** waves * (mp.sin(half) - half * mp.cos(half)) < 0)
        return count

    def confirms(self, load_factors, tolerance=1e-6):
        """Whether these are the lowest roots, none missing and each within the tolerance."""
        return all(
            self.roots_below(root * (1 - tolerance)) <= index < self.roots_below(root * (1 + tolerance))
            for index, root in enumerate(load_factors)
        )


def eliminate(matrix, loads):
    rows = []
    while matrix:
        key = min(matrix, key=lambda key: len(matrix[key]))
        row = matrix.pop(key)
        pivot = row.pop(key)
        for other in row:
            factor = matrix[other].pop(key) / pivot
            loads[other] -= factor * loads[key]
            for column, value in row.items():
                matrix[other][column] -= factor * value
        rows.append((key, pivot, row))
    return rows
