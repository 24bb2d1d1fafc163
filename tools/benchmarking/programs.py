"""The solvers that are measured. Each turns one run on a graph into the fields of a row."""

import os
from dataclasses import dataclass

from .process import VANE, Failure, run

REPORT_KEYS = ("max_out_degree", "solve_seconds")


def _measurements(outcome):
    report = outcome.report(*REPORT_KEYS)
    return {"process_seconds": outcome.seconds, "peak_bytes": outcome.peak_bytes} | {
        key: report[key] for key in REPORT_KEYS
    }


@dataclass(frozen=True)
class Vane:
    threads: int
    without: str = ""

    @property
    def name(self):
        return f"Vane, {self.threads} thread{'s' if self.threads > 1 else ''}" + (
            self.without and f", no {self.without}"
        )

    def _orient(self, graph, *options):
        words = [os.environ.get("VANE_OPTS", ""), f"-Ddev.vane.without={self.without}"]
        start = ["env", f"VANE_OPTS={' '.join(words)}", VANE] if self.without else [VANE]
        outcome = run(*start, "orient", graph.csr(), "--threads", self.threads, "--json", "--quiet", *options)
        if outcome.report(*REPORT_KEYS).get("optimal") is not True:
            raise Failure(f"{outcome.command}: the result is not proven optimal")
        return outcome

    def verify(self, graph):
        """An untimed run that writes its result and checks it. It also brings the graph into the page cache."""
        result = graph.path(".orient")
        try:
            report = self._orient(graph, "-o", result).report(*REPORT_KEYS)
            run(VANE, "verify", graph.csr(), result, "--quiet")
        finally:
            result.unlink(missing_ok=True)
        return {"verified": True, "edges": report["edges"], "max_out_degree": report["max_out_degree"]}

    def steps(self, graph):
        return {step["step"] for step in self._orient(graph, "--trace").report(*REPORT_KEYS)["steps"]}

    def measure(self, graph):
        return _measurements(self._orient(graph))


@dataclass(frozen=True)
class Peer:
    name: str
    command: list

    def measure(self, graph, timeout):
        path = graph.binary_uu()
        with path.open("rb") as file:
            while file.read(1 << 20):  # So that the peer, too, reads from the page cache.
                pass
        outcome = run(*self.command, path, timeout=timeout)
        return {"peer": True} | ({"stopped_after": timeout} if outcome.stopped else _measurements(outcome))
