"""The problems of a column, and of a column in space."""

from collections.abc import Iterator
from functools import partial
from math import sqrt

from ...drawing.blocks import Note
from ...drawing.scene import Sketch
from ...drawing.structures import symbols
from ...drawing.structures.columns import ends_and_load
from ...drawing.text import Text, number, rich
from ...i18n import N_, _, format_number
from ...mechanics.columns import sections
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.in_space import AboutAxis
from . import worked
from .carried import Route, power_law
from .draws import Draws
from .problem import Mistake, Problem, Step

# Each K in tenths, only to size the problem.
_ENDS = {
    "pinned-pinned": 10,
    "fixed-free": 20,
    "fixed-pinned": 7,
    "fixed-fixed": 5,
    "fixed-guided": 10,
    "pinned-guided": 20,
}
_SHAPES = {
    "rectangle": N_("a solid rectangle of {first} × {second}"),
    "circle": N_("a solid circle with a diameter of {first}"),
    "tube": N_("a tube with an outer diameter of {first} and a wall of {second}"),
}
# A in cm², and I about y and z in cm⁴.
_ROLLED = {
    "HEB 160": (54.3, 2492, 889),
    "HEB 200": (78.1, 5696, 2003),
    "HEB 240": (106, 11260, 3923),
    "HEA 180": (45.3, 2510, 925),
    "HEA 220": (64.3, 5410, 1955),
}
# About y and about z. The strong axis governs in the first four.
_PAIRS = [
    ("fixed-free", "pinned-pinned"),
    ("fixed-free", "fixed-pinned"),
    ("fixed-free", "fixed-fixed"),
    ("pinned-pinned", "fixed-fixed"),
    ("pinned-pinned", "fixed-pinned"),
    ("fixed-pinned", "fixed-fixed"),
    ("fixed-pinned", "pinned-pinned"),
    ("fixed-fixed", "fixed-pinned"),
]


