"""An I section with its residual stresses, and the parts of its flanges that have yielded."""

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Label, Mark, Path, Sketch
from ...drawing.structures import symbols
from ...drawing.text import literal, rich
from ...i18n import _, format_number
from ...mechanics.columns.curves import flange_stresses

_THICKNESS, _DEPTH, _STRESS = 0.16, 1.7, 1.5  # for flanges from −1 to 1, and the height of f_y
_BASE = 1j * (_DEPTH + 0.55)


def _box(left: float, right: float, bottom: float, top: float) -> list[complex]:
    return [
        complex(left, bottom),
        complex(right, bottom),
        complex(right, top),
        complex(left, top),
        complex(left, bottom),
    ]


def flanges(chi: float, core: float, axis: str) -> Sketch:
    """At the mean stress `chi`·f_y, when the share `core` of each flange is still elastic."""
    levels = (0, _THICKNESS), (_DEPTH - _THICKNESS, _DEPTH)
    marks: list[Mark] = [Path(np.array(_box(-0.04, 0.04, _THICKNESS, _DEPTH - _THICKNESS)), tone="reference", width=1)]
    if core < 1:
        tips = np.array([_box(side * core, side, *level) for side in (-1, 1) for level in levels])
        marks.append(Path(tips, width=0, fill="yield"))
        marks.append(Label(literal(_("yielded")), [complex(0.75, _THICKNESS)], [UP], "yield", 12, 5))
    marks.append(Path(np.array([_box(-1, 1, *level) for level in levels])))
    ends = (-1.15 + 0.5j * _DEPTH, 1.15 + 0.5j * _DEPTH) if axis == "strong" else (-0.2j, 1j * (_DEPTH + 0.12))
    marks.append(symbols.line(*ends, tone="response", width=1.2, dash="dashed"))

    across, residual, total = flange_stresses(chi, core)
    outline = _BASE + np.r_[-1, across + 1j * _STRESS * total, 1]
    marks += [
        Path(outline, width=0, fill="response", opacity=0.16, backdrop=True),
        Path(outline, tone="response"),
        symbols.line(_BASE - 1, _BASE + 1, tone="muted", width=1),
        Path(_BASE + across + 1j * _STRESS * residual, tone="reference", dash="dashed"),
        symbols.line(_BASE - 1 + 1j * _STRESS, _BASE + 1 + 1j * _STRESS, tone="load", width=1.2, dash="dashed"),
        Label(rich("$f_y$"), [_BASE - 1 + 1j * _STRESS], [LEFT], "load", 12, 4),
        Label(literal(_("residual")), [_BASE + 0.6 - 0.2j], [RIGHT + DOWN, RIGHT], "reference", 12, 2, optional=True),
    ]
    name = _("strong axis") if axis == "strong" else _("weak axis")
    caption = _("{axis}: {share} % elastic").format(axis=name, share=format_number(100 * core, 2))
    return Sketch(
        marks=marks,
        low=-1.15 - 0.2j,
        high=1.15 + _BASE + 1j * _STRESS,
        margins=(22, 16, 22, 10),
        caption=literal(caption),
        description=_("The stresses across a flange when the column buckles.") + " " + caption,
        weight=0.1,
        min_width=190,
    )
