"""The JVM of this Python process: a child that runs commands, on pipes. Server.java describes what they carry."""

import atexit
import contextlib
import fcntl
import os
import re
import shutil
import signal
import struct
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Callable, Optional

from _vane_command import launcher

from ._errors import IO, USAGE, VaneError

STATUS = b"\r\033[K"
PIECE = struct.Struct(">cI")
SIGNALLED = 128
# The variables that the program reads when it starts.
SETTINGS = re.compile(r".*JAVA.*|VANE_OPTS|PATH|TMPDIR|SLURM_(CPUS|MEM)_.*|LC_ALL|LC_CTYPE|LANG")


@dataclass(frozen=True)
class Reply:
    exit_code: int
    output: str
    errors: str


class Server:
    def __init__(self, settings: dict[str, str]) -> None:
        _require_java()
        self.settings = settings
        self._unread = b""
        with contextlib.ExitStack() as ours, contextlib.ExitStack() as theirs:
            self._log = ours.enter_context(tempfile.TemporaryFile(buffering=0))
            ends = [_above_standard_streams(end) for _ in range(3) for end in os.pipe()]
            for end, owner in zip(ends, [theirs, ours, ours, theirs, theirs, ours]):
                owner.callback(os.close, end)
            reads, self._requests, self._replies, writes, watches, _lifeline = ends
            passed = (reads, writes, watches)
            self._process = subprocess.Popen(
                [*launcher(), "--serve-python", *(f"/dev/fd/{end}" for end in passed), "--json"],
                stdin=subprocess.DEVNULL,
                stdout=self._log,
                stderr=self._log,
                pass_fds=passed,
                # Ctrl-C at an idle prompt, or a kill of Python's whole group, must leave it alive to tidy up.
                start_new_session=True,
            )
            self._descriptors = ours.pop_all()

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, words: Sequence[str], show: Callable[[str], None] = lambda status: None) -> Reply:
        request = b"".join(_encoded(word) + b"\0" for word in words)
        try:
            unsent = struct.pack(">I", len(request)) + request
            with contextlib.suppress(BrokenPipeError):
                while unsent:
                    sent = os.write(self._requests, unsent)
                    unsent = unsent[sent:]
            return self._reply(show)
        except BaseException:
            self.stop()
            raise

    def _reply(self, show: Callable[[str], None]) -> Reply:
        heard = {b"o": b"", b"e": b"", b"x": b""}
        while not heard[b"x"] and len(header := self._read(PIECE.size)) == PIECE.size:
            letter, length = PIECE.unpack(header)
            piece = self._read(length)
            if letter == b"e" and piece.startswith(STATUS):
                show(piece.removeprefix(STATUS).decode(errors="replace"))
            else:
                heard[letter] += piece
        if heard[b"x"]:
            exit_code = int(heard[b"x"])
        else:
            status = self._process.wait()
            exit_code = SIGNALLED - status if status < 0 else status
            self._log.seek(0)
            log = self._log.read()
            heard[b"e"] += log
            # The start script reports its failures itself.
            heard[b"o"] = heard[b"o"] or log.strip().rpartition(b"\n")[2]
        return Reply(exit_code, heard[b"o"].decode(errors="replace"), heard[b"e"].decode(errors="replace"))

    def _read(self, count: int) -> bytes:
        """Fewer bytes only if the JVM has ended."""
        while len(self._unread) < count and (more := os.read(self._replies, 1 << 16)):
            self._unread += more
        data, self._unread = self._unread[:count], self._unread[count:]
        return data

    def stop(self) -> None:
        """Lets the program save its checkpoint, unless a second interrupt comes."""
        try:
            self._signal(signal.SIGTERM)
            while self._read(1 << 16):
                pass
            self._process.wait()
        finally:
            self._signal(signal.SIGKILL)
            self._process.wait()

    def _signal(self, number: int) -> None:
        if self.is_alive():
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._process.pid, number)

    def let_go(self) -> None:
        """For a JVM that has ended, or that belongs to the parent of this process."""
        self._process.returncode = 0
        self._descriptors.close()


def _above_standard_streams(descriptor: int) -> int:
    """In a Python that has closed those, a pipe would take their place, and the child would lose it."""
    try:
        return fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, 3)
    finally:
        os.close(descriptor)


def _encoded(word: str) -> bytes:
    with contextlib.suppress(UnicodeError):
        if "\0" not in word:
            return os.fsencode(word)
    raise VaneError(f"{word!r} has a character that no file name or option can have", USAGE)


def _umask() -> str:
    """Asking the system for it would change it for a moment, for all threads."""
    with open("/proc/self/status", "rb") as status:
        return str(next((line for line in status if line.startswith(b"Umask")), b""))


def _require_java() -> None:
    """The start script looks too, but cannot say so on a PATH that lacks its own tools."""
    home = os.environ.get("JAVA_HOME")
    if not shutil.which(os.path.join(home, "bin", "java") if home else "java"):
        raise VaneError(f"no java in {home or 'the PATH'}; install Java 17 or later, or set JAVA_HOME", IO)


class _Keeper:
    """Starts the JVM when it is needed, and lets the threads use it in turns."""

    def __init__(self) -> None:
        self._server: Optional[Server] = None
        self._turn = threading.RLock()
        # A fork in the middle of a start would inherit pipes that it does not know of, and keep the JVM alive.
        self._changing = threading.RLock()
        os.register_at_fork(
            before=self._changing.acquire, after_in_parent=self._changing.release, after_in_child=self._start_afresh
        )
        atexit.register(self._stop)

    @contextlib.contextmanager
    def turn(self, first_request: Sequence[str]) -> Iterator[tuple[Server, Reply]]:
        """The request also shows whether the JVM still lives, so it must do no harm if it is sent twice."""
        with self._turn:
            settings = {name: os.environ[name] for name in filter(SETTINGS.fullmatch, os.environ)}
            settings["umask"] = _umask()
            server, reply = self._server, None
            if server is not None and server.settings == settings and server.is_alive():
                reply = server.ask(first_request)
            if server is None or reply is None or not server.is_alive():
                server = self._replace(settings)
                reply = server.ask(first_request)
            yield server, reply

    def _replace(self, settings: dict[str, str]) -> Server:
        self._stop()
        with self._changing:
            self._let_go()
            self._server = Server(settings)
            return self._server

    def _stop(self) -> None:
        if self._server is not None:
            self._server.stop()

    def _let_go(self) -> None:
        server, self._server = self._server, None
        if server is not None:
            server.let_go()

    def _start_afresh(self) -> None:
        self._let_go()
        self._turn = threading.RLock()
        self._changing.release()


turn = _Keeper().turn
