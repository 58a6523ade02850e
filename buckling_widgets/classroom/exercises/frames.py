"""The problem of a frame by the displacement method: a line of beams on one to three columns."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from math import isqrt, pi
from typing import Any, NamedTuple

import numpy as np

from ...drawing.blocks import Note, Table
from ...drawing.scene import Label, Mark, Sketch
from ...drawing.structures.frames import FrameDrawing
from ...drawing.text import Text, literal, number, rich, signed_sum
from ...errors import InputError
from ...files.frame_file import build_frame
from ...i18n import N_, _, cached, format_number
from ...mechanics.by_hand.displacement_method import DisplacementMethod
from ...mechanics.by_hand.root_search import RootSearch
from ...mechanics.frames.frame import Frame
from .carried import Route, power_law
from .draws import Draws
from .problem import Mistake, Problem, Step
from .worked_frame import worked_frame

_HELD = {1: N_("roller"), 2: N_("pinned"), 3: N_("fixed")}


class _Layout(NamedTuple):
    """A column is "fixed" or "pinned" at its foot, or fixed there and "hinged" at its head."""

    columns: tuple[str, ...]
    #: The supports at the far ends of the outer beams, or "" where there is no such beam.
    left: str
    right: str

    @property
    def sways(self) -> int:
        return int(self.right in ("", "roller"))

    @property
    def rotations(self) -> int:
        last = len(self.columns) - 1
        beams = [bool(k or self.left) + bool(k < last or self.right) for k in range(last + 1)]
        return sum(count + (column != "hinged") > 1 for count, column in zip(beams, self.columns, strict=True))


@cached()
def _layouts() -> list[_Layout]:
    """Those with two or three unknowns. At most one support holds the beams, so statics gives the axial forces."""
    rows = [row for count in (1, 2, 3) for row in product(("fixed", "pinned", "hinged"), repeat=count)]
    every = (_Layout(*parts) for parts in product(rows, ("", "roller"), ("", "roller", "pinned", "fixed")))
    return [
        layout
        for layout in every
        if layout.rotations in (1, 2)
        and layout.rotations + layout.sways > 1
        and layout.columns.count("hinged") < min(len(layout.columns), 2)
    ]


def _drawn(draws: Draws) -> tuple[dict[str, Any], _Layout, str, dict[str, int]]:
    """The keys of a frame file, its layout, the column whose ν is the parameter, and each member's compression."""
    count = draws.pick([1, 2, 2, 2, 2, 2, 2, 3])
    layout = draws.pick([layout for layout in _layouts() if len(layout.columns) == count])
    line = [str(k) for k in range(1, count + bool(layout.left) + bool(layout.right) + 1)]
    places = np.cumsum([0, *(draws.pick([4, 5, 6, 8]) for _beam in line[1:])]).tolist()
    nodes = {name: [x, 0] for name, x in zip(line, places, strict=True)}
    members: dict[str, Any] = {f"{a}-{b}": {"nodes": [a, b], "EI": draws.pick([1, 2])} for a, b in pairwise(line)}
    supports = {node: kind for node, kind in ((line[0], layout.left), (line[-1], layout.right)) if kind}
    loads: list[dict[str, Any]] = []
    forces: dict[str, int] = {}
    # A loaded member between joints that do not move could buckle alone, which no root of the determinant shows.
    if not layout.sways and "hinged" not in layout.columns and (push := draws.pick([0, 1, 2])):
        loads.append({"node": line[0], "Fx": push})
        forces = dict.fromkeys(members, push)
    reference = ""
    for head, kind in zip(line[bool(layout.left) :], layout.columns, strict=False):
        foot = str(len(nodes) + 1)
        name, nodes[foot] = f"{head}-{foot}", [nodes[head][0], -draws.pick([3, 4, 5, 6])]
        members[name] = {"nodes": [head, foot], "EI": draws.pick([1, 1, 2])}
        supports[foot] = "pinned" if kind == "pinned" else "fixed"
        if kind == "hinged":
            members[name]["hinges"] = ["start"]
        reference = reference or name * (kind != "hinged")
        load = draws.pick([1, 2, 3] if name == reference else [0, 1, 2])
        if load and (layout.sways or kind != "hinged"):
            loads.append({"node": head, "Fy": -load})
            forces[name] = load
    return {"nodes": nodes, "members": members, "supports": supports, "loads": loads}, layout, reference, forces


