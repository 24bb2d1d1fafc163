"""A table in memory means what its file means, whichever library holds it."""

import itertools
import warnings
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

BIG = 2**60
SHOPPING = dict(zip(["user_id", "merchant_id"], map(list, zip(*itertools.product(range(3), range(2))))))


@pytest.fixture(params=["file", "pandas", "polars", "lazy", "arrow", "batch", "reader"])
def table(request, tmp_path):
    """Makes a table of a dict of columns, in which None is missing."""

    def make(columns):
        if request.param == "file":
            pd.DataFrame(columns, dtype=object).to_csv(tmp_path / "table.csv", index=False)
            return tmp_path / "table.csv"
        if request.param == "pandas":
            return pd.DataFrame({label: pd.array(cells) for label, cells in columns.items()})
        if request.param in ("polars", "lazy"):
            frame = pytest.importorskip("polars").DataFrame(columns)
            return frame.lazy() if request.param == "lazy" else frame
        whole = pytest.importorskip("pyarrow").table(columns)
        return {"arrow": whole, "batch": whole.to_batches()[0], "reader": whole.to_reader(2)}[request.param]

    return make


def test_two_id_spaces_get_a_warning_and_can_be_kept_apart(table):
    with pytest.warns(vane.VaneWarning, match="two id spaces"):
        assert vane.densest(table(SHOPPING)).density == 1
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
    cores = vane.cores(table({":START_ID(Singer)": [one, other], ":END_ID(Show)": [one, one]}))
    assert sorted(cores.vertices.tolist()) == [f"left:{one}", f"left:{other}", f"right:{one}"]


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize("names", [[BIG + step for step in range(4)], list("abcd")])
def test_an_incomplete_row_adds_its_vertex_and_has_no_tail(table, names, multigraph):
    a, b, c, lone = names
    columns = {"source": [a, lone, b, None, c], "target": [b, None, c, None, a]}
    with pytest.raises(vane.VaneError, match="skip.incomplete") as caught:
        vane.orient(table(columns))
    assert caught.value.exit_code == 65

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
