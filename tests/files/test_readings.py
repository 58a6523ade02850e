"""Laboratory tables as people save them, through the command and the widgets."""

import io
import json

import numpy as np
import openpyxl
import pytest
from pytest import approx

from buckling_widgets import EulerHyperbola, InputError, SouthwellPlot
from buckling_widgets.classroom import links
from buckling_widgets.cli import main
from tests.driving import canvas, control, shown, upload
from tests.logger import logged
from tests.reading import readouts, scene_of, words
from tests.support import ROOT

# Exactly F_k = 12.5 and δ0 = 1.5.
ROWS = [(2.5, 0.375), (5, 1), (7.5, 2.25), (10, 6), (11, 11)]
LAB = ROOT / "tests" / "lab"


def table(heading, row, mark="."):
    return (
        heading
        + "\n"
        + "\n".join(row.format(f"{F:g}", f"{d:g}", k).replace(".", mark) for k, (F, d) in enumerate(ROWS))
    )


def workbook(*sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for k, rows in enumerate(sheets, 1):
        page = book.create_sheet(f"Test {k}")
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
        ("1,2\n" * 500_001, "500,000"),
        (b"1" * 30_000_001, "30 MB"),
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


@pytest.mark.parametrize(
    ("name", "deflection", "left_out"),
    [
        ("crosshead", "Lateral (mm)", {}),
        ("dial-not-zeroed", "Dial reading (mm)", {}),
        ("first-row-near-zero", "Deflection (mm)", {"no-load": [[2, 2]]}),
        ("first-row-negative", "Deflection (mm)", {"no-load": [[2, 2]]}),
        ("logger", "Deflection (mm)", {"no-load": [[2, 74]], "low": [[75, 302]]}),
        ("past-the-peak", "Deflection (mm)", {"falling": [[11, 14]]}),
        ("summary-first", "Deflection (mm)", {}),
        ("unloading", "Deflection (mm)", {"unloading": [[11, 18]]}),
    ],
)
def test_tables_as_laboratories_write_them(southwell, name, deflection, left_out):
    result, widget = southwell((LAB / f"{name}.csv").read_bytes()), SouthwellPlot(LAB / f"{name}.csv")
    for found in (result, vars(widget.result)):
        assert (found["critical_load"], found["initial_bow"]) == (approx(410, rel=0.005), approx(0.75, rel=0.03))
        assert not found["warnings"]
    assert {each["reason"]: each["lines"] for each in result["left_out"]} == left_out
    assert result["columns"]["deflection"] == deflection
    assert f'the deflection is "{deflection}"' in words(scene_of(widget).meaning)


def test_the_text_says_what_was_read_and_what_was_left_out(capsys):
    main(["southwell", str(LAB / "past-the-peak.csv"), "--from", "100", "--to", "330,5"])
    assert capsys.readouterr().out.splitlines()[2:] == [
        "From 6 readings; +- is one standard error.",
        'The load is "Load (N)", and the deflection is "Deflection (mm)".',
        "The line is fitted from 123 N to 328 N.",
        "Left out, lines 11-14 (4): past the peak, the load falls.",
        "Left out, lines 2-3, 10 (3): outside the range that you chose.",
    ]
    main(["southwell", str(LAB / "dial-not-zeroed.csv")])
    assert "Without load the gauge read 5.475 mm" in capsys.readouterr().out


def machine(*headings):
    """Time, load, the shortening, and then the deflection in every other column."""
    rows = ([k, F, 0.02 * F + 0.004 * d * (d + 3), *[d] * 5][: 2 + len(headings)] for k, (F, d) in enumerate(ROWS))
    return "\n".join(",".join(map(str, row)) for row in [["Time (s)", "Force (kN)", *headings], *rows])


@pytest.mark.parametrize(
    "along",
    [
        "Displacement (mm)",
        "Compressive extension",
        "Stroke",
        "Crosshead travel",
        "Axial deflection",
        "Перемещение (мм)",
    ],
)
@pytest.mark.parametrize("across", ["Lateral displacement (mm)", "LVDT displacement", "Dial", "w [mm]", "Průhyb"])
def test_a_lateral_gauge_comes_before_the_machine_s_travel(southwell, along, across):
    result = southwell(machine(along, across))
    assert (result["columns"]["deflection"], result["critical_load"], result["warnings"]) == (across, approx(12.5), [])


@pytest.mark.parametrize("other", ["Channel 2 (mm)", "AI0", "Displacement 2"])
def test_a_column_that_may_be_a_gauge_is_asked_about(southwell, other):
    assert "which column holds the deflection" in southwell(machine("Displacement (mm)", other))
    assert southwell(machine("Displacement (mm)", other), "--deflection", other)["critical_load"] == approx(12.5)


def test_travel_alone_is_warned_of(southwell):
    assert "machine's travel" in southwell(machine("Extension (mm)"))["warnings"][0]
    result = southwell(table("Load,Displacement", "{0},{1}"))
    assert (result["critical_load"], "machine's travel" in result["warnings"][0]) == (approx(12.5), True)


def test_columns_that_only_look_like_the_load_or_the_deflection_are_passed_over(southwell):
    headings = "Euler load (kN),Load (kN),Deflection/Load (mm/kN),Theoretical deflection,Deflection (mm)"
    assert southwell(table(headings, "14,{0},{2},{2},{1}"))["critical_load"] == approx(12.5)


def test_a_deflection_with_an_unknown_word_does_not_beat_a_gauge(southwell):
    assert "which column holds" in southwell(table("Load,Deflection Nastran,Dial", "{0},{2},{1}"))


def test_gauges_on_opposite_faces_give_the_bending_strain(southwell):
    rows = [f"{F},{7 - 30 * F + 100 * d},{-30 * F - 100 * d}" for F, d in [(0, 0), *ROWS]]
    content = "\n".join(["Load (kN),Strain front (µε),Strain back (µε)", *rows])
    result = southwell(content)
    assert (result["critical_load"], result["initial_bow"], result["units"]["deflection"]) == approx((12.5, 150, "µε"))
    assert result["columns"]["deflection"] == "(Strain front (µε) − Strain back (µε))/2"
    assert "one strain gauge" in str(southwell(content, "--deflection=2"))
    unnamed = "\n".join(["Load,Gauge A,Gauge B", *rows])
    assert "(Gauge A − Gauge B)/2" in southwell(unnamed)
    for name in ("2-3", "Gauge A - Gauge B"):
        assert southwell(unnamed, "--deflection", name)["critical_load"] == approx(12.5)
    widget, other = SouthwellPlot(unnamed), SouthwellPlot()
    control(widget, "Deflection").value = "(Gauge A − Gauge B)/2"
    links.restore([other], links.pack([widget]))
    assert other.result.critical_load == approx(12.5)


def test_fractions_of_an_inch(southwell):
    result = southwell('Load (lb),Deflection\n2.5,3/8"\n5,1\n7.5,2 1/4\n7.5,2-1/4\n7.5,2¼\n10,6\n11,11')
    assert (result["critical_load"], result["initial_bow"], result["readings"]) == approx((12.5, 1.5, 7))
    assert result["units"] == {"load": "lbf", "deflection": "in"}


SUMMARY = "Specimen,Peak load (N),Deflection at peak (mm)\n1,11,11\n2,13,9\n3,14,20\nMean,12.7,13.3\n\n"


@pytest.mark.parametrize(
    "content",
    [
        SUMMARY + table("Load,Deflection", "{0},{1}"),
        table("Load,Deflection", "{0},{1}") + "\n\n" + SUMMARY,
        table("No,Load,Deflection", "{2},{0},{1}") + "\nMean,7.2,4.1\nMax,11,11",
        table("Load,Deflection", "{0},{1}").replace("\n10,", "\nPage 2\nLoad,Deflection\n10,"),
        table("Load,Deflection", "{0},{1}").replace("\n7.5,", "\ngauge stuck, tapped it\n7.5,"),
        workbook([["Test 3"], ["F [N]", "w [mm]", None, "L", 750], [*ROWS[0], None, "b", 25], *ROWS[1:]]),
        "Load," + ",".join(str(F) for F, _d in ROWS) + "\nDeflection," + ",".join(str(d) for _F, d in ROWS),
        table("Load,Deflection FEM,Dial", "{0},{2},{1}"),
        table("Load,Vertical deflection,Horizontal displacement", "{0},{2},{1}"),
        workbook([["Length", 750, 25], ["Width", 25, 4]], [["Load", "Deflection"], *ROWS]),
    ],
    ids=range(10),
)
def test_summaries_and_notes_round_the_readings(southwell, content):
    result = southwell(content)
    assert (result["critical_load"], result["readings"], result["left_out"]) == (approx(12.5), 5, [])


def test_of_several_specimens_one_is_asked_for(southwell, tmp_path):
    heading, stronger = [["Load", "Deflection"]], [(2 * F, d) for F, d in ROWS]
    stacked = "\n".join(",".join(map(str, row)) for row in [["A"], *heading, *ROWS, ["B"], *heading, *stronger])
    assert '1 "A, lines 3 to 7", 2 "B, lines 10 to 14"' in southwell(stacked)
    assert southwell(stacked, "--table=B")["critical_load"] == approx(25)
    named = "\n".join(
        [
            "Strut,Load,Deflection",
            *(f"{n},{F},{d}" for n, rows in zip("AB", (ROWS, stronger), strict=True) for F, d in rows),
        ]
    )
    assert ("several tables" in southwell(named), southwell(named, "--table=B")["critical_load"]) == (True, approx(25))
    book = workbook(heading + ROWS, heading + stronger)
    assert southwell(book, "--table", "Test 2")["table"] == "Test 2, lines 2 to 6"
    widget, other = SouthwellPlot(), SouthwellPlot()
    upload(widget, book)
    assert (widget.result, "several sheets" in shown(widget)) == (None, True)
    control(widget, "Table").value = "2"
    links.restore([other], links.pack([widget]))
    assert (widget.result.critical_load, other.result.critical_load) == approx((25, 25))
    upload(widget, table("Load,Deflection", "{0},{1}").encode())
    assert (widget.table, widget.result.critical_load) == (None, approx(12.5))


def test_an_export_of_200_000_rows_is_fitted_whole_and_drawn_thin():
    loads, moves = logged(2, count=152_000, ending="unload")
    widget = SouthwellPlot("Load (N),Lateral (mm)\n" + "\n".join(map("{:.2f},{:.4f}".format, loads, moves)))
    assert (len(loads) > 200_000, widget.result.used.sum() > 120_000) == (True, True)
    assert widget.result.critical_load == approx(410, rel=1e-3)
    assert len(shown(widget)) < 100_000


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("100,0.3\n200,1\n300,8\n400,9", "the column carried 400"),
        ("10,0.11\n20,0.19\n30,0.34\n40,0.41\n50,0.56", "its error would be"),
    ],
)
def test_a_result_that_the_readings_contradict_is_withheld(southwell, rows, cause):
    message, widget = southwell("Load,Deflection\n" + rows), SouthwellPlot("Load,Deflection\n" + rows)
    assert message.startswith("No critical load is given")
    assert (cause in message, "range of loads" in message, 'the deflection is "Deflection"' in message) == (True,) * 3
    assert (widget.result.critical_load, readouts(widget)["Critical load F_k"]) == (None, "–")
    assert cause in scene_of(widget).warnings[0]


