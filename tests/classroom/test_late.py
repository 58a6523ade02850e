"""Widgets that a served page makes only when they come near the view."""

from functools import partial

import ipywidgets
import pytest

from buckling_widgets import (
    CylinderExplorer,
    EulerHyperbola,
    ImperfectColumn,
    InputError,
    PlateExplorer,
    WingBoxExplorer,
    dashboard,
    set_language,
)
from buckling_widgets.classroom import links
from buckling_widgets.classroom.late import Late, Lookout
from buckling_widgets.classroom.page_bar import PageBar
from buckling_widgets.explorer.base import Explorer
from tests.classroom.test_links import token
from tests.driving import message, parts


@pytest.fixture
def visit(monkeypatch):
    def opened(*widgets, link=""):
        monkeypatch.setenv("VOILA_BASE_URL", "/")
        monkeypatch.setenv("QUERY_STRING", f"link={link}")
        return dashboard(*widgets)

    return opened


def see(page, index, content=None):
    (lookout,) = parts(late := parts(page, Late)[index], Lookout)
    lookout._handle_custom_msg(content or {"seen": True}, [])
    return late.children[-1]


def state_of(page):
    (bar,), replies = parts(page, PageBar), []
    bar.send = replies.append
    bar._received(None, {"ask": 1}, [])
    return replies[0]["state"]


def column(load_ratio):
    return {"widget": "ImperfectColumn", "values": {"load_ratio": load_ratio}}


def test_a_notebook_makes_them_at_once():
    page = dashboard(ImperfectColumn, lambda: EulerHyperbola())
    assert repr(page) == "dashboard(ImperfectColumn(), EulerHyperbola())"
    assert not parts(page, Late)
    with pytest.raises(InputError):
        dashboard(partial(ImperfectColumn, load_ratio=-1))


def test_a_page_makes_each_once_when_it_is_seen(visit):
    made = []
    page = visit(WingBoxExplorer, lambda: made.append(ipywidgets.HTML("Mine")) or made[-1])
    words = parts(page, Late)[0].children[0].value
    assert all(text in words for text in ("Wing box", "First the stresses", "Solving…"))
    see(page, 1, {"seen": "junk"})
    assert made == []
    assert [see(page, 1)] == made
    parts(page, Late)[1].make()
    assert (len(made), parts(page, Explorer)) == (1, [])


def test_a_refusal_is_shown_and_a_mistake_is_raised_too(visit):
    def refusing():
        raise InputError("Too <b>large.")

    page = visit(refusing, lambda: 1 / 0, lambda: None)
    see(page, 0)
    assert "Too &lt;b&gt;large." in message(page)
    for late in parts(page, Late)[1:]:
        with pytest.raises(Exception, match=r"zero|children"):
            late.make()
        assert "could not be made" in message(late)


@pytest.mark.slow
def test_a_link_that_names_all_three_shells_waits_for_each(visit):
    old = links.pack(
        [PlateExplorer(poisson=0.25), CylinderExplorer(preset="torsion"), WingBoxExplorer(view="mode", mode=2)]
    )
    page = visit(plate := PlateExplorer(), CylinderExplorer, WingBoxExplorer, link=old)
    assert (parts(page, Explorer), plate.poisson, parts(page, PageBar)[0].notice) == ([plate], 0.25, "")
    assert links.unpack(state_of(page)) == links.unpack(old)
    assert (see(page, 1).mode, see(page, 0).preset) == (2, "torsion")
    assert links.unpack(state_of(page)) == links.unpack(old)


@pytest.mark.parametrize(
    "maker", [ImperfectColumn, partial(ImperfectColumn), lambda: ipywidgets.VBox([ImperfectColumn()])]
)
def test_a_state_finds_its_own_among_several_of_a_kind_in_another_language(visit, maker):
    page = visit(maker, maker, maker)
    parts(see(page, 1), Explorer)[0].load_ratio = 0.25
    state = state_of(page)
    set_language("cs")
    for _again in range(2):  # also from a page on which it has not been seen
        page = visit(maker, maker, maker)
        parts(page, PageBar)[0]._received(None, {"resume": state}, [])
        state = state_of(page)
    lates = parts(page, Late)
    assert (lates[0].is_made, lates[2].is_made) == (False, False)
    for late in lates:
        late.make()
    assert [each.load_ratio for each in parts(page, Explorer)] == [0.75, 0.25, 0.75]


def test_a_link_from_a_late_page_opens_on_a_plain_one(visit):
    page = visit(EulerHyperbola, ImperfectColumn)
    see(page, 1).load_ratio = 0.25
    links.restore([EulerHyperbola(), plain := ImperfectColumn()], state_of(page))
    assert plain.load_ratio == 0.25


def test_a_broken_link_leaves_nothing_behind(visit):
    for states in ([column(0.5), {"widget": "WarmedBar", "values": {}}], [column(0.5) | {"unseen": 3}]):
        page = visit(ImperfectColumn, link=token(states))
        assert "cannot be used" in parts(page, PageBar)[0].notice
        assert see(page, 0).load_ratio == 0.75


def test_a_broken_part_is_refused_when_its_widget_is_made(visit):
    page = visit(ImperfectColumn, link=token([column(-5) | {"kept": [{"load_ratio": 0.5}]}]))
    assert see(page, 0).load_ratio == 0.75
    assert "The link cannot be used" in message(page)
