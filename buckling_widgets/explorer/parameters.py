"""Parameters: traits that check their own values and make their own controls."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any, TypedDict, TypeVar, Unpack

import ipywidgets
import numpy as np
import traitlets

from ..drawing.latex import as_plain, written
from ..drawing.markup import html
from ..errors import InputError, not_a_number, quoted, unknown
from ..files.quantities import read_typed
from ..i18n import _, as_meant, format_quantity, with_decimal_mark
from .exact_slider import ExactSlider, steps
from .host import host
from .turns import in_turn

T = TypeVar("T")
Changed = Callable[[Any], None]

# Traits are in SI units; their controls show these.
_SI_PER_UNIT = {"mm": 1e-3, "cm²": 1e-4, "cm⁴": 1e-8, "kN": 1e3, "kN·m²": 1e3, "°": math.pi / 180}
_SI_PER_UNIT |= {"kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
_SI_UNITS = {"mm": "m", "cm²": "m²", "cm⁴": "m⁴", "kN": "N", "kN·m²": "N·m²", "°": "rad"}
_SI_UNITS |= dict.fromkeys(("kPa", "MPa", "GPa"), "Pa")
#: A widget, and the values that this thread reads in place of its traits.
TRIAL: ContextVar[tuple[object, Mapping[str, Any]] | None] = ContextVar("trial", default=None)


class ParameterError(InputError, traitlets.TraitError):
    """A bad value for a trait. traitlets undoes a batch of changes only for its own kind of error."""


class TooLargeToStoreError(Exception):
    """A value is more than a link or a page's state can hold."""


@dataclass(frozen=True)
class Typed:
    """Text typed into a control, which is in the control's unit unless it names another."""

    text: str


class Look(TypedDict, total=False):
    """How a parameter is offered. The label is marked with N_, and may hold symbols: "Length $L$"."""

    label: str
    unit: str
    #: What it means, for `help()`, where the label does not say enough. The unit and the range are added.
    help: str
    #: Under "More settings".
    folded: bool
    #: Stays on the screen of a phone while the picture scrolls.
    main: bool
    #: Shares its line with another.
    half: bool
    #: Given the widget, whether the parameter matters at present. It may look at choices, not at numbers.
    when: Callable[[Any], bool]


@dataclass(frozen=True)
class Control:
    """A parameter's control, and the function that makes it show a value for a given widget."""

    widget: Any
    show: Callable[[Any, Any], None]


class Parameter(traitlets.TraitType[T, Any]):
    """One input of a widget."""

    #: Reset does not take a value of this kind away, if the widget was made without one.
    stays_at_hand = False

    def __init__(self, default: T, **look: Unpack[Look]) -> None:
        super().__init__(default)
        self.look = look
        self.unit = look.get("unit", "")
        self.scale = _SI_PER_UNIT.get(self.unit, 1.0)

    def get(self, owner: Any, cls: Any = None) -> Any:
        trial = TRIAL.get()
        if trial and trial[0] is owner and (name := self.name or "") in trial[1]:
            return trial[1][name]
        return super().get(owner, cls)

    @in_turn
    def set(self, owner: Any, value: Any) -> None:
        super().set(owner, value)

    def validate(self, _owner: Any, value: Any) -> T:
        try:
            return self.check(value)
        except InputError as error:
            label = as_plain(_(self.look["label"])) if "label" in self.look else self.name
            raise ParameterError(f"{label}: {error}") from None

    def check(self, value: Any) -> T:
        """The value in its proper form, or InputError."""
        raise NotImplementedError

    def control(self, changed: Changed) -> Control:
        """Make the control, which calls `changed` with each new value."""
        raise NotImplementedError

    def meaning(self) -> str:
        """For `help()`, in English."""
        words = self.look.get("help") or self.look.get("label", "").replace("$", "")
        return ". ".join(filter(None, [words.rstrip("."), self.allowed()])) + "."

    def allowed(self) -> str:
        """The values that it takes, in words."""
        return ""

    def dumped(self, value: T) -> Any:
        """The value as JSON, for a link."""
        return value

    def loaded(self, stored: Any) -> Any:
        """What to set for a link's JSON, which may be anything."""
        return stored

    def _description(self, unit: str = "") -> dict[str, Any]:
        label = html(written(_(self.look.get("label", self.name or ""))))
        text = f"<span>{label}</span><span class='bw-unit'>{escape(unit)}</span>" if unit else f"<span>{label}</span>"
        return {"description": text, "description_allow_html": True}


