import json
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, read_frame
from buckling_widgets.files import quantities as kinds
from buckling_widgets.files.frame_file import parse_frame
from buckling_widgets.files.quantities import read_quantity
from buckling_widgets.mechanics.frames.model import Units
from tests.support import FRAMES, column

SAMPLE = (FRAMES / "format-1.toml").read_text(encoding="utf-8")
FACTORS = approx((7.300075, 21.930822, 59.316903), abs=5e-7)


def edited(old, new):
    assert old in SAMPLE
    return SAMPLE.replace(old, new).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text", [SAMPLE, json.dumps(tomllib.loads(SAMPLE), indent=1)], ids=["toml", "json"])
def test_encodings_and_line_ends(text, encoding, newline):
    assert parse_frame(text.replace("\n", newline).encode(encoding)) == parse_frame(SAMPLE.encode())


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("příčel", "cp1250"), ("słup_żelbetowy", "cp1250"), ("ригель", "cp1251"), ("Б", "cp1251"), ("梁", "utf-8")],
)
@pytest.mark.parametrize("quote", ["", '"'])
def test_names_in_any_script(name, encoding, quote):
    text = SAMPLE.replace("beam =", f"{quote}{name}{quote} =").replace('"beam"', f'"{name}"')
    result = parse_frame(text.encode(encoding)).buckle()
    assert list(result.members) == ["left", name, "right"]
    assert result.load_factors == FACTORS


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[nodes]", "[ NODES ]"),
        ('"fixed"', '" Fixed "'),
        ('["x", "y"]', '"PINNED"'),
        ('hinges = ["end"]', 'Hinges = "END"'),
        ("Fy = -1", "FY = '−1'"),
        ("Fy = -1", "fy\u00a0=\u00a0−1"),
        ("Fy = -1", 'Fy = "-1 000 N"'),
        ('node = "C"', "node = “C”"),
        ('node = "C"', 'node = " C "'),
        ("B = [0, 10]", 'B = ["0,0", "1000,0 cm"]'),
        ("1000 cm^4", "1000 cm4"),
        ("1000 cm^4", "1000cm⁴"),
        ("10 GPa", "10 ГПа"),
        ("10 GPa", "1×10⁴ N/mm²"),
        ("rz = 500", 'RZ = "500 kNm/rad"'),
        ("qy = -0.05", 'qy = "-0,050 kN/m"'),
        ("constant = true", 'constant = "True"'),
        ('force = "kN"', 'Force = "KN"'),
        ("E = 1e7, A = 0.012, I = 1e-5", 'EI = "100 kN·m²", EA = "120 MN"'),
        ("format = 1", 'format = "1"'),
    ],
)
def test_files_as_people_type_them(old, new):
    assert parse_frame(edited(old, new)).buckle().load_factors == FACTORS


def test_a_number_and_its_digits_name_one_node():
    text = (FRAMES / "two-bay.toml").read_text()
    assert parse_frame(text.replace("[2, 3]", '["2", 3]').encode()) == parse_frame(text.encode())


