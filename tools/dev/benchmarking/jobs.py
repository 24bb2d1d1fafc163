"""What it costs to share out jobs with three candidates. With `--keep`, each job is with its first candidate today."""

import itertools
import multiprocessing
import statistics
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from .markdown import figure, table
from .process import VANE, Failure, Outcome, note, run

JOBS = 10_000_000
SERVERS = (1000, 1_000_000)
# A candidate is the number of servers times a uniform draw to this power.
DEMANDS = {"even": 1, "skewed": 2}
SMALLER = 10
# A peer is stopped when it has had this time to read the table, and so many times Vane's to solve it.
READING_SECONDS = 15
LOSING_FACTOR = 10
ROWS_AT_ONCE = 1 << 22


def write_table(path: Path, jobs: int, servers: int, power: int) -> None:
    import numpy as np

    dice = np.random.default_rng(1)
    # The ids must not tell which servers are in demand.
    ids = dice.permutation(servers).astype(np.int32)
    with path.open("wb") as file:
        np.lib.format.write_array_header_1_0(file, {"descr": "<i4", "fortran_order": False, "shape": (jobs, 3)})
        for first in range(0, jobs, ROWS_AT_ONCE):
            draws = dice.random((min(ROWS_AT_ONCE, jobs - first), 3)) ** power
            file.write(ids[(servers * draws).astype(np.int32)].tobytes())


def _table(options: Namespace, jobs: int, servers: int, demand: str) -> Path:
    path: Path = options.folder / f"jobs-{jobs}-{servers}-{demand}.npy"
    # In a process of its own, since a child's peak memory never reads below its parent's.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pool.submit(write_table, path, jobs, servers, DEMANDS[demand]).result()
    return path


def _assign(path: Path, keeps: bool, options: Namespace) -> Outcome:
    words = ["--columns", "1,2,3", *["--keep", "1"] * keeps, "--threads", options.threads]
    return run(VANE, "assign", path, *words, "--json", "--quiet", "--trace")


def _work(outcome: Outcome) -> float:
    report = outcome.report("jobs")
    return float(sum(step["slots_read"] for step in report["steps"]) / report["jobs"])


def _cells(path: Path, smaller: Path, keeps: bool, options: Namespace) -> list[str]:
    own = [_assign(path, keeps, options) for _ in range(options.runs)]
    seconds = statistics.median(outcome.report("jobs")["solve_seconds"] for outcome in own)
    peak = max(outcome.peak_bytes for outcome in own)
    growth = _work(own[0]) / _work(_assign(smaller, keeps, options))
    cells = [figure(seconds), figure(own[0].seconds), figure(peak / 2**20), figure(growth, "×")]
    for peer in options.peer:
        timeout = min(options.timeout, LOSING_FACTOR * seconds + READING_SECONDS)
        theirs = run(*peer.command, *["--keep"] * keeps, path, timeout=timeout)
        memory = figure(theirs.peak_bytes / peak, "×")
        if theirs.stopped:
            cells += [f"not done in {timeout:.0f} s", f"over {memory}"]
            continue
        keys = ["max_load", *["moved"] * keeps]
        found = theirs.report("solve_seconds", *keys)
        if any(found[key] != own[0].report("jobs")[key] for key in keys):
            raise Failure(f"{path.name}: {peer.name} found {found}, which is not Vane's answer")
        cells += [figure(found["solve_seconds"] / seconds, "×"), memory]
    return cells


def report(options: Namespace) -> str:
    jobs = max(SMALLER, round(JOBS * options.scale))
    lines = []
    for servers, demand in itertools.product(SERVERS, DEMANDS):
        servers = min(servers, jobs // SMALLER)
        # Many servers grow with the jobs, and few stay.
        fewer = servers if servers == SERVERS[0] else max(1, servers // SMALLER)
        tables = [_table(options, jobs, servers, demand), _table(options, jobs // SMALLER, fewer, demand)]
        try:
            for keeps in [False, True]:
                name = f"{servers:,}, {demand}" + ", with --keep" * keeps
                lines.append([name, *_cells(tables[0], tables[1], keeps, options)])
                note(lines[-1])
        finally:
            for path in tables:
                path.unlink()
    header = ["Servers", "Solve, s", "Process, s", "MiB", f"Work for a job / at a {SMALLER}th"]
    header += [f"{peer.name} / Vane: {measure}" for peer in options.peer for measure in ["solve", "memory"]]
    return f"{jobs:,} jobs:\n\n{table(header, lines)}"
