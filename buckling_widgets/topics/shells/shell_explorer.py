"""What the plate, the cylinder and the wing box share: a material, and presets that are only a place to start."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, ClassVar, TypeVar

from ...drawing.scene import Scene
from ...explorer.parameters import Choice, Field
from ...explorer.slow import SlowExplorer
from ...i18n import N_, _, format_quantity

R = TypeVar("R")
#: For each key, its name and the parameters that differ from their defaults.
Presets = Mapping[str, tuple[str, Mapping[str, Any]]]


def start_from(presets: Presets) -> Choice:
    """The parameter `preset`. The first is the default."""
    return Choice(next(iter(presets)), {key: name for key, (name, _values) in presets.items()}, label=N_("Start from"))


class ShellExplorer(SlowExplorer[R]):
    """Choosing a preset sets every other parameter."""

    _presets: ClassVar[Presets]
    _subjects = ("preset",)

    modulus = Field(70e9, 1e6, 1e13, label=N_("$E$"), unit="GPa", folded=True, half=True)
    strength = Field(300e6, 1e5, 1e11, label=N_("Yield $f_y$"), unit="MPa", folded=True, half=True)
    poisson = Field(0.33, 0.0, 0.5, label=N_("Poisson's ratio $ν$"), folded=True)

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        if "preset" not in changed:
            return {}
        defaults = {name: parameter.default_value for name, parameter in self._parameters.items() if name != "preset"}
        return defaults | dict(self._presets[self.preset][1])

    def _warned_of_yield(self, scene: Scene, stress: float) -> Scene:
        """`stress` is von Mises's at the first buckling load."""
        if stress <= self.strength:
            return scene
        message = _("It would yield first: elastic buckling needs {stress}, and the yield strength is {strength}.")
        sizes = {"stress": stress, "strength": self.strength}
        warning = message.format(**{name: format_quantity(size / 1e6, "MPa", 3) for name, size in sizes.items()})
        return replace(scene, warnings=[*scene.warnings, warning])
