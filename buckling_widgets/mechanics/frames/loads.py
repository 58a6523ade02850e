"""The kinds of load on a frame. Each has a `place`, and `components` that a load factor multiplies."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self, TypeAlias


class _Load:
    #: The field that names where it acts, and those that are its components.
    ON: ClassVar[str]
    SIZES: ClassVar[tuple[str, ...]]

    @property
    def place(self) -> str:
        return getattr(self, self.ON)

    @property
    def components(self) -> tuple[float, ...]:
        return tuple(getattr(self, name) for name in self.SIZES)

    def times(self, factor: float) -> Self:
        return self.but(**{name: factor * getattr(self, name) for name in self.SIZES})

    def but(self: Any, **changes: Any) -> Any:
        return replace(self, **changes)


@dataclass(frozen=True)
class NodeLoad(_Load):
    """Forces along the global axes and an anticlockwise moment."""

    ON, SIZES = "node", ("Fx", "Fy", "Mz")
    node: str
    Fx: float = 0.0
    Fy: float = 0.0
    Mz: float = 0.0
    constant: bool = False


@dataclass(frozen=True)
class Settlement(_Load):
    """A movement of what a support holds, along the support's own axes."""

    ON, SIZES = "node", ("dx", "dy", "drz")
    node: str
    dx: float = 0.0
    dy: float = 0.0
    drz: float = 0.0
    constant: bool = False


@dataclass(frozen=True)
class MemberLoad(_Load):
    """Uniform loads along the global axes, per length of the member, and uniform warming."""

    ON, SIZES = "member", ("qx", "qy", "dT")
    member: str
    qx: float = 0.0
    qy: float = 0.0
    dT: float = 0.0
    constant: bool = False


@dataclass(frozen=True)
class PointLoad(_Load):
    """Forces and a moment at the distance `at` from a member's start."""

    ON, SIZES = "member", ("Fx", "Fy", "Mz")
    member: str
    at: float
    Fx: float = 0.0
    Fy: float = 0.0
    Mz: float = 0.0
    constant: bool = False


@dataclass(frozen=True)
class VaryingLoad(_Load):
    """Runs linearly between two distances from a member's start. Without `end` it runs to the member's end."""

    ON, SIZES = "member", ("first_qx", "first_qy", "last_qx", "last_qy")
    member: str
    first_qx: float = 0.0
    first_qy: float = 0.0
    last_qx: float = 0.0
    last_qy: float = 0.0
    start: float = 0.0
    end: float | None = None
    constant: bool = False

    def span(self, length: float) -> tuple[float, float]:
        return self.start, length if self.end is None else min(self.end, length)

    def intensity(self, distance: float, length: float) -> complex:
        """As qx + i·qy, within its span."""
        (start, end), first = self.span(length), complex(self.first_qx, self.first_qy)
        return first + (complex(self.last_qx, self.last_qy) - first) * (distance - start) / (end - start)

    def part(self, member: str, start: float, end: float, length: float) -> "VaryingLoad | None":
        """What lies between two distances, as a load on that piece of its member."""
        low, high = max(start, self.span(length)[0]), min(end, self.span(length)[1])
        if high - low <= ROUNDING * length:
            return None
        first, last = self.intensity(low, length), self.intensity(high, length)
        span = low - start, None if end - high <= ROUNDING * length else high - start
        return VaryingLoad(member, first.real, first.imag, last.real, last.imag, *span, self.constant)


Load: TypeAlias = NodeLoad | Settlement | MemberLoad | PointLoad | VaryingLoad
#: Places on a member that are nearer than this fraction of it are one place.
ROUNDING = 1e-7
