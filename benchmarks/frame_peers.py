"""The course's regular frame in this package and in its two peers. Each function builds the model and solves it."""

import warnings

import numpy as np

HEIGHT, SPAN, EI, EA, LOAD = 3.5, 6.0, 2e7, 2e9, 1e5
ELEMENTS = 4  # a member, in the peers


def layout(storeys, bays):
    """The loaded joints as (floor, line), and the members as pairs of joints."""
    joints = [(floor, line) for floor in range(1, storeys + 1) for line in range(bays + 1)]
    return joints, [((i - 1, j), (i, j)) for i, j in joints] + [((i, j - 1), (i, j)) for i, j in joints if j]


def place(joint):
    return SPAN * joint[1], HEIGHT * joint[0]


def ours(storeys, bays):
    from buckling_widgets import build_frame

    joints, members = layout(storeys, bays)
    bases = [(0, line) for line in range(bays + 1)]
    frame = build_frame(
        nodes={str(joint): place(joint) for joint in bases + joints},
        members={f"{a}{b}": {"nodes": (str(a), str(b)), "EI": EI, "EA": EA} for a, b in members},
        supports={str(base): "fixed" for base in bases},
        loads=[{"node": str(joint), "Fy": -LOAD} for joint in joints],
    )
    return frame.buckle(modes=1).load_factors[0]


def anastruct(storeys, bays):
    """Its eigenproblem alone, without the second-order solve that `solve(geometrical_non_linear=True)` adds."""
    from anastruct import SystemElements
    from anastruct.fem.system_components.solver import det_linear_buckling

    joints, members = layout(storeys, bays)
    system = SystemElements(EA=EA, EI=EI, invert_y_loads=False)
    for start, end in members:
        system.add_multiple_elements([place(start), place(end)], n=ELEMENTS)
    system.add_support_fixed([system.find_node_id(place((0, line))) for line in range(bays + 1)])
    for joint in joints:
        system.point_load(system.find_node_id(place(joint)), Fy=LOAD)
    return det_linear_buckling(system)


def calfem(storeys, bays):
    """The usual script: K from a first pass, K + K_σ from a second, and the library's `eigen`."""
    import calfem.core as cfc

    joints, members = layout(storeys, bays)
    numbers, elements = {}, []
    for start, end in members:
        points = [tuple(point) for point in np.linspace(place(start), place(end), ELEMENTS + 1).round(9)]
        freedoms = [3 * numbers.setdefault(point, len(numbers)) + np.arange(1, 4) for point in points]
        elements += [(np.r_[freedoms[k], freedoms[k + 1]], *np.transpose(points[k : k + 2])) for k in range(ELEMENTS)]
    size, section = 3 * len(numbers), [1.0, EA, EI]
    held = np.concatenate([3 * numbers[place((0, line))] + np.arange(1, 4) for line in range(bays + 1)])
    loads = np.zeros((size, 1))
    loads[[3 * numbers[place(joint)] + 1 for joint in joints]] = -LOAD

    elastic, softened = np.zeros((2, size, size))
    for freedoms, x, y in elements:
        cfc.assem(freedoms, elastic, cfc.beam2ge(x, y, section, 0))
    displacements = np.asarray(cfc.solveq(elastic, loads, held)[0]).ravel()
    for freedoms, x, y in elements:
        force = np.ravel(cfc.beam2gs(x, y, section, displacements[freedoms - 1], 0)[1])[0]
        cfc.assem(freedoms, softened, cfc.beam2ge(x, y, section, force))
    with warnings.catch_warnings(action="ignore"):  # it casts its own complex vectors to real ones
        return 1 / (1 - np.min(cfc.eigen(softened, elastic, held)[0]))
