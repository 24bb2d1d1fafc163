"""Turns two columns in memory into pairs of ids, by the rules that the reading options have for a file."""

from dataclasses import dataclass
from typing import Optional

import numpy as np

from ._errors import BAD_INPUT, USAGE, VaneError
from ._names import MEND, Array, Names, are_missing, encode, require_exact, separate
from ._program import Options
from ._tables import Column


@dataclass(frozen=True)
class Rows:
    """The (m, 2) ids of the complete rows. If others were skipped, `complete` tells for each row which it is."""

    ids: Array
    names: Names
    complete: Optional[Array] = None


def rows_of(ends: Array, missing: Optional[Array], options: Options) -> Rows:
    """Both arrays have the shape (m, 2)."""
    if options.get("bipartite") and "vertices" in options:
        raise VaneError("vertices= counts one range of ids, so it does not go with bipartite=True", USAGE)
    if options.get("skip_incomplete"):
        missing = are_missing(ends) if missing is None else missing | are_missing(ends)
    if missing is not None and missing.any():
        if not options.get("skip_incomplete"):
            row = np.flatnonzero(missing.any(axis=1))[0]
            raise VaneError(f"the row at position {row} has a missing end, {MEND}", BAD_INPUT)
        return _without_incomplete(ends, ~missing, options)
    ids, names = encode(ends)
    if options.get("bipartite"):
        columns, names = separate([ids[:, 0], ids[:, 1]], names)
        ids = np.stack(columns, axis=1)
    return Rows(ids, names)


def _without_incomplete(ends: Array, present: Array, options: Options) -> Rows:
    """A row with one end still names a vertex."""
    known, names = encode(ends[present])
    if names.table is None and "vertices" not in options:
        used, known = np.unique(known, return_inverse=True)
        names = Names(names.of(used))
    ids = np.zeros(ends.shape, np.int64)
    ids[present] = known
    if options.get("bipartite"):
        columns, names = separate([ids[present[:, end], end] for end in range(2)], names)
        for end in range(2):
            ids[present[:, end], end] = columns[end]
    complete = present.all(axis=1)
    return Rows(ids[complete], names, complete)


def side_by_side(first: Column, second: Column) -> tuple[Array, Array]:
    """The ends, and which of them are missing."""
    missing = np.stack([first.missing, second.missing], axis=1)
    if first.values.dtype.kind == second.values.dtype.kind:
        return np.stack([first.cells(), second.cells()], axis=1), missing
    require_exact(first.values)
    require_exact(second.values)
    # A common type could change a name: 64-bit integers beside floats or unsigned ones would become floats.
    return np.stack([first.cells().astype(object), second.cells().astype(object)], axis=1), missing


def has_numbers_as_text(first: Column, second: Column) -> bool:
    for numbers, other in [(first.values, second.values), (second.values, first.values)]:
        if numbers.dtype.kind in "iu" and other.dtype.kind in "OU":
            texts = {name for name in other.tolist() if isinstance(name, str)}
            return bool(texts) and not texts.isdisjoint(map(str, np.unique(numbers)))
    return False
