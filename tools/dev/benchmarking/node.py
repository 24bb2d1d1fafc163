"""What a run on a few cores says about a large node: serial time, work and joins, and a projection from them."""

from dataclasses import replace
from typing import Any

from .markdown import figure, table

CORES = 64

# Assumed, for waking all threads and waiting for the last.
SECONDS_PER_JOIN = 50e-6


def stand_in(vane: Any) -> Any:
    """Shares its work out as on the large node, though the time that it takes here means nothing."""
    return replace(vane, threads=CORES, processors=CORES)


def measure(graph: Any, vane: Any, rows: Any) -> None:
    large = stand_in(vane)
    if not rows.values(graph, large.name, "slots_read"):
        rows.add(graph, large.name, large.measure(graph))


def project(seconds: float, serial_seconds: float, threads: int, growth_of_work: float, joins: float) -> float:
    """The seconds on the large node, if its cores are as fast as these and do not compete for memory."""
    return serial_seconds + (seconds - serial_seconds) * threads * growth_of_work / CORES + joins * SECONDS_PER_JOIN


def markdown(graphs: list[Any], vane: Any, rows: Any) -> str:
    lines = []
    for graph in graphs:
        few, large, one = vane.name, stand_in(vane).name, replace(vane, threads=1).name
        work = [rows.median(graph, name, "slots_read") for name in (one, few, large)]
        if all(work):
            seconds, serial = (rows.median(graph, few, key) for key in ("solve_seconds", "serial_seconds"))
            joins = rows.median(graph, large, "joins")
            projected = project(seconds, serial, vane.threads, work[2] / work[1], joins)
            lines.append(
                [
                    graph.label,
                    f"{serial / seconds:.1%}",
                    figure(work[2] / work[0], "×"),
                    f"{joins:,}",
                    figure(projected),
                ]
            )
    header = [
        "Graph",
        f"Serial on {vane.threads} threads",
        f"Work of {CORES} threads / 1",
        "Joins",
        "Projected seconds",
    ]
    return f"A projection for {CORES} cores:\n\n{table(header, lines)}"
