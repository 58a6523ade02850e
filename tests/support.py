"""Paths and small frames that many tests use."""

import json
from pathlib import Path

from buckling_widgets.files.frame_file import parse_frame

ROOT = Path(__file__).parent.parent
FRAMES = ROOT / "tests" / "frames"
DASHBOARDS = sorted(path.stem for path in ROOT.glob("notebooks/dashboards/*.ipynb"))

MECHANISM = """
title = "Hinged beam"
[nodes]
A = [0, 0]
B = [2, 0]
C = [5, 0]
[members]
left = { nodes = ["A", "B"], EI = 1, hinges = ["end"] }
right = { nodes = ["B", "C"], EI = 1 }
[supports]
A = "pinned"
C = "roller"
[[loads]]
node = "C"
Fx = -1
"""


def frame(**document):
    return parse_frame(json.dumps(document).encode())


def bar(start, end, EI=1, **more):
    return {"nodes": [start, end], "EI": EI, **more}


def column(foot, head, load=-1, member=None, **more):
    """A column with L = EI = 1, so that load factors are in EI/L²."""
    document = {
        "nodes": {"A": [0, 0], "B": [0, 1]},
        "members": {"column": bar("A", "B", **(member or {}))},
        "supports": {"A": foot, "B": head},
        "loads": [{"node": "B", "Fy": load}],
    }
    return frame(**document | more)


def portal(base, braced=False, beam=1, **member):
    """A unit square with a unit load on each column."""
    return frame(
        nodes={"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]},
        members={
            "left": bar("A", "B", **member),
            "beam": bar("B", "C", beam, **member),
            "right": bar("D", "C", **member),
        },
        supports={"A": base, "D": base, "B": ["x"] * braced},
        loads=[{"node": node, "Fy": -1} for node in "BC"],
    )


def regular(storeys, bays):
    """The regular frame of the course: 3.5 m by 6 m, fixed bases, 100 kN on every joint."""
    joints = [(i, j) for i in range(1, storeys + 1) for j in range(bays + 1)]
    members = {f"c{i}/{j}": bar(f"{i - 1}/{j}", f"{i}/{j}", 2e7, EA=2e9) for i, j in joints}
    members |= {f"b{i}/{j}": bar(f"{i}/{j - 1}", f"{i}/{j}", 2e7, EA=2e9) for i, j in joints if j}
    return frame(
        nodes={f"{i}/{j}": [6 * j, 3.5 * i] for i in range(storeys + 1) for j in range(bays + 1)},
        members=members,
        supports={f"0/{j}": "fixed" for j in range(bays + 1)},
        loads=[{"node": f"{i}/{j}", "Fy": -1e5} for i, j in joints],
    )
