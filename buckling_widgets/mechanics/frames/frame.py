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
    """A plane frame with its loads, checked and read-only. As the last line of a cell it shows as a picture.

    Get one from `read_frame` or `build_frame`, or as a widget's `result.frame`. The class is public for annotations
    and `isinstance`, not to be called. Solve a frame with `buckle`, `second_order` or `follow`.

    Attributes:
        title: as given, or empty.
        units: the names of its `length` and `force` units. All its numbers and its results are in these.
        nodes: each name's (x, y).
        members: by name, each with `start`, `end`, `EI` (infinite if it does not bend), `EA` (None if it does not
            stretch), `hinges`, `joint_springs`, `alpha`, `truss` and `tension_only`.
        supports: for each supported node, which of "x", "y" and "rz" are held.
        support_angles: for each support that is turned, by how many degrees.
        springs: for each node with springs to the ground, their stiffnesses by direction.
        loads: each with `node`, `Fx`, `Fy` and `Mz`, or with `member`, `qx`, `qy` and `dT`; and with `constant`.
            A point load has `member`, `at` and the forces, and a settlement `node`, `dx`, `dy` and `drz`. A varying
            load has `member`, `start`, `end`, `first_qx`, `first_qy`, `last_qx` and `last_qy`.
        symbols: its letters for the `length`, the `stiffness` and the `force`, each empty if it has none.
        axial_forces: by member, if they are given in place of a first-order solve, and otherwise None.

    Example:
        >>> from buckling_widgets import FrameExplorer
        >>> frame = FrameExplorer(preset="sway-portal", span=6).result.frame
        >>> frame
        <Frame 'Sway portal': 4 nodes, 3 members, 2 supports, 2 loads>
        >>> frame.nodes["C"], frame.units.length
        ((6.0, 4.0), 'm')
    """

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
            >>> from buckling_widgets import build_frame
            >>> mast = build_frame(
            ...     nodes={"A": (0, 0), "B": (0, 1)},
            ...     members={"mast": {"nodes": ("A", "B"), "EI": 1}},
            ...     supports={"A": "fixed"},
            ...     loads=[{"node": "B", "Fy": -1}],
            ... )
            >>> [round(factor, 3) for factor in mast.buckle(modes=2).load_factors]  # π²/4 and 9π²/4
            [2.467, 22.207]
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
            >>> from buckling_widgets import build_frame
            >>> mast = build_frame(
            ...     nodes={"A": (0, 0), "B": (0, 1)},
            ...     members={"mast": {"nodes": ("A", "B"), "EI": 1}},
            ...     supports={"A": "fixed"},
            ...     loads=[{"node": "B", "Fx": 0.01, "Fy": -1}],
            ... )
            >>> round(mast.second_order().second_order.max_moment, 6)  # 0.01·tan 1
            0.015574
        """
        from .second_order import ImperfectFrame

        return ImperfectFrame(self, sway, bow, mode).under(load_factor)

    def follow(self) -> "LoadPaths[Frame]":
        """Follow the load path through large rotations, past its limit points and bifurcations.

        Raises:
            InputError: the frame is a mechanism, has more than 1,000 members, or does not move under its loads.

        Example:
            >>> from buckling_widgets import build_frame
            >>> mast = build_frame(
            ...     nodes={"A": (0, 0), "B": (0, 1)},
            ...     members={"mast": {"nodes": ("A", "B"), "EI": 1}},
            ...     supports={"A": "fixed"},
            ...     loads=[{"node": "B", "Fy": -1}],
            ... )
            >>> point = mast.follow().critical_points[0]
            >>> point.kind, round(point.load_factor, 3)  # π²/4
            ('bifurcation', 2.467)
        """
        from .load_paths import follow

        return follow(self, unwatched)


def finished(draft: Draft) -> Frame:
    """The same as a frame, or InputError for what it still lacks."""
    return Frame(**vars(draft))
