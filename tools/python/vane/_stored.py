"""A converted graph, and the tables that the program exports from it."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np

from ._errors import USAGE, Unavailable, warn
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

    def __setstate__(self, state: dict[str, Any]) -> None:
        """It may be unpickled on another machine, or after the folder for its temporary files has gone."""
        resources = dict(state["resources"])
        if "scratch" in resources and not os.path.isdir(resources["scratch"]):
            del resources["scratch"]
        self.__dict__.update(state, resources=resources)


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
            return load_npz(self.export("edges", call, {}, ".npz"))

    def table(self, kind: str, call: Optional[Call], within: Option = None) -> Array:
        """With the ids that the program has. It makes a call of its own if none is given."""
        if call is None:
            with new_call(self.graph.resources) as own:
                return self.table(kind, own, within)
        return load(self.export(kind, call, {"within": within}))

    def export(
        self,
        kind: str,
        call: Call,
        options: Options,
        suffix: str = ".npy",
        rows: Sequence[str] = (),
        hear: Callable[[str], None] = warn,
    ) -> Path:
        files = [self.graph.path(call)]
        if self.result is not None:
            files.append(call.labelled(self.result.reachable(call.folder / "graph.result"), "the result"))
        output = call.folder / f"exported-{kind}{suffix}"
        given: Options = {**self.graph.resources, **options, "as": kind, "output": output}
        call.run("export", files, given, hear, more=[f"--rows={path}" for path in rows])
        return output


def load(path: Path) -> Array:
    """For the program's arrays only. NumPy's own reader of headers would be a tenth of a small graph's time."""
    with path.open("rb", buffering=0) as file:
        header = file.read(int.from_bytes(file.read(10)[8:], "little")).decode()
        kind, shape = re.findall(r"'descr': '(.*?)'.*\((.*)\)", header)[0]
        return np.fromfile(file, kind).reshape([int(size) for size in re.findall(r"\d+", shape)])
