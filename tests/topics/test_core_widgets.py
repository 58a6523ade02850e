from math import pi

import ipywidgets
import pytest
from pytest import approx

from buckling_widgets import EnergyLandscape, EulerHyperbola, FrameExplorer, ImperfectColumn, InputError, read_frame
from tests.driving import canvas, control, csv_rows, download, message, parts, shown, upload
from tests.support import FRAMES, MECHANISM

PORTAL = (FRAMES / "portal.toml").read_bytes()


@pytest.mark.parametrize("ratio", [0, 0.5, 0.75, 0.999])
def test_amplification(ratio):
    assert ImperfectColumn(load_ratio=ratio).result.amplification == approx(1 / (1 - ratio))


def test_the_courses_column_shows_its_numbers():
    markup = shown(ImperfectColumn(section="custom"))
    for text in ("4.00 ×", "19.2 mm", "1799 kN", "302 MPa", "1349 kN", "79.8 %", "still elastic"):
        assert text in markup


def test_second_order_theory_gives_the_critical_load_and_no_deflection_at_that_load():
    widget = ImperfectColumn(section="custom", load_ratio=1)
    assert (widget.result.amplification, widget.result.deflection, widget.result.peak_stress) == (None, None, None)
    assert "theory ends" in shown(widget)
    assert "1799 kN" in shown(widget)


def test_past_yield_the_column_says_so():
    assert "no longer holds" in shown(ImperfectColumn(load_ratio=0.9))


@pytest.mark.parametrize(
    ("kind", "values", "name", "to", "expected"),
    [
        (ImperfectColumn, {}, "load_ratio", (10, 0.503), 0.5),
        (ImperfectColumn, {}, "load_ratio", (10, 7), 1),
        (EulerHyperbola, {}, "slenderness", (-40, 0), 1),
        (EulerHyperbola, {"axes": "normalised"}, "slenderness", (2, 0), 188),
        (EnergyLandscape, {}, "load_ratio", (0, 1.2), 1.2),
    ],
)
def test_dragging(kind, values, name, to, expected):
    widget = kind(**values)
    last_plot = len(widget.draw(widget.result).panels) - 1
    canvas(widget).set_state({"pointer": [last_plot, *to, 0]})
    assert getattr(widget, name) == expected


def test_euler_stress():
    assert EulerHyperbola(slenderness=100).result.euler_stress == approx(pi**2 * 210e9 / 100**2)
    stocky = EulerHyperbola(slenderness=50).result
    assert (stocky.euler_stress, stocky.failure_stress) == approx((pi**2 * 210e9 / 50**2, 235e6))


@pytest.mark.parametrize(("material", "offered"), [("aluminium", "Johnson"), ("timber", "Tetmajer-Jasinski")])
def test_a_material_is_offered_only_its_curves(material, offered):
    widget = EulerHyperbola(curves=["b", "Johnson", "Tetmajer"])
    widget.material = material
    assert [box.description for box in parts(widget, ipywidgets.Checkbox) if box.layout.display is None] == [
        offered,
        "Perry, bow L/1000",
    ]
    assert {row[0] for row in csv_rows(widget)[1:]} == {widget.result.material.name, offered}


@pytest.mark.parametrize(("ratio", "count"), [(0.8, 1), (1.2, 2)])
def test_stable_states_of_the_opening_model(ratio, count):
    assert sum(state.stable for state in EnergyLandscape(load_ratio=ratio).result.equilibria) == count


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"preset": "euler", "ends": "fixed-free"}, 2.46740),
        ({"preset": "sway-portal"}, 7.37915),
        ({"preset": "sway-portal", "bases": "pinned"}, 1.82129),
        ({"preset": "braced-portal"}, 25.1822),
        ({"preset": "portal", "left_load": -2e3}, 27.960921),
        ({"preset": "multi-storey"}, 17.134359),
        ({"preset": "multi-storey", "storeys": 10, "bays": 5}, 7.969332),
    ],
)
def test_frame_presets(values, expected):
    assert FrameExplorer(**values).result.load_factors[0] == approx(expected, rel=3e-6)  # six figures are printed


