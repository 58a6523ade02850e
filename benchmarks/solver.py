"""The frame solver beside its peers, how its cost grows, and how soon it refuses what is past the limits."""

import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from unittest.mock import patch

from benchmarks import frame_peers
from buckling_widgets import FrameExplorer
from buckling_widgets.mechanics.frames import examples, structure

CONVERGED = 7.969332  # the course's figure for 10 × 5
SIZES = [(10, 10), (65, 15), (200, 50)]  # each has ten times the members of the last

# Linux's peak for a process of its own, which counts SuperLU's memory too. A tiny frame first loads the libraries.
MEASURE = """
import re, sys, time
from benchmarks.frame_peers import ours
size, times = tuple(map(int, sys.argv[1:])), []
ours(1, 1)
peak = lambda: 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
before = peak()
for _run in range(3):
    start = time.perf_counter()
    ours(*size)
    times.append(time.perf_counter() - start)
print(min(times), peak() - before, peak())
"""


def timed(solve, *arguments):
    start = time.perf_counter()
    return solve(*arguments), time.perf_counter() - start


def timed_apart(solve, *size):
    """In a process of its own: importing CALFEM replaces `numpy.matrix`, which breaks SciPy for the other peers."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as process:
        process.submit(solve, 1, 1).result()  # imports are not timed
        return process.submit(timed, solve, *size).result()


def against_peers(row):
    print("\n| 10 × 5 frame | Load factor | Time | Ours is faster by | |\n" + "|---" * 5 + "|")
    frame_peers.ours(1, 1)
    times, peers = [], {}
    for name, solve in (("anaStruct", frame_peers.anastruct), ("CALFEM", frame_peers.calfem)):
        times += [timed(frame_peers.ours, 10, 5)[1] for _run in range(20)]
        peers[name] = timed_apart(solve, 10, 5)
    factor, ours = frame_peers.ours(10, 5), median(times)
    row("buckling-widgets", f"{factor:.6f} | {1e3 * ours:.1f} ms | ", abs(factor / CONVERGED - 1) < 1e-6)
    for name, (factor, seconds) in peers.items():
        target = name == "anaStruct"
        measured = f"{factor:.6f} | {seconds:.1f} s | {seconds / ours:.0f}" + " (≥ 300)" * target
        row(name, measured, seconds >= 300 * ours if target else None)


def moves(row):
    """The peer is the same widget, made to take the sparse way of a large frame."""
    print("\n| A move in Python | Time | As a large frame | Share (≤ 0.6) | |\n" + "|---" * 5 + "|")
    for name, preset in (("5 × 3 frame", "multi-storey"), ("portal", "sway-portal")):
        widget, times = FrameExplorer(preset=preset), {structure._SMALL: [], 0: []}
        for _round in range(20):
            for small, found in times.items():
                with patch.object(structure, "_SMALL", small):
                    found += [timed(setattr, widget, "beam_stiffness", ratio)[1] for ratio in (0.5, 0.75, 1, 1.5, 2)]
        ours, large = map(median, times.values())
        row(name, f"{1e3 * ours:.1f} ms | {1e3 * large:.1f} ms | {ours / large:.2f}", ours <= 0.6 * large)


def growth(row):
    print(
        "\n| Storeys × bays | Members | Time (≤ 30 ×) | Added memory (≤ 15 ×) | Whole process | |\n" + "|---" * 6 + "|"
    )
    measured = []
    for size in SIZES:
        output = subprocess.check_output([sys.executable, "-c", MEASURE, *map(str, size)], text=True)
        measured.append((size, len(frame_peers.layout(*size)[1]), *map(float, output.split())))
    for smaller, (size, members, seconds, added, whole) in pairwise([None, *measured]):
        cells, met = [f"{seconds:.3g} s", f"{added / 1e6:.1f} MB"], None
        if smaller:
            ratios = seconds / smaller[2], added / smaller[3]
            cells = [f"{cell}, {ratio:.1f} ×" for cell, ratio in zip(cells, ratios, strict=True)]
            met = ratios[0] <= 30 and ratios[1] <= 15
        row(f"{size[0]} × {size[1]}", f"{members:,} | {' | '.join(cells)} | {whole / 1e6:.0f} MB", met)


def refusals(row):
    print("\n| Refused by the command | Time (< 1 s) | |\n" + "|---" * 3 + "|")
    small = '[nodes]\nA = [0, 0]\nB = [0, 1]\n[supports]\nA = "fixed"\n[[loads]]\nnode = "B"\nFy = -1\n[members]\n'
    member = 'm{} = {{ nodes = ["A", "B"], E = "210 GPa", I = "2000 cm^4" }}\n'
    cases = {
        "a file of 1 GB": (None, []),
        "50,001 members": (small + "".join(map(member.format, range(50_001))), []),
        "101 modes, for a file of 50,000 members": (
            small + "".join(map(member.format, range(50_000))),
            ["--modes=101"],
        ),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (text, flags) in cases.items():
            path = Path(folder, "frame.toml")
            with path.open("w") as file:
                file.write(text) if text else file.truncate(10**9)
            command = [sys.executable, "-m", "buckling_widgets", "solve", path, *flags]
            done, seconds = timed(lambda c=command: subprocess.run(c, capture_output=True, check=False))
            row(name, f"{seconds:.2f} s", done.returncode == 1 and seconds < 1)


def load_paths(row):
    print("\n| Load path | States | Time (< 2 s) | |\n" + "|---" * 4 + "|")
    frames = {
        "Lee's frame": examples.lee_frame,
        "Roorda's frame": examples.roorda_frame,
        "Williams's toggle": examples.williams_toggle,
        "arch of 215°": examples.deep_arch,
    }
    for name, frame in frames.items():
        runs = [timed(frame().follow) for _run in range(3)]
        seconds, states = median(run[1] for run in runs), sum(len(branch.stable) for branch in runs[0][0].branches)
        row(name, f"{states} | {seconds:.2f} s", seconds < 2)
