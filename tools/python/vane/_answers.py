"""The answers to the three questions. Each keeps its graph, to fetch further tables when they are first used."""

import numbers
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Optional, Union

from ._errors import USAGE, Unavailable, VaneError
from ._names import Array
from ._program import Call, Report
from ._saving import FileName, save
from ._sides import sides_of
from ._stored import Exports
from ._tails import Tails


class _Answer:
    _exports: Exports

    def save(self, path: FileName) -> None:
        """Writes the file that the command's `-o` does, whole or not at all. `Graph.load` reads it.

        An orientation or a densest subgraph is of use only with its graph file. Unless the graph came from one,
        that is kept beside it: as `web.csr` for `web.orient`.
        """
        save(self._exports, path)

    def verify(self) -> None:
        """Raises a `VaneError` if the answer is wrong. The check shares no logic with the solvers."""
        self._exports.verify()


@dataclass(frozen=True, eq=False)
class Orientation(_Answer):
    """A direction for every edge. The `witness` has so many edges inside that no orientation beats `lower_bound`."""

    max_out_degree: int
    lower_bound: int
    witness: Array = field(repr=False)
    report: Report = field(repr=False)
    _edges: Optional[Array] = field(repr=False)
    _layers: Optional[tuple[Array, Array]] = field(repr=False)
    _exports: Exports = field(repr=False)
    _tails: Tails = field(repr=False)

    @property
    def edges(self) -> Array:
        """An (m, 2) array of tail and head."""
        if self._edges is None:
            raise Unavailable("the edges were not fetched, because of edges=False", USAGE)
        return self._edges

    @property
    def tails(self) -> Array:
        """For each row of the input, in their order, the end that takes it. A skipped row has None.

        It raises the doubt `repeats` where merged rows or dropped loops would overfill a vertex.
        """
        return self._tails.get()

    @property
    def vertices(self) -> Array:
        """All vertices, in the order of `out_degrees`, `layers` and `to_scipy()`."""
        return (self._layers or self._out_degrees)[0]

    @property
    def out_degrees(self) -> Array:
        """The number of edges that each vertex takes."""
        return self._out_degrees[1]

    @property
    def layers(self) -> Array:
        """Each vertex's layer. It has that many out-edges, or one less."""
        if self._layers is None:
            raise Unavailable("the layers were not found; pass balanced=True", USAGE)
        return self._layers[1]

    def to_scipy(self) -> Any:
        """The out-lists as a sparse matrix, with a row for each tail and a column for each head."""
        return self._exports.matrix()

    @cached_property
    def _out_degrees(self) -> tuple[Array, Array]:
        return self._exports.numbered("out-degrees")


@dataclass(frozen=True, eq=False)
class Densest(_Answer):
    """The largest set of vertices with the most edges or weight per vertex, or one of its `blocks`."""

    density: Fraction
    vertices: Array = field(repr=False)
    report: Report = field(repr=False)
    _exports: Exports = field(repr=False)
    _part: str = field(repr=False)

    @classmethod
    def of(cls, report: Report, exports: Exports, part: str, call: Optional[Call] = None) -> "Densest":
        density = Fraction(report["density_numerator"], report["density_denominator"])
        vertices = exports.names("witness", call) if part == "witness" else exports.names("vertices", call, part)
        return cls(density, vertices, report, exports, part)

    @cached_property
    def blocks(self) -> list["Densest"]:
        """Each is the densest of what the earlier ones leave. They share one file, to save or to verify."""
        if "blocks" not in self.report:
            raise Unavailable("no blocks were asked for; pass blocks=3, say", USAGE)
        return [self.of(one, self._exports, f"block={n}") for n, one in enumerate(self.report["blocks"], 1)]

    @cached_property
    def edges(self) -> Array:
        """An (m, 2) array of the edges inside the set."""
        return self._exports.names("edgelist", within=self._part)

    @property
    def left(self) -> Array:
        """With two id spaces, the set's values of the first column, as that has them. For a matrix, its rows."""
        return self._sides[0]

    @property
    def right(self) -> Array:
        """The same for the second column, or for the columns of a matrix."""
        return self._sides[1]

    @cached_property
    def _sides(self) -> list[Array]:
        return sides_of(self._exports.graph, self._exports.table("vertices", None, self._part))


@dataclass(frozen=True, eq=False)
class Cores(_Answer):
    """The vertices in a degeneracy order, and the core number of each."""

    degeneracy: Union[int, float]
    vertices: Array = field(repr=False)
    core_numbers: Array = field(repr=False)
    report: Report = field(repr=False)
    _exports: Exports = field(repr=False)

    def edges(self, k: Union[int, float, Decimal, None] = None) -> Array:
        """An (m, 2) array of the edges of the k-core, or without `k` of the highest core."""
        takes_decimals = "weight_unit" in self.report and not self._exports.ignores_weights
        if k is not None and not isinstance(k, (numbers.Real, Decimal) if takes_decimals else numbers.Integral):
            raise VaneError(f"k must be a {'' if takes_decimals else 'whole '}number, not {k!r}", USAGE)
        least = "max" if k is None else min(max(Decimal(str(k)), Decimal(0)), 2 * Decimal(str(self.degeneracy)) + 1)
        return self._exports.names("edgelist", within=f"core={least}")
