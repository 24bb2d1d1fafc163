"""Names in memory are the vertices that they would be in a file, and stop where a file would."""

import datetime
import decimal
import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

needs_string_dtype = pytest.mark.skipif(not hasattr(np, "strings"), reason="StringDType came with NumPy 2")

HOLDERS = {
    "list": list,
    "objects": lambda rows: np.array(rows, object),
    "frame": lambda rows: pd.DataFrame(rows, columns=["source", "target"], dtype=object),
}


@pytest.fixture(params=HOLDERS)
def hold(request):
    return HOLDERS[request.param]


def ring(names):
    return list(zip(names, [*names[1:], names[0]]))


def vertices(graph, **options):
    return sorted(vane.cores(graph, **options).vertices.tolist())


@pytest.mark.parametrize("seven", ["7", "7.0", 7.0, np.float32(7), np.uint8(7), decimal.Decimal(7)], ids=repr)
def test_one_number_in_two_types_is_one_vertex(hold, seven):
    cores = vane.cores(hold([(7, 8), (8, 9), (9, seven)]))
    assert (sorted(cores.vertices), cores.degeneracy, cores.vertices.dtype) == ([7, 8, 9], 2, np.int64)


@pytest.mark.parametrize("one, other, name", [(7, "7", "7"), (7.0, "7", "7"), (7, "7.0", "7"), (2.5, "2.5", "2.5")])
def test_among_words_such_names_come_back_as_text(hold, one, other, name):
    result = vane.orient(hold([(one, 8), (8, "x"), ("x", "y"), ("y", other)]))
    assert sorted(result.tails) == [name, "8", "x", "y"]


def test_a_column_of_numbers_meets_one_of_text(table):
    assert vertices(table({"source": [1, 2, 3], "target": ["2", "3", "1"]})) == [1, 2, 3]
    assert vertices(table({"source": [1, 2, 1], "target": ["2", "y", "x"]})) == ["1", "2", "x", "y"]


def test_what_read_csv_makes_of_a_word_among_numbers_is_judged_as_the_file(tmp_path, choices):
    (tmp_path / "g.csv").write_text("source,target,weight\n1,2,5\n2,3,5\n3,1,6\n3,x,7\n")
    for source in [tmp_path / "g.csv", pd.read_csv(tmp_path / "g.csv")]:
        graph = choices("spelling", source)["--accept spelling"]
        assert (vertices(graph), graph.cores().degeneracy) == (["1", "2", "3", "x"], 2)
    assert set(vane.cores([(1, 2), (2, 3), (3, "sink")]).vertices) == {1, 2, 3, "sink"}


def test_one_number_among_many_texts_is_found():
    rows = [(f"v{row}", f"v{row + 1}") for row in range(3000)]
    assert vane.Graph([*rows[:1], ("7", "v0"), (7.0, "v1"), *rows[1:]]).report["vertices"] == 3002


def test_names_that_do_not_meet_keep_their_types(hold):
    assert set(vane.cores(hold([(1, "2"), ("y", "x"), ("z", 3.0)])).vertices) == {1, "2", 3.0, *"xyz"}
    assert vertices(hold(ring(["10", "2", "-3"]))) == ["-3", "10", "2"]


@pytest.mark.parametrize("rounded", [2.0**60, np.float32(2**25), float("inf"), "1.29403e+18", "9007199254740994.0"])
@pytest.mark.parametrize("other", [1.0, 2**60, 2**25, "x"])
def test_a_float_that_has_lost_digits_is_refused(hold, rounded, other):
    with pytest.raises(vane.VaneError, match="digits") as caught:
        vane.cores(hold([(other, rounded)]))
    assert (caught.value.exit_code, caught.value.code, caught.value.choices) == (65, "spelling", [])


def test_large_integers_beside_small_floats_are_exact(hold):
    assert vertices(hold([(2**60 + 1, 1.0), (2**60, 2**70)])) == [1, 2**60, 2**60 + 1, 2**70]
    assert vertices(hold([(np.uint64(2**63 + 1), np.uint64(1))])) == [1, 2**63 + 1]


