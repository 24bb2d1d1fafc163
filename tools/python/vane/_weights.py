"""Finds the weights of a graph in memory. The program judges them, by the rules for a file."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._cells import is_missing
from ._errors import USAGE, VaneError
from ._names import Array
from ._tables import Column

VALUE = "value"


def weights_of(column: Column) -> Array:
    values = column.values
    if column.missing.any() or values.dtype.kind not in "biuf" or values.dtype.itemsize > 8:
        return listed_weights(column.objects(None))
    return values.astype(np.float32) if values.dtype == np.float16 else values


def listed_weights(cells: Iterable[Any]) -> Array:
    """Text keeps decimals and large integers exact."""
    values = list(cells)
    if set(map(type, values)) <= {int, float} and all(abs(one) < 2**53 for one in values):
        return np.array(values, np.float64)
    texts = ("" if is_missing(one) else str(int(one) if isinstance(one, bool) else one) for one in values)
    return np.array(list(texts), str)


def for_rows(weights: Array, present: Optional[Array]) -> Array:
    """A row with one end is no edge, and the program keeps no row without any."""
    if present is None:
        return weights
    kept: Array = np.where(present.all(axis=1), weights, np.zeros(1, int).astype(weights.dtype))[present.any(axis=1)]
    return kept


def save_weighted_matrix(matrix: Any, weight: Any, path: Path) -> None:
    """Entries in one place count as their sum, as they do for SciPy."""
    if weight != VALUE or len(matrix.shape) != 2:
        raise VaneError('a sparse matrix of two dimensions has one value for an edge; pass weight="value"', USAGE)
    entries = matrix.tocoo()
    # A narrow integer could overflow.
    values = (
        entries.data.astype(np.int64) if entries.dtype.itemsize < 8 and entries.dtype.kind in "iu" else entries.data
    )
    rows = type(entries)((values, (entries.row, entries.col)), shape=entries.shape).tocsr()
    np.savez(path, indices=rows.indices, indptr=rows.indptr, data=rows.data, shape=rows.shape, format="csr")
