"""A frame that is set in letters, such as a, EI and P. Its numbers are those with each letter set to 1."""

from dataclasses import astuple, dataclass


@dataclass(frozen=True)
class Symbols:
    """The letters for a length, a bending stiffness and a force. One that is empty is not used."""

    length: str = ""
    stiffness: str = ""
    force: str = ""

    def __bool__(self) -> bool:
        return any(astuple(self))

    def all_one(self) -> str:
        """Such as "a = EI = P = 1"."""
        return " = ".join([*filter(None, astuple(self)), "1"])
