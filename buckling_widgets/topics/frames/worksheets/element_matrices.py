"""Steps 1 to 5 of the finite-element worksheet: from the numbering to the system with its supports."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from ....drawing.blocks import Block, Cell, Equation, Fraction, Heading, Matrix, Note, Table
from ....drawing.scene import AROUND, Handle, Label, Mark, Path, Scene, Sketch
from ....drawing.structures.frames import FrameDrawing, short
from ....drawing.structures.symbols import CIRCLE
from ....drawing.text import Text, indexed, joined, literal, number, plain, rich, signed_sum
from ....i18n import N_, _
from ....mechanics.arrays import Floats
from ....mechanics.by_hand.element import AT_END, AT_START, ELASTIC
from ....mechanics.by_hand.element_method import ElementMethod
from .common import small_sketch, step_heading

STEPS = (
    N_("Numbering"),
    N_("Element matrices"),
    N_("Rotation"),
    N_("Assembly"),
    N_("Supports"),
    N_("Static solve"),
    N_("Determinant"),
    N_("Modes"),
    N_("Error against the number of elements"),
)
#: A larger matrix is shown as a pattern, and a longer list only in part.
MOST_ROWS = 24
_LETTERS = {"x": "u", "y": "v", "rz": "θ"}
_SQUARE = np.array([0, 1, 1 - 1j, -1j, 0])


def freedom_names(method: ElementMethod) -> list[Text]:
    """u, v and θ with the node's number. A member's own rotation at a hinge gets a prime."""
    names: list[Text] = []
    for freedom in method.freedoms:
        name = indexed(_LETTERS[freedom.direction], freedom.node + 1)
        while freedom.member and (len(name) == 2 or name in names):
            name += literal("′")
        names.append(name)
    return names


def numbering_step(method: ElementMethod, picked: int) -> Scene:
    """The nodes, the elements and their freedoms."""
    lead = _(
        "Elements: **{elements}**. Nodes: **{nodes}**. Freedoms: **{freedoms}**, namely "
        "$u$ to the right, $v$ upward and $θ$ anticlockwise at each node, numbered in that order."
    )
    if any(freedom.member for freedom in method.freedoms):
        lead += " " + _("An end at a hinge or a joint spring has a rotation $θ′$ of its own. Those are numbered last.")
    counts = {
        "elements": len(method.elements),
        "nodes": len(method.points),
        "freedoms": len(method.freedoms),
    }
    shown = listed_elements(method, picked)
    rows: list[list[Cell]] = [
        [
            _("Element"),
            _("Member"),
            _("Nodes"),
            _("Freedoms"),
            rich("$l$ ({unit})", unit=method.frame.units.length),
            _("Angle"),
        ]
    ]
    for index in shown:
        element = method.elements[index]
        nodes, freedoms = (" ".join(str(k + 1) for k in numbers) for numbers in (element.nodes, element.freedoms))
        angle = number(round(math.degrees(np.angle(element.span)), 9), "°")
        rows.append([str(index + 1), short(element.member, 24), nodes, freedoms, element.length, angle])
    return Scene(
        above=[step_heading(STEPS, 1), Note(rich(lead, **{key: str(value) for key, value in counts.items()}))],
        panels=[mesh_sketch(method, picked)],
        below=[Table.of(*rows, words=4, picked=shown.index(picked) if picked in shown else None)],
    )


def listed_elements(method: ElementMethod, picked: int) -> list[int]:
    """All the elements, or of many only the first of each member and the one that is picked."""
    every = range(len(method.elements))
    return [k for k in every if len(every) <= MOST_ROWS or k % method.count == 0 or k == picked]


def mesh_sketch(method: ElementMethod, picked: int) -> Sketch:
    """The numbered mesh. The picked element, if it is one of them, carries the handle."""
    drawing, points = FrameDrawing(method.frame), np.array(method.points)
    ends = points[[element.nodes for element in method.elements]]
    marks: list[Mark] = [drawing.members()]
    if picked >= 0:
        marks += [Path(ends[picked], tone="response", width=6), Handle(complex(ends[picked].mean()))]
    marks += [*drawing.fittings(), Path(points[:, None], 2.6 * CIRCLE, width=1, fill="ink")]
    for index in sorted(listed_elements(method, picked), key=lambda k: k != picked):
        across = 1j * method.elements[index].span / method.elements[index].length
        text, gap = literal(f"({index + 1})"), 14 if index == picked else 6
        marks.append(
            Label(text, [ends[index].mean()], [-across, across], "response", 12, gap, optional=True, near=True)
        )
    numbered = range(len(points)) if len(points) <= MOST_ROWS + 1 else method.joints.values()
    sides = (*AROUND[4:], *AROUND[:4])
    marks += [Label(literal(str(k + 1)), [points[k]], sides, "ink", 12, optional=True) for k in numbered]
    return small_sketch(drawing, marks, literal(_("nodes, and elements in brackets")))


def _symbolic(core: Floats) -> Matrix:
    def cell(value: int, power: int) -> Text:
        return signed_sum([(value, rich(("", "$l$", "$l²$")[power]))])

    names = [indexed(letter, end) for end in "ij" for letter in "vθ"]
    return Matrix(
        [[cell(v, i % 2 + j % 2) for j, v in enumerate(row)] for i, row in enumerate(core.tolist())], names, names
    )


def _title(method: ElementMethod, index: int) -> Heading:
    text = rich(
        _("Element {number}, in member “{name}”"), number=str(index + 1), name=short(method.elements[index].member, 24)
    )
    return Heading(text, minor=True)


def elements_step(method: ElementMethod, shown: Sequence[int]) -> Scene:
    """K and K_σ in general, and for these elements in numbers."""
    units, local = method.frame.units, [indexed(letter, end) for end in "ij" for letter in "uvθ"]
    lead = _(
        "An element runs from node $i$ to node $j$. In its own axes it stretches with stiffness $EA/l$ and bends as "
        "a cubic. $K_σ$ is the stiffness that a compression $N$ takes away; $N$ comes from the static solve of step 6."
    )
    blocks: list[Block] = [step_heading(STEPS, 2), Note(rich(lead))]
    blocks.append(Equation([rich("$\\K$ ="), Fraction(rich("$EI$"), rich("$l³$")), _symbolic(ELASTIC)]))
    if any(np.ptp(element.tension, axis=0).any() for element in method.elements):
        first, second = (Fraction(indexed("N", end), rich("60$l$")) for end in "ij")
        blocks.append(Equation([rich("$K_σ$ ="), first, _symbolic(AT_START), literal("+"), second, _symbolic(AT_END)]))
    else:
        blocks.append(
            Equation([rich("$K_σ$ ="), Fraction(rich("$N$"), rich("30$l$")), _symbolic((AT_START + AT_END) // 2)])
        )
    for index in shown:
        element = method.elements[index]
        start, end = -element.tension[:, 0]
        data = [
            rich("$l$ = {value}", value=number(element.length, units.length)),
            rich("$EI$ = {value}", value=number(element.EI, f"{units.moment}²")),
            rich("$EA$ = {value}", value=number(element.EA, units.force))
            if element.EA
            else literal(_("no stretching")),
            rich("$N$ = {value}", value=number(start, units.force))
            if start == end
            else rich("$N_i$ = {start}, $N_j$ = {end}", start=number(start, units.force), end=number(end, units.force)),
        ]
        blocks += [_title(method, index), Note(joined(data)), Equation([rich("$\\K$ ="), Matrix.of(element.K, local)])]
        blocks.append(
            Equation([rich("$K_σ$ ="), Matrix.of(element.K_sigma(), local)])
            if start or end
            else Equation([rich("$K_σ$ = 0")])
        )
    return Scene(above=blocks)


def rotation_step(method: ElementMethod, shown: Sequence[int]) -> Scene:
    """These elements' matrices in the global axes."""
    lead = _("$T$ turns the global freedoms into the element's own, with the cosine and the sine of its angle.")
    blocks: list[Block] = [step_heading(STEPS, 3), Note(rich(lead))]
    every = freedom_names(method)
    for index in shown:
        element = method.elements[index]
        names = [every[k] for k in element.freedoms]
        blocks += [_title(method, index), Equation([rich("$T$ ="), Matrix.of(element.T)])]
        blocks.append(Equation([rich("$T$ᵀ$\\KT$ ="), Matrix.of(element.rotated(element.K), names)]))
        if element.tension[:, 0].any():
            blocks.append(Equation([rich("$T$ᵀ$K_σ$$T$ ="), Matrix.of(element.rotated(element.K_sigma()), names)]))
    return Scene(above=blocks)