def column(draws: Draws) -> Problem:
    """Slender enough to buckle elastically."""
    shape, ends = draws.pick(["rectangle", "rectangle", "circle", "tube"]), draws.pick(list(_ENDS))
    E, first, slenderness = draws.pick([210, 200, 70]), draws.pick(range(40, 125, 5)), draws.pick(range(115, 205, 5))
    second = {"rectangle": first + draws.pick(range(20, 65, 5)), "circle": 0, "tube": draws.pick(range(3, 9))}[shape]
    gyration = first * {"rectangle": 29, "circle": 25, "tube": 32}[shape]  # in hundredths of a mm, roughly
    length = (slenderness * gyration // (1000 * _ENDS[ends]) + 1) / 10

    def section(axis: str = "weak", scale: float = 1e-3) -> sections.Section:
        if shape == "rectangle":
            return sections.rectangle(first * scale, second * scale, axis)
        return sections.circle(first * scale) if shape == "circle" else sections.tube(first * scale, second * 1e-3)

    def solved(chosen: sections.Section, K: float = END_CASES[ends].K) -> dict[str, float]:
        about = AboutAxis.of(E * 1e9, chosen.A, chosen.I, K * length)
        return {"I": chosen.I * 1e8, "length": K * length, "slenderness": about.slenderness} | _critical(about)

    mistakes = [Mistake(_wrong_length(K), solved(section(), K)) for K in _other_factors(ends)]
    if shape == "rectangle":
        wrong_axis = _(
            "That is about the wrong axis. With the same ends both ways, a column buckles about the weak one."
        )
        mistakes.insert(0, Mistake(wrong_axis, solved(section("strong"))))
    else:
        mistakes.append(Mistake(_("That takes the diameter for the radius."), solved(section(scale=2e-3))))
    statement = rich(
        _(
            "A column is {length} long, and its ends are {ends}, the same in both planes. Its section is {section}, "
            "and $E$ = {E}. When does it buckle?"
        ),
        length=number(length, "m"),
        ends=_(END_CASES[ends].name),
        section=rich(_(_SHAPES[shape]), first=number(first, "mm"), second=number(second, "mm")),
        E=number(E, "GPa"),
    )
    formulas = {"rectangle": "$I = bh³/12$", "circle": "$I = πd⁴/64$", "tube": "$I = π(D⁴ − d⁴)/64$"}
    steps = [
        Step(
            "I",
            _("The second moment of area that governs, $I$"),
            "cm⁴",
            [_("It bends where that is easiest."), formulas[shape]],
        ),
        Step("length", _("The buckling length $L_cr$"), "m", _length_hints(), symbols={"L": length}),
        Step(
            "slenderness",
            _("The slenderness $λ$"),
            "",
            [_("First find the radius of gyration, $i = √(I/A)$."), "$λ = L_cr/i$"],
        ),
        *_critical_steps(),
    ]
    given = {"shape": shape, "ends": ends, "E": E, "first": first, "second": second, "length": length}
    answers = solved(section())
    routes = [
        power_law(answers, "slenderness", I=-0.5, length=1),
        power_law(answers, "load", I=1, length=-2),
        power_law(answers, "load", slenderness=-2),
        power_law(answers, "stress", load=1),
        power_law(answers, "stress", slenderness=-2),
    ]
    solution = worked.column(given, answers, section().A * 1e4)
    return Problem(given, [Note(statement)], [_sketch(ends, length, ())], steps, answers, mistakes, routes, solution)


def column_in_space(draws: Draws) -> Problem:
    """The two slendernesses differ by a tenth at least."""
    name, (ends_y, ends_z) = draws.pick(list(_ROLLED)), draws.pick(_PAIRS)
    A, I_y, I_z = _ROLLED[name]
    per_metre = max(_ENDS[ends_y] / sqrt(I_y / A), _ENDS[ends_z] / sqrt(I_z / A))
    length = int(draws.pick(range(105, 165, 2)) / per_metre + 1) / 10
    K_y, K_z = END_CASES[ends_y].K, END_CASES[ends_z].K

    def solved(y: tuple[float, float], z: tuple[float, float], governs: int = -1) -> dict[str, float]:
        """Each axis has its I and its K."""
        axes = [AboutAxis.of(210e9, A * 1e-4, I * 1e-8, K * length) for I, K in (y, z)]
        governing = sorted(axes, key=lambda axis: axis.slenderness)[governs]
        return {"y": axes[0].slenderness, "z": axes[1].slenderness} | _critical(governing)

    y, z = (I_y, K_y), (I_z, K_z)
    mistakes = [
        Mistake(_("That is about the wrong axis. The one with the greater slenderness governs."), solved(y, z, 0)),
        Mistake(_("That pairs the ends with the wrong axis."), solved((I_y, K_z), (I_z, K_y))),
        Mistake(_("That takes $I$ about the wrong axis."), solved((I_z, K_y), (I_y, K_z))),
        *(Mistake(_wrong_length(K), solved((I_y, K), z)) for K in _other_factors(ends_y)),
        *(Mistake(_wrong_length(K), solved(y, (I_z, K))) for K in _other_factors(ends_z)),
    ]
    statement = rich(
        _(
            "A column of {name} is {length} long, with $A$ = {A}, $I_y$ = {I_y}, $I_z$ = {I_z} and $E$ = {E}. For "
            "bending "
            "about $y$ its ends are {ends_y}, and about $z$ they are {ends_z}. When does it buckle?"
        ),
        name=name,
        length=number(length, "m"),
        A=number(A, "cm²"),
        I_y=number(I_y, "cm⁴"),
        I_z=number(I_z, "cm⁴"),
        E=number(210, "GPa"),
        ends_y=_(END_CASES[ends_y].name),
        ends_z=_(END_CASES[ends_z].name),
    )
    steps = [
        Step("y", _("The slenderness about $y$, $λ_y$"), "", [*_length_hints(), "$λ_y = KL/√(I_y/A)$"]),
        Step(
            "z",
            _("The slenderness about $z$, $λ_z$"),
            "",
            [_("This axis has a buckling length of its own."), "$λ_z = KL/√(I_z/A)$"],
        ),
        *_critical_steps(_("The axis with the greater slenderness governs.")),
    ]
    sketches = [
        _sketch(ends, length, rich(_("bending about {axis}"), axis=rich(axis)))
        for ends, axis in ((ends_y, "$y$"), (ends_z, "$z$"))
    ]
    given = {"section": name, "ends_y": ends_y, "ends_z": ends_z, "length": length}
    answers = solved(y, z)
    square = max(answers["y"], answers["z"]) ** 2
    routes = [
        *(Route(key, ("y", "z"), partial(_by_the_more_slender, answers[key] * square)) for key in ("load", "stress")),
        power_law(answers, "stress", load=1),
    ]
    solution = worked.column_in_space(given, answers, A, {"y": I_y, "z": I_z})
    return Problem(given, [Note(statement)], sketches, steps, answers, mistakes, routes, solution)


def _by_the_more_slender(constant: float, y: float, z: float) -> float:
    return constant / max(y, z) ** 2


def _critical(about: AboutAxis) -> dict[str, float]:
    return {"load": about.critical_load / 1e3, "stress": about.critical_stress / 1e6}


def _critical_steps(*hints: str) -> list[Step]:
    euler = [*hints, _("Use Euler's formula, with everything in N and m or in N and mm."), "$F_k = π²EI/(KL)²$"]
    return [
        Step("load", _("The critical load $F_k$"), "kN", euler),
        Step(
            "stress",
            _("The critical stress $σ_k$"),
            "MPa",
            [_("Spread the critical load over the section."), "$σ_k = π²E/λ²$"],
        ),
    ]


def _length_hints() -> list[str]:
    return [
        _("Sketch the mode. The buckling length is the distance between its inflection points."),
        _(
            "$K$ is 1 for pinned ends, 2 for a cantilever, 0.7 for fixed – pinned and 0.5 for fixed – fixed. A "
            "guided end sways without turning."
        ),
    ]


def _other_factors(ends: str) -> Iterator[float]:
    K = END_CASES[ends].K
    return (other for other in dict.fromkeys([1, 2, END_CASES["fixed-pinned"].K, 0.5, 1 / K]) if other != K)


def _wrong_length(K: float) -> str:
    return _("That is the wrong buckling length: it takes $K$ = {K}. Look at the ends again.").format(
        K=format_number(K, 2)
    )


def _sketch(ends: str, length: float, caption: Text) -> Sketch:
    marks = [symbols.line(0, 1j, width=3.2), *ends_and_load(END_CASES[ends], 1j, rich("$F$"))]
    marks += symbols.dimension(0, 1j, 56, rich("$L$ = {length}", length=number(length, "m")))
    description = _("A column whose ends are {ends}.").format(ends=_(END_CASES[ends].name))
    return Sketch(
        marks=marks,
        low=-0.1 + 0j,
        high=0.1 + 1j,
        margins=(50, 84 if caption else 66, 80, 32),
        caption=caption,
        description=description,
        min_width=170,
        height=270,
    )
