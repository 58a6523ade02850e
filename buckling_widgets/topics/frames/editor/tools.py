"""What a click on the board does."""

import math

from ....errors import InputError
from ....files import quantities as kinds
from ....files.lettered import Numbers, is_rigid
from ....files.quantities import Kind
from ....i18n import N_, _, in_course_symbols, with_decimal_mark
from ....mechanics.frames.model import Draft, MemberLoad, NodeLoad
from . import edits, forms
from .board import View

#: Each tool's name and hint.
TOOLS = {
    "member": (N_("Member"), N_("Drag, or click one point after another. Click the last point again to stop.")),
    "node": (N_("Node"), N_("Click to add a node. To move one, drag it, or click it and then its new place.")),
    "support": (N_("Support"), N_("Click a node. A second click takes the support away.")),
    "hinge": (N_("Hinge"), N_("Click a member near the end to hinge, or a node to hinge all its members.")),
    "spring": (N_("Spring"), N_("Click a node to tie it to the ground. Semi-rigid joints are in the table.")),
    "load": (N_("Load"), N_("Click a node for a force, or a member for a load per length. Click again to remove it.")),
    "erase": (N_("Erase"), N_("Click a node or a member.")),
}
#: By what they hold.
SUPPORTS = {
    "x y rz": N_("fixed"),
    "x y": N_("pinned"),
    "y": N_("roller, holds y"),
    "x": N_("roller, holds x"),
    "y rz": N_("slides along x"),
    "x rz": N_("slides along y"),
    "rz": N_("holds rotation only"),
}
_SPRINGS = {"x": N_("along x"), "y": N_("along y"), "rz": N_("rotational")}
_LOADS = {
    "down": (N_("down"), (0, -1, 0)),
    "up": (N_("up"), (0, 1, 0)),
    "right": (N_("to the right"), (1, 0, 0)),
    "left": (N_("to the left"), (-1, 0, 0)),
    "anticlockwise": (N_("moment, anticlockwise"), (0, 0, 1)),
    "clockwise": (N_("moment, clockwise"), (0, 0, -1)),
}
_CHOICES = {"support": SUPPORTS, "spring": _SPRINGS, "load": {key: name for key, (name, _signs) in _LOADS.items()}}


