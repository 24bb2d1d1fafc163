"""Graphs of kinds that `vane generate` lacks, and lifts of real ones. Needs SciPy.

Each shape takes a scale: at 1 it has 10 to 30 million edges.
"""

import math
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.io import mmread
from scipy.sparse import triu
from scipy.spatial import cKDTree

from .edges import Edges, Ids, z_order

LIFTED_EDGES = 25e6


def _size(full: float, scale: float) -> int:
    return max(100, round(full * scale))


def _lattice_steps(side: int, steps: list[tuple[int, ...]]) -> tuple[Ids, Ids]:
    """The pairs of nodes of a cubic lattice that one of the steps joins."""
    nodes = np.arange(side**3).reshape(side, side, side)
    first, second = (
        np.concatenate(
            [nodes[tuple(slice(max(0, sign * d), side - max(0, -sign * d)) for d in step)].ravel() for step in steps]
        )
        for sign in (-1, 1)
    )
    return first, second


def solid(random: Generator, scale: float) -> Edges:
    """Hexahedral elements with three unknowns a node and some holes, like the matrices of structural mechanics."""
    side, unknowns = round(_size(64**3, scale) ** (1 / 3)), 3
    alive = random.random(side**3) < 0.98
    first, second = _lattice_steps(side, [step for step in product((-1, 0, 1), repeat=3) if step >= (0, 0, 0)])
    keep = alive[first] & alive[second]
    pairs = list(product(range(unknowns), repeat=2))
    return Edges(
        unknowns * side**3,
        np.concatenate([unknowns * first[keep] + own for own, _ in pairs]),
        np.concatenate([unknowns * second[keep] + other for _, other in pairs]),
    )


def slope(random: Generator, scale: float) -> Edges:
    """A geometric graph whose density falls slowly from one side to the other."""
    count = _size(1e6, scale)
    points = random.random((count, 2))
    points = points[z_order(points)]
    points[:, 0] *= 0.8 + 0.2 * points[:, 0]
    pairs = cKDTree(points).query_pairs(math.sqrt(16 / count), output_type="ndarray")
    return Edges(count, pairs[:, 0], pairs[:, 1])


