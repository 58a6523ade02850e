"""The error that a user's input can cause, and the parts that its messages share."""

from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Integral

from .i18n import _

_LONGEST_QUOTE = 60
_JOINERS = "\u200c\u200d"  # invisible, but part of the spelling in Persian and in Indian scripts


class InputError(ValueError):
    """A value, a file or a frame that cannot be used. The message is plain text that names the cause."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback, which would bury the sentence.
        return [f"InputError: {self}"]


class NoSuchIndexError(InputError, IndexError):
    """An index past the last mode or state."""


def printable(text: str) -> str:
    """Users' text without the control characters that would steer a terminal or break a line."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c in _JOINERS else " " for c in text)


def quoted(value: object) -> str:
    """A user's value, short and on one line, for use inside a message."""
    text = str(value)
    return '"' + printable(text[:_LONGEST_QUOTE]) + ("…" if len(text) > _LONGEST_QUOTE else "") + '"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists the first few."""
    spelling = {name.casefold(): name for name in known}
    nearest = get_close_matches(word[:_LONGEST_QUOTE].casefold(), spelling, n=1, cutoff=0.5)
    if nearest:
        return _("Did you mean {name}?").format(name=quoted(spelling[nearest[0]]))
    if not spelling:
        return _("None is defined.")
    names = [quoted(name) for name in list(spelling.values())[:12]] + ["…"] * (len(spelling) > 12)
    return _("Choose from {names}.").format(names=", ".join(names))


def unknown(word: object, known: Iterable[str]) -> InputError:
    """The refusal of a word that is none of those allowed."""
    return InputError(_("{word} is unknown.").format(word=quoted(word)) + " " + suggestion(str(word), known))


def checked_index(index: int, count: int, message: str) -> int:
    """From 0, or from the end if it is negative. The message has the fields {index} and {count}."""
    if not isinstance(index, Integral) or not -count <= index < count:
        raise NoSuchIndexError(message.format(index=printable(repr(index)[:_LONGEST_QUOTE]), count=count))
    return index % count


def mode_index(index: int, count: int) -> int:
    """The same for one of so many modes."""
    message = _("There is no mode {index}. Modes found: {count}, counted from 0. To find more, raise modes.")
    return checked_index(index, count, message if count else _("Nothing buckles, so there is no mode."))


def not_a_number(value: object) -> InputError:
    """The refusal of anything else where a number is needed."""
    return InputError(_("{value} is not a number.").format(value=quoted(value)))


def not_writable(path: object, error: OSError) -> InputError:
    """A failure to write a file, in plain words."""
    return InputError(_('"{path}" cannot be written: {reason}.').format(path=path, reason=error.strerror))


def damaged_link() -> InputError:
    """The refusal of a link that holds something other than a state."""
    return InputError(_("It is cut short or damaged."))
