"""Compares names in memory as they would stand in a file, where 7, "7" and 7.0 are written alike."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import filterfalse
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import BAD_INPUT, VaneError

MISSING_WORDS = frozenset(
    r"NA N/A n/a <NA> NaN nan NULL null None \N".split()
    + "#DIV/0! #N/A #REF! #NAME? #VALUE! #NUM! #NULL! #SPILL! #CALC! #ERROR!".split()
)
FLOATS = (float, np.floating)
LAST_EXACT_FLOAT = 2**53

PLAIN = re.compile(r"0|-?[1-9][0-9]{0,39}")
# A point before three digits may also set off thousands.
WHOLE = re.compile(rf"({PLAIN.pattern})(?:\.(?!000$)0+)?")
START_OF_A_NUMBER = re.compile("\0[-+0-9]")
DIGITS = re.compile(r"[0-9]{1,40}")
NUMERAL = re.compile(r"[+-]?[0-9]{1,40}(?:\.[0-9]{0,40})?(?:[eE]\+?[0-9]{1,2})?|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,12}")
OTHER_BLANKS = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
# The joiners U+200C and U+200D are left alone, since they tell words and emoji apart.
ZERO_WIDTH = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


class Spellings:
    """Of distinct `names`. The work is done by whole passes in C, since there may be millions."""

    def __init__(self, names: list[Any]) -> None:
        self.names = names
        self._all_text = all(issubclass(kind, str) for kind in set(map(type, names)))
        self._texts = names if self._all_text else [name for name in names if isinstance(name, str)]
        may_be_numbers = START_OF_A_NUMBER.search("\0" + "\0".join(self._texts))
        self._words = list(filterfalse(PLAIN.fullmatch, self._texts)) if may_be_numbers else self._texts
        # Numbers that are not written plainly.
        self._numerals = list(filter(NUMERAL.fullmatch, self._words)) if may_be_numbers else []

    def require_all_digits(self) -> None:
        for text in self._numerals:
            if ("+" in text[1:] or text.endswith(".0")) and abs(Decimal(text)) > LAST_EXACT_FLOAT:
                raise VaneError(f"the id {text!r} has lost digits; load the ids as integers", BAD_INPUT, "spelling")

    def whole_numbers(self) -> Optional[NDArray[np.int64]]:
        """The number of each name, if all are whole and fit."""
        if not all(map(WHOLE.fullmatch, self._words)):
            return None
        return _fitting(self.names if self._all_text and not self._words else map(_whole_number, self.names))

    def padded_numbers(self) -> Optional[NDArray[np.int64]]:
        """The number of each name, if all are digits, perhaps after zeros, and fit."""
        if not all(map(DIGITS.fullmatch, self._words)):
            return None
        return _fitting(self.names if self._all_text else map(_digits, self.names))

    def merged(self) -> Optional[NDArray[Any]]:
        """Each name as a file has it, if some are then the same."""
        if self._all_text or not self._texts:
            return None
        numbers = {written(name) for name in self.names if _is_number(name)}
        floats = {found[0]: found[1] for found in map(WHOLE.fullmatch, self._numerals) if found and found[1] in numbers}
        if not floats and numbers.isdisjoint(self._texts):
            return None
        return np.fromiter((floats.get(name, name) for name in map(written, self.names)), object)

    def words_among_numbers(self) -> list[str]:
        """The texts that are no numbers, if most names are numbers."""
        if 2 * len(self._words) + 2 > len(self.names) or len(self._numerals) == len(self._words):
            return []
        if not self._all_text and not all(isinstance(name, str) or _is_number(name) for name in self.names):
            return []
        return list(filterfalse(NUMERAL.fullmatch, self._words))

    def look_alikes(self) -> list[tuple[Any, Any]]:
        """Pairs of names that differ only in a way that is seldom meant."""
        cleaned = _cleaned(self._words)
        if not cleaned and not self._numerals:
            return []
        usual = dict(zip(self.names if self._all_text else map(written, self.names), self.names))
        pairs = [(text, usual[plain]) for text in self._numerals if (plain := _plainly(text)) in usual]
        for text, clean in cleaned.items():
            if (twin := usual.setdefault(clean, text)) is not text:
                pairs.append((text, twin))
        return pairs


def written(name: Any) -> Any:
    """A number as its text, and any other name as it is."""
    if not _is_number(name):
        return name
    whole = _whole_number(name)
    return str(name if whole is None else whole)


def _fitting(numbers: Iterable[Any]) -> Optional[NDArray[np.int64]]:
    """None if any is None or too large."""
    try:
        return np.fromiter(map(int, numbers), np.int64)
    except (TypeError, OverflowError):
        return None


def _digits(name: Any) -> Any:
    return name if isinstance(name, str) else _whole_number(name)


def _is_number(name: Any) -> bool:
    return isinstance(name, (int, np.integer, *FLOATS, Decimal, Fraction)) and not isinstance(
        name, (bool, np.timedelta64)
    )


def _whole_number(name: Any) -> Any:
    """None for any other name."""
    if isinstance(name, str):
        return name.partition(".")[0] if WHOLE.fullmatch(name) else None
    return int(name) if _is_number(name) and abs(name) != float("inf") and name == int(name) else None


def _plainly(numeral: str) -> Optional[str]:
    if numeral.isdigit():
        return numeral.lstrip("0") or "0"
    value = Decimal(numeral.replace(",", ""))
    return str(int(value)) if value == int(value) else None


def _cleaned(texts: Sequence[str]) -> dict[str, str]:
    """Those that change when they are normalised and rid of unusual blanks."""
    whole = "\0".join(texts)
    if whole.isascii() or (
        unicodedata.is_normalized("NFC", whole) and not OTHER_BLANKS.search(whole) and not ZERO_WIDTH.search(whole)
    ):
        clean = list(map(str.strip, texts))
    else:
        clean = [
            unicodedata.normalize("NFC", ZERO_WIDTH.sub("", OTHER_BLANKS.sub(" ", text))).strip() for text in texts
        ]
    return {} if clean == texts else {text: other for text, other in zip(texts, clean) if text != other}
