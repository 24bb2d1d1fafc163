"""Has the program choose the id columns of a data frame, so that they are the same as for its file."""

import csv
import re
from pathlib import Path
from typing import Any

import numpy as np

from ._program import Option, Report, run

SAMPLED_ROWS = 300
LONGEST_CELL = 200
# The others are found again in the whole table, or concern only the sample's spelling.
CODES = ("columns", "id-types")
LABEL = "the data frame"


def end_columns(frame: Any, folder: Path) -> tuple[list[Any], list[Report]]:
    """The labels of the two columns, and the warnings about that choice."""
    labels = list(frame.columns)
    if len(labels) <= 2 or len(frame) == 0:
        return labels[:2], []
    path = folder / "sample.csv"
    first = frame.head(SAMPLED_ROWS)
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        rows = [labels, *zip(*(np.asarray(first[label]) for label in labels))]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(_spelled, row) for row in rows)
    layout: dict[str, Option] = {"format": "edgelist", "delimiter": ",", "header_rows": 1, "skip_incomplete": True}
    report = run("convert", [str(path)], {**layout, "output": folder / "sample.csr"}, label=LABEL, warns=False)
    chosen = [labels[number - 1] for number in report["columns"]]
    return chosen, [warning for warning in report["warnings"] if warning["code"] in CODES]


def _spelled(cell: Any) -> str:
    if isinstance(cell, (float, np.floating)) and float(cell).is_integer():
        return str(int(cell))
    return re.sub(r"[\x00-\x1f]", " ", str(cell)[:LONGEST_CELL])
