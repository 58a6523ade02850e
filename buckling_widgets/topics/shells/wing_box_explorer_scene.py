"""The wing box as a surface, and the stress along its walls."""

import math

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Label, Mark, Path, Plot, Readout, Scene
from ...drawing.surface import ColourScale, Patch, Surface, Wire, arrows, mode_scale, outline
from ...drawing.text import Text, literal, number, rich
from ...i18n import N_, _, format_number, format_quantity
from ...mechanics.arrays import Floats
from ...mechanics.shells.wing_box import BoxBuckling, Sheet, WingBox
from .yielding import warned_of_yield

VIEWS = {
    "mode": N_("mode"),
    "deflection": N_("deflection"),
    "along": N_("stress along"),
    "across": N_("stress across"),
    "shear": N_("shear stress"),
}
_PLACES = {
    "top": N_("The top skin buckles first, in bay {bay} from the root."),
    "bottom": N_("The bottom skin buckles first, in bay {bay} from the root."),
    "front": N_("A web buckles first, in bay {bay} from the root."),
    "back": N_("A web buckles first, in bay {bay} from the root."),
    "rib": N_("Rib {bay} from the root buckles first."),
}
_OUTWARD = {"bottom": -1, "top": 1, "front": -1, "back": 1, "rib": 1}
_ROUND = {"bottom": 1, "top": -1, "front": -1, "back": 1, "rib": 1}  # whether a wall's axis runs with the torque


def box_scene(result: BoxBuckling, plain: BoxBuckling, view: str, index: int, hide: str, strength: float) -> Scene:
    """`plain` is the same box with stringers on its corners alone."""
    factor, lift = result.load_factors[0], max(result.tip_lift[::-1], key=lambda lift: round(abs(lift), 9))
    pressure, torque = result.loads
    loads = [("$p_cr$", pressure / 1e3, "kPa"), ("$T_cr$", torque, "N·m")]
    formula = rich(
        _("$\\Kq = F$ gives the stresses, then $(\\K − λK_σ)v$ = 0 gives $λ$ = {factor}"), factor=number(factor)
    )
    for symbol, size, unit in (load for load in loads if load[1]):
        formula += rich(",   " + symbol + " = **{load}**", load=format_quantity(factor * size, unit))
    scene = Scene(
        readouts=[
            Readout(rich(_("Load factor $λ$")), format_number(factor, pad=True), "response"),
            Readout(literal(_("Lift of a tip corner")), format_quantity(lift * 1e3, "mm", pad=True)),
            Readout(literal(_("Greatest deflection")), format_quantity(result.deflection * 1e3, "mm", 3)),
            Readout(literal(_("Material")), format_quantity(result.box.volume * 1e6, "cm³")),
        ],
        panels=[box_surface(result, view, index, hide), _along(result, shear=not pressure)],
        formula=formula,
        meaning=_meaning(result, plain, twisted_only=not pressure),
        warnings=result.warnings,
    )
    return warned_of_yield(scene, result.critical_von_mises, strength)


def _meaning(result: BoxBuckling, plain: BoxBuckling, twisted_only: bool) -> Text:
    wall, bay = result.modes[0].peak()
    message = _(_PLACES[wall])
    if twisted_only and wall in ("top", "bottom"):
        message = _("The two skins carry the same shear and buckle together, in bay {bay} from the root.")
    if result.load_factors[2] < 1.02 * result.load_factors[0]:
        message += " " + _("Other panels follow at almost the same load.")
    if result.box.stringers:
        message += " " + _("The stringers on the skins give {gain} times the load for {cost} % more material.")
    elif not result.box.stringer_radius:
        message += " " + _("There are no stringers, since their radius is 0.")
    gain, cost = result.gain_over(plain)
    return rich(message, bay=str(bay), gain=number(gain, figures=3), cost=number(100 * cost, figures=3))


