import json

import pytest
from pytest import approx

from buckling_widgets.cli import main
from tests.support import FRAMES, MECHANISM, ROOT

PORTAL = FRAMES / "portal.toml"


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main([str(argument) for argument in arguments]), *capsys.readouterr())


def test_json(run):
    status, output, errors = run("solve", PORTAL, "--json")
    document = json.loads(output)
    assert (status, errors, document["warnings"]) == (0, "", [])
    assert document["load_factors"] == approx([14.584769, 27.791307, 69.673135], abs=5e-7)
    right = document["members"]["right"]
    assert (right["axial_force"], right["effective_length_factor"]) == approx((-1, 0.8226), abs=5e-5)
    assert document["members"]["beam"]["effective_length_factor"] is None


def test_exact_method(run):
    document = json.loads(run("solve", FRAMES / "two-bay.toml", "--method", "exact", "--json")[1])
    assert document["load_factors"] == approx([0.2031228, 0.318605, 0.664918], abs=5e-7)


def test_table_with_modes_and_elements(run):
    lines = [line.split() for line in run("solve", PORTAL, "--modes", 1, "--elements", 2)[1].splitlines()]
    assert [line for line in lines if line and line[0].isdigit()] == [["1", "14.68296"]]
    assert ["beam", "10", "100", "0", "-", "-"] in lines


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")])
def test_plot(run, tmp_path, name, start):
    assert run("solve", PORTAL, "--plot", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_nothing_to_buckle_is_no_error(run, tmp_path):
    path = tmp_path / "tie.toml"
    path.write_text(MECHANISM.replace(', hinges = ["end"]', "").replace("Fx = -1", "Fx = 1"))
    status, output, _errors = run("solve", path, "--json", "--plot", tmp_path / "tie.png")
    assert (status, json.loads(output)["load_factors"]) == (0, [])
    assert "0.3947842" in json.loads(output)["warnings"][0]  # π²/25


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "mechanism.toml", "--json"], 'mechanism: node "B"'),
        (["solve", "absent.toml"], "cannot be read"),
        (["solve", PORTAL, "--modes", 101], "from 1 to 100"),
        (["solve", PORTAL, "--plot", "mechanism.toml"], "must end in"),
        (["solve", PORTAL, "--plot", "absent/a.png"], "cannot be written"),
        (["serve", "absent"], "neither a notebook nor a folder"),
        (["serve", "--port", 99999], "65535"),
        (["notebooks", "mechanism.toml"], "cannot be written"),
    ],
)
def test_refusals_are_one_plain_line(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mechanism.toml").write_text(MECHANISM)
    status, output, errors = run(*arguments)
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert cause in errors


def test_notebooks_are_copied_and_nothing_is_overwritten(run, tmp_path):
    (tmp_path / "index.ipynb").write_text("mine")
    status, output, _errors = run("notebooks", tmp_path)
    assert (status, (tmp_path / "index.ipynb").read_text()) == (0, "mine")
    assert output.count("kept") == 1
    assert {p.name for p in tmp_path.rglob("*.ipynb")} == {
        p.name for p in ROOT.glob("notebooks/**/[!.]*.ipynb") if "checkpoint" not in p.name
    }
