"""Each kind of graph gets a right answer under its own names."""

import collections
import itertools
import pickle
import subprocess
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import vane
from _vane_command import launcher

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

# A clique of four with a tail.
PAIRS = [*itertools.combinations(range(4), 2), (3, 4)]


def pairs(names):
    return [(names[first], names[second]) for first, second in PAIRS]


def assert_proven(result, edges):
    arcs, witness = result.edges.tolist(), set(result.witness.tolist())
    assert collections.Counter(map(frozenset, arcs)) == dict.fromkeys(map(frozenset, edges), 1)
    assert max(collections.Counter(tail for tail, _ in arcs).values()) == result.max_out_degree
    assert -(-sum(map(witness.issuperset, arcs)) // len(witness)) == result.lower_bound == result.max_out_degree


@pytest.mark.parametrize(
    "names, dtype",
    [
        ([-5, 7, 2**62, 0, 9], np.int64),
        ([2**64 - 1, 2**63, 1, 2, 3], np.uint64),
        ([10, 20, 30, 40, 250], ">u2"),
        ([1.0, 2.5, 3.0, 4.0, 5.0], float),
        (["007", "8", "9.0", "a\tb", "東京"], str),
    ],
)
def test_an_array_keeps_its_names_and_their_type(names, dtype):
    edges = np.array(pairs(names), dtype)
    result = vane.orient(edges)
    assert_proven(result, pairs(names))
    assert result.edges.dtype == edges.dtype


def test_two_rows_are_two_edges_only_in_a_square():
    assert_proven(vane.orient(np.array([[1, 2], [3, 4]])), [(1, 2), (3, 4)])
    assert_proven(vane.orient(np.array(PAIRS).T), PAIRS)


def test_a_list_may_mix_types():
    edges = pairs([1, "2", (1, 2), 2**70, b"1"])
    assert_proven(vane.orient(edges), edges)
    assert vane.cores(set(edges)).degeneracy == 3


def test_networkx_vertices_come_back_as_they_were():
    names = [(0, 0), frozenset([1]), object(), "", 2.5]
    graph = nx.MultiDiGraph(pairs(names) * 2 + [("", "")])
    graph.add_node("alone")
    assert_proven(vane.orient(graph), pairs(names))
    densest, cores = vane.densest(graph), vane.cores(graph)
    assert (densest.density, set(densest.vertices)) == (Fraction(3, 2), set(names[:4]))
    assert dict(zip(cores.vertices, cores.core_numbers)) == {**dict.fromkeys(names[:4], 3), 2.5: 1, "alone": 0}


def test_a_first_node_without_edges_is_no_cause_for_a_warning():
    graph = nx.empty_graph(["alone"])
    graph.add_edges_from(PAIRS)
    assert vane.cores(graph, strict=True).report["vertices"] == 6


def test_igraph_vertices_have_their_names_or_else_their_numbers():
    graph = pytest.importorskip("igraph").Graph(6, [*PAIRS, (0, 1), (2, 2)], directed=True)
    assert_proven(vane.orient(graph), PAIRS)
    graph.vs["name"] = list("abcdef")
    result = vane.orient(graph, multigraph=True)
    assert result.vertices.tolist() == graph.vs["name"]
    assert all(tail in graph.vs[list(edge.tuple)]["name"] for tail, edge in zip(result.tails, graph.es))
    assert (len(result.tails), result.max_out_degree) == (9, 2)


def test_a_random_graph_agrees_with_networkx():
    graph = nx.gnm_random_graph(300, 900, seed=1)
    cores = vane.cores(graph)
    assert dict(zip(cores.vertices, cores.core_numbers)) == nx.core_number(graph)
    assert cores.degeneracy == max(nx.core_number(graph).values())
    assert cores.vertices.dtype == np.int64


def test_a_matrix_has_all_its_rows():
    matrix = scipy.sparse.coo_matrix(([1] * 7, tuple(zip(*PAIRS))), shape=(6, 6))
    assert_proven(vane.orient(matrix.tocsc()), PAIRS)
    assert vane.cores(matrix).core_numbers.tolist() == [0, 1, 3, 3, 3, 3]


def test_a_rectangular_matrix_is_bipartite():
    assert_proven(vane.orient(scipy.sparse.csr_matrix([[1, 0, 1], [0, 1, 0]])), [(0, 2), (0, 4), (1, 3)])


def test_a_frame_is_read_by_the_names_of_its_columns():
    frame = pd.DataFrame([(0.5, *pair) for pair in pairs("abcde")], columns=["weight", "Source", "Target"])
    assert_proven(vane.orient(frame), pairs("abcde"))
    frame.columns = ["x", "y", "z"]
    assert vane.cores(frame, columns=("y", "z")).degeneracy == 3
    assert vane.cores(frame).degeneracy == 3


def test_a_square_matrix_can_have_two_sides():
    assert_proven(vane.orient(scipy.sparse.csr_matrix([[1, 1], [2, 0]]), bipartite=True), [(0, 2), (0, 3), (1, 2)])


def test_columns_of_different_types_lose_no_digits():
    frame = pd.DataFrame({"a": [2**60, 2**60 + 1, 2**60 + 2], "b": np.array([1, 1, 1], np.uint64)})
    assert_proven(vane.orient(frame), [(2**60 + step, 1) for step in range(3)])


def test_declared_vertices_may_lie_beyond_the_arrays_type():
    assert sorted(vane.cores(np.array([[0, 1]], np.int8), vertices=200).vertices) == list(range(200))


def test_a_list_of_integers_may_declare_its_vertices():
    assert sorted(vane.cores(PAIRS, vertices=7).vertices) == list(range(7))


def test_files_keep_their_names_and_take_the_options_of_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-a b.csv").write_text("w,a,b\n" + "".join(f"1,{a},{b}\n" for a, b in pairs("äbcde")), "utf-8")
    result = vane.orient("-a b.csv", columns=("a", "b"), threads=3, memory="64m", bipartite=False)
    assert_proven(result, pairs("äbcde"))
    assert result.report["threads"] == 3
    assert vane.cores("-a b.csv", columns="a,b").core_numbers.tolist() == [1, 3, 3, 3, 3]
    assert [path.name for path in tmp_path.iterdir()] == ["-a b.csv"]


def test_shards_and_graph_files(tmp_path):
    shards = [tmp_path / "a.txt", tmp_path / "b.txt"]
    np.savetxt(shards[0], PAIRS[3:], "%d")
    np.savetxt(shards[1], PAIRS[:3], "%d")
    assert vane.cores(shards).report["edges"] == 7
    subprocess.run([*launcher(), "convert", *shards, "-o", tmp_path / "g.csr"], check=True)
    assert vane.densest(tmp_path / "g.csr").vertices.tolist() == [0, 1, 2, 3]
    result = pickle.loads(pickle.dumps(vane.orient(tmp_path / "g.csr", edges=False)))
    assert result.max_out_degree == 2
    assert not hasattr(result, "edges")


def test_graphs_without_edges():
    result = vane.orient(np.empty((0, 2), int))
    assert (result.max_out_degree, result.edges.shape, result.witness.shape) == (0, (0, 2), (0,))
    assert vane.densest(nx.Graph()).density == 0
    assert vane.cores(nx.empty_graph(["a", "b"])).core_numbers.tolist() == [0, 0]
    assert vane.cores(scipy.sparse.csr_matrix((3, 3))).core_numbers.tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    "graph, options, exit_code, text",
    [
        (np.zeros((3, 3), int), {}, 65, "shape"),
        (np.array([[1, np.nan]]), {}, 65, "names no vertex"),
        (np.array([["a", ""]]), {}, 65, "names no vertex"),
        (np.ma.masked_equal([[1, 2]], 2), {}, 65, "names no vertex"),
        (np.array([[1, 1e18]]), {}, 65, "lose digits"),
        (pd.DataFrame({"a": pd.array([1, None], "Int64"), "b": [1, 2]}), {}, 65, "names no vertex"),
        (pd.DataFrame({"a": ["x", None], "b": ["y", "z"]}), {}, 65, "names no vertex"),
        (pd.DataFrame({"a": [1], "b": [1e18]}), {}, 65, "lose digits"),
        (pd.DataFrame({"a": [1]}), {}, 2, "two different columns"),
        ([(1, 2), (1, 2, 3)], {}, 65, "must be a pair"),
        ([(1, 2), "ab"], {}, 65, "only pairs"),
        ([([1], 2)], {}, 65, "cannot name a vertex"),
        ({1: [2]}, {}, 2, "not dict"),
        (PAIRS, {"delimiter": ","}, 2, "delimiter="),
        (nx.path_graph(3), {"bipartite": True}, 2, "bipartite="),
        (pairs("abcde"), {"vertices": 9}, 2, "vertices="),
        (PAIRS, {"bipartite": True, "vertices": 9}, 2, "vertices="),
        (np.array(PAIRS), {"columns": (1, 3)}, 2, "two different columns"),
        (pd.DataFrame(PAIRS), {"columns": 1}, 2, "two different columns"),
        (pd.DataFrame({"a": [[1]], "b": [2]}), {}, 65, "cannot name a vertex"),
        (type("Odd", (), {"columns": 3})(), {}, 65, "cannot read this Odd"),
        ("a\0b", {}, 2, "no file name"),
        ("\ud800", {}, 2, "no file name"),
        (PAIRS, {"checkpoint": "a\0b"}, 2, "no file name"),
        (PAIRS, {"scratch": "a\0b"}, 2, "no file name"),
        (PAIRS, {"output": "r.orient"}, 2, "output="),
    ],
)
def test_what_is_no_graph_is_refused(graph, options, exit_code, text):
    with pytest.raises(vane.VaneError, match=text) as caught:
        vane.orient(graph, **options)
    assert caught.value.exit_code == exit_code