def box_surface(result: BoxBuckling, view: str, index: int, hide: str) -> Surface:
    """The view of a mode shows no unit."""
    box, state = result.box, result.modes[index] if view == "mode" else result.static
    sheets = state.sheets(min(max(round(math.sqrt(12000 / state.mesh.layout.elements)), 6), 18))
    values = [_values(sheet, view) for sheet in sheets]
    peak = max(float(np.abs(each).max()) for each in values if each is not None)
    peak = peak if view in ("mode", "deflection") else max(peak, 1e-6 * result.stress)
    room = min(0.25 * box.height, 0.2 * box.pitch) if view == "mode" else 0.8 * box.height
    if view == "mode":  # its sign is arbitrary, so let the deepest buckle point outward
        peak *= 1 if max(each.max() for each in values if each is not None) > 0.999 * peak else -1
    times = math.copysign(room, peak) / max(float(np.abs(sheet.moved).max()) for sheet in sheets)
    if view == "mode":
        scale = mode_scale(_("outward deflection, to any scale"))
        caption = rich(
            _("mode {n}, load factor {factor}; drag to turn"),
            n=str(index + 1),
            factor=number(result.load_factors[index]),
        )
    elif view == "deflection":
        times = float(f"{times:.1g}")
        scale = _scale(literal(_("upward deflection (mm)")), peak * 1e3)
        inside = hide == "none" and result.bulge > max(map(abs, result.tip_lift))
        hint = _("hide the top to see the bulge") if inside else _("drag to turn")
        caption = rich(_("drawn × {times}; {hint}"), times=number(times), hint=hint)
    else:
        titles = {"along": _("stress along the box (MPa)"), "across": _("stress round the box (MPa)")}
        times, scale = 0.0, _scale(literal(titles.get(view, _("shear stress (MPa)"))), peak / 1e6)
        caption = literal(_("drag to turn") if view == "shear" else _("tension is positive; drag to turn"))
    patches, wires = [_wall(box)], _loads(box, *result.loads)
    for sheet, colours in zip(sheets, values, strict=True):
        points = sheet.points + times * sheet.moved
        patches += [Patch(points, None if colours is None else colours / peak)] * (sheet.name != hide)
        wires.append(outline(points, "muted", 0.8))
        if sheet.name in ("top", "bottom") and box.stringer_radius:
            wires.append(Wire(points[:, :: (points.shape[1] - 1) // (box.stringers + 1)].swapaxes(0, 1), "ink", 2.2))
    return Surface(
        patches=patches,
        wires=wires,
        low=(0, 0, -0.2 * box.height),
        high=(box.length, box.width, 1.2 * box.height),
        scale=scale,
        caption=caption,
        description=_("The wing box, coloured by its {view}.").format(view=_(VIEWS[view])),
        view=(-0.3, 0.55),
        min_width=640,
        height=400,
    )


def _values(sheet: Sheet, view: str) -> Floats | None:
    if view == "mode":
        return _OUTWARD[sheet.name] * sheet.moved[..., sheet.axes[2]]
    if view == "deflection":
        return sheet.moved[..., 2]
    if view == "shear":
        return _ROUND[sheet.name] * sheet.stresses[2]
    return None if sheet.name == "rib" else sheet.stresses[int((sheet.axes[0] == 0) != (view == "along"))]


def _scale(title: Text, peak: float) -> ColourScale:
    return ColourScale(title, (format_number(-peak, 3), "0", format_number(peak, 3)))


def _wall(box: WingBox) -> Patch:
    """What the root is clamped to."""
    rim = 0.3 * min(box.height, box.width)
    y, z = np.meshgrid(np.linspace(-rim, box.width + rim, 13), np.linspace(-rim, box.height + rim, 7))
    return Patch(np.dstack([np.full_like(y, -1e-3 * box.length), y, z]))


def _loads(box: WingBox, pressure: float, torque: float) -> list[Wire]:
    wires, size, along, up = [], 0.5 * min(box.height, box.width), np.array([1.0, 0, 0]), np.array([0.0, 0, 1])
    if pressure:
        z = -size * (0.15 if pressure > 0 else 1.15)
        tips = np.array([(x, y, z) for x in np.linspace(0.05, 0.95, 10) * box.length for y in (0, box.width)])
        wires.append(arrows(tips, np.sign(pressure) * up, size, along))
    if torque:
        flows = np.sign(torque) * np.array([[0, 1, 0], [0, 0, 1], [0, -1, 0], [0, 0, -1]])
        middles = np.array([[1, 0.5, 0], [1, 1, 0.5], [1, 0.5, 1], [1, 0, 0.5]]) * (box.length, box.width, box.height)
        wires.append(arrows(middles + 0.5 * size * along + 0.8 * size * flows, flows, 1.6 * size, along))
    return wires


def _along(result: BoxBuckling, shear: bool) -> Plot:
    """The mean membrane stress across each skin, or the mean shear of a skin and of a web."""
    bottom, top, _front, back = result.static.sheets(12)[:4]
    x = top.points[:, 0, 0] * 1e3
    lines = [(_("top skin"), top), (_("web"), back) if shear else (_("bottom skin"), bottom)]
    paths, labels = [], list[Mark]()
    for (name, sheet), dash in zip(lines, ("solid", "dotted"), strict=True):
        stress = _ROUND[sheet.name] * sheet.mean_stress(2) if shear else sheet.mean_stress(0)
        points = x + 1j * stress / 1e6
        paths.append(Path(points, tone="response", width=2.2, dash=dash))  # type: ignore[arg-type]
        at = points[len(x) * np.array([2, 4, 1, 6]) // 10]
        sides = [UP + RIGHT, UP] if (sheet is top) == shear else [DOWN + RIGHT, DOWN, DOWN + LEFT]
        labels.append(Label(literal(name), at, sides, "response", 12))
    peak = max(float(np.abs(np.asarray(path.points).imag).max()) for path in paths)
    end = 2 ** math.ceil(math.log2(1.2 * peak))
    title = _("mean shear stress (MPa)") if shear else _("mean stress along (MPa)")
    kept = rich(
        _("$t$ = {skin}, {count} more stringers"),
        skin=number(result.box.skin * 1e3, "mm"),
        count=str(result.box.stringers),
    )
    return Plot(
        marks=[*paths, *labels],
        x=Axis(0, x[-1], literal(_("distance from the root (mm)"))),
        y=Axis(-end, end, literal(title)),
        curve=Curve(kept, paths),
        description=_("The membrane stress from the root to the tip, under the load as given."),
        min_width=330,
        height=230,
    )
