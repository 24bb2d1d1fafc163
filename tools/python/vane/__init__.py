"""Optimal edge orientations, exact densest subgraphs and core numbers.

A graph is a path, a list of the paths of shards, an (m, 2) array or list of pairs, a SciPy sparse matrix, a DataFrame
or a NetworkX graph. Answers name the vertices as the graph does.

Keyword arguments are the options of the `vane` command, as in `threads=4, memory="8g", columns=("user", "friend")`.
"""

from ._answers import Cores, Densest, Orientation, cores, densest, orient
from ._errors import VaneError, VaneWarning

__all__ = ["Cores", "Densest", "Orientation", "VaneError", "VaneWarning", "cores", "densest", "orient"]
