"""The closed forms that a page sets beside the computed load of a plate or a cylinder."""

from .cylinder import Cylinder, CylinderBuckling

#: The stresses, in Et/R, that the lecture marks on the way down from the classical one.
LECTURE_LEVELS = (0.6, 0.37, 0.26, 0.19)


def compressed_k(aspect: float, half_waves: int) -> float:
    """Of a simply supported plate under even compression along it."""
    return (half_waves / aspect + aspect / half_waves) ** 2


def shear_k(aspect: float) -> float:
    """The usual fit for a simply supported plate in shear."""
    return 5.34 + 4 / aspect**2 if aspect >= 1 else 4 + 5.34 / aspect**2


def level_unit(shell: Cylinder) -> float:
    """Et/R."""
    return shell.E * shell.t / shell.R


def design_stress(result: CylinderBuckling) -> float | None:
    """The classical stress with NASA's factor. None where weak ends or a great length make that unsafe."""
    shell = result.cylinder
    stress = shell.knock_down * shell.classical_stress
    is_held = set(shell.ends) <= {"simple", "clamped"}
    return stress if is_held and stress < result.load_factors[0] * result.loads[0] else None


def tube_pressure(shell: Cylinder) -> float:
    """The pressure that buckles an endless tube."""
    return shell.E * shell.t**3 / (4 * (1 - shell.nu**2) * shell.R**3)


def lid_stress(pressure: float, R: float, t: float) -> float:
    """The axial stress from a pressure on closed ends."""
    return pressure * R / (2 * t)
