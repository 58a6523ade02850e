import numpy as np
import pytest
from pytest import approx

from buckling_widgets import read_frame
from buckling_widgets.drawing.layout import picture
from buckling_widgets.drawing.markup import html
from buckling_widgets.drawing.scene import RIGHT, Axis, Label, Path, Plot
from buckling_widgets.drawing.structures.frames import FrameDrawing
from buckling_widgets.drawing.text import literal, rich
from tests.support import FRAMES, column


def test_only_the_template_is_markup():
    text = rich("$F_k$ of {name}", name="$x_1$ <i>")
    assert text == (("F", "symbol"), ("k", "subscript"), (" of $x_1$ <i>", "plain"))
    assert html(text).endswith(" of $x_1$ &lt;i&gt;")


def test_a_label_leaves_the_side_that_a_line_crosses():
    def side(*lines):
        axis = Axis(0, 1, ())
        plot = Plot(
            marks=[*lines, Label(literal("label"), [0.5 + 0.5j], [RIGHT, -RIGHT])], x=axis, y=axis, description=""
        )
        drawn = picture(plot, 400, 400)
        return np.sign(drawn.mapping.model(drawn.layers[-1].captions[0].at).real - 0.5)

    assert side() == 1
    assert side(Path(np.array([0.56, 0.56 + 1j]))) == -1


@pytest.mark.parametrize("force", [1, -1, 1j, -1j])
def test_an_arrow_points_along_its_force(force):
    frame = column("fixed", [], loads=[{"node": "B", "Fx": force.real, "Fy": force.imag}])
    shaft, head, _label = FrameDrawing(frame).loads()
    assert np.sign(head.offsets[0] - shaft.offsets[0]) == approx(force)


def test_a_roller_moves_with_its_node():
    frame = read_frame(FRAMES / "two-bay.toml")
    drawing = FrameDrawing(frame, frame.buckle().shape(0))
    swings = {complex(mark.swing) for mark in drawing.fittings() if mark.points == 0}
    assert swings == {drawing.moving().swing[0, 0]}


def test_a_force_that_changes_sign_has_both_colours():
    areas = FrameDrawing(column("fixed", [])).diagram(np.array([[-1.0, 3.0]]), "N")
    heights = {mark.fill: np.ptp(mark.points.imag) for mark in areas if isinstance(mark, Path) and mark.fill}
    assert heights == {"load": approx(0.25), "response": approx(0.75)}
