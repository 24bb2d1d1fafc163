"""Limits the memory of child processes, page cache included, as a scheduler does. Needs root."""

import contextlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path

from .process import Failure


def _own_group() -> tuple[Path, str]:
    """This process's group, and the name of a group's limit in that version of the hierarchy."""
    groups = dict(line.split(":", 2)[1:] for line in Path("/proc/self/cgroup").read_text().splitlines())
    if "memory" in groups:
        return Path("/sys/fs/cgroup/memory" + groups["memory"]), "memory.limit_in_bytes"
    return Path("/sys/fs/cgroup" + groups.get("", "")), "memory.max"


@contextlib.contextmanager
def memory_limit(limit_bytes: int) -> Iterator[Callable[[], object]]:
    """Makes a group inside this process's own. Yields what a child must call to enter it."""
    parent, limit = _own_group()
    group = parent / f"vane-{os.getpid()}"
    try:
        group.mkdir()
        (group / limit).write_text(str(limit_bytes))
        yield lambda: (group / "cgroup.procs").write_text(str(os.getpid()))
    except PermissionError as denied:
        raise Failure(f"cannot limit memory in {parent}: {denied}") from denied
    finally:
        with contextlib.suppress(OSError):
            group.rmdir()
