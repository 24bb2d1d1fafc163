"""Gives vertices of any type the 64-bit ids that the program reads, and their names back."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import BAD_INPUT, VaneError

Array = NDArray[Any]


@dataclass(frozen=True)
class Names:
    """Id i stands for `table[i]`. Without a table an id is its own name, of the type `dtype` if that is given."""

    table: Optional[Array] = None
    dtype: "Optional[np.dtype[Any]]" = None

    def of(self, ids: Array) -> Array:
        if self.table is not None:
            return self.table[ids]
        if self.dtype is None:
            # A file's names come back as signed numbers or as strings.
            return ids.astype(str) if ids.dtype == np.uint64 else ids
        return ids.astype(self.dtype, copy=False)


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
    table = np.fromiter(vertices, object, len(vertices))
    if (
        set(map(type, vertices)) <= {int}
        and -(2**63) <= min(vertices, default=0)
        and max(vertices, default=0) < 2**63
    ):
        table = table.astype(np.int64)
    return np.fromiter(map(places.__getitem__, ends), np.int64), Names(table)


def require_exact(ids: Array) -> None:
    if ids.dtype.kind == "f" and np.any(np.abs(ids) > 2.0 ** (np.finfo(ids.dtype).nmant + 1)):
        raise VaneError(f"ids of this size lose digits as {ids.dtype}; load them as integers", BAD_INPUT)


def _require_present(names: Iterable[Any]) -> None:
    for name in filter(_is_missing, names):
        raise VaneError(f"an edge has the end {name!r}, which names no vertex; drop such rows first", BAD_INPUT)


def _is_missing(name: Any) -> bool:
    try:
        return name is None or bool(name != name) or (isinstance(name, (str, bytes)) and not name)
    except TypeError:  # The NA of pandas is neither true nor false.
        return True
