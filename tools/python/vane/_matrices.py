"""Finds the entries of a SciPy sparse matrix that are edges. The caller's matrix is never changed."""

from pathlib import Path
from typing import Any

import numpy as np

from ._doubts import Doubts, choice
from ._errors import BAD_INPUT, VaneError
from ._program import Options

# Their zeros fill blocks or diagonals, and are nobody's entries.
PADDED_FORMATS = ("bsr", "dia")


def save_matrix(matrix: Any, path: Path, options: Options, doubts: Doubts) -> None:
    if len(matrix.shape) != 2:
        raise VaneError(f"a sparse matrix needs two dimensions, but this has the shape {matrix.shape}", BAD_INPUT)
    drop_zeros = bool(options.get("drop_zeros")) or matrix.format in PADDED_FORMATS
    one_side = matrix.shape[0] == matrix.shape[1] and not options.get("bipartite")
    if options.get("multigraph"):
        # Compressed rows are smaller, but making them would add up the entries that a multigraph keeps apart.
        entries = _each_entry(matrix.tocoo(), drop_zeros, one_side, doubts)
        np.savez(path, row=entries.row, col=entries.col, shape=entries.shape, format="coo")
    else:
        rows = _each_cell(matrix, drop_zeros, one_side, doubts)
        np.savez(path, indices=rows.indices[: rows.nnz], indptr=rows.indptr, shape=rows.shape, format="csr")


def _each_cell(matrix: Any, drop_zeros: bool, one_side: bool, doubts: Doubts) -> Any:
    """Entries in one place count as their sum, as they do for SciPy."""
    rows = matrix.tocsr()
    values = rows.data[: rows.nnz]
    if np.all(values > 0) or (values.all() and rows.has_canonical_format):
        return rows
    entries = matrix.tocoo()
    # A narrow integer could add up to zero by overflowing.
    wide = entries.data.astype(np.int64) if entries.dtype.kind in "iu" else entries.data
    rows = _with(entries, slice(None), wide).tocsr()
    nonzero = rows.copy()
    nonzero.eliminate_zeros()
    if drop_zeros or nonzero.nnz == rows.nnz:
        return nonzero
    zeros = _with(cells := rows.tocoo(), cells.data == 0, cells.data)
    # A zero on the diagonal, or opposite an edge, changes no simple graph.
    if not one_side or np.any((zeros.row != zeros.col) & (np.ravel(np.asarray(rows[zeros.col, zeros.row])) == 0)):
        _doubt_zeros(zeros.nnz, doubts)
        return rows
    return nonzero


def _each_entry(entries: Any, drop_zeros: bool, one_side: bool, doubts: Doubts) -> Any:
    zeros = entries.data == 0
    if zeros.any() and drop_zeros:
        entries = _with(entries, ~zeros, entries.data)
    elif zeros.any():
        _doubt_zeros(int(zeros.sum()), doubts)
    return _unmirrored(entries, doubts) if one_side else entries


def _unmirrored(entries: Any, doubts: Doubts) -> Any:
    """A symmetric matrix stores each edge of an undirected graph twice."""
    row, col, values = entries.row, entries.col, entries.data
    above, below = np.flatnonzero(row < col), np.flatnonzero(row > col)
    # Equal sums spare nearly all other matrices the sorting.
    if not 0 < len(above) == len(below) or row.sum(dtype=np.int64) != col.sum(dtype=np.int64):
        return entries
    above = above[np.lexsort((values[above], col[above], row[above]))]
    below = below[np.lexsort((values[below], row[below], col[below]))]
    if not np.array_equal(row[above], col[below]) or not np.array_equal(col[above], row[below]):
        return entries
    if np.allclose(values[above], values[below], atol=0, rtol=1e-6 * (values.dtype.kind in "fc"), equal_nan=True):
        return _with(entries, row <= col, values)
    finding = (
        "each entry of the matrix has a mirror image, but with other values;"
        " if the two are one edge, pass scipy.sparse.triu(matrix) instead"
    )
    doubts.stop("repeats", finding, if_accepted="the two are two edges", count=len(above))
    return entries


def _doubt_zeros(count: int, doubts: Doubts) -> None:
    dropping = choice("a stored zero is no edge", "--drop-zeros")
    finding = f"the matrix has {count} stored zeros, which may be edges or not"
    doubts.stop("zeros", finding, if_accepted="a stored zero is an edge", others=[dropping], count=count)


def _with(entries: Any, kept: Any, values: Any) -> Any:
    """Some entries of a COO matrix."""
    return type(entries)((values[kept], (entries.row[kept], entries.col[kept])), shape=entries.shape)
