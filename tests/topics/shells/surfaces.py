"""Reading a panel in three dimensions."""

import numpy as np

from tests.reading import words


def load_arrows(surface):
    """For each group of arrows: their tails, their tips, and their directions. The heads must point the same way."""
    found = []
    for wire in (wire for wire in surface.wires if wire.tone == "load"):
        tails, tips, barbs = wire.points[:, 0], wire.points[:, 1], wire.points[:, 2:4]
        directions = _unit(tips - tails)
        assert np.allclose(_unit(tips - barbs.mean(axis=1)), directions)
        assert np.allclose(((barbs[:, 0] - barbs[:, 1]) * directions).sum(axis=1), 0)
        found.append((tails, tips, directions))
    return found


def colour_scale(surface):
    return f"{words(surface.scale.title)}: {', '.join(surface.scale.ticks)}"


def slant(values):
    """Positive if the crests fall as both indices rise, as they do when the rising diagonal is compressed."""
    first, second = np.gradient(values)
    return (first * second).sum() / np.sqrt((first**2).sum() * (second**2).sum())


def _unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
