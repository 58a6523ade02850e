"""Independent answers: the course's stability functions, and plain cubic elements on a frame's document."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
from numpy.polynomial import Polynomial
from scipy.linalg import eigh

HELD = {"fixed": ["x", "y", "rz"], "pinned": ["x", "y"], "roller": ["y"]}
_CUBICS = [Polynomial(c) for c in ([1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1])]
_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_GAUSS, _WEIGHTS = (_GAUSS + 1) / 2, _WEIGHTS / 2
_SLOPES, _CURVATURES = (np.array([cubic.deriv(order)(_GAUSS) for cubic in _CUBICS]) for order in (1, 2))
_BENDING, _FREEDOMS = [1, 2, 4, 5], ["x", "y", "rz"]


def functions(nu):
    """Every notation's functions as the course defines them, by their printed names. In tension ν is imaginary."""
    unloaded = np.abs(nu) < 1e-9
    nu = np.where(unloaded, 1, nu) + 0j
    half = np.tan(nu / 2) / (nu / 2) - 1
    f1, f4 = (v**2 / (3 * (1 - v / np.tan(v))) for v in (nu, nu / 2))
    f2, f3 = (1 - nu / np.tan(nu)) / (4 * half), (nu / np.sin(nu) - 1) / (2 * half)
    f1, f2, f3, f4, e1, e2 = (np.where(unloaded, 1, f.real) for f in (f1, f2, f3, f4, f1 - nu**2 / 3, f4 - nu**2 / 12))
    russian = {"φ_1": f1, "φ_2": f2, "φ_3": f3, "φ_4": f4, "η_1": e1, "η_2": e2}
    polish = {"α": 4 * f2, "β": 2 * f3, "ϑ": 6 * f4, "δ": 12 * e2, "α′": 3 * f1, "δ′": 3 * e1}
    return russian | polish | {"s": 4 * f2, "sc": 2 * f3, "s(1+c)": 6 * f4, "s″": 3 * f1}


SYMBOLS = {"russian": list(functions(1))[:6], "polish": list(functions(1))[6:12], "english": list(functions(1))[12:]}


def ends_of(document):
    """Each member's start and end, as x + iy."""
    return np.array([[complex(*document["nodes"][n]) for n in m["nodes"]] for m in document["members"].values()])


