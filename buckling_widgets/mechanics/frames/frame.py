"""The frame that users hold: the checked data of model.py, with the ways to solve it."""

from typing import TYPE_CHECKING

from ..progress import unwatched
from ..result import Result
from .model import METHODS, Draft, FrameModel

if TYPE_CHECKING:
    from .buckling import Buckling
    from .load_paths import LoadPaths
    from .second_order import SecondOrder


class Frame(FrameModel, Result, subject="frames"):
    """A plane frame with members and loads, from `read_frame` or `build_frame`."""

    def buckle(self, modes: int = 3, *, elements: int | None = None, method: str = METHODS[0]) -> "Buckling[Frame]":
        """Find the lowest positive load factors, with their modes.

        Args:
            modes: how many to find, from 1 to 100.
            elements: split each member into this many plain cubic elements, as a hand calculation does.
                Left out, the factors are those of the exact theory, to 1e-6.
            method: "exact" uses the stability functions, and needs a constant axial force in each member.

        Raises:
            InputError: the frame is a mechanism, or its constant loads already buckle it.

        Example:
            `read_frame("portal.toml").buckle(modes=3).load_factors`
        """
        from .buckling import buckle  # SciPy loads only when a frame is solved

        return buckle(self, modes, elements, method)

    def second_order(
        self, load_factor: float = 1.0, *, sway: float = 0.0, bow: float = 0.0, mode: float = 0.0
    ) -> "SecondOrder[Frame]":
        """Find the moments and deflections in first and in second order.

        Args:
            load_factor: multiplies the loads that are not constant.
            sway: how far the unloaded frame leans to the right, per unit of height, such as 1/200.
            bow: each compressed member's half sine wave, over its length, such as 1/300.
            mode: the largest displacement of an imperfection shaped like the first mode, in the frame's units.

        Raises:
            InputError: the frame is a mechanism, or the loads are at or above the critical load, which it gives.

        Example:
            `read_frame("portal.toml").second_order(5, sway=1 / 200).second_order.max_moment`
        """
        from .second_order import ImperfectFrame

        return ImperfectFrame(self, sway, bow, mode).under(load_factor)

    def follow(self) -> "LoadPaths[Frame]":
        """Follow the load path through large rotations, past its limit points and bifurcations.

        Raises:
            InputError: the frame is a mechanism, has more than 1,000 members, or does not move under its loads.

        Example:
            `read_frame("arch.toml").follow().critical_points[0].load_factor`
        """
        from .load_paths import follow

        return follow(self, unwatched)


def finished(draft: Draft) -> Frame:
    """The same as a frame, or InputError for what it still lacks."""
    return Frame(**vars(draft))
