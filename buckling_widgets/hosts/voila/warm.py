"""What a kernel does while it waits for a visitor."""

import buckling_widgets as package


def warm_up() -> None:
    """Import every public name. Nothing here may choose a language or make a widget."""
    for name in dir(package):
        getattr(package, name)
