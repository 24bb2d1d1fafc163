"""What Python must know about a graph file of the caller's, which needs no converting."""

import contextlib
import os
import struct

from ._choices import restated
from ._doubts import Doubts
from ._errors import VaneError
from ._program import Options, Report

MAGIC = b"VANE-CSR"
# The version and the number of vertices.
HEADER = struct.Struct("<8xI52xq")
SIMPLE_VERSION = 1
WOULD_CHANGE_THE_GRAPH = ("columns", "vertices", "bipartite", "drop_zeros", "multigraph")


def has_magic_word(path: str) -> bool:
    with open(path, "rb") as file:
        return file.read(len(MAGIC)) == MAGIC


def is_graph_file(path: str) -> bool:
    """Anything that cannot be read is left to the program, which says why."""
    with contextlib.suppress(OSError, ValueError):
        if os.path.isfile(path):
            return has_magic_word(path) or path.endswith(".csr")
    return False


def unused_options(path: str, label: str, reading: Options) -> list[Report]:
    """Raises or returns the warnings, as a command does for reading options beside a graph file."""
    doubts = Doubts(reading)
    met = {"strict", "accept", *_options_met(path, reading)}
    try:
        for name in (name for name in reading if name not in met):
            finding = f"{label}: {name}= has no effect on a graph file that is converted already"
            if name in WOULD_CHANGE_THE_GRAPH:
                doubts.stop("unused-option", f"{finding}; leave it out if that is meant", if_accepted="as without it")
            else:
                doubts.warn("unused-option", finding)
    except VaneError as doubt:
        raise restated(doubt, doubts.accepted) from None
    return doubts.warnings


def _options_met(path: str, reading: Options) -> list[str]:
    """Those that ask for what the file is. A damaged one is left to the program."""
    with open(path, "rb") as file:
        header = file.read(HEADER.size)
    if len(header) < HEADER.size or not header.startswith(MAGIC):
        return list(reading)
    version, vertices = HEADER.unpack(header)
    meets = {"multigraph": version != SIMPLE_VERSION, "vertices": str(reading.get("vertices")) == str(vertices)}
    return [name for name in meets if meets[name]]
