"""Reads the exports in the working folder with SciPy and NetworkX, and checks that they tell one story."""

import sys

import networkx as nx
import scipy.io
import scipy.sparse

optimum = int(sys.argv[1])

matrix = scipy.io.mmread("mtx.mtx").tocsr()
directed = scipy.io.mmread("directed-mtx.mtx.gz").tocsr()
assert (directed + directed.T != matrix).nnz == 0
assert directed.sum(axis=1).max() == optimum

graph = nx.read_edgelist("edgelist.txt", nodetype=int)
arcs = nx.read_edgelist("edges.txt.gz", nodetype=int, delimiter="\t", create_using=nx.DiGraph)
assert set(arcs.edges) == set(zip(*directed.nonzero()))
assert nx.utils.edges_equal(graph.edges, arcs.to_undirected().edges)

assert (scipy.sparse.load_npz("edges.npz") != directed).nnz == 0
core = sorted(nx.k_core(graph, 5))
assert 0 < len(core) < len(graph)
assert (scipy.sparse.load_npz("core.npz") != directed[core][:, core]).nnz == 0

with open("witness.txt") as lines:
    witness = graph.subgraph(int(line) for line in lines)
assert witness.number_of_edges() > (optimum - 1) * len(witness)

forests = nx.read_edgelist("pseudoforests.txt", nodetype=int, data=[("forest", int)])
for forest in range(optimum):
    part = nx.Graph((tail, head) for tail, head, label in forests.edges(data="forest") if label == forest)
    assert part
    assert all(part.subgraph(piece).number_of_edges() <= len(piece) for piece in nx.connected_components(part))
print(graph.number_of_edges())
