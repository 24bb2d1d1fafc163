"""The groups of graphs that the benchmark compares, beside the generated families."""

import hashlib
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .graphs import STANDARD_VERTICES, Graph, GraphFiles
from .process import VANE, run

SHAPES = ["solid", "slope", "attachment", "regular", "small_world", "cube", "tree"]

LARGE_KINDS = ["netlist", "citations", "saddle", "cuckoo"]

# These only check a change. A shape that the solver has been tuned on belongs above.
HELD_BACK = ["nearest", "ratings", "communities", "crawl", "reads", "unrolled", "teams"]

# Long and narrow, which is hard for the densest subgraph.
THIN_KINDS = ["chords", "ladder", "squared_path", "subdivided", "tube", "strip", "genome"]

ALL_SHAPES = SHAPES + LARGE_KINDS + HELD_BACK + THIN_KINDS

# A hundred times a draw, rounded up: Pareto's with the shape 1.5, or the log-normal one with the deviation 1.
LAWS = ["pareto", "lognormal"]

# Takes a shape or a lift to about 200 million edges.
LARGE_SCALE = 8

SMALL_GROUP = "Files as they are"

# What --only calls the user's graphs. Naming one leaves out the other.
OWN_GROUPS = ["files", "lifts"]


def _write_shape(name: str, scale: float, path: Path, matrix: Path | None) -> None:
    from . import shapes

    shapes.write(name, scale, path, matrix)


@dataclass(frozen=True)
class Named(GraphFiles):
    """A graph file of the user's."""

    folder: Path
    source: Path

    @property
    def label(self) -> str:
        return self.source.name.split(".")[0]

    @property
    def name(self) -> str:
        """Differs for files of the same name, and after a change."""
        status = self.source.stat()
        identity = f"{self.source.resolve()} {status.st_size} {status.st_mtime_ns}"
        return f"{self.label}-{hashlib.sha256(identity.encode(errors='replace')).hexdigest()[:8]}"

    def make(self, path: Path) -> None:
        if self.source.suffix == ".csr":
            path.symlink_to(self.source.resolve())
        else:
            run(VANE, "convert", self.source.resolve(), "-o", path)


@dataclass(frozen=True)
class Shape(GraphFiles):
    """A shape by its name, or the lift of a file."""

    folder: Path
    label: str
    scale: float
    lifted: Named | None = None

    @property
    def name(self) -> str:
        base = self.label if self.lifted is None else f"{self.lifted.name}-lift"
        return base if self.scale == 1 else f"{base}-{self.scale:g}"

    def make(self, path: Path) -> None:
        edges, matrix = self.path(".new.32"), None if self.lifted is None else self.path(".mtx")
        try:
            if self.lifted is not None:
                run(VANE, "export", self.lifted.csr(), "--as", "mtx", "-o", matrix)
            # In a process of its own, since a child's peak memory never reads below its parent's.
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                pool.submit(_write_shape, self.label, self.scale, edges, matrix).result()
            run(VANE, "convert", edges, "--format", "binary_uu", "-o", path)
        finally:
            edges.unlink(missing_ok=True)
            self.path(".mtx").unlink(missing_ok=True)


def _write_weights(edges: Path, law: str, path: Path) -> None:
    import numpy as np

    pairs = np.load(edges)
    dice = np.random.default_rng(1)
    draws = 1 + dice.pareto(1.5, len(pairs)) if law == "pareto" else dice.lognormal(0, 1, len(pairs))
    np.savez(path, edges=pairs, weights=np.ceil(100 * draws).astype(np.int64))


@dataclass(frozen=True)
class Weighted(GraphFiles):
    """Another graph with a weight for each edge, by one of the `LAWS`."""

    plain: Any
    law: str

    @property
    def folder(self) -> Any:
        return self.plain.folder

    @property
    def label(self) -> Any:
        return self.plain.label

    @property
    def name(self) -> str:
        return f"{self.plain.name}-{self.law}"

    def make(self, path: Path) -> None:
        edges, both = self.path(".places"), self.path(".npz")
        try:
            run(VANE, "export", self.plain.csr(), "--as", "edgelist", "-o", edges)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                pool.submit(_write_weights, edges, self.law, both).result()
            run(VANE, "convert", both, "--weight", "weights", "--accept", "id-spaces", "-o", path)
        finally:
            edges.unlink(missing_ok=True)
            both.unlink(missing_ok=True)

    def for_peers(self) -> Any:
        return self.exported("mtx", ".mtx")


def groups(options: Any) -> dict[str, list[Any]]:
    """The graphs that the command line asks for, under their titles."""
    usual = [*STANDARD_VERTICES, *SHAPES, *(HELD_BACK if options.held_back else [])]
    usual += THIN_KINDS if options.task == "densest" else []
    named = options.only or (LARGE_KINDS + HELD_BACK if options.large else usual)
    chosen = [name for name in named if name not in OWN_GROUPS]
    own = [name for name in named if name in OWN_GROUPS] or (["lifts"] if options.large else OWN_GROUPS)
    scale = options.scale * (LARGE_SCALE if options.large else 1)
    files = [Named(options.folder, source) for source in options.graph]

    def shapes(names: list[str]) -> list[Shape]:
        return [Shape(options.folder, name, scale) for name in chosen if name in names]

    found: dict[str, list[Any]] = {
        "Families": [Graph.standard(options.folder, name, scale) for name in chosen if name not in ALL_SHAPES],
        "Shapes": shapes(SHAPES),
        "Thin kinds": shapes(THIN_KINDS),
        "Large kinds": shapes(LARGE_KINDS),
        "Held back": shapes(HELD_BACK),
        "Lifts": [Shape(options.folder, f"{file.label} lift", scale, file) for file in files if "lifts" in own],
        SMALL_GROUP: files if "files" in own else [],
    }
    if options.weights:
        found = {title: [Weighted(graph, options.weights) for graph in graphs] for title, graphs in found.items()}
    return {title: graphs for title, graphs in found.items() if graphs}