@pytest.mark.parametrize("word", ["NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N", "#N/A", " "])
def test_a_word_for_a_missing_value_is_a_doubt(hold, word, choices):
    graphs = choices("missing", hold([("DE", "FR"), ("FR", word), (word, "ZA")]))
    assert list(graphs) == ["--skip-incomplete", "--accept missing"]
    assert vertices(graphs["--skip-incomplete"]) == ["DE", "FR", "ZA"]
    assert graphs["--skip-incomplete"].orient().tails.tolist()[1:] == [None, None]
    assert vertices(graphs["--accept missing"]) == sorted(["DE", "FR", "ZA", word])


def test_such_a_word_stops_every_kind_of_table(table, choices):
    graphs = choices("missing", lambda: table({"source": ["DE", "FR", "ZA"], "target": ["FR", "NA", "DE"]}))
    assert {words: graph.report["edges"] for words, graph in graphs.items()} == {
        "--skip-incomplete": 2,
        "--accept missing": 3,
    }


@pytest.mark.parametrize("dtype", [str, bytes, pytest.param("T", marks=needs_string_dtype)])
def test_arrays_of_strings_have_the_same_doubts(dtype, choices):
    assert len(choices("missing", np.array([("a", "nan"), ("a", "b")], dtype))) == 2
    assert len(choices("missing", np.array([("a", ""), ("a", "b")], dtype))) == 1
    assert len(choices("spelling", np.array([("a", "b "), ("a", "b")], dtype))) == 1


def test_a_missing_end_cannot_be_accepted_but_a_word_beside_it_can(choices):
    rows = [("DE", "NA"), ("DE", None), ("DE", "FR")]
    graphs = choices("missing", rows)
    assert {words: graph.report["edges"] for words, graph in graphs.items()} == {
        "--skip-incomplete": 1,
        "--skip-incomplete --accept missing": 2,
    }
    assert list(choices("missing", rows, accept="missing")) == ["--skip-incomplete"]


@pytest.mark.parametrize("nothing", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT, ""], ids=repr)
@pytest.mark.parametrize("names", [[1, 2, 3], ["a", "b", "c"]])
def test_a_missing_end_has_one_choice(hold, nothing, names, choices):
    a, b, lone = names
    graphs = choices("missing", hold([(a, b), (nothing, lone)]))
    assert list(graphs) == ["--skip-incomplete"]
    assert vertices(graphs["--skip-incomplete"]) == names


@needs_string_dtype
@pytest.mark.parametrize("nothing", [np.nan, None, pd.NA, "?"], ids=repr)
def test_a_missing_string_of_numpy_is_no_name(nothing, choices):
    rows = np.array([("a", "b"), ("c", nothing), (nothing, "z")], np.dtypes.StringDType(na_object=nothing))
    result = choices("missing", rows)["--skip-incomplete"].orient()
    assert (sorted(result.edges[0]), len(result.edges), sorted(result.vertices)) == (["a", "b"], 1, list("abcz"))
    assert result.edges.dtype == rows.dtype


@pytest.mark.parametrize(
    "one, other",
    [
        ("Jos\u00e9", "Jose\u0301"),
        ("New York", "New\u00a0York"),
        ("Oslo", "\ufeffOslo"),
        ("Os\u200blo", "Oslo "),
        ("Oslo", " Oslo"),
        (7, "007"),
        ("7", "007"),
        (7, " 7"),
        ("7", "7.0"),
        (1000, "1,000"),
        (7, "7.000"),
    ],
    ids=ascii,
)
def test_two_spellings_of_a_name_are_a_doubt(hold, one, other, choices):
    graphs = choices("spelling", hold([(one, "x"), ("y", other)]))
    assert list(graphs) == ["--accept spelling"]
    assert set(graphs["--accept spelling"].cores().vertices) == {one, other, "x", "y"}


def test_two_spellings_stop_every_kind_of_table(table, choices):
    graphs = choices("spelling", lambda: table({"source": ["7", "8", "9"], "target": ["8", "9", "007"]}))
    assert graphs["--accept spelling"].report["vertices"] == 4


def test_names_that_are_unusual_but_unlike_are_read(hold):
    names = ["oslo", "Oslo", "007", "008", "New\u00a0York", " x", "Jose\u0301", "na", "Nan", "1.10", "1.1"]
    assert vertices(hold(ring(names))) == sorted(names)


