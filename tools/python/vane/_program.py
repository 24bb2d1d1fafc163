"""Runs the commands of one call, in a folder that is gone afterwards."""

import contextlib
import json
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Callable, Optional, Union

from ._errors import BUG, VaneError, as_vane_errors, warn
from ._keywords import in_keywords
from ._progress import Progress
from ._server import Reply, Server, turn

Option = Union[str, int, bool, "os.PathLike[str]", Sequence[Union[str, int]], None]
Options = Mapping[str, Option]
Report = dict[str, Any]

WARNING = "vane: warning: "
RESOURCES = ("threads", "memory", "scratch", "progress")
PATH_OPTIONS = ("scratch", "checkpoint")


class Call:
    def __init__(self, server: Server, folder: Path, progress: Progress) -> None:
        self.folder = folder
        # Whether warnings name keywords in place of the command's options.
        self.speaks_python = False
        self._server = server
        self._progress = progress
        self._labels: dict[str, str] = {}

    def labelled(self, path: "Union[str, os.PathLike[str]]", label: str) -> str:
        """Returns the path, in whose place messages will have the label."""
        self._labels[os.fspath(path)] = label
        return os.fspath(path)

    def run(
        self,
        command: str,
        files: Sequence[str],
        options: Options,
        hear: Optional[Callable[[str], None]] = warn,
        more: Sequence[str] = (),
    ) -> Report:
        """`hear` gets each warning. `more` has ready-made words, for an option that is repeated."""
        given = {name: value for name, value in options.items() if name != "progress"}
        for name in PATH_OPTIONS:
            if isinstance(path := given.get(name), (str, os.PathLike)):
                given[name] = self.labelled(absolute(path), os.fsdecode(path))
        words = [command, "--json", *_flags({**given, "quiet": not self._progress.wanted}), *more, "--", *files]
        try:
            reply = self._server.ask(words, self._progress.show)
        finally:
            self._progress.clear()
        for line in reply.errors.split("\n"):
            if hear and line.startswith(WARNING):
                hear(self._worded(self._relabelled(line.removeprefix(WARNING))))
        report = _report_of(reply, self._relabelled)
        for warning in report.get("warnings", []):
            warning["message"] = self._worded(warning["message"])
        return report

    def _worded(self, warning: str) -> str:
        return in_keywords(warning) if self.speaks_python else warning

    def _relabelled(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: self._relabelled(item) for key, item in value.items()}
        if isinstance(value, list):
            return [self._relabelled(item) for item in value]
        if isinstance(value, str) and "/" in value:
            for path in sorted(self._labels, key=len, reverse=True):
                value = value.replace(path, self._labels[path])
        return value


@contextlib.contextmanager
def new_call(options: Options) -> Iterator[Call]:
    """Takes `scratch` and `progress` from the options."""
    scratch, progress = options.get("scratch"), options.get("progress")
    with as_vane_errors("work in Python and its temporary files"):
        parent = absolute(scratch if isinstance(scratch, (str, os.PathLike)) else tempfile.gettempdir())
        folder = Path(parent, f"vane-{secrets.token_hex(8)}")
        try:
            # The JVM makes the folder, and so can delete it whenever Python is killed.
            with turn(["folder", str(folder), "--json"]) as (server, reply):
                _report_of(reply)
                yield Call(server, folder, Progress(None if progress is None else bool(progress)))
        finally:
            if os.path.isdir(folder):
                shutil.rmtree(folder, ignore_errors=True)


def absolute(path: "Union[str, bytes, os.PathLike[str]]") -> str:
    """The JVM stays in the folder where it started. Unlike `abspath`, this keeps what ".." means after a link."""
    name = os.fsdecode(path)
    return name if os.path.isabs(name) else os.path.join(os.getcwd(), name)


def only(names: Iterable[str], options: Options) -> dict[str, Option]:
    return {name: options[name] for name in names if name in options}


def _flags(options: Options) -> list[str]:
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            flags.append(flag)
        elif isinstance(value, (str, os.PathLike)):
            flags.append(f"{flag}={os.fspath(value)}")
        elif isinstance(value, Sequence):
            flags.append(f"{flag}={','.join(map(str, value))}")
        elif value is not None and value is not False:
            flags.append(f"{flag}={value}")
    return flags


def _report_of(reply: Reply, relabelled: Callable[[Any], Any] = dict) -> Report:
    try:
        report: Report = relabelled(dict(json.loads(reply.output)))
    except (ValueError, TypeError):
        code = reply.exit_code or BUG
        message = f"vane ended with exit code {code} and no report. {reply.errors[-1000:]}"
        raise VaneError(message.strip(), code) from None
    if reply.exit_code != 0:
        message = report.get("error", reply.errors.strip())
        failure = VaneError(message, reply.exit_code, report.get("code"), report.get("choices") or ())
        failure.report = report
        raise failure
    return report
