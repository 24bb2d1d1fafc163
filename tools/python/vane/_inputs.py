"""Turns each kind of graph into files for the program. Optional libraries are never imported."""

import itertools
import os
import sys
from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._errors import BAD_INPUT, USAGE, VaneError, VaneWarning, warn
from ._frames import LABEL, guessed_columns, named_columns
from ._names import Array, Names, listed, number
from ._program import Call, Option, Options, Report, absolute
from ._rows import Rows, has_numbers_as_text, rows_of, side_by_side
from ._tables import Table, table_of

LAYOUT_OPTIONS = (
    "format member encoding columns delimiter header_rows vertices drop_zeros bipartite skip_incomplete marked_ids"
).split()
READING_OPTIONS = (*LAYOUT_OPTIONS, "multigraph", "strict")
ROW_OPTIONS = ("columns", "bipartite", "skip_incomplete")


@dataclass(frozen=True)
class Source:
    """What the program is to read. `files` has each path, and what messages call it."""

    files: Sequence[tuple[str, str]]
    reading: Options
    names: Names = Names()
    in_memory: bool = True
    has_rows: bool = True
    complete: Optional[Array] = None
    # What only this side knows about a table: its `columns`, and `warnings` about them.
    findings: Report = field(default_factory=dict)

    def paths(self, call: Call) -> list[str]:
        return [call.labelled(path, label) for path, label in self.files]

    def completed(self, report: Report) -> Report:
        """The program's report on these files, as one on the user's graph."""
        report = dict(report)
        if self.findings:
            report.update(self.findings, warnings=[*self.findings["warnings"], *report["warnings"]])
        if self.complete is not None and "incomplete_rows" in report:
            report["incomplete_rows"] = int(np.count_nonzero(~self.complete))
        return report


def source_of(graph: Any, reading: Options, call: Call) -> Source:
    shards = graph if isinstance(graph, (list, tuple)) and graph else [graph]
    if all(isinstance(shard, (str, bytes, os.PathLike)) for shard in shards):
        return Source([(absolute(shard), os.fsdecode(shard)) for shard in shards], reading, in_memory=False)
    try:
        return _from_memory(graph, dict(reading), call)
    except (VaneError, VaneWarning, OSError, MemoryError):
        raise
    except Exception as failure:
        raise VaneError(f"cannot read this {type(graph).__name__} as a graph: {failure!r}", BAD_INPUT) from failure


def _from_memory(graph: Any, options: dict[str, Option], call: Call) -> Source:
    networkx, igraph, sparse = map(sys.modules.get, ["networkx", "igraph", "scipy.sparse"])
    if networkx and isinstance(graph, networkx.Graph):
        ids, names = number(graph, itertools.chain.from_iterable(graph.edges()))
        return _from_rows(Rows(ids.reshape(-1, 2), names), options, call)
    if igraph and isinstance(graph, igraph.Graph):
        names = listed(graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount()))
        return _from_rows(Rows(np.array(graph.get_edgelist(), np.int64).reshape(-1, 2), names), options, call)
    if sparse and sparse.issparse(graph):
        return _from_matrix(graph, options, call.folder)
    left = {name: value for name, value in options.items() if name not in ROW_OPTIONS}
    _refuse_layout({name: value for name, value in left.items() if name != "vertices"})
    table = table_of(graph)
    if table is None:
        return _from_rows(rows_of(*_ends_of(graph, options.get("columns")), options), left, call)
    rows, findings = _read_table(table, options, call)
    header = [str(table.labels()[number - 1]) for number in findings["columns"]]
    source = _from_rows(rows, left, call, header)
    return replace(source, files=[(source.files[0][0], LABEL)], findings=findings)


def _read_table(table: Table, options: Options, call: Call) -> tuple[Rows, Report]:
    labels, given = table.labels(), options.get("columns")
    places, warnings = guessed_columns(table, call) if given is None else (named_columns(labels, given), [])
    first, second = map(table.column, places)
    if has_numbers_as_text(first, second) and not options.get("bipartite"):
        chosen = [labels[place] for place in places]
        message = f"of the columns {chosen}, one has numbers and one has the same as text, which are other vertices"
        warnings = [warning for warning in warnings if warning["code"] != "id-types"]
        warnings.append({"code": "id-types", "message": message, "count": 1})
    for warning in warnings:
        if options.get("strict"):
            raise VaneError(f"{warning['message']} (refused by --strict: {warning['code']})", BAD_INPUT)
        warn(warning["message"])
    findings = {"columns": [place + 1 for place in places], "warnings": warnings}
    return rows_of(*side_by_side(first, second), options), findings


