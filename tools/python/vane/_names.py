"""Gives the 64-bit ids that the program reads their names back."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

SIDES = ("left:", "right:")
MOST_PADDING = 16
MANY_LETTERS = 8 << 20


@dataclass(frozen=True)
class Names:
    """Id i stands for `table[i]`. Without a table an id is its own name, of the type `dtype` if that is given."""

    table: Optional[Array] = None
    dtype: "Optional[np.dtype[Any]]" = None

    def of(self, ids: Array) -> Array:
        if self.table is not None:
            return self.table[ids]
        return ids if self.dtype is None else ids.astype(self.dtype, copy=False)

    def of_texts(self, texts: list[str], cells: int) -> Array:
        """For the program's names where those are text. They are to fill so many `cells`."""
        if self.table is None and self.dtype is None:
            return strings(texts, cells)
        names = self.of(np.array([int(text.rpartition(":")[2]) for text in texts], np.int64))
        if not texts or not texts[0].startswith(SIDES):
            return names
        return strings(
            [f"{text.partition(':')[0]}:{text_of(name)}" for text, name in zip(texts, as_objects(names))], cells
        )


def strings(texts: list[str], cells: int) -> Array:
    """NumPy gives each string the room of the longest, so where that would be mostly padding they are objects."""
    lengths = list(map(len, texts)) or [0]
    is_padded = max(lengths) > MOST_PADDING * max(sum(lengths) / len(lengths), 8)
    return np.array(texts, object if is_padded and cells * max(lengths) > MANY_LETTERS else str)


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