class Field(Parameter[float]):
    """A number that is typed."""

    def __init__(self, default: float, low: float, high: float, **look: Unpack[Look]) -> None:
        self.min, self.max = low, high
        super().__init__(default, **look)

    def check(self, value: Any) -> float:
        typed = isinstance(value, Typed)
        if typed:
            value = _tidy(read_typed(as_meant(value.text), self.unit) * self.scale)
        if not _is_real(value) or value != value:
            raise not_a_number(value)
        # The slack is for the rounding in a change of unit.
        if not self.min - 1e-12 * abs(self.min) <= value <= self.max + 1e-12 * abs(self.max):
            low, high = (self.spell(limit) if typed else f"{limit:.5g}" for limit in (self.min, self.max))
            raise InputError(_("give a value from {low} to {high}.").format(low=low, high=high))
        return min(max(float(value), self.min), self.max)

    def allowed(self) -> str:
        limits = f"From {self.min:.4g}" + f" to {self.max:.4g}" * (self.max < 1e30)
        return f"{limits} {_SI_UNITS.get(self.unit, self.unit)}".strip()

    def spell(self, value: float) -> str:
        """A value as the control shows it."""
        return format_quantity(value / self.scale, self.unit)

    def control(self, changed: Changed) -> Control:
        # Not a number box, in which the browser drops a decimal comma and makes 63 of "6,3".
        widget = ipywidgets.Text(continuous_update=False, **self._description(self.unit and f" ({self.unit})"))
        widget.observe(lambda change: changed(Typed(change["new"])), "value")
        return Control(widget, lambda value, _owner: _assign(widget, with_decimal_mark(f"{value / self.scale:.10g}")))


class Slider(Field):
    """A parameter of an `Explorer`: a number on a slider, which can be typed over its readout too.

    Args:
        default: in SI units, as are `low`, `high` and `step`.
        **look: `label`, in which LaTeX between dollar signs is set; `unit`; `help`, for `help()`;
            `folded=True` to put it under *More settings*;
            `main=True` to keep it in reach on a phone. The control converts to mm, cm², cm⁴, kN, kN·m², kPa, MPa, GPa
            and °. Any other unit is only shown.

    Example:
        >>> from buckling_widgets import Slider
        >>> Slider(0.2, 0.1, 0.5, 0.01, label="Depth $h$", unit="mm").meaning()
        'Depth h. From 0.1 to 0.5 m.'
    """

    def __init__(self, default: float, low: float, high: float, step: float, **look: Unpack[Look]) -> None:
        self.step = step
        super().__init__(default, low, high, **look)

    def control(self, changed: Changed) -> Control:
        low, high, step = (_tidy(value / self.scale) for value in (self.min, self.max, self.step))
        unit = self.unit if self.unit in ("", "°") else " " + self.unit
        widget = _unechoed(ipywidgets.FloatSlider(min=low, max=high, **steps(step, low), **self._description(unit)))
        # The browser sums steps from the low end, and so reports a zero in mid-range as 1e-14.
        slider = ExactSlider(widget, lambda value: changed(_tidy(round(value, 10) * self.scale)))

        def show(value: float, _owner: Any) -> None:
            if abs(widget.value - (shown := _tidy(value / self.scale))) > 1e-9:
                slider.show(shown, step)

        return Control(widget, show)


class FittedSlider(Field):
    """A slider from 0 that suits the present frame: `fit(widget)` gives the value to show, the end and the step.

    With a default of None, the widget picks the value until one is set.
    """

    def __init__(
        self, default: Any, high: float, fit: Callable[[Any], tuple[float, float, float]], **look: Unpack[Look]
    ) -> None:
        self.fit = fit
        super().__init__(default, 0.0, high, **look)
        self.allow_none = default is None

    def control(self, changed: Changed) -> Control:
        widget = _unechoed(ipywidgets.FloatSlider(**self._description()))
        slider = ExactSlider(widget, lambda value: changed(_tidy(value)))

        def show(_value: float | None, owner: Any) -> None:
            value, end, step = self.fit(owner)
            if math.isclose(value, widget.value):  # sent back with other last digits, it would pull a moving knob back
                value = widget.value
            with widget.hold_sync():
                widget.max = max(end, value)
                slider.show(value, step)

        return Control(widget, show)


