"""Saving, loading and verifying answers, their two sides, and names that no array of strings holds well."""

import json
import os
import subprocess

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from _vane_command import launcher

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

NUMBERED = np.array(nx.gnm_random_graph(40, 150, seed=1).edges()) * 7 + 3
NAMED = [(f"n{one}", f"n{other}") for one, other in NUMBERED]


def command(*words):
    return json.loads(subprocess.run([*launcher(), *map(str, words), "--json"], capture_output=True).stdout)


def arcs(answer):
    return sorted(map(tuple, answer.edges.tolist()))


@pytest.fixture(params=["numbered", "named", "networkx", "file", "graph file"])
def source(request, tmp_path_factory):
    text = tmp_path_factory.mktemp("source") / "edges.txt"
    text.write_text("".join(f"{one} {other}\n" for one, other in NAMED))
    command("convert", text, "-o", text.with_suffix(".csr"))
    sources = [NUMBERED, NAMED, nx.Graph(NUMBERED.tolist()), text, text.with_suffix(".csr")]
    return dict(zip(["numbered", "named", "networkx", "file", "graph file"], sources))[request.param]


def test_a_saved_answer_is_the_same_for_the_command_and_for_both_graphs(source, tmp_path):
    graph = vane.Graph(source)
    result, densest, cores = graph.orient(balanced=True), graph.densest(), graph.cores()
    for answer, name in [(result, "web.orient"), (densest, "web.densest"), (cores, "cores.csv")]:
        answer.verify()
        answer.save(tmp_path / name)
    is_graph_file = str(source).endswith(".csr")
    assert (tmp_path / "web.csr").exists() != is_graph_file
    saved = source if is_graph_file else tmp_path / "web.csr"
    assert command("verify", saved, tmp_path / "web.orient")["max_out_degree"] == result.max_out_degree
    assert command("verify", saved, "--cores", tmp_path / "cores.csv")["degeneracy"] == cores.degeneracy

    for opened in [graph, vane.Graph(saved)]:
        loaded = [opened.load(tmp_path / name) for name in ["web.orient", "web.densest", "cores.csv"]]
        assert arcs(loaded[0]) == arcs(result) and loaded[0].layers.tolist() == result.layers.tolist()
        assert (loaded[1].density, arcs(loaded[1])) == (densest.density, arcs(densest))
        assert loaded[2].vertices.tolist() == cores.vertices.tolist()
        assert loaded[2].core_numbers.tolist() == cores.core_numbers.tolist()
        for answer in loaded:
            answer.verify()


def test_what_is_wrong_or_belongs_to_another_graph_is_refused(tmp_path):
    graph = vane.Graph(NAMED)
    graph.orient().save(tmp_path / "web.orient")
    with pytest.raises(vane.VaneError, match="belongs to graph") as caught:
        vane.Graph(NAMED[1:]).load(tmp_path / "web.orient")
    assert caught.value.exit_code == 65
    with pytest.raises(vane.VaneError, match="a different graph"):
        vane.densest(NAMED[1:]).save(tmp_path / "web.densest")
    assert sorted(os.listdir(tmp_path)) == ["web.csr", "web.orient"]

    cores = graph.cores()
    (tmp_path / "forged.tsv").write_text("".join(f"{name}\t{cores.degeneracy}\n" for name in cores.vertices))
    with pytest.raises(vane.VaneError) as caught:
        graph.load(tmp_path / "forged.tsv").verify()
    assert caught.value.exit_code == 1


def test_a_stopped_run_has_its_bounds(tmp_path):
    with pytest.raises(vane.VaneError) as caught:
        vane.Graph(NUMBERED).orient(time_limit="0.000001s", checkpoint=tmp_path / "work")
    assert caught.value.exit_code == 75
    assert caught.value.report["lower_bound"] <= vane.orient(NUMBERED).max_out_degree
    assert caught.value.report["max_out_degree"] >= vane.orient(NUMBERED).max_out_degree


@pytest.mark.parametrize(
    "users, shops, options",
    [
        ([48, 7, 9], [48, 5, 1], {"bipartite": True}),
        ([48, 7, 9], [100, 5, 1], {"bipartite": True}),
        ([48, 7, 9], ["48", "b:1", "x"], {"bipartite": True}),
        (["ann", "bo", "cy"], ["deli", "bar", "x"], {}),
    ],
)
def test_left_and_right_have_each_columns_own_values(table, users, shops, options):
    rows = [(user, shop) for user in users[:2] for shop in shops[:2]] + [(users[2], shops[2])]
    block = vane.densest(table(dict(zip(["user_id", "shop_id"], map(list, zip(*rows))))), **options)
    assert (set(block.left.tolist()), set(block.right.tolist())) == (set(users[:2]), set(shops[:2]))


def test_a_matrix_has_its_rows_and_columns_and_one_id_space_has_no_sides():
    block = vane.densest(scipy.sparse.csr_matrix([[0, 1, 1], [0, 1, 1], [0, 0, 0], [1, 0, 0]]))
    assert (block.left.tolist(), block.right.tolist()) == ([0, 1], [1, 2])
    assert not hasattr(vane.densest(NAMED), "left")


@pytest.mark.parametrize("letters, vertices", [(9000, 3), (2000, 200_000)])
def test_one_long_name_is_no_obstacle(letters, vertices, tmp_path):
    names = ["x" * letters, *(f"n{vertex}" for vertex in range(1, vertices))]
    ring = tmp_path / "ring.txt"
    ring.write_text("".join(f"{names[vertex - 1]} {names[vertex]}\n" for vertex in range(vertices)))
    result = vane.orient(ring)
    assert set(result.edges[:, 0]) == set(result.tails) == set(vane.cores(ring).vertices) == set(names)
    assert result.edges.nbytes < 10 << 20


def test_arrows_string_views_may_have_nulls():
    arrow = pytest.importorskip("pyarrow", "16")
    columns = {"source": ["a", "b", None], "target": ["b", "c", "d"], "note": [None, "x", "y"]}
    views = arrow.table({label: arrow.array(cells, arrow.string_view()) for label, cells in columns.items()})
    assert vane.orient(views, skip_incomplete=True).tails[2] is None
    assert sorted(vane.cores(views[:2]).vertices) == sorted(vane.cores(pd.DataFrame(columns)[:2]).vertices)
