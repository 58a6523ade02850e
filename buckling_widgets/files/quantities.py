"""Numbers as people type them, with or without a unit. Nothing here evaluates its input."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, not_a_number, quoted
from ..i18n import N_, _, cached
from ..mechanics.frames.model import LARGEST, Units


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its name, a usual unit, and its powers of force, length and temperature."""

    name: str
    example: str
    force: int = 0
    length: int = 0
    temperature: int = 0


LENGTH = Kind(N_("a length"), "m", length=1)
AREA = Kind(N_("an area"), "cm^2", length=2)
SECOND_MOMENT = Kind(N_("a second moment of area"), "cm^4", length=4)
FORCE = Kind(N_("a force"), "kN", force=1)
MOMENT = Kind(N_("a moment"), "kN m", force=1, length=1)
LINE_FORCE = Kind(N_("a force per length"), "kN/m", force=1, length=-1)
STRESS = Kind(N_("a stress"), "GPa", force=1, length=-2)
BENDING_STIFFNESS = Kind(N_("a bending stiffness"), "kN m^2", force=1, length=2)
ROTATION = Kind(N_("a rotation"), "rad")
WARMING = Kind(N_("a change of temperature"), "K", temperature=1)
EXPANSION = Kind(N_("an expansion per kelvin"), "1/K", temperature=-1)

