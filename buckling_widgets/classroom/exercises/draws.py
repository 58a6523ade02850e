"""From a name to a problem's numbers.

Problems are promised to stay the same for good. So nothing here may change, and no list that a kind picks from, nor
the order of its picks. A new kind gets a new name.
"""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")
LONGEST_NAME = 100


def identity(name: str) -> str:
    """The same however a name is typed: case, accents, punctuation, word order and leading zeros do not count."""
    letters = unicodedata.normalize("NFKD", name).casefold().replace("ł", "l")
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(sorted(word.lstrip("0") or "0" for word in re.findall(r"[^\W_]+", bare)))


class Draws:
    """A row of choices from SHA-256, which no version of Python or NumPy can change."""

    def __init__(self, kind: str, student: str, assignment: str) -> None:
        self._seed, self._count = f"{kind}|{identity(student)}|{identity(assignment)}", 0

    def pick(self, options: Sequence[T]) -> T:
        """The next choice."""
        self._count += 1
        digest = hashlib.sha256(f"{self._seed}|{self._count}".encode()).digest()
        return options[int.from_bytes(digest) % len(options)]
