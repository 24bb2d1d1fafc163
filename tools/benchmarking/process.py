"""Runs one fresh process and measures it."""

import contextlib
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VANE = ROOT / "vane"
HUGE_PAGES = "glibc.malloc.hugetlb"


class Failure(Exception):
    """Ends the benchmark with a message for the user."""


@dataclass
class Outcome:
    command: str
    seconds: float
    peak_bytes: int
    output: str
    stopped: bool

    def report(self, *keys):
        """The last line of output that is a JSON object with a number for each key."""
        for line in reversed(self.output.splitlines()):
            with contextlib.suppress(ValueError):
                found = json.loads(line)
                if isinstance(found, dict) and all(isinstance(found.get(key), (int, float)) for key in keys):
                    return found
        raise Failure(f"{self.command}: printed no line of JSON with {' and '.join(keys)}")


def note(message):
    print(f"benchmark: {message}", file=sys.stderr, flush=True)


def use_huge_pages(wanted):
    """Gives every process started from now on the same setting."""
    others = [item for item in os.environ.get("GLIBC_TUNABLES", "").split(":") if item and HUGE_PAGES not in item]
    os.environ["GLIBC_TUNABLES"] = ":".join([*others, f"{HUGE_PAGES}={int(wanted)}"])


def run(*command, timeout=None):
    """Raises Failure unless the command succeeds or is stopped by the timeout."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True)
        usage = _wait(child, timeout)
        seconds = time.perf_counter() - start
        stopped = timeout is not None and seconds >= timeout and child.returncode == -signal.SIGKILL
        output.seek(0)
        errors.seek(0)
        outcome = Outcome(shlex.join(words), seconds, usage.ru_maxrss * 1024, output.read(), stopped)
        if child.returncode != 0 and not stopped:
            said = errors.read().decode(errors="replace").strip() or outcome.output.strip()
            raise Failure(f"{outcome.command}: exit code {child.returncode}\n{said[-1000:]}".strip())
        return outcome


def _wait(child, timeout):
    """Uses wait4, because Popen.wait does not tell the peak memory."""
    timer = threading.Timer(timeout, _signal_group, [child, signal.SIGKILL])
    timer.start()
    try:
        _, status, usage = os.wait4(child.pid, 0)
    except KeyboardInterrupt:
        _signal_group(child, signal.SIGTERM)
        child.wait()
        raise
    finally:
        timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    return usage


def _signal_group(child, number):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(child.pid, number)
