"""Jupyter widgets that teach structural stability."""

from typing import Any

import lazy_loader

__version__ = "0.1.0"

# The public names stand in __init__.pyi. Each is imported on first use, so that a page waits only for what it shows.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext buckling_widgets` calls."""
    from .magics import register

    register(shell)
