"""Euler's formula, as a load and as a stress."""

from math import pi
from typing import TypeVar

from ..arrays import Floats

Slenderness = TypeVar("Slenderness", float, Floats)


def euler_load(EI: float, buckling_length: float) -> float:
    """F_k = π²EI/L_cr²."""
    return pi**2 * EI / buckling_length**2


def euler_stress(E: float, slenderness: Slenderness) -> Slenderness:
    """Euler's hyperbola, σ_k = π²E/λ²."""
    return pi**2 * E / slenderness**2
