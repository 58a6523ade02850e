"""Everything that depends on the reader's language: messages and the spelling of numbers."""

import gettext
import math
from functools import lru_cache
from pathlib import Path

_catalogue = gettext.translation("buckling_widgets", Path(__file__).with_name("locale"), fallback=True)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _(message: str) -> str:
    """Translate a message."""
    return _catalogue.gettext(message)


def N_(message: str) -> str:
    """Mark a message that is stored at import and translated when it is shown."""
    return message


@lru_cache(maxsize=256)
def format_number(value: float, figures: int = 4, *, pad: bool = False) -> str:
    """Round to significant figures. `pad` keeps trailing zeros, so that a live readout holds its width."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be shown as a number")
    mantissa, power = f"{value:.{figures - 1}e}".split("e")
    exponent = int(power)
    plain = -5 < exponent < 6
    digits = f"{float(f'{mantissa}e{power}') + 0.0:.{max(figures - 1 - exponent, 0)}f}" if plain else mantissa
    if "." in digits and not pad:
        digits = digits.rstrip("0").rstrip(".")
    return digits.replace("-", "−") + ("" if plain else "×" + power_of_ten(exponent))


def format_decimals(value: float, decimals: int) -> str:
    """Round to decimal places, as a printed table does."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def power_of_ten(exponent: int) -> str:
    """Such as 10⁻³."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def format_quantity(value: float, unit: str, figures: int = 4, *, pad: bool = False) -> str:
    """A number with its unit."""
    space = "" if unit in ("", "°") else " "
    return format_number(value, figures, pad=pad) + space + unit
