"""Shares out jobs."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Optional, Union

import numpy as np

from ._choices import restated
from ._doubts import codes_of
from ._errors import BAD_INPUT, USAGE, VaneError, warn
from ._inputs import is_in_memory, shards_of
from ._job_tables import as_numbers, columns_of, write_servers, write_text
from ._names import Array
from ._program import Call, Option, Options, Report, absolute, new_call
from ._stored import array_in

OWN_OPTIONS = ("output", "witness", "json", "quiet", "help")
# What messages call the tables that are in memory.
JOBS, SERVERS = "the jobs", "the servers"
PLACE = re.compile(rf"({JOBS}|{SERVERS}): (line|row) (\d+)")


@dataclass(frozen=True, eq=False)
class Assignment:
    """`assigned` has the server of each row, and `max_load` is the highest (load + jobs) / capacity.

    If that were lower, the servers of the `witness` could not hold the jobs that have no other candidate.
    `moved` counts the jobs that leave their server of today, and is None without `keep=`.
    """

    assigned: Array = field(repr=False)
    max_load: Fraction
    witness: Array = field(repr=False)
    moved: Optional[int]
    report: Report = field(repr=False)


def assign(
    jobs: Any,
    *,
    columns: Union[str, Sequence[Any], None] = None,
    servers: Any = None,
    keep: Any = None,
    **options: Option,
) -> Assignment:
    """Gives each row of `jobs` to one of the servers in its `columns`, so that the highest load is least.

    `servers` is a table with the column `server`, and `capacity` or `load` or both. `keep` names the column with each
    job's server of today, and as few jobs as possible then move. Each table is a path or a data frame. The jobs may
    also be an array or a list of rows, whose columns count from 1 and by default are all candidates.
    """
    for name in options.keys() & set(OWN_OPTIONS):
        raise VaneError(f"{name}= is not for Python, where the answer has all that it would give", USAGE)
    candidates = columns.split(",") if isinstance(columns, str) else None if columns is None else list(columns)
    # For a table in memory, what each of the program's names stands for.
    names: dict[str, Any] = {}
    with new_call(options) as call:
        call.speaks_python = in_memory = is_in_memory(jobs)
        if in_memory:
            files, given = _written(jobs, candidates, keep, names, options, call)
        else:
            files = [call.labelled(absolute(shard), os.fsdecode(shard)) for shard in shards_of(jobs)]
            given = {"columns": candidates, "keep": keep}
        if isinstance(servers, (str, os.PathLike)):
            given["servers"] = call.labelled(absolute(servers), os.fsdecode(servers))
        elif servers is not None:
            given["servers"] = call.labelled(call.folder / "servers.csv", SERVERS)
            write_servers(servers, call.folder / "servers.csv")
        assigned, witness = call.folder / "assigned.npy", call.folder / "witness.npy"
        report = _run(call, files, {**options, **given, "output": assigned, "witness": witness})
        load = Fraction(report["max_load_numerator"], report["max_load_denominator"])
        named = [_named(array_in(path), names, in_memory) for path in (assigned, witness)]
        return Assignment(named[0], load, named[1], report.get("moved"), report)


def _written(
    jobs: Any, candidates: Optional[list[Any]], keep: Any, names: dict[str, Any], options: Options, call: Call
) -> tuple[list[str], dict[str, Option]]:
    """The file, and the options that read it."""
    columns = columns_of(jobs, candidates, keep)
    width = len(columns) - (keep is not None)
    given: dict[str, Option]
    if (numbers := as_numbers(columns)) is not None:
        path = call.folder / "jobs.npy"
        np.save(path, numbers)
        given = {"columns": range(1, width + 1), "keep": keep is not None and width + 1, "skip_incomplete": True}
        # Accepting it would make a server of the number that marks an empty cell.
        given["accept"] = [code for code in codes_of(options.get("accept")) if code != "missing"] or None
    else:
        path, header = call.folder / "jobs.csv", [f"c{place}" for place in range(len(columns))]
        write_text(path, header, columns, names)
        given = {"columns": header[:width], "keep": keep is not None and header[-1], "delimiter": ","}
    return [call.labelled(path, JOBS)], given


def _run(call: Call, files: list[str], options: Options) -> Report:
    try:
        return call.run("assign", files, options, hear=lambda message: warn(_with_positions(message)))
    except VaneError as failure:
        if failure.exit_code != BAD_INPUT:
            raise
        is_reworded = failure.code and call.speaks_python
        worded = restated(failure, codes_of(options.get("accept"))) if is_reworded else failure
        raise VaneError(_with_positions(str(worded)), BAD_INPUT, worded.code, worded.choices) from None


def _with_positions(message: str) -> str:
    """Python counts rows from 0, and a frame has no line for its header."""
    return PLACE.sub(lambda at: f"{at[1]}: the row at position {int(at[3]) - (2 if at[2] == 'line' else 1)}", message)


def _named(found: Array, names: dict[str, Any], in_memory: bool) -> Array:
    """A name that the jobs lack is that of a server which only holds its own load."""
    if names:
        texts = list(map(str, found.tolist()))
        return np.fromiter(map(names.get, texts, found.tolist()), object, len(found))
    # One server that is called by a word makes the program's names text.
    is_spelled = in_memory and found.dtype.kind == "U" and np.char.isdigit(found).all()
    return found.astype(np.int64) if is_spelled else found