@pytest.mark.parametrize(
    ("own", "EI", "EA"), [({}, 6, 7), ({"I": 5}, 10, 7), ({"EI": 11}, 11, 7), ({"E": 4}, 12, 7), ({"A": 9}, 6, 18)]
)
def test_a_members_own_keys_override_its_sections(own, EI, EA):
    members = {"m": {"nodes": ["A", "B"], "section": "s", **own}}
    member = column("fixed", [], sections={"s": {"E": 2, "I": 3, "EA": 7}}, members=members).members["m"]
    assert (member.EI, member.EA) == (EI, EA)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 3\nplates = 1", "format 3"),
        ("[supports]", "[suports]", '"suports" is unknown. Did you mean "supports"?'),
        ("hinges =", "hinge =", 'Member "beam": "hinge" is unknown. Did you mean "hinges"?'),
        ('"fixed"', '"fixt"', 'node "A": "fixt" is unknown. Did you mean "fixed"?'),
        ("10 GPa", "10 kN", 'Section "timber": E: "kN" is the wrong kind of unit'),
        ("10 GPa", "10 blorps", '"blorps" is not a known unit'),
        ("10 GPa", "9**9**9 GPa", "not a known unit"),
        ("10 GPa", "__import__('os')", "is not a number"),
        ('force = "kN"', 'force = "kg"', '"kg" is the wrong kind'),
        ("Fy = -1", 'Fy = "1,000"', '"1,000" can be read two ways'),
        ("Fy = -1", "Fy = nan", '"NaN" is not a number'),
        ("Fy = -1", "Fy = -inf", "infinite"),
        ("Fy = -1", "Fy = true", "is not a number"),
        ("Fy = -1", "Fy = -1 kN", "needs quotes"),
        ("Fy = -1", "Fz = -1", "with y upward"),
        ("Fy = -1", "Fy = -2*3", "not worked out"),
        ('"fixed"', "fixed", "Words need quotes"),
        ("C = [10, 10]", "C = (10, 10)", "square brackets"),
        ("C = [10, 10]", "B = [10, 10]", "given twice"),
        ("Fy = -1", "Fy = 0", "Every load is constant"),
        ("Fy = -1", "qy = -1", "a load on a node takes Fx, Fy, Mz"),
        ("Fy = -1", "Fy = -1\nFY = 2", '"Fy" is given twice'),
        ("qy = -0.05", "dT = 5", '"beam" is warmed but has no alpha'),
        ('["D", "C"]', '["D", "X"]', 'Member "right" ends at node "X", which does not exist'),
        ('["D", "C"]', '["D", "c"]', 'Did you mean "C"?'),
        ('node = "C"', 'node = "Z"', 'node "Z", which does not exist'),
        ("D = [10, 0]", "D = [10, 10]", 'Member "right" has no length'),
        ("D = [10, 0]", "D = [10,5, 0]", 'Node "D": give two coordinates'),
        ("E = 1e7, A = 0.012, I = 1e-5", "E = -1e7, I = -1e-5", 'Member "right": E: a stiffness must be positive'),
        ("E = 1e7, A", "A", "I is given without E"),
        ("I = 1e-5", "I = 1e-5, EI = 3", "give I or EI, not both"),
        ("rz = 500", "rz = 0", "must be positive"),
        ('hinges = ["end"]', 'hinges = ["end"], joint_springs = { end = 1 }', "a hinge and a joint spring"),
        ("C = [10, 10]", "C = [10, 10]]", "at line 13"),
    ],
)
def test_bad_files_name_the_cause(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse_frame(edited(old, new))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not plain text"),
        (b'{"nodes": {"A": [0, 0], "A": [1, 1]}}', '"A" is given twice'),
        (b'{"nodes":\n oops}', "JSON at line 2"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"#" * 10_000_001, "limit of 10 MB"),
        (b"[members]\n" + b"m = { nodes = [1, 2] }\n" * 50_001, "50,001 members. The limit is 50,000"),
        (SAMPLE.partition("[[loads]]")[0].encode(), "no loads"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_hold_no_frame(content, message):
    with pytest.raises(InputError, match=message):
        parse_frame(content)


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "none.toml", tmp_path):
        with pytest.raises(InputError, match="cannot be read"):
            read_frame(path)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("1.234,5", kinds.FORCE, 1234.5),
        ("1,234.5", kinds.FORCE, 1234.5),
        ("1,000,000", kinds.FORCE, 1e6),
        ("0,125", kinds.FORCE, 0.125),
        ("1.000", kinds.FORCE, 1),
        ("2 kip", kinds.FORCE, 2000 * 0.45359237 * 9.80665),
        ("3 Nm", kinds.MOMENT, 3),
        ("1 N m/deg", kinds.MOMENT, 57.29577951),
        ("5 Nmm2", kinds.BENDING_STIFFNESS, 5e-6),
        ("12 in", kinds.LENGTH, 0.3048),
        ("30 °C", kinds.WARMING, 30),
        ("18 °F", kinds.WARMING, 10),
        ("1.2e-5 1/K", kinds.EXPANSION, 1.2e-5),
        ("1.2e-5 K^-1", kinds.EXPANSION, 1.2e-5),
        ("1,2e-5/°C", kinds.EXPANSION, 1.2e-5),
    ],
)
def test_quantities(text, kind, expected):
    assert read_quantity(text, kind, Units()) == approx(expected)


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


junk = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.from_regex(r"\d \w{1,4}"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=4,
)


@given(st.data(), junk)
def test_junk_anywhere_gives_a_frame_or_one_line_of_message(data, value):
    document = tomllib.loads(SAMPLE)
    options = list(places(document))
    parent, key = options[data.draw(st.integers(0, len(options) - 1))]
    parent[key] = value
    try:
        outcome = all(0 < factor < 1e300 for factor in parse_frame(json.dumps(document).encode()).buckle().load_factors)
    except InputError as refusal:
        outcome = str(refusal).isprintable()
    assert outcome


@pytest.mark.parametrize("section", [{"EI": 1}, {"E": 210, "EI": 1, "A": 1000}])
def test_an_E_that_would_not_change_the_bending_stiffness_is_refused(section):
    with pytest.raises(InputError, match="cannot change the EI"):
        column("fixed", [], sections={"s": section}, members={"m": {"nodes": ["A", "B"], "section": "s", "E": 70}})
