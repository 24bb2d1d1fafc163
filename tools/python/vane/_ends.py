"""Decides which ends of a table's rows are missing and which are the same vertex, by the rules for a file."""

from dataclasses import dataclass
from typing import Any, Optional

import numpy as np

from ._cells import as_whole_numbers, distinct, distinct_texts, is_missing, kinds_of, natively
from ._doubts import Doubts, choice
from ._errors import BAD_INPUT, VaneError
from ._names import Array, Names
from ._program import Options
from ._spellings import MISSING_WORDS, Spellings

NO_NAMES = MISSING_WORDS | {""}
SKIPPING = choice("a row with a missing end adds only the vertex that it names", "--skip-incomplete")
# Words are strays among numbers if they are this few, or at most one in so many ends.
FEW_STRAYS = 4
STRAY_SHARE = 20


@dataclass(frozen=True)
class Ends:
    """If some ends are missing, `present` has the shape (m, 2), and `ids` are those of the others in one run.

    Where the ids stand for whole numbers, id i stands for `numbers[i]`.
    """

    ids: Array
    present: Optional[Array]
    names: Names
    numbers: Optional[Array] = None


def ends_of(cells: Array, masked: Optional[Array], options: Options, doubts: Doubts, is_frame: bool) -> Ends:
    """Both arrays have the shape (m, 2)."""
    values, present = _without(masked, cells, None, cells.shape)
    found = distinct_texts(values)
    if found is None:
        kinds = kinds_of(values)
        values, nans = natively(values, kinds)
        values, present = _without(nans, values, present, cells.shape)
        if (numbers := as_whole_numbers(values)) is not None:
            _require_complete(present, options)
            return Ends(numbers, present, Names(dtype=values.dtype))
        found = distinct(values.ravel(), kinds)
    table, ids = found
    absent, words = _missing_among(table)
    if absent.any():
        ids, present = _without(absent[ids], ids, present, cells.shape)
    _require_complete(present, options, [] if "missing" in doubts.accepted else table[words].tolist())
    if words.any() and not _are_names(table[words].tolist(), int(words[ids].sum()), options, doubts):
        ids, present = _without(words[ids], ids, present, cells.shape)
        absent |= words
    if absent.any():
        table, ids = table[~absent], (np.cumsum(~absent) - 1)[ids]
    ids = ids.reshape(cells.shape) if present is None else ids
    ends = _identified(table, ids, present, options, doubts, is_frame)
    if cells.dtype.kind == "T" and ends.names.table is not None:
        return Ends(ends.ids, present, Names(ends.names.table.astype(cells.dtype)), ends.numbers)
    return ends


def _without(
    dropped: Optional[Array], values: Array, present: Optional[Array], shape: tuple[int, ...]
) -> tuple[Array, Optional[Array]]:
    """Takes some more of the present cells for missing."""
    if dropped is None or not dropped.any():
        return values, present
    left = np.ones(shape, bool) if present is None else present.copy()
    left[left.copy()] = ~dropped.ravel()
    return values[~dropped], left


def _missing_among(table: Array) -> tuple[Array, Array]:
    """Which values name nothing, and which are words for a missing value."""
    names = _comparable(table) if table.dtype.kind in "OSU" else []
    if set(map(type, names)) <= {str} and NO_NAMES.isdisjoint(map(str.strip, names)):
        return np.zeros(len(table), bool), np.zeros(len(table), bool)
    absent, words = (np.fromiter(map(test, names), bool, len(names)) for test in [is_missing, _is_missing_word])
    return absent, words & ~absent


def _is_missing_word(name: Any) -> bool:
    return isinstance(name, str) and name.strip() in NO_NAMES


def _comparable(table: Array) -> list[Any]:
    names: list[Any] = table.tolist()
    return [name.decode(errors="surrogateescape") for name in names] if table.dtype.kind == "S" else names


