"""A graph that is converted once, and answers in the user's terms."""

import collections
import copy
import gc
import os
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import vane
from vane import _kept

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

KARATE = nx.relabel_nodes(nx.karate_club_graph(), lambda member: f"member {member}")
ROWS = pd.DataFrame(KARATE.edges(), columns=["source", "target"])


@pytest.fixture(autouse=True, params=["bytes", "descriptors"])
def storage(request, monkeypatch):
    if request.param == "descriptors":
        monkeypatch.setattr(_kept, "MOST_BYTES_IN_MEMORY", 0)


def undirected(edges):
    return collections.Counter(map(frozenset, edges))


def test_questions_do_not_read_the_source_again(tmp_path):
    ROWS.to_csv(tmp_path / "club.csv", index=False)
    with vane.Graph(tmp_path / "club.csv") as graph:
        (tmp_path / "club.csv").unlink()
        assert (graph.orient().max_out_degree, graph.densest().density, vane.cores(graph).degeneracy) == (3, 21 / 8, 4)
        assert graph.cores().report["read_as"] == graph.report["read_as"]
        assert repr(graph) == "Graph(vertices=34, edges=78)"
    with pytest.raises(vane.VaneError, match="closed"):
        graph.orient()


@pytest.mark.parametrize("balanced", [False, True])
@pytest.mark.parametrize("kind", ["frame", "networkx", "file"])
def test_all_views_of_an_orientation_agree_even_after_closing(kind, balanced, tmp_path):
    ROWS.to_csv(tmp_path / "club.csv", index=False)
    with vane.Graph({"frame": ROWS, "networkx": KARATE, "file": tmp_path / "club.csv"}[kind]) as graph:
        result = graph.orient(balanced=balanced)

    arcs = [(tail, other if tail == one else one) for tail, (one, other) in zip(result.tails, KARATE.edges())]
    assert sorted(arcs) == sorted(map(tuple, result.edges.tolist()))
    assert sorted(arcs) == sorted(zip(*(result.vertices[places] for places in result.to_scipy().nonzero())))
    taken = collections.Counter(result.tails)
    assert dict(zip(result.vertices, result.out_degrees)) == {member: taken[member] for member in KARATE}
    assert hasattr(result, "layers") == balanced
    assert not balanced or set(result.layers - result.out_degrees) == {0, 1}
    assert repr(result) == "Orientation(max_out_degree=3, lower_bound=3)"


def test_each_row_of_a_multigraph_has_a_tail_of_its_own():
    jobs = nx.MultiGraph([("a", "b")] * 5 + [("a", "a")])
    assert sorted(vane.orient(jobs, multigraph=True).tails) == list("aaabbb")
    assert vane.orient([(1, 2), (3, 3), (2, 1)], multigraph=True).tails.tolist() in ([1, 3, 2], [2, 3, 1])


def test_shards_have_their_tails_in_order(tmp_path):
    (tmp_path / "b.txt").write_text("1 1\n1 2\n2 2\n")
    (tmp_path / "a.txt").write_text("7 7\n")
    assert vane.orient([tmp_path / "b.txt", tmp_path / "a.txt"], multigraph=True).tails[[0, 2, 3]].tolist() == [1, 2, 7]


