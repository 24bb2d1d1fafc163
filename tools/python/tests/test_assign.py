"""Sharing out jobs."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import vane

REPLICAS = ("r1", "r2", "r3")


@pytest.mark.parametrize("names", [["oak", "elm", "ash"], [0, 7, 2**60 + 1], ["a b", 'say "x"', "=1+1"]])
def test_each_kind_of_table_gives_the_load_the_moves_and_its_own_names(table, names):
    oak, elm, ash = names
    jobs = {"r1": [oak] * 4 + [ash], "r2": [elm] * 3 + [None, oak], "r3": [None] * 5, "today": [oak] * 4 + [None]}
    plan = vane.assign(table(jobs), columns=REPLICAS, keep="today")
    assert (plan.max_load, plan.moved) == (2, 2)
    assert Counter(plan.assigned.tolist()) == {oak: 2, elm: 2, ash: 1}
    assert plan.assigned[3] == oak
    assert {oak, elm} <= set(plan.witness.tolist())


def test_servers_are_a_frame_or_a_file(table):
    jobs = pd.DataFrame({"r1": ["oak"] * 7, "r2": ["elm"] * 7, "r3": ["ash"] * 7})
    servers = table({"server": ["oak", "elm", "ash"], "capacity": [2, 3, 0], "load": [1, None, 9]})
    plan = vane.assign(jobs, columns=REPLICAS, servers=servers)
    assert (plan.max_load, plan.moved) == (Fraction(5, 3), None)
    assert Counter(plan.assigned.tolist()) == {"oak": 2, "elm": 5}


def test_an_answer_that_is_given_back_moves_nothing():
    dice = np.random.default_rng(1)
    frame = pd.DataFrame(dice.zipf(1.3, (5000, 3)) % 40, columns=REPLICAS).astype(float)
    frame.loc[::7, "r3"] = np.nan
    frame["server"] = vane.assign(frame, columns=REPLICAS).assigned
    shuffled = frame.sample(frac=1, random_state=1)
    again = vane.assign(shuffled, columns=REPLICAS, keep="server")
    assert again.moved == 0
    assert again.assigned.tolist() == shuffled["server"].tolist()


def test_rows_may_be_lists_or_an_array():
    assert vane.assign([["a"], ["a", "b"], ("b", "c", "a")]).assigned.tolist() == ["a", "b", "c"]
    assert vane.assign(np.array([[5, 5], [5, 6]])).assigned.tolist() == [5, 6]
    assert vane.assign([[-1], [-1, -2]], accept="missing").assigned.tolist() == [-1, -2]


@pytest.mark.parametrize(
    "r1, capacity, words",
    [
        (["a", None], [1, 1], "the jobs: the row at position 1: the job has no candidate"),
        ([1, None], [1, 1], "the jobs: the row at position 1: the job has no candidate"),
        (["a", "c"], [1, 1], "the jobs: the row at position 1: the candidate 'c' is not in the table"),
        (["a", "b"], [1, -1], "the servers: the row at position 1: the capacity '-1' is negative"),
        (["a", "b"], [0.5, 1], "the servers: the row at position 0: the capacity '0.5' is no whole number"),
    ],
)
def test_bad_input_gets_its_position(r1, capacity, words):
    servers = pd.DataFrame({"server": ["a", "b"], "capacity": capacity})
    with pytest.raises(vane.VaneError, match=words) as caught:
        vane.assign(pd.DataFrame({"r1": r1}), columns=["r1"], servers=servers)
    assert caught.value.exit_code == 65


def test_a_frame_needs_its_columns_named():
    with pytest.raises(vane.VaneError, match="columns="):
        vane.assign(pd.DataFrame({"r1": [1], "r2": [2]}))
