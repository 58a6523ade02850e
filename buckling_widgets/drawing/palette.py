"""One colour means one thing. The hues are Okabe and Ito's, darkened where small text needs the contrast."""

from typing import Literal, TypeAlias

Tone: TypeAlias = Literal[
    "ink", "muted", "reference", "grid", "panel", "paper", "response", "load", "yield", "code", "rule"
]

#: In the light theme and in the dark one.
COLOURS: dict[Tone, tuple[str, str]] = {
    "ink": ("#1d2733", "#e7ebf0"),
    "muted": ("#525e6d", "#b4bdc9"),
    "reference": ("#6f7886", "#98a2b0"),  # what the response is compared with
    "grid": ("#e4e8ed", "#333a44"),
    "panel": ("#f4f6f9", "#20252c"),
    "paper": ("#ffffff", "#111111"),
    "response": ("#0072b2", "#56b4e9"),
    "load": ("#c75200", "#ff8a4c"),  # loads and limits
    "yield": ("#9a6a00", "#e6b422"),
    "code": ("#00805c", "#2fc79b"),  # a design code's curve
    "rule": ("#a64d80", "#e39bc4"),  # a handbook's curve
}
