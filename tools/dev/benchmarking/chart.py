"""Draws solve times as an SVG dot chart with a logarithmic axis."""

import math
from dataclasses import dataclass
from xml.sax.saxutils import escape

WIDTH = 760
LEFT = 130
RIGHT = WIDTH - 90
LINE_HEIGHT = 28
LEGEND_HEIGHT = 22
LETTER_WIDTH = 7
COLOURS = ["#0b5cad", "#7db8e8", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"]


@dataclass
class Line:
    """For each program its solve seconds, or else the seconds after which it was stopped, or neither."""

    label: str
    solved: list
    stopped: list
    remark: str


def draw(programs, lines, remark_title):
    times = [time for line in lines for time in line.solved + line.stopped if time] or [1]
    lowest = math.floor(math.log10(min(times)))
    highest = max(lowest + 1, math.ceil(math.log10(max(times))))

    def x_of(seconds):
        return round(LEFT + (RIGHT - LEFT) * (math.log10(seconds) - lowest) / (highest - lowest), 1)

    parts, top = _legend(programs, any(any(line.stopped) for line in lines))
    bottom = top + LINE_HEIGHT * len(lines)
    for power in range(lowest, highest + 1):
        x = x_of(10**power)
        parts += [f'<path d="M{x} {top}V{bottom}" stroke="#ccc"/>', _text(x, bottom + 14, f"{10**power:g}", "middle")]
    for index, line in enumerate(lines):
        parts += _line(line, top + LINE_HEIGHT * index + LINE_HEIGHT // 2, x_of)
    parts.append(_text(WIDTH - 12, top - 8, remark_title, "end"))
    parts.append(_text((LEFT + RIGHT) // 2, bottom + 36, "Solve time in seconds (further left is faster)", "middle"))
    size = f'width="{WIDTH}" height="{bottom + 54}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([head, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])


def _legend(programs, any_stopped):
    """Its elements, and the height at which the chart can begin."""
    entries = [(name, _colour(index), True) for index, name in enumerate(programs)]
    parts, x, y = [], LEFT, LEGEND_HEIGHT
    for name, colour, filled in entries + [("stopped", "#555555", False)] * any_stopped:
        width = 34 + LETTER_WIDTH * len(name)
        if x > LEFT and x + width > WIDTH:
            x, y = LEFT, y + LEGEND_HEIGHT
        parts += [_dot(x, y, colour, filled), _text(x + 11, y, name, "start")]
        x += width
    return parts, y + LEGEND_HEIGHT + 8


def _line(line, y, x_of):
    parts = [f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#eee"/>', _text(LEFT - 12, y, line.label, "end")]
    for index, (solved, stopped) in reversed(list(enumerate(zip(line.solved, line.stopped)))):
        if solved or stopped:
            parts.append(_dot(x_of(solved or stopped), y, _colour(index), bool(solved)))
    return parts + [_text(WIDTH - 12, y, line.remark, "end")]


def _colour(index):
    return COLOURS[index % len(COLOURS)]


def _dot(x, y, colour, filled):
    fill = colour if filled else "white"
    return f'<circle cx="{x}" cy="{y}" r="5" fill="{fill}" stroke="{colour}" stroke-width="2"/>'


def _text(x, middle, content, anchor):
    printable = "".join(letter for letter in content if letter.isprintable())
    return f'<text x="{x}" y="{middle + 4}" text-anchor="{anchor}">{escape(printable)}</text>'
