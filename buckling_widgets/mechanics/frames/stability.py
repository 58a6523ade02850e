"""The stability functions: how an axial force changes a member's bending stiffness, exactly.

They take ν² = L²·N/EI, positive in compression and negative in tension. All the functions of the courses follow
from the two here, since any end rotations are a sum of single and double curvature: with `single` = (ν/2)·cot(ν/2)
and `double` = φ4, s = 4φ2 = 3·double + single and sc = 2φ3 = 3·double − single.
"""

import numpy as np

from ..arrays import Floats, Ints

# (1 − u·cot u)/u² in powers of u², for where the closed form would lose its digits.
_SERIES = (1 / 3, 1 / 45, 2 / 945, 1 / 4725, 2 / 93555, 1382 / 638512875)
_SMALL = 0.02


def stiffness_factors(nu_squared: Floats) -> tuple[Floats, Floats]:
    """What multiplies the stiffness in single curvature and in double curvature. Both are 1 without force."""
    z = nu_squared / 4
    small = np.abs(z) < _SMALL
    u = np.sqrt(np.where(small, 1, np.abs(z)))
    series = np.polynomial.polynomial.polyval(np.where(small, z, 0), _SERIES)
    single = np.where(small, 1 - z * series, u / np.where(z > 0, np.tan(u), np.tanh(u)))
    with np.errstate(divide="ignore", invalid="ignore"):
        return single, np.where(small, 1 / series, z / (1 - single)) / 3


def clamped_roots_below(nu_squared: Floats) -> Ints:
    """How many critical loads a member between clamped ends has passed. They are the poles of the two factors."""
    waves = (np.sqrt(nu_squared.clip(min=0)) / (2 * np.pi)).astype(int)
    return 2 * waves - (stiffness_factors(nu_squared)[1] < 0)


def bows(nu_squared: Floats, along: Floats) -> tuple[Floats, Floats]:
    """Deflections from the chord, in half lengths, for end rotations (−1, 1) and (1, 1). `along` runs from −1 to 1."""
    small = np.abs(nu_squared)[:, None] < 1e-5
    u = np.sqrt(np.where(small, 1, nu_squared[:, None] / 4) + 0j)
    # Every sine and cosine carries a factor exp(iu), which cancels, so that a taut tie does not overflow.
    forward, backward = np.exp(1j * u * (1 + along)), np.exp(1j * u * (1 - along))
    sin, cos = (forward - backward) / 2j, (forward + backward) / 2
    end_sin, end_cos = (np.exp(2j * u) - 1) / 2j, (np.exp(2j * u) + 1) / 2
    single = (end_cos - cos) / (u * end_sin)
    double = (along * end_sin - sin) / (end_sin - u * end_cos)
    return np.where(small, (along**2 - 1) / 2, single.real), np.where(small, (along**3 - along) / 2, double.real)


def course_functions(nu_squared: Floats) -> dict[str, Floats]:
    """φ1 to φ4, η1 and η2. Each is 1 without force."""
    single, double = stiffness_factors(nu_squared)
    with np.errstate(divide="ignore"):
        phi1 = 4 / (3 / single + 1 / double)
    return {
        "φ1": phi1,
        "φ2": (3 * double + single) / 4,
        "φ3": (3 * double - single) / 2,
        "φ4": double,
        "η1": phi1 - nu_squared / 3,
        "η2": double - nu_squared / 12,
    }
