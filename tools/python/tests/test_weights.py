"""Weights and blocks."""

import pickle
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vane

ROWS = [(0, 1, 10.25), (1, 2, 10.5), (2, 0, 10.0), (3, 4, 4.5), (4, 3, 4.5), (5, 6, 0.1), (6, 7, 0.2), (0, 7, 0.0)]
DENSITIES = [Fraction(41, 4), Fraction(9, 2), Fraction(1, 10)]


def assert_blocks(graph, **options):
    found = vane.densest(graph, blocks=5, **options)
    assert found.density == DENSITIES[0]
    assert [block.density for block in found.blocks] == DENSITIES
    assert [sorted(map(int, block.vertices)) for block in found.blocks] == [[0, 1, 2], [3, 4], [5, 6, 7]]
    assert [len(block.edges) for block in found.blocks] == [3, 1, 2]
    found.verify()


def test_each_kind_of_table_takes_a_column(table):
    payers, payees, amounts = map(list, zip(*ROWS))
    assert_blocks(table({"amount": amounts, "payer": payers, "payee": payees}), weight="amount")


def test_rows_graph_objects_and_matrices_have_weights():
    assert_blocks(ROWS, weight=3)
    assert_blocks(np.array(ROWS, np.float32), weight="value")
    assert_blocks([(one, other, Decimal(str(amount))) for one, other, amount in ROWS], weight=3)
    directed = nx.DiGraph([(one, other, {"amount": amount}) for one, other, amount in ROWS])
    assert_blocks(directed, weight="amount")
    assert_blocks(igraph.Graph([row[:2] for row in ROWS], edge_attrs={"w": [row[2] for row in ROWS]}), weight="w")
    matrix = nx.to_scipy_sparse_array(directed, range(8), weight="amount")
    assert_blocks(matrix + matrix.T, weight="value")
    with pytest.warns(vane.VaneWarning, match="add up"):
        assert_blocks(matrix, weight="value")


def test_a_skipped_row_needs_no_weight():
    rows = [(None, None, None), (9, None, None), *ROWS]
    assert_blocks(pd.DataFrame(rows, columns=["source", "target", "w"]), weight="w", skip_incomplete=True)


@pytest.mark.parametrize(
    "amount, cause", [(-1, "negative"), (float("inf"), "infinite"), (None, "empty"), ("much", "no number")]
)
def test_a_bad_weight_gets_its_position(amount, cause):
    frame = pd.DataFrame([*ROWS, (1, 5, amount)], columns=["source", "target", "w"])
    with pytest.raises(vane.VaneError, match=f"position 8, the weight .*{cause}") as caught:
        vane.cores(frame, weight="w")
    assert caught.value.exit_code == 65


def test_an_edge_without_the_attribute_is_bad_input():
    with pytest.raises(vane.VaneError, match="position 1, the weight is empty"):
        vane.densest(nx.Graph([(0, 1, {"w": 1}), (1, 2, {})]), weight="w")


def test_answers_are_saved_and_loaded_with_and_without_the_weights(tmp_path):
    rows = [(f"v{one}", f"v{other}", amount) for one, other, amount in ROWS]
    with vane.Graph(rows, weight=3) as graph:
        cores, plain = graph.cores(), graph.cores(ignore_weights=True)
        with pytest.raises(vane.VaneError, match="NP-hard"):
            graph.orient()
        assert graph.orient(ignore_weights=True).edges.shape == (6, 2)
        graph.densest(blocks=2).save(tmp_path / "g.densest")
    assert cores.core_numbers.tolist() == [0.1, 0.2, 0.2, 9, 9, 20.25, 20.25, 20.25]
    assert (len(cores.edges()), len(cores.edges(0.2)), len(plain.edges(2)), plain.degeneracy) == (3, 5, 3, 2)
    stored = vane.Graph(tmp_path / "g.csr")
    blocks = pickle.loads(pickle.dumps(stored.load(tmp_path / "g.densest"))).blocks
    assert sorted(blocks[1].vertices) == ["v3", "v4"]
    for answer in [cores, plain]:
        answer.verify()
        answer.save(tmp_path / "cores.csv")
        loaded = stored.load(tmp_path / "cores.csv", ignore_weights=answer is plain)
        loaded.verify()
        assert loaded.core_numbers.tolist() == answer.core_numbers.tolist()


def test_each_block_has_its_two_sides():
    visits = pd.DataFrame({"user": [1, 1, 2, 3], "shop": [1, 2, 3, 3], "spent": [5, 5, 2, 2]})
    blocks = vane.densest(visits, bipartite=True, weight="spent", blocks=2).blocks
    assert [(block.left.tolist(), block.right.tolist()) for block in blocks] == [([1], [1, 2]), ([2, 3], [3])]
