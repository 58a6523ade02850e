from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets.mechanics.energy.landscape import landscape
from buckling_widgets.mechanics.energy.models import MODELS, Model

# F/F_k along each path, from moment equilibrium.
PATHS = {
    "two-bars": lambda q, q0: (q - q0) / sin(q),
    "stable": lambda q, q0: (q - q0) / sin(q),
    "unstable": lambda q, q0: (1 - sin(q0) / sin(q)) * cos(q),
    "asymmetric": lambda q, q0: 2 * (1 - sqrt((1 + sin(q0)) / (1 + sin(q)))) / tan(q),
}


def kinds(model, load, imperfection=0.0):
    return [state.kind for state in landscape(MODELS[model], load, imperfection).equilibria]


@pytest.mark.parametrize(
    ("model", "below", "above"),
    [
        ("two-bars", ["stable"], ["stable", "unstable", "stable"]),
        ("stable", ["stable"], ["stable", "unstable", "stable"]),
        ("unstable", ["unstable", "stable", "unstable"], ["unstable"]),
        ("asymmetric", ["stable", "unstable"], ["stable", "unstable"]),
    ],
)
@pytest.mark.parametrize("distance", [0.2, 1e-2, 1e-5])
def test_perfect_models_around_the_bifurcation(model, below, above, distance):
    assert kinds(model, 1 - distance) == below
    assert kinds(model, 1) == ["neutral"]
    assert kinds(model, 1 + distance) == above
    assert landscape(MODELS[model], 0.5, 0).critical.load_ratio == approx(1)


def test_two_bars_after_buckling():
    angle = brentq(lambda q: q / sin(q) - 1.2, 0.1, 2)
    assert [state.position for state in landscape(MODELS["two-bars"], 1.2, 0).equilibria] == approx([-angle, 0, angle])


@given(st.sampled_from(list(PATHS)), st.floats(0.01, 1.5), st.floats(1e-4, 0.17), st.sampled_from([1, -1]))
def test_every_equilibrium_is_found_and_lies_on_its_path(model, load, size, sign):
    q0, path = sign * size, PATHS[model]
    result = landscape(MODELS[model], load, q0)
    assert [path(state.position, q0) for state in result.equilibria] == approx([load] * len(result.equilibria))
    imbalance = [(path(q, q0) - load) * sin(q) for q in np.linspace(*MODELS[model].reach, 4000)]
    assert len(result.equilibria) == np.count_nonzero(np.diff(np.sign(imbalance)))
    for state in result.equilibria:  # stable where the load has to rise to push the bar farther out
        assert state.stable == (path(state.position * (1 + 1e-6), q0) > path(state.position, q0))


@pytest.mark.parametrize("degrees", [0.001, 0.1, 1, -1, 10])
def test_limit_load_of_the_level_spring(degrees):
    greatest = (1 - sin(radians(abs(degrees))) ** (2 / 3)) ** 1.5
    before, after = (landscape(MODELS["unstable"], greatest + d, radians(degrees)) for d in (-1e-7, 1e-7))
    assert (before.critical.kind, before.critical.load_ratio) == ("limit", approx(greatest, rel=1e-9))
    assert before.resting.stable
    assert after.resting is None


def test_limit_load_printed_in_the_course():
    assert landscape(MODELS["unstable"], 0, radians(1)).critical.load_ratio == approx(0.900793, abs=5e-7)


def test_the_guyed_bar_is_sensitive_to_one_side_only():
    assert landscape(MODELS["asymmetric"], 1, radians(2)).resting is None
    safe = landscape(MODELS["asymmetric"], 1, radians(-2))
    assert (safe.critical, safe.resting.stable) == (None, True)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_ball_follows_the_imperfection(sign):
    assert landscape(MODELS["stable"], 1.4, sign * 0.01).resting.position * sign > 1


def test_mass_on_a_spring():
    (rest,) = landscape(MODELS["mass"], 1.3, 0).equilibria
    internal = 1.3**2 / 2
    assert (rest.position, rest.energy - internal, rest.stable) == (approx(1.3), approx(-2 * internal), True)


def test_the_routine_takes_a_model_that_it_has_never_seen():
    """The shallow truss at 30°, with q the bars' slope and the load in units of EA."""
    start = radians(30)
    truss = Model(
        lambda q, load, _q0: (cos(start) / np.cos(q) - 1) ** 2 + load * cos(start) * np.tan(q), (-0.05, start + 0.1)
    )
    critical = landscape(truss, 0.02, start).critical
    assert (critical.load_ratio, critical.position) == (approx(0.0553009, abs=5e-8), approx(radians(17.60), abs=1e-4))
