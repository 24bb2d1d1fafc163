"""Runs one command."""

import json
import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from typing import Any, Union

from _vane_command import launcher

from ._errors import BUG, IO, VaneError, warn

Option = Union[str, int, bool, "os.PathLike[str]", Sequence[Union[str, int]], None]
Report = dict[str, Any]

WARNING = "vane: warning: "
SIGNALLED = 128


def run(
    command: str, files: Sequence[str], options: Mapping[str, Option], label: str = "", warns: bool = True
) -> Report:
    """A `label` takes the place of the first file's name in messages. It must need no escaping in JSON."""
    _require_java()
    words = [*launcher(), command, "--json", "--quiet", *_flags(options), "--", *files]
    pipe = subprocess.PIPE
    with subprocess.Popen(
        words, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, encoding="utf-8", errors="replace"
    ) as child:
        try:
            output, errors = child.communicate()
        except BaseException:
            _stop(child)
            raise
    if label:
        output, errors = output.replace(files[0], label), errors.replace(files[0], label)
    for line in errors.split("\n"):
        if warns and line.startswith(WARNING):
            warn(line.removeprefix(WARNING))
    return _report(output, errors, child.returncode)


def _require_java() -> None:
    """The start script looks too, but cannot say so on a PATH that lacks its own tools."""
    home = os.environ.get("JAVA_HOME")
    if not shutil.which(os.path.join(home, "bin", "java") if home else "java"):
        raise VaneError(f"no java in {home or 'the PATH'}; install Java 17 or later, or set JAVA_HOME", IO)


def _flags(options: Mapping[str, Option]) -> list[str]:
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


def _stop(child: "subprocess.Popen[str]") -> None:
    """Lets the program save its checkpoint, unless a second interrupt comes."""
    try:
        child.terminate()
        child.communicate()
    finally:
        child.kill()
        child.wait()


def _report(output: str, errors: str, exit_code: int) -> Report:
    try:
        report: Report = json.loads(output)
    except ValueError:
        code = SIGNALLED - exit_code if exit_code < 0 else exit_code or BUG
        raise VaneError(f"vane ended with exit code {code} and no report. {errors[-1000:]}".strip(), code) from None
    if exit_code != 0:
        raise VaneError(report.get("error", errors.strip()), exit_code)
    return report
