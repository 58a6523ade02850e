"""Python as a user meets it: types, signatures, help, reprs, pictures and the examples in the docstrings."""

import doctest
import inspect
import pkgutil
import pydoc
import re
import subprocess
import sys
from importlib import import_module
from xml.etree import ElementTree

import pytest

import buckling_widgets
from buckling_widgets import Explorer
from tests.states import STATES, few_states
from tests.support import ROOT

PUBLIC = {name: getattr(buckling_widgets, name) for name in buckling_widgets.__all__}
WIDGETS = [kind for kind in PUBLIC.values() if Explorer in getattr(kind, "__mro__", ())[1:]]
RELEASED = """BeamColumn ColumnInSpace Cylinder CylinderExplorer DisplacementMethodWorksheet ElasticSupport
EnergyLandscape EulerCases EulerHyperbola Exercise Explorer FiniteElementWorksheet FrameExplorer ImperfectColumn
ImperfectionSensitivity InputError LoadPath OwnPotential Plate PlateExplorer SecondOrderExplorer Slider SouthwellPlot
StabilityFunctions TwoBarTruss TwoFreedoms WarmedBar WingBox WingBoxExplorer build_frame chart dashboard front_page
read_frame set_language write_frame"""


def name_of(value):
    return getattr(value, "__name__", "")


def test_every_released_name_is_still_there():
    assert set(RELEASED.split()) <= PUBLIC.keys()


@pytest.mark.slow
def test_a_type_checker_takes_every_keyword_and_catches_slips(tmp_path):
    good = ["from buckling_widgets import *", "ImperfectColumn().result.amplification"]
    good += ["ImperfectColumn(theory='elastica').result.rotation", "FrameExplorer().result.frame.buckle().load_factors"]
    bad = ["from buckling_widgets import Colum", "ImperfectColumn(lenght=6)", "ImperfectColumn(length='6')"]
    bad += ["ImperfectColumn().result.amplifcation", "read_frame('a').buckle().load_factor"]
    for kind in WIDGETS:
        defaults = {name: parameter.default_value for name, parameter in kind._parameters.items()}
        for state in (defaults, *STATES.get(kind, ())[-1:]):
            keywords = ", ".join(f"{name}={str(v) if name == 'frame' and v else v!r}" for name, v in state.items())
            good.append(f"{kind.__name__}({keywords}, layout=None)")
        bad += [f"{kind.__name__}(no_such_keyword=1)", f"{kind.__name__}().result.no_such_answer"]
    (tmp_path / "use.py").write_text("\n".join(good + bad), encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", tmp_path / "use.py"]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    faulted = {(good + bad)[int(line) - 1] for line in re.findall(r"use\.py:(\d+): error", report.stdout)}
    assert faulted == set(bad), report.stdout + report.stderr


@pytest.mark.parametrize("kind", WIDGETS, ids=name_of)
def test_the_signature_and_the_help_have_every_keyword(kind):
    arguments, text = inspect.signature(kind).parameters, pydoc.render_doc(kind, renderer=pydoc.plaintext)
    assert kind._parameters.keys() <= arguments.keys()
    assert not any(argument.kind is argument.VAR_KEYWORD for argument in arguments.values())
    for name, parameter in kind._parameters.items():
        assert re.search(rf"\b{name}: \S", text)
        assert re.search("[a-z]{3}", parameter.meaning().split(". ")[0]), f"{name} is only a symbol"


def test_the_help_gives_the_trait_s_own_unit():
    lines = buckling_widgets.ImperfectColumn.__doc__
    assert re.search(r"diameter: [^:]*From 0.0001 to 3 m\.", " ".join(lines.split()))
    assert re.search(r"rotation: [^:]*From 0 to 2.094 rad\.", " ".join(lines.split()))


@pytest.mark.parametrize(
    ("kind", "state"),
    [
        pytest.param(kind, state, marks=[pytest.mark.slow] * bool(state))
        for kind, state in [*few_states(), (buckling_widgets.Exercise, {})]
    ],
    ids=name_of,
)
def test_a_result_has_a_short_repr_and_a_picture(kind, state):
    if (result := kind(**state).result) is not None:
        assert len(repr(result)) < 200
        assert re.search(r"\d", repr(result))
        picture = ElementTree.fromstring(result._repr_svg_())
        assert len(picture.findall(".//{*}path")) > 10


@pytest.mark.slow
def test_the_examples_in_the_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = [found.name for found in pkgutil.walk_packages(buckling_widgets.__path__, "buckling_widgets.")]
    modules = [import_module(name) for name in names if not name.endswith("__main__")]
    outcomes = [doctest.testmod(module, verbose=False) for module in modules if ">>>" in inspect.getsource(module)]
    assert (sum(outcome.failed for outcome in outcomes), len(outcomes) > 25) == (0, True)
    assert [module.__name__ for module in modules if re.search(r"Example:\n(?! *>>>)", inspect.getsource(module))] == []
