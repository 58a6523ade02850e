"""The one way from a widget's traits to its result: each change is solved once, and taken whole or not at all."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, ClassVar

import traitlets

from .parameters import TRIAL, Parameter
from .turns import TURN, in_turn


class State(traitlets.HasTraits):
    """The traits of an `Explorer`, which gives `_solved` and `_taken`."""

    #: When a frame, readings or a preset named in `_subjects` changes, these parameters go back to their defaults.
    _subjects: ClassVar[tuple[str, ...]] = ()
    _per_subject: ClassVar[tuple[str, ...]] = ()
    _parameters: ClassVar[dict[str, Parameter[Any]]] = {}
    #: The values that `result` belongs to. Empty until the widget is made.
    _good: Mapping[str, Any] = {}
    _given: Collection[str] = ()
    _is_quiet = False

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        """Hook: the values that other parameters take when these have changed, such as those of a preset.

        It is also called as the widget is made, with every name. A value that is given outright always stays.
        """
        is_new = any(name in changed for name in self._subjects)
        return {name: self._parameters[name].default_value for name in self._per_subject if is_new}

    @in_turn
    def set_values(self, **values: Any) -> None:
        """Set several parameters with one solution."""
        self._given, outer = values, self._given
        try:
            with self.hold_trait_notifications():
                for name, value in values.items():
                    self.set_trait(name, value)
        finally:
            self._given = outer

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        with TURN, super().hold_trait_notifications():
            yield

    def notify_change(self, change: Any) -> None:
        if change["name"] in self._parameters or change["name"] == "result":
            if self._is_quiet:
                return
            # Solving comes before the observers, so that they see the new result and never a refused value.
            if self._good and (changed := self._changed()):
                self._update(changed)
        super().notify_change(change)

    def _solved(self) -> Any:
        """The result for the present values."""
        raise NotImplementedError

    def _taken(self, changed: Collection[str]) -> None:
        """Show the values that have just been solved."""
        raise NotImplementedError

    def _state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._parameters}

    def _changed(self) -> list[str]:
        return [name for name, value in self._good.items() if getattr(self, name) != value]

    def _implied(self, changed: Collection[str], given: Collection[str]) -> dict[str, Any]:
        implied = self.implied_values(changed).items()
        return {name: value for name, value in implied if name not in given and value != getattr(self, name)}

    def _update(self, changed: list[str]) -> None:
        before, implied = self._good, self._implied(changed, {*changed, *self._given})
        self._given = ()  # an observer may set more
        try:
            self._put(implied)
            result = self._solved()
        except Exception:
            self._put({name: before[name] for name in (*changed, *implied)})
            raise
        self._good = self._state()
        self._replace_result(result, [*changed, *implied])
        for name in implied:
            self._tell(name, before[name], self._good[name])

    def _replace_result(self, result: Any, changed: Collection[str] = ()) -> None:
        old = self.result  # type: ignore[attr-defined]
        self._put({"result": result})  # the controls may depend on it
        self._taken(changed)
        if not _is_same(result, old):
            self._tell("result", old, result)

    def _put(self, values: Mapping[str, Any]) -> None:
        """Set traits without solving, and without telling their observers."""
        if values:
            self._is_quiet = True
            try:
                with self.cross_validation_lock:
                    for name, value in values.items():
                        self.set_trait(name, value)
            finally:
                self._is_quiet = False

    def _tell(self, name: str, old: Any, new: Any) -> None:
        self.notify_change(traitlets.Bunch(name=name, old=old, new=new, owner=self, type="change"))

    @contextmanager
    def _as_if(self, values: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
        """Within it, this thread alone reads these values, and those that they imply. Gives all of them."""
        trial = dict(values)
        token = TRIAL.set((self, trial))
        try:
            trial |= self._implied(self._changed(), values)
            yield trial
        finally:
            TRIAL.reset(token)


def _is_same(first: Any, second: Any) -> bool:
    """Arrays, and whatever holds them, have no single answer to that."""
    try:
        return first is second or bool(first == second)
    except (TypeError, ValueError):
        return False
