"""The end that takes each row of the source, which the program finds by reading the rows again."""

import copy
import os
import re
from typing import Any, Optional, Union

import numpy as np

from ._choices import restated
from ._doubts import codes_of
from ._errors import USAGE, Unavailable, VaneError, warn
from ._names import Array, as_objects
from ._program import Call, Options, new_call
from ._stored import Exports, load

# How the program says that a vertex has more rows than the answer allows.
OVERLOAD = " would get "


class Tails:
    """`are_numbers` tells whether the names of the vertices are."""

    def __init__(self, exports: Exports, are_numbers: bool) -> None:
        self._exports = exports
        self._are_numbers = are_numbers
        self._known: Union[Array, Unavailable, None] = None

    def get(self) -> Array:
        found = self._settled()
        if isinstance(found, Unavailable):
            raise copy.copy(found)
        return found

    def __getstate__(self) -> dict[str, Any]:
        """The caller's files may be gone or changed when this is unpickled, so they are read now."""
        if not self._exports.graph.source.in_memory:
            try:
                self._settled()
            except VaneError as failure:
                advice = "use its tails while the file is as it was, or pickle only the attributes that you need"
                message = f"cannot pickle this answer without its tails: {failure}\nTo pickle it, {advice}"
                raise VaneError(message, failure.exit_code) from None
        return self.__dict__

    def __deepcopy__(self, copies: dict[int, Any]) -> "Tails":
        twin = Tails(self._exports, self._are_numbers)
        twin._known = copy.deepcopy(self._known, copies)
        return twin

    def _settled(self) -> Union[Array, Unavailable]:
        """Raises only what may pass, such as a file that is out of reach."""
        if self._known is not None:
            return self._known
        found: Union[Array, Unavailable]
        try:
            found = self._fetch()
        except VaneError as failure:
            if failure.exit_code != USAGE and failure.code != "repeats":
                raise
            source = self._exports.graph.source
            if source.in_memory and failure.code:
                failure = restated(failure, codes_of(source.reading.get("accept")))
            found = Unavailable(self._with_name(str(failure)), failure.exit_code, failure.code, failure.choices)
        self._known = found
        return found

    def _fetch(self) -> Array:
        source = self._exports.graph.source
        with new_call(self._exports.graph.resources) as call:
            call.speaks_python = source.in_memory
            # An array of numbers has no null for a skipped row, but text has an empty line.
            has_gaps = not source.in_memory and bool(source.reading.get("skip_incomplete"))
            as_text = has_gaps and self._are_numbers
            options: Options = {**source.reading, "strict": None}
            suffix = ".txt" if as_text else ".npy"
            path = self._exports.export("tails", call, options, suffix, self._rows(call), self._hear)
            if not has_gaps:
                return _spread(source.names.of(load(path)), source.complete)
            cells = np.array(path.read_bytes().splitlines(), "S") if as_text else load(path)
            complete = np.char.str_len(cells) > 0
            return _spread(cells[complete].astype(np.int64) if as_text else cells[complete], complete)

    def _hear(self, warning: str) -> None:
        """All else that there is to say about the rows was said when they were converted."""
        if OVERLOAD in warning:
            warn(self._with_name(warning))

    def _with_name(self, message: str) -> str:
        """The program knows a vertex in memory only by its id."""
        source = self._exports.graph.source
        found = re.search(rf"'(-?\d+)'(?={OVERLOAD})", message)
        if found is None or not source.in_memory:
            return message
        return message.replace(found[0], repr(source.names.texts_of(np.array([int(found[1])]))[0]), 1)

    def _rows(self, call: Call) -> list[str]:
        graph = self._exports.graph
        if graph.rows is not None:
            return [call.labelled(graph.rows.reachable(call.folder / "rows"), graph.source.files[0][1])]
        if not graph.source.has_rows:
            raise VaneError("tails are for the rows of a table, and this graph came without any; see edges", USAGE)
        for path, label in graph.source.files:
            if os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path):
                raise VaneError(f"{label}: tails need the rows again, and a pipe cannot be read twice", USAGE)
        return graph.source.paths(call)


def _spread(tails: Array, complete: Optional[Array]) -> Array:
    """With None for each skipped row."""
    if complete is None or complete.all():
        return tails
    all_rows = np.full(len(complete), None, object)
    all_rows[complete] = as_objects(tails)
    return all_rows
