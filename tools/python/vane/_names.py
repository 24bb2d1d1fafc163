"""Gives the 64-bit ids that the program reads their names back."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

SIDES = ("left:", "right:")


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
            texts = np.array(self.texts_of(parts[..., 2].astype(np.int64).ravel()), str).reshape(ids.shape)
            return np.char.add(np.char.add(parts[..., 0], ":"), texts)
        return ids.astype(self.dtype, copy=False) if self.table is None else self.table[ids]

    def texts_of(self, ids: Array) -> list[str]:
        """As a file has them."""
        return list(map(text_of, as_objects(self.of(ids))))


def text_of(name: Any) -> str:
    return str(int(name) if isinstance(name, (float, np.floating)) and float(name).is_integer() else name)


def as_objects(cells: Array) -> Array:
    """NumPy's own conversion would turn times in nanoseconds into integers."""
    return np.fromiter(cells, object, len(cells)) if cells.dtype.kind in "mM" else cells.astype(object, copy=False)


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
    table = [side + text for side, ids in zip(SIDES, [left, right]) for text in names.texts_of(ids)]
    return [first, second + len(left)], listed(table)
