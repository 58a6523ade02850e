from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import ColumnInSpace
from tests.reading import handle, label, paths, readouts, scene_of, words
from tests.topics.columns.looking import (
    Says,
    assert_pushed,
    axes,
    cells,
    dots,
    fits,
    line,
    lines,
    mode,
    on,
    printed,
    support,
    symbols,
    tones,
)

E, A, MOMENTS, L = 210e9, 6.3e-3, {"y": 49e-6, "z": 17e-6}, 6.35
K = {"fixed-fixed": 0.5, "fixed-pinned": 0.7, "pinned-pinned": 1, "fixed-free": 2}
STRONG = "The strong axis governs: its longer buckling length outweighs its stiffness."
WEAK = "The axis with the greater slenderness governs."
YIELDS = " In steel S355 this column would yield before it could buckle."


def column(y, z, **values):
    sizes = {"length": L, "area": A, "second_moment_y": MOMENTS["y"], "second_moment_z": MOMENTS["z"]}
    return ColumnInSpace(ends_y=y, ends_z=z, **sizes | values)


def point(axis, ends, length=L):
    """The slenderness + i·Euler's stress in MPa."""
    slenderness = K[ends] * length * sqrt(A / MOMENTS[axis])
    return complex(slenderness, pi**2 * E / 1e6 / slenderness**2)


@pytest.mark.parametrize(
    ("y", "z", "governs", "other", "meaning"),
    [
        ("fixed-free", "fixed-pinned", "y", "z", STRONG),
        ("pinned-pinned", "fixed-free", "z", "y", WEAK),
        ("pinned-pinned", "fixed-fixed", "y", "z", STRONG + YIELDS),
    ],
)
def test_both_axes_are_printed_and_plotted_and_the_more_slender_governs(y, z, governs, other, meaning):
    widget, ends = column(y, z), {"y": y, "z": z}
    scene, points = scene_of(widget), {axis: point(axis, ends[axis]) for axis in "yz"}
    loads = {axis: points[axis].imag * A * 1e3 for axis in "yz"}
    assert readouts(widget) == {"Buckles about": governs} | {f"F_k about {a}": Says("{} kN", loads[a]) for a in "yz"}
    tone = {governs: "response", other: "reference"}
    assert tones(scene) == ["response", tone["y"], tone["z"]]
    assert cells(scene.table) == [
        ["About", "K", "I (cm⁴)", "λ", "F_k (kN)", "σ_k (MPa)"],
        *(
            [a, *(Says("{}", value) for value in (K[ends[a]], 1e8 * MOMENTS[a], at.real, loads[a], at.imag))]
            for a, at in points.items()
        ),
    ]
    formula = f"λ_{governs} = KL/√(I_{governs}/A) = {{}},   σ_k = π²E/λ² = {{}} MPa"
    assert scene.formula == Says(formula, points[governs].real, points[governs].imag)
    slenderness, answer = printed(scene.formula)
    assert pi**2 * E / 1e6 / slenderness**2 == approx(answer, rel=1e-3)  # both have four figures
    assert words(scene.meaning) == meaning

    plot = scene.panels[1]
    assert (handle(plot), dots(plot, "reference")) == (approx(points[governs]), approx([points[other]]))
    for axis, at in points.items():
        mark = label(plot, f"λ_{axis}")
        assert (mark.text, mark.at, mark.tone) == (Says(f"λ_{axis} = {{}}", at.real), approx([at]), tone[axis])


def test_the_column_of_the_course_buckles_about_its_strong_axis():
    assert [row[3:] for row in cells(scene_of(ColumnInSpace()).table)[1:]] == [
        ["112.4", "1282", "164.1"],
        ["66.4", "3672", "470.1"],
    ]


@pytest.mark.parametrize(
    ("y", "z", "moment", "meaning"),
    [
        ("fixed-free", "pinned-pinned", 49e-6 / 4, "Both axes give the same load, so no stiffness is wasted."),
        ("pinned-pinned", "fixed-free", 60e-6, STRONG),
        ("fixed-free", "fixed-free", 60e-6, WEAK),
    ],
)
def test_the_sentence_follows_the_typed_second_moments(y, z, moment, meaning):
    assert words(scene_of(column(y, z, second_moment_z=moment)).meaning) == meaning


