"""The way from a result to its still picture. The mechanics may not import what draws them, so it goes by name."""

from importlib import import_module


def painted(subject: str, result: object) -> str | None:
    """As SVG, from `still(result)` in the subject's stills.py, which gives a title and a scene, or None."""
    if not (found := import_module(f"{__package__}.topics.{subject}.stills").still(result)):
        return None
    title, scene = found
    return str(import_module(f"{__package__}.drawing.figure").to_figure(scene, title).inline_svg())
