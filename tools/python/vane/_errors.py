"""What can go wrong, in the terms of the command."""

import contextlib
import inspect
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, Optional, TypedDict

USAGE = 2
BAD_INPUT = 65
BUG = 70
MEMORY = 71
IO = 74


class Choice(TypedDict):
    options: list[str]
    reads_as: str


class VaneError(Exception):
    """A failure, with the command's message and exit code.

    An input with several sensible readings has the `code` of that doubt, and the `choices` that settle it. Each has
    the command's `options` and says how it `reads_as`. After a time limit, the `report` has the bounds so far.
    """

    def __init__(
        self, message: str, exit_code: int, code: Optional[str] = None, choices: Iterable[Choice] = ()
    ) -> None:
        self.exit_code = exit_code
        self.code = code
        self.choices = list(choices)
        self.report: dict[str, Any] = {}
        super().__init__(message, exit_code, code, self.choices)

    def __str__(self) -> str:
        return str(self.args[0])


class Unavailable(VaneError, AttributeError):
    """An attribute that this answer cannot have, so that `hasattr` is false."""


class VaneWarning(UserWarning):
    """Something to know although there is an answer, such as merged repeats or an accepted doubt."""


def warn(message: str) -> None:
    """Names the line that called this package."""
    frame, level, callers = inspect.currentframe(), 1, 1
    while frame is not None:
        # Frames of contextlib and functools lie between this package's own.
        callers = level + 1 if frame.f_globals.get("__package__") == __package__ else callers
        frame, level = frame.f_back, level + 1
    warnings.warn(message, VaneWarning, stacklevel=callers)


@contextlib.contextmanager
def as_vane_errors(doing: str) -> Iterator[None]:
    """Translates what the operating system refuses."""
    try:
        yield
    except MemoryError as failure:
        raise VaneError(f"Python has too little memory to {doing}: {failure}", MEMORY) from failure
    except OSError as failure:
        raise VaneError(f"cannot {doing}: {failure}", IO) from failure
