"""A member that is pushed and bent at once."""

from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider, only_for
from ...i18n import N_
from ...mechanics.columns.beam_column import BentMember, beam_column
from .beam_column_scene import LOADINGS, beam_column_scene


class _Keywords(Keywords, total=False):
    load_ratio: float
    loading: str
    end_ratio: float


class BeamColumn(Explorer[BentMember | None]):
    """The exact amplification beside 1/(1 − F/F_k). `result` is None at F_k.

    Example:
        >>> from buckling_widgets import BeamColumn
        >>> moment, deflection = BeamColumn(load_ratio=0.5, loading="eccentric").result.amplifications
        >>> round(moment, 4)  # sec(π/2·√0.5)
        2.2522
    """

    title = N_("Beam-column")
    question = N_("An axial load multiplies whatever else bends a member. When is the short formula good enough?")

    load_ratio = Slider(
        0.5,
        0.0,
        1.0,
        0.01,
        label=N_("Load ratio $F/F_k$"),
        main=True,
        help="The axial load over the critical load, F/F_k",
    )
    loading = Choice("uniform", LOADINGS, label=N_("What bends it"), help="What bends the member")
    end_ratio = Slider(
        1.0,
        -1.0,
        1.0,
        0.25,
        label=N_("Moment at the foot / head"),
        when=only_for("loading", "end-moments"),
        help="The moment at the foot over that at the head, positive in single curvature, for loading='end-moments'",
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> BentMember | None:
        return beam_column(self.loading, self.end_ratio).under(self.load_ratio) if self.load_ratio < 1 else None

    def draw(self, result: BentMember | None) -> Scene:
        return beam_column_scene(beam_column(self.loading, self.end_ratio), result)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("load_ratio", drag.x)
