"""Recognises a table that is a matrix, with a row and a column for each vertex, by its labels and its shape."""

from collections.abc import Collection, Sequence
from typing import Any, Optional

import numpy as np

from ._doubts import Doubts
from ._errors import BAD_INPUT, VaneError
from ._names import text_of
from ._tables import PandasTable, Table

FINDING = "the data frame looks like a matrix with a cell for each pair of vertices, and not like a table of edges"
BY_LABELS = "{}.fillna(0).stack().loc[lambda cells: cells != 0].index"
BY_POSITIONS = "scipy.sparse.coo_matrix(numpy.nan_to_num(numpy.asarray(frame).astype(float)))"


def refuse_matrix(table: Table, doubts: Doubts) -> None:
    remedy = _remedy(table)
    if remedy is not None and "format" in doubts.accepted:
        doubts.warn("format", f"{FINDING}; as accepted, each row is an edge")
    elif remedy is not None:
        raise _refusal(remedy)


def refuse_dense_cells(table: Table) -> None:
    """For a table whose cells the program has found to be those of a matrix. Its own advice is for a file."""
    if _are_numeric(table, range(table.levels, len(table.labels))):
        raise _refusal(BY_LABELS.format("frame") if table.levels else BY_POSITIONS)


def _refusal(remedy: str) -> VaneError:
    advice = f"Pass `{remedy}` instead; or if each row is an edge, name its ends with columns="
    return VaneError(f"{FINDING}. {advice}", BAD_INPUT, "format")


def _remedy(table: Table) -> Optional[str]:
    """For a matrix, an expression of `frame` that gives its graph."""
    places = range(table.levels, len(table.labels))
    if not places or len(table) == 0:
        return None
    is_pandas = isinstance(table, PandasTable)
    if _are_numeric(table, places):
        if is_pandas and _has_vertices_as_index(table, places):
            return _remedy_by_index(table.frame.index, table.frame.columns)
        if _has_cells_of_a_matrix(table, places):
            return BY_POSITIONS
    # Arrow puts the index of pandas last.
    for first, others in [(places[0], places[1:]), (places[-1], places[:-1])]:
        if len(others) > 1 and _are_numeric(table, others) and _names_the_rows(table, first, others):
            label = table.labels[first]
            index = "" if label == "__index_level_0__" else f".set_index({label!r})"
            # The label that read_csv makes up would pass for that of row numbers.
            index += ".rename_axis(None)" if str(label).startswith("Unnamed") else ""
            return BY_LABELS.format(f"frame{'' if is_pandas else '.to_pandas()'}{index}")
    return None


def _remedy_by_index(index: Any, columns: Any) -> str:
    if columns.nlevels > 1:
        return BY_LABELS.format(f"frame[{columns[0][0]!r}]")
    if index[-1] == columns[-1] == "All":
        return BY_LABELS.format('frame.drop(index="All", columns="All")')
    # This keeps the vertices without edges.
    return "networkx.from_pandas_adjacency(frame.fillna(0))" if index.equals(columns) else BY_LABELS.format("frame")


def _has_vertices_as_index(table: Table, places: range) -> bool:
    index, columns = table.frame.index, table.frame.columns
    if index.name is not None and _is_pivoted(table):
        return True
    if index.nlevels > 1 or columns.nlevels > 1 or len(index) < 2 or len(columns) < 2:
        return False
    if _are_positions(columns):
        # A table of edges has a range for its rows or its columns, even after it was filtered or sorted.
        has_range = any(type(labels).__name__ == "RangeIndex" for labels in [index, columns])
        return not has_range and index.equals(columns) and table.frame.dtypes.nunique() == 1
    if _name_the_same(index, columns) and not _are_positions(index):
        return True
    is_text = index.dtype.kind == "O" and len(index) > 2
    return is_text and all(np.isin(table.column(place).values, [0, 1]).all() for place in places)


def _names_the_rows(table: Table, place: int, others: range) -> bool:
    if _are_positions(table.labels):
        return False
    if _is_pivoted(table) and (not _are_numeric(table, [place]) or _has_many_gaps(table, others)):
        return True
    rows = table.column(place, 4 * len(others) + 1).objects(None)
    return len(rows) > 1 and _name_the_same(rows, [table.labels[other] for other in others])


def _is_pivoted(table: Table) -> bool:
    """As by crosstab, pivot or unstack, which may also give each end of an edge its column."""
    if not isinstance(table, PandasTable) or table.frame.columns.names[-1] is None:
        return False
    return not {"source", "target"} <= {str(label).casefold() for label in table.frame.columns}


def _has_many_gaps(table: Table, places: range) -> bool:
    return 4 * sum(np.count_nonzero(table.column(place).values) for place in places) <= 3 * len(table) * len(places)


def _name_the_same(rows: Collection[Any], columns: Collection[Any]) -> bool:
    """Whether both name much the same vertices, each once. A file's header has made texts of numbers."""
    if len(rows) > 4 * len(columns):
        return False
    one, other = set(map(text_of, rows)), set(map(text_of, columns))
    # Numbered features may stand beside the ends.
    if all(map(str.isdecimal, one)) and not all(map(str.isdecimal, other)):
        return False
    return len(one) == len(rows) and 2 * len(one & other) >= min(len(one), len(other))


def _has_cells_of_a_matrix(table: Table, places: range) -> bool:
    if not 1 < len(table) == len(places):
        return False
    cells = np.stack([table.column(place).cells() for place in places], axis=1)
    is_symmetric, has_no_loop = np.array_equal(cells, cells.T), not cells.diagonal().any()
    if len(cells) == 2:
        # Two rows of integers are more likely two edges.
        return has_no_loop and cells.dtype.kind in "bf"
    return (is_symmetric or has_no_loop) if _are_positions(table.labels) else (is_symmetric and has_no_loop)


def _are_positions(labels: Sequence[Any]) -> bool:
    return all(text_of(label) in (str(place), f"column_{place}") for place, label in enumerate(labels))


def _are_numeric(table: Table, places: Sequence[int]) -> bool:
    firsts = (table.column(place, 1).values for place in places)
    return all(first.dtype.kind in "biuf" or all(type(cell) in (int, float) for cell in first) for first in firsts)
