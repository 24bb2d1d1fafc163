"""What ten times the edges cost, for every family under three orders of its ids."""

from . import schedule
from .graphs import EDGES_PER_VERTEX, ORDER_OPTIONS, Graph, vertices_for
from .markdown import figure, millions, quotient, table

EDGES = (2e6, 20e6)
TITLE = "Median solve seconds of the small and the large graph, and their ratio, under each order of the ids:"


def report(vane, rows, options):
    lines = []
    for family in options.only or EDGES_PER_VERTEX:
        pairs = [_pair(family, order, options) for order in ORDER_OPTIONS]
        graphs = [graph for pair in pairs for graph in pair]
        for graph in graphs:
            _measure(graph, vane, rows, options)
        edges = " → ".join(millions(rows.fact(graph, "edges")) for graph in pairs[0])
        lines.append([family, edges, *(_cell(pair, vane.name, rows) for pair in pairs)])
    return f"{TITLE}\n\n" + table(["Graph", "Edges", *map(str.capitalize, ORDER_OPTIONS)], lines)


def _pair(family, order, options):
    return [Graph(options.folder, family, vertices_for(family, edges * options.scale), order) for edges in EDGES]


def _measure(graph, vane, rows, options):
    was_there = graph.path(".csr").exists()
    try:
        schedule.measure(graph, [vane], [], rows, options)
    finally:
        if not was_there:
            graph.path(".csr").unlink(missing_ok=True)


def _cell(pair, program, rows):
    small, large = (rows.median(graph, program, "solve_seconds") for graph in pair)
    return f"{figure(small)} → {figure(large)}: {figure(quotient(large, small), '×')}"
