"""Gives vertices of any type the 64-bit ids that the program reads, and their names back."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import BAD_INPUT, VaneError

Array = NDArray[Any]

SIDES = ("left:", "right:")
MEND = "which names no vertex; drop such rows, or pass skip_incomplete=True"


@dataclass(frozen=True)
class Names:
    """Id i stands for `table[i]`. Without a table an id is its own name, of the type `dtype` if that is given."""

    table: Optional[Array] = None
    dtype: "Optional[np.dtype[Any]]" = None

    def of(self, ids: Array) -> Array:
        if self.table is None and self.dtype is None:
            # A file's names come back as signed numbers or as strings.
            return ids.astype(str) if ids.dtype == np.uint64 else ids
        if ids.dtype.kind == "U":
            # The labels of the columns have declared two id spaces, which the program has kept apart.
            parts = np.char.partition(ids, ":")
            return np.char.add(np.char.add(parts[..., 0], ":"), self.of(parts[..., 2].astype(np.int64)).astype(str))
        return ids.astype(self.dtype, copy=False) if self.table is None else self.table[ids]


def encode(ends: Array) -> tuple[Array, Names]:
    """Returns ids in the shape of `ends`."""
    if ends.dtype.kind in "iu":
        # Numbers from 2^63 on wrap around here, and back in Names.
        ids = ends.astype(np.int64) if ends.dtype.kind == "u" and ends.itemsize == 8 else ends
        return ids, Names(dtype=ends.dtype)
    if ends.dtype.kind == "O":
        flat = ends.ravel()
        try:
            vertices = dict.fromkeys(flat)
        except TypeError as failure:
            raise VaneError(f"an end of an edge cannot name a vertex: {failure}", BAD_INPUT) from None
        _require_present(vertices)
        ids, names = number(vertices, flat)
        return ids.reshape(ends.shape), names
    table, ids = np.unique(ends, return_inverse=True)
    # NaN and NaT sort last, and the empty text first.
    _require_present([*table[:1], *table[-1:]])
    require_exact(table)
    return ids.reshape(ends.shape), Names(table)


def number(vertices: Collection[Any], ends: Iterable[Any]) -> tuple[Array, Names]:
    """Numbers Python's objects by their place among the vertices."""
    places = dict(zip(vertices, range(len(vertices))))
    return np.fromiter(map(places.__getitem__, ends), np.int64), listed(vertices)


def listed(vertices: Collection[Any]) -> Names:
    table = np.fromiter(vertices, object, len(vertices))
    if (
        set(map(type, vertices)) <= {int}
        and -(2**63) <= min(vertices, default=0)
        and max(vertices, default=0) < 2**63
    ):
        table = table.astype(np.int64)
    return Names(table)


def separate(columns: list[Array], names: Names) -> tuple[list[Array], Names]:
    """Makes two vertices of an id that is in both columns, and then names all as the program does for a file."""
    (left, first), (right, second) = (np.unique(column, return_inverse=True) for column in columns)
    if not np.intersect1d(left, right, assume_unique=True).size:
        return columns, names
    table = [f"{side}{name}" for side, ids in zip(SIDES, [left, right]) for name in names.of(ids)]
    return [first, second + len(left)], listed(table)


def require_exact(ids: Array) -> None:
    if ids.dtype.kind == "f" and np.any(np.abs(ids) > 2.0 ** (np.finfo(ids.dtype).nmant + 1)):
        raise VaneError(f"ids of this size lose digits as {ids.dtype}; load them as integers", BAD_INPUT)


def are_missing(ends: Array) -> Array:
    missing: Array
    if ends.dtype.kind == "O":
        missing = np.fromiter(map(_is_missing, ends.ravel()), bool, ends.size).reshape(ends.shape)
    else:
        missing = np.char.str_len(ends) == 0 if ends.dtype.kind in "SUT" else ends != ends
    return missing


def _require_present(names: Iterable[Any]) -> None:
    for name in filter(_is_missing, names):
        raise VaneError(f"an edge has the end {name!r}, {MEND}", BAD_INPUT)


def _is_missing(name: Any) -> bool:
    try:
        return name is None or bool(name != name) or (isinstance(name, (str, bytes)) and not name)
    except TypeError:  # The NA of pandas is neither true nor false.
        return True
