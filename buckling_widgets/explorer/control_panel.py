"""The panel of controls and buttons beside a widget's picture."""

from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext
from functools import partial
from html import escape
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..drawing.assets import static
from ..drawing.moves import skip_stale_moves
from ..i18n import _, language
from .exact_slider import send_value_last
from .parameters import Count, Field, Parameter, Typed, group, set_visible
from .turns import in_turn

#: One line of buttons: each label with its action.
Buttons = Mapping[str, Callable[[], None]]
_SLIDERS = ipywidgets.FloatSlider, ipywidgets.IntSlider, ipywidgets.SelectionSlider


class ControlPanel:
    """A control for each parameter, a place for one sentence, and a line for each set of buttons."""

    def __init__(
        self,
        parameters: Mapping[str, Parameter[Any]],
        changed: Callable[[str, Any], None],
        *buttons: Buttons,
    ) -> None:
        self._parameters, self._changed = parameters, changed
        self._showing = False
        self._controls = {name: p.control(partial(self._moved, name)) for name, p in parameters.items()}
        in_sight: list[Any] = []
        folded: list[Any] = []
        for name, control in self._controls.items():
            look = parameters[name].look
            control.widget.add_class(f"bw-for-{name}")
            for flag in ("half", "main"):
                if look.get(flag):
                    control.widget.add_class(f"bw-{flag}")
            (folded if look.get("folded") else in_sight).append(control.widget)
        self._message = ipywidgets.HTML(_dom_classes=("bw-message",))
        self.say("")
        self._fold = _Fold(folded)
        lines = [button_line(line) for line in buttons]
        sliders = [control.widget for control in self._controls.values() if isinstance(control.widget, _SLIDERS)]
        for slider in sliders:
            skip_stale_moves(slider)
            send_value_last(slider)
        ids = [slider.model_id for slider in sliders]
        typing = _Typing(decimal_mark=language().decimal_mark, sliders=ids, _dom_classes=("bw-unseen",))
        typing.on_msg(self._typed)
        self.box = group([*in_sight, self._fold.button, self._fold.box, self._message, *lines, typing], "bw-controls")

    def show(self, owner: Any, only: Collection[str] = ()) -> None:
        """Bring all the controls, or only some, into line with the widget's traits, and clear the message."""
        self._showing = True
        try:
            for name in only or self._controls:
                control, when = self._controls[name], self._parameters[name].look.get("when")
                set_visible(control.widget, not when or when(owner))
                # In a message of its own, a slider's new step or end would make the browser report the old value.
                with control.widget.hold_sync() if isinstance(control.widget, _SLIDERS) else nullcontext():
                    control.show(getattr(owner, name), owner)
        finally:
            self._showing = False
        if not only:
            self._fold.update()
        if self._message.value:
            self.say("")

    def say(self, message: str) -> None:
        """Show one sentence, or none."""
        self._message.value = f"<p class='bw-warning' role='alert'>{escape(message)}</p>" if message else ""
        set_visible(self._message, bool(message))

    @in_turn
    def _typed(self, _widget: Any, content: Any, _buffers: Any) -> None:
        match content:
            case {"name": str(name), "text": str(text)} if isinstance(self._parameters.get(name), Field | Count):
                self._changed(name, Typed(text))
            case {"name": str(name), "key": "End"} if name in self._controls:
                slider = self._controls[name].widget
                if isinstance(slider, ipywidgets.SelectionSlider):
                    slider.index = len(slider.options) - 1
                elif hasattr(slider, "max"):
                    slider.value = slider.max

    @in_turn
    def _moved(self, name: str, value: Any) -> None:
        if not self._showing:
            self._changed(name, value)


class _Typing(anywidget.AnyWidget):
    """Shows nothing, and reports what is typed over the sliders' numbers. It also names and styles the controls."""

    _esm = static("typing.js", __file__)
    _css = static("controls.css", __file__)
    decimal_mark = traitlets.Unicode().tag(sync=True)
    #: The ids of the models whose moves are sent ahead.
    sliders = traitlets.List(traitlets.Unicode()).tag(sync=True)


class _Fold:
    """Controls behind a button that carries words: an accordion's arrow comes from an icon font on a CDN."""

    def __init__(self, widgets: list[Any]) -> None:
        self._open = False
        self.box = group(widgets)
        self.button = _button("", self._toggle).add_class("bw-fold")

    def update(self) -> None:
        wanted = any(widget.layout.display is None for widget in self.box.children)
        self.button.description = _("▾ Fewer settings") if self._open else _("▸ More settings")
        set_visible(self.button, wanted)
        set_visible(self.box, wanted and self._open)

    def _toggle(self) -> None:
        self._open = not self._open
        self.update()


def button_line(buttons: Buttons) -> Any:
    """Buttons side by side."""
    return group([_button(*item) for item in buttons.items()], "bw-buttons")


def _button(label: str, action: Callable[[], None]) -> Any:
    button = ipywidgets.Button(description=label)
    button.on_click(lambda _button: in_turn(action)())
    return button
