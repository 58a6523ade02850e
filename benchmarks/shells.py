"""The plate beside `panels`, and the cylinder, the wing box and the vessel beside CalculiX.

A peer is refined until it is within the tolerance of the reference. Ours has no setting, and must be within it too.
"""

import subprocess
import sys
from statistics import median

import numpy as np

from benchmarks import calculix
from benchmarks.solver import timed
from buckling_widgets import Cylinder, Plate, WingBox

PEAK = """
import re
from benchmarks.shells import box
box()
print(1024 * int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]))
"""


def plate():
    return Plate(885, 302, 2.5, 70000, 0.33, "CCCC").buckle(sx=1, modes=2).load_factors


def panels_plate(terms):
    """With so many terms along the plate, and half as many and four across."""
    from panels.shell import Shell
    from structsolve import lb

    shell = Shell(a=885, b=302, stack=[0], plyt=2.5, laminaprop=(70000, 0.33), m=terms, n=terms // 2 + 4)
    shell.x1wr = shell.x2wr = shell.y1wr = shell.y2wr = 0
    shell.Nxx = -2.5
    return lb(shell.calc_kC(silent=True), shell.calc_kG(silent=True), silent=True, num_eigvalues=2)[0][:2]


def cylinder():
    return Cylinder(100, 300, 0.5, 70000, 0.33).buckle(axial=1).load_factors[0]


def box():
    return WingBox(1500, 300, 100, 0.5, 5, 2, 5, 70000, 0.33).buckle(pressure=0.01).load_factors


def vessel():
    shell = Cylinder(400, 1500, 2, 200e3, 0.3, rings=3, ring_width=3, ring_depth=20)
    return shell.buckle(axial=10, pressure=0.1).load_factors[0]


# The name, ours, the peer, its refinements, the course's figures, the tolerance and the target.
CASES = [
    ("clamped plate, `panels`", plate, panels_plate, range(12, 31, 2), (32.64209, 33.20926), 1e-4, 5),
    ("cylinder, CalculiX", cylinder, calculix.cylinder, (32, 48, 64, 80, 96), 198.03, 1e-3, 100),
    ("wing box, CalculiX", box, calculix.wing_box, (12, 18, 21, 24, 30), (0.02040, 0.02483, 0.03295), 0.015, 30),
]


def error(found, reference):
    return float(np.abs(np.array(found) / reference - 1).max())


def median_time(solve, *arguments):
    """Of as many runs as fit in about two seconds."""
    value, first = timed(solve, *arguments)
    return value, median([first] + [timed(solve, *arguments)[1] for _run in range(int(2 / first))])


def against_peers(row):
    print("\n| Case and peer | Refinement | Its error | Its time | Our error | Our time | Faster by | |")
    print("|---" * 8 + "|")
    for name, ours, peer, refinements, reference, tolerance, target in CASES:
        for refinement in refinements:
            (theirs, slow), (found, fast) = median_time(peer, refinement), median_time(ours)
            errors = error(theirs, reference), error(found, reference)
            cells = (
                f"{refinement} | {errors[0]:.1e} | {slow:.3g} s | {errors[1]:.1e} | {fast:.3g} s | {slow / fast:.3g}"
            )
            if errors[0] <= tolerance or refinement == refinements[-1]:
                row(name, f"{cells} (≥ {target})", slow >= target * fast and errors[1] <= tolerance)
                break
            row(name, cells, None)


def other_checks(row):
    print("\n| Check | Measured | |\n" + "|---" * 3 + "|")
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK]))
    row("wing box, peak of the whole process (< 600 MB)", f"{peak / 1e6:.0f} MB", peak < 600e6)
    ours, theirs = vessel(), calculix.vessel(144, 10)
    row("vessel, ours and CalculiX's bricks (within 1 %)", f"{ours:.4f}, {theirs:.4f}", error(ours, theirs) < 0.01)
