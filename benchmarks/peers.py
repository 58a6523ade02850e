"""What the widgets are measured against. The benchmark's notebooks import this."""

import ipywidgets


def bare_label():
    """The floor: one slider and one line of HTML."""
    slider, label = ipywidgets.FloatSlider(0.75, min=0, max=1, step=0.01), ipywidgets.HTML("0.75")
    slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
    return ipywidgets.VBox([slider, label.add_class("answer")])


def pyplot_interact(kind, name):
    """The usual way: `interact` and pyplot, drawing the widget's lines and labels, less its symbols."""
    import matplotlib.pyplot as plt
    import numpy as np

    from buckling_widgets.drawing.scene import Label, Path, Plot
    from buckling_widgets.drawing.text import plain

    widget, slider = kind(), getattr(kind, name)
    widget.close()  # it only supplies the lines, and must send nothing

    def draw(value):
        setattr(widget, name, value)
        panels = widget.draw(widget.result).panels
        _, all_axes = plt.subplots(1, len(panels), figsize=(8.9, 3.9), dpi=100)
        for axes, panel in zip(all_axes, panels, strict=True):
            for mark in panel.marks:
                if isinstance(mark, Path) and np.ndim(mark.points) == 1:
                    axes.plot(mark.points.real, mark.points.imag)
                elif isinstance(mark, Label):
                    axes.text(mark.at[0].real, mark.at[0].imag, plain(mark.text))
            if isinstance(panel, Plot):
                axes.set(xlim=(panel.x.low, panel.x.high), xlabel=plain(panel.x.title))
                axes.set(ylim=(panel.y.low, panel.y.high), ylabel=plain(panel.y.title))
            else:
                axes.set_axis_off()
        plt.show()

    control = ipywidgets.FloatSlider(slider.default_value, min=slider.min, max=slider.max, step=slider.step)
    ipywidgets.interact(draw, value=control).widget.out.add_class("answer")
