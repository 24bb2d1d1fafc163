"""The benchmark's graphs, made when they are first needed."""

import bisect
import math
from dataclasses import dataclass
from pathlib import Path

from .process import VANE, note, run

MIN_VERTICES = 100
KRON_DRAWS_PER_VERTEX = 32  # Between Graph500's 16 and the denser kron_g500 graphs of DIMACS.

# One graph of 12 to 70 million edges for each kind of input that people orient.
STANDARD_VERTICES = {
    "mesh": 1 << 22,
    "dual": 1 << 23,
    "grid": 7_000_000,
    "road": 14_000_000,
    "rgg": 1 << 22,
    "urand": 1 << 22,
    "kron": 1 << 21,
    "social": 4_000_000,
    "hubs": 17_500_000,
    "kmer": 20_000_000,
}

# Roughly, and as a function of the vertex count, for choosing sizes.
EDGES_PER_VERTEX = {
    "dual": lambda _: 1.5,
    "grid": lambda _: 2,
    "road": lambda _: 1.07,
    "rgg": lambda vertices: 0.475 * math.log(vertices),
    "urand": lambda _: 16,
    "kron": lambda _: 27,
    "social": lambda _: 14.7,
    "hubs": lambda _: 1.03,
    "kmer": lambda _: 1.06,
    "mesh": lambda _: 3,
    "stencil": lambda _: 12.6,
    "path": lambda _: 1,
    "cycle": lambda _: 1,
    "clique-chain": lambda _: 4,
    "dense-spots": lambda _: 2.7,
    "torus": lambda _: 2,
    "bipartite": lambda vertices: vertices / 4,
    "nested-cores": lambda _: 3.5,
}


def vertices_for(family, edges):
    """The vertex count at which the family has about that many edges."""
    counts = range(MIN_VERTICES, round(edges))
    return MIN_VERTICES + bisect.bisect_left(counts, edges, key=lambda count: count * EDGES_PER_VERTEX[family](count))


class GraphFiles:
    """A graph with a `folder`, a `name` for its files there, a `label` for tables, and a way to `make` its CSR file."""

    def path(self, suffix):
        return self.folder / (self.name + suffix)

    def csr(self):
        path = self.path(".csr")
        if not path.exists():
            note(f"making {path}")
            self.make(path)
        return path

    def exported(self, kind, suffix):
        path = self.path(suffix)
        if not path.exists():
            run(VANE, "export", self.csr(), "--as", kind, "-o", path)
        return path

    def for_peers(self):
        return self.exported("binary_uu", ".32")


@dataclass(frozen=True)
class Graph(GraphFiles):
    folder: Path
    family: str
    vertices: int

    @classmethod
    def standard(cls, folder, family, scale):
        if family not in STANDARD_VERTICES:
            return cls(folder, family, vertices_for(family, 20e6 * scale))
        return cls(folder, family, max(MIN_VERTICES, round(STANDARD_VERTICES[family] * scale)))

    @property
    def name(self):
        return self.family + ("" if self.vertices == STANDARD_VERTICES.get(self.family) else f"-{self.vertices}")

    @property
    def label(self):
        return self.family

    def make(self, path):
        edges = ["--edges", KRON_DRAWS_PER_VERTEX * self.vertices] if self.family == "kron" else []
        run(VANE, "generate", self.family, "--vertices", self.vertices, *edges, "-o", path)