def test_the_hyperbola_crosses_the_plot_beside_the_strength():
    plot = scene_of(ColumnInSpace()).panels[1]
    assert axes(plot) == [("slenderness λ", 0, 300), ("Euler stress σ_k (MPa)", 0, 600)]
    curve = line(plot, tone="response", dash="solid")
    assert curve.imag == approx(pi**2 * 210e3 / curve.real**2)
    assert (curve[0].imag > 600, curve[-1].real) == (True, approx(300))
    assert line(plot, tone="load", dash="dashed") == approx([355j, 300 + 355j])
    assert label(plot, "strength of S355").at == approx([300 + 355j])


def test_a_point_beyond_the_plot_stands_at_its_edge_and_says_so():
    plot = scene_of(column("fixed-fixed", "fixed-free", second_moment_z=MOMENTS["z"] / 4)).panels[1]
    y, z = point("y", "fixed-fixed"), point("z", "fixed-free", 2 * L)
    assert (dots(plot, "reference"), handle(plot)) == (approx([y.real + 600j]), approx(300 + 1j * z.imag))
    assert label(plot, "λ_y").text == Says("λ_y = {}, off the plot", y.real)
    assert label(plot, "λ_z").text == Says("λ_z = {}, off the plot", z.real)


@pytest.mark.parametrize(
    ("y", "z", "governs", "degrees"),
    [
        ("fixed-free", "fixed-pinned", "y", 25),
        ("fixed-fixed", "fixed-free", "z", -110),
        ("pinned-pinned", "fixed-pinned", "z", 160),
    ],
)
def test_bending_about_one_axis_moves_the_column_along_the_other(y, z, governs, degrees):
    sketch, turn = scene_of(column(y, z, turn=radians(degrees))).panels[0], radians(degrees)
    # Unturned, y runs to the right and z away from the eye, which looks down by 0.3 rad.
    along = {"y": complex(cos(turn), sin(turn) * sin(0.3)), "z": complex(-sin(turn), cos(turn) * sin(0.3))}
    ends, moves, other = {"y": y, "z": z}, {"y": along["z"], "z": along["y"]}, "yz".replace(governs, "")
    s = np.linspace(0, 1, 25)
    bent = {axis: 0.16 * mode(ends[axis], s) * moves[axis] + 1j * cos(0.3) * s for axis in "yz"}
    assert sketch.description == f"The column buckles about its {governs} axis."
    assert line(sketch, tone="reference", dash="dashed") == approx(bent[other])

    # The flanges run along y, which makes it the strong axis. The farthest plate is painted first.
    plates = [(0.045 * side * along["z"], 0.045 * along["y"]) for side in (1, -1)] + [(0, 0.045 * along["z"])]
    plates.sort(key=lambda plate: -np.imag(plate[0]))
    for style in ({"tone": "response"}, {"fill": "response"}, {"fill": "paper"}):
        for outline, (middle, half) in zip(lines(sketch, **style), plates, strict=True):
            centre = bent[governs] + middle
            assert outline == approx(np.r_[centre - half, centre[::-1] + half, middle - half])

    assert np.array(lines(sketch, tone="muted", fill=None)) == approx(0.24 * np.array([[0, along[a]] for a in "yz"]))
    base = 0.1 * (np.array([1, -1, -1, 1, 1]) * along["y"] + np.array([1, 1, -1, -1, 1]) * along["z"])
    assert line(sketch, fill="grid") == approx(base)
    for axis in "yz":
        assert label(sketch, axis).at == approx([0.24 * along[axis]])
        name = label(sketch, f"about {axis}: {ends[axis].replace('-', ' – ')}")
        assert on(name.at, bent[axis])
        assert name.tone == ("response" if axis == governs else "reference")

    head, held = bent[governs][-1], [moves[axis] for axis in "yz" if ends[axis] != "fixed-free"]
    walls = [head - 0.2 * move for move in held]
    assert np.array(lines(sketch, tone="ink", fill=None)) == approx(np.array([[head, wall] for wall in walls]))
    assert symbols(sketch, 21, fill="paper") == approx(walls)
    for wall, move in zip(walls, held, strict=True):
        assert list(support(sketch, wall)[1]) == approx([-move / abs(move)], abs=1e-5)
    strokes = [path.offsets[0] for path in paths(sketch, tone="ink") if np.ndim(path.offsets) == 2]
    assert [abs(end - start) for start, end in strokes] == approx([18] * len(walls))  # pixels, in any view
    assert_pushed(sketch, head)
    assert handle(sketch) == approx(-0.33 * along["z"])
    assert on(handle(sketch), line(sketch, tone="grid"), 0.01)
    assert fits(sketch, margin=0.05)
