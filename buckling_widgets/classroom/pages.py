"""The front page, and the header that the dashboards share."""

import base64
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any
from urllib.parse import urlencode

import ipywidgets
import numpy as np

import buckling_widgets as package

from ..drawing import markup
from ..drawing.assets import static, style_sheet
from ..drawing.layout import picture
from ..errors import unknown
from ..explorer.host import host
from ..i18n import N_, _, language
from .late import Late, Maker
from .links import explorers, linked
from .page_bar import PageBar


@dataclass(frozen=True)
class _Page:
    """A dashboard. Its card shows one panel of a widget, drawn afresh so that it cannot go stale."""

    title: str
    summary: str
    example: Callable[[], Any]
    panel: int


_PAGES = {
    "columns": _Page(
        N_("Columns"),
        N_("How a load multiplies a bow, and where buckling takes over from yielding."),
        lambda: package.ImperfectColumn(),
        1,
    ),
    "supports": _Page(
        N_("Supports"),
        N_("The Euler cases side by side, columns on springs, and a column in space."),
        lambda: package.ElasticSupport(preset="brace"),
        2,
    ),
    "beam-columns": _Page(
        N_("Beam-columns"),
        N_("A member that is pushed and bent at once, and a bar that heat alone buckles."),
        lambda: package.BeamColumn(),
        2,
    ),
    "laboratory": _Page(
        N_("Laboratory"),
        N_("Your own test readings, and the critical load that they point to."),
        lambda: package.SouthwellPlot(),
        1,
    ),
    "energy": _Page(
        N_("Energy"),
        N_("Stable, neutral and unstable equilibrium, as a ball in a landscape."),
        lambda: package.EnergyLandscape(load_ratio=1.45),
        1,
    ),
    "snap-through": _Page(
        N_("Snap-through"),
        N_("A truss that jumps and does not come back, and what an imperfection costs."),
        lambda: package.TwoBarTruss(),
        2,
    ),
    "frames": _Page(
        N_("Frames"),
        N_("Draw a frame or open its file, and see its load factors, modes and buckling lengths."),
        lambda: package.FrameExplorer(),
        0,
    ),
    "displacement-method": _Page(
        N_("Displacement method"),
        N_("The whole hand solution with stability functions, in your course's notation."),
        lambda: package.DisplacementMethodWorksheet(),
        1,
    ),
    "finite-elements": _Page(
        N_("Finite elements"),
        N_("Every matrix, from one element to the modes of the frame."),
        lambda: package.FiniteElementWorksheet(),
        0,
    ),
    "second-order": _Page(
        N_("Second order"),
        N_("What a frame's own deflection adds to its moments."),
        lambda: package.SecondOrderExplorer(view="together"),
        0,
    ),
    "load-paths": _Page(
        N_("Load paths"),
        N_("Any frame through large rotations, past its limit points and bifurcations."),
        lambda: package.LoadPath(preset="toggle"),
        1,
    ),
    "shells": _Page(
        N_("Plates and shells"),
        N_("A plate, a cylinder and a wing box: change them, and watch the mode change."),
        lambda: package.PlateExplorer(),
        2,
    ),
    "exercises": _Page(
        N_("Exercises"),
        N_("A problem of your own, checked step by step, with hints."),
        lambda: package.Exercise(kind="frame"),
        0,
    ),
}


def dashboard(*widgets: ipywidgets.Widget | Maker, title: str = "", page: str | None = None) -> ipywidgets.Box:
    """Widgets one below another under a header, as a page for `buckling-widgets serve`.

    Served, it has *Copy link*, the switches of language and theme, and a way back after a lost connection.

    Args:
        *widgets: any ipywidgets. A slow one may be given as its class, or as a function that makes it. A served page
            then shows first, and makes it when it comes near the view.
        title: the heading of a page of your own.
        page: the name of one of the package's own dashboards, such as "columns". They link to each other.

    Example:
        >>> from buckling_widgets import EulerHyperbola, ImperfectColumn, dashboard
        >>> dashboard(ImperfectColumn(), EulerHyperbola(), title="Week 3")
        dashboard(ImperfectColumn(), EulerHyperbola())
    """
    if page is None:
        title = title or _("Buckling widgets")
        header = _header(f"<h1>{escape(title)}</h1>", "")
    elif page in _PAGES:
        title, header = f"{_(_PAGES[page].title)} – {_('Buckling widgets')}", _navigation("../", page)
    else:
        raise unknown(page, _PAGES)
    return _page(title, header, *map(_placed, widgets))


