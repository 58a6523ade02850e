"""The results of the two worksheets. Every frame gets its answer, and one of homework size the way to it as well."""

from dataclasses import dataclass, field

from ...errors import InputError
from ..arrays import Floats
from ..frames.buckling import Buckling
from ..frames.frame import Frame
from ..frozen import frozen_property
from ..result import Result
from .displacement_method import DisplacementMethod
from .element_method import MOST_ELEMENTS, ElementMethod
from .root_search import RootSearch
from .scheme import NotByHandError


@dataclass(frozen=True, eq=False)
class DisplacementSolution(Result, subject="frames", answers="load_factors critical_nu"):
    """`search` is None if the frame does not buckle, or if `obstacle` says why it has no steps."""

    load_factors: tuple[float, ...]
    buckling: Buckling[Frame] = field(repr=False)
    search: RootSearch | None = field(default=None, repr=False)
    obstacle: str = field(default="", repr=False)

    @classmethod
    def of(cls, frame: Frame, reference: str | None = None, turn: int = 1) -> "DisplacementSolution":
        """Solve a frame. The arguments are those of `DisplacementMethod`."""
        buckling = frame.buckle()
        if not buckling.load_factors:
            return cls((), buckling)
        try:
            method = DisplacementMethod(frame, reference, turn)
        except NotByHandError as reason:
            return cls(buckling.load_factors, buckling, obstacle=str(reason))
        return cls(method.load_factors, buckling, RootSearch(method))

    @property
    def critical_nu(self) -> float | None:
        """The parameter at the first root."""
        return self.search.root if self.search else None

    @property
    def stretching_matters(self) -> bool:
        """Whether the hand result, in which no member stretches, is more than 2 % off the frame's own."""
        return bool(self.load_factors) and abs(self.load_factors[0] / self.buckling.load_factors[0] - 1) > 0.02

    def matrix(self, nu: float) -> Floats:
        """r(ν), the matrix of the canonical equations."""
        if not self.search:
            raise InputError(self.obstacle or " ".join(self.buckling.warnings))
        return self.search.method.matrix(nu)


@dataclass(frozen=True, eq=False)
class ElementSolution(Result, subject="frames", answers="load_factors elements"):
    """`method` is None if the frame does not buckle, or if `obstacle` says why it has no steps."""

    #: With `elements` a member. Without steps, those of the exact theory.
    load_factors: tuple[float, ...]
    elements: int
    buckling: Buckling[Frame] = field(repr=False)
    method: ElementMethod | None = field(default=None, repr=False)
    obstacle: str = field(default="", repr=False)

    @classmethod
    def of(cls, frame: Frame, elements: int) -> "ElementSolution":
        """Solve a frame with so many cubic elements a member."""
        buckling = frame.buckle()
        if not buckling.load_factors:
            return cls((), elements, buckling)
        try:
            method = ElementMethod(frame, elements)
        except NotByHandError as reason:
            return cls(buckling.load_factors, elements, buckling, obstacle=str(reason))
        return cls(method.load_factors, elements, buckling, method)

    @property
    def K(self) -> Floats | None:
        """The stiffness matrix with the supports applied, less the K_σ of any constant loads."""
        return self.method.pencil[0] if self.method else None

    @property
    def K_sigma(self) -> Floats | None:
        """The matrix that the load factor multiplies."""
        return self.method.pencil[1] if self.method else None

    def error(self, load_factor: float) -> float:
        """By what fraction a first load factor is above that of the exact theory."""
        return load_factor / self.buckling.load_factors[0] - 1

    @frozen_property
    def convergence(self) -> dict[int, float | None]:
        """The first load factor for several numbers of elements."""
        counts = sorted({1, 2, 3, 4, 6, MOST_ELEMENTS, self.elements})
        return {count: next(iter(self.buckling.frame.buckle(1, elements=count).load_factors), None) for count in counts}
