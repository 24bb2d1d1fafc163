"""What each of the default solver's accelerators is worth: the benchmark again, with one at a time turned off."""

from typing import Any

from . import schedule, suite
from .markdown import figure, quotient, table
from .programs import Vane
from .rows import Rows

TITLE = "Median solve seconds with all accelerators, and how many times as long a solve takes without each:"
NAMES = "id-order degree-cut probe sweep-peel forest queue-peel core-copy greedy restart wave tables".split()
OF_DENSEST = ["chains", "balls", "tide"]


def report(vane: Vane, rows: Rows, options: Any) -> str:
    """Only those that a graph's trace shows are tried on it."""
    lines = []
    names = OF_DENSEST if vane.task == "densest" else NAMES
    for graphs in suite.groups(options).values():
        for graph in graphs:
            steps = vane.steps(graph)
            others = {name: Vane(vane.threads, name, vane.task) for name in names if name in steps}
            schedule.measure(graph, [vane, *others.values()], [], rows, options)
            seconds = rows.median(graph, vane.name, "solve_seconds")
            slower = {name: rows.median(graph, other.name, "solve_seconds") for name, other in others.items()}
            cells = [figure(quotient(slower.get(name), seconds), "×") for name in names]
            lines.append([graph.label, figure(seconds), *cells])
    return f"{TITLE}\n\n{table(['Graph', 'Seconds', *names], lines)}"
