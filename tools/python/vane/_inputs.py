"""Turns each kind of graph into files for the program. Optional libraries are never imported."""

import collections
import contextlib
import itertools
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._arrays import cells_of
from ._cells import side_by_side
from ._columns import numbers_of, one_column
from ._doubts import Doubts
from ._ends import Ends, ends_of
from ._errors import BAD_INPUT, USAGE, VaneError, VaneWarning
from ._graph_files import is_graph_file
from ._judge import LABEL, judged_columns
from ._matrices import save_matrix
from ._names import Array, Names, listed
from ._program import RESOURCES, Call, Option, Options, Report, absolute, only
from ._tables import Rows, Table, table_of
from ._weights import VALUE, for_rows, listed_weights, save_weighted_matrix, weights_of

LAYOUT_OPTIONS = (
    "format member encoding columns delimiter header_rows vertices drop_zeros bipartite skip_incomplete marked_ids"
).split()
# The program takes these for any graph in memory.
COMMON_OPTIONS = ("multigraph", "strict", "accept")
READING_OPTIONS = (*LAYOUT_OPTIONS, *COMMON_OPTIONS, "weight")
ROW_OPTIONS = ("columns", "bipartite", "skip_incomplete", "vertices")


@dataclass(frozen=True)
class Source:
    """What the program is to read. `files` has each path, and what messages call it."""

    files: Sequence[tuple[str, str]]
    reading: Options
    names: Names = Names()
    in_memory: bool = True
    has_rows: bool = True
    # What only this side knows. The first cell of each column shows its type.
    column_starts: Sequence[Optional[Array]] = ()
    matrix_rows: Optional[int] = None
    columns: Optional[list[int]] = None
    warnings: Sequence[Report] = ()

    def paths(self, call: Call) -> list[str]:
        return [call.labelled(path, label) for path, label in self.files]

    def warnings_beyond(self, report: Report) -> list[Report]:
        """The labels of two id spaces get their warning from the test of the numbers and from the conversion."""
        return [warning for warning in self.warnings if warning not in report.get("warnings", [])]

    def completed(self, report: Report) -> Report:
        """The program's report on these files, as one on the user's graph."""
        report = dict(report)
        if self.columns is not None:
            report["columns"] = self.columns
        if self.warnings:
            report["warnings"] = [*report.get("warnings", []), *self.warnings_beyond(report)]
        return report


def is_in_memory(graph: Any) -> bool:
    return not all(isinstance(shard, (str, bytes, os.PathLike)) for shard in shards_of(graph))


def is_converted(graph: Any) -> bool:
    shards = shards_of(graph)
    return len(shards) == 1 and not is_in_memory(graph) and is_graph_file(absolute(shards[0]))


def held(graph: Any) -> Any:
    """A graph in memory in a form that can be read more than once, which a stream of batches cannot."""
    with _as_bad_input(graph):
        table = table_of(graph)
    return graph if table is None else table


def rows_in(graph: Any) -> int:
    """Roughly, for a graph that is held."""
    if hasattr(graph, "number_of_edges"):
        return int(graph.number_of_edges())
    if hasattr(graph, "ecount"):
        return int(graph.ecount())
    if hasattr(graph, "nnz"):
        return int(graph.nnz)
    return max(np.shape(graph), default=0) if hasattr(graph, "__array__") else len(graph)


def source_of(graph: Any, options: Options, call: Call) -> Source:
    """A graph in memory must be held."""
    reading = only(READING_OPTIONS, options)
    if not is_in_memory(graph):
        files = [(absolute(shard), os.fsdecode(shard)) for shard in shards_of(graph)]
        return Source(files, reading, in_memory=False)
    doubts = Doubts(reading)
    with _as_bad_input(graph):
        return replace(_from_memory(graph, options, doubts, call), warnings=doubts.warnings)


def shards_of(graph: Any) -> Sequence[Any]:
    return graph if isinstance(graph, (list, tuple)) and graph else [graph]


