"""`%load_ext buckling_widgets` and its `%%frame` cell."""

from typing import Any

from .errors import InputError
from .i18n import _


def register(shell: Any) -> None:
    """Register `%%frame`."""
    from IPython.core.magic import no_var_expand

    # IPython would otherwise evaluate braces on the magic's first line.
    shell.register_magic_function(no_var_expand(frame), "cell", "frame")


def frame(line: str, cell: str) -> Any:
    """Take the cell as a frame file and show its explorer."""
    from IPython.display import display

    from .drawing.canvas import Canvas
    from .files.frame_file import parse_frame
    from .mechanics.frames.mechanism import MechanismError
    from .topics.frames.frame_explorer import FrameExplorer
    from .topics.frames.frame_explorer_scene import mechanism_scene

    if line.strip():
        raise InputError(_("Put nothing after %%frame. The frame file starts on the next line."))
    try:
        # The blank line stands for the magic's own, so that messages count lines as the cell does.
        return FrameExplorer(parse_frame(("\n" + cell).encode(errors="replace")))
    except MechanismError as error:
        display(Canvas(mechanism_scene(error)))
        raise
