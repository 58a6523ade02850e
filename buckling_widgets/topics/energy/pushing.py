"""The push that the landscapes' balls share. A push of 1 is half the width of the plot."""

from ...explorer.parameters import Slider
from ...i18n import N_
from ...mechanics.energy.landscape import Landscape
from ...mechanics.energy.rolling import Roll, roll
from .landscape_plots import home


def push_slider() -> Slider:
    """The control."""
    meaning = "How far to the right of its rest the ball is let go, in half widths of the plot. 0 is no push"
    return Slider(0.0, -1.0, 1.0, 0.02, label=N_("Push the ball aside"), help=meaning)


def pushed(result: Landscape, push: float) -> Roll | None:
    """How the ball rolls, if it has been pushed."""
    low, high = result.model.reach
    return roll(result, min(max(home(result) + push * (high - low) / 2, low), high)) if push else None


def push_to(result: Landscape, position: float) -> float:
    """The push that takes the ball to a position."""
    low, high = result.model.reach
    return (position - home(result)) / ((high - low) / 2)
