"""What a notebook keeps of a widget, for a reader with no kernel."""

import base64
import io
import re
import subprocess
import sys

import ipywidgets
import nbformat
import numpy as np
import pytest
from matplotlib.image import imread

from buckling_widgets import EulerHyperbola, ImperfectColumn, dashboard


def picture(widget):
    return imread(io.BytesIO(base64.b64decode(widget._repr_mimebundle_()["image/png"])))


def test_a_dashboard_stores_the_pictures_of_its_widgets():
    column, hyperbola = ImperfectColumn(load_ratio=0.5), EulerHyperbola()
    page = dashboard(column, ipywidgets.HTML("Next"), ipywidgets.VBox([hyperbola]))
    assert np.array_equal(picture(page), np.vstack([picture(column), picture(hyperbola)]))
    assert repr(page) == "dashboard(ImperfectColumn(load_ratio=0.5), EulerHyperbola())"
    assert "image/png" not in dashboard(ipywidgets.HTML("Nothing of ours"))._repr_mimebundle_()


def test_a_visitor_waits_for_no_picture(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    for widget in (column := ImperfectColumn(), dashboard(column)):
        assert widget._repr_mimebundle_().keys() == {"text/plain", "application/vnd.jupyter.widget-view+json"}


@pytest.mark.slow
def test_nbconvert_shows_the_pictures_with_the_manual_s_flag(tmp_path):
    cells = ["from buckling_widgets import *\nImperfectColumn()", "dashboard(EulerHyperbola())"]
    nbformat.write(nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells))), tmp_path / "a.ipynb")
    flags = ["--execute", "--to=html", "--ExecutePreprocessor.store_widget_state=False"]
    subprocess.run([sys.executable, "-m", "nbconvert", *flags, tmp_path / "a.ipynb"], check=True, timeout=120)
    html = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert len(re.findall(r'<img [^>]*src="data:image/png', html)) == 2