class Count(Parameter[int]):
    """A whole number on a slider. As in a FittedSlider, `fit(widget)` may give the value to show and the end."""

    def __init__(
        self,
        default: Any,
        low: int,
        high: int,
        fit: Callable[[Any], tuple[int, int]] | None = None,
        **look: Unpack[Look],
    ) -> None:
        self.min, self.max, self.fit = low, high, fit
        super().__init__(default, **look)
        self.allow_none = default is None

    def allowed(self) -> str:
        return f"A whole number from {self.min} to {self.max}"

    def check(self, value: Any) -> int:
        if isinstance(value, Typed):
            value = read_typed(value.text, "")
        if not _is_real(value) or value not in range(self.min, self.max + 1):
            raise InputError(_("give a whole number from {low} to {high}.").format(low=self.min, high=self.max))
        return int(value)

    def control(self, changed: Changed) -> Control:
        widget = _unechoed(ipywidgets.IntSlider(min=self.min, max=self.max, **self._description()))
        widget.observe(lambda change: changed(change["new"]), "value")

        def show(value: int, owner: Any) -> None:
            if self.fit:
                value, widget.max = self.fit(owner)
            _assign(widget, value)

        return Control(widget, show)


class Numbered(Count):
    """One of several titles by its number from 1, or 0 for `whole`, in a drop-down list. All are marked with N_."""

    def __init__(self, whole: str, titles: Sequence[str], **look: Unpack[Look]) -> None:
        self.whole, self.titles = whole, titles
        super().__init__(0, 0, len(titles), **look)

    def control(self, changed: Changed) -> Control:
        options = [(_(self.whole), 0), *((f"{k}. {_(title)}", k) for k, title in enumerate(self.titles, 1))]
        widget = ipywidgets.Dropdown(options=options, **self._description())
        widget.observe(lambda change: changed(change["new"]), "value")
        return Control(widget, lambda value, _owner: _assign(widget, value))


class Stops(Field):
    """A number on a slider with uneven stops. From Python it takes any value between them."""

    def __init__(
        self, default: float, stops: Sequence[float], name: Callable[[float], str], **look: Unpack[Look]
    ) -> None:
        self.stops, self._name_of = stops, name
        super().__init__(default, min(stops), max(stops), **look)

    def spell(self, value: float) -> str:
        return self._name_of(value)

    def control(self, changed: Changed) -> Control:
        widget = ipywidgets.SelectionSlider(options=self._options(self.stops), **self._description())
        _unechoed(widget, "index")
        widget.observe(lambda change: changed(change["new"]), "value")

        def show(value: float, _owner: Any) -> None:
            if widget.value != value:
                count = len(widget.options)
                with widget.hold_sync():
                    _offer(widget, self._options({*self.stops, value}), value)
                    if widget.index >= count:  # the browser would stop the knob at the old end, and report that
                        widget.send_state("_options_labels")

        return Control(widget, show)

    def _options(self, values: Iterable[float]) -> tuple[tuple[str, float], ...]:
        return tuple((self.spell(value), value) for value in sorted(values))


class _Options(Parameter[T]):
    """`options` maps the keys that Python uses to labels marked with N_. `offers(widget, key)` narrows them."""

    def __init__(
        self,
        default: T,
        options: Mapping[str, str] | Iterable[str],
        offers: Callable[[Any, str], bool] | None = None,
        **look: Unpack[Look],
    ) -> None:
        self.options = dict(options) if isinstance(options, Mapping) else {key: str(key) for key in options}
        self.offers = offers or (lambda _owner, _key: True)
        super().__init__(default, **look)

    def allowed(self) -> str:
        keys = [repr(key) for key in self.options]
        return "Of " + ", ".join(keys if len(keys) < 16 else [*keys[:8], "…", keys[-1]])

    def _key(self, value: Any) -> str:
        """Letter case and spaces are forgiven, so "heb200" is "HEB 200"."""
        wanted = str(value).replace(" ", "").casefold()
        for key in self.options:
            if str(key).replace(" ", "").casefold() == wanted:
                return key
        raise unknown(value, map(str, self.options))


