"""Cross-sections, in metres. Every property is computed from the dimensions."""

from dataclasses import dataclass
from math import pi
from pathlib import Path

from ...errors import InputError
from ...i18n import _, format_quantity


@dataclass(frozen=True)
class Section:
    """A section bent about one axis: its area, its second moment and the distance to its farthest fibre."""

    A: float
    I: float
    edge_distance: float

    def __post_init__(self) -> None:
        if self.edge_distance * (1 + 1e-9) < self.radius_of_gyration:
            message = _("No section has this A and I with its edge so near: the edge distance must reach {radius}.")
            raise InputError(message.format(radius="√(I/A) = " + _mm(self.radius_of_gyration)))

    @property
    def radius_of_gyration(self) -> float:
        return (self.I / self.A) ** 0.5


def rectangle(width: float, depth: float, axis: str) -> Section:
    """A solid rectangle, about its "weak" or "strong" axis."""
    return _about(axis, *(Section(b * h, b * h**3 / 12, h / 2) for b, h in ((width, depth), (depth, width))))


def circle(diameter: float) -> Section:
    """A solid round bar."""
    return tube(diameter, diameter / 2)


def tube(diameter: float, wall: float) -> Section:
    """A round tube, by its outer diameter."""
    if 2 * wall > diameter:
        message = _("A wall of {wall} does not fit in a tube of diameter {diameter}.")
        raise InputError(message.format(wall=_mm(wall), diameter=_mm(diameter)))
    bore = diameter - 2 * wall
    return Section(pi * (diameter**2 - bore**2) / 4, pi * (diameter**4 - bore**4) / 64, diameter / 2)


def i_section(depth: float, width: float, web: float, flange: float, root_radius: float, axis: str) -> Section:
    """A doubly symmetric I with four fillets, about its "weak" or "strong" axis."""
    if 2 * flange >= depth:
        message = _("Two flanges of {flange} leave no web in a depth of {depth}.")
        raise InputError(message.format(flange=_mm(flange), depth=_mm(depth)))
    if web > width:
        raise InputError(_("A web of {web} is thicker than the width, {width}.").format(web=_mm(web), width=_mm(width)))
    clear = depth - 2 * flange
    # One fillet: its area, and its first and second moments about either of its straight sides.
    area, first, second = (c * root_radius**n for c, n in ((1 - pi / 4, 2), (5 / 6 - pi / 4, 3), (1 - 5 * pi / 16, 4)))
    A = 2 * width * flange + clear * web + 4 * area
    Iy = (width * depth**3 - (width - web) * clear**3) / 12 + area * clear**2 - 4 * first * clear + 4 * second
    Iz = (2 * flange * width**3 + clear * web**3) / 12 + area * web**2 + 4 * first * web + 4 * second
    return _about(axis, Section(A, Iy, depth / 2), Section(A, Iz, width / 2))


def rolled(name: str, axis: str) -> Section:
    """An IPE, HEA or HEB section by a name such as "HEB 200"."""
    depth, width, web, flange, root_radius = ROLLED[name]
    return i_section(depth, width, web, flange, root_radius, axis)


def _about(axis: str, *both: Section) -> Section:
    return sorted(both, key=lambda section: section.I)[("weak", "strong").index(axis)]


def _mm(length: float) -> str:
    return format_quantity(length * 1e3, "mm")


def _read_table() -> dict[str, list[float]]:
    rows = Path(__file__).with_name("rolled_sections.csv").read_text(encoding="ascii").splitlines()[1:]
    return {name: [float(mm) / 1e3 for mm in sizes] for name, *sizes in (row.split(",") for row in rows)}


ROLLED = _read_table()
