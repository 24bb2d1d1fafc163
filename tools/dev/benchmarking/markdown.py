"""Tables and the numbers in them."""

import math
import re

MISSING = "–"


def table(header, lines):
    """The first column is set to the left and the others to the right."""
    rule = "|---|" + "--:|" * (len(header) - 1)
    return "\n".join([_line(header), rule, *map(_line, lines)])


def _line(cells):
    escaped = (re.sub(r"([\\|`*_<>\[\]&~])", r"\\\1", " ".join(str(cell).split())) for cell in cells)
    return "| " + " | ".join(escaped) + " |"


def figure(value, unit=""):
    """Three significant digits, without an exponent."""
    if value is None:
        return MISSING
    decimals = max(0, 2 - math.floor(math.log10(value))) if value > 0 else 0
    return f"{value:.{decimals}f}{unit}"


def millions(count):
    return figure(quotient(count, 1e6), "M")


def quotient(dividend, divisor):
    return dividend / divisor if dividend and divisor else None
