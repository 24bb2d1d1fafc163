"""Makes the choices of a doubt fit a graph in memory: each applies to it, and leads to no further stop."""

from collections.abc import Mapping, Sequence
from typing import Callable, Optional

from ._columns import numeric_labels
from ._doubts import choice
from ._errors import BAD_INPUT, USAGE, VaneError
from ._keywords import Keywords, finding_of, in_keywords, joined, keywords_of, with_choices, words_of
from ._tables import Table

MOST_CHOICES = 6

# Reads the graph with further keywords, or raises.
Trial = Callable[[Keywords], None]
Reading = tuple[Keywords, str]


def restated(
    failure: VaneError, accepted: Sequence[str], trial: Optional[Trial] = None, table: Optional[Table] = None
) -> VaneError:
    """In Python's keywords. A choice repeats the `accepted` codes, since its keyword replaces the caller's."""
    finding, readings = finding_of(failure), _applicable(failure)
    if trial is not None:
        obstacles: list[VaneError] = []
        readings = _fairest([_extended(reading, trial, obstacles) for reading in readings])
        if obstacles and not readings:
            finding += f". Also, {finding_of(obstacles[0])}"
    earlier: Keywords = {"accept": ",".join(accepted)} if accepted else {}
    readings = [(joined(earlier, given) if "accept" in given else given, reads_as) for given, reads_as in readings]
    choices = [choice(reads_as, *words_of(keywords)) for keywords, reads_as in readings]
    shown = [(_with_labels(keywords, table), reads_as) for keywords, reads_as in readings]
    return VaneError(with_choices(finding, shown), failure.exit_code, failure.code, choices)


def _with_labels(keywords: Keywords, table: Optional[Table]) -> Mapping[str, object]:
    """Beside labels that are numbers, a count from 1 would be easy to mistake."""
    if table is None or "columns" not in keywords:
        return keywords
    return {**keywords, "columns": numeric_labels(table, keywords["columns"]) or keywords["columns"]}


def _applicable(failure: VaneError) -> list[Reading]:
    offered = [(keywords_of(offer["options"]), offer["reads_as"]) for offer in failure.choices]
    return [(keywords, in_keywords(reads_as)) for keywords, reads_as in offered if keywords]


def _extended(reading: Reading, trial: Trial, obstacles: list[VaneError]) -> list[Reading]:
    """The reading itself if it works, and else one for each way past the further stops."""
    keywords, reads_as = reading
    try:
        trial(keywords)
    except VaneError as stop:
        if stop.exit_code not in (BAD_INPUT, USAGE):
            raise
        obstacles.append(stop)
        further = [(joined(keywords, more), f"{reads_as}; {also}") for more, also in _applicable(stop)]
        return _fairest([_extended(one, trial, obstacles) for one in further if _goes_beyond(one[0], keywords)])
    return [reading]


def _goes_beyond(later: Keywords, earlier: Keywords) -> bool:
    """Other columns would be another choice, and no extension of this one."""
    return later != earlier and ("columns" not in earlier or later["columns"] == earlier["columns"])


def _fairest(groups: list[list[Reading]]) -> list[Reading]:
    """In their order. If they are too many, each group keeps its first before any keeps a second."""
    places = sorted((rank, number) for number, group in enumerate(groups) for rank in range(len(group)))
    kept = [groups[number][rank] for rank, number in sorted(places[:MOST_CHOICES], key=lambda place: place[::-1])]
    return [one for place, one in enumerate(kept) if all(one[0] != earlier[0] for earlier in kept[:place])]
