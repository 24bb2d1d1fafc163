"""Turns two columns in memory into pairs of ids, by the rules that the reading options have for a file."""

from dataclasses import dataclass
from typing import Optional

import numpy as np

from ._doubts import Doubts
from ._ends import Ends, ends_of
from ._errors import USAGE, VaneError
from ._names import Array, Names, separate
from ._program import Options


@dataclass(frozen=True)
class Rows:
    """The (m, 2) ids of the complete rows. If others were skipped, `complete` tells for each row which it is.

    Where the ids only stand for whole numbers, id i stands for `numbers[i]`.
    """

    ids: Array
    names: Names
    complete: Optional[Array] = None
    numbers: Optional[Array] = None


def rows_of(cells: Array, masked: Optional[Array], options: Options, doubts: Doubts, is_frame: bool) -> Rows:
    """Both arrays have the shape (m, 2)."""
    bipartite = options.get("bipartite")
    if bipartite and "vertices" in options:
        raise VaneError("vertices= counts one range of ids, so it does not go with bipartite=True", USAGE)
    ends = ends_of(cells, masked, options, doubts, is_frame)
    if ends.present is not None:
        return _without_incomplete(ends, ends.present, options)
    if bipartite:
        columns, names = separate([ends.ids[:, 0], ends.ids[:, 1]], ends.names)
        return Rows(np.stack(columns, axis=1), names)
    return Rows(ends.ids, ends.names, numbers=ends.numbers)


def _without_incomplete(ends: Ends, present: Array, options: Options) -> Rows:
    """A row with one end still names a vertex, which only a table of names can bring to the program."""
    known, names, numbers = ends.ids, ends.names, ends.numbers
    if names.table is None and "vertices" not in options:
        numbers, known = np.unique(known, return_inverse=True)
        names = Names(names.of(numbers))
    ids = np.zeros(present.shape, np.int64)
    ids[present] = known
    if options.get("bipartite"):
        columns, names = separate([ids[present[:, end], end] for end in range(2)], names)
        for end in range(2):
            ids[present[:, end], end] = columns[end]
        numbers = None
    complete = present.all(axis=1)
    return Rows(ids[complete], names, complete, numbers)
