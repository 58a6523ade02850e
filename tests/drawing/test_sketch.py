import numpy as np
import pytest
from pytest import approx

from buckling_widgets import InputError, Sketch, chart, panels
from buckling_widgets.drawing.layout import lay_out
from tests.reading import arrows, handle, label, paths, words

SIDES = {"left": -1, "right": 1, "up": 1j, "down": -1j, (3, 4): 0.6 + 0.8j}


def drawn(sketch):
    return panels(sketch).panels[0]


def pixels(panel):
    return np.concatenate([np.ravel(path.offsets) for path in paths(panel)])


@pytest.mark.parametrize(("direction", "vector"), SIDES.items())
def test_a_force_points_its_way_and_ends_or_starts_at_its_point(direction, vector):
    for pulls in (False, True):
        panel = drawn(Sketch().force((1, 2), direction, "$F$", pulls))
        assert arrows(panel) == [(1 + 2j, approx(vector))]
        assert ((pixels(panel) / vector).real * (1 if pulls else -1)).min() > 0
        assert label(panel, "F").tone == "load"


@pytest.mark.parametrize("kind", ["pinned", "roller", "fixed"])
@pytest.mark.parametrize(("ground", "vector"), SIDES.items())
def test_a_support_s_ground_lies_on_the_side_asked_for(kind, ground, vector):
    depths = (pixels(drawn(Sketch().support((0, 0), kind, ground))) / vector).real
    assert (depths.min() > -4.01, depths.max() > 6) == (True, True)  # a pin's circle has a radius of 4


@pytest.mark.parametrize("clockwise", [False, True])
def test_a_moment_turns_its_way(clockwise):
    arc = paths(drawn(Sketch().moment((0, 0), clockwise=clockwise)), fill=None)[0].offsets
    assert (np.angle(arc[1:] / arc[:-1]) < 0).tolist() == [clockwise] * (len(arc) - 1)


def test_springs_spread_loads_and_dimensions():
    spring, wall = paths(drawn(Sketch().spring((1, 0), (1, -2))))
    assert (spring.points[0], spring.points[-1], wall.points, wall.offsets.imag.max()) == approx((1, 1 - 2j, 1 - 2j, 0))
    loaded = arrows(drawn(Sketch().spread_load((0, 1), (8, 1), "down")))
    assert loaded == [(approx(k + 1j), approx(-1j)) for k in range(9)]
    panel = drawn(Sketch().dimension((0, 0), (4, 0), "$L$", 30))
    assert (paths(panel)[0].points[0].tolist(), paths(panel)[0].offsets[0]) == ([0, 4], approx([-30j] * 2))


def test_a_beam_takes_a_row_and_a_column_stands_beside_its_plot():
    plot = chart(("x", 0, 1), ("y", 0, 1), {"y": ([0, 1], [0, 1])}, (2, 0.5), {"A": (1, "")}, "$a$", "One.", True)
    beam, column = Sketch().line([0, 4], [0, 0]), Sketch(x=(-1, 1)).line([0, 0], [0, 4])
    assert [[len(row) for row in lay_out(panels(s, plot).panels, 800)] for s in (beam, column)] == [[1, 1], [2]]
    assert (drawn(column).low.real < -1, drawn(column).high.real > 1) == (True, True)
    both = panels(plot, plot)
    assert (len(both.readouts), words(both.meaning), handle(both.panels[0])) == (2, "One. One.", 1 + 0.5j)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: Sketch().support((0, 0), "pined"), 'Did you mean "pinned"'),
        (lambda: Sketch().force((0, 0), "downward"), 'Did you mean "down"'),
        (lambda: Sketch().hinge(3), "two numbers"),
        (lambda: Sketch().line([0, 1], [0, 1, 2]), "as many x as y"),
        (lambda: Sketch().spring((1, 1), (1, 1)), "no length"),
        (lambda: panels(Sketch()), "empty"),
        (lambda: panels([Sketch()]), "one after another"),
    ],
)
def test_a_mistake_is_named(mistake, cause):
    with pytest.raises(InputError, match=cause):
        mistake()
