"""A result draws the same picture as its widget, from itself alone."""

import pickle

import pytest

from buckling_widgets import (
    BeamColumn,
    ColumnInSpace,
    ElasticSupport,
    EulerCases,
    EulerHyperbola,
    ImperfectColumn,
    SouthwellPlot,
    WarmedBar,
)
from buckling_widgets.topics.columns.stills import still
from tests.reading import scene_of

CASES = [
    (ImperfectColumn, {"section": "IPE 300", "axis": "strong"}),
    (ImperfectColumn, {"theory": "elastica"}),
    (EulerHyperbola, {"curves": ["b", "tangent-weak"]}),
    (EulerCases, {"mode": 2}),
    (ElasticSupport, {"preset": "brace"}),
    (ColumnInSpace, {"second_moment_z": 9e-5, "ends_y": "pinned-pinned"}),
    (BeamColumn, {"loading": "point"}),
    (WarmedBar, {"material": "aluminium"}),
    (SouthwellPlot, {"left_out": [2]}),
]


@pytest.mark.parametrize(("kind", "values"), CASES, ids=lambda v: getattr(v, "__name__", ""))
def test_a_pickled_result_tells_what_its_widget_does(kind, values):
    widget = kind(**values)
    (title, scene), live = still(pickle.loads(pickle.dumps(widget.result))), scene_of(widget)
    assert (title, scene.formula, scene.table) == (kind.title, live.formula, live.table)
    assert [readout.value for readout in scene.readouts[:2]] == [readout.value for readout in live.readouts[:2]]
    assert [panel.description for panel in scene.panels] == [panel.description for panel in live.panels]


@pytest.mark.parametrize("kind", [ColumnInSpace, SouthwellPlot])
def test_a_still_does_not_ask_to_be_dragged(kind):
    _title, scene = still(kind().result)
    assert "drag" not in str([scene.meaning, *(getattr(panel, "caption", "") for panel in scene.panels)]).lower()
