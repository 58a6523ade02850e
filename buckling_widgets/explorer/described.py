"""A widget's parameters in its signature and its docstring, for `help()` and for completion."""

import inspect
import textwrap
from collections.abc import Mapping
from typing import Any

from .parameters import Parameter

HEADING = "Parameters, each a keyword and a trait:"
_WRAPPER = textwrap.TextWrapper(110, " " * 4, " " * 8, break_on_hyphens=False)


def describe(widget: Any, parameters: Mapping[str, Parameter[Any]]) -> None:
    """In English, since no language has been chosen at import."""
    _self, *own = inspect.signature(widget.__init__).parameters.values()
    if own and own[-1].kind is inspect.Parameter.VAR_KEYWORD:
        named = [argument.name for argument in own[:-1]]
        own[-1:] = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=parameter.default_value)
            for name, parameter in parameters.items()
            if name not in named
        ]
    widget.__signature__ = inspect.Signature(own)
    lines = (_WRAPPER.fill(f"{name}: {parameter.meaning()}") for name, parameter in parameters.items())
    widget.__doc__ = "\n".join([inspect.cleandoc(widget.__doc__ or widget.title), "", HEADING, *lines])
