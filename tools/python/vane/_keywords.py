"""Translates the command's words into the keywords that a caller can paste."""

import re
from collections.abc import Mapping, Sequence
from typing import Optional, Union

from ._errors import VaneError

Keywords = dict[str, Union[str, bool]]

# The options that can settle a doubt about a graph in memory.
SWITCHES = ("bipartite", "skip-incomplete", "drop-zeros", "multigraph")
VALUED = ("columns", "accept")
MENTION = re.compile(
    rf"--(?:(?P<switch>{'|'.join([*SWITCHES, 'strict'])})\b"
    r"|(?P<name>accept|columns|vertices)\b(?: (?P<value>\w+(?:[,-]\w+)+|\d+|(?<=accept )\w+))?)"
)
CHOICE_LINES = re.compile(r"\. (?:Give one of|To go on, give):(?:\n  .*)+")


def keywords_of(words: Sequence[str]) -> Optional[Keywords]:
    """None if an option only says how to read a file."""
    keywords: Keywords = {}
    rest = iter(words)
    for word in rest:
        name, _, value = word.removeprefix("--").partition("=")
        if name in SWITCHES:
            keywords[name.replace("-", "_")] = True
        elif name in VALUED:
            keywords = joined(keywords, {name: value or next(rest)})
        else:
            return None
    return keywords


def words_of(keywords: Keywords) -> list[str]:
    words = []
    for name, value in keywords.items():
        words += ["--" + name.replace("_", "-"), *([value] if isinstance(value, str) else [])]
    return words


def joined(first: Keywords, second: Keywords) -> Keywords:
    """Accepted codes add up, whereas a keyword can be given only once."""
    both = {**first, **second}
    if "accept" in first and "accept" in second:
        both["accept"] = ",".join(dict.fromkeys(f"{first['accept']},{second['accept']}".split(",")))
    return both


def in_keywords(message: str) -> str:
    return MENTION.sub(_mentioned, message)


def finding_of(failure: VaneError) -> str:
    """Its message without the list of choices."""
    return CHOICE_LINES.sub("", str(failure))


def with_choices(finding: str, choices: Sequence[tuple[Mapping[str, object], str]]) -> str:
    """A message that shows the keywords of each choice, and how it reads the input."""
    pasted = [", ".join(_pasted(*item) for item in keywords.items()) for keywords, _ in choices]
    width = max(map(len, pasted), default=0)
    lines = [f"\n  {text:{width}}    {reads_as}" for text, (_, reads_as) in zip(pasted, choices)]
    request = "" if not lines else ". To go on, pass:" if len(lines) == 1 else ". Pass one of:"
    return in_keywords(finding) + request + "".join(lines)


def _mentioned(mention: "re.Match[str]") -> str:
    switch, name, value = mention.group("switch", "name", "value")
    if switch:
        return _pasted(switch.replace("-", "_"), True)
    return _pasted(name, value) if value and not value.isdecimal() else f"{name}={value or ''}"


def _pasted(name: str, value: object) -> str:
    if not isinstance(value, str):
        return f"{name}={value}"
    parts = value.split(",")
    if len(parts) == 2 or (len(parts) > 2 and name == "accept"):
        return f"{name}=({', '.join(map(_quoted, parts))})"
    return f"{name}={_quoted(value)}"


def _quoted(text: str) -> str:
    literal = repr(text)
    return literal if '"' in text else f'"{literal[1:-1]}"'
