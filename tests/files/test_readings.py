"""Laboratory tables as people save them, through the command and the widgets."""

import io
import json

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import linregress

from buckling_widgets import EulerHyperbola, InputError, SouthwellPlot
from buckling_widgets.cli import main
from buckling_widgets.mechanics.columns.southwell import fit
from tests.widgets.driving import canvas, control, shown, upload

# Exactly F_k = 12.5 and δ0 = 1.5.
ROWS = [(2.5, 0.375), (5, 1), (7.5, 2.25), (10, 6), (11, 11)]


def table(heading, row, mark="."):
    return (
        heading
        + "\n"
        + "\n".join(row.format(f"{F:g}", f"{d:g}", k).replace(".", mark) for k, (F, d) in enumerate(ROWS))
    )


def workbook(*sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.save(content)
    return content.getvalue()


@pytest.fixture
def southwell(tmp_path, capsys):
    def run(content, *flags):
        (tmp_path / "test").write_bytes(content if isinstance(content, bytes) else content.encode())
        status = main(["southwell", str(tmp_path / "test"), "--json", *flags])
        output = capsys.readouterr()
        return output.err if status else json.loads(output.out)

    return run


@pytest.mark.parametrize(
    "content",
    [
        table("load,deflection", "{0},{1}"),
        table(
            "Load test 3, 12 May\nLength,750,Width,25\n\nNo,Deflection (mm),Load (kN),Note\n0,0,0,start",
            "{2},{1},{0},ok\n",
        ),
        table("Síla [kN];Průhyb [mm]", "{0};{1}", ",").encode("cp1250"),
        table("Ugięcie;Obciążenie;Czas\nmm;kN;s", "{1};-{0};{2}", ",").encode("cp1250"),
        table("Прогиб, мм\tНагрузка, кН", "−{1}\t−{0}", ",").encode("utf-16"),
        table("Нагрузка;Прогиб", "{0};{1};", ",").replace("\n", "\r\n").encode("cp1251"),
        table("F [kN]   w [mm]", "{0}   {1}", ","),
        table("P,δ", '"{0}","{1}"', ","),
        table("kN,mm", "{0} kN,{1} mm"),
        table("", "{1},{0}"),
        workbook([["Test"], [], [None, "Deflection", "Force"], *([None, d, F] for F, d in ROWS)]),
    ],
    ids=range(11),
)
def test_every_form_gives_the_clean_result(southwell, content):
    result = southwell(content)
    assert (result["critical_load"], result["initial_bow"], result["readings"]) == approx((12.5, 1.5, 5))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table("load,deflection 1,deflection 2", "{0},{1},{1}"), "which column holds the deflection"),
        (table("load,deflection", "{0},{1}", ","), "decimal commas"),
        ("load\tdeflection\n1,000\t1\n2,000\t3\n3,000\t9", "two ways"),
        ("load,deflection\n1,1\n2,2\n3,3", "does not grow faster"),
        ("load,deflection\n0,0\n1,1\n2,3", "three readings"),
        ("load,deflection\n-1,1\n2,3\n3,9", "both signs"),
        ("load,deflection\n1 kN,1\n2000 N,3\n3 kN,9", "mixes units"),
        ("load,deflection\n1,1\n2,3.1.4\n3,9", "Line 3"),
        ("just words", "No row"),
        (b"PK\x03\x04 broken", "not a workbook"),
        (workbook(ROWS, ROWS), "several sheets"),
        ("1,2\n" * 20_001, "20,000"),
        (b"1" * 10_000_001, "10 MB"),
    ],
    ids=range(13),
)
def test_what_is_ambiguous_or_wrong_is_named(southwell, content, cause):
    assert cause in southwell(content)


@pytest.mark.parametrize(
    ("heading", "units"),
    [("Load (kN),Deflection in mm\nn/a,0", ["kN", "mm"]), ("Load (k N),Deflection in divisions", ["kN", None])],
)
def test_no_other_word_is_taken_for_a_unit(southwell, heading, units):
    assert list(southwell(table(heading, "{0},{1}"))["units"].values()) == units


def test_columns_can_be_named(southwell):
    content = table("a,b,c", "{2},{1},{0}")
    assert southwell(content, "--load=c", "--deflection=2")["critical_load"] == approx(12.5)
    widget = SouthwellPlot()
    upload(widget, content.encode())
    assert (widget.result, "not clear" in shown(widget)) == (None, True)
    control(widget, "Load").value = "c"
    control(widget, "Deflection").value = "b"
    assert widget.result.critical_load == approx(12.5)
    widget.readings = table("load,deflection", "{0},{1}")
    assert widget.load_column is None


@given(st.integers(0, 1000), st.floats(-6, 6), st.floats(-6, 6))
def test_the_fit_is_a_plain_regression_in_any_units(seed, force, length):
    loads = np.linspace(2, 9, 8) * 10**force
    deflections = (loads / (10 * 10**force - loads) + np.random.default_rng(seed).normal(0, 0.02, 8)) * 10**length
    result, line = fit(loads, deflections), linregress(deflections, deflections / loads)
    expected = 1 / line.slope, line.stderr / line.slope**2, line.intercept / line.slope
    assert (result.critical_load, result.critical_load_uncertainty, result.initial_bow) == approx(
        expected, rel=1e-6, abs=0
    )
    (slope, intercept), covariance = np.polyfit(deflections, deflections / loads, 1, cov=True)
    gradient = np.array([-intercept / slope**2, 1 / slope])
    assert result.initial_bow_uncertainty == approx(np.sqrt(gradient @ covariance @ gradient), rel=1e-5, abs=0)


def test_a_click_leaves_a_reading_out_and_euler_is_compared():
    widget = SouthwellPlot(table("F (kN),w (mm)", "{0},{1}") + "\n6,8", length=np.pi, stiffness=25e3)
    canvas(widget).set_state({"pointer": [0, 8.1, 6.1, 0]})
    assert (widget.left_out, widget.result.critical_load) == ((6,), approx(12.5))
    assert ("0.500" in shown(widget), "simulated" in shown(widget), "simulated" in shown(SouthwellPlot())) == (
        True,
        False,
        True,
    )
    with pytest.raises(InputError, match="three readings"):
        widget.left_out = [1, 2, 3, 4]
    widget.close()


def test_a_classs_tests_are_points_on_the_hyperbola():
    widget = EulerHyperbola(tests="Skupina;Napětí [MPa];Štíhlost\n1;170,5;100\n2;48;200")
    (dots,) = [mark for mark in canvas(widget).scene.panels[-1].marks if np.shape(getattr(mark, "points", 0)) == (2, 1)]
    assert dots.points.ravel() == approx([100 + 170.5j, 200 + 48j])
    widget.close()
