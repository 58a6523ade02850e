"""The problem of a plate."""

from functools import partial
from math import ceil, pi

from ...drawing.blocks import Note
from ...drawing.text import number, rich
from ...i18n import _
from ...mechanics.shells.plate import Plate, Stresses
from ...topics.shells.plate_explorer_scene import plan
from . import worked
from .carried import Route, power_law
from .draws import Draws
from .problem import Mistake, Problem, Step

# a/b in twentieths, clear of where two modes meet and of where k is 4.
_ASPECTS = [12, 14, 16, 24, 25, 26, 32, 33, 34, 46, 47, 51, 52]


def _coefficient(m: float, aspect: float) -> float:
    return (m / aspect + aspect / m) ** 2


def plate(draws: Draws) -> Problem:
    """Simply supported, and thin enough to buckle elastically."""
    b = draws.pick(range(400, 1020, 20))
    a, t = b * draws.pick(_ASPECTS) // 20, 2 * b // draws.pick(range(100, 170, 10)) / 2
    E, nu = draws.pick([(210, 0.3), (200, 0.3), (70, 0.33)])

    def best(aspect: float) -> int:
        return min(range(1, 5), key=lambda m: _coefficient(m, aspect))

    def solved(m: int, k: float, width: float = b, poisson: float = nu) -> dict[str, float]:
        euler = pi**2 * E * 1e3 / (12 * (1 - poisson**2)) * (t / width) ** 2
        return {"waves": m, "k": k, "euler": euler, "stress": k * euler, "load": k * euler * b * t / 1e3}

    m = best(a / b)
    k = _coefficient(m, a / b)
    other = _("That is for another number of half-waves. The plate takes the one with the lowest $k$.")
    mistakes = [
        *(Mistake(other, solved(n, _coefficient(n, a / b))) for n in (1, 2, 3) if n != m),
        Mistake(_("That is for a very long plate. This one's $k$ is above 4."), solved(m, 4)),
        Mistake(_("That takes the wrong side: the loaded edge's width $b$ sets the stress."), solved(m, k, width=a)),
        Mistake(_("The factor 1 − $ν²$ is missing."), solved(m, k, poisson=0)),
        Mistake(_("That takes the wrong side: the stress acts on $b × t$."), {"load": solved(m, k)["load"] * a / b}),
    ]
    statement = rich(
        _(
            "A plate of $a × b × t$ = {a} × {b} × {t} is simply supported on all four edges, and evenly compressed "
            "along "
            "$a$. $E$ = {E} and $ν$ = {nu}. When does it buckle?"
        ),
        a=number(a),
        b=number(b),
        t=number(t, "mm"),
        E=number(E, "GPa"),
        nu=number(nu),
    )
    steps = [
        Step(
            "waves",
            _("The number of half-waves $m$"),
            "",
            [
                _("The buckles are as nearly square as they can be."),
                _("Try the whole numbers next to $a/b$, and keep the one with the lower $k$."),
            ],
            0,
        ),
        Step("k", _("The buckling coefficient $k$"), "", ["$k = (mb/a + a/(mb))²$"], 0.005),
        Step(
            "euler",
            _("The stress $σ_E$ at which $k$ is 1"),
            "MPa",
            [_("It is Euler's stress for a strip that spans the width."), "$σ_E = π²E/(12(1 − ν²))·(t/b)²$"],
        ),
        Step("stress", _("The critical stress $σ_cr$"), "MPa", ["$σ_cr = k σ_E$"]),
        Step("load", _("The whole force on a loaded edge"), "kN", [_("The stress acts on the area $b × t$.")]),
    ]
    sketch = plan(Plate(a / 1e3, b / 1e3, t / 1e3, E * 1e9, nu), Stresses(1, 0, 0, 1), loads=rich("$σ$"))
    given, answers = {"a": a, "b": b, "t": t, "E": E, "nu": nu}, solved(m, k)
    routes = [
        Route("k", ("waves",), partial(_coefficient, aspect=a / b)),
        power_law(answers, "stress", k=1, euler=1),
        power_law(answers, "load", stress=1),
    ]
    fewer = max(ceil(a / b) - 1, 1)
    solution = worked.plate(given, answers, {n: _coefficient(n, a / b) for n in (fewer, fewer + 1)})
    return Problem(given, [Note(statement)], [sketch], steps, answers, mistakes, routes, solution)
