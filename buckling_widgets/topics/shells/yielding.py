"""The warning that the three scenes share."""

from dataclasses import replace

from ...drawing.scene import Scene
from ...i18n import _, format_quantity


def warned_of_yield(scene: Scene, stress: float, strength: float) -> Scene:
    """`stress` is von Mises's at the first buckling load."""
    if stress <= strength:
        return scene
    message = _("It would yield first: elastic buckling needs {stress}, and the yield strength is {strength}.")
    sizes = {"stress": stress, "strength": strength}
    warning = message.format(**{name: format_quantity(size / 1e6, "MPa", 3) for name, size in sizes.items()})
    return replace(scene, warnings=[*scene.warnings, warning])