@contextlib.contextmanager
def _as_bad_input(graph: Any) -> Iterator[None]:
    try:
        yield
    except (VaneError, VaneWarning, OSError, MemoryError):
        raise
    except Exception as failure:
        kind = type(graph.frame if isinstance(graph, Table) else graph).__name__
        raise VaneError(f"cannot read this {kind} as a graph: {failure!r}", BAD_INPUT) from failure


def _from_memory(graph: Any, options: Options, doubts: Doubts, call: Call) -> Source:
    networkx, igraph, sparse = map(sys.modules.get, ["networkx", "igraph", "scipy.sparse"])
    weight = options.get("weight")
    if networkx and isinstance(graph, networkx.Graph):
        _refuse_layout(options)
        weights = None if weight is None else listed_weights(edge[2].get(weight) for edge in graph.edges(data=True))
        return _from_rows(_rows_of_networkx(graph), options, call.folder / "edges", weights=weights)
    if igraph and isinstance(graph, igraph.Graph):
        _refuse_layout(options)
        if weight is not None and weight not in graph.es.attributes():
            raise VaneError(f"the edges have no attribute {weight!r}, but only {graph.es.attributes()}", USAGE)
        weights = None if weight is None else listed_weights(graph.es[weight])
        return _from_rows(_rows_of_igraph(graph, doubts), options, call.folder / "edges", weights=weights)
    if sparse and sparse.issparse(graph):
        _refuse_layout(options, but=("drop_zeros", "bipartite"))
        path = call.folder / "matrix.npz"
        if weight is None:
            save_matrix(graph, path, options, doubts)
        else:
            save_weighted_matrix(graph, weight, path)
        rows = graph.shape[0] if graph.shape[0] != graph.shape[1] or options.get("bipartite") else None
        reading = only((*COMMON_OPTIONS, "bipartite", "weight"), options)
        return Source([(str(path), "the matrix")], reading, has_rows=False, matrix_rows=rows)
    _refuse_layout(options, but=ROW_OPTIONS)
    if isinstance(graph, Table):
        return _from_table(graph, options, doubts, call)
    if weight is None:
        return _from_cells(*cells_of(graph, options.get("columns")), options, doubts, call)
    table = Rows(graph)
    place = one_column(table, 3 if weight == VALUE and len(table.labels) == 3 else weight)
    ends = options.get("columns", [label for label in table.labels if label != place + 1])
    return _from_table(table, {**options, "columns": ends, "weight": place + 1}, doubts, call)


def _from_table(table: Table, options: Options, doubts: Doubts, call: Call) -> Source:
    weight = one_column(table, options["weight"]) if "weight" in options else None
    places = judged_columns(table, options, doubts, call, weight)
    if weight in places:
        raise VaneError("the column of the weights is one of the ends; see columns= and weight=", USAGE)
    first, second = map(table.column, places)
    cells, missing = side_by_side(first.cells(), second.cells()), np.stack([first.missing, second.missing], axis=1)
    weights = None if weight is None else weights_of(table.column(weight))
    source = _from_cells(cells, missing, options, doubts, call, list(map(table.heading, places)), weights)
    starts = [first.values[:1].copy(), second.values[:1].copy()]
    return replace(source, columns=numbers_of(table, places), column_starts=starts)


def _rows_of_networkx(graph: Any) -> Ends:
    places = dict(zip(graph, range(len(graph))))
    ids = np.fromiter(map(places.__getitem__, itertools.chain.from_iterable(graph.edges())), np.int64)
    return Ends(ids.reshape(-1, 2), None, listed(graph))


