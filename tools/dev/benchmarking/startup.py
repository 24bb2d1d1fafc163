"""How much longer than a bare JVM Vane takes on a tiny graph."""

import statistics

from .graphs import Graph
from .markdown import figure, table
from .process import JAVA, VANE, run

VERTICES = 100


def report(options):
    commands = {
        "java -version": [JAVA, "-version"],
        "vane orient": [VANE, "orient", Graph(options.folder, "grid", VERTICES).csr()],
    }
    # The first round is not counted: it fills the caches, and the launcher may have to build.
    rounds = [[run(*command).seconds for command in commands.values()] for _ in range(options.runs + 1)][1:]
    medians = [statistics.median(times) for times in zip(*rounds)]
    lines = [[name, figure(1000 * median), figure(median / medians[0], "×")] for name, median in zip(commands, medians)]
    return table(["Command", f"Milliseconds, median of {options.runs}", "Ratio"], lines)