def assembly_step(method: ElementMethod, picked: int) -> Scene:
    """The whole K and K_σ, with the picked element's entries marked."""
    lead = _("Each element's entries are added at the rows and columns of its freedoms.")
    lead += " " + _("A spring adds its stiffness in the same way.") if method.springs else ""
    lead += " " + _("Those of element {number} are marked. Click another to see its own.") if picked >= 0 else ""
    marked = method.elements[picked].freedoms.tolist() if picked >= 0 else []
    blocks, patterns = _system(method.K, method.K_sigma, freedom_names(method), marked)
    return Scene(
        above=[step_heading(STEPS, 4), Note(rich(lead, number=str(picked + 1)))],
        panels=[mesh_sketch(method, picked)] * (picked >= 0) + patterns,
        below=blocks,
    )


def supports_step(method: ElementMethod) -> Scene:
    """What the supports and the members that do not stretch remove, and what is left."""
    names = freedom_names(method)
    blocks: list[Block] = [step_heading(STEPS, 5)]
    if method.held:
        message = _("The supports hold {freedoms}. Their rows and columns are struck out.")
        blocks.append(Note(rich(message, freedoms=joined(names[k] for k in method.held))))
    if method.ties:
        ties = [
            rich("{name} = {sum}", name=names[k], sum=_combination(tie, names))
            for k, tie in sorted(method.ties.items())
        ]
        message = _(
            "Elements that do not stretch tie freedoms together: {ties}. The row and the column of a tied freedom are "
            "added to those of the freedoms that it follows, times those factors."
        )
        blocks.append(Note(rich(message, ties=joined(ties[:MOST_ROWS] + [literal("…")] * (len(ties) > MOST_ROWS)))))
    blocks.append(Note(rich(_("Freedoms left: **{count}**."), count=str(len(method.kept)))))
    scaled, constant = map(method.reduced, method.K_sigma)
    matrices, patterns = _system(method.reduced(method.K), (scaled, constant), [names[k] for k in method.kept], ())
    return Scene(above=blocks, panels=patterns, below=matrices)


