"""Tails never give a vertex more rows than the answer says, and are whole after pickling."""

import copy
import inspect
import pickle
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

REPEATED = [(1, 2)] * 5 + [(2, 3), (3, 1)]
LOOPED = [(1, 2), (2, 3), (3, 1), (1, 1)]


@pytest.fixture(params=["list", "array", "frame", "text", "incomplete", "networkx", "file", "skipping file"])
def orient(request, tmp_path):
    """Orients rows that are held in one of many ways, and lets the conversion's warning pass."""

    def run(rows, **options):
        frame = pd.DataFrame(rows, columns=["source", "target"])
        frame.to_csv(tmp_path / "jobs.csv", index=False)
        graph = {
            "list": rows,
            "array": np.array(rows),
            "frame": frame,
            "text": "server " + frame.astype(str),
            "incomplete": [*rows, (9, None)],
            "networkx": nx.MultiDiGraph(rows),
        }.get(request.param, tmp_path / "jobs.csv")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", vane.VaneWarning)
            skips = request.param in ("incomplete", "skipping file")
            return vane.Graph(graph, skip_incomplete=skips, **options).orient()

    return run


@pytest.mark.parametrize("rows", [REPEATED, LOOPED])
def test_tails_that_would_overfill_a_vertex_are_a_doubt(orient, rows):
    result = orient(rows)
    for answer in [result, result, pickle.loads(pickle.dumps(result)), copy.deepcopy(result)]:
        with pytest.raises(vane.VaneError, match="multigraph") as caught:
            answer.tails
        assert (caught.value.exit_code, pickle.loads(pickle.dumps(caught.value)).code) == (65, "repeats")
        assert not hasattr(answer, "tails") and repr(answer) == "Orientation(max_out_degree=1, lower_bound=1)"
    assert dict(inspect.getmembers(result))["max_out_degree"] == 1


@pytest.mark.parametrize("rows", [REPEATED, LOOPED])
def test_such_tails_can_be_accepted_or_each_row_counted(orient, rows):
    with pytest.warns(vane.VaneWarning, match="would get"):
        assert pd.Series(orient(rows, accept="repeats", strict=True).tails).value_counts().max() > 1
    result = orient(rows, multigraph=True)
    assert pd.Series(result.tails).value_counts().max() == result.max_out_degree


def test_the_doubt_names_the_vertex_and_the_keywords():
    with pytest.raises(vane.VaneError, match="'oak' would get 2 rows.*multigraph=True") as caught:
        vane.orient([("ash", "elm"), ("oak", "oak"), ("oak", "oak")]).tails
    assert 'accept="repeats"' in str(caught.value)
    assert [choice["options"] for choice in caught.value.choices] == [["--accept", "repeats"]]


def test_each_edge_once_in_each_direction_is_no_doubt(orient):
    rows = [(1, 2), (2, 3), (3, 1), (2, 1), (3, 2), (1, 3)]
    assert list(pd.Series(orient(rows).tails).value_counts()) == [2, 2, 2]


def test_what_was_accepted_for_a_file_holds_for_its_tails(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\nDE,NA\nNA,ZA\nZA,DE\n")
    with pytest.warns(vane.VaneWarning, match="NA"):
        result = vane.orient(tmp_path / "g.csv", accept="missing")
    assert sorted(result.tails) == ["DE", "NA", "ZA"]


@pytest.mark.parametrize("later", [None, "2 3\n3 1\n1 2\n", "5 6\n"])
def test_pickled_tails_do_not_depend_on_the_file(tmp_path, later):
    (tmp_path / "g.txt").write_text("1 2\n2 3\n3 1\n")
    pickled = pickle.dumps(vane.orient(tmp_path / "g.txt"))
    (tmp_path / "g.txt").write_text(later) if later else (tmp_path / "g.txt").unlink()
    assert pickle.loads(pickled).tails.tolist() in ([1, 2, 3], [2, 3, 1])


def test_an_answer_whose_file_is_gone_is_not_pickled(tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n2 3\n3 1\n")
    result, used = vane.orient(tmp_path / "g.txt"), vane.orient(tmp_path / "g.txt")
    tails = used.tails.tolist()
    (tmp_path / "g.txt").unlink()
    with pytest.raises(vane.VaneError, match="cannot pickle.*g.txt"):
        pickle.dumps(result)
    assert copy.deepcopy(result).max_out_degree == 1
    assert pickle.loads(pickle.dumps(used)).tails.tolist() == tails


def test_a_large_answer_is_pickled_whole():
    rows = np.arange(9_000_000).reshape(-1, 2)
    assert rows.nbytes > 64 << 20
    result = pickle.loads(pickle.dumps(vane.orient(rows, edges=False)))
    assert np.array_equal(result.tails // 2, np.arange(len(rows))) and result.out_degrees.sum() == len(rows)


def test_an_answer_for_a_format_without_rows_is_pickled(tmp_path):
    (tmp_path / "g.graph").write_text("3 3\n2 3\n1 3\n1 2\n")
    result = pickle.loads(pickle.dumps(vane.orient(tmp_path / "g.graph")))
    assert result.out_degrees.tolist() == [1, 1, 1] and not hasattr(result, "tails")
