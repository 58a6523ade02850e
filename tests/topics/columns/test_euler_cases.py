from math import pi

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import EulerCases
from buckling_widgets.drawing.scene import UP
from tests.reading import label, paths, readouts, scene_of, words
from tests.topics.columns.looking import (
    FINE,
    TAN_ROOT,
    Says,
    assert_held,
    assert_pushed,
    cells,
    dots,
    fits,
    line,
    lines,
    printed,
    texts,
)

EI, L = 3100, 5.35  # kN and m
#: From the weakest to the strongest: the equation, and its first three roots.
CASES = {
    "fixed-free": ("cos αL = 0", [pi / 2, 3 * pi / 2, 5 * pi / 2]),
    "pinned-guided": ("cos αL = 0", [pi / 2, 3 * pi / 2, 5 * pi / 2]),
    "pinned-pinned": ("sin αL = 0", [pi, 2 * pi, 3 * pi]),
    "fixed-guided": ("sin αL = 0", [pi, 2 * pi, 3 * pi]),
    "fixed-pinned": ("tan αL = αL", [TAN_ROOT, 7.725251837, 10.904121659]),
    "fixed-fixed": ("2(1 − cos αL) = αL sin αL", [2 * pi, 2 * TAN_ROOT, 4 * pi]),
}


def columns(mode, load):
    return EulerCases(load=1e3 * load, length=L, stiffness=1e3 * EI, mode=mode)


def wave(ends, root):
    """The mode as a function of the height, with 1 at its crest, and the height of one inflection point."""
    if ends.startswith("pinned"):
        return lambda s: np.sin(root * s), 0
    shear = {"fixed-pinned": 1 / root, "fixed-fixed": (1 - np.cos(root)) / (root - np.sin(root))}.get(ends, 0)

    def shape(s):
        return 1 - np.cos(root * s) + shear * (np.sin(root * s) - root * s)

    return lambda s: shape(s) / np.abs(shape(FINE)).max(), np.arctan2(1, shear) / root


@pytest.mark.parametrize(("mode", "load", "count"), [(1, 1500, 4), (1, 250, 0), (2, 6500, 5), (3, 7000, 2)])
def test_readouts_formula_and_table_give_the_loads_of_the_mode(mode, load, count):
    widget = columns(mode, load)
    scene, roots = scene_of(widget), [roots[mode - 1] for _equation, roots in CASES.values()]
    assert readouts(widget) == {
        "Load F": f"{load} kN",
        "Buckled" if mode == 1 else "Past this mode's load": f"{count} of 6",
        "Weakest F_k": Says("{} kN", roots[0] ** 2 * EI / L**2),
        "Strongest F_k": Says("{} kN", roots[-1] ** 2 * EI / L**2),
    }
    assert cells(scene.table) == [
        ["Foot – head", "Equation, α² = F/EI", "αL", "K", "L_cr (m)", "F_k (kN)"],
        *(
            [ends.replace("-", " – "), equation, *(Says("{}", v) for v in (x, pi / x, pi / x * L, x**2 * EI / L**2))]
            for (ends, (equation, _roots)), x in zip(CASES.items(), roots, strict=True)
        ),
    ]
    formula = "F_k = π²EI/(KL)² = π² × {} kN·m² / (K × {} m)² = {} kN / K²"
    assert scene.formula == Says(formula, EI, L, pi**2 * EI / L**2)
    stiffness, length, answer = printed(scene.formula)
    assert pi**2 * stiffness / length**2 == approx(answer, abs=0.5)
    assert words(scene.meaning) == (
        "The dots are inflection points, and the buckling length is the distance between two of them. "
    ) + (
        "Where a column has only one, the other lies on its mirror image."
        if mode == 1
        else "A column reaches a higher mode only if something holds it against the lower ones."
    )


@pytest.mark.parametrize(("mode", "load"), [(1, 0), (1, 1500), (1, 5000), (2, 6500), (3, 7000)])
def test_each_column_shows_its_mode_its_inflection_points_and_its_buckling_length(mode, load):
    panels = scene_of(columns(mode, load)).panels
    for sketch, (ends, (_equation, roots)) in zip(panels, CASES.items(), strict=True):
        root = roots[mode - 1]
        K, buckled, (shape, first) = pi / root, load > root**2 * EI / L**2, wave(ends, root)
        axis = line(sketch, tone="response", dash="solid" if buckled else "dashed")
        heights = np.linspace(0, 1, len(axis))
        size = axis.real @ shape(heights) / (shape(heights) @ shape(heights))
        assert axis == approx(size * shape(heights) + 1j * heights, abs=1e-6)
        assert axis.real.max() == approx(0.11, rel=0.01)
        assert line(sketch, tone="reference" if buckled else "ink", dash="solid") == approx([0, 1j])
        assert_held(sketch, ends, axis[-1] if buckled else 1j)
        assert_pushed(sketch, axis[-1] if buckled else 1j)

        turns = np.array([s for s in first + K * np.arange(5) if s < 1 + 1e-6])
        mirrored = lines(sketch, dash="dotted")
        assert len(mirrored) == (len(turns) == 1)
        if mirrored:  # in the end that cannot turn
            end = 0 if ends.startswith("fixed") else 1
            turns = np.sort([turns[0], 2 * end - turns[0]])
            assert mirrored[0].real == approx(size * shape(2 * end - mirrored[0].imag), abs=1e-6)
            assert mirrored[0].imag[[0, -1]] == approx(sorted([end, turns[end]]), abs=1e-6)
        assert dots(sketch, "response") == approx(size * shape(turns) + 1j * turns, abs=1e-5)
        (dimension,) = [path for path in paths(sketch, tone="reference") if np.any(path.offsets)]
        assert dimension.points[0] == approx(0.11 + 1j * turns[:2], abs=1e-5)
        assert dimension.offsets.real.min() > 0

        state = (("stands", "buckled") if mode == 1 else ("not reached", "reached"))[buckled]
        name = ends.replace("-", " – ")
        assert [words(mark.text) for mark in texts(sketch)] == [f"{round(K, 3):g}L" if K != 1 else "L", name, state]
        assert label(sketch, state).tone == ("load" if buckled else "muted")
        assert all(at.real < 0 < at.imag < 1 for at in label(sketch, state).at)
        assert (label(sketch, name).at, label(sketch, name).sides) == (approx([1j * max(turns[1], 1)]), [UP])
        assert sketch.description == f"{name}: {state}"
        assert fits(sketch, 1e-3)
        assert sketch.high - sketch.low == approx(0.22 + (2j if mode == 1 else 1j))  # all six to one scale
