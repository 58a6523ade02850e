"""The numbers of a frame file, which may be set in letters."""

import re
from dataclasses import astuple

from ..errors import InputError, quoted
from ..i18n import _
from ..mechanics.frames.letters import Symbols
from ..mechanics.frames.model import Units
from .products import readings, written
from .quantities import Kind, normalised, read_quantity, split

_USUAL = {"length": ("a", "l", "L", "h", "H", "b"), "stiffness": ("EI", "EJ"), "force": ("P", "F")}
_LONGEST = 100


def is_rigid(stiffness: object) -> bool:
    """Whether it is given as infinite."""
    return str(stiffness).strip().casefold() in ("rigid", "inf", "∞", "infinity")


def read_letter(value: object) -> str:
    """One of the `symbols`."""
    letter = normalised(str(value))
    if not isinstance(value, str) or not re.fullmatch(r"[^\W\d_]{1,3}0?|", letter):
        raise InputError(
            _("{value} cannot be a symbol. Give up to three letters, such as a, EI or P.").format(value=quoted(value))
        )
    return letter


class Numbers:
    """Reads a quantity as the number that it is with each letter set to 1."""

    def __init__(self, units: Units, symbols: Symbols) -> None:
        self._units, self._symbols = units, symbols
        self._letters = [letter for letter in astuple(symbols) if letter]
        if len(set(self._letters)) < len(self._letters):
            raise InputError(
                _("{name} is given twice.").format(name=quoted(max(self._letters, key=self._letters.count)))
            )
        #: Those of the frame. With only one of a force and a stiffness in letters, forces are still in a real unit.
        self.units = Units(symbols.length or units.length, (symbols.stiffness and symbols.force) or units.force)

    def read(self, value: object, kind: Kind, grows: bool = False) -> float:
        """A quantity that `grows` with the load factor is a multiple of the force, and any other of the stiffness.

        Only then does the answer hold for every value of the letters.
        """
        if not isinstance(value, str) or len(value) > _LONGEST:
            return read_quantity(value, kind, self._units)
        text, wanted = normalised(value), self._powers(kind, grows)
        found = list(readings(text, self._letters, _plain))
        for number, powers in found:
            if powers in ({}, wanted):
                return read_quantity(number, kind, self._units)
        try:
            number = read_quantity(value, kind, self._units)
        except InputError:
            self._ask_for_symbols(text)
            if not found:
                raise
        else:
            if not found and not (wanted and split(value)[1]):
                return number
        message = _("{value} does not fit the frame's letters. Here give a multiple of {letters}.")
        if not wanted:
            message = _("{value} does not fit the frame's letters. Here give a number.")
        raise InputError(message.format(value=quoted(value), letters=written(wanted)))

    def _powers(self, kind: Kind, grows: bool) -> dict[str, int]:
        symbols = self._symbols
        is_stiffness = bool(symbols.stiffness) and not grows
        carrier = symbols.force if grows else symbols.stiffness
        powers = {carrier: kind.force, symbols.length: kind.length - 2 * kind.force * is_stiffness}
        return {letter: power for letter, power in powers.items() if letter and power}

    def _ask_for_symbols(self, text: str) -> None:
        """If it would make sense with letters that are often used."""
        usual = {letter: key for key, letters in _USUAL.items() for letter in letters}
        for _number, powers in readings(text, [*usual, *self._letters], _plain):
            missing = {usual[letter]: letter for letter in powers if letter not in self._letters}
            if missing:
                known = {key: letter for key, letter in vars(self._symbols).items() if letter}
                offered = (known or {"length": "a", "stiffness": "EI", "force": "P"}) | missing
                line = ", ".join(f'{key} = "{letter}"' for key, letter in offered.items())
                message = _("{value} has letters that the frame does not name. Put this at the top of the file: {line}")
                raise InputError(message.format(value=quoted(text), line=f"symbols = {{ {line} }}")) from None


def _plain(digits: str) -> float:
    return split(digits)[0]