class Tools:
    """The tool in hand, the settings of each, and the first point of a member or a move."""

    def __init__(self) -> None:
        self.tool = "member"
        self.anchor: complex | None = None
        self.settings = {
            "EI": "1000",
            "support": "x y rz",
            "spring": "x",
            "stiffness": "100",
            "load": "down",
            "size": "10",
            "constant": "",
        }

    def suit(self, draft: Draft) -> None:
        """Take the sizes from a frame that has been opened."""
        if draft.members:
            self.settings["EI"] = f"{next(reversed(list(draft.members.values()))).EI:.10g}"
        if size := max((abs(part) for load in draft.loads for part in load.components[:2]), default=0):
            self.settings["size"] = f"{size:.10g}"

    def change(self, key: str, text: str) -> None:
        """A setting. A typed number is checked when it is used."""
        if key in self.settings and text in _CHOICES.get(key, [text]):
            self.settings[key] = text[:100]

    def EI(self, draft: Draft) -> float:
        """The stiffness of the next member."""
        return self._number("EI", in_course_symbols("EI"), kinds.BENDING_STIFFNESS, draft)

    def controls(self, draft: Draft) -> list[str]:
        """The settings of the tool in hand."""
        units, settings = draft.units, self.settings

        def typed(key: str, name: str, unit: str) -> str:
            return forms.labelled(f"setting/{key}", f"{name} ({unit})", with_decimal_mark(settings[key]))

        def chosen(key: str, name: str) -> str:
            return forms.labelled(f"setting/{key}", name, settings[key], {k: _(v) for k, v in _CHOICES[key].items()})

        match self.tool:
            case "member":
                return [typed("EI", in_course_symbols("EI"), f"{units.moment}²")]
            case "support":
                return [chosen("support", _("Kind"))]
            case "spring":
                unit = f"{units.moment}/rad" if settings["spring"] == "rz" else f"{units.force}/{units.length}"
                return [chosen("spring", _("Kind")), typed("stiffness", _("Stiffness"), unit)]
            case "load":
                unit = units.moment if _LOADS[settings["load"]][1][2] else units.force
                constant = forms.labelled("setting/constant", _("Constant"), bool(settings["constant"]))
                return [chosen("load", _("Direction")), typed("size", _("Size"), unit), constant]
        return []

    def click(self, draft: Draft, view: View, at: complex, reach: float, tool: str | None = None) -> Draft:
        """The draft after a click. What lies within `reach` of the point counts as hit."""
        hit = edits.nearest_node(draft, at, reach)
        member = None if hit is not None else edits.nearest_member(draft, at, reach)
        # A node off the grid stands in for the point of the grid that is nearest to it.
        node = (
            hit
            if hit is not None
            else next((n for n in draft.nodes if view.snap(edits.point(draft, n)) == view.snap(at)), None)
        )
        tool = tool or self.tool
        if tool in ("member", "node"):
            return self._place(draft, view.snap(at), node)
        if member and tool in ("hinge", "load", "erase"):
            return self._on_member(draft, tool, *member)
        if node is None:
            raise InputError(_("There is nothing at that point.") + " " + _(TOOLS[tool][1]))
        return self._on_node(draft, tool, node)

    def _place(self, draft: Draft, on_grid: complex, node: str | None) -> Draft:
        at, anchor = on_grid if node is None else edits.point(draft, node), self.anchor
        self.anchor = None
        if self.tool == "node":
            carried = None if anchor is None else edits.nearest_node(draft, anchor, 0)
            if carried is not None:
                return edits.moved(draft, carried, on_grid if node == carried and at != on_grid else at)
            self.anchor = None if node is None else at
            return edits.with_node(draft, at)[0] if node is None else draft
        if anchor is not None and at != anchor:
            draft = edits.with_members(draft, anchor, at, self.EI(draft))
        self.anchor = None if at == anchor else at
        return draft

    def _on_node(self, draft: Draft, tool: str, node: str) -> Draft:
        match tool:
            case "support":
                return edits.toggle_support(draft, node, frozenset(self.settings["support"].split()))
            case "hinge":
                return edits.toggle_hinges(draft, edits.ends_at(draft, node))
            case "spring":
                kind = kinds.MOMENT if self.settings["spring"] == "rz" else kinds.LINE_FORCE
                return edits.toggle_spring(
                    draft, node, self.settings["spring"], self._number("stiffness", _("Stiffness"), kind, draft)
                )
            case "load":
                x, y, z = _LOADS[self.settings["load"]][1]
                size = self._number("size", _("Size"), kinds.MOMENT if z else kinds.FORCE, draft)
                return edits.toggle_load(
                    draft, NodeLoad(node, x * size, y * size, z * size, bool(self.settings["constant"]))
                )
        return edits.without_node(draft, node)

    def _on_member(self, draft: Draft, tool: str, name: str, along: float) -> Draft:
        if tool == "hinge":
            return edits.toggle_hinges(draft, [(name, "start" if along < 0.5 else "end")])
        if tool == "erase":
            return edits.without_member(draft, name)
        x, y, z = _LOADS[self.settings["load"]][1]
        if z:
            raise InputError(_("A moment acts on a node. Add a node there first."))
        size = self._number("size", _("Size"), kinds.LINE_FORCE, draft)
        return edits.toggle_load(draft, MemberLoad(name, x * size, y * size, 0.0, bool(self.settings["constant"])))

    def _number(self, key: str, name: str, kind: Kind, draft: Draft) -> float:
        try:
            if key == "EI" and is_rigid(self.settings[key]):
                return math.inf
            grows = key == "size" and not self.settings["constant"]
            return Numbers(draft.units, draft.symbols).read(self.settings[key], kind, grows)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
