"""Runs one Vane command and records what it costs the machine."""

import contextlib
import json
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from .process import VANE, Failure

POLL_SECONDS = 0.05
READ_BYTES = 8 << 20


@dataclass
class Cost:
    seconds: float
    anonymous_bytes: int
    read_bytes: int
    pause_seconds: float
    report: dict


def vane(*arguments, stdin=subprocess.DEVNULL, prepare=None, tolerated=()):
    """The child calls `prepare` before it starts. An exit code that is `tolerated` is left in the report."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        log = Path(folder, "gc.log")
        environment = {**os.environ, "VANE_OPTS": f"{os.environ.get('VANE_OPTS', '')} -Xmx64m -Xlog:gc:file={log}"}
        start = time.perf_counter()
        command = [VANE, *map(str, arguments), "--json"]
        child = subprocess.Popen(command, stdin=stdin, stdout=output, env=environment, preexec_fn=prepare)
        try:
            anonymous, usage = _follow(child)
        finally:
            if child.returncode is None:
                child.terminate()
                child.wait()
        seconds = time.perf_counter() - start
        if child.returncode not in (0, *tolerated):
            raise Failure(f"vane {arguments[0]}: exit code {child.returncode}")
        output.seek(0)
        pauses = sum(map(float, re.findall(r"Pause .* ([\d.]+)ms", log.read_text()))) / 1000
        return Cost(seconds, anonymous, usage.ru_inblock * 512, pauses, json.load(output))


def _follow(child):
    """The kernel keeps no peak of the anonymous memory alone, so it is sampled."""
    peak = 0
    while True:
        pid, status, usage = os.wait4(child.pid, os.WNOHANG)
        if pid:
            child.returncode = os.waitstatus_to_exitcode(status)
            return peak, usage
        with contextlib.suppress(OSError):
            found = re.search(r"RssAnon:\s+(\d+)", Path(f"/proc/{child.pid}/status").read_text())
            peak = max(peak, int(found[1]) * 1024 if found else 0)
        time.sleep(POLL_SECONDS)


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
