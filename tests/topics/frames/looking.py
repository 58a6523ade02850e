"""More ways to read a scene: sentences with their numbers, formulas, tables, and the symbols on a frame."""

import re
from functools import partial

import numpy as np
from pytest import approx

from buckling_widgets.drawing.blocks import Equation, Fraction, Heading, Matrix, Note, Table
from buckling_widgets.drawing.scene import Label
from tests.reading import numbers, paths, words
from tests.topics.frames.theory import SYMBOLS, functions

_NUMBER = r"(−?\d+(?:\.\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)"
_FUNCTIONS = {name: partial(lambda name, nu: functions(nu)[name], name) for name in functions(1)}
_FUNCTIONS |= {"tan": np.tan, "sin": np.sin, "√": np.emath.sqrt}
_SIGNS = {"−": "-", "·": "*", "×": "*", "²": "**2", "³": "**3", "[": "(", "]": ")"}


def assert_reads(shown, expected, figures=4):
    """`expected` is the words, a number, a list of such, or a tuple: words with # for numbers and … for anything."""
    if isinstance(expected, list):
        assert len(shown) == len(expected), (shown, expected)
        for part, wanted in zip(shown, expected, strict=True):
            assert_reads(part, wanted, figures)
        return
    template, *values = (
        expected if isinstance(expected, tuple) else [expected] if type(expected) is str else ("#", expected)
    )
    found = re.fullmatch(re.escape(template).replace(r"\#", _NUMBER).replace("…", ".*?"), words(shown))
    assert found, f"{words(shown)!r} is not {template!r}"
    printed = [numbers(group, figures)[0] for group in found.groups()]
    assert printed == values, f"{words(shown)!r} has {printed}, not {values}"


def value_of(formula, **known):
    """Work out a printed formula, as a student with a calculator would."""
    known = _FUNCTIONS | {"π": np.pi, "i": 1j} | known
    names = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    text = re.sub(r"(tan |sin |√)([νλ])", r"\1(\2)", words(formula))
    code, values, after_value = "", [], False
    for token in re.findall(rf"{names}|{_NUMBER[3:-1]}|\S", text):
        value = known.get(token, numbers(token)[0].value if token[0] in "0123456789" else None)
        code += "*" * (after_value and (value is not None or token in "(["))
        code += _SIGNS.get(token, token) if value is None else f"v[{len(values)}]"
        values += [value] * (value is not None)
        after_value = token in ")]²³" if value is None else not callable(value)
    return np.real_if_close(eval(code, {"v": values}))


def assert_definitions_hold(blocks, notation, nu=1.7):
    """Each printed definition gives the value of the function that it names."""
    values, defined = functions(nu), []
    for line in equations(blocks):
        for symbol, formula in (part.strip().split(" = ") for part in line.split(",")):
            known = values | {"φ_1(ν/2)": functions(nu / 2)["φ_1"], "ν": nu}
            assert value_of(formula, **known) == approx(values[symbol]), line
            defined.append(symbol)
    assert defined == list(dict.fromkeys(SYMBOLS[notation] + SYMBOLS["russian"]))


def blocks_of(scene, kind):
    every = scene if isinstance(scene, list) else [*scene.above, *scene.below]
    return [block for block in every if isinstance(block, kind)]


def notes(scene):
    return [words(note.text) for note in blocks_of(scene, Note)]


def headings(scene):
    return [words(heading.text) for heading in blocks_of(scene, Heading)]


def tables(scene):
    """Each table as rows of words, with its heading first."""
    return [[[words(c) for c in row] for row in (t.heading, *t.rows)] for t in blocks_of(scene, Table)]


def equations(scene):
    """Each equation on one line, with M for a matrix."""

    def spelt(part):
        if isinstance(part, Fraction):
            return f"({words(part.top)})/({words(part.bottom)})"
        return "M" if isinstance(part, Matrix) else words(part)

    return [" ".join(map(spelt, equation.parts)) for equation in blocks_of(scene, Equation)]


