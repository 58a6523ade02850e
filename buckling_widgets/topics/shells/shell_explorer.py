"""What the plate, the cylinder and the wing box share: a material, and presets that are only a place to start."""

from collections.abc import Collection, Mapping
from typing import Any, ClassVar, TypeVar

from ...explorer.base import Keywords
from ...explorer.parameters import Choice, Field
from ...explorer.slow import SlowExplorer
from ...i18n import N_

R = TypeVar("R")
#: For each key, its name and the parameters that differ from their defaults.
Presets = Mapping[str, tuple[str, Mapping[str, Any]]]


def start_from(presets: Presets) -> Choice:
    """The parameter `preset`. The first is the default."""
    names = {key: name for key, (name, _values) in presets.items()}
    meaning = "A case to start from. It sets every parameter that is not given with it"
    return Choice(next(iter(presets)), names, label=N_("Start from"), help=meaning)


class ShellKeywords(Keywords, total=False):
    """Those that all three take."""

    preset: str
    mode: int
    modulus: float
    strength: float
    poisson: float


class ShellExplorer(SlowExplorer[R]):
    """Choosing a preset sets every other parameter."""

    _presets: ClassVar[Presets]
    _subjects = ("preset",)

    modulus = Field(70e9, 1e6, 1e13, label=N_("$E$"), help="Young's modulus E", unit="GPa", folded=True, half=True)
    strength = Field(
        300e6,
        1e5,
        1e11,
        label=N_("Yield $f_y$"),
        help="The yield strength. It only decides the warning that the material would yield first",
        unit="MPa",
        folded=True,
        half=True,
    )
    poisson = Field(0.33, 0.0, 0.5, label=N_("Poisson's ratio $ν$"), folded=True)

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        if "preset" not in changed:
            return {}
        defaults = {name: parameter.default_value for name, parameter in self._parameters.items() if name != "preset"}
        return defaults | dict(self._presets[self.preset][1])
