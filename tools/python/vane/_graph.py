"""A graph that is converted once, and the three questions."""

import contextlib
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional, Union

from ._answers import Cores, Densest, Orientation
from ._doubts import codes_of
from ._errors import USAGE, VaneError, warn
from ._inputs import READING_OPTIONS, is_converted, is_in_memory, source_of
from ._kept import KeptFile
from ._program import RESOURCES, Call, Option, Options, Report, new_call, only
from ._reading import read_and_run
from ._saving import save
from ._stored import Exports, StoredGraph, load
from ._tails import Tails

OWN_OPTIONS = ("output", "json", "quiet", "help", "keep_graph")
CONVERTING_OPTIONS = ("checkpoint", "checkpoint_every", "time_limit", "trace")
# What a command that reads text adds to its report.
READING_KEYS = ("loops_dropped", "repeats_merged", "read_as", "format", "columns", "first_edge", "warnings")


@dataclass(frozen=True)
class _Solved:
    call: Call
    report: Report
    graph: StoredGraph
    output: Path

    def exports(self) -> Exports:
        return Exports(self.graph, KeptFile.taken_from(self.output))


class Graph:
    """Converts `source` once, for any number of questions.

    It takes the reading options, and `threads`, `memory`, `scratch` and `progress` as defaults for its questions.
    `checkpoint`, `checkpoint_every`, `time_limit` and `trace` are for the conversion alone.
    `report` is that of the conversion. Its files are freed when it is closed or collected, and no answer needs them.
    """

    def __init__(self, source: Any, **options: Option) -> None:
        given = _given(options)
        for name in given.keys() - {*READING_OPTIONS, *RESOURCES, *CONVERTING_OPTIONS}:
            raise VaneError(f"{name}= is no option for reading a graph; those of a question go to its method", USAGE)
        if "checkpoint" in given and is_in_memory(source):
            raise VaneError("checkpoint= needs a file to read again; save the edges as one, or leave it out", USAGE)
        resources = only(RESOURCES, given)
        with new_call(given) as call:
            if is_converted(source):
                read = source_of(source, given, call)
                self.report: Report = read.completed({})
                for warning in read.warnings:
                    warn(warning["message"])
                stored = StoredGraph.of_file(read, resources)
            else:
                output = call.folder / "graph.csr"
                read, self.report = read_and_run(source, "convert", {**given, "output": output}, call)
                stored = StoredGraph.converted(output, read, resources)
        self._stored: Optional[StoredGraph] = stored

    def orient(self, *, edges: bool = True, **options: Option) -> Orientation:
        """As `vane.orient`."""
        with self._solve("orient", options) as solved:
            return _orientation(solved, edges)

    def densest(self, **options: Option) -> Densest:
        """As `vane.densest`."""
        with self._solve("densest", options) as solved:
            return _densest(solved)

    def cores(self, **options: Option) -> Cores:
        """As `vane.cores`."""
        with self._solve("cores", options) as solved:
            return _cores(solved)

    def save(self, path: "Union[str, os.PathLike[str]]") -> None:
        """Writes a graph file, whole or not at all. Names that are no whole numbers are saved as text.

        It replaces only a graph file or an empty one.
        """
        stored = self._open()
        if not isinstance(path, (str, bytes, os.PathLike)) or "\0" in os.fsdecode(path):
            raise VaneError(f"{path!r} is no file name", USAGE)
        save(stored, os.fsdecode(path))

    def close(self) -> None:
        self._stored = None

    def __enter__(self) -> "Graph":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        if self._stored is None:
            return "Graph(closed)"
        if "vertices" not in self.report:
            return f"Graph({self._stored.label!r})"
        return f"Graph(vertices={self.report['vertices']}, edges={self.report['edges']})"

    def _open(self) -> StoredGraph:
        if self._stored is None:
            raise VaneError("the graph is closed", USAGE)
        return self._stored

    @contextlib.contextmanager
    def _solve(self, command: str, options: Options) -> Iterator[_Solved]:
        stored = self._open()
        given = {**stored.resources, **_given(options)}
        for name in filter(given.__contains__, READING_OPTIONS):
            raise VaneError(f"{name}= says how to read a graph, so it goes to vane.Graph", USAGE)
        with new_call(given) as call:
            output = _output_of(command, call)
            report = call.run(command, [stored.path(call)], {**given, "output": output})
            report.update(only(READING_KEYS, self.report))
            yield _Solved(call, report, replace(stored, resources=only(RESOURCES, given)), output)


def orient(graph: Any, *, edges: bool = True, **options: Option) -> Orientation:
    """Directs every edge so that the largest out-degree is as small as possible.

    With `edges=False` the directions, 16 bytes an edge, are not brought into memory. With `balanced=True` every
    vertex is levelled, not only the fullest, and the answer has `layers`.
    """
    with _solve_once("orient", graph, options) as solved:
        return _orientation(solved, edges)


def densest(graph: Any, **options: Option) -> Densest:
    """Finds the densest subgraph, exactly."""
    with _solve_once("densest", graph, options) as solved:
        return _densest(solved)


def cores(graph: Any, **options: Option) -> Cores:
    """Finds the core number of every vertex."""
    with _solve_once("cores", graph, options) as solved:
        return _cores(solved)


def _solve_once(command: str, graph: Any, options: Options) -> "contextlib.AbstractContextManager[_Solved]":
    return graph._solve(command, options) if isinstance(graph, Graph) else _convert_and_solve(command, graph, options)


@contextlib.contextmanager
def _convert_and_solve(command: str, graph: Any, options: Options) -> Iterator[_Solved]:
    """One command does both, so that a time limit covers both."""
    given = _given(options)
    resources = only(RESOURCES, given)
    with new_call(given) as call:
        output = _output_of(command, call)
        read, report = read_and_run(graph, command, {**given, "output": output, "keep_graph": command == "cores"}, call)
        if report.pop("graph_file", None):
            stored = StoredGraph.converted(output.with_suffix(".csr"), read, resources)
        else:
            stored = StoredGraph.of_file(read, resources)
        yield _Solved(call, report, stored, output)


def _orientation(solved: _Solved, with_edges: bool) -> Orientation:
    exports, call, report = solved.exports(), solved.call, solved.report
    arcs = exports.names("edges", call) if with_edges else None
    layers = exports.numbered("layers", call) if report["balanced"] else None
    witness = exports.names("witness", call)
    tails = Tails(exports, are_numbers=witness.dtype.kind == "i")
    return Orientation(report["max_out_degree"], report["lower_bound"], witness, report, arcs, layers, exports, tails)


def _densest(solved: _Solved) -> Densest:
    exports, report = solved.exports(), solved.report
    density = Fraction(report["density_numerator"], report["density_denominator"])
    return Densest(density, exports.names("witness", solved.call), report, exports)


def _cores(solved: _Solved) -> Cores:
    exports = Exports(solved.graph)
    return Cores(solved.report["degeneracy"], *exports.split(load(solved.output)), solved.report, exports)


def _output_of(command: str, call: Call) -> Path:
    return call.folder / ("graph.npy" if command == "cores" else "graph.result")


def _given(options: Options) -> dict[str, Option]:
    for name in filter(options.__contains__, OWN_OPTIONS):
        raise VaneError(f"{name}= is only for the command line", USAGE)
    given = {name: value for name, value in options.items() if value is not None}
    if "accept" in given:
        given["accept"] = codes_of(given["accept"]) or False
    return {name: value for name, value in given.items() if value is not False or name == "progress"}
