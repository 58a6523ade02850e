"""The worked solution of the frame, in the worksheet's own formulas."""

from ...drawing.text import Text, indexed, literal, number, rich, signed_sum
from ...i18n import _
from ...mechanics.by_hand.displacement_method import DisplacementMethod
from ...mechanics.by_hand.formulas import Formula
from ...mechanics.by_hand.notation import NOTATIONS
from ...topics.frames.worksheets.displacement_setup import meaning
from ...topics.frames.worksheets.formulas import argument_text, formula_text, reaction_text, standard_text
from .worked import Numbers, Worked, line

_NOTATION = NOTATIONS["russian"]  # as in the hints


def worked_frame(method: DisplacementMethod, answers: Numbers, EI: float, other: str, trial: float) -> Worked:
    """The method's stiffnesses are multiples of `EI`. `other` is the member whose ν is asked for, if there is one."""
    scheme, nu = method.scheme, answers["nu"]
    unknowns = [indexed("Z", k) + literal(": ") + meaning(method, each) for k, each in enumerate(scheme.unknowns, 1)]
    formulas = method.equations(_NOTATION, trial).formulas
    members = {
        name: {"l": method.structure.length[k], "n": method.structure.EI[k], "N": -method.forces.scaled[k, 0]}
        for k, name in enumerate(method.names)
    }
    own, below = members[method.reference], int(10 * nu) / 10
    shares = [(share, Formula.collect([share.term], _NOTATION)) for share in method.shares[0, 0]]
    return {
        "rotations": unknowns[: scheme.rotations],
        "sways": unknowns[scheme.rotations :] or [literal(_("There are none."))],
        "ratio": [_parameter(method, name, members[name]) for name in (method.reference, other) if name],
        "r11": [
            *(
                rich(
                    "{name}: {standard} = {formula}·$EI$ = {value}$EI$",
                    name=share.source,
                    standard=standard_text(share.standard, _NOTATION),
                    formula=formula_text(formula),
                    value=number(formula(trial)),
                )
                if any(term.function for term in formula.terms)
                else rich("{name}: {value}$EI$", name=share.source, value=number(formula(trial)))
                for share, formula in shares
                if share.standard
            ),
            line("$r_11$ = {r} × {EI}", answers["r11"], "kN·m", r=answers["r11"] / EI, EI=EI),
        ],
        "nu": [
            *unknowns,
            *(rich("{r}/$EI$ = {sum}", r=reaction_text(*at), sum=formula_text(each)) for at, each in formulas.items()),
            *(
                line("$ν$ = {nu}: det($r/EI$)", method.equations(_NOTATION, at).determinant, nu=at)
                for at in (below, below + 0.1)
            ),
            line("$ν_cr$", nu),
        ],
        "load": [
            line("$N_cr$ = {nu}² × {EI}/{l}²", own["N"] * answers["load"], "kN", nu=nu, EI=own["n"] * EI, l=own["l"]),
            line("$P_cr = N_cr$/{N}", answers["load"], "kN", N=own["N"]),
        ],
        "mu": [line("$μ = π/ν$ = π/{nu}", answers["mu"], nu=nu)],
    }


def _parameter(method: DisplacementMethod, name: str, member: Numbers) -> Text:
    return rich(
        "{name}: $l√(N/EI)$ = {l}√({N}/{EI}) = {nu}",
        name=name,
        l=number(member["l"]),
        N=signed_sum([(member["N"], rich("$P$"))]),
        EI=signed_sum([(member["n"], rich("$EI$"))]),
        nu=argument_text(method.arguments[method.names.index(name)]),
    )
