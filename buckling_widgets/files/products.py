"""Products and quotients of numbers and letters, such as 3EI/2a³. They are parsed, and never evaluated."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator

#: A number, with the power of each letter.
Product = tuple[float, dict[str, int]]
_NUMBER = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?"


def readings(text: str, letters: Collection[str], number: Callable[[str], float]) -> Iterator[Product]:
    """Nothing if it is no such product. In 3/2a the letter may belong above or below, so both are given."""
    names = "|".join(map(re.escape, sorted(letters, key=len, reverse=True))) or "(?!)"
    factor = re.compile(
        rf"\s*([*/]?)\s*(\(?)\s*(?:({_NUMBER})|({names})(?:(?:\^|\*\*)(-?\d)|([2-4])(?![\d.,]))?)\s*(\)?)"
    )
    sign, body = re.fullmatch(r"([+-]?)(.*)", text, re.DOTALL).groups()  # type: ignore[union-attr]
    for binds_tighter in (True, False):
        value, powers, at, side, in_brackets = -1.0 if sign == "-" else 1.0, Counter[str](), 0, 1, False
        while found := factor.match(body, at):
            join, opens, digits, letter, power, glued, closes = found.groups()
            # Two numbers side by side, as in 1 1/2, are no product.
            if (not at and join) or (at and digits and not join) or (in_brackets and opens):
                return
            if in_brackets:
                own = -side if join == "/" else side
            else:
                follows = not join and binds_tighter and body[at - 1 : at] != ")"
                own = side = -1 if join == "/" else side if follows else 1
            if closes and not (opens or in_brackets):
                return
            if letter:
                powers[letter] += own * int(power or glued or 1)
            elif (size := number(digits)) or own > 0:
                value *= size**own
            else:
                return
            at, in_brackets = found.end(), bool(opens or in_brackets) and not closes
        if not at or at < len(body) or in_brackets:
            return
        yield value, {letter: power for letter, power in powers.items() if power}


def written(powers: dict[str, int]) -> str:
    """Such as EI/a^3."""
    above, below = (
        " ".join(letter + f"^{side * n}" * (side * n > 1) for letter, n in powers.items() if side * n > 0)
        for side in (1, -1)
    )
    return (above or "1") + f"/{below}" * bool(below)
