"""The base class: from parameters, `solve` and `draw` it makes a whole widget."""

import base64
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from html import escape
from inspect import Parameter as Argument
from inspect import Signature
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, cast

import ipywidgets
import traitlets

from ..drawing.canvas import Canvas
from ..drawing.scene import Curve, Plot, Scene
from ..errors import InputError, damaged_link, quoted, suggestion, unknown
from ..files.tables import to_csv
from ..i18n import N_, _
from .control_panel import Buttons, ControlPanel
from .host import in_voila
from .kept import MOST_KEPT, Kept, Row, curve_rows, keep, with_kept
from .parameters import Field, Parameter, Typed
from .turns import TURN, in_turn

if TYPE_CHECKING:
    from ..drawing.figure import SceneFigure

T = TypeVar("T")
_MOST_KEPT_STATES = 2 * MOST_KEPT

_DOWNLOADS = {
    "svg": (N_("Save SVG"), "image/svg+xml"),
    "png": (N_("Save PNG"), "image/png"),
    "csv": (N_("Save CSV"), "text/csv"),
}


class Explorer(ipywidgets.Box):
    """A widget whose data goes one way: control, trait, `solve`, `result`, `draw`, canvas.

    A subclass gives `title`, `question`, `solve` and `draw`, and states its parameters as class attributes, each a
    `Slider`. Each becomes a trait, a keyword and a control. `result` is what `solve` last returned.
    """

    title: ClassVar[str] = ""
    question: ClassVar[str] = ""
    #: Taller than a screen, so that the controls should stay in sight.
    _long: ClassVar[bool] = False
    #: When the frame or the readings named in `_subjects` change, these parameters go back to their defaults.
    _subjects: ClassVar[tuple[str, ...]] = ()
    _per_subject: ClassVar[tuple[str, ...]] = ()
    _is_assigning = _is_linked = False
    _last: tuple[object, object] | None = None
    _parameters: ClassVar[dict[str, Parameter[Any]]] = {}

    result = traitlets.Any(read_only=True)

    def __init_subclass__(cls) -> None:
        stated = (item for base in reversed(cls.__mro__) for item in vars(base).items())
        cls._parameters = {name: value for name, value in stated if isinstance(value, Parameter)}
        if cls.__init__ is Explorer.__init__:  # so that help() and completion show the keywords
            defaults = {name: parameter.default_value for name, parameter in cls._parameters.items()}
            cls.__signature__ = Signature([Argument(n, Argument.KEYWORD_ONLY, default=d) for n, d in defaults.items()])

    def __init__(self, **values: Any) -> None:
        self._good: dict[str, Any] = {}
        self._kept: list[Kept] = []
        self._kept_states: list[dict[str, Any]] = []
        for name in values.keys() - self._parameters.keys() - {"layout"}:
            message = _("{widget} has no parameter {name}.").format(widget=type(self).__name__, name=quoted(name))
            raise TypeError(f"{message} {suggestion(name, self._parameters)}")
        given = values.keys() & self._parameters.keys()
        for name in given:
            setattr(self, name, values.pop(name))
        self._trait_values.update({n: v for n, v in self._subject_defaults(self._state()).items() if n not in given})
        self.set_trait("result", self.solve())
        self._scene = self.draw(self.result)
        self._canvas = Canvas(self._scene, partial(self._attempt, self._pointed)).add_class("bw-canvas")
        self._panel = ControlPanel(self._parameters, partial(self._attempt, self._control_changed), *self._buttons())
        self._panel.show(self)
        heading = f"<h2>{escape(_(self.title))}</h2><p>{escape(_(self.question))}</p>"
        children = [ipywidgets.HTML(heading, _dom_classes=("bw-heading",)), self._panel.box, self._stage()]
        super().__init__(children, _dom_classes=("bw", "bw-explorer", *["bw-long"] * self._long), **values)
        for part in _parts(self):  # a message from the browser must not fall into the middle of a change
            part.set_state = in_turn(part.set_state)
        self._initial = self._good = self._state()

    # What a subclass gives.

    def solve(self) -> Any:
        """The result for the present parameters: one call into the mechanics."""
        raise NotImplementedError

    def draw(self, result: Any) -> Scene:
        """The picture of a result: in a widget of your own, one call of `chart`."""
        raise NotImplementedError

    def _drag(self, panel: int, to: complex) -> None:
        """Set the parameters for a handle that was dragged to a point of a panel."""

    def _drag_named(self, name: str, to: complex) -> None:
        """The same for a handle that has a name."""

    def _subject_defaults(self, state: dict[str, Any]) -> dict[str, Any]:
        """What the other parameters become when the subject changes to that of this state."""
        return {name: self._parameters[name].default_value for name in self._per_subject}

    def _buttons(self) -> list[Buttons]:
        """The lines of buttons."""
        actions = {_("Keep this curve"): self.keep, _("Reset"): self._reset_clicked}
        return [actions, {_(label): partial(self._download, suffix) for suffix, (label, _type) in _DOWNLOADS.items()}]

    def _stage(self) -> Any:
        """What stands beside the controls."""
        return self._canvas

    def _still_scene(self) -> Scene:
        """What `figure` shows."""
        return self._canvas.as_turned()

    def _rows(self) -> Iterable[Row]:
        """The table to save as CSV: by default the curve of the last plot, with those kept."""
        plot = next(panel for panel in reversed(self._scene.panels) if isinstance(panel, Plot) and panel.curve)
        return curve_rows(plot, self._curves(plot) + [kept.curve for kept in self._kept if kept.key == plot.key])

    def _curves(self, plot: Plot) -> list[Curve]:
        return [plot.curve] if plot.curve else []

    def _remembered(self, key: object, solve: Callable[[], T]) -> T:
        """The last solution again, if what it depends on has not changed."""
        if self._last is None or self._last[0] != key:
            self._last = key, solve()
        return cast(T, self._last[1])

    # What a user calls.

    @in_turn
    def figure(self) -> "SceneFigure":
        """The present picture as a matplotlib figure."""
        from ..drawing.figure import to_figure  # matplotlib loads only for those who use it

        return to_figure(self._still_scene(), _(self.title))

    @in_turn
    def keep(self) -> None:
        """Keep the present curve in grey, for comparison."""
        self._kept = keep(self._scene, self._kept)
        self._kept_states = [*(old for old in self._kept_states if old != self._good), self._good][-_MOST_KEPT_STATES:]
        self._show()

    @in_turn
    def reset(self) -> None:
        """Go back to the values that the widget was made with, and drop the kept curves."""
        self._kept, self._kept_states = [], []
        self._assign(self._initial_values())
        self._show()

    def close(self) -> None:
        """Close the widget and everything in it."""
        for part in _parts(self) if self.comm else ():
            part.close()
        super().close()

    # The one way from a trait to the picture.

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        with TURN, super().hold_trait_notifications():
            yield

    def notify_change(self, change: Any) -> None:
        # Solving comes before the observers, so that they see the new result and never a refused value.
        if change["name"] in self._parameters and self._good and (state := self._state()) != self._good:
            if not self._is_assigning and any(state[name] != self._good[name] for name in self._subjects):
                # One that was set along with the subject stays.
                stale = {n: value for n, value in self._subject_defaults(state).items() if state[n] == self._good[n]}
                self._trait_values.update(stale)
                state |= stale
            try:
                result = self.solve()
                self._scene = self.draw(result)
            except Exception:
                self._trait_values.update(self._good)
                raise
            changed = [name for name, value in state.items() if value != self._good[name]]
            only_numbers = all(isinstance(self._parameters[name], Field) for name in changed)
            self._good = state
            old, self._trait_values["result"] = self.result, result  # the controls may depend on it
            self._show(moved=changed if only_numbers else ())
            if not _is_same(result, old):
                self._notify_trait("result", old, result)
        super().notify_change(change)

    def _state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._parameters}

    def _completed(self, values: dict[str, Any]) -> dict[str, Any]:
        """With the defaults that a new subject among them brings."""
        present = self._state()
        if any(present[name] != values.get(name, present[name]) for name in self._subjects):
            return self._subject_defaults(present | values) | values
        return values

    @in_turn
    def _assign(self, values: dict[str, Any]) -> None:
        """Set several parameters with one solution."""
        values, self._is_assigning = self._completed(values), True
        try:
            with self.hold_trait_notifications():
                for name, value in values.items():
                    setattr(self, name, value)
        finally:
            self._is_assigning = False

    def _initial_values(self) -> dict[str, Any]:
        initial = self._initial.items()
        return {name: value for name, value in initial if value is not None or not self._parameters[name].stays_at_hand}

    def _show(self, moved: Collection[str] = ()) -> None:
        """`moved` names the numbers that changed, if nothing else did: a slider takes that shorter way."""
        self._canvas.show(with_kept(self._scene, self._kept) if self._kept else self._scene, similar=bool(moved))
        self._panel.show(self, moved)

    # The state in a link.

    def _saved(self) -> dict[str, Any]:
        """All that the widget shows, as JSON. A kept curve is stored as the values that drew it."""
        values = self._dumped(self._present())
        kept = [{n: v for n, v in self._dumped(state).items() if v != values[n]} for state in self._kept_states]
        extras = {"kept": kept, "turned": self._canvas.turns()}
        return {"widget": type(self).__name__, "values": values} | {key: v for key, v in extras.items() if v}

    def _present(self) -> dict[str, Any]:
        """The values that the controls show."""
        return self._state()

    def _dumped(self, state: dict[str, Any]) -> dict[str, Any]:
        return {name: self._parameters[name].dumped(value) for name, value in state.items()}

    def _load_state(self, saved: dict[str, Any]) -> None:
        """Go to a saved state. It comes from outside, so it passes every check that a typed value does."""
        values, kept, turned = saved.get("values"), saved.get("kept", []), saved.get("turned", [])
        if not all(isinstance(part, list) for part in (kept, turned)) or len(kept) > _MOST_KEPT_STATES:
            raise damaged_link()
        if not isinstance(values, dict) or not all(isinstance(state, dict) for state in kept):
            raise damaged_link()
        self._is_linked, self._kept, self._kept_states = True, [], []
        for state in kept:
            self._assign(self._loaded(values | state))
            self.keep()
        self._assign(self._loaded(values))
        for turn in turned[:8]:
            self._canvas.turn(turn)
        self._show()
        self._canvas.poses = self._canvas.turns()

    def _loaded(self, stored: dict[str, Any]) -> dict[str, Any]:
        for name in stored.keys() - self._parameters.keys():
            raise unknown(name, self._parameters)
        return {name: self._parameters[name].loaded(value) for name, value in stored.items()}

    def _unload_state(self) -> None:
        """Undo `_load_state`, for a link that turns out to be broken."""
        self._is_linked = False
        self._assign(self._initial)
        self.reset()

    # What comes from the browser.

    @in_turn
    def _attempt(self, action: Callable[..., None], *arguments: Any) -> None:
        """What would raise in Python becomes a sentence in the widget."""
        try:
            action(*arguments)
        except InputError as error:
            self._refuse(error)

    def _pointed(self, panel: int, at: complex, handle: str) -> None:
        if handle:
            self._drag_named(handle, at)
        else:
            self._drag(panel, at)

    def _control_changed(self, name: str, value: Any) -> None:
        setattr(self, name, value)
        if isinstance(value, Typed):  # it may be the old value in another spelling, which is no change
            self._panel.show(self)

    def _reset_clicked(self) -> None:
        self.reset()

    def _refuse(self, error: InputError) -> None:
        self._show()
        self._panel.say(str(error))

    def _slide(self, name: str, value: float) -> None:
        """Move a slider to its step nearest the value."""
        slider: Any = self._parameters[name]
        setattr(self, name, min(max(round(round(value / slider.step) * slider.step, 12), slider.min), slider.max))

    def _download(self, extension: str) -> None:
        content = to_csv(self._rows()) if extension == "csv" else self.figure().export(extension)
        self._canvas.download(self._file_name(extension), _DOWNLOADS[extension][1], content)

    def _file_name(self, extension: str) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "-", type(self).__name__).lower() + f".{extension}"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)
        # A saved notebook shows this picture. Voila saves none, and its visitors should not wait for it.
        if not in_voila():
            bundle["image/png"] = base64.b64encode(self.figure().export("png")).decode()
        return bundle

    def __repr__(self) -> str:
        changed = (f"{n}={v!r}" for n, v in self._state().items() if v != self._parameters[n].default_value)
        return f"{type(self).__name__}({', '.join(changed)})"


def _is_same(first: Any, second: Any) -> bool:
    """Arrays, and whatever holds them, have no single answer to that."""
    try:
        return first is second or bool(first == second)
    except (TypeError, ValueError):
        return False


def _parts(widget: Any) -> Iterator[Any]:
    """Every widget that this one is made of."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(part, ipywidgets.Widget):
            yield from _parts(part)
            yield part