def test_tails_of_a_file_that_has_changed_are_refused(tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n2 3\n")
    result = vane.orient(tmp_path / "g.txt")
    (tmp_path / "g.txt").write_text("1 2\n1 3\n")
    with pytest.raises(vane.VaneError, match="not the table of the graph"):
        result.tails


def test_a_matrix_has_no_tails():
    with pytest.raises(vane.VaneError, match="rows of a table"):
        vane.orient(scipy.sparse.eye(2, 3)).tails


@pytest.mark.parametrize("source", [ROWS, vane.Graph(ROWS)], ids=["once", "graph"])
def test_dense_parts_have_their_edges(source):
    densest, cores = vane.densest(source), vane.cores(source)
    assert undirected(densest.edges.tolist()) == undirected(KARATE.subgraph(densest.vertices).edges())
    for k in [0, 3, np.int64(4), None]:
        assert undirected(cores.edges(k).tolist()) == undirected(nx.k_core(KARATE, k).edges())
    with pytest.warns(vane.VaneWarning, match="highest core number is 4") as heard:
        assert cores.edges(10**30).shape == (0, 2)
    assert heard[0].filename == __file__
    with pytest.raises(vane.VaneError, match="whole number"):
        cores.edges(2.5)


@pytest.mark.parametrize(
    "names",
    [
        [5, -1, 9, 0],
        [2**63, 1, 2, 3],
        ["a\tb", '"', "# c\n", "007"],
        ["7", "7.0", " 7", "é"],
        ["NA", "a", "a\u200b", "None"],
    ],
)
def test_a_saved_graph_keeps_the_names(names, tmp_path):
    source = nx.MultiGraph([names[:2], names[:2], names[1:3], names[2:3] * 2])
    source.add_node(names[3])
    vane.Graph(source, multigraph=True).save(tmp_path / "g.csr")

    result = vane.Graph(tmp_path / "g.csr").orient()
    assert sorted(map(str, result.vertices)) == sorted(map(str, names))
    assert undirected(result.edges.astype(str).tolist()) == undirected(map(str, edge) for edge in source.edges())
    assert os.listdir(tmp_path) == ["g.csr"]


def test_a_failed_save_leaves_the_older_file(tmp_path):
    vane.Graph(np.array([[4, 5], [5, 6], [6, 4]])).save(tmp_path / "g.csr")
    for graph, path in [
        (nx.Graph([(1, "1")]), tmp_path / "g.csr"),
        (ROWS, tmp_path),
        (ROWS, tmp_path / "no" / "g"),
        (ROWS, "\0"),
    ]:
        with pytest.raises(vane.VaneError):
            vane.Graph(graph).save(path)
    assert vane.cores(tmp_path / "g.csr").edges().tolist() == [[4, 5], [4, 6], [5, 6]]
    assert os.listdir(tmp_path) == ["g.csr"]


@pytest.mark.parametrize("source", [ROWS, np.array([[1, 2]])], ids=["named", "numbered"])
def test_a_saved_graph_obeys_the_present_umask(source, tmp_path):
    graph, before = vane.Graph(source), os.umask(0o077)
    try:
        graph.save(tmp_path / "private.csr")
        os.umask(0o002)
        graph.save(tmp_path / "shared.csr")
    finally:
        os.umask(before)
    assert [(tmp_path / name).stat().st_mode & 0o777 for name in ["private.csr", "shared.csr"]] == [0o600, 0o664]


def test_saving_replaces_only_a_graph_file_or_an_empty_one(tmp_path):
    (tmp_path / "table.csr").write_text("1 2\n")
    (tmp_path / "link").symlink_to("table.csr")
    for name in ["table.csr", "link"]:
        with pytest.raises(vane.VaneError, match="another kind") as caught:
            vane.Graph(ROWS).save(tmp_path / name)
        assert (caught.value.exit_code, (tmp_path / name).read_text()) == (2, "1 2\n")
    (tmp_path / "empty").touch()
    for rows in [ROWS, ROWS[:5]]:
        vane.Graph(rows).save(tmp_path / "empty")
        assert vane.cores(tmp_path / "empty").report["edges"] == len(rows)


def test_options_must_go_to_the_right_place():
    with pytest.raises(vane.VaneError, match="goes to vane.Graph"):
        vane.Graph(ROWS).orient(multigraph=True)
    with pytest.raises(vane.VaneError, match="balanced="):
        vane.Graph(ROWS, balanced=True)
    assert vane.Graph(ROWS, threads=3).cores().report["threads"] == 3


def test_graphs_and_answers_can_be_pickled_and_copied():
    result = pickle.loads(pickle.dumps(vane.Graph(ROWS))).orient()
    assert pickle.loads(pickle.dumps(result)).tails.tolist() == copy.deepcopy(result).tails.tolist()


def test_a_pickled_answer_needs_no_scratch_folder(tmp_path):
    (tmp_path / "scratch").mkdir()
    pickled = pickle.dumps(vane.densest(ROWS, scratch=tmp_path / "scratch"))
    (tmp_path / "scratch").rmdir()
    assert len(pickle.loads(pickled).edges) == 42


def test_files_have_no_name_and_go_with_their_last_user(tmp_path):
    def held():
        links = (os.path.realpath(f"/proc/self/fd/{number}") for number in os.listdir("/proc/self/fd"))
        return sum(link.startswith(str(tmp_path)) for link in links)

    graph = vane.Graph(np.arange(200_000).reshape(-1, 2), scratch=tmp_path)
    cores = graph.cores()
    graph.close()
    assert held() > 0 and not os.listdir(tmp_path)
    assert len(cores.edges()) == 100_000
    del cores
    gc.collect()
    assert held() == 0


def test_a_conversion_goes_on_from_its_checkpoint(tmp_path):
    text, work = tmp_path / "ring.txt", tmp_path / "work"
    text.write_text("".join(f"n{row} n{(row + 1) % 5000}\n" for row in range(5000)))
    with pytest.raises(vane.VaneError, match="again") as stopped:
        vane.Graph(text, checkpoint=work, time_limit="0.000001s")
    assert stopped.value.exit_code == 75
    with vane.Graph(text, checkpoint=work) as graph:
        assert (graph.report["edges"], graph.report["resumed"]) == (5000, True)
    assert not work.exists()
    with pytest.raises(vane.VaneError, match="needs a file"):
        vane.Graph([(1, 2)], checkpoint=work)
