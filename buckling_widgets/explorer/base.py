"""The base class: from parameters, `solve` and `draw` it makes a whole widget."""

import base64
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypedDict, TypeVar, cast

import ipywidgets
import traitlets

from ..drawing.canvas import Canvas, Drag
from ..drawing.latex import as_plain, written
from ..drawing.markup import html
from ..drawing.scene import Curve, Plot, Scene
from ..errors import InputError, damaged_link, quoted, suggestion, unknown
from ..files.tables import to_csv
from ..i18n import N_, _
from .control_panel import Buttons, ControlPanel
from .described import describe
from .host import host
from .kept import MOST_KEPT, Kept, Row, curve_rows, keep, with_kept
from .parameters import Field, Parameter, Slider, Typed
from .state import State
from .turns import in_turn

if TYPE_CHECKING:
    import typing_extensions

    from ..drawing.figure import SceneFigure

    R = typing_extensions.TypeVar("R", default=Any)
else:
    R = TypeVar("R")

T = TypeVar("T")
_MOST_KEPT_STATES = 2 * MOST_KEPT

_DOWNLOADS = {
    "svg": (N_("Save SVG"), "image/svg+xml"),
    "png": (N_("Save PNG"), "image/png"),
    "csv": (N_("Save CSV"), "text/csv"),
}


class Keywords(TypedDict, total=False):
    """For type checkers. Each widget adds its parameters."""

    layout: Any


