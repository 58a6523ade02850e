"""What the thin-walled structures ask of their numbers."""

from numbers import Integral, Real

from ...errors import InputError, quoted
from ...i18n import _

MOST_MODES = 30
_SMALLEST, _LARGEST = 1e-30, 1e30


def numbers(**values: object) -> None:
    """Zero, or of a size that can be computed with."""
    for name, value in values.items():
        if not isinstance(value, Real) or isinstance(value, bool) or value != value:
            raise InputError(_("{name} must be a number, not {value}.").format(name=name, value=quoted(value)))
        if value and not _SMALLEST <= abs(value) <= _LARGEST:  # type: ignore[operator]
            raise InputError(_("{name} must lie between 1e-30 and 1e30 in size.").format(name=name))


def positive(or_zero: bool = False, /, **values: float) -> None:
    """Sizes and stiffnesses."""
    numbers(**values)
    for name, value in values.items():
        if value < 0 or not (value or or_zero):
            message = _("{name} cannot be negative.") if or_zero else _("{name} must be greater than zero.")
            raise InputError(message.format(name=name))


def whole(low: int, high: int, /, **values: object) -> None:
    """Counts."""
    for name, value in values.items():
        if not isinstance(value, Integral) or isinstance(value, bool) or not low <= int(value) <= high:
            message = _("{name} must be a whole number from {low} to {high}, not {value}.")
            raise InputError(message.format(name=name, low=low, high=high, value=quoted(value)))


def material(E: float, nu: float) -> None:
    """An isotropic one."""
    positive(E=E)
    numbers(nu=nu)
    if not -1 < nu <= 0.5:
        raise InputError(_("Poisson's ratio nu must be above −1 and at most 0.5."))


def request(modes: object, **loads: float) -> None:
    """What `buckle` was given."""
    whole(1, MOST_MODES, modes=modes)
    numbers(**loads)
    if not any(loads.values()):
        raise InputError(_("There is no load, so nothing buckles. Give one of {names}.").format(names=", ".join(loads)))


def is_compressed(along: float, across: float, shear: float) -> bool:
    """Whether a plane stress, with compression positive, compresses in any direction."""
    return max(along, across) > 0 or shear**2 > along * across


def nothing_buckles() -> InputError:
    """The refusal of tension alone."""
    return InputError(_("Nothing buckles under these loads: they only stretch it. Compression is positive."))