def _require_complete(present: Optional[Array], options: Options, words: Optional[list[Any]] = None) -> None:
    if present is None or options.get("skip_incomplete"):
        return
    rows = np.flatnonzero(~present.all(axis=1))
    finding = f"the row at position {rows[0]} has a missing end, which names no vertex"
    finding += f", and so have {len(rows) - 1} more" if len(rows) > 1 else ""
    choices = [SKIPPING]
    if words:
        choices = [
            choice(f"{SKIPPING['reads_as']}, and {words[0]!r} is missing too", "--skip-incomplete"),
            choice(f"the same, but {words[0]!r} is a vertex", "--skip-incomplete", "--accept", "missing"),
        ]
    raise VaneError(finding, BAD_INPUT, "missing", choices)


def _are_names(words: list[Any], count: int, options: Options, doubts: Doubts) -> bool:
    if options.get("skip_incomplete") and "missing" not in doubts.accepted:
        return False
    finding = f"{' and '.join(map(repr, words))}, in {count} of the ends, may stand for a missing value"
    doubts.stop("missing", finding, if_accepted=f"{words[0]!r} is a vertex", others=[SKIPPING], count=count)
    return True


def _identified(
    table: Array, ids: Array, present: Optional[Array], options: Options, doubts: Doubts, is_frame: bool
) -> Ends:
    """`ids` are places in the table of distinct values."""
    if table.dtype.kind not in "OSU":
        return Ends(ids, present, Names(table))
    spellings = Spellings(_comparable(table))
    spellings.require_all_digits()
    numbers = spellings.whole_numbers()
    if numbers is not None:
        if set(map(type, spellings.names)) <= {int, float, np.int64, np.float64} or _has_repeats(numbers):
            return Ends(numbers[ids], present, Names(dtype=numbers.dtype))
        return Ends(ids, present, Names(table), numbers)
    if (merged := spellings.merged()) is not None:
        table, places = distinct(merged, kinds_of(merged))
        ids, spellings = places[ids], Spellings(table.tolist())
    pairs = spellings.look_alikes()
    if pairs and options.get("bipartite"):
        pairs = _in_one_column(pairs, spellings.names, ids, present)
    if pairs:
        finding = f"names such as {ascii(pairs[0][0])} and {ascii(pairs[0][1])} differ only in their spelling"
        finding += "; if they are one vertex, write them alike"
        doubts.stop("spelling", finding, if_accepted="they are two vertices", count=len(pairs))
    # Whoever writes a list means its words, but a frame has whatever stood in its file.
    elif is_frame and (words := spellings.words_among_numbers()):
        _doubt_strays(words, spellings.names, ids, doubts)
    return Ends(ids, present, Names(table), None if pairs else spellings.padded_numbers())


def _doubt_strays(words: list[str], names: list[Any], ids: Array, doubts: Doubts) -> None:
    count = int(np.fromiter(map(set(words).__contains__, names), bool, len(names))[ids].sum())
    if count <= FEW_STRAYS or STRAY_SHARE * count <= ids.size:
        finding = f"most ids are numbers, but {len(words)} such as {words[0]!r} are text"
        finding += "; if those are headers, sums or missing ends, remove their rows"
        doubts.stop("spelling", finding, if_accepted="they are vertices too", count=count)


def _has_repeats(numbers: Array) -> bool:
    ordered = np.sort(numbers)
    return bool(np.any(ordered[1:] == ordered[:-1]))


def _in_one_column(
    pairs: list[tuple[Any, Any]], names: list[Any], ids: Array, present: Optional[Array]
) -> list[tuple[Any, Any]]:
    occurs = np.zeros((len(names), 2), bool)
    occurs[ids, [0, 1] if present is None else np.nonzero(present)[1]] = True
    place = dict(zip(names, range(len(names))))
    return [(one, other) for one, other in pairs if np.any(occurs[place[one]] & occurs[place[other]])]
