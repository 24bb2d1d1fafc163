"""Run with: python3 -m unittest discover -s tools. Small scripts stand in for the peers, and Vane is not started."""

import sys
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from . import node, schedule
from .comparison import Comparison
from .graphs import Graph
from .process import Failure
from .programs import Orienting, Peer, Vane
from .rows import Rows


def answering(name, optimum=2):
    return Peer(name, [sys.executable, "-c", f"""print('{{"max_out_degree": {optimum}, "solve_seconds": 0.5}}')"""])


class BenchmarkTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(mock.patch.object(schedule, "note"))
        self.grid = Graph.standard(self.folder, "grid", 1)
        self.grid.path(".32").touch()

    def rows(self):
        return Rows(self.folder / "rows.jsonl")

    def measure(self, *peers, runs=1, redo=()):
        options = SimpleNamespace(runs=0, peer_runs=runs, timeout=600, redo=redo)
        schedule.measure(self.grid, [], peers, self.rows(), options)

    def test_continuing_adds_only_the_missing_runs(self):
        for runs, redo, expected in [(2, [], 2), (3, [], 3), (1, [], 3), (1, ["a"], 1)]:
            self.measure(answering("a"), runs=runs, redo=redo)
            self.assertEqual(len(self.rows().values(self.grid, "a", "solve_seconds")), expected)

    def test_a_peer_that_has_lost_is_stopped_and_not_repeated(self):
        self.measure(answering("quick"), Peer("slow", ["sh", "-c", "sleep 600"]), runs=2)
        self.assertEqual(len(self.rows().values(self.grid, "slow", "stopped_after")), 1)
        self.assertIn("| over ", Comparison(self.rows(), {"Families": [self.grid]}, ["Vane"]).markdown())

    def test_different_optima_end_the_benchmark(self):
        with self.assertRaisesRegex(Failure, "grid: b found 3, but earlier runs 2"):
            self.measure(answering("a"), answering("b", optimum=3))

    def test_each_task_has_its_own_answer_and_rows(self):
        self.measure(answering("a"))
        report = '{"density": 1.5, "solve_seconds": 1, "process_seconds": 7}'
        rows = Rows(self.folder / "rows.jsonl", "densest")
        rows.add(self.grid, "a", Peer("a", ["sh", "-c", f"echo '{report}'"], "densest").measure(self.grid, 600))
        self.assertEqual(rows.values(self.grid, "a", "process_seconds"), [7])
        self.assertEqual(self.rows().values(self.grid, "a", "optimum"), [2])

    def test_a_failing_or_silent_peer_ends_the_benchmark(self):
        for command, message in [("false", "exit code 1"), ("echo", "no line of JSON")]:
            with self.assertRaisesRegex(Failure, message):
                self.measure(Peer("a", [command]))

    def test_ratios_use_the_medians_of_the_faster_peer(self):
        road = Graph.standard(self.folder, "road", 1)
        rows = self.rows()
        times = {self.grid: {"Vane": [9, 1, 0.5], "a": [2], "b": [5]}, road: {"Vane": [2], "a": [99], "b": [16]}}
        for graph, programs in times.items():
            for program, runs in programs.items():
                for seconds in runs:
                    rows.add(graph, program, {"solve_seconds": seconds} | ({} if program == "Vane" else {"peer": True}))
        table = Comparison(rows, {"Families": [self.grid, road]}, ["Vane"]).markdown()
        self.assertIn("| 1.00 | 2.00 | 5.00 | 2.00× |\n", table)
        self.assertIn("| 2.00 | 99.0 | 16.0 | 8.00× |\n", table)
        self.assertRegex(table, r"Families: geometric mean[ |]*4\.00× \|")

    def test_another_task_is_compared_with_orienting(self):
        rows = Rows(self.folder / "rows.jsonl", "densest")
        rows.add(self.grid, "Vane", {"solve_seconds": 6})
        rows.add(self.grid, Orienting.name, {"solve_seconds": 2})
        self.assertIn("| 6.00 | 2.00 | 3.00× |\n", Comparison(rows, {"Families": [self.grid]}, ["Vane"]).markdown())

    def test_the_projection_keeps_the_serial_time_and_shares_out_the_rest(self):
        rows, vane = self.rows(), Vane(2)
        rows.add(self.grid, Vane(1).name, {"slots_read": 100})
        rows.add(self.grid, vane.name, {"slots_read": 100, "solve_seconds": 33, "serial_seconds": 1})
        rows.add(self.grid, node.stand_in(vane).name, {"slots_read": 200, "joins": 20_000})
        self.assertIn("| grid | 3.0% | 2.00× | 20,000 | 4.00 |", node.markdown([self.grid], vane, rows))

    def test_a_name_stays_text(self):
        self.measure(answering("<a|&>"))
        comparison = Comparison(self.rows(), {"Families": [self.grid]}, ["Vane"])
        self.assertIn(r"| \<a\|\&\> |", comparison.markdown())

    def test_a_damaged_row_is_named(self):
        self.measure(answering("a"))
        with (self.folder / "rows.jsonl").open("a") as file:
            file.write('{"graph": "gr')
        with self.assertRaisesRegex(Failure, "rows.jsonl:2: not a row"):
            self.rows()
