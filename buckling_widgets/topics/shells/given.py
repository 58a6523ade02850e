"""From a `Plate`, a `Cylinder` or a `WingBox`, in its own units, to the parameters of its widget, in SI."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from ...errors import InputError, quoted, unknown
from ...explorer.base import Explorer
from ...i18n import _, format_number, format_quantity
from ...mechanics.shells.cylinder import Cylinder
from ...mechanics.shells.plate import Plate
from ...mechanics.shells.wing_box import WingBox

Structure = TypeVar("Structure", Plate, Cylinder, WingBox)
_MOST_IN_MPA, _LEAST_IN_PA = 1e7, 1e8  # of E


class Size(NamedTuple):
    """The structure's attribute `name`, in `unit`. It is `per` where the parameter is 1."""

    name: str
    per: float = 1
    unit: str = ""


class Units(NamedTuple):
    """Those of a structure, with how many of each make a metre and a pascal."""

    of_length: str
    per_metre: float
    of_stress: str
    per_pascal: float

    def length(self, name: str) -> Size:
        return Size(name, self.per_metre, self.of_length)


_UNITS = {"mm": Units("mm", 1e3, "MPa", 1e-6), "m": Units("m", 1, "Pa", 1)}
#: For each parameter that a structure sets, the size behind it or else the word to take.
Sources = Mapping[str, Size | str]


def with_structure(
    widget: type[Explorer[Any]],
    kind: type[Structure],
    sources: Callable[[Structure, Units], Sources],
    structure: Structure | None,
    units: str | None,
    keywords: Mapping[str, Any],
) -> dict[str, Any]:
    """The keywords, and the structure's values for the parameters that they leave out."""
    if structure is None:
        if units is not None:
            message = _("units is only for a {kind} given as the first argument. Keywords are always in SI units.")
            raise InputError(message.format(kind=kind.__name__))
        return dict(keywords)
    if not isinstance(structure, kind):
        message = _("The first argument of {widget} must be a {kind}, not {value}.")
        raise InputError(message.format(widget=widget.__name__, kind=kind.__name__, value=quoted(structure)))
    own = _units(structure.E, units)
    found = {**sources(structure, own), "modulus": Size("E", own.per_pascal, own.of_stress), "poisson": Size("nu")}
    taken = {
        name: source if isinstance(source, str) else _value(widget, name, structure, source)
        for name, source in found.items()
        if name not in keywords
    }
    return {**taken, **keywords}


def _units(E: float, units: str | None) -> Units:
    if units is None:
        if _MOST_IN_MPA <= E < _LEAST_IN_PA:
            message = _(
                'E = {E} does not tell the units. Add units="mm" for N, mm and MPa, or units="m" for N, m and Pa.'
            )
            raise InputError(message.format(E=format_number(E)))
        units = "mm" if E < _MOST_IN_MPA else "m"
    if not isinstance(units, str) or units not in _UNITS:
        raise unknown(units, _UNITS)
    return _UNITS[units]


def _value(widget: type[Explorer[Any]], name: str, structure: object, size: Size) -> float:
    parameter, given = getattr(widget, name), getattr(structure, size.name)
    try:
        return parameter.check(float(f"{given / size.per:.15g}"))  # without the rounding of a change of unit
    except InputError:
        sizes = {"low": parameter.min * size.per, "high": parameter.max * size.per, "value": given}
        spelt = {key: format_quantity(each, size.unit, 6) for key, each in sizes.items()}
        message = _(
            "{widget} can show {name} from {low} to {high}, and this one has {value}. Its buckle() still works."
        )
        raise InputError(message.format(widget=widget.__name__, name=size.name, **spelt)) from None
