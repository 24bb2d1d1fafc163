"""Writes tables of jobs and servers that are in memory for the program, which then reads them by its own rules."""

import csv
import itertools
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Optional

import numpy as np

from ._cells import as_whole_numbers, distinct, is_missing, kinds_of, require_exact
from ._columns import one_column
from ._errors import BAD_INPUT, USAGE, VaneError
from ._names import Array, as_objects, text_of
from ._tables import Column, Rows, table_of

NO_SERVER = -1


def columns_of(jobs: Any, candidates: Optional[Sequence[Any]], keep: Any) -> list[Column]:
    """Those of the candidates, and then that of today. Of rows without labels, all other columns are candidates."""
    table = table_of(jobs)
    if table is not None and candidates is None:
        raise VaneError(f"columns= must name the candidates' columns among {table.labels}", USAGE)
    table = Rows(jobs) if table is None else table
    today = [] if keep is None else [one_column(table, keep)]
    if candidates is None:
        places = [place for place in range(len(table.labels)) if place not in today]
    else:
        places = [one_column(table, wanted) for wanted in candidates]
    if not places or len(set(places)) < len(places):
        raise VaneError(f"the candidates need different columns of {table.labels}, but got {candidates!r}", USAGE)
    return [table.column(place) for place in [*places, *today]]


def as_numbers(columns: Sequence[Column]) -> Optional[Array]:
    """Side by side, if all names are whole numbers that cannot be taken for the mark of an empty cell."""
    cells = np.full((len(columns[0].missing), len(columns)), NO_SERVER, np.int64)
    for place, column in enumerate(columns):
        require_exact(column.values)
        numbers = as_whole_numbers(column.values)
        if numbers is None or numbers.min(initial=0) < 0:
            return None
        cells[~column.missing, place] = numbers
    return cells


def write_text(path: Path, header: Sequence[str], columns: Sequence[Column], names: dict[str, Any]) -> None:
    """Adds to `names` what each text stands for. A first column counts the rows, so that none looks empty."""
    texts = [_texts_of(column, names) for column in columns]
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            rows: Iterable[Iterable[Any]] = zip(itertools.count(), *texts)
            csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(itertools.chain([["row", *header]], rows))
    except (UnicodeEncodeError, csv.Error) as failure:
        raise VaneError(f"a cell cannot name a server: {failure}", BAD_INPUT) from None


def _texts_of(column: Column, names: dict[str, Any]) -> list[str]:
    require_exact(column.values)
    values, places = distinct(column.values, kinds_of(column.values))
    objects = as_objects(values)
    texts = np.array(["" if is_missing(name) else text_of(name) for name in objects], object)
    for text, name in zip(texts, objects):
        # Beside an empty cell, pandas has made floats of whole numbers.
        names.setdefault(text, int(name) if isinstance(name, float) and name.is_integer() else name)
    cells: list[str] = Column(texts[places], column.missing).objects("").tolist()
    return cells


def write_servers(servers: Any, path: Path) -> None:
    table = table_of(servers)
    if table is None:
        raise VaneError("servers= is a path or a data frame, with the columns server and capacity or load", USAGE)
    known = [label for label in table.labels if str(label).strip().casefold() in ("capacity", "load")]
    name = table.column(one_column(table, "server"))
    if not known and len(table.labels) > 1:
        raise VaneError(f"the servers have neither a capacity nor a load among {table.labels}", BAD_INPUT, "columns")
    loads = [table.column(one_column(table, label)) for label in known]
    header = [str(label).strip() for label in known] or ["capacity"]
    nothing = Column(np.empty(0), np.ones(len(table), bool))
    write_text(path, ["server", *header], [name, *(loads or [nothing])], {})
