"""Saves and loads files under the user's own names, for which the stored graph may have only numbers."""

import os
import re
from pathlib import Path
from typing import Optional, Union

import numpy as np

from ._errors import USAGE, VaneError
from ._names import as_objects, text_of
from ._program import Call, Report, absolute, new_call
from ._stored import Exports, StoredGraph

FileName = Union[str, bytes, "os.PathLike[str]"]
# What the program reads as a name.
NAME = re.compile(r"[^\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]+")
MOST_NAME_BYTES = 1 << 15
NUMBER = re.compile(r"0|-?[1-9][0-9]{0,18}")


def save(exports: Exports, path: FileName) -> None:
    """Saves the answer, or without one the graph."""
    graph = exports.graph
    with new_call(graph.resources) as call:
        keeps_graph = exports.result is not None and not graph.is_users_file
        options = {"names": _names_file(graph, call), "keep_graph": keeps_graph, "output": _given(path, call)}
        call.run("carry", [*exports.files(call), *exports.cores_file(call)], {**exports.options(), **options})


def load(graph: StoredGraph, path: FileName, output: Path, ignores_weights: bool, call: Call) -> Report:
    """Makes the output the same answer for the stored graph."""
    options = {"names": _names_file(graph, call), "back": True, "ignore_weights": ignores_weights, "output": output}
    return call.run("carry", [graph.path(call), _given(path, call)], {**graph.resources, **options})


def _given(path: FileName, call: Call) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise VaneError(f"{path!r} is no file name", USAGE)
    return call.labelled(absolute(path), os.fsdecode(path))


def _names_file(graph: StoredGraph, call: Call) -> Optional[Path]:
    """None if the stored graph has the names itself."""
    if graph.source.names.table is None and graph.source.names.dtype != np.uint64:
        return None
    texts = list(map(text_of, as_objects(graph.named(np.arange(graph.stored_names().count)))))
    encoded = [text.encode() for text in texts if NAME.fullmatch(text)]
    if len(set(encoded)) < len(texts) or max(map(len, encoded), default=0) > MOST_NAME_BYTES:
        finding = "some names are alike as text, empty, longer than 32 KiB or have control characters"
        raise VaneError(f"a graph file names its vertices by text, but {finding}", USAGE)
    path = call.folder / "names"
    if all(NUMBER.fullmatch(text) and -(2**63) <= int(text) < 2**63 for text in texts):
        path.write_bytes(np.array(list(map(int, texts)), "<i8").tobytes())
    else:
        path.write_bytes(np.cumsum([0, *map(len, encoded)], dtype="<i8").tobytes() + b"".join(encoded))
    return path
