"""A table in memory means what its file means, whichever library holds it."""

import itertools
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

BIG = 2**60
SHOPPING = dict(zip(["user_id", "merchant_id"], map(list, zip(*itertools.product(range(3), range(2))))))


def test_two_id_spaces_are_a_doubt_and_can_be_kept_apart(table, choices):
    graphs = choices("id-spaces", lambda: table(SHOPPING))
    assert list(graphs) == ["--bipartite", "--accept id-spaces"]
    assert graphs["--accept id-spaces"].densest().density == 1
    with vane.Graph(table(SHOPPING), bipartite=True) as graph:
        densest, tails = graph.densest(), graph.orient().tails
    assert densest.density == Fraction(6, 5)
    assert densest.vertices.tolist() == ["left:0", "left:1", "left:2", "right:0", "right:1"]
    assert len(tails) == 6
    assert all(tail in (f"left:{user}", f"right:{shop}") for tail, user, shop in zip(tails, *SHOPPING.values()))


def test_sides_without_a_common_name_keep_their_names(table):
    assert sorted(vane.densest(table({"a": [1, 2], "b": [5, 5]}), bipartite=True).vertices) == [1, 2, 5]


@pytest.mark.parametrize("one, other", [(1, 2), ("x", "y")])
def test_labels_may_declare_two_id_spaces(table, one, other):
    source = table({":START_ID(Singer)": [one, other], ":END_ID(Show)": [one, one]})
    cores = vane.cores(source)
    assert sorted(cores.vertices.tolist()) == [f"left:{one}", f"left:{other}", f"right:{one}"]


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize("names", [[BIG + step for step in range(4)], list("abcd")])
def test_an_incomplete_row_adds_its_vertex_and_has_no_tail(table, names, multigraph):
    a, b, c, lone = names
    columns = {"source": [a, lone, b, None, c], "target": [b, None, c, None, a]}
    with pytest.raises(vane.VaneError, match="skip.incomplete") as caught:
        vane.orient(table(columns))
    assert (caught.value.exit_code, caught.value.code) == (65, "missing")

    graph = vane.Graph(table(columns), skip_incomplete=True, multigraph=multigraph)
    result = graph.orient()
    assert dict(zip(result.vertices.tolist(), result.out_degrees.tolist())) == {a: 1, b: 1, c: 1, lone: 0}
    assert result.tails.tolist() in ([a, None, b, None, c], [b, None, c, None, a])


def test_a_lone_end_stays_on_its_side(table):
    cores = vane.cores(table({"source": ["x", None], "target": ["y", "x"]}), bipartite=True, skip_incomplete=True)
    assert dict(zip(cores.vertices.tolist(), cores.core_numbers)) == {"left:x": 1, "right:y": 1, "right:x": 0}


@pytest.mark.parametrize("columns", [None, ("source_id", "target_id"), (2, 3), "2,3", "Source_ID, target_id"])
def test_columns_are_found_by_label_by_number_or_by_the_rules_for_files(table, columns):
    rows = [(row, *pair, 0.5) for row, pair in enumerate(itertools.combinations(range(12), 2))]
    cells = dict(zip(["id", "source_id", "target_id", "weight"], map(list, zip(*rows))))
    result = vane.orient(table(cells), columns=columns)
    assert (result.max_out_degree, result.report["columns"]) == (6, [2, 3])


def test_arrays_and_lists_take_the_same_options():
    rows = [(9, 0, 0), (9, 1, 0), (9, 2, None)]
    for table in [rows, np.array(rows, float), np.ma.masked_equal([(9, 0, 0), (9, 1, 0), (9, 2, -1)], -1)]:
        graph = vane.Graph(table, columns=(2, 3), bipartite=True, skip_incomplete=True)
        assert [graph.report[key] for key in ["vertices", "edges", "incomplete_rows"]] == [4, 2, 1]


def test_labels_that_are_numbers_stay_labels():
    assert vane.cores(pd.DataFrame([(7, 1, 2), (7, 2, 3), (7, 3, 1)]), columns=(1, 2)).degeneracy == 2


def test_categories_and_columns_of_other_types():
    polars, arrow = pytest.importorskip("polars"), pytest.importorskip("pyarrow")
    cells = {"tags": [[1], [], None], "from": list("abc"), "to": list("bca"), "more": [{"x": 1}] * 3}
    frame = polars.DataFrame(cells).with_columns(polars.col("from", "to").cast(polars.Categorical))
    for table in [frame, frame.to_arrow(), frame.to_pandas(), arrow.concat_tables([arrow.table(cells)] * 2)]:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*multigraph")
            assert sorted(vane.orient(table).out_degrees) == [1, 1, 1]
            assert sorted(vane.cores(table).vertices) == list("abc")


