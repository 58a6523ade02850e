import subprocess
import sys

import pytest

import buckling_widgets
from buckling_widgets.i18n import format_number
from tests.support import ROOT
from tools import catalogues


def test_public_names():
    assert all(callable(getattr(buckling_widgets, name)) for name in buckling_widgets.__all__)


@pytest.mark.parametrize(
    ("code", "allowed"),
    [
        ("pass", []),
        ("b.ImperfectColumn(); b.EulerHyperbola(); b.EnergyLandscape()", ["ipywidgets", "numpy"]),
        ("b.FrameExplorer()", ["ipywidgets", "numpy", "scipy"]),
        ("b.read_frame('tests/frames/two-bay.toml').buckle()", ["numpy", "scipy"]),
    ],
)
def test_slow_libraries_load_only_when_needed(code, allowed):
    slow = ["ipywidgets", "matplotlib", "numpy", "pint", "scipy"]
    script = f"import sys, buckling_widgets as b; {code}; print(*(n for n in {slow} if n in sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split() == allowed


def test_messages_can_be_extracted_for_translation():
    assert {"Keep this curve", "Imperfect column", "The file is empty.", "Eurocode 3 b"} <= catalogues.messages().keys()


@pytest.mark.parametrize(
    ("value", "text"),
    [(1799.147, "1799"), (123456, "123500"), (-0.0, "0"), (-2.5, "−2.5"), (9.99996, "10"), (2.0726e6, "2.073×10⁶")],
)
def test_numbers_have_at_most_four_figures(value, text):
    assert format_number(value) == text