JOBS = [(0, 1)] * 4 + [(0, 0)] * 2


@pytest.mark.parametrize(
    "jobs",
    [
        JOBS,
        np.array(JOBS),
        pd.DataFrame(JOBS, columns=["source", "target"]),
        nx.MultiGraph(JOBS),
        scipy.sparse.coo_matrix(([1] * 6, np.array(JOBS).T), shape=(2, 2)),
    ],
)
def test_a_multigraph_keeps_each_row(jobs):
    assert sorted(vane.orient(jobs, multigraph=True).edges.tolist()) == [[0, 0]] * 2 + [[0, 1]] + [[1, 0]] * 3


def test_merging_is_reported_and_two_rows_stay_two():
    with pytest.warns(vane.VaneWarning, match="multigraph"):
        assert vane.orient(JOBS).report["repeats_merged"] == 3
    assert vane.orient([(0, 1), (1, 0)]).report["repeats_merged"] == 1
    assert vane.orient([(0, 1), (2, 2)], multigraph=True).report["edges"] == 2


def test_a_balanced_orientation_has_a_layer_for_each_name():
    result = vane.orient(pairs("abcde"), balanced=True)

    assert dict(zip(result.vertices.tolist(), result.layers.tolist())) == {"a": 2, "b": 2, "c": 2, "d": 2, "e": 1}
    assert result.report["sum_of_squares"] == 11
    with pytest.raises(AttributeError, match="balanced=True"):
        vane.orient(PAIRS).layers
