"""A converted graph, and the tables that the program exports from it."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._errors import USAGE, Unavailable
from ._inputs import Source
from ._kept import KeptFile
from ._names import Array
from ._program import Call, Option, Options, new_call


@dataclass(frozen=True)
class StoredGraph:
    """`rows` is what was converted, for a graph in memory. `resources` are the options that every command takes."""

    file: KeptFile
    label: str
    source: Source
    rows: Optional[KeptFile]
    resources: Options

    @classmethod
    def converted(cls, path: Path, source: Source, resources: Options) -> "StoredGraph":
        rows = KeptFile.taken_from(Path(source.files[0][0])) if source.in_memory and source.has_rows else None
        return cls(KeptFile.taken_from(path), "the graph", source, rows, resources)

    @classmethod
    def of_file(cls, source: Source, resources: Options) -> "StoredGraph":
        """For a graph file of the user's."""
        path, label = source.files[0]
        return cls(KeptFile.of(Path(path)), label, replace(source, has_rows=False), None, resources)

    def path(self, call: Call) -> str:
        return call.labelled(self.file.reachable(call.folder / "graph.csr"), self.label)


@dataclass(frozen=True)
class Exports:
    """Of a graph, and of the `result` of a question to it."""

    graph: StoredGraph
    result: Optional[KeptFile] = None

    def names(self, kind: str, call: Optional[Call] = None, within: Option = None) -> Array:
        """A table that has only vertices."""
        return self.graph.source.names.of(self.table(kind, call, within))

    def numbered(self, kind: str, call: Optional[Call] = None) -> tuple[Array, Array]:
        return self.split(self.table(kind, call))

    def split(self, table: Array) -> tuple[Array, Array]:
        """The vertices of a table with a number for each, and these numbers."""
        return self.graph.source.names.of(table[:, 0]), table[:, 1].astype(np.int64)

    def matrix(self) -> Any:
        try:
            from scipy.sparse import load_npz
        except ImportError as failure:
            raise Unavailable("to_scipy() needs SciPy; install it", USAGE) from failure
        with new_call(self.graph.resources) as call:
            return load_npz(self._export("edges", call, {}, ".npz"))

    def tails(self, are_numbers: bool) -> Array:
        """`are_numbers` tells whether the names of the vertices are."""
        source = self.graph.source
        with new_call(self.graph.resources) as call:
            options: Options = {**source.reading, "strict": None}
            if source.in_memory or not options.get("skip_incomplete"):
                tails = source.names.of(load(self._export("tails", call, options)))
                return tails if source.complete is None else _spread(tails, source.complete)
            # An array of numbers has no null for a skipped row, but text has an empty line.
            path = self._export("tails", call, options, ".txt" if are_numbers else ".npy")
            cells = np.array(path.read_bytes().splitlines(), "S") if are_numbers else load(path)
            complete = np.char.str_len(cells) > 0
            tails = cells[complete].astype(np.int64) if are_numbers else cells[complete]
            return tails if complete.all() else _spread(tails, complete)

    def table(self, kind: str, call: Optional[Call], within: Option = None) -> Array:
        """With the ids that the program has. It makes a call of its own if none is given."""
        if call is None:
            with new_call(self.graph.resources) as own:
                return self.table(kind, own, within)
        return load(self._export(kind, call, {"within": within}))

    def _export(self, kind: str, call: Call, options: Options, suffix: str = ".npy") -> Path:
        files = [self.graph.path(call)]
        if self.result is not None:
            files.append(call.labelled(self.result.reachable(call.folder / "graph.result"), "the result"))
        rows = [f"--rows={path}" for path in self._rows(call)] if kind == "tails" else []
        output = call.folder / f"exported-{kind}{suffix}"
        # What there was to say about the rows was said when they were converted.
        given: Options = {**self.graph.resources, **options, "as": kind, "output": output}
        call.run("export", files, given, warns=not rows, more=rows)
        return output

    def _rows(self, call: Call) -> list[str]:
        source = self.graph.source
        if self.graph.rows is not None:
            return [call.labelled(self.graph.rows.reachable(call.folder / "rows"), source.files[0][1])]
        if not source.has_rows:
            raise Unavailable("tails are for the rows of a table, and this graph came without any; see edges", USAGE)
        for path, label in source.files:
            if os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path):
                raise Unavailable(f"{label}: tails need the rows again, and a pipe cannot be read twice", USAGE)
        return source.paths(call)


def load(path: Path) -> Array:
    """For the program's arrays only. NumPy's own reader of headers would be a tenth of a small graph's time."""
    with path.open("rb", buffering=0) as file:
        header = file.read(int.from_bytes(file.read(10)[8:], "little")).decode()
        kind, shape = re.findall(r"'descr': '(.*?)'.*\((.*)\)", header)[0]
        return np.fromfile(file, kind).reshape([int(size) for size in re.findall(r"\d+", shape)])


def _spread(tails: Array, complete: Array) -> Array:
    """With None for each skipped row."""
    all_rows = np.full(len(complete), None, object)
    all_rows[complete] = tails
    return all_rows
