"""Shows the program's progress on one line of standard error, which a terminal or a notebook overwrites."""

import sys
import time
from typing import Optional

QUIET_SECONDS = 1.0


class Progress:
    def __init__(self, wanted: Optional[bool]) -> None:
        self.wanted = _is_watched() if wanted is None else wanted
        self._start = time.monotonic()
        self._width = 0

    def show(self, status: str) -> None:
        if status and time.monotonic() - self._start >= QUIET_SECONDS:
            line = f"vane: {status}"
            # Notebooks know the carriage return, but no code that erases a line.
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def _is_watched() -> bool:
    if type(sys.stderr).__module__.startswith("ipykernel"):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False
