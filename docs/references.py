"""Each reference value as it is printed, where it comes from, and the code that computes ours."""

from math import degrees, pi, radians
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from buckling_widgets import (
    BeamColumn,
    ColumnInSpace,
    Cylinder,
    CylinderExplorer,
    DisplacementMethodWorksheet,
    ElasticSupport,
    EnergyLandscape,
    EulerCases,
    EulerHyperbola,
    FiniteElementWorksheet,
    ImperfectColumn,
    LoadPath,
    PlateExplorer,
    StabilityFunctions,
    TwoBarTruss,
    TwoFreedoms,
    WarmedBar,
    WingBoxExplorer,
    read_frame,
)
from buckling_widgets.mechanics.frames import examples
from tests.support import FRAMES, bar, column, frame, portal, regular

CLOSED, SOLVER = "closed form", "independent solver"
THIN, SANDERS = "thin-plate theory", "Sanders's theory"
WORKSHEET, MANUAL = "Polish worksheet", "Russian manual"


class Reference(NamedTuple):
    what: str
    origin: str
    #: One or more numbers between commas. Ours must round to them, unless a relative `tolerance` is given.
    printed: str
    ours: object
    tolerance: float = 0.0
    #: What the finite-element lecture prints for it.
    lecture: str = ""


class Slip(NamedTuple):
    where: str
    what: str
    printed: str
    right: Reference


def factors(frame, modes=1, **options):
    return frame.buckle(modes, **options).load_factors


def columns():
    lengths = EulerCases(length=2).result.buckling_lengths
    yield Reference("K of the six Euler cases", CLOSED, "1, 2, 0.699156, 0.5, 1, 2", [L / 2 for L in lengths.values()])
    clamped = [EulerCases(length=2, stiffness=4, mode=mode).result.critical_loads["fixed-fixed"] for mode in (1, 2)]
    yield Reference("Fixed at both ends, EI/L²", CLOSED, "39.47842, 80.7629", clamped)
    bowed = ImperfectColumn(section="custom").result
    ours = bowed.critical_load / 1e3, bowed.peak_stress / 1e6, bowed.first_yield_ratio
    yield Reference(
        "Bowed column: F_k (kN), stress at 0.75 F_k (MPa), F/F_k at first yield",
        CLOSED,
        "1799.147, 302.312, 0.798456",
        ours,
    )
    for loading, name, index, printed in (
        ("point", "deflection under a force at mid-height", 1, "1.328878, 1.986288, 9.871230"),
        ("eccentric", "moment under an eccentric load", 0, "1.414214, 2.252172, 12.419148"),
    ):
        ours = [
            BeamColumn(loading=loading, load_ratio=ratio).result.amplifications[index] for ratio in (0.25, 0.5, 0.9)
        ]
        yield Reference(f"F/F_k = 0.25, 0.5, 0.9: factor on the {name}", CLOSED, printed, ours)
    bent = [ImperfectColumn(theory="elastica", bow=0, rotation=radians(angle)).result for angle in (20, 60, 90, 120)]
    ours = [column.load_ratio for column in bent]
    yield Reference("Elastica at 20°, 60°, 90°, 120°: F/F_k", CLOSED, "1.015397, 1.151720, 1.393204, 1.884801", ours)
    ours = [column.deflection / 4.8 for column in bent]
    yield Reference("The same: δ/L", CLOSED, "0.109707, 0.296604, 0.381380, 0.401585", ours)
    sprung = ElasticSupport().result
    ours = sprung.beta, sprung.critical_loads[0], sprung.K
    yield Reference("Cantilever on a spring of 60/11 EI/L: β, F_k in EI/L², K", CLOSED, "1.33139, 1.7726, 2.3596", ours)
    heavy = factors(examples.heavy_cantilever(), 2)
    yield Reference("Cantilever under its own weight, qL³/EI", CLOSED, "7.837347, 55.977", heavy)
    for spring, printed in ((0, "9.8696, 20.1907"), (20, "17.85767, 20.1907"), (48, "20.1907, 28.5581")):
        ours = ElasticSupport(preset="two-spans", middle_spring=spring).result.critical_loads
        yield Reference(f"Two spans with a spring of {spring} EI/l³", CLOSED, printed, ours)
    braced = ElasticSupport(preset="brace", brace=8 * pi**2).result
    ours = braced.critical_loads[0], braced.full_bracing / pi**2
    yield Reference("Brace of 8π²EI/L³: F_k in EI/L²; full bracing in π²EI/L³", CLOSED, "25.371315, 16", ours)
    yield Reference("Warmed bar, λ = 100 (K)", CLOSED, "82.247", WarmedBar().result.critical_warming)
    space = ColumnInSpace().result
    for name, about, printed in (("y", space.y, "112.37, 1.2819, 164.13"), ("z", space.z, "66.40, 3.6717, 470.13")):
        ours = about.slenderness, about.critical_load / 1e6, about.critical_stress / 1e6
        yield Reference(f"Column in space, about {name}: λ, MN, MPa", CLOSED, printed, ours)
    limit = EulerHyperbola().result.limit_slenderness
    for relative, printed in (
        (0.5, "0.9513, 0.9243, 0.8842, 0.8430, 0.7793"),
        (1, "0.7253, 0.6656, 0.5970, 0.5399, 0.4671"),
        (2, "0.2323, 0.2229, 0.2095, 0.1962, 0.1766"),
    ):
        chi = EulerHyperbola(slenderness=relative * limit).result.chi
        yield Reference(
            f"χ by curves a0 to d at λ̄ = {relative}", "Eurocode 3's formula", printed, [chi[c] for c in ("a0", *"abcd")]
        )
    ours = [
        brentq(
            lambda x, axis=axis: EulerHyperbola(slenderness=x * limit).result.chi[f"tangent-{axis}"] - 0.85,
            0.3,
            1.1,
            xtol=1e-7,
        )
        for axis in ("strong", "weak")
    ]
    yield Reference("Tangent modulus: λ̄ at 0.85 f_y, strong and weak axis", CLOSED, "0.91208, 0.64494", ours)


