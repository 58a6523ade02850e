"""A lecturer's words, with the common part of LaTeX between dollar signs."""

import re
import unicodedata

from ..i18n import _, cached
from .text import Style, Text, literal, maths, plain, rich

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
    "upsilon phi chi psi omega"
)
_LETTERS = {
    spell(name): chr(first + place)
    for place, name in enumerate(_GREEK.split())
    for spell, first in ((str, ord("α")), (str.capitalize, ord("Α")))
    if spell(name) != "Varsigma"
} | {"varepsilon": "ε", "vartheta": "ϑ", "varphi": "φ", "varrho": "ϱ", "varkappa": "ϰ", "ell": "ℓ"}
_RELATIONS = (
    "times× pm± mp∓ le≤ leq≤ ge≥ geq≥ ne≠ neq≠ approx≈ sim∼ simeq≃ equiv≡ propto∝ ll≪ gg≫ lt< gt> to→ rightarrow→ "
    "Rightarrow⇒ implies⇒ in∈"
)
_SPACED = {sign: sign for sign in "=+−<>"} | {"-": "−"} | {"\\" + each[:-1]: each[-1] for each in _RELATIONS.split()}
_SIGNS = {"cdot": "·", "infty": "∞", "partial": "∂", "nabla": "∇", "sum": "∑", "prod": "∏", "int": "∫", "circ": "°"}
_SIGNS |= {"prime": "′", "degree": "°", "vert": "|", "lvert": "|", "rvert": "|", "langle": "⟨", "rangle": "⟩"}
_SIGNS |= dict.fromkeys(("dots", "ldots", "cdots"), "…") | dict.fromkeys(",;: ", " ") | {c: c for c in "{}%&#_"}
_SIGNS |= {"!": "", "|": "‖", "quad": "  ", "qquad": "    ", "displaystyle": "", "textstyle": "", "limits": ""}
_SIZES = ("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr")
_FUNCTIONS = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log min max det lim"
_UPRIGHT = ("text", "textrm", "mathrm", "operatorname", "mbox")
_AS_IT_IS = ("mathit", "mathbf", "boldsymbol", "bm")
_ACCENTS = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "dot": "\u0307",
    "ddot": "\u0308",
}
# Without an r before its string, Python has made these of \alpha, \beta, \frac, \nu, \rho, \theta and \varphi.
_SWALLOWED = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_POWERS = dict(zip("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))
_NOTHING: Text = ()
_OPENING = ("", "(", "[", ",", *_SPACED)


@cached(256)
def written(words: str) -> Text:
    """Braces outside mathematics stay as they are. A formula with no \\, ^ or braces is read as `rich` reads it."""
    text, template = _NOTHING, ""
    for place, part in enumerate(
        re.split(r"(\$[^$]*\$)", re.sub(r"\$\$([^$]+)\$\$|\\[(\[](.+?)\\[)\]]", r"$\1\2$", words))
    ):
        source = re.sub("[\a\b\f\n\r\t\v](?=[a-z])", lambda found: "\\" + _SWALLOWED[found[0]], part)
        if place % 2 and re.search(r"[\\^{]", source):
            text, template = text + rich(template) + _Formula(source[1:-1]).row(), ""
        else:
            template += part if place % 2 else part.replace("{", "{{").replace("}", "}}")
    return text + rich(template)


class _Formula:
    """Reads tokens from the left."""

    def __init__(self, source: str) -> None:
        self._tokens = re.findall(r"\\[A-Za-z]+|\\.|\d+\.\d+|\s+|.\u0304?", source)[::-1]

    def row(self, closing: str = "", is_tight: bool = False) -> Text:
        """Letters and their simple indices are gathered, so that a course's own symbols can replace them."""
        runs, letters, last = _NOTHING, "", ""
        while (token := self._next()) and token != closing:
            if letter := _letter(token):
                letters += letter
            elif token == "_" and (index := _flat(self._argument(True))).isalnum() and letters:
                runs, letters = runs + maths(f"{letters}_{index}"), ""
            else:
                if token == "_":
                    piece: Text = ((index, "subscript"),)
                elif token in _SPACED:
                    gap = "" if is_tight or (last in _OPENING and _SPACED[token] in "+−±∓") else " "
                    piece = literal(gap + _SPACED[token] + gap)
                else:
                    piece = self._piece(token, is_tight, last not in _OPENING)
                runs, letters = runs + maths(letters) + piece, ""
            last = token
        return runs + maths(letters)

    def _next(self) -> str:
        while self._tokens and self._tokens[-1].isspace():
            self._tokens.pop()
        return self._tokens.pop() if self._tokens else ""

    def _peek(self) -> str:
        if token := self._next():
            self._tokens.append(token)
        return token

    def _argument(self, is_tight: bool = False) -> Text:
        token = self._next()
        if token == "{":
            return self.row("}", is_tight)
        return maths(_letter(token)) or (
            literal(_SPACED[token]) if token in _SPACED else self._piece(token, True, False)
        )

    def _piece(self, token: str, is_tight: bool, follows_a_term: bool) -> Text:
        name = token[1:] if token.startswith("\\") else None
        if token == "{":
            return self.row("}", is_tight)
        if token == "^":
            power = _flat(self._argument(True))
            if power in ("°", "′") or all(sign in _POWERS for sign in power):
                return literal("".join(_POWERS.get(sign, sign) for sign in power))
            return ((power, "superscript"),)
        if name is None:
            return literal({"'": "′", "~": " ", "}": "", ",": "," if is_tight else ", "}.get(token, token))
        if name in ("frac", "dfrac", "tfrac"):
            return self._fraction(follows_a_term)
        if name == "sqrt":
            degree = _flat(self.row("]", True)) if self._peek() == "[" and self._next() else ""
            under = self._argument()
            left, right = _brackets(under, whole_product=True)
            order: Text = ((degree, "superscript"),) * bool(degree)
            return (*order, ("√" + left, "root"), *under, (right, "end"))
        if name in _FUNCTIONS.split():
            is_closed = self._peek() in ("(", "^", "_", "\\left")
            return literal(" " * (follows_a_term and not is_tight) + name + " " * (not is_closed and not is_tight))
        if name in _UPRIGHT:
            return self._words(name)
        if name in _ACCENTS:
            return _accented(self._argument(), _ACCENTS[name])
        if name in _SIZES:
            if self._peek() == ".":  # \left. draws nothing
                self._next()
            return ()
        if name in _AS_IT_IS:
            return self._argument()
        if name in _SIGNS:
            return literal(_SIGNS[name])
        return ((_("{command} is not supported").format(command=token), "unknown"),)

    def _fraction(self, follows_a_term: bool) -> Text:
        """Its marks hold the brackets that it needs where it has to stand on one line."""
        top, bottom = self._argument(), self._argument()
        (a, b), (c, d) = _brackets(top), _brackets(bottom, whole_product=True)
        ends_the_term = self._peek() in ("", "}", ")", "]", ",", "\\right", "\\quad", "\\qquad", *_SPACED)
        left, right = ("", "") if ends_the_term and not follows_a_term else ("(", ")")
        return (left + a, "fraction"), *top, (f"{b}/{c}", "over"), *bottom, (d + right, "end")

    def _words(self, name: str) -> Text:
        """Text keeps its spaces."""
        if name in ("mathrm", "operatorname") or self._peek() != "{":
            return tuple((run, "plain" if style == "symbol" else style) for run, style in self._argument(True))
        words = ""
        while self._tokens and (token := self._tokens.pop()) != "}":
            words += _SIGNS.get(token[1:], token) if token.startswith("\\") else token
        return literal(words[1:])


def _letter(token: str) -> str:
    """Or a digit."""
    if token.startswith("\\"):
        return _LETTERS.get(token[1:], "")
    return token if token[:1].isalnum() else ""


def _flat(text: Text) -> str:
    return "".join(run for run, _style in text)


def _brackets(text: Text, whole_product: bool = False) -> tuple[str, str]:
    """Those that a part needs on one line. A numerator that is a product needs none."""
    outer = "".join(run for run, style in text if style not in ("subscript", "superscript"))
    while (shorter := re.sub(r"\([^()]*\)", "x", outer)) != outer:
        outer = shorter
    is_one = re.fullmatch(r"√?([\d.,]+|[^\W\d]\W?)[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*", outer)
    return ("", "") if (is_one if whole_product else not re.search("[+−±∓/]", outer[1:])) else ("(", ")")


def _accented(text: Text, accent: str) -> Text:
    first: Style = "barred" if accent == "\u0304" else "symbol"
    if not text or not text[0][0]:
        return ()
    run = text[0][0]
    letter = run[0] + accent if first == "barred" else unicodedata.normalize("NFC", run[0] + accent)
    return (letter, first), *[(run[1:], text[0][1])] * (len(run) > 1), *text[1:]


def as_plain(words: str) -> str:
    """For a place that takes no markup, such as a drop-down list."""
    return plain(written(words))
