"""A member that is pushed and bent at once."""

from dataclasses import replace

from ..drawing.scene import Plot, Readout, Scene
from ..drawing.second_order_scene import estimate_verdict, refusal_scene, second_order_scene
from ..drawing.text import number, rich
from ..i18n import N_, _, format_number
from ..mechanics.columns.beam_column import beam_column
from ..mechanics.frames.second_order import CriticalLoadError, ImperfectFrame, SecondOrder
from .explorer import Explorer
from .parameters import Choice, Slider, only_for

_LOADINGS = {
    "uniform": N_("uniform load"),
    "point": N_("force at mid-height"),
    "end-moments": N_("end moments"),
    "eccentric": N_("eccentric load, 10 mm"),
    "bow": N_("initial bow, L/1000"),
    "self-weight": N_("own weight, on a cantilever"),
}


class BeamColumn(Explorer):
    """The exact amplification beside 1/(1 − F/F_k). `result` is that of `Frame.second_order`, and None at F_k.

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

    def solve(self) -> SecondOrder | None:
        try:
            return self._problem().under(self.load_ratio)
        except CriticalLoadError:
            return None

    def draw(self, result: SecondOrder | None) -> Scene:
        problem = self._problem()
        if not result:
            return _in_ratios(
                refusal_scene(problem, 1.0, _("At the critical load this theory ends: it gives no deflection."))
            )
        scene = _in_ratios(second_order_scene(problem, result, apart=False))
        formula = rich(
            "1/(1 − $F/F_k$) = 1/(1 − {ratio}) = **{value}**",
            ratio=number(self.load_ratio),
            value=format_number(result.estimate),
        )
        return replace(scene, formula=formula, meaning=estimate_verdict(result))

    def _problem(self) -> ImperfectFrame:
        return beam_column(self.loading, self.end_ratio)

    def _drag(self, panel: int, to: complex) -> None:
        self._slide("load_ratio", to.real)


def _in_ratios(scene: Scene) -> Scene:
    """The frame's scene, in the words of a single column and on one row."""
    *sketches, plot = scene.panels
    assert isinstance(plot, Plot)
    plot = replace(plot, x=replace(plot.x, title=rich(_("load ratio $F/F_k$"))), weight=3)
    estimate = Readout(rich(_("Estimate 1/(1 − $F/F_k$)")), scene.readouts[2].value)
    return replace(
        scene, readouts=[*scene.readouts[:2], estimate], panels=[*(replace(s, min_width=235) for s in sketches), plot]
    )
