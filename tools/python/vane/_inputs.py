"""Turns each kind of graph into files for the program. Optional libraries are never imported."""

import itertools
import os
import sys
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import BAD_INPUT, USAGE, VaneError, warn
from ._frames import LABEL, end_columns
from ._names import Array, Names, encode, number, require_exact
from ._program import Option, Report

FILE_OPTIONS = (
    "format member encoding columns delimiter header_rows vertices drop_zeros bipartite skip_incomplete marked_ids"
).split()


@dataclass(frozen=True)
class Source:
    files: list[str]
    options: dict[str, Option]
    names: Names = Names()
    label: str = ""
    # The columns of a data frame that were taken, from 1, and the warnings about that.
    columns: Sequence[int] = ()
    warnings: Sequence[Report] = ()


def source_of(graph: Any, options: Mapping[str, Option], folder: Path) -> Source:
    left: dict[str, Option] = {
        name: value for name, value in options.items() if value is not None and value is not False
    }
    shards = graph if isinstance(graph, (list, tuple)) and graph else [graph]
    if all(isinstance(shard, (str, bytes, os.PathLike)) for shard in shards):
        return Source([os.fsdecode(shard) for shard in shards], left)
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(graph, networkx.Graph):
        ids, names = number(graph, itertools.chain.from_iterable(graph.edges()))
        return _from_ids(ids.reshape(-1, 2), names, left, folder)
    if sparse and sparse.issparse(graph):
        return _from_matrix(graph, left, folder)
    if hasattr(graph, "columns"):
        return _from_frame(graph, left, folder)
    return _from_ids(*encode(_ends_of(graph)), left, folder)


def _from_frame(frame: Any, options: dict[str, Option], folder: Path) -> Source:
    labels = list(frame.columns)
    given: Any = options.pop("columns", None)
    chosen, warnings = end_columns(frame, folder) if given is None else (given, [])
    chosen = chosen.split(",") if isinstance(chosen, str) else list(chosen)
    if len(chosen) != 2 or chosen[0] == chosen[1] or any(labels.count(label) != 1 for label in chosen):
        raise VaneError(f"the ends need two different columns of {labels}, but got {chosen}; see columns=", USAGE)
    for warning in warnings:
        if options.get("strict"):
            raise VaneError(f"{warning['message']} (refused by --strict: {warning['code']})", BAD_INPUT)
        warn(warning["message"])
    source = _from_ids(*encode(_ends_of_frame(frame, chosen)), options, folder, [str(label) for label in chosen])
    return replace(source, label=LABEL, columns=[labels.index(label) + 1 for label in chosen], warnings=warnings)


def _from_ids(ids: Array, names: Names, options: dict[str, Option], folder: Path, header: Sequence[str] = ()) -> Source:
    vertices = options.pop("vertices", None) if names.table is None else len(names.table)
    _refuse_file_options(options)
    if names.dtype is not None and vertices is not None:
        # The vertices without edges may not fit a narrow type.
        names = Names()
    path = folder / "edges.npy"
    if len(ids) == 2 or header:
        # A plain array has no header, and of a square one the program could not tell that the rows are the edges.
        path = path.with_suffix(".npz")
        np.savez(path, column_names=np.array(header, str), edge_index=ids.T)
    else:
        np.save(path, ids)
    return Source([str(path)], {**options, "vertices": vertices}, names, "the edges")


def _from_matrix(matrix: Any, options: dict[str, Option], folder: Path) -> Source:
    if len(matrix.shape) != 2:
        raise VaneError(f"a sparse matrix needs two dimensions, but this has the shape {matrix.shape}", BAD_INPUT)
    # The zeros that fill the blocks of BSR are nobody's entries.
    drop_zeros = bool(options.pop("drop_zeros", False)) or matrix.format == "bsr"
    _refuse_file_options({name: value for name, value in options.items() if name != "bipartite"})
    # Compressed rows are smaller, but making them would add up the entries that a multigraph keeps apart.
    entries = matrix.tocoo(copy=drop_zeros) if options.get("multigraph") else matrix.tocsr(copy=drop_zeros)
    if drop_zeros:
        entries.eliminate_zeros()
    path = folder / "matrix.npz"
    if entries.format == "coo":
        np.savez(path, row=entries.row, col=entries.col, shape=entries.shape, format="coo")
    else:
        np.savez(path, indices=entries.indices[: entries.nnz], indptr=entries.indptr, shape=entries.shape, format="csr")
    return Source([str(path)], options, label="the matrix")


def _refuse_file_options(options: Mapping[str, Option]) -> None:
    for name in filter(options.__contains__, FILE_OPTIONS):
        raise VaneError(f"{name}= does not apply to this kind of graph; it says how to read a file", USAGE)


def _ends_of(graph: Any) -> Array:
    if isinstance(graph, (list, tuple, Set)):
        if not all(issubclass(kind, (list, tuple, np.ndarray)) for kind in set(map(type, graph))):
            raise VaneError("a list must hold only paths, or only pairs", BAD_INPUT)
        if not set(map(len, graph)) <= {2}:
            raise VaneError("each edge of a list must be a pair", BAD_INPUT)
        # NumPy would turn a number beside a text into a text, and a tuple into a dimension.
        return np.fromiter(itertools.chain.from_iterable(graph), object).reshape(-1, 2)
    if not hasattr(graph, "__array__"):
        kinds = "a path, an (m, 2) array, a sparse matrix, a DataFrame or a NetworkX graph"
        raise VaneError(f"a graph is {kinds}, not {type(graph).__name__}", USAGE)
    if isinstance(graph, np.ma.MaskedArray) and np.any(graph.mask):
        raise VaneError("an edge has a masked end, which names no vertex; drop such rows first", BAD_INPUT)
    ends = np.asarray(graph)
    if ends.ndim != 2 or 2 not in ends.shape:
        raise VaneError(f"the array has the shape {ends.shape}, but edges have the shape (m, 2) or (2, m)", BAD_INPUT)
    return ends if ends.shape[1] == 2 else ends.T


def _ends_of_frame(frame: Any, chosen: Sequence[Any]) -> Array:
    first, second = (np.asarray(frame[label]) for label in chosen)
    if first.dtype.kind == second.dtype.kind:
        return np.stack([first, second], axis=1)
    for column, other in [(first, second), (second, first)]:
        require_exact(column)
        if column.dtype.kind in "iu" and other.dtype.kind in "OU":
            texts = {name for name in other.tolist() if isinstance(name, str)}
            if texts and not texts.isdisjoint(map(str, np.unique(column))):
                warn(f"of the columns {chosen}, one has numbers and one has the same as text, which are other vertices")
    # A common type could change a name: 64-bit integers beside floats or unsigned ones would become floats.
    return np.stack([first.astype(object), second.astype(object)], axis=1)
