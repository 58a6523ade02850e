"""One colour means one thing. The hues are Okabe and Ito's, darkened where small text needs the contrast."""

from typing import Literal, TypeAlias

import numpy as np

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

_RAMP = np.array([(0, 90, 150), (86, 170, 224), (240, 240, 236), (250, 165, 95), (190, 72, 0)])
#: The colours of a surface from −1 to 1, as red, green and blue. One band lies about zero.
BANDS = np.array([np.interp(np.linspace(0, 4, 15), range(5), part) for part in _RAMP.T]).T.astype(int).tolist()
#: A surface that carries no values.
PLAIN = [196, 203, 212]