def front_page() -> ipywidgets.Box:
    """The page with a card for each of the package's dashboards."""
    cards = []
    for key, page in _PAGES.items():
        widget = page.example()
        drawing = markup.svg(picture(widget.printed_scene().panels[page.panel], 360, 300))
        widget.close()
        text = f"<h2>{escape(_(page.title))}</h2>{escape(_(page.summary))}"
        link = _link(f"dashboards/{key}")
        cards.append(f"<a class='bw-card' href='{link}'><div class='bw-picture'>{drawing}</div>{text}</a>")
    heading = escape(_("Structural stability, hands on"))
    lead = escape(_("Move a slider and watch the structure answer. Every number is computed as you go."))
    body = f"<div class='bw-front'><h1>{heading}</h1><p>{lead}</p><div class='bw-cards'>{''.join(cards)}</div></div>"
    return _page(_("Buckling widgets"), _navigation("", None), ipywidgets.HTML(body))


def _placed(given: ipywidgets.Widget | Maker) -> ipywidgets.Widget:
    if isinstance(given, ipywidgets.Widget) or not callable(given):
        return given
    return Late(given) if host().needs_page_bar else given()


def _page(title: str, header: str, *widgets: ipywidgets.Widget) -> ipywidgets.Box:
    css = style_sheet() + static("pages.css", __file__)
    stateful: list[Any] = list(linked(widgets))
    bar = [PageBar(stateful, title)] if host().needs_page_bar else []
    children = [ipywidgets.HTML(f"<style>{css}</style>{header}"), *bar, *widgets]
    return _Dashboard(children, _dom_classes=("bw", "bw-page"))


class _Dashboard(ipywidgets.Box):
    """A box whose saved output has the pictures of its widgets."""

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)
        if host().saves_outputs and (shown := list(explorers(self.children))):
            bundle["image/png"] = base64.b64encode(_stacked([one.figure().export("png") for one in shown])).decode()
        return bundle

    def __repr__(self) -> str:
        return f"dashboard({', '.join(map(repr, explorers(self.children)))})"


def _stacked(pictures: Sequence[bytes]) -> bytes:
    """PNG files one below another, since an output holds one picture of a kind."""
    from matplotlib.image import imread, imsave  # a visitor's kernel never loads matplotlib for this

    parts = [np.rint(255 * imread(io.BytesIO(content))).astype(np.uint8) for content in pictures]
    width = max(part.shape[1] for part in parts)
    padded = [np.pad(part, ((0, 0), (0, width - part.shape[1]), (0, 0)), constant_values=255) for part in parts]
    imsave(whole := io.BytesIO(), np.vstack(padded), format="png")
    return whole.getvalue()


def _link(path: str) -> str:
    """Relative, so that it holds under Binder's prefix, and with the visitor's theme and language carried along."""
    chosen = {"theme": "dark"} if host().asked("theme") == "dark" else {}
    chosen |= {"lang": language().code} if host().asked("lang") else {}
    return escape(f"{path}{host().page_suffix}?{urlencode(chosen)}".removesuffix("?"))


def _navigation(root: str, current: str | None) -> str:
    links = []
    for key, page in _PAGES.items():
        state = " aria-current='page'" if key == current else ""
        links.append(f"<a href='{_link(f'{root}dashboards/{key}')}'{state}>{escape(_(page.title))}</a>")
    return _header(f"<a href='{_link(root + 'index')}'>{escape(_('Buckling widgets'))}</a>", "".join(links))


def _header(brand: str, links: str) -> str:
    return f"<header class='bw-header'>{brand}<nav>{links}</nav></header>"
