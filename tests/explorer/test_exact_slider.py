"""A slider keeps a typed value, although the browser rounds what it is sent to a step counted from the low end."""

import pytest
from pytest import approx

from buckling_widgets import Explorer, Slider, chart
from buckling_widgets.topics.shells.sizes import LengthStops
from tests.driving import control


class Line(Explorer):
    x = Slider(0.25, 0.05, 3.0, 0.1, label="Place")

    def solve(self):
        return self.x

    def draw(self, result):
        return chart(("x", 0, 3), ("y", 0, 3), {"y": ([0, 3], [0, result])})


class Stopped(Line):
    x = LengthStops(1.0, [1.0, 2.0], 0.1, 3.0, label="Place", unit="mm")


def test_a_stop_past_the_end_is_sent_before_the_knob_goes_there():
    widget, sent = Stopped(), []
    control(widget, "Place")._send = lambda message, buffers=None: sent.append(message["state"])
    widget._panel._typed(None, {"name": "x", "text": "2500"}, [])
    assert (sent[0], sent[1]["index"]) == ({"_options_labels": ("1000 mm", "2000 mm", "2500 mm")}, 2)


@pytest.mark.parametrize(
    ("text", "value", "readout"),
    [("0.3", 0.3, "0.30"), ("2.78125", 2.78125, "2.78125"), ("1/3", 1 / 3, "0.3333")],
)
def test_a_typed_value_survives_the_browser_s_rounding(text, value, readout):
    widget, sent = Line(), []
    slider = control(widget, "Place")
    slider._send = lambda message, buffers=None: sent.append(message["state"])
    widget._panel._typed(None, {"name": "x", "text": text}, [])
    (state,) = sent
    assert list(state)[-1] == "value"
    rounded = slider.min + round((slider.value - slider.min) / slider.step) * slider.step
    slider.set_state({"value": rounded})
    assert (widget.x, format(rounded, slider.readout_format)) == (approx(value, rel=1e-12), readout)
    slider.set_state({"value": rounded + slider.step})
    assert widget.x == approx(rounded + slider.step, rel=1e-12)