def outcome_of(source, **options):
    """The columns and the codes of the warnings, or the code and the choices of the stop."""
    try:
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            report = vane.cores(source, **options).report
    except vane.VaneError as stop:
        return stop.code, [choice["options"] for choice in stop.choices]
    assert [str(warning.message) for warning in heard] == [warning["message"] for warning in report["warnings"]]
    return report["columns"], [warning["code"] for warning in report["warnings"]], report["edges"]


@pytest.mark.parametrize("options", [{}, {"columns": (2, 3)}, {"accept": "id-spaces"}, {"strict": True}], ids=str)
@pytest.mark.parametrize(
    "header", ["id,source_id,target_id", "index,lender,borrower", "court,winner,loser", "timestamp,userId,movieId"]
)
def test_a_frame_is_read_or_stopped_as_its_file_is(header, options, tmp_path):
    rows = [(row, *pair) for row, pair in enumerate(itertools.combinations(range(12), 2))]
    frame = pd.DataFrame(rows, columns=header.split(","))
    frame.to_csv(tmp_path / "table.csv", index=False)
    assert outcome_of(frame, **options) == outcome_of(tmp_path / "table.csv", **options)


def two_pairs():
    """Either pair of columns is a graph."""
    random = np.random.default_rng(1)
    return [[f"{kind} {number}" for number in random.integers(40, size=150)] for kind in ["Ann", "Ann", "Pier", "Pier"]]


def test_each_choice_of_columns_reads_the_table(table, choices):
    columns = dict(zip(["payer", "payee", "pickup", "dropoff"], two_pairs()))
    graphs = choices("columns", lambda: table(columns))
    assert {(1, 2), (3, 4)} <= {tuple(graph.report["columns"]) for graph in graphs.values()}


@pytest.mark.parametrize(
    "labels",
    [[0, 1, 2, 3], [4, 3, 2, 1], ["4", "3", "2", "1"], ["x"] * 4, ["a,b", "c", "d", "e, f"], ['"', "é\n", " k", "K"]],
    ids=repr,
)
@pytest.mark.parametrize("levels", [0, 2])
def test_choices_of_columns_work_whatever_the_labels(labels, levels, choices):
    frame = pd.DataFrame(dict(enumerate(two_pairs())))
    frame = frame.set_index([0, 1]).rename_axis(labels[:2]) if levels else frame
    graphs = choices("columns", frame.set_axis(labels[levels:], axis=1))
    assert {"Ann 0", "Pier 0"} <= {min(graph.cores().vertices) for graph in graphs.values()}
    assert {(1, 2), (3, 4)} <= {tuple(graph.report["columns"]) for graph in graphs.values()}


def test_a_doubt_shows_labels_that_are_numbers_as_they_are():
    with pytest.raises(vane.VaneError, match=r"columns=\(0, 1\)"):
        vane.Graph(pd.DataFrame(dict(enumerate(two_pairs()))))


def test_a_list_of_all_pairs_is_a_doubt_also_if_the_columns_are_given(choices):
    pairs = nx.to_pandas_adjacency(nx.path_graph(9)).stack().rename_axis(["source", "target"])
    for columns in [None, ("source", "target")]:
        assert list(choices("zeros", pairs, columns=columns)) == ["--accept zeros"]


def test_a_choice_of_columns_is_extended_by_what_only_later_rows_show(choices):
    frame = pd.concat([pd.DataFrame(dict(zip("abcd", two_pairs())))] * 8, ignore_index=True)
    frame.loc[1100, "d"] = None
    assert {"--columns a,b", "--columns c,d --skip-incomplete"} <= set(choices("columns", frame))


@pytest.mark.parametrize("columns", [None, ("source", "target")])
def test_the_types_of_the_ends_are_judged_also_if_the_columns_are_given(table, columns, choices):
    random = np.random.default_rng(1)
    cells = {}
    for end in ["source", "target"]:
        cells[f"{end}_type"] = random.choice(["gene", "drug"], 200).tolist()
        cells[end] = random.integers(30, size=200).tolist()
    assert "--accept id-types" in " ".join(choices("id-types", lambda: table(cells), columns=columns))
