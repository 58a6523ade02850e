"""What moves in the browser: a surface that turns, a ball that rolls, and work that goes on beside the controls."""

from playwright.sync_api import expect

from buckling_widgets import write_frame
from tests.browser.actions import centre, open_dashboard, readout, upload
from tests.browser.late import make_late_widgets
from tests.support import regular

PIXELS = "canvas => canvas.toDataURL()"


def test_the_ball_rolls_and_a_surface_turns_without_the_kernel(page, host):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    widget = open_dashboard(page, host, "energy")
    page.wait_for_timeout(1500)  # for the layout at this width
    widget.locator(".bw-for-push .noUi-handle").press("End")
    places = widget.locator("path:has(> animate[begin])").last.evaluate(
        """async path => {
          const before = path.getBBox().x;
          await new Promise(done => setTimeout(done, 400));
          return [before, path.getBBox().x];
        }"""
    )
    assert places[0] != places[1]

    surface = page.locator(".bw-surface")
    surface.hover()
    home, (x, y) = surface.evaluate(PIXELS), centre(surface)
    page.mouse.down()
    sent.clear()
    page.mouse.move(x + 80, y + 20, steps=4)
    page.wait_for_function("([canvas, home]) => canvas.toDataURL() != home", arg=[surface.element_handle(), home])
    assert not sent
    page.mouse.up()
    surface.press("Home")
    page.wait_for_function("([canvas, home]) => canvas.toDataURL() == home", arg=[surface.element_handle(), home])


def test_a_long_path_shows_progress_and_keeps_what_it_has_when_stopped(page, host, tmp_path):
    widget = open_dashboard(page, host, "load-paths")
    expect(readout(widget)).to_have_text("1.856")
    write_frame(regular(20, 10), tmp_path / "large.toml")
    upload(page, widget, (tmp_path / "large.toml").read_bytes())
    expect(widget.locator(".bw-busy")).to_be_visible()
    widget.get_by_role("button", name="Stop").click()
    expect(widget).to_contain_text("topped")
    expect(widget.locator(".bw-busy")).to_be_hidden()
    widget.locator(".bw-for-preset select").select_option(label="Williams's toggle")
    expect(readout(widget)).to_have_text("33.87")


def test_shells_are_solved_beside_live_controls(page, host):
    plate = open_dashboard(page, host, "shells")
    expect(plate).to_contain_text("17.72 MPa")
    plate.locator(".bw-for-preset select").select_option(label="885 × 302, clamped")
    expect(plate).to_contain_text("32.64 MPa")

    make_late_widgets(page)
    box = page.locator(".bw-explorer").last
    box.locator(".bw-for-stringers .noUi-handle").press("End")
    expect(box.locator(".bw-busy")).to_be_visible()
    box.locator(".bw-for-preset select").select_option(label="Torque")  # which makes the first request stale
    expect(box).to_contain_text("0.785")
    expect(box.locator(".bw-busy")).to_be_hidden()
    expect(box.locator(".bw-for-stringers .widget-readout")).to_have_text("0")