def frame(draws: Draws) -> Problem:
    """Drawn until its first root is above 1, with no pole and no other root within a tenth, so that a scan finds it."""
    while True:
        keys, layout, reference, forces = _drawn(draws)
        method = DisplacementMethod(model := build_frame(**keys), reference)
        beyond = 1.1 * method.roots[0]
        if 1.1 < beyond < method.roots[1] and not method.own_roots_below(beyond).any():
            break
    EI = draws.pick(range(2000, 12500, 500))
    lengths = dict(zip(model.members, map(round, FrameDrawing(model).lengths.tolist()), strict=True))
    squares = {name: Fraction(N * lengths[name] ** 2, keys["members"][name]["EI"]) for name, N in forces.items()}
    ratios = {name: square / squares[reference] for name, square in squares.items()}
    trial = isqrt(900 // max(ratios.values())) / 10  # no member's ν is above 3 there
    other = max((name for name in ratios if name != reference), key=ratios.__getitem__, default="")
    joint = method.scheme.unknowns[0].node

    def from_root(nu: float) -> dict[str, float]:
        return {"nu": nu, "load": method.load_factor_at(nu) * EI, "mu": pi / nu}

    answers = {"rotations": layout.rotations, "sways": layout.sways, "r11": EI * float(method.matrix(trial)[0, 0])}
    answers |= from_root(method.roots[0]) | ({"ratio": float(ratios[other]) ** 0.5} if other else {})
    mistakes = [
        *(
            Mistake(
                _("That takes a pole for a root: the determinant changes its sign there by way of infinity."),
                from_root(nu),
            )
            for nu in _poles(method)
        ),
        *(
            Mistake(_("That is a later root. The critical load belongs to the first."), from_root(nu))
            for nu in method.roots[1:]
        ),
        *(
            Mistake(
                _("A hinged end needs no unknown: the table has members with a hinge."),
                {"rotations": layout.rotations + k},
            )
            for k in (1, 2, 3)
        ),
        Mistake(
            _("Put a hinge in every joint and support, and see whether the beams can move along."),
            {"sways": 1 - layout.sways},
        ),
        Mistake(
            _("That leaves out the stability functions of the compressed members."),
            {"r11": EI * float(method.matrix(0.0)[0, 0])},
        ),
    ]
    routes = [
        power_law(answers, "load", nu=2),
        power_law(answers, "mu", nu=-1),
        power_law(answers, "mu", load=-0.5),
    ]
    if other:
        slipped = _Slipped(keys, reference, other, forces[other], answers["ratio"])
        routes += [Route("r11", ("ratio",), partial(slipped.r11, EI, trial)), Route("nu", ("ratio",), slipped.root)]
        mistakes.append(Mistake(_("The square root is missing."), {"ratio": float(ratios[other])}))
    if layout.sways:
        held = build_frame(**keys | {"supports": keys["supports"] | {"1": "pinned" if layout.left else "x"}})
        nu = method.nu_at(held.buckle(1).load_factors[0])
        mistakes.append(Mistake(_("That is for a frame that cannot sway, but this one can."), from_root(nu)))
        routes.append(Route("nu", ("sways",), {0: nu}.get))
    statement = _(
        "No member stretches, and $EI$ = {EI}. Find the critical $P$ by the displacement method, with $ν = "
        "l√(N/EI)$ of the column {name} as the parameter."
    )
    sketch, table = frame_figure(model, "P")
    steps = list(_steps(reference, other, joint, trial, EI))
    return Problem(
        keys | {"EI": EI},
        [Note(rich(statement, EI=number(EI, "kN·m²"), name=reference)), table],
        [sketch],
        steps,
        answers,
        mistakes,
        routes,
        worked_frame(method, answers, EI, other, trial),
    )


class _Slipped(NamedTuple):
    """The frame as it would be if the ν of member `other` were another multiple of the parameter."""

    keys: dict[str, Any]
    reference: str
    other: str
    force: float
    ratio: float

    def r11(self, EI: float, trial: float, ratio: float) -> float | None:
        method = self._method(ratio)
        return EI * float(method.matrix(trial)[0, 0]) if method else None

    def root(self, ratio: float) -> float | None:
        method = self._method(ratio)
        return method.roots[0] if method else None

    def _method(self, ratio: float) -> DisplacementMethod | None:
        """Two opposite forces at a member's ends change its own force, and no other."""
        if ratio > 20 * self.ratio:
            return None
        start, end = self.keys["members"][self.other]["nodes"]
        span = complex(*self.keys["nodes"][end]) - complex(*self.keys["nodes"][start])
        push = self.force * ((ratio / self.ratio) ** 2 - 1) * span / abs(span)
        pair = [{"node": node, "Fx": each.real, "Fy": each.imag} for node, each in ((start, push), (end, -push))]
        try:
            return DisplacementMethod(
                build_frame(**self.keys | {"loads": [*self.keys["loads"], *pair]}), self.reference
            )
        except InputError:
            return None


def _poles(method: DisplacementMethod) -> list[float]:
    """A student may well scan past the end of the worksheet's plot."""
    return RootSearch(method, 2.05 * pi).poles


def _steps(reference: str, other: str, joint: str, trial: float, EI: float) -> Iterator[Step]:
    yield Step(
        "rotations",
        _("The number of unknown rotations"),
        "",
        [_("Count the joints where two or more members are rigidly joined.")],
        0,
    )
    yield Step(
        "sways",
        _("The number of unknown sways"),
        "",
        [_("Put a hinge in every joint and support, and see whether the beams can move along.")],
        0,
    )
    if other:
        question = _("The $ν$ of member {name}, as a multiple of the parameter").format(name=other)
        yield Step(
            "ratio",
            question,
            "",
            [
                _("Find each member's axial force $N$ by statics, as a multiple of $P$."),
                _("Divide its $l√(N/EI)$ by that of the column."),
            ],
            symbols={"ν": 1},
        )
    question = _(
        "The moment $r$ that turns joint {joint} by one radian with every other unknown held at zero, at $ν$ = {nu}"
    )
    yield Step(
        "r11",
        question.format(joint=joint, nu=format_number(trial)),
        "kN·m",
        [
            _("Add up the members that are rigidly joined there, each with its own $ν$."),
            _(
                "A member gives 4$φ_2$·$EI/l$ if its far end is held, and 3$φ_1$·$EI/l$ if that is hinged. Without "
                "compression both functions are 1."
            ),
        ],
        symbols={"EI": EI},
    )
    yield Step(
        "nu",
        _("The critical parameter $ν_cr$"),
        "",
        [
            _("Write the canonical equations, and set their determinant to zero."),
            _("Scan upward from a small $ν$ in steps of 0.1, and bisect the first change of sign."),
        ],
    )
    yield Step(
        "load",
        _("The critical load $P_cr$"),
        "kN",
        [_("The column's force is $N = ν²EI/l²$, with its own $EI$. How many $P$ is that?")],
        0.02,
        {"EI": EI},
    )
    yield Step(
        "mu", _("The factor $μ$ of the buckling length of column {name}").format(name=reference), "", ["$μ = π/ν$"]
    )


def frame_figure(model: Frame, load: str) -> tuple[Sketch, Table]:
    """The sketch and the table of a frame whose loads are multiples of one symbol, and its stiffnesses of EI."""
    drawing = FrameDrawing(model)

    def times(size: float, symbol: str) -> Text:
        return signed_sum([(size, rich(f"${symbol}$"))])

    sizes = iter(max(map(abs, each.components)) for each in model.loads)
    marks: list[Mark] = [drawing.members(), *drawing.fittings()]
    marks += [replace(m, text=times(next(sizes), load)) if isinstance(m, Label) else m for m in drawing.loads()]
    marks += [replace(m, optional=False, tone="ink") for m in drawing.node_names() if isinstance(m, Label)]
    rows = [
        (number(length, "m"), times(member.EI, "EI"))
        for length, member in zip(drawing.lengths.tolist(), model.members.values(), strict=True)
    ]
    marks += [drawing.member_label(k, length + literal(", ") + EI, "muted") for k, (length, EI) in enumerate(rows)]
    ends = ", ".join(f"{node} {_(_HELD[len(held)])}" for node, held in model.supports.items())
    hinged = [_("{name} is hinged at its head.").format(name=name) for name, m in model.members.items() if m.hinges]
    description = " ".join([_("The frame. Supports: {supports}.").format(supports=ends), *hinged])
    table = Table.of(
        [_("Member"), *model.members], [_("Length"), *(r[0] for r in rows)], [_("Stiffness"), *(r[1] for r in rows)]
    )
    return replace(drawing.sketch(marks, (), description), height=300, snug=True), table
