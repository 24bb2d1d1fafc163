"""The raw measurements: a file with one JSON object a line, which is only ever appended to."""

import json
import statistics

from .process import Failure

# Peers print a density as a decimal.
DENSITY_TOLERANCE = 1e-6


class Rows:
    def __init__(self, path, task="orient"):
        self.path = path
        self.task = task
        self._rows = {}
        lines = path.read_text(errors="replace").splitlines() if path.exists() else []
        for number, line in enumerate(lines, 1):
            try:
                self._take(json.loads(line))
            except (ValueError, KeyError, TypeError):
                raise Failure(f"{path}:{number}: not a row of this benchmark; delete the line") from None

    def _take(self, row):
        if row["task"] != self.task:
            return
        earlier = self._rows.setdefault((row["graph"], row["program"]), [])
        if row.get("redo"):
            earlier.clear()
        else:
            earlier.append(row)

    def add(self, graph, program, fields):
        optimum = self.fact(graph, "optimum")
        if optimum is not None and abs(fields.get("optimum", optimum) - optimum) > DENSITY_TOLERANCE:
            raise Failure(f"{graph.name}: {program} found {fields['optimum']}, but earlier runs {optimum}")
        row = {"task": self.task, "graph": graph.name, "program": program} | fields
        with self.path.open("a") as file:
            file.write(json.dumps(row) + "\n")
        self._take(row)

    def values(self, graph, program, key):
        return [row[key] for row in self._rows.get((graph.name, program), []) if key in row]

    def median(self, graph, program, key):
        values = self.values(graph, program, key)
        return statistics.median(values) if values else None

    def programs(self, graph):
        return [program for name, program in self._rows if name == graph.name]

    def peers(self, graphs):
        """The names of the peers that have run on any of the graphs."""
        found = (name for graph in graphs for name in self.programs(graph) if self.values(graph, name, "peer"))
        return list(dict.fromkeys(found))

    def fact(self, graph, key):
        """A value on which all programs agree, or None."""
        return next((value for name in self.programs(graph) for value in self.values(graph, name, key)), None)

    def best(self, graph, programs, key):
        """The lowest median of these programs, or None."""
        medians = (self.median(graph, program, key) for program in programs)
        return min((median for median in medians if median is not None), default=None)
