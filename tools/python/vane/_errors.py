"""What can go wrong, in the terms of the command."""

import inspect
import warnings

USAGE = 2
BAD_INPUT = 65
BUG = 70
IO = 74


class VaneError(Exception):
    """A failure, with the command's message and exit code."""

    def __init__(self, message: str, exit_code: int) -> None:
        super().__init__(message, exit_code)
        self.exit_code = exit_code

    def __str__(self) -> str:
        return str(self.args[0])


class VaneWarning(UserWarning):
    """Something to know although there is an answer, such as an assumption about the input."""


def warn(message: str) -> None:
    """Names the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, VaneWarning, stacklevel=level)
