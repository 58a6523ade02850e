"""Names that we need and that their makers do not promise. A failure here says which has gone, and who uses it."""

import inspect
import sys
from functools import cache
from pathlib import Path

import ipywidgets
import pytest
import voila.app
import voila.handler
from jupyter_core.paths import jupyter_path
from voila.execute import VoilaExecutor


@cache
def shipped(pattern):
    """The text of Voila's or nbconvert's installed files."""
    folders = {Path(sys.prefix, "share", "jupyter"), *map(Path, jupyter_path())}
    return "".join(path.read_text(encoding="utf-8") for folder in folders for path in folder.glob(pattern))


PAGE = "voila/templates/base/static/*.js"
CONTROLS = "labextensions/@jupyter-widgets/jupyterlab-manager/static/*.js"
TEMPLATE = "*/templates/lab/index.html.j2"


@pytest.mark.parametrize(
    ("name", "files", "user"),
    [
        ("window.jupyterapp", PAGE, "page-bar.js"),
        ("get widgetManager()", PAGE, "page-bar.js"),
        ("div#main", PAGE, "index.html.j2"),
        ("jp-main-content-panel", PAGE, "index.html.j2"),
        ("rendered_cells", TEMPLATE, "index.html.j2"),
        ("block notebook_css", TEMPLATE, "index.html.j2"),
        ("block html_head_css", TEMPLATE, "index.html.j2"),
        ("block html_head_js_mathjax", TEMPLATE, "index.html.j2"),
        ("block html_head_js_mermaidjs", TEMPLATE, "index.html.j2"),
        ("fullMathjaxUrl", PAGE, "index.html.j2"),
        ("send_sync_message", CONTROLS, "moves.js"),
        ("widget-readout", CONTROLS, "typing.js"),
        ("widget-hslider", CONTROLS, "typing.js"),
        ("noUi-handle", CONTROLS, "typing.js"),
        ("jupyter-widgets-disconnected", CONTROLS, "controls.css"),
    ],
)
def test_a_name_in_the_page(name, files, user):
    is_there = name in shipped(files)  # apart, or pytest would print megabytes
    assert is_there, f"{name}, which {user} uses, has gone from {files}"


@pytest.mark.parametrize(
    "path",
    [
        "Voila.init_handlers",
        "Voila.launch_browser",
        "Voila.connection_url",
        "Voila.server_url",
        "Voila.notebook_path",
        "TornadoVoilaHandler.get",
        "VoilaKernelWebsocketHandler.pre_get",
        "VoilaKernelWebsocketHandler.on_message",
    ],
)
def test_a_part_of_voila_that_the_server_overrides_or_reads(path):
    kind, name = path.split(".")
    assert hasattr(getattr(voila.app, kind, None), name), f"voila.app.{path}, which server.py uses, has gone"


@pytest.mark.parametrize("name", ["VOILA_BASE_URL", "SCRIPT_NAME", "QUERY_STRING", "self.notebook_path"])
def test_what_voila_knows_of_a_request(name):
    is_there = name in inspect.getsource(voila.handler)
    assert is_there, f"{name}, which host.py or server.py reads, has gone from voila.handler"


def test_voila_lets_us_word_a_mistake():
    assert {"on_cell_error", "cell_error_instruction"} <= VoilaExecutor.class_traits(config=True).keys()


def test_one_slider_can_be_told_not_to_echo():
    slider = ipywidgets.FloatSlider()
    slider._value_metadata = {"echo_update": False}
    assert slider.trait_metadata("value", "echo_update") is False, "traitlets no longer reads _{trait}_metadata"
    assert "echo_update" in inspect.getsource(ipywidgets.Widget.set_state), "ipywidgets no longer reads echo_update"


def test_classes_can_be_given_as_a_widget_is_made():
    assert "_dom_classes" in ipywidgets.Box().keys, "ipywidgets no longer sends _dom_classes"