_LONGEST = 100
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("·⋅×", "*"))
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\s*
    (?P<digits>[1-9]\d{0,2}(?:[ '’_]\d{3})+(?:[.,]\d*)?|[.,]?\d[\d.,]*)
    (?:[eE](?P<power>[+-]?\d+)|\s*[*x]\s*10\^(?P<ten>[+-]?\d+))?
    \s*(?P<unit>.*)""",
    re.VERBOSE | re.DOTALL,
)
_FACTOR = re.compile(r"\s*(?P<join>[/*.-]?)\s*(?P<name>°?[^\W\d]+)(?:(?:\^|\*\*)?(?P<power>-?\d))?")
# Engineers write kNm as one word; pint reads Nm as a yarn count.
_GLUED = re.compile(r"([kMG]?N|[кМ]?Н)([cdm]?m|[см]?м)(?![^\W\d])", re.IGNORECASE)
# Spellings that pint does not know, or takes for something that no frame has. Looked up in lower case.
_SPELLINGS = {
    **{name.lower(): name for name in ("m", "cm", "mm", "dm", "in", "ft", "N", "kN", "kip", "ksi", "psi")},
    **{name.lower(): name for name in ("Pa", "kPa", "MPa", "GPa", "K", "rad", "lbf")},
    "mn": "MN",
    "lb": "lbf",
    "lbs": "lbf",
    "°c": "K",
    "c": "K",
    "degc": "K",
    "°f": "delta_degF",
    "degf": "delta_degF",
    "м": "m",
    "см": "cm",
    "мм": "mm",
    "н": "N",
    "кн": "kN",
    "мн": "MN",
    "кгс": "kgf",
    "тс": "tf",
    "па": "Pa",
    "кпа": "kPa",
    "мпа": "MPa",
    "гпа": "GPa",
    "к": "K",
    "°с": "K",
    "рад": "rad",
}


def read_quantity(value: object, kind: Kind, units: Units) -> float:
    """A number in `units`, from a bare number or from a string that may carry a unit of its own."""
    if isinstance(value, str):
        number, unit = split(value)
        if unit:
            number *= _conversion(unit, kind, units)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    else:
        raise not_a_number(value)
    if abs(number) > LARGEST:
        raise InputError(_("the number is infinite or too large; the limit is 1e30."))
    if math.isnan(number):
        raise not_a_number("NaN")
    return float(number)


def read_typed(text: str, unit: str) -> float:
    """A number typed into a control that shows `unit`. It may carry another unit, or be a fraction such as L/300."""
    text = re.sub(rf"(?<=[\d\s])({re.escape(unit)}|×)$", "", text.strip())
    if fraction := re.fullmatch(r"[Ll1]\s*/(.+)", text):
        if not (divisor := read_typed(fraction[1], "")):
            raise not_a_number(text)
        return 1 / divisor
    number, given = split(text)
    if not given:
        return number
    if not unit:
        raise not_a_number(text)
    ratio = (_parse_unit(given) / _parse_unit(normalised(unit).replace("°", "deg"))).to_base_units()
    if not ratio.dimensionless:
        raise InputError(_("{unit} cannot be converted to {wanted}.").format(unit=quoted(given), wanted=unit))
    return number * float(ratio.magnitude)


def read_degrees(value: object) -> float:
    """An angle, which is in degrees unless it says otherwise."""
    if isinstance(value, str) and split(value)[1] not in ("", "°"):
        return math.degrees(read_quantity(value, ROTATION, Units()))
    return read_quantity(value.strip().removesuffix("°") if isinstance(value, str) else value, ROTATION, Units())


def read_unit(value: object, kind: Kind) -> str:
    """The usual spelling of a unit of the given kind."""
    name = normalised(str(value))
    _conversion(name, kind, Units())
    return name if name == "mN" else _SPELLINGS.get(name.lower(), name)


def normalised(text: str) -> str:
    """With plain signs, and ^ for a raised power."""
    text = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text)
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).strip()


def split(text: str) -> tuple[float, str]:
    """The number, and what follows it."""
    match = _NUMBER.fullmatch(normalised(text)) if len(text) <= _LONGEST else None
    if not match:
        raise not_a_number(text)
    digits = match["digits"]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        message = _("{value} can be read two ways. Write {thousands} or {decimal}.")
        raise InputError(
            message.format(value=quoted(text), thousands=digits.replace(",", ""), decimal=digits.replace(",", "."))
        )
    digits = re.sub("[ '’_]", "", digits)
    for group, point in (",.", ".,"):
        grouped = rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{point}]\d*)?"
        if digits.count(",") + digits.count(".") > 1 and re.fullmatch(grouped, digits):
            digits = digits.replace(group, "")
    try:
        number = float(f"{match['sign']}{digits.replace(',', '.')}e{match['power'] or match['ten'] or 0}")
    except ValueError:
        raise not_a_number(text) from None
    return number, match["unit"]


@cached()
def _registry() -> Any:
    import pint  # half a second, which a file without units need not wait for

    return pint.UnitRegistry()


@cached(256)
def _conversion(unit: str, kind: Kind, units: Units) -> float:
    """How many of the file's units make one `unit`."""
    given = _parse_unit(unit)
    wanted = _parse_unit(units.force) ** kind.force * _parse_unit(units.length) ** kind.length
    wanted *= _parse_unit("K") ** kind.temperature
    if given.dimensionality != wanted.dimensionality:
        message = _("{unit} is the wrong kind of unit. Give {kind}, for example in {example}.")
        raise InputError(message.format(unit=quoted(unit), kind=_(kind.name), example=kind.example))
    return float((given / wanted).to_base_units().magnitude)


def _parse_unit(text: str) -> Any:
    """A product of powers of named units. Only the names reach pint, whose own parser does arithmetic."""
    registry, product = _registry(), _registry().Quantity(1.0)
    unknown = InputError(_("{unit} is not a known unit.").format(unit=quoted(text)))
    rest = _GLUED.sub(r"\1 \2", re.sub(r"^1\s*/", "/", text))
    if not 0 < len(rest) <= _LONGEST:
        raise unknown
    while rest:
        match = _FACTOR.match(rest)
        if not match:
            raise unknown
        name = match["name"] if match["name"] == "mN" else _SPELLINGS.get(match["name"].lower(), match["name"])
        power = int(match["power"] or 1) * (-1 if match["join"] == "/" else 1)
        try:
            product = product * registry.Quantity(1.0, registry.get_name(name)) ** power
        except (AttributeError, TypeError, ValueError):  # what pint's errors derive from
            raise unknown from None
        rest = rest[match.end() :]
    return product