def test_spellings_on_different_sides_are_no_doubt(choices):
    assert vertices([("007", "7"), ("x", "7")], bipartite=True) == ["007", "7", "x"]
    assert choices("spelling", [("007", "x"), ("7", None)], bipartite=True, skip_incomplete=True)


def test_graph_objects_state_their_vertices():
    names = ["NA", 7, "7", "007", "a", "a ", 2.0**60]
    assert set(vane.cores(nx.Graph(ring(names)), strict=True).vertices) == set(names)
    graph = pytest.importorskip("igraph").Graph.Ring(len(names))
    graph.vs["name"] = names
    assert set(vane.cores(graph, strict=True).vertices) == set(names)


def test_equal_names_of_igraph_are_a_doubt(choices):
    graph = pytest.importorskip("igraph").Graph.Ring(4)
    graph.vs["name"] = ["Ann", "Bob", "Ann", "Cy"]
    assert vertices(choices("vertices", graph)["--accept vertices"]) == ["Ann", "Ann", "Bob", "Cy"]
    del graph.vs["name"]
    assert vertices(graph) == [0, 1, 2, 3]


@pytest.mark.parametrize("dtype", ["datetime64[ns]", "timedelta64[ns]", "timedelta64[s]"])
def test_times_come_back_as_times(dtype):
    times = np.array([1, 2, 3]).astype(dtype)
    beside_numbers = vane.cores(pd.DataFrame({"source": [1, 2, 3], "target": times})).vertices
    assert sorted(name for name in beside_numbers if type(name) is int) == [1, 2, 3]
    assert sorted(name for name in beside_numbers if isinstance(name, times.dtype.type)) == list(times)

    frame = pd.DataFrame({"source": times, "target": np.array([2, 3, "NaT"], dtype)})
    result = vane.orient(frame, skip_incomplete=True)
    assert sorted(result.vertices) == list(times) and result.vertices.dtype.kind == times.dtype.kind
    assert [type(tail) for tail in result.tails] == [type(times[0]), type(times[0]), type(None)]


def test_one_time_in_two_types_is_one_vertex():
    days = [datetime.datetime(2024, 1, day) for day in [1, 2, 3]]
    frame = pd.DataFrame({"source": pd.Series(days, dtype=object), "target": pd.to_datetime([*days[1:], days[0]])})
    assert vane.cores(frame).degeneracy == 2


def test_times_of_polars_and_arrow_come_back_as_times():
    polars = pytest.importorskip("polars")
    frame = polars.DataFrame({"source": ["a", "b"], "target": np.array([1, 2], "datetime64[ns]")})
    for holder in [frame, frame.to_arrow()]:
        assert set(map(type, vane.cores(holder).vertices)) == {str, np.datetime64}


# Users and films, each numbered from 0.
RATINGS = np.array([pair for pair in itertools.product(range(40), range(90)) if hash(pair) % 7 == 0])


@pytest.mark.parametrize(
    "holder",
    [
        np.array,
        np.ndarray.tolist,
        lambda rows: rows.astype(float),
        lambda rows: rows.astype(object),
        lambda rows: rows.astype(str),
        lambda rows: np.char.zfill(rows.astype(str), 3),
        lambda rows: pd.DataFrame(rows).astype("Int64"),
        lambda rows: pd.DataFrame(rows).astype({1: float}),
        lambda rows: pd.DataFrame(rows).astype({1: str}),
        lambda rows: pd.DataFrame(rows).astype("category"),
    ],
)
def test_two_id_spaces_are_seen_however_the_numbers_are_held(holder, choices):
    graphs = choices("id-spaces", holder(RATINGS))
    assert {words: graph.report["vertices"] for words, graph in graphs.items()} == {
        "--bipartite": 130,
        "--accept id-spaces": 90,
    }
    assert [warning["code"] for warning in graphs["--accept id-spaces"].report["warnings"]].count("id-spaces") == 1
    assert {"left:0", "left:000"} & set(graphs["--bipartite"].cores().vertices)


def test_a_choice_also_settles_the_doubts_that_would_follow(choices):
    graphs = choices("missing", [*RATINGS.tolist(), (None, 90)])
    assert {words: graph.report["vertices"] for words, graph in graphs.items()} == {
        "--skip-incomplete --bipartite": 131,
        "--skip-incomplete --accept id-spaces": 91,
    }
