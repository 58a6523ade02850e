"""Telling states of every widget: each preset with its sliders at their ends."""

from itertools import product
from math import radians

from buckling_widgets import (
    BeamColumn,
    ColumnInSpace,
    CylinderExplorer,
    DisplacementMethodWorksheet,
    ElasticSupport,
    EnergyLandscape,
    EulerCases,
    EulerHyperbola,
    FiniteElementWorksheet,
    FrameExplorer,
    ImperfectColumn,
    ImperfectionSensitivity,
    LoadPath,
    OwnPotential,
    PlateExplorer,
    SecondOrderExplorer,
    SouthwellPlot,
    StabilityFunctions,
    TwoBarTruss,
    TwoFreedoms,
    WarmedBar,
    WingBoxExplorer,
)
from buckling_widgets.mechanics.columns.curves import CURVES
from buckling_widgets.mechanics.columns.ends import END_CASES
from buckling_widgets.topics.shells.wing_box_explorer_scene import VIEWS
from tests.support import FRAMES


def grid(**choices):
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


STATES = {
    ImperfectColumn: [
        *grid(ends=END_CASES, load_ratio=[0, 0.75, 0.99, 1]),
        *grid(bow=[0, 1 / 3000, 1 / 150], length=[0.1, 4.8, 15], load_ratio=[0, 0.5, 0.99, 1]),
        *grid(material=["timber", "aluminium"], section=["IPE 80", "HEB 1000", "circle"]),
        *grid(theory=["elastica"], ends=END_CASES, rotation=[0, radians(60), radians(120)]),
        *grid(theory=["elastica"], bow=[0, 1 / 150]),
    ],
    EulerHyperbola: grid(
        material=["S235", "S460", "aluminium", "timber"],
        axes=["absolute", "normalised"],
        curves=[(), tuple(CURVES)],
        slenderness=[1, 85, 300],
    ),
    EnergyLandscape: [
        *grid(
            model=["two-bars", "stable", "unstable", "asymmetric"],
            imperfection=[radians(-10), 0, radians(1), radians(10)],
            load_ratio=[0, 0.8, 1, 1.5],
        ),
        *grid(model=["mass"], load_ratio=[0, 0.8, 1.5]),
        *grid(model=["two-bars", "unstable"], push=[-1, 0.3]),
    ],
    OwnPotential: [*grid(load=[0, 0.5, 0.8, 1.2]), *grid(push=[-1, 0.5])],
    ImperfectionSensitivity: grid(model=["unstable", "asymmetric", "stable"], imperfection=[0, radians(1), radians(5)]),
    TwoBarTruss: [
        *grid(load_ratio=[-1.5, 0, 0.8, 1.5], angle=[radians(5), radians(45)]),
        *grid(driven_by=["displacement"], deflection_ratio=[-0.2, 1, 2.2]),
        *grid(preset=["taut"], load=[0, 1e3, 1e4]),
    ],
    TwoFreedoms: grid(model=["three-bars", "springs"], load=[0, 1, 2, 3.6]),
    FrameExplorer: [
        *grid(preset=["euler"], ends=END_CASES, mode=[1, 8]),
        *grid(preset=["sway-portal", "braced-portal"], height=[2, 10], span=[2, 12], bases=["fixed", "pinned"]),
        *grid(preset=["portal"], left_load=[-3e3, 0, 3e3], view=["forces", "lengths"]),
        *grid(preset=["two-bay"], beam_stiffness=[0.01, 1, 100], view=["forces", "lengths"]),
        *grid(preset=["multi-storey"], storeys=[1, 3, 12], bays=[1, 6], view=["forces", "lengths"]),
        *grid(frame=[FRAMES / "format-1.toml", FRAMES / "everything.toml"], view=["forces", "lengths"]),
    ],
    DisplacementMethodWorksheet: [
        *grid(preset=["two-bay", "sway-portal", "braced-portal", "gable"], nu=[None, 0, 7]),
        *grid(notation=["polish", "english"], rotations=["clockwise"]),
        *grid(frame=[FRAMES / "format-1.toml", FRAMES / "portal.toml", FRAMES / "everything.toml"]),
    ],
    FiniteElementWorksheet: [
        *grid(preset=["column", "self-weight", "two-spans", "portal"], elements=[1, 2, 10]),
        *grid(preset=["two-spans"], spring=[0, 48, 100]),
        *grid(frame=[FRAMES / "format-1.toml", FRAMES / "two-bay.toml", FRAMES / "everything.toml"]),
    ],
    SecondOrderExplorer: [
        *grid(preset=["portal", "aisc-1", "aisc-2"], load_factor=[1, 0, 3, 9], view=["apart", "together"]),
        *grid(sway=[-0.02], bow=[0, 0.02], mode=[0, 0.02]),
        *grid(frame=[FRAMES / "format-1.toml", FRAMES / "portal.toml", FRAMES / "everything.toml"]),
    ],
    LoadPath: [
        *grid(preset=["lee", "toggle", "arch"], step=[None, 600]),
        *grid(preset=["roorda"], branch=["one", "other"], step=[40]),
        {"preset": "column", "branch": "one", "step": 600},
        {"frame": FRAMES / "format-1.toml"},
    ],
    StabilityFunctions: grid(
        notation=["russian", "polish", "english"], force=["compression", "tension"], nu=[0, 4.49, 6.28]
    ),
    EulerCases: grid(mode=[1, 2, 3], load=[0, 1e7], length=[2]),
    ElasticSupport: [
        *grid(spring=[0.1, 60 / 11, 20]),
        *grid(preset=["brace"], brace=[0, 80, 158, 250]),
        *grid(preset=["two-spans"], middle_spring=[0, 26, 60]),
    ],
    BeamColumn: [
        *grid(
            loading=["uniform", "point", "end-moments", "eccentric", "bow", "self-weight"], load_ratio=[0, 0.5, 0.99, 1]
        ),
        *grid(loading=["end-moments"], end_ratio=[-1, 0]),
    ],
    ColumnInSpace: [
        *grid(turn=[radians(degrees) for degrees in (-180, -90, -45, 0, 35, 90)]),
        *grid(ends_y=["fixed-fixed", "fixed-free"], ends_z=["pinned-pinned", "fixed-free"], length=[1, 7.5]),
    ],
    SouthwellPlot: grid(left_out=[(), (1, 2, 12)], ends=["pinned-pinned", "fixed-free"]),
    WarmedBar: grid(warming=[0, 200], slenderness=[40, 100, 300], material=["S235", "S460", "aluminium"]),
    PlateExplorer: [
        *grid(preset=["compressed", "clamped", "shear", "bending"], aspect=[0.2, 1, 5]),
        *grid(preset=["square-side-free", "square-both-ways"]),
        *grid(preset=["stiffened"], gamma=[0, 23, 100]),
    ],
    CylinderExplorer: [
        *grid(preset=["axial", "axial-free", "axial-radial", "torsion", "pressure", "long-tube", "vessel"]),
        *grid(thickness=[0.1e-3, 5e-3], height=[0.05, 0.5]),
    ],
    WingBoxExplorer: [*grid(preset=["pressure", "torque"], view=VIEWS), {"hide": "top", "stringers": 1}],
}


def few_states():
    """Each widget as it opens, and in two more of its states. The wing box is slow, and has few labels."""
    some = {kind: [{}, states[len(states) // 2], states[-1]] for kind, states in STATES.items()}
    return [(kind, state) for kind, states in (some | {WingBoxExplorer: [{}]}).items() for state in states]