def matrices(scene):
    return [part for equation in blocks_of(scene, Equation) for part in equation.parts if isinstance(part, Matrix)]


def answers(scene):
    return [[readout.label, readout.value] for readout in scene.readouts]


def written(panel, tone):
    """The labels of one tone, in order."""
    return [mark for mark in panel.marks if isinstance(mark, Label) and mark.tone == tone]


def texts(panel, tone):
    return [words(mark.text) for mark in written(panel, tone)]


def one(panel, **style):
    (found,) = paths(panel, **style)
    return found


def lines(panel, **style):
    """The paths that lie in the model's coordinates, without the symbols."""
    return [path for path in paths(panel, **style) if not np.any(path.offsets) and np.ndim(path.points)]


def spots(panel, corners, **style):
    """Where the symbols with so many corners stand: 5 for a diamond or a block, 21 for a circle."""
    found = [path for path in paths(panel, **style) if np.shape(path.offsets) == (corners,)]
    return [complex(at) for path in found for at in np.ravel(path.points)]


def along(ends, samples):
    return np.linspace(*np.transpose(ends), samples).T


def scale_between(drawn, exact, tolerance=1e-4):
    """The one real factor by which a picture shows these values."""
    scale = np.vdot(exact, drawn).real / np.vdot(exact, exact).real
    assert np.abs(drawn - scale * exact).max() <= tolerance * np.abs(drawn).max()
    return scale


def assert_shows_mode(sketch, ends, moves):
    """It swings about the straight members, large enough to see. `moves` gives the mode at so many points."""
    (moving,) = [path for path in lines(sketch, tone="response") if path.swing is not None]
    samples, size = moving.points.shape[1], max(np.ptp(ends.real), np.ptp(ends.imag))
    assert one(sketch, tone="reference").points == approx(ends)
    assert moving.points == approx(along(ends, samples))
    assert 0.05 * size < np.abs(moving.swing).max() < 0.15 * size
    return scale_between(moving.swing, moves(samples), 1e-3)


def turning_sense(panel, at):
    """1 if the curved arrow round a point turns anticlockwise, and −1 if clockwise."""
    own = [p.offsets for p in paths(panel) if np.ndim(p.points) == 0 and p.points == approx(at)]
    ((arc, head),) = [own[k : k + 2] for k, offsets in enumerate(own) if np.shape(offsets) == (20,)]
    pointing = head[0] - head[1:3].mean()
    assert np.abs(arc) == approx(abs(arc[0]))
    assert abs(head[1:3].mean() - arc[-1]) < 3 < 6 < abs(pointing) < abs(arc[0])
    assert abs(np.angle(pointing / (arc[-1] - arc[-2]))) < 0.5
    return np.sign((pointing / arc[-1]).imag)


def walls(panel, at):
    """Each hatched wall at a point, as the step in pixels to its middle and the direction that its back faces."""
    found = []
    for path in paths(panel):
        offsets = np.asarray(path.offsets)
        if np.ndim(path.points) == 0 and path.points == approx(at) and offsets.shape[1:] == (2,) and len(offsets) > 3:
            (first, last), hatches = offsets[0], offsets[1:]
            across = 1j * (last - first) / abs(last - first)
            assert ((hatches[:, 0] - first) / across).real == approx(0)
            assert np.abs(hatches[:, 0] - offsets[0].mean()).max() <= abs(last - first) / 2 + 1e-9
            found.append((offsets[0].mean(), across * np.sign(((hatches[0, 1] - first) / across).real)))
    return found


def hinges(panel):
    """Each open circle of a hinge, as its point and its step in pixels from there."""
    found = []
    for path in paths(panel, fill="paper", tone="ink"):
        if np.shape(path.offsets)[-1:] == (21,):
            for at, circle in zip(np.ravel(path.points), np.atleast_2d(path.offsets), strict=False):
                if np.abs(circle - circle[:-1].mean()) == approx(4):
                    found.append((complex(at), complex(np.round(circle[:-1].mean(), 9))))
    return found
