"""The `vane` command. It lies outside the package, so that it starts without NumPy."""

import os
import sys
from pathlib import Path


def launcher() -> list[str]:
    """The words that start the wheel's program, or else that of the checkout in which this file lies."""
    here = Path(__file__).resolve().parent
    return ["/bin/sh", str(next(here.glob("vane/program/*/bin/vane"), here.parent.parent / "vane"))]


def main() -> None:
    words = [*launcher(), *sys.argv[1:]]
    os.execv(words[0], words)
