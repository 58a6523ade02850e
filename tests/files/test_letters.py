"""Frame files of format 2: letters, and the keys that homework needs."""

import json
import math
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, build_frame, read_frame, write_frame
from buckling_widgets.cli import main
from buckling_widgets.files.frame_file import parse_frame
from buckling_widgets.mechanics.frames.loads import NodeLoad, PointLoad, Settlement, VaryingLoad
from tests.support import FRAMES, ROOT

LETTERS = {"length": "a", "stiffness": "EI", "force": "P"}


def mast(symbols=LETTERS, height=1, EI=1, load=None, **more):
    return build_frame(
        nodes={"A": (0, 0), "B": (0, height)},
        members={"mast": {"nodes": ("A", "B"), "EI": EI}},
        supports={"A": "fixed"},
        loads=[{"node": "B", "Fy": -1}, *[load] * bool(load)],
        symbols=symbols,
        **more,
    )


def test_the_sample_of_format_2_opens_whole_and_is_written_back(tmp_path):
    frame = read_frame(FRAMES / "format-2.toml")
    assert (frame.nodes["E"], frame.support_angles, frame.springs) == ((4.5, 2), {"D": 30}, {"B": {"x": 3}})
    assert [(m.EI, m.EA, m.truss, m.tension_only) for m in frame.members.values()] == [
        (2, None, False, False),
        (math.inf, None, False, False),
        (0.5, None, False, False),
        (math.inf, 40, True, False),
        (math.inf, 1, True, True),
    ]
    assert frame.axial_forces == {"left": -3.5, "right": -1}
    assert frame.loads == (
        NodeLoad("B", Fy=-3),
        PointLoad("beam", 1, Fy=-1),
        VaryingLoad("left", last_qx=0.5, start=0.5, end=1.5),
        Settlement("D", dy=-0.01),
    )
    for name in ("again.toml", "again.json"):
        write_frame(frame, tmp_path / name)
        assert read_frame(tmp_path / name) == frame
    write_frame(read_frame(FRAMES / "format-1.toml"), tmp_path / "old.json")
    assert [json.loads((tmp_path / f"{name}.json").read_bytes())["format"] for name in ("again", "old")] == [2, 1]


def test_the_manuals_frame_in_letters_by_the_command(tmp_path, capsys):
    text = re.search(r"```toml\n(symbols.*?)```", (ROOT / "docs" / "frame-files.md").read_text("utf-8"), re.DOTALL)[1]
    (path := tmp_path / "homework.toml").write_text(text)
    assert main(["solve", str(path), "--json"]) == main(["solve", str(path)]) == 0
    printed = capsys.readouterr().out
    answer, _end = json.JSONDecoder().raw_decode(printed)
    factor, (left, right) = answer["load_factors"][0], (-answer["members"][m]["axial_force"] for m in ("left", "right"))
    # The shears of a column clamped at both ends and of one pinned at its foot add up to nothing.
    u, v = (2 * math.sqrt(factor * force / EI) for force, EI in ((left, 2), (right, 0.5)))
    assert 2 * u**3 / (2 * math.tan(u / 2) - u) == approx(-0.5 * v**3 / (math.tan(v) - v), rel=1e-6)
    assert answer["critical_load"] == f"P = {factor:.4g} EI/a²"
    assert printed.count(f"P = {factor:.4g} EI/a") == 2


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3EI/a^3", 3),
        ("1,5 EI/a³", 1.5),
        ("EI/2a3", 0.5),
        ("3EI/(2a^3)", 1.5),
        ("3/2 EI/a**3", 1.5),
        ("2·EI/a/a/a", 2),
        ("5/2", 2.5),
        ("1e2EI/a^3", 100),
        ("(3/4)EI/a^3", 0.75),
    ],
)
def test_ways_to_write_a_spring(text, value):
    assert mast(springs={"B": {"x": text}}).springs["B"]["x"] == value


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"EI": "2P"}, "multiple of EI."),
        ({"height": "3 m"}, "multiple of a."),
        ({"height": "2/a"}, "multiple of a."),
        ({"springs": {"B": {"x": "3P/a"}}}, "multiple of EI/a^3."),
        ({"load": {"node": "B", "Mz": "P"}}, "multiple of P a."),
        ({"load": {"node": "B", "Fy": "-P", "constant": True}}, "multiple of EI/a^2."),
        ({"height": "a+a"}, "not a number"),
        ({"height": "a/0"}, "not a number"),
        ({"height": "1 1/2"}, "not a known unit"),
        ({"EI": "1,500EI"}, "two ways"),
        ({"EI": "__import__('os')"}, "not a number"),
        ({"symbols": {}, "EI": "2EJ"}, 'symbols = { length = "a", stiffness = "EJ", force = "P" }'),
        ({"symbols": {}, "height": "2l"}, 'symbols = { length = "l", stiffness = "EI", force = "P" }'),
        ({"symbols": {"force": "F"}, "height": "1.5a"}, 'symbols = { force = "F", length = "a" }'),
        ({"symbols": {"length": "a", "force": "a"}}, "given twice"),
        ({"symbols": {"length": "2a"}}, "cannot be a symbol"),
        ({"load": {"member": "mast", "at": 1.1, "Fx": 1}}, "lies 1.1 along"),
        ({"load": {"member": "mast", "qx": 1, "from": 0.6, "to": 0.4}}, '"from" before "to"'),
        ({"load": {"member": "mast", "qx": [1, 2, 3]}}, "the first and the last"),
        ({"load": {"member": "mast", "Fx": 1}}, "or at with Fx"),
        ({"axial_forces": {"mats": -1}}, 'Did you mean "mast"'),
    ],
)
def test_refusals_name_the_cause(keys, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        mast(**keys)


@pytest.mark.parametrize(
    ("symbols", "keys", "answer"),
    [
        (LETTERS, {"height": "2a", "EI": "2EI"}, "P = 1.234 EI/a²"),
        ({"stiffness": "EJ", "force": "F"}, {"height": "200 cm", "EI": "2EJ"}, "F = 1.234 EJ/m²"),
        ({"force": "P"}, {"height": 2, "EI": "2000 N m^2", "units": {"force": "kN"}}, "P = 1.234 kN"),
        ({}, {}, None),
        (LETTERS, {"load": {"node": "A", "drz": 0.01}}, None),
    ],
)
def test_the_answer_is_in_the_letters_that_there_are(symbols, keys, answer):
    assert mast(symbols, **keys).buckle().critical_load == answer  # π²·2/16


@given(st.text("0123456789aEIP/*^()-., ³", max_size=12))
def test_whatever_is_typed_is_a_number_or_a_plain_refusal(text):
    with suppress(InputError):
        assert math.isfinite(mast(height=text).nodes["B"][1])


def test_infinity_as_toml_writes_it():
    text = (FRAMES / "format-2.toml").read_bytes()
    assert parse_frame(text.replace(b'"rigid"', b"inf")) == parse_frame(text)
