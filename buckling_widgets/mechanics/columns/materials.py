"""Materials, in pascals, without safety factors."""

from dataclasses import dataclass
from math import pi, sqrt
from typing import Literal

from ...i18n import N_


@dataclass(frozen=True)
class Material:
    """`strength` is the yield stress, the 0.2 % proof stress or the crushing strength along the grain."""

    name: str
    family: Literal["steel", "aluminium", "timber"]
    E: float
    strength: float
    #: a and b of the Tetmajer-Jasinski line σ = a − bλ, where the handbooks give them.
    tetmajer: tuple[float, float] | None = None

    @property
    def limit_slenderness(self) -> float:
        """Where Euler's stress equals the strength."""
        return pi * sqrt(self.E / self.strength)


MATERIALS = {
    "S235": Material(N_("Steel S235"), "steel", 210e9, 235e6, (310e6, 1.14e6)),
    "S275": Material(N_("Steel S275"), "steel", 210e9, 275e6),
    "S355": Material(N_("Steel S355"), "steel", 210e9, 355e6, (335e6, 0.62e6)),
    "S460": Material(N_("Steel S460"), "steel", 210e9, 460e6),
    "aluminium": Material(N_("Aluminium 6061-T6"), "aluminium", 70e9, 240e6),
    "timber": Material(N_("Softwood timber"), "timber", 10e9, 21e6, (29.3e6, 0.194e6)),
}
#: The coefficient α of thermal expansion, per kelvin, for each family of metals.
EXPANSION = {"steel": 1.2e-5, "aluminium": 2.3e-5}
