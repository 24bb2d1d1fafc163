"""The end that takes each row of the source, which the program finds by reading the rows again."""

import copy
import re
from typing import Any, Union

import numpy as np

from ._choices import restated
from ._doubts import codes_of
from ._errors import USAGE, Unavailable, VaneError, warn
from ._names import Array, as_objects, text_of
from ._program import Options, new_call
from ._stored import Exports, array_in

# How the program says that a vertex has more rows than the answer allows.
OVERLOAD = " would get "


class Tails:
    def __init__(self, exports: Exports) -> None:
        self._exports = exports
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
        twin = Tails(self._exports)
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
        graph = self._exports.graph
        with new_call(graph.resources) as call:
            call.speaks_python = graph.source.in_memory
            options: Options = {**graph.source.reading, "strict": None}
            places = array_in(
                self._exports.export("tails", call, options, rows=graph.rows_again(call), hear=self._hear)
            )
        if (complete := places >= 0).all():
            return graph.named(places)
        tails = np.full(len(places), None, object)
        tails[complete] = as_objects(graph.named(places[complete]))
        return tails

    def _hear(self, warning: str) -> None:
        """All else that there is to say about the rows was said when they were converted."""
        if OVERLOAD in warning:
            warn(self._with_name(warning))

    def _with_name(self, message: str) -> str:
        """The program knows a vertex in memory only by its id."""
        source = self._exports.graph.source
        found = re.search(rf"'((?:left:|right:)?-?\d+)'(?={OVERLOAD})", message)
        if found is None or not source.in_memory:
            return message
        return message.replace(found[0], repr(text_of(as_objects(source.names.of_texts([found[1]], 1))[0])), 1)
