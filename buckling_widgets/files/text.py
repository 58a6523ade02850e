"""Bytes, as editors and Windows save them, to text."""

import codecs
import os
import re

from ..errors import InputError, printable
from ..i18n import _

MAX_BYTES = 10_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def too_large(limit: int = MAX_BYTES) -> InputError:
    """The refusal of a file past the size limit."""
    return InputError(_("The file is larger than the limit of {limit} MB.").format(limit=limit // 10**6))


def read_bytes(path: str | os.PathLike[str], limit: int = MAX_BYTES) -> bytes:
    """A file's content, reading no further than it takes to see that it is too large."""
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        message = _('The file "{path}" cannot be read: {reason}.')
        raise InputError(message.format(path=printable(os.fspath(path))[:300], reason=reason)) from None


def decode(data: bytes, limit: int = MAX_BYTES) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or a Windows code page."""
    if len(data) > limit:
        raise too_large(limit)
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding).rstrip("\x1a")
        except UnicodeDecodeError:
            continue
        if not _CONTROL.search(text):
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(_("The file is not plain text. Save it from a text editor as UTF-8."))


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data:
        return ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    if b"m\xb2" in data:  # m², which only the western page can spell
        return ["utf-8", "cp1252"]
    # Cyrillic words are made wholly of high bytes, while Czech and Polish ones mix them with ASCII letters.
    # A frame file has too few words for a statistical detector.
    words = [word for word in _WORD.findall(data[:200_000]) if max(word) >= 0xA0]
    cyrillic = sum(len(word) if min(word) >= 0x80 else -len(word) for word in words) > 0
    return ["utf-8", "cp1251", "cp1250"] if cyrillic else ["utf-8", "cp1250", "cp1252"]
