"""A member that is pushed and bent at once."""

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer
from ...explorer.parameters import Choice, Slider, only_for
from ...i18n import N_
from ...mechanics.columns.beam_column import BentMember, beam_column
from .beam_column_scene import beam_column_scene

_LOADINGS = {
    "uniform": N_("uniform load"),
    "point": N_("force at mid-height"),
    "end-moments": N_("end moments"),
    "eccentric": N_("eccentric load, 10 mm"),
    "bow": N_("initial bow, L/1000"),
    "self-weight": N_("own weight, on a cantilever"),
}


class BeamColumn(Explorer):
    """The exact amplification beside 1/(1 − F/F_k). `result` is None at F_k.

    Example:
        `BeamColumn(load_ratio=0.5, loading="eccentric").result.amplifications`
    """

    title = N_("Beam-column")
    question = N_("An axial load multiplies whatever else bends a member. When is the short formula good enough?")

    load_ratio = Slider(0.5, 0.0, 1.0, 0.01, label=N_("Load ratio $F/F_k$"), main=True)
    loading = Choice("uniform", _LOADINGS, label=N_("What bends it"))
    end_ratio = Slider(
        1.0, -1.0, 1.0, 0.25, label=N_("Moment at the foot / head"), when=only_for("loading", "end-moments")
    )

    def solve(self) -> BentMember | None:
        return beam_column(self.loading, self.end_ratio).under(self.load_ratio) if self.load_ratio < 1 else None

    def draw(self, result: BentMember | None) -> Scene:
        return beam_column_scene(beam_column(self.loading, self.end_ratio), result, _LOADINGS[self.loading])

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("load_ratio", drag.x)
