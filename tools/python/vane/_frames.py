"""Chooses the id columns of a table in memory. The program does the guessing, so they are the same as for its file."""

import csv
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._errors import USAGE, VaneError
from ._program import Call, Option, Report
from ._tables import Table

SAMPLED_ROWS = 300
LONGEST_CELL = 200
# The others are found again in the whole table, or concern only the sample's spelling.
CODES = ("columns", "id-types")
LABEL = "the data frame"


def guessed_columns(table: Table, call: Call) -> tuple[list[int], list[Report]]:
    """The places of the two columns, from 0, and the warnings about that choice."""
    labels = table.labels()
    if len(labels) <= 2 or len(table.frame) == 0:
        return named_columns(labels, [1, 2], counted=True), []
    path = call.folder / "sample.csv"
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        rows = [labels, *zip(*(table.column(place, SAMPLED_ROWS).cells("") for place in range(len(labels))))]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(_spelled, row) for row in rows)
    layout: dict[str, Option] = {"format": "edgelist", "delimiter": ",", "header_rows": 1, "skip_incomplete": True}
    output = call.folder / "sample.csr"
    report = call.run("convert", [call.labelled(path, LABEL)], {**layout, "output": output}, warns=False)
    chosen = [number - 1 for number in report["columns"]]
    return chosen, [warning for warning in report["warnings"] if warning["code"] in CODES]


def named_columns(labels: list[Any], given: Any, counted: bool = False) -> list[int]:
    """The places, from 0, of two labels. Numbers that are not both labels count from 1, as for a file."""
    wanted = given.split(",") if isinstance(given, str) else list(given) if isinstance(given, Iterable) else [given]
    if counted or not all(label in labels for label in wanted):
        places = [_places_of(label, labels) for label in wanted]
    else:
        places = [[place for place, label in enumerate(labels) if label == one] for one in wanted]
    if [len(found) for found in places] != [1, 1] or places[0] == places[1]:
        raise VaneError(f"the ends need two different columns of {labels}, but got {wanted}; see columns=", USAGE)
    return [found[0] for found in places]


def _places_of(wanted: Any, labels: list[Any]) -> list[int]:
    name = str(wanted).strip().casefold()
    if name.isdecimal():
        return [int(name) - 1] if 1 <= int(name) <= len(labels) else []
    return [place for place, label in enumerate(labels) if str(label).strip().casefold() == name]


def _spelled(cell: Any) -> str:
    if isinstance(cell, (float, np.floating)) and float(cell).is_integer():
        return str(int(cell))
    return re.sub(r"[\x00-\x1f]", " ", str(cell)[:LONGEST_CELL])