def energy():
    limit = EnergyLandscape(model="unstable", imperfection=radians(1)).result.critical.load_ratio
    yield Reference("Bar on a level spring, tilted 1°: F_max/F_k", CLOSED, "0.900793", limit)
    (rest,) = EnergyLandscape(model="mass", load_ratio=1).result.equilibria
    stored = rest.position**2 / 2
    yield Reference(
        "Mass on a spring: u in mg/k; V_ext/V_int", CLOSED, "1, −2", [rest.position, rest.energy / stored - 1]
    )
    yield Reference("Three bars with two springs, k/l", CLOSED, "1, 3", TwoFreedoms().result.critical_loads)
    yield Reference("Bar on two springs, k2·l", CLOSED, "1", TwoFreedoms(model="springs").result.critical_loads)
    truss = TwoBarTruss().result
    ours = truss.limit_load, degrees(truss.limit_angle)
    yield Reference("Truss at 30°: limit P/EA, and its angle (°)", CLOSED, "0.0553009, 17.60", ours)
    light, heavy = (TwoBarTruss(preset="taut", load=load).result for load in (1e3, 1e4))
    ours = light.deflection, light.force, light.approximate_deflection, light.approximate_force
    printed = "0.049504, 20206.6, 0.049496, 20203.5"
    yield Reference("Bars in line, 1 kN: w (m) and N (N), exact and approximate", CLOSED, printed, ours)
    yield Reference("The same, 10 kN, exact", CLOSED, "0.106713, 93843", [heavy.deflection, heavy.force])


