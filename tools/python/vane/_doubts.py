"""Stops at an input that has two sensible readings, as the program does for a file."""

from collections.abc import Iterable, Sequence

from ._errors import BAD_INPUT, USAGE, Choice, VaneError
from ._program import Option, Options, Report

CODES = (
    "columns header count-line id-spaces id-types lists format comments quotes missing sums spelling encoding counts"
    " asymmetry vertices member zeros repeats lines unused-option"
).split()


class Doubts:
    """Collects the `warnings` of one reading, as a report has them."""

    def __init__(self, options: Options) -> None:
        self.accepted = codes_of(options.get("accept"))
        self.warnings: list[Report] = []
        self._strict = bool(options.get("strict"))

    def stop(self, code: str, finding: str, *, if_accepted: str, others: Sequence[Choice] = (), count: int = 1) -> None:
        """Returns only if the code was accepted. `if_accepted` says how the input is then read."""
        if code not in self.accepted:
            raise VaneError(finding, BAD_INPUT, code, [*others, choice(if_accepted, "--accept", code)])
        self.warn(code, f"{finding}; as accepted, {if_accepted}", count)

    def warn(self, code: str, message: str, count: int = 1) -> None:
        if self._strict and code not in self.accepted:
            allowed = choice("the same, with a warning", "--accept", code)
            raise VaneError(f"{message} (refused by strict=True: {code})", BAD_INPUT, code, [allowed])
        self.warnings.append({"code": code, "message": message, "count": count})


def choice(reads_as: str, *options: str) -> Choice:
    return {"options": list(options), "reads_as": reads_as}


def codes_of(accept: Option) -> list[str]:
    if accept is None:
        return []
    words = ",".join(map(str, accept)) if isinstance(accept, Iterable) and not isinstance(accept, str) else str(accept)
    codes = [code.strip() for code in words.split(",") if code]
    for code in codes:
        if code not in CODES:
            raise VaneError(f"accept= takes some of the codes {', '.join(CODES)}; not {code!r}", USAGE)
    return list(dict.fromkeys(codes))
