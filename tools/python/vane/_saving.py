"""Saves a graph file under the user's own names."""

import os
import stat
from pathlib import Path

import numpy as np

from ._errors import IO, USAGE, VaneError, as_vane_errors
from ._graph_files import has_magic_word
from ._program import Call, new_call
from ._stored import Exports, StoredGraph

ROWS_AT_ONCE = 1 << 16


def save(graph: StoredGraph, path: str) -> None:
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        raise VaneError(f"{path}: cannot write: it is not a regular file", IO)
    with as_vane_errors(f"tell what {path} holds"):
        if os.path.exists(target) and os.path.getsize(target) and not has_magic_word(target):
            raise VaneError(
                f"{path}: a graph would replace this file of another kind; choose another name, or delete it", USAGE
            )
    # The call's folder lies beside the target, so that a rename finishes the file.
    with new_call({**graph.resources, "scratch": os.path.dirname(target)}) as call:
        copy = call.folder / "saved.csr"
        names = graph.source.names
        if names.table is None and names.dtype != np.uint64:
            graph.file.copy_to(copy)
        else:
            _convert_with_names(graph, copy, call)
        copy.chmod(_mode_of_new_files(call.folder))
        with copy.open("rb") as written:
            os.fsync(written.fileno())
        copy.replace(target)


def _mode_of_new_files(folder: Path) -> int:
    """The JVM has the umask of its start. Asking for this process's would change it for a moment, for all threads."""
    probe = folder / "mode"
    probe.touch()
    return stat.S_IMODE(probe.stat().st_mode)


def _convert_with_names(graph: StoredGraph, copy: Path, call: Call) -> None:
    """The stored graph has only the numbers that stand for the names. Vane's own edge list is read without guesses."""
    vertices, edges = (Exports(graph).table(kind, call) for kind in ["vertices", "edgelist"])
    spelled = np.array([_quoted(name) for name in graph.source.names.texts_of(vertices)], object)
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


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
