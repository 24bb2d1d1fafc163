"""The named levels of an index are columns."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vane

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

KARATE = nx.karate_club_graph()
ROWS = pd.DataFrame(KARATE.edges(), columns=["source", "target"]).sample(frac=1, random_state=1, ignore_index=True)
ROWS = ROWS.assign(calls=np.arange(78) % 9 + 1, minutes=np.arange(78) * 7 % 31 + 1)
GROUPS = ROWS.groupby(["source", "target"])
PLAIN = ROWS[["source", "target"]].set_axis(["a", "b"], axis=1)


def undirected(edges):
    return sorted(map(sorted, edges))


def assert_is_karate(graph, **options):
    result = vane.orient(graph, **options)
    assert undirected(result.edges.tolist()) == undirected(KARATE.edges())
    return result


@pytest.mark.parametrize(
    "grouped",
    [GROUPS.sum(), GROUPS.size(), GROUPS["calls"].sum(), GROUPS.agg(["min", "max"]), PLAIN.value_counts()],
    ids=["sum", "size", "series", "agg", "counts"],
)
def test_the_ends_may_be_levels_and_tails_line_up(grouped):
    result = assert_is_karate(grouped)
    assert all(tail in ends for tail, ends in zip(result.tails, grouped.index)) and len(result.tails) == 78
    assert result.report["columns"] == [1, 2]
    assert_is_karate(grouped.index)


def test_one_end_may_be_the_index():
    assert_is_karate(ROWS.set_index("source"))
    assert_is_karate(ROWS.set_index("source")["target"])
    tree = pd.DataFrame({"parent": [0, 0, 0, 1, 1]}).rename_axis("child").iloc[1:]
    assert undirected(vane.orient(tree).edges.tolist()) == [[0, 1], [0, 2], [1, 3], [1, 4]]


def test_levels_without_names_count_if_they_may_be_the_ends():
    assert_is_karate(GROUPS.size().rename_axis([None, None]))
    assert_is_karate(GROUPS.sum().rename_axis([None, None]), columns=("level_0", "level_1"))
    assert_is_karate(pd.concat({"may": PLAIN[:40], "june": PLAIN[40:]}))


@pytest.mark.parametrize("rows", [ROWS, PLAIN], ids=["named", "plain"])
@pytest.mark.parametrize("name", ["id", "edge", "nr"])
def test_an_index_that_says_nothing_is_no_cause_for_a_stop(rows, name):
    first = rows.columns[0]
    for frame in [
        rows.rename_axis(name),
        rows.rename_axis(name).sample(frac=1, random_state=2),
        rows.set_index(pd.Index(np.arange(78) * 3 + 100, name=name)),
        rows.set_index(first, drop=False),
        rows.set_index(first, drop=False).rename_axis(name),
        rows.set_index(list(rows.columns[:2]), drop=False),
    ]:
        assert assert_is_karate(frame).report["columns"] == [1, 2]
        assert_is_karate(frame, columns=(1, 2))
        assert_is_karate(frame, columns=tuple(rows.columns[:2]))


def test_a_grouped_table_may_be_empty():
    assert vane.orient(ROWS[:0].groupby(["source", "target"]).size()).tails.shape == (0,)


def test_columns_may_name_levels():
    assert_is_karate(GROUPS.sum(), columns=("target", "source"))
    assert_is_karate(GROUPS.size(), columns=(1, 2))
    assert_is_karate(ROWS.set_index(["calls", "source"]), columns="source,target")


def test_numbers_that_may_count_the_levels_or_not_are_a_doubt(choices):
    graphs = choices("columns", GROUPS.sum(), columns=(1, 2))
    assert_is_karate(graphs["--accept columns"])
    assert {graph.report["columns"][0] for words, graph in graphs.items() if "calls,minutes" in words} == {3}