class Choice(_Options[str]):
    """A parameter of an `Explorer`: one of several words, in a drop-down list. Case and spaces are forgiven.

    Args:
        default: one of the options.
        options: the words, or a dict from each to the label that the list shows.
        offers: given the widget and a word, whether the list holds it at present.
        **look: as for a `Slider`.

    Example:
        >>> from buckling_widgets import Choice
        >>> Choice("pinned", ["pinned", "fixed"], label="Ends").meaning()
        "Ends. Of 'pinned', 'fixed'."
    """

    def check(self, value: Any) -> str:
        return self._key(value)

    def control(self, changed: Changed) -> Control:
        labelled = tuple((as_plain(_(label)), key) for key, label in self.options.items())
        widget = ipywidgets.Dropdown(options=labelled, **self._description())
        widget.observe(lambda change: changed(change["new"]), "value")

        def show(value: str, owner: Any) -> None:
            _offer(widget, tuple(option for option in labelled if self.offers(owner, option[1])), value)

        return Control(widget, show)


class Switch(Parameter[bool]):
    """A parameter of an `Explorer`: True or False, as a check box.

    Args:
        default: True or False.
        **look: as for a `Slider`.

    Example:
        >>> from buckling_widgets import Switch
        >>> Switch(False, label="Show the modes").meaning()
        'Show the modes. True or False.'
    """

    def allowed(self) -> str:
        return "True or False"

    def check(self, value: Any) -> bool:
        if not isinstance(value, bool | np.bool_):
            raise InputError(_("give True or False, not {value}.").format(value=quoted(value)))
        return bool(value)

    def control(self, changed: Changed) -> Control:
        box = ipywidgets.Checkbox(indent=False, **self._description())
        box.observe(lambda change: changed(change["new"]), "value")
        return Control(group([box], "bw-checks"), lambda value, _owner: _assign(box, value))


class Pick(Parameter[str | None]):
    """One of the user's own names, or None for the widget's choice.

    `names(widget)` gives them, alone or each with its label, and the one in use.
    """

    def __init__(self, names: Callable[[Any], tuple[Iterable[str], str | None]], **look: Unpack[Look]) -> None:
        self.names = names
        super().__init__(None, **look)

    def check(self, value: Any) -> str | None:
        return None if value is None else str(value)

    def control(self, changed: Changed) -> Control:
        widget = ipywidgets.Dropdown(**self._description())
        widget.observe(lambda change: changed(change["new"]), "value")

        def show(_value: str | None, owner: Any) -> None:
            names, used = self.names(owner)
            _offer(widget, tuple((names[name] if isinstance(names, dict) else name, name) for name in names), used)

        return Control(widget, show)


class Checks(_Options[tuple[str, ...]]):
    """Any of several, as check boxes."""

    def check(self, value: Any) -> tuple[str, ...]:
        values = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        chosen = {self._key(item) for item in values}
        return tuple(key for key in self.options if key in chosen)

    def control(self, changed: Changed) -> Control:
        boxes = {key: ipywidgets.Checkbox(description=_(label), indent=False) for key, label in self.options.items()}
        for box in boxes.values():
            box.observe(lambda _change: changed([key for key in boxes if boxes[key].value]), "value")

        def show(value: tuple[str, ...], owner: Any) -> None:
            for key, box in boxes.items():
                _assign(box, key in value)
                set_visible(box, self.offers(owner, key))

        return Control(group([ipywidgets.Label(_(self.look["label"])), *boxes.values()], "bw-checks"), show)


def only_for(name: str, *values: str) -> Callable[[Any], bool]:
    """A `when` that holds while another parameter has one of these values."""
    return lambda owner: getattr(owner, name) in values


def group(children: Sequence[Any], *classes: str) -> Any:
    """Controls that flow in lines."""
    return ipywidgets.Box(children, _dom_classes=("bw-group", *classes))


def set_visible(widget: Any, visible: bool) -> None:
    """Show or hide a widget."""
    if (widget.layout.display is None) != visible:
        widget.layout.display = None if visible else "none"


def _unechoed(slider: Any, trait: str = "value") -> Any:
    """The echo of each move keeps other windows on the same kernel in step. Where there are none, it need not wait."""
    setattr(slider, f"_{trait}_metadata", {"echo_update": host().has_several_windows})
    return slider


def _is_real(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _tidy(value: float) -> float:
    return float(f"{value:.13g}")


def _assign(widget: Any, value: Any) -> None:
    if widget.value != value:
        widget.value = value


def _offer(widget: Any, options: tuple[tuple[str, Any], ...], value: Any) -> None:
    if widget.options != options:
        with widget.hold_sync():
            widget.options = options
            widget.value = value
    _assign(widget, value)
