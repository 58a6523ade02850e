"""Simulated tests of a pinned strut, as a data logger records them."""

import numpy as np


def logged(
    seed, critical=410.0, bow=0.75, top=0.92, count=1500, noise=1.0, offset=0.0, slack=0.0, ending="stop", cycles=()
):
    """Loads and deflections up to `top` of the critical load, after `cycles` to those shares of that load.

    The strut then stops, unloads, collapses at once, or yields from there on, past a rounded peak.
    """
    rng, reach = np.random.default_rng(seed), bow * top / (1 - top)

    def elastic(low, high, size):
        loads = critical * np.linspace(low, high, size)
        return loads, bow * loads / (critical - loads)

    parts, gauge = [(np.zeros(count // 20), np.zeros(count // 20))], slack
    parts.append((np.zeros(count // 50), np.linspace(0, slack, count // 50)))
    for share in cycles:
        up, down = elastic(0, share * top, count // 3), elastic(share * top, 0, count // 3)
        parts += [(up[0], up[1] + gauge), (down[0], down[1] + gauge + 0.05 * bow)]
        gauge += 0.05 * bow
    if seed % 2:  # the machine drives the shortening, so that most readings lie near the top
        moves = np.linspace(0, reach, count)
        parts.append((critical * moves / (moves + bow), moves + gauge))
    else:
        parts.append((lambda F, w: (F, w + gauge))(*elastic(0, top, count)))
    last, last_move = top * critical, reach
    if ending in ("collapse", "yield"):
        past = np.linspace(0, 3, count // 2)[1:]
        moves = reach * (1 + past)
        loss = 0.25 * past if ending == "collapse" else 0.3 * past**2 / (1 + past)
        parts.append((critical * moves / (moves + bow) / (1 + loss), moves + gauge))
        last, last_move = parts[-1][0][-1], moves[-1]
    if ending != "stop":
        loads, moves = elastic(last / critical, 0, count // 4)
        parts.append((loads, moves - moves[0] + last_move + gauge + 0.02 * bow * (1 - loads / last)))
    loads, moves = np.hstack(parts)
    return (
        loads + rng.normal(0, 5e-4 * noise * critical, len(loads)),
        moves + offset + rng.normal(0, 4e-3 * noise * bow, len(loads)),
    )
