"""A strut of 410 N with a bow of 0.75 mm, read on a gauge that starts at 2, and loaded past its peak."""

import numpy as np
from pytest import approx
from scipy.stats import linregress

from buckling_widgets import SouthwellPlot
from buckling_widgets.drawing.scene import Handle
from tests.driving import canvas, control, csv_rows, message
from tests.reading import label, numbers, paths, readouts, scene_of, words

F = np.r_[41.0 * np.arange(1, 10), 350, 300]
W = np.r_[0.75 * F[:9] / (410 - F[:9]) + 0.004 * (-1) ** np.arange(9), 10, 14]
LINE = linregress(W[:9], W[:9] / F[:9])
CRITICAL, BOW = 1 / LINE.slope, LINE.intercept / LINE.slope


def plot(unit="N", **values):
    rows = "\n".join(f"{load},{2 + move}" for load, move in zip(F, W, strict=True))
    return SouthwellPlot(f"Load ({unit}),Dial (mm)\n0,2\n{rows}", **values)


def dots(panel, tone):
    return [z for path in paths(panel, tone=tone) if np.ndim(path.points) == 2 for z in path.points.ravel()]


def handles(widget):
    return {mark.name: mark.at.imag for mark in scene_of(widget).panels[0].marks if isinstance(mark, Handle)}


def test_the_numbers():
    widget = plot("kN", length=2.0, stiffness=90e3, ends="fixed-pinned")
    (load_label, load), (bow_label, bow), (_name, euler), (_ratio_name, ratio) = readouts(widget).items()
    expected = np.pi**2 * 90 / (0.699156 * 2) ** 2
    assert (numbers(load), numbers(load_label), numbers(bow)) == ([CRITICAL], [LINE.stderr * CRITICAL**2], [BOW])
    (slope, intercept), covariance = np.polyfit(W[:9], W[:9] / F[:9], 1, cov=True)
    gradient = np.array([-intercept / slope**2, 1 / slope])
    assert numbers(bow_label) == [np.sqrt(gradient @ covariance @ gradient)]
    assert (numbers(euler), numbers(ratio)) == ([expected], [CRITICAL / expected])
    assert (load[-3:], euler[-3:], bow[-3:]) == (" kN", " kN", " mm")
    scene = scene_of(widget)
    assert words(scene.formula).startswith("δ/F = (δ + δ_0)/F_k = (δ + ")
    assert numbers(scene.formula) == [BOW, CRITICAL]
    assert "Without load the gauge read 2 mm" in words(scene.meaning)
    assert [list(map(words, row)) for row in scene.table[1:]] == [["past the peak, the load falls", "10–11", "2"]]


def test_the_readings_and_the_line():
    readings, southwell = scene_of(plot()).panels
    assert (dots(readings, "ink"), dots(readings, "reference")) == (
        approx(W[:9] + 1j * F[:9]),
        approx(W[9:] + 1j * F[9:]),
    )
    assert dots(southwell, "ink") + dots(southwell, "reference") == approx((W + 1j * W / F)[:10])
    curve, line = readings.curve.paths[0].points, southwell.curve.paths[0].points
    assert curve.imag == approx(CRITICAL * curve.real / (curve.real + BOW))
    assert line.imag == approx(LINE.intercept + LINE.slope * line.real)
    assert paths(readings, tone="load")[0].points.imag == approx([CRITICAL] * 2)
    assert numbers(label(readings, "F_k").text) == [CRITICAL]
    assert label(southwell, "7").at == approx([W[6] + 1j * W[6] / F[6]])
    titles = [words(axis.title) for axis in (readings.x, readings.y, southwell.y)]
    assert titles == ["deflection δ (mm)", "load F (N)", "δ/F (10⁻³ mm/N)"]
    assert all(numbers(text) == [1e3 * value] for value, text in southwell.y.ticks)


def test_the_range_is_dragged_and_the_axes_hold_still():
    widget = plot()
    axes = [(panel.x, panel.y) for panel in scene_of(widget).panels]
    assert handles(widget) == {"from_load": 41, "to_load": 369}
    canvas(widget).set_state({"pointer": [0, 3.0, 100.2, 0, "from_load"]})
    canvas(widget).set_state({"pointer": [0, 3.0, 330.4, 1, "to_load"]})
    assert handles(widget) == {"from_load": 100, "to_load": 330}
    assert (control(widget, "Fit from").value, control(widget, "Fit up").value) == (100, 330)
    assert widget.result.critical_load == approx(1 / linregress(W[2:8], W[2:8] / F[2:8]).slope)
    assert dots(scene_of(widget).panels[0], "ink") == approx(W[2:8] + 1j * F[2:8])
    assert [(panel.x, panel.y) for panel in scene_of(widget).panels] == axes
    assert [row[4] for row in csv_rows(widget)[1:]] == list("00111111000")
    canvas(widget).set_state({"pointer": [0, 3.0, 130, 2, "to_load"]})
    assert ("three readings" in message(widget), widget.to_load) == (True, 330)
    widget.readings = "Load,Deflection\n2.5,0.375\n5,1\n7.5,2.25"
    assert (widget.from_load, widget.to_load, widget.result.critical_load) == (None, None, approx(12.5))
