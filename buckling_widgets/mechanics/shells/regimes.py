"""What kind of buckling a cylinder's result is, which decides how much a dent costs."""

from typing import Literal

from .cylinder import CylinderBuckling

#: The share above a load within which a mode counts as one of its crowd.
NEAR = 0.1


def crowd_at_lowest(result: CylinderBuckling) -> int:
    """How many wave numbers buckle near the lowest load."""
    return sum(other <= (1 + NEAR) * result.load_factors[0] for other in result.by_waves)


def crowd_at_classical(result: CylinderBuckling) -> int:
    """And how many by a little above the classical stress. One long wave often dips well below that crowd."""
    reached = _reached(result)
    return sum(other * reached <= (1 + NEAR) * result.load_factors[0] for other in result.by_waves)


def regime(result: CylinderBuckling, from_lids: float) -> Literal["crowd", "long buckles", "other"]:
    """`from_lids` is the part of the axial stress that belongs to the pressure."""
    (axial, shear, pressure), reached = result.loads, _reached(result)
    if reached > 0.55 and crowd_at_classical(result) >= 3:
        return "crowd"
    return "long buckles" if reached < 0.2 and (shear or pressure > 0) and axial <= from_lids else "other"


def _reached(result: CylinderBuckling) -> float:
    """The axial stress at buckling, over the classical one."""
    return result.loads[0] * result.load_factors[0] / result.cylinder.classical_stress
