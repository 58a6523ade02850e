"""TOML or JSON text to plain data, forgiving what word processors and other scripts put in."""

import json
import re
import tomllib
from typing import Any

from ..errors import InputError, quoted
from ..i18n import N_, _

# Strings and comments are matched first, so that the patterns after them see only the syntax.
_VERBATIM = r'''"""[\s\S]*?(?:"""|\Z)|\'\'\'[\s\S]*?(?:\'\'\'|\Z)|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?|\#[^\n]*+'''
_TYPED = re.compile(
    rf"""{_VERBATIM}
    | [“„«](?P<curly>[^“”„«»"\n]*+)[”“»"]
    | (?P<minus>[−–])(?=\d)
    | (?P<space>[^\S\n\t ]|[\u200b\ufeff])
    | (?P<word>[^\s"'\#=,.:\[\]{{}}\u200b\ufeff]++)""",
    re.VERBOSE,
)

# What a faulty line, or the parser's complaint about it, most likely means.
_HINTS = [
    (r"Cannot (overwrite|declare)|Duplicate", N_("That name is given twice.")),
    (r"[=:]\s*\(", N_("A list takes square brackets, as in [6, 4].")),
    (r"[=:,\[]\s*-?[\d.]+\s*[*/^]", N_("Sums are not worked out: write the result.")),
    (r"[=:]\s*-?\d[\d.]*(,\d| *[A-DF-Za-df-z])", N_('A number with a unit or a decimal comma needs quotes: "2,5 m".')),
    (r"Invalid value|Expecting value", N_('Words need quotes, as in "fixed".')),
]


def parse(text: str) -> Any:
    """The data of a document. It is JSON if it opens with a brace."""
    if not text.strip():
        raise InputError(_("The file is empty."))
    if not text.isascii():
        text = _TYPED.sub(_retyped, text)
    try:
        if text.lstrip().startswith("{"):
            return json.loads(text, object_pairs_hook=_unique)
        return tomllib.loads(text)
    except json.JSONDecodeError as error:
        raise _unreadable("JSON", text, error.lineno, error.msg) from None
    except tomllib.TOMLDecodeError as error:
        reason, _at, place = str(error).rpartition(" (at ")
        line = re.match(r"line (\d+)", place)
        raise _unreadable("TOML", text, int(line[1]) if line else text.rstrip().count("\n") + 1, reason) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(_("The file has brackets nested too deeply, or a number too long, to be read.")) from None


def count_lists(text: str, key: str) -> int:
    """How many lists stand under this key, found much faster than by parsing."""
    pattern = rf"""(\b{key}\b|["']{key}["'])\s*+[=:]\s*+\[|{_VERBATIM}"""
    return sum(map(bool, re.findall(pattern, text, re.IGNORECASE)))


def _retyped(match: re.Match[str]) -> str:
    if match["minus"]:
        return "-"
    if match["space"]:
        return " "
    if match["curly"] is not None:
        return json.dumps(match["curly"], ensure_ascii=False)
    # TOML wants quotes round a name in any other script than ASCII, and nobody types them.
    return json.dumps(match[0], ensure_ascii=False) if match["word"] and not match[0].isascii() else match[0]


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(_("{name} is given twice.").format(name=quoted(key)))
        table[key] = value
    return table


def _unreadable(language: str, text: str, line: int, reason: str) -> InputError:
    source = text.split("\n")[line - 1].strip()
    message = _("The file is not valid {language} at line {line}, {source}: {reason}.").format(
        language=language, line=line, source=quoted(source), reason=reason[:1].lower() + reason[1:100]
    )
    hint = next((_(hint) for pattern, hint in _HINTS if re.search(pattern, f"{source[:500]}\n{reason}")), "")
    return InputError(f"{message} {hint}".strip())
