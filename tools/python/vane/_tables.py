"""Reads the columns of a table in memory: of pandas, Polars or Arrow, or a plain array."""

import sys
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np

from ._names import Array


@dataclass(frozen=True)
class Column:
    """NumPy has no integer that is missing, and floats would lose digits. So `values` has only the present cells."""

    values: Array
    missing: Array

    def cells(self, filler: Any = 0) -> Array:
        """One for each row."""
        if len(self.values) == len(self.missing):
            return self.values
        cells = (
            np.zeros(len(self.missing), self.values.dtype)
            if filler == 0
            else np.full(len(self.missing), filler, object)
        )
        cells[~self.missing] = self.values
        return cells


class Table:
    """For pandas, and any other library whose frames have its methods."""

    def __init__(self, frame: Any) -> None:
        self.frame = frame

    def labels(self) -> list[Any]:
        return list(self.frame.columns)

    def column(self, place: int, rows: Optional[int] = None) -> Column:
        """The whole column, or its first `rows`."""
        frame = self.frame if rows is None else self.frame.head(rows)
        cells = frame.iloc[:, place] if hasattr(frame, "iloc") else frame[self.labels()[place]]
        if not hasattr(cells, "isna"):
            return column_of(np.asarray(cells))
        missing = np.asarray(cells.isna())
        return Column(np.asarray(cells.dropna() if missing.any() else cells), missing)


class PolarsTable(Table):
    def column(self, place: int, rows: Optional[int] = None) -> Column:
        cells = self.frame.to_series(place)[:rows]
        present = cells.drop_nulls()
        is_native = not cells.dtype.is_nested() and "Int128" not in str(cells.dtype)
        values = present.to_numpy() if is_native else np.fromiter(present.to_list(), object, len(present))
        return Column(values, cells.is_null().to_numpy())


class ArrowTable(Table):
    def labels(self) -> list[Any]:
        return list(self.frame.schema.names)

    def column(self, place: int, rows: Optional[int] = None) -> Column:
        cells = self.frame.column(place)[:rows]
        return Column(np.asarray(cells.drop_null()), np.asarray(cells.is_null()))


def column_of(cells: Array) -> Column:
    """The array may be masked."""
    missing = np.ma.getmaskarray(cells)  # type: ignore[no-untyped-call]
    values = np.asarray(cells)
    return Column(values[~missing] if missing.any() else values, missing)


def table_of(graph: Any) -> Optional[Table]:
    polars, arrow = sys.modules.get("polars"), sys.modules.get("pyarrow")
    if polars and isinstance(graph, (polars.DataFrame, polars.LazyFrame)):
        return PolarsTable(graph.collect() if isinstance(graph, polars.LazyFrame) else graph)
    if arrow and isinstance(graph, (arrow.Table, arrow.RecordBatch, arrow.RecordBatchReader)):
        return ArrowTable(graph.read_all() if isinstance(graph, arrow.RecordBatchReader) else graph)
    return Table(graph) if hasattr(graph, "columns") else None
