"""Parts a set of vertices into the values of the first column and those of the second."""

import contextlib
from typing import Optional

import numpy as np

from ._errors import USAGE, Unavailable, VaneError
from ._graph_files import StoredNames
from ._kept import KeptFile
from ._names import SIDES, Array, as_objects, strings, text_of
from ._program import Options, new_call
from ._stored import StoredGraph


def sides_of(graph: StoredGraph, places: Array) -> list[Array]:
    names, rows = graph.stored_names(), graph.source.matrix_rows
    if rows is not None:
        return [places[places < rows], places[places >= rows] - rows]
    texts = names.texts(places)
    if not names.have_sides():
        names, wanted = _with_sides(graph), set(texts)
        every = names.texts(np.arange(names.count))
        if not names.have_sides() or len({text.partition(":")[2] for text in every}) < len(every):
            raise Unavailable("left and right need two columns of different things; see bipartite=True", USAGE)
        texts = [text for text in every if text.partition(":")[2] in wanted]
    parts = [[text.removeprefix(side) for text in texts if text.startswith(side)] for side in SIDES]
    if not graph.source.in_memory:
        return [_as_in_file(part, names.are_numbers(side)) for part, side in zip(parts, SIDES)]
    values = [graph.source.names.of_texts(part, len(part)) for part in parts]
    return list(map(_as_in_column, values, graph.source.column_starts or [None, None]))


def _with_sides(graph: StoredGraph) -> StoredNames:
    """Where no id is in both columns the names do not tell them apart, so the rows are read again."""
    options: Options = {**graph.source.reading, "vertices": None, "strict": None, "bipartite": True, "name_sides": True}
    with new_call(graph.resources) as call:
        output = call.folder / "sides.csr"
        try:
            call.run("convert", graph.rows_again(call), {**graph.resources, **options, "output": output}, hear=None)
        except VaneError as failure:
            if failure.exit_code != USAGE and failure.code != "unused-option":
                raise
            raise Unavailable(f"left and right need the two columns of a table: {failure}", USAGE) from None
        return StoredNames(KeptFile.taken_from(output).content())


def _as_in_file(texts: list[str], are_numbers: bool) -> Array:
    with contextlib.suppress(OverflowError):
        if are_numbers:
            return np.array(list(map(int, texts)), np.int64)
    return strings(texts, len(texts))


def _as_in_column(values: Array, start: Optional[Array]) -> Array:
    """Beside the other column, a number may have become text, or text a number."""
    if start is None:
        return values
    if start.dtype.kind in "iuf":
        return values.astype(start.dtype)
    if all(isinstance(cell, str) for cell in start):
        return np.array(list(map(text_of, as_objects(values))), object if start.dtype.kind == "O" else str)
    return values
