"""Runs one Vane command and records what it costs the machine."""

import os
import re
import tempfile
import time
from pathlib import Path

from .process import VANE, run

READ_BYTES = 8 << 20


def vane(*arguments, **how):
    """Gives the outcome of `run` with these keywords, and the seconds of the collector's pauses."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "gc.log")
        flags = f"VANE_OPTS={os.environ.get('VANE_OPTS', '')} -Xmx64m -Xlog:gc:file={log}"
        done = run("env", flags, VANE, *arguments, "--json", watched=True, **how)
        return done, sum(map(float, re.findall(r"Pause .* ([\d.]+)ms", log.read_text()))) / 1000


def evict(path):
    """Drops one file from the page cache."""
    with open(path, "rb") as file:
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def read_through(path):
    """The seconds of one plain sequential read."""
    start = time.perf_counter()
    buffer = bytearray(READ_BYTES)
    with open(path, "rb", buffering=0) as file:
        while file.readinto(buffer):
            pass
    return time.perf_counter() - start