@pytest.mark.parametrize("name", ["portal", "two-bay"])
def test_presets_are_the_sample_files(name):
    from_file = FrameExplorer(read_frame(FRAMES / f"{name}.toml")).result
    assert FrameExplorer(preset=name).result.load_factors == approx(from_file.load_factors)


def test_an_upload_is_shown_and_stays_at_hand():
    widget = FrameExplorer()
    upload(widget, PORTAL)
    assert (widget.result.load_factors[0], message(widget)) == (approx(14.584769), "")
    widget.reset()
    assert widget.preset == "sway-portal"
    control(widget, "Frame").value = "own"
    assert widget.result.load_factors[0] == approx(14.584769)
    widget.preset = "euler"
    upload(widget, PORTAL)
    assert widget.preset == "own"


@pytest.mark.parametrize(
    ("content", "size", "cause"),
    [(b"[nodes", None, "line 1"), (b"x", 11_000_000, "10 MB"), (MECHANISM.encode(), None, "mechanism")],
)
def test_a_bad_upload_keeps_the_last_frame(content, size, cause):
    widget = FrameExplorer(FRAMES / "portal.toml")
    before = widget.frame, widget.result
    upload(widget, content, size)
    assert cause in message(widget)
    assert (widget.frame, widget.result) == before


def test_a_mechanism_is_drawn_moving_with_no_number(tmp_path):
    widget = FrameExplorer()
    upload(widget, MECHANISM.encode())
    assert "<animate" in shown(widget)
    assert "Load factor" not in shown(widget)
    assert len(csv_rows(widget)) == 1
    (tmp_path / "f.toml").write_text(MECHANISM)
    with pytest.raises(InputError, match="mechanism"):
        widget.frame = tmp_path / "f.toml"
    assert (widget.frame, widget.preset) == (None, "sway-portal")


def test_the_example_file_opens():
    widget = FrameExplorer()
    upload(widget, download(widget, "Save an example"))
    assert (widget.result.frame.title, widget.result.warnings) == ("My frame", ())


def test_a_frame_that_cannot_buckle_says_so():
    widget = FrameExplorer()
    upload(widget, (FRAMES / "two-bay.toml").read_bytes().replace(b"Fy = -3", b"Fy = 3").replace(b"Fx", b"Mz = 0 #"))
    widget.keep()
    assert widget.result.load_factors == ()
    assert "does not buckle" in shown(widget)
    assert len(csv_rows(widget)) == 1


@pytest.mark.parametrize("text", ["<b onclick=x>", r"$\\frac{$ {x}", "=1+1", "**{0}**"])
def test_users_text_stays_text(text):
    widget = FrameExplorer()
    content = PORTAL.decode().replace("right =", f'"{text}" =').replace("Portal frame", text)
    upload(widget, content.encode())
    name = text.replace("\\\\", "\\")
    assert name in widget.result.members
    assert "<b " not in shown(widget)
    assert any(name in artist.get_text() for artist in widget.figure().texts)
    assert csv_rows(widget)[-1][0] == ("'" + name if name.startswith("=") else name)


def test_a_large_deflection_is_not_passed_off_as_true():
    assert "small deflections" in shown(
        ImperfectColumn(section="circle", diameter=0.005, length=15, load_ratio=0.99, bow=0.005)
    )


@pytest.mark.parametrize(("model", "verdict"), [("stable", "hold"), ("unstable", "topple"), ("asymmetric", "topple")])
def test_a_neutral_state_says_what_the_higher_terms_do(model, verdict):
    assert verdict in shown(EnergyLandscape(model=model, load_ratio=1))


def test_the_normalised_axes_are_the_same_for_every_material():
    figures = [EulerHyperbola(axes="normalised", material=material).figure() for material in ("S235", "aluminium")]
    assert figures[0].axes[1].axis() == figures[1].axes[1].axis()
