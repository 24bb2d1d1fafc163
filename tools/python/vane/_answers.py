"""The three questions, and their answers."""

import contextlib
import os
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._errors import IO, USAGE, VaneError
from ._inputs import Source, source_of
from ._names import Array
from ._program import Option, Report, run

RESOURCES = ("threads", "memory", "scratch")
OWN_OPTIONS = ("output", "json", "quiet", "help")


@dataclass(frozen=True, eq=False)
class Orientation:
    """A direction for every edge. The `witness` has so many edges inside that no orientation beats `lower_bound`."""

    max_out_degree: int
    lower_bound: int
    witness: Array = field(repr=False)
    report: Report = field(repr=False)
    _edges: Optional[Array] = field(repr=False)
    _layers: Optional[tuple[Array, Array]] = field(default=None, repr=False)

    @property
    def edges(self) -> Array:
        """An (m, 2) array of tail and head."""
        if self._edges is None:
            raise AttributeError("the edges were not fetched, because of edges=False")
        return self._edges

    @property
    def vertices(self) -> Array:
        """All vertices, in the order of `layers`."""
        return self._layer_table()[0]

    @property
    def layers(self) -> Array:
        """Each vertex's layer. It has that many out-edges, or one less."""
        return self._layer_table()[1]

    def _layer_table(self) -> tuple[Array, Array]:
        if self._layers is None:
            raise AttributeError("the layers were not found; pass balanced=True")
        return self._layers


@dataclass(frozen=True, eq=False)
class Densest:
    """The largest set of vertices with the most edges per vertex."""

    density: Fraction
    vertices: Array = field(repr=False)
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class Cores:
    """The vertices in a degeneracy order, and the core number of each."""

    degeneracy: int
    vertices: Array = field(repr=False)
    core_numbers: Array = field(repr=False)
    report: Report = field(repr=False)


def orient(graph: Any, *, edges: bool = True, **options: Option) -> Orientation:
    """Directs every edge so that the largest out-degree is as small as possible.

    With `edges=False` the directions, 16 bytes an edge, are not brought into memory. With `balanced=True` every
    vertex is levelled, not only the fullest, and the answer has `layers`.
    """
    with _workspace(graph, options) as work:
        report = work.solve("orient", "result.orient")
        arcs = work.export("edges", report) if edges else None
        witness = work.export("witness", report)
        layers = work.numbered(work.table("layers", report)) if report["balanced"] else None
    return Orientation(report["max_out_degree"], report["lower_bound"], witness, _lasting(report), arcs, layers)


def densest(graph: Any, **options: Option) -> Densest:
    """Finds the densest subgraph, exactly."""
    with _workspace(graph, options) as work:
        report = work.solve("densest", "result.densest")
        vertices = work.export("witness", report)
    return Densest(Fraction(report["density_numerator"], report["density_denominator"]), vertices, _lasting(report))


def cores(graph: Any, **options: Option) -> Cores:
    """Finds the core number of every vertex."""
    with _workspace(graph, options) as work:
        report = work.solve("cores", "cores.npy")
        table = np.load(work.output)
    return Cores(report["degeneracy"], *work.numbered(table), report)


@dataclass
class _Work:
    source: Source
    folder: Path
    output: Path = Path()

    def solve(self, command: str, output_name: str) -> Report:
        self.output = self.folder / output_name
        report = run(command, self.source.files, {**self.source.options, "output": self.output}, self.source.label)
        if self.source.columns:
            report.update(columns=list(self.source.columns), warnings=[*self.source.warnings, *report["warnings"]])
        return report

    def export(self, kind: str, report: Report) -> Array:
        return self.source.names.of(self.table(kind, report))

    def numbered(self, table: Array) -> tuple[Array, Array]:
        """The vertices of a table with a number for each, and these numbers."""
        return self.source.names.of(table[:, 0]), table[:, 1].astype(np.int64)

    def table(self, kind: str, report: Report) -> Array:
        graph = str(self.output.with_suffix(".csr")) if "graph_file" in report else self.source.files[0]
        table = self.folder / "table.npy"
        resources = {name: self.source.options.get(name) for name in RESOURCES}
        run("export", [graph, str(self.output)], {**resources, "as": kind, "output": table})
        loaded: Array = np.load(table)
        return loaded


@contextlib.contextmanager
def _workspace(graph: Any, options: Mapping[str, Option]) -> Iterator[_Work]:
    for name in filter(options.__contains__, OWN_OPTIONS):
        raise VaneError(f"{name}= is only for the command line", USAGE)
    scratch = options.get("scratch")
    parent = os.fspath(scratch) if isinstance(scratch, (str, os.PathLike)) else None
    with contextlib.ExitStack() as stack:
        try:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="vane-", dir=parent)))
            source = source_of(graph, options, folder)
        except OSError as failure:
            raise VaneError(
                f"{parent or tempfile.gettempdir()}: cannot use for temporary files: {failure}", IO
            ) from None
        yield _Work(source, folder)


def _lasting(report: Report) -> Report:
    return {key: value for key, value in report.items() if key != "graph_file"}