def _from_rows(rows: Rows, options: dict[str, Option], call: Call, header: Sequence[str] = ()) -> Source:
    ids, names = rows.ids, rows.names
    vertices = options.pop("vertices", None) if names.table is None else len(names.table)
    _refuse_layout(options)
    if names.dtype is not None and vertices is not None:
        # The vertices without edges may not fit a narrow type.
        names = Names()
    # Where the first vertex has no edge, --vertices would warn that the ids may count from 1.
    declared = {"num_nodes_list": [vertices]} if names.table is not None and ids.size and ids.min() > 0 else {}
    path = call.folder / "edges.npy"
    if len(ids) == 2 or header or declared:
        # A plain array has no header, and of a square one the program could not tell that the rows are the edges.
        path = path.with_suffix(".npz")
        arrays: dict[str, Any] = {"column_names": np.array(header, str), **declared, "edge_index": ids.T}
        np.savez(path, **arrays)
    else:
        np.save(path, ids)
    reading = {**options, "vertices": None if declared else vertices}
    return Source([(str(path), "the edges")], reading, names, complete=rows.complete)


def _from_matrix(matrix: Any, options: dict[str, Option], folder: Path) -> Source:
    if len(matrix.shape) != 2:
        raise VaneError(f"a sparse matrix needs two dimensions, but this has the shape {matrix.shape}", BAD_INPUT)
    # The zeros that fill the blocks of BSR are nobody's entries.
    drop_zeros = bool(options.pop("drop_zeros", False)) or matrix.format == "bsr"
    _refuse_layout({name: value for name, value in options.items() if name != "bipartite"})
    # Compressed rows are smaller, but making them would add up the entries that a multigraph keeps apart.
    entries = matrix.tocoo(copy=drop_zeros) if options.get("multigraph") else matrix.tocsr(copy=drop_zeros)
    if drop_zeros:
        entries.eliminate_zeros()
    path = folder / "matrix.npz"
    if entries.format == "coo":
        np.savez(path, row=entries.row, col=entries.col, shape=entries.shape, format="coo")
    else:
        np.savez(path, indices=entries.indices[: entries.nnz], indptr=entries.indptr, shape=entries.shape, format="csr")
    return Source([(str(path), "the matrix")], options, has_rows=False)


def _refuse_layout(options: Options) -> None:
    for name in filter(options.__contains__, LAYOUT_OPTIONS):
        raise VaneError(f"{name}= does not apply to this kind of graph; it says how to read a file", USAGE)


def _ends_of(graph: Any, columns: Option) -> tuple[Array, Optional[Array]]:
    """The (m, 2) ends of a list or an array, and which are masked."""
    ends = _array_of(graph, pairs=columns is None)
    if columns is not None and ends.ndim == 2:
        ends = ends[:, named_columns([*range(1, ends.shape[1] + 1)], columns, counted=True)]
    elif ends.ndim != 2 or 2 not in ends.shape:
        raise VaneError(f"the array has the shape {ends.shape}, but edges have the shape (m, 2) or (2, m)", BAD_INPUT)
    ends = ends if ends.shape[1] == 2 else ends.T
    mask = getattr(ends, "mask", None)
    return np.asarray(ends), None if mask is None else np.broadcast_to(mask, ends.shape)


def _array_of(graph: Any, pairs: bool) -> Array:
    if isinstance(graph, (list, tuple, Set)):
        if not all(issubclass(kind, (list, tuple, np.ndarray)) for kind in set(map(type, graph))):
            raise VaneError("a list must hold only paths, or only pairs", BAD_INPUT)
        widths = set(map(len, graph)) or {2}
        if len(widths) > 1 or (pairs and widths != {2}):
            raise VaneError("each edge of a list must be a pair; of longer rows, columns= chooses two", BAD_INPUT)
        # NumPy would turn a number beside a text into a text, and a tuple into a dimension.
        return np.fromiter(itertools.chain.from_iterable(graph), object).reshape(-1, widths.pop())
    if not hasattr(graph, "__array__"):
        kinds = "a path, an (m, 2) array, a sparse matrix, a data frame, or a graph of NetworkX or igraph"
        raise VaneError(f"a graph is {kinds}, not {type(graph).__name__}", USAGE)
    return graph if isinstance(graph, np.ma.MaskedArray) else np.asarray(graph)
