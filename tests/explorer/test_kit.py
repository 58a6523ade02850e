"""A lecturer's widget, from public names alone."""

import ipywidgets
import pytest

import buckling_widgets
from buckling_widgets import Choice, Explorer, InputError, Sketch, Slider, Switch, chart, panels
from buckling_widgets.classroom import links
from tests.driving import canvas, control, csv_rows, message, parts, shown


class Strut(Explorer):
    title = r"A strut of $\pi^2$"

    length = Slider(2.0, 1.0, 4.0, 0.5, label=r"Length $\ell_0$", unit="m")
    ends = Choice("pinned", ["pinned", "fixed"], label="Ends")
    braced = Switch(False, label="Braced")

    def solve(self):
        if self.braced and self.ends == "fixed":
            raise InputError("Not both.")
        return (4 if self.braced or self.ends == "fixed" else 1) / self.length**2

    def draw(self, result):
        plot = chart(("L", 0, 4), ("F", 0, 4), {"F": ([1, 4], [1, 0])}, (self.length, result), draggable=True)
        return panels(Sketch().line([0, 0], [0, self.length]).support((0, 0), self.ends), plot)

    def implied_values(self, changed):
        return {"length": 4.0} if "ends" in changed and self.ends == "fixed" else {}

    def on_drag(self, drag):
        self.move_slider("length", drag.x * drag.panel)

    def button_rows(self):
        return [*super().button_rows(), {"Spoil": lambda: self.set_values(ends="fixed", braced=True)}]

    def csv_rows(self):
        return [("load", self.result)]

    def make_stage(self, picture):
        self.note = ipywidgets.Label()
        return ipywidgets.VBox([picture, self.note])

    def after_draw(self):
        self.note.value = self.ends


def test_choices_and_switches_are_controls_traits_and_parts_of_a_link():
    widget, other = Strut(), Strut()
    control(widget, "Braced").value = True
    assert (widget.braced, widget.result) == (True, 1)
    links.restore([other], links.pack([widget]))
    assert (control(other, "Braced").value, shown(other)) == (True, shown(widget))
    control(widget, "Ends").value = "fixed"
    assert (widget.ends, widget.length, control(widget, "Ends").value, "Not both." in message(widget)) == (
        "pinned",
        2,
        "pinned",
        True,
    )
    for name, value in (("braced", "no"), ("ends", "free")):
        with pytest.raises(InputError, match=value):
            Strut(**{name: value})


def test_the_hooks():
    widget, heard = Strut(), []
    assert "π²" in parts(widget, ipywidgets.HTML)[0].value
    widget.observe(lambda change: heard.append((change["name"], change["new"])), ["length", "ends", "result"])
    canvas(widget).set_state({"pointer": [1, 0.9, 0, 0]})
    widget.ends = "fixed"
    assert heard == [("result", 1), ("length", 1), ("result", 0.25), ("length", 4), ("ends", "fixed")]
    assert (widget.note.value, csv_rows(widget)) == ("fixed", [["load", "0.25"]])
    control(widget, "Spoil").click()
    assert ("Not both." in message(widget), widget.braced) == (True, False)
    assert (Strut(ends="fixed").length, Strut(ends="fixed", length=2).length) == (4, 2)


def test_our_widgets_override_no_private_method():
    public = (getattr(buckling_widgets, name) for name in buckling_widgets.__all__)
    lineages = [
        kind.__mro__[: kind.__mro__.index(Explorer)] for kind in public if Explorer in getattr(kind, "__mro__", ())
    ]
    overridden = {
        f"{kind.__name__}.{name}"
        for lineage in lineages
        for kind in lineage
        for name, value in vars(kind).items()
        if callable(value) and name[0] == "_" != name[1] and any(name in vars(base) for base in kind.__mro__[1:])
    }
    assert (len(lineages) > 20, overridden) == (True, set())
