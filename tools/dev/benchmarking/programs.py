"""The solvers that are measured. Each turns one run on a graph into the fields of a row."""

import os
from dataclasses import dataclass

from .process import VANE, Failure, run
from .watch import read_through

# The key of each command's report on which all programs must agree.
ANSWERS = {"orient": "max_out_degree", "balanced": "sum_of_squares", "densest": "density", "cores": "degeneracy"}


def _measurements(outcome, task):
    """A peer's driver may report the time and memory of the program that it starts."""
    # The published program for layers prints no answer.
    report = outcome.report(*[ANSWERS[task]] * (task != "balanced"), "solve_seconds")
    return ({"optimum": report[ANSWERS[task]]} if ANSWERS[task] in report else {}) | {
        "solve_seconds": report["solve_seconds"],
        "process_seconds": report.get("process_seconds", outcome.seconds),
        "peak_bytes": report.get("peak_bytes", outcome.peak_bytes),
    }


@dataclass(frozen=True)
class Vane:
    threads: int
    without: str = ""
    task: str = "orient"
    # The number of processors that the JVM is told of, in place of the true one.
    processors: int = 0
    blocks: int = 0

    @property
    def name(self):
        details = [f"no {self.without}"] * bool(self.without) + [f"{self.blocks} blocks"] * bool(self.blocks)
        return ", ".join([f"Vane, {self.threads} thread{'s' if self.threads > 1 else ''}", *details])

    def _solve(self, graph, *options):
        words = [f"-Ddev.vane.without={self.without}"] * bool(self.without)
        words += [f"-XX:ActiveProcessorCount={self.processors}"] * bool(self.processors)
        start = ["env", f"VANE_OPTS={' '.join([os.environ.get('VANE_OPTS', ''), *words])}", VANE] if words else [VANE]
        command = ["orient", "--balanced"] if self.task == "balanced" else [self.task]
        command += ["--blocks", self.blocks] * bool(self.blocks)
        outcome = run(*start, *command, graph.csr(), "--threads", self.threads, "--json", "--quiet", *options)
        if self.task != "cores" and outcome.report("edges").get("optimal") is not True:
            raise Failure(f"{outcome.command}: the result is not proven optimal")
        return outcome

    def verify(self, graph):
        """An untimed run that writes its result and checks it. It also fills the page cache."""
        result = graph.path(f".{self.task}")
        try:
            report = self._solve(graph, "-o", result).report("edges")
            run(VANE, "verify", graph.csr(), *["--cores"] * (self.task == "cores"), result, "--quiet")
        finally:
            result.unlink(missing_ok=True)
        return {"verified": True, "edges": report["edges"], "optimum": report[ANSWERS[self.task]]}

    def steps(self, graph):
        return {step["step"] for step in self._solve(graph, "--trace").report("edges")["steps"]}

    def measure(self, graph):
        outcome = self._solve(graph, "--trace")
        steps = outcome.report("edges")["steps"]
        totals = {key: sum(step[key] for step in steps) for key in ("serial_seconds", "slots_read", "joins")}
        return _measurements(outcome, self.task) | totals


@dataclass(frozen=True)
class Orienting:
    """`vane orient`, as the yardstick for another task. Its answer is not that task's."""

    threads: int
    name = "orient"

    def measure(self, graph):
        return {key: value for key, value in Vane(self.threads).measure(graph).items() if key != "optimum"}


@dataclass(frozen=True)
class Peer:
    name: str
    command: list
    task: str = "orient"

    def measure(self, graph, timeout):
        path = graph.for_peers()
        read_through(path)  # So that the peer, too, reads from the page cache.
        outcome = run(*self.command, path, timeout=timeout)
        return {"peer": True} | ({"stopped_after": timeout} if outcome.stopped else _measurements(outcome, self.task))
