"""Optimal edge orientations, exact densest subgraphs, core numbers, and the best way to share out jobs.

A graph is a path, a list of the paths of shards, an (m, 2) array or list of pairs, a table of pandas, Polars or Arrow,
a SciPy sparse matrix, or a graph of NetworkX or igraph. Answers name the vertices as the graph does.

Keyword arguments are the options of the `vane` command, as in `threads=4, memory="8g", columns=("user", "friend")`.
A graph with two sensible readings raises a `VaneError` that shows the keywords for each.
"""

from ._answers import Cores, Densest, Orientation
from ._assign import Assignment, assign
from ._errors import VaneError, VaneWarning
from ._graph import Graph, cores, densest, orient

__all__ = ["Assignment", "Cores", "Densest", "Graph", "Orientation", "VaneError", "VaneWarning"]
__all__ += ["assign", "cores", "densest", "orient"]