class Model:
    """`count` cubic elements a member. Loads and forces have two columns: scaled and constant. Compression is +."""

    def __init__(self, document, count=16):
        self.count, self.points, self.joints, self.elements = count, [], {}, []
        for (name, member), (start, end) in zip(document["members"].items(), ends_of(document), strict=True):
            inner = [None] * (count - 1)
            names = [member["nodes"][0], *inner, member["nodes"][1]]
            chain = [self._node(n, at) for n, at in zip(names, np.linspace(start, end, count + 1), strict=True)]
            self.elements += [self._element(document, name, pair, abs(end - start)) for pair in pairwise(chain)]
        self.size, couples = 3 * len(self.points), []
        for k, member in enumerate(document["members"].values()):
            for end, element, place in (("start", k * count, 2), ("end", (k + 1) * count - 1, 5)):
                if (spring := member.get("joint_springs", {}).get(end, 0)) or end in member.get("hinges", ()):
                    couples.append(([self.elements[element].freedoms[place], self.size], spring))
                    self.elements[element].freedoms[place], self.size = self.size, self.size + 1
        self.K, self.F = self._assembled(lambda e: e.K), np.zeros((self.size, 2))
        for pair, spring in couples:
            self.K[np.ix_(pair, pair)] += spring * np.array([[1, -1], [-1, 1]])
        for node, springs in document.get("springs", {}).items():
            for direction, spring in springs.items():
                self.K[(self._freedom(node, direction),) * 2] += spring
        for e in self.elements:
            self.F[e.freedoms] += e.T.T @ e.F
        for load in document["loads"]:
            for key, direction in zip(("Fx", "Fy", "Mz"), _FREEDOMS, strict=True):
                if key in load:
                    self.F[self._freedom(load["node"], direction), int(load.get("constant", 0))] += load[key]
        supports = {n: HELD[s] if isinstance(s, str) else s for n, s in document["supports"].items()}
        self.held = sorted(self._freedom(node, d) for node, held in supports.items() for d in held)
        self.free = [k for k in range(self.size) if k not in self.held and self.K[k, k]]
        self.q = self.solve(self.K, self.F)
        for e in self.elements:
            e.N = (e.K @ e.T @ self.q[e.freedoms] - e.F)[[0, 3]] * [[1], [-1]]
            e.G = [_integral(_SLOPES, e.l, (N[0] + (N[1] - N[0]) * _GAUSS) / e.l) for N in e.N.T]
        self.G = [self._assembled(lambda e, kind=kind: e.G[kind]) for kind in (0, 1)]

    def _node(self, name, at):
        if name is None or name not in self.joints:
            self.joints[name] = len(self.points)
            self.points.append(at)
        return self.joints[name]

    def _freedom(self, node, direction):
        return 3 * self.joints[node] + _FREEDOMS.index(direction)

    def _element(self, document, name, nodes, whole):
        member, span = document["members"][name], self.points[nodes[1]] - self.points[nodes[0]]
        l, axis = abs(span), span / abs(span)
        K, F = _integral(_CURVATURES, l, member["EI"] / l**3), np.zeros((6, 2))
        K[::3, ::3] = member.get("EA", 1e8 * member["EI"] / whole**2) / l * np.array([[1, -1], [-1, 1]])
        for load in document["loads"]:
            if load.get("member") == name:
                q = complex(load.get("qx", 0), load.get("qy", 0)) / axis * l / 2
                F[:, int(load.get("constant", 0))] += [q.real, q.imag, q.imag * l / 6, q.real, q.imag, -q.imag * l / 6]
        T = np.kron(np.eye(2), [[axis.real, axis.imag, 0], [-axis.imag, axis.real, 0], [0, 0, 1]])
        freedoms = [3 * node + k for node in nodes for k in range(3)]
        return SimpleNamespace(member=name, nodes=nodes, freedoms=freedoms, l=l, axis=axis, K=K, T=T, F=F)

    def _assembled(self, local):
        matrix = np.zeros((self.size, self.size))
        for e in self.elements:
            matrix[np.ix_(e.freedoms, e.freedoms)] += e.T.T @ local(e) @ e.T
        return matrix

    def reduced(self, matrix):
        return matrix[np.ix_(self.free, self.free)]

    def solve(self, matrix, loads):
        q = np.zeros_like(loads)
        q[self.free] = np.linalg.solve(self.reduced(matrix), loads[self.free])
        return q

    def buckle(self):
        """The load factors, and a row of all the freedoms for each."""
        inverses, vectors = eigh(self.reduced(self.G[0]), self.reduced(self.K - self.G[1]))
        modes = np.zeros((len(inverses), self.size))
        modes[:, self.free] = vectors.T
        return 1 / inverses[inverses > 0][::-1], modes[::-1]

    def compression(self, factor=1):
        """At the start and at the end of each member."""
        forces = np.array([e.N @ [factor, 1] for e in self.elements])
        return np.column_stack([forces[:: self.count, 0], forces[self.count - 1 :: self.count, 1]])

    def moves(self, q, samples):
        """How evenly spaced points of each member move."""
        along = np.linspace(0, self.count, samples)
        own = np.minimum(along.astype(int), self.count - 1)
        t, cubics = along - own, np.array([cubic(along - own) for cubic in _CUBICS]).T
        rows = []
        for first in range(0, len(self.elements), self.count):
            e = self.elements[first]
            local = np.array([e.T @ q[self.elements[first + k].freedoms] for k in own])
            across = (cubics * local[:, _BENDING] * [1, e.l, 1, e.l]).sum(axis=1)
            rows.append((local[:, 0] * (1 - t) + local[:, 3] * t + 1j * across) * e.axis)
        return np.array(rows)

    def bend(self, factor, order):
        """The moves and the sagging moments at the nodes of each member, in first or second order."""
        shares = np.array([factor, 1])
        q = self.solve(self.K - (order - 1) * (factor * self.G[0] + self.G[1]), self.F @ shares)
        stiffnesses = (e.K - (order - 1) * (factor * e.G[0] + e.G[1]) for e in self.elements)
        ends = [K @ e.T @ q[e.freedoms] - e.F @ shares for K, e in zip(stiffnesses, self.elements, strict=True)]
        ends = np.reshape(ends, (-1, self.count, 6))
        return self.moves(q, self.count + 1), np.hstack([-ends[:, :, 2], ends[:, -1:, 5]])


def _integral(shapes, l, weight):
    shapes, matrix = shapes * np.array([1, l, 1, l])[:, None], np.zeros((6, 6))
    matrix[np.ix_(_BENDING, _BENDING)] = shapes * _WEIGHTS * weight @ shapes.T
    return matrix
