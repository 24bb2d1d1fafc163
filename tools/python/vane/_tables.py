"""Reads the columns of a table in memory: of pandas, Polars or Arrow."""

import itertools
import sys
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np

from ._errors import USAGE, VaneError
from ._names import Array, as_objects, text_of


@dataclass(frozen=True)
class Column:
    """NumPy has no integer that is missing, and floats would lose digits. So `values` has only the present cells."""

    values: Array
    missing: Array

    def cells(self) -> Array:
        """One for each row, with any value for a missing one."""
        if len(self.values) == len(self.missing):
            return self.values
        cells = np.zeros(len(self.missing), self.values.dtype)
        cells[~self.missing] = self.values
        return cells

    def objects(self, filler: Any) -> Array:
        cells = np.full(len(self.missing), filler, object)
        cells[~self.missing] = as_objects(self.values)
        return cells


class Table:
    """For any library whose frames give a column for each label.

    The first `levels` of the `labels` are those of an index. `idle` has the places of levels that repeat a column,
    and `counters` of those that number the rows.
    """

    levels = 0
    idle: frozenset[int] = frozenset()
    counters: frozenset[int] = frozenset()

    def __init__(self, frame: Any) -> None:
        self.frame = frame
        self.labels: list[Any] = self._labels()

    def __len__(self) -> int:
        return len(self.frame)

    def _labels(self) -> list[Any]:
        return list(self.frame.columns)

    def heading(self, place: int) -> str:
        """What the program is told about a column's meaning."""
        return text_of(self.labels[place])

    def column(self, place: int, rows: Optional[int] = None) -> Column:
        """The whole column, or its first `rows`."""
        return _column_of((self.frame if rows is None else self.frame.head(rows))[self.labels[place]])


class Rows(Table):
    """An array or a list of rows, which may differ in length. Its columns have only their numbers."""

    def __init__(self, rows: Any) -> None:
        if isinstance(rows, (list, tuple)) and all(isinstance(row, (list, tuple, set, np.ndarray)) for row in rows):
            columns = [np.fromiter(cells, object, len(rows)) for cells in itertools.zip_longest(*rows)]
        elif getattr(rows, "ndim", 0) == 2:
            columns = list(np.asanyarray(rows).T)
        else:
            raise VaneError("this needs a path, a data frame, an array of two dimensions or a list of rows", USAGE)
        super().__init__(dict(enumerate(columns, 1)))

    def _labels(self) -> list[Any]:
        return list(self.frame)


class PandasTable(Table):
    def __init__(self, frame: Any) -> None:
        super().__init__(frame)
        self._levels = _telling_levels(frame)
        self.levels = len(self._levels)
        names = [frame.index.names[level] for level in self._levels]
        self.labels[:0] = [f"level_{level}" if name is None else name for level, name in zip(self._levels, names)]
        if len(self.labels) > 2 and len(frame):
            self.idle = frozenset(filter(self._repeats_a_column, range(self.levels)))
        self.counters = frozenset(filter(self._numbers_the_rows, range(self.levels)))

    def column(self, place: int, rows: Optional[int] = None) -> Column:
        frame = self.frame if rows is None else self.frame.head(rows)
        if place < self.levels:
            return _column_of(frame.index.get_level_values(self._levels[place]))
        return _column_of(frame.iloc[:, place - self.levels])

    def heading(self, place: int) -> str:
        # The word "level" would pass for that of a measure.
        is_unnamed = place < self.levels and self.frame.index.names[self._levels[place]] is None
        return str(self._levels[place]) if is_unnamed else super().heading(place)

    def _repeats_a_column(self, place: int) -> bool:
        def are_equal(other: int, rows: Optional[int]) -> bool:
            one, another = self.column(place, rows), self.column(other, rows)
            if not np.array_equal(one.missing, another.missing):
                return False
            if one.values.dtype == another.values.dtype and one.values.dtype.kind != "O":
                return np.array_equal(one.values, another.values)
            return list(map(text_of, one.values)) == list(map(text_of, another.values))

        return any(are_equal(other, 16) and are_equal(other, None) for other in range(self.levels, len(self.labels)))

    def _numbers_the_rows(self, place: int) -> bool:
        """Rows may have been dropped or shuffled since."""
        level = self.frame.index.get_level_values(self._levels[place])
        if self.frame.index.nlevels > 1 or level.dtype.kind not in "iu" or not level.is_unique or level.hasnans:
            return False
        return bool(level.is_monotonic_increasing or 0 <= level.min() <= level.max() <= len(level))


class PolarsTable(Table):
    def column(self, place: int, rows: Optional[int] = None) -> Column:
        cells = self.frame.to_series(place)[:rows]
        present = cells.drop_nulls()
        is_native = not cells.dtype.is_nested() and "Int128" not in str(cells.dtype)
        values = present.to_numpy() if is_native else np.fromiter(present.to_list(), object, len(present))
        return Column(values, cells.is_null().to_numpy())


class ArrowTable(Table):
    def _labels(self) -> list[Any]:
        return list(self.frame.schema.names)

    def column(self, place: int, rows: Optional[int] = None) -> Column:
        cells = self.frame.column(place)[:rows]
        missing = np.asarray(cells.is_null())
        try:
            return Column(np.asarray(cells.drop_null()), missing)
        except NotImplementedError:
            # Arrow cannot filter some types, such as string_view.
            return Column(np.fromiter(cells.to_pylist(), object, len(cells))[~missing], missing)


def table_of(graph: Any) -> Optional[Table]:
    pandas, polars, arrow = map(sys.modules.get, ["pandas", "polars", "pyarrow"])
    if polars and isinstance(graph, (polars.DataFrame, polars.LazyFrame)):
        return PolarsTable(graph.collect() if isinstance(graph, polars.LazyFrame) else graph)
    if arrow and isinstance(graph, (arrow.Table, arrow.RecordBatch, arrow.RecordBatchReader)):
        return ArrowTable(graph.read_all() if isinstance(graph, arrow.RecordBatchReader) else graph)
    if pandas and isinstance(graph, pandas.MultiIndex):
        return PandasTable(pandas.DataFrame(index=graph))
    if pandas and isinstance(graph, pandas.Series) and (graph.index.nlevels > 1 or graph.index.name is not None):
        return PandasTable(graph.to_frame("value" if graph.name is None else graph.name))
    if not hasattr(graph, "columns"):
        return None
    return PandasTable(graph) if hasattr(getattr(graph, "index", None), "nlevels") else Table(graph)


def _telling_levels(frame: Any) -> list[int]:
    """Those with a name. Several without one count too if they may be the ends, as after `stack()`."""
    index = frame.index
    if index.nlevels > 1 and (len(frame.columns) < 2 or _may_be_ends(index)):
        return list(range(index.nlevels))
    return [level for level, name in enumerate(index.names) if name is not None]


def _may_be_ends(index: Any) -> bool:
    unnamed = [values for values, name in zip(index.levels, index.names) if name is None]
    return any(one.isin(other).any() for one, other in itertools.combinations(unnamed, 2))


def _column_of(cells: Any) -> Column:
    if not hasattr(cells, "isna"):
        missing = np.ma.getmaskarray(cells)  # type: ignore[no-untyped-call]
        return Column(np.asarray(cells)[~missing], missing)
    missing = np.asarray(cells.isna())
    present = cells[~missing] if missing.any() else cells
    # Nullable numbers would become objects.
    native = getattr(cells.dtype, "numpy_dtype", None)
    return Column(np.asarray(present, native if native is not None and native.kind in "iuf" else None), missing)
