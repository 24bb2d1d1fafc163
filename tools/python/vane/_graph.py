"""A graph that is converted once, and the three questions."""

from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Optional, TypeVar, Union

from ._answers import Cores, Densest, Orientation
from ._doubts import codes_of
from ._errors import USAGE, VaneError
from ._inputs import READING_OPTIONS, is_converted, is_in_memory
from ._kept import KeptFile
from ._program import RESOURCES, Call, Option, Options, Report, new_call, only
from ._reading import read_and_run
from ._saving import FileName, load, save
from ._stored import Exports, StoredGraph, array_in
from ._tails import Tails

OWN_OPTIONS = ("output", "json", "quiet", "help", "keep_graph", "name_sides")
CONVERTING_OPTIONS = ("checkpoint", "checkpoint_every", "time_limit", "trace")
# What a command that reads text adds to its report.
READING_KEYS = ("loops_dropped", "repeats_merged", "read_as", "format", "columns", "first_edge", "warnings")
WEIGHT_KEYS = ("weight_unit", "weights_rounded")

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class _Solved:
    call: Call
    report: Report
    graph: StoredGraph
    output: Path
    ignores_weights: bool

    def exports(self) -> Exports:
        return Exports(self.graph, KeptFile.taken_from(self.output), ignores_weights=self.ignores_weights)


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
                read, report = read_and_run(source, "carry", only((*READING_OPTIONS, *RESOURCES), given), call)
                stored = StoredGraph.of_file(read, resources)
            else:
                output = call.folder / "graph.csr"
                read, report = read_and_run(source, "convert", {**given, "output": output}, call)
                stored = StoredGraph.converted(output, read, resources)
        self.report: Report = report
        self._stored: Optional[StoredGraph] = stored

    def orient(self, *, edges: bool = True, **options: Option) -> Orientation:
        """As `vane.orient`."""
        return self._ask("orient", options, lambda solved: _orientation(solved, edges))

    def densest(self, **options: Option) -> Densest:
        """As `vane.densest`."""
        return self._ask("densest", options, _densest)

    def cores(self, **options: Option) -> Cores:
        """As `vane.cores`."""
        return self._ask("cores", options, _cores)

    def load(
        self, path: FileName, *, edges: bool = True, ignore_weights: bool = False
    ) -> Union[Orientation, Densest, Cores]:
        """Reads an answer for this graph that a command or `save` has written. It is believed until its `verify`."""
        stored = self._open()
        with new_call(stored.resources) as call:
            output = _output_in(call)
            solved = _Solved(call, load(stored, path, output, ignore_weights, call), stored, output, ignore_weights)
            if "max_out_degree" in solved.report:
                return _orientation(solved, edges)
            return _cores(solved) if "degeneracy" in solved.report else _densest(solved)

    def save(self, path: FileName) -> None:
        """Writes a graph file, whole or not at all. Names that are no whole numbers are saved as text.

        It replaces only a graph file or an empty one.
        """
        save(Exports(self._open()), path)

    def close(self) -> None:
        self._stored = None

    def __enter__(self) -> "Graph":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        if self._stored is None:
            return "Graph(closed)"
        return f"Graph(vertices={self.report['vertices']}, edges={self.report['edges']})"

    def _open(self) -> StoredGraph:
        if self._stored is None:
            raise VaneError("the graph is closed", USAGE)
        return self._stored

    def _ask(self, command: str, options: Options, answer_of: Callable[[_Solved], Answer]) -> Answer:
        stored = self._open()
        given = {**stored.resources, **_given(options)}
        for name in filter(given.__contains__, READING_OPTIONS):
            raise VaneError(f"{name}= says how to read a graph, so it goes to vane.Graph", USAGE)
        with new_call(given) as call:
            output = _output_in(call)
            report = call.run(command, [stored.path(call)], {**given, "output": output})
            report.update(only((*READING_KEYS, *WEIGHT_KEYS), self.report))
            stored = replace(stored, resources=only(RESOURCES, given))
            return answer_of(_Solved(call, report, stored, output, "ignore_weights" in given))


def orient(graph: Any, *, edges: bool = True, **options: Option) -> Orientation:
    """Directs every edge so that the largest out-degree is as small as possible.

    With `edges=False` the directions, 16 bytes an edge, are not brought into memory. With `balanced=True` every
    vertex is levelled, not only the fullest, and the answer has `layers`.
    """
    return _ask("orient", graph, options, lambda solved: _orientation(solved, edges))


def densest(graph: Any, **options: Option) -> Densest:
    """Finds the densest subgraph, exactly. With `blocks=k`, the answer has up to so many `blocks`."""
    return _ask("densest", graph, options, _densest)


def cores(graph: Any, **options: Option) -> Cores:
    """Finds the core number of every vertex."""
    return _ask("cores", graph, options, _cores)


def _ask(command: str, graph: Any, options: Options, answer_of: Callable[[_Solved], Answer]) -> Answer:
    if isinstance(graph, Graph):
        return graph._ask(command, options, answer_of)
    # One command converts and solves, so that a time limit covers both.
    given = _given(options)
    resources = only(RESOURCES, given)
    with new_call(given) as call:
        output = _output_in(call)
        read, report = read_and_run(graph, command, {**given, "output": output, "keep_graph": command == "cores"}, call)
        if report.pop("graph_file", None):
            stored = StoredGraph.converted(output.with_suffix(".csr"), read, resources)
        else:
            stored = StoredGraph.of_file(read, resources)
        return answer_of(_Solved(call, report, stored, output, "ignore_weights" in given))


def _orientation(solved: _Solved, with_edges: bool) -> Orientation:
    exports, call, report = solved.exports(), solved.call, solved.report
    arcs = exports.names("edges", call) if with_edges else None
    layers = exports.numbered("layers", call) if report["balanced"] else None
    witness = exports.names("witness", call)
    tails = Tails(exports)
    return Orientation(report["max_out_degree"], report["lower_bound"], witness, report, arcs, layers, exports, tails)


def _densest(solved: _Solved) -> Densest:
    exports, report = solved.exports(), solved.report
    return Densest.of(report, exports, "witness", solved.call)


def _cores(solved: _Solved) -> Cores:
    table = array_in(solved.output)
    exports = Exports(solved.graph, cores=KeptFile.taken_from(solved.output), ignores_weights=solved.ignores_weights)
    vertices, numbers = exports.split(table)
    unit = 1 if solved.ignores_weights else solved.report.get("weight_unit", 1)
    if unit != 1:
        # Dividing by a power of ten gives the nearest float, and multiplying by its inverse does not.
        numbers = numbers / float(1 / Fraction(str(unit))) if unit < 1 else numbers * float(unit)
    return Cores(solved.report["degeneracy"], vertices, numbers, solved.report, exports)


def _output_in(call: Call) -> Path:
    """The ending is for a table of core numbers; other answers have one format."""
    return call.folder / "graph.places"


def _given(options: Options) -> dict[str, Option]:
    for name in filter(options.__contains__, OWN_OPTIONS):
        raise VaneError(f"{name}= is only for the command line", USAGE)
    given = {name: value for name, value in options.items() if value is not None}
    if "accept" in given:
        given["accept"] = codes_of(given["accept"]) or False
    return {name: value for name, value in given.items() if value is not False or name == "progress"}
