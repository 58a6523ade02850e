"""Brings every catalogue into line with the messages in the source. `make languages ARGS=de` starts a new one."""

import ast
import sys
from functools import cache

from babel.messages.pofile import escape, read_po

from buckling_widgets.i18n import LOCALE

# Babel's own writer would drop the header's X- fields, so the header is kept as text.
NEW_HEADER = """msgid ""
msgstr ""
"Language: {code}\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"X-Language-Name: {code}\\n"
"X-Decimal-Mark: ,\\n"
"X-Symbols: F_k→F_k; L_cr→L_cr\\n"
"""


@cache
def messages():
    """Each with the first file that has it."""
    found = {}
    for path in sorted(LOCALE.parent.rglob("*.py")):
        nodes = ast.walk(ast.parse(path.read_bytes()))  # Babel's own search misses calls in f-strings
        calls = [n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") in ("_", "N_")]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.args[0], ast.Constant):
                found.setdefault(call.args[0].value, path.relative_to(LOCALE.parent).as_posix())
    return found


def translations(code):
    with (LOCALE / f"{code}.po").open("rb") as file:
        return {message.id: message.string for message in read_po(file) if message.id}


def write(code, translated):
    path = LOCALE / f"{code}.po"
    header = path.read_text(encoding="utf-8").partition("\n\n")[0] if path.exists() else NEW_HEADER.format(code=code)
    entries, last = [header.strip()], ""
    for message, file in messages().items():
        place = f"#: {file}\n" * (file != last)
        entries.append(f"{place}msgid {escape(message)}\nmsgstr {escape(translated.get(message, ''))}")
        last = file
    path.write_text("\n\n".join(entries) + "\n", encoding="utf-8")


if __name__ == "__main__":
    known = {path.stem for path in LOCALE.glob("*.po")}
    for code in sorted(known | set(sys.argv[1:])):
        write(code, translations(code) if code in known else {})
        print(f"{code}: {sum(not text for text in translations(code).values())} to translate")
