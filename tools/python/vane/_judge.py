"""Chooses the id columns of a table in memory. The program judges its first rows, so they are those of its file."""

import csv
import datetime
import re
from pathlib import Path
from typing import Any, Optional

from ._adjacency import refuse_dense_cells, refuse_matrix
from ._cells import TIMES
from ._columns import named_columns, words_for
from ._doubts import CODES, Doubts, choice
from ._errors import BAD_INPUT, USAGE, Choice, VaneError
from ._names import text_of
from ._program import Call, Option, Options
from ._tables import Table

SAMPLED_ROWS = 1000
LONGEST_CELL = 200
CONTROLS = re.compile(r"[\x00-\x1f]")
# The others are found again in the whole table, or concern only how the sample is written.
DECIDED = ("columns", "id-types", "zeros", "format", "lists")
LABEL = "the data frame"


def judged_columns(table: Table, options: Options, doubts: Doubts, call: Call, weight: Optional[int]) -> list[int]:
    """The places of the two columns, from 0. That of the `weight` is none of them."""
    shown = [place for place in range(len(table.labels)) if place not in table.idle and place != weight]
    given = None if options.get("columns") is None else named_columns(table, options["columns"], doubts)
    if given is None:
        if weight is None:
            refuse_matrix(table, doubts)
        if len(shown) < 2:
            raise VaneError(f"the ends need two different columns, but {LABEL} has only {table.labels}", USAGE)
    if len(table) == 0 or (given is not None and len(shown) <= 2):
        return given or [place for place in shown if len(shown) == 2 or place not in table.counters][:2]
    if len(shown) == 2 and any(_holds_times(table, place) for place in shown):
        # In a file a date seldom names a vertex, but here its type is known, and there is no other column.
        return given or shown
    sample = _Sample(table, sorted({*shown, *(given or [])}), call)
    try:
        return sample.judge(given, options, doubts)
    except VaneError as failure:
        if failure.exit_code != BAD_INPUT:
            raise
        if failure.code not in DECIDED and (given is not None or len(shown) == 2):
            # It is about the cells as text. What is wrong with them in memory is found in the whole table.
            return given or shown
        if failure.code == "format" and given is None:
            refuse_dense_cells(table)
        offers = list(filter(None, (sample.offer(one, failure.code) for one in failure.choices)))
        if failure.code == "columns" and (only := _only_choice_without_counter(offers, table)):
            return sample.judge(only, options, doubts)
        raise VaneError(str(failure), failure.exit_code, failure.code, [offer for _, offer in offers]) from None


def _holds_times(table: Table, place: int) -> bool:
    first = table.column(place, SAMPLED_ROWS).values[:1]
    return any(isinstance(cell, (*TIMES, datetime.date, datetime.time, datetime.timedelta)) for cell in first)


def _only_choice_without_counter(offers: list[tuple[list[int], Choice]], table: Table) -> Optional[list[int]]:
    """An index that numbers the rows may be an end, as beside a column of parents, but not as a mere runner-up."""
    others = {tuple(places) for places, _ in offers if table.counters.isdisjoint(places)}
    is_clear = table.counters and len(others) == 1 and tuple(offers[0][0]) in others
    return offers[0][0] if is_clear else None


class _Sample:
    """The first rows of the `shown` columns, as a file."""

    def __init__(self, table: Table, shown: list[int], call: Call) -> None:
        self._table, self._shown, self._call = table, shown, call
        self._header = [_spelled(table.heading(place)) for place in shown]
        self._path: Path = call.folder / "sample.csv"
        columns = (map(_spelled, table.column(place, SAMPLED_ROWS).objects("")) for place in shown)
        with self._path.open("w", encoding="utf-8", errors="replace", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows([self._header, *zip(*columns)])

    def judge(self, given: Optional[list[int]], options: Options, doubts: Doubts) -> list[int]:
        reading: dict[str, Option] = {
            "delimiter": ",",
            "header_rows": 1,
            "skip_incomplete": True,
            "bipartite": options.get("bipartite"),
            "accept": [code for code in CODES if code not in DECIDED or code in doubts.accepted],
            "columns": given and [self._shown.index(place) + 1 for place in given],
            "output": self._path.with_suffix(".csr"),
        }
        report = self._call.run("convert", [self._call.labelled(self._path, LABEL)], reading, hear=None)
        if report["columns"] is None:
            advice = "give each edge a row of its own, or name its ends with columns="
            raise VaneError(f"{LABEL}: its rows look like adjacency lists; {advice}", BAD_INPUT, "lists")
        for warning in report["warnings"]:
            if warning["code"] in DECIDED:
                doubts.warn(warning["code"], warning["message"], warning["count"])
        return given or [self._shown[number - 1] for number in report["columns"]]

    def offer(self, offered: Choice, code: Optional[str]) -> Optional[tuple[list[int], Choice]]:
        """A choice for the file as one for the table, and the columns that it names."""
        words: list[str] = []
        places: list[int] = []
        rest = iter(offered["options"])
        for word in rest:
            if word == "--columns":
                places = [self._place_of(name) for name in next(rest).split(",")]
                words += words_for(self._table, places)
            elif word != "--format":
                words.append(word)
            elif next(rest) == "edgelist" and code is not None:
                words += ["--accept", code]
            else:
                return None
        return places, choice(offered["reads_as"], *words)

    def _place_of(self, name: str) -> int:
        names = [label.strip() for label in self._header]
        return self._shown[int(name) - 1 if name.isdecimal() else names.index(name.strip())]


def _spelled(cell: Any) -> str:
    return CONTROLS.sub(" ", text_of(cell)[:LONGEST_CELL])
