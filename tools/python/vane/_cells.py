"""Finds the distinct values among the cells of an array, whatever their type."""

import collections
import itertools
from collections.abc import Iterable
from typing import Any, Optional

import numpy as np

from ._errors import BAD_INPUT, VaneError
from ._names import Array, as_objects
from ._spellings import FLOATS

TIMES = (np.datetime64, np.timedelta64)
SAMPLED_CELLS = 1000


def kinds_of(cells: Array) -> set[type]:
    """The types of the objects in an array of objects."""
    return set(map(type, cells.ravel())) if cells.dtype.kind == "O" else set()


def natively(cells: Array, kinds: set[type]) -> tuple[Array, Optional[Array]]:
    """The cells, as NumPy's own numbers if all are such, and which of them are NaN or the like."""
    if cells.dtype.kind == "T":
        texts = cells.astype(object)
        null = getattr(cells.dtype, "na_object", None)
        return texts, texts == null if isinstance(null, str) else None
    if cells.dtype.kind == "O":
        return _objects_natively(cells, kinds)
    require_exact(cells)
    return cells, cells != cells if cells.dtype.kind in "fcmM" else None


def _objects_natively(cells: Array, kinds: set[type]) -> tuple[Array, Optional[Array]]:
    flat = cells.ravel()
    if all(kind is int or (issubclass(kind, np.integer) and not issubclass(kind, TIMES)) for kind in kinds):
        try:
            return np.fromiter(map(int, flat), np.int64, len(flat)).reshape(cells.shape), None
        except OverflowError:
            return cells, None
    if kinds == {float}:
        return natively(cells.astype(np.float64), kinds)
    if not any(issubclass(kind, FLOATS) for kind in kinds):
        return cells, None
    # Each is looked at, since among the distinct values a rounded float may hide behind an equal integer.
    missing = np.zeros(flat.shape, bool)
    for kind in (kind for kind in kinds if issubclass(kind, FLOATS)):
        places = np.fromiter(map(isinstance, flat, itertools.repeat(kind)), bool, len(flat))
        floats = flat[places].astype(kind if issubclass(kind, np.floating) else np.float64)
        require_exact(floats)
        missing[places] = floats != floats
    return cells, missing.reshape(cells.shape)


def distinct_texts(cells: Array) -> Optional[tuple[Array, Array]]:
    """As `distinct`, if all cells are texts. That usual case is spared a look at the type of each."""
    if kinds_of(cells[:: len(cells) // SAMPLED_CELLS + 1]) != {str}:
        return None
    values, places = distinct(cells.ravel(), {str})
    return (values, places) if kinds_of(values) <= {str, type(None)} else None


def distinct(cells: Array, kinds: set[type]) -> tuple[Array, Array]:
    """The distinct values of a flat array, and the place of each cell among them."""
    if cells.dtype.kind != "O":
        return np.unique(cells, return_inverse=True)
    has_times = not kinds.isdisjoint(TIMES)
    seen: dict[Any, int] = collections.defaultdict(itertools.count().__next__)
    try:
        keys: Iterable[Any] = map(_comparable, cells) if has_times else iter(cells)
        places = np.fromiter(map(seen.__getitem__, keys), np.int64, len(cells))
    except TypeError as failure:
        raise VaneError(f"an end of an edge cannot name a vertex: {failure}", BAD_INPUT) from None
    if has_times:
        return cells[np.unique(places, return_index=True)[1]], places
    return np.fromiter(seen, object, len(seen)), places


def _comparable(cell: Any) -> Any:
    """NumPy's times may equal an integer, and hash otherwise than the same time in another unit or class."""
    if not isinstance(cell, TIMES):
        return cell
    in_microseconds = cell.astype(f"{cell.dtype.kind}8[us]")
    return in_microseconds.item() if in_microseconds == cell else (type(cell), str(cell))


def as_whole_numbers(cells: Array) -> Optional[Array]:
    """For an array of numbers without NaN."""
    if cells.dtype.kind in "iu":
        # Numbers from 2^63 on wrap around here, and back in Names.
        return cells.astype(np.int64) if cells.dtype.kind == "u" and cells.itemsize == 8 else cells
    if cells.dtype.kind != "f":
        return None
    with np.errstate(invalid="ignore"):
        numbers = cells.astype(np.int64)
    return numbers if np.array_equal(numbers, cells) else None


def side_by_side(first: Array, second: Array) -> Array:
    """Two columns as an (m, 2) array, of a type that changes no name."""
    require_exact(first)
    require_exact(second)
    kinds = {first.dtype.kind, second.dtype.kind}
    if len(kinds) == 1 or (kinds == {"i", "u"} and np.result_type(first, second).kind == "i"):
        return np.stack([first, second], axis=1)
    if kinds == {"i", "f"}:
        one, other = as_whole_numbers(first), as_whole_numbers(second)
        if one is not None and other is not None:
            return np.stack([one, other], axis=1)
    return np.stack([as_objects(first), as_objects(second)], axis=1)


def require_exact(cells: Array) -> None:
    if cells.dtype.kind == "f" and np.any(np.abs(cells) > 2.0 ** (np.finfo(cells.dtype).nmant + 1)):
        raise VaneError(f"ids of this size lose digits as {cells.dtype}; load them as integers", BAD_INPUT, "spelling")


def is_missing(name: Any) -> bool:
    try:
        return name is None or bool(name != name) or (isinstance(name, (str, bytes)) and not name)
    except TypeError:  # The NA of pandas is neither true nor false.
        return True
