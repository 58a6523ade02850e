"""The problems of a column on an elastic support, and of rigid bars with a spring."""

from math import cos, degrees, pi, radians, sin, sqrt

from ...drawing.blocks import Block, Note
from ...drawing.scene import Sketch
from ...drawing.text import number, rich
from ...files.frame_file import build_frame
from ...i18n import N_, _
from ...mechanics.roots import root
from ...topics.energy.bars import LINKAGES, linkage_marks
from . import worked
from .carried import Route, power_law
from .draws import Draws
from .frames import frame_figure
from .problem import Mistake, Problem, Step

_MODELS = {
    "stable": N_("A rigid bar of $L$ = {length} stands on a hinge with a rotational spring of $k$ = {k}."),
    "two-bars": N_(
        "Two rigid bars, together $L$ = {length} long, meet at mid-height in a rotational spring of $k$ = {k}."
    ),
    "unstable": N_("A rigid bar of $L$ = {length} is held at its head by a spring of $k$ = {k}, which stays level."),
    "asymmetric": N_("A rigid bar of $L$ = {length} is guyed at 45° by a spring of $k$ = {k}, and leans away from it."),
}


def _beta(ratio: float, turns: int = 0) -> float:
    ratio = min(ratio, 1e9)  # a student's may be so large that rounding hides the root
    return root(lambda b: b * sin(b) - ratio * cos(b), turns * pi, (turns + 0.5) * pi)


def elastic_support(draws: Draws) -> Problem:
    """A cantilever whose foot is held by a beam."""
    height, span = draws.pick(range(6, 13)) / 2, draws.pick(range(8, 17)) / 2
    EI, times, far = draws.pick(range(1200, 6200, 200)), draws.pick([0.5, 1, 1.5, 2]), draws.pick(["roller", "fixed"])
    multiple = 3 if far == "roller" else 4

    def from_root(beta: float) -> dict[str, float]:
        return {"beta": beta, "load": beta**2 * EI / height**2, "length": pi * height / beta}

    def solved(multiple: float, turns: int = 0) -> dict[str, float]:
        k = multiple * times * EI / span
        ratio = k * height / EI
        return {"k": k, "ratio": ratio} | from_root(_beta(ratio, turns))

    answers = solved(multiple)
    mistakes = [
        Mistake(_("That takes the beam's far end the wrong way. See whether it can turn."), solved(7 - multiple)),
        Mistake(
            _("That is for a rigid clamp, but this foot turns. At π/2, tan $β$ has a pole and not a root."),
            from_root(pi / 2),
        ),
        Mistake(_("That is a later root. The critical load belongs to the first."), solved(multiple, 1)),
        Mistake(_("That takes the column as rigid, but it bends too."), from_root(sqrt(answers["ratio"]))),
        Mistake(_("That angle is in degrees, where the formula needs radians."), {"beta": degrees(answers["beta"])}),
        Mistake(
            _("That is the wrong buckling length: the foot turns, so it is longer than the 2$L$ of a cantilever."),
            from_root(pi),
        ),
    ]
    frame = build_frame(
        nodes={"A": (0, 0), "B": (0, height), "C": (span, 0)},
        members={"A-B": {"nodes": ("A", "B"), "EI": 1}, "A-C": {"nodes": ("A", "C"), "EI": times}},
        supports={"A": "pinned", "C": far},
        loads=[{"node": "B", "Fy": -1}],
    )
    statement = _(
        "The column A-B is held upright only by the beam A-C, to which it is rigidly joined. $EI$ = {EI}. When does "
        "it buckle?"
    )
    steps = [
        Step(
            "k",
            _("The stiffness $k$ of the spring that the beam stands for, per radian"),
            "kN·m",
            [
                _("Turn the beam's end A by one radian. What moment does that take?"),
                _("It is 3$EI/l$ if the far end can turn, and 4$EI/l$ if it is fixed."),
            ],
            symbols={"EI": EI},
        ),
        Step("ratio", _("The ratio $kL/EI$"), "", [_("Here $L$ and $EI$ are those of the column.")]),
        Step(
            "beta",
            _("The root $β = L√(F/EI)$ of the characteristic equation"),
            "",
            [
                _("The spring's moment balances the load times the sway of the head."),
                _("Solve $β$ tan $β$ = $kL/EI$ by trial, between 0 and π/2."),
            ],
            0.005,
        ),
        Step("load", _("The critical load $F_k$"), "kN", ["$F_k = β²EI/L²$"], symbols={"EI": EI}),
        Step(
            "length",
            _("The buckling length $L_cr$"),
            "m",
            [_("Which pinned column has the same critical load?"), "$L_cr = πL/β$"],
            symbols={"L": height},
        ),
    ]
    sketch, table = frame_figure(frame, "F")
    given = {"height": height, "span": span, "EI": EI, "times": times, "far": far}
    routes = [
        power_law(answers, "ratio", k=1),
        Route("beta", ("ratio",), _beta),
        power_law(answers, "load", beta=2),
        power_law(answers, "length", beta=-1),
        power_law(answers, "length", load=-0.5),
    ]
    blocks: list[Block] = [Note(rich(statement, EI=number(EI, "kN·m²"))), table]
    solution = worked.elastic_support(given, answers, multiple)
    return Problem(given, blocks, [sketch], steps, answers, mistakes, routes, solution)


