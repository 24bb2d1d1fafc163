"""Runs one Vane command and records what it costs the machine."""

import os
import re
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from .process import VANE, run

READ_BYTES = 8 << 20


@dataclass
class Cost:
    seconds: float
    anonymous_bytes: int
    read_bytes: int
    pause_seconds: float
    report: dict


def vane(*arguments, **how):
    """Takes the keywords of `run`. An exit code that is tolerated is left in the report."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "gc.log")
        flags = f"VANE_OPTS={os.environ.get('VANE_OPTS', '')} -Xmx64m -Xlog:gc:file={log}"
        done = run("env", flags, VANE, *arguments, "--json", watched=True, **how)
        pauses = sum(map(float, re.findall(r"Pause .* ([\d.]+)ms", log.read_text()))) / 1000
        return Cost(done.seconds, done.anonymous_bytes, done.read_bytes, pauses, done.report())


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