class Explorer(State, ipywidgets.Box, Generic[R]):
    """A widget whose data goes one way: control, trait, `solve`, `result`, `draw`, picture.

    A subclass gives `title`, `question`, `solve` and `draw`, and states its parameters as class attributes, each a
    `Slider`, a `Choice` or a `Switch`. Each becomes a trait, a keyword and a control. `result` is what `solve` last
    returned. The other hooks are optional.
    """

    title: ClassVar[str] = ""
    question: ClassVar[str] = ""
    #: Taller than a screen, so that the controls should stay in sight.
    _long: ClassVar[bool] = False
    _is_linked = False
    #: A control's value is not solved yet.
    _is_waiting = False
    _last: tuple[object, object] | None = None

    if TYPE_CHECKING:

        @property
        def result(self) -> R: ...
    else:
        result = traitlets.Any(read_only=True)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        stated = (item for base in reversed(cls.__mro__) for item in vars(base).items())
        cls._parameters = {name: value for name, value in stated if isinstance(value, Parameter)}
        describe(cls, cls._parameters)

    def __init__(self, **values: Any) -> None:
        self._kept: list[Kept] = []
        self._kept_states: list[Mapping[str, Any]] = []
        for name in values.keys() - self._parameters.keys() - {"layout"}:
            message = _("{widget} has no parameter {name}.").format(widget=type(self).__name__, name=quoted(name))
            raise TypeError(f"{message} {suggestion(name, self._parameters)}")
        given = [name for name in values if name in self._parameters]
        for name in given:
            setattr(self, name, values.pop(name))
        self._put(self._implied(self._parameters, given))
        self._put({"result": self._solved()})
        self._canvas = Canvas(self._scene, partial(self._attempt, self.on_drag)).add_class("bw-canvas")
        buttons = [{label: partial(self._attempt, act) for label, act in row.items()} for row in self.button_rows()]
        self._panel = ControlPanel(self._parameters, partial(self._attempt, self._control_changed), *buttons)
        self._panel.show(self)
        heading = f"<h2>{html(written(_(self.title)))}</h2><p>{html(written(_(self.question)))}</p>"
        stage = self.make_stage(self._canvas)
        children = [ipywidgets.HTML(heading, _dom_classes=("bw-heading",)), self._panel.box, stage]
        super().__init__(children=children, _dom_classes=("bw", "bw-explorer", *["bw-long"] * self._long), **values)
        for part in _parts(self):  # a message from the browser must not fall into the middle of a change
            part.set_state = in_turn(part.set_state)
        self._initial = self._good = self._state()

    # The hooks. `implied_values` is one too.

    def solve(self) -> R:
        """Hook: the result for the present parameters. Raise `InputError` to refuse them with a sentence."""
        raise NotImplementedError

    def draw(self, result: R) -> Scene:
        """Hook: the picture of a result. In a widget of your own, one call of `chart` or of `panels`."""
        raise NotImplementedError

    def on_drag(self, drag: Drag) -> None:
        """Hook: set parameters for a point that was dragged to `drag.x` and `drag.y` in panel `drag.panel`."""

    def on_control(self, values: Mapping[str, Any]) -> None:
        """Hook: take the values that a control, a drag or *Reset* asks for. By default they are set at once."""
        self.set_values(**values)

    def button_rows(self) -> list[Buttons]:
        """Hook: the lines of buttons, each a dict from labels to functions. By default the last line saves files."""
        saving = {_(label): partial(self._download, suffix) for suffix, (label, _type) in _DOWNLOADS.items()}
        return [{_("Keep this curve"): self.keep, _("Reset"): self._reset_clicked}, saving]

    def csv_rows(self) -> Iterable[Row]:
        """Hook: the rows that *Save CSV* writes. By default the curve of the last plot, with those kept."""
        plot = self._plot_with_curve()
        return self._curve_rows(plot, [plot.curve]) if plot and plot.curve else []

    def printed_scene(self) -> Scene:
        """Hook: what `figure` and the saved pictures show. By default what is on the screen."""
        return self._canvas.as_turned()

    def make_stage(self, picture: ipywidgets.Widget) -> ipywidgets.Widget:
        """Hook: the widget beside the controls. It is the picture, or a box that holds it among others."""
        return picture

    def after_draw(self) -> None:
        """Hook: bring what `make_stage` has added into line, after each change."""

    def save_state(self) -> dict[str, Any]:
        """Hook: all that the widget shows, as JSON for a link. Add keys to what the base class gives."""
        values = self._dumped(self._state())
        # A kept curve is stored as the values that drew it.
        kept = [{n: v for n, v in self._dumped(state).items() if v != values[n]} for state in self._kept_states]
        extras = {"kept": kept, "turned": self._canvas.turns()}
        return {"widget": type(self).__name__, "values": values} | {key: v for key, v in extras.items() if v}

    def load_state(self, saved: dict[str, Any] | None) -> None:
        """Hook: go to a saved state, which comes from outside and may hold anything. None undoes a broken one."""
        self._is_linked, self._kept, self._kept_states = saved is not None, [], []
        if saved is None:
            self.set_values(**self._initial)
            return self._redraw()
        values, kept, turned = saved.get("values"), saved.get("kept", []), saved.get("turned", [])
        if not all(isinstance(part, list) for part in (kept, turned)) or len(kept) > _MOST_KEPT_STATES:
            raise damaged_link()
        if not isinstance(values, dict) or not all(isinstance(state, dict) for state in kept):
            raise damaged_link()
        for state in kept:
            self.set_values(**self._loaded(values | state))
            self.keep()
        self.set_values(**self._loaded(values))
        for turn in turned[:8]:
            self._canvas.turn(turn)
        self._redraw()
        self._canvas.poses = self._canvas.turns()
        return None

    # What a user calls.

    @in_turn
    def figure(self) -> "SceneFigure":
        """The present picture as a matplotlib figure."""
        from ..drawing.figure import to_figure  # matplotlib loads only for those who use it

        return to_figure(self.printed_scene(), as_plain(_(self.title)))

    @in_turn
    def keep(self) -> None:
        """Keep the present curve in grey, for comparison."""
        self._kept = keep(self._scene, self._kept)
        self._kept_states = [*(old for old in self._kept_states if old != self._good), self._good][-_MOST_KEPT_STATES:]
        self._redraw()

    @in_turn
    def reset(self) -> None:
        """Go back to the values that the widget was made with, and drop the kept curves."""
        self._reset(lambda values: self.set_values(**values))

    def move_slider(self, name: str, value: float) -> None:
        """Move a slider to its step nearest the value, as `on_drag` will want to."""
        slider = cast(Slider, self._parameters[name])
        nearest = round(round(value / slider.step) * slider.step, 12)
        self.on_control({name: min(max(nearest, slider.min), slider.max)})

    def close(self) -> None:
        """Close the widget and everything in it."""
        for part in _parts(self) if self.comm else ():
            part.close()
        super().close()

    # From a result to the picture.

    def _solved(self) -> R:
        result = self.solve()
        self._scene = self.draw(result)
        return result

    def _taken(self, changed: Collection[str]) -> None:
        self._redraw(changed if all(isinstance(self._parameters[name], Field) for name in changed) else ())

    def _redraw(self, moved: Collection[str] = ()) -> None:
        """`moved` names the numbers that changed, if nothing else did: a slider takes that shorter way."""
        self._canvas.show(with_kept(self._scene, self._kept) if self._kept else self._scene, similar=bool(moved))
        self._panel.show(self, moved)
        self.after_draw()

    def _remembered(self, key: object, solve: Callable[[], T]) -> T:
        """The last solution again, if what it depends on has not changed."""
        if self._last is None or self._last[0] != key:
            self._last = key, solve()
        return cast(T, self._last[1])

    def _plot_with_curve(self) -> Plot | None:
        return next((p for p in reversed(self._scene.panels) if isinstance(p, Plot) and p.curve), None)

    def _curve_rows(self, plot: Plot, curves: list[Curve]) -> Iterable[Row]:
        return curve_rows(plot, curves + [kept.curve for kept in self._kept if kept.key == plot.key])

    def _dumped(self, state: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self._parameters[name].dumped(value) for name, value in state.items()}

    def _loaded(self, stored: dict[str, Any]) -> dict[str, Any]:
        for name in stored.keys() - self._parameters.keys():
            raise unknown(name, self._parameters)
        return {name: self._parameters[name].loaded(value) for name, value in stored.items()}

    # What comes from the browser.

    @in_turn
    def _attempt(self, action: Callable[..., None], *arguments: Any) -> None:
        """What would raise in Python becomes a sentence in the widget."""
        try:
            action(*arguments)
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self._redraw()
        self._panel.say(str(error))

    def _control_changed(self, name: str, value: Any) -> None:
        self.on_control({name: value})
        if isinstance(value, Typed) and not self._is_waiting:  # the old value in another spelling is no change
            self._panel.show(self)

    def _reset_clicked(self) -> None:
        self._reset(self.on_control)

    def _reset(self, take: Callable[[dict[str, Any]], None]) -> None:
        self._kept, self._kept_states = [], []
        self._redraw()
        take({n: v for n, v in self._initial.items() if v is not None or not self._parameters[n].stays_at_hand})

    def _download(self, extension: str) -> None:
        content = to_csv(self.csv_rows()) if extension == "csv" else self.figure().export(extension)
        self._canvas.download(self._file_name(extension), _DOWNLOADS[extension][1], content)

    def _file_name(self, extension: str) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "-", type(self).__name__).lower() + f".{extension}"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)
        if host().saves_outputs:  # a saved notebook shows this picture, and a visitor should not wait for it
            bundle["image/png"] = base64.b64encode(self.figure().export("png")).decode()
        return bundle

    def __repr__(self) -> str:
        changed = (f"{n}={v!r}" for n, v in self._state().items() if v != self._parameters[n].default_value)
        return f"{type(self).__name__}({', '.join(changed)})"


def _parts(widget: Any) -> Iterator[Any]:
    """Every widget that this one is made of."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(part, ipywidgets.Widget):
            yield from _parts(part)
            yield part
