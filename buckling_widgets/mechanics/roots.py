"""The root of a function of one variable."""

from collections.abc import Callable


def root(function: Callable[[float], float], a: float, b: float) -> float:
    """The Illinois method. Importing scipy.optimize for this would keep every visitor half a second longer."""
    fa, fb = float(function(a)), float(function(b))
    if fa * fb >= 0:
        return a if abs(fa) < abs(fb) else b
    while fb and abs(b - a) > 1e-13:
        c = (a * fb - b * fa) / (fb - fa)
        if abs(c - b) < 1e-15:
            break
        fc = float(function(c))
        a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
        b, fb = c, fc
    return float(b)
