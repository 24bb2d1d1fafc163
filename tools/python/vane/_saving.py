"""Saves a graph file under the user's own names."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import IO, USAGE, VaneError
from ._program import Call, new_call
from ._stored import Exports, StoredGraph

ROWS_AT_ONCE = 1 << 16


def save(graph: StoredGraph, path: str) -> None:
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        raise VaneError(f"{path}: cannot write: it is not a regular file", IO)
    # The call's folder lies beside the target, so that a rename finishes the file.
    with new_call({**graph.resources, "scratch": os.path.dirname(target)}) as call:
        copy = call.folder / "saved.csr"
        names = graph.source.names
        if names.table is None and names.dtype != np.uint64:
            graph.file.copy_to(copy)
        else:
            _convert_with_names(graph, copy, call)
        with copy.open("rb") as written:
            os.fsync(written.fileno())
        copy.replace(target)


def _convert_with_names(graph: StoredGraph, copy: Path, call: Call) -> None:
    """The stored graph has only the numbers that stand for the names. Vane's own edge list is read without guesses."""
    vertices, edges = (Exports(graph).table(kind, call) for kind in ["vertices", "edgelist"])
    spelled = np.array([_quoted(name) for name in graph.source.names.of(vertices)], object)
    if len(set(spelled)) < len(spelled) or '""' in spelled:
        raise VaneError("a graph file names its vertices by text, but some names are empty or alike as text", USAGE)
    text = call.folder / "named.txt"
    with text.open("w", encoding="utf-8", errors="surrogateescape", newline="") as file:
        file.write(f"# Vane edge list: {len(vertices)} vertices, {len(edges)} edges\n")
        for place in np.flatnonzero(~np.isin(vertices, edges)):
            file.write(f"# vertex\t{spelled[place]}\n")
        for rows in np.array_split(edges, len(edges) // ROWS_AT_ONCE + 1):
            file.writelines(f"{one}\t{other}\n" for one, other in spelled[np.searchsorted(vertices, rows)].tolist())
    options = {**graph.resources, "multigraph": graph.source.reading.get("multigraph"), "output": copy}
    call.run("convert", [call.labelled(text, "the names")], options)


def _quoted(name: Any) -> str:
    if isinstance(name, (float, np.floating)) and float(name).is_integer():
        name = int(name)
    return '"' + str(name).replace('"', '""') + '"'