def finite_elements():
    def sheet(**values):
        return FiniteElementWorksheet(**values).result.load_factors

    yield Reference("Pinned column, one element", WORKSHEET, "12, 60", sheet(preset="column"))
    yield Reference(
        "Cantilever under its own weight, one element", WORKSHEET, "7.88897, 152.111", sheet(preset="self-weight")
    )
    printed = "14.878161, 14.682957, 14.591303, 14.584940"
    yield Reference(
        "Portal with 1, 2, 4, 10 elements a member", SOLVER, printed, [sheet(elements=n)[0] for n in (1, 2, 4, 10)]
    )
    timber = read_frame(FRAMES / "portal.toml")
    yield Reference("The same, converged", SOLVER, "14.584769, 27.791307, 69.673135", factors(timber, 3))
    yield Reference(
        "The same, with members that do not stretch",
        SOLVER,
        "14.585954",
        DisplacementMethodWorksheet(timber).result.load_factors[0],
    )
    yield Reference(
        "The same, with 2 kN upward on the other column", SOLVER, "27.960921", factors(examples.timber_portal(1, -2))
    )
    square = [factors(portal(base, braced))[0] for braced in (False, True) for base in ("pinned", "fixed")]
    yield Reference(
        "Square portal: sway, then braced; pinned, then fixed", CLOSED, "1.82129, 7.37915, 12.8944, 25.1822", square
    )
    leaning = frame(
        nodes={"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]},
        members={"mast": bar("A", "B"), "link": bar("B", "C", hinges=["start", "end"]), "prop": bar("D", "C")},
        supports={"A": "fixed", "D": "pinned"},
        loads=[{"node": node, "Fy": -1} for node in "BC"],
    )
    yield Reference("Cantilever holding up a pinned column", CLOSED, "1.358533, 9.869604", factors(leaning, 2))
    sample = read_frame(FRAMES / "format-1.toml")
    yield Reference(
        "Portal with a hinge, a spring and a constant load",
        SOLVER,
        "7.300075, 21.930822, 59.316903",
        factors(sample, 3),
    )
    sizes = [regular(5, 3), regular(10, 5)]
    yield Reference("Regular frames, 5 × 3 and 10 × 5", SOLVER, "17.134359, 7.969332", [factors(f)[0] for f in sizes])
    yield Reference(
        "The same with four elements a member",
        SOLVER,
        "17.135302, 7.969688",
        [factors(f, elements=4)[0] for f in sizes],
    )
    yield Reference("60 × 30 with four elements a member", SOLVER, "1.236457", factors(regular(60, 30), elements=4))


def displacement_method():
    printed = "0.6961, 0.8590, 1.0760, 0.9313, −0.6372, 0.5980"
    yield Reference("φ1 to η2 at ν = 2", MANUAL, printed, list(StabilityFunctions().result.values.values()))
    result = DisplacementMethodWorksheet().result
    method = result.search.method
    yield Reference(
        "Two-bay frame: the cases of member 1-2",
        MANUAL,
        "0.617, 1.26",
        [c.load_factor for c in method.estimates.cases["1-2"]],
    )
    yield Reference(
        "The cases of column 2-4, 3P",
        MANUAL,
        "0.0685, 0.274, 0.56, 1.097",
        [c.force for c in method.estimates.cases["2-4"]],
    )
    scan = [np.linalg.det(result.matrix(0.4 * step)) for step in range(1, 6)]
    yield Reference("det r at ν = 0.4 to 2.0", CLOSED, "1.3871, 1.1159, 0.7057, 0.2277, −0.1654", scan)
    yield Reference(
        "ν, and μ of the column",
        SOLVER,
        "1.802766, 0.67075",
        [result.critical_nu, result.buckling.members["2-4"].effective_length_factor],
    )
    yield Reference("P in EI/a², three modes", SOLVER, "0.2031228, 0.318605, 0.664918", result.load_factors)
    yield Reference("The mode, Z1 and Z2 for Z3 = 1", SOLVER, "0.01429, −0.12565", method.mode[0][:2])


def second_order():
    for number, loads, moments, deflections in (
        (1, (1, 2, 3), "268.890, 313.517, 375.414", "0.224601, 0.261055, 0.311588"),
        (2, (1, 1.5, 2), "469.067, 598.654, 848.979", "1.330673, 1.751027, 2.564895"),
    ):
        bent = [examples.aisc_benchmark(number).second_order(factor).second_order for factor in loads]
        origin = "AISC 360 Commentary's case, in closed form without shear strain"
        yield Reference(f"Benchmark {number}: moments (kip·in)", origin, moments, [b.max_moment for b in bent])
        yield Reference(f"Benchmark {number}: deflections (in)", origin, deflections, [b.max_deflection for b in bent])
    loads = [{"node": "B", "Fy": -(pi**2)}, {"member": "column", "qx": 1, "constant": True}]
    ratios = np.array(
        [column("pinned", "x", loads=loads).second_order(share).amplifications for share in (0.25, 0.5, 0.9)]
    )
    yield Reference(
        "Uniform load at F/F_k = 0.25, 0.5, 0.9: moment factor", CLOSED, "1.342995, 2.029945, 10.284459", ratios[:, 0]
    )
    yield Reference("The same: deflection factor", CLOSED, "1.334504, 2.003620, 10.034265", ratios[:, 1])


def load_paths():
    published = "published benchmark"
    for preset, name, node, printed, tolerance in (
        ("lee", "Lee's frame", "C", "1.8557, 48.73", 0.002),
        ("toggle", "Williams's toggle", "B", "33.87, 0.232", 0.005),
        ("arch", "Arch of 215°, as 64 chords", "C", "8.973, 1.137", 0.005),
    ):
        state = LoadPath(preset=preset).result
        ours = state.load_factor, -state.paths.branches[0].movement(node, "y")[state.step]
        yield Reference(f"{name}: limit load and deflection", published, printed, ours, tolerance)
    state = LoadPath(preset="roorda").result
    yield Reference("Roorda's frame: bifurcation, EI/L²", CLOSED, "13.88594", state.load_factor)
    near = np.hstack([[side.movement("B", "rz")[1:4], side.load_factors[1:4]] for side in state.paths.branches[1:]])
    slope = abs(np.polyfit(*near, 3)[-2]) / state.load_factor
    yield Reference("The same: change of F/F_k per radian at the corner", published, "0.3805", slope, 0.01)


def plates():
    for preset, name, printed, k, lecture in (
        ("compressed", "885 × 302 × 2.5, SSSS, compressed", "17.719646, 19.480337", "4.0022", "17.83, 19.64"),
        ("clamped", "The same, CCCC", "32.64209, 33.20926", "7.3726", "33.08, 33.69"),
        ("shear", "630 × 520 × 2, SSSS, in shear", "4.972685, 6.011038", "7.930", "5.249, 6.25; k = 8.25"),
    ):
        widget = PlateExplorer(preset=preset)
        stresses = np.array(widget.result.load_factors[:2]) * (widget.sx + widget.txy) / 1e6
        ours = *stresses, widget.result.k
        yield Reference(f"{name}: two stresses in MPa, and k", THIN, f"{printed}, {k}", ours, lecture=lecture)
    for preset, name, k in (
        ("square-clamped", "Square, CCCC, compressed", "10.07395"),
        ("square-sides-clamped", "Square, SCSC, compressed", "7.69128"),
        ("square-side-free", "Square, SSSF, compressed", "1.40160"),
        ("square-both-ways", "Square, SSSS, compressed both ways", "2"),
        ("square-shear", "Square, SSSS, in shear", "9.32452"),
        ("square-shear-clamped", "Square, CCCC, in shear", "14.64201"),
        ("bending", "a/b = 2/3, SSSS, in-plane bending", "23.8818"),
    ):
        yield Reference(f"{name}: k", THIN, k, PlateExplorer(preset=preset).result.k, 1e-4)


def cylinders():
    ends = {"": "simple", "-clamped": "clamped", "-free": "clamped and free", "-radial": "radial only"}
    for load, name, trait, printed, lecture in (
        ("axial", "Axial stress", "axial", "198.03, 5; 212.31, 12; 78.806, 8; 107.07, 1", "115.8"),
        ("torsion", "Shear stress", "shear", "40.085, 8; 43.421, 8; 25.296, 6; 39.037, 7", "67.6"),
        ("pressure", "Pressure", "pressure", "0.039188, 6; 0.056304, 7; 0.023374, 5; 0.038877, 6", ""),
    ):
        for (suffix, end), values in zip(ends.items(), printed.split("; "), strict=True):
            widget = CylinderExplorer(preset=load + suffix)
            ours = widget.result.load_factors[0] * getattr(widget, trait) / 1e6, widget.result.waves[0]
            yield Reference(f"{name} in MPa and waves, {end}", SANDERS, values, ours, lecture="" if suffix else lecture)
    tube = CylinderExplorer(preset="long-tube")
    ours = tube.result.load_factors[0] * tube.pressure / 1e3
    yield Reference("Very long tube, Et³/(4(1 − ν²)R³) in kPa", CLOSED, "2.455", ours, 0.01)
    shell = Cylinder(100, 300, 0.5, 70000, 0.33)
    ours = shell.classical_stress, shell.knock_down
    yield Reference("Classical stress, and the factor of NASA SP-8007", CLOSED, "214.064, 0.47127", ours)
    ours = CylinderExplorer(preset="vessel").result.load_factors[0]
    yield Reference("Vessel with rings: factor on 0.1 MPa", "CalculiX, solid elements", "3.709", ours, 0.01)


def wing_box():
    for preset, name, printed in (
        ("pressure", "Pressure 0.01 MPa", "18.08, 0.02040, 0.02483, 0.03295"),
        ("pressure-bare", "The same without stringers", "34.23, 0.008864, 0.01191, 0.01471"),
        ("torque", "Torque 100 N·m", "0.3691, 0.783"),
        ("torque-bare", "The same without stringers", "0.3758, 0.726"),
    ):
        result = WingBoxExplorer(preset=preset).result
        ours = 1e3 * result.tip_lift[1], *result.load_factors[: printed.count(",")]
        yield Reference(f"{name}: lift of the tip in mm, and load factors", SOLVER, printed, ours, 0.015)
    result = WingBoxExplorer(preset="lecture").result
    ours = 1e3 * result.tip_lift[1], 1e3 * result.deflection, result.load_factors[0]
    what = "The lecture's run: lift, greatest deflection and load factor"
    yield Reference(what, SOLVER, "3.81, 27.8, 0.0545", ours, 0.015, "27.7, 0.0553")


def slips():
    def right(printed, ours):
        return Reference("", "", printed, ours)

    entry = 60 * FiniteElementWorksheet(preset="self-weight").result.K_sigma[0, 0]
    yield Slip(
        WORKSHEET, "Cantilever under its own weight: the first entry of K_σ, in 1/(60 l)", "30", right("36", entry)
    )
    root = FiniteElementWorksheet(preset="two-spans", spring=0).result.load_factors[0]
    yield Slip(
        WORKSHEET,
        "Two spans with a spring: the first root, 10 + 5k/12, here for k = 0",
        "four times too large",
        right("10", root),
    )
    pinned = DisplacementMethodWorksheet().result.search.method.estimates.cases["2-4"][2].load_factor
    yield Slip(
        MANUAL,
        "Two-bay frame: P for the column as fixed – pinned. This is an estimate, not a bound",
        "0.167",
        right("0.187", pinned),
    )
    for name, nu, value in (
        ("η2", 0, "1"),
        ("η1", 0.2, "0.9840"),
        ("η1", 3.4, "−4.1781"),
        ("η2", 4.1, "−0.7225"),
        ("φ2", 4.6, "−0.0809"),
    ):
        yield Slip(
            "Printed table of the functions",
            f"{name}({nu})",
            "a misprint",
            right(value, StabilityFunctions(nu=nu).result.values[name]),
        )


SECTIONS = {
    "Columns": columns,
    "Energy": energy,
    "Frames by finite elements": finite_elements,
    "Frames by the displacement method": displacement_method,
    "Second order": second_order,
    "Load paths": load_paths,
    "Plates": plates,
    "Cylinders": cylinders,
    "The wing box": wing_box,
}
#: Why the lecture's figures differ.
REASONS = {
    "Plates": """The lecture's figures are 0.6 to 6 % high, which fits a coarse mesh: that is too stiff.
Its k = 8.25 is read from a chart.""",
    "Cylinders": """R = 100, H = 300 and t = 0.5 mm, E = 70 GPa and ν = 0.33. The lecture names no end conditions,
and its figures match no converged solution; its mesh was probably coarse. It gives no sizes for its vessel, so those
are our own, and `make bench` makes CalculiX's figure again.""",
    "The wing box": """The lecture's headings say a width of 300 mm and E = 70 GPa, but its results belong to 500 mm,
700 GPa, ν = 0.32 and no stringers. Its factor for that run is 1.4 % high, as a coarser mesh would make it. Its
stiffened box, with a factor of 1.56, cannot be rebuilt from the data that it gives.""",
}
