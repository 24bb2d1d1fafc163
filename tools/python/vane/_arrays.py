"""Finds the two ends of each row of an array or a list."""

import itertools
from collections.abc import Set
from typing import Any, Optional

import numpy as np

from ._columns import numbered_columns
from ._errors import BAD_INPUT, USAGE, VaneError
from ._names import Array
from ._program import Option


def cells_of(graph: Any, columns: Option) -> tuple[Array, Optional[Array]]:
    """The (m, 2) ends, and which are masked."""
    ends = _array_of(graph, pairs=columns is None)
    if columns is not None and ends.ndim == 2:
        ends = ends[:, numbered_columns(ends.shape[1], columns)]
    elif ends.ndim != 2 or 2 not in ends.shape:
        finding = f"the array has the shape {ends.shape}, but edges have the shape (m, 2) or (2, m)"
        raise _misshapen(finding, is_square=ends.ndim == 2 and ends.shape[0] == ends.shape[1])
    ends = ends if ends.shape[1] == 2 else ends.T
    mask = getattr(ends, "mask", None)
    return np.asarray(ends), None if mask is None else np.broadcast_to(mask, ends.shape)


def _misshapen(finding: str, is_square: bool) -> VaneError:
    message = f"{finding}; of longer rows, columns= chooses two"
    if not is_square:
        return VaneError(message, BAD_INPUT)
    advice = "If it is an adjacency matrix, pass `scipy.sparse.coo_matrix(array)` instead"
    return VaneError(f"{message}. {advice}", BAD_INPUT, "format")


def _array_of(graph: Any, pairs: bool) -> Array:
    if isinstance(graph, (list, tuple, Set)):
        if not all(issubclass(kind, (list, tuple, np.ndarray)) for kind in set(map(type, graph))):
            raise VaneError("a list must hold only paths, or only pairs", BAD_INPUT)
        widths = set(map(len, graph)) or {2}
        if len(widths) > 1 or (pairs and widths != {2}):
            raise _misshapen("each edge of a list must be a pair", is_square=widths == {len(graph)})
        # NumPy would turn a number beside a text into a text, and a tuple into a dimension.
        return np.fromiter(itertools.chain.from_iterable(graph), object).reshape(-1, widths.pop())
    if not hasattr(graph, "__array__"):
        kinds = "a path, an (m, 2) array, a sparse matrix, a data frame, or a graph of NetworkX or igraph"
        raise VaneError(f"a graph is {kinds}, not {type(graph).__name__}", USAGE)
    return graph if isinstance(graph, np.ma.MaskedArray) else np.asarray(graph)
