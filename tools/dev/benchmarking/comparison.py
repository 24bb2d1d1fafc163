"""The main benchmark: Vane and its peers side by side."""

import statistics
from dataclasses import replace

from . import node, schedule, suite
from .markdown import MISSING, figure, millions, quotient, table
from .programs import Orienting

MEASURES = [
    ("Solve time in seconds", "solve_seconds", 1),
    ("Serial part of the solve in seconds", "serial_seconds", 1),
    ("Whole process in seconds", "process_seconds", 1),
    ("Peak resident memory in MiB, mapped files included", "peak_bytes", 1 << 20),
]
STOPPED_NOTE = '"over X s": the process was stopped after that time, loading included.'


def report(vane, rows, options):
    groups = suite.groups(options)
    vanes = list(dict.fromkeys([vane, *[replace(vane, threads=1)] * (not options.no_one_thread)]))
    yardsticks = [Orienting(vane.threads)] * (vane.task != "orient" and not options.weights)
    vanes += [replace(vane, blocks=options.blocks)] * bool(options.blocks)
    projects = options.large and not options.no_one_thread
    for graphs in groups.values():
        for graph in graphs:
            schedule.measure(graph, vanes + yardsticks, options.peer, rows, options)
            if projects and options.runs:
                node.measure(graph, vane, rows)
    comparison = Comparison(rows, groups, [vane.name for vane in vanes])
    projection = [node.markdown(comparison.graphs, vane, rows)] if projects else []
    return "\n\n".join([comparison.markdown(), *projection])


class Comparison:
    def __init__(self, rows, groups, vanes):
        self.rows = rows
        self.groups = groups
        self.graphs = [graph for graphs in groups.values() for graph in graphs]
        self.vanes = vanes
        self.peers = rows.peers(self.graphs)
        oriented = any(Orienting.name in rows.programs(graph) for graph in self.graphs)
        self.yardsticks = [Orienting.name] * oriented
        self.programs = vanes + self.yardsticks + self.peers

    def markdown(self):
        parts = [f"{title} (medians):\n\n{self._table(key, unit)}" for title, key, unit in MEASURES]
        if any(self._stopped_after(graph, peer) for graph in self.graphs for peer in self.peers):
            parts.append(STOPPED_NOTE)
        return "\n\n".join(parts)

    def _table(self, key, unit):
        rivals = {"Best peer / Vane": self.peers, "Next Vane / first": self.vanes[1:], "Vane / orient": self.yardsticks}
        rivals = {title: programs for title, programs in rivals.items() if programs}
        header = ["Graph", "Edges", "Optimum", *self.programs]

        def ratios(graph):
            found = {title: self._ratio(graph, programs, key) for title, programs in rivals.items()}
            return [quotient(1, ratio) if title == "Vane / orient" else ratio for title, ratio in found.items()]

        def means(title, graphs):
            columns = zip(*map(ratios, graphs))
            return [[f"{title}: geometric mean"] + [""] * (len(header) - 1) + list(map(_mean, columns))] * bool(rivals)

        lines = []
        for title, graphs in self.groups.items():
            for graph in graphs:
                cells = [self._cell(graph, program, key, unit) for program in self.programs]
                lines.append(self._facts(graph) + cells + [figure(ratio, "×") for ratio in ratios(graph)])
            lines += means(title, graphs)
        large = [graphs for title, graphs in self.groups.items() if title != suite.SMALL_GROUP]
        if len(large) > 1:
            lines += means("All large graphs", sum(large, []))
        return table(header + list(rivals), lines)

    def _facts(self, graph):
        optimum = self.rows.fact(graph, "optimum")
        return [graph.label, millions(self.rows.fact(graph, "edges")), MISSING if optimum is None else f"{optimum:g}"]

    def _cell(self, graph, program, key, unit):
        stopped_after = self._stopped_after(graph, program)
        if stopped_after and key in ("solve_seconds", "process_seconds"):
            return f"over {figure(stopped_after)} s"
        return figure(quotient(self.rows.median(graph, program, key), unit))

    def _stopped_after(self, graph, program):
        """None if the program has ever finished."""
        finished = self.rows.values(graph, program, "solve_seconds")
        return None if finished else self.rows.median(graph, program, "stopped_after")

    def _ratio(self, graph, rivals, key):
        return quotient(self.rows.best(graph, rivals, key), self.rows.median(graph, self.vanes[0], key))


def _mean(ratios):
    known = [ratio for ratio in ratios if ratio]
    if not known:
        return MISSING
    mean = figure(statistics.geometric_mean(known), "×")
    return mean if len(known) == len(ratios) else f"{mean} ({len(known)} of {len(ratios)} graphs)"