def attachment(random: Generator, scale: float) -> Edges:
    """Preferential attachment, shuffled: the density is just under 8."""
    count, links = _size(2e6, scale), 8
    first = np.repeat(np.arange(1, count), links)
    # An even pick is the first end of an earlier edge; an odd one is its second end, and so that edge's own pick.
    pick = (random.random(len(first)) * 2 * links * (first - 1)).astype(np.int64) // 2 * 2
    pick += random.integers(0, 2, len(first))
    pick[:links] = -1
    while (undecided := (pick >= 0) & (pick % 2 == 1)).any():
        pick[undecided] = pick[pick[undecided] // 2]
    return Edges(count, first, np.where(pick < 0, 0, first[pick // 2])).shuffled(random)


def regular(random: Generator, scale: float) -> Edges:
    """Random 10-regular: next to no room anywhere."""
    count = _size(3e6, scale)
    return Edges(count, np.tile(np.arange(count), 5), np.concatenate([random.permutation(count) for _ in range(5)]))


def small_world(random: Generator, scale: float) -> Edges:
    """Watts-Strogatz with 1% rewired, shuffled."""
    count = _size(3e6, scale)
    first = np.tile(np.arange(count), 5)
    second = (first + np.repeat(np.arange(1, 6), count)) % count
    moved = random.random(len(first)) < 0.01
    second[moved] = random.integers(0, count, int(moved.sum()))
    return Edges(count, first, second).shuffled(random)


def cube(random: Generator, scale: float) -> Edges:
    """A hypercube, shuffled."""
    dimension = round(math.log2(_size(1 << 20, scale)))
    first = np.tile(np.arange(1 << dimension), dimension)
    second = np.bitwise_xor(first, np.repeat(1 << np.arange(dimension), 1 << dimension))
    return Edges(1 << dimension, first, second).shuffled(random)


def tree(random: Generator, scale: float) -> Edges:
    """A deep random tree, shuffled."""
    count = _size(1e7, scale)
    first = np.arange(1, count)
    return Edges(count, first, np.maximum(0, first - random.integers(1, 20, count - 1))).shuffled(random)


def netlist(random: Generator, scale: float) -> Edges:
    """Cells in a hierarchy, and a few nets that reach everywhere, as in a circuit."""
    count = _size(8.3e6, scale)
    cells = np.repeat(np.arange(count), 3)
    spans = 2 << np.minimum(22, random.geometric(0.22, len(cells)))
    near = np.bitwise_xor(cells, (random.random(len(cells)) * spans).astype(np.int64)) % count
    supplied = np.flatnonzero(random.random(count) < 0.6)
    nets = (random.random(len(supplied)) ** 6 * 40).astype(np.int64) * 1009 % count
    return Edges(count, np.concatenate([cells, supplied]), np.concatenate([near, nets]))


def citations(random: Generator, scale: float) -> Edges:
    """Papers that cite recent ones and copy from their lists, in the order of publication."""
    count, links = _size(3.75e6, scale), 5
    papers = np.repeat(np.arange(count), links)
    cited = np.maximum(0, papers - 1 - (random.exponential(0.04, len(papers)) * papers).astype(np.int64))
    copied = cited[cited * links + random.integers(0, links, len(papers))]
    kept = random.random(len(papers)) < random.beta(2, 1, count)[papers]
    return Edges(count, np.tile(papers[kept], 2), np.concatenate([cited[kept], copied[kept]]))


def saddle(random: Generator, scale: float) -> Edges:
    """The two blocks of an optimisation problem on a 3D grid, far apart in the numbering."""
    side = round(_size(25e6 / 27, scale) ** (1 / 3))
    first, second = _lattice_steps(side, list(product((-1, 0, 1), repeat=3)))
    return Edges(2 * side**3, first, second + side**3)


def cuckoo(random: Generator, scale: float) -> Edges:
    """Keys with two buckets of four, just below the load at which they stop fitting."""
    keys = _size(25e6, scale)
    count = int(keys / (4 * 0.978))
    return Edges(count, random.integers(0, count, keys), random.integers(0, count, keys))


def nearest(random: Generator, scale: float) -> Edges:
    """The 16 nearest neighbours of points in three dimensions, in random order."""
    count = _size(2e6, scale)
    points = random.random((count, 3))
    points = points[np.lexsort((points * 32).astype(np.int64).T)]
    _, neighbours = cKDTree(points).query(points, k=17, workers=-1)
    return Edges(count, np.repeat(np.arange(count), 17), neighbours.ravel()).shuffled(random)


def ratings(random: Generator, scale: float) -> Edges:
    """Users and a twentieth as many items, both with heavy-tailed degrees."""
    users, edges = _size(1e6, scale), _size(25e6, scale)
    items = users // 20
    first = (users * random.random(edges) ** 2).astype(np.int64)
    second = (items * random.random(edges) ** 3).astype(np.int64)
    return Edges(users + items, random.permutation(users)[first], users + random.permutation(items)[second])


def communities(random: Generator, scale: float) -> Edges:
    """Groups of 100 vertices and of different densities, with a fifth of the edges between them, shuffled."""
    groups, edges = _size(2e6, scale) // 100, _size(20e6, scale)
    weights = random.gamma(16, size=groups)
    starts = 100 * random.choice(groups, edges, p=weights / weights.sum())
    first = starts + random.integers(0, 100, edges)
    inside = random.random(edges) < 0.8
    second = np.where(inside, starts + random.integers(0, 100, edges), random.integers(0, 100 * groups, edges))
    return Edges(100 * groups, first, second).shuffled(random)


def crawl(random: Generator, scale: float) -> Edges:
    """Web pages, site by site. Each links to its site's menu, to pages beside it, and at times to a popular site."""
    count = _size(2.4e6, scale)
    sizes = np.minimum(count // 20, (3 * random.random(count) ** -0.8).astype(np.int64))
    starts = np.cumsum(sizes) - sizes
    sites = int(np.searchsorted(starts, count))
    site = np.repeat(np.arange(sites), sizes[:sites])[:count]
    pages, home = np.arange(count), starts[site]
    menu = np.minimum(sizes[:sites], random.geometric(0.13, sites))[site]
    linking = np.repeat(pages, menu)
    entries = np.repeat(home, menu) + np.arange(len(linking)) - np.repeat(np.cumsum(menu) - menu, menu)
    beside = [(pages, home + (pages - home + random.geometric(0.1, count)) % sizes[site]) for _ in range(3)]
    away = pages, starts[(sites * random.random(count) ** 4).astype(np.int64)]
    links = _joined(count, (linking, entries), *beside, away)
    return Edges(count, links.first, links.second % count)


def reads(random: Generator, scale: float) -> Edges:
    """Reads of a genome that overlap, under a coverage that varies along it, shuffled."""
    count = _size(2e6, scale)
    coverage = np.repeat(random.gamma(12, size=count // 500 + 1), 500)[:count]
    places = np.cumsum(random.exponential(1 / coverage))
    overlaps = np.searchsorted(places, places + 1) - np.arange(count) - 1
    first = np.repeat(np.arange(count), overlaps)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(overlaps) - overlaps, overlaps)
    return Edges(count, first, second).shuffled(random)


def unrolled(random: Generator, scale: float) -> Edges:
    """One circuit, repeated for each step of time. Each gate is joined to its two inputs, and these to each other."""
    gates, steps = 50_000, _size(6e6, scale) // 50_000 + 1
    own = np.arange(gates)
    one, other = (own - 1 - (gates * random.random(gates) ** 5).astype(np.int64) for _ in range(2))
    frames = gates * np.arange(1, steps + 1)[:, None]
    pairs = [(own, one), (own, other), (one, other)]
    return _joined(gates * (steps + 1), *(((frames + a).ravel(), (frames + b).ravel()) for a, b in pairs))


def teams(random: Generator, scale: float) -> Edges:
    """A union of cliques of 2 to 32, as of the authors of papers. Most members come from one field."""
    count = _size(1.5e6, scale)
    parts = []
    for size in [2, 3, 4, 6, 9, 14, 21, 32]:
        fields = random.integers(0, count, (max(1, 7 * count // (size * size)) // 2 + 1, 1))
        shape = len(fields), size
        members = (fields // 400 * 400 + (400 * random.random(shape) ** 2).astype(np.int64)) % count
        members = np.where(random.random(shape) < 0.15, random.integers(0, count, shape), members)
        one, other = np.triu_indices(size, 1)
        parts.append((members[:, one].ravel(), members[:, other].ravel()))
    return _joined(count, *parts).shuffled(random)


def _joined(count: int, *parts: tuple[Ids, Ids]) -> Edges:
    return Edges(count, np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts]))


def _steps(count: int, step: int) -> tuple[Ids, Ids]:
    return np.arange(count - step), np.arange(step, count)


def _random_pairs(random: Generator, count: int, pairs: int) -> tuple[Ids, Ids]:
    return random.integers(0, count, pairs), random.integers(0, count, pairs)


def chords(random: Generator, scale: float) -> Edges:
    """A cycle with ten chords."""
    count = _size(1e7, scale)
    return _joined(count, _steps(count, 1), _steps(count, count - 1), _random_pairs(random, count, 10))


def ladder(random: Generator, scale: float) -> Edges:
    """Two rails and their rungs, shuffled."""
    count = _size(1e7 / 3, scale) * 2
    return _joined(count, _steps(count, 2), (np.arange(0, count, 2), np.arange(1, count, 2))).shuffled(random)


def squared_path(random: Generator, scale: float) -> Edges:
    """Each vertex is joined to the next two."""
    count = _size(5e6, scale)
    return _joined(count, _steps(count, 1), _steps(count, 2))


def subdivided(random: Generator, scale: float) -> Edges:
    """A random graph whose edges are chains of 100 vertices, shuffled."""
    chains, length = _size(1e5, scale), 100
    inner = np.arange(chains * length).reshape(chains, length)
    first, second = (inner.size + ends for ends in _random_pairs(random, chains // 2, chains))
    links = inner[:, :-1].ravel(), inner[:, 1:].ravel()
    return _joined(inner.size + chains // 2, links, (first, inner[:, 0]), (second, inner[:, -1])).shuffled(random)


def tube(random: Generator, scale: float) -> Edges:
    """Rings of six in a row."""
    count = _size(5e6 / 6, scale) * 6
    ring = np.arange(count)
    return _joined(count, _steps(count, 6), (ring, ring // 6 * 6 + (ring + 1) % 6))


def strip(random: Generator, scale: float) -> Edges:
    """A lattice 30 wide, with the square root of its edges in random diagonals."""
    count = _size(5e6, scale)
    corners = random.integers(0, max(1, count - 31), int((2 * count) ** 0.5))
    return _joined(count + 31, _steps(count, 1), _steps(count, 30), (corners, corners + 31))


def genome(random: Generator, scale: float) -> Edges:
    """A k-mer graph without a dense spot: one path with short detours and distant repeats, shuffled."""
    count = _size(1e7, scale)
    detours = random.integers(0, count - 32, count // 200)
    parts = _steps(count, 1), (detours, detours + 31), _random_pairs(random, count, count // 2000)
    return _joined(count, *parts).shuffled(random)


def lift(random: Generator, scale: float, matrix: Path) -> Edges:
    """Copies of each vertex, joined by a random rotation for each edge. Keeps degrees, id locality and the optimum."""
    upper = triu(mmread(matrix))
    first, second = upper.row.astype(np.int64)[:, None], upper.col.astype(np.int64)[:, None]
    copies = max(1, round(LIFTED_EDGES * scale / max(1, len(first))))
    turns = random.integers(0, copies, first.shape)
    places = np.arange(copies)
    return Edges(
        upper.shape[0] * copies,
        (first * copies + places).ravel(),
        (second * copies + (places + turns) % copies).ravel(),
    )


SHAPES: dict[str, Callable[[Generator, float], Edges]] = {
    shape.__name__: shape
    for shapes in (
        (solid, slope, attachment, regular, small_world, cube, tree),
        (netlist, citations, saddle, cuckoo),
        (nearest, ratings, communities, crawl, reads, unrolled, teams),
        (chords, ladder, squared_path, subdivided, tube, strip, genome),
    )
    for shape in shapes
}


def write(name: str, scale: float, path: Path, matrix: Path | None = None) -> None:
    """Writes the shape of that name as binary_uu, or else the lift of a Matrix Market file."""
    random = np.random.default_rng(1)
    edges = SHAPES[name](random, scale) if matrix is None else lift(random, scale, matrix)
    edges.write_binary_uu(path)
