"""What a type checker, `help` and completion are told of the widgets' keywords."""

import inspect
import sys

import pytest

import buckling_widgets as b

FRAME_WIDGETS = [
    b.FrameExplorer,
    b.SecondOrderExplorer,
    b.LoadPath,
    b.DisplacementMethodWorksheet,
    b.FiniteElementWorksheet,
]


@pytest.mark.parametrize("kind", [*FRAME_WIDGETS, b.StabilityFunctions])
def test_the_typed_keywords_are_those_of_the_signature(kind):
    typed = sys.modules[kind.__module__]._Keywords.__annotations__.keys() - {"layout"}
    arguments = inspect.signature(kind).parameters
    positional = [name for name, argument in arguments.items() if argument.kind is not argument.KEYWORD_ONLY]
    assert positional == ["frame"] * (kind in FRAME_WIDGETS)
    assert arguments.keys() - {"frame"} == typed