def spring_bar(draws: Draws) -> Problem:
    """At an angle where the load differs clearly from the critical one."""
    model, L = draws.pick(list(_MODELS)), draws.pick(range(10, 41)) / 10
    k, angle = draws.pick(range(20, 205, 5)), draws.pick([30, 35, 40, 45])
    turns, t = model in ("stable", "two-bars"), radians(angle)

    def solved(model: str, t: float) -> dict[str, float]:
        """From the spring's strain, its rate with the angle, and that rate at the upright."""
        guy = sqrt(2 + 2 * sin(t))
        strain, rate, first = {
            "stable": (t, 1, 1),
            "two-bars": (2 * t, 2, 2),
            "unstable": (L * sin(t), L * cos(t), L),
            "asymmetric": (L * (guy - sqrt(2)), L * cos(t) / guy, L / sqrt(2)),
        }[model]
        drop = 1e3 * L * (1 - cos(t))
        return {
            "energy": k * strain**2 / 2,
            "drop": drop,
            "at": k * strain * rate / (L * sin(t)),
            "load": k * first**2 / L,
        }

    answers = solved(model, t)
    mistakes = [
        Mistake(_("That is the critical load, which holds only for small angles."), {"at": answers["load"]}),
        Mistake(
            _("The half in the spring's energy is missing."),
            {key: 2 * answers[key] for key in ("energy", "at", "load")},
        ),
        Mistake(
            _("That is the sideways movement, but the load works only along its own line."), {"drop": 1e3 * L * sin(t)}
        ),
    ]
    if turns:
        scaled = {"energy": answers["energy"] * degrees(1) ** 2, "at": answers["at"] * degrees(1)}
        mistakes.append(Mistake(_("That angle is in degrees, where the formula needs radians."), scaled))
    if model == "two-bars":
        mistakes.insert(0, Mistake(_("The spring turns by both bars' angles together."), solved("stable", t)))
    if model == "asymmetric":
        mistakes.insert(0, Mistake(_("That takes the spring as level, but it is inclined."), solved("unstable", t)))
    statement = rich(
        _(_MODELS[model])
        + " "
        + _("Upright, the spring is at rest. The load stays vertical. Look at the state $θ$ = {angle}."),
        length=number(L, "m"),
        k=number(k, "kN·m/rad" if turns else "kN/m"),
        angle=number(angle, "°"),
    )
    steps = [
        Step(
            "energy",
            _("The spring's energy $U$ at that angle"),
            "kN·m",
            [
                _("Find by how much the spring has turned or stretched, with no small-angle shortcut."),
                _("The energy is half the stiffness times the square of that."),
            ],
        ),
        Step(
            "drop",
            _("How far the load has sunk, $Δ$"),
            "mm",
            [_("Compare the height of the head with $L$."), "$Δ = L$(1 − cos $θ$)"],
        ),
        Step(
            "at",
            _("The load $F$ that is in equilibrium there"),
            "kN",
            [
                _("The potential is $V = U − FΔ$, with both as functions of $θ$."),
                _("In equilibrium its derivative is zero, so $F = U′/Δ′$."),
            ],
        ),
        Step("load", _("The critical load $F_k$"), "kN", [_("Let $θ$ go to zero in your formula for $F$.")]),
    ]
    linkage = LINKAGES[model]
    marks = linkage_marks(linkage, t, [], rich("$F$"), "ink")
    description = _("The model at an angle of {angle}°.").format(angle=angle)
    sketch = Sketch(
        marks=marks, low=linkage.low, high=linkage.high, margins=(34, 60, 16, 34), description=description, height=290
    )
    given = {"model": model, "L": L, "k": k, "angle": angle}
    # Each step needs the formula of the one before, and not its number. So only the mistakes carry a slip.
    return Problem(given, [Note(statement)], [sketch], steps, answers, mistakes, [], worked.spring_bar(given, answers))
