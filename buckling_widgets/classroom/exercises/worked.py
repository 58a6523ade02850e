"""The worked solutions of all problems but the frame: for each step, its formulas with the numbers put in."""

from collections.abc import Mapping
from math import cos, radians, sin, sqrt, tan
from typing import Any

from ...drawing.text import Text, literal, number, rich
from ...i18n import _, format_number
from ...mechanics.columns.ends import END_CASES

Numbers = Mapping[str, Any]
Worked = dict[str, list[Text]]


def line(template: str, value: float, unit: str = "", **numbers: float) -> Text:
    """A formula, with numbers in its fields, and what it comes to."""
    filled = rich(template, **{name: format_number(each, 5) for name, each in numbers.items()})
    return filled + literal(" = ") + number(value, unit)


def column(given: Numbers, answers: Numbers, A: float) -> Worked:
    """`A` is in cm²."""
    first, second, I = given["first"] / 10, given["second"] / 10, answers["I"]
    formula = {
        "rectangle": "$I = bh³/12$ = {b} × {d}³/12",
        "circle": "$I = πd⁴/64$ = π × {d}⁴/64",
        "tube": "$I = π(D⁴ − d⁴)/64$ = π × ({d}⁴ − {inner}⁴)/64",
    }[given["shape"]]
    K, i = END_CASES[given["ends"]].K, sqrt(I / A)
    return {
        "I": [line(formula, I, "cm⁴", b=second, d=first, inner=first - 2 * second)],
        "length": [_ends(given["ends"]), line("$L_cr$ = {K} × {L}", answers["length"], "m", K=K, L=given["length"])],
        "slenderness": [
            line("$A$", A, "cm²"),
            line("$i = √(I/A)$ = √({I}/{A})", i, "cm", I=I, A=A),
            line("$λ = L_cr/i$ = {L}/{i}", answers["slenderness"], L=100 * answers["length"], i=i),
        ],
    } | _critical(answers, given["E"], I, A, answers["length"])


def column_in_space(given: Numbers, answers: Numbers, A: float, I: Mapping[str, float]) -> Worked:
    """`A` is in cm², and `I` about each axis in cm⁴."""
    worked: Worked = {}
    K = {axis: END_CASES[given[f"ends_{axis}"]].K for axis in I}
    for axis in I:
        formula = f"$λ_{axis} = KL/√(I_{axis}/A)$ = {{K}} × {{L}}/√({{I}}/{{A}})"
        numbers = {"K": K[axis], "L": 100 * given["length"], "I": I[axis], "A": A}
        worked[axis] = [_ends(given[f"ends_{axis}"]), line(formula, answers[axis], "", **numbers)]
    axis = max(I, key=answers.__getitem__)
    worked |= _critical(answers, 210, I[axis], A, K[axis] * given["length"])
    worked["load"].insert(
        0, rich(_("The axis with the greater slenderness governs.") + f" $λ_{axis}$ > $λ_{'yz'[axis == 'y']}$")
    )
    return worked


def _ends(ends: str) -> Text:
    return literal(_(END_CASES[ends].name) + ": ") + line("$K$", END_CASES[ends].K)


def _critical(answers: Numbers, E: float, I: float, A: float, length: float) -> Worked:
    load = answers["load"]
    return {
        "load": [
            line("$EI$ = {E} × 10⁶ × {I} × 10⁻⁸", EI := E * I / 100, "kN·m²", E=E, I=I),
            line("$F_k = π²EI/(KL)²$ = π² × {EI}/{L}²", load, "kN", EI=EI, L=length),
        ],
        "stress": [line("$σ_k = F_k/A$ = {F} × 10³/({A} × 10²)", answers["stress"], "MPa", F=load, A=A)],
    }