def failure_points(widget):
    marks = scene_of(widget).panels[-1].marks
    return [z for mark in marks if np.shape(getattr(mark, "points", 0)) == (3, 1) for z in mark.points.ravel()]


def failures(*headings):
    """Slenderness, Euler's stress and the measured one."""
    rows = [[100, 207.3, 170], [150, 92.1, 85], [200, 51.8, 48]]
    return [list(headings), *(row[: len(headings)] for row in rows)]


MEASURED = [100 + 170j, 150 + 85j, 200 + 48j]


@pytest.mark.parametrize(
    ("computed", "measured"),
    [("Euler stress (MPa)", "Test (MPa)"), ("σcr", "σexp"), ("σ_E", "σ_u"), ("Teoretické napětí", "Napětí")],
)
def test_a_computed_stress_is_not_taken_for_the_measured_one(computed, measured):
    widget = EulerHyperbola()
    upload(widget, workbook(failures("KL/r", computed, measured)))
    assert failure_points(widget) == approx(MEASURED)
    assert f'The tests are "{measured}" against "KL/r".' in words(scene_of(widget).meaning)


@pytest.mark.parametrize(
    "headings",
    [("Euler stress", "Result"), ("Critical stress", "Measured"), ("Stress (MPa)", "σ 2"), ("Euler stress",)],
)
def test_where_several_stresses_could_be_meant_the_hyperbola_asks(headings):
    widget = EulerHyperbola()
    upload(widget, workbook(failures("Slenderness", *headings)))
    assert (failure_points(widget), "which column holds the stress" in shown(widget)) == ([], True)
    control(widget, "Measured stress").value = headings[-1]
    if len(headings) == 2:
        assert failure_points(widget) == approx(MEASURED)
    else:
        assert "probably computed" in scene_of(widget).warnings[0]


def test_a_sheet_of_theory_is_not_taken_for_the_tests():
    theory, tests = failures("Slenderness", "Euler stress"), [row[::2] for row in failures("λ", "", "Failure (MPa)")]
    widget = EulerHyperbola()
    upload(widget, workbook(theory, tests))
    assert (failure_points(widget), "Test 2" in words(scene_of(widget).meaning)) == (approx(MEASURED), True)
    upload(widget, workbook(failures("Slenderness", "Stress"), tests))
    assert (failure_points(widget), "several sheets" in shown(widget)) == ([], True)
