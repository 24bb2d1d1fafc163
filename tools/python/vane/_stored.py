"""A converted graph, and the tables that the program exports from it."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np

from ._errors import USAGE, Unavailable, VaneError, warn
from ._graph_files import StoredNames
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
    is_users_file: bool = False

    @classmethod
    def converted(cls, path: Path, source: Source, resources: Options) -> "StoredGraph":
        rows = KeptFile.taken_from(Path(source.files[0][0])) if source.in_memory and source.has_rows else None
        return cls(KeptFile.taken_from(path), "the graph", source, rows, resources)

    @classmethod
    def of_file(cls, source: Source, resources: Options) -> "StoredGraph":
        path, label = source.files[0]
        return cls(KeptFile.of(Path(path)), label, replace(source, has_rows=False), None, resources, True)

    def path(self, call: Call) -> str:
        return call.labelled(self.file.reachable(call.folder / "graph.csr"), self.label)

    def stored_names(self) -> StoredNames:
        return StoredNames(self.file.content())

    def named(self, places: Array) -> Array:
        """The user's names of the vertices at these places."""
        stored = self.stored_names()
        if not stored.are_texts:
            return self.source.names.of(stored.numbers(places))
        shown = np.arange(stored.count) if places.size >= stored.count else np.unique(places)
        names = self.source.names.of_texts(stored.texts(shown), places.size)
        named: Array = names[places if len(shown) == stored.count else np.searchsorted(shown, places)]
        return named

    def rows_again(self, call: Call) -> list[str]:
        """The files of its table."""
        if self.rows is not None:
            return [call.labelled(self.rows.reachable(call.folder / "rows"), self.source.files[0][1])]
        if not self.source.has_rows:
            raise VaneError("this is for the rows of a table, and the graph came without any; see edges", USAGE)
        for path, label in self.source.files:
            if os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path):
                raise VaneError(f"{label}: this needs the rows again, and a pipe cannot be read twice", USAGE)
        return self.source.paths(call)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """It may be unpickled on another machine, or after the folder for its temporary files has gone."""
        resources = dict(state["resources"])
        if "scratch" in resources and not os.path.isdir(resources["scratch"]):
            del resources["scratch"]
        self.__dict__.update(state, resources=resources)


@dataclass(frozen=True)
class Exports:
    """Of a graph, and of the `result` of a question to it or its table of `cores`."""

    graph: StoredGraph
    result: Optional[KeptFile] = None
    cores: Optional[KeptFile] = None
    ignores_weights: bool = False

    def options(self) -> Options:
        return {**self.graph.resources, "ignore_weights": self.ignores_weights}

    def files(self, call: Call) -> list[str]:
        results = [] if self.result is None else [self.result.reachable(call.folder / "graph.result")]
        return [self.graph.path(call), *(call.labelled(path, "the result") for path in results)]

    def cores_file(self, call: Call) -> list[str]:
        """The ending tells the program that it has places for names."""
        if self.cores is None:
            return []
        (path := call.folder / "cores.places").write_bytes(self.cores.content())
        return [call.labelled(path, "the core numbers")]

    def verify(self) -> None:
        with new_call(self.graph.resources) as call:
            call.run("verify", self.files(call), {**self.options(), "cores": self.cores_file(call) or None})

    def names(self, kind: str, call: Optional[Call] = None, within: Option = None) -> Array:
        """A table that has only vertices."""
        return self.graph.named(self.table(kind, call, within))

    def numbered(self, kind: str, call: Optional[Call] = None) -> tuple[Array, Array]:
        return self.split(self.table(kind, call))

    def split(self, table: Array) -> tuple[Array, Array]:
        """The vertices of a table with a number for each, and these numbers."""
        return self.graph.named(table[:, 0]), table[:, 1].astype(np.int64)

    def matrix(self) -> Any:
        try:
            from scipy.sparse import load_npz
        except ImportError as failure:
            raise Unavailable("to_scipy() needs SciPy; install it", USAGE) from failure
        with new_call(self.graph.resources) as call:
            return load_npz(self.export("edges", call, {}, ".npz"))

    def table(self, kind: str, call: Optional[Call], within: Option = None) -> Array:
        """With the places of the vertices. It makes a call of its own if none is given."""
        if call is None:
            with new_call(self.graph.resources) as own:
                return self.table(kind, own, within)
        return array_in(self.export(kind, call, {"within": within}))

    def export(
        self,
        kind: str,
        call: Call,
        options: Options,
        suffix: str = ".places",
        rows: Sequence[str] = (),
        hear: Callable[[str], None] = warn,
    ) -> Path:
        output = call.folder / f"exported-{kind}{suffix}"
        given: Options = {**self.options(), **options, "as": kind, "output": output}
        call.run("export", self.files(call), given, hear, more=[f"--rows={path}" for path in rows])
        return output


def array_in(path: Path) -> Array:
    """For the program's arrays only. NumPy's own reader of headers would be a tenth of a small graph's time."""
    with path.open("rb", buffering=0) as file:
        header = file.read(int.from_bytes(file.read(10)[8:], "little")).decode()
        kind, shape = re.findall(r"'descr': '(.*?)'.*\((.*)\)", header)[0]
        return np.fromfile(file, kind).reshape([int(size) for size in re.findall(r"\d+", shape)])
