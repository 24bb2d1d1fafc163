"""Edge lists as NumPy arrays: their order, and their binary_uu files."""

from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

BITS_PER_AXIS = 20

Ids: TypeAlias = NDArray[np.int64]


class Edges(NamedTuple):
    """Loops and repeats may occur."""

    vertices: int
    first: Ids
    second: Ids

    def shuffled(self, random: np.random.Generator) -> "Edges":
        names = random.permutation(self.vertices)
        return Edges(self.vertices, names[self.first], names[self.second])

    def write_binary_uu(self, path: Path) -> None:
        low = np.minimum(self.first, self.second).astype(np.int64)
        high = np.maximum(self.first, self.second).astype(np.int64)
        keys = np.sort((low << 32 | high)[low != high])
        keys = keys[np.diff(keys, prepend=-1) != 0]
        counts = np.bincount(keys >> 32, minlength=self.vertices)
        words = np.insert(keys & 0xFFFFFFFF, np.cumsum(counts) - counts, counts)
        with path.open("wb") as file:
            np.array([2, 8, self.vertices], dtype=">u8").tofile(file)
            words.astype(">u4").tofile(file)


def z_order(points: NDArray[np.float64]) -> Ids:
    """The indices that sort points of the unit square along a Z-order curve."""
    cells = (points * (1 << BITS_PER_AXIS)).astype(np.int64)
    keys = np.zeros(len(points), dtype=np.int64)
    for bit in range(BITS_PER_AXIS):
        for axis in range(2):
            keys |= (cells[:, axis] >> bit & 1) << (2 * bit + axis)
    return np.argsort(keys, kind="stable")
