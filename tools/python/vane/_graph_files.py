"""Reads the names in a graph file, whose layout docs/files.md has."""

import contextlib
import mmap
import os
import re
from typing import Union

import numpy as np

from ._names import SIDES, Array

MAGIC = b"VANE-CSR"
# Places among the header's 64-bit words.
VERTICES, FIRST_NAME, SECTIONS = 8, 12, 64
# Sections.
NUMBERS, OFFSETS, TEXT = 3, 4, 5


def is_graph_file(path: str) -> bool:
    """Anything that cannot be read is left to the program, which says why."""
    with contextlib.suppress(OSError, ValueError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read(len(MAGIC)) == MAGIC or path.endswith(".csr")
    return False


class StoredNames:
    """Of a file that the program has checked. A vertex is known by its place."""

    def __init__(self, content: Union[bytes, mmap.mmap]) -> None:
        data = memoryview(content)
        self._header = np.frombuffer(data[:4096], "<i8")
        table = self._header[SECTIONS:][: 3 * int.from_bytes(data[12:16], "little")].reshape(-1, 3)
        self._sections = {key: data[start:][:length] for key, start, length in table.tolist()}
        self.count = int(self._header[VERTICES])
        self.are_texts = OFFSETS in self._sections

    def numbers(self, places: Array) -> Array:
        if NUMBERS in self._sections:
            return np.frombuffer(self._sections[NUMBERS], "<i8").take(places)
        first = int(self._header[FIRST_NAME])
        return places + first if first else places

    def texts(self, places: Array) -> list[str]:
        if not self.are_texts:
            return list(map(str, self.numbers(places).tolist()))
        offsets, text = np.frombuffer(self._sections[OFFSETS], "<i8"), self._sections[TEXT]
        return [str(text[start:end], "utf-8") for start, end in zip(*offsets[[[0], [1]] + places].tolist())]

    def have_sides(self) -> bool:
        ends = self.texts(np.array([0, self.count - 1])) if self.count else ["", ""]
        return all(map(str.startswith, ends, SIDES))

    def are_numbers(self, side: str) -> bool:
        """Whether all names with this prefix go on as a plain whole number."""
        return not re.search(side.encode() + rb"(?!(0|-?[1-9]\d{0,18})(left:|right:|\Z))", self._sections[TEXT])