def _combination(tie: dict[int, float], names: Sequence[Text]) -> Text:
    return signed_sum((factor, names[k]) for k, factor in sorted(tie.items()))


def _system(
    K: Floats, K_sigma: tuple[Floats, Floats], names: Sequence[Text], marked: Collection[int]
) -> tuple[list[Block], list[Sketch]]:
    """The matrices in numbers if they fit, and otherwise the pattern of K."""
    if len(names) > MOST_ROWS:
        message = _("With {count} rows the numbers do not fit a page. Use fewer elements to see them.")
        return [Note(rich(message, count=str(len(names))), "aside")], [_pattern(K, marked)]
    matrices = [(rich("$\\K$ ="), K), (rich("$K_σ$ ="), K_sigma[0])] + [(rich("$K_σ0$ ="), K_sigma[1])] * bool(
        K_sigma[1].any()
    )
    blocks: list[Block] = [Equation([name, Matrix.of(matrix, names, marked)]) for name, matrix in matrices if names]
    if len(matrices) > 2:
        blocks.append(Note(rich(_("$K_σ0$ is built in the same way from the forces of the constant loads.")), "aside"))
    return blocks, []


def _pattern(matrix: Floats, marked: Collection[int]) -> Sketch:
    size = len(matrix)
    rows, columns = np.nonzero(matrix)
    marks: list[Mark] = [Path((columns - 1j * rows)[:, None] + _SQUARE, width=0, fill="reference", opacity=0.6)]
    if marked:
        corners = np.array([column - 1j * row for row in marked for column in marked])
        marks.append(Path(corners[:, None] + _SQUARE, tone="response", width=1, fill="response"))
    caption = rich(_("the entries of $\\K$ that are not 0, {size} × {size}"), size=str(size))
    marks.append(Path(size * _SQUARE, tone="muted", width=1))
    return Sketch(
        marks=marks,
        low=-1j * size,
        high=size + 0j,
        margins=(8, 8, 8, 8),
        caption=caption,
        description=plain(caption),
        min_width=310,
        height=340,
    )
