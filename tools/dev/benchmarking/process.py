"""Runs one fresh process and measures it."""

import contextlib
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
VANE = ROOT / "vane"
JAVA = f"{os.environ['JAVA_HOME']}/bin/java" if os.environ.get("JAVA_HOME") else "java"
SAMPLE_SECONDS = 0.05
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
    read_bytes: int
    anonymous_bytes: int
    processor_seconds: float = 0.0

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


def run(*command, timeout=None, stdin=subprocess.DEVNULL, prepare=None, tolerated=(), watched=False):
    """Raises Failure unless the command succeeds, is stopped by the timeout or has an exit code that is `tolerated`.

    The child calls `prepare` before it starts. One that is `watched` shows its progress, and has its anonymous memory
    sampled, of which the kernel keeps no peak.
    """
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as output, tempfile.TemporaryFile() as errors:
        streams = {"stdin": stdin, "stdout": output, "stderr": None if watched else errors}
        start = time.perf_counter()
        child = subprocess.Popen(words, **streams, start_new_session=True, preexec_fn=prepare)
        usage, anonymous = _wait(child, timeout, watched)
        seconds = time.perf_counter() - start
        stopped = timeout is not None and seconds >= timeout and child.returncode == -signal.SIGKILL
        output.seek(0)
        errors.seek(0)
        peak, read = usage.ru_maxrss * 1024, usage.ru_inblock * 512
        outcome = Outcome(shlex.join(words), seconds, peak, output.read(), stopped, read, anonymous)
        outcome.processor_seconds = usage.ru_utime + usage.ru_stime
        if child.returncode not in (0, *tolerated) and not stopped:
            said = errors.read().decode(errors="replace").strip() or outcome.output.strip()
            raise Failure(f"{outcome.command}: exit code {child.returncode}\n{said[-1000:]}".strip())
        return outcome


def _wait(child, timeout, watched):
    """Uses wait4, because Popen.wait does not tell the peak memory."""
    timer = threading.Timer(timeout, _signal_group, [child, signal.SIGKILL])
    timer.start()
    anonymous = 0
    try:
        while not (ended := os.wait4(child.pid, os.WNOHANG if watched else 0))[0]:
            anonymous = max(anonymous, _anonymous_bytes(child))
            time.sleep(SAMPLE_SECONDS)
    except (KeyboardInterrupt, SystemExit):
        _signal_group(child, signal.SIGTERM)
        child.wait()
        raise
    finally:
        timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(ended[1])
    return ended[2], anonymous


def _anonymous_bytes(child):
    found = re.search(r"RssAnon:\s+(\d+)", Path(f"/proc/{child.pid}/status").read_text())
    return int(found[1]) * 1024 if found else 0


def _signal_group(child, number):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(child.pid, number)