def _rows_of_igraph(graph: Any, doubts: Doubts) -> Ends:
    is_named = "name" in graph.vs.attributes()
    names = graph.vs["name"] if is_named else range(graph.vcount())
    if is_named and (surplus := len(names) - len(set(names))):
        ((name, count),) = collections.Counter(names).most_common(1)
        finding = (
            f"{count} vertices of the graph have the name {name!r}, so an answer could not tell them apart;"
            ' give each a name of its own, or get their numbers after `del graph.vs["name"]`'
        )
        doubts.stop("vertices", finding, if_accepted="they stay apart, under the same name", count=surplus)
    return Ends(np.array(graph.get_edgelist(), np.int64).reshape(-1, 2), None, listed(names))


def _from_cells(
    cells: Array,
    masked: Optional[Array],
    options: Options,
    doubts: Doubts,
    call: Call,
    header: Sequence[str] = (),
    weights: Optional[Array] = None,
) -> Source:
    if options.get("bipartite") and "vertices" in options:
        raise VaneError("vertices= counts one range of ids, so it does not go with bipartite=True", USAGE)
    ends = ends_of(cells, masked, options, doubts, is_frame=bool(header))
    if ends.names.table is not None and "vertices" in options:
        raise VaneError("vertices= counts a range of integers, but these ends are not all integers", USAGE)
    if ends.numbers is not None and ends.ids.size and not options.get("bipartite"):
        _test_id_spaces(Ends(ends.numbers[ends.ids], ends.present, Names()), header, options, doubts, call)
    return _from_rows(ends, options, call.folder / "edges", header, weights)


def _test_id_spaces(numbers: Ends, header: Sequence[str], options: Options, doubts: Doubts, call: Call) -> None:
    """The program's test needs the numbers themselves, where it is to convert ids that only stand for them."""
    source = _from_rows(numbers, only(["accept"], options), call.folder / "numbers", header)
    given: Options = {**only(RESOURCES, options), **source.reading, "output": call.folder / "numbers.csr"}
    for warning in call.run("convert", source.paths(call), given, hear=None)["warnings"]:
        if warning["code"] == "id-spaces":
            doubts.warn(warning["code"], warning["message"], warning["count"])


def _from_rows(
    ends: Ends, options: Options, stem: Path, header: Sequence[str] = (), weights: Optional[Array] = None
) -> Source:
    ids, names = ends.ids, ends.names
    vertices = options.get("vertices") if names.table is None or options.get("bipartite") else len(names.table)
    if names.dtype is not None and vertices is not None:
        # The vertices without edges may not fit a narrow type.
        names = Names()
    arrays: dict[str, Any] = {"column_names": np.array(header, str)} if header else {}
    if vertices is not None and names.table is not None and ids.size and ids.min() > 0:
        # Where the first vertex has no edge, --vertices would warn that the ids may count from 1.
        arrays["num_nodes_list"], vertices = [vertices], None
    if weights is not None:
        arrays["weights"] = for_rows(weights, ends.present)
    if ends.present is not None:
        arrays["missing_id"], ids = _filled(ids, ends.present)
    # A plain array has no header, and of a square one the program could not tell that the rows are the edges.
    path = stem.with_suffix(".npz" if arrays or len(ids) == 2 else ".npy")
    if path.suffix == ".npz":
        np.savez(path, **arrays, edge_index=ids.T)
    else:
        np.save(path, ids)
    reading: dict[str, Option] = {**only((*COMMON_OPTIONS, "bipartite"), options), "vertices": vertices}
    reading["weight"] = None if weights is None else "weights"
    reading["skip_incomplete"] = ends.present is not None
    return Source([(str(path), LABEL if header else "the edges")], reading, names)


def _filled(known: Array, present: Array) -> tuple[Array, Array]:
    """An id that no end has, and the rows with that for each missing end."""
    missing = np.array([2**63 - 1], np.int64)
    while (known == missing).any():
        missing -= 1
    ids = np.full(present.shape, missing)
    ids[present] = known
    return missing, ids


def _refuse_layout(options: Options, but: Sequence[str] = ()) -> None:
    for name in LAYOUT_OPTIONS:
        if name in options and name not in but:
            raise VaneError(f"{name}= does not apply to this kind of graph; it says how to read a file", USAGE)
