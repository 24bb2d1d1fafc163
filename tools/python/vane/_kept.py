"""Files that outlast a call. They have no name, so nothing is left of them however Python ends."""

import contextlib
import mmap
import os
import resource
import secrets
import weakref
from pathlib import Path
from typing import Any, Optional, Union

MOST_BYTES_IN_MEMORY = 1 << 18


class KeptFile:
    """A small file's bytes, or a descriptor of a large one. It is freed when nothing refers to it any more."""

    def __init__(self, content: bytes = b"") -> None:
        self._content = content
        self._descriptor: Optional[int] = None

    @classmethod
    def of(cls, path: "os.PathLike[str]") -> "KeptFile":
        """The file stays, but may be renamed, replaced or deleted."""
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size <= MOST_BYTES_IN_MEMORY:
                return cls(file.read())
            kept = cls()
            kept._descriptor = os.dup(file.fileno())
        weakref.finalize(kept, os.close, kept._descriptor)
        _allow_more_than(kept._descriptor)
        return kept

    @classmethod
    def taken_from(cls, path: Path) -> "KeptFile":
        """For a file in the folder of a call."""
        kept = cls.of(path)
        if kept._descriptor is not None:
            # NFS keeps an open file under a hidden name, which would keep the call's folder from being deleted.
            path.rename(path.parent.with_name(f".vane-{secrets.token_hex(8)}")).unlink()
        return kept

    def reachable(self, spare: Path) -> str:
        """A path that the JVM can open. If there is none, the file is copied to `spare`."""
        # After setuid, a process hides its descriptors even from its own children.
        if self._descriptor is not None and os.stat("/proc/self/fd").st_uid == os.geteuid():
            return f"/proc/{os.readlink('/proc/self')}/fd/{self._descriptor}"
        if not spare.exists():
            spare.write_bytes(self.content())
        return str(spare)

    def content(self) -> Union[bytes, mmap.mmap]:
        """One read gives at most 2 GiB, and a fork shares the descriptor's position, so a large file is mapped."""
        return self._content if self._descriptor is None else mmap.mmap(self._descriptor, 0, access=mmap.ACCESS_READ)

    def __reduce__(self) -> tuple[Any, ...]:
        return KeptFile, (self.content()[:],)

    def __deepcopy__(self, copies: object) -> "KeptFile":
        return self


def _allow_more_than(descriptor: int) -> None:
    """The usual limit of 1,024 would be reached by a list of a few hundred answers."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 2 * descriptor > soft:
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(2 * soft, hard), hard))
