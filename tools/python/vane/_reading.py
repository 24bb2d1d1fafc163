"""Runs a command that reads the caller's graph, and passes its doubts on in the caller's terms."""

from typing import Any

from ._choices import restated
from ._doubts import codes_of
from ._errors import BAD_INPUT, VaneError, warn
from ._inputs import READING_OPTIONS, Source, held, is_in_memory, rows_in, source_of
from ._keywords import Keywords, in_keywords
from ._program import RESOURCES, Call, Option, Options, Report, only
from ._tables import Table

# Each trial is a conversion.
MOST_ROWS_TRIED = 1_000_000


def read_and_run(graph: Any, command: str, options: Options, call: Call) -> tuple[Source, Report]:
    """The options are those for reading and those of the command."""
    if not is_in_memory(graph):
        return _attempt(graph, command, options, call)
    graph, accepted = held(graph), codes_of(options.get("accept"))
    call.speaks_python = True

    def trial(keywords: Keywords) -> None:
        chosen: dict[str, Option] = {**only((*READING_OPTIONS, *RESOURCES), options), **keywords}
        chosen["accept"] = [*accepted, *codes_of(keywords.get("accept"))] or None
        chosen["output"] = call.folder / "trial.csr"
        chosen.pop("strict", None)
        _attempt(graph, "convert", chosen, call, warns=False)

    try:
        return _attempt(graph, command, options, call)
    except VaneError as failure:
        if failure.exit_code != BAD_INPUT:
            raise
        if failure.code is None:
            raise VaneError(in_keywords(str(failure)), BAD_INPUT) from failure.__cause__
        doubt = failure
    table = graph if isinstance(graph, Table) else None
    raise restated(doubt, accepted, trial if rows_in(graph) < MOST_ROWS_TRIED else None, table)


def _attempt(graph: Any, command: str, options: Options, call: Call, warns: bool = True) -> tuple[Source, Report]:
    source = source_of(graph, options, call)
    others = {name: value for name, value in options.items() if name not in READING_OPTIONS}
    report = call.run(command, source.paths(call), {**others, **source.reading}, hear=warn if warns else None)
    for warning in source.warnings_beyond(report) if warns else []:
        warn(warning["message"])
    return source, source.completed(report)