def elastic_support(given: Numbers, answers: Numbers, multiple: int) -> Worked:
    """The beam's stiffness is `multiple` times its EI/l."""
    EI, L, beta = given["EI"], given["height"], answers["beta"]
    beam = {"n": multiple, "EI": given["times"] * EI, "l": given["span"]}
    below = int(100 * beta) / 100
    return {
        "k": [line("$k$ = {n}$EI_b/l$ = {n} × {EI}/{l}", answers["k"], "kN·m", **beam)],
        "ratio": [line("$kL/EI$ = {k} × {L}/{EI}", answers["ratio"], k=answers["k"], L=L, EI=EI)],
        "beta": [
            line("$β$ tan $β$", answers["ratio"]),
            *(line("{b} × tan {b}", b * tan(b), b=b) for b in (below, below + 0.01)),
            line("$β$", beta),
        ],
        "load": [line("$F_k = β²EI/L²$ = {b}² × {EI}/{L}²", answers["load"], "kN", b=beta, EI=EI, L=L)],
        "length": [line("$L_cr = πL/β$ = π × {L}/{b}", answers["length"], "m", L=L, b=beta)],
    }


def spring_bar(given: Numbers, answers: Numbers) -> Worked:
    """The spring turns or stretches by δ."""
    k, L, t = given["k"], given["L"], radians(given["angle"])
    strain, rate, limit = {
        "stable": ("$θ$", "", "$k/L$ = {k}/{L}"),
        "two-bars": ("2$θ$", "", "4$k/L$ = 4 × {k}/{L}"),
        "unstable": ("$L$ sin $θ$", "$L$ cos $θ$", "$kL$ = {k} × {L}"),
        "asymmetric": ("$L$(√(2 + 2 sin $θ$) − √2)", "$L$ cos $θ$/√(2 + 2 sin $θ$)", "$kL$/2 = {k} × {L}/2"),
    }[given["model"]]
    delta = sqrt(2 * answers["energy"] / k)
    slope = answers["at"] * L * sin(t) / (k * delta)
    return {
        "energy": [
            line("$θ$", t, "rad"),
            line(f"$δ$ = {strain}", delta, "m" if rate else "rad"),
            line("$U = kδ²$/2 = {k} × {d}²/2", answers["energy"], "kN·m", k=k, d=delta),
        ],
        "drop": [line("$Δ = L$(1 − cos $θ$) = {L} × (1 − {c})", answers["drop"], "mm", L=1e3 * L, c=cos(t))],
        "at": [
            line(f"$δ′$ = {rate}", slope, "m") if rate else line("$δ′$", slope),
            line("$Δ′ = L$ sin $θ$", L * sin(t), "m"),
            line("$F = kδδ′/Δ′$ = {k} × {d} × {s}/{D}", answers["at"], "kN", k=k, d=delta, s=slope, D=L * sin(t)),
        ],
        "load": [line(f"$θ$ → 0: $F_k$ = {limit}", answers["load"], "kN", k=k, L=L)],
    }


def plate(given: Numbers, answers: Numbers, near: Mapping[int, float]) -> Worked:
    """`near` has k for the numbers of half-waves next to a/b."""
    a, b, t, m = given["a"], given["b"], given["t"], answers["waves"]
    euler = {"E": given["E"], "nu": given["nu"], "t": t, "b": b}
    return {
        "waves": [
            line("$a/b$ = {a}/{b}", a / b, a=a, b=b),
            *(line("$m$ = {m}: $k$", k, m=each) for each, k in near.items()),
            line("$m$", m),
        ],
        "k": [line("$k$ = ({m} × {b}/{a} + {a}/({m} × {b}))²", answers["k"], m=m, a=a, b=b)],
        "euler": [line("$σ_E$ = π² × {E} × 10³/(12 × (1 − {nu}²)) × ({t}/{b})²", answers["euler"], "MPa", **euler)],
        "stress": [line("$σ_cr = k σ_E$ = {k} × {s}", answers["stress"], "MPa", k=answers["k"], s=answers["euler"])],
        "load": [line("$σ_cr b t$ = {s} × {b} × {t} × 10⁻³", answers["load"], "kN", s=answers["stress"], b=b, t=t)],
    }
