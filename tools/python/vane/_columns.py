"""Finds the columns that `columns=` names, and the words that name two columns."""

from collections.abc import Callable, Iterable, Sequence
from numbers import Integral
from typing import Any, Optional

from ._doubts import Doubts, choice
from ._errors import USAGE, VaneError
from ._tables import Table


def named_columns(table: Table, given: Any, doubts: Doubts) -> list[int]:
    """Their places, from 0. Numbers that are not both labels count from 1, as for a file."""
    labels = table.labels
    if (places := _by_label(table, given)) is not None:
        return places
    counted = [place for place in range(len(labels)) if place not in table.idle]
    places, without_index = (_counting(among, table, given) for among in [counted, range(table.levels, len(labels))])
    if places is None:
        raise _two_columns_needed(labels, given)
    if without_index is not None and without_index != places:
        if table.counters and "columns" not in doubts.accepted:
            return without_index
        finding = f"the numbers in columns={given!r} may count the levels of the index, or only the other columns"
        others = [choice(_described(labels, without_index), *words_for(table, without_index))]
        doubts.stop("columns", finding, if_accepted=_described(labels, places), others=others)
    return places


def one_column(table: Table, wanted: Any) -> int:
    """Its place, from 0. A number that is no label counts from 1, without the levels of an index."""
    counted = range(table.levels, len(table.labels))
    places = _exactly(wanted, table) or _loosely(wanted, table) or _at_number(wanted, counted)
    if len(places) != 1:
        raise VaneError(f"{'several columns are' if places else 'no column is'} {wanted!r} among {table.labels}", USAGE)
    return places[0]


def numbered_columns(width: int, given: Any) -> list[int]:
    """For rows without labels."""
    if places := _found(given, lambda one: _at_number(one, range(width))):
        return places
    raise _two_columns_needed([*range(1, width + 1)], given)


def words_for(table: Table, places: list[int]) -> list[str]:
    """The options of a choice that mean exactly these columns."""
    named = ",".join(str(table.labels[place]) for place in places)
    if _by_label(table, named) == places:
        return ["--columns", named]
    numbers = numbers_of(table, places)
    words = list(map(str, numbers))
    # A leading zero keeps a number from being taken for a label.
    while _by_label(table, ",".join(words)) is not None:
        words = ["0" + word for word in words]
    is_doubtful = _counting(range(table.levels, len(table.labels)), table, numbers) not in (None, places)
    return ["--columns", ",".join(words), *(["--accept", "columns"] if is_doubtful else [])]


def numeric_labels(table: Table, given: Any) -> Optional[tuple[int, ...]]:
    """The labels of the columns that a choice names, if they are integers and name them too."""
    if table.levels or not all(isinstance(label, Integral) for label in table.labels):
        return None
    places = named_columns(table, given, Doubts({}))
    labels = tuple(int(table.labels[place]) for place in places)
    return labels if _by_label(table, labels) == places else None


def numbers_of(table: Table, places: list[int]) -> list[int]:
    """From 1. A level that says nothing of its own is counted only if it is an end."""
    left_out = (table.idle | table.counters) - {*places}
    counted = [place for place in range(len(table.labels)) if place not in left_out]
    return [counted.index(place) + 1 for place in places]


def _two_columns_needed(labels: list[Any], given: Any) -> VaneError:
    return VaneError(f"the ends need two different columns of {labels}, but got {given!r}; see columns=", USAGE)


def _described(labels: list[Any], places: list[int]) -> str:
    return f"the ends are {labels[places[0]]!r} and {labels[places[1]]!r}"


def _pairs(given: Any) -> list[list[Any]]:
    """The ways to split it. A label may have commas itself."""
    if not isinstance(given, str):
        return [list(given) if isinstance(given, Iterable) else [given]]
    parts = given.split(",")
    return [[",".join(parts[:cut]), ",".join(parts[cut:])] for cut in range(1, len(parts))]


def _found(given: Any, places_of: Callable[[Any], list[int]]) -> Optional[list[int]]:
    """By the first way to split it in which each half names one column, and not the same."""
    for wanted in _pairs(given):
        found = list(map(places_of, wanted))
        if [len(one) for one in found] == [1, 1] and found[0] != found[1]:
            return [*found[0], *found[1]]
    return None


def _by_label(table: Table, given: Any) -> Optional[list[int]]:
    return _found(given, lambda one: _exactly(one, table) or _loosely(one, table))


def _counting(among: Sequence[int], table: Table, given: Any) -> Optional[list[int]]:
    return _found(given, lambda one: _at_number(one, among) or _loosely(one, table))


def _exactly(wanted: Any, table: Table) -> list[int]:
    return _busy([place for place, label in enumerate(table.labels) if label == wanted], table)


def _loosely(wanted: Any, table: Table) -> list[int]:
    name = str(wanted).strip().casefold()
    places = [place for place, label in enumerate(table.labels) if str(label).strip().casefold() == name]
    return [] if name.isdecimal() else _busy(places, table)


def _busy(places: list[int], table: Table) -> list[int]:
    """A level that repeats a column may have its label too."""
    return [place for place in places if place not in table.idle] or places


def _at_number(wanted: Any, among: Sequence[int]) -> list[int]:
    name = str(wanted).strip()
    return [among[int(name) - 1]] if name.isdecimal() and 1 <= int(name) <= len(among) else []
