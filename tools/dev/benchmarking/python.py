"""What the Python package costs on many small graphs, and on several questions to one large graph."""

import statistics
import subprocess
import sys
import time
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from .markdown import figure, table
from .process import ROOT

SMALL_GRAPHS = 500
SMALL_EDGES = 200
LARGE_EDGES = 20_000_000


def report(options: Namespace) -> str:
    small, large = max(1, round(SMALL_GRAPHS * options.scale)), round(LARGE_EDGES * options.scale)
    program = f"from benchmarking import python; python.measure({small}, {large})"
    # A fresh Python each time, whose first call starts the JVM. The first round is not counted: it may have to build.
    rounds = [
        subprocess.check_output([sys.executable, "-c", program], cwd=ROOT / "tools" / "dev", text=True).split()
        for _ in range(options.runs + 1)
    ][1:]
    names = [
        f"`vane.orient` on each of {small} graphs of {SMALL_EDGES} edges",
        f"`vane.cores` on an array of {large:,} edges",
        "`vane.Graph` of that array",
        "`cores()` of that `Graph`",
    ]
    lines = [[name, figure(statistics.median(map(float, times)))] for name, times in zip(names, zip(*rounds))]
    return table(["Call", f"Seconds, median of {options.runs}"], lines)


def measure(small_graphs: int, large_edges: int) -> None:
    sys.path.insert(0, str(ROOT / "tools" / "python"))
    import numpy as np

    import vane

    random = np.random.default_rng(1)
    small = random.integers(0, SMALL_EDGES // 2, (small_graphs, SMALL_EDGES, 2))
    _timed(lambda: [vane.orient(edges) for edges in small])
    large = random.integers(0, max(2, large_edges // 16), (large_edges, 2))
    # The JIT must not favour whichever call comes second.
    vane.cores(large)
    _timed(lambda: vane.cores(large))
    _timed(_timed(lambda: vane.Graph(large)).cores)


def _timed(call: Callable[[], Any]) -> Any:
    start = time.perf_counter()
    value = call()
    print(time.perf_counter() - start)
    return value
