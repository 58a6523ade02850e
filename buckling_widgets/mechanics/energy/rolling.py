"""A ball that is pushed aside in a landscape and let go."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .landscape import Equilibrium, Landscape, rest_downhill

_CELLS, _FRAMES, _STEPS_A_FRAME = 400, 40, 10
_STEP, _DAMPING = 0.06, 0.6  # the unloaded valley swings about once in 2π


@dataclass(frozen=True, eq=False)
class Roll:
    """Positions at even times from the release on, and the rest that they end in. None means that it rolls away."""

    track: Floats
    end: Equilibrium | None


def roll(landscape: Landscape, start: float) -> Roll:
    """The damped motion q″ + c·q′ + V′(q)/m = 0."""
    (low, high), model = landscape.model.reach, landscape.model
    grid, cell = np.linspace(low, high, _CELLS + 1, retstep=True)
    unloaded = model.potential(grid, 0.0, landscape.imperfection)
    energies = landscape.energy(grid)
    # Heavy enough for the steepest valley too, or the steps would not be stable.
    mass = max(8 * np.ptp(unloaded) / (high - low) ** 2, np.abs(np.diff(energies, 2)).max() / cell**2 / 50, 1e-300)
    pulls = (-np.gradient(energies, cell, edge_order=2) / mass).tolist()
    q, speed, pull, track = start, 0.0, 0.0, [start]
    for step in range(1, _FRAMES * _STEPS_A_FRAME + 1):
        place = (q - low) / cell
        index = min(int(place), _CELLS - 1)
        pull = pulls[index] + (place - index) * (pulls[index + 1] - pulls[index])
        speed += _STEP * (pull - _DAMPING * speed)
        q += _STEP * speed
        if not low <= q <= high:
            return Roll(np.r_[track, np.full(_FRAMES + 1 - len(track), min(max(q, low), high))], None)
        if step % _STEPS_A_FRAME == 0:
            track.append(q)
    nearest = min(landscape.equilibria, key=lambda state: abs(state.position - q), default=None)
    if nearest and nearest.stable and abs(nearest.position - q) < cell:  # closer than the table can tell the side
        end: Equilibrium | None = nearest
    else:
        end = rest_downhill(landscape.equilibria, q, -pull / (abs(pull) or 1))
    # On nearly level ground it would creep for long, so the rest of its way is spread over the time.
    goal = end.position if end else high if pull > 0 else low
    return Roll(track + (goal - q) * np.linspace(0, 1, _FRAMES + 1) ** 3, end)
