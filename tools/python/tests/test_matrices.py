"""Sparse matrices are read by their entries, and a dense one is never taken for a table of edges."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")


def coo(*entries, shape=(4, 4), dtype=None):
    rows, columns, values = zip(*entries)
    return scipy.sparse.coo_matrix((np.array(values, dtype), (rows, columns)), shape=shape)


def edges(graph, **options):
    return sorted(map(sorted, vane.orient(graph, **options).edges.tolist()))


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil"])
def test_stored_zeros_are_a_doubt(form, multigraph, choices):
    matrix = coo((0, 1, 2.5), (1, 2, 0), (2, 3, -1)).asformat(form)
    graphs = choices("zeros", matrix, multigraph=multigraph)
    assert list(graphs) == ["--drop-zeros", "--accept zeros"]
    assert edges(graphs["--drop-zeros"]) == [[0, 1], [2, 3]]
    assert edges(graphs["--accept zeros"]) == [[0, 1], [1, 2], [2, 3]]
    assert matrix.nnz == 3


def test_zeros_that_change_nothing_are_no_doubt(choices):
    matrix = coo((0, 1, 1), (0, 1, 0), (2, 2, 0), (2, 3, 1), (3, 2, 0))
    assert edges(matrix) == [[0, 1], [2, 3]]
    assert choices("zeros", matrix, bipartite=True) and choices("zeros", matrix, multigraph=True)
    assert matrix.nnz == 5


def test_entries_in_one_place_count_as_their_sum(choices):
    unsummed = scipy.sparse.csr_matrix(([1, -1, 1], [1, 1, 2], [0, 2, 3, 3]), shape=(3, 3))
    for matrix in [unsummed, coo((0, 1, 1), (0, 1, -1), (1, 2, 1))]:
        assert edges(choices("zeros", matrix)["--drop-zeros"]) == [[1, 2]]
        assert edges(matrix, multigraph=True) == [[0, 1], [0, 1], [1, 2]]
    assert edges(coo(*[(0, 1, 1)] * 256, dtype=np.uint8), drop_zeros=True) == [[0, 1]]


@pytest.mark.parametrize("multigraph", [False, True])
def test_padding_is_no_entry(multigraph):
    matrix = coo((0, 1, 1), (2, 3, 1), (0, 2, 1))
    for padded in [matrix.tobsr(blocksize=(2, 2)), matrix.todia()]:
        assert edges(padded, multigraph=multigraph) == [[0, 1], [0, 2], [2, 3]]


@pytest.mark.parametrize("form", ["coo", "csr", "bsr", "dok"])
@pytest.mark.parametrize("dtype", [bool, int, float])
def test_a_symmetric_matrix_has_each_edge_of_a_multigraph_once(form, dtype):
    graph = nx.karate_club_graph()
    graph.add_edge(0, 0)
    matrix = nx.to_scipy_sparse_array(graph).astype(dtype).asformat(form)
    assert edges(matrix, multigraph=True) == sorted(map(sorted, graph.edges()))
    assert len(edges(matrix, multigraph=True, bipartite=True)) == 2 * 78 + 1


def test_mirrored_entries_may_repeat():
    assert edges(coo(*[(0, 1, 1), (1, 0, 1)] * 2), multigraph=True) == [[0, 1]] * 2
    assert edges(coo((0, 1, 1), (1, 0, 1), (1, 2, 1)), multigraph=True) == [[0, 1], [0, 1], [1, 2]]


def test_mirrored_entries_with_other_values_are_a_doubt(choices):
    matrix = coo((0, 1, 3), (1, 0, 5))
    assert edges(choices("repeats", matrix, multigraph=True)["--accept repeats"]) == [[0, 1]] * 2
    assert edges(scipy.sparse.triu(matrix), multigraph=True) == edges(matrix) == [[0, 1]]


def advised_edges(matrix):
    """Those of the expression that the refusal gives."""
    with pytest.raises(vane.VaneError) as caught:
        vane.Graph(matrix)
    assert (caught.value.exit_code, caught.value.code, caught.value.choices) == (65, "format", [])
    names = {"frame": matrix, "array": matrix, "networkx": nx, "scipy": scipy, "numpy": np}
    return texts(edges(eval(re.search("`(.*)`", str(caught.value))[1], names)))


def texts(pairs):
    return sorted(sorted(map(str, pair)) for pair in pairs)


@pytest.mark.parametrize("dtype", [float, int, bool])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("names", [[0, 1], [0, 1, 2], [5, 3, 9], "ab", "abc", range(30)], ids=str)
def test_an_adjacency_frame_is_refused_with_advice_that_works(names, kind, dtype):
    graph = nx.path_graph(names, kind)
    assert advised_edges(nx.to_pandas_adjacency(graph, dtype=dtype)) == texts(graph.edges())


@pytest.mark.parametrize(
    "rows", [[("a", "x"), ("b", "y")], [("a", "b"), ("b", "c"), ("c", "a")], [(1, 7), (2, 8), (3, 8)]]
)
def test_a_cross_table_is_refused(rows):
    frame = pd.DataFrame(rows, columns=["source", "target"]).assign(weight=2.5)
    assert advised_edges(pd.crosstab(frame["source"], frame["target"])) == texts(rows)
    assert advised_edges(pd.crosstab(frame["source"], frame["target"]).reset_index()) == texts(rows)
    assert advised_edges(pd.crosstab(frame["source"], frame["target"], margins=True)) == texts(rows)
    assert advised_edges(pd.crosstab(frame["source"][:1], frame["target"][:1])) == texts(rows[:1])
    assert advised_edges(frame.pivot_table(index="source", columns="target", values=["weight"])) == texts(rows)
    assert advised_edges(frame.pivot(index="source", columns="target", values="weight")) == texts(rows)


def test_a_pivot_with_a_column_for_each_end_is_a_table_of_edges():
    ends = pd.DataFrame({"edge": [*"aabbcc"], "role": ["source", "target"] * 3, "vertex": [5, 6, 6, 7, 7, 5]})
    assert edges(ends.pivot(index="edge", columns="role", values="vertex")) == [[5, 6], [5, 7], [6, 7]]


def test_a_matrix_with_its_labels_in_a_column_is_refused():
    graph = nx.path_graph("abc")
    frame = pd.read_csv(io.StringIO(nx.to_pandas_adjacency(graph).to_csv()))
    assert advised_edges(frame) == texts(graph.edges())
    assert advised_edges(pytest.importorskip("polars").from_pandas(frame)) == texts(graph.edges())
    assert advised_edges(pytest.importorskip("pyarrow").table(frame)) == texts(graph.edges())
    assert advised_edges(pytest.importorskip("pyarrow").table(nx.to_pandas_adjacency(graph))) == texts(graph.edges())


@pytest.mark.parametrize("names", [range(3), [4, 9], range(1, 30)], ids=str)
@pytest.mark.parametrize("index_col", [None, 0])
def test_a_matrix_of_numbered_vertices_that_went_through_a_file_is_refused(names, index_col):
    graph = nx.path_graph(names)
    frame = pd.read_csv(io.StringIO(nx.to_pandas_adjacency(graph).to_csv()), index_col=index_col)
    assert advised_edges(frame) == texts(graph.edges())


def test_numbered_columns_beside_the_ends_are_no_matrix():
    ends = nx.to_pandas_edgelist(nx.path_graph(9))
    features = pd.concat([ends, pd.DataFrame(np.random.default_rng(1).random((8, 20)))], axis=1)
    for frame in [features, features[1:], ends.set_axis([1, 2], axis=1)]:
        assert len(edges(frame)) == len(frame)


def test_a_matrix_that_only_its_cells_show_is_refused():
    cells = np.random.default_rng(1).integers(2, size=(30, 12))
    assert advised_edges(pd.DataFrame(cells)) == texts((row, 30 + column) for row, column in np.argwhere(cells))


def test_a_matrix_without_labels_is_refused():
    cells = np.array([[0, 4, 7], [4, 0, 0], [7, 0, 0]])
    assert (
        advised_edges(cells)
        == advised_edges(cells.tolist())
        == advised_edges(pd.DataFrame(cells))
        == texts([(0, 1), (0, 2)])
    )
    assert advised_edges(pytest.importorskip("polars").DataFrame(cells)) == texts([(0, 1), (0, 2)])


@pytest.mark.parametrize("rows", [[(0, 1), (1, 2)], [(0, 1), (2, 0)], [(1, 2), (0, 1)], [(3, 4), (5, 6)]])
def test_two_rows_of_two_numbers_are_two_edges(rows):
    frame = pd.DataFrame(rows)
    for square in [np.array(rows), frame, frame.sort_values(0), frame[frame[0] >= 0], frame.set_axis([*"ab"], axis=1)]:
        assert edges(square) == sorted(map(sorted, rows))
