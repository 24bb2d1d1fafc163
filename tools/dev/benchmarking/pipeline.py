"""What the whole way costs, from a downloaded table to a checked and exported orientation."""

import filecmp
import shutil
import statistics
import subprocess
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from .markdown import MISSING, figure, table
from .process import VANE, Failure, note, run

STYLES = {"snap": 100_000_000, "follows": 50_000_000, "ledger": 25_000_000}
SHARDS = 32
GROWTH = 10
# Earlier releases need these too.
READING = {"ledger": ["--columns", "2,3"]}


@dataclass(frozen=True)
class Step:
    """A command, the files that it should find in the page cache, and the one that it writes."""

    name: str
    words: list[object]
    inputs: list[Path]
    output: Optional[Path] = None
    # What only this checkout takes, and whether another Vane must write the same bytes.
    own_words: list[str] = field(default_factory=list)
    is_compared: bool = True
    is_reproducible: bool = True


@dataclass(frozen=True)
class Times:
    own: float
    other: Optional[float]
    serial_share: Optional[float]


class Style:
    """The measurements on one table, in a folder of their own."""

    def __init__(self, name: str, folder: Path, options: Namespace) -> None:
        self.name = name
        self.folder = folder
        self.options = options
        self.rows = max(1000, round(STYLES[name] * options.scale))
        self.reading = READING.get(name, [])

    def measure(self) -> dict[str, Times]:
        return {step.name: self._time(step) for step in self._steps()}

    def _steps(self) -> Iterator[Step]:
        """Makes each input when it is first needed, and deletes it after its last use."""
        text, graph, result, out = (self.folder / name for name in ["rows.txt", "g.csr", "g.orient", "out"])
        with text.open("wb") as rows:
            subprocess.run([*self.options.pipeline, self.name, str(self.rows)], stdout=rows, check=True)
        yield Step("convert", ["convert", text, *self.reading], [text], graph, ["--trace"])

        shards = self._gzip_shards(text)
        # Members that follow each other are one gzip file.
        packed = self.folder / "rows.gz"
        with packed.open("wb") as joined:
            subprocess.run(["cat", *shards], stdout=joined, check=True)
        yield Step("convert gzip", ["convert", packed, *self.reading], [packed], out, ["--trace"])
        words: list[object] = ["convert", *shards, *self.reading]
        yield Step(f"convert {SHARDS} gzip shards", words, shards, out, ["--trace"], is_compared=False)
        for file in [packed, *shards]:
            file.unlink()

        yield Step("orient", ["orient", graph], [graph], result, is_compared=False)
        yield Step("verify", ["verify", graph, result], [graph], is_compared=False)
        export: list[object] = ["export", graph, result, "--as"]
        tails = [*export, "tails", "--rows", text, *self.reading]
        yield Step("export tails", tails, [graph, text], out, ["--trace", "--accept", "repeats"])
        text.unlink()
        yield Step("export edges", [*export, "edges"], [graph], out, ["--trace"])
        parquet, matrix = self.folder / "g.parquet", self.folder / "g.mtx"
        yield Step("export Parquet", [*export, "edges"], [graph], parquet, ["--trace"], is_reproducible=False)
        yield Step("convert Parquet", ["convert", parquet], [parquet], out, ["--trace"])
        parquet.unlink()
        run(VANE, "export", graph, "--as", "mtx", "-o", matrix)
        yield Step("convert Matrix Market", ["convert", matrix], [matrix], out, ["--trace"])

    def _gzip_shards(self, text: Path) -> list[Path]:
        subprocess.run(["split", "-d", "-n", f"l/{SHARDS}", text, self.folder / "shard-"], check=True)
        parts = sorted(self.folder.glob("shard-*"))
        with ThreadPoolExecutor(self.options.threads) as pool:
            list(pool.map(lambda part: subprocess.run(["gzip", "-3", part], check=True), parts))
        return [part.with_suffix(".gz") for part in parts]

    def _time(self, step: Step) -> Times:
        """The programs take turns, and this checkout's output stays."""
        against = self.options.against if step.is_compared else None
        theirs = step.output and step.output.with_stem("theirs")
        own, other, serial = [], [], []
        for _ in range(self.options.runs):
            if against:
                other.append(self._run(against, step, theirs, [])[0])
            seconds, share = self._run(VANE, step, step.output, step.own_words)
            own.append(seconds)
            serial += [] if share is None else [share]
        if against and theirs and step.output:
            if step.is_reproducible and not filecmp.cmp(theirs, step.output, shallow=False):
                raise Failure(f"{self.name}: {step.name} gives other bytes than {against}")
            theirs.unlink()
        times = Times(statistics.median(own), _median(other), _median(serial))
        note(f"{self.name}: {step.name}: {times}")
        return times

    def _run(self, program: Path, step: Step, output: Optional[Path], more: list[str]) -> tuple[float, Optional[float]]:
        if output:
            output.unlink(missing_ok=True)
        subprocess.run(["cat", *step.inputs], stdout=subprocess.DEVNULL, check=True)
        target = ["-o", output] if output else []
        outcome = run(program, *step.words, *target, *more, "--threads", self.options.threads, "--json")
        steps = outcome.report().get("steps", [])
        total = sum(one["seconds"] for one in steps)
        return outcome.seconds, sum(one["serial_seconds"] for one in steps) / total if steps else None

    def processor_nanos_per_row(self, rows: int) -> float:
        """From a pipe, so that the text need not fit the disk."""
        words = ["convert", "-", *self.reading, "-o", self.folder / "piped.csr", "--threads", self.options.threads]
        with subprocess.Popen([*self.options.pipeline, self.name, str(rows)], stdout=subprocess.PIPE) as source:
            seconds: float = run(VANE, *words, stdin=source.stdout).processor_seconds
        note(f"{self.name}: {rows} rows from a pipe took {seconds:.1f} s of processor time")
        return seconds / rows * 1e9


def report(options: Namespace) -> str:
    times: dict[str, dict[str, Times]] = {}
    growth = []
    for name in options.only or STYLES:
        style = Style(name, Path(tempfile.mkdtemp(dir=options.folder)), options)
        try:
            times[name] = style.measure()
            for file in style.folder.iterdir():
                file.unlink()
            small, large = (style.processor_nanos_per_row(style.rows * factor) for factor in [1, GROWTH])
            growth.append([name, f"{style.rows:,}", figure(small), figure(large), figure(large / small, "×")])
        finally:
            shutil.rmtree(style.folder)
    lines = [_line(step, [style[step] for style in times.values()]) for step in next(iter(times.values()))]
    return "\n\n".join(
        [
            f"Whole processes in seconds, medians of {options.runs}; in brackets, those of the other Vane:",
            table(["Step", *times, "Other / this", "Serial"], lines),
            "Processor time for a row from a pipe, in nanoseconds:",
            table(["Style", "Rows", "At these", f"At {GROWTH} times as many", "Ratio"], growth),
        ]
    )


def _line(step: str, styles: list[Times]) -> list[str]:
    """The last two cells are geometric means."""
    cells = [figure(times.own) + (f" ({figure(times.other)})" if times.other else "") for times in styles]
    ratios = [times.other / times.own for times in styles if times.other]
    shares = [100 * times.serial_share for times in styles if times.serial_share]
    return [step, *cells, _mean(ratios, "×"), _mean(shares, "%")]


def _median(values: list[float]) -> Optional[float]:
    return statistics.median(values) if values else None


def _mean(values: list[float], unit: str) -> str:
    return figure(statistics.geometric_mean(values), unit) if values else MISSING
